// A READ or a WRITE in progress: it walks through the format, and fills or empties records.
// None of it takes machine time.
#pragma once

#include "format.hpp"
#include "processor/runtime.hpp"
#include "units.hpp"

namespace deak72::fortran {

/// A variable, an element or a whole array in a READ or a WRITE, or the array that is its format.
struct Item {
  const Place* place = nullptr;
  Type type = Type::integer;
  std::vector<const Place*> dimensions;
  std::string name;
};

/// What a READ or a WRITE says before its list. With neither kind of format it moves whole words.
struct TransferControl {
  bool reads = false;
  const Place* unit = nullptr;
  Format* format = nullptr;
  std::optional<Item> format_array;
  bool has_end = false;  ///< It has an END=.
  bool has_error = false;
};

class Transfer {
 public:
  /// Why a READ with END= or ERR= was given up.
  enum class Failure { none, end, error };

  explicit Transfer(Runtime& runtime) : runtime_(runtime) {}

  // Each of these three is a step of a statement, and tells whether it has failed.
  bool begin(const TransferControl& control);
  bool move(const Item& item);
  bool end();
  Failure failure() const { return failure_; }

  void move_tape(std::int64_t unit, TapeMotion motion);
  /// At the end of a run.
  void finish() { units_.note_unread_text(); }

 private:
  struct Group {
    std::size_t first_field;
    int passes_left;
  };

  template <class Step>
  bool attempt(Step step);
  void select(std::int64_t unit);
  void move_words(std::span<Cell> cells);
  void move_value(Cell* cell, Type type, const Item& item);
  /// Carries out the fields that take no value, up to one that does, or to the format's end.
  void run_to_value();
  void count_steps(std::size_t steps);
  void text_field(Field& field);
  Value read_value(const Field& field, Type type);
  void next_record();
  void put(const std::string& text);
  std::string take(int width);
  void advance(std::size_t columns);

  Runtime& runtime_;
  Units units_{runtime_.devices, runtime_.notes};
  std::size_t steps_ = 0;

  const TransferControl* control_ = nullptr;  ///< Null between transfers.
  Failure failure_ = Failure::none;
  std::span<const Cell> words_left_;
  std::vector<Cell> words_written_;
  Format* format_ = nullptr;  ///< Null, if it moves whole words.
  Format format_from_array_;
  std::size_t field_ = 0;
  int repeats_done_ = 0;
  std::vector<Group> groups_;
  int scale_ = 0;
  std::string record_;
  std::size_t column_ = 0;
};

}  // namespace deak72::fortran
