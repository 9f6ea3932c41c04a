#include "validate.hpp"

#include <algorithm>
#include <cmath>
#include <sstream>
#include <stdexcept>

namespace deak72::legacy {
namespace {

void require(bool holds, const char* field, double value, const char* rule) {
  if (holds && std::isfinite(value)) return;
  std::ostringstream message;
  message << field << " is " << value << ", but must be " << rule;
  throw std::invalid_argument(message.str());
}

void require_points(int points) {
  require(points >= 1 && points <= emulation::kMaxInteger, "points", points,
          "from 1 to 8388607, the machine's largest integer");
}

void require_vector(const Vector& vector, std::size_t size, const std::string& name) {
  if (vector.size() != size) {
    throw std::invalid_argument(name + " has " + std::to_string(vector.size()) +
                                " entries, but needs " + std::to_string(size));
  }
  for (const double entry : vector) {
    require(true, ("an entry of " + name).c_str(), entry, "finite");
  }
}

void require_matrix(const Matrix& matrix, std::size_t rows, std::size_t columns,
                    const std::string& name) {
  require(matrix.size() == rows, ("the number of rows of " + name).c_str(),
          static_cast<double>(matrix.size()), std::to_string(rows).c_str());
  for (const Vector& row : matrix) require_vector(row, columns, "a row of " + name);
}

}  // namespace

void validate(const Options& options) {
  const Choices& choices = options.choices;
  const Variant& variant = options.variant;
  const int bits = options.machine.bits;
  require(std::find(kWordLengths.begin(), kWordLengths.end(), bits) != kWordLengths.end(), "bits",
          bits, "12, 16, 20, 24, 30, 40 or 53");
  require(choices.theta > 0, "theta", choices.theta, "positive");
  for (const int points : choices.points) require_points(points);
  require(choices.margin >= 0 && choices.margin < 1, "margin", choices.margin, "in [0, 1)");
  require(choices.skip_i1 > 0 && choices.skip_i1 <= 1, "skip_i1", choices.skip_i1, "in (0, 1]");
  require(choices.step_back == 1 || choices.step_back == 2, "step_back", choices.step_back,
          "1 or 2");
  require(choices.k >= 1 && choices.k <= 1000, "k", choices.k, "from 1 to 1000");
  require(choices.x_p > 0, "x_p", choices.x_p, "positive");
  require(variant.a > 0, "a", variant.a, "positive");
  require(variant.step_divisor >= 2 && variant.step_divisor <= 64, "step_divisor",
          variant.step_divisor, "from 2 to 64");
  require(options.cdc_hours > 0, "cdc_hours", options.cdc_hours, "positive");
  if (!(options.max_seconds >= 0)) {
    require(false, "max_seconds", options.max_seconds, "0 or more");
  }
  require(options.max_iterations > 0, "max_iterations", options.max_iterations, "positive");
}

void validate(const Problem& problem) {
  const std::size_t variables = problem.c.size();
  require(problem.p > 0 && problem.p < 1, "p", problem.p, "between 0 and 1");
  require_vector(problem.c, variables, "c");
  require_vector(problem.start, variables, "the start point");
  require_vector(problem.d, problem.t.size(), "d");
  require_vector(problem.b, problem.a.size(), "b");
  require_matrix(problem.t, problem.d.size(), variables, "t");
  require_matrix(problem.a, problem.b.size(), variables, "a");
  require_matrix(problem.r, problem.d.size(), problem.d.size(), "r");
}

void validate(const Vector& h, const Matrix& r, const Sampling& sampling) {
  require_points(sampling.points);
  require_vector(h, h.size(), "h");
  require_matrix(r, h.size(), h.size(), "r");
}

}  // namespace deak72::legacy
