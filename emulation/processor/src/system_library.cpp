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
  for (const Cell digit : runtime.cells_from(*call.arguments[0], kDigits, "RANSET's array")) {
    if (digit.integer() < 0 || digit.integer() >= kBase) {
      throw Halt{"each of the five digits of RANSET must be from 0 to 1023"};
    }
    number += digit.integer() * std::exchange(weight, weight * kBase);
  }
  emulation::tick(emulation::Operation::call);
  runtime.generator.go_on_from(number);
  return {};
}

}  // namespace

std::span<const LibraryRoutine> system_library() {
  static const std::vector<LibraryRoutine> kRoutines{
      {"RANF", {Type::integer}, Type::real, nullptr, next_random_number},
      {"RANSET", {Type::integer}, std::nullopt, nullptr, set_generator},
  };
  return kRoutines;
}

}  // namespace deak72::processor
