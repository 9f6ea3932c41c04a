// The seven published rows as tables.
#pragma once

#include "lab/optima.hpp"
#include "lab/reconstructions.hpp"
#include "present/table.hpp"

namespace deak72::benchmarks {

/// His costs and true reliabilities, beside the medians of both reconstructions.
Table seven_costs(const OptimumRows& rows);

/// One of his two tables, beside the first run of each reconstruction. A run that did not end is
/// marked.
Table plans_table(const OptimumRows& all, const Reconstructions& both, double p);
/// The first runs of the FORTRAN program, which made neither table.
Table fortran_plans(const OptimumRows& rows);

/// How reliable his plans are, and how reliable they would be with the sign of r reversed.
Table published_plans(const OptimumRows& rows);

/// Medians and their spread: each program's plans, and then the minutes of all.
std::vector<Table> spread_tables(const OptimumRows& rows, const Reconstructions& both);

/// A line for each run, in plain numbers.
Table runs_data(const OptimumRows& rows);

/// Every figure of the rows with this p, in full and one to a cell.
Table optima_data(const OptimumRows& rows, double p);

}  // namespace deak72::benchmarks
