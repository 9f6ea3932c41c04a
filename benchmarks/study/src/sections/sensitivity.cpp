// Each assumption changed alone, on the two rows that the trend rests on.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "deak72/emulation/generator_names.hpp"
#include "sections/section.hpp"

namespace deak72::benchmarks {
namespace {

using legacy::Estimator;

constexpr std::size_t kStrongestNegative = 0;
constexpr std::size_t kStrongestPositive = kRowsOfFirstTable - 1;

struct Setting {
  std::string name;
  legacy::Options options = kOnDouble;
  modern::Vector start = kPaperStart;
};

std::vector<Setting> settings_to_try() {
  std::vector<Setting> all;
  const auto add = [&](const std::string& name) -> Setting& {
    all.emplace_back().name = name;
    return all.back();
  };
  const auto machine = [&](const std::string& name, const legacy::Machine& given) {
    add(name).options.machine = given;
  };
  const auto choice = [&](const char* name, const legacy::Choices& choices) {
    add(name).options.choices = choices;
  };
  add("defaults");
  machine("rounding nearest", {.rounding = emulation::Rounding::nearest});
  machine("rounding truncate", {.rounding = emulation::Rounding::truncate});
  for (const int bits : legacy::kWordLengths)
    machine(fmt::format("fraction of {} bits", bits),
            {.arithmetic = legacy::Arithmetic::ieee, .bits = bits});
  for (const Assumption& assumption : assumptions()) {
    // The skip is no part of the ALGOL program, and has its settings below.
    if (assumption.scope < Scope::generator || assumption.id == "skip-i1") continue;
    for (const Alternative& alternative : assumption.alternatives) {
      const Assumed assumed = Assumed().with(assumption, alternative);
      all.push_back({alternative.label, assumed.options(legacy::Program::algol),
                     assumed.start().first_table});
    }
  }
  choice("(2.9), I₁ = 0.05", {.estimator = Estimator::complement});
  choice("(2.9), running I₁", {.running_i1 = true, .estimator = Estimator::complement});
  choice("frequency, k = 12", {.estimator = Estimator::frequency});
  choice("frequency, k = 5, cubic",
         {.k = 5, .cubic_correction = true, .estimator = Estimator::frequency});
  return all;
}

struct Outcome {
  Outcome(const Setting& setting, Lab& lab) : name(setting.name) {
    const bool is_slow = setting.options.machine.arithmetic != legacy::Arithmetic::host ||
                         setting.options.choices.sample_until_bound;
    legacy::Options options = setting.options;
    options.max_iterations = 300;
    const Ensembles both =
        run_on_published_rows(options, Way::every_point, lab.runs(is_slow ? 0.25 : 1), lab.settings,
                              name, setting.start, {kStrongestNegative, kStrongestPositive});
    for (std::size_t k = 0; k < both.size(); ++k) {
      costs[k] = both[k].objectives();
      probabilities[k] = both[k].each(&Run::true_probability);
      const double truth =
          lab.optima()[k == 0 ? kStrongestNegative : kStrongestPositive].modern.objective;
      for (const double cost : costs[k]) distances.push_back(std::abs(cost - truth));
      runs.runs.insert(runs.runs.end(), both[k].runs.begin(), both[k].runs.end());
    }
    runs.p = both[0].p;
  }

  bool falls_with_r() const { return median(costs[1]) < median(costs[0]); }
  bool is_near() const { return median(distances) < 0.03; }
  bool excludes_published() const {
    return kPublished[kStrongestNegative].objective < quantile(costs[0], 0.05);
  }
  bool is_often_infeasible() const { return runs.infeasible_share().value >= 0.25; }
  bool stops() const { return runs.stopped_share().value >= 0.95; }

  std::string name;
  /// At the first row of the table, and at its last.
  std::array<std::vector<double>, 2> costs;
  std::array<std::vector<double>, 2> probabilities;
  std::vector<double> distances;
  Ensemble runs;
};

Table outcomes_table(const std::vector<Outcome>& outcomes) {
  Table table{"sensitivity",
              "",
              {"setting", "runs", "cost, r = -0.9", "cost, r = 0.9", "distance", "infeasible",
               "stopped", "1000s of points"}};
  for (const Outcome& o : outcomes) {
    table.rows.push_back(
        {o.name, std::to_string(o.runs.runs.size()), fmt::format("{:.3f}", median(o.costs[0])),
         fmt::format("{:.3f}", median(o.costs[1])), fmt::format("{:.3f}", median(o.distances)),
         fmt::format("{:.0f} %", 100 * o.runs.infeasible_share().value),
         fmt::format("{:.0f} %", 100 * o.runs.stopped_share().value),
         rounded(median(o.runs.each([](const Run& run) {
           return static_cast<double>(run.summary.counts.points) / 1000;
         })))});
  }
  return table;
}

Table conclusions_table(const std::vector<Outcome>& outcomes) {
  Table table{"conclusions", "", {"conclusion", "fails under"}};
  for (const auto& [text, holds] :
       {std::pair{"The cost falls as r rises", &Outcome::falls_with_r},
        {"The median run is within 1 % of the true cost", &Outcome::is_near},
        {"The published cost at r = -0.9 is below 95 % of runs", &Outcome::excludes_published},
        {"A quarter or more of the answers are infeasible", &Outcome::is_often_infeasible},
        {"95 % of runs stop within 300 iterations", &Outcome::stops}}) {
    std::vector<std::string> exceptions;
    for (const Outcome& outcome : outcomes) {
      if (!(outcome.*holds)()) exceptions.push_back(outcome.name);
    }
    table.rows.push_back(
        {text, exceptions.empty() ? "none" : fmt::format("{}", fmt::join(exceptions, "; "))});
  }
  return table;
}

Table generators_table(Lab& lab) {
  Table table{"generators",
              "",
              {"generator", "bias, n = 3", "error, n = 3", "bias, n = 5", "error, n = 5"}};
  for (const auto& [name, kind] : emulation::kGeneratorNames) {
    legacy::Options options = kOnDouble;
    options.machine.generator = kind;
    auto& cells = table.rows.emplace_back(1, name);
    for (const int n : {3, 5}) {
      constexpr int kPoints = 20000;
      const Integral integral(n, 0.5, 0.9, options);
      const auto outcomes =
          integral.repeat({Estimator::complement, kPoints, false}, lab.runs(5), lab.settings);
      std::vector<double> errors;
      errors.reserve(outcomes.size());
      for (const auto& outcome : outcomes)
        errors.push_back(100 * (outcome.value / integral.value - 1));
      const Uncertain bias = uncertain_mean(errors);
      const Uncertain excess =
          scaled(integral.relative_error(outcomes),
                 std::sqrt(kPoints) / integral.relative_deviation(Estimator::complement));
      cells.push_back(fmt::format("{:+.2f} ± {:.2f}", bias.value, bias.high - bias.value));
      cells.push_back(fmt::format("{:.2f} ± {:.2f}", excess.value, excess.high - excess.value));
    }
  }
  return table;
}

Chart word_lengths(const std::vector<Outcome>& outcomes) {
  Series series{"", Ink::blue, Stroke::solid, true, {}};
  for (const Outcome& outcome : outcomes) {
    if (!outcome.name.starts_with("fraction")) continue;
    const double bits = legacy::kWordLengths.at(series.points.size());
    series.points.push_back({bits, median(outcome.distances), quantile(outcome.distances, 0.25),
                             quantile(outcome.distances, 0.75)});
  }
  return {"word-length",
          "",
          {"bits in the fraction"},
          {"distance from the true cost", true, 1e-3, 1},
          {series}};
}

}  // namespace

Section sensitivity_section(Lab& lab) {
  std::vector<Outcome> outcomes;
  for (const Setting& setting : settings_to_try()) outcomes.emplace_back(setting, lab);
  const double draws = median(lab.optima().back().algol.each(
      [](const Run& run) { return static_cast<double>(run.summary.counts.draws); }));
  const auto falling = std::ranges::count_if(outcomes, &Outcome::falls_with_r);
  Numbers numbers{{"settings", outcomes.size()},
                  {"falling", falling},
                  {"not-falling", std::ssize(outcomes) - falling},
                  {"draws", draws},
                  {"periods", draws / (1 << 21)}};
  for (const Outcome& outcome : outcomes) {
    const std::string name = slug_of(outcome.name);
    numbers.insert({{"falls." + name, outcome.falls_with_r()},
                    {"first-cost." + name, median(outcome.costs[0])},
                    {"last-cost." + name, median(outcome.costs[1])},
                    {"first-g." + name, median(outcome.probabilities[0])},
                    {"last-g." + name, median(outcome.probabilities[1])},
                    {"distance." + name, median(outcome.distances)},
                    {"infeasible." + name, outcome.runs.infeasible_share().value}});
  }
  return {"sensitivity",
          numbers,
          {word_lengths(outcomes)},
          {conclusions_table(outcomes), outcomes_table(outcomes), generators_table(lab)}};
}

}  // namespace deak72::benchmarks
