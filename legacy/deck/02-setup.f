C     PREPARES N+1 DENSITIES. NUMBER I IS THAT OF THE OTHER COMPONENTS
C     WHEN BETA(I) IS KNOWN, FOR THE GRADIENT. THE LAST IS THAT OF BETA.
      SUBROUTINE SETUP
      COMMON /SIZES/ N, M, NV
      COMMON /CHANCE/ T(15,60), D(15), R(15,15), P
      COMMON /NORMAL/ COF(15,15,16), DET(16), FACTOR(16), SIGMA(15,15),
     1   SQ2PI
      DIMENSION W(15,15)
      SQ2PI = 2.506628 + 2.746310E-7
      CALL COFACT(R, N, N + 1)
      IF (N .EQ. 1) RETURN
      DO 40 I = 1, N
      DO 10 J = 1, N
      IF (J .NE. I) SIGMA(J,I) = ROOT(1.0 - R(J,I)*R(J,I))
   10 CONTINUE
      JJ = 0
      DO 30 J = 1, N
      IF (J .EQ. I) GO TO 30
      JJ = JJ + 1
      LL = 0
      DO 20 L = 1, N
      IF (L .EQ. I) GO TO 20
      LL = LL + 1
      W(JJ,LL) = (R(J,L) - R(J,I)*R(L,I))/(SIGMA(J,I)*SIGMA(L,I))
      IF (L .EQ. J) W(JJ,LL) = 1.0
   20 CONTINUE
   30 CONTINUE
   40 CALL COFACT(W, N - 1, I)
      RETURN
      END
