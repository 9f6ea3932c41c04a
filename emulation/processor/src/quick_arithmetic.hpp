// The common case of each operation on REALs. It calls nothing and cannot fail, so a shortcut that
// is built on it needs no frame on the host's stack.
#pragma once

#include <cmath>

#include "deak72/emulation/host_unit.hpp"
#include "deak72/emulation/units.hpp"

namespace deak72::processor {

/// Each tells whether it has replaced `a` with the result. None does for a NaN.
template <class Unit>
struct QuickArithmetic : Unit {};

template <>
struct QuickArithmetic<emulation::Ieee> {
  using Word = emulation::HostWord;

  static bool try_add(Word& a, Word b) { return take(a.lanes[0] + b.lanes[0], a); }
  static bool try_multiply(Word& a, Word b) { return take(a.lanes[0] * b.lanes[0], a); }
  static bool try_divide(Word& a, Word b) { return take(a.lanes[0] / b.lanes[0], a); }

 private:
  static bool take(double result, Word& a) {
    if (!std::isnormal(result)) return false;
    a = Word::of(result);
    return true;
  }
};

}  // namespace deak72::processor
