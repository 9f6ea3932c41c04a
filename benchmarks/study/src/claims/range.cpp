// Where the paper leaves r or the value unstated, a claim is judged over its own range.
#include <algorithm>

#include "claims/evidence.hpp"

namespace deak72::benchmarks {

std::vector<double> correlations_for(int n) {
  std::vector<double> possible(kTableCorrelations.begin(), kTableCorrelations.end());
  std::erase_if(possible, [n](double r) { return 1 + (n - 1) * r <= 0; });
  if (n > 2) possible.insert(std::ranges::upper_bound(possible, 0.0), 0.0);
  return possible;
}

std::vector<Uncertain> over_the_range(Lab& lab, const Assumed& assumed, int n,
                                      const std::vector<double>& values,
                                      const std::function<double(const Integral&)>& figure) {
  std::vector<Uncertain> figures;
  for (const double value : values) {
    for (const double r : correlations_for(n))
      figures.push_back(exactly(figure(lab.integral(assumed, n, r, value))));
  }
  return figures;
}

std::pair<double, double> span_of(const std::vector<Uncertain>& figures) {
  const auto [least, most] = std::ranges::minmax(figures, {}, &Uncertain::value);
  return {least.value, most.value};
}

double five_percent_seconds(const Integral& integral, legacy::Estimator estimator,
                            const Assumed& assumed) {
  const double deviation = 0.05 / assumed.meaning().error(1, integral.value);
  const double points = integral.points_for(estimator, deviation);
  return assumed.on_clock(integral.seconds_for(estimator, points)).central;
}

}  // namespace deak72::benchmarks
