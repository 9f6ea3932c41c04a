#include "deak72/benchmarks/reproduce.hpp"

#include "results_json.hpp"

namespace deak72::benchmarks {

Reproduction reproduce(const Settings& settings) {
  const std::vector<OptimumRow> optima = regenerate_optima(settings);
  Reproduction reproduction;
  for (const Table& table : optima_tables(optima)) reproduction.text += to_text(table) + "\n";
  for (const double p : {0.8, 0.95}) {
    const Table data = optima_data(optima, p);
    reproduction.files[data.id + ".csv"] = to_csv(data);
  }
  reproduction.files["results.json"] = results_json(settings, optima);
  return reproduction;
}

}  // namespace deak72::benchmarks
