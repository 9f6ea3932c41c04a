// The verdicts as tables and counts, and the charts of error and time.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "claims/meanings.hpp"
#include "sections/pictures.hpp"
#include "sections/section.hpp"

namespace deak72::benchmarks {
namespace {

Chart times(Lab& lab) {
  Chart chart{"times",
              "",
              {"seconds on the CDC 3300", true},
              {},
              {{"claimed", Ink::orange, Stroke::none, true, {}},
               {"emulated", Ink::blue, Stroke::none, true, {}}}};
  std::vector<Timing> timings = times_of_values(lab);
  for (const Timing& timing : times_of_solves(lab)) timings.push_back(timing);
  double least = timings.front().claimed;
  double most = least;
  for (const Timing& timing : timings) {
    const auto place = static_cast<double>(chart.y.names.size());
    chart.y.names.push_back(timing.label);
    chart.series[0].points.push_back({timing.claimed, place - 0.17});
    chart.series[1].points.push_back(
        {timing.emulated.central, place + 0.17, timing.emulated.low, timing.emulated.high});
    least = std::min({least, timing.claimed, timing.emulated.low});
    most = std::max({most, timing.claimed, timing.emulated.high});
  }
  // From one labelled tick to another, with room for their labels.
  chart.x.from = std::pow(10, std::floor(std::log10(least))) / 1.4;
  chart.x.to = std::pow(10, std::ceil(std::log10(most))) * 1.4;
  return chart;
}

Chart errors(Lab& lab) {
  const auto in_percent = [](double relative) { return 100 * Meaning().error(relative, 0.8); };
  Chart chart{"error-by-r",
              "",
              {"correlation r", false, -1, 1},
              {"error, as one standard deviation (%)", false, 0, 15},
              {{"claimed for the direct method",
                Ink::black,
                Stroke::filled,
                false,
                {{-1, 6}, {1, 6}, {1, 14}, {-1, 14}}}}};
  for (const legacy::Estimator estimator : kEstimators) {
    Series line{"", ink_of(estimator), Stroke::solid, false, {}};
    for (int step = -18; step <= 18; ++step) {
      line.points.push_back(
          {step / 20.0, in_percent(Integral(2, step / 20.0, 0.8).relative_deviation(estimator) /
                                   std::sqrt(1000))});
    }
    Series measured{method_in_words(estimator), line.ink, Stroke::none, true, {}};
    for (const double r : kTableCorrelations) {
      const Integral& integral = lab.integral({}, 2, r, 0.8);
      const auto outcomes = integral.repeat({estimator, 1000}, lab.runs(25), lab.settings);
      measured.points.push_back({r, in_percent(integral.relative_error(outcomes).value)});
    }
    chart.series.insert(chart.series.end(), {line, measured});
  }
  return chart;
}

Table meanings_table(const std::vector<Agreement>& all) {
  Table table{"meanings", "", {"error as", "off by"}};
  table.columns.insert(table.columns.end(), kFiguresOfError.begin(), kFiguresOfError.end());
  for (const Agreement& agreement : all) {
    auto& cells = table.rows.emplace_back(
        std::vector{agreement.meaning.text(), fmt::format("{:.2f}", agreement.factor())});
    cells.insert(cells.end(), agreement.found.begin(), agreement.found.end());
  }
  return table;
}

Numbers numbers_on_error(Lab& lab, const std::vector<Agreement>& meanings) {
  const auto errors_of_the_mean = [&](const Assumed& assumed) {
    return error_reach(lab, assumed, legacy::Estimator::mean, {0.8});
  };
  const auto [least, most] = errors_of_the_mean({});
  const Assumed by_the_text = Assumed().with("meaning-of-error=absolute-3-sigma");
  return {
      {"meaning-stands", default_meaning_stands(meanings)},
      {"least-error", least},
      {"most-error", most},
      {"error-at-3-sigma", errors_of_the_mean(by_the_text).first},
      {"minutes-at-3-sigma", minutes_to_accuracy(lab, by_the_text, legacy::Program::algol).low}};
}

Table readings_table(const std::vector<Judgement>& judgements) {
  Table table{"readings", "", {"claim", "reading", "measured", "verdict"}};
  for (const Judgement& judgement : judgements) {
    for (const Reading& reading : judgement.readings)
      table.rows.push_back(
          {judgement.claim->id, reading.reading, reading.measured, name_of(reading.verdict)});
  }
  return table;
}

Table claims_table(const std::vector<Judgement>& judgements) {
  Table table{"claims",
              "",
              {"claim", "verdict", "the paper says", "measured", "rule", "caveat", "rests on",
               "strictest", "turns on"}};
  for (const Judgement& j : judgements)
    table.rows.push_back({j.claim->id, verdict_of(j), j.claim->paper, j.evidence.measured,
                          j.claim->rule.text, j.claim->caveat, dependences_of(j),
                          name_of(j.strictest), j.turns_on});
  return table;
}

Table claims_of_groups(const std::string& id, const std::vector<Judgement>& judgements,
                       std::initializer_list<Group> groups) {
  Table table{id, "", {"claim", "the paper", "measured", "verdict", "strictest"}};
  for (const Judgement& j : judgements) {
    if (std::ranges::find(groups, j.claim->group) == groups.end()) continue;
    table.rows.push_back({j.claim->title, j.claim->stated, j.evidence.found,
                          name_of(j.verdict) + std::string(j.marginal ? "*" : ""),
                          name_of(j.strictest)});
  }
  return table;
}

}  // namespace

std::string verdict_of(const Judgement& judgement) {
  return name_of(judgement.verdict) + std::string(judgement.marginal ? " (marginal)" : "");
}

std::string dependences_of(const Judgement& judgement) {
  std::vector<std::string> changes;
  changes.reserve(judgement.dependences.size());
  for (const Dependence& change : judgement.dependences)
    changes.push_back(
        fmt::format("{}={} ({})", change.assumption, change.alternative, name_of(change.verdict)));
  return changes.empty() ? "nothing that we varied" : fmt::format("{}", fmt::join(changes, ", "));
}

Section claims_section(Lab& lab, const std::vector<Judgement>& judgements) {
  // A claim counts under a verdict only if every reading gives it.
  Numbers numbers{{"claims", judgements.size()},
                  {"holds", 0},
                  {"partly", 0},
                  {"fails", 0},
                  {"untestable", 0},
                  {"depends", 0}};
  for (const Judgement& judgement : judgements) {
    const std::string& id = judgement.claim->id;
    ++numbers[judgement.verdict == judgement.strictest ? name_of(judgement.verdict) : "depends"];
    numbers["dependent"] += judgement.dependences.empty() ? 0 : 1;
    for (const Verdict verdict : {Verdict::holds, Verdict::partly, Verdict::fails}) {
      const std::string name = fmt::format("{}.{}", name_of(verdict), id);
      numbers[name] = judgement.verdict == verdict ? 1 : 0;
      numbers["strictly-" + name] = judgement.strictest == verdict ? 1 : 0;
    }
    if (id == "solve-algol") {
      const std::vector<Uncertain>& minutes = judgement.evidence.figures;
      std::tie(numbers["net-from"], numbers["net-to"]) =
          net_of({minutes[0].value, 0, minutes[1].value});
    }
  }
  Section section{"claims", numbers, {}, {claims_table(judgements), readings_table(judgements)}};
  if (!lab.settings.only.empty()) return section;
  section.charts = {times(lab), errors(lab)};
  const std::vector<Agreement> meanings = agreements(lab);
  section.numbers.merge(numbers_on_error(lab, meanings));
  section.tables.insert(
      section.tables.end(),
      {meanings_table(meanings), claims_of_groups("claims-error", judgements, {Group::error}),
       claims_of_groups("claims-time", judgements, {Group::time}),
       claims_of_groups("claims-other", judgements, {Group::optima, Group::search})});
  return section;
}

Table cost_table() {
  Table table{"costs", "", {"operation", "low", "central", "high", "basis"}};
  for (const emulation::Cost& cost : emulation::cost_table()) {
    const emulation::Time& time = cost.microseconds;
    if (time.high == 0) continue;
    table.rows.push_back({cost.name, fmt::format("{:g}", time.low),
                          fmt::format("{:g}", time.central), fmt::format("{:g}", time.high),
                          cost.basis});
  }
  return table;
}

}  // namespace deak72::benchmarks
