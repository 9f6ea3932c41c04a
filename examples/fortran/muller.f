C     J.-M. MULLER'S RECURRENCE, FROM U(0) = 2 AND U(1) = -4:
C
C         U(N) = 111 - 1130 / U(N-1) + 3000 / (U(N-1) U(N-2))
C
C     ITS LIMIT IS 6. BUT ANY ROUNDING ERROR GROWS 17 TIMES AT EACH STEP
C     AND TAKES IT TO 100. MORE DIGITS ONLY PUT THAT OFF. COMPARE:
C
C         deak72 fortran muller.f
C         deak72 fortran muller.f --arithmetic ieee
C
      PROGRAM MULLER
C     THE SOLUTION IN CLOSED FORM, WHICH ROUNDING DOES NOT UPSET.
      EXACT(K) = (3.0 * 6.0**(K+1) - 4.0 * 5.0**(K+1))
     1         / (3.0 * 6.0**K - 4.0 * 5.0**K)
      WRITE (6, 10)
   10 FORMAT (4H   N, 8X, 8HCOMPUTED, 11X, 5HEXACT)
      OLDER = 2.0
      OLD = -4.0
      DO 30 N = 2, 25
         U = 111.0 - 1130.0 / OLD + 3000.0 / (OLD * OLDER)
         TRUE = EXACT(N)
         WRITE (6, 20) N, U, TRUE
   20    FORMAT (I4, 2F16.8)
         OLDER = OLD
         OLD = U
   30 CONTINUE
      STOP
      END
