#include "cdf/cdf_text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

namespace deak72::app {
namespace {

/// The digits that its error leaves, but only enough of them to tell it from 1.
std::string true_digits(double value, double error) {
  constexpr double kUsualDigits = 6;
  const double to_tell_from_one = std::max(kUsualDigits, 3 - std::log10(1 - value));
  const double known = error > 0 && value > 0 ? std::log10(value / error) + 1.5 : 15;
  const double digits = std::clamp(std::min(to_tell_from_one, known), 3.0, 15.0);
  return fmt::format("{:.{}g}", value, static_cast<int>(digits));
}

std::string time_in_1972(double seconds) {
  if (seconds < 100) return fmt::format("{:.3g} s", seconds);
  if (seconds < 6000) return fmt::format("{:.3g} min", seconds / 60);
  return fmt::format("{:.1f} h", seconds / 3600);
}

}  // namespace

std::string cdf_line(const Json& fields, bool complement) {
  const char* const key = complement ? "complement" : "probability";
  const bool is_of_1972 = fields.contains("cdc_seconds");
  std::string line = fmt::format("{} {}", key, with_error(fields[key], fields["error"]));
  if (is_of_1972) line += " (3 standard errors)";
  const double logarithm = fields["log_probability"];
  if (fields["probability"] < 1e-290 && std::isfinite(logarithm))
    line += "  logarithm " + with_error(logarithm, fields.value("log_error", 0.0));
  if (fields["converged"] == false) line += "  (not converged: short of the accuracy asked for)";
  if (is_of_1972) {
    line += fmt::format("  in {:.3g} s on the CDC 3300  true value {}",
                        fields["cdc_seconds"].get<double>(),
                        true_digits(fields["true_probability"], fields["true_error"]));
  }
  if (fields.contains("gradient")) {
    line +=
        fmt::format("  gradient {:.6g}", fmt::join(fields["gradient"].get<modern::Vector>(), " "));
  }
  return line + "\n";
}

std::string cdf_table_head(const modern::CdfResult& truth) {
  return fmt::format(
      "The true value, by today's method, is {}.\n\n{:<21} {:>7} {:>10} {:>8} {:>10} {:>10}\n",
      true_digits(truth.probability, truth.error), "method", "points", "estimate", "+-",
      "true error", "1972 time");
}

std::string cdf_table_row(const CdfAnswer& answer, const modern::CdfResult& truth) {
  const Json& fields = answer.fields;
  const bool is_of_1972 = answer.method.estimator.has_value();
  const double probability = fields["probability"];
  std::string remarks = answer.why_missed.empty() ? "" : "  missed";
  if (fields["converged"] == false) {
    remarks += is_of_1972 ? fmt::format("  stopped after {} points", fields["points"].get<int>())
                          : "  not converged";
  }
  return fmt::format("{:<21} {:>7} {:>#10.4g} {:>8.2g} {:>+10.2g} {:>10}{}\n",
                     method_in_words(answer.method),
                     is_of_1972 ? std::to_string(answer.method.points) : "-", probability,
                     fields["error"].get<double>(), probability - truth.probability,
                     is_of_1972 ? time_in_1972(fields["cdc_seconds"]) : "-", remarks);
}

std::string cdf_legend() {
  return "The +- of a 1972 estimate is three standard errors, judged from its own points.\n"
         "It should reach the true value 997 times in 1,000, but it cannot allow for\n"
         "probability in places where no point landed.\n";
}

modern::Notes notes_on_misses(const std::vector<CdfAnswer>& answers) {
  modern::Notes notes;
  for (auto first = answers.begin(); first != answers.end();) {
    const auto last = std::find_if(first, answers.end(), [&](const CdfAnswer& other) {
      return other.method.name != first->method.name || other.why_missed != first->why_missed;
    });
    if (!first->why_missed.empty()) {
      std::vector<int> points;
      for (auto answer = first; answer != last; ++answer) points.push_back(answer->method.points);
      notes.push_back(
          fmt::format("the true value, {}, is outside the error of {} with --points {}. {}",
                      true_digits(first->fields["true_probability"], first->fields["true_error"]),
                      method_in_words(first->method), fmt::join(points, ","), first->why_missed));
    }
    first = last;
  }
  return notes;
}

}  // namespace deak72::app
