#include "processor/loans.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace deak72::processor {

std::string Loan::cause() const {
  return fmt::format(
      "a number is passed as one type and computed with as another: argument {} of {} is {} at "
      "{}:{}, where {} is expected",
      position + 1, routine->name, name_of(passed), card->file, card->line,
      name_of(routine->dummy_types[position]));
}

void Loans::add(const Place& place, const Loan& loan) {
  const Type taken = loan.routine->dummy_types[loan.position];
  const bool is_new = loans_.insert_or_assign({place.extent, loan.passed, taken}, loan).second;
  // The halves of a DOUBLE PRECISION look like REALs, so they are marked. From the second call on,
  // the room may hold the routine's own numbers.
  if (!is_new || loan.passed != Type::double_precision || words_in(taken) == 1) return;
  const std::span<Cell> own = place.extent->own;
  for (Cell* cell = place.cell; cell < own.data() + own.size(); ++cell) {
    const bool fits_a_word = cell->has_real() && Cell::of_word(cell->word()).real() == cell->real();
    if (fits_a_word && cell->real() != 0) cell->bits = Cell::kHalfTag | cell->word();
  }
}

void Loans::check(Cell number, Type used_as) {
  // Zero is the same word in every type.
  if (current_ == nullptr || current_->loans_.empty() || number.word() == 0) return;
  for (const auto& [key, loan] : current_->loans_) {
    const auto [storage, passed, taken] = key;
    if (number.is_half() && passed == Type::double_precision) throw Halt{loan.cause()};
    const auto is_read_so = [&](Type type) {
      // The parts of a long number are read as REALs, and a LOGICAL as an INTEGER.
      return type == used_as || used_as == (words_in(type) == 1 ? Type::integer : Type::real);
    };
    if (is_read_so(passed) == is_read_so(taken)) continue;
    if (loan.first.bits == number.bits ||
        std::ranges::find(storage->own, number.bits, &Cell::bits) != storage->own.end()) {
      throw Halt{loan.cause()};
    }
  }
}

}  // namespace deak72::processor
