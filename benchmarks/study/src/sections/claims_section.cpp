// The verdicts as numbers for the guards, as tables for the CSV files, and as a chart.
#include <fmt/format.h>

#include <algorithm>

#include "claims/rules.hpp"
#include "lab/two_languages.hpp"
#include "sections/figure_lines.hpp"
#include "sections/section.hpp"

namespace deak72::benchmarks {
namespace {

Chart ratios(const std::vector<FigureLine>& lines) {
  // A few ratios run into the hundreds, and would squeeze the rest together.
  constexpr double kWidest = 10;
  constexpr double kRoomForAMarker = 1.12;
  const auto band = [&](const char* label, double factor) -> Series {
    const auto end = static_cast<double>(lines.size());
    return {label,
            Ink::black,
            Stroke::filled,
            false,
            {{1 / factor, -1}, {factor, -1}, {factor, end}, {1 / factor, end}}};
  };
  Chart chart{"ratios",
              "",
              {"ours ÷ his", true, 1 / (kWidest * kRoomForAMarker), kWidest * kRoomForAMarker},
              {},
              {{"described", Ink::blue, Stroke::none, true, {}},
               {"fitted", Ink::green, Stroke::none, true, {}}}};
  for (const FigureLine& line : lines) {
    const auto place = static_cast<double>(chart.y.names.size());
    chart.y.names.push_back(line.stated->label);
    for (std::size_t k = 0; k < line.ours.size(); ++k) {
      const double ratio = line.stated->ratio(line.ours[k].value);
      chart.series[k].points.push_back(
          {std::clamp(ratio, 1 / kWidest, kWidest), place + (k == 0 ? -0.18 : 0.18)});
    }
  }
  chart.series.insert(chart.series.begin(), {band("", kNear), band("", kClose)});
  return chart;
}

}  // namespace

std::vector<FigureLine> figure_lines(const std::vector<Judgement>& judgements) {
  std::vector<FigureLine> lines;
  for (const Judgement& judgement : judgements) {
    const Claim& claim = *judgement.claim;
    for (std::size_t i = 0; i < claim.figures.size(); ++i) {
      const auto under = [&](std::size_t reconstruction) -> FigureLine::Ours {
        const double value = judgement.readings[reconstruction].evidence.figures.at(i).value;
        const Verdict verdict = verdict_on_figure(claim, i, value);
        // A figure that is rounded across a threshold would seem to contradict its verdict.
        constexpr int kMostDigits = 6;
        int digits = 2;
        while (digits < kMostDigits &&
               verdict_on_figure(claim, i, std::stod(rounded(value, digits))) != verdict)
          ++digits;
        return {value, claim.figures[i].text_of(value, digits), verdict};
      };
      lines.push_back({&claim, &claim.figures[i], {under(0), under(1)}});
    }
  }
  return lines;
}

Section claims_section(const Lab& lab, const std::vector<Judgement>& judgements) {
  Table table{"claims", "", {"claim", "verdict", "the paper says", "measured", "rule", "caveat"}};
  Table readings{"readings", "", {"claim", "reading", "measured", "verdict"}};
  Numbers numbers;
  for (const Judgement& judgement : judgements) {
    const Claim& claim = *judgement.claim;
    const Reading& first = judgement.readings.front();
    table.rows.push_back({claim.id, name_of(first.verdict), claim.paper, first.evidence.measured,
                          claim.rule.text, claim.caveat});
    for (std::size_t k = 0; k < lab.both.size(); ++k) {
      const Reading& reading = judgement.readings[k];
      readings.rows.push_back(
          {claim.id, lab.both[k].label, reading.evidence.measured, name_of(reading.verdict)});
      for (const Verdict verdict : {Verdict::holds, Verdict::partly, Verdict::fails})
        numbers[fmt::format("{}.{}.{}", lab.both[k].id, name_of(verdict), claim.id)] =
            reading.verdict == verdict ? 1 : 0;
    }
  }
  const std::vector<FigureLine> lines = figure_lines(judgements);
  for (const FigureLine& line : lines) {
    for (std::size_t k = 0; k < lab.both.size(); ++k) {
      const double ratio = line.stated->ratio(line.ours[k].value);
      double& worst = numbers[fmt::format("{}.factor.{}", lab.both[k].id, line.claim->id)];
      worst = std::max({worst, ratio, 1 / ratio});
    }
  }
  const auto& [text, deck] = thousand_points_by_language();
  numbers["algol-seconds"] = text.central;
  numbers["algol-over-fortran"] = text.central / deck.central;
  Section section{"claims", numbers, {}, {table, readings}};
  if (lab.settings.only.empty()) section.charts = {ratios(lines)};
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
