#include "model/figures.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace deak72::app {

std::string plain_number(double value, int digits) {
  constexpr double kLargestExact = 1e15;
  const std::string text = fmt::format("{:.{}g}", value + 0.0, digits);
  const bool is_large = text.find("e+") != std::string::npos && std::abs(value) < kLargestExact;
  return is_large ? fmt::format("{:.0f}", value) : text;
}

std::string plain_probability(double value) {
  if (value < 1e-3) return plain_number(value, 3);
  const double nines = value < 1 ? -std::log10(1 - value) : 0;
  return fmt::format("{:.{}f}", value, std::clamp(static_cast<int>(nines) + 2, 4, 8));
}

std::string plain_minutes(double seconds) { return fmt::format("{:.1f}", seconds / 60); }

std::string cell(const Json& object, const std::string& key, int digits) {
  const auto found = object.find(key);
  if (found == object.end() || found->is_null()) return "";
  if (found->is_string()) return found->get<std::string>();
  if (!found->is_number_float()) return found->dump();
  const double value = found->get<double>();
  if (!std::isfinite(value)) return "";
  if (key.ends_with("probability")) return plain_probability(value);
  return key == "p" ? fmt::format("{}", value) : plain_number(value, digits);
}

benchmarks::Table table_of(const std::string& id, const Json& objects,
                           std::vector<std::string> keys) {
  std::erase_if(keys, [&](const std::string& key) {
    return std::ranges::all_of(objects,
                               [&](const Json& object) { return cell(object, key).empty(); });
  });
  benchmarks::Table table{id, "", keys, {}};
  for (std::string& column : table.columns) std::replace(column.begin(), column.end(), '_', ' ');
  for (const Json& object : objects) {
    std::vector<std::string>& row = table.rows.emplace_back();
    for (const std::string& key : keys)
      row.push_back(cell(object, key, key == "objective" || key == "bound" ? 7 : 5));
  }
  return table;
}

}  // namespace deak72::app
