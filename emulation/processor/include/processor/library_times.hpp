// The assumed times of DOUBLE PRECISION and of the library, in the cost table's own operations.
// Nothing here is fitted to a known time.
#pragma once

#include <initializer_list>
#include <utility>

#include "deak72/emulation/clock.hpp"

namespace deak72::processor {

using emulation::Operation;
using emulation::Tally;

constexpr Tally operations(std::initializer_list<std::pair<Operation, unsigned>> counts) {
  Tally tally;
  for (const auto& [kind, times] : counts) tally.counts[static_cast<std::size_t>(kind)] += times;
  return tally;
}

constexpr Tally operator+(Tally sum, const Tally& more) {
  for (std::size_t kind = 0; kind < sum.counts.size(); ++kind)
    sum.counts[kind] += more.counts[kind];
  return sum;
}

constexpr Tally operator*(unsigned times, Tally tally) {
  for (auto& count : tally.counts) count *= times;
  return tally;
}

// DOUBLE PRECISION is taken to be done by subroutines, which work on the parts with the REAL's
// instructions, and then gather what those have rounded off.
inline constexpr Tally kDoubleAdd = operations(
    {{Operation::call, 1}, {Operation::float_add, 8}, {Operation::load, 4}, {Operation::store, 4}});
inline constexpr Tally kDoubleMultiply = kDoubleAdd + operations({{Operation::float_multiply, 4}});
inline constexpr Tally kDoubleDivide = kDoubleMultiply + operations({{Operation::float_divide, 2}});

/// A call, the tests of the argument, and the traffic with memory.
inline constexpr Tally kFunctionOverhead = operations({{Operation::call, 1},
                                                       {Operation::load, 8},
                                                       {Operation::store, 5},
                                                       {Operation::integer, 4},
                                                       {Operation::shift, 4},
                                                       {Operation::jump, 7}});

// The method of the period: reduce the argument, and sum a series by Horner's rule. These are the
// steps of a sine that takes off a multiple of pi, and sums Taylor's series to the 15th power.
inline constexpr unsigned kReducingAdds = 7;
inline constexpr unsigned kReducingMultiplies = 5;
inline constexpr unsigned kSeriesTerms = 7;

inline constexpr Tally kRealSeries =
    kFunctionOverhead +
    operations({{Operation::float_add, kReducingAdds + kSeriesTerms},
                {Operation::float_multiply, kReducingMultiplies + kSeriesTerms}});
/// Twice the digits take twice the terms.
inline constexpr Tally kDoubleSeries = kFunctionOverhead +
                                       (kReducingAdds + 2 * kSeriesTerms) * kDoubleAdd +
                                       (kReducingMultiplies + 2 * kSeriesTerms) * kDoubleMultiply;

// A series and one division, as a tangent, a logarithm or an arc tangent takes.
inline constexpr Tally kRealQuotient = kRealSeries + operations({{Operation::float_divide, 1}});
inline constexpr Tally kDoubleQuotient = kDoubleSeries + kDoubleDivide;

// A start and Newton's steps, of which DOUBLE PRECISION takes one more.
inline constexpr Tally kRealRoot =
    kFunctionOverhead + operations({{Operation::float_add, 4}, {Operation::float_divide, 3}});
inline constexpr Tally kDoubleRoot = kRealRoot + kDoubleDivide + kDoubleAdd;

/// It scales by the larger part, and takes a root.
inline constexpr Tally kModulus = kRealRoot + operations({{Operation::float_divide, 1},
                                                          {Operation::float_multiply, 2},
                                                          {Operation::float_add, 2}});

/// Puts these operations on the clock.
inline void charge(const Tally& tally) {
  for (std::size_t kind = 0; kind < tally.counts.size(); ++kind) {
    emulation::tick(static_cast<Operation>(kind), static_cast<unsigned>(tally.counts[kind]));
  }
}

}  // namespace deak72::processor
