C     EXCHANGES THE VARIABLES OF ROW IP AND COLUMN JP.
      SUBROUTINE PIVOT(IP, JP)
      COMMON /TABLE/ E(202,62), IBASIC(202), NONB(61), KFREE(263),
     1   NROW, NY
      LAST = NY + 1
      Q = -1.0/E(IP,JP)
      E(IP,JP) = -1.0
      DO 10 J = 1, LAST
   10 E(IP,J) = E(IP,J)*Q
      DO 30 I = 1, NROW
      IF (I .EQ. IP) GO TO 30
      Q = E(I,JP)
      IF (Q .EQ. 0.0) GO TO 30
      E(I,JP) = 0.0
      DO 20 J = 1, LAST
   20 E(I,J) = E(I,J) + Q*E(IP,J)
   30 CONTINUE
      L = IBASIC(IP)
      IBASIC(IP) = NONB(JP)
      NONB(JP) = L
      RETURN
      END
