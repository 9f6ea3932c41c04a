#include "sections/replay.hpp"

#include "engines/json.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "lab/optima.hpp"
#include "lab/reconstructions.hpp"

namespace deak72::benchmarks {
namespace {

/// Short numbers keep the page small. Seven decimals still tell the shortest strides apart.
Json short_numbers(legacy::Vector numbers) {
  for (double& number : numbers) number = std::round(number * 1e7) / 1e7;
  return numbers;
}

/// How often the first estimate of a run falls below p, so that the page can tell bad luck from a
/// fault.
Json false_alarms(const legacy::Problem& problem, legacy::Options options) {
  constexpr int kTries = 200;  // enough to tell one in five from one in twenty
  options.max_iterations = 1;
  options.machine.arithmetic = legacy::Arithmetic::host;
  options.on_probe = nullptr;
  int below = 0;
  for (int i = 0; i < kTries; ++i) {
    ++options.machine.seed;
    below += legacy::solve(problem, options).trace.at(0).g < problem.p ? 1 : 0;
  }
  return {{"tries", kTries}, {"below", below}};
}

struct Recording {  // NOLINT(bugprone-exception-escape): from within Json's constructor
  Json run;
  bool is_printable = false;
};

Recording record(const Published& row, legacy::Options options, const modern::Vector& start) {
  const modern::Model model = paper_model(row.p, row.r);
  const legacy::Problem problem = to_legacy(model, start);
  std::vector<legacy::Probe> probes;
  options.on_probe = [&](const legacy::Probe& probe) { probes.push_back(probe); };
  options.max_iterations = 300;
  options.machine.arithmetic = legacy::Arithmetic::cdc;  // on the host's, the clock stands still
  const legacy::Summary summary = legacy::solve(problem, options);

  const auto with_truth = [&](const legacy::Vector& x) {
    return legacy::Vector{x[0], x[1], modern::assess(model, x).probability};
  };
  // The example has as many rows as variables, so the limits give the point.
  const auto point_of = [&t = problem.t, &d = problem.d](const legacy::Vector& h) {
    const double det = t[0][0] * t[1][1] - t[0][1] * t[1][0];
    const double u = h[0] - d[0];
    const double v = h[1] - d[1];
    return legacy::Vector{(u * t[1][1] - v * t[0][1]) / det, (v * t[0][0] - u * t[1][0]) / det};
  };
  Json iterations = Json::array();
  auto probe = probes.begin();
  legacy::Vector from = start;
  for (const legacy::Iteration& iteration : summary.trace) {
    Json estimates = Json::array();
    for (; probe != probes.end() && probe->evaluations <= iteration.evaluations; ++probe) {
      const legacy::Progress& at = probe->progress;
      const legacy::Vector x = point_of(probe->h);
      const double reach = std::hypot(x[0] - from[0], x[1] - from[1]);
      legacy::Vector numbers = with_truth(x);
      numbers.insert(numbers.end(), {probe->g, at.stride > 0 ? reach * at.stride / at.lambda : 0});
      Json fields = short_numbers(numbers);
      for (const long whole : {long{at.divided}, static_cast<long>(at.stage), long{probe->level},
                               probe->points, std::lround(probe->cdc_seconds)})
        fields.push_back(whole);
      estimates.push_back(fields);
    }
    constexpr std::array kMoves{"hyperplane", "surface", "fine", "recovery", "optimal"};
    iterations.push_back({{"phase", iteration.phase},
                          {"move", kMoves[static_cast<int>(iteration.move)]},
                          {"probes", estimates},
                          {"end", short_numbers(with_truth(iteration.x))},
                          {"seconds", std::round(iteration.cdc_seconds)}});
    from = iteration.x;
  }
  const bool stopped = summary.status == legacy::Status::stopped;
  Json run{{"stopped", stopped},
           {"margin", options.choices.margin},
           {"start", short_numbers(with_truth(start))},
           {"iterations", iterations}};
  if (summary.trace.at(0).g < row.p) run["alarms"] = false_alarms(problem, options);
  return {run, stopped && summary.x != start};
}

/// The first seed at which every run ends and leaves its start. Likeness to the paper plays no
/// part.
std::vector<Recording> first_printable_table(legacy::Options options, const Start& start,
                                             const Settings& settings) {
  std::vector<Recording> table(kPublished.size());
  for (int tries = 0; tries < 20; ++tries) {
    settings.workers.run("replay", table.size(), [&](std::size_t row) {
      legacy::Options seeded = options;
      seeded.machine.seed =
          settings.seed + (options.choices.shared_sample ? tries : tries * table.size() + row);
      table[row] = record(kPublished[row], seeded, start.at(kPublished[row].p));
    });
    if (std::ranges::all_of(table, &Recording::is_printable)) break;
  }
  return table;
}

Json scene_of(const Published& row) {
  const modern::Model model = paper_model(row.p, row.r);
  Json curve = Json::array();
  for (const auto& [from, to] : {std::pair{0.0, 1.6}, {1.6, 2.6}, {2.6, 5.0}}) {
    for (const Point& point : boundary(model, from, to))
      curve.push_back(short_numbers({point.x, point.y}));
  }
  Json steps = Json::array();
  modern::Options options;
  options.on_iteration = [&](const modern::Iteration& iteration) {
    steps.push_back(short_numbers(iteration.x));
  };
  const modern::Plan plan = modern::solve(model, options).plan.value();
  steps.push_back(short_numbers(plan.x));
  return {{"p", row.p},
          {"r", row.r},
          {"boundary", curve},
          {"published", row.x},
          {"cost", row.objective},
          {"modern", steps},
          {"optimum", plan.objective}};
}

}  // namespace

std::string replay_json(const Settings& settings) {
  Json rows = Json::array();
  for (const Published& row : kPublished) rows.push_back(scene_of(row));
  const auto add = [&](const char* name, const legacy::Options& options, const Start& start) {
    const std::vector<Recording> table = first_printable_table(options, start, settings);
    for (std::size_t row = 0; row < table.size(); ++row) rows[row][name] = table[row].run;
  };
  add("algol", {legacy::Program::algol}, {});
  add("fortran", {legacy::Program::fortran}, {});
  const Assumed fitted = reconstructions()[1].assumed;
  add("fitted", fitted.options(legacy::Program::algol), fitted.start());
  // A probe is a bare list, which keeps the page small. These name its fields and its stages.
  return Json{
      {"fields",
       {"x", "y", "truth", "estimate", "stride", "divided", "stage", "level", "points", "seconds"}},
      {"stages", {"plan", "far end", "long", "short"}},
      {"rows", rows}}
      .dump();
}

}  // namespace deak72::benchmarks
