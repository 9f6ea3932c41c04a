#include <fmt/format.h>

#include <algorithm>

#include "study/section.hpp"

namespace deak72::benchmarks {
namespace {

/// The curve G = p, from the left, by bisection in x2.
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

Chart region(const OptimumRow& row, const char* id, const std::string& caption, const Axis& x,
             const Axis& y) {
  const std::vector<Point> curve = boundary(paper_model(row.paper.p, row.paper.r), x.from, x.to);
  std::vector<Point> inside = curve;
  inside.insert(inside.end(), {{x.to, 20}, {x.from, 20}});
  std::vector<Point> path{{kPaperStart[0], kPaperStart[1]}};
  for (const legacy::Iteration& step : row.algol.runs[0].summary.trace)
    path.push_back({step.x[0], step.x[1]});
  return {id,
          caption,
          x,
          y,
          {{"G ≥ p", Ink::green, Stroke::filled, false, inside},
           {"", Ink::green, Stroke::solid, false, curve},
           {"a 1972 path", Ink::blue, Stroke::solid, false, path},
           {"true optimum", Ink::black, Stroke::none, true, {{row.modern.x[0], row.modern.x[1]}}},
           {"published", Ink::orange, Stroke::none, true, {{row.paper.x[0], row.paper.x[1]}}}}};
}

std::vector<Chart> regions(const OptimumRow& row) {
  Chart whole = region(
      row, "region",
      fmt::format(
          "The feasible region for p = {} and r = {}, and the first run of the ALGOL program.",
          row.paper.p, row.paper.r),
      {"x₁", false, 0, 3.2}, {"x₂", false, 0, 3.2});
  whole.series[2].markers = true;
  const Series fixed_rows{
      "fixed rows", Ink::purple, Stroke::dashed, false, {{0, 3}, {8.0 / 11, 9.0 / 11}, {4, 0}}};
  whole.series.insert(whole.series.begin() + 2, fixed_rows);
  Chart close = region(row, "region-close",
                       "The same from close by, with the point at which each run stopped.",
                       {"x₁", false, 1.84, 2.14}, {"x₂", false, 0.86, 1.14});
  Series ends{"ends of the runs", Ink::blue, Stroke::none, true, {}};
  for (const Run& run : row.algol.runs) ends.points.push_back({run.summary.x[0], run.summary.x[1]});
  close.series[2] = ends;
  return {whole, close};
}

Chart cost_against_r(const std::vector<OptimumRow>& rows) {
  Series exact{"true optimum", Ink::black, Stroke::solid, false, {}};
  for (int step = -19; step <= 19; ++step)
    exact.points.push_back({step / 20.0, true_optimum(paper_model(0.8, step / 20.0)).objective});
  Series emulated{"emulated ALGOL runs", Ink::blue, Stroke::none, true, {}};
  Series published{"published", Ink::orange, Stroke::dashed, true, {}};
  for (std::size_t i = 0; i < kRowsOfFirstTable; ++i) {
    const std::vector<double> costs = rows[i].algol.objectives();
    emulated.points.push_back(
        {rows[i].paper.r, median(costs), quantile(costs, 0.05), quantile(costs, 0.95)});
    published.points.push_back({rows[i].paper.r, rows[i].paper.objective});
  }
  return {"trend",
          "The optimum against r, for p = 0.8. Bars hold 90 % of the runs.",
          {"correlation r", false, -1, 1},
          {"cost x₁ + x₂"},
          {exact, emulated, published}};
}

}  // namespace

Section optima_section(Lab& lab) {
  const std::vector<OptimumRow>& rows = lab.optima();
  const auto infeasible = std::ranges::count_if(
      rows, [](const OptimumRow& row) { return row.probability_at_paper_point < row.paper.p; });
  const auto far_short = std::ranges::count_if(rows, [](const OptimumRow& row) {
    return row.probability_at_paper_point < row.paper.p - 0.025;
  });
  const OptimumRow& first = rows.front();
  const OptimumRow& last = rows[kRowsOfFirstTable - 1];
  std::vector<Chart> charts = regions(first);
  charts.insert(charts.begin(), cost_against_r(rows));
  return {"optima",
          "The published optima",
          fmt::format("Of the {} published optima, {} are infeasible, and {} of those by more than "
                      "the paper's own 2.5 %: at r = {} the plan holds with "
                      "probability {:.3f}, not {}. From there to "
                      "r = {} the published cost moves by {:+.3f}, the true one by {:+.3f}, and "
                      "that of the printed procedure on the emulated machine by {:+.3f}.",
                      rows.size(), infeasible, far_short, first.paper.r,
                      first.probability_at_paper_point, first.paper.p, last.paper.r,
                      last.paper.objective - first.paper.objective,
                      last.modern.objective - first.modern.objective,
                      median(last.algol.objectives()) - median(first.algol.objectives())),
          "The example minimises x₁ + x₂ so that 3x₁ + x₂ ≥ 6 + ξ₁ and x₁ + 8x₂ ≥ 8 + ξ₂ hold "
          "together with probability p, where the ξ are "
          "standard normal with correlation r. G is the probability that a plan really has. The "
          "true optima come from quadrature.",
          charts,
          optima_tables(rows)};
}

}  // namespace deak72::benchmarks
