// DATA: the values that variables have before the program starts.
#include <fmt/core.h>

#include <algorithm>

#include "constants.hpp"
#include "expression_parser.hpp"
#include "storage.hpp"

namespace deak72::fortran {
namespace {

/// The cells that a constant fills in a variable of this type.
std::vector<Cell> cells_of(const Expression& constant, const Symbol& symbol, Notes& notes) {
  if (constant.kind == Expression::Kind::text) {
    if (!fits_six_bits(constant.text)) notes.add(constant.card, kCapitalsNote);
    return pack(constant.text, symbol.type);
  }
  if (const std::optional<Value> value = constant_as(constant, symbol.type)) {
    std::vector<Cell> cells(units_in(symbol.type));
    value->store_at(cells.data(), symbol.type);
    return cells;
  }
  refuse(constant.card,
         fmt::format("{} is {}, and cannot hold this value", symbol.name, name_of(symbol.type)));
}

std::span<Cell> cells_named(const Expression& target, Symbol& symbol, Program& program) {
  if (symbol.is_dummy || symbol.is_external) {
    refuse(target.card, symbol.name + " is an argument or a routine, and cannot be in DATA");
  }
  const std::span<Cell> own = place_of(symbol, program)->extent->own;
  return target.operands.empty()
             ? own
             : own.subspan(constant_offset(target, symbol), units_in(symbol.type));
}

/// The indices of the implied DO loops that are open.
using Indices = std::map<std::string, std::int64_t>;

/// Of a subscript or a limit in an implied DO.
std::int64_t value_of(const Expression& expression, const Indices& indices) {
  using Kind = Expression::Kind;
  const auto value = [&](const Expression& part) { return value_of(part, indices); };
  const auto checked = [&](std::int64_t result) {
    if (std::abs(result) > emulation::kMaxInteger) refuse(expression.card, "an INTEGER overflows");
    return result;
  };
  switch (expression.kind) {
    case Kind::constant:
      if (expression.type != Type::integer) break;
      return expression.value.integer();
    case Kind::name:
      if (!indices.contains(expression.text)) break;
      return indices.at(expression.text);
    case Kind::parentheses:
      return value(expression.operand());
    case Kind::negation:
      return -value(expression.operand());
    case Kind::sum:
      return checked(value(expression.left()) + value(expression.right()));
    case Kind::difference:
      return checked(value(expression.left()) - value(expression.right()));
    case Kind::product:
      return checked(value(expression.left()) * value(expression.right()));
    default:
      break;
  }
  refuse(expression.card,
         "in DATA, a subscript or a limit is made of whole numbers and the indices of implied DO "
         "loops, with +, - and *");
}

/// Deals the values of one list out to its targets.
class ListFiller {
 public:
  ListFiller(const DataList& list, Scope& scope, Program& program, Notes& notes,
             std::int64_t& cells_filled)
      : list_(list), scope_(scope), program_(program), notes_(notes), cells_filled_(cells_filled) {}

  void fill() {
    fill(list_.targets);
    if (value_ != list_.values.end()) refuse(value_->constant.card, "the DATA has too many values");
  }

 private:
  void fill(const std::vector<ListItem>& items) {
    for (const ListItem& item : items) {
      if (item.implied_do) {
        repeat(*item.implied_do, item.items);
      } else if (!item.items.empty()) {
        fill(item.items);
      } else {
        fill(with_constant_subscripts(item.value));
      }
    }
  }

  void repeat(const LoopControl& control, const std::vector<ListItem>& items) {
    const Expression& index = control.index;
    const std::int64_t initial = value_of(control.initial, indices_);
    const std::int64_t terminal = value_of(control.terminal, indices_);
    const std::int64_t increment = value_of(control.increment, indices_);
    if (increment < 1 || terminal < initial)
      refuse(index.card, "an implied DO in DATA must count up");
    if (indices_.contains(index.text))
      refuse(index.card, index.text + " is already the index of an implied DO");
    for (std::int64_t k = initial; k <= terminal; k += increment) {
      indices_[index.text] = k;
      fill(items);
    }
    indices_.erase(index.text);
  }

  Expression with_constant_subscripts(const Expression& target) const {
    if (target.kind != Expression::Kind::name && target.kind != Expression::Kind::reference) {
      refuse(target.card, "a variable is needed here");
    }
    Expression result{target.kind, target.card, {}, target.text};
    for (const Expression& subscript : target.operands) {
      result.operands.push_back(
          integer_constant(static_cast<int>(value_of(subscript, indices_)), subscript.card));
    }
    return result;
  }

  void fill(const Expression& target) {
    Symbol& symbol = scope_[target.text];
    std::span<Cell> left = cells_named(target, symbol, program_);
    // Filling one array over and over could take hours.
    cells_filled_ += std::ssize(left);
    if (cells_filled_ > kMostWords) {
      refuse(target.card, fmt::format("the DATA statements may give {} values", kMostWords));
    }
    while (!left.empty()) {
      if (value_ == list_.values.end()) refuse(target.card, "the DATA has too few values");
      const std::vector<Cell> cells = cells_of(value_->constant, symbol, notes_);
      if (cells.size() > left.size()) {
        refuse(value_->constant.card,
               fmt::format("the text is too long for {}: one {} holds {} characters", symbol.name,
                           name_of(symbol.type), characters_in(symbol.type)));
      }
      for (; used_ < value_->repeats && cells.size() <= left.size(); ++used_) {
        std::ranges::copy(cells, left.begin());
        left = left.subspan(cells.size());
      }
      if (used_ == value_->repeats) {
        ++value_;
        used_ = 0;
      }
    }
  }

  const DataList& list_;
  Scope& scope_;
  Program& program_;
  Notes& notes_;
  std::int64_t& cells_filled_;  ///< By all the lists of the program.
  Indices indices_;
  std::vector<DataList::Value>::const_iterator value_ = list_.values.begin();
  int used_ = 0;  ///< Of that value's repeats.
};

}  // namespace

void store_data(std::deque<Scope>& scopes, Program& program, Notes& notes, Faults& faults) {
  std::int64_t cells_filled = 0;
  for (Scope& scope : scopes) {
    if (!scope.unit.is_sound) continue;
    for (const DataList& list : scope.unit.data) {
      faults.attempt(list.values[0].constant.card,
                     [&] { ListFiller(list, scope, program, notes, cells_filled).fill(); });
    }
  }
}

}  // namespace deak72::fortran
