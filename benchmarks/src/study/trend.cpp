// Faults that could have reversed the trend in r. Each is a variant; the default port stays as
// printed. No size is fitted.
#include <fmt/format.h>

#include <algorithm>

#include "study/section.hpp"

namespace deak72::benchmarks {
namespace {

struct Explanation {
  std::string name;
  Ensembles runs;
};

std::vector<Explanation> run_explanations(Lab& lab) {
  constexpr std::array kFewPoints{100, 100, 100};
  const std::vector<std::tuple<const char*, legacy::Choices, legacy::Variant>> variants{
      {"lost cofactor sign", {}, {.minors = true}},
      {"G too high by 0.025", {}, {.bias = 0.025}},
      {"100 points only", {.points = kFewPoints}, {}},
      {"first phase only", {}, {.phases = 1}},
      {"step back one", {.step_back = 1}, {}},
      {"generator restarted", {}, {.restart_generator = true}},
      {"lost sign, G too high", {}, {.minors = true, .bias = 0.025}},
      {"lost sign, first phase", {}, {.phases = 1, .minors = true}},
      {"lost sign, restarted", {}, {.minors = true, .restart_generator = true}},
  };
  std::vector<Explanation> explanations{{"noise alone", lab.on_double()}};
  for (const auto& [name, choices, variant] : variants) {
    legacy::Options options = kOnDouble;
    options.choices = choices;
    options.variant = variant;
    explanations.push_back(
        {name, run_on_published_rows(options, lab.settings.runs, lab.settings, name)});
  }
  return explanations;
}

std::vector<double> first_coordinates(const Ensemble& ensemble) {
  return ensemble.each([](const Run& run) { return run.summary.x[0]; });
}

double share_below(const std::vector<double>& values, double published) {
  return static_cast<double>(
             std::ranges::count_if(values, [&](double value) { return value < published; })) /
         static_cast<double>(values.size());
}

struct Fit {
  explicit Fit(const Explanation& explanation) : name(explanation.name) {
    std::vector<double> cost_misses;
    std::vector<double> x_misses;
    std::vector<double> widths;
    for (std::size_t i = 0; i < kPublished.size(); ++i) {
      const std::vector<double> costs = explanation.runs[i].objectives();
      const std::vector<double> xs = first_coordinates(explanation.runs[i]);
      places.emplace_back(share_below(costs, kPublished[i].objective),
                          share_below(xs, kPublished[i].x[0]));
      if (i >= kRowsOfFirstTable) continue;
      cost_misses.push_back(kPublished[i].objective - median(costs));
      x_misses.push_back(kPublished[i].x[0] - median(xs));
      widths.push_back(quantile(costs, 0.95) - quantile(costs, 0.05));
    }
    trend = kPublished[kRowsOfFirstTable - 1].objective - kPublished[0].objective -
            (cost_misses.back() - cost_misses.front());
    cost_miss = root_mean_square(cost_misses).value;
    x_miss = root_mean_square(x_misses).value;
    width = mean(widths);
  }

  static bool is_usual(double place) { return place >= 0.05 && place <= 0.95; }
  bool covers(std::size_t row) const {
    return is_usual(places[row].first) && is_usual(places[row].second);
  }
  int rows_covered() const {
    int count = 0;
    for (std::size_t row = 0; row < places.size(); ++row) count += covers(row) ? 1 : 0;
    return count;
  }

  std::string name;
  std::vector<std::pair<double, double>> places;  ///< Of the published cost and x1 among the runs.
  double trend;
  double cost_miss;
  double x_miss;
  double width;
};

std::string label_of(const Published& row) { return fmt::format("{}, {:+}", row.p, row.r); }

std::vector<Table> tables_of(const std::vector<Fit>& fits) {
  Table summary{
      "explanations",
      fmt::format(
          "How each explanation fits. The trend is the median cost at r = 0.9 less that at -0.9; "
          "the paper's is {:+.3f}. A miss is the root "
          "mean square of published less median, and the scatter is the mean width of 90 % of the "
          "costs, all over the first table. A row "
          "is covered if its published cost and x₁ both lie within the middle 90 % of the runs.",
          kPublished[kRowsOfFirstTable - 1].objective - kPublished[0].objective),
      {"explanation", "trend", "miss in cost", "miss in x₁", "scatter", "rows covered"}};
  Table places{
      "explanations-by-row",
      "For each p and r, the percentage of runs below the published cost / below the published x₁.",
      {"explanation"}};
  for (const Published& row : kPublished) places.columns.push_back(label_of(row));
  for (const Fit& fit : fits) {
    summary.rows.push_back({fit.name, fmt::format("{:+.3f}", fit.trend),
                            fmt::format("{:.3f}", fit.cost_miss), fmt::format("{:.3f}", fit.x_miss),
                            fmt::format("{:.3f}", fit.width),
                            fmt::format("{} of {}", fit.rows_covered(), kPublished.size())});
    auto& cells = places.rows.emplace_back(1, fit.name);
    for (const auto& [cost, x] : fit.places)
      cells.push_back(fmt::format("{:.0f} / {:.0f}", 100 * cost, 100 * x));
  }
  return {summary, places};
}

Chart against_r(const std::vector<const Explanation*>& shown, bool of_cost) {
  Chart chart{of_cost ? "explanations-cost" : "explanations-x",
              fmt::format("{} under three explanations, for p = 0.8. Bars hold 90 % of the runs.",
                          of_cost ? "The cost" : "x₁"),
              {"correlation r", false, -1.05, 1.05},
              {of_cost ? "cost x₁ + x₂" : "x₁"},
              {}};
  constexpr std::array kInks{Ink::blue, Ink::green, Ink::purple};
  Series published{"published", Ink::orange, Stroke::dashed, true, {}};
  for (std::size_t k = 0; k < shown.size(); ++k) {
    Series series{shown[k]->name, kInks[k], Stroke::solid, true, {}};
    for (std::size_t i = 0; i < kRowsOfFirstTable; ++i) {
      const std::vector<double> values =
          of_cost ? shown[k]->runs[i].objectives() : first_coordinates(shown[k]->runs[i]);
      // Set apart a little, so that the bars do not hide one another.
      series.points.push_back({kPublished[i].r + 0.05 * (static_cast<double>(k) - 1),
                               median(values), quantile(values, 0.05), quantile(values, 0.95)});
      if (k == 0)
        published.points.push_back(
            {kPublished[i].r, of_cost ? kPublished[i].objective : kPublished[i].x[0]});
    }
    chart.series.push_back(series);
  }
  chart.series.push_back(published);
  return chart;
}

}  // namespace

Section trend_section(Lab& lab) {
  const std::vector<Explanation> explanations = run_explanations(lab);
  const std::vector<Fit> fits(explanations.begin(), explanations.end());
  const auto best = std::ranges::min_element(fits.begin() + 2, fits.end(), {}, &Fit::cost_miss);
  std::vector<std::string> reversing;
  for (const Fit& fit : fits) {
    if (fit.trend > 0 && fit.name.find(',') == std::string::npos)
      reversing.push_back(fmt::format("{} ({:+.3f})", fit.name, fit.trend));
  }
  // A variant that scatters everywhere covers every row, and explains none.
  std::vector<Fit> sharp = fits;
  std::erase_if(sharp, [&](const Fit& fit) { return fit.width > 2 * fits[0].width; });
  const Fit& widest_cover = *std::ranges::max_element(sharp, {}, &Fit::rows_covered);
  std::vector<std::string> uncovered;
  for (std::size_t row = 0; row < kPublished.size(); ++row) {
    if (std::ranges::none_of(sharp, [row](const Fit& fit) { return fit.covers(row); }))
      uncovered.push_back("(" + label_of(kPublished[row]) + ")");
  }
  const std::vector<const Explanation*> shown{&explanations[0], &explanations[1],
                                              &explanations[best - fits.begin()]};
  return {"trend",
          "The reversed trend",
          fmt::format("Of the single faults tried, these make the cost rise with r: {}. With noise "
                      "alone the medians miss the published costs by {:.3f}; with a lost "
                      "cofactor sign, by {:.3f}; and with the closest other variant, “{}”, by "
                      "{:.3f}. Of the variants with at most twice the usual scatter, the best "
                      "covers {} of the {} rows{}.",
                      reversing.empty() ? "none" : fmt::format("{}", fmt::join(reversing, "; ")),
                      fits[0].cost_miss, fits[1].cost_miss, best->name, best->cost_miss,
                      widest_cover.rows_covered(), kPublished.size(),
                      uncovered.empty() ? ""
                                        : fmt::format(", and none covers (p, r) = {}",
                                                      fmt::join(uncovered, " or "))),
          "Minors in place of cofactors turn r into -r when n = 2. A restarted generator gives "
          "every estimate the same random numbers, so that a run's "
          "noise becomes its bias. The bias of 0.025 is the paper's finest error, but we tried it "
          "knowing that the lost sign leaves an offset. All are run on "
          "double. The program is lost, so this is evidence and not proof; and the best of many "
          "variants will fit well partly by chance.",
          {against_r(shown, true), against_r(shown, false)},
          tables_of(fits)};
}

}  // namespace deak72::benchmarks
