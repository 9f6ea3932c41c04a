#include "read/misspelling.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

#include "read/likeness.hpp"

namespace deak72::modern {
namespace {

constexpr std::size_t kMostNotes = 5;

struct Use {
  int rows = 0;
  const Row* row = nullptr;  ///< The last of them.
};

class Proofreader {
 public:
  explicit Proofreader(const Model& model)
      : variables_(model.variables),
        uses_(variables_.size()),
        effort_left_(1000000 + 20 * static_cast<long>(variables_.size())) {
    for (const auto* rows : {&model.rows, &model.chance.rows}) {
      for (const Row& row : *rows) {
        for (const Term& term : row.terms) {
          Use& use = uses_[term.variable];
          if (use.row != &row) use = {use.rows + 1, &row};
        }
      }
    }
  }

  Notes read() {
    std::vector<std::size_t> odd;
    for (std::size_t j = 0; j < variables_.size(); ++j) {
      if (uses_[j].rows + (has_cost(j) ? 1 : 0) <= 1) odd.push_back(j);
    }
    if (odd.empty()) return {};
    // Where a name in a row and one in the objective differ, the objective's was typed first.
    std::stable_partition(odd.begin(), odd.end(), [&](std::size_t j) { return !has_cost(j); });
    for (std::size_t j = 0; j < variables_.size(); ++j) {
      const Spelling& spelling = spellings_.emplace_back(variables_[j].name);
      by_numbers_[spelling.numbers].push_back(j);
      by_look_[spelling.look].push_back(j);
    }
    Notes notes;
    std::vector<bool> is_named(variables_.size());
    for (const std::size_t j : odd) {
      if (notes.size() == kMostNotes || effort_left_ < 0) break;
      const std::optional<std::size_t> meant = is_named[j] ? std::nullopt : meant_by(j);
      if (!meant) continue;
      is_named[*meant] = true;
      notes.push_back(fmt::format("the variable {} is only in {}; did you mean {}?",
                                  in_quotes(variables_[j].name), place_of(j),
                                  in_quotes(variables_[*meant].name)));
    }
    return notes;
  }

 private:
  bool has_cost(std::size_t j) const { return variables_[j].cost != 0; }

  std::string place_of(std::size_t j) const {
    const Row* row = uses_[j].row;
    if (row == nullptr) return has_cost(j) ? "the objective" : "the bounds";
    return row->name.empty() ? "one row" : "the row " + in_quotes(row->name);
  }

  /// How odd it is that j is not k. Nothing, if there is no ground to think so.
  std::optional<Doubt> doubt_about(std::size_t j, std::size_t k) const {
    if (has_cost(j) && has_cost(k)) return {};
    const Row* row = uses_[j].row;
    // One has the cost and the other the rows, as if they were two halves of one variable.
    if (has_cost(j) ? uses_[k].rows > 0 : row != nullptr && has_cost(k) && uses_[k].rows == 0)
      return is_bounded(j) && has_cost(j) ? Doubt::slight : Doubt::strong;
    if (row == nullptr) return has_cost(j) ? std::nullopt : std::optional(Doubt::fair);
    if (is_bounded(j)) return {};
    // In an equality it may be a slack or a total. In an inequality it is of no use, or undoes it.
    return row->lower == row->upper ? Doubt::slight : Doubt::fair;
  }

  bool is_bounded(std::size_t j) const {
    return variables_[j].lower != 0 || variables_[j].upper != kInfinity;
  }

  bool share_a_row(std::size_t j, std::size_t k) {
    if (uses_[j].row == nullptr) return false;
    const std::vector<Term>& terms = uses_[j].row->terms;
    effort_left_ -= std::ssize(terms);
    return std::any_of(terms.begin(), terms.end(),
                       [k](const Term& term) { return term.variable == static_cast<int>(k); });
  }

  std::optional<std::size_t> meant_by(std::size_t j) {
    const Spelling& spelling = spellings_[j];
    for (const std::size_t k : by_look_[spelling.look]) {
      if (--effort_left_ < 0) return {};
      if (k != j && doubt_about(j, k) && !share_a_row(j, k)) return k;
    }
    std::vector<std::size_t> near;
    for (const std::size_t k : by_numbers_[spelling.numbers]) {
      if (--effort_left_ < 0) return {};
      if (is_slip(spelling, spellings_[k], Doubt::fair) ||
          (doubt_about(j, k) == Doubt::strong && is_slip(spelling, spellings_[k], Doubt::strong)))
        near.push_back(k);
    }
    std::optional<std::size_t> meant;
    for (const std::size_t k : near) {
      const std::optional<Doubt> doubt = doubt_about(j, k);
      // With several names so near, it is more likely one of a family.
      if (!doubt || (near.size() > 1 && doubt != Doubt::strong) || effort_left_ < 0) continue;
      if (!is_slip(spelling, spellings_[k], *doubt) || share_a_row(j, k)) continue;
      if (meant) return {};
      meant = k;
    }
    return meant;
  }

  const std::vector<Variable>& variables_;
  std::vector<Use> uses_;
  std::vector<Spelling> spellings_;
  std::unordered_map<std::string, std::vector<std::size_t>> by_numbers_;
  std::unordered_map<std::string, std::vector<std::size_t>> by_look_;
  long effort_left_;  ///< Keeps the time linear, however many names are alike.
};

}  // namespace

Notes notes_on_misspellings(const Model& model) { return Proofreader(model).read(); }

}  // namespace deak72::modern
