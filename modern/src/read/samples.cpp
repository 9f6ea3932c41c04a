// Samples from a CSV file.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "modern/first_few.hpp"
#include "read/numerals.hpp"
#include "read/table.hpp"

namespace deak72::modern {
namespace {

/// Such as -9, 99, -9999 or 999.9, or the end of some type's range.
bool looks_like_a_code(double value) {
  const double size = std::abs(value);
  constexpr double kHuge = 1e20;
  if (size >= kHuge || size == 32767 || size == 32768 || value == -999.25) return true;
  if (std::trunc(value) != -9 && std::fmod(std::floor(size), 100) != 99) return false;
  return fmt::format("{:.15g}", size).find_first_not_of("9.") == std::string::npos;
}

class SampleReader {
 public:
  SampleReader(Csv csv, const Names& names)
      : csv_(std::move(csv)), wanted_(names, csv_.keys), heading_(find_heading(csv_, wanted_)) {
    read_.how = {.file = csv_.file_name, .key = "samples"};
    for (std::size_t k = 0; k < names.size(); ++k) {
      const std::size_t j = heading_.columns[k];
      read_.how.columns.push_back(
          {names[k], heading_.record ? csv_.records[*heading_.record][j].text : "", j + 1});
    }
  }

  DataRead read() {
    take_rows();
    read_numerals(rows_, csv_);
    read_accounting_zeros();
    if (csv_.keys.lines.empty()) ask_about_ends();
    if (!csv_.keys.missing) ask_about_codes();
    take_values();
    return std::move(read_);
  }

 private:
  std::size_t count() const { return heading_.columns.size(); }

  void note(const std::string& text) { read_.notes.push_back(csv_.file_name + ": " + text); }

  std::string describe(const Record& row, std::size_t k) const {
    const DataFile::Column& column = read_.how.columns[k];
    return fmt::format(
        "{} in column {}", row[k].is_empty() ? "the empty cell" : in_quotes(row[k].text),
        column.label.empty() ? std::to_string(column.number) : in_quotes(column.label));
  }

  void take_row(std::size_t i, const Heading& heading) {
    Record& record = csv_.records[i];
    // An unquoted 1,200, or a gap between blanks, would move the cells after it to other columns.
    const std::size_t width = heading.width;
    const bool ends_in_use = std::ranges::max(heading.columns) + 1 == width;
    const bool is_too_wide = record.cells.size() > width &&
                             (record[width].number || (!ends_in_use && record[width - 1].number));
    if (record.numbers() > 0 && (csv_.separator == ' ' ? record.width != width : is_too_wide)) {
      refuse_at(
          csv_.file_name, record.line,
          fmt::format("the table has {} columns, but this line has {} cells. Give each column "
                      "one label, put a number with a comma in quotes, and write NA for a gap",
                      width, record.cells.size()));
    }
    record.keep(heading.columns);
    rows_.push_back({record.line, std::move(record.cells)});
    records_.push_back(i);
  }

  void take_rows() {
    if (csv_.keys.lines.empty()) {
      for (const std::size_t i : find_rows(csv_, heading_)) take_row(i, heading_);
      return;
    }
    Heading heading = heading_;
    for (std::size_t i = 0; i < csv_.records.size(); ++i) {
      const Record& record = csv_.records[i];
      const bool is_given = csv_.keys.allows(record.line) && !record.is_comment;
      // Files that were joined may each have their own order of columns.
      const bool may_be_labels = wanted_.has_labels() && (record.numbers() < count() || !is_given);
      const std::optional<Places> columns =
          may_be_labels ? wanted_.among(record.texts(), in_order(record.cells.size()))
                        : std::nullopt;
      if (columns) {
        if (i != heading_.record) heading = {i, *columns, record.width};
      } else if (is_given && i != heading_.record) {
        take_row(i, heading);
      }
    }
    if (rows_.empty()) csv_.refuse_as_empty();
  }

  /// In a column that has a 0, a dash must mean something else.
  void read_accounting_zeros() {
    for (std::size_t k = 0; k < count(); ++k) {
      const auto is_dash = [k](const Record& row) { return is_accounting_zero(row[k]); };
      const auto first = std::ranges::find_if(rows_, is_dash);
      if (first == rows_.end() ||
          std::ranges::any_of(rows_, [k](const Record& row) { return row[k].number == 0.0; }))
        continue;
      note(describe(*first, k) + " is the accounting format's 0. For a gap, leave the cell empty");
      for (Record& row : rows_) {
        if (is_dash(row)) row.cells[k].number = 0;
      }
    }
  }

  /// Whether the column has other numbers, codes apart, and none within this factor of the value.
  bool is_far(double value, std::size_t k, double factor, std::size_t first_row = 0) const {
    bool has_others = false;
    for (std::size_t i = first_row; i < rows_.size(); ++i) {
      const std::optional<double> other = rows_[i][k].number;
      if (!other || looks_like_a_code(*other)) continue;
      if (*other / value >= 1 / factor && *other / value <= factor) return false;
      has_others = true;
    }
    return has_others;
  }

  /// Whether the first row of a file with no labels may be the numbers of gauges or of columns.
  bool may_start_with_labels() const {
    constexpr double kFactor = 10;
    const Record& first = rows_[0];
    const auto is_unlike_the_rest = [&](std::size_t k) {
      const double value = first[k].number.value_or(0);
      return has_only_digits(first[k].text) && value > 0 && is_far(value, k, kFactor, 1);
    };
    return !heading_.record &&
           ((count() > 1 && first[0].text == "0" && only_count(first.texts())) ||
            std::ranges::all_of(in_order(count()), is_unlike_the_rest));
  }

  bool may_end_with_total() const {
    // Each term may have been rounded for show.
    constexpr double kTolerance = 1e-3;
    return std::ranges::all_of(in_order(count()), [&](std::size_t k) {
      double sum = 0;
      for (std::size_t i = 0; i + 1 < rows_.size(); ++i) {
        const double value = rows_[i][k].number.value_or(0);
        // The sum of a lone column with both signs may be any ordinary value.
        if (count() == 1 && value * sum < 0) return false;
        sum += value;
      }
      return std::abs(rows_.back()[k].number.value_or(0) - sum) < kTolerance * std::abs(sum);
    });
  }

  void ask_about_ends() const {
    // Among fewer rows, either would happen by chance.
    constexpr std::size_t kFewest = 5;
    if (rows_.size() < kFewest) return;
    const auto ask = [&](const Record& row, const std::string& cause, const Places& without) {
      csv_.ask(row.line, cause,
               fmt::format("{} to leave it out, or {} to use it", csv_.lines_key(without),
                           csv_.lines_key(records_)),
               "Remove it, or give the columns and rows names");
    };
    if (may_start_with_labels()) {
      ask(rows_[0], describe(rows_[0], 0) + " may be a label, and so may the rest of this line",
          {records_.begin() + 1, records_.end()});
    }
    if (may_end_with_total()) {
      ask(rows_.back(), "this row is the sum of those above it",
          {records_.begin(), records_.end() - 1});
    }
  }

  void ask_about_codes() const {
    constexpr double kFactor = 1.5;
    // -9 is a common value too, wherever a column has others below 0.
    const auto factor_for = [](double code) { return std::abs(code) < 10 ? 1e6 : kFactor; };
    std::set<std::pair<std::size_t, double>> tried;
    std::set<double> codes;
    std::string first;
    std::size_t line = 0;
    for (const Record& row : rows_) {
      for (std::size_t k = 0; k < count(); ++k) {
        const double value = row[k].number.value_or(0);
        // Each try reads the whole column, and a column of huge numbers has no end of them.
        constexpr std::size_t kMostTries = 20;
        if (tried.size() >= kMostTries * count() || !looks_like_a_code(value) ||
            !tried.emplace(k, value).second || !is_far(value, k, factor_for(value)))
          continue;
        codes.insert(value);
        if (line > 0) continue;
        line = row.line;
        first = describe(row, k);
      }
    }
    if (codes.empty()) return;
    csv_.ask(
        line, first + " is far from the rest, and may be a code for a missing value",
        fmt::format("missing = [{}] if it is, or missing = [] if it is a true value",
                    fmt::join(codes, ", ")),
        "Empty the cell if it is, or read the file through a model, which can say that it is not");
  }

  /// A word or a mark is a gap. A cell such as 1O or <0.5 is a value that cannot be read, and to
  /// leave it out could bias the rest.
  bool is_gap(const Record& row, std::size_t k) const {
    const Cell& cell = row[k];
    if (cell.number)
      return csv_.keys.missing && std::ranges::count(*csv_.keys.missing, *cell.number) > 0;
    if (!cell.is_gap() &&
        (has_digit(cell.text) || has_undecoded(cell.text) || to_number_or_infinity(cell.text)))
      csv_.refuse_cell(row.line, cell, read_.how.columns[k]);
    return true;
  }

  void take_values() {
    std::vector<bool> is_used(csv_.records.size());
    Places lines_with_gaps;
    std::string first_gap;
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      Vector sample;
      sample.reserve(count());
      for (std::size_t k = 0; k < count(); ++k) {
        if (!is_gap(rows_[i], k)) {
          sample.push_back(rows_[i][k].number.value_or(0));
        } else if (first_gap.empty()) {
          first_gap = describe(rows_[i], k) + " stands for a missing value" +
                      (rows_[i][k].text == "-" ? "; if it is zero, write 0" : "");
        }
      }
      is_used[records_[i]] = sample.size() == count();
      if (sample.size() == count()) {
        read_.values.push_back(std::move(sample));
      } else {
        lines_with_gaps.push_back(rows_[i].line);
      }
    }
    if (!lines_with_gaps.empty()) tell_gaps(lines_with_gaps, first_gap);
    for (std::size_t k = 0; k < count(); ++k) {
      if (!rows_[0][k].text.ends_with('%') || !rows_[0][k].number) continue;
      note(
          fmt::format("{} is read as {:g}", describe(rows_[0], k), rows_[0][k].number.value_or(0)));
      break;
    }
    read_.how.rows_used = read_.values.size();
    for (std::size_t i = 0; i < is_used.size(); ++i) {
      const Record& record = csv_.records[i];
      if (!is_used[i] && i != heading_.record &&
          (!record.is_comment || record.numbers() >= count()))
        read_.how.lines_left_out.push_back(record.line);
    }
  }

  void tell_gaps(const Places& lines, const std::string& first_gap) {
    if (read_.values.size() < 2) {
      refuse_at(csv_.file_name, lines[0],
                first_gap + ". That leaves fewer than the two whole rows that a covariance needs");
    }
    const bool is_one = lines.size() == 1;
    note(fmt::format(
        "{} of {} rows {} left out for a gap: {} {}. In the first, {}", lines.size(), rows_.size(),
        is_one ? "is" : "are", is_one ? "line" : "lines",
        first_few(lines.size(), [&](std::size_t i) { return std::to_string(lines[i]); }),
        first_gap));
  }

  Csv csv_;
  Wanted wanted_;
  Heading heading_;
  std::vector<Record> rows_;  ///< With a cell for each name.
  Places records_;            ///< Where each of the rows came from.
  DataRead read_;
};

}  // namespace

DataRead parse_samples(std::string_view text, const std::string& file_name, const Names& names,
                       const CsvKeys& keys) {
  if (names.empty()) throw InputError(file_name + ": no column of it is asked for");
  return SampleReader(Csv(text, file_name, keys, names), names).read();
}

DataRead read_samples_file(const std::filesystem::path& path, const Names& names,
                           const std::string& encoding) {
  return parse_samples(read_text(path, encoding), path.string(), names);
}

}  // namespace deak72::modern
