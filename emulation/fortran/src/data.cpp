// DATA: the values that variables have before the program starts.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "storage.hpp"

namespace deak72::fortran {
namespace {

/// The cells that a constant fills in a variable of this type. Only a text fills more than one.
std::vector<Cell> cells_of(const Expression& constant, const Symbol& symbol, Notes& notes) {
  if (constant.kind == Expression::Kind::text) {
    if (!fits_six_bits(constant.text)) notes.add(constant.card, kCapitalsNote);
    return pack(constant.text, symbol.type);
  }
  if (constant.kind != Expression::Kind::constant)
    refuse_type(constant.card, "this constant's type");
  if (constant.type == symbol.type) return {constant.value};
  if (constant.type == Type::integer && symbol.type == Type::real) {
    return {Cell::of_real(static_cast<double>(constant.value.integer()))};
  }
  const bool fits_integer =
      constant.type == Type::real && std::abs(constant.value.real()) <= emulation::kMaxInteger;
  if (fits_integer && symbol.type == Type::integer) {
    return {Cell::of_integer(static_cast<int>(constant.value.real()))};
  }
  refuse(constant.card, fmt::format("{} is {}, and cannot hold this {} value", symbol.name,
                                    name_of(symbol.type), name_of(constant.type)));
}

std::span<Cell> cells_named(const Expression& target, Symbol& symbol, Program& program) {
  if (symbol.is_dummy || symbol.is_external) {
    refuse(target.card, symbol.name + " is an argument or a routine, and cannot be in DATA");
  }
  const std::span<Cell> own = place_of(symbol, program)->extent->own;
  return target.operands.empty() ? own : own.subspan(constant_offset(target, symbol), 1);
}

void store_list(const DataList& list, Scope& scope, Program& program, Notes& notes,
                std::int64_t& cells_filled) {
  auto value = list.values.begin();
  int used = 0;
  for (const ListItem& item : list.targets) {
    const Expression& target = item.value;
    Symbol& symbol = scope[target.text];
    std::span<Cell> left = cells_named(target, symbol, program);
    // Filling one array over and over could take hours.
    cells_filled += std::ssize(left);
    if (cells_filled > kMostWords) {
      refuse(target.card, fmt::format("the DATA statements may give {} values", kMostWords));
    }
    while (!left.empty()) {
      if (value == list.values.end()) refuse(target.card, "the DATA has too few values");
      const std::vector<Cell> cells = cells_of(value->constant, symbol, notes);
      if (cells.size() > left.size()) {
        refuse(value->constant.card,
               fmt::format("the text is too long for {}: one {} holds {} characters", symbol.name,
                           name_of(symbol.type), characters_in(symbol.type)));
      }
      for (; used < value->repeats && cells.size() <= left.size(); ++used) {
        std::ranges::copy(cells, left.begin());
        left = left.subspan(cells.size());
      }
      if (used == value->repeats) {
        ++value;
        used = 0;
      }
    }
  }
  if (value != list.values.end()) refuse(value->constant.card, "the DATA has too many values");
}

}  // namespace

void store_data(std::deque<Scope>& scopes, Program& program, Notes& notes) {
  std::int64_t cells_filled = 0;
  for (Scope& scope : scopes) {
    for (const DataList& list : scope.unit.data) {
      store_list(list, scope, program, notes, cells_filled);
    }
  }
}

}  // namespace deak72::fortran
