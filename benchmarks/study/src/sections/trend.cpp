// What could have made the published tables.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <tuple>

#include "claims/evidence.hpp"
#include "explain/clues.hpp"
#include "sections/section.hpp"

namespace deak72::benchmarks {
namespace {

std::string p_text(double p) { return p < 0.001 ? "< 0.001" : rounded(p, p < 0.01 ? 1 : 2); }
std::string whole_percent(double share) { return fmt::format("{:.0f} %", 100 * share); }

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
         whole_percent(e.trials.printable_share())});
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

Table predictions(const std::vector<Explanation>& explanations) {
  Table table{"predictions",
              "",
              {"explanation", "cost rises", "x₁ rises", "small first step", "minutes, p = 0.8",
               "r = ±0.9", "p = 0.95", "rises at every step"}};
  const auto share = [](double value) { return fmt::format("{:.1f} %", 100 * value); };
  for (const Explanation& e : explanations) {
    const Clues p(e.trials);
    table.rows.push_back({e.id, share(p.rises_as_far), share(p.drifts_as_far),
                          share(p.small_first_step), rounded(p.minutes),
                          rounded(p.minutes_at_strong_r), rounded(p.minutes_at_high_p),
                          share(p.rises_at_every_step)});
  }
  return table;
}

/// The two stories at their best, beside what the paper shows and says.
Table stories(const std::vector<Explanation>& explanations) {
  Table table{"stories",
              "",
              {"", "the paper"},
              {{"Its p-value", ""},
               {"The cost rises at every step of r", "it does"},
               {"The first step is under 1 %", "always"},
               {"Time at r = 0.9, over that at 0.2", "longer"},
               {"All seven runs end", "they do"}}};
  for (const auto& [name, id] : {std::pair{"as we read it", "as-printed"},
                                 {"wrong density", kBestWrongDensity},
                                 {"one sample", kBestSharedSample}}) {
    const Explanation& e = named(explanations, id);
    const Clues clues(e.trials);
    const std::array cells{p_text(e.p_value.value), whole_percent(clues.rises_at_every_step),
                           whole_percent(clues.small_first_step),
                           fmt::format("{:.1f}", clues.slowing),
                           whole_percent(e.trials.printable_share())};
    table.columns.emplace_back(name);
    for (std::size_t i = 0; i < cells.size(); ++i) table.rows[i].push_back(cells[i]);
  }
  return table;
}

Table first_step_table(Lab& lab) {
  Table table{"first-step", "", {"tie taken", "ϑ", "start", "median change", "under 1 %"}};
  for (const FirstSteps& steps : first_steps(lab, {})) {
    table.rows.push_back({steps.dearest_tie ? "dearest" : "first found",
                          fmt::format("{}", steps.theta),
                          fmt::format("({})", fmt::join(steps.start.first_table, ", ")),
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

Chart against_r(const std::vector<Explanation>& explanations, bool of_cost) {
  Chart chart{of_cost ? "explanations-cost" : "explanations-x",
              "",
              {"correlation r", false, -1.05, 1.05},
              {of_cost ? "cost x₁ + x₂" : "x₁"},
              {}};
  double apart = -0.05;  // so that the bars do not hide one another
  for (const auto& [id, label, ink] :
       {std::tuple{"as-printed", "as we read it", Ink::blue},
        {"entries", "wrong density", Ink::green},
        {kBestWrongDensity, "wrong density, at its best", Ink::purple}}) {
    Series series{label, ink, Stroke::solid, true, {}};
    for (std::size_t i = 0; i < kRowsOfFirstTable; ++i) {
      const std::vector<double> values =
          named(explanations, id).trials.each([&](const TrialTable& t) {
            return of_cost ? t[i].objective : t[i].x[0];
          });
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
  Chart chart{"shared-tables", "", {"correlation r", false, -1, 1}, {"cost x₁ + x₂"}, {}};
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
  const Explanation& shared = named(explanations, kBestSharedSample);
  const double lead = std::exp(shared.log_likelihood.value -
                               named(explanations, kBestWrongDensity).log_likelihood.value);
  Numbers numbers{
      {"explanations", explanations.size()},
      {"trials", explanations.front().trials.printable.size()},
      {"lead-of-shared", lead * shared.trials.printable_share()},
      {"spread-of-entries", std::exp(named(explanations, kBestWrongDensity).log_likelihood.value -
                                     named(explanations, "entries").log_likelihood.value)},
      {"family-recovered", 1},

      {"least-alarms", 1}};
  const auto least = [&](const char* name, double value) {
    numbers[name] = std::min(numbers[name], value);
  };
  const auto most = [&](const char* name, double value) {
    numbers[name] = std::max(numbers[name], value);
  };
  for (const Explanation& e : explanations) {
    const Clues p(e.trials);
    numbers.insert({{"p." + e.id, e.p_value.value},
                    {"log." + e.id, e.log_likelihood.value},
                    {"printable." + e.id, e.trials.printable_share()},
                    {"recovered." + e.id, e.recovered_share},
                    {"rise." + e.id, p.rises_as_far},
                    {"drift." + e.id, p.drifts_as_far},
                    {"first." + e.id, p.small_first_step},
                    {"steps." + e.id, p.rises_at_every_step},
                    {"slowing." + e.id, p.slowing}});
    double same_family = 0;
    for (std::size_t k = 0; k < explanations.size(); ++k)
      same_family += shares_a_sample(explanations[k]) == shares_a_sample(e) ? e.named[k] : 0;
    least("family-recovered", same_family);

    least("least-alarms", e.false_alarms);
    most("most-alarms", e.false_alarms);
    if (shares_a_sample(e) && e.options.choices.form == legacy::Form::cofactors)
      most("most-steps-shared", p.rises_at_every_step);
    most("most-drift", p.drifts_as_far);
  }
  return numbers;
}

}  // namespace

Section trend_section(Lab& lab) {
  const std::vector<Explanation>& explanations = lab.explanations();
  std::vector<Table> tables{ranking(explanations), recovery(explanations),
                            predictions(explanations), first_step_table(lab)};
  for (const Table& table : median_tables(lab)) tables.push_back(table);
  tables.push_back(stories(explanations));
  return {"trend",
          numbers_of(explanations),
          {against_r(explanations, true), against_r(explanations, false),
           shared_tables(named(explanations, "shared-sample"))},
          tables};
}

}  // namespace deak72::benchmarks
