C     TURNS A COMPLEX NUMBER 2000000 TIMES, AND SUMS ITS PLACES.
      COMPLEX S, Z, W
      S = (0.0, 0.0)
      Z = (1.0, 0.0)
      W = (0.6, 0.8)
      DO 10 K = 1, 2000000
      Z = Z*W
   10 S = S + Z
      WRITE (6,1) S
    1 FORMAT (2F10.4)
      STOP
      END
