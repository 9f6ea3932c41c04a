#include "read/draft.hpp"

#include <fmt/format.h>

#include <cmath>

namespace deak72::modern {
namespace {

std::optional<int> find_in(const std::unordered_map<std::string, int>& indices,
                           std::string_view name) {
  const auto found = indices.find(std::string(name));
  return found == indices.end() ? std::nullopt : std::optional(found->second);
}

bool looks_like_mps(std::string_view text, const std::filesystem::path& path) {
  while (!text.empty()) {
    const std::vector<std::string_view> words = words_of(take_line(text));
    if (words.empty() || words[0].starts_with('*')) continue;
    const std::string first = lower_case(words[0]);
    if (first == "name" || first == "rows" || first == "objsense") return true;
    if (first.starts_with('\\') || first.starts_with('/') || first.starts_with("min") ||
        first.starts_with("max") || words.back().ends_with(';'))
      return false;
    break;
  }
  return extension_of(path) != ".lp";
}

}  // namespace

int Draft::variable(std::string_view name, std::size_t line) {
  const auto [place, is_new] = variables_.try_emplace(std::string(name), model.variables.size());
  if (is_new) {
    model.variables.push_back({place->first});
    origins.push_back({line});
  }
  if (model.variables.size() > kMaxRowsOrVariables)
    throw Unplaced("it is past the limit of a million variables");
  return place->second;
}

void Draft::add_cost(const Term& term) {
  model.variables[term.variable].cost += term.coefficient;
  origins[term.variable].is_in_objective = true;
}

std::optional<int> Draft::find_variable(std::string_view name) const {
  return find_in(variables_, name);
}

void Draft::add_random(const std::string& name) {
  if (find_variable(name))
    throw Unplaced(in_quotes(name) +
                   " is a variable of the linear program, so it cannot be random too");
  if (!random_.try_emplace(name, random_names.size()).second)
    throw Unplaced("two random quantities have the name " + in_quotes(name));
  random_names.push_back(name);
}

std::optional<int> Draft::find_random(std::string_view name) const {
  return find_in(random_, name);
}

int Draft::add_row(Row row) {
  const auto index = static_cast<int>(model.rows.size());
  if (!row.name.empty() && !rows_.try_emplace(row.name, index).second) {
    throw Unplaced("two rows have the name " + in_quotes(row.name));
  }
  // An MPS file counts its objective among the rows.
  if (model.rows.size() > kMaxRowsOrVariables)
    throw Unplaced("it is past the limit of a million rows");
  model.rows.push_back(std::move(row));
  return index;
}

std::optional<int> Draft::find_row(std::string_view name) const { return find_in(rows_, name); }

void Draft::refuse_integers(const std::vector<std::string>& names) {
  throw Unplaced(fmt::format(
      "integer, binary and semi-continuous variables are not supported: {}. To solve the "
      "relaxation, declare them continuous",
      first_few({names.begin(), names.end()})));
}

double Draft::limit(double value) {
  return std::abs(value) >= 1e20 ? std::copysign(kInfinity, value) : value;
}

Draft read_linear_program(const std::filesystem::path& path, const std::string& encoding) {
  const std::string text = with_plain_signs(read_text(path, encoding));
  return looks_like_mps(text, path) ? parse_mps(text, path.string())
                                    : parse_lp(text, path.string());
}

Model read_lp(const std::filesystem::path& path, Notes* notes, const std::string& encoding) {
  Draft draft = read_linear_program(path, encoding);
  if (notes != nullptr) notes->insert(notes->end(), draft.notes.begin(), draft.notes.end());
  return std::move(draft.model);
}

}  // namespace deak72::modern
