#include "cdf/cdf_case.hpp"

#include <fmt/format.h>

#include "cdf/cdf_keys.hpp"
#include "modern/number.hpp"
#include "terminal.hpp"

namespace deak72::app {
namespace {

using modern::InputError;
using modern::Matrix;
using modern::Vector;

Vector vector_in(const Json& json, const std::string& key) {
  if (!json.is_array()) throw InputError(key + " must be a list of numbers");
  Vector values;
  for (const Json& entry : json) {
    const std::optional<double> value =
        entry.is_number()   ? entry.get<double>()
        : entry.is_string() ? modern::to_number_or_infinity(entry.get<std::string>())
                            : std::nullopt;
    if (!value) {
      throw InputError(fmt::format(R"(entry {} of {}, {}, is not a number, "inf" or "-inf")",
                                   values.size() + 1, key,
                                   modern::printable(entry.dump().substr(0, 40))));
    }
    values.push_back(*value);
  }
  return values;
}

Matrix matrix_in(const Json& json, const std::string& key) {
  if (!json.is_array())
    throw InputError(key + " must be a list of rows" +
                     (key == "correlation" ? ", or a number without quotes" : ""));
  Matrix matrix;
  for (const Json& row : json) {
    matrix.push_back(vector_in(row, fmt::format("row {} of {}", matrix.size() + 1, key)));
  }
  return matrix;
}

Matrix checked_correlation(const Matrix& matrix) {
  return modern::covariance_from(Vector(matrix.size(), 1), matrix);
}

/// Fills in the limits that were left out, and returns their number.
std::size_t complete_limits(CdfCase& input) {
  if (input.upper.empty() && input.lower.empty())
    throw InputError("there are no limits: give upper");
  if (input.upper.empty()) input.upper.assign(input.lower.size(), modern::kInfinity);
  if (input.lower.empty()) input.lower.assign(input.upper.size(), -modern::kInfinity);
  return input.upper.size();
}

/// Python writes these bare, although JSON has no such words.
std::string with_words_quoted(std::string_view text) {
  std::string result;
  bool in_string = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const std::string_view rest = text.substr(i);
    const std::size_t word = in_string                       ? 0
                             : rest.starts_with("-Infinity") ? 9
                             : rest.starts_with("Infinity")  ? 8
                             : rest.starts_with("NaN")       ? 3
                                                             : 0;
    if (word > 0) {
      result += fmt::format("\"{}\"", rest.substr(0, word));
      i += word - 1;
      continue;
    }
    result += text[i];
    if (text[i] == '"') in_string = !in_string;
    if (text[i] == '\\' && i + 1 < text.size()) result += text[++i];
  }
  return result;
}

/// Each key of the object goes into `keys`, as often as it comes.
Json parse_object(std::string_view text, std::vector<std::string>& keys) {
  // The parser's time grows with the square of the number of keys or objects.
  constexpr int kMostKeys = 10000;
  int count = 0;
  const auto watch = [&](int depth, Json::parse_event_t event, const Json& value) {
    if (depth > 64) throw InputError("the JSON is nested more than 64 deep");
    const bool is_key = event == Json::parse_event_t::key;
    if ((is_key || event == Json::parse_event_t::object_start) && ++count > kMostKeys)
      throw InputError(fmt::format("the JSON has more than {} keys and objects", kMostKeys));
    if (is_key && depth == 1) keys.push_back(value.get<std::string>());
    return true;
  };
  try {
    Json json = Json::parse(with_words_quoted(text), watch);
    if (json.is_object()) return json;
  } catch (const Json::exception& error) {
    const std::string_view what = error.what();
    const std::size_t column = what.find("column ");
    throw InputError(fmt::format(
        "it is not valid JSON: {}",
        modern::printable(what.substr(column < 80 ? column : what.find(' ') + 1, 200))));
  }
  throw InputError(R"(each line must be an object, such as {"upper": [1, 2], "correlation": 0.5})");
}

Vector optional_vector(Json& json, const char* key) {
  return json[key].is_null() ? Vector() : vector_in(json[key], key);
}

/// `n` is for a common correlation.
void read_normal(Json& json, std::size_t n, NormalCase& input) {
  input.mean = optional_vector(json, "mean");
  const bool has_covariance = !json["covariance"].is_null();
  if (has_covariance != json["correlation"].is_null()) {
    throw InputError(has_covariance ? "give correlation or covariance, not both"
                                    : "give a correlation or a covariance");
  }
  if (has_covariance) {
    input.covariance = matrix_in(json["covariance"], "covariance");
  } else if (json["correlation"].is_number()) {
    input.covariance = modern::common_correlation(n, json["correlation"].get<double>());
  } else {
    input.covariance = checked_correlation(matrix_in(json["correlation"], "correlation"));
  }
  input.covariance = modern::mend_rounding(std::move(input.covariance), &input.notes);
}

/// A file gives its own size where `n` is 0.
void read_normal(const NormalArguments& arguments, std::size_t n, NormalCase& input) {
  input.mean = parse_numbers(arguments.mean, "--mean");
  const std::vector<std::string> unnamed(n > 0 ? n : input.mean.size());
  const auto read_matrix = [&](const std::string& file, modern::MatrixKind kind) {
    modern::DataRead read = read_matrix_file(file, unnamed, kind, arguments.encoding);
    input.notes.insert(input.notes.end(), read.notes.begin(), read.notes.end());
    return std::move(read.values);
  };
  if (!arguments.covariance.empty()) {
    input.covariance = read_matrix(arguments.covariance, modern::MatrixKind::covariance);
  } else if (const auto r = arguments.correlation.empty()
                                ? 0.0
                                : modern::to_number_or_infinity(arguments.correlation)) {
    if (unnamed.empty())
      throw InputError("give the number of variables with --size, or a matrix in a file");
    input.covariance = modern::common_correlation(unnamed.size(), *r);
  } else {
    input.covariance =
        checked_correlation(read_matrix(arguments.correlation, modern::MatrixKind::correlation));
  }
  input.covariance = modern::mend_rounding(std::move(input.covariance), &input.notes);
}

/// `keys` are those that the command knows beside the mean and the matrix.
template <class Case, class Read>
Case from_json(std::string_view text, std::string_view keys, const Read& read) {
  std::vector<std::string> given;
  Json json = parse_object(text, given);
  Case input;
  input.notes = check_keys(given, keys);
  read(json, input);
  return input;
}

std::size_t size_in(Json& json) {
  const Json& size = json["size"];
  if (size.is_null()) {
    if (json["correlation"].is_number() && !json["mean"].is_array())
      throw InputError("a common correlation needs a size");
    return json["mean"].size();
  }
  if (!size.is_number() || size < 1 || size > modern::kMaxRandomRows ||
      size != size.get<std::size_t>())
    throw InputError("size must be a whole number from 1 to 1000");
  return size;
}

}  // namespace

Vector parse_numbers(const std::string& text, const std::string& flag) {
  Vector values;
  for (std::size_t from = 0; from <= text.size() && !text.empty();) {
    const std::size_t to = std::min(text.find(',', from), text.size());
    const std::string item = text.substr(from, to - from);
    const std::optional<double> value = modern::to_number_or_infinity(item);
    if (!value) {
      throw InputError(fmt::format(
          "{}: '{}' is not a number. Give numbers with commas between them", flag, item));
    }
    values.push_back(*value);
    from = to + 1;
  }
  return values;
}

CdfCase case_from_flags(const CdfArguments& arguments) {
  CdfCase input{
      {}, parse_numbers(arguments.lower, "--lower"), parse_numbers(arguments.upper, "--upper")};
  read_normal(arguments, complete_limits(input), input);
  return input;
}

CdfCase case_from_json(std::string_view text) {
  return from_json<CdfCase>(text, "upper lower", [](Json& json, CdfCase& input) {
    input.lower = optional_vector(json, "lower");
    input.upper = optional_vector(json, "upper");
    read_normal(json, complete_limits(input), input);
  });
}

QuantileCase case_from_flags(const QuantileArguments& arguments) {
  if (!arguments.p) throw InputError("give the probability with -p");
  QuantileCase input{{}, *arguments.p, arguments.tails};
  read_normal(arguments, arguments.size, input);
  return input;
}

QuantileCase case_from_json(std::string_view text, const QuantileArguments& defaults) {
  return from_json<QuantileCase>(text, "p tails size", [&](Json& json, QuantileCase& input) {
    if (json["p"].is_null() && defaults.p) json["p"] = *defaults.p;
    if (!json["p"].is_number()) throw InputError("give the probability as a number, p");
    input.p = json["p"];
    const Json tails = json["tails"];
    if (!tails.is_null() && tails != "upper" && tails != "both")
      throw InputError(R"(tails is "upper" or "both")");
    input.tails = tails.is_null()   ? defaults.tails
                  : tails == "both" ? modern::Tails::both
                                    : modern::Tails::upper;
    const std::size_t n = size_in(json);
    read_normal(json, n, input);
    if (n > 0 && n != input.covariance.size())
      throw InputError(
          fmt::format("sizes differ: the matrix has {} rows, not {}", input.covariance.size(), n));
  });
}

}  // namespace deak72::app
