C     COUNTS THE PRIMES UP TO 50000 BY THE SIEVE, 200 TIMES OVER.
      LOGICAL PRIME(50000)
      N = 50000
      DO 40 L = 1, 200
      DO 10 I = 2, N
   10 PRIME(I) = .TRUE.
      KOUNT = 0
      DO 30 I = 2, N
      IF (.NOT. PRIME(I)) GO TO 30
      KOUNT = KOUNT + 1
      J = I + I
      IF (J .GT. N) GO TO 30
      DO 20 K = J, N, I
   20 PRIME(K) = .FALSE.
   30 CONTINUE
   40 CONTINUE
      WRITE (6,1) KOUNT
    1 FORMAT (I8)
      STOP
      END
