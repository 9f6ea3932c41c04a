#include "engines/period_texts.hpp"

#include "period_file.hpp"

namespace deak72::benchmarks {

const std::map<std::string, std::string>& period_texts() { return period_files(); }

}  // namespace deak72::benchmarks
