C     THE DETERMINANT OF W WITHOUT ROW IOUT AND COLUMN JOUT, BY
C     ELIMINATION. ZERO LEAVES NOTHING OUT.
      FUNCTION DETERM(W, NN, IOUT, JOUT)
      DIMENSION W(15,15), E(15,15)
      DETERM = 1.0
      L = 0
      DO 20 I = 1, NN
      IF (I .EQ. IOUT) GO TO 20
      L = L + 1
      JJ = 0
      DO 10 J = 1, NN
      IF (J .EQ. JOUT) GO TO 10
      JJ = JJ + 1
      E(L,JJ) = W(I,J)
   10 CONTINUE
   20 CONTINUE
      IF (L .EQ. 0) RETURN
      DO 70 K = 1, L
      IP = K
      IF (K .EQ. L) GO TO 35
      K1 = K + 1
      DO 30 I = K1, L
      IF (ABS(E(I,K)) .GT. ABS(E(IP,K))) IP = I
   30 CONTINUE
   35 DETERM = DETERM*E(IP,K)
      IF (DETERM .EQ. 0.0 .OR. K .EQ. L) RETURN
      IF (IP .EQ. K) GO TO 50
      DETERM = -DETERM
      DO 40 J = K, L
      HOLD = E(K,J)
      E(K,J) = E(IP,J)
   40 E(IP,J) = HOLD
   50 DO 60 I = K1, L
      Q = E(I,K)/E(K,K)
      DO 60 J = K1, L
   60 E(I,J) = E(I,J) - Q*E(K,J)
   70 CONTINUE
      RETURN
      END
