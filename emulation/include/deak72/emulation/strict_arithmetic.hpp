// The emulator rounds by adding a constant and taking it off again, and finds an overflow as an
// infinity. A compiler that may rearrange floating-point work would silently drop both.
#pragma once

#include <cfloat>

#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || defined(__RECIPROCAL_MATH__) || \
    defined(__NO_SIGNED_ZEROS__) || __FINITE_MATH_ONLY__
#error \
    "deak72's emulator gives wrong words under -ffast-math, -Ofast or their parts: add -fno-fast-math"
#endif

#if FLT_EVAL_METHOD != 0 && FLT_EVAL_METHOD != 16
#error "deak72's emulator needs doubles without extra precision: on x86, add -msse2 -mfpmath=sse"
#endif

// Clang has no macro for the parts of -ffast-math, but it refuses this pragma under them.
#if defined(__clang__) && defined(__x86_64__)
#pragma float_control(except, on, push)  // deak72's emulator needs -fno-fast-math
#pragma float_control(pop)
#endif
