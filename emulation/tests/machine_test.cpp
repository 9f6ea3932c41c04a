#include <doctest/doctest.h>

#include <algorithm>
#include <random>
#include <thread>

#include "deak72/emulation/cost.hpp"
#include "deak72/emulation/fortran.hpp"
#include "deak72/emulation/generator.hpp"

using namespace deak72::emulation;

namespace {

using Number = Real<Cdc<Rounding::cdc>>;

/// The largest relative error in units of 2^-36, against the host's long double.
template <Rounding rule, class Function, class Reference, class Argument>
double largest_error(Function function, Reference reference, Argument argument) {
  std::mt19937_64 random(36);
  std::uniform_real_distribution<double> uniform(-1, 1);
  long double largest = 0;
  for (int i = 0; i < 200000; ++i) {
    const Real<Cdc<rule>> x = argument(uniform(random) * (i % 2 == 0 ? 700 : 1));
    const long double exact = reference(static_cast<long double>(to_double(x)));
    largest = std::max(largest, std::abs(to_double(function(x)) / exact - 1));
  }
  return static_cast<double>(largest * 0x1p36);
}

}  // namespace

TEST_CASE("the largest errors of EXP, ALOG and SQRT") {
  const auto same = [](double x) { return x; };
  const auto positive = [](double x) { return std::exp(x); };
  for (const Rounding rule : {Rounding::cdc, Rounding::nearest, Rounding::truncate}) {
    with_rounding(rule, [&]<Rounding chosen>() {
      const double of_exp = largest_error<chosen>([](auto x) { return exp(x); }, expl, same);
      const double of_alog = largest_error<chosen>([](auto x) { return alog(x); }, logl, positive);
      const double of_sqrt = largest_error<chosen>([](auto x) { return sqrt(x); }, sqrtl, positive);
      MESSAGE("in units of 2^-36: EXP " << of_exp << ", ALOG " << of_alog << ", SQRT " << of_sqrt);
      CHECK(of_exp < 3);
      CHECK(of_alog < 4.5);
      CHECK(of_sqrt < 2.1);
    });
  }
}

TEST_CASE("the library at the edges of its domain") {
  CHECK(to_double(exp(Number(0.0))) == 1);
  CHECK(to_double(exp(Number(-800.0))) == 0);
  CHECK(to_double(exp(Number(-1e30))) == 0);
  CHECK(to_double(alog(Number(1.0))) == 0);
  CHECK(to_double(sqrt(Number(0.0))) == 0);
  CHECK_THROWS_AS(exp(Number(800.0)), MachineFault);
  CHECK_THROWS_AS(alog(Number(0.0)), MachineFault);
  CHECK_THROWS_AS(sqrt(Number(-1.0)), MachineFault);
}

TEST_CASE("the clock counts what a one-accumulator machine would execute") {
  Array<Number> a(3);
  const Array2<Number> b(3, 3);
  const Number c = 2.0;
  const Stopwatch stopwatch;
  for (const int i : loop<Number>(1, 3)) a(i) = b(i, i) * c + 1.0;
  {
    const Account account(5);
    a(1) = c / (c + c);  // load, add, store the divisor, load, divide, store
  }
  const Reading reading = stopwatch.elapsed();
  CHECK(stopwatch.total() == reading.total());
  for (const Operation kind :
       {Operation::load, Operation::float_multiply, Operation::float_add, Operation::store,
        Operation::subscript, Operation::double_subscript, Operation::loop_pass}) {
    CHECK(reading.by_routine[0][kind] == 3);
  }
  CHECK(reading.by_routine[0][Operation::float_divide] == 0);
  CHECK(reading.by_routine[5][Operation::load] == 2);
  CHECK(reading.by_routine[5][Operation::store] == 2);
  CHECK(seconds(reading.by_routine[5]).low * 1e6 == doctest::Approx(4 * 3.8 + 6 + 19 + 1.3));
}

TEST_CASE("threads have their own clocks") {
  const Stopwatch stopwatch;
  std::thread([] { tick(Operation::call); }).join();
  CHECK(stopwatch.elapsed().total() == Tally{});
}

TEST_CASE("the 10,000th value of each generator from x = 1") {
  const auto value = [](GeneratorKind kind, int bits) {
    Generator generator(kind, 0);
    for (int i = 1; i < 10000; ++i) generator();
    return std::ldexp(generator(), bits);
  };
  CHECK(value(GeneratorKind::cdc, 47) == 49619103348801);
  CHECK(value(GeneratorKind::one_word, 23) == 5976513);
  CHECK(value(GeneratorKind::algorithm_266, 26) == 11289281);
  CHECK(value(GeneratorKind::randu, 31) == 1623524161);
}

TEST_CASE("a seed starts where stream_start says") {
  Generator from_one(GeneratorKind::one_word, 0);
  for (std::uint64_t i = 0; i < stream_start(7, 21); ++i) from_one();
  CHECK(from_one() == Generator(GeneratorKind::one_word, 7)());
}

TEST_CASE("seeds of the default generator do not overlap") {
  constexpr std::uint64_t kPeriod = 1ULL << 45;
  for (const std::uint64_t first : {0ULL, 20261221ULL}) {
    std::uint64_t worst = kPeriod;
    for (std::uint64_t d = 1; d < 100000; ++d) {
      const std::uint64_t ahead = (stream_start(first + d, 45) - stream_start(first, 45)) % kPeriod;
      worst = std::min(worst, std::min(ahead, kPeriod - ahead) * d);
    }
    CHECK(worst > kPeriod / 3);
  }
}

TEST_CASE("a generator fills an array with the numbers that it would give one by one") {
  for (const GeneratorKind kind :
       {GeneratorKind::cdc, GeneratorKind::randu, GeneratorKind::modern}) {
    Generator bulk(kind, 5);
    Generator single(kind, 5);
    std::vector<std::int32_t> numbers(29);
    bulk.fill(numbers);
    for (const std::int32_t number : numbers) CHECK(number == std::floor(0x1p31 * single()));
    CHECK(bulk.draws() == single.draws());
    CHECK(bulk() == single());
  }
}
