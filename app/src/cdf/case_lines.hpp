// A file of JSON Lines, with a case on each line. A bad line does not stop the rest.
#pragma once

#include <functional>
#include <string_view>

#include "commands.hpp"

namespace deak72::app {

/// `place` is to go before each note. Bad input is thrown.
using LineAnswerer = std::function<ExitCode(std::string_view line, const std::string& place)>;

/// The file - is standard input.
ExitCode answer_lines(const NormalArguments& arguments, bool json, const LineAnswerer& answer);

}  // namespace deak72::app
