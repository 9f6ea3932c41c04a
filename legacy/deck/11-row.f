C     THE LEFT SIDE OF RANDOM ROW I AT X.
      FUNCTION ROW(I, X)
      COMMON /SIZES/ N, M, NV
      COMMON /CHANCE/ T(15,60), D(15), R(15,15), P
      DIMENSION X(60)
      ROW = 0.0
      DO 10 J = 1, NV
   10 ROW = ROW + T(I,J)*X(J)
      ROW = ROW + D(I)
      RETURN
      END
