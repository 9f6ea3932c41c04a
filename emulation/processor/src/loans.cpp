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

void Loans::check(Cell number, Type used_as) {
  // Zero is the same word in every type.
  if (current_ == nullptr || current_->loans_.empty() || number.word() == 0) return;
  for (const auto& [key, loan] : current_->loans_) {
    const auto [storage, passed, taken] = key;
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
