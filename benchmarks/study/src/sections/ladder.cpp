// From the 1972 program to the modern solver, one change at a time.
#include "sections/section.hpp"

namespace deak72::benchmarks {

Section ladder_section(Lab& lab) {
  const OptimumRows& rows = lab.optima();
  Section section{.id = "ladder", .tables = {{"ladder", "", {"program", "distance"}}}};
  const auto add_rung = [&](const std::string& id, const char* name, const RunsByRow& by_row) {
    std::vector<double> distances;
    for (std::size_t i = 0; i < rows.size(); ++i) {
      for (const PricedRun& run : by_row[i])
        distances.push_back(std::abs(run.objective - rows[i].modern.objective));
    }
    const Uncertain distance = uncertain_mean(distances);
    // With one run a row nothing is random.
    const bool is_exact = distances.size() == rows.size();
    section.tables[0].rows.push_back(
        {name, is_exact ? rounded(distance.value) : with_range(distance)});
    section.numbers["ladder-" + id] = distance.value;
  };
  RunsByRow emulated;
  for (const OptimumRow& row : rows) emulated.push_back(row.algol);
  add_rung("1972", "As described, on the emulated machine", emulated);

  Batch batch{.name = "today's arithmetic",
              .options = kOnDouble,
              .runs = lab.settings.runs,
              .loosest = Way::port};
  const RunsByRow paired = run_batch(batch, lab.settings);
  add_rung("double", "With today's arithmetic", paired);
  std::vector<double> alike;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (std::size_t k = 0; k < paired[i].size(); ++k)
      alike.push_back(std::abs(paired[i][k].objective - emulated[i][k].objective) < 1e-6 ? 1 : 0);
  }
  section.numbers["ladder-alike"] = mean(alike);

  batch.options.machine.generator = emulation::GeneratorKind::modern;
  batch.loosest = Way::every_point;
  add_rung("generator", "And with today's random numbers", run_batch(batch, lab.settings));
  batch.options.oracle = exact_oracle();
  batch.runs = 1;
  add_rung("exact", "And with exact reliabilities", run_batch(batch, lab.settings));
  return section;
}

}  // namespace deak72::benchmarks
