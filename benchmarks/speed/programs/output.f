C     PRINTS A TABLE OF 50000 LINES.
      DO 10 K = 1, 50000
      X = FLOAT(K)/7.0
      Y = 1.0/X
   10 WRITE (6,1) K, X, Y
    1 FORMAT (I8, F14.6, E18.8)
      STOP
      END
