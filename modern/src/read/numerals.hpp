// Numbers as a spreadsheet shows them: with either decimal mark, grouped thousands, and signs for
// percent, currency or significance.
#pragma once

#include "read/csv.hpp"

namespace deak72::modern {

std::optional<double> number_with(std::string_view text, char decimal_mark);

/// Whether a number has a sign for percent or currency.
bool has_unit_sign(std::string_view text);

/// A spreadsheet's accounting format shows 0 as a dash, with blanks or a currency beside it, and
/// negative numbers in brackets. Without any such sign, or in a column that has a 0, it is a gap.
void read_accounting_zeros(std::vector<Record>& records);

/// Finds the file's decimal mark, and gives each cell its number.
void read_numerals(std::vector<Record>& records, char separator, const std::string& file_name,
                   Notes& notes);

}  // namespace deak72::modern
