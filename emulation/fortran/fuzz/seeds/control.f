      PROGRAM JUMPS
      LOGICAL L
      DIMENSION K(3,2,2)
      F(X,N) = X**N - AMOD(X,2.)/FLOAT(N)
      ASSIGN 30 TO J
      DO 10 I = 1, 3
      DO 10 M = 1, 2, 1
   10 K(I,M,2) = MAX0(I,M,2)**2/ISIGN(I,-M)
      L = .NOT. I.GT.2 .AND. (F(1.5E0,2).LE.3 .OR. .FALSE.)
      IF (L) GO TO J, (20, 30)
   20 IF (K(1,1,2) - 1) 30, 40, 30
   30 GO TO (40, 50), M
   40 X = ATAN2(SIN(1.),COS(2.)) + TANH(RANF(0))**EXP(ALOG(SQRT(3.)))
   50 PAUSE 1
      CALL EXIT
      END
