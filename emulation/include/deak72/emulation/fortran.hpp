// The rest of what a FORTRAN program is made of: arrays from 1, DO loops, calls and RANF. Each
// counts on the clock where the number type is emulated, and costs nothing on plain double.
#pragma once

#include <cassert>
#include <span>
#include <vector>

#include "deak72/emulation/library.hpp"

namespace deak72::emulation {

template <class Number>
[[gnu::always_inline]] inline void charge(Operation kind, unsigned times = 1) {
  if constexpr (Emulated<Number>) tick(kind, times);
}

template <class Number>
constexpr int fraction_bits() {
  if constexpr (Emulated<Number>) {
    return Number::Unit::kBits == kChosenLength ? WordLength::current() : Number::Unit::kBits;
  } else {
    return 53;
  }
}

template <class Number>
class Array {
 public:
  Array() = default;
  explicit Array(int size) : cells_(size) {}
  explicit Array(const std::vector<double>& input) : cells_(input.begin(), input.end()) {}

  int size() const { return static_cast<int>(cells_.size()); }
  Number& operator()(int i) { return cells_[place(i)]; }
  const Number& operator()(int i) const { return cells_[place(i)]; }

  /// For the host's eyes: it takes no machine time.
  std::span<Number> cells() { return cells_; }

  std::vector<double> to_doubles() const {
    std::vector<double> values;
    copy_to(values);
    return values;
  }
  /// The same, into memory that can be used again.
  void copy_to(std::vector<double>& values) const {
    values.resize(cells_.size());
    for (std::size_t k = 0; k < cells_.size(); ++k) values[k] = to_double(cells_[k]);
  }

 private:
  std::size_t place(int i) const {
    assert(i >= 1 && i <= size());
    charge<Number>(Operation::subscript);
    return i - 1;
  }

  std::vector<Number> cells_;
};

template <class Number>
class Array2 {
 public:
  Array2() = default;
  Array2(int rows, int columns) : rows_(rows), columns_(columns), cells_(rows * columns) {}
  Array2(const std::vector<std::vector<double>>& input, int columns)
      : rows_(static_cast<int>(input.size())), columns_(columns) {
    for (const auto& row : input) {
      for (const double entry : row) cells_.emplace_back(entry);
    }
  }

  int rows() const { return rows_; }
  int columns() const { return columns_; }
  Number& operator()(int i, int j) { return cells_[place(i, j)]; }
  const Number& operator()(int i, int j) const { return cells_[place(i, j)]; }

  std::vector<std::vector<double>> to_doubles() const {
    std::vector<std::vector<double>> values;
    copy_to(values);
    return values;
  }
  void copy_to(std::vector<std::vector<double>>& values) const {
    values.resize(rows_);
    auto cell = cells_.begin();
    for (std::vector<double>& row : values) {
      row.resize(columns_);
      for (double& value : row) value = to_double(*cell++);
    }
  }

 private:
  std::size_t place(int i, int j) const {
    assert(i >= 1 && i <= rows_ && j >= 1 && j <= columns_);
    charge<Number>(Operation::double_subscript);
    return (i - 1) * columns_ + (j - 1);
  }

  int rows_ = 0;
  int columns_ = 0;
  std::vector<Number> cells_;
};

/// DO I = FIRST, LAST is `for (const int i : loop<Number>(first, last))`.
template <class Number>
struct Loop {
  int index;
  int last;

  Loop begin() const { return *this; }
  Loop end() const { return *this; }
  int operator*() const { return index; }
  bool operator!=(const Loop& /*end*/) const { return index <= last; }
  void operator++() {
    charge<Number>(Operation::loop_pass);
    ++index;
  }
};

template <class Number>
Loop<Number> loop(int first, int last) {
  return {first, last};
}

/// FLOAT.
template <class Number>
Number to_real(int n) {
  if constexpr (Emulated<Number>) {
    return detail::floated<typename Number::Unit>(n);
  } else {
    return n;
  }
}

/// A uniform number in (0, 1]. Every generator is charged as the 48-bit one would be (assumed), so
/// that changing the generator changes nothing else.
template <class Number, class Generator>
[[gnu::always_inline]] inline auto ranf(Generator& generator) {
  if constexpr (Emulated<Number>) {
    using Unit = typename Number::Unit;
    tick(Operation::call);
    tick(Operation::load);
    tick(Operation::long_multiply);
    tick(Operation::store);
    detail::charge_field_work();
    tick(Operation::float_add);  // adding zero normalises
    return Accumulator<Unit>{Unit::from_double(generator())};
  } else {
    return generator();
  }
}

}  // namespace deak72::emulation
