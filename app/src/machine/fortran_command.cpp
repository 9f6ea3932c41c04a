// Standard input is the card reader, and standard output the line printer.
#include <fmt/format.h>

#include "commands.hpp"
#include "deak72/modern/read.hpp"
#include "fortran/run.hpp"
#include "input_lines.hpp"
#include "present/wording.hpp"
#include "terminal.hpp"

namespace deak72::app {
namespace {

fortran::Options fortran_options(const FortranArguments& arguments, std::uint64_t seed) {
  if (!(arguments.cdc_hours > 0)) throw std::invalid_argument("--cdc-hours must be above 0");
  if (!(arguments.max_seconds > 0)) throw std::invalid_argument("--max-seconds must be above 0");
  const legacy::Machine& machine = arguments.machine;
  return {.ieee = machine.arithmetic == legacy::Arithmetic::ieee,
          .rounding = machine.rounding,
          .generator = machine.generator,
          .seed = seed,
          .cdc_hours = arguments.cdc_hours,
          .max_seconds = arguments.max_seconds};
}

Json json_of(const fortran::Outcome& outcome, const std::vector<std::string>& listing) {
  constexpr std::array kStatusNames{"stopped", "limit", "fault"};
  Json profile = Json::array();
  for (const fortran::RoutineTime& row : outcome.profile) {
    profile.push_back(
        {{"routine", row.name}, {"calls", row.calls}, {"cdc_seconds", row.seconds.central}});
  }
  return {{"status", kStatusNames.at(static_cast<std::size_t>(outcome.status))},
          {"message", outcome.message},
          {"listing", listing},
          {"cdc_seconds", outcome.seconds.central},
          {"cdc_seconds_low", outcome.seconds.low},
          {"cdc_seconds_high", outcome.seconds.high},
          {"words", outcome.words},
          {"profile", profile},
          {"notes", outcome.notes}};
}

void print_time(const fortran::Outcome& outcome, bool by_routine) {
  using benchmarks::duration;
  const emulation::Time& total = outcome.seconds;
  fmt::print(stderr,
             "On the CDC 3300 this takes about {} (between {} and {}). Words of data: {}.\n",
             duration(total.central), duration(total.low), duration(total.high), outcome.words);
  if (!by_routine) return;
  fmt::print(stderr, "\n{:<10}{:>12}{:>12}{:>8}\n", "routine", "calls", "own time", "share");
  for (const auto& [name, calls, seconds] : outcome.profile) {
    fmt::print(stderr, "{:<10}{:>12}{:>12}{:>6.1f} %\n", name, calls, duration(seconds.central),
               total.central > 0 ? 100 * seconds.central / total.central : 0);
  }
}

}  // namespace

ExitCode run_fortran(const FortranArguments& arguments, const CommonArguments& common) {
  const fortran::Options options = fortran_options(arguments, common.seed);
  std::vector<fortran::SourceFile> files;
  files.reserve(arguments.files.size());
  for (const std::string& name : arguments.files)
    files.push_back({name, modern::read_text(name, arguments.encoding)});

  InputLines cards(arguments.encoding);
  std::vector<std::string> listing;
  const auto print_line = [&](const std::string& line) {
    common.json ? listing.push_back(line) : write_output(line + '\n');
  };
  fortran::Outcome outcome;
  try {
    outcome = fortran::run(files, options, {[&] { return cards.next(); }, print_line});
  } catch (const fortran::ProgramError& error) {
    print_error(error.what(), "");
    return kBadInput;
  }

  flush_output();
  const bool has_stopped = outcome.status == fortran::Status::stopped;
  if (!has_stopped) print_error(outcome.message, "");
  for (const std::string& note : outcome.notes) print_error("note: " + note);
  if (common.json) print_json(json_of(outcome, listing));
  if (!common.json || arguments.profile) print_time(outcome, arguments.profile);
  return has_stopped ? kAnswered : kNoAnswer;
}

}  // namespace deak72::app
