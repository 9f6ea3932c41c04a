#include "quick_solve.hpp"

#include <Eigen/Core>
#include <boost/random/normal_distribution.hpp>

#include <algorithm>
#include <map>
#include <numbers>

#include "error_law.hpp"
#include "vector_terms.hpp"

namespace deak72::benchmarks {
namespace {

using legacy::Vector;

constexpr double kTwoPi = 2 * std::numbers::pi;
// As the port has them, when it samples to an accuracy.
constexpr int kBatch = 100;
constexpr int kMostPoints = 100000;
double error_at(int level) { return 0.2 / (1 << level); }

bool shares_a_sample(const legacy::Options& options) {
  return options.choices.shared_sample || options.variant.restart_generator;
}

struct Estimate {
  double value;
  long points;
};

class DrawnFromTheLaw {
 public:
  DrawnFromTheLaw(const legacy::Options& options, double r)
      : choices_(options.choices),
        a_(options.variant.a),
        bivariate_(BivariateTermLaw::of(r, a_)),
        engine_(options.machine.seed) {}

  Estimate operator()(const Vector& h, int level) {
    const TermLaw term = h.size() == 1 ? term_law(h[0], a_) : bivariate_.at(h[0], h[1]);
    if (term.deviation == 0) return {term.mean, 0};
    double points = choices_.points.at(level - 1);
    double centre = term.mean;
    if (choices_.sample_until_bound) {
      const double spread = term.deviation / (choices_.absolute_error ? 1 : term.mean);
      const double needed = std::pow(spread * choices_.x_p / error_at(level), 2);
      points = std::min<double>(kBatch * std::ceil(needed / kBatch), kMostPoints);
      // A sample that decides its own size is biased, to first order by this much.
      const double pull = (choices_.absolute_error ? 0 : 2 * spread) - term.skewness;
      if (points > kBatch && points < kMostPoints) centre += term.deviation * pull / points;
    }
    // Wilson and Hilferty's cube turns a normal number into one with this skewness.
    const double skewness = std::clamp(term.skewness / std::sqrt(points), 1e-3, 2.0);
    const double root = 1 - skewness * skewness / 36 + normal_(engine_) * skewness / 6;
    const double standardised = (root * root * root - 1) * 2 / skewness;
    return {std::max(0.0, centre + standardised * term.deviation / std::sqrt(points)),
            static_cast<long>(points)};
  }

 private:
  legacy::Choices choices_;
  double a_;
  const BivariateTermLaw& bivariate_;
  boost::random::mt19937_64 engine_;
  boost::random::normal_distribution<double> normal_;
};

class SummedInSinglePrecision {
 public:
  SummedInSinglePrecision(const legacy::Options& options, double r)
      : choices_(options.choices),
        is_shared_(shares_a_sample(options)),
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
    const Eigen::Array2d side = Eigen::Array2d(h.front(), h.back()).min(a_).max(-a_) + a_;
    if (side.prod() <= 0) return {0, 0};
    const int n = static_cast<int>(h.size());
    const double scale =
        n == 2 ? side.prod() / (kTwoPi * std::sqrt(1 - r_ * r_)) : side(0) / std::sqrt(kTwoPi);
    const int batch = choices_.sample_until_bound ? kBatch : choices_.points.at(level - 1);
    const Box box{
        n, static_cast<float>(a_), r_, {static_cast<float>(side(0)), static_cast<float>(side(1))}};
    terms_.resize(batch + kTermPadding);
    double sum = 0;
    double squares = 0;
    for (int points = batch;; points += batch) {
      find_terms(box, uniform_numbers(n * (points - batch), n * batch), batch, terms_.data());
      sum += terms_.head(batch).sum();
      const double mean = sum / points;
      if (!choices_.sample_until_bound) return {scale * mean, points};
      squares += terms_.head(batch).square().sum();
      const double deviation = scale * std::sqrt(std::abs(squares / points - mean * mean) / points);
      const double allowed = error_at(level) * (choices_.absolute_error ? 1 : scale * mean);
      if (choices_.x_p * deviation <= allowed || points >= kMostPoints)
        return {scale * mean, points};
    }
  }

  /// The next ones; of a shared sample, those from this place on.
  const float* uniform_numbers(int from, int count) {
    if (!is_shared_) from = drawn_ = 0;
    const int padded = from + count + 2 * kTermPadding;
    if (std::ssize(stream_) < padded) stream_.resize(padded);
    for (int i = drawn_; i < from + count; ++i) stream_[i] = static_cast<float>(generator_());
    drawn_ = std::max(drawn_, from + count);
    return &stream_[from];
  }

  legacy::Choices choices_;
  bool is_shared_;
  double a_;
  double r_;
  emulation::Generator generator_;
  std::vector<float> stream_;
  int drawn_ = 0;
  Eigen::ArrayXf terms_;
  std::map<std::tuple<double, double, std::size_t, int>, Estimate> known_;
};

template <class Estimator>
legacy::Summary solve_with(const legacy::Problem& problem, legacy::Options options) {
  const bool turned = (options.choices.form == legacy::Form::entries) != options.variant.minors;
  Estimator estimator(options, turned ? -problem.r[0][1] : problem.r[0][1]);
  legacy::Counts counts;
  // An oracle is told the number of points, which thus names the level.
  options.choices.points = {1, 2, 3};
  options.choices.sample_until_bound = false;
  options.oracle = [&](const Vector& h, const legacy::Matrix& /*r*/, int level) {
    const Estimate estimate = estimator(h, level);
    counts.points += estimate.points;
    counts.draws += estimate.points * h.size();
    return estimate.value;
  };
  legacy::Summary summary = legacy::solve(problem, options);
  summary.counts.points = counts.points;
  summary.counts.draws = counts.draws;
  return summary;
}

}  // namespace

Way quickest_way(const legacy::Problem& problem, const legacy::Options& options) {
  const bool own_is_mean = options.program == legacy::Program::algol;
  const auto& chosen = options.choices.estimator;
  if (problem.r.size() != 2 || options.oracle ||
      !(chosen ? chosen == legacy::Estimator::mean : own_is_mean))
    return Way::port;
  // The law knows nothing of a generator, so another one has to be run.
  const bool needs_points =
      shares_a_sample(options) || options.machine.generator != legacy::Machine().generator;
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
