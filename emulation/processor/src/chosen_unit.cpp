#include "processor/chosen_unit.hpp"

#include <cstdlib>

#include "emulation/text.hpp"
#include "unit_values.hpp"

namespace deak72::processor {

template <class Unit>
void ChosenUnit::take_up() {
  add_ = [](double a, double b) {
    return Unit::to_double(Unit::add(held<Unit>(a), held<Unit>(b)));
  };
  multiply_ = [](double a, double b) {
    return Unit::to_double(Unit::multiply(held<Unit>(a), held<Unit>(b)));
  };
  divide_ = [](double a, double b) {
    return Unit::to_double(Unit::divide(held<Unit>(a), held<Unit>(b)));
  };
  round_ = [](double a) { return Unit::to_double(Unit::from_double(a)); };
}

ChosenUnit::ChosenUnit(const Options& options) : options_(options) {
  with_unit(options, [this]<class Unit>() { take_up<Unit>(); });
}

std::optional<double> ChosenUnit::from_decimal(const std::string& decimal) {
  try {
    if (current_->options_.ieee) return from_double(std::strtod(decimal.c_str(), nullptr));
    return emulation::to_double(emulation::from_decimal(decimal, current_->options_.rounding));
  } catch (const emulation::MachineFault&) {
    return std::nullopt;
  } catch (const std::invalid_argument&) {
    return std::nullopt;
  }
}

}  // namespace deak72::processor
