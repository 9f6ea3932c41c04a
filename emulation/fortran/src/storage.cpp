#include "storage.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace deak72::fortran {
namespace {

void check_words(std::int64_t words, const Card* card) {
  if (words <= kMostWords) return;
  refuse(card, fmt::format("the storage is too large: it may have {} words", kMostWords));
}

bool is_integer_constant(const Expression& expression) {
  return expression.kind == Expression::Kind::constant && expression.type == Type::integer;
}

void declare_bounds(Symbol& symbol, const Expression& declarator, Program& program) {
  const Card* card = declarator.card;
  if (symbol.is_array()) refuse(card, symbol.name + " already has its dimensions");
  if (declarator.operands.size() > kMostDimensions) {
    refuse_extension(card, "an array with more than three dimensions");
  }
  symbol.bounds = declarator.operands;
  for (const Expression& bound : symbol.bounds) {
    const bool is_adjustable = symbol.is_dummy && bound.kind == Expression::Kind::name;
    if (bound.operands.size() > 1) refuse_fortran_77(card, "an expression for a dimension");
    if (!is_adjustable && (!is_integer_constant(bound) || bound.value.integer() < 1)) {
      refuse(card, fmt::format("a dimension of {} must be a whole number above 0, or the name of "
                               "one if the array is a dummy argument",
                               symbol.name));
    }
    symbol.dimensions.push_back(program.place_for(bound.value));
    if (!symbol.is_dummy) check_words(symbol.size *= bound.value.integer(), card);
  }
}

void declare(Scope& scope, const Declaration& declaration, Program& program) {
  const Expression& declarator = declaration.declarator;
  Symbol& symbol = scope[declarator.text];
  symbol.card = declarator.card;
  symbol.is_external = symbol.is_external || declaration.is_external;
  if (declaration.type) {
    if (symbol.has_declared_type && symbol.type != declaration.type->type) {
      refuse(symbol.card, symbol.name + " already has another type");
    }
    symbol.type = declaration.type->type;
    symbol.is_short = declaration.type->is_short;
    symbol.has_declared_type = true;
  }
  if (!declarator.operands.empty()) {
    declare_bounds(symbol, declarator, program);
  } else if (!declaration.type && !declaration.common && !declaration.is_external) {
    refuse(symbol.card, symbol.name + " has no dimensions");
  }
  if (symbol.is_external && symbol.is_array()) {
    refuse(symbol.card, symbol.name + " cannot be both EXTERNAL and an array");
  }
}

void declare_routine(Scope& scope, Program& program, Faults& faults) {
  const ProgramUnit& unit = scope.unit;
  Routine& routine = *(scope.routine = &program.routines.emplace_back());
  routine.name = unit.name;
  for (const std::string& name : unit.dummies) {
    Symbol& dummy = scope[name];
    if (dummy.is_dummy || name == unit.name) refuse(unit.card, name + " is named twice");
    dummy.is_dummy = true;
    dummy.place = routine.dummies.emplace_back(program.place_for());
  }
  for (const Declaration& declaration : unit.declarations) {
    if (!faults.attempt(declaration.declarator.card, [&] { declare(scope, declaration, program); }))
      scope.unit.is_sound = false;
  }
  for (const std::string& name : unit.dummies) routine.dummy_types.push_back(scope[name].type);
  if (unit.kind == UnitKind::function) routine.type = scope[unit.name].type;

  if (unit.kind == UnitKind::main_program) {
    if (program.main != nullptr) refuse(unit.card, "a second main program starts here");
    program.main = &routine;
  } else if (unit.kind != UnitKind::block_data &&
             !program.routines_by_name.emplace(unit.name, &routine).second) {
    refuse(unit.card, "there is already a routine named " + unit.name);
  }
}

/// IBM's programs took a word apart in this way, and here they would get other parts of it.
void check_lengths(const std::vector<Expression>& group, Scope& scope) {
  for (const Expression& member : group) {
    if (scope[member.text].is_short != scope[group[0].text].is_short) {
      refuse_extension(member.card,
                       "an EQUIVALENCE of a short type, such as INTEGER*2, with a longer one");
    }
  }
}

/// Decides which symbols share a block of storage, and where in it each one starts.
class Layout {
 public:
  void add(Scope& scope) {
    std::map<std::string, std::int64_t> common_lengths;
    for (const auto& [declarator, type, common, is_external] : scope.unit.declarations) {
      if (!common) continue;
      Symbol& symbol = storable(scope, declarator);
      if (seats_.contains(&symbol)) refuse(declarator.card, symbol.name + " is already in COMMON");
      Block*& block = commons_[*common];
      if (block == nullptr) block = &blocks_.emplace_back(Block{.is_common = true});
      seat(symbol, *block, common_lengths[*common]);
      common_lengths[*common] += symbol.size;
    }
    for (const std::vector<Expression>& group : scope.unit.equivalences) {
      check_lengths(group, scope);
      for (const Expression& member : group) join(seat_of(scope, group[0]), scope, member);
    }
    for (auto& [name, symbol] : scope.symbols) {
      if (symbol.is_array() && !symbol.is_dummy) seat_of(symbol);
    }
  }

  void allocate(Program& program) {
    for (const Block& block : blocks_) {
      if (!block.members.empty()) allocate(block, program);
    }
  }

 private:
  struct Block {
    bool is_common = false;
    std::vector<Symbol*> members;
  };
  struct Seat {
    Block* block = nullptr;
    std::int64_t offset = 0;
  };

  static Symbol& storable(Scope& scope, const Expression& reference) {
    Symbol& symbol = scope[reference.text];
    symbol.card = reference.card;
    if (symbol.is_dummy || symbol.is_external) {
      refuse(symbol.card,
             symbol.name + " is an argument or a routine, and has no storage to share");
    }
    return symbol;
  }

  void seat(Symbol& symbol, Block& block, std::int64_t offset) {
    seats_[&symbol] = {&block, offset};
    block.members.push_back(&symbol);
  }

  Seat seat_of(Symbol& symbol) {
    if (!seats_.contains(&symbol)) seat(symbol, blocks_.emplace_back(), 0);
    return seats_[&symbol];
  }

  Seat seat_of(Scope& scope, const Expression& reference) {
    Symbol& symbol = storable(scope, reference);
    const Seat start = seat_of(symbol);
    return {start.block, start.offset + constant_offset(reference, symbol)};
  }

  void join(Seat kept, Scope& scope, const Expression& member) {
    Seat moved = seat_of(scope, member);
    if (kept.block == moved.block && kept.offset == moved.offset) return;
    if (kept.block == moved.block || (kept.block->is_common && moved.block->is_common)) {
      refuse(member.card, "the EQUIVALENCE would put " + member.text + " in two places");
    }
    const auto weight = [](Seat of) {
      return std::pair(of.block->is_common, of.block->members.size());
    };
    if (weight(moved) > weight(kept)) std::swap(kept, moved);
    for (Symbol* symbol : std::exchange(moved.block->members, {})) {
      const std::int64_t offset = seats_[symbol].offset + kept.offset - moved.offset;
      if (kept.block->is_common && offset < 0) {
        refuse(member.card, symbol->name + " would start before its COMMON block does");
      }
      seat(*symbol, *kept.block, offset);
    }
  }

  void allocate(const Block& block, Program& program) {
    std::int64_t first = seats_[block.members[0]].offset;
    std::int64_t end = first;
    for (Symbol* symbol : block.members) {
      first = std::min(first, seats_[symbol].offset);
      end = std::max(end, seats_[symbol].offset + symbol->size);
      check_words(program.words + end - first, symbol->card);
    }
    std::vector<Cell>& cells = program.blocks.emplace_back(end - first);
    std::vector<std::pair<std::int64_t, std::int64_t>> reals;
    for (Symbol* symbol : block.members) {
      const std::int64_t offset = seats_[symbol].offset - first;
      symbol->place = program.place_in(cells, offset, symbol->size);
      if (symbol->type == Type::real) reals.emplace_back(offset, offset + symbol->size);
    }
    // A cell takes a second word if any REAL lies on it.
    program.words += end - first + covered_by(std::move(reals));
    check_words(program.words, block.members[0]->card);
  }

  static std::int64_t covered_by(std::vector<std::pair<std::int64_t, std::int64_t>> ranges) {
    std::ranges::sort(ranges);
    std::int64_t covered = 0;
    std::int64_t reached = 0;
    for (const auto& [start, end] : ranges) {
      covered += std::max(end, reached) - std::max(start, reached);
      reached = std::max(reached, end);
    }
    return covered;
  }

  std::deque<Block> blocks_;
  std::map<std::string, Block*> commons_;
  std::map<const Symbol*, Seat> seats_;
};

}  // namespace

Symbol& Scope::operator[](const std::string& name) {
  const auto [found, is_new] = symbols.try_emplace(name);
  if (is_new) {
    const DeclaredType by_rule{name[0] >= 'I' && name[0] <= 'N' ? Type::integer : Type::real};
    const auto implicit = unit.implicit_types.find(name[0]);
    const auto [type, is_short] =
        implicit == unit.implicit_types.end() ? by_rule : implicit->second;
    found->second = {.name = name, .card = unit.card, .type = type, .is_short = is_short};
  }
  return found->second;
}

void lay_out_storage(std::deque<Scope>& scopes, Program& program, Faults& faults) {
  Layout layout;
  for (Scope& scope : scopes) {
    const auto add = [&] {
      declare_routine(scope, program, faults);
      if (scope.unit.is_sound) layout.add(scope);
    };
    if (!faults.attempt(scope.unit.card, add)) scope.unit.is_sound = false;
  }
  if (!faults.attempt(scopes[0].unit.card, [&] { layout.allocate(program); }))
    faults.refuse_if_any();
}

Place* place_of(Symbol& symbol, Program& program) {
  if (symbol.place == nullptr) {
    symbol.place = program.place_for();
    program.words += words_in(symbol.type);
  }
  return symbol.place;
}

std::int64_t constant_offset(const Expression& reference, const Symbol& symbol) {
  const std::vector<Expression>& subscripts = reference.operands;
  // One subscript may count through all the dimensions.
  const bool counts_through = subscripts.size() == 1 && symbol.is_array();
  if (!subscripts.empty() && !counts_through && subscripts.size() != symbol.bounds.size()) {
    refuse(reference.card, symbol.name + " has not as many dimensions as it has subscripts here");
  }
  std::int64_t offset = 0;
  for (std::size_t k = subscripts.size(); k-- > 0;) {
    const std::int64_t dimension = counts_through ? symbol.size : symbol.bounds[k].value.integer();
    const std::int64_t subscript = subscripts[k].value.integer();
    if (!is_integer_constant(subscripts[k]) || subscript < 1 || subscript > dimension) {
      refuse(reference.card, fmt::format("this subscript of {} must be a whole number from 1 to {}",
                                         symbol.name, dimension));
    }
    offset = offset * dimension + subscript - 1;
  }
  return offset;
}

}  // namespace deak72::fortran
