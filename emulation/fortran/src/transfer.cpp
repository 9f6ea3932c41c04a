#include "transfer.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "fields.hpp"

namespace deak72::fortran {
namespace {

// Some 2,500 pages. It keeps a runaway loop from filling a disk.
constexpr std::size_t kMostCharactersPrinted = 20'000'000;
// Formats take no machine time, so that limit would miss one that does much and prints little.
constexpr std::size_t kMostFormatSteps = 200'000'000;

void check_unit(bool reads, std::int64_t unit) {
  // The first of each pair is IBM's custom, and the second CDC's.
  if (reads ? unit == 5 || unit == 60 : unit == 6 || unit == 61) return;
  throw Halt{fmt::format(
      "unit {} cannot be {}: the card reader is 5 or 60, the printer is 6 or 61, and there is no "
      "tape",
      unit, reads ? "read" : "written")};
}

/// Up to the end of the array, as its dummy may have been given a dimension of 1.
std::string characters_of(const Item& array) {
  const std::span<Cell> own = array.place->extent->own;
  std::string text;
  for (const Cell* cell = array.place->cell;
       cell < own.data() + own.size() && text.size() < kLongestRecord; ++cell) {
    text += unpack(*cell, array.type);
  }
  return text;
}

bool suits(const Field& field, Type type) {
  if (field.letter == 'A') return true;
  if (field.letter == 'I') return type == Type::integer;
  return type == (field.letter == 'L' ? Type::logical : Type::real);
}

}  // namespace

std::span<Cell> cells_of(const Item& item, Runtime& runtime) {
  std::int64_t count = 1;
  for (const Place* dimension : item.dimensions) {
    count = std::clamp<std::int64_t>(count * dimension->cell->integer(), 0, emulation::kMaxInteger);
  }
  return runtime.cells_from(*item.place, count * units_in(item.type), item.name);
}

void Transfer::begin(bool reads, std::int64_t unit, const TransferFormat& format,
                     const Card* card) {
  if (card_ != nullptr) throw Halt{"a READ or a WRITE starts while another is in progress"};
  check_unit(reads, unit);
  if (format.statement == nullptr) {
    const std::string text = characters_of(format.array);
    count_steps(text.size());
    format_from_array_ = parse_format(text);
  }
  format_ = format.statement != nullptr ? format.statement : &format_from_array_;
  card_ = card;
  reads_ = reads;
  field_ = 0;
  repeats_done_ = 0;
  groups_.clear();
  scale_ = 0;
  record_.clear();
  column_ = 0;
  if (reads) read_card();
}

void Transfer::move(const Item& item, std::span<Cell> cells) {
  for (Cell& cell : cells) {
    run_to_value();
    if (field_ == format_->fields.size()) {
      const auto rest = std::span(format_->fields).subspan(format_->restart);
      if (std::ranges::none_of(rest, &Field::takes_a_value)) {
        throw Halt{"the FORMAT has no field for the next value"};
      }
      field_ = format_->restart;
      next_record();
      run_to_value();
    }
    const Field& field = format_->fields[field_];
    if (!suits(field, item.type)) {
      throw Halt{fmt::format("{} is {}, and its field in the FORMAT is {}{}",
                             item.name.empty() ? "a value" : item.name, name_of(item.type),
                             field.letter, field.width)};
    }
    reads_ ? read_value(field, cell, item.type) : put(write_field(field, scale_, cell, item.type));
    if (++repeats_done_ == field.count) {
      repeats_done_ = 0;
      ++field_;
    }
  }
}

void Transfer::end() {
  run_to_value();
  if (!reads_) print_line();
  card_ = nullptr;
}

void Transfer::run_to_value() {
  std::vector<Field>& fields = format_->fields;
  while (field_ < fields.size() && !fields[field_].takes_a_value()) {
    count_steps(1);
    Field& field = fields[field_++];
    switch (field.letter) {
      case '(':
        groups_.push_back({field_, field.count});
        break;
      case ')':
        if (--groups_.back().passes_left > 0) {
          field_ = groups_.back().first_field;
        } else {
          groups_.pop_back();
        }
        break;
      case '/':
        for (int k = 0; k < field.count; ++k) next_record();
        break;
      case 'P':
        scale_ = field.count;
        break;
      case 'X':
        advance(field.count);
        break;
      default:
        text_field(field);
    }
  }
}

void Transfer::count_steps(std::size_t steps) {
  steps_ += steps;
  if (steps_ > kMostFormatSteps) {
    throw Halt{fmt::format("the formats of a run may take {} steps", kMostFormatSteps),
               Status::limit};
  }
}

/// A READ puts the card's characters into the format, for a later WRITE.
void Transfer::text_field(Field& field) {
  if (reads_) {
    field.text = take(static_cast<int>(field.text.size()));
  } else {
    put(field.text);
  }
}

void Transfer::read_value(const Field& field, Cell& cell, Type type) {
  const std::string text = take(field.width);
  const auto source = [&] {
    return fmt::format("columns {} to {} of data card {} hold '{}'", column_ - field.width + 1,
                       column_, cards_read_, text);
  };
  const std::optional<Cell> value = read_field(field, scale_, text, type);
  const auto blanks_matter = [&] {
    if (text.find(' ', text.find_first_not_of(' ')) == std::string::npos) return false;
    std::string without_blanks = text;
    std::erase(without_blanks, ' ');
    const std::optional<Cell> meant = read_field(field, scale_, without_blanks, type);
    return meant && (!value || meant->bits != value->bits);
  };
  constexpr const char* kBlanks = ", and blanks in or after a number are read as zeros";
  if (!value) {
    throw Halt{fmt::format("{}, which is not a value that one {} can hold{}", source(),
                           name_of(type), blanks_matter() ? kBlanks : "")};
  }
  cell = *value;
  if (field.letter == 'A') {
    if (!fits_six_bits(text)) notes_.add(card_, kCapitalsNote);
  } else if (notes_.wants(card_, "blanks") && blanks_matter()) {
    notes_.add(card_, "blanks", source() + kBlanks);
  }
}

void Transfer::next_record() { reads_ ? read_card() : print_line(); }

void Transfer::read_card() {
  const std::optional<std::string> card = devices_.read_card();
  if (!card) {
    throw Halt{fmt::format("a data card is missing: this needs card {}, and the input has ended",
                           cards_read_ + 1)};
  }
  ++cards_read_;
  record_ = as_punched(*card);
  if (card->find('\t') != std::string::npos) {
    notes_.add(card_, "tab",
               fmt::format("a tab on data card {} is read as one blank", cards_read_));
  }
  column_ = 0;
}

void Transfer::print_line() {
  characters_printed_ += record_.size() + 1;
  if (characters_printed_ > kMostCharactersPrinted) {
    throw Halt{fmt::format("a run may print {} characters", kMostCharactersPrinted), Status::limit};
  }
  devices_.print_line(record_);
  record_.clear();
  column_ = 0;
}

void Transfer::put(const std::string& text) {
  record_.resize(column_, ' ');
  advance(text.size());
  record_ += text;
}

std::string Transfer::take(int width) {
  std::string text = record_.substr(std::min(column_, record_.size()), width);
  advance(width);
  text.resize(width, ' ');
  return text;
}

void Transfer::advance(std::size_t columns) {
  column_ += columns;
  if (column_ > kLongestRecord) {
    throw Halt{fmt::format("a line or a card may have {} columns", kLongestRecord), Status::limit};
  }
}

}  // namespace deak72::fortran
