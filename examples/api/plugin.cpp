// A shared object with a C interface, for another program or language to load.
#include <deak72/legacy/solve.hpp>
#include <deak72/modern/read.hpp>
#include <deak72/modern/solve.hpp>

#include <cmath>
#include <exception>

// An exception must not reach a caller in C, so these functions fail with NaN.
extern "C" {

double optimum_of(const char* model_file) {
  using namespace deak72::modern;
  try {
    const Summary summary = solve(read_model(model_file));
    return summary.status == Status::optimal && summary.plan ? summary.plan->objective : NAN;
  } catch (const std::exception&) {
    return NAN;
  }
}

/// How long the CDC 3300 takes, in FORTRAN, over P(X <= h, Y <= h) at correlation r.
double seconds_in_1972(double h, double r) {
  using namespace deak72::legacy;
  try {
    return estimate({h, h}, {{1, r}, {r, 1}}, {}, {Program::fortran}).cdc_seconds.central;
  } catch (const std::exception&) {
    return NAN;
  }
}
}
