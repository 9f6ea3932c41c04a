// Add up 1 + 1/2 + ... + 1/1000 on the emulated CDC 3300, and read its clock.
#include <deak72/emulation/cost.hpp>
#include <deak72/emulation/fortran.hpp>

#include <cstdio>

int main() {
  using namespace deak72::emulation;
  using Number = Real<Cdc<Rounding::cdc>>;
  const Stopwatch stopwatch;
  Number sum = 0.0;
  for (const int i : loop<Number>(1, 1000)) sum = sum + 1.0 / to_real<Number>(i);
  std::printf("%.12f in %.3f s\n", to_double(sum), seconds(stopwatch.total()).central);
}
