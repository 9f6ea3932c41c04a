// The library's routines that read or set the state of the machine.
#include "deak72/emulation/fortran.hpp"
#include "processor/chosen_unit.hpp"
#include "processor/functions.hpp"
#include "processor/runtime.hpp"

namespace deak72::processor {
namespace {

Value next_random_number(Runtime& runtime, const Call& /*ignored*/) {
  return Cell::of_real(emulation::ranf<emulation::Real<ChosenUnit>>(runtime.generator).value);
}

/// The argument is five digits of base 1024, the lowest first.
Value set_generator(Runtime& runtime, const Call& call) {
  constexpr int kDigits = 5;
  constexpr int kBase = 1024;
  std::uint64_t number = 0;
  std::uint64_t weight = 1;
  const Place& digits = runtime.mismatched(
      call.arguments[0], *runtime.program.routines_by_name.at("RANSET"), 0, Shape::array);
  for (const Cell digit : runtime.cells_from(digits, kDigits, "RANSET's array")) {
    if (digit.integer() < 0 || digit.integer() >= kBase) {
      throw Halt{"each of the five digits of RANSET must be from 0 to 1023"};
    }
    number += digit.integer() * std::exchange(weight, weight * kBase);
  }
  emulation::tick(emulation::Operation::call);
  runtime.generator.go_on_from(number);
  return {};
}

/// It gives 1 after an overflow, 3 after an underflow, and else 2, and forgets both.
Value test_overflow(Runtime& runtime, const Call& call) {
  const std::uint64_t underflows = runtime.stopwatch.total()[emulation::Operation::underflow];
  int answer = std::exchange(runtime.underflows_told, underflows) != underflows ? 3 : 2;
  if (std::exchange(runtime.has_overflowed, false)) answer = 1;
  const Place& target = runtime.mismatched(
      call.arguments[0], *runtime.program.routines_by_name.at("OVERFL"), 0, Shape::single);
  Runtime::store(Cell::of_integer(answer), &target, Type::integer);
  emulation::tick(emulation::Operation::call);
  return {};
}

}  // namespace

std::span<const LibraryRoutine> system_library() {
  static const std::vector<LibraryRoutine> kRoutines{
      {"RANF", {Type::integer}, Type::real, nullptr, next_random_number},
      {"RANSET", {Type::integer}, std::nullopt, nullptr, set_generator},
      {"OVERFL", {Type::integer}, std::nullopt, nullptr, test_overflow},
  };
  return kRoutines;
}

}  // namespace deak72::processor
