#include "transput.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "processor/chosen_unit.hpp"
#include "processor/runtime.hpp"

namespace deak72::algol {
namespace {

constexpr std::string_view kSeparators = " \t\r\n,;";
// A message shows no more of what is no number.
constexpr std::size_t kMostBytesQuoted = 40;

/// The first of each pair is the Modified Report's custom, and the second CDC's.
void check_channel(std::int64_t channel, bool to_read) {
  if (to_read ? channel == 0 || channel == 60 : channel == 1 || channel == 61) return;
  throw Halt{
      fmt::format("channel {} cannot be {}: the card reader is 0 or 60, and the printer is 1 or 61",
                  channel, to_read ? "read" : "written")};
}

std::string_view first_character(std::string_view text) {
  std::size_t length = 1;
  while (length < text.size() && (text[length] & 0xc0) == 0x80) ++length;
  return text.substr(0, length);
}

/// Takes a number (2.5.1) from the start of the text, and gives it as in "1.5E-3", or else "".
std::string take_decimal(std::string_view& text, Kind kind) {
  std::string decimal;
  const auto take = [&](std::string_view allowed, std::size_t most = std::string_view::npos) {
    const std::size_t length = std::min({text.find_first_not_of(allowed), text.size(), most});
    decimal += text.substr(0, length);
    text.remove_prefix(length);
    return length > 0;
  };
  constexpr std::string_view kFigures = "0123456789";
  take("+-", 1);
  bool has_digits = take(kFigures);
  if (kind == Kind::integer) return has_digits ? decimal : "";
  if (take(".", 1)) has_digits = take(kFigures) || has_digits;
  for (const std::string_view ten : {"E", "e", "D", "#", "@", "&", "'", "⏨"}) {
    if (!text.starts_with(ten)) continue;
    text.remove_prefix(ten.size());
    decimal += has_digits ? "E" : "1E";
    take("+-", 1);
    return take(kFigures) ? decimal : "";
  }
  return has_digits ? decimal : "";
}

}  // namespace

std::vector<std::string_view> characters_of(std::string_view text) {
  std::vector<std::string_view> characters;
  for (; !text.empty(); text.remove_prefix(characters.back().size())) {
    characters.push_back(first_character(text));
  }
  return characters;
}

std::optional<Cell> number_from(const std::string& decimal, Kind kind) {
  if (kind == Kind::real) {
    const std::optional<double> number = ChosenUnit::from_decimal(decimal);
    return number ? std::optional(Cell::of_real(*number)) : std::nullopt;
  }
  const double number = std::strtod(decimal.c_str(), nullptr);
  if (std::abs(number) > emulation::kMaxInteger) return std::nullopt;
  return Cell::of_integer(static_cast<std::int64_t>(number));
}

std::string_view Transput::rest_of_card(std::int64_t channel) {
  check_channel(channel, true);
  if (column_ == card_.size()) {
    const std::optional<std::string> card = devices_.read_card();
    if (!card)
      throw Halt{fmt::format("there is no more to read: the data cards number {}", cards_read_)};
    card_ = *card + '\n';
    column_ = 0;
    ++cards_read_;
  }
  return std::string_view(card_).substr(column_);
}

std::string Transput::read_character(std::int64_t channel) {
  const std::string_view character = first_character(rest_of_card(channel));
  column_ += character.size();
  return std::string(character);
}

Cell Transput::read_number(std::int64_t channel, Kind kind) {
  while (kSeparators.find(rest_of_card(channel).front()) != std::string_view::npos) ++column_;
  const std::string_view start = rest_of_card(channel);
  std::string_view rest = start;
  const std::string decimal = take_decimal(rest, kind);
  // The sign of the next number may end this one, as it does in full columns.
  const bool is_separated = kSeparators.find(rest.front()) != std::string_view::npos;
  const bool is_number = !decimal.empty() && (is_separated || rest[0] == '-' || rest[0] == '+');
  const std::optional<Cell> number = is_number ? number_from(decimal, kind) : std::nullopt;
  if (!number) {
    throw Halt{
        fmt::format("data card {} has \"{}\", which is {} {}", cards_read_,
                    start.substr(0, std::min(start.find_first_of(kSeparators), kMostBytesQuoted)),
                    is_number ? "too large for" : "not", name_of(kind))};
  }
  column_ = card_.size() - rest.size() + (is_separated ? 1 : 0);
  return *number;
}

void Transput::write(std::int64_t channel, std::string_view text) {
  check_channel(channel, false);
  for (const char c : text) {
    if (c != '\n') line_ += c;
    // A line that never ends must meet the printer's limit too.
    if (++characters_written_ <= kMostCharactersPrinted && c != '\n') continue;
    devices_.print_line(line_);
    line_.clear();
  }
}

}  // namespace deak72::algol
