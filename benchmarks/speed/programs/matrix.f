C     THE PRODUCT OF TWO MATRICES OF ORDER 100, TWENTY TIMES OVER.
      DIMENSION A(100,100), B(100,100), C(100,100)
      DO 10 I = 1, 100
      DO 10 J = 1, 100
      A(I,J) = 1.0/FLOAT(I + J)
   10 B(I,J) = FLOAT(I + 2*J)/7.0
      DO 20 L = 1, 20
   20 CALL MULT(A, B, C, 100)
      WRITE (6,1) C(1,1), C(100,100)
    1 FORMAT (2E16.6)
      STOP
      END
      SUBROUTINE MULT(A, B, C, N)
      DIMENSION A(N,N), B(N,N), C(N,N)
      DO 20 I = 1, N
      DO 20 J = 1, N
      S = 0.0
      DO 10 K = 1, N
   10 S = S + A(I,K)*B(K,J)
   20 C(I,J) = S
      RETURN
      END
