// The keys columns, lines, missing and decimal of a model file.
#pragma once

#include "read/csv.hpp"
#include "read/document.hpp"

namespace deak72::modern {

/// For a file that has `count` columns to read.
CsvKeys read_csv_keys(const Document& document, std::size_t count);

/// Refuses such a key in a model that has no file for it.
void refuse_idle_csv_keys(const Document& document);

}  // namespace deak72::modern
