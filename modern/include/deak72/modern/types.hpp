#pragma once

#include <limits>
#include <stdexcept>
#include <vector>

namespace deak72::modern {

using Vector = std::vector<double>;
using Matrix = std::vector<Vector>;  ///< By rows.

inline constexpr double kInfinity = std::numeric_limits<double>::infinity();

inline constexpr std::size_t kMaxRandomRows = 1000;
inline constexpr std::size_t kMaxRowsOrVariables = 1000000;

/// Of a finite number in a model. The LP solver takes anything larger for infinite.
inline constexpr double kLargestNumber = 1e25;

/// Input that cannot be used. The message names the cause.
class InputError : public std::invalid_argument {
 public:
  using std::invalid_argument::invalid_argument;
};

}  // namespace deak72::modern
