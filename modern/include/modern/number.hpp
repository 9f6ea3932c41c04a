// The one parser of decimal numbers, for files and for the command line.
#pragma once

#include <optional>
#include <string_view>

namespace deak72::modern {

/// The whole text as a decimal number or an infinity. It may have blanks around it, and one sign:
/// a plus, a hyphen or a typographic minus.
std::optional<double> to_number_or_infinity(std::string_view text);

/// The same, but only a finite one.
std::optional<double> to_number(std::string_view text);

}  // namespace deak72::modern
