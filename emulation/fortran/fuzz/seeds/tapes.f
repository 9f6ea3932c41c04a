      DIMENSION A(3), N(2)
      DOUBLE PRECISION D
      DO 1 I = 1, 3
      WRITE (1) I, A, D
    1 WRITE (2,2) I, A
    2 FORMAT (I3, 2(F6.1/))
      END FILE 1
      REWIND 1
      BACKSPACE 2
    3 READ (1,END=4,ERR=5) N, (A(J), J = 1, 3)
      GO TO 3
    4 READ (2,2,ERR=5) K
    5 READ (5,2,END=6) K, A
      WRITE (K) A
    6 STOP
      END
$DATA
  1   2.5
