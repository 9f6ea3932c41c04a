C     THE FIRST PHASE OF THE SIMPLEX METHOD, FOR A*X .GE. B ALONE. ROW I
C     OF E GIVES VARIABLE IBASIC(I) IN TERMS OF THE VARIABLES NONB, WITH
C     ITS CONSTANT LAST. Y SERVES AS THE ARTIFICIAL VARIABLE.
      SUBROUTINE VERTEX
      COMMON /SIZES/ N, M, NV
      COMMON /FIXED/ A(200,60), B(200), IFREE(60)
      COMMON /CHOICE/ THETA, EPS, CUT, SMALL, TOL, METHOD, MAXIT,
     1   NPOINT(3)
      COMMON /TABLE/ E(202,62), IBASIC(202), NONB(61), KFREE(263),
     1   NROW, NY
      NY = NV + 1
      NROW = M + 2
      DO 10 J = 1, NY
      NONB(J) = J
      KFREE(J) = 0
      IF (J .LE. NV) KFREE(J) = IFREE(J)
      DO 10 I = 1, NROW
   10 E(I,J) = 0.0
      IWORST = 0
      WORST = 0.0
      DO 30 I = 1, NROW
      L = NY + I
      IBASIC(I) = L
      KFREE(L) = 0
      E(I,NY+1) = 0.0
      IF (I .GT. M) GO TO 30
      DO 20 J = 1, NV
   20 E(I,J) = A(I,J)
      E(I,NY+1) = -B(I)
      IF (B(I) .GT. 0.0) E(I,NY) = 1.0
      IF (B(I) .LE. WORST) GO TO 30
      IWORST = I
      WORST = B(I)
   30 CONTINUE
      IF (IWORST .EQ. 0) RETURN
      CALL PIVOT(IWORST, NY)
      CALL LOWER
      I = LOCATE(IBASIC, NROW, NY)
      IF (I .EQ. 0) RETURN
      IF (E(I,NY+1) .GT. (1.0 + WORST)*TOL) CALL FINISH(3)
      JP = 1
      DO 40 J = 2, NY
      IF (ABS(E(I,J)) .GT. ABS(E(I,JP))) JP = J
   40 CONTINUE
      CALL PIVOT(I, JP)
      RETURN
      END
