#include "machine/program_command.hpp"

#include <fmt/format.h>

#include <algorithm>

#include <sstream>

#include "deak72/modern/read.hpp"
#include "machine/console.hpp"
#include "machine/interrupt.hpp"
#include "present/wording.hpp"
#include "terminal.hpp"

namespace deak72::app {
namespace {

processor::Options options_of(const ProgramArguments& arguments, std::uint64_t seed) {
  if (!(arguments.cdc_hours > 0)) throw std::invalid_argument("--cdc-hours must be above 0");
  if (!(arguments.max_seconds > 0)) throw std::invalid_argument("--max-seconds must be above 0");
  const legacy::Machine& machine = arguments.machine;
  return {.ieee = machine.arithmetic == legacy::Arithmetic::ieee,
          .rounding = machine.rounding,
          .generator = machine.generator,
          .seed = seed,
          .wraps = arguments.wraps,
          .cdc_hours = arguments.cdc_hours,
          .max_seconds = arguments.max_seconds};
}

Json json_of(const processor::Outcome& outcome) {
  constexpr std::array kStatusNames{"stopped", "limit", "fault", "interrupted"};
  Json profile = Json::array();
  for (const processor::RoutineTime& row : outcome.profile) {
    profile.push_back(
        {{"routine", row.name}, {"calls", row.calls}, {"cdc_seconds", row.seconds.central}});
  }
  return {{"status", kStatusNames.at(static_cast<std::size_t>(outcome.status))},
          {"message", outcome.message},
          {"cdc_seconds", outcome.seconds.central},
          {"cdc_seconds_low", outcome.seconds.low},
          {"cdc_seconds_high", outcome.seconds.high},
          {"words", outcome.words},
          {"profile", profile},
          {"notes", outcome.notes}};
}

/// The listing is written a line at a time, since as a tree it would take many times its size.
void print_answer(const Json& answer, std::string_view listing) {
  std::string fields = json_text(answer);
  fields.pop_back();
  write_output(fields + R"(,"listing":[)");
  while (!listing.empty()) {
    const std::string_view line = listing.substr(0, listing.find('\n'));
    listing.remove_prefix(line.size() + 1);
    write_output(json_text(line) + (listing.empty() ? "" : ","));
  }
  write_output("]}\n");
  flush_output();
}

void print_time(const processor::Outcome& outcome, bool by_routine) {
  using benchmarks::duration;
  const emulation::Time& total = outcome.seconds;
  fmt::print(stderr,
             "On the CDC 3300 this takes about {} (between {} and {}). Words of data: {}.\n",
             duration(total.central), duration(total.low), duration(total.high), outcome.words);
  if (!by_routine) return;
  std::size_t width = 10;
  for (const processor::RoutineTime& row : outcome.profile)
    width = std::max(width, row.name.size());
  fmt::print(stderr, "\n{:<{}}{:>12}{:>12}{:>8}\n", "routine", width, "calls", "own time", "share");
  for (const auto& [name, calls, seconds] : outcome.profile) {
    fmt::print(stderr, "{:<{}}{:>12}{:>12}{:>6.1f} %\n", name, width, calls,
               duration(seconds.central),
               total.central > 0 ? 100 * seconds.central / total.central : 0);
  }
}

ExitCode print_code(const std::vector<std::string>& lines, bool as_json) {
  if (as_json) {
    print_json({{"code", lines}});
  } else {
    for (const std::string& line : lines) write_output(line + '\n');
    flush_output();
  }
  return kAnswered;
}

processor::Devices attended(processor::Devices devices, const Attendant& attendant,
                            std::istream& cards) {
  devices.print_line = [&attendant, print = devices.print_line](const std::string& line) {
    attendant.read_line(line);
    print(line);
  };
  if (!attendant.cards) return devices;
  return {.read_card =
              [&cards] {
                std::string card;
                return std::getline(cards, card) ? std::optional(card) : std::nullopt;
              },
          .print_line = devices.print_line};
}

}  // namespace

ExitCode run_sources(const Language& language, const std::vector<processor::SourceFile>& files,
                     const ProgramArguments& arguments, const CommonArguments& common,
                     const Attendant& attendant) {
  processor::Options options = options_of(arguments, common.seed);
  std::istringstream cards(attendant.cards.value_or(""));
  const DeferredInterrupt interrupt;
  Console console(arguments.encoding, common.json);
  options.interrupt = &DeferredInterrupt::flag();
  options.show_progress = [&](double cdc_seconds) { console.show_progress(cdc_seconds); };
  processor::Outcome outcome;
  try {
    if (arguments.code) return print_code(language.list_code(files, options), common.json);
    outcome = language.run(files, options, attended(console.devices(), attendant, cards));
  } catch (const processor::ProgramError& error) {
    print_error(error.what(), "");
    return kBadInput;
  }

  console.settle();
  const bool has_stopped = outcome.status == processor::Status::stopped;
  if (!has_stopped) print_error(outcome.message, "");
  for (const std::string& note : outcome.notes) print_error("note: " + note);
  Json answer = json_of(outcome);
  answer.update(attendant.conclude());
  if (common.json) print_answer(answer, console.listing());
  if (!common.json || arguments.profile) print_time(outcome, arguments.profile);
  return has_stopped ? kAnswered : kNoAnswer;
}

ExitCode run_program(const Language& language, const ProgramArguments& arguments,
                     const CommonArguments& common) {
  std::vector<processor::SourceFile> files;
  files.reserve(arguments.files.size());
  for (const std::string& name : arguments.files) {
    files.push_back({name, modern::read_text(name, arguments.encoding)});
  }
  return run_sources(language, files, arguments, common, {});
}

}  // namespace deak72::app
