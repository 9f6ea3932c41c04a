#include "deak72/modern/quantities.hpp"

#include <fmt/format.h>

#include <cmath>

#include "deak72/modern/normal.hpp"
#include "deak72/modern/read.hpp"

namespace deak72::modern {
namespace {

double value_of(const std::vector<Term>& terms, const Vector& at) {
  double sum = 0;
  for (const Term& term : terms) sum += term.coefficient * at[term.variable];
  return sum;
}

void validate_mixed(const std::vector<MixedRow>& rows, const RandomQuantities& quantities) {
  const std::size_t n = MultivariateNormal(quantities.covariance, quantities.mean).size();
  if (rows.empty() || rows.size() > kMaxRandomRows)
    throw InputError(fmt::format("there are {} chance rows, but there must be 1 to {}", rows.size(),
                                 kMaxRandomRows));
  if (!quantities.names.empty() && quantities.names.size() != n)
    throw InputError(fmt::format("sizes differ: there are {} names, but the covariance has {} rows",
                                 quantities.names.size(), n));
  for (const Vector& sample : quantities.samples) {
    if (sample.size() != n) throw InputError("each sample needs a number for each random quantity");
  }
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (const Term& term : rows[i].random) {
      if (term.variable < 0 || static_cast<std::size_t>(term.variable) >= n)
        throw InputError(
            fmt::format("chance row {} uses random quantity index {}, but there are {}", i + 1,
                        term.variable, n));
      if (!(std::abs(term.coefficient) < kLargestNumber))
        throw InputError(
            fmt::format("chance row {} has the coefficient {}; it must be below 1e25 in size",
                        i + 1, term.coefficient));
    }
  }
}

Matrix covariance_of(const std::vector<MixedRow>& rows, const Matrix& of_quantities) {
  Matrix covariance(rows.size(), Vector(rows.size()));
  std::vector<bool> is_certain;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    Vector with_each(of_quantities.size());
    double size = 0;
    for (const auto& [k, coefficient] : rows[i].random) {
      for (std::size_t l = 0; l < with_each.size(); ++l)
        with_each[l] += coefficient * of_quantities[k][l];
      size += std::abs(coefficient) * std::sqrt(of_quantities[k][k]);
    }
    // Quantities that cancel leave only rounding, which may even be negative.
    is_certain.push_back(value_of(rows[i].random, with_each) <= 1e-14 * size * size);
    for (std::size_t j = 0; j <= i && !is_certain[i]; ++j)
      covariance[i][j] = covariance[j][i] = is_certain[j] ? 0 : value_of(rows[j].random, with_each);
  }
  return mend_rounding(std::move(covariance));
}

}  // namespace

Chance multiplied_out(const std::vector<MixedRow>& rows, const RandomQuantities& quantities,
                      double probability) {
  validate_mixed(rows, quantities);
  Chance chance{probability,
                {},
                covariance_of(rows, quantities.covariance),
                Matrix(quantities.samples.size())};
  for (const MixedRow& mixed : rows) {
    Row& row = chance.rows.emplace_back(mixed.row);
    const double mean = quantities.mean.empty() ? 0 : value_of(mixed.random, quantities.mean);
    row.lower -= mean;
    row.upper -= mean;
    for (std::size_t k = 0; k < chance.samples.size(); ++k)
      chance.samples[k].push_back(-value_of(mixed.random, quantities.samples[k]));
  }
  return chance;
}

}  // namespace deak72::modern
