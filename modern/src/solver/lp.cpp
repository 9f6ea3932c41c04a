#include "solver/lp.hpp"

#include <ClpSimplex.hpp>

#include <algorithm>

namespace deak72::modern {
namespace {

constexpr double kTolerance = 1e-9;

double for_clp(double limit) { return std::clamp(limit, -COIN_DBL_MAX, COIN_DBL_MAX); }

/// Rows by Clp's rules: each variable once, and no zeros.
struct PackedRows {
  void add(const Row& row) {
    std::vector<Term> terms = row.terms;
    std::stable_sort(terms.begin(), terms.end(),
                     [](const Term& a, const Term& b) { return a.variable < b.variable; });
    for (std::size_t k = 0; k < terms.size(); ++k) {
      if (k + 1 < terms.size() && terms[k + 1].variable == terms[k].variable) {
        terms[k + 1].coefficient += terms[k].coefficient;
      } else if (terms[k].coefficient != 0) {
        columns.push_back(terms[k].variable);
        elements.push_back(terms[k].coefficient);
      }
    }
    starts.push_back(static_cast<CoinBigIndex>(columns.size()));
    lower.push_back(for_clp(row.lower));
    upper.push_back(for_clp(row.upper));
  }

  void append_to(ClpSimplex& clp) const {
    clp.addRows(static_cast<int>(lower.size()), lower.data(), upper.data(), starts.data(),
                columns.data(), elements.data());
  }

  std::vector<CoinBigIndex> starts{0};
  std::vector<int> columns;
  Vector elements;
  Vector lower;
  Vector upper;
};

}  // namespace

Lp::Lp(const std::vector<Variable>& columns, const std::vector<Row>& rows)
    : clp_(std::make_unique<ClpSimplex>()) {
  clp_->setLogLevel(0);
  clp_->scaling(0);
  clp_->setPerturbation(50);  // the chains make many ties
  clp_->setDualBound(1e4);    // the data is near 1, and Clp raises this where it must
  clp_->setPrimalTolerance(kTolerance);
  clp_->setDualTolerance(kTolerance);
  clp_->resize(0, static_cast<int>(columns.size()));
  for (int j = 0; j < clp_->numberColumns(); ++j) {
    set_bounds(j, columns[j].lower, columns[j].upper);
    set_cost(j, columns[j].cost);
  }
  PackedRows packed;
  for (const Row& row : rows) packed.add(row);
  packed.append_to(*clp_);
  clp_->allSlackBasis(true);
}

Lp::~Lp() = default;

int Lp::add_row(const Row& row) {
  PackedRows packed;
  packed.add(row);
  packed.append_to(*clp_);
  const int index = clp_->numberRows() - 1;
  clp_->setRowStatus(index, ClpSimplex::basic);
  return index;
}

void Lp::set_row_limits(int row, double lower, double upper) {
  clp_->setRowBounds(row, for_clp(lower), for_clp(upper));
}

void Lp::set_bounds(int column, double lower, double upper) {
  clp_->setColumnBounds(column, for_clp(lower), for_clp(upper));
}

void Lp::set_cost(int column, double cost) { clp_->setObjectiveCoefficient(column, cost); }

LpStatus Lp::solve(Basis& basis) {
  // Columns come first in Clp's array, so rows that were added since only lengthen it.
  const int size = clp_->numberColumns() + clp_->numberRows();
  if (!basis.empty()) {
    basis.resize(size, ClpSimplex::basic);
    clp_->copyinStatus(basis.data());
  }
  clp_->setMaximumIterations(10000 + 100 * std::min(size, 10000000));
  clp_->dual();
  // The dual method gives free variables artificial bounds, and may end on one. The primal method
  // mends that, and has the last word on anything but success.
  const double* x = clp_->primalColumnSolution();
  const bool suspect =
      std::any_of(x, x + clp_->numberColumns(), [](double value) { return std::abs(value) > 1e8; });
  if (!clp_->isProvenOptimal() || suspect) clp_->primal();
  const bool trusted = clp_->isProvenOptimal() && !suspect;
  const LpStatus status = trusted ? LpStatus::optimal : solve_from_scratch();
  basis.assign(clp_->statusArray(), clp_->statusArray() + size);
  return status;
}

/// Feasibility first and on its own, since Clp can mistake an unbounded LP for an infeasible one.
LpStatus Lp::solve_from_scratch() {
  const Vector costs(clp_->objective(), clp_->objective() + clp_->numberColumns());
  for (int j = 0; j < clp_->numberColumns(); ++j) set_cost(j, 0);
  clp_->allSlackBasis(true);
  clp_->primal();
  for (int j = 0; j < clp_->numberColumns(); ++j) set_cost(j, costs[j]);
  if (clp_->isProvenPrimalInfeasible()) return LpStatus::infeasible;
  if (!clp_->isProvenOptimal()) return LpStatus::failed;
  clp_->primal();
  if (clp_->isProvenOptimal()) return LpStatus::optimal;
  return clp_->isProvenDualInfeasible() ? LpStatus::unbounded : LpStatus::failed;
}

double Lp::value(int column) const { return clp_->getColSolution()[column]; }
double Lp::reduced_cost(int column) const { return clp_->getReducedCost()[column]; }
double Lp::dual(int row) const { return clp_->getRowPrice()[row]; }

}  // namespace deak72::modern
