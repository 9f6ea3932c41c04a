#include "read/loose_variables.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <unordered_map>

#include "deak72/modern/normal.hpp"
#include "read/slips.hpp"

namespace deak72::modern {
namespace {

class Proofreader {
 public:
  explicit Proofreader(const Draft& draft)
      : draft_(draft), variables_(draft.model.variables), uses_(variables_.size()) {
    for (const Variable& variable : variables_)
      rest_.push_back(std::max(variable.lower, std::min(0.0, variable.upper)));
    for (const Row& row : draft.model.rows) count(row, {});
    const Chance& chance = draft.model.chance;
    for (std::size_t i = 0; i < chance.rows.size(); ++i)
      count(chance.rows[i], std::sqrt(chance.covariance[i][i]));
  }

  std::optional<DoubtfulVariable> read() {
    // A slip in the objective leaves the true name without a cost, in however many rows it is.
    bool has_stray_cost = false;
    for (std::size_t j = 0; j < variables_.size(); ++j) has_stray_cost |= is_only_a_cost(j);
    for (std::size_t j = 0; j < variables_.size(); ++j) {
      if (draft_.origins[j].is_in_objective || (uses_[j].rows > 1 && !has_stray_cost)) continue;
      const std::optional<std::size_t> meant = meant_by(j);
      if (meant || frees_its_row(j)) return DoubtfulVariable{j, cause(j, meant)};
    }
    return {};
  }

 private:
  /// All but the count are of the last row that has the variable.
  struct Use {
    int rows = 0;
    const Row* row = nullptr;
    std::optional<double> sd;  ///< Of a chance row.
    double value_at_rest = 0;
    double coefficient = 0;
  };

  void count(const Row& row, std::optional<double> sd) {
    const double value_at_rest = row.value_at(rest_);
    for (const Term& term : row.terms) {
      Use& use = uses_[term.variable];
      if (use.row != &row) use = {use.rows + 1, &row, sd, value_at_rest};
      use.coefficient += term.coefficient;
    }
  }

  bool is_only_a_cost(std::size_t j) const { return variables_[j].cost != 0 && uses_[j].rows == 0; }

  /// Whether it alone can make a chance row hold, with the other variables at rest.
  bool frees_its_row(std::size_t j) const {
    const auto& [rows, row, sd, at_rest, coefficient] = uses_[j];
    if (rows != 1 || !sd || coefficient == 0) return false;
    const double down = coefficient * (variables_[j].lower - rest_[j]);
    const double up = coefficient * (variables_[j].upper - rest_[j]);
    const double least = at_rest + std::min(down, up);
    const double most = at_rest + std::max(down, up);
    const double margin = *sd * normal_quantile(draft_.model.chance.probability);
    const double lower = row->lower + margin;
    const double upper = row->upper - margin;
    if (std::isinf(lower) != std::isinf(upper) && (most == upper || least == lower)) return true;
    return lower <= upper && (at_rest < lower ? most >= lower : at_rest > upper && least <= upper);
  }

  /// How like k's name j's must be, if it can be a slip for k at all.
  std::optional<Likeness> likeness_needed(std::size_t j, std::size_t k) {
    const Row* row = uses_[j].row;
    // One has the cost and the other the rows, as two halves of one variable would.
    const bool are_halves = is_only_a_cost(k) && row != nullptr;
    if (j == k || (!are_halves && (uses_[j].rows > 1 || draft_.origins[j].is_declared))) return {};
    if (row == nullptr) return Likeness::one_letter;
    effort_left_ -= std::ssize(row->terms);
    if (std::ranges::count(row->terms, static_cast<int>(k), &Term::variable) > 0) return {};
    // A slack, a total or a free supply has a part to play. In an inequality, a variable without
    // bounds is of no use, or undoes the row.
    const bool has_a_part = uses_[j].rows > 1 || row->lower == row->upper ||
                            variables_[j].lower != 0 || variables_[j].upper != kInfinity;
    if (has_a_part) return Likeness::close;
    return are_halves ? Likeness::two_letters : Likeness::one_letter;
  }

  void index_names() {
    for (std::size_t j = 0; j < variables_.size(); ++j) {
      const Spelling& spelling = spellings_.emplace_back(variables_[j].name);
      by_numbers_[spelling.numbers].push_back(j);
      by_look_[spelling.look].push_back(j);
      ++by_shape_[shape_of(variables_[j].name)];
    }
  }

  static std::string shape_of(std::string name) {
    std::ranges::replace_if(name, is_digit, '0');
    return name;
  }

  /// x2 for x22 or x23, unless another name shows that the numbering runs to so many digits.
  std::optional<std::size_t> without_stray_digit(std::size_t j) {
    constexpr std::string_view kKeys = "1234567890987654321";
    constexpr std::size_t kLongestName = 255;
    const std::string& name = variables_[j].name;
    if (name.size() > kLongestName || by_shape_[shape_of(name)] > 1) return {};
    for (std::size_t at = 1; at < name.size(); ++at) {
      const bool is_doubled = is_digit(name[at]) && name[at] == name[at - 1];
      if (!is_doubled && kKeys.find(name.substr(at - 1, 2)) == std::string_view::npos) continue;
      const std::optional<int> k = draft_.find_variable(std::string(name).erase(at, 1));
      const std::optional<Likeness> needed = k ? likeness_needed(j, *k) : std::nullopt;
      if (needed && (is_doubled || needed != Likeness::close)) return k;
    }
    return {};
  }

  std::optional<std::size_t> meant_by(std::size_t j) {
    if (spellings_.empty()) index_names();
    const Spelling& spelling = spellings_[j];
    for (const std::size_t k : by_look_[spelling.look]) {
      if (--effort_left_ < 0) return {};
      if (likeness_needed(j, k)) return k;
    }
    std::optional<std::size_t> meant;
    for (const std::size_t k : by_numbers_[spelling.numbers]) {
      if (--effort_left_ < 0) return {};
      if (!has_slip_in_a_word(spelling, spellings_[k], Likeness::two_letters)) continue;
      const std::optional<Likeness> needed = likeness_needed(j, k);
      if (!needed || !has_slip_in_a_word(spelling, spellings_[k], *needed)) continue;
      // With several names so near, it is one of a family.
      if (meant) return {};
      meant = k;
    }
    return meant ? meant : without_stray_digit(j);
  }

  std::string cause(std::size_t j, std::optional<std::size_t> meant) const {
    const std::string& name = variables_[j].name;
    const Row* row = uses_[j].row;
    std::string text = fmt::format("the variable {} has no cost", in_quotes(name));
    if (meant && is_only_a_cost(*meant)) {
      text += fmt::format(", and {} is only in the objective", in_quotes(variables_[*meant].name));
    } else if (row == nullptr) {
      text += " and is only in the bounds";
    } else {
      text +=
          " and is only in " + (row->name.empty() ? "one row" : "the row " + in_quotes(row->name));
    }
    if (frees_its_row(j)) text += ", so a chance row would hold for nothing";
    std::vector<std::string> others = names_of(variables_);
    others[j].clear();
    const std::string hint = meant ? "; did you mean " + in_quotes(variables_[*meant].name) + "?"
                                   : suggestion(name, others);
    return fmt::format("{}{} If it is meant, {}", text, hint.empty() ? "." : hint,
                       draft_.origins[j].is_declared
                           ? "give its column a 0 in the objective's row"
                           : fmt::format("add + 0 {} to the objective", name));
  }

  const Draft& draft_;
  const std::vector<Variable>& variables_;
  std::vector<Use> uses_;
  Vector rest_;  ///< The plan that is nearest to doing nothing.
  std::vector<Spelling> spellings_;
  std::unordered_map<std::string, std::vector<std::size_t>> by_numbers_;
  std::unordered_map<std::string, std::vector<std::size_t>> by_look_;
  std::unordered_map<std::string, int> by_shape_;
  /// It keeps the time linear, however many names are alike.
  long effort_left_ = 1000000 + 20 * std::ssize(variables_);
};

}  // namespace

std::optional<DoubtfulVariable> find_doubtful_variable(const Draft& draft) {
  return Proofreader(draft).read();
}

}  // namespace deak72::modern
