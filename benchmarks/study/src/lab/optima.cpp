#include "lab/optima.hpp"

namespace deak72::benchmarks {

RunsByRow run_batch(const Batch& batch, const Settings& settings) {
  std::vector<modern::Model> models;
  std::vector<legacy::Problem> problems;
  for (const std::size_t row : batch.rows) {
    models.push_back(batch.example(kPublished[row].p, kPublished[row].r));
    problems.push_back(to_legacy(models.back(), batch.start.at(kPublished[row].p)));
  }
  RunsByRow runs(batch.rows.size(), PricedRuns(batch.runs));
  settings.workers.run(batch.name, runs.size() * batch.runs, [&](std::size_t job) {
    const std::size_t i = job % runs.size();
    const std::size_t table = job / runs.size();
    legacy::Options seeded = batch.options;
    seeded.machine.seed = settings.seed + table * kPublished.size() +
                          (seeded.choices.shared_sample ? 0 : batch.rows[i]);
    PricedRun& run = runs[i][table] = priced_run(problems[i], seeded, batch.loosest);
    run.true_probability = modern::assess(models[i], run.x, {.threads = 1}).probability;
  });
  return runs;
}

Batch emulated_batch(const Assumed& assumed, legacy::Program program, int runs) {
  legacy::Options options = assumed.options(program);
  const std::optional<int> bits = assumed.word_length();
  options.machine.arithmetic = bits ? legacy::Arithmetic::ieee : legacy::Arithmetic::cdc;
  options.machine.bits = bits.value_or(options.machine.bits);
  options.max_iterations = legacy::Options().max_iterations;
  if (changes_a_run(assumed)) options.cdc_hours = kHoursOfAShift;
  return {.name = "runs on the emulated machine",
          .options = options,
          .start = assumed.start(),
          .runs = runs,
          .example = [assumed](double p, double r) { return assumed.example(p, r); }};
}

modern::Plan true_optimum(const modern::Model& model) {
  // The optimum is flat, so seven digits of x take thirteen of the objective.
  return modern::solve(model, {.gap = 1e-13, .shortcuts = false, .threads = 1}).plan.value();
}

std::vector<Point> boundary(const modern::Model& model, double from, double to) {
  constexpr int kPoints = 120;
  std::vector<Point> curve;
  for (int i = 0; i <= kPoints; ++i) {
    const double x1 = from + (to - from) * i / kPoints;
    double low = -1;
    double high = 20;
    for (int halving = 0; halving < 30; ++halving) {
      const double middle = (low + high) / 2;
      (modern::assess(model, {x1, middle}).probability < model.chance.probability ? low : high) =
          middle;
    }
    curve.push_back({x1, high});
  }
  return curve;
}

double infeasible_share(const PricedRuns& runs, double p) {
  // A point on the boundary is not infeasible for being a rounding error outside.
  return share_of(runs, [p](const PricedRun& run) { return run.true_probability < p - 1e-9; })
      .value;
}

}  // namespace deak72::benchmarks
