#include "cdf/cdf_keys.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <set>

namespace deak72::app {
namespace {

bool is_among(const std::string& word, std::string_view words) {
  return word.find(' ') == std::string::npos &&
         fmt::format(" {} ", words).find(" " + word + " ") != std::string::npos;
}

bool is_label(const std::string& key) {
  return key.starts_with('_') ||
         is_among(key, "id name label title case comment note notes description source tag tags");
}

/// By the names that SciPy, R and MATLAB use.
std::string advice_on(std::string key, std::string_view own) {
  for (char& c : key) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  std::erase_if(key, [](char c) { return c == '_' || c == '-' || c == '.' || c == ' '; });
  constexpr std::pair<const char*, const char*> kAdvice[] = {
      {"mean means mu loc location delta", "did you mean 'mean'?"},
      {"lower lowerlimit lowerlimits lowerbound low lo lb xl a", "did you mean 'lower'?"},
      {"upper upperlimit upperlimits upperbound high hi ub xu x b", "did you mean 'upper'?"},
      {"covariance cov sigma varcov", "did you mean 'covariance'?"},
      {"correlation corr cor rho r", "did you mean 'correlation'?"},
      {"sd std stdev scale var variance", "give 'covariance' for variances other than 1"},
      {"df dof nu", "the distribution is normal, not Student's t"},
      {"p probability prob level confidence", "did you mean 'p'?"},
      {"tails tail sides alternative", "did you mean 'tails'?"},
      {"size n dim", "did you mean 'size'?"},
      {"abserror relerror abseps releps tol tolerance maxwork maxpts seed gradient method",
       "options go on the command line"}};
  for (const auto& [keys, advice] : kAdvice) {
    const std::string meant(keys, std::string_view(keys).find(' '));
    const bool is_another_commands =
        is_among(meant, "upper lower p tails size") && !is_among(meant, own);
    if (is_among(key, keys) && !is_another_commands) return advice;
  }
  std::string listed;
  for (const char c : own) listed += c == ' ' ? std::string(", ") : std::string(1, c);
  return "the keys are " + listed + ", mean, correlation and covariance";
}

}  // namespace

modern::Notes notes_on_keys(const std::vector<std::string>& keys, std::string_view own) {
  constexpr std::size_t kMostNotes = 10;
  modern::Notes notes;
  std::set<std::string_view> seen;
  for (const std::string& key : keys) {
    const bool is_new = seen.insert(key).second;
    if (is_among(key, own) || is_among(key, "mean correlation covariance")) {
      if (!is_new) notes.push_back(fmt::format("the key '{}' comes twice; the last counts", key));
    } else if (is_new && !is_label(key)) {
      notes.push_back(fmt::format("the key '{}' is ignored; {}",
                                  modern::printable(key.substr(0, 60)), advice_on(key, own)));
    }
    if (notes.size() == kMostNotes) break;
  }
  return notes;
}

}  // namespace deak72::app
