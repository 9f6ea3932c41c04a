C     THE NEXT UNIFORM NUMBER, BY X = 5**15 * X MODULO 2**47. X IS KEPT
C     IN FIVE DIGITS OF BASE 1024, THE LOWEST FIRST, SO THAT EVERY
C     INTEGER FITS A WORD OF 24 BITS.
      SUBROUTINE RANDOM(U)
      COMMON /STREAM/ IX(5)
      U = 0.0
      DO 10 I = 1, 4
   10 U = (U + FLOAT(IX(I)))/1024.0
      U = (U + FLOAT(IX(5)))/128.0
      L1 = 397*IX(1)
      L2 = 397*IX(2) + 850*IX(1) + L1/1024
      L3 = 397*IX(3) + 850*IX(2) + 431*IX(1) + L2/1024
      L4 = 397*IX(4) + 850*IX(3) + 431*IX(2) + 28*IX(1) + L3/1024
      L5 = 397*IX(5) + 850*IX(4) + 431*IX(3) + 28*IX(2) + L4/1024
      IX(1) = MOD(L1, 1024)
      IX(2) = MOD(L2, 1024)
      IX(3) = MOD(L3, 1024)
      IX(4) = MOD(L4, 1024)
      IX(5) = MOD(L5, 128)
      RETURN
      END
