// Arguments in, one command called.
#include <CLI/CLI.hpp>

#include <cstdio>
#include <regex>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "cdf/cdf_methods.hpp"
#include "commands.hpp"
#include "failures.hpp"
#include "flags.hpp"
#include "terminal.hpp"

namespace deak72::app {
namespace {

std::string check_seed(const std::string& text) {
  const bool digits = !text.empty() && text.find_first_not_of("0123456789") == std::string::npos;
  return digits && text.size() < 20 ? ""
                                    : "a seed is a whole number of up to 19 digits, not " + text;
}

/// CLI11 would read a whole number as octal after a 0, and as hexadecimal after 0x.
std::string as_decimal(const std::string& text) {
  std::smatch parts;
  if (!std::regex_match(text, parts, std::regex(" *(?:[+]|(-))?0*([0-9]+) *")))
    throw CLI::ValidationError("'" + text + "' is not a whole number");
  return parts.str(1) + parts.str(2);
}

/// It is most often a script's variable that was never set, so no default may take its place.
std::string unless_empty(const std::string& text) {
  if (text.find_first_not_of(" \t") == std::string::npos)
    throw CLI::ValidationError("its value is empty; give one, or leave it out");
  return text;
}

class Program {
 public:
  Program() {
    app_.set_version_flag("--version", "deak72 " DEAK72_VERSION);
    app_.footer("Example:\n  deak72 reproduce\n\nEach command has its own --help.");
    app_.require_subcommand(0, 1);
    add_reproduce();
    add_solve();
    add_compare();
    add_cdf();
    add_quantile();
    add_fortran();
    add_deck();
    add_algol();
    add_word();
    for (CLI::App* command : app_.get_subcommands({})) {
      for (CLI::Option* option : command->get_options()) {
        if (option->get_type_name().find("INT") != std::string::npos) option->transform(as_decimal);
        if (option->get_expected_min() > 0) option->transform(unless_empty);
      }
    }
  }

  ExitCode run(int argc, char** argv) {
    // CLI11 takes the arguments from the back.
    std::vector<std::string> arguments(std::reverse_iterator(argv + argc),
                                       std::reverse_iterator(argv + 1));
    // It would leave the command at "--", and word takes all that is not a flag in any case.
    if (argc > 1 && arguments.back() == "word") std::erase(arguments, "--");
    try {
      app_.parse(arguments);
    } catch (const CLI::ParseError& error) {
      if (error.get_exit_code() == 0) return static_cast<ExitCode>(app_.exit(error));
      print_error(std::string(error.what()) + "\nRun with --help for the usage.");
      return kBadInput;
    }
    if (chosen_) return chosen_();
    print_error("no command was given\n" + app_.help());
    return kBadInput;
  }

 private:
  template <class Arguments>
  CLI::App& add_command(const char* name, const char* help, const char* examples,
                        ExitCode (*function)(const Arguments&, const CommonArguments&),
                        Arguments& arguments) {
    CLI::App& command = *app_.add_subcommand(name, help);
    command.footer(std::string("Example:\n") + examples);
    command.add_flag("--json", common_.json, "Print JSON");
    command.add_option("--seed", common_.seed, "Seed of the random numbers (default 1972)")
        ->check(check_seed);
    command
        .add_option("--threads", common_.threads,
                    "Changes the time, never the result (default: all cores)")
        ->check(CLI::Range(0, 4096));
    command.callback([this, function, &arguments] {
      chosen_ = [this, function, &arguments] { return function(arguments, common_); };
    });
    return command;
  }

  void add_reproduce() {
    CLI::App& command = add_command(
        "reproduce", "Regenerate the paper's tables, and test its claims",
        "  deak72 reproduce --tables --runs 10 --assume form=entries\n"
        "  deak72 reproduce --out results --runs 100\n  deak72 reproduce --only error-2.6",
        reproduce, reproduce_);
    command.add_option("--out", reproduce_.out, "Folder for the results (default reproduction)");
    command
        .add_option("--runs", reproduce_.runs,
                    "Runs of each program for each row (default 40). With --tables, it adds their "
                    "medians and spread")
        ->check(CLI::Range(1, 10000));
    command.add_flag("--full", reproduce_.full,
                     "After the summary, print every claim in full, with its id");
    command.add_option("--only", reproduce_.only, "Test one claim, by its id");
    command.add_flag("--tables", reproduce_.tables, "Print the two regenerated tables, and stop")
        ->excludes("--only");
    command.add_option("--assume", reproduce_.assume,
                       "Change an assumption for the tables or the claim, such as theta=2.5, "
                       "start=2.05,1.05 or word-length=24");
    command
        .add_option("--docs", reproduce_.docs,
                    "Also renew the tables and figures in this checkout's docs")
        ->check(CLI::ExistingDirectory)
        ->excludes("--only")
        ->excludes("--tables");
  }

  void add_solve() {
    using Engine = std::optional<legacy::Program>;
    CLI::App& command = add_command("solve", "Solve a chance-constrained model",
                                    "  deak72 solve examples/paper.toml -p 0.8,0.9,0.95\n"
                                    "  deak72 solve examples/paper.toml --engine algol --trace",
                                    solve, solve_);
    add_choice<Engine>(
        command, "--engine", solve_.program,
        {{"modern", {}}, {"algol", legacy::Program::algol}, {"fortran", legacy::Program::fortran}},
        "The 1972 programs run on the emulated machine (default modern)");
    command.add_flag("--trace", solve_.trace, "Show each iteration");
    add_model_flags(command, solve_);
    command.add_option("--punch", solve_.punch, "Also write the run's data cards to this file")
        ->group(kLegacyGroup);
    command.parse_complete_callback([this, &command] {
      if (!solve_.program) refuse_legacy_flags(command, "--engine algol or fortran");
    });
  }

  void add_compare() {
    CLI::App& command =
        add_command("compare", "Solve a model as today and as in 1972, side by side",
                    "  deak72 compare examples/paper.toml --runs 20", compare, compare_);
    command.add_option("--runs", compare_.runs, "Runs of each 1972 program")
        ->capture_default_str()
        ->check(CLI::Range(1, 10000));
    command.add_flag("--full", compare_.full, "Add today's plan in detail, as solve shows it");
    add_model_flags(command, compare_);
  }

  void add_cdf() {
    CLI::App& command = add_command("cdf", "The multivariate normal distribution function",
                                    "  deak72 cdf --upper 1,2 --correlation 0.5 --gradient\n"
                                    "  deak72 cdf --upper 1,2 --method frequency,mean,complement "
                                    "--points 100,1000\n"
                                    "  deak72 cdf cases.jsonl --rel-error 1e-3 --json",
                                    cdf, cdf_);
    CLI::Option* file = add_normal_flags(command, cdf_);
    command.add_option("--upper", cdf_.upper, "Upper limits, such as 1,2,inf")->excludes(file);
    command.add_option("--lower", cdf_.lower, "Lower limits (default -inf)")->excludes(file);
    command.add_option("--abs-error", cdf_.abs_error, "Absolute tolerance (default 1e-4)");
    command.add_option("--rel-error", cdf_.rel_error,
                       "Relative tolerance; given alone, it replaces the other");
    command.add_flag("--complement", cdf_.complement,
                     "Find 1 - P, by default to a relative error of 1e-3");
    command.add_flag("--gradient", cdf_.gradient, "Add the derivatives by the limits");
    std::vector<std::string> methods{"modern", "sampled"};
    for (const legacy::EstimatorName& known : legacy::kEstimatorNames)
      methods.emplace_back(known.name);
    // Each list is one argument, so that the file may come after it.
    command
        .add_option("--method", cdf_.methods,
                    "One, or a list with commas (default modern). sampled takes no path for a "
                    "special structure. The paper's three run on the emulated machine: counting "
                    "hits (frequency), the direct method (mean) and the complement method")
        ->delimiter(',')
        ->allow_extra_args(false)
        ->check(CLI::IsMember(methods));
    command.add_option("--points", cdf_.points, "Sample points, or a list of them (default 1000)")
        ->delimiter(',')
        ->allow_extra_args(false)
        ->check(CLI::Range(1, emulation::kMaxInteger))
        ->group(kLegacyGroup);
    add_estimator_flags(command, cdf_.legacy);
    command.parse_complete_callback([this, &command] {
      if (!asks_for_1972(cdf_))
        refuse_legacy_flags(command, "--method frequency, mean or complement");
    });
  }

  void add_quantile() {
    CLI::App& command =
        add_command("quantile", "The limit that all normal variables keep with probability p",
                    "  deak72 quantile -p 0.95 --size 4 --correlation 0.5 --tails both\n"
                    "  deak72 quantile -p 0.99 --correlation matrix.csv",
                    quantile, quantile_);
    CLI::Option* file = add_normal_flags(command, quantile_);
    command.add_option("-p,--probability", quantile_.p, "For a FILE: where a line has no p");
    add_choice<modern::Tails>(command, "--tails", quantile_.tails,
                              {{"upper", modern::Tails::upper}, {"both", modern::Tails::both}},
                              "Every X <= c, or every |X| <= c (default upper)");
    command
        .add_option("--size", quantile_.size, "The number of variables, for a common correlation")
        ->check(CLI::Range(std::size_t{1}, modern::kMaxRandomRows))
        ->excludes(file);
    command.add_option("--abs-error", quantile_.abs_error, "For the quantile (default 1e-3)");
    add_choice<bool>(command, "--method", quantile_.use_structure,
                     {{"modern", true}, {"sampled", false}},
                     "sampled takes no path for a special structure (default modern)");
  }

  void add_fortran() {
    CLI::App& command = add_command("fortran", "Run a FORTRAN IV program on the emulated CDC 3300",
                                    "  deak72 fortran examples/fortran/muller.f --profile\n"
                                    "  deak72 fortran main.f routines.f < data-cards.txt",
                                    run_fortran, program_);
    add_program_flags(command, program_);
  }

  void add_deck() {
    CLI::App& command =
        add_command("deck", "Run the 1972 program's text on a model, and judge its plan",
                    "  deak72 deck examples/paper.toml --language algol\n"
                    "  deak72 deck examples/paper.toml 22-walk.f --seed 7",
                    run_deck, deck_);
    add_model_flags(command, deck_);
    // One run has one p, and its answer is the listing.
    for (const char* name : {"MORE", "--report"}) command.remove_option(command.get_option(name));
    command.get_option("-p")->description("In place of the model's");
    command.get_option("--max-seconds")->description("Stop after this much of our time");
    command.add_option("COPY", deck_.copies,
                       "Changed files, or folders of them. One in FORTRAN (.f) replaces its "
                       "namesake in the deck, and one in ALGOL (.alg) the whole text");
    add_choice<PeriodLanguage>(
        command, "--language", deck_.language,
        {{"fortran", PeriodLanguage::fortran}, {"algol", PeriodLanguage::algol}},
        "Of the text that is run (default: that of the copy, or else fortran)");
    add_choice<legacy::Program>(
        command, "--engine", deck_.program,
        {{"algol", legacy::Program::algol}, {"fortran", legacy::Program::fortran}},
        "Whose estimator the cards ask for (default algol, the direct method)");
  }

  void add_algol() {
    CLI::App& command = add_command(
        "algol", "Run an ALGOL 60 program on the emulated CDC 3300",
        "  deak72 algol legacy/algol/deak72.alg --profile < data-cards.txt", run_algol, program_);
    add_program_flags(command, program_);
    command.get_option("FILE")->description("The program's text");
  }

  void add_word() {
    CLI::App& command = add_command("word", "Show a 48-bit word, or the result of one operation",
                                    "  deak72 word \"1 / 3\" --rounding truncate", word, word_);
    // Taken from the leftovers, since a negative number looks like a flag.
    command.allow_extras();
    command.description(
        "Show a 48-bit word, or the result of one operation\n"
        "EXPRESSION is a decimal, or 0o and 16 octal digits, or two of them around + - * / with "
        "spaces.\nOctal may also be in four groups of four, as it is printed.\n- reads one "
        "expression a line from standard input.");
    command.parse_complete_callback([this, &command] {
      for (const std::string& part : command.remaining()) {
        if (part.starts_with("--")) throw CLI::ExtrasError({part});
        word_.expression += (word_.expression.empty() ? "" : " ") + part;
      }
      if (word_.expression.empty()) throw CLI::RequiredError("EXPRESSION");
    });
    add_rounding(command, word_.rounding);
    add_encoding(command, word_.encoding, "standard input");
  }

  CLI::App app_{"Chance-constrained programming, as Deak did it in 1972 and as it is done today",
                "deak72"};
  std::function<ExitCode()> chosen_;
  CommonArguments common_;
  ReproduceArguments reproduce_;
  SolveArguments solve_;
  CompareArguments compare_;
  CdfArguments cdf_;
  QuantileArguments quantile_;
  ProgramArguments program_;
  DeckArguments deck_;
  WordArguments word_;
};

}  // namespace
}  // namespace deak72::app

int main(int argc, char** argv) {
  using namespace deak72::app;
#ifdef __GLIBC__
  // Clp frees and allocates its work arrays in each solve. Handing them back to the system each
  // time would take a third of a small model's time.
  mallopt(M_TRIM_THRESHOLD, 64 << 20);
  mallopt(M_MMAP_THRESHOLD, 4 << 20);
#endif
  end_plainly_on_failure();
  try {
    const ExitCode code = Program().run(argc, argv);
    if (std::fflush(stdout) == 0 && std::ferror(stdout) == 0) return code;
    print_error("the output could not be written");
  } catch (...) {
    return report_failure();
  }
  return kNoAnswer;
}
