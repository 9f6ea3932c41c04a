// A CSV file as cells, whatever its separator, with what the user says about it.
#pragma once

#include "read/text.hpp"

namespace deak72::modern {

using Names = std::vector<std::string>;
/// Of columns or of records, from 0.
using Places = std::vector<std::size_t>;

/// The keys of [chance] that settle a doubt about a CSV file.
struct CsvKeys {
  struct Column {
    std::string label;
    std::size_t number = 0;  ///< From 1, if there is no label.
  };
  struct Range {
    std::size_t first, last;
  };

  /// Whether `lines` has the line, or is not given.
  bool allows(std::size_t line) const;

  std::vector<Column> columns{};
  std::vector<Range> lines{};  ///< In rising order, and apart.
  std::optional<Vector> missing{};
  char decimal = 0;
  bool can_be_given = false;  ///< Only a model file has keys.
};

struct Cell {
  bool is_empty() const { return text.empty(); }
  /// Empty, or a mark, NA, a spreadsheet's error or the like.
  bool is_gap() const;
  bool is_text() const { return !number && !is_gap(); }

  std::string text;
  std::optional<double> number;  ///< By either decimal mark, until read_numerals has chosen one.
  bool is_padded = false;        ///< Blanks followed its text.
};

struct Record {
  /// Empty past the end.
  const Cell& operator[](std::size_t column) const;
  std::size_t numbers() const;
  std::size_t numbers_in(const Places& columns) const;
  Names texts() const;
  /// Leaves only these columns, in this order.
  void keep(const Places& columns);

  std::size_t line = 0;
  std::vector<Cell> cells{};  ///< Without the empty ones at its end.
  std::size_t width = 0;      ///< With them.
  bool is_comment = false;    ///< It starts with # and a blank. The # is taken off.
};

struct Csv {
  /// If the caller wants one column, a lone comma may be a decimal mark.
  Csv(std::string_view text, std::string name, CsvKeys given, const Names& names);

  /// Refuses the file. The remedy is `by_key` where keys can be given, and otherwise `by_hand`.
  [[noreturn]] void ask(std::size_t line, const std::string& cause, const std::string& by_key,
                        const std::string& by_hand) const;
  [[noreturn]] void refuse_as_empty() const;
  [[noreturn]] void refuse_cell(std::size_t line, const Cell& cell,
                                const DataFile::Column& column) const;
  /// The key `lines` for these records, ready to paste.
  std::string lines_key(const Places& chosen) const;

  std::string file_name;
  CsvKeys keys;
  char separator = 0;
  std::vector<Record> records;  ///< Without the empty lines.
};

DataRead parse_matrix(std::string_view text, const std::string& file_name, Names names,
                      MatrixKind kind, const CsvKeys& keys = {});
DataRead parse_samples(std::string_view text, const std::string& file_name, const Names& names,
                       const CsvKeys& keys = {});

}  // namespace deak72::modern
