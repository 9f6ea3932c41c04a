// A solver's result as JSON, and that JSON as text: so the two cannot differ.
#pragma once

#include "deak72/benchmarks/table.hpp"
#include "deak72/modern/read.hpp"
#include "terminal.hpp"

namespace deak72::app {

Json to_json(const modern::Model& model, const modern::Summary& summary, double seconds);
Json to_json(const modern::Model& model, const benchmarks::Run& run);
Json to_json(const std::vector<modern::Iteration>& trace);
Json to_json(const std::vector<legacy::Iteration>& trace);

/// What a user should know of an answer: that its plan does badly on the model's samples.
modern::Notes notes_on(const modern::Model& model, const Json& answer);

/// Prints each of `more`, and adds it to the object's list of notes.
void add_notes(Json& object, const modern::Notes& more, const std::string& prefix = "");

/// A field of an object for a table; empty if it is absent or null.
std::string cell(const Json& object, const std::string& key, int digits = 7);

/// Each object of a list as a row, with these fields.
benchmarks::Table table_of(const std::string& caption, const Json& objects,
                           const std::vector<std::string>& keys);

/// Of a large plan, only what is not 0.
benchmarks::Table plan_table(const Json& x);
benchmarks::Table rows_table(const Json& rows);
benchmarks::Table shortcuts_table(const Json& shortcuts);

std::string describe_answer(const Json& answer);

}  // namespace deak72::app
