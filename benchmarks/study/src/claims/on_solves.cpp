// Whole solves of the paper's example: their time, their first step, and how they end.
#include <fmt/format.h>

#include <algorithm>

#include "claims/evidence.hpp"

namespace deak72::benchmarks {
namespace {

using emulation::Time;
using legacy::Program;
using legacy::Routine;

bool any_row(const Published& /*row*/) { return true; }
bool in_first_table(const Published& row) { return row.p == 0.8; }
bool in_second_table(const Published& row) { return row.p != 0.8; }
bool has_high_r(const Published& row) { return row.p == 0.8 && std::abs(row.r) == 0.9; }

/// Mean minutes, by the low, central and high readings.
struct Minutes {
  explicit Minutes(const std::vector<Time>& seconds) {
    constexpr std::array kReadings{&Time::low, &Time::central, &Time::high};
    for (std::size_t i = 0; i < kReadings.size(); ++i) {
      std::vector<double> minutes;
      minutes.reserve(seconds.size());
      for (const Time& time : seconds) minutes.push_back(time.*kReadings[i] / 60);
      by[i] = uncertain_mean(minutes);
    }
  }

  Time time() const { return {by[0].value, by[1].value, by[2].value}; }
  std::string central() const { return rounded(by[1].value) + " min"; }
  std::string text() const {
    return clock_range(time(),
                       fmt::format("± {} min", rounded(by[1].high - by[1].value, 1)).c_str());
  }

  std::array<Uncertain, 3> by;
};

std::vector<Run> emulated_runs(Lab& lab, Program program, const RowFilter& wanted) {
  std::vector<Run> runs;
  for (std::size_t i = 0; i < kPublished.size(); ++i) {
    if (!wanted(kPublished[i])) continue;
    const std::vector<Run>& more = lab.emulated(program, i).runs;
    runs.insert(runs.end(), more.begin(), more.end());
  }
  return runs;
}

/// The emulated runs of the tables, or their quicker stand-in if anything is changed.
PricedRuns solves_under(Lab& lab, const Assumed& assumed, Program program, const RowFilter& wanted,
                        bool to_an_accuracy = false) {
  // A way of sampling that has been assumed stands.
  if (to_an_accuracy && !assumed.options(program).choices.sample_until_bound)
    return lab.solves(assumed, program, wanted, assumed.meaning());
  if (!changes_to_solves(assumed, program).empty()) return lab.solves(assumed, program, wanted);
  PricedRuns runs;
  for (const Run& run : emulated_runs(lab, program, wanted)) {
    runs.push_back({.stopped = run.summary.status == legacy::Status::stopped,
                    .counts = run.summary.counts,
                    .seconds = seconds(run.summary.clock.total())});
  }
  return runs;
}

/// Of the runs that ended, since only those have a time to report.
Minutes minutes_of(Lab& lab, const Assumed& assumed, Program program, const RowFilter& wanted,
                   bool to_an_accuracy = false) {
  std::vector<Time> seconds;
  for (const PricedRun& run : solves_under(lab, assumed, program, wanted, to_an_accuracy)) {
    if (run.stopped) seconds.push_back(assumed.on_clock(run.seconds, program));
  }
  if (seconds.empty()) seconds.push_back(Time{1, 1, 1} * (3600 * legacy::Options().cdc_hours));
  return Minutes(seconds);
}

constexpr const char* kFixedSamples =
    "Each estimate takes a fixed number of points, as in the runs of our tables.";
constexpr const char* kSamplesToAccuracy =
    "Each estimate takes points until it has the error that §2b asks for, as his 0.1 s for one "
    "estimate implies.";

std::vector<Trial> usual_solve(Program program) {
  const auto over = [program](const RowFilter& wanted, bool to_an_accuracy) {
    return [=](Lab& lab, const Assumed& assumed) -> Evidence {
      const Minutes minutes = minutes_of(lab, assumed, program, wanted, to_an_accuracy);
      return {fmt::format("The mean is {}. {}", minutes.text(), net_text(minutes.time(), "min")),
              {minutes.by[0], minutes.by[2]},
              minutes.central()};
    };
  };
  return {{kFixedSamples + std::string(" The mean is over his first table."),
           over(in_first_table, false)},
          {"The same, but the mean is over both tables.", over(any_row, false)},
          in_each_meaning(kSamplesToAccuracy, over(in_first_table, true))};
}

auto hard_solves(bool to_an_accuracy) {
  return [to_an_accuracy](Lab& lab, const Assumed& assumed) -> Evidence {
    const Minutes high_p =
        minutes_of(lab, assumed, Program::algol, in_second_table, to_an_accuracy);
    const Minutes high_r = minutes_of(lab, assumed, Program::algol, has_high_r, to_an_accuracy);
    return {fmt::format("The mean is {} for p = 0.95, and {} for r = ±0.9.", high_p.text(),
                        high_r.text()),
            {high_p.by[0], high_p.by[2], high_r.by[0], high_r.by[2]},
            high_p.central() + " and " + high_r.central(),
            {high_p.central(), high_r.central()}};
  };
}

Evidence share_of_phi(Lab& lab, const Assumed& /*assumed*/) {
  std::vector<double> shares;
  for (const Run& run : emulated_runs(lab, Program::algol, in_first_table)) {
    double in_phi = 0;
    for (const Routine routine :
         {Routine::phi, Routine::draw, Routine::quadratic_form, Routine::exponential})
      in_phi += seconds_in(run.summary.clock, routine).central;
    shares.push_back(in_phi / seconds(run.summary.clock.total()).central);
  }
  const Uncertain share = uncertain_mean(shares);
  return {fmt::format("It is {}. The clock does not count input and output.",
                      percent_with_range(share, 4)),
          {share}};
}

/// Readers of results.json expect the CDC 3300's share first. The zero is the weight that it has.
Evidence share_on_the_razdan(Lab& lab, const Assumed& assumed) {
  const Uncertain on_the_cdc = share_of_phi(lab, assumed).figures[0];
  return {"We have no clock for the Razdan-3.", {on_the_cdc, {0, 0, 0}}, "unknown"};
}

Evidence recoveries(Lab& lab, const Assumed& assumed) {
  PricedRuns runs = solves_under(lab, assumed, Program::algol, any_row);
  const PricedRuns fortran = solves_under(lab, assumed, Program::fortran, in_first_table);
  runs.insert(runs.end(), fortran.begin(), fortran.end());
  const Uncertain alone = share_of(runs, [](const PricedRun& run) {
    return run.stopped && run.counts.exhausted_recoveries == 0;
  });
  const Uncertain aided = share_of(runs, &PricedRun::stopped);
  return {fmt::format("Of {} runs, {} stop by the paper's rules alone, and {} if a run may retreat "
                      "further than he says.",
                      runs.size(), percent_with_range(alone, 3), percent_with_range(aided, 3)),
          {alone, aided},
          percent(alone.value, 3) + " of runs do"};
}

FirstSteps first_steps_with(Lab& lab, legacy::Options options, const Start& start) {
  options.max_iterations = 4;  // enough to leave the start
  PricedRuns runs;
  for (const Published& row : kPublished) {
    options.machine.seed = lab.settings.seed + runs.size();
    const PricedRuns more = run_priced(to_legacy(paper_model(row.p, row.r), start.at(row.p)),
                                       options, lab.runs(0.5), lab.settings.workers);
    runs.insert(runs.end(), more.begin(), more.end());
  }
  std::erase_if(runs, [](const PricedRun& run) { return run.first_change == 0; });
  if (runs.empty())
    return {options.choices.theta, options.choices.dearest_tie, start, 0, {0, 0, 1}};
  return {options.choices.theta, options.choices.dearest_tie, start,
          median(each(runs, &PricedRun::first_change)),
          share_of(runs, [](const PricedRun& run) { return run.first_change < 0.01; })};
}

Evidence first_step_anywhere(Lab& lab, const Assumed& assumed) {
  std::vector<Uncertain> shares;
  for (const FirstSteps& steps : first_steps(lab, assumed)) shares.push_back(steps.small_share);
  const auto [least, most] = std::ranges::minmax(shares, {}, &Uncertain::value);
  return {fmt::format("Under {} such settings it is so in {} to {} of runs.", shares.size(),
                      percent(least.value), percent(most.value)),
          {most}};
}

auto first_step_from(const std::optional<Start>& start) {
  return [start](Lab& lab, const Assumed& assumed) -> Evidence {
    const FirstSteps steps =
        first_steps_with(lab, assumed.options(Program::algol), start.value_or(assumed.start()));
    return {fmt::format("It is so in {} of runs. The median change is {}.",
                        percent_with_range(steps.small_share), percent(steps.median_change)),
            {steps.small_share},
            percent(steps.median_change)};
  };
}

}  // namespace

Experiments experiments_on_solves() {
  return {{"share-in-cdf",
           {{"It is said of the first program, on the Razdan-3.", share_on_the_razdan},
            for_comparison("the ALGOL program on the CDC 3300.", share_of_phi)}},
          {"solve-algol", usual_solve(Program::algol)},
          {"solve-fortran", usual_solve(Program::fortran)},
          {"solve-algol-hard",
           {{kFixedSamples, hard_solves(false)},
            in_each_meaning(kSamplesToAccuracy, hard_solves(true))}},
          {"recoveries-suffice", {{"It is said of both programs, on his cases.", recoveries}}},
          {"first-step",
           {{"He started well inside the safe region, as our tables do, at (3, 3).",
             first_step_from({})},
            {"He started at its edge, almost at the optimum: at (2, 1), or (2.3, 1) for p = 0.95.",
             first_step_from(kEdgeStart)},
            {"He started a little way inside: at (2.2, 1.1), or (2.5, 1.1) for p = 0.95.",
             first_step_from(Start{{2.2, 1.1}, {2.5, 1.1}})},
            {"It is true for some start, some weight ϑ and some choice among equal directions.",
             first_step_anywhere}}}};
}

std::vector<FirstSteps> first_steps(Lab& lab, const Assumed& assumed) {
  std::vector<FirstSteps> all;
  legacy::Options options = assumed.options(Program::algol);
  for (const bool dearest_tie : {false, true}) {
    for (const double theta : {1, 5, 25}) {
      options.choices.theta = theta;
      options.choices.dearest_tie = dearest_tie;
      for (const Start& start : {kEdgeStart, Start{{2.5, 1.5}}, Start()})
        all.push_back(first_steps_with(lab, options, start));
    }
  }
  return all;
}

Time minutes_to_accuracy(Lab& lab, const Assumed& assumed, Program program) {
  return minutes_of(lab, assumed, program, in_first_table, true).time();
}

std::vector<Timing> times_of_solves(Lab& lab) {
  const auto solve = [&](Program program, const RowFilter& wanted) {
    return minutes_of(lab, {}, program, wanted).time() * 60;
  };
  return {{"FORTRAN solve", 5 * 60, solve(Program::fortran, in_first_table)},
          {"ALGOL solve", 20 * 60, solve(Program::algol, in_first_table)},
          {"ALGOL, r = ±0.9", 32.5 * 60, solve(Program::algol, has_high_r)},
          {"ALGOL, p = 0.95", 32.5 * 60, solve(Program::algol, in_second_table)}};
}

}  // namespace deak72::benchmarks
