// The experiments of the study. Each gives numbers, tables and charts; text/ has the words.
#pragma once

#include "deak72/benchmarks/claims.hpp"
#include "lab/lab.hpp"
#include "lab/ranges.hpp"
#include "present/fill.hpp"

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

/// Its charts need the whole study, so one claim alone has none.
Section claims_section(Lab& lab, const std::vector<Judgement>& judgements);

std::vector<Table> median_tables(Lab& lab);

/// Facts that need no experiment: the clock's cost table.
Table cost_table();

inline Ink ink_of(legacy::Estimator estimator) {
  constexpr std::array kInks{Ink::green, Ink::orange, Ink::blue};
  return kInks[static_cast<int>(estimator)];
}

std::string verdict_of(const Judgement& judgement);
/// The changes of assumption that give another verdict.
std::string dependences_of(const Judgement& judgement);

}  // namespace deak72::benchmarks
