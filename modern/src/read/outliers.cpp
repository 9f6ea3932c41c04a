// Cells that are far outside their columns.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "read/observations.hpp"

namespace deak72::modern {
namespace {

/// -999, 9999.9 and the like, or the end of some type's range.
bool looks_like_a_code(double value) {
  const double size = std::abs(value);
  constexpr double kLargestSize = 1e20;
  if (size >= kLargestSize || size == 32767 || size == 32768 || value == -999.25) return true;
  if (size < 9.9 || value == 9.9 || (value > 0 && value < 99.9)) return false;
  const double short_of_a_power = std::pow(10, std::ceil(std::log10(size))) - size;
  return std::ranges::any_of(std::array{1.0, 0.1, 0.01, 0.001},
                             [&](double unit) { return std::abs(short_of_a_power - unit) < 1e-7; });
}

/// The values beyond which a cell is too far out for a normal column.
struct Fences {
  explicit Fences(Vector values, double least_spans = 3) {
    constexpr std::size_t kFewest = 5;
    if (values.size() < kFewest) return;
    // The middle 70 % spans two deviations of a normal column, so 3 spans end at seven. In a
    // short column that span is itself unsure.
    const auto outer = static_cast<long>(std::max<std::size_t>(1, values.size() * 15 / 100));
    const double spans = least_spans + 25.0 / static_cast<double>(values.size());
    std::nth_element(values.begin(), values.begin() + outer, values.end());
    const double low = values[outer];
    std::nth_element(values.begin(), values.end() - 1 - outer, values.end());
    const double high = *(values.end() - 1 - outer);
    if (high == low) return;
    lower = low - spans * (high - low);
    upper = high + spans * (high - low);
  }

  bool excludes(double value) const { return value < lower || value > upper; }

  double lower = -kInfinity;
  double upper = kInfinity;
};

/// The least of the values that are too large to belong, or infinity. A long tail thins out by
/// degrees, so an outlier must also lie beyond a leap, and be far out on a logarithmic scale.
double least_high_outlier(Vector values) {
  // In multiples of the distance from the median to the value before the leap.
  constexpr double kLeap = 4;
  constexpr double kLeapIfSkewed = 20;
  constexpr double kSkewed = 3;    // One tail is this many times as long as the other.
  constexpr double kLogSpans = 2;  // Five deviations of a lognormal column.
  double fence = Fences(values).upper;
  if (std::ranges::max(values) <= fence) return kInfinity;
  std::ranges::sort(values);
  if (values.front() >= 0) {
    Vector logarithms;
    for (const double value : values) {
      if (value > 0) logarithms.push_back(std::log(value));
    }
    fence = std::max(fence, std::exp(Fences(logarithms, kLogSpans).upper));
  }
  const double median = values[values.size() / 2];
  for (std::size_t i = values.size() / 2 + 1; i < values.size(); ++i) {
    const double tail = values[i - 1] - median;
    const double leap = tail > kSkewed * (median - values.front()) ? kLeapIfSkewed : kLeap;
    if (values[i] > fence && values[i] - median > leap * tail) return values[i];
  }
  return kInfinity;
}

double greatest_low_outlier(Vector values) {
  for (double& value : values) value = -value;
  return -least_high_outlier(std::move(values));
}

Vector values_of(const Observations& observations, std::size_t column) {
  Vector values;
  values.reserve(observations.rows.size());
  for (const std::size_t row : observations.rows) {
    if (!std::isnan(observations.columns[column][row]))
      values.push_back(observations.columns[column][row]);
  }
  return values;
}

/// The first of some cells, and how many there are.
struct Tally {
  void add(const Observations& observations, std::size_t row, std::size_t column) {
    if (count++ == 0) first = observations.describe(row, column);
  }
  std::string text() const {
    return count == 1 ? first : fmt::format("{}, like {} more,", first, count - 1);
  }

  std::size_t count = 0;
  std::string first;
};

/// A whole number below 0, such as -1, where nothing else is below 0 or near it.
std::optional<double> lone_negative(Vector values) {
  const double least = values.empty() ? 0 : std::ranges::min(values);
  const std::size_t times = std::erase(values, least);
  if (least >= 0 || least != std::floor(least) || values.size() < 2) return {};
  const auto [next, most] = std::ranges::minmax(values);
  const bool is_apart = next - least > (most - next) / 2 || (times > 1 && next - least > 2);
  return next >= 0 && is_apart ? std::optional(least) : std::nullopt;
}

/// A whole number far beyond all the rest of its column, as a flood in the first row hardly is.
bool starts_with_a_name(const Observations& observations, std::size_t column) {
  constexpr double kFarBeyond = 20;
  const Cell& first = observations.cell(observations.rows[0], column);
  if (!first.number || !has_only_digits(first.text)) return false;
  const Vector values = values_of(observations, column);
  return Fences(values).excludes(values[0]) &&
         std::all_of(values.begin() + 1, values.end(), [&](double value) {
           return kFarBeyond * std::abs(value) < values[0] || looks_like_a_code(value);
         });
}

}  // namespace

bool clear_missing_codes(Observations& observations, Notes& notes) {
  Tally codes;
  for (std::size_t j = 0; j < observations.columns.size(); ++j) {
    Vector others = values_of(observations, j);
    if (std::erase_if(others, looks_like_a_code) == 0 || others.size() < 2) continue;
    const auto [least, most] = std::ranges::minmax(others);
    const Fences fences(std::move(others));
    const double range = most - least;
    for (const std::size_t row : observations.rows) {
      double& value = observations.columns[j][row];
      const bool is_far =
          fences.excludes(value) && (value < least - range || value > most + 2 * range);
      if (!looks_like_a_code(value) || !(is_far || (value <= -99 && least >= 0))) continue;
      codes.add(observations, row, j);
      value = std::numeric_limits<double>::quiet_NaN();
    }
  }
  if (codes.count > 0)
    observations.note(notes, codes.text() + " is taken as a code for a missing value");
  return codes.count > 0;
}

void leave_out_more_header(Observations& observations, Notes& notes) {
  std::vector<std::size_t>& rows = observations.rows;
  std::vector<std::string_view> names;
  for (std::size_t j = 0; j < observations.columns.size(); ++j) {
    if (!starts_with_a_name(observations, j)) return;
    names.emplace_back(observations.cell(rows[0], j).text);
  }
  if (names.size() < 2) return;
  observations.note(notes, fmt::format("{} is taken to name the columns, and is no sample: {}",
                                       observations.lines_of({rows[0]}), first_few(names)));
  rows.erase(rows.begin());
  // Units may follow.
  while (numbers_in(observations.sheet.records[rows[0]]) == 0) rows.erase(rows.begin());
}

void note_outliers(const Observations& observations, Notes& notes) {
  Tally outliers;
  for (std::size_t j = 0; j < observations.columns.size(); ++j) {
    const Vector values = values_of(observations, j);
    const double high = least_high_outlier(values);
    const double low = greatest_low_outlier(values);
    const std::optional<double> negative = lone_negative(values);
    const auto [least, most] = std::ranges::minmax(values);
    for (const std::size_t row : observations.rows) {
      const double value = observations.columns[j][row];
      const bool may_be_code = (value == least || value == most) && std::abs(value) >= 999 &&
                               least < most && looks_like_a_code(value) && value != 999;
      if (value <= low || value >= high || value == negative || may_be_code)
        outliers.add(observations, row, j);
    }
  }
  if (outliers.count > 0) {
    observations.note(
        notes,
        outliers.text() +
            " is far from the other values, but was kept. If it is a name, a summary, a code for a "
            "missing value or a number that has lost its thousands, mend or remove it");
  }
}

}  // namespace deak72::modern
