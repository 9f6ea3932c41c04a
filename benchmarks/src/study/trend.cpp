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

double printable_share(const Explanation& e) {
  return static_cast<double>(e.trials.printable.size()) / e.trials.tried;
}

Table ranking(const std::vector<Explanation>& explanations) {
  Table table{"ranking",
              "",
              {"explanation", "the ALGOL program, with", "log-likelihood", "p-value", "printable"}};
  for (const Explanation& e : explanations) {
    table.rows.push_back(
        {e.id, e.label + (e.free_parameters > 0 ? fmt::format(", {}", e.options.variant.bias) : ""),
         fmt::format("{:.1f} ({:.1f} to {:.1f})", e.log_likelihood.value, e.log_likelihood.low,
                     e.log_likelihood.high),
         fmt::format("{} ({} to {})", p_text(e.p_value.value), p_text(e.p_value.low),
                     p_text(e.p_value.high)),
         whole_percent(printable_share(e))});
  }
  return table;
}

Table recovery(const std::vector<Explanation>& explanations) {
  Table table{"recovery", "", {"planted", "tables", "false alarms"}};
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

/// What else an explanation predicts: shares of its tables, and mean minutes.
struct Predictions {
  explicit Predictions(const Explanation& e) {
    const auto share = [&](auto holds) { return mean(of_each_table(e, holds)); };
    const auto minutes_of = [&](const std::vector<std::size_t>& rows) {
      return mean(of_each_table(e, [&](const TrialTable& t) {
        double seconds = 0;
        for (const std::size_t row : rows) seconds += legacy::kAlgolFactor * t[row].seconds.central;
        return seconds / 60 / static_cast<double>(rows.size());
      }));
    };
    rise = share([](const TrialTable& t) {
      return t[kLast].objective - t[0].objective >=
             kPublished[kLast].objective - kPublished[0].objective;
    });
    drift = share([](const TrialTable& t) {
      return t[kLast].x[0] - t[0].x[0] >= kPublished[kLast].x[0] - kPublished[0].x[0];
    });
    small_first_step = share([](const TrialTable& t) {
      return static_cast<double>(std::ranges::count_if(
                 t, [](const PricedRun& run) { return run.first_change < 0.01; })) /
             static_cast<double>(t.size());
    });
    minutes = minutes_of({0, 1, 2, 3, 4});
    minutes_at_strong_r = minutes_of({0, kLast});
    minutes_at_high_p = minutes_of({5, 6});
  }

  double rise;
  double drift;
  double small_first_step;
  double minutes;
  double minutes_at_strong_r;
  double minutes_at_high_p;
};

Table predictions(const std::vector<Explanation>& explanations) {
  Table table{"predictions",
              "",
              {"explanation", "cost rises", "x₁ rises", "small first step", "minutes, p = 0.8",
               "r = ±0.9", "p = 0.95"}};
  const auto share = [](double value) { return fmt::format("{:.1f} %", 100 * value); };
  for (const Explanation& e : explanations) {
    const Predictions p(e);
    table.rows.push_back({e.id, share(p.rise), share(p.drift), share(p.small_first_step),
                          rounded(p.minutes), rounded(p.minutes_at_strong_r),
                          rounded(p.minutes_at_high_p)});
  }
  return table;
}

Table first_step_table(Lab& lab) {
  Table table{"first-step", "", {"tie taken", "ϑ", "start", "median change", "under 1 %"}};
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
              "",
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
  Chart chart{
      "shared-tables", "", {"correlation r", false, -1, 1}, {"cost x₁ + x₂", false, 2.7, 3.2}, {}};
  for (std::size_t k = 0; k < std::min(kShown, shared.trials.printable.size()); ++k) {
    Series series{k == 0 ? "one sample's table" : "", Ink::blue, Stroke::solid, false, {}};
    for (std::size_t i = 0; i < kRowsOfFirstTable; ++i)
      series.points.push_back({kPublished[i].r, shared.trials.printable[k][i].objective});
    chart.series.push_back(series);
  }
  chart.series.push_back(published(true));
  return chart;
}

bool shares_a_sample(const Explanation& e) { return e.options.choices.shared_sample; }

Numbers numbers_of(const std::vector<Explanation>& explanations) {
  const Explanation& best = explanations.front();
  const Explanation& best_fresh = *std::ranges::find_if_not(explanations, shares_a_sample);
  Numbers numbers{
      {"explanations", explanations.size()},
      {"trials", best.trials.printable.size()},
      {"best-is-shared", shares_a_sample(best)},
      {"lead-of-shared", std::exp(named(explanations, "shared-sample").log_likelihood.value -
                                  best_fresh.log_likelihood.value)},
      {"family-recovered", 1},
      {"least-recovered", 1},
      {"least-alarms", 1}};
  const auto least = [&](const char* name, double value) {
    numbers[name] = std::min(numbers[name], value);
  };
  const auto most = [&](const char* name, double value) {
    numbers[name] = std::max(numbers[name], value);
  };
  for (const Explanation& e : explanations) {
    const Predictions p(e);
    numbers.insert({{"p." + e.id, e.p_value.value},
                    {"log." + e.id, e.log_likelihood.value},
                    {"printable." + e.id, printable_share(e)},
                    {"recovered." + e.id, e.recovered_share},
                    {"rise." + e.id, p.rise},
                    {"drift." + e.id, p.drift},
                    {"first." + e.id, p.small_first_step},
                    {"slowing." + e.id, p.minutes_at_strong_r / p.minutes}});
    double same_family = 0;
    for (std::size_t k = 0; k < explanations.size(); ++k)
      same_family += shares_a_sample(explanations[k]) == shares_a_sample(e) ? e.named[k] : 0;
    least("family-recovered", same_family);
    least("least-recovered", e.recovered_share);
    least("least-alarms", e.false_alarms);
    most("most-alarms", e.false_alarms);
    most("most-drift", p.drift);
  }
  return numbers;
}

}  // namespace

Section trend_section(Lab& lab) {
  const std::vector<Explanation>& explanations = lab.explanations();
  std::vector<Table> tables{ranking(explanations), recovery(explanations),
                            predictions(explanations), first_step_table(lab)};
  for (const Table& table : median_tables(lab)) tables.push_back(table);
  return {"trend",
          numbers_of(explanations),
          {against_r(explanations, true), against_r(explanations, false),
           shared_tables(named(explanations, "shared-sample"))},
          tables};
}

}  // namespace deak72::benchmarks
