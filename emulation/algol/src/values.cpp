#include "values.hpp"

#include <array>
#include <cmath>

#include "processor/chosen_unit.hpp"

namespace deak72::algol {

const char* name_of(Kind kind) {
  // In the order of Kind.
  constexpr std::array kNames{"a Boolean value",
                              "a label",
                              "a string",
                              "an array",
                              "a procedure",
                              "a variable",
                              "a variable",
                              "an expression",
                              "an integer",
                              "a real number",
                              "a value",
                              "a variable",
                              "a procedure without a value"};
  return kNames.at(static_cast<std::size_t>(kind));
}

Value entier(Value x, Value /*none*/) {
  return Cell::of_integer(ChosenUnit::to_integer(std::floor(x.real())));
}

Value rounded(Value x, Value /*none*/) {
  return entier(Cell::of_real(ChosenUnit::add(x.real(), 0.5)));
}

}  // namespace deak72::algol
