#include "sections/replay.hpp"

#include "engines/answer.hpp"

#include <algorithm>

#include "lab/optima.hpp"

namespace deak72::benchmarks {
namespace {

/// Short numbers keep the page small. Seven decimals still tell the shortest strides apart.
Json short_numbers(legacy::Vector numbers) {
  for (double& number : numbers) number = std::round(number * 1e7) / 1e7;
  return numbers;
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
  for (const legacy::Iteration& iteration : summary.trace) {
    Json estimates = Json::array();
    for (; probe != probes.end() && probe->evaluations <= iteration.evaluations; ++probe) {
      legacy::Vector numbers = with_truth(point_of(probe->h));
      numbers.insert(numbers.end(),
                     {probe->g, static_cast<double>(probe->level), std::round(probe->cdc_seconds)});
      estimates.push_back(short_numbers(numbers));
    }
    constexpr std::array kMoves{"hyperplane", "surface", "fine", "recovery", "optimal"};
    iterations.push_back({{"phase", iteration.phase},
                          {"move", kMoves[static_cast<int>(iteration.move)]},
                          {"probes", estimates},
                          {"end", short_numbers(with_truth(iteration.x))},
                          {"seconds", std::round(iteration.cdc_seconds)}});
  }
  const bool stopped = summary.status == legacy::Status::stopped;
  return {{{"stopped", stopped},
           {"margin", options.choices.margin},
           {"start", start},
           {"iterations", iterations}},
          stopped && summary.x != start};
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

std::string replay_json(const Explanation& explanation, const Settings& settings) {
  Json rows = Json::array();
  for (const Published& row : kPublished) rows.push_back(scene_of(row));
  const auto add = [&](const char* name, const legacy::Options& options, const Start& start) {
    const std::vector<Recording> table = first_printable_table(options, start, settings);
    for (std::size_t row = 0; row < table.size(); ++row) rows[row][name] = table[row].run;
  };
  add("algol", {legacy::Program::algol}, {});
  add("fortran", {legacy::Program::fortran}, {});
  add("explanation", explanation.options, explanation.start);
  return Json{{"rows", rows}}.dump();
}

}  // namespace deak72::benchmarks
