// A model while it is being read, with its variables and rows by name.
#pragma once

#include <unordered_map>

#include "read/text.hpp"

namespace deak72::modern {

/// A fault whose place in the file is added by whoever knows it.
class Unplaced : public InputError {
 public:
  using InputError::InputError;
};

class Draft {
 public:
  /// What the text says of a variable, beyond its numbers.
  struct Origin {
    std::size_t line = 0;          ///< Where an LP file first has it.
    bool is_in_objective = false;  ///< Even at a cost of 0.
    bool is_declared = false;      ///< As a column of an MPS file is.
  };

  /// Its index; a new name makes a new variable.
  int variable(std::string_view name, std::size_t line = 0);
  void add_cost(const Term& term);
  std::optional<int> find_variable(std::string_view name) const;

  /// A name that stands for a random quantity, and so is no variable.
  void add_random(const std::string& name);
  std::optional<int> find_random(std::string_view name) const;

  /// A name may be empty, but may not come twice.
  int add_row(Row row);
  std::optional<int> find_row(std::string_view name) const;

  /// Refuses the first few by name.
  [[noreturn]] static void refuse_integers(const std::vector<std::string>& names);

  /// In these formats a size of 1e20 or more stands for no limit.
  static double limit(double value);

  Model model;
  std::vector<Origin> origins;
  std::vector<std::string> random_names;
  Notes notes;
  bool states_sense = false;

 private:
  std::unordered_map<std::string, int> variables_;
  std::unordered_map<std::string, int> rows_;
  std::unordered_map<std::string, int> random_;
};

template <class Named>
std::vector<std::string> names_of(const std::vector<Named>& items) {
  std::vector<std::string> names;
  names.reserve(items.size());
  for (const Named& item : items) names.push_back(item.name);
  return names;
}

Draft parse_mps(std::string_view text, const std::string& file_name);
Draft parse_lp(std::string_view text, const std::string& file_name);

/// An equality that a program wrote for a two-sided row becomes that row again.
Draft with_ranges_restored(Draft draft);

/// Either of the two, by what the file holds.
Draft read_linear_program(const std::filesystem::path& path, const std::string& encoding);

}  // namespace deak72::modern
