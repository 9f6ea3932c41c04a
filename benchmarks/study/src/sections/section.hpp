// The experiments of the study. Each gives numbers, tables and charts; text/ has the words.
#pragma once

#include "lab/lab.hpp"
#include "lab/ranges.hpp"
#include "present/fill.hpp"
#include "study/claims.hpp"

namespace deak72::benchmarks {

struct Section {
  std::string id;
  Numbers numbers;
  std::vector<Chart> charts;
  std::vector<Table> tables;
};

Section optima_section(Lab& lab);
Section trend_section(Lab& lab);
Section ladder_section(Lab& lab);
Section sensitivity_section(Lab& lab);
Section then_and_now_section(Lab& lab);

Section claims_section(const Lab& lab, const std::vector<Judgement>& judgements);

/// Facts that need no experiment: the clock's cost table.
Table cost_table();

}  // namespace deak72::benchmarks
