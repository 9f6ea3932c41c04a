// Types, dimensions, COMMON, EQUIVALENCE and DATA. Everything is static, and starts at zero.
#pragma once

#include "syntax.hpp"

namespace deak72::fortran {

/// What a name means in one program unit.
struct Symbol {
  std::string name;
  const Card* card = nullptr;  ///< The last that declares it.
  Type type = Type::real;
  bool is_short = false;  ///< See DeclaredType.
  bool has_declared_type = false;
  bool is_dummy = false;
  bool is_external = false;
  Routine* statement_function = nullptr;

  std::vector<Expression> bounds;  ///< Of an array.
  std::vector<Place*> dimensions;  ///< Their values. An adjustable one is set on entry.
  std::int64_t size = 1;
  Place* place = nullptr;

  bool is_array() const { return !bounds.empty(); }
  std::int64_t cells() const { return size * units_in(type); }
};

/// A function whose entries differ in type returns this symbol, which is long enough for any.
inline constexpr const char* kMixedResult = "(result)";

struct Scope {
  ProgramUnit unit;
  Routine* routine = nullptr;
  std::map<std::string, Routine*> entries;
  std::map<std::string, Symbol> symbols;

  /// A new name has the type that its first letter gives.
  Symbol& operator[](const std::string& name);
};

/// Gives each unit its routine, and each declared variable its place.
void lay_out_storage(std::deque<Scope>& scopes, Program& program, Faults& faults);

/// A variable that no statement declares gets its place when it is first met.
Place* place_of(Symbol& symbol, Program& program);

/// How many cells into its array an element with constant subscripts is.
std::int64_t constant_offset(const Expression& reference, const Symbol& symbol);

/// Carries out the DATA statements.
void store_data(std::deque<Scope>& scopes, Program& program, Notes& notes, Faults& faults);

}  // namespace deak72::fortran
