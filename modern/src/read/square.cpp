#include "read/square.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace deak72::modern {
namespace {

/// The records that hold the matrix. A run of lines such as "Year, 2024" is a title or a footer.
Places run_of_numbers(const Csv& csv) {
  std::vector<Places> runs;
  for (std::size_t i = 0; i < csv.records.size(); ++i) {
    const Record& record = csv.records[i];
    if (record.is_comment || !csv.keys.allows(record.line) || record.numbers() == 0) continue;
    if (runs.empty() || (csv.keys.lines.empty() && runs.back().back() + 1 < i)) runs.emplace_back();
    runs.back().push_back(i);
  }
  if (runs.empty()) csv.refuse_as_empty();
  const Places last = runs.back();
  std::erase_if(runs, [&](const Places& run) {
    return std::ranges::all_of(run, [&](std::size_t i) {
      return csv.records[i][0].is_text() && csv.records[i].numbers() == 1;
    });
  });
  if (runs.size() > 1) {
    csv.ask(csv.records[runs[0].back() + 1].line, "this line stands between two tables of numbers",
            fmt::format("{} for the first, or {} for the second", csv.lines_key(runs[0]),
                        csv.lines_key(runs[1])),
            "Leave only the matrix in the file");
  }
  return runs.empty() ? last : runs[0];
}

bool are_distinct(const Names& texts) {
  return std::set(texts.begin(), texts.end()).size() == texts.size();
}

/// Whether they could be the numbers of gauges or the like.
bool are_numbers_for_labels(const Names& texts) {
  const auto is_whole = [](const auto& text) { return !text.empty() && has_only_digits(text); };
  return texts.size() > 1 && std::ranges::all_of(texts, is_whole) && are_distinct(texts);
}

class SquareFinder {
 public:
  SquareFinder(const Csv& csv, const Names& names) : csv_(csv), names_(names) {
    const Places run = run_of_numbers(csv);
    std::size_t cells = 0;
    for (const std::size_t i : run) cells += rows_.emplace_back(csv.records[i]).cells.size();
    // A larger matrix may give some of its rows, but a long table is not worth the search.
    if (run.size() > kMaxRandomRows && 4 * cells < run.size() * run.size()) {
      refuse_at(csv.file_name, rows_[0].line,
                fmt::format("the matrix is not square: it has {} rows, and far fewer columns",
                            run.size()));
    }
    const auto widest = std::ranges::max_element(rows_, {}, &Record::numbers);
    const auto header = labels_above(csv, run[0], in_order(widest->numbers()), names);
    if (header) header_ = csv.records[*header];
    drop_titles_and_footers();
    take_numbers_as_header();
    if (run[0] > 0 && is_empty_row(csv.records[run[0] - 1]))
      rows_.insert(rows_.begin(), csv.records[run[0] - 1]);
    if (run.back() + 1 < csv.records.size() && is_empty_row(csv.records[run.back() + 1]))
      rows_.push_back(csv.records[run.back() + 1]);
    take_row_labels();
    align_upper_triangle();
    find_columns();
  }

  Square square(bool unit_diagonal) {
    if (unit_diagonal) restore_diagonal();
    const std::size_t size = rows_.size();
    if (columns_.size() != size) {
      const std::string cause = fmt::format(
          "the matrix is not square: it has {} rows and {} columns", size, columns_.size());
      if (size < columns_.size() || columns_.empty())
        refuse_at(csv_.file_name, rows_[0].line, cause);
      csv_.ask(rows_[columns_.size()].line, cause,
               fmt::format(R"(lines = "{}-{}" if it ends above this line)", rows_[0].line,
                           rows_[columns_.size() - 1].line),
               "Leave only the matrix in the file");
    }
    Names labels;
    for (const std::size_t j : columns_) labels.push_back(header_[j].text);
    const std::optional<Places> row_of = match_all_labels(row_labels_, labels);
    const bool rows_say_more = !row_of && !row_labels_.empty() && !only_count(row_labels_) &&
                               (header_.cells.empty() || only_count(labels) ||
                                (!names_.empty() && match_all_labels(row_labels_, names_)));
    Square found{{}, {}, header_.cells.empty() ? rows_[0].line : header_.line};
    for (std::size_t j = 0; j < size; ++j) {
      found.rows.push_back(std::move(rows_[row_of ? (*row_of)[j] : j]));
      found.rows.back().keep(columns_);
      found.columns.push_back({"", rows_say_more ? row_labels_[j] : labels[j], columns_[j] + 1});
    }
    return found;
  }

 private:
  bool is_known(const std::string& label) const {
    return match_all_labels(header_.texts(), {label}) || match_all_labels(names_, {label});
  }

  Names column_texts(std::size_t j) const {
    Names texts;
    for (const Record& row : rows_) texts.push_back(row[j].text);
    return texts;
  }

  std::size_t width() const {
    const auto size_of = [](const Record& row) { return row.cells.size(); };
    return size_of(*std::ranges::max_element(rows_, {}, size_of));
  }

  /// They start with a word, where the rows start with a number or with a label of the header.
  void drop_titles_and_footers() {
    const Cell usual = rows_[rows_.size() / 2][0];
    const bool has_own_labels = usual.is_text() && !is_known(usual.text);
    const auto is_no_row = [&](const Record& row) {
      // A single letter may fill a triangle.
      return rows_.size() > 1 && row[0].is_text() && row[0].text.size() > 1 &&
             !is_known(row[0].text) && (!has_own_labels || names_a_summary(row[0].text));
    };
    while (is_no_row(rows_.back())) rows_.pop_back();
    while (is_no_row(rows_.front()) && rows_.front().numbers() == 1) rows_.erase(rows_.begin());
  }

  /// Labels that are numbers show by making the matrix one row too long.
  void take_numbers_as_header() {
    Names labels = rows_[0].texts();
    if (!rows_[0][0].number) labels.erase(labels.begin());
    if (!are_numbers_for_labels(labels) || rows_.size() != labels.size() + 1 ||
        width() > labels.size() + 1)
      return;
    header_ = rows_[0];
    rows_.erase(rows_.begin());
  }

  /// The first or last row of a triangle that has no diagonal.
  bool is_empty_row(const Record& record) const {
    return record.line != header_.line && !record.is_comment && csv_.keys.allows(record.line) &&
           record[0].is_text() && is_known(record[0].text) && record.numbers() == 0 &&
           (record.cells.size() > 1 || !header_.cells.empty());
  }

  /// From the first column of different words. Numbers show by making the matrix too wide.
  void take_row_labels() {
    for (std::size_t j = 0, end = width(); j < end && row_labels_.empty(); ++j) {
      const Names texts = column_texts(j);
      const bool are_words =
          std::ranges::all_of(rows_, [j](const Record& row) { return row[j].is_text(); }) &&
          are_distinct(texts) && (!is_known(header_[j].text) || j == 0 || is_known(texts[0]));
      const bool are_numbers =
          j == 0 && end == rows_.size() + 1 && are_numbers_for_labels(texts) &&
          std::ranges::any_of(rows_, [&](const Record& row) { return row.numbers() == end; });
      if (!are_words && !are_numbers) continue;
      row_labels_ = texts;
      for (Record& row : rows_) row.cells[j].number.reset();
      // R writes no cell above the labels of the rows.
      if (j == 0 && !header_[0].is_empty() && header_.cells.size() == rows_.size() &&
          (end > rows_.size() || match_all_labels(texts, {header_[0].text})))
        header_.cells.insert(header_.cells.begin(), Cell());
    }
  }

  /// Where blanks separate, an upper triangle loses the empty cells to its left.
  void align_upper_triangle() {
    const std::size_t full = rows_[0].cells.size();
    const auto is_short_by_its_place = [&](std::size_t i) {
      return rows_[i].cells.size() + i == full;
    };
    if (rows_.size() > kMaxRandomRows ||
        !std::ranges::all_of(in_order(rows_.size()), is_short_by_its_place))
      return;
    for (std::size_t i = 0; i < rows_.size(); ++i)
      rows_[i].cells.insert(rows_[i].cells.begin() + (row_labels_.empty() ? 0 : 1), i, Cell());
  }

  /// Those that the rows' labels name, or else those with numbers.
  void find_columns() {
    const Names& labels = row_labels_.empty() ? names_ : row_labels_;
    const std::optional<Places> named = match_all_labels(header_.texts(), labels);
    if (named && labels.size() == rows_.size()) {
      columns_ = *named;
      std::ranges::sort(columns_);
      return;
    }
    std::set<std::size_t> with_numbers;
    for (const Record& row : rows_) {
      for (std::size_t j = 0; j < row.cells.size(); ++j) {
        if (row[j].number) with_numbers.insert(j);
      }
    }
    columns_.assign(with_numbers.begin(), with_numbers.end());
  }

  /// A triangle without its diagonal lacks a column, and may lack a row.
  void restore_diagonal() {
    if (columns_.empty() || rows_[0][columns_[0]].number == 1.0) return;
    const bool is_lower = rows_.size() > 1 ? rows_[0].numbers() < rows_.back().numbers()
                                           : header_.cells.size() != columns_[0] + 1;
    const bool is_triangle = (is_lower ? rows_[0] : rows_.back()).numbers() <= 1;
    if (is_triangle && rows_.size() + 1 == names_.size() && columns_.size() == rows_.size()) {
      rows_.insert(is_lower ? rows_.begin() : rows_.end(), {.line = rows_[0].line});
      if (!row_labels_.empty()) {
        row_labels_.insert(is_lower ? row_labels_.begin() : row_labels_.end(),
                           header_[is_lower ? columns_.front() : columns_.back()].text);
      }
    }
    if (!is_triangle || columns_.size() + 1 != rows_.size()) return;
    const bool goes_before = !is_lower && columns_[0] > 0;
    columns_.insert(is_lower ? columns_.end() : columns_.begin(),
                    goes_before ? columns_[0] - 1 : columns_.back() + 1);
  }

  const Csv& csv_;
  const Names& names_;
  std::vector<Record> rows_;
  Record header_;
  Names row_labels_;
  Places columns_;
};

}  // namespace

Square square_in(const Csv& csv, const Names& names, bool unit_diagonal) {
  for (const Record& record : csv.records) {
    if (!record.is_comment && record.cells.size() > 2 &&
        record[record.cells.size() / 2].text == "..." && record.numbers() == 0 &&
        record.cells.back().text != "...") {
      refuse_at(
          csv.file_name, record.line,
          "'...' stands for columns that were not printed. Save the whole matrix, as to_csv does");
    }
  }
  return SquareFinder(csv, names).square(unit_diagonal);
}

}  // namespace deak72::modern
