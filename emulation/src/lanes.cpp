// The method is that of host_unit.hpp, with no branch, so that the compiler can make vectors of it.
#include "deak72/emulation/lanes.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <limits>

// The loader picks the widest vectors that the processor has. They all give the same words.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__)
#define DEAK72_WIDEST_VECTORS [[gnu::target_clones("avx512f", "avx2", "default")]]
#else
#define DEAK72_WIDEST_VECTORS
#endif

namespace deak72::emulation {
namespace {

constexpr double kOpen = std::numeric_limits<double>::quiet_NaN();
/// Half of the host unit's range, so that the host's product of two lanes is always in its own.
constexpr int kRangeOfLanes = HostWord::kMidRange / 2;
constexpr double kLargestInLanes = std::bit_cast<double>(
    std::uint64_t{HostWord::kBias + kRangeOfLanes} << HostWord::kExponentShift);

template <class Result, class Rule>
DEAK72_WIDEST_VECTORS Result in_each_lane(const LaneDoubles& a, const LaneDoubles& b, Rule rule) {
  Result result;
  for (int lane = 0; lane < kLanes; ++lane) result.lanes[lane] = rule(a[lane], b[lane]);
  return result;
}

template <class Result, class Rule>
Result in_each_lane(const LaneDoubles& a, Rule rule) {
  return in_each_lane<Result>(a, a, [rule](double x, double /*the same*/) { return rule(x); });
}

DEAK72_WIDEST_VECTORS void fill_lanes(LaneDoubles& lanes, double x) { lanes.fill(x); }

inline std::uint64_t pattern_of(double x) { return std::bit_cast<std::uint64_t>(x); }
inline double with_pattern(std::uint64_t bits) { return std::bit_cast<double>(bits); }

/// The power of two at or below its size. It is infinite for an open lane.
inline double binade_of(double x) { return with_pattern(pattern_of(x) & HostWord::kExponentField); }

/// Whether the fraction has any of these bits. Every host's vectors can compare doubles.
inline bool has_any(double x, std::uint64_t bits) {
  return with_pattern((pattern_of(x) & bits) | pattern_of(1)) != 1;
}

/// No bits, or those that make any number a NaN. Doubts are joined by & and |, with no branch.
using Doubt = std::uint64_t;

inline Doubt doubt_if(bool condition) { return pattern_of(condition ? kOpen : 0.0); }
inline Doubt doubt_unless(bool condition) { return pattern_of(condition ? 0.0 : kOpen); }
inline double open_on(Doubt doubt, double x) { return with_pattern(pattern_of(x) | doubt); }

inline Doubt out_of_range(double size) {
  return doubt_unless(size <= kLargestInLanes) |
         (doubt_if(size < 1 / kLargestInLanes) & doubt_if(size != 0));
}

inline Doubt may_round_twice(double result) {
  return doubt_unless(has_any(result, HostWord::kLastBits));
}

DEAK72_WIDEST_VECTORS bool has_open_lane(const LaneDoubles& lanes) {
  Doubt doubt = 0;
  for (const double x : lanes) doubt |= doubt_if(std::isnan(x));
  return doubt != 0;
}

inline double first_36_bits(double x) { return with_pattern(pattern_of(x) & ~HostWord::kSurplus); }

/// To a multiple of scale / 2^places, with a tie sent outward.
inline double to_places(double x, double scale, int places) {
  const double shifter = with_pattern(pattern_of(scale) + HostWord::to_shifter(places));
  return with_pattern(pattern_of(x) | 1) + shifter - shifter;
}

}  // namespace

LaneIntegers& LaneIntegers::operator+=(const LaneIntegers& other) {
  return *this = in_each_lane<LaneIntegers>(lanes, other.lanes,
                                            [](double m, double n) { return m + n; });
}

LaneIntegers LaneIntegers::operator+(int term) const {
  return in_each_lane<LaneIntegers>(lanes, [term](double n) { return n + term; });
}

LaneWords::LaneWords(HostWord word) {
  const double x = word.lanes[0];
  fill_lanes(lanes, open_on(out_of_range(std::abs(x)), x));
}

int LaneWords::first_open() const {
  if (!has_open_lane(lanes)) return kLanes;
  int lane = 0;
  while (!is_open(lane)) ++lane;
  return lane;
}

LaneWords LaneWords::operator-() const {
  return in_each_lane<LaneWords>(lanes, [](double x) { return -x; });
}

LaneIntegers operator<(const LaneWords& a, const LaneWords& b) {
  return in_each_lane<LaneIntegers>(a.lanes, b.lanes, [](double x, double y) {
    return open_on(doubt_if(std::isnan(x - y)), x < y ? 1.0 : 0.0);
  });
}

LaneWords CdcInLanes::add(const LaneWords& a, const LaneWords& b) {
  return in_each_lane<LaneWords>(a.lanes, b.lanes, [](double x, double y) {
    const double sum = x + y;
    const double larger = std::max(binade_of(x), binade_of(y));
    const double smaller = std::min(binade_of(x), binade_of(y));
    const Doubt inexact = doubt_if(smaller < larger * HostWord::kExactRatio) &
                          doubt_if(smaller > larger * HostWord::kNegligibleRatio);
    return open_on(out_of_range(larger) | (inexact & may_round_twice(sum)),
                   first_36_bits(to_places(sum, larger, kBits - 1)));
  });
}

LaneWords CdcInLanes::multiply(const LaneWords& a, const LaneWords& b) {
  return in_each_lane<LaneWords>(a.lanes, b.lanes, [](double x, double y) {
    const double product = x * y;
    const double scale = binade_of(x) * binade_of(y);
    const Doubt inexact = doubt_if(has_any(x, kFractionMask)) & doubt_if(has_any(y, kFractionMask));
    return open_on(out_of_range(scale) | (inexact & may_round_twice(product)),
                   to_places(product, scale, kBits - 2));
  });
}

LaneWords CdcInLanes::divide(const LaneWords& a, const LaneWords& b) {
  return in_each_lane<LaneWords>(a.lanes, b.lanes, [](double x, double y) {
    const double quotient = x / y;
    const double scale = binade_of(x) / binade_of(y);
    return open_on(out_of_range(scale) | may_round_twice(quotient),
                   first_36_bits(to_places(quotient, scale, kBits)));
  });
}

LaneWords CdcInLanes::from_double(const LaneDoubles& a) {
  return in_each_lane<LaneWords>(a, [](double x) {
    return open_on(out_of_range(std::abs(x)),
                   first_36_bits(with_pattern(pattern_of(x) + HostWord::kHalfBit)));
  });
}

LaneWords CdcInLanes::from_integer(const LaneIntegers& a) {
  return in_each_lane<LaneWords>(
      a.lanes, [](double n) { return open_on(doubt_unless(std::abs(n) <= kMaxInteger), n); });
}

LaneIntegers CdcInLanes::to_integer(const LaneWords& a) {
  return in_each_lane<LaneIntegers>(a.lanes, [](double x) {
    const double size = std::abs(x);
    const double nearest = size + kToWhole - kToWhole;
    const double whole = nearest + (nearest > size ? -1.0 : 0.0);
    // An integer has no minus zero, and adding zero takes it away.
    return open_on(doubt_unless(size < kMaxInteger + 1), std::copysign(whole, x) + 0.0);
  });
}

LaneWords CdcInLanes::scale(const LaneWords& a, const LaneIntegers& power) {
  return in_each_lane<LaneWords>(a.lanes, power.lanes, [](double x, double n) {
    // The sum has the exponent field of 2^n in its last bits.
    const double factor =
        with_pattern(pattern_of(n + (kToWhole + HostWord::kBias)) << HostWord::kExponentShift);
    const double scaled = x * factor;
    return open_on(doubt_unless(std::abs(n) <= kRangeOfLanes) | out_of_range(std::abs(scaled)),
                   scaled);
  });
}

Accumulator<CdcInLanes> detail::exp_in_lanes(const Real<CdcInLanes>& x) {
  tick(Operation::call);
  // This is for the test of the exponent. An argument that would fail it ends open without it.
  charge_field_work();
  return exp_in_range(x);
}

void LaneGenerator::deal(Generator& generator) {
  generator.fill(numbers_);
  drawn_ = 0;
}

LaneDoubles LaneGenerator::operator()() {
  LaneDoubles next;
  for (int lane = 0; lane < kLanes; ++lane) next[lane] = numbers_[lane * draws_ + drawn_];
  ++drawn_;
  return next;
}

}  // namespace deak72::emulation
