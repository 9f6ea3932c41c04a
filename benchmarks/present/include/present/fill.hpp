// Markdown with places for numbers, tables and figures, filled in as text, Markdown or HTML.
//
//   {{name}}          a text, or a number to two digits
//   {{name:+.3f}}     a number by a format of fmt's, or as %, time or words
//   {{name:run|runs}} a count, with the singular or the plural after it
//   {{table id}}  {{figure id}}  {{block id}}  {{contents}}   each as a paragraph of its own
//   {{passage name}}  another piece of Markdown
//   {{check a < b}}   guards the sentence before it; a and b are numbers or their names
#pragma once

#include <map>

#include "present/chart.hpp"
#include "present/table.hpp"

namespace deak72::benchmarks {

using Numbers = std::map<std::string, double>;
using Passages = std::map<std::string, std::string>;

/// What stands under each "@@ name" line of a file.
Passages passages_in(const std::string& source);

/// A part that is made by other means.
struct Block {
  std::string markdown;
  std::string html;
};

struct Material {
  /// Each gets its caption from the passage "table-ID" or "figure-ID".
  void add(Table table);
  void add(Chart chart);

  Passages passages;
  Numbers numbers;
  std::map<std::string, std::string> texts;  ///< These stay text, whatever is in them.
  std::map<std::string, Table> tables;
  std::map<std::string, Chart> charts;
  std::map<std::string, Block> blocks;
  /// Pages of the docs, as Markdown by file name. In HTML a link to one leads into folded_pages.
  std::map<std::string, std::string> pages;
};

enum class Medium { text, markdown, html };

/// Throws std::logic_error for a place that has nothing to go in it. After a sentence whose guard
/// fails stands the passage "unsupported", and the guard is added to `failed`.
std::string fill(const std::string& source, const Material& material, Medium medium,
                 std::vector<std::string>* failed = nullptr);

/// Each of the material's pages as HTML, folded under its title.
std::string folded_pages(const Material& material);

/// A passage as one line of plain text.
std::string sentence(const std::string& passage, const Material& material);

/// A whole page that needs no network. Its title is the first heading of `body`.
std::string page_of(const std::string& body, const std::string& more_style = "",
                    const std::string& more_script = "");

}  // namespace deak72::benchmarks
