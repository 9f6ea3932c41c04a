#include "transfer.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "fields.hpp"

namespace deak72::fortran {
namespace {

// Transfers take no machine time, so that limit would miss one that does much and prints little.
constexpr std::size_t kMostFormatSteps = 200'000'000;
// A few milliseconds of ours.
constexpr std::size_t kStepsBetweenChecks = 100'000;
// A C++ exception takes about as long as so many steps.
constexpr std::size_t kStepsOfAFailure = 100;

/// Up to the end of the array, as its dummy may have been given a dimension of 1.
std::string characters_of(const Item& array) {
  const std::span<Cell> own = array.place->extent->own;
  std::string text;
  for (const Cell* cell = array.place->cell;
       cell < own.data() + own.size() && text.size() < kLongestRecord; ++cell) {
    text += unpack(*cell, units_in(array.type) == 2 ? Type::real : array.type);
  }
  return text;
}

bool suits(const Field& field, Type type) {
  if (field.letter == 'A') return true;
  if (field.letter == 'I') return type == Type::integer;
  if (field.letter == 'L') return type == Type::logical;
  return type == Type::real || type == Type::double_precision;
}

/// The storage of a variable, an element or a whole array.
std::span<Cell> storage_of(const Item& item, Runtime& runtime) {
  std::int64_t count = 1;
  for (const Place* dimension : item.dimensions) {
    count = std::clamp<std::int64_t>(count * dimension->cell->integer(), 0, emulation::kMaxInteger);
  }
  return runtime.cells_from(*item.place, count * units_in(item.type), item.name);
}

}  // namespace

template <class Step>
bool Transfer::attempt(Step step) {
  try {
    step();
    return false;
  } catch (const ReadFault& fault) {
    if (!(fault.is_end ? control_->has_end : control_->has_error)) throw;
    failure_ = fault.is_end ? Failure::end : Failure::error;
    control_ = nullptr;
    count_steps(kStepsOfAFailure);
    return true;
  }
}

void Transfer::select(std::int64_t unit) {
  if (control_ != nullptr) throw Halt{"a READ or a WRITE starts while another is in progress"};
  units_.select(unit, runtime_.card());
  count_steps(1);
}

void Transfer::move_tape(std::int64_t unit, TapeMotion motion) {
  select(unit);
  units_.move(motion);
}

bool Transfer::begin(const TransferControl& control) {
  select(control.unit->cell->integer());
  format_ = control.format;
  if (control.format_array) {
    const std::string text = characters_of(*control.format_array);
    count_steps(text.size());
    format_ = &(format_from_array_ = parse_format(text));
  }
  control_ = &control;
  failure_ = Failure::none;
  field_ = 0;
  repeats_done_ = 0;
  groups_.clear();
  scale_ = 0;
  record_.clear();
  column_ = 0;
  return control.reads && attempt([this] {
           if (format_ != nullptr) return next_record();
           words_left_ = units_.read_words();
         });
}

bool Transfer::move(const Item& item) {
  const std::span<Cell> cells = storage_of(item, runtime_);
  const bool is_constant = item.place->extent->kind == Extent::Kind::constant;
  const std::vector<Cell> before(cells.begin(), is_constant ? cells.end() : cells.begin());
  const bool has_failed = attempt([&] {
    if (format_ == nullptr) return move_words(cells);
    // Each part of a COMPLEX has a field of its own.
    const Type type = item.type == Type::complex ? Type::real : item.type;
    for (std::size_t k = 0; k < cells.size(); k += units_in(type))
      move_value(&cells[k], type, item);
  });
  for (std::size_t k = 0; k < before.size(); ++k)
    Runtime::check_change(*item.place, before[k], cells[k]);
  return has_failed;
}

bool Transfer::end() {
  return attempt([this] {
    if (format_ != nullptr) run_to_value();
    if (!control_->reads) {
      format_ != nullptr ? next_record() : units_.write_words(std::exchange(words_written_, {}));
    }
    control_ = nullptr;
  });
}

void Transfer::move_words(std::span<Cell> cells) {
  count_steps(cells.size());
  if (!control_->reads) {
    units_.check_room(words_written_.size() + cells.size());
    words_written_.insert(words_written_.end(), cells.begin(), cells.end());
    return;
  }
  if (cells.size() > words_left_.size()) {
    throw ReadFault{{"the list is longer than " + units_.last_record()}};
  }
  std::ranges::copy(words_left_.first(cells.size()), cells.begin());
  words_left_ = words_left_.subspan(cells.size());
}

void Transfer::move_value(Cell* cell, Type type, const Item& item) {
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
  if (!suits(field, type)) {
    throw Halt{fmt::format("{} is {}, and its field in the FORMAT is {}{}",
                           item.name.empty() ? "a value" : item.name, name_of(item.type),
                           field.letter, field.width)};
  }
  count_steps(field.width);
  if (control_->reads) {
    read_value(field, type).store_at(cell, type);
  } else {
    put(write_field(field, scale_, Value::at(cell, type), type));
  }
  if (++repeats_done_ == field.count) {
    repeats_done_ = 0;
    ++field_;
  }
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
      case 'T':
        column_ = field.count - 1;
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
  if (steps_ % kStepsBetweenChecks + steps >= kStepsBetweenChecks) runtime_.timekeeper.check();
  steps_ += steps;
  if (steps_ > kMostFormatSteps) {
    throw Halt{fmt::format("the formats and tapes of a run may take {} steps", kMostFormatSteps),
               Status::limit};
  }
}

/// A READ puts the card's characters into the format, for a later WRITE.
void Transfer::text_field(Field& field) {
  if (control_->reads) {
    field.text = take(static_cast<int>(field.text.size()));
  } else {
    put(field.text);
  }
}

Value Transfer::read_value(const Field& field, Type type) {
  const std::string text = take(field.width);
  const auto source = [&] {
    return fmt::format("columns {} to {} of {} hold '{}'", column_ - field.width + 1, column_,
                       units_.last_record(), text);
  };
  const std::optional<Value> value = read_field(field, scale_, text, type);
  const auto blanks_matter = [&] {
    if (text.find(' ', text.find_first_not_of(' ')) == std::string::npos) return false;
    std::string without_blanks = text;
    std::erase(without_blanks, ' ');
    const std::optional<Value> meant = read_field(field, scale_, without_blanks, type);
    return meant && (!value || meant->first.bits != value->first.bits);
  };
  constexpr const char* kBlanks = ", and blanks in or after a number are read as zeros";
  if (!value) {
    throw ReadFault{{fmt::format("{}, which is not a value that one {} can hold{}", source(),
                                 name_of(type), blanks_matter() ? kBlanks : "")}};
  }
  Notes& notes = runtime_.notes;
  if (field.letter == 'A') {
    if (!fits_six_bits(text)) notes.add(runtime_.card(), kCapitalsNote);
  } else if (notes.wants(runtime_.card(), "blanks") && blanks_matter()) {
    notes.add(runtime_.card(), "blanks", source() + kBlanks);
  }
  return *value;
}

void Transfer::next_record() {
  if (control_->reads) {
    record_ = units_.read_text();
    count_steps(1 + record_.size());
  } else {
    count_steps(1 + record_.size());
    units_.write_text(record_);
    record_.clear();
  }
  column_ = 0;
}

void Transfer::put(const std::string& text) {
  const std::size_t start = column_;
  advance(text.size());
  // After a T it may write over what is there.
  if (record_.size() < column_) record_.resize(column_, ' ');
  record_.replace(start, text.size(), text);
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
