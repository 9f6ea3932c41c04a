// What could have made the published tables.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "claims/evidence.hpp"
#include "study/section.hpp"

namespace deak72::benchmarks {
namespace {

constexpr std::size_t kLast = kRowsOfFirstTable - 1;

std::string p_text(double p) { return p < 0.001 ? "< 0.001" : rounded(p, p < 0.01 ? 1 : 2); }
std::string whole_percent(double share) { return fmt::format("{:.0f} %", 100 * share); }

Table ranking(const std::vector<Explanation>& explanations) {
  Table table{"ranking",
              "The explanations, by the log-likelihood of the whole published table. In brackets, "
              "its range over three density estimates. "
              "A p-value is the share of an explanation's own tables that are no more likely. A "
              "table is printable if every run ended and left its start.",
              {"explanation", "the ALGOL program, with", "log-likelihood", "p-value", "printable"}};
  for (const Explanation& e : explanations) {
    table.rows.push_back(
        {e.id, e.label + (e.free_parameters > 0 ? fmt::format(", {}", e.options.variant.bias) : ""),
         fmt::format("{:.1f} ({:.1f} to {:.1f})", e.log_likelihood.value, e.log_likelihood.low,
                     e.log_likelihood.high),
         fmt::format("{} ({} to {})", p_text(e.p_value.value), p_text(e.p_value.low),
                     p_text(e.p_value.high)),
         whole_percent(static_cast<double>(e.trials.printable.size()) / e.trials.tried)});
  }
  return table;
}

Table recovery(const std::vector<Explanation>& explanations) {
  Table table{
      "recovery",
      "The method on fresh tables from full runs, whose cause is known. A false alarm is a p-value "
      "below 0.05 for the true cause, and should come 5 times in 100. "
      "The numbered columns give the percentage of tables on which each explanation ranks first.",
      {"planted", "tables", "false alarms"}};
  for (const Explanation& e : explanations) {
    const std::string number = std::to_string(table.rows.size() + 1);
    table.columns.push_back(number);
    auto& cells = table.rows.emplace_back(
        std::vector{fmt::format("({}) {}", number, e.id), std::to_string(e.fresh_tables),
                    fmt::format("{:.1f} %", 100 * e.false_alarms)});
    for (const double share : e.named) cells.push_back(fmt::format("{:.0f}", 100 * share));
  }
  return table;
}

template <class Figure>
std::vector<double> of_each_table(const Explanation& explanation, Figure figure) {
  std::vector<double> figures;
  figures.reserve(explanation.trials.printable.size());
  for (const TrialTable& table : explanation.trials.printable) figures.push_back(figure(table));
  return figures;
}

Table predictions(const std::vector<Explanation>& explanations) {
  const double trend = kPublished[kLast].objective - kPublished[0].objective;
  const double drift = kPublished[kLast].x[0] - kPublished[0].x[0];
  Table table{
      "predictions",
      fmt::format("What else each explanation predicts. From r = -0.9 to 0.9 the published cost "
                  "rises by {:.3f} and x₁ by {:.3f}; the next two columns give the share of tables "
                  "that rise as far. "
                  "The paper has every first step under 1 %, 20 minutes on average, and 30 to 35 "
                  "for the hard rows. Minutes are means, by the clock's central reading.",
                  trend, drift),
      {"explanation", "cost rises", "x₁ rises", "small first step", "minutes, p = 0.8", "r = ±0.9",
       "p = 0.95"}};
  for (const Explanation& e : explanations) {
    const auto share = [&](auto holds) {
      return fmt::format("{:.1f} %", 100 * mean(of_each_table(e, holds)));
    };
    const auto minutes = [&](const std::vector<std::size_t>& rows) {
      return rounded(mean(of_each_table(e, [&](const TrialTable& t) {
        double seconds = 0;
        for (const std::size_t row : rows) seconds += legacy::kAlgolFactor * t[row].seconds.central;
        return seconds / 60 / static_cast<double>(rows.size());
      })));
    };
    table.rows.push_back(
        {e.id,
         share([&](const TrialTable& t) { return t[kLast].objective - t[0].objective >= trend; }),
         share([&](const TrialTable& t) { return t[kLast].x[0] - t[0].x[0] >= drift; }),
         share([](const TrialTable& t) {
           return static_cast<double>(std::ranges::count_if(
                      t, [](const PricedRun& run) { return run.first_change < 0.01; })) /
                  static_cast<double>(t.size());
         }),
         minutes({0, 1, 2, 3, 4}), minutes({0, kLast}), minutes({5, 6})});
  }
  return table;
}

Table first_step_table(Lab& lab) {
  Table table{
      "first-step",
      "The change of the objective in the first step of the ALGOL program, over the seven rows.",
      {"tie taken", "ϑ", "start", "median change", "under 1 %"}};
  for (const FirstSteps& steps : first_steps(lab, {})) {
    table.rows.push_back({steps.dearest_tie ? "dearest" : "first found",
                          fmt::format("{}", steps.theta),
                          fmt::format("({})", fmt::join(steps.start, ", ")),
                          percent(steps.median_change), whole_percent(steps.small_share.value)});
  }
  return table;
}

Series published(bool of_cost) {
  Series series{"published", Ink::orange, Stroke::dashed, true, {}};
  for (std::size_t i = 0; i < kRowsOfFirstTable; ++i)
    series.points.push_back(
        {kPublished[i].r, of_cost ? kPublished[i].objective : kPublished[i].x[0]});
  return series;
}

const Explanation& named(const std::vector<Explanation>& explanations, const char* id) {
  return *std::ranges::find(explanations, id, &Explanation::id);
}

Chart against_r(const std::vector<Explanation>& explanations, bool of_cost) {
  Chart chart{of_cost ? "explanations-cost" : "explanations-x",
              fmt::format("{} under three explanations, for p = 0.8. Bars hold 90 % of the runs.",
                          of_cost ? "The cost" : "x₁"),
              {"correlation r", false, -1.05, 1.05},
              {of_cost ? "cost x₁ + x₂" : "x₁"},
              {}};
  double apart = -0.05;  // so that the bars do not hide one another
  for (const auto& [id, ink] : {std::pair{"as-printed", Ink::blue},
                                {"entries", Ink::green},
                                {"entries-plain-search", Ink::purple}}) {
    Series series{id, ink, Stroke::solid, true, {}};
    for (std::size_t i = 0; i < kRowsOfFirstTable; ++i) {
      const std::vector<double> values =
          of_each_table(named(explanations, id),
                        [&](const TrialTable& t) { return of_cost ? t[i].objective : t[i].x[0]; });
      series.points.push_back({kPublished[i].r + apart, median(values), quantile(values, 0.05),
                               quantile(values, 0.95)});
    }
    chart.series.push_back(series);
    apart += 0.05;
  }
  chart.series.push_back(published(of_cost));
  return chart;
}

Chart shared_tables(const Explanation& shared) {
  constexpr std::size_t kShown = 20;
  Chart chart{"shared-tables",
              "The first twenty printable tables that one shared sample made. Each is smooth in r, "
              "and some rise.",
              {"correlation r", false, -1, 1},
              {"cost x₁ + x₂", false, 2.7, 3.2},
              {}};
  for (std::size_t k = 0; k < std::min(kShown, shared.trials.printable.size()); ++k) {
    Series series{k == 0 ? "one sample's table" : "", Ink::blue, Stroke::solid, false, {}};
    for (std::size_t i = 0; i < kRowsOfFirstTable; ++i)
      series.points.push_back({kPublished[i].r, shared.trials.printable[k][i].objective});
    chart.series.push_back(series);
  }
  chart.series.push_back(published(true));
  return chart;
}

}  // namespace

Section trend_section(Lab& lab) {
  const std::vector<Explanation>& explanations = lab.explanations();
  std::vector<std::string> fitting;
  for (const Explanation& e : explanations) {
    if (e.p_value.value >= 0.05) fitting.push_back(e.id);
  }
  std::vector<Table> tables{ranking(explanations), recovery(explanations),
                            predictions(explanations), first_step_table(lab)};
  for (const Table& table : median_tables(lab)) tables.push_back(table);
  return {"trend",
          "The reversed trend",
          fmt::format("The printed procedure would hardly have made the published table: its "
                      "p-value is {}. Of {} explanations, {} are not rejected at 0.05: {}. "
                      "The likeliest is {}, with a p-value of {}.",
                      p_text(named(explanations, "as-printed").p_value.value), explanations.size(),
                      fitting.size(), fmt::join(fitting, ", "), explanations[0].id,
                      p_text(explanations[0].p_value.value)),
          "Each explanation is a setting of the port, and was chosen after seeing the table. The "
          "program is lost, so this is evidence and not proof.",
          {against_r(explanations, true), against_r(explanations, false),
           shared_tables(named(explanations, "shared-sample"))},
          tables};
}

}  // namespace deak72::benchmarks
