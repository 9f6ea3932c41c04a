#include "present/table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>
#include <sstream>
#include <utility>

#include "deak72/modern/read.hpp"
#include "present/wording.hpp"

namespace deak72::benchmarks {
namespace {

using modern::width_on_terminal;
using Cells = std::vector<std::string>;

bool is_number(const std::string& cell) {
  char* end = nullptr;
  std::strtod(cell.c_str(), &end);
  return *end == '\0';
}

/// Figures, perhaps with a range or a unit after them, stand to the right.
bool holds_figures(const Table& table, std::size_t column) {
  if (table.text_columns > 0) return column >= table.text_columns;
  return std::ranges::all_of(table.rows, [&](const Cells& row) {
    const std::string& cell = row[column];
    constexpr std::size_t kLongestFigure = 32;
    constexpr int kMostLetters = 8;
    const auto letters = std::ranges::count_if(cell, [](char c) { return c >= 'a' && c <= 'z'; });
    return cell.empty() || ((cell.find_first_of("0123456789+-") == 0 || cell.starts_with("†")) &&
                            cell.size() <= kLongestFigure && letters <= kMostLetters);
  });
}

template <class Format>
std::string joined(const Cells& cells, const char* separator, Format format) {
  std::string line;
  for (std::size_t j = 0; j < cells.size(); ++j)
    line += (j > 0 ? separator : "") + format(cells[j], j);
  return line;
}

template <class Format>
std::string all_lines(const Table& table, Format line) {
  std::string text = line(table.columns);
  for (const Cells& row : table.rows) text += line(row);
  return text;
}

std::string padded(const std::string& cell, std::size_t width, bool to_right) {
  const std::string padding(width - width_on_terminal(cell), ' ');
  return to_right ? padding + cell : cell + padding;
}

std::string ended(std::string line) { return line.erase(line.find_last_not_of(' ') + 1) + '\n'; }

std::string aligned(Table table) {
  // A name from a file must not steer the terminal.
  for (std::string& cell : table.columns) cell = modern::printable(cell);
  for (Cells& row : table.rows) {
    for (std::string& cell : row) cell = modern::printable(cell);
  }
  std::vector<std::size_t> widths;
  std::vector<bool> to_right;
  for (std::size_t j = 0; j < table.columns.size(); ++j) {
    widths.push_back(width_on_terminal(table.columns[j]));
    for (const Cells& row : table.rows) widths[j] = std::max(widths[j], width_on_terminal(row[j]));
    to_right.push_back(holds_figures(table, j));
  }
  Cells gaps(widths.size(), "  ");
  std::string headings;
  for (std::size_t first = 0; const auto& [heading, columns] : table.groups) {
    if (first > 0) gaps[first] = "   ";
    std::size_t width = 2 * (columns - 1);
    for (std::size_t j = first; j < first + columns; ++j) width += widths[j];
    const std::size_t needed = std::max(width, width_on_terminal(heading));
    widths[first] += needed - width;
    headings += gaps[first] + padded(modern::printable(heading), needed, false);
    first += columns;
  }
  return (headings.empty() ? "" : ended(headings)) + all_lines(table, [&](const Cells& row) {
           return ended(joined(row, "", [&](const std::string& cell, std::size_t j) {
             return gaps[j] + padded(cell, widths[j], to_right[j]);
           }));
         });
}

/// With each group's heading in the names of its columns.
Table ungrouped(Table table) {
  for (std::size_t j = 0; const auto& [heading, columns] : std::exchange(table.groups, {})) {
    for (const std::size_t end = j + columns; j < end; ++j) {
      if (!heading.empty() && end > columns) table.columns[j].insert(0, heading + ": ");
    }
  }
  return table;
}

/// Each group after the first as a table of its own, so that a narrow page can stack them.
std::vector<Table> panels_of(const Table& table) {
  std::vector<Table> panels;
  const auto keys = static_cast<std::ptrdiff_t>(table.groups[0].columns);
  std::ptrdiff_t first = keys;
  for (const auto& [heading, columns] : std::span(table.groups).subspan(1)) {
    const std::ptrdiff_t end = first + static_cast<std::ptrdiff_t>(columns);
    const auto part_of = [&](const Cells& row) {
      Cells cells(row.begin(), row.begin() + keys);
      cells.insert(cells.end(), row.begin() + first, row.begin() + end);
      return cells;
    };
    Table& panel = panels.emplace_back(Table{"", heading, part_of(table.columns)});
    for (const Cells& row : table.rows) panel.rows.push_back(part_of(row));
    first = end;
  }
  return panels;
}

std::string html_rows(const Table& table) {
  std::vector<bool> to_right(table.columns.size());
  for (std::size_t j = 0; j < to_right.size(); ++j) to_right[j] = holds_figures(table, j);
  const auto line = [&](const Cells& row, const char* tag) {
    return "<tr>" +
           joined(row, "",
                  [&](const std::string& cell, std::size_t j) {
                    return fmt::format("<{0}{1}>{2}</{0}>", tag, to_right[j] ? " class=\"n\"" : "",
                                       escape_html(cell));
                  }) +
           "</tr>\n";
  };
  std::string body;
  for (const Cells& row : table.rows) body += line(row, "td");
  return fmt::format("<thead>{}</thead>\n<tbody>{}</tbody>", line(table.columns, "th"), body);
}

}  // namespace

std::string wrap(const std::string& text, std::size_t indent) {
  constexpr std::size_t kLineLength = 100;
  std::istringstream words(modern::printable(text));
  std::string wrapped;
  std::size_t used = 0;
  for (std::string word; words >> word;) {
    if (used > 0 && used + 1 + width_on_terminal(word) > kLineLength) {
      wrapped += '\n';
      used = 0;
    }
    const std::size_t spaces = used == 0 ? indent : 1;
    wrapped += std::string(spaces, ' ') + word;
    used += spaces + width_on_terminal(word);
  }
  return wrapped.empty() ? wrapped : wrapped + '\n';
}

std::string to_text(const Table& table) { return wrap(table.caption) + aligned(table); }

std::string to_csv(const Table& table) {
  return all_lines(ungrouped(table), [](const Cells& row) {
    return joined(row, ",",
                  [](std::string cell, std::size_t /*column*/) {
                    if (cell.find_first_of("=+-@\t\r") == 0 && !is_number(cell))
                      cell.insert(0, "'");
                    if (cell.find_first_of(",\"\r\n") == std::string::npos) return cell;
                    return '"' + replaced(cell, "\"", "\"\"") + '"';
                  }) +
           '\n';
  });
}

std::string to_markdown(const Table& table) {
  // Markdown has no heading over several columns.
  if (!table.groups.empty()) return "```text\n" + aligned(table) + "```\n\n" + wrap(table.caption);
  const auto line = [](const Cells& row) {
    return "| " +
           joined(row, " | ",
                  [](const std::string& cell, std::size_t /*column*/) {
                    return replaced(cell, "|", "\\|");
                  }) +
           " |\n";
  };
  Cells rule;
  for (std::size_t j = 0; j < table.columns.size(); ++j) {
    rule.emplace_back(holds_figures(table, j) ? "--:" : "---");
  }
  Table ruled = table;
  ruled.rows.insert(ruled.rows.begin(), rule);
  return all_lines(ruled, line) + "\n" + wrap(table.caption);
}

std::string escape_html(const std::string& text) {
  return replaced(replaced(replaced(replaced(text, "&", "&amp;"), "<", "&lt;"), ">", "&gt;"), "\"",
                  "&quot;");
}

std::string to_html(const Table& table) {
  std::string inside;
  if (table.groups.empty()) {
    // What names a row stays in view while the rest scrolls: the first column, or p and r.
    const bool by_case =
        table.columns.size() > 2 && table.columns[0] == "p" && table.columns[1] == "r";
    inside = fmt::format("<div class=\"scroll{}\" tabindex=\"0\"><table>\n{}</table>",
                         by_case ? " by-case" : "", html_rows(table));
  } else {
    inside = "<div class=\"panels\">";
    for (const Table& panel : panels_of(table))
      inside += fmt::format("<table><caption>{}</caption>\n{}</table>\n",
                            escape_html(panel.caption), html_rows(panel));
  }
  return fmt::format("<figure id=\"table-{}\"><figcaption>{}</figcaption>{}</div></figure>\n",
                     escape_html(table.id), escape_html(table.caption), inside);
}

}  // namespace deak72::benchmarks
