// The one run of rows that a table of samples is.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <cstdint>

#include "read/numerals.hpp"
#include "read/table.hpp"

namespace deak72::modern {
namespace {

enum class LineKind {
  row,
  gaps,        ///< It has only gaps for values, and no date.
  odd_row,     ///< It has values, but its name is unlike the others.
  summary,     ///< Its name says that it is a total or the like.
  other_line,  ///< A title, a header or a comment.
};

/// A 9 for each run of digits and an a for each word, so that all dates are alike.
std::string form_of(std::string_view name) {
  std::string form;
  for (const unsigned char c : name) {
    const char kind = is_digit(c) ? '9' : c >= 0x80 || std::isalpha(c) != 0 ? 'a' : c;
    if (!form.ends_with(kind)) form += kind;
  }
  return form;
}

/// Such as 1O or <0.5, but not a unit or a footnote.
bool is_mistyped(const Cell& cell) {
  const std::string form = form_of(cell.text);
  return has_digit(cell.text) && !form.starts_with('a') && form.find(' ') == std::string::npos;
}

class RowFinder {
 public:
  RowFinder(const Csv& csv, const Heading& heading)
      : csv_(csv), heading_(heading), kinds_(csv.records.size(), LineKind::other_line) {
    const std::size_t start = heading.record ? *heading.record + 1 : 0;
    Places full;
    for (std::size_t i = start; i < kinds_.size(); ++i) {
      if (!at(i).is_comment && at(i).numbers_in(heading.columns) == heading.columns.size())
        full.push_back(i);
    }
    if (!full.empty()) learn_from(full);
    for (std::size_t i = start; i < kinds_.size(); ++i) kinds_[i] = kind_of(at(i));
    // Rows like these above the labels may be a file that was joined on without its own.
    Places above = in_order(heading.record.value_or(0));
    std::erase_if(above, [&](std::size_t i) {
      return at(i).is_comment || at(i).numbers_in(heading.columns) < heading.columns.size() ||
             form_of(name_of(at(i)).text) != usual_form_ || !(is_dated_ || usual_form_.empty());
    });
    if (above.size() < 2) return;
    for (const std::size_t i : above) kinds_[i] = LineKind::row;
  }

  Places rows() {
    const Places with_values = of_kinds({LineKind::row, LineKind::odd_row});
    if (with_values.empty()) csv_.refuse_as_empty();
    first_ = with_values.front();
    last_ = with_values.back();
    // Gaps are ordinary, also in the names. But at an end, a row with no name may be a total.
    for (const std::size_t i : {first_, last_}) {
      if (!usual_form_.empty() && name_of(at(i)).is_empty()) kinds_[i] = LineKind::odd_row;
    }
    if (is_dated_ && last_ > first_ + 1 && !are_named_alike(last_ - 1, last_) &&
        form_of(name_of(at(last_)).text) != usual_form_)
      kinds_[last_] = LineKind::odd_row;
    // A break comes first, since a total above it may only end the first table.
    for (std::size_t i = first_ + 1; i <= last_; ++i) {
      const bool stands_apart = at(i).line > at(i - 1).line + 1;
      if (stands_apart && kinds_[i] == LineKind::gaps && name_of(at(i)).is_text())
        kinds_[i] = LineKind::other_line;
      if (kinds_[i] == LineKind::other_line)
        ask_about_break(i, "this line stands between two rows");
      if (stands_apart && is_dated_ && kinds_[i] == LineKind::row &&
          kinds_[i - 1] == LineKind::row && !are_named_alike(i - 1, i))
        ask_about_break(i, "after an empty line, the rows have another kind of name");
    }
    for (std::size_t i = 0; i <= last_; ++i) {
      if (kinds_[i] == LineKind::summary || kinds_[i] == LineKind::odd_row) ask_about_row(i);
    }
    return of_kinds({LineKind::row, LineKind::gaps});
  }

 private:
  const Record& at(std::size_t i) const { return csv_.records[i]; }
  const Cell& name_of(const Record& record) const { return record[name_column_]; }
  bool is_used(std::size_t column) const {
    return std::ranges::find(heading_.columns, column) != heading_.columns.end();
  }
  bool are_named_alike(std::size_t i, std::size_t k) const {
    return form_of(name_of(at(i)).text) == form_of(name_of(at(k)).text);
  }
  static bool has_hash(const Record& record) {
    return record[0].text.starts_with('#') && !record[0].is_gap();
  }

  void learn_from(const Places& full_rows) {
    // A row a third of the way down is past the titles, and above the summaries.
    const Record& row = at(full_rows[full_rows.size() / 3]);
    // To the right of the samples, a column that only some rows fill holds remarks.
    const std::size_t first_used = std::ranges::min(heading_.columns);
    for (std::size_t j = 0; j < row.cells.size() && name_column_ == SIZE_MAX; ++j) {
      const auto is_filled = [&](std::size_t i) { return !at(i)[j].is_empty(); };
      if (is_used(j) || row[j].is_empty()) continue;
      if (j < first_used ||
          4 * std::ranges::count_if(full_rows, is_filled) > 3 * std::ssize(full_rows))
        name_column_ = j;
    }
    usual_form_ = form_of(name_of(row).text);
    is_dated_ = has_digit(usual_form_);
    has_hashes_ = has_hash(row);
    is_summary_usual_ = is_summary(row) && is_summary(at(full_rows[0]));
  }

  bool is_summary(const Record& record) const {
    const std::size_t first_used = std::ranges::min(heading_.columns);
    for (std::size_t j = 0; j < record.cells.size(); ++j) {
      const std::string& text = record[j].text;
      const bool may_be_name = j < first_used || j == name_column_;
      const auto is_letter = [](unsigned char c) { return std::isalpha(c) != 0; };
      if (may_be_name && std::ranges::any_of(text, is_letter) && names_a_summary(text)) return true;
    }
    return false;
  }

  bool repeats_labels(const Record& record) const {
    return heading_.record && std::ranges::all_of(heading_.columns, [&](std::size_t j) {
             return record[j].text == at(*heading_.record)[j].text;
           });
  }

  LineKind kind_of(const Record& record) const {
    const Places& columns = heading_.columns;
    if (record.is_comment || (has_hash(record) && is_used(0)) || repeats_labels(record))
      return LineKind::other_line;
    const Cell& name = name_of(record);
    const std::size_t numbers = record.numbers_in(columns);
    if (numbers == 0) {
      const auto all_are = [&](const auto& test) {
        return std::ranges::all_of(columns, [&](std::size_t j) { return test(record[j]); });
      };
      const bool has_usual_name = form_of(name.text) == usual_form_;
      if (is_dated_ ? has_usual_name : all_are(is_mistyped) || all_are(is_accounting_zero))
        return LineKind::row;
      const bool has_only_gaps = all_are([](const Cell& cell) { return cell.is_gap(); });
      return has_only_gaps && (has_usual_name || name.is_gap()) ? LineKind::gaps
                                                                : LineKind::other_line;
    }
    if (!is_summary_usual_ && is_summary(record)) return LineKind::summary;
    const bool is_odd =
        has_hash(record) != has_hashes_ || (is_dated_ && !has_digit(name.text) && !name.is_gap());
    if (!is_odd) return LineKind::row;
    return numbers == columns.size() || has_digit(name.text) ? LineKind::odd_row
                                                             : LineKind::other_line;
  }

  Places of_kinds(std::initializer_list<LineKind> kinds) const {
    Places found;
    for (std::size_t i = first_; i <= last_ && i < kinds_.size(); ++i) {
      if (std::ranges::find(kinds, kinds_[i]) != kinds.end()) found.push_back(i);
    }
    return found;
  }

  [[noreturn]] void ask_about_row(std::size_t i) {
    first_ = std::min(first_, i);
    const Places plain = of_kinds({LineKind::row, LineKind::gaps});
    const bool is_a_total = kinds_[i] == LineKind::summary;
    const Places all = of_kinds(
        {LineKind::row, LineKind::gaps, LineKind::odd_row, is_a_total ? kinds_[i] : LineKind::row});
    std::array options{csv_.lines_key(plain) + " to leave such rows out",
                       csv_.lines_key(all) + " to use them"};
    const bool differs_by_hash =
        !is_a_total && has_hash(at(i)) != has_hashes_ && has_digit(at(i)[0].text);
    if (differs_by_hash) std::swap(options[0], options[1]);
    const bool may_be_labels = !heading_.record && i == first_;
    csv_.ask(
        at(i).line,
        fmt::format("the row named {} may be no sample, since {}", in_quotes(name_of(at(i)).text),
                    differs_by_hash ? "only some rows start with #"
                    : is_a_total    ? "it is named like a summary"
                                    : "its name is unlike the others"),
        options[0] + ", or " + options[1] +
            (may_be_labels ? ". If it has labels, give their order in columns too" : ""),
        "Remove it, or name it like the others");
  }

  [[noreturn]] void ask_about_break(std::size_t i, const char* cause) const {
    Places all = of_kinds({LineKind::row, LineKind::gaps, LineKind::odd_row});
    std::erase_if(all, [&](std::size_t k) {
      return k < i && kinds_[k] == LineKind::odd_row && !has_digit(name_of(at(k)).text);
    });
    const auto below = std::ranges::lower_bound(all, i);
    std::array options{csv_.lines_key(Places(all.begin(), below)) + " for the rows above it alone",
                       csv_.lines_key(all) + " for all the rows"};
    // Files that were joined go on as they began.
    const bool goes_on = below != all.end() && below != all.begin() &&
                         (usual_form_.empty() ? *below == i + 1 && at(i).line == at(i - 1).line + 1
                                              : are_named_alike(below[-1], *below));
    if (goes_on) std::swap(options[0], options[1]);
    csv_.ask(at(i).line, fmt::format("{}, so a second table may start here", cause),
             options[0] + ", or " + options[1], "Leave one table in the file");
  }

  const Csv& csv_;
  const Heading& heading_;
  std::vector<LineKind> kinds_;
  std::size_t name_column_ = SIZE_MAX;  ///< The first that holds no samples, if there is one.
  std::string usual_form_;
  bool is_dated_ = false;  ///< The names of the rows have digits.
  bool has_hashes_ = false;
  bool is_summary_usual_ = false;  ///< As in a table of monthly means.
  std::size_t first_ = 0;
  std::size_t last_ = SIZE_MAX;
};

}  // namespace

Places find_rows(const Csv& csv, const Heading& heading) { return RowFinder(csv, heading).rows(); }

}  // namespace deak72::modern
