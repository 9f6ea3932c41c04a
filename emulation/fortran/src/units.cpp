#include "units.hpp"

#include <fmt/core.h>

#include "cards.hpp"

namespace deak72::fortran {
namespace {

// Several reels. It keeps a runaway loop from filling the memory.
constexpr std::size_t kMostCharactersOnTape = 100'000'000;
// What a record takes beside its contents, so that empty ones count too.
constexpr std::size_t kRecordGap = 40;
constexpr std::int64_t kHighestUnit = 99;
constexpr const char* kUnitNumbers = "the card reader is 5 or 60, and the printer is 6 or 61";

// The first of each pair is IBM's custom, and the second CDC's.
bool is_reader(std::int64_t unit) { return unit == 5 || unit == 60; }
bool is_printer(std::int64_t unit) { return unit == 6 || unit == 61; }

}  // namespace

void Units::select(std::int64_t unit, const Card* card) {
  if (unit < 1 || unit > kHighestUnit) {
    throw Halt{fmt::format("there is no unit {}: {}; the others from 1 to {} are tapes", unit,
                           kUnitNumbers, kHighestUnit)};
  }
  unit_ = unit;
  card_ = card;
}

std::string Units::read_text() {
  return is_reader(unit_) ? read_card() : read_record<std::string>();
}

void Units::write_text(const std::string& text) {
  if (is_printer(unit_)) return devices_.print_line(text);
  Tape& written = tape("written");
  if (written.first_text == nullptr) written.first_text = card_;
  write_record(text);
}

const std::vector<Cell>& Units::read_words() { return read_record<std::vector<Cell>>(); }

void Units::write_words(std::vector<Cell> words) { write_record(std::move(words)); }

void Units::check_room(std::size_t words) const {
  if (characters_on_tape_ + words * characters_in(Type::real) <= kMostCharactersOnTape) return;
  throw Halt{fmt::format("the tapes may hold {} characters", kMostCharactersOnTape), Status::limit};
}

void Units::move(TapeMotion motion) {
  std::size_t& position = tape("moved as a tape is").position;
  if (motion == TapeMotion::end_file) {
    write_record(FileMark{});
  } else if (position > 0) {
    position = motion == TapeMotion::rewind ? 0 : position - 1;
  }
}

std::string Units::last_record() const {
  if (is_reader(unit_)) return fmt::format("data card {}", cards_read_);
  return fmt::format("record {} of tape {}", tapes_.at(unit_).position, unit_);
}

void Units::note_unread_text() {
  for (const auto& [unit, written] : tapes_) {
    if (written.first_text == nullptr || written.was_read) continue;
    notes_.add(written.first_text,
               fmt::format("what this wrote is lost, since unit {} is a scratch tape; {}", unit,
                           kUnitNumbers));
  }
}

std::size_t Units::length_of(const Record& record) {
  if (const auto* text = std::get_if<std::string>(&record)) return kRecordGap + text->size();
  const auto* words = std::get_if<std::vector<Cell>>(&record);
  return kRecordGap + (words != nullptr ? words->size() * characters_in(Type::real) : 0);
}

Units::Tape& Units::tape(std::string_view use) {
  if (!is_reader(unit_) && !is_printer(unit_)) return tapes_[unit_];
  throw Halt{fmt::format("unit {} cannot be {}: {}", unit_, use, kUnitNumbers)};
}

template <class Kind>
const Kind& Units::read_record() {
  constexpr bool kIsText = std::is_same_v<Kind, std::string>;
  Tape& read = tape(kIsText ? "read" : "read without a format");
  std::vector<Record>& records = read.records;
  read.was_read = true;
  if (records.empty()) {
    // With END= the run goes on, and would seem to have read its cards.
    const std::string cause = fmt::format(
        "unit {} is a scratch tape on which nothing was written; {}", unit_, kUnitNumbers);
    notes_.add(card_, cause);
    throw ReadFault{{cause}, true};
  }
  if (read.position == records.size()) {
    // The last file has its mark, even if no END FILE wrote one, and a BACKSPACE steps over it.
    if (!std::holds_alternative<FileMark>(records.back())) write_record(FileMark{});
    throw ReadFault{{fmt::format("this reads past the end of tape {}", unit_)}, true};
  }
  const Record& record = records[read.position++];
  if (const auto* wanted = std::get_if<Kind>(&record)) return *wanted;
  if (std::holds_alternative<FileMark>(record)) {
    throw ReadFault{{fmt::format("this reads the end of a file on tape {}", unit_)}, true};
  }
  throw ReadFault{{fmt::format("{} was written {} a format, and must be read so", last_record(),
                               kIsText ? "without" : "with")}};
}

/// Whatever lay further on the tape is lost.
void Units::write_record(Record record) {
  Tape& written = tape("written without a format");
  for (; written.records.size() > written.position; written.records.pop_back()) {
    characters_on_tape_ -= length_of(written.records.back());
  }
  characters_on_tape_ += length_of(record);
  check_room(0);
  written.records.push_back(std::move(record));
  ++written.position;
}

std::string Units::read_card() {
  const std::optional<std::string> card = devices_.read_card();
  if (!card) {
    throw ReadFault{
        {fmt::format("a data card is missing: this needs card {}, and the input has ended",
                     cards_read_ + 1)},
        true};
  }
  ++cards_read_;
  if (card->find('\t') != std::string::npos) {
    notes_.add(card_, "tab", fmt::format("a tab on {} is read as one blank", last_record()));
  }
  return as_punched(*card);
}

}  // namespace deak72::fortran
