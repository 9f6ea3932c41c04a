#pragma once

#include <string>

namespace deak72::benchmarks {

/// A file of prose, style or script that the build has embedded, by its name.
const std::string& resource(const std::string& name);

}  // namespace deak72::benchmarks
