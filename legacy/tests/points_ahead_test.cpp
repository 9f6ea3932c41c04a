// The estimators in lanes against the same text, point by point, on the integer arithmetic.
#include <doctest/doctest.h>

#include <bit>
#include <random>

#include "complement.hpp"
#include "integral_mean.hpp"
#include "support.hpp"

namespace deak72::legacy {
namespace {

struct EstimatorCase {
  Options options;
  Vector h;
  double r = 0;
  double a = Constants{}.a;
  bool overflows = false;  ///< The exponent has the wrong sign, so that EXP can overflow.
  Accuracy accuracy;
};

/// All that an estimate leaves behind.
struct Aftermath {
  std::array<std::uint64_t, 2> value_and_bound{};
  bool faulted = false;
  std::array<long, 2> points_and_skipped{};
  std::uint64_t draws = 0;
  double next_draw = 0;
  std::array<emulation::Tally, emulation::kMaxRoutines> clock{};

  bool operator==(const Aftermath&) const = default;
};

template <class Real>
Aftermath aftermath_of(const EstimatorCase& given) {
  const Options& options = given.options;
  Common common(options, emulation::Generator(options.machine.generator, options.machine.seed));
  common.constants.a = given.a;
  const int n = static_cast<int>(given.h.size());
  Distribution<Real> normal(Array2<Real>(test::equicorrelated(n, given.r), n),
                            options.choices.form);
  if (given.overflows) normal.exponent_factor = -normal.exponent_factor;
  const Array<Real> h(given.h);
  Aftermath after;
  try {
    const Value<Real> result = options.program == Program::algol
                                   ? integral_mean(normal, h, given.accuracy, common)
                                   : complement(normal, h, given.accuracy, common);
    after.value_and_bound = {std::bit_cast<std::uint64_t>(to_double(result.value)),
                             std::bit_cast<std::uint64_t>(to_double(result.bound))};
  } catch (const emulation::MachineFault&) {
    after.faulted = true;
  }
  after.points_and_skipped = {common.counts.points, common.counts.skipped};
  after.draws = common.generator.draws();
  after.next_draw = common.generator();
  after.clock = common.stopwatch.elapsed().by_routine;
  return after;
}

/// The strongest correlations make EXP underflow, and the smallest cut-off is beyond the lanes'
/// range.
EstimatorCase random_estimator_case(std::mt19937_64& random) {
  const auto one_of = [&]<class T>(std::initializer_list<T> list) {
    return list.begin()[random() % list.size()];
  };
  EstimatorCase made;
  Options& options = made.options;
  options.program = one_of({Program::algol, Program::fortran});
  options.machine.generator = static_cast<emulation::GeneratorKind>(random() % 5);
  options.machine.seed = random();
  options.choices.form = one_of({Form::cofactors, Form::entries});
  options.choices.skip = one_of({true, false});
  options.choices.running_i1 = one_of({true, false});
  made.h.resize(one_of({1, 2, 2, 3, 6}));
  made.a = made.h.size() == 1 ? one_of({4.5, 1e-140}) : one_of({4.5, 4.5, 2.7, 40.0});
  for (double& limit : made.h) limit = made.a * std::uniform_real_distribution(-0.5, 1.05)(random);
  made.r = one_of({-0.19, 0.0, 0.5, 0.9, 0.99});
  made.overflows = random() % 8 == 0;
  made.accuracy.points = one_of({1, 63, 64, 65, 250, 4000});
  made.accuracy.with_bound = one_of({true, false});
  if (made.accuracy.with_bound) made.accuracy.error = one_of({0.0, 0.2});
  return made;
}

}  // namespace

TEST_CASE("points that are run ahead leave the same words, generator and clock as one by one") {
  std::mt19937_64 random(1972);
  int faults = 0;
  int with_underflow = 0;
  for (int i = 0; i < 600; ++i) {
    const EstimatorCase given = random_estimator_case(random);
    const Aftermath plain =
        aftermath_of<emulation::Real<emulation::Cdc<emulation::Rounding::cdc>>>(given);
    CAPTURE(i);
    REQUIRE(aftermath_of<DefaultReal>(given) == plain);
    faults += plain.faulted ? 1 : 0;
    with_underflow += emulation::Reading{plain.clock}.total()[Operation::underflow] > 0 ? 1 : 0;
  }
  CHECK(faults > 0);
  CHECK(with_underflow > 0);
}

}  // namespace deak72::legacy
