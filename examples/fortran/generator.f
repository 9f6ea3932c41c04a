C     THE FIRST NUMBERS OF THE GENERATOR. EACH IS X / M, WHERE THE NEXT
C     X IS A * X MOD M. BY DEFAULT A = 5**15 AND M = 2**47, AND SEED 0
C     STARTS FROM X = 1.
C
C         deak72 fortran generator.f --seed 0
C         deak72 fortran generator.f --seed 0 --generator randu
C
C     THE LAST COLUMN IS 9 U(N-2) - 6 U(N-1) + U(N). WITH RANDU IT IS
C     ALWAYS A WHOLE NUMBER: ALL ITS TRIPLES LIE ON 15 PLANES.
C
      PROGRAM DRAWS
      DIMENSION U(10)
C     RANF IGNORES ITS ARGUMENT, BUT A FUNCTION MUST HAVE ONE.
      DO 10 N = 1, 10
   10 U(N) = RANF(0)
      WRITE (6, 20) (N, U(N), N = 1, 2)
   20 FORMAT (4H   N, 10X, 4HU(N), 9X, 5HPLANE / (I4, F14.10))
      DO 40 N = 3, 10
         PLANE = 9.0 * U(N-2) - 6.0 * U(N-1) + U(N)
         WRITE (6, 30) N, U(N), PLANE
   30    FORMAT (I4, F14.10, F14.6)
   40 CONTINUE
      STOP
      END
