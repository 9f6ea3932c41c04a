// Claims about the search, tested on models made for the purpose.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <numbers>

#include "claims/evidence.hpp"
#include "quick/quick_solve.hpp"

namespace deak72::benchmarks {
namespace {

using legacy::Program;
using modern::Vector;

constexpr double kDegree = std::numbers::pi / 180;

/// size (cos angle, sin angle) . (x - centre) >= level
modern::Row row_at(double angle, double size, double centre, double level) {
  const double a = size * std::cos(angle * kDegree);
  const double b = size * std::sin(angle * kDegree);
  return {"", {{0, a}, {1, b}}, level + (a + b) * centre};
}

/// The paper's random rows, and for fixed rows a regular polygon well inside the chance constraint.
Evidence walk_of_the_vertices(Lab& lab, const Assumed& assumed) {
  double runs = 0, at_optimum = 0, points = 0, vertices = 0;
  for (int sides = 5; sides <= 12; ++sides) {
    for (const double angle : {20, 45, 70}) {
      modern::Model model = paper_model(0.8, kTableCorrelations[sides % kTableCorrelations.size()]);
      model.rows.clear();
      for (int k = 0; k < sides; ++k)
        model.rows.push_back(row_at(10 + 360.0 * k / sides, 1, 8, -3));
      model.variables[0].cost = std::cos(angle * kDegree);
      model.variables[1].cost = std::sin(angle * kDegree);
      const double optimum = true_optimum(model).objective;
      modern::Model dearest = model;
      dearest.sense = modern::Sense::maximize;
      const legacy::Problem problem = to_legacy(model, true_optimum(dearest).x);
      legacy::Options options = assumed.options(Program::algol);
      for (int i = 0; i < lab.runs(0.25); ++i, ++runs) {
        options.machine.seed = lab.settings.seed + static_cast<std::uint64_t>(runs);
        const legacy::Summary summary = quick_solve(problem, options);
        at_optimum += std::abs(summary.objective - optimum) < 1e-6 ? 1 : 0;
        for (const legacy::Iteration& step : summary.trace) {
          if (step.lambda == 0) continue;
          const auto is_tight = [&](const modern::Row& row) {
            return row.value_at(step.x) < row.lower + 1e-6;
          };
          ++points;
          vertices += std::ranges::count_if(model.rows, is_tight) >= 2 ? 1 : 0;
        }
      }
    }
  }
  const Uncertain ended = uncertain_share(at_optimum, runs);
  const Uncertain on_vertices = uncertain_share(vertices, std::max(points, 1.0));
  return {fmt::format("On polygons of 5 to 12 sides, from the dearest corner, a run makes {} "
                      "moves. {} of runs end at "
                      "the optimum, and {} of their moves end at corners.",
                      rounded(points / runs), percent_with_range(ended),
                      percent_with_range(on_vertices)),
          {ended, on_vertices},
          percent(on_vertices.value) + " of moves end at a corner"};
}

Evidence angle_between_rows(Lab& lab, const Assumed& assumed) {
  std::vector<Uncertain> iterations;
  std::vector<std::string> texts;
  legacy::Options options = assumed.options(Program::algol);
  for (const double angle : {20, 60, 100, 140}) {
    std::vector<double> counts;
    for (const double r : kTableCorrelations) {
      modern::Model model = paper_model(0.8, r);
      model.rows.clear();
      model.chance.rows = {row_at(45 - angle / 2, 4, 2, 0), row_at(45 + angle / 2, 4, 2, 0)};
      options.machine.seed = lab.settings.seed + counts.size();
      for (const PricedRun& run :
           run_priced(to_legacy(model, {5, 4.6}), options, lab.runs(0.5), lab.settings.workers))
        counts.push_back(run.iterations);
    }
    iterations.push_back(uncertain_mean(counts));
    texts.push_back(rounded(iterations.back().value));
  }
  const auto [least, most] = std::ranges::minmax(iterations, {}, &Uncertain::value);
  const Uncertain spread = ratio(most, least);
  return {
      fmt::format(
          "With the lines' normals 20, 60, 100 and 140° apart, the means are {}: a factor of {}.",
          fmt::join(texts, ", "), with_range(spread)),
      {spread},
      fmt::format("from {} to {} on average", rounded(least.value), rounded(most.value))};
}

/// With an exact G, since the claim is about a given region and half-line.
Evidence thirds_over_halves(Lab& lab, const Assumed& assumed) {
  legacy::Options given = assumed.options(Program::algol);
  given.choices.step_back = 1;
  given.oracle = exact_oracle();
  const int runs = lab.runs(lab.is_shown(assumed, {Scope::search}) ? 2 : 0.5);
  std::array<Vector, 2> steps{Vector(runs), Vector(runs)};
  lab.settings.workers.run("halves and thirds", steps[0].size(), [&](std::size_t i) {
    emulation::Generator uniform(emulation::GeneratorKind::modern, lab.settings.seed + i);
    const Published& row = kPublished[i % kPublished.size()];
    const legacy::Problem problem =
        to_legacy(paper_model(row.p, row.r), {2.5 + 2 * uniform(), 1.5 + 2 * uniform()});
    for (const int divisor : {2, 3}) {
      legacy::Options options = given;
      options.variant.step_divisor = divisor;
      const legacy::Summary summary = legacy::solve(problem, options);
      steps[divisor - 2][i] =
          static_cast<double>(summary.counts.steps) / static_cast<double>(summary.trace.size());
    }
  });
  const Uncertain more = ratio(uncertain_mean(steps[1]), uncertain_mean(steps[0]));
  return {fmt::format("With exact probabilities, thirds down to 1/81 of the first step test {} "
                      "times as many points as "
                      "halves down to 1/64.",
                      with_range(more, 3)),
          {more},
          rounded(more.value) + " times as many"};
}

/// The arrays that the program needs, at two words to a number. Its own code is not counted.
double words_of_memory(const legacy::Problem& problem) {
  const std::size_t n = problem.r.size();
  const std::size_t rows = problem.a.size();
  const std::size_t columns = problem.c.size();
  const std::size_t model = (rows + n + 1) * (columns + 1);
  const std::size_t cofactors = (n + 2) * n * n;
  const std::size_t tableau = (rows + 2) * (columns + 2);
  return static_cast<double>(2 * (model + cofactors + tableau));
}

Evidence practical_size(Lab& lab, const Assumed& assumed) {
  const PracticalRuns& practical = lab.practical(assumed);
  const auto hours_of = [&](const PricedRun& run) {
    return run.stopped ? assumed.on_clock(run.seconds).central / 3600 : legacy::Options().cdc_hours;
  };
  const Uncertain hours = uncertain_quantile(each(practical.fortran, hours_of), 0.5);
  const double reliability = median_of(practical.fortran, [&](const PricedRun& run) {
    return modern::assess(practical.model, run.x, {.threads = 1}).probability;
  });
  const double words = words_of_memory(practical.problem);
  return {
      fmt::format("On a generated model the median run takes {} min, and its plan holds with a "
                  "probability of {:.2f}, for the {} that is asked. The arrays take about {} "
                  "words.",
                  with_range(scaled(hours, 60)), reliability, practical.problem.p, rounded(words)),
      {hours, exactly(words)},
      rounded(60 * hours.value) + " min"};
}

Evidence warm_start(Lab& lab, const Assumed& assumed) {
  const PracticalRuns& practical = lab.practical(assumed);
  // The linear problems of one emulated run, with an exact G so that both starts meet the same
  // ones.
  const auto seconds_per_lp = [&](bool warm) {
    legacy::Options options = assumed.options(Program::fortran);
    options.machine.arithmetic = legacy::Arithmetic::cdc;
    options.choices.warm_start = warm;
    options.oracle = exact_oracle();
    options.max_iterations =
        static_cast<int>(std::min(20.0, median_of(practical.fortran, &PricedRun::iterations)));
    const legacy::Summary summary = legacy::solve(practical.problem, options);
    return assumed.on_clock(seconds_in(summary.clock, legacy::Routine::simplex)).central /
           static_cast<double>(summary.trace.size());
  };
  const double cold = seconds_per_lp(false);
  const double saved = 1 - seconds_per_lp(true) / cold;
  const Uncertain of_whole = uncertain_mean(each(practical.fortran, [&](const PricedRun& run) {
    return saved * cold * run.iterations /
           (cold * run.iterations + assumed.on_clock(run.seconds).central);
  }));
  return {
      fmt::format("It saves {} of the simplex method's time, which is {} of a whole run's.",
                  percent(saved), percent_with_range(of_whole)),
      {of_whole, exactly(saved)},
      fmt::format("{} of its time, and {} of a run's", percent(saved), percent(of_whole.value))};
}

}  // namespace

Experiments experiments_on_the_search() {
  return {{"simplex-limit", walk_of_the_vertices},
          {"angle", angle_between_rows},
          {"halving-beats-thirds", thirds_over_halves},
          {"practical-size", practical_size},
          {"warm-start", warm_start}};
}

}  // namespace deak72::benchmarks
