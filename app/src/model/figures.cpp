#include "model/figures.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace deak72::app {

std::string plain_number(std::optional<double> value, int digits) {
  constexpr double kLargestExact = 1e15;
  if (!value || !std::isfinite(*value)) return "";
  const std::string text = fmt::format("{:.{}g}", *value + 0.0, digits);
  const bool is_large = text.find("e+") != std::string::npos && std::abs(*value) < kLargestExact;
  return is_large ? fmt::format("{:.0f}", *value) : text;
}

std::string plain_probability(double value) {
  if (!(value >= 1e-3)) return plain_number(value, 3);
  const double nines = value < 1 ? -std::log10(1 - value) : 0;
  return fmt::format("{:.{}f}", value, std::clamp(static_cast<int>(nines) + 2, 4, 8));
}

std::string plain_p(double p) { return fmt::format("{}", p); }

std::string plain_minutes(double seconds) { return fmt::format("{:.1f}", seconds / 60); }

std::string counted(std::size_t count, const char* noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string objective_of(const Answer& answer) {
  return answer.plan ? plain_number(answer.plan->objective) : "";
}

std::string probability_of(const Answer& answer) {
  return answer.plan ? plain_probability(answer.plan->probability) : "";
}

std::string samples_held_of(const Answer& answer) {
  return answer.plan ? plain_number(answer.plan->samples_held, 4) : "";
}

std::string minutes_of(const Answer& answer) {
  return answer.runs ? plain_minutes(answer.runs->shown().summary.cdc_seconds.central) : "";
}

std::string heading_of(const Answer& answer) {
  if (!answer.program) return "today";
  return answer.program == legacy::Program::algol ? "ALGOL" : "FORTRAN";
}

benchmarks::Table without_empty_columns(benchmarks::Table table) {
  for (auto j = std::ssize(table.columns) - 1; j >= 0; --j) {
    if (!std::ranges::all_of(table.rows, [j](const auto& row) { return row[j].empty(); })) continue;
    table.columns.erase(table.columns.begin() + j);
    for (std::vector<std::string>& row : table.rows) row.erase(row.begin() + j);
  }
  return table;
}

}  // namespace deak72::app
