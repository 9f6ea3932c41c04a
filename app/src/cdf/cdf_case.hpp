// One input of the cdf or quantile command, from flags or from a line of JSON.
#pragma once

#include <string_view>

#include "commands.hpp"
#include "deak72/modern/read.hpp"

namespace deak72::app {

struct NormalCase {
  modern::Vector mean;
  modern::Matrix covariance;
  modern::Notes notes;
};

struct CdfCase : NormalCase {
  modern::Vector lower;
  modern::Vector upper;
};

CdfCase case_from_flags(const CdfArguments& arguments);
CdfCase case_from_json(std::string_view text);

struct QuantileCase : NormalCase {
  double p = 0;
  modern::Tails tails = modern::Tails::upper;
};

QuantileCase case_from_flags(const QuantileArguments& arguments);
QuantileCase case_from_json(std::string_view text, const QuantileArguments& defaults);

/// Numbers with commas between them; inf and -inf count. Errors name the flag.
modern::Vector parse_numbers(const std::string& text, const std::string& flag);

}  // namespace deak72::app
