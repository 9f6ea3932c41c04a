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
    symbol.dimensions.push_back(program.place_for({bound.value.first}));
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

/// A dummy argument that several entries name is one variable.
Routine& new_routine(const std::string& name, const std::vector<std::string>& dummies,
                     const Card* card, Scope& scope, Program& program) {
  Routine& routine = program.routines.emplace_back();
  routine.name = name;
  for (const std::string& dummy_name : dummies) {
    if (std::ranges::count(dummies, dummy_name) > 1 || dummy_name == name ||
        dummy_name == scope.unit.name) {
      refuse(card, dummy_name + " is named twice");
    }
    Symbol& dummy = scope[dummy_name];
    if (!std::exchange(dummy.is_dummy, true)) dummy.place = program.indirect_place();
    dummy.place->name = dummy_name;
    routine.dummies.push_back(dummy.place);
  }
  return routine;
}

/// Once the declarations are known.
void publish(Routine& routine, const Card* card, Scope& scope, Program& program) {
  for (Place* dummy : routine.dummies) {
    const Symbol& symbol = scope[dummy->name];
    routine.dummy_types.push_back(symbol.type);
    if (symbol.is_array()) dummy->use = Shape::array;
  }
  if (scope.unit.kind == UnitKind::function) {
    const Symbol& result = scope[routine.name];
    if (result.is_dummy || result.is_array())
      refuse(card, result.name + " is a function, and cannot be an array or an argument");
    routine.type = result.type;
  }
  if (!program.routines_by_name.emplace(routine.name, &routine).second) {
    refuse(card, "there is already a routine named " + routine.name);
  }
}

void declare_routine(Scope& scope, Program& program, Faults& faults) {
  const ProgramUnit& unit = scope.unit;
  const bool is_subprogram = unit.kind == UnitKind::subroutine || unit.kind == UnitKind::function;
  scope.routine = &new_routine(unit.name, unit.dummies, unit.card, scope, program);
  std::vector<std::pair<Routine*, const Card*>> ways_in{{scope.routine, unit.card}};
  for (const Statement& statement : unit.statements) {
    const auto* entry = std::get_if<EntryStatement>(&statement.action);
    if (entry == nullptr) continue;
    if (!is_subprogram) refuse(statement.card, "only a SUBROUTINE or a FUNCTION can have an ENTRY");
    Routine& routine = new_routine(entry->name, entry->dummies, statement.card, scope, program);
    routine.body = routine.account = scope.routine;
    scope.entries[entry->name] = &routine;
    ways_in.emplace_back(&routine, statement.card);
  }
  for (const Declaration& declaration : unit.declarations) {
    if (!faults.attempt(declaration.declarator.card, [&] { declare(scope, declaration, program); }))
      scope.unit.is_sound = false;
  }

  if (is_subprogram) {
    for (const auto& [routine, card] : ways_in) publish(*routine, card, scope, program);
  } else if (unit.kind == UnitKind::main_program) {
    if (program.main != nullptr) refuse(unit.card, "a second main program starts here");
    program.main = scope.routine;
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
    if (!scope.entries.empty() && scope.routine->type) share_result(scope);
    std::map<std::string, std::int64_t> common_lengths;
    for (const auto& [declarator, type, common, is_external] : scope.unit.declarations) {
      if (!common) continue;
      Symbol& symbol = storable(scope, declarator);
      if (locations_.contains(&symbol))
        refuse(declarator.card, symbol.name + " is already in COMMON");
      Block*& block = commons_[*common];
      if (block == nullptr) block = &blocks_.emplace_back(Block{.is_common = true});
      put(symbol, *block, common_lengths[*common]);
      common_lengths[*common] += symbol.cells();
    }
    for (const std::vector<Expression>& group : scope.unit.equivalences) {
      check_lengths(group, scope);
      for (const Expression& member : group) join(location_of(scope, group[0]), scope, member);
    }
    for (auto& [name, symbol] : scope.symbols) {
      if (symbol.is_array() && !symbol.is_dummy) location_of(symbol);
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
  struct Location {
    Block* block = nullptr;
    std::int64_t offset = 0;
  };

  /// The names of a function and of its entries are one variable.
  void share_result(Scope& scope) {
    Block& block = blocks_.emplace_back();
    put(scope[scope.unit.name], block, 0);
    for (const auto& [name, entry] : scope.entries) {
      put(scope[name], block, 0);
      if (entry->type == scope.routine->type || scope.symbols.contains(kMixedResult)) continue;
      scope[kMixedResult].type = Type::complex;
      put(scope[kMixedResult], block, 0);
    }
  }

  static Symbol& storable(Scope& scope, const Expression& reference) {
    Symbol& symbol = scope[reference.text];
    symbol.card = reference.card;
    if (symbol.is_dummy || symbol.is_external) {
      refuse(symbol.card,
             symbol.name + " is an argument or a routine, and has no storage to share");
    }
    return symbol;
  }

  void put(Symbol& symbol, Block& block, std::int64_t offset) {
    locations_[&symbol] = {&block, offset};
    block.members.push_back(&symbol);
  }

  Location location_of(Symbol& symbol) {
    if (!locations_.contains(&symbol)) put(symbol, blocks_.emplace_back(), 0);
    return locations_[&symbol];
  }

  Location location_of(Scope& scope, const Expression& reference) {
    Symbol& symbol = storable(scope, reference);
    const Location start = location_of(symbol);
    return {start.block, start.offset + constant_offset(reference, symbol)};
  }

  void join(Location kept, Scope& scope, const Expression& member) {
    Location moved = location_of(scope, member);
    if (kept.block == moved.block && kept.offset == moved.offset) return;
    if (kept.block == moved.block || (kept.block->is_common && moved.block->is_common)) {
      refuse(member.card, "the EQUIVALENCE would put " + member.text + " in two places");
    }
    const auto weight = [](Location of) {
      return std::pair(of.block->is_common, of.block->members.size());
    };
    if (weight(moved) > weight(kept)) std::swap(kept, moved);
    for (Symbol* symbol : std::exchange(moved.block->members, {})) {
      const std::int64_t offset = locations_[symbol].offset + kept.offset - moved.offset;
      if (kept.block->is_common && offset < 0) {
        refuse(member.card, symbol->name + " would start before its COMMON block does");
      }
      put(*symbol, *kept.block, offset);
    }
  }

  void allocate(const Block& block, Program& program) {
    std::int64_t first = locations_[block.members[0]].offset;
    std::int64_t end = first;
    for (Symbol* symbol : block.members) {
      first = std::min(first, locations_[symbol].offset);
      end = std::max(end, locations_[symbol].offset + symbol->cells());
      check_words(program.words + end - first, symbol->card);
    }
    std::vector<Cell>& cells = program.blocks.emplace_back(end - first);
    std::vector<std::pair<std::int64_t, std::int64_t>> reals;
    for (Symbol* symbol : block.members) {
      const std::int64_t offset = locations_[symbol].offset - first;
      symbol->place = program.place_in(cells, offset, symbol->cells());
      if (words_in(symbol->type) > 1) reals.emplace_back(offset, offset + symbol->cells());
    }
    // A cell takes a second word if anything but an INTEGER or a LOGICAL lies on it.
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
  std::map<const Symbol*, Location> locations_;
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
    symbol.place = program.variable(symbol.type);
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
  return offset * units_in(symbol.type);
}

}  // namespace deak72::fortran
