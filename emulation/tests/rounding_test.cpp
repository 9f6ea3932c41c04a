// What docs/machine.md says follows from the default rule, which rounds before it normalises.
#include <doctest/doctest.h>

#include <random>

#include "emulation/text.hpp"

using namespace deak72::emulation;

TEST_CASE("by the default rule, x times 1 is the next word when the fraction of x is odd") {
  std::mt19937_64 random(1);
  for (int i = 0; i < 1000; ++i) {
    const std::uint64_t fraction = (random() >> 28) | (1ULL << 35);
    const Word x = Word::pack(false, 0, fraction);
    const double step = fraction % 2 == 1 ? 0x1p-36 : 0;
    REQUIRE(to_double(multiply<Rounding::cdc>(x, from_integer(1))) == to_double(x) + step);
    REQUIRE(multiply<Rounding::nearest>(x, from_integer(1)) == x);
    REQUIRE(multiply<Rounding::truncate>(x, from_integer(1)) == x);
  }
}

TEST_CASE("by the default rule, 1 minus the word below 1 is twice the true difference") {
  CHECK(to_double(evaluate("1 - 0o2000777777777777", Rounding::cdc)) == 0x1p-35);
  CHECK(to_double(evaluate("1 - 0o2000777777777777", Rounding::nearest)) == 0x1p-36);
  CHECK(to_double(evaluate("1 - 0o2000777777777777", Rounding::truncate)) == 0x1p-36);
}

TEST_CASE("by the default rule, a sum that carries drops its last bit") {
  // The exact sum is 1 + 3 * 2^-36, halfway between two words.
  CHECK(to_double(evaluate("0.5 + 0o2000400000000003", Rounding::cdc)) == 1 + 0x2p-36);
  CHECK(to_double(evaluate("0.5 + 0o2000400000000003", Rounding::nearest)) == 1 + 0x4p-36);
}
