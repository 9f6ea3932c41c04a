#include "normal/exact/quadrature.hpp"

#include <boost/math/quadrature/gauss_kronrod.hpp>

#include <algorithm>
#include <array>

#include "normal/made_once.hpp"

namespace deak72::modern {
namespace {

struct Panel {
  double from;
  double to;
  Integral integral;
};

// Boost's rule, but not its driver, which asks for relative accuracy in every panel.
Panel kronrod_panel(const Function& f, double from, double to) {
  const double half = (to - from) / 2;
  Integral sum;
  for (const KronrodNode& node : kronrod_rule()) {
    const double height = f(from + half + half * node.x);
    sum.value += height * node.weight;
    sum.error += height * node.excess;
  }
  return {from, to, {sum.value * half, std::abs(sum.error) * half}};
}

struct Peak {
  double x;
  double height;
  double width;  ///< Within this distance of x, the function is within 1 of its height.
};

/// Golden section, until the whole bracket is near the top.
Peak find_peak(const Function& concave, double from, double to) {
  constexpr double kSection = 0.38196601125010515;
  std::array<double, 4> x{from, from + kSection * (to - from), to - kSection * (to - from), to};
  std::array<double, 4> y{};
  std::transform(x.begin(), x.end(), y.begin(), concave);
  for (int step = 0;; ++step) {
    const auto best = std::max_element(y.begin(), y.end()) - y.begin();
    if (y[best] - std::min(y[0], y[3]) < 1 || step == 100) return {x[best], y[best], x[3] - x[0]};
    if (y[1] > y[2]) {
      x = {x[0], x[0] + kSection * (x[2] - x[0]), x[1], x[2]};
      y = {y[0], concave(x[1]), y[1], y[2]};
    } else {
      x = {x[1], x[2], x[3] - kSection * (x[3] - x[1]), x[3]};
      y = {y[1], y[2], concave(x[2]), y[3]};
    }
  }
}

}  // namespace

const std::array<KronrodNode, kKronrodNodes>& kronrod_rule() {
  using Kronrod = boost::math::quadrature::gauss_kronrod<double, kKronrodNodes>;
  using Gauss = boost::math::quadrature::gauss<double, kKronrodNodes / 2>;
  return made_once([] {
    std::array<KronrodNode, kKronrodNodes> nodes{};
    for (int k = 0; k < kKronrodNodes; ++k) {
      const int i = (k + 1) / 2;
      const double weight = Kronrod::weights()[i];
      nodes[k] = {(k % 2 == 0 ? 1 : -1) * Kronrod::abscissa()[i], weight,
                  weight - (i % 2 == 1 ? Gauss::weights()[i / 2] : 0)};
    }
    return nodes;
  });
}

Integral integrate(const Function& f, const Vector& breakpoints, double abs_error, double rel_error,
                   Vector* added) {
  const std::size_t most_panels = breakpoints.size() + 150;
  std::vector<Panel> panels;
  for (std::size_t i = 1; i < breakpoints.size(); ++i) {
    panels.push_back(kronrod_panel(f, breakpoints[i - 1], breakpoints[i]));
  }
  for (;;) {
    Integral total;
    for (const Panel& panel : panels) {
      total.value += panel.integral.value;
      total.error += panel.integral.error;
    }
    if (total.error <= std::max(abs_error, rel_error * total.value) ||
        panels.size() >= most_panels) {
      return total;
    }
    Panel& worst = *std::max_element(panels.begin(), panels.end(), [](auto& a, auto& b) {
      return a.integral.error < b.integral.error;
    });
    const double middle = (worst.from + worst.to) / 2;
    const Panel right = kronrod_panel(f, middle, worst.to);
    worst = kronrod_panel(f, worst.from, middle);
    panels.push_back(right);
    if (added != nullptr) added->push_back(middle);
  }
}

Vector breakpoints_between(double from, double to, Vector candidates) {
  std::erase_if(candidates, [&](double x) { return !(x > from && x < to); });
  candidates.insert(candidates.end(), {from, to});
  std::sort(candidates.begin(), candidates.end());
  candidates.erase(std::unique(candidates.begin(), candidates.end()), candidates.end());
  return candidates;
}

void add_step_breakpoints(Vector& steps, double level, double slope, double blur) {
  // Kronrod's rule sees a wider step by itself.
  constexpr double kSharp = 0.3;
  const double width = blur / std::abs(slope);
  if (!std::isfinite(level) || !(width < kSharp)) return;
  // Rounded to a grid as fine as the step, so that many like steps share their breakpoints.
  const double grid = std::ldexp(1, std::ilogb(std::max(width, 1e-18)));
  for (const double offset : {-8.5, -2.0, 2.0, 8.5})
    steps.push_back(std::round((level / slope + offset * width) / grid) * grid);
}

void add_limit_breakpoints(Vector& steps, const Interval& limits, double r) {
  add_step_breakpoints(steps, limits.lower, r, residual_sd(r));
  add_step_breakpoints(steps, limits.upper, r, residual_sd(r));
}

NormalIntegral normal_integral(const Function& log_p, const Interval& range, const Vector& steps,
                               bool for_logarithm) {
  const Function log_f = [&](double x) { return log_density(x) + log_p(x); };
  if (!(range.lower < range.upper))
    return {{.value = range.width, .log_unit = log_f(range.lower)}, {}};

  // Since f <= phi, the peak is no farther out than where phi falls to any one value of f.
  const double reach = std::sqrt(-2 * log_f(std::clamp(0.0, range.lower, range.upper))) + 10;
  const double from = std::max(range.lower, -reach);
  const double to = std::min(range.upper, reach);
  const Peak peak = find_peak(log_f, from, to);
  const double first_step = std::max(peak.width, 1e-15 * (to - from));
  // So small a value only has to guide an outer search for its own peak, or has no digits left.
  if (!(peak.height > (for_logarithm ? -1e13 : -3000)))
    return {{.value = first_step, .error = 30 * first_step, .log_unit = peak.height}, {}};

  constexpr double kLogOfNegligible = 36;  // exp(-36) is the rounding error of a double
  Vector candidates = steps;
  const auto walk_down = [&](double direction) {
    for (double step = 2 * first_step;; step *= 3) {
      const double x = std::clamp(peak.x + direction * step, from, to);
      if (x == from || x == to || log_f(x) < peak.height - kLogOfNegligible) return x;
      candidates.push_back(x);
    }
  };
  const double left = walk_down(-1);
  const double right = walk_down(1);
  const double rounding = 1e-14 * (10 - peak.height);
  const Integral scaled =
      integrate([&](double x) { return std::exp(log_f(x) - peak.height); },
                breakpoints_between(left, right, candidates), 0, 1e-10 + rounding, &candidates);
  const double rounding_of_limits =
      std::isfinite(range.width) ? range.width / (range.upper - range.lower) : 1;
  return {{.value = scaled.value * rounding_of_limits,
           .error = scaled.error + rounding * scaled.value,
           .log_unit = peak.height},
          breakpoints_between(left, right, candidates)};
}

}  // namespace deak72::modern
