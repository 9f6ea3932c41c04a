// The emulator against two peers, in one run: cpp_bin_float at 36 bits for the arithmetic, and the
// same legacy text on plain double for a whole solve. Then the deck and some small programs on the
// emulated machine, against the same cards built by gfortran. Last, ALGOL against the deck.
#include <benchmark/benchmark.h>
#include <fmt/format.h>
#include <sys/resource.h>
#include <boost/multiprecision/cpp_bin_float.hpp>

#include <array>
#include <cstdio>
#include <filesystem>
#include <fstream>
#include <map>
#include <random>
#include <set>
#include <sstream>

#include "algol/run.hpp"
#include "deak72/benchmarks/bridge.hpp"
#include "deak72/emulation/host_unit.hpp"
#include "deak72/emulation/real.hpp"
#include "engines/paper.hpp"
#include "engines/punch.hpp"
#include "fortran/run.hpp"

namespace {

using namespace deak72;
namespace mp = boost::multiprecision;
using Emulated = emulation::Real<emulation::CdcOnHost<emulation::Rounding::cdc>>;
using Peer = mp::number<mp::cpp_bin_float<36, mp::digit_base_2>, mp::et_off>;

/// The emulated side counts on its clock as it goes.
template <class Number, class Operation>
void arithmetic(benchmark::State& state) {
  // Too many for a branch predictor to learn by heart, as in a Monte Carlo run.
  constexpr std::size_t kSize = 1 << 17;
  std::mt19937_64 random(1);
  std::normal_distribution<double> normal;
  std::vector<Number> a;
  for (std::size_t i = 0; i <= kSize; ++i) a.emplace_back(normal(random));
  std::vector<Number> results(kSize);
  for ([[maybe_unused]] auto pass : state) {
    for (std::size_t i = 0; i < kSize; ++i) results[i] = Operation()(a[i], a[i + 1]);
    benchmark::DoNotOptimize(results.data());
    benchmark::ClobberMemory();
  }
}

constexpr std::uint64_t kSeeds = 5;

modern::Model model() { return benchmarks::paper_model(0.8, 0.5); }
legacy::Problem problem() { return benchmarks::to_legacy(model(), benchmarks::kPaperStart); }

void solve(benchmark::State& state, legacy::Program program, legacy::Arithmetic arithmetic) {
  const legacy::Problem solved = problem();
  for ([[maybe_unused]] auto pass : state) {
    for (std::uint64_t seed = 1; seed <= kSeeds; ++seed) {
      benchmark::DoNotOptimize(
          legacy::solve(solved, {program, {.arithmetic = arithmetic, .seed = seed}}));
    }
  }
}

/// The same solves as the port's.
std::vector<std::string> data_for(legacy::Program program) {
  std::vector<std::string> data;
  for (std::uint64_t seed = 1; seed <= kSeeds; ++seed) {
    data.push_back(benchmarks::data_cards(model(), problem(), {program, {.seed = seed}}));
  }
  return data;
}

processor::SourceFile read_source(const std::filesystem::path& path) {
  std::ostringstream text;
  text << std::ifstream(path).rdbuf();
  return {path.string(), text.str()};
}

std::vector<processor::SourceFile> read_deck() {
  const std::set<std::filesystem::path> paths(std::filesystem::directory_iterator(DEAK72_DECK), {});
  std::vector<processor::SourceFile> files;
  for (const std::filesystem::path& path : paths) {
    // The emulated machine has its own RANF.
    if (path.extension() != ".f" || path.string().ends_with("-ranf.f")) continue;
    files.push_back(read_source(path));
  }
  return files;
}

using Language = decltype(&fortran::run);

/// Each solve compiles the text anew, as the command does.
void text_emulated(benchmark::State& state, Language run,
                   const std::vector<processor::SourceFile>& text, legacy::Program program) {
  const std::vector<std::string> data = data_for(program);
  for ([[maybe_unused]] auto pass : state) {
    for (const std::string& cards : data) {
      std::istringstream reader(cards);
      bool solved = false;
      const auto read_card = [&]() -> std::optional<std::string> {
        if (std::string card; std::getline(reader, card)) return card;
        return std::nullopt;
      };
      const auto print_line = [&](const std::string& line) { solved |= line.ends_with("IS MET"); };
      run(text, {}, {read_card, print_line});
      if (!solved) return state.SkipWithError("the program did not solve the model");
    }
  }
}

void program_emulated(benchmark::State& state, Language run, const std::string& file) {
  const std::vector files{read_source(DEAK72_PROGRAMS "/" + file)};
  const auto print_line = [](const std::string& line) { benchmark::DoNotOptimize(line.data()); };
  for ([[maybe_unused]] auto pass : state) {
    if (run(files, {}, {nullptr, print_line}).status != processor::Status::stopped) {
      return state.SkipWithError("the program did not reach its end");
    }
  }
}

double seconds_of_children() {
  rusage usage{};
  getrusage(RUSAGE_CHILDREN, &usage);
  return static_cast<double>(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
         static_cast<double>(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec) * 1e-6;
}

/// Each set of data cards is a process, whose start is in its time.
void by_gfortran(benchmark::State& state, const std::string& name,
                 const std::vector<std::string>& data) {
  const std::string command =
      fmt::format("exec '{}/{}_by_gfortran' >/dev/null", DEAK72_BY_GFORTRAN, name);
  for ([[maybe_unused]] auto pass : state) {
    const double before = seconds_of_children();
    for (const std::string& cards : data) {
      std::FILE* reader = popen(command.c_str(), "w");
      if (reader == nullptr) return state.SkipWithError("the program did not start");
      fmt::print(reader, "{}", cards);
      if (pclose(reader) != 0) return state.SkipWithError("the program failed");
    }
    state.SetIterationTime(seconds_of_children() - before);
  }
}

class Times : public benchmark::ConsoleReporter {
 public:
  Times() : ConsoleReporter(OO_None) {}
  void ReportRuns(const std::vector<Run>& runs) override {
    ConsoleReporter::ReportRuns(runs);
    for (const Run& run : runs) {
      const bool is_of_children = run.run_name.time_type == "manual_time";
      const double time = is_of_children ? run.GetAdjustedRealTime() : run.GetAdjustedCPUTime();
      if (run.run_type != Run::RT_Iteration || !(time > 0)) continue;
      // Of repetitions, the least is the one that other work disturbed least.
      double& least = times_.try_emplace(run.run_name.function_name, time).first->second;
      least = std::min(least, time);
    }
  }

  /// Says nothing if a filter left out either side.
  void print_ratio(const std::string& name, const std::string& above, const std::string& below,
                   std::string_view words) const {
    const auto upper = times_.find(name + "/" + above);
    const auto lower = times_.find(name + "/" + below);
    if (upper == times_.end() || lower == times_.end()) return;
    fmt::print("{}: {:.1f} {}\n", name, upper->second / lower->second, words);
  }

 private:
  std::map<std::string, double> times_;
};

template <class Operation>
void register_pair(const std::string& name) {
  benchmark::RegisterBenchmark((name + "/emulated").c_str(), arithmetic<Emulated, Operation>);
  benchmark::RegisterBenchmark((name + "/peer").c_str(), arithmetic<Peer, Operation>);
}

void register_solves(const std::string& name, legacy::Program program) {
  benchmark::RegisterBenchmark((name + "/emulated").c_str(), solve, program,
                               legacy::Arithmetic::cdc);
  benchmark::RegisterBenchmark((name + "/peer").c_str(), solve, program, legacy::Arithmetic::host);
  benchmark::RegisterBenchmark((name + "/deck").c_str(), text_emulated, fortran::run, read_deck(),
                               program);
  benchmark::RegisterBenchmark((name + "/gfortran").c_str(), by_gfortran, "deck", data_for(program))
      ->UseManualTime();
}

constexpr std::array kPrograms{"matrix", "sieve", "double", "complex", "output"};

void register_program(const std::string& name) {
  benchmark::RegisterBenchmark((name + "/emulated").c_str(), program_emulated, fortran::run,
                               name + ".f");
  benchmark::RegisterBenchmark((name + "/gfortran").c_str(), by_gfortran, name,
                               std::vector<std::string>(1))
      ->UseManualTime();
}

void register_algol() {
  benchmark::RegisterBenchmark("algol/text", text_emulated, algol::run,
                               std::vector{read_source(DEAK72_ALGOL)}, legacy::Program::algol);
  benchmark::RegisterBenchmark("recursion/emulated", program_emulated, algol::run, "recursion.alg");
  benchmark::RegisterBenchmark("names/emulated", program_emulated, algol::run, "names.alg");
}

}  // namespace

int main(int argc, char** argv) {
  register_pair<std::plus<>>("add");
  register_pair<std::minus<>>("subtract");
  register_pair<std::multiplies<>>("multiply");
  register_pair<std::divides<>>("divide");
  register_solves("algol", legacy::Program::algol);
  register_solves("fortran", legacy::Program::fortran);
  for (const char* name : kPrograms) register_program(name);
  register_algol();
  benchmark::Initialize(&argc, argv);
  Times reporter;
  benchmark::RunSpecifiedBenchmarks(&reporter);
  for (const char* name : {"add", "subtract", "multiply", "divide"}) {
    reporter.print_ratio(name, "peer", "emulated", "times as fast as cpp_bin_float (target: 3)");
  }
  for (const char* name : {"algol", "fortran"}) {
    reporter.print_ratio(name, "emulated", "peer", "times as long as on double (target: 20)");
    reporter.print_ratio(name, "deck", "gfortran",
                         "times as long by the deck as under gfortran -O0");
  }
  reporter.print_ratio("algol", "text", "deck",
                       "times as long in ALGOL as by the deck (target: 1.5)");
  for (const char* name : kPrograms) {
    reporter.print_ratio(name, "emulated", "gfortran",
                         "times as long as under gfortran -O0 -fcheck=bounds");
  }
}
