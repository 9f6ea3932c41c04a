// Every kind of matrix with every kind of limit and every quantity, by the exact methods and by
// sampling. Faults hide where two of these meet.
#include <doctest/doctest.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>
#include <mutex>

#include "crossed_cases.hpp"
#include "modern/parallel.hpp"

namespace deak72::modern::test {
namespace {

/// Of the truths, and of the central difference that gives a derivative.
constexpr double kTruthError = 2e-6;

struct Miss {
  std::string quantity;
  double errors;  ///< How far the answer is from the truth, in units of its own error.
  bool converged;
};

double errors_off(double value, double error, double truth) {
  if (!std::isfinite(value + error)) return kInfinity;
  return std::abs(value - truth) / (error + kTruthError * truth + 1e-300);
}

Miss quantile_miss(const KnownMatrix& matrix, std::size_t limits, Dice& dice,
                   const CdfOptions& options) {
  const double tail = std::pow(10, dice.between(-10, -2));
  const double p = limits == 1 ? tail : limits == 2 ? 1 - tail : dice.between(0.05, 0.95);
  const bool both = limits != 1 && dice.chance(0.5);
  const QuantileResult found =
      MultivariateNormal(matrix.correlation)
          .quantile(p, both ? Tails::both : Tails::upper, {.abs_error = 0.01, .cdf = options});
  const auto excess = [&](double c) {
    const std::size_t n = matrix.correlation.size();
    if (both && c <= 0) return -p;
    const Masses truth = matrix.truth(Vector(n, both ? -c : -kInfinity), Vector(n, c));
    return p > 0.5 ? (1 - p) - truth.outside : truth.inside - p;
  };
  for (const double errors : {1.0, 10.0}) {
    const double reach = errors * found.error + kTruthError;
    if (std::isfinite(reach) && excess(found.quantile - reach) <= 0 &&
        excess(found.quantile + reach) >= 0)
      return {"quantile", errors, found.converged};
  }
  return {"quantile", kInfinity, found.converged};
}

std::vector<Miss> misses_of(std::uint64_t seed, std::size_t matrix_kind, std::size_t limit_kind) {
  Dice dice(seed);
  const KnownMatrix matrix = matrix_of_kind(dice, matrix_kind);
  const auto limits = limits_of_kind(dice, matrix, limit_kind);
  const Vector& lower = limits.first;
  const Vector& upper = limits.second;
  const Masses truth = matrix.truth(lower, upper);

  // A derivative is the mass of a thin slab about its limit, over the slab's width.
  constexpr double kHalfSlab = 1e-7;
  const int i = dice.whole(0, 2);
  const bool by_upper = std::isfinite(upper[i]);
  auto slab = limits;
  slab.first[i] = (by_upper ? upper : lower)[i] - kHalfSlab;
  slab.second[i] = slab.first[i] + 2 * kHalfSlab;
  const double slope =
      matrix.truth(slab.first, slab.second).inside / (slab.second[i] - slab.first[i]);

  const MultivariateNormal normal(matrix.correlation);
  std::vector<Miss> misses;
  for (const bool use_structure : {true, false}) {
    const CdfOptions usual{.seed = seed + (use_structure ? 0 : 1),
                           .threads = 1,
                           .max_work = 3e6,
                           .use_structure = use_structure};
    const auto ask = [&](double rel_error, bool complement, bool gradient) {
      CdfOptions options = usual;
      options.abs_error = rel_error > 0 ? 0 : 3e-4;
      options.rel_error = rel_error;
      options.complement = complement;
      options.gradient = gradient;
      return normal.rectangle(lower, upper, options);
    };
    const auto add = [&](const char* quantity, const CdfResult& found, double value, double error,
                         double right) {
      misses.push_back({quantity, errors_off(value, error, right), found.converged});
    };
    const CdfResult plain = ask(0, false, false);
    add("value", plain, plain.probability, plain.error, truth.inside);
    const CdfResult relative = ask(0.01, false, false);
    const double log_off = std::abs(relative.log_probability - std::log(truth.inside));
    misses.push_back({"logarithm",
                      relative.log_error == kInfinity
                          ? errors_off(relative.probability, relative.error, truth.inside)
                          : log_off / (relative.log_error + kTruthError),
                      relative.converged});
    const CdfResult rest = ask(dice.chance(0.5) ? 0.003 : 0, true, false);
    add("complement", rest, rest.complement, rest.error, truth.outside);
    const CdfResult sloped = ask(dice.chance(0.5) ? 0.03 : 0, false, true);
    // The slab's own truth has no digits where it is a billionth of the box's.
    add("gradient", sloped, by_upper ? sloped.gradient[i] : -sloped.lower_gradient[i],
        sloped.gradient_error[i] + 1e-9 * truth.inside * (limit_kind == 2 ? truth.outside : 1),
        slope);
    if (matrix.sums.empty() && limit_kind != 3 && dice.chance(0.25))
      misses.push_back(quantile_miss(matrix, limit_kind, dice, usual));
  }
  return misses;
}

}  // namespace

TEST_CASE("crossed, the error bound fails at most once in 100 answers, and never tenfold") {
  const char* asked = std::getenv("DEAK72_CROSSED_BOXES");
  const char* from = std::getenv("DEAK72_CROSSED_FROM");
  const std::size_t first = from != nullptr ? std::atol(from) : 0;
  std::map<std::string, std::array<int, 3>> counts;  // answers, misses, not converged
  std::vector<std::string> gross;
  std::mutex guard;
  for_each_index(asked != nullptr ? std::atol(asked) : 480, 0, [&](std::size_t k) {
    const std::size_t box = first + k;
    const std::size_t matrix = box % kMatrixKinds.size();
    const std::size_t limits = box / kMatrixKinds.size() % kLimitKinds.size();
    const std::vector<Miss> misses = misses_of(2 * box, matrix, limits);
    const std::lock_guard lock(guard);
    for (const auto& [quantity, errors, converged] : misses) {
      for (const std::string& name :
           {std::string("all"), quantity, std::string(kMatrixKinds[matrix]),
            std::string(kLimitKinds[limits])}) {
        ++counts[name][0];
        counts[name][1] += errors <= 1 ? 0 : 1;
        counts[name][2] += converged ? 0 : 1;
      }
      if (!(errors <= 10))
        gross.push_back(fmt::format("box {}: {}, {}, {}: {:.3g} errors off", box,
                                    kMatrixKinds[matrix], kLimitKinds[limits], quantity, errors));
    }
  });
  for (const auto& [name, count] : counts) {
    const std::string line = fmt::format("{}: {} answers, {} miss, {} not converged", name,
                                         count[0], count[1], count[2]);
    if (asked != nullptr) MESSAGE(line);
    CHECK_MESSAGE(count[1] <= 2 + count[0] / 100, line);
    CHECK_MESSAGE(count[2] <= count[0] / 5, line);
  }
  CHECK_MESSAGE(gross.empty(), fmt::format("{}", fmt::join(gross, "\n")));
}

}  // namespace deak72::modern::test
