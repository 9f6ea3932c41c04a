// A READ or a WRITE in progress: it walks through the format, and fills lines or empties cards.
// None of it takes machine time.
#pragma once

#include "format.hpp"
#include "processor/runtime.hpp"

namespace deak72::fortran {

/// A variable, an element or a whole array in a READ or a WRITE, or the array that is its format.
struct Item {
  const Place* place = nullptr;
  Type type = Type::integer;
  std::vector<const Place*> dimensions;
  std::string name;
};

struct TransferFormat {
  Format* statement = nullptr;
  Item array;  ///< If there is no statement.
};

/// The storage of a variable, an element or a whole array.
std::span<Cell> cells_of(const Item& item, Runtime& runtime);

class Transfer {
 public:
  Transfer(const Devices& devices, Notes& notes) : devices_(devices), notes_(notes) {}

  void begin(bool reads, std::int64_t unit, const TransferFormat& format, const Card* card);
  void move(const Item& item, std::span<Cell> cells);
  void end();

 private:
  struct Group {
    std::size_t first_field;
    int passes_left;
  };

  /// Carries out the fields that take no value, up to one that does, or to the format's end.
  void run_to_value();
  void count_steps(std::size_t steps);
  void text_field(Field& field);
  void read_value(const Field& field, Cell& cell, Type type);
  void next_record();
  void read_card();
  void print_line();
  void put(const std::string& text);
  std::string take(int width);
  void advance(std::size_t columns);

  const Devices& devices_;
  Notes& notes_;
  std::int64_t cards_read_ = 0;
  std::size_t characters_printed_ = 0;
  std::size_t steps_ = 0;

  const Card* card_ = nullptr;  ///< Null between transfers.
  bool reads_ = false;
  Format* format_ = nullptr;
  Format format_from_array_;
  std::size_t field_ = 0;
  int repeats_done_ = 0;
  std::vector<Group> groups_;
  int scale_ = 0;
  std::string record_;
  std::size_t column_ = 0;
};

}  // namespace deak72::fortran
