// The seven optima: the feasible region, and the published, emulated and true costs.
#include <algorithm>

#include "sections/section.hpp"

namespace deak72::benchmarks {
namespace {

Chart region(const OptimumRow& row, const char* id, const Axis& x, const Axis& y) {
  const std::vector<Point> curve = boundary(paper_model(row.paper.p, row.paper.r), x.from, x.to);
  std::vector<Point> inside = curve;
  inside.insert(inside.end(), {{x.to, 20}, {x.from, 20}});
  std::vector<Point> path{{kPaperStart[0], kPaperStart[1]}};
  for (const legacy::Iteration& step : row.algol.runs[0].summary.trace)
    path.push_back({step.x[0], step.x[1]});
  return {id,
          "",
          x,
          y,
          {{"safe region", Ink::green, Stroke::filled, false, inside},
           {"", Ink::green, Stroke::solid, false, curve},
           {"the search", Ink::blue, Stroke::solid, false, path},
           {"true optimum", Ink::black, Stroke::none, true, {{row.modern.x[0], row.modern.x[1]}}},
           {"published", Ink::orange, Stroke::none, true, {{row.paper.x[0], row.paper.x[1]}}}}};
}

std::vector<Chart> regions(const OptimumRow& row) {
  Chart whole = region(row, "region", {"x₁", false, 0, 3.2}, {"x₂", false, 0, 3.2});
  whole.series[2].markers = true;
  const Series fixed_rows{"fixed constraints",
                          Ink::purple,
                          Stroke::dashed,
                          false,
                          {{0, 3}, {8.0 / 11, 9.0 / 11}, {4, 0}}};
  whole.series.insert(whole.series.begin() + 2, fixed_rows);
  Chart close = region(row, "region-close",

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
  return {
      "trend", "", {"correlation r", false, -1, 1}, {"cost x₁ + x₂"}, {exact, emulated, published}};
}

}  // namespace

Section optima_section(Lab& lab) {
  const std::vector<OptimumRow>& rows = lab.optima();
  const auto short_by = [&](double margin) {
    return static_cast<double>(std::ranges::count_if(rows, [&](const OptimumRow& row) {
      return row.probability_at_paper_point < row.paper.p * (1 - margin);
    }));
  };
  const OptimumRow& first = rows.front();
  const OptimumRow& last = rows[kRowsOfFirstTable - 1];
  std::vector<Chart> charts = regions(first);
  charts.insert(charts.begin(), cost_against_r(rows));
  std::vector<double> outside;
  outside.reserve(rows.size());
  for (const OptimumRow& row : rows) outside.push_back(row.algol.infeasible_share().value);
  std::vector<Table> tables = optima_tables(rows);
  tables.insert(tables.end(), {regenerated_table(lab.first_runs(), 0.8),
                               regenerated_table(lab.first_runs(), 0.95), comparison_table(rows)});
  double most_deviations = 0;
  for (const OptimumRow& row : rows) {
    const Integral integral(2, row.paper.r, row.paper.p);
    const double deviation =
        row.paper.p * integral.relative_deviation(legacy::Estimator::mean) / std::sqrt(1000);
    most_deviations =
        std::max(most_deviations, (row.paper.p - row.probability_at_paper_point) / deviation);
  }
  std::vector<double> misses;
  misses.reserve(rows.size());
  for (const OptimumRow& row : rows)
    misses.push_back(std::abs(row.paper.objective - row.modern.objective));
  Section section{
      "optima",
      {{"infeasible", short_by(0)},
       {"far-short", short_by(0.025)},
       {"beyond-routine", short_by(0.14)},
       {"first-g", first.probability_at_paper_point},
       {"last-g", last.probability_at_paper_point},
       {"first-true", first.modern.objective},
       {"last-true", last.modern.objective},
       {"first-low", quantile(first.algol.objectives(), 0.05)},
       {"first-high", quantile(first.algol.objectives(), 0.95)},
       {"published-distance", mean(misses)},
       {"most-deviations", most_deviations},
       {"emulated-rise", median(last.algol.objectives()) - median(first.algol.objectives())},
       {"outside-share", mean(outside)}},
      charts,
      tables};
  section.numbers.merge(rises_of(lab.first_runs()));
  return section;
}

}  // namespace deak72::benchmarks
