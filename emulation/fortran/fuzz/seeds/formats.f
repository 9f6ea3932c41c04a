      LOGICAL L
      DIMENSION F(3), K(4)
      READ (5,1) N, X, Y, L, (K(I), I = 1, N)
    1 FORMAT (I2,F5.1,1PE8.2,L2,3H   /(2A4))
      READ 2, F
    2 FORMAT (3A8)
      WRITE (61,F) X, K
      PRINT 3, N, X, Y, X, L, ((K(J), J = 1, I), I = 1, 2)
    3 FORMAT ('1IT''S',I3,2X,-1PF7.2,0P,E12.4/G11.3,L2,2(1H ,
     1        2(A2)))
      END
$DATA
 3 -1.5 1.25E+2 TABC
ONE TWO
SIX
(1X,G12.5/(1X,2A4))
