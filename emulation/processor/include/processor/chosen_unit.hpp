// The arithmetic that a run has chosen. What is rarely run calls it through pointers, and is thus
// compiled once for all four kinds.
#pragma once

#include <cmath>
#include <optional>
#include <string>

#include "deak72/emulation/units.hpp"
#include "processor/machine.hpp"

namespace deak72::processor {

/// While it lives, it is this thread's arithmetic.
class ChosenUnit {
 public:
  using Value = double;

  explicit ChosenUnit(const Options& options);
  ~ChosenUnit() { current_ = before_; }
  ChosenUnit(const ChosenUnit&) = delete;
  ChosenUnit& operator=(const ChosenUnit&) = delete;

  static bool wraps() { return current_->options_.wraps; }
  static bool is_ieee() { return current_->options_.ieee; }
  static double add(double a, double b) { return current_->add_(a, b); }
  static double multiply(double a, double b) { return current_->multiply_(a, b); }
  static double divide(double a, double b) { return current_->divide_(a, b); }
  static double from_double(double a) { return current_->round_(a); }
  static double to_double(double a) { return a; }
  static double from_integer(int a) { return a; }
  static int to_integer(double a) { return emulation::Ieee::to_integer(std::trunc(a)); }
  static int exponent(double a) { return emulation::Ieee::exponent(a); }
  static double scale(double a, int power) { return from_double(std::ldexp(a, power)); }

  /// Rounded once. Nothing, if the number is too large or has too many digits.
  static std::optional<double> from_decimal(const std::string& decimal);

 private:
  template <class Unit>
  void take_up();

  static inline constinit thread_local const ChosenUnit* current_ = nullptr;
  const ChosenUnit* before_ = std::exchange(current_, this);
  Options options_;
  double (*add_)(double, double) = nullptr;
  double (*multiply_)(double, double) = nullptr;
  double (*divide_)(double, double) = nullptr;
  double (*round_)(double) = nullptr;
};

}  // namespace deak72::processor
