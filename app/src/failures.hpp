// How the program ends when something is thrown, or memory runs out, on any thread.
#pragma once

#include "commands.hpp"

namespace deak72::app {

/// Prints the exception that is being handled, in plain words.
ExitCode report_failure() noexcept;

/// From now on a failed allocation, or an exception that nothing catches, ends the program with a
/// message and kNoAnswer.
void end_plainly_on_failure();

}  // namespace deak72::app
