// Input and output: the card reader and the printer, each as a stream of characters.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "values.hpp"

namespace deak72::algol {

/// The characters of a text in UTF-8.
std::vector<std::string_view> characters_of(std::string_view text);

/// Of digits with an optional sign, point and exponent. Nothing, if it does not fit the kind.
std::optional<Cell> number_from(const std::string& decimal, Kind kind);

/// Each function throws Halt if it cannot do its work.
class Transput {
 public:
  explicit Transput(const Devices& devices) : devices_(devices) {}

  /// A card ends in a line feed.
  std::string read_character(std::int64_t channel);
  /// Blanks, commas, semicolons and the ends of cards stand between numbers.
  Cell read_number(std::int64_t channel, Kind kind);
  void write(std::int64_t channel, std::string_view text);

  /// What has been written since the last line feed.
  const std::string& unfinished_line() const { return line_; }

 private:
  /// Of the card that is being read, or else of the next.
  std::string_view rest_of_card(std::int64_t channel);

  const Devices& devices_;
  std::string card_;
  std::size_t column_ = 0;
  std::int64_t cards_read_ = 0;
  std::string line_;
  std::size_t characters_written_ = 0;
};

}  // namespace deak72::algol
