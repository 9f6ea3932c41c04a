#include <doctest/doctest.h>

#include <limits>
#include <numbers>
#include <random>

#include "deak72/emulation/units.hpp"
#include "emulation/text.hpp"

using namespace deak72::emulation;

namespace {

std::string octal(const char* expression, Rounding rule = Rounding::cdc) {
  return to_octal(evaluate(expression, rule));
}

}  // namespace

TEST_CASE("the documented and derived words") {
  CHECK(octal("0.0625") == "1774400000000000");
  CHECK(octal("0.25") == "1776400000000000");
  CHECK(octal("0.5") == "2000400000000000");
  CHECK(octal("1") == "2001400000000000");
  CHECK(octal("-1") == "5776377777777777");
  CHECK(octal("10") == "2004500000000000");
  CHECK(octal("0.1") == "1774631463146315");
  CHECK(octal("3.14159265358979323846") == "2002622077325042");
  CHECK(to_octal(from_double<Rounding::nearest>(std::numbers::pi)) == "2002622077325042");
}

TEST_CASE("the two zeros differ in their bits and compare equal") {
  CHECK(octal("0") == "0000000000000000");
  CHECK(octal("-0") == "7777777777777777");
  CHECK(Word() == -Word());
  CHECK(octal("-0 + -0") == "0000000000000000");
  CHECK(octal("-3 + 3") == "0000000000000000");
}

TEST_CASE("a zero result is +0, whatever the operands' signs and the rule") {
  for (const Rounding rule : {Rounding::cdc, Rounding::nearest, Rounding::truncate}) {
    for (const char* expression : {"3 - 3", "-3 + 3", "-3 - -3", "-0 + -0", "-0 - 0", "-3 * 0",
                                   "3 * -0", "0 / -3", "-0 / 3", "-1e-200 * 1e-200"}) {
      CAPTURE(expression);
      CHECK(octal(expression, rule) == "0000000000000000");
    }
  }
}

TEST_CASE("a sum is the larger operand where the exponents differ by more than 36") {
  CHECK(octal("1 - 1.4e-11") == octal("1"));
  CHECK(octal("1 + 1.4e-11") == octal("1"));
  CHECK(octal("1 + 1.5e-11") == "2001400000000001");
}

TEST_CASE("a decimal is rounded once, not by way of double") {
  // 1 + 2^-36 is a tie, and a double cannot tell the second number from it.
  CHECK(octal("1.000000000014551915228366851806640625", Rounding::nearest) == "2001400000000000");
  CHECK(octal("1.000000000014551915228366851806640626", Rounding::nearest) == "2001400000000001");
  CHECK(octal("0.1", Rounding::truncate) == "1774631463146314");
}

TEST_CASE("faults") {
  CHECK_THROWS_WITH(octal("1 / -0"), "divide fault: the divisor is zero");
  CHECK_THROWS_AS(octal("1e200 * 1e200"), MachineFault);
  CHECK_THROWS_AS(octal("1e99999999999"), MachineFault);
  CHECK_THROWS_AS(from_double<Rounding::cdc>(std::numeric_limits<double>::quiet_NaN()),
                  MachineFault);
  const Stopwatch stopwatch;
  CHECK(octal("1e-200 * 1e-200") == octal("0"));
  CHECK(stopwatch.elapsed().total()[Operation::underflow] == 1);
}

TEST_CASE("malformed words are refused") {
  for (const char* text : {"", "abc", "1+2", "1 +", "1 ^ 2", "1.2.3", "1e", ".", "nan", "0o123",
                           "0o2001400000000008", "0o2001200000000000", "0o1777400000000000"}) {
    CAPTURE(text);
    CHECK_THROWS_AS(octal(text), std::invalid_argument);
  }
}

TEST_CASE("integers have 24 bits and IFIX truncates") {
  for (const int n : {0, 1, -1, 12345, kMaxInteger, -kMaxInteger}) {
    CHECK(to_double(from_integer(n)) == n);
    CHECK(to_integer(from_integer(n)) == n);
  }
  CHECK(to_integer(from_decimal("-2.9")) == -2);
  CHECK(to_integer(from_decimal("1e-30")) == 0);
  CHECK_THROWS_AS(from_integer(kMaxInteger + 1), MachineFault);
  CHECK_THROWS_AS(to_integer(from_decimal("8388608")), MachineFault);
}

TEST_CASE("words survive double, decimal and octal, and compare as their values do") {
  std::mt19937_64 random(3300);
  Word previous;
  for (int i = 0; i < 4094; ++i) {
    const Word word = Word::pack(random() % 2 == 0, i / 2 - 1023, random() >> 28 | 1ULL << 35);
    REQUIRE(from_double<Rounding::cdc>(to_double(word)).bits() == word.bits());
    REQUIRE(from_decimal(to_decimal(word)).bits() == word.bits());
    REQUIRE(from_octal(to_octal(word)).bits() == word.bits());
    REQUIRE(to_double(-word) == -to_double(word));
    REQUIRE((word < previous) == (to_double(word) < to_double(previous)));
    previous = word;
  }
}

TEST_CASE("a binary unit of 24 bits is the host's float") {
  std::mt19937_64 random(24);
  std::uniform_real_distribution<float> uniform(-10, 10);
  for (int i = 0; i < 10000; ++i) {
    const float a = uniform(random);
    const float b = uniform(random);
    REQUIRE(Binary<24>::add(a, b) == a + b);
    REQUIRE(Binary<24>::multiply(a, b) == a * b);
    REQUIRE(Binary<24>::divide(a, b) == a / b);
    const WordLength single(24);
    REQUIRE(Binary<kChosenLength>::divide(a, b) == a / b);
  }
}
