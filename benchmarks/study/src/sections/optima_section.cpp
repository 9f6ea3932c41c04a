// The seven optima: the feasible region, and the published, emulated and true costs.
#include <algorithm>
#include <span>

#include "sections/optima_tables.hpp"
#include "sections/section.hpp"

namespace deak72::benchmarks {
namespace {

Chart region(const OptimumRow& row, std::uint64_t seed) {
  constexpr double kSide = 3.2;
  const modern::Model model = paper_model(row.paper.p, row.paper.r);
  const std::vector<Point> curve = boundary(model, 0, kSide);
  std::vector<Point> inside = curve;
  inside.insert(inside.end(), {{kSide, 20}, {0, 20}});
  std::vector<Point> path{{kPaperStart[0], kPaperStart[1]}};
  const legacy::Summary run =
      legacy::solve(to_legacy(model, kPaperStart), {.machine = {.seed = seed}});
  for (const legacy::Iteration& step : run.trace) path.push_back({step.x[0], step.x[1]});
  const std::vector<Point> fixed_rows{{0, 3}, {8.0 / 11, 9.0 / 11}, {4, 0}};
  return {"region",
          "",
          {"x₁", false, 0, kSide},
          {"x₂", false, 0, kSide},
          {{"safe region", Ink::green, Stroke::filled, false, inside},
           {"", Ink::green, Stroke::solid, false, curve},
           {"fixed constraints", Ink::purple, Stroke::dashed, false, fixed_rows},
           {"the search", Ink::blue, Stroke::solid, true, path},
           {"true optimum", Ink::black, Stroke::none, true, {{row.modern.x[0], row.modern.x[1]}}},
           {"published", Ink::orange, Stroke::none, true, {{row.paper.x[0], row.paper.x[1]}}}}};
}

Chart cost_against_r(const OptimumRows& rows) {
  Series exact{"exact", Ink::black, Stroke::solid, false, {}};
  for (int step = -19; step <= 19; ++step)
    exact.points.push_back({step / 20.0, true_optimum(paper_model(0.8, step / 20.0)).objective});
  Series published{"Deák", Ink::orange, Stroke::dashed, true, {}};
  Series described{"described", Ink::blue, Stroke::none, true, {}};
  Series fitted{"fitted", Ink::green, Stroke::none, true, {}};
  const auto spread_at = [](double r, const PricedRuns& runs) -> Point {
    const std::vector<double> costs = each(runs, &PricedRun::objective);
    return {r, median(costs), quantile(costs, 0.05), quantile(costs, 0.95)};
  };
  constexpr double kApart = 0.04;  // so that the bars do not hide one another
  for (const OptimumRow& row : std::span(rows).first(kRowsOfFirstTable)) {
    published.points.push_back({row.paper.r, row.paper.objective});
    described.points.push_back(spread_at(row.paper.r - kApart, row.algol));
    fitted.points.push_back(spread_at(row.paper.r + kApart, row.fitted));
  }
  return {"trend",
          "",
          {"correlation r", false, -1, 1},
          {"cost x₁ + x₂"},
          {published, described, fitted, exact}};
}

void add_numbers_of(const std::string& name, ProgramRuns program, const OptimumRows& rows,
                    Numbers& numbers) {
  const auto middle = [&](std::size_t row, const std::function<double(const PricedRun&)>& figure) {
    return median_of(rows[row].*program, figure);
  };
  const auto x1 = [](const PricedRun& run) { return run.x[0]; };
  std::vector<double> misses;
  for (std::size_t row = 0; row < rows.size(); ++row)
    misses.push_back(middle(row, &PricedRun::objective) - rows[row].paper.objective);
  constexpr std::size_t kLast = kRowsOfFirstTable - 1;
  numbers[name + ".miss"] = root_mean_square(misses).value;
  numbers[name + ".rise"] = middle(kLast, &PricedRun::objective) - middle(0, &PricedRun::objective);
  numbers[name + ".first-g"] = middle(0, &PricedRun::true_probability);
  numbers[name + ".first-x1"] = middle(0, x1);
  numbers[name + ".last-x1"] = middle(kLast, x1);
}

}  // namespace

Section optima_section(Lab& lab) {
  const OptimumRows& rows = lab.optima();
  const auto short_by = [&](double margin) {
    return static_cast<double>(std::ranges::count_if(rows, [&](const OptimumRow& row) {
      return row.probability_at_paper_point < row.paper.p * (1 - margin);
    }));
  };
  const OptimumRow& first = rows.front();
  const OptimumRow& last = rows[kRowsOfFirstTable - 1];
  Section section{"optima",
                  {{"infeasible", short_by(0)},
                   {"beyond-routine", short_by(0.14)},
                   {"first-g", first.probability_at_paper_point},
                   {"published-rise", last.paper.objective - first.paper.objective},
                   {"true-rise", last.modern.objective - first.modern.objective}},
                  {cost_against_r(rows), region(first, lab.settings.seed)},
                  spread_tables(rows, lab.both)};
  add_numbers_of("described", &OptimumRow::algol, rows, section.numbers);
  add_numbers_of("fitted", &OptimumRow::fitted, rows, section.numbers);
  section.tables.insert(section.tables.end(),
                        {seven_costs(rows), published_plans(rows), plans_table(rows, lab.both, 0.8),
                         plans_table(rows, lab.both, 0.95)});
  return section;
}

}  // namespace deak72::benchmarks
