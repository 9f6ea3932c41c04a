// One table, written in random mixes of the habits that people and their programs have.
#include <doctest/doctest.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <numeric>

#include "known_boxes.hpp"
#include "read/sheet.hpp"

namespace deak72::modern::test {
namespace {

using Cells = std::vector<std::string>;
const Names kDams{"north_dam", "south_dam", "mill_race", "old_weir"};

template <class List>
auto one_of(Dice& dice, const List& list) {
  return list[dice.whole(0, static_cast<int>(list.size()) - 1)];
}

std::vector<std::size_t> shuffled_order(Dice& dice, std::size_t count) {
  std::vector<std::size_t> order(count);
  std::iota(order.begin(), order.end(), 0);
  for (std::size_t i = 1; i < count; ++i)
    std::swap(order[i], order[dice.whole(0, static_cast<int>(i))]);
  return order;
}

std::string label_for(std::size_t dam, int style) {
  std::string words = kDams[dam];
  std::ranges::replace(words, '_', ' ');
  words[0] = static_cast<char>(std::toupper(words[0]));
  return std::array{kDams[dam], words, words + " [m3/s]", words + " (l/s)"}[style];
}

std::string file_of(const std::vector<Cells>& lines, char separator) {
  std::string text;
  for (Cells cells : lines) {
    for (std::string& cell : cells) {
      if (cell.find(separator) != std::string::npos) cell = fmt::format("\"{}\"", cell);
    }
    text += fmt::format("{}\n", fmt::join(cells, std::string(1, separator)));
  }
  return text;
}

class SavedSamples {
 public:
  explicit SavedSamples(Dice& dice)
      : dice_(dice),
        names(kDams.begin(), kDams.begin() + dice.whole(2, 4)),
        separator_(one_of(dice, std::string(",;\t"))),
        has_decimal_comma_(separator_ == ';' && dice.chance(0.7)),
        decimals_(dice.whole(0, 2)),
        is_grouped_(dice.chance(0.3)),
        has_dates_(dice.chance(0.6)),
        currency_(dice.chance(0.15) ? "$" : ""),
        order_(shuffled_order(dice, names.size())) {
    if (dice.chance(0.2)) lines_.push_back({"# exported by the gauge network"});
    if (dice.chance(0.2)) lines_.push_back({"Inflows of the upper valley"});
    add_header();
    add_body();
    if (dice.chance(0.3)) add_summaries();
    if (has_names_ && dice.chance(0.2)) add_second_table();
    if (dice.chance(0.2)) lines_.push_back({"Source: the water board"});
  }

  std::string text() const { return file_of(lines_, separator_); }

  /// Whether each line with a cell for every column is used, is listed, or is the one header.
  bool is_accounted_for(const DataFile& how) const {
    std::size_t unlisted = 0;
    for (std::size_t i = 0; i < lines_.size(); ++i) {
      if (lines_[i].size() > 1 && std::ranges::count(how.lines_left_out, i + 1) == 0) ++unlisted;
    }
    return unlisted == how.rows_used + (how.columns[0].label.empty() ? 0 : 1);
  }

 private:
  template <class CellOf>
  void add_line(const std::string& first, const CellOf& cell_of) {
    Cells& cells = lines_.emplace_back(has_dates_ ? 1 : 0, first);
    for (const std::size_t dam : order_) cells.push_back(cell_of(dam));
  }

  std::string shown(double value) const {
    std::string text = fmt::format("{:.{}f}", value, decimals_);
    const std::size_t end = std::min(text.find('.'), text.size());
    if (has_decimal_comma_ && end < text.size()) text[end] = ',';
    if (is_grouped_ && end > 3) text.insert(end - 3, has_decimal_comma_ ? "." : ",");
    return currency_ + text;
  }

  void add_header() {
    const auto gauge = [](std::size_t dam) { return std::to_string(671050 + 106 * dam); };
    if (dice_.chance(0.25)) {
      std::ranges::sort(order_);
      if (dice_.chance(0.5)) add_line("date", gauge);
      return;
    }
    if (dice_.chance(0.2)) add_line("", [](std::size_t) { return "Discharge"; });
    has_names_ = true;
    const int style = dice_.whole(0, 3);
    add_line("date", [&](std::size_t dam) { return label_for(dam, style); });
    if (dice_.chance(0.15)) add_line("gauge", gauge);
    if (dice_.chance(0.3)) add_line("", [](std::size_t) { return "m3/s"; });
  }

  void add_body() {
    const bool has_gaps = dice_.chance(0.4);
    const std::string gap = one_of(dice_, Cells{"", "NA", "-999", "-9999", "n/a", "Ice", "-"});
    const double unit = std::pow(10, decimals_);
    for (int day = 1, days = dice_.whole(12, 28); day <= days; ++day) {
      Vector row;
      for (std::size_t dam = 0; dam < names.size(); ++dam) {
        const double mean = 1150 / static_cast<double>(dam + 1);
        row.push_back(std::round(mean * (1 + 0.15 * dice_.normal()) * unit) / unit);
      }
      const std::size_t missing =
          has_gaps && dice_.chance(0.1) ? one_of(dice_, order_) : row.size();
      add_line(fmt::format("2023-03-{:02}", day),
               [&](std::size_t dam) { return dam == missing ? gap : shown(row[dam]); });
      if (missing == row.size()) clean.push_back(row);
      if (!dice_.chance(0.02)) continue;
      add_line("2023-04-01", [&](std::size_t dam) { return shown(row[dam]); });
      std::string& first = lines_.back()[0];
      dice_.chance(0.5) ? first.insert(0, "# ") : first.assign("#DIV/0!");
      if (has_dates_ && first == "#DIV/0!") clean.push_back(row);
    }
  }

  void add_second_table() {
    lines_.push_back({"By year"});
    add_line("year", [](std::size_t dam) { return label_for(dam, 0); });
    for (const char* year : {"2021", "2022"})
      add_line(year, [&](std::size_t) { return shown(dice_.whole(5000, 9000)); });
  }

  void add_summaries() {
    const auto statistic = [&](std::size_t dam, int kind) {
      Vector column;
      for (const Vector& row : clean) column.push_back(row[dam]);
      const auto count = static_cast<double>(column.size());
      const double sum = std::accumulate(column.begin(), column.end(), 0.0);
      double squares = 0;
      for (const double value : column) squares += std::pow(value - sum / count, 2);
      return std::array{sum / count, std::sqrt(squares / (count - 1)), std::ranges::min(column),
                        std::ranges::max(column), sum}[kind];
    };
    const Cells words = dice_.chance(0.5) ? Cells{"Mean", "SD", "Min", "Max", "Total"}
                                          : Cells{"Átlag", "Szórás", "Alsó", "Felső", "Együtt"};
    for (int kind = 0; kind < 5; ++kind) {
      if (kind == 0 || dice_.chance(0.6))
        add_line(words[kind], [&](std::size_t dam) { return shown(statistic(dam, kind)); });
    }
  }

  Dice& dice_;

 public:
  Names names;
  Matrix clean;

 private:
  char separator_;
  bool has_decimal_comma_;
  int decimals_;
  bool is_grouped_;
  bool has_dates_;
  bool has_names_ = false;
  std::string currency_;
  std::vector<std::size_t> order_;
  std::vector<Cells> lines_;
};

std::string saved_correlation(Dice& dice, const Matrix& clean) {
  const std::size_t n = clean.size();
  const bool has_header = dice.chance(0.6);
  const bool has_row_labels = dice.chance(0.6);
  const bool are_numbers = dice.chance(0.2);
  std::vector<std::size_t> order = shuffled_order(dice, n);
  if (are_numbers || !(has_header || has_row_labels)) std::ranges::sort(order);
  const int style = dice.whole(0, 3);
  const auto label = [&](std::size_t dam) {
    return are_numbers ? std::to_string(101 + 104 * dam) : label_for(dam, style);
  };
  const int side_left_out = dice.whole(-1, 1);
  const std::string filler = one_of(dice, Cells{"", ".", "-", "NA", "x", "–", "0", "NaN"});
  const bool in_percent = dice.chance(0.2);
  const bool has_stars = dice.chance(0.2);
  std::vector<Cells> lines;
  if (dice.chance(0.2)) lines.push_back({"Correlations of the inflows"});
  if (has_header) {
    Cells& header = lines.emplace_back(has_row_labels ? 1 : 0, dice.chance(0.5) ? "" : "gauge");
    for (const std::size_t dam : order) header.push_back(label(dam));
  }
  for (std::size_t i = 0; i < n; ++i) {
    Cells& cells = lines.emplace_back(has_row_labels ? 1 : 0, label(order[i]));
    for (std::size_t j = 0; j < n; ++j) {
      const double r = clean[order[i]][order[j]];
      std::string cell = in_percent ? fmt::format("{:.0f}%", 100 * r) : fmt::format("{:.2f}", r);
      if (has_stars && i != j) cell.append(dice.whole(0, 3), '*');
      cells.push_back(i != j && (j > i ? 1 : -1) == side_left_out ? filler : cell);
    }
  }
  if (has_stars) lines.push_back({"* p < 0.05; ** p < 0.01"});
  return file_of(lines, one_of(dice, std::string(",;\t")));
}

}  // namespace

TEST_CASE("samples in any mix of habits are read right, or the reader says what it doubts") {
  Dice dice(18);
  constexpr int kFiles = 3000;
  int read_right = 0;
  for (int i = 0; i < kFiles; ++i) {
    const SavedSamples saved(dice);
    const std::string text = saved.text();
    CAPTURE(text);
    std::string said;
    try {
      const DataRead read = parse_samples(text, "s.csv", saved.names);
      CHECK(saved.is_accounted_for(read.how));
      if (read.values == saved.clean) {
        ++read_right;
        continue;
      }
      said = fmt::format("{}", fmt::join(read.notes, "\n"));
    } catch (const InputError& error) {
      said = error.what();
    }
    CAPTURE(said);
    const auto is_said = [&](const char* cause) { return said.find(cause) != std::string::npos; };
    CHECK(std::ranges::any_of(
        std::array{"may be a summary", "is far from", "is ambiguous", "the mark is read as"},
        is_said));
  }

  CHECK(read_right > 0.99 * kFiles);
}

TEST_CASE("a matrix in any mix of habits is the clean one") {
  Dice dice(19);
  for (int i = 0; i < 2000; ++i) {
    const Names names(kDams.begin(), kDams.begin() + dice.whole(3, 4));
    Matrix clean = common_correlation(names.size(), 0);
    for (std::size_t a = 0; a < names.size(); ++a) {
      for (std::size_t b = 0; b < a; ++b)
        clean[a][b] = clean[b][a] = (dice.chance(0.5) ? 1 : -1) * dice.whole(1, 30) / 100.0;
    }
    const std::string text = saved_correlation(dice, clean);
    CAPTURE(text);
    CHECK(parse_matrix(text, "m.csv", names, MatrixKind::correlation).values == clean);
  }
}

TEST_CASE("clean samples lose no row, also if they are skewed or have heavy tails") {
  Dice dice(20);
  for (int i = 0; i < 4000; ++i) {
    const Names names(kDams.begin(), kDams.begin() + dice.whole(1, 4));
    const double scale = std::pow(10, dice.whole(0, 3));
    const int decimals = dice.whole(0, 3);
    const int rows = dice.whole(4, i % 10 == 0 ? 400 : 30);
    std::vector<Cells> lines(dice.chance(0.7) ? 1 : 0, names);
    for (int row = 0; row < rows; ++row) {
      const double common = dice.normal();
      Cells& cells = lines.emplace_back();
      for (std::size_t j = 0; j < names.size(); ++j) {
        const double z = 0.8 * common + 0.6 * dice.normal();
        const double value = std::array{5 + z, std::exp(1.5 * z), z / dice.normal(), z * z}[i % 4];
        cells.push_back(fmt::format("{:.{}f}", scale * value, decimals));
      }
    }
    const std::string text = file_of(lines, ',');
    CAPTURE(text);
    CHECK(parse_samples(text, "s.csv", names).how.rows_used == rows);
  }
}

TEST_CASE("clean skewed samples draw no advice to remove a cell") {
  Dice dice(21);
  for (int i = 0; i < 600; ++i) {
    const double spread = 0.5 * dice.whole(1, 4);
    std::string text = "flow\n";
    for (int row = dice.whole(30, 1500); row > 0; --row) {
      const double z = dice.normal();
      const double flow = 20 * std::exp(spread * z);
      const double rain = dice.chance(0.5) ? 0 : flow;
      text += fmt::format("{:.3f}\n", std::array{flow, -flow, z * z, rain}[i % 4]);
    }
    CAPTURE(i);
    for (const std::string& note : parse_samples(text, "s.csv", {"flow"}).notes)
      CHECK_MESSAGE(note.find("remove") == std::string::npos, note);
  }
}

}  // namespace deak72::modern::test
