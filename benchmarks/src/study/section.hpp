// The parts of the study beside the claims.
#pragma once

#include "deak72/benchmarks/chart.hpp"
#include "deak72/benchmarks/claims.hpp"
#include "lab.hpp"
#include "present/wording.hpp"

namespace deak72::benchmarks {

struct Section {
  std::string id;
  std::string title;
  /// A sentence or two, whose every figure and conclusion comes from this run.
  std::string finding;
  std::string method;
  std::vector<Chart> charts;
  std::vector<Table> tables;
};

Section optima_section(Lab& lab);
Section claims_section(Lab& lab, const std::vector<Judgement>& judgements);
Section ladder_section(Lab& lab);
Section trend_section(Lab& lab);
Section sensitivity_section(Lab& lab);
Section then_and_now_section(Lab& lab);

std::vector<Table> median_tables(Lab& lab);

/// Facts that need no experiment: the clock's cost table.
Table cost_table();

}  // namespace deak72::benchmarks
