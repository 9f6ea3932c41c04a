C     WRITES SGN*W*X + CONST INTO ROW IR OF THE TABLEAU.
      SUBROUTINE NEWROW(IR, SGN, W, CONST)
      COMMON /SIZES/ N, M, NV
      COMMON /TABLE/ E(202,62), IBASIC(202), NONB(61), KFREE(263),
     1   NROW, NY
      DIMENSION W(60)
      LAST = NY + 1
      DO 5 J = 1, NY
    5 E(IR,J) = 0.0
      E(IR,LAST) = CONST
      DO 30 L = 1, NV
      COEF = SGN*W(L)
      I = LOCATE(IBASIC, NROW, L)
      IF (I .NE. 0) GO TO 10
      J = LOCATE(NONB, NY, L)
      E(IR,J) = E(IR,J) + COEF
      GO TO 30
   10 DO 20 J = 1, LAST
   20 E(IR,J) = E(IR,J) + COEF*E(I,J)
   30 CONTINUE
      RETURN
      END
