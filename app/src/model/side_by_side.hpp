// A table with a column for each answer, which is filled one figure at a time.
#pragma once

#include <algorithm>
#include <functional>

#include "model/figures.hpp"

namespace deak72::app {

class SideBySide {
 public:
  /// Of the 1972 programs it takes those that ran.
  SideBySide(const char* id, const benchmarks::Comparison& comparison, bool with_today)
      : table_{.id = id, .columns = {""}, .text_columns = 1} {
    for (const Answer* answer : comparison.all()) {
      if (answer->program ? !answer->runs : !with_today) continue;
      answers_.push_back(answer);
      table_.columns.push_back(heading_of(*answer));
    }
  }

  /// A figure that no answer has is left out.
  void add(const std::string& label, const std::function<std::string(const Answer&)>& figure) {
    std::vector<std::string> row{label};
    for (const Answer* answer : answers_) row.push_back(figure(*answer));
    if (std::any_of(row.begin() + 1, row.end(), [](const auto& text) { return !text.empty(); }))
      table_.rows.push_back(row);
  }

  /// One that only a 1972 program has.
  void add_of_runs(const std::string& label,
                   const std::function<std::string(const benchmarks::LegacyRuns&)>& figure) {
    add(label, [&](const Answer& answer) { return answer.runs ? figure(*answer.runs) : ""; });
  }

  const benchmarks::Table& table() const { return table_; }

 private:
  std::vector<const Answer*> answers_;
  benchmarks::Table table_;
};

}  // namespace deak72::app
