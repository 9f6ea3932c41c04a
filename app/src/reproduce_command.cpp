#include <fmt/format.h>

#include "commands.hpp"
#include "output_folder.hpp"
#include "terminal.hpp"

namespace deak72::app {

ExitCode reproduce(const ReproduceArguments& arguments, const CommonArguments& common) {
  benchmarks::Settings settings;
  settings.runs = arguments.runs;
  settings.seed = common.seed;
  const OutputFolder folder(arguments.out);
  benchmarks::Reproduction reproduction;
  {
    const ProgressLine progress;
    settings.workers = progress.workers(common.threads);
    reproduction = benchmarks::reproduce(settings);
  }
  // Printed first, so that the work is not lost if the disk has filled up meanwhile.
  fmt::print("{}", common.json ? reproduction.files.at("results.json") : reproduction.text);
  folder.write(reproduction.files);
  if (!common.json) fmt::print("Wrote results.json and the CSV files to {}\n", arguments.out);
  return kAnswered;
}

}  // namespace deak72::app
