#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "claims/evidence.hpp"
#include "study/report.hpp"

namespace deak72::benchmarks {
namespace {

Chart times(Lab& lab) {
  Chart chart{"times",
              "The paper's times and the emulated clock's. Bars run from its low reading to its "
              "high one, over the paper's range of r and of the value.",
              {"seconds on the CDC 3300", true},
              {},
              {{"claimed", Ink::orange, Stroke::none, true, {}},
               {"emulated", Ink::blue, Stroke::none, true, {}}}};
  std::vector<Timing> timings = times_of_values(lab);
  for (const Timing& timing : times_of_solves(lab)) timings.push_back(timing);
  for (const Timing& timing : timings) {
    const auto place = static_cast<double>(chart.y.names.size());
    chart.y.names.push_back(timing.label);
    chart.series[0].points.push_back({timing.claimed, place - 0.17});
    chart.series[1].points.push_back(
        {timing.emulated.central, place + 0.17, timing.emulated.low, timing.emulated.high});
  }
  return chart;
}

Chart errors(Lab& lab) {
  Chart chart{"error-by-r",
              "The error of 1000 points at n = 2 and a value of 0.8. Markers are measured, and "
              "lines are the closed form.",
              {"correlation r", false, -1, 1},
              {"relative error, 1σ (%)", false, 0, 15},
              {{"claimed for (2.6)",
                Ink::black,
                Stroke::filled,
                false,
                {{-1, 6}, {1, 6}, {1, 14}, {-1, 14}}}}};
  for (const legacy::Estimator estimator : kEstimators) {
    Series line{"", ink_of(estimator), Stroke::solid, false, {}};
    for (int step = -18; step <= 18; ++step) {
      line.points.push_back(
          {step / 20.0,
           100 * Integral(2, step / 20.0, 0.8).relative_deviation(estimator) / std::sqrt(1000)});
    }
    Series measured{name_of(estimator), line.ink, Stroke::none, true, {}};
    for (const double r : kTableCorrelations) {
      const Integral& integral = lab.integral({}, 2, r, 0.8);
      measured.points.push_back({r, 100 * integral
                                              .relative_error(integral.repeat(
                                                  {estimator, 1000}, lab.runs(25), lab.settings))
                                              .value});
    }
    chart.series.insert(chart.series.end(), {line, measured});
  }
  return chart;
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

Table readings_table(const std::vector<Judgement>& judgements) {
  Table table{"readings",
              "Each reading of each claim. A claim's first reading gives its verdict.",
              {"claim", "reading", "measured", "verdict"}};
  for (const Judgement& judgement : judgements) {
    for (const Reading& reading : judgement.readings)
      table.rows.push_back(
          {judgement.claim->id, reading.reading, reading.measured, name_of(reading.verdict)});
  }
  return table;
}

Table claims_table(const std::vector<Judgement>& judgements) {
  Table table{"claims",
              "The paper's claims.",
              {"claim", "verdict", "the paper says", "measured", "rule", "caveat", "rests on"}};
  for (const Judgement& j : judgements)
    table.rows.push_back({j.claim->id, verdict_of(j), j.claim->paper, j.evidence.measured,
                          j.claim->rule.text, j.claim->caveat, dependences_of(j)});
  return table;
}

Section claims_section(Lab& lab, const std::vector<Judgement>& judgements) {
  const auto count = [&](Verdict verdict) {
    return std::ranges::count(judgements, verdict, &Judgement::verdict);
  };
  std::vector<std::string> failed;
  for (const Judgement& judgement : judgements) {
    if (judgement.verdict == Verdict::fails) failed.push_back(judgement.claim->id);
  }
  return {"claims",
          "The claims",
          fmt::format("Of the paper's {} claims, {} hold, {} hold in part, {} cannot be tested and "
                      "{} fail{}{}.",
                      judgements.size(), count(Verdict::holds), count(Verdict::partly),
                      count(Verdict::untestable), failed.size(), failed.empty() ? "" : ": ",
                      fmt::join(failed, ", ")),
          "Each verdict is computed by its rule. A range in brackets, or after ±, is from sampling "
          "and holds 99 times in 100; a verdict that could "
          "change within it is marked marginal. Times are the emulated clock's, whose low and high "
          "readings come from assumed instruction times. "
          "An error is an absolute bound at three standard deviations (3σ), as in (2.7). Other "
          "meanings are among the readings.",
          {times(lab), errors(lab)},
          {claims_table(judgements), readings_table(judgements)}};
}

Table cost_table() {
  Table table{"costs",
              "The cost of each operation, in µs.",
              {"operation", "low", "central", "high", "basis"}};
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
