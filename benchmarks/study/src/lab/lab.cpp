#include "lab/lab.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "deak72/emulation/generator.hpp"

namespace deak72::benchmarks {
namespace {

// A verdict's own runs are made once, and those of the alternatives some forty times.
constexpr double kDefaultEffort = 7;
constexpr double kVariedEffort = 2.5;

/// Sparse, with a dense block of chance rows that have one common correlation.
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

constexpr std::initializer_list<Scope> kScopesOfASolve{
    Scope::generator, Scope::routine, Scope::search, Scope::sampling, Scope::start};

/// Names the program, and the assumed changes that reach its solves.
std::string key_of_solves(const Assumed& assumed, legacy::Program program) {
  return assumed.key(kScopesOfASolve) +
         (program == legacy::Program::algol ? assumed.key({Scope::algol_search}) + "ALGOL" : "");
}

}  // namespace

Lab::Lab(const Settings& given) : settings(given), both(reconstructions(given.assume)) {
  if (settings.runs < 1)
    throw std::invalid_argument(fmt::format("runs is {}, but must be positive", settings.runs));
}

int Lab::runs(double factor) const { return std::max(2, static_cast<int>(factor * settings.runs)); }

bool Lab::is_shown(const Assumed& assumed, std::initializer_list<Scope> scopes) const {
  return std::ranges::any_of(both, [&](const Reconstruction& shown) {
    return shown.assumed.key(scopes) == assumed.key(scopes);
  });
}

const RunsByRow& Lab::emulated(const Assumed& assumed, legacy::Program program) {
  RunsByRow& known = emulated_[assumed.key({Scope::example, Scope::word_length}) +
                               key_of_solves(assumed, program)];
  if (known.empty()) known = run_batch(emulated_batch(assumed, program, settings.runs), settings);
  return known;
}

const OptimumRows& Lab::optima() {
  if (!optima_.empty()) return optima_;
  const auto runs_of = [&](const Assumed& assumed, legacy::Program program, std::size_t row) {
    PricedRuns runs = emulated(assumed, program)[row];
    for (PricedRun& run : runs) run.seconds = assumed.on_clock(run.seconds, program);
    return runs;
  };
  for (const Published& paper : kPublished) {
    const modern::Model model = both[0].assumed.example(paper.p, paper.r);
    const std::size_t row = optima_.size();
    optima_.push_back({paper, modern::assess(model, {paper.x[0], paper.x[1]}).probability,
                       true_optimum(model), runs_of(both[0].assumed, legacy::Program::algol, row),
                       runs_of(both[1].assumed, legacy::Program::algol, row),
                       runs_of(both[0].assumed, legacy::Program::fortran, row)});
  }
  return optima_;
}

const RunsByRow& Lab::runs_by_row(const Assumed& assumed, legacy::Program program) {
  const std::string key = key_of_solves(assumed, program);
  const auto [described, fitted] = reconstructions();
  if (key == key_of_solves(described.assumed, program)) return emulated(described.assumed, program);
  if (program == legacy::Program::algol && key == key_of_solves(fitted.assumed, program))
    return emulated(fitted.assumed, program);
  RunsByRow& known = solves_[key];
  if (!known.empty()) return known;
  Batch batch{"solves on double", assumed.options(program), assumed.start()};
  const bool gives_a_verdict = std::ranges::any_of(both, [&](const Reconstruction& shown) {
    return key == key_of_solves(shown.assumed, program);
  });
  const legacy::Problem like_any_row = to_legacy(paper_model(0.8, 0), kPaperStart);
  batch.runs =
      gives_a_verdict
          ? std::max(runs(2), runs_afforded(like_any_row, batch.options, runs(kDefaultEffort)))
          : runs_afforded(like_any_row, batch.options, runs(kVariedEffort));
  return known = run_batch(batch, settings);
}

PricedRuns Lab::solves(const Assumed& assumed, legacy::Program program, const RowFilter& wanted) {
  const RunsByRow& by_row = runs_by_row(assumed, program);
  PricedRuns pooled;
  for (std::size_t row = 0; row < by_row.size(); ++row) {
    if (wanted(kPublished[row]))
      pooled.insert(pooled.end(), by_row[row].begin(), by_row[row].end());
  }
  return pooled;
}

const PracticalRuns& Lab::practical(const Assumed& assumed) {
  const auto scopes = {Scope::generated_model, Scope::generator, Scope::routine, Scope::search,
                       Scope::sampling};
  const std::string key = assumed.key(scopes);
  if (practical_.contains(key)) return practical_.at(key);
  const modern::Model model = production_model(5, 30, 30, assumed.generated_model());
  const modern::Summary today = modern::solve(model);
  const legacy::Problem problem = to_legacy(model, default_start(model, today).value());
  legacy::Options options = assumed.options(legacy::Program::fortran);
  options.machine.seed = settings.seed;
  options.choices.form = legacy::Form::cofactors;  // at n = 5 the entries give no density at all
  return practical_[key] = {
             model, problem,
             run_priced(problem, options,
                        runs(is_shown(assumed, scopes) ? kDefaultEffort : kVariedEffort),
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
