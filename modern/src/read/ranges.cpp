// Programs that cannot write l <= e <= u write an equality with a bounded variable of its own.
#include <algorithm>
#include <cmath>

#include "read/draft.hpp"

namespace deak72::modern {
namespace {

/// glpsol calls it ~r_1. CPLEX puts Rg before the row's name, or before c1 if it has none.
bool is_named_for(std::string_view variable, std::string_view row) {
  if (variable.starts_with("~r_")) return true;
  if (!variable.starts_with("Rg")) return false;
  variable.remove_prefix(2);
  const bool is_numbered = variable.size() > 1 && (variable[0] == 'c' || variable[0] == 'R') &&
                           std::all_of(variable.begin() + 1, variable.end(), is_digit);
  return row.empty() ? is_numbered : variable == row;
}

}  // namespace

Draft with_ranges_restored(Draft draft) {
  const std::vector<Variable>& variables = draft.model.variables;
  std::vector<int> uses(variables.size());
  for (const Row& row : draft.model.rows) {
    for (const Term& term : row.terms) ++uses[term.variable];
  }
  std::vector<bool> is_range(variables.size());
  for (Row& row : draft.model.rows) {
    if (row.lower != row.upper) continue;
    const auto term = std::find_if(row.terms.begin(), row.terms.end(), [&](const Term& t) {
      const Variable& v = variables[t.variable];
      return std::abs(t.coefficient) == 1 && uses[t.variable] == 1 && v.cost == 0 &&
             v.lower <= v.upper && is_named_for(v.name, row.name);
    });
    if (term == row.terms.end()) continue;
    const Variable& range = variables[term->variable];
    is_range[term->variable] = true;
    row.lower += term->coefficient < 0 ? range.lower : -range.upper;
    row.upper += term->coefficient < 0 ? range.upper : -range.lower;
    row.terms.erase(term);
  }
  if (std::find(is_range.begin(), is_range.end(), true) == is_range.end()) return draft;

  Draft result;
  result.model = {{}, {}, {}, draft.model.sense, draft.model.constant};
  result.notes = std::move(draft.notes);
  result.states_sense = draft.states_sense;
  std::vector<int> index(variables.size());
  for (std::size_t j = 0; j < variables.size(); ++j) {
    if (is_range[j]) continue;
    index[j] = result.variable(variables[j].name);
    result.model.variables.back() = variables[j];
    result.origins.back() = draft.origins[j];
  }
  for (Row& row : draft.model.rows) {
    for (Term& term : row.terms) term.variable = index[term.variable];
    result.add_row(std::move(row));
  }
  return result;
}

}  // namespace deak72::modern
