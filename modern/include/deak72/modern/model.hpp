// Prekopa's model with linear functions: several rows with normal right-hand sides must hold
// together with probability p.
#pragma once

#include <filesystem>
#include <string>

#include "deak72/modern/types.hpp"

namespace deak72::modern {

struct Variable {
  std::string name;
  double cost = 0;
  double lower = 0;
  double upper = kInfinity;
};

struct Term {
  int variable = 0;  ///< An index into Model::variables.
  double coefficient = 0;

  bool operator==(const Term&) const = default;
};

/// lower <= sum of terms <= upper. Terms in one variable add up.
struct Row {
  std::string name;
  std::vector<Term> terms;
  double lower = -kInfinity;
  double upper = kInfinity;

  double value_at(const Vector& x) const;
};

/// Each row has a normal term of mean 0, which is added to both its limits.
struct Chance {
  double probability = 0;
  std::vector<Row> rows;
  Matrix covariance;
  /// If the covariance came from observations: the rows' terms in each, less their mean.
  Matrix samples;
  /// From read_model, for each row: the constant that was written beside its terms, with the means
  /// of the random quantities there. Add it to the row's value and limits to see them as written.
  Vector constants{};
};

enum class Sense { minimize, maximize };

/// How a CSV file was read.
struct DataFile {
  struct Column {
    std::string name;    ///< Of the chance row or random quantity. It may be empty.
    std::string label;   ///< In the file. It may be empty.
    std::size_t number;  ///< Of the file's column, from 1.
  };

  std::string file;
  std::string key;  ///< "samples", "correlation" or "covariance".
  std::vector<Column> columns;
  std::size_t rows_used = 0;
  std::vector<std::size_t> lines_left_out;  ///< But for the labels, comments and empty lines.
};

struct Model {
  std::vector<Variable> variables;
  std::vector<Row> rows;
  Chance chance;
  Sense sense = Sense::minimize;
  double constant = 0;           ///< In the objective.
  std::vector<DataFile> data{};  ///< The CSV files that read_model read for it.
  std::string lp_file{};         ///< The name of the MPS or LP file that read_model read for it.
  /// Every file that read_model opened: the model file, and those that it names.
  std::vector<std::filesystem::path> files_read{};

  double objective_at(const Vector& x) const;
};

/// Throws InputError, naming the variable or row at fault.
void validate(const Model& model);
void validate_probability(double p);

}  // namespace deak72::modern
