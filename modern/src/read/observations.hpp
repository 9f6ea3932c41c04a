// The rows of a sheet of samples, and the tests for rows and cells that are no samples.
#pragma once

#include "read/sheet.hpp"

namespace deak72::modern {

struct Observations {
  Observations(const Sheet& source, std::vector<std::size_t> used);

  const Cell& cell(std::size_t row, std::size_t column) const {
    return cell_at(sheet.records[row].cells, places[column]);
  }
  /// The date or the like, if the row has one.
  std::string_view label(std::size_t row) const;
  /// "'-999' on line 5, in column 'north'"
  std::string describe(std::size_t row, std::size_t column) const;
  void note(Notes& notes, const std::string& text) const {
    notes.push_back(sheet.file_name + ": " + text);
  }
  /// For each row of the sheet.
  std::vector<bool> rows_with_gaps() const;
  /// "line 4", or "lines 4, 7 and 2 more".
  std::string lines_of(const std::vector<std::size_t>& some) const;

  const Sheet& sheet;
  std::vector<std::size_t> places;  ///< Of the columns, in the sheet.
  std::vector<Vector> columns;      ///< With NaN for a gap.
  std::vector<std::size_t> rows;    ///< Those of the sheet that are still in.
};

/// Rows of means, totals and the like, at either end or under their own name. Rows that may be such
/// are kept, and go into `doubts`.
void leave_out_summaries(Observations& observations, Notes& notes, Notes& doubts);

/// Makes a gap of each -999 or the like that is no value of its column. False if there is none.
bool clear_missing_codes(Observations& observations, Notes& notes);

/// A first row of numbers that can only be names, such as those of gauges.
void leave_out_more_header(Observations& observations, Notes& notes);

/// Cells far outside their columns stay in, with a note.
void note_outliers(const Observations& observations, Notes& notes);

}  // namespace deak72::modern
