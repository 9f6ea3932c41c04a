// What solve and compare tell a person. Each sentence and table is added once, and goes to the page
// and as a rule to the terminal, so that the two cannot differ. The sentences are in
// app/text/model.md.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "model/names.hpp"
#include "present/fill.hpp"
#include "terminal.hpp"

namespace deak72::app {

/// A figure with its label, and words that follow it directly.
struct Fact {
  std::string label;
  std::string value;
  std::string remark;
};

struct Bar {
  std::string label;
  double length = 0;
  std::string figure;
};

class Account {
 public:
  Account(bool is_printed, bool has_page);

  /// If it is not, as with --json alone, nothing need be added.
  bool is_read() const { return is_printing() || has_page_; }

  /// Whether what is added from now on goes to the terminal too, and not only to the page.
  void set_on_terminal(bool is_on_terminal) { is_on_terminal_ = is_on_terminal; }

  /// A name of the user's, which the page sets apart from the words around it.
  void add_name(const std::string& name) { names_.add(name); }

  /// Fills the place of this name from now on. The value stays text, whatever is in it.
  Account& with(const std::string& name, const std::string& value);
  /// A passage as plain text, to be used within another or in a table.
  std::string words(const std::string& passage) const;

  /// Adds a paragraph or a heading.
  void say(const std::string& passage);
  /// The terminal has had these already, on standard error.
  void add_notes(const modern::Notes& notes);
  /// Those without a value are left out.
  void list(const std::vector<Fact>& facts);
  /// Its caption is the passage "table-ID". The page folds a long one.
  void show(benchmarks::Table table);

  /// Only the page has pictures. Their captions are the passages "figure-ID".
  void draw(benchmarks::Chart chart);
  void draw(const std::string& id, const std::vector<Bar>& bars);

  /// Prints what was added since the last time, at once.
  void print(const ProgressLine& progress);
  std::string page() const;

 private:
  bool is_printing() const { return is_printed_ && is_on_terminal_; }
  /// An empty line parts it from what follows, unless it is a heading.
  void add_text(const std::string& text, bool is_heading = false);
  void add_html(const std::string& html);
  /// With several values of p, a page has several parts of one kind.
  std::string unique(const std::string& id);

  bool is_printed_;
  bool has_page_;
  bool is_on_terminal_ = true;
  bool owes_empty_line_ = false;
  Names names_;
  benchmarks::Material material_;
  std::map<std::string, int> uses_;
  std::string unprinted_;
  std::string html_;
};

}  // namespace deak72::app
