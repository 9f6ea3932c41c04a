// What compiled FORTRAN does, and the types of real.hpp cannot see in C++. The deck is timed from
// its text alone, and so checks these counts.
#pragma once

#include "deak72/emulation/fortran.hpp"

namespace deak72::legacy {

using emulation::charge;
using emulation::Operation;

/// I = J, or the same for a LOGICAL: a load and a store.
template <class Real>
[[gnu::always_inline]] inline void charge_integer_assignment(unsigned times = 1) {
  charge<Real>(Operation::integer, 2 * times);
}

/// IF (I .EQ. J): a load, a subtraction and a jump.
template <class Real>
[[gnu::always_inline]] inline void charge_integer_test(unsigned times = 1) {
  charge<Real>(Operation::integer, 2 * times);
  charge<Real>(Operation::jump, times);
}

/// IF (FLAG): a load and a jump.
template <class Real>
[[gnu::always_inline]] inline void charge_logical_test() {
  charge<Real>(Operation::integer);
  charge<Real>(Operation::jump);
}

/// A DO loop, which sets its index on entry.
template <class Real>
[[gnu::always_inline]] inline emulation::Loop<Real> loop(int first, int last) {
  charge_integer_assignment<Real>();
  return {first, last};
}

/// The same over what is left of 1 to n when one place is struck out. FORTRAN passes all n places,
/// tests each, and counts those that it keeps.
template <class Real>
emulation::Loop<Real> loop_but_one(int n) {
  charge_integer_assignment<Real>();
  charge_integer_test<Real>(n);
  charge<Real>(Operation::integer, 3 * (n - 1));
  charge<Real>(Operation::loop_pass);
  return loop<Real>(1, n - 1);
}

/// For `Real x = assigned<Real>(y)`. C++ gives a new variable its first value for nothing.
template <class Real>
[[gnu::always_inline]] inline Real assigned(const Real& value) {
  Real variable;
  variable = value;
  return variable;
}

/// The same for a whole array, which a DO loop copies.
template <class Real>
emulation::Array<Real> copied(const emulation::Array<Real>& from) {
  emulation::Array<Real> to(from.size());
  for (const int j : loop<Real>(1, from.size())) to(j) = from(j);
  return to;
}

template <class Real>
emulation::Array2<Real> copied(const emulation::Array2<Real>& from) {
  emulation::Array2<Real> to(from.rows(), from.columns());
  for (const int i : loop<Real>(1, from.rows())) {
    for (const int j : loop<Real>(1, from.columns())) to(i, j) = from(i, j);
  }
  return to;
}

/// Work of ours in the machine's arithmetic, which the program of 1972 would not have done.
template <class Real, class Work>
auto off_the_clock(Work work) {
  if constexpr (emulation::Emulated<Real>) {
    const emulation::Reading before = emulation::detail::counters.reading;
    auto result = work();
    emulation::detail::counters.reading = before;
    return result;
  } else {
    return work();
  }
}

}  // namespace deak72::legacy
