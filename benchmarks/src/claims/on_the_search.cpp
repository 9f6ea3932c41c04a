#include <fmt/format.h>

#include <algorithm>
#include <numbers>

#include "claims/evidence.hpp"

namespace deak72::benchmarks {
namespace {

using modern::Vector;

constexpr double kDegree = std::numbers::pi / 180;

legacy::Options on_double(const Lab& lab) {
  legacy::Options options = kOnDouble;
  options.machine.seed = lab.settings.seed;
  return options;
}

/// size (cos angle, sin angle) . (x - centre) >= level
modern::Row row_at(double angle, double size, double centre, double level) {
  const double a = size * std::cos(angle * kDegree);
  const double b = size * std::sin(angle * kDegree);
  return {"", {{0, a}, {1, b}}, level + (a + b) * centre};
}

/// The paper's example, with a regular polygon for its fixed rows, well inside the chance
/// constraint.
Evidence walk_of_the_vertices(Lab& lab) {
  double runs = 0, at_optimum = 0, points = 0, vertices = 0;
  for (int sides = 5; sides <= 12; ++sides) {
    modern::Model model = paper_model(0.8, 0.5);
    model.rows.clear();
    for (int k = 0; k < sides; ++k) model.rows.push_back(row_at(10 + 360.0 * k / sides, 1, 8, -3));
    const double optimum = modern::solve(model).plan.value().objective;
    modern::Model dearest = model;
    dearest.sense = modern::Sense::maximize;
    const legacy::Problem problem = to_legacy(model, modern::solve(dearest).plan.value().x);
    for (int i = 0; i < lab.runs(0.5); ++i, ++runs) {
      legacy::Options options = on_double(lab);
      options.machine.seed += static_cast<std::uint64_t>(runs);
      const legacy::Summary summary = legacy::solve(problem, options);
      at_optimum += std::abs(summary.objective - optimum) < 1e-6 ? 1 : 0;
      for (const legacy::Iteration& step : summary.trace) {
        if (step.lambda == 0) continue;
        ++points;
        vertices += std::ranges::count_if(model.rows,
                                          [&](const modern::Row& row) {
                                            return row.value_at(step.x) < row.lower + 1e-6;
                                          }) >= 2
                        ? 1
                        : 0;
      }
    }
  }
  const Uncertain ended = uncertain_share(at_optimum, runs);
  const Uncertain on_vertices = uncertain_share(vertices, points);
  return {fmt::format("On polygons of 5 to 12 sides, from the dearest vertex, {} of runs end at "
                      "the optimum, and {} of their points are vertices.",
                      percent_with_range(ended), percent_with_range(on_vertices)),
          {ended, on_vertices}};
}

Evidence angle_between_rows(Lab& lab) {
  std::vector<Uncertain> iterations;
  std::vector<std::string> texts;
  for (const double angle : {20, 60, 100, 140}) {
    modern::Model model = paper_model(0.8, 0.5);
    model.rows.clear();
    model.chance.rows = {row_at(45 - angle / 2, 4, 2, 0), row_at(45 + angle / 2, 4, 2, 0)};
    iterations.push_back(uncertain_mean(
        run_ensemble(model, {5, 4.6}, on_double(lab), lab.runs(2), lab.settings.workers, "angles")
            .each(&Run::iterations)));
    texts.push_back(rounded(iterations.back().value));
  }
  const auto [least, most] = std::ranges::minmax(iterations, {}, &Uncertain::value);
  const Uncertain spread = ratio(most, least);
  return {
      fmt::format(
          "With the rows' normals 20, 60, 100 and 140° apart, the means are {}: a factor of {}.",
          fmt::join(texts, ", "), with_range(spread)),
      {spread}};
}

/// With an exact G, since the claim is about a given region and half-line.
Uncertain thirds_over_halves(Lab& lab, int step_back) {
  std::array<std::vector<double>, 2> steps{Vector(lab.runs(2)), Vector(lab.runs(2))};
  lab.settings.workers.run("halves and thirds", steps[0].size(), [&](std::size_t i) {
    emulation::Generator uniform(emulation::GeneratorKind::modern, lab.settings.seed + i);
    const Published& row = kPublished[i % kPublished.size()];
    const legacy::Problem problem =
        to_legacy(paper_model(row.p, row.r), {2.5 + 2 * uniform(), 1.5 + 2 * uniform()});
    legacy::Options options = on_double(lab);
    options.oracle = exact_oracle();
    options.choices.step_back = step_back;
    for (const int divisor : {2, 3}) {
      options.variant.step_divisor = divisor;
      const legacy::Summary summary = legacy::solve(problem, options);
      steps[divisor - 2][i] =
          static_cast<double>(summary.counts.steps) / static_cast<double>(summary.trace.size());
    }
  });
  return ratio(uncertain_mean(steps[1]), uncertain_mean(steps[0]));
}

Evidence halving(Lab& lab) {
  const Uncertain plain = thirds_over_halves(lab, 1);
  return {fmt::format("With an exact G, thirds down to ε/81 test {} times as many points as halves "
                      "down to ε/64; {} when stepping back two.",
                      with_range(plain, 3), with_range(thirds_over_halves(lab, 2), 3)),
          {plain}};
}

Evidence recoveries(Lab& lab) {
  Ensemble all;
  for (const OptimumRow& row : lab.optima()) {
    for (const Ensemble* ensemble : {&row.algol, &row.fortran})
      all.runs.insert(all.runs.end(), ensemble->runs.begin(), ensemble->runs.end());
  }
  const Uncertain alone = all.share([](const Run& run) {
    return run.summary.status == legacy::Status::stopped &&
           run.summary.counts.exhausted_recoveries == 0;
  });
  return {fmt::format("Of {} runs, {} stop by the paper's rules alone, and {} with our extension.",
                      all.runs.size(), percent_with_range(alone, 3),
                      percent_with_range(all.stopped_share(), 3)),
          {alone, all.stopped_share()}};
}

Evidence practical_size(Lab& lab) {
  const PracticalRuns& practical = lab.practical();
  const auto middle = [&](const std::function<double(const Run&)>& figure) {
    return uncertain_quantile(practical.fortran.each(figure), 0.5);
  };
  const Uncertain hours = middle([](const Run& run) {
    return run.summary.status == legacy::Status::stopped ? run.summary.cdc_seconds.high / 3600
                                                         : legacy::Options().cdc_hours;
  });
  const Uncertain excess =
      middle([&](const Run& run) { return run.summary.objective / practical.optimum - 1; });
  const Uncertain g =
      middle([&](const Run& run) { return run.true_probability / practical.fortran.p - 1; });
  return {
      fmt::format("On a generated model the median run takes {} min by the high reading. Its cost "
                  "is off by {}, and its G by {}.",
                  with_range(scaled(hours, 60)), percent_with_range(excess), percent_with_range(g)),
      {hours, excess, g}};
}

Evidence warm_start(Lab& lab) {
  const PracticalRuns& cold = lab.practical();
  const legacy::Options options{
      legacy::Program::fortran, {.seed = lab.settings.seed}, {.warm_start = true}};
  const Ensemble warm = run_ensemble(cold.model, cold.start, options, lab.runs(0.25),
                                     lab.settings.workers, "warm start");
  const auto per_lp = [](const Run& run) {
    return seconds_in(run.summary.clock, legacy::Routine::simplex).central / run.iterations;
  };
  const Uncertain left =
      ratio(uncertain_mean(warm.each(per_lp)), uncertain_mean(cold.fortran.each(per_lp)));
  const Uncertain saved = difference(exactly(1), left);
  const Uncertain share = uncertain_mean(cold.fortran.each([&](const Run& run) {
    return per_lp(run) * run.iterations / run.summary.cdc_seconds.central;
  }));
  const auto [low, high] =
      std::minmax({saved.low * share.low, saved.low * share.high, saved.high * share.high});
  const Uncertain of_whole{saved.value * share.value, low, high};
  return {
      fmt::format("At n = 5, M = 30 it saves {} of the simplex's time, which is {} of a solve's.",
                  percent_with_range(saved), percent_with_range(of_whole)),
      {of_whole, saved}};
}

}  // namespace

Experiments experiments_on_the_search() {
  return {{"simplex-limit", walk_of_the_vertices}, {"angle", angle_between_rows},
          {"halving-beats-thirds", halving},       {"recoveries-suffice", recoveries},
          {"practical-size", practical_size},      {"warm-start", warm_start}};
}

}  // namespace deak72::benchmarks
