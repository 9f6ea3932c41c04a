#include "quick/quick_solve.hpp"

#include <boost/container_hash/hash.hpp>
#include <boost/random/normal_distribution.hpp>

#include <algorithm>
#include <numbers>
#include <unordered_map>

#include "quick/error_law.hpp"
#include "quick/vector_terms.hpp"

namespace deak72::benchmarks {
namespace {

using legacy::Vector;

constexpr double kTwoPi = 2 * std::numbers::pi;
// As the port has them.
constexpr double kLeastComplement = 0.001;
constexpr int kBatch = 100;
constexpr int kMostPoints = 100000;
double error_at(int level) { return 0.2 / (1 << level); }

struct Estimate {
  double value = 0;
  long points = 0;
  long draws = 0;
  long skipped = 0;
};

/// Way::error_law.
class DrawnFromTheLaw {
 public:
  DrawnFromTheLaw(const legacy::Options& options, double r)
      : choices_(options.choices),
        a_(options.variant.a),
        bivariate_(BivariateTermLaw::of(r, a_)),
        engine_(options.machine.seed) {}

  Estimate operator()(const Vector& h, int level) {
    // The sequential test asks up to three times at one point.
    if (h != last_h_) term_ = h.size() == 1 ? term_law(h[0], a_) : bivariate_.at(h[0], h[1]);
    last_h_ = h;
    const TermLaw& term = term_;
    if (term.deviation == 0) return {term.mean};
    double points = choices_.points.at(level - 1);
    double centre = term.mean;
    if (choices_.sample_until_bound) {
      const double deviation_in_error_units =
          term.deviation / (choices_.absolute_error ? 1 : term.mean);
      const double needed = std::pow(deviation_in_error_units * choices_.x_p / error_at(level), 2);
      points = std::min<double>(kBatch * std::ceil(needed / kBatch), kMostPoints);
      // Optional stopping biases the mean, to first order by deviation * bias_factor / points.
      const double bias_factor =
          (choices_.absolute_error ? 0 : 2 * deviation_in_error_units) - term.skewness;
      if (points > kBatch && points < kMostPoints) centre += term.deviation * bias_factor / points;
    }
    // The Wilson-Hilferty transformation turns a normal number into one with this skewness.
    const double skewness = std::clamp(term.skewness / std::sqrt(points), 1e-3, 2.0);
    const double root = 1 - skewness * skewness / 36 + normal_(engine_) * skewness / 6;
    const double standardised = (root * root * root - 1) * 2 / skewness;
    return {std::max(0.0, centre + standardised * term.deviation / std::sqrt(points)),
            static_cast<long>(points), static_cast<long>(points) * std::ssize(h)};
  }

 private:
  legacy::Choices choices_;
  double a_;
  const BivariateTermLaw& bivariate_;
  Vector last_h_;
  TermLaw term_;
  boost::random::mt19937_64 engine_;
  boost::random::normal_distribution<double> normal_;
};

/// Way::every_point.
class SummedInSinglePrecision {
 public:
  SummedInSinglePrecision(const legacy::Options& options, double r)
      : choices_(options.choices),
        is_complement_(estimator_of(options.program, options.choices) ==
                       legacy::Estimator::complement),
        is_shared_(options.choices.shared_sample),
        a_(options.variant.a),
        r_(r),
        generator_(options.machine.generator, options.machine.seed) {}

  Estimate operator()(const Vector& h, int level) {
    if (!is_shared_) return sum(h, level);
    // The search asks again and again at the same points, and one sample gives one answer.
    const auto [place, is_new] = known_.try_emplace({h.front(), h.back(), h.size(), level});
    if (is_new) place->second = sum(h, level);
    return place->second;
  }

 private:
  Estimate sum(const Vector& h, int level) {
    const int n = static_cast<int>(h.size());
    const double x = std::clamp(h.front(), -a_, a_);
    const double y = std::clamp(h.back(), -a_, a_);
    const double volume = (x + a_) * (n == 2 ? y + a_ : 1);
    const double peak = 1 / (n == 2 ? kTwoPi * std::sqrt(1 - r_ * r_) : std::sqrt(kTwoPi));
    Box box{
        n, static_cast<float>(a_), r_, {static_cast<float>(x + a_), static_cast<float>(y + a_)}};
    if (!is_complement_) return volume > 0 ? mean_over(box, 0, volume * peak, level) : Estimate{};

    const double cube = n == 2 ? 4 * a_ * a_ : 2 * a_;
    if (cube - volume < kLeastComplement * cube) return {1};
    box.side = {2 * box.a, 2 * box.a};
    box.limits = {static_cast<float>(x), static_cast<float>(y)};
    const double scale = (cube - volume) * peak;
    if (choices_.skip)
      box.least_exponent = static_cast<float>(std::log(choices_.skip_i1 / (1000 * scale)));
    return mean_over(box, 1, -scale, level);
  }

  /// offset + scale * the mean term.
  Estimate mean_over(const Box& box, double offset, double scale, int level) {
    const int batch = choices_.sample_until_bound ? kBatch : choices_.points.at(level - 1);
    TermSums sums;
    long draws = 0;
    for (long points = batch;; points += batch) {
      // Never more tries than points are missing, so that no number is drawn that the port leaves.
      while (sums.points < points) {
        const auto tries = static_cast<int>(points - sums.points);
        add_terms(box, uniform_numbers(draws, box.n * tries), tries, sums);
        draws += box.n * tries;
      }
      const auto size = static_cast<double>(points);
      const double mean = sums.terms / size;
      const Estimate estimate{offset + scale * mean, points, draws, sums.skipped};
      if (!choices_.sample_until_bound || points >= kMostPoints) return estimate;
      const double deviation =
          std::abs(scale) * std::sqrt(std::abs(sums.squares / size - mean * mean) / size);
      const double allowed = error_at(level) * (choices_.absolute_error ? 1 : estimate.value);
      if (choices_.x_p * deviation <= allowed) return estimate;
    }
  }

  /// The next ones; of a shared sample, those from this place on.
  const std::int32_t* uniform_numbers(long from, long count) {
    if (!is_shared_) from = drawn_ = 0;
    const long padded = from + count + 2L * kTermPadding;
    if (std::ssize(stream_) < padded) stream_.resize(padded);
    if (drawn_ < from + count) generator_.fill({&stream_[drawn_], &stream_[from + count]});
    drawn_ = std::max(drawn_, from + count);
    return &stream_[from];
  }

  legacy::Choices choices_;
  bool is_complement_;
  bool is_shared_;
  double a_;
  double r_;
  emulation::Generator generator_;
  std::vector<std::int32_t> stream_;
  long drawn_ = 0;
  using Question = std::tuple<double, double, std::size_t, int>;
  std::unordered_map<Question, Estimate, boost::hash<Question>> known_;
};

template <class Estimator>
legacy::Summary solve_with(const legacy::Problem& problem, legacy::Options options) {
  const bool has_sign_of_r_reversed = options.choices.form == legacy::Form::entries;
  Estimator estimator(options, has_sign_of_r_reversed ? -problem.r[0][1] : problem.r[0][1]);
  legacy::Counts counts;
  // An oracle is told the number of points, which thus names the level.
  options.choices.points = {1, 2, 3};
  options.choices.sample_until_bound = false;
  options.oracle = [&](const Vector& h, const legacy::Matrix& /*r*/, int level) {
    const Estimate estimate = estimator(h, level);
    counts.points += estimate.points;
    counts.draws += estimate.draws;
    counts.skipped += estimate.skipped;
    return estimate.value;
  };
  legacy::Summary summary = legacy::solve(problem, options);
  summary.counts.points = counts.points;
  summary.counts.draws = counts.draws;
  summary.counts.skipped = counts.skipped;
  return summary;
}

}  // namespace

Way quickest_way(const legacy::Problem& problem, const legacy::Options& options) {
  const legacy::Estimator estimator = estimator_of(options.program, options.choices);
  if (problem.r.size() != 2 || options.oracle || estimator == legacy::Estimator::frequency)
    return Way::port;
  if (estimator == legacy::Estimator::complement)
    return options.choices.running_i1 ? Way::port : Way::every_point;
  // The law knows nothing of a generator, so another one has to be run.
  const bool needs_points =
      options.choices.shared_sample || options.machine.generator != legacy::Machine().generator;
  return needs_points ? Way::every_point : Way::error_law;
}

legacy::Summary quick_solve(const legacy::Problem& problem, legacy::Options options, Way loosest) {
  options.machine.arithmetic = legacy::Arithmetic::host;
  const Way way = std::min(loosest, quickest_way(problem, options));
  if (way == Way::port) return legacy::solve(problem, options);
  return way == Way::every_point ? solve_with<SummedInSinglePrecision>(problem, options)
                                 : solve_with<DrawnFromTheLaw>(problem, options);
}

}  // namespace deak72::benchmarks
