// A program's instructions as text, each under its card and with its time.
#pragma once

#include "processor/program.hpp"

namespace deak72::processor {

std::vector<std::string> listing_of(const Program& program);

}  // namespace deak72::processor
