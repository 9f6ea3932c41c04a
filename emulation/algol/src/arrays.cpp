#include "arrays.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>

#include "costs.hpp"

namespace deak72::algol {

Array Array::declare(Stack& stack, Kind kind, std::span<const Place* const> bounds) {
  const int address = stack.claim(kBounds + std::ssize(bounds));
  Cell* heading = stack.at(address);
  std::int64_t size = 1;
  for (std::size_t k = 0; k < bounds.size(); k += 2) {
    const std::int64_t lower = bounds[k]->cell->integer();
    // An upper bound below the lower leaves an array without elements (5.2.4.3).
    const std::int64_t length =
        std::max<std::int64_t>(bounds[k + 1]->cell->integer() - lower + 1, 0);
    heading[kBounds + k] = Cell::of_integer(lower);
    heading[kBounds + k + 1] = Cell::of_integer(length);
    size = std::min(size * length, kMostWords);
  }
  heading[kKind] = Cell::of_integer(static_cast<int>(kind));
  heading[kRank] = Cell::of_integer(std::ssize(bounds) / 2);
  heading[kSize] = Cell::of_integer(size);
  std::fill_n(stack.at(stack.claim(size)), size, zero_of(kind));
  stack.charge(static_cast<unsigned>(size) * costs::kElementCleared);
  stack.count_moved(size);
  return {stack, Tagged{Kind::array, address}.cell()};
}

Array Array::copy_as(Kind kind) const {
  const int address = stack_.claim(first() - address_ + heading(kSize));
  std::copy(stack_.at(address_), stack_.at(first()), stack_.at(address));
  stack_.at(address)[kKind] = Cell::of_integer(static_cast<int>(kind));
  const Array copy(stack_, Tagged{Kind::array, address}.cell());
  std::ranges::transform(elements(), copy.elements().begin(), [&, from = this->kind()](Cell cell) {
    return stack_.converted(cell, from, kind);
  });
  stack_.charge(costs::array_declaration(heading(kRank)) +
                static_cast<unsigned>(heading(kSize)) * costs::kElementCopied);
  stack_.count_moved(heading(kSize));
  return copy;
}

void Array::describe_in(Cell* descriptor) const {
  const int rank = heading(kRank);
  descriptor[kDescribedArray] = Tagged{Kind::array, address_}.cell();
  descriptor[kFirstElement].bits = std::bit_cast<std::uintptr_t>(elements().data());
  descriptor[kFirstLowerBound].bits = lower_bound(0);
  descriptor[kVectorLength].bits = rank == 1 ? length(0) : 0;
  descriptor[kMatrixRows].bits = rank == 2 ? length(0) : 0;
  if (rank != 2) return;
  descriptor[kSecondLowerBound].bits = lower_bound(1);
  descriptor[kMatrixColumns].bits = length(1);
}

Tagged Array::element(std::span<const Index> indices, const std::string& name) const {
  const int rank = heading(kRank);
  if (rank != std::ssize(indices)) {
    throw Halt{fmt::format("{} is an array whose number of subscripts is {} and not {}", name, rank,
                           indices.size())};
  }
  // Unsigned, since the lengths before an empty one may have any product.
  std::uint64_t offset = 0;
  for (int k = 0; k < rank; ++k) {
    const std::int64_t index = indices[k].place->cell->integer() + indices[k].shift;
    const int upper = lower_bound(k) + length(k) - 1;
    if (index < lower_bound(k) || index > upper) {
      throw Halt{fmt::format(
          "a subscript is out of range: subscript {} of {} is {}, and its bounds are {} and {}",
          k + 1, name, index, lower_bound(k), upper)};
    }
    offset = offset * length(k) + (index - lower_bound(k));
  }
  return {Kind::element, first() + static_cast<int>(offset), static_cast<int>(kind())};
}

}  // namespace deak72::algol
