// What each intrinsic function gives, and the instructions that it is assumed to take.
#include <algorithm>

#include "chosen_unit.hpp"
#include "functions.hpp"

namespace deak72::fortran {
namespace {

Cell abs(Cell a, Cell /*none*/) { return Cell::of_real(std::abs(a.real())); }
Cell aint(Cell a, Cell /*none*/) { return Cell::of_real(std::trunc(a.real())); }
Cell amax1(Cell a, Cell b) { return a.real() < b.real() ? b : a; }
Cell amin1(Cell a, Cell b) { return b.real() < a.real() ? b : a; }
Cell sign(Cell a, Cell b) {
  return Cell::of_real(b.real() < 0 ? -std::abs(a.real()) : std::abs(a.real()));
}
Cell dim(Cell a, Cell b) {
  return Cell::of_real(a.real() > b.real() ? ChosenUnit::add(a.real(), -b.real()) : 0);
}
/// By the standard's formula, so it has the rounding errors of its three operations.
Cell amod(Cell a, Cell b) {
  const double times = std::trunc(ChosenUnit::divide(a.real(), b.real()));
  return Cell::of_real(ChosenUnit::add(a.real(), -ChosenUnit::multiply(times, b.real())));
}

Cell iabs(Cell i, Cell /*none*/) { return Cell::of_integer(std::abs(i.integer())); }
Cell max0(Cell i, Cell j) { return i.integer() < j.integer() ? j : i; }
Cell min0(Cell i, Cell j) { return j.integer() < i.integer() ? j : i; }
Cell isign(Cell i, Cell j) {
  return Cell::of_integer(j.integer() < 0 ? -std::abs(i.integer()) : std::abs(i.integer()));
}
Cell idim(Cell i, Cell j) {
  return Cell::of_integer(within_a_word(std::max<std::int64_t>(i.integer() - j.integer(), 0)));
}
Cell mod(Cell i, Cell j) {
  if (j.integer() == 0) emulation::raise(emulation::Fault::divide);
  return Cell::of_integer(i.integer() % j.integer());
}

}  // namespace

std::span<const Intrinsic> intrinsics() {
  using enum emulation::Operation;
  constexpr Type kReal = Type::real;
  constexpr Type kInteger = Type::integer;
  constexpr std::size_t kMany = Intrinsic::kTwoOrMore;
  static const std::vector<Intrinsic> kIntrinsics{
      {"ABS", 1, kReal, kReal, abs, {jump}},
      {"IABS", 1, kInteger, kInteger, iabs, {jump}},
      {"AINT", 1, kReal, kReal, aint, {integer, integer, shift, shift, jump}},
      {"INT", 1, kReal, kInteger, nullptr, {}},
      {"IFIX", 1, kReal, kInteger, nullptr, {}},
      {"FLOAT", 1, kInteger, kReal, nullptr, {}},
      {"AMOD",
       2,
       kReal,
       kReal,
       amod,
       {store, float_divide, integer, integer, shift, shift, jump, float_multiply, float_add}},
      {"MOD", 2, kInteger, kInteger, mod, {short_divide, shift}},
      {"AMAX1", kMany, kReal, kReal, amax1, {float_add, jump, load}},
      {"AMIN1", kMany, kReal, kReal, amin1, {float_add, jump, load}},
      {"MAX1", kMany, kReal, kInteger, amax1, {float_add, jump, load}},
      {"MIN1", kMany, kReal, kInteger, amin1, {float_add, jump, load}},
      {"MAX0", kMany, kInteger, kInteger, max0, {integer, jump, integer}},
      {"MIN0", kMany, kInteger, kInteger, min0, {integer, jump, integer}},
      {"AMAX0", kMany, kInteger, kReal, max0, {integer, jump, integer}},
      {"AMIN0", kMany, kInteger, kReal, min0, {integer, jump, integer}},
      {"SIGN", 2, kReal, kReal, sign, {jump, integer, jump}},
      {"ISIGN", 2, kInteger, kInteger, isign, {jump, integer, jump}},
      {"DIM", 2, kReal, kReal, dim, {float_add, jump}},
      {"IDIM", 2, kInteger, kInteger, idim, {integer, jump}},
  };
  return kIntrinsics;
}

}  // namespace deak72::fortran
