#include "lab.hpp"

#include <algorithm>

#include "deak72/emulation/generator.hpp"

namespace deak72::benchmarks {

modern::Model production_model(int n, int rows, int variables) {
  emulation::Generator uniform(emulation::GeneratorKind::modern, n);
  modern::Model model;
  for (int j = 0; j < variables; ++j) model.variables.push_back({"", 1 + 8 * uniform()});
  // Sizes are set by the plan that has 1 of everything.
  const modern::Vector ones(variables, 1);
  const auto row_of = [&](double share_of_variables) {
    modern::Row row;
    for (int j = 0; j < variables; ++j) {
      if (uniform() < share_of_variables) row.terms.push_back({j, 0.2 + 1.8 * uniform()});
    }
    return row;
  };
  for (int i = 0; i < rows; ++i) {
    modern::Row& row = model.rows.emplace_back(row_of(8.0 / variables));
    // As in the paper's example, some rows exclude the origin, so the simplex needs a first phase.
    i % 3 == 0 ? row.lower = 0.3 * row.value_at(ones) : row.upper = 1.1 * row.value_at(ones);
  }
  modern::Vector sd;
  for (int i = 0; i < n; ++i) {
    modern::Row& row = model.chance.rows.emplace_back(row_of(0.3));
    row.lower = 0.6 * row.value_at(ones);
    sd.push_back(row.lower / 10);
  }
  model.chance.probability = 0.9;
  model.chance.covariance = modern::covariance_from(sd, modern::common_correlation(n, 0.5));
  return model;
}

int Lab::runs(double factor) const { return std::max(2, static_cast<int>(factor * settings.runs)); }

const std::vector<OptimumRow>& Lab::optima() {
  if (!optima_) optima_ = regenerate_optima(settings);
  return *optima_;
}

const Ensembles& Lab::on_double() {
  if (!on_double_) on_double_ = run_on_published_rows(kOnDouble, runs(2), settings, "on double");
  return *on_double_;
}

const PracticalRuns& Lab::practical() {
  if (practical_) return *practical_;
  const modern::Model model = production_model(5, 30, 30);
  const modern::Summary today = modern::solve(model);
  const modern::Vector start = default_start(model, today).value();
  const legacy::Options options{legacy::Program::fortran, {.seed = settings.seed}};
  return practical_.emplace(PracticalRuns{
      model, start, today.plan.value().objective,
      run_ensemble(model, start, options, runs(0.25), settings.workers, "n = 5, M = 30")});
}

const std::vector<Uncertain>& Lab::errors_by_r(legacy::Estimator estimator) {
  std::vector<Uncertain>& errors = errors_[estimator];
  for (std::size_t row = errors.size(); row < kRowsOfFirstTable; ++row) {
    const Integral integral(2, kPublished[row].r, 0.8);
    errors.push_back(
        integral.relative_error(integral.repeat({estimator, 1000}, runs(25), settings)));
  }
  return errors;
}

}  // namespace deak72::benchmarks
