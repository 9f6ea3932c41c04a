// The objective, rows and bounds of a model file, as people write them. Faults are Unplaced.
#pragma once

#include "read/names.hpp"

namespace deak72::modern {

struct WrittenRow {
  Row row;
  /// The constant written on the limit's side of a one-sided row.
  double right_side = 0;
  /// An infinite limit may have been written, or left out.
  bool states_lower = false;
  bool states_upper = false;
  std::vector<Term>
      random;  ///< Beside the row's terms, by their place among the random quantities.
  /// The constant and the random terms that were written on the side of the row's own terms.
  double own_constant = 0;
  std::vector<Term> own_random{};
};

class Algebra {
 public:
  Algebra(Draft& draft, NameReader& names) : draft_(draft), names_(names) {}

  void read_objective(std::string_view text);
  Row read_fixed_row(std::string_view text);
  WrittenRow read_chance_row(std::string_view text);
  /// Declares a random quantity. It must be one name.
  void read_random(std::string_view text);
  void read_bound(std::string_view text);

  /// 2e1 is twenty, but where there is a variable e1 it might have been meant as 2 e1. To be called
  /// when all the variables are known.
  void refuse_ambiguous_numbers() const;

 private:
  Draft& draft_;
  NameReader& names_;
  std::vector<std::string> with_exponent_;
};

}  // namespace deak72::modern
