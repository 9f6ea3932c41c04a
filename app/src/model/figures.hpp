// An answer's numbers as the figures that a person reads. One that is absent or infinite is empty.
#pragma once

#include <optional>

#include "engines/answer.hpp"
#include "present/table.hpp"

namespace deak72::app {

using benchmarks::Answer;
using benchmarks::Ending;

/// To this many significant digits. A large number is written out, with no exponent.
std::string plain_number(std::optional<double> value, int digits = 7);
/// With more places the nearer it is to 1.
std::string plain_probability(double value);
/// With the digits that the user gave.
std::string plain_p(double p);
std::string plain_minutes(double seconds);
/// "1 row" or "2 rows".
std::string counted(std::size_t count, const char* noun);

/// Each is empty if the answer has no such figure.
std::string objective_of(const Answer& answer);
std::string probability_of(const Answer& answer);
std::string samples_held_of(const Answer& answer);
std::string minutes_of(const Answer& answer);

/// "today", "ALGOL" or "FORTRAN".
std::string heading_of(const Answer& answer);

benchmarks::Table without_empty_columns(benchmarks::Table table);

}  // namespace deak72::app
