#pragma once

#include "read/algebra.hpp"
#include "read/document.hpp"

namespace deak72::modern {

Model parse_model(const Document& document, Notes& notes, std::optional<double> probability);

/// Reads sd, correlation, covariance or samples from the table [chance], and gives a Chance with
/// only its covariance and samples. Samples also move the rows' limits.
Chance read_uncertainty(const Document& document, const toml::table& chance,
                        std::vector<WrittenRow>& rows, Notes& notes);

}  // namespace deak72::modern
