// Numbers as a spreadsheet shows them: with either decimal mark, grouped thousands, and signs for
// percent, currency or significance.
#pragma once

#include "read/csv.hpp"

namespace deak72::modern {

std::optional<double> number_with(std::string_view text, char decimal_mark);

/// A spreadsheet's accounting format shows 0 as a dash, with blanks after it or a currency sign.
bool is_accounting_zero(const Cell& cell);

/// Finds the decimal mark of the rows, which hold only the cells that are used, and reads each
/// cell with it.
void read_numerals(std::vector<Record>& rows, const Csv& csv);

}  // namespace deak72::modern
