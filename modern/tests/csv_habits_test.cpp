// One table, written in random mixes of the habits that people and their programs have.
#include <doctest/doctest.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <numeric>

#include "known_boxes.hpp"
#include "read/csv_keys.hpp"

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

enum class Doubt {
  none,
  second_table,
  joined_files,
  hash_rows,
  subtotal,
  foreign_summary,
  foreign_labels,
  code,
  thousands,
};
constexpr int kDoubts = 9;

/// One table, in a random mix of ordinary habits, and with at most one doubt.
class SavedSamples {
 public:
  SavedSamples(Dice& dice, Doubt doubt)
      : names(kDams.begin(), kDams.begin() + dice.whole(2, 4)),
        dice_(dice),
        doubt_(doubt),
        separator_(doubt == Doubt::thousands ? ';' : one_of(dice, std::string(",;\t"))),
        has_decimal_comma_(separator_ != ',' && dice.chance(0.5)),
        decimals_(doubt == Doubt::thousands ? 0 : dice.whole(0, 2)),
        is_grouped_(doubt == Doubt::thousands || (decimals_ > 0 && dice.chance(0.3))),
        has_dates_(doubt != Doubt::none || dice.chance(0.5)),
        date_style_(dice.whole(0, 3)),
        label_style_(dice.whole(0, 3)),
        currency_(dice.chance(0.15) ? "€" : ""),
        order_(shuffled_order(dice, names.size())) {
    if (doubt == Doubt::foreign_labels) std::ranges::sort(order_);
    if (dice.chance(0.2)) lines_.push_back({"# exported by the gauge network"});
    if (dice.chance(0.2)) lines_.push_back({"Inflows of the upper valley"});
    if (dice.chance(0.2)) add_line("", [](std::size_t) { return "Discharge"; });
    add_header();
    if (dice.chance(0.3)) add_line("", [](std::size_t) { return "m3/s"; });
    add_body();
    if (doubt == Doubt::foreign_summary) add_other_row("Együtt");
    if (has_dates_ && dice.chance(0.3)) add_other_row(one_of(dice, Cells{"Total", "Mean:", "SD"}));
    if (doubt == Doubt::second_table) add_second_table();
    if (dice.chance(0.2)) lines_.push_back({"Source: the water board"});
  }

  std::string text() const { return file_of(lines_, separator_); }

  /// Whether each line with a cell for every column is used, is listed, or is the one header.
  bool is_accounted_for(const DataFile& how) const {
    std::size_t unlisted = 0;
    for (std::size_t i = 0; i < lines_.size(); ++i) {
      if (lines_[i].size() > 1 && std::ranges::count(how.lines_left_out, i + 1) == 0) ++unlisted;
    }
    return unlisted == how.rows_used + 1;
  }

  Names names;
  Matrix clean;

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

  std::string date_of(int day) const {
    if (doubt_ == Doubt::hash_rows) return fmt::format("{}{}", day % 5 == 0 ? "#" : "", 1800 + day);
    return std::array{fmt::format("2023-03-{:02}", day), fmt::format("{}.3.2023", day),
                      fmt::format("Mar {}, 2023", day),
                      fmt::format("#{}", 1790 + day)}[date_style_];
  }

  void add_header() {
    add_line("date", [&](std::size_t dam) {
      return doubt_ == Doubt::foreign_labels ? Cells{"Nord", "Süd", "Mühle", "Wehr"}[dam]
                                             : label_for(dam, label_style_);
    });
  }

  void add_other_row(const std::string& name) {
    add_line(name, [&](std::size_t) { return shown(dice_.whole(5000, 9000)); });
  }

  void add_body() {
    constexpr int kDayOfDoubt = 7;
    const std::string gap = one_of(dice_, Cells{"", "NA", "n/a", "Ice", "-", "#DIV/0!"});
    const double unit = std::pow(10, decimals_);
    for (int day = 1, days = dice_.whole(12, 28); day <= days; ++day) {
      Vector row;
      for (std::size_t dam = 0; dam < names.size(); ++dam) {
        const double mean = 1150 / static_cast<double>(dam + 1);
        row.push_back(std::round(mean * (1 + 0.15 * dice_.normal()) * unit) / unit);
      }
      if (day == kDayOfDoubt && doubt_ == Doubt::joined_files) add_header();
      if (day == kDayOfDoubt && doubt_ == Doubt::subtotal) add_other_row("Subtotal");
      if (dice_.chance(0.03)) lines_.emplace_back();
      const bool has_code = day == kDayOfDoubt && doubt_ == Doubt::code;
      const std::size_t missing =
          has_code || dice_.chance(0.05) ? one_of(dice_, order_) : row.size();
      add_line(date_of(day), [&](std::size_t dam) {
        return dam != missing ? shown(row[dam]) : has_code ? "-999" : gap;
      });
      if (missing == row.size()) clean.push_back(row);
    }
  }

  void add_second_table() {
    if (dice_.chance(0.5)) lines_.push_back({"By year"});
    add_line("Plan 2026", [](std::size_t dam) { return label_for(dam, 0); });
    for (const char* year : {"2021", "2022"}) add_other_row(year);
  }

  Dice& dice_;
  Doubt doubt_;
  char separator_;
  bool has_decimal_comma_;
  int decimals_;
  bool is_grouped_;
  bool has_dates_;
  int date_style_;
  int label_style_;
  std::string currency_;
  std::vector<std::size_t> order_;
  std::vector<Cells> lines_;
};

/// The first key that a refusal offers, as a user would copy it.
std::string key_offered_in(const std::string& refusal) {
  const std::string lead = "Under [chance], write ";
  REQUIRE(refusal.find(lead) != std::string::npos);
  const std::string rest = refusal.substr(refusal.find(lead) + lead.size());
  const std::size_t value = rest.find("= ") + 2;
  return rest.substr(0, rest.find(rest[value] == '[' ? ']' : '"', value + 1) + 1);
}

DataRead read_with(const std::string& key, const std::string& text, const Names& names) {
  const Document model("[chance]\n" + key, "m.toml");
  return parse_samples(text, "s.csv", names, read_csv_keys(model, names.size()));
}

std::string saved_correlation(Dice& dice, const Matrix& clean) {
  const std::size_t n = clean.size();
  const bool has_header = dice.chance(0.6);
  const bool has_row_labels = dice.chance(0.6);
  const bool are_numbers = dice.chance(0.2);
  std::vector<std::size_t> order = shuffled_order(dice, n);
  if (are_numbers || !(has_header || has_row_labels)) std::ranges::sort(order);
  const int style = dice.whole(0, 3);
  const auto label = [&](std::size_t dam) {
    return are_numbers ? std::to_string(dam + 1) : label_for(dam, style);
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

TEST_CASE("samples in any mix of ordinary habits need no key") {
  Dice dice(18);
  for (int i = 0; i < 600; ++i) {
    const SavedSamples saved(dice, Doubt::none);
    const std::string text = saved.text();
    CAPTURE(text);
    const DataRead read = read_with("", text, saved.names);
    CHECK(read.values == saved.clean);
    CHECK(saved.is_accounted_for(read.how));
  }
}

TEST_CASE("a doubt is refused, and the key that is offered gives the clean samples") {
  Dice dice(22);
  for (int i = 0; i < 800; ++i) {
    const SavedSamples saved(dice, static_cast<Doubt>(1 + i % (kDoubts - 1)));
    const std::string text = saved.text();
    CAPTURE(text);
    std::string refusal;
    try {
      read_with("", text, saved.names);
    } catch (const InputError& error) {
      refusal = error.what();
    }
    CAPTURE(refusal);
    CHECK(refusal.starts_with("s.csv, line "));
    const DataRead read = read_with(key_offered_in(refusal), text, saved.names);
    CHECK(read.values == saved.clean);
    CHECK(saved.is_accounted_for(read.how));
  }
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
  for (int i = 0; i < 1000; ++i) {
    const Names names(kDams.begin(), kDams.begin() + dice.whole(1, 4));
    const double scale = std::pow(10, dice.whole(0, 3));
    const int decimals = dice.whole(0, 3);
    const int rows = dice.whole(12, i % 10 == 0 ? 400 : 30);
    std::vector<Cells> lines{names};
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
    // A true 99 may be asked about, and so may a lone column in which each number is like 1.363.
    const CsvKeys keys{.missing = Vector(), .decimal = '.'};
    CHECK(parse_samples(text, "s.csv", names, keys).how.rows_used == rows);
  }
}

}  // namespace deak72::modern::test
