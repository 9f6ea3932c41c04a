// Which of a file's labels is which name of the model.
#pragma once

#include "read/csv.hpp"

namespace deak72::modern {

/// 0, 1 and so on.
Places in_order(std::size_t count);

/// For each name, the one label that fits it: as it stands, or else but for case, accents and
/// punctuation, or else but for a unit in brackets too.
std::vector<std::optional<std::size_t>> match_labels(const Names& labels, const Names& names);

/// The same, if each name has its label.
std::optional<Places> match_all_labels(const Names& labels, const Names& names);

/// Whether they only number the columns, as 0, 1, 2 or V1, V2, V3 do.
bool only_count(const Names& labels);

/// Whether it starts or ends with a word such as Total or Mean.
bool names_a_summary(std::string_view label);

/// The record that labels these columns, among the nearest lines of text above the record `row`.
std::optional<std::size_t> labels_above(const Csv& csv, std::size_t row, const Places& columns,
                                        const Names& names);

/// The columns that are asked for: those of the key `columns`, or else the model's names.
class Wanted {
 public:
  Wanted(const Names& names, const CsvKeys& keys);

  const Names& labels() const { return labels_; }
  bool has_labels() const;
  /// The place of each among the labels, which stand in these columns of the file.
  std::optional<Places> among(const Names& labels, const Places& file_columns) const;
  /// Whether `count` columns with these labels, which do not match, leave no doubt of their order.
  bool can_go_by_order(const Names& labels, std::size_t count) const;
  [[noreturn]] void ask_for_columns(const Csv& csv, std::size_t line, const Names& labels,
                                    const Places& file_columns) const;

 private:
  const Names& names_;
  const CsvKeys& keys_;
  Names labels_;
};

}  // namespace deak72::modern
