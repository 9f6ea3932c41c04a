// The input and output units, as sources and sinks of records: the card reader, the printer, and
// scratch tapes, which are kept in memory.
#pragma once

#include <map>
#include <variant>

#include "fortran/run.hpp"
#include "processor/cell.hpp"
#include "processor/messages.hpp"

namespace deak72::fortran {

/// A fault that a READ may ask to be told of: by END= if the input has ended, and else by ERR=.
struct ReadFault : Halt {
  bool is_end = false;
};

enum class TapeMotion { rewind, backspace, end_file };

/// Each function works on the unit that was selected last, and throws Halt if it cannot.
class Units {
 public:
  Units(const Devices& devices, Notes& notes) : devices_(devices), notes_(notes) {}

  /// The card is that of the statement.
  void select(std::int64_t unit, const Card* card);

  std::string read_text();
  void write_text(const std::string& text);
  /// They stay in place until the tape is next written.
  const std::vector<Cell>& read_words();
  void write_words(std::vector<Cell> words);
  /// Throws Halt unless the tapes can hold so many more storage units.
  void check_room(std::size_t words) const;
  void move(TapeMotion motion);

  /// Such as "data card 3", for the record that was read last.
  std::string last_record() const;

  /// Text that nothing read back was probably meant for a printer or a punch.
  void note_unread_text();

 private:
  struct FileMark {};
  using Record = std::variant<FileMark, std::string, std::vector<Cell>>;

  struct Tape {
    std::vector<Record> records;
    std::size_t position = 0;
    const Card* first_text = nullptr;  ///< The first WRITE with a format.
    bool was_read = false;
  };

  static std::size_t length_of(const Record& record);
  Tape& tape(std::string_view use);
  template <class Kind>
  const Kind& read_record();
  void write_record(Record record);
  std::string read_card();

  const Devices& devices_;
  Notes& notes_;
  std::int64_t unit_ = 0;
  const Card* card_ = nullptr;
  std::int64_t cards_read_ = 0;
  std::map<std::int64_t, Tape> tapes_;
  std::size_t characters_on_tape_ = 0;
};

}  // namespace deak72::fortran
