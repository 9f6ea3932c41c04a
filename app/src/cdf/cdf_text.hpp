// The answers of the cdf command, as text for people.
#pragma once

#include "cdf/cdf_methods.hpp"
#include "terminal.hpp"

namespace deak72::app {

struct CdfAnswer {
  CdfMethod method;
  Json fields;
  std::string why_missed;  ///< Empty unless the truth is outside the error of a 1972 estimate.
};

/// One line. With `complement` it gives 1 - P.
std::string cdf_line(const Json& fields, bool complement);

/// The table of one case's answers comes in pieces, so that each row shows when it is ready.
std::string cdf_table_head(const modern::CdfResult& truth);
std::string cdf_table_row(const CdfAnswer& answer, const modern::CdfResult& truth);

/// What the +- of a 1972 estimate means.
std::string cdf_legend();

/// For the estimates that missed. Those of one method that missed for one reason share a note.
modern::Notes notes_on_misses(const std::vector<CdfAnswer>& answers);

}  // namespace deak72::app
