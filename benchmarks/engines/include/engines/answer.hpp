// An engine's result as the fields that docs/commands.md lists. The terminal, the page and the
// Python package all start from these, so they cannot differ.
#pragma once

#include <nlohmann/json.hpp>

#include "deak72/benchmarks/ensemble.hpp"
#include "deak72/modern/read.hpp"

namespace deak72::benchmarks {

using Json = nlohmann::ordered_json;

Json to_json(const modern::Model& model, const modern::Summary& summary, double seconds);
Json to_json(const modern::Model& model, const Run& run);
/// A few fields for each of its runs.
Json each_run_of(const Ensemble& ensemble);
Json to_json(const std::vector<modern::Iteration>& trace);
Json to_json(const std::vector<legacy::Iteration>& trace);

/// Gives the answer its field `data`, if the model was read with a CSV file.
void add_data(const modern::Model& model, Json& answer);

/// "row 1" for the first, if it has no name.
std::string name_of_row(const std::string& name, std::size_t index);

/// That the plan does badly on the model's samples, that its marginal cost is rough, or why runs of
/// 1972 went wrong.
modern::Notes notes_on(const modern::Model& model, const Json& answer);

}  // namespace deak72::benchmarks
