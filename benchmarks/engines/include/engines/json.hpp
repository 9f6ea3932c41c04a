// Answers as the fields that docs/commands.md lists.
#pragma once

#include <nlohmann/json.hpp>

#include "engines/answer.hpp"

namespace deak72::benchmarks {

using Json = nlohmann::ordered_json;

/// The readers' notes go before those that the answer itself draws.
Json to_json(const modern::Model& model, const Answer& answer, const modern::Notes& readers_notes,
             bool with_trace);
Json to_json(const modern::Model& model, const Comparison& comparison,
             const modern::Notes& readers_notes);

}  // namespace deak72::benchmarks
