// Models from text and back, for the tests of the readers.
#pragma once

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>

#include "read/model_file.hpp"

namespace deak72::modern::test {

inline Model model_in(const std::string& text) {
  Notes notes;
  return parse_model(Document(decode_text(text, "m.toml"), "m.toml"), notes, {});
}

/// Its notes, a line each.
inline std::string notes_on(const std::string& text) {
  Notes notes;
  parse_model(Document(text, "m.toml"), notes, {});
  return fmt::format("{}", fmt::join(notes, "\n"));
}

inline std::string describe(const Model& model, const Row& row) {
  std::map<std::string, double> sums;
  for (const Term& term : row.terms) sums[model.variables[term.variable].name] += term.coefficient;
  std::string text = fmt::format("{}: {} <=", row.name, row.lower + 0.0);
  for (const auto& [name, sum] : sums) text += sum == 0 ? "" : fmt::format(" {:+} {}", sum, name);
  return text + fmt::format(" <= {}\n", row.upper + 0.0);
}

/// The same for the same model, in whatever order its variables and terms came.
inline std::string describe(const Model& model) {
  std::map<std::string, std::string> variables;
  for (const Variable& v : model.variables) {
    variables[v.name] = fmt::format("{} costs {} in [{}, {}]\n", v.name, v.cost + 0.0,
                                    v.lower + 0.0, v.upper + 0.0);
  }
  std::string text =
      fmt::format("{} {}\n", model.sense == Sense::minimize ? "min" : "max", model.constant + 0.0);
  for (const auto& entry : variables) text += entry.second;
  for (const Row& row : model.rows) text += describe(model, row);
  for (const Row& row : model.chance.rows) text += "chance " + describe(model, row);
  return text;
}

}  // namespace deak72::modern::test
