#include "lab/lab.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "deak72/emulation/generator.hpp"

namespace deak72::benchmarks {
namespace {

// A reading's own runs are made once, and those of the alternatives some forty times.
constexpr double kDefaultEffort = 7;
constexpr double kVariedEffort = 2.5;

}  // namespace

modern::Model production_model(int n, int rows, int variables, const Premises& premises) {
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
    i % 3 == 0 && premises.excludes_origin ? row.lower = 0.3 * row.value_at(ones)
                                           : row.upper = 1.1 * row.value_at(ones);
  }
  modern::Vector sd;
  for (int i = 0; i < n; ++i) {
    modern::Row& row = model.chance.rows.emplace_back(row_of(0.3));
    row.lower = 0.6 * row.value_at(ones);
    sd.push_back(row.lower / 10);
  }
  model.chance.probability = 0.9;
  model.chance.covariance =
      modern::covariance_from(sd, modern::common_correlation(n, premises.generated_r));
  return model;
}

std::string changes_to_solves(const Assumed& assumed, legacy::Program program) {
  return assumed.key({Scope::generator, Scope::routine, Scope::search}) +
         (program == legacy::Program::algol ? assumed.key({Scope::algol_search}) : "");
}

int Lab::runs(double factor) const { return std::max(2, static_cast<int>(factor * settings.runs)); }

const std::vector<FirstRuns>& Lab::first_runs() {
  if (first_runs_.empty()) first_runs_ = benchmarks::first_runs({}, settings);
  return first_runs_;
}

const std::vector<OptimumRow>& Lab::optima() {
  if (optima_) return *optima_;
  std::vector<OptimumRow> rows;
  for (const FirstRuns& row : first_runs()) {
    rows.push_back({row.paper, row.probability_at_paper_point, row.modern,
                    emulated(legacy::Program::algol, rows.size()),
                    emulated(legacy::Program::fortran, rows.size())});
  }
  return optima_.emplace(std::move(rows));
}

const Ensemble& Lab::emulated(legacy::Program program, std::size_t row) {
  Ensemble& known = emulated_[{program, row}];
  if (!known.runs.empty()) return known;
  const std::string name = fmt::format(
      "{} program, row {}", program == legacy::Program::algol ? "ALGOL" : "FORTRAN", row + 1);
  return known = run_on_published_rows({.program = program}, Way::port, settings.runs, settings,
                                       name, kPaperStart, {row})[0];
}

const std::vector<Explanation>& Lab::explanations() {
  if (explanations_.empty()) explanations_ = rank_explanations(settings);
  return explanations_;
}

PricedRuns Lab::solves(const Assumed& assumed, legacy::Program program, const RowFilter& wanted,
                       const std::optional<Meaning>& accuracy) {
  legacy::Options options = assumed.options(program);
  if (accuracy) sample_to(*accuracy, options.choices);
  const std::string changes = changes_to_solves(assumed, program);
  const std::string key =
      fmt::format("{}{} {}", changes, static_cast<int>(program), accuracy ? accuracy->text() : "");
  const int count = runs(changes.empty() ? kDefaultEffort : kVariedEffort);
  PricedRuns pooled;
  for (std::size_t i = 0; i < kPublished.size(); ++i) {
    const Published& row = kPublished[i];
    if (!wanted(row)) continue;
    PricedRuns& known = solves_[key + std::to_string(i)];
    options.machine.seed = settings.seed + i * count;
    if (known.empty())
      known = run_priced(to_legacy(paper_model(row.p, row.r), assumed.start().at(row.p)), options,
                         count, settings.workers);
    pooled.insert(pooled.end(), known.begin(), known.end());
  }
  return pooled;
}

const PracticalRuns& Lab::practical(const Assumed& assumed) {
  const std::string key =
      assumed.key({Scope::generated_model, Scope::generator, Scope::routine, Scope::search});
  if (practical_.contains(key)) return practical_.at(key);
  const modern::Model model = production_model(5, 30, 30, assumed.generated_model());
  const modern::Summary today = modern::solve(model);
  const legacy::Problem problem = to_legacy(model, default_start(model, today).value());
  legacy::Options options = assumed.options(legacy::Program::fortran);
  options.machine.seed = settings.seed;
  options.choices.form = legacy::Form::cofactors;  // at n = 5 the entries give no density at all
  return practical_[key] = {
             model, problem, today.plan.value().objective,
             run_priced(problem, options, runs(key.empty() ? kDefaultEffort : kVariedEffort),
                        settings.workers)};
}

const Integral& Lab::integral(const Assumed& assumed, int n, double r, double value) {
  legacy::Options routine = assumed.routine();
  routine.machine.seed = settings.seed;
  // The entries of R give the density of -r at n = 2. Above that they give none, and are not tried.
  if (std::exchange(routine.choices.form, legacy::Form::cofactors) == legacy::Form::entries &&
      n == 2)
    r = -r;
  const std::string key =
      fmt::format("{}{} {} {}", assumed.key({Scope::generator, Scope::routine}), n, r, value);
  return integrals_.try_emplace(key, n, r, value, routine).first->second;
}

}  // namespace deak72::benchmarks
