      COMMON /B/ A(2,3), N // Y
      INTEGER H(2)
      REAL C(4)
      EQUIVALENCE (A(2,2), C(1)), (H(2), Z)
      EXTERNAL G, ALOG
      DATA H /4HABCD, -7/
      CALL S(A(1,2), 2, N, G, 5HHELLO)
      CALL S(C, 1, 1+1, ALOG, H)
      STOP 7
      END
      SUBROUTINE S(V, M, N, F, T)
      DIMENSION V(M,N), T(1)
      V(M,N) = F(V(1,1)) + T(1)
      RETURN
      END
      REAL FUNCTION G(X)
      G = -X
      END
      BLOCK DATA
      COMMON /B/ P(6), K
      DATA P, K /5*1.5, +2., 2/
      END
