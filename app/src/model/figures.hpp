// An answer's fields as the figures that a person reads.
#pragma once

#include "deak72/benchmarks/table.hpp"
#include "terminal.hpp"

namespace deak72::app {

/// To this many significant digits. A large number is written out, with no exponent.
std::string plain_number(double value, int digits = 7);
/// With more places the nearer it is to 1.
std::string plain_probability(double value);
std::string plain_minutes(double seconds);

/// A field of an object; empty if it is absent or null.
std::string cell(const Json& object, const std::string& key, int digits = 7);

/// Each object of a list as a row, with these fields. A field that none of them has is left out.
benchmarks::Table table_of(const std::string& id, const Json& objects,
                           std::vector<std::string> keys);

}  // namespace deak72::app
