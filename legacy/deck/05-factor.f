C     THE TRIANGULAR MATRIX A OF (2.4) FOR THE CORRELATIONS W.
      SUBROUTINE FACTOR(W, NN, A)
      DIMENSION W(15,15), A(15,15)
      DO 30 K = 1, NN
      DO 30 L = 1, K
      REST = W(K,L)
      IF (L .EQ. 1) GO TO 20
      L1 = L - 1
      DO 10 J = 1, L1
   10 REST = REST - A(K,J)*A(L,J)
   20 IF (L .LT. K) A(K,L) = REST/A(L,L)
      IF (L .EQ. K) A(K,K) = SQRT(REST)
   30 CONTINUE
      RETURN
      END
