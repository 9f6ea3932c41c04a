#include "lab/assumed_values.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <sstream>

#include "deak72/benchmarks/bridge.hpp"
#include "modern/number.hpp"

namespace deak72::benchmarks {
namespace {

/// Empty unless all of the text is finite numbers, with commas between them.
modern::Vector numbers_between_commas(const std::string& text) {
  modern::Vector numbers;
  std::istringstream items(text + ',');
  for (std::string item; std::getline(items, item, ',');) {
    const std::optional<double> number = modern::to_number(item);
    if (!number) return {};
    numbers.push_back(*number);
  }
  return numbers;
}

/// Why the 1972 method cannot start there in some row of the table for p; empty if it can.
std::string objection_to_start(const modern::Vector& start, double p) {
  for (const Published& row : kPublished) {
    if (row.p != p) continue;
    try {
      to_legacy(paper_model(row.p, row.r), start);
    } catch (const modern::InputError& error) {
      return fmt::format("in the row for p = {} and r = {}, {}", row.p, row.r, error.what());
    }
  }
  return "";
}

}  // namespace

double number_in(const std::string& text, const Interval& allowed) {
  const modern::Vector numbers = numbers_between_commas(text);
  const double from = allowed.above.value_or(allowed.at_least.value_or(-modern::kInfinity));
  const double to = allowed.below.value_or(allowed.at_most.value_or(modern::kInfinity));
  if (numbers.size() == 1 && numbers[0] >= from && numbers[0] <= to &&
      numbers[0] != allowed.above && numbers[0] != allowed.below)
    return numbers[0];
  throw std::invalid_argument(fmt::format("it needs a number that is {} {} and {} {}",
                                          allowed.above ? "above" : "at least", from,
                                          allowed.below ? "below" : "at most", to));
}

Meaning meaning_in(const std::string& text) {
  constexpr std::string_view kEnd = "-sigma";
  for (const std::string_view kind : {"absolute-", "relative-"}) {
    if (!text.starts_with(kind) || !text.ends_with(kEnd)) continue;
    const std::string sigmas = text.substr(kind.size(), text.size() - kind.size() - kEnd.size());
    return {number_in(sigmas, {.above = 0, .at_most = 100}), kind == "absolute-"};
  }
  throw std::invalid_argument(
      "an error is written absolute-K-sigma or relative-K-sigma, for K standard deviations");
}

std::array<int, 3> points_in(const std::string& text) {
  constexpr double kLargestSample = 100000;
  const modern::Vector sizes = numbers_between_commas(text);
  const auto is_size = [](double n) { return n >= 1 && n <= kLargestSample && n == std::floor(n); };
  if (sizes.size() != 3 || !std::ranges::all_of(sizes, is_size))
    throw std::invalid_argument(
        fmt::format("the sample sizes are three whole numbers from 1 to {}, such as 250,1000,4000",
                    kLargestSample));
  return {static_cast<int>(sizes[0]), static_cast<int>(sizes[1]), static_cast<int>(sizes[2])};
}

Start start_in(const std::string& text) {
  constexpr double kFarthest = 1e6;
  const modern::Vector x = numbers_between_commas(text);
  if ((x.size() != 2 && x.size() != 4) || std::ranges::max(x) > kFarthest)
    throw std::invalid_argument(
        fmt::format("a start is two numbers up to {}, such as 2.5,1.5, or two for each of the "
                    "paper's tables, such as 2,1,2.3,1",
                    kFarthest));
  Start start{{x[0], x[1]}, {x[x.size() - 2], x.back()}};
  if (x.size() == 2 && !objection_to_start(x, kPublished.back().p).empty())
    start.second_table = kPaperStart;
  for (const double p : {kPublished.front().p, kPublished.back().p}) {
    if (const std::string objection = objection_to_start(start.at(p), p); !objection.empty())
      throw std::invalid_argument(objection);
  }
  return start;
}

int word_length_in(const std::string& text) {
  for (const int bits : legacy::kWordLengths) {
    if (text == std::to_string(bits)) return bits;
  }
  throw std::invalid_argument(
      fmt::format("the length is the bits of a number's fraction, and is one of {}. Without it the "
                  "CDC 3300's own word is used, whose fraction has 36",
                  fmt::join(legacy::kWordLengths, ", ")));
}

}  // namespace deak72::benchmarks
