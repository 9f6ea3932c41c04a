#include "cdf/cdf_keys.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <set>

#include "modern/edit_distance.hpp"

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

/// Each key, with its names in SciPy, R and MATLAB.
constexpr std::pair<std::string_view, const char*> kOtherNames[] = {
    {"mean", "mu loc location delta"},   {"lower", "low lo lb xl a"},
    {"upper", "high hi ub xu x b"},      {"covariance", "cov sigma varcov"},
    {"correlation", "corr cor rho r"},   {"p", "probability prob level confidence alpha"},
    {"tails", "tail sides alternative"}, {"size", "n dim"}};

/// What no key of ours can say.
constexpr std::pair<const char*, const char*> kNotSupported[] = {
    {"sd sds std stdev scale var variance variances",
     "give 'covariance' for variances other than 1"},
    {"df dof nu", "the distribution is normal, not Student's t"}};

/// In small letters, without the marks that part its words.
std::string plainly(std::string key) {
  for (char& c : key) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  std::erase_if(key, [](char c) { return c == '_' || c == '-' || c == '.' || c == ' '; });
  return key;
}

bool may_mean(const std::string& plain, std::string_view key, const char* other_names) {
  if (plain == key || is_among(plain, other_names)) return true;
  // A single letter is part of too many words.
  return key.size() > 1 &&
         (plain.find(key) != std::string::npos || modern::edit_distance(plain, key) == 1);
}

}  // namespace

modern::Notes check_keys(const std::vector<std::string>& keys, std::string_view own) {
  constexpr std::size_t kMostNotes = 10;
  const std::string known = fmt::format("{} mean correlation covariance", own);
  modern::Notes notes;
  std::set<std::string_view> seen;
  for (const std::string& key : keys) {
    const std::string shown = modern::printable(key.substr(0, 60));
    const bool is_new = seen.insert(key).second;
    if (is_among(key, known) && !is_new)
      throw modern::InputError(fmt::format("the key '{}' comes twice; keep one", shown));
    if (is_among(key, known) || is_label(key) || !is_new) continue;
    const std::string plain = plainly(shown);
    const auto refuse = [&](const std::string& advice) {
      throw modern::InputError(fmt::format(
          "the key '{0}' is not known; {1}. To have it ignored, call it '_{0}'", shown, advice));
    };
    for (const auto& [names, advice] : kNotSupported) {
      if (is_among(plain, names)) refuse(advice);
    }
    for (const auto& [meant, other_names] : kOtherNames) {
      if (is_among(std::string(meant), known) && std::ranges::count(keys, meant) == 0 &&
          may_mean(plain, meant, other_names))
        refuse(fmt::format("write '{}' if you mean that", meant));
    }
    if (notes.size() < kMostNotes)
      notes.push_back(
          fmt::format("the key '{}' is ignored; options go on the command line", shown));
  }
  return notes;
}

}  // namespace deak72::app
