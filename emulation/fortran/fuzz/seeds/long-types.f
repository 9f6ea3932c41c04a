      IMPLICIT DOUBLE PRECISION (D), COMPLEX (Z)
      DIMENSION D(2), PARTS(2), K(4)
      COMMON /B/ D, Z
      EQUIVALENCE (Z, PARTS(1)), (D(1), K(1))
      DATA DT /8HABCDEFGH/
      READ (5,1) D, Z
    1 FORMAT (D12.4, G12.4, 2F6.2, T2, A16)
      D(1) = DSQRT(DABS(D(1))) / D(2)**(-3) + DSIN(D(2)) - DLOG(2.D0)
      K(2) = K(1) + IDINT(DMOD(D(2), 7.D0))
      D(2) = DMAX1(D(1), DATAN2(D(2), 1.D0), D(2)**D(1)) * PARTS(2)
      Z = CEXP(Z) / CONJG(Z)**2 + CMPLX(SNGL(D(1)), CABS(Z)) * (1.,2.)
      WRITE (6,1) D, Z, DT
      END
$DATA
     1.25D+2         0.5  1.50 -2.25
