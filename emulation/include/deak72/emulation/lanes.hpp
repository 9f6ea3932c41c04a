// Cdc<Rounding::cdc> on many numbers at once, for a program that takes the same steps on each. The
// lanes do not wait for one another, so the host can use its vectors and keep its pipelines full.
//
// A lane holds the machine's word, or else a NaN, which leaves the result open: it may have been
// rounded twice, or be near the end of the range. What is made from an open lane is open too.
// So lanes never fault or underflow, and their user works an open result out by itself.
#pragma once

#include <array>
#include <cmath>
#include <concepts>
#include <vector>

#include "deak72/emulation/generator.hpp"
#include "deak72/emulation/host_unit.hpp"
#include "deak72/emulation/library.hpp"

namespace deak72::emulation {

/// Enough to hide the cost of a call, and few enough that little is left over at a sample's end.
inline constexpr int kLanes = 64;

// Not aligned to the widest vector: GCC 12 can misalign such a result, and then faults on it.
using LaneDoubles = std::array<double, kLanes>;

struct LaneIntegers {
  LaneIntegers& operator+=(const LaneIntegers& other);
  LaneIntegers operator+(int term) const;
  LaneIntegers operator-(int term) const { return *this + -term; }

  LaneDoubles lanes;  ///< As doubles, so that an integer can be open too.
};

struct LaneWords {
  LaneWords() = default;
  /// The same word in every lane.
  LaneWords(HostWord word);

  bool is_open(int lane) const { return std::isnan(lanes[lane]); }
  /// kLanes if there is none.
  int first_open() const;
  /// Of a lane that is not open.
  HostWord word(int lane) const { return HostWord::of(lanes[lane]); }

  LaneWords operator-() const;

  LaneDoubles lanes;
};

/// 1 where it holds, and 0 where it does not.
LaneIntegers operator<(const LaneWords& a, const LaneWords& b);

/// The clock counts a step in lanes once, as it would for one number.
struct CdcInLanes {
  using Value = LaneWords;
  static constexpr int kBits = kFractionBits;

  static Value add(const Value& a, const Value& b);
  static Value multiply(const Value& a, const Value& b);
  static Value divide(const Value& a, const Value& b);
  static Value from_double(double a) { return CdcOnHost<Rounding::cdc>::from_double(a); }
  static Value from_double(const LaneDoubles& a);
  static Value from_integer(const LaneIntegers& a);
  static LaneIntegers to_integer(const Value& a);
  static Value scale(const Value& a, const LaneIntegers& power);
};

namespace detail {
Accumulator<CdcInLanes> exp_in_lanes(const Real<CdcInLanes>& x);
}  // namespace detail

template <Emulated T>
requires std::same_as<typename T::Unit, CdcInLanes> Accumulator<CdcInLanes> exp(const T& x) {
  return detail::exp_in_lanes(x);
}

/// RANF for lanes. Each lane has `draws` numbers in a row, and the next lane has the next ones.
class LaneGenerator {
 public:
  explicit LaneGenerator(int draws) : draws_(draws), numbers_(std::size_t{kLanes} * draws) {}

  /// Takes the numbers of all the lanes from the generator.
  void deal(Generator& generator);
  /// Each lane's next number.
  LaneDoubles operator()();

 private:
  int draws_;
  int drawn_ = 0;
  std::vector<double> numbers_;
};

}  // namespace deak72::emulation
