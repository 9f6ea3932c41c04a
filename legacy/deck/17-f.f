C     THE COST AT POINT NUMBER L.
      FUNCTION F(L)
      COMMON /SIZES/ N, M, NV
      COMMON /COST/ C(60)
      COMMON /POINTS/ PATH(60,2001), K
      F = 0.0
      DO 10 J = 1, NV
   10 F = F + C(J)*PATH(J,L)
      RETURN
      END
