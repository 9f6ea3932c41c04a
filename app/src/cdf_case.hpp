// One input of the cdf command, from flags or from a line of JSON.
#pragma once

#include <string_view>

#include "commands.hpp"
#include "deak72/modern/read.hpp"

namespace deak72::app {

struct CdfCase {
  modern::Vector lower;
  modern::Vector upper;
  modern::Vector mean;
  modern::Matrix covariance;
  modern::Notes notes;
};

CdfCase case_from_flags(const CdfArguments& arguments);
CdfCase case_from_json(std::string_view text);

/// Numbers with commas between them; inf and -inf count. Errors name the flag.
modern::Vector parse_numbers(const std::string& text, const std::string& flag);

}  // namespace deak72::app
