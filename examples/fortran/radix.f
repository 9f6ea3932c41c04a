C     FINDS THE RADIX OF THE MACHINE, AND HOW MANY DIGITS A REAL HAS, BY
C     ARITHMETIC ALONE. THE METHOD IS M. A. MALCOLM'S (CACM 15, 1972).
C
C         deak72 fortran radix.f
C         deak72 fortran radix.f --arithmetic ieee
C
      PROGRAM RADIX
C     DOUBLE A UNTIL IT IS SO LARGE THAT IT CANNOT HOLD ONE MORE.
      A = 1.0
   10 A = A + A
      IF ((A + 1.0) - A .EQ. 1.0) GO TO 10
C     THE STEP FROM THERE TO THE NEXT NUMBER IS THE RADIX.
      B = 1.0
   20 B = B + B
      IF ((A + B) - A .EQ. 0.0) GO TO 20
      BASE = (A + B) - A
C     COUNT THE POWERS OF THE RADIX THAT STILL HAVE A UNITS DIGIT.
      NDIGIT = 0
      POWER = 1.0
   30 NDIGIT = NDIGIT + 1
      POWER = POWER * BASE
      IF ((POWER + 1.0) - POWER .EQ. 1.0) GO TO 30
      IBASE = BASE
      DECIML = ALOG10(POWER)
      WRITE (6, 40) IBASE, NDIGIT, DECIML
   40 FORMAT (15H RADIX         , I5 /
     1        15H DIGITS        , I5 /
     2        15H DECIMAL DIGITS, F5.1)
      STOP
      END
