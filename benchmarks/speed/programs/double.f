C     THE SUM OF 1/K**2 IN DOUBLE PRECISION, TO 500000 TERMS.
      DOUBLE PRECISION S, X
      S = 0.0D0
      DO 10 K = 1, 500000
      X = K
   10 S = S + 1.0D0/(X*X)
      WRITE (6,1) S
    1 FORMAT (D24.14)
      STOP
      END
