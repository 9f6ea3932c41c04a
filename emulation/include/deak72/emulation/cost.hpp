// From counts to 1972 time, on a machine assumed to have the optional floating-point unit.
#pragma once

#include <array>

#include "deak72/emulation/clock.hpp"

namespace deak72::emulation {

/// A time with the range that our knowledge of the machine leaves open.
struct Time {
  double low = 0;
  double central = 0;
  double high = 0;

  Time operator*(double factor) const { return {low * factor, central * factor, high * factor}; }
  Time operator+(const Time& other) const {
    return {low + other.low, central + other.central, high + other.high};
  }
};

struct Cost {
  const char* name;
  Time microseconds;
  const char* basis;  ///< Whether it is documented or assumed, and from what.
};

/// Indexed by Operation.
const std::array<Cost, kOperationKinds>& cost_table();

/// The time that compiled FORTRAN takes for these operations.
Time seconds(const Tally& tally);

}  // namespace deak72::emulation
