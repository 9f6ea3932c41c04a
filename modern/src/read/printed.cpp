#include "read/printed.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "read/numerals.hpp"

namespace deak72::modern {
namespace {

using Words = std::vector<std::string_view>;

bool is_numeral(std::string_view word) { return number_with(word, '.').has_value(); }

/// [[1, 0.5], [0.5, 1]] or [1 0.5; 0.5 1]. A row keeps its line where it can, for messages.
std::optional<std::string> rows_of_list(std::string_view text, const std::string& file_name) {
  const std::size_t open = text.find('[');
  const std::size_t close = text.rfind(']');
  if (open == std::string_view::npos || close == std::string_view::npos || close < open) return {};
  const std::string_view inside = text.substr(open + 1, close - open - 1);
  const bool is_nested = trimmed(inside).starts_with('[');
  if (inside.find_first_not_of(is_nested ? "0123456789+-.eE, \t\n[]" : "0123456789+-.eE, \t\n;") <
          inside.size() ||
      (!is_nested && inside.find_first_of(";\n") == std::string_view::npos))
    return {};
  if (inside.find("...") != std::string_view::npos)
    throw InputError(file_name +
                     ": '...' stands for entries that were not printed. Save the whole matrix, as "
                     "numpy.savetxt does");
  const std::string_view before = text.substr(0, open);
  const std::string_view after = text.substr(close, text.find_first_of("#%\n", close) - close);
  if (before.find('*', before.rfind('\n') + 1) < open || after.find_first_of("*/^") < after.size())
    throw InputError(file_name + ": a factor stands outside the brackets; multiply it in");
  std::string rows(std::ranges::count(before, '\n'), '\n');
  bool row_has_ended = false;
  for (const char c : inside) {
    const bool ends_row = is_nested ? c == ']' : c == ';' || c == '\n';
    if (row_has_ended && !ends_row && !is_space(c) && c != ',') {
      rows += '\n';
      row_has_ended = false;
    }
    row_has_ended = row_has_ended || ends_row;
    rows += ends_row || c == '[' || c == ',' || c == '\n' ? ' ' : c;
  }
  return rows;
}

struct PrintedLine {
  std::string label;
  Words cells;
};

/// Some of the columns, where the matrix is too wide for the screen.
struct ColumnBlock {
  Words labels;
  std::vector<PrintedLine> rows;
};

struct Printout {
  std::vector<ColumnBlock> blocks{1};
  double factor = 1;       ///< MATLAB prints one for all the entries.
  bool has_marks = false;  ///< Without one, it is an ordinary file.

  void begin_block(Words labels) {
    if (!blocks.back().rows.empty()) blocks.emplace_back();
    blocks.back().labels = std::move(labels);
  }

  void add(Words words) {
    if (words.back() == "\\") words.pop_back();
    if (words.empty()) return;
    const bool is_size = words.size() == 5 && words[1] == "rows" && words[4] == "columns]";
    const bool has_factor = words.size() == 2 && words[1] == "*" && is_numeral(words[0]);
    const bool heads_block =
        words[0].starts_with("[,") || ((words[0] == "Columns" || words[0] == "Column") &&
                                       words.size() > 1 && is_numeral(words[1]));
    if (has_factor) factor = number_with(words[0], '.').value_or(1);
    if (heads_block) begin_block({});
    if (is_size || has_factor || heads_block || words.back() == "=") {
      has_marks = true;
      return;
    }
    const auto numbers = std::find_if_not(words.rbegin(), words.rend(), is_numeral).base();
    if (numbers == words.end()) return begin_block(std::move(words));
    const bool has_index = words[0].starts_with('[') && words[0].ends_with(",]");
    has_marks = has_marks || has_index;
    blocks.back().rows.push_back(
        {has_index ? "" : fmt::format("{}", fmt::join(words.begin(), numbers, " ")),
         {numbers, words.end()}});
  }

  /// Whether the blocks, side by side, make a square.
  bool is_square() const {
    const std::size_t size = blocks.front().rows.size();
    std::size_t width = 0;
    for (const ColumnBlock& block : blocks) {
      if (block.rows.size() != size || size == 0) return false;
      width += block.rows[0].cells.size();
      const auto is_full = [&](const PrintedLine& row) {
        return row.cells.size() == block.rows[0].cells.size();
      };
      if (!std::ranges::all_of(block.rows, is_full)) return false;
    }
    return width == size && (size > 1 || has_marks);
  }

  std::string as_csv() const {
    std::string csv;
    Words labels;
    for (const ColumnBlock& block : blocks)
      labels.insert(labels.end(), block.labels.begin(), block.labels.end());
    const std::vector<PrintedLine>& rows = blocks.front().rows;
    const bool has_row_labels = !rows[0].label.empty();
    // The header of labels with spaces cannot be taken apart, but the rows have them too.
    if (labels.size() == rows.size())
      csv = fmt::format("{}{}\n", has_row_labels ? "\t" : "", fmt::join(labels, "\t"));
    for (std::size_t i = 0; i < rows.size(); ++i) {
      if (has_row_labels) csv += rows[i].label + '\t';
      for (const ColumnBlock& block : blocks) {
        for (const std::string_view cell : block.rows[i].cells)
          csv += factor == 1
                     ? fmt::format("{}\t", cell)
                     : fmt::format("{:.15g}\t", factor * number_with(cell, '.').value_or(0));
      }
      csv += '\n';
    }
    return csv;
  }
};

}  // namespace

std::string as_plain_rows(std::string_view text, const std::string& file_name) {
  if (std::optional<std::string> rows = rows_of_list(text, file_name)) return std::move(*rows);
  if (text.find_first_of(";\t|") != std::string_view::npos) return std::string(text);
  Printout printout;
  for (std::string_view rest = text; !rest.empty();) {
    Words words = words_of(take_line(rest));
    if (!words.empty() && !words[0].starts_with('#')) printout.add(std::move(words));
  }
  if (printout.blocks.size() > 1 && printout.blocks.back().rows.empty()) printout.blocks.pop_back();
  const bool has_spaced_label = std::ranges::any_of(
      printout.blocks.front().rows,
      [](const PrintedLine& row) { return row.label.find(' ') != std::string::npos; });
  const bool is_printout = printout.has_marks || printout.blocks.size() > 1 || has_spaced_label;
  if (is_printout && printout.is_square()) return printout.as_csv();
  if (printout.factor != 1)
    throw InputError(file_name + ": the matrix under its common factor is not square");
  return std::string(text);
}

}  // namespace deak72::modern
