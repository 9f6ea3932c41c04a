// From the expressions of one statement to terms. translator.cpp has the variables and operators,
// and calls.cpp the procedures and their parameters.
#pragma once

#include <span>

#include "arrays.hpp"
#include "compilation.hpp"
#include "terms.hpp"

namespace deak72::algol {

/// It refuses what the Report does not allow.
class Translator : public Terms {
 public:
  Translator(Compilation& compilation, const Scope& within, const Card* line)
      : Terms(compilation.program, compilation.stack, within, line), compilation_(compilation) {}

  /// With the kind that it has. An unspecified formal is fetched as the kind that is `wanted`.
  Term value(const Expression& expression, Kind wanted = Kind::any);
  Term value_as(Kind kind, const Expression& expression) {
    return as(kind, value(expression, kind));
  }
  Term assignment(std::span<const Expression> destinations, Term value);
  /// Of a procedure statement, if no kind is wanted.
  Term call(const Expression& designator, Kind wanted);
  Term fetch(const Place* formal, Kind kind) const;

  const Quantity& quantity(const Expression& expression);

 private:
  /// A variable that is to be assigned. For a formal, the term's place holds a reference.
  struct LeftPart {
    Term term;
    bool is_reference = false;
  };

  Term identifier(const Expression& expression, Kind wanted);
  Term subscripted(const Expression& expression, Kind wanted);
  Term number_in(const Expression& expression) const;
  Term string(const std::string& text) const;
  LeftPart left_part(const Expression& destination, Term& steps, Effect until_its_use);

  std::vector<Index> indices(const Expression& expression, Term& steps, Effect until_their_use);
  Term element(const Expression& expression, Effect until_its_use);
  Term reference_to(const Expression& expression);

  Term direct_call(const Quantity& procedure, const Expression& designator);
  Term formal_call(const Place* formal, const Expression& designator, Kind wanted);
  Term standard_call(const Standard& standard, const Expression& designator);
  void check_count(const Expression& designator, std::size_t formals) const;
  /// The formal is null if it is not known.
  Parameter by_name(const Expression& actual, const FormalParameter* formal, Term& steps);
  Parameter passed(const Quantity& quantity);
  void check_suits(const FormalParameter* formal, Specifier sort, Kind kind) const;
  const Procedure& body_of(const Standard& standard);

  Compilation& compilation_;
  std::deque<Quantity> standards_;
};

}  // namespace deak72::algol
