// A table of text, and the forms that it is shown in.
#pragma once

#include <string>
#include <vector>

namespace deak72::benchmarks {

/// A heading over several columns.
struct ColumnGroup {
  std::string heading;
  std::size_t columns;
};

struct Table {
  std::string id;  ///< Names its CSV file, and its place in a page.
  std::string caption;
  std::vector<std::string> columns;
  std::vector<std::vector<std::string>> rows;
  /// If there are any, they cover all columns, and the first has those that name a row.
  std::vector<ColumnGroup> groups{};
  /// If not 0, this many columns hold text, whatever it looks like, and all after them figures.
  std::size_t text_columns = 0;
};

/// Aligned for a terminal, under its caption.
std::string to_text(const Table& table);
/// A cell that a spreadsheet would run as a formula is marked as text.
std::string to_csv(const Table& table);
std::string to_markdown(const Table& table);
std::string to_html(const Table& table);

std::string escape_html(const std::string& text);

/// Breaks text at spaces into lines of at most 100 columns, each with this indent.
std::string wrap(const std::string& text, std::size_t indent = 0);

}  // namespace deak72::benchmarks
