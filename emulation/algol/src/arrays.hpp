// An array in the stack: a heading with its kind and bounds, and then its elements, row by row.
// A frame holds a descriptor of it, from which the processor finds most elements by itself.
#pragma once

#include <span>
#include <string>

#include "stack.hpp"

namespace deak72::algol {

/// A subscript is what a place holds, and a constant.
struct Index {
  const Place* place;
  std::int64_t shift = 0;
};

/// Each function may throw Halt.
class Array {
 public:
  /// Of a tagged word, which may be any parameter.
  Array(Stack& stack, Cell word)
      : stack_(stack),
        address_(Tagged::in(stack.converted(word, kind_in(word), Kind::array)).address) {}

  /// The places hold a lower and an upper bound for each subscript. The elements are zero.
  static Array declare(Stack& stack, Kind kind, std::span<const Place* const> bounds);
  /// For a parameter that is called by value.
  Array copy_as(Kind kind) const;
  void describe_in(Cell* descriptor) const;

  Kind kind() const { return static_cast<Kind>(heading(kKind)); }
  std::span<Cell> elements() const {
    return {stack_.at(first()), static_cast<std::size_t>(heading(kSize))};
  }
  /// The name is for a message.
  Tagged element(std::span<const Index> indices, const std::string& name) const;

 private:
  /// Each subscript then has its lower bound and its length.
  enum HeadingCell { kKind, kRank, kSize, kBounds };

  int heading(int cell) const { return static_cast<int>(stack_.at(address_)[cell].as_integer()); }
  int lower_bound(int k) const { return heading(kBounds + 2 * k); }
  int length(int k) const { return heading(kBounds + 2 * k + 1); }
  int first() const { return address_ + kBounds + 2 * heading(kRank); }

  Stack& stack_;
  int address_;
};

}  // namespace deak72::algol
