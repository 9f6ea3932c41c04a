// The procedures of the environmental block (Appendix 2), and our own random and ranset.
#pragma once

#include <string_view>
#include <vector>

#include "terms.hpp"
#include "transput.hpp"

namespace deak72::algol {

/// What the code of a standard procedure is made from. The arguments have their parameters' kinds.
struct StandardCall {
  const Standard& standard;
  const Terms& terms;
  Transput& transput;
  std::vector<Term> arguments;
};

struct Standard {
  std::string_view name;
  Kind kind;
  std::vector<Kind> parameters;
  Term (*code)(StandardCall&);
  /// Its value goes to one more parameter, which is a variable.
  bool is_input = false;
};

/// The name may be in capitals. It is null if there is no such procedure.
const Standard* find_standard(const std::string& name);

}  // namespace deak72::algol
