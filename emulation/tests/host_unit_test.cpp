// The quick units against the integer arithmetic, which twin_test.cpp holds to exact fractions.
#include "deak72/emulation/host_unit.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <cstdlib>
#include <ios>
#include <random>

#include "deak72/emulation/host_exp.hpp"
#include "deak72/emulation/lanes.hpp"

namespace deak72::emulation {
namespace {

/// The result's bits or the fault, and what the clock counted.
template <class Operation>
std::pair<std::uint64_t, Tally> outcome_of(Operation operation) {
  const Stopwatch stopwatch;
  try {
    const double result = operation();
    return {std::bit_cast<std::uint64_t>(result), stopwatch.total()};
  } catch (const MachineFault& fault) {
    return {~static_cast<std::uint64_t>(fault.fault()), stopwatch.total()};
  }
}

template <class Unit>
double apply(int operation, double left, double right) {
  const Real<Unit> a = left;
  const Real<Unit> b = right;
  if (operation == 0) return to_double(a + b);
  if (operation == 1) return to_double(a - b);
  if (operation == 2) return to_double(a * b);
  if (operation == 3) return to_double(a / b);
  if (operation == 4) return to_double(exp(a));
  if (operation == 5) return to_double(alog(a));
  if (operation == 6) return to_double(sqrt(a));
  if (operation == 7) return Unit::to_integer(a.value);
  return a < b ? 1 : 0;
}

bool units_agree(double a, double b, int operations = 9) {
  for (const Rounding rule : {Rounding::cdc, Rounding::nearest, Rounding::truncate}) {
    for (int operation = 0; operation < operations; ++operation) {
      const bool agree = with_rounding(rule, [&]<Rounding chosen>() {
        return outcome_of([&] { return apply<Cdc<chosen>>(operation, a, b); }) ==
               outcome_of([&] { return apply<CdcOnHost<chosen>>(operation, a, b); });
      });
      if (agree) continue;
      FAIL_CHECK(std::hexfloat << a << ", " << b << ": operation " << operation);
      return false;
    }
  }
  return true;
}

using Lanes = Real<CdcInLanes>;

/// The operations of `apply` that lanes have.
LaneDoubles apply_in_lanes(int operation, const Lanes& a, const Lanes& b) {
  if (operation == 0) return (a + b).value.lanes;
  if (operation == 1) return (a - b).value.lanes;
  if (operation == 2) return (a * b).value.lanes;
  if (operation == 3) return (a / b).value.lanes;
  if (operation == 4) return exp(a).value.lanes;
  if (operation == 7) return CdcInLanes::to_integer(a.value).lanes;
  return (a < b).lanes;
}

/// Each lane must be open, or have the word and the counts of the integer arithmetic. It returns
/// how many results were open.
int check_lanes(const LaneDoubles& left, const LaneDoubles& right) {
  const Lanes a = Accumulator<CdcInLanes>{CdcInLanes::from_double(left)};
  const Lanes b = Accumulator<CdcInLanes>{CdcInLanes::from_double(right)};
  int open = 0;
  for (const int operation : {0, 1, 2, 3, 4, 7, 8}) {
    const Stopwatch stopwatch;
    const LaneDoubles results = apply_in_lanes(operation, a, b);
    const Tally counts = stopwatch.total();
    for (int lane = 0; lane < kLanes; ++lane) {
      const auto on_words = [&] {
        return apply<Cdc<Rounding::cdc>>(operation, left[lane], right[lane]);
      };
      if (std::isnan(results[lane])) {
        ++open;
      } else if (outcome_of(on_words) !=
                 std::pair{std::bit_cast<std::uint64_t>(results[lane]), counts}) {
        FAIL(left[lane] << ", " << right[lane] << ": operation " << operation);
      }
    }
  }
  return open;
}

std::vector<double> edge_numbers() {
  std::vector<double> numbers{0.0, -0.0, INFINITY};
  for (const int exponent :
       {-1060, -1024, -1023, -1022, -1021, -900, -899, -450, -449, -40, -39,  -37, -36,
        -16,   0,     1,     10,    23,    24,   451,  900,  901,  902, 1023, 1024}) {
    for (const double fraction : {0.5, 0.5 + 0x1p-36, 2.0 / 3, 1 - 0x1p-36, 1 - 0x1p-38}) {
      numbers.push_back(std::ldexp(fraction, exponent));
      numbers.push_back(-numbers.back());
    }
  }
  return numbers;
}

/// Most have runs of ones, which can round twice.
double awkward_number(std::mt19937_64& random) {
  std::uint64_t bits = random();
  if (random() % 4 != 0) {
    bits = 0;
    for (int edge = 0; edge < 3; ++edge) bits ^= (1ULL << (random() % 37)) - 1;
  }
  const auto fraction = static_cast<double>((bits & kFractionMask) | 1ULL << 35);
  return std::ldexp(random() % 2 == 0 ? fraction : -fraction, static_cast<int>(random() % 48) - 72);
}

long seeded_cases() {
  const char* asked = std::getenv("DEAK72_TWIN_CASES");
  return asked != nullptr ? std::atol(asked) : 40000;
}

}  // namespace

TEST_CASE("the host's unit agrees at the ends of the range, and on zeros") {
  const std::vector<double> numbers = edge_numbers();
  for (const double a : numbers) {
    REQUIRE(units_agree(a, 1));
    for (const double b : numbers) REQUIRE(units_agree(a, b, 4));
  }
}

TEST_CASE("the host's EXP agrees, also on short arguments and where the multiple of ln 2 changes") {
  std::mt19937_64 random(1972);
  std::uniform_real_distribution<double> uniform(-1, 1);
  const auto agrees = [](double x) {
    return outcome_of([&] { return apply<Cdc<Rounding::cdc>>(4, x, 0); }) ==
           outcome_of([&] { return apply<CdcOnHost<Rounding::cdc>>(4, x, 0); });
  };
  for (long i = 0; i < seeded_cases(); ++i) {
    const double x = std::ldexp(uniform(random), static_cast<int>(random() % 16) - 5);
    const double tiny = std::ldexp(uniform(random), -static_cast<int>(random() % 40));
    const double last_bit = std::ldexp(1, -static_cast<int>(random() % 24));
    for (const double argument : {x, tiny, std::round(x / last_bit) * last_bit,
                                  (std::round(x) + 0.5) * std::numbers::ln2 + tiny}) {
      CAPTURE(argument);
      REQUIRE(agrees(argument));
    }
  }
}

TEST_CASE("the host's unit agrees on seeded cases, with runs of ones that round twice") {
  std::mt19937_64 random(3300);
  for (long i = 0; i < seeded_cases(); ++i) {
    const double a = awkward_number(random);
    REQUIRE(units_agree(a, awkward_number(random), i % 8 == 0 ? 9 : 4));
  }
}

TEST_CASE("a lane is right or open at the ends of the range, and on zeros") {
  std::vector<double> numbers = edge_numbers();
  // These would overflow or underflow as they are read in.
  std::erase_if(numbers,
                [](double x) { return x != 0 && (!std::isnormal(x) || std::abs(x) >= 0x1p1022); });
  LaneDoubles left;
  LaneDoubles right;
  for (const double a : numbers) {
    left.fill(a);
    for (std::size_t first = 0; first < numbers.size(); first += kLanes) {
      for (int lane = 0; lane < kLanes; ++lane)
        right[lane] = numbers[(first + lane) % numbers.size()];
      check_lanes(left, right);
    }
  }
}

TEST_CASE("a lane is right or open on seeded cases, and seldom open on ordinary ones") {
  std::mt19937_64 random(1604);
  std::uniform_real_distribution<double> ordinary(-200, 200);
  const auto lanes_of = [](auto number) {
    LaneDoubles lanes;
    std::ranges::generate(lanes, number);
    return lanes;
  };
  long open = 0;
  for (long i = 0; i < seeded_cases(); i += kLanes) {
    const LaneDoubles awkward = lanes_of([&] { return awkward_number(random); });
    check_lanes(awkward, lanes_of([&] { return awkward_number(random); }));
    const LaneDoubles plain = lanes_of([&] { return ordinary(random); });
    open += check_lanes(plain, lanes_of([&] { return ordinary(random); }));
  }
  CHECK(open <= seeded_cases() / 500);
}

}  // namespace deak72::emulation
