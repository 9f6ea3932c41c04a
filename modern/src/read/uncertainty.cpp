// The distribution of the normal terms, from a model file.
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <Eigen/Core>

#include "deak72/modern/normal.hpp"
#include "deak72/modern/quantities.hpp"

#include "read/csv_keys.hpp"
#include "read/model_file.hpp"
#include "read/slips.hpp"

namespace deak72::modern {
namespace {

/// Reads the file that a node names, and keeps what is to be said of it.
template <class Parse>
Matrix from_file(const Document& document, const toml::node& node, const char* key,
                 const Names& names, Draft& draft, const Parse& parse) {
  const std::filesystem::path path = document.path(node, key);
  const std::string encoding = document.encoding();
  const CsvKeys keys = read_csv_keys(document, names.size());
  DataRead found =
      document.at(node, [&] { return parse(read_text(path, encoding), path.string(), keys); });
  draft.model.files_read.push_back(path);
  found.how.file = document.text(node, key);
  draft.model.data.push_back(std::move(found.how));
  draft.notes.insert(draft.notes.end(), found.notes.begin(), found.notes.end());
  return std::move(found.values);
}

Matrix matrix_at(const Document& document, const toml::node& node, const Names& names,
                 MatrixKind kind, Draft& draft) {
  const char* const key = kind == MatrixKind::correlation ? "correlation" : "covariance";
  if (node.is_string()) {
    return from_file(document, node, key, names, draft,
                     [&](const auto& text, const auto& file, const auto& keys) {
                       return parse_matrix(text, file, names, kind, keys);
                     });
  }
  if (!node.is_array())
    document.refuse(node, fmt::format("{} must be a list of rows, or the name of a CSV file", key));
  if (node.as_array()->size() != names.size()) {
    document.refuse(node,
                    fmt::format("{} has {} rows, but there are {} {}", key, node.as_array()->size(),
                                names.size(), document.things_counted()));
  }
  Matrix matrix;
  for (const toml::node& row : *node.as_array()) {
    matrix.push_back(
        document.numbers(row, fmt::format("row {} of {}", matrix.size() + 1, key), names.size()));
  }
  return matrix;
}

Vector one_for_each(const Document& document, const toml::node& node, const char* key,
                    std::size_t n) {
  return node.is_array() ? document.numbers(node, key, n) : Vector(n, document.number(node, key));
}

std::string label_of(const WrittenRow& written, std::size_t index) {
  return written.row.name.empty() ? std::to_string(index + 1) : in_quotes(written.row.name);
}

Matrix from_deviations(const Document& document, const toml::node& sd_node, const toml::node* node,
                       const Names& names, Draft& draft) {
  const std::size_t n = names.size();
  const Vector sd = one_for_each(document, sd_node, "sd", n);
  Matrix correlation = common_correlation(n, 0);
  document.at(sd_node, [&] { return covariance_from(sd, correlation); });
  if (node != nullptr && node->is_number()) {
    const double r = document.number(*node, "correlation");
    correlation = document.at(*node, [&] { return common_correlation(n, r); });
  } else if (node != nullptr) {
    correlation = matrix_at(document, *node, names, MatrixKind::correlation, draft);
  }
  return document.at(node != nullptr ? *node : sd_node, [&] {
    return covariance_from(sd,
                           mend_rounding(covariance_from(Vector(n, 1), correlation), &draft.notes));
  });
}

/// The mean of the samples takes the place of the right-hand side that was written.
void move_limits(WrittenRow& written, double mean, const std::string& label,
                 std::vector<std::string>& replaced) {
  Row& row = written.row;
  if (std::isfinite(row.lower) && std::isfinite(row.upper)) {
    if (row.lower != 0 && row.upper != 0 && row.lower != -row.upper && written.right_side != 0) {
      throw InputError(
          fmt::format("row {} has two limits, so it is ambiguous which one the samples are of. "
                      "Write that limit "
                      "as 0, or for samples of the middle write -w <= e <= w",
                      label));
    }
    written.right_side = 0;
  }
  if (written.right_side != 0)
    replaced.push_back(fmt::format("{} ({:g} by {:g})", label, written.right_side, mean));
  if (!std::isfinite(written.right_side)) return;
  row.lower = row.lower - written.right_side + mean;
  row.upper = row.upper - written.right_side + mean;
}

RandomQuantities from_samples(Matrix samples, const std::string& file, const Names& names,
                              const char* things, Notes& notes) {
  const auto count = static_cast<Eigen::Index>(samples.size());
  const auto n = static_cast<Eigen::Index>(names.size());
  if (count < 2) throw InputError(file + ": a covariance needs at least two samples");
  // Measured from the first sample, so that a constant column has no variance at all.
  Eigen::MatrixXd centred(n, count);
  const Eigen::Map<const Eigen::VectorXd> origin(samples[0].data(), n);
  for (Eigen::Index k = 0; k < count; ++k)
    centred.col(k) = Eigen::Map<const Eigen::VectorXd>(samples[k].data(), n) - origin;
  const Eigen::VectorXd mean = centred.rowwise().mean();
  centred.colwise() -= mean;
  const Eigen::MatrixXd covariance = centred * centred.transpose() / static_cast<double>(count - 1);

  RandomQuantities result{names};
  for (Eigen::Index i = 0; i < n; ++i) {
    result.covariance.emplace_back(covariance.col(i).begin(), covariance.col(i).end());
    result.mean.push_back(origin[i] + mean[i]);
  }
  if (count <= n) {
    notes.push_back(
        fmt::format("{} samples of {} {} give a singular covariance, which understates the risk",
                    count, n, things));
  }
  // Last, since `origin` is the first of them.
  for (Eigen::Index k = 0; k < count; ++k)
    samples[k].assign(centred.col(k).begin(), centred.col(k).end());
  result.samples = std::move(samples);
  return result;
}

/// From sd, correlation, covariance or samples. Only samples give a mean.
RandomQuantities read_distribution(const Document& document, const toml::table& chance,
                                   const Names& names, Draft& draft) {
  refuse_idle_csv_keys(document);
  Notes& notes = draft.notes;
  const toml::node* sd = chance.get("sd");
  const toml::node* correlation = chance.get("correlation");
  const toml::node* covariance = chance.get("covariance");
  const toml::node* samples = chance.get("samples");
  const toml::node* whole = samples != nullptr ? samples : covariance;
  if (whole == nullptr) {
    if (sd == nullptr) document.refuse(chance, "[chance] needs sd, covariance or samples");
    return {.names = names,
            .covariance = from_deviations(document, *sd, correlation, names, draft)};
  }
  if (sd != nullptr || correlation != nullptr || (samples != nullptr && covariance != nullptr)) {
    document.refuse(*whole, "give only one of: sd with correlation, covariance, or samples");
  }
  RandomQuantities result{names};
  if (samples != nullptr) {
    Matrix values = from_file(document, *samples, "samples", names, draft,
                              [&](const auto& text, const auto& file, const auto& keys) {
                                return parse_samples(text, file, names, keys);
                              });
    result = document.at(*samples, [&] {
      return from_samples(std::move(values), draft.model.data.back().file, names,
                          document.things_counted(), notes);
    });
  } else {
    result.covariance = matrix_at(document, *covariance, names, MatrixKind::covariance, draft);
  }
  result.covariance = document.at(*whole, [&] { return mend_rounding(result.covariance, &notes); });
  return result;
}

/// A slip in a quantity's name makes a variable, which would take the risk out of its row.
void check_use_of_quantities(const std::vector<WrittenRow>& rows, Draft& draft) {
  const Model& model = draft.model;
  std::vector<bool> is_used(draft.random_names.size());
  std::vector<bool> is_loose(model.variables.size());
  for (std::size_t i = 0; i < rows.size(); ++i) {
    for (const Term& term : rows[i].random) is_used[term.variable] = true;
    for (const Term& term : rows[i].row.terms)
      is_loose[term.variable] = !draft.origins[term.variable].is_in_objective;
    if (rows[i].random.empty())
      draft.notes.push_back(fmt::format(
          "chance row {} has no random quantity, so it must always hold", label_of(rows[i], i)));
  }
  for (const Row& row : model.rows) {
    for (const Term& term : row.terms) is_loose[term.variable] = false;
  }
  for (std::size_t k = 0; k < is_used.size(); ++k) {
    if (!is_used[k])
      draft.notes.push_back(
          fmt::format("the random quantity {} is in no row", in_quotes(draft.random_names[k])));
  }
  constexpr int kMostLooks = 100;
  for (int j = 0, looks = 0; j < std::ssize(is_loose) && looks < kMostLooks; ++j) {
    if (!is_loose[j]) continue;
    ++looks;
    const std::string& name = model.variables[j].name;
    const std::string likely = suggestion(name, draft.random_names);
    if (likely.empty()) continue;
    const std::string cause =
        fmt::format("{} is not among the random quantities, so it is a variable with no cost{}",
                    in_quotes(name), likely);
    const Spelling spelling(name);
    const auto is_meant = [&](const std::string& quantity) {
      const Spelling other(quantity);
      return spelling.look == other.look ||
             (spelling.numbers == other.numbers &&
              has_slip_in_a_word(spelling, other, Likeness::one_letter));
    };
    if (std::ranges::any_of(draft.random_names, is_meant))
      throw Unplaced(fmt::format("{} If it is meant, add + 0 {} to the objective", cause, name));
    draft.notes.push_back(cause);
  }
}

}  // namespace

Chance read_uncertainty(const Document& document, const toml::table& chance,
                        std::vector<WrittenRow> rows, Draft& draft) {
  if (const toml::node* mean = chance.get("mean"))
    document.refuse(
        *mean,
        "mean goes with named quantities, in random; without them, a row's own limit is its mean");
  Names names;
  for (const WrittenRow& written : rows) names.push_back(written.row.name);
  RandomQuantities terms = read_distribution(document, chance, names, draft);
  std::vector<std::string> replaced;
  for (std::size_t i = 0; i < terms.mean.size(); ++i)
    document.at(*chance.get("samples"),
                [&] { move_limits(rows[i], terms.mean[i], label_of(rows[i], i), replaced); });
  if (!replaced.empty())
    draft.notes.push_back(fmt::format("the samples' means replace the right-hand side of row {}",
                                      fmt::join(replaced, ", ")));
  Chance result{0, {}, std::move(terms.covariance), std::move(terms.samples)};
  for (WrittenRow& written : rows) {
    result.rows.push_back(std::move(written.row));
    result.constants.push_back(written.own_constant);
  }
  return result;
}

Chance read_named_uncertainty(const Document& document, const toml::table& chance,
                              const std::vector<WrittenRow>& rows, Draft& draft) {
  const Names& names = draft.random_names;
  RandomQuantities quantities = read_distribution(document, chance, names, draft);
  if (const toml::node* mean = chance.get("mean")) {
    if (!quantities.mean.empty())
      document.refuse(*mean,
                      "give mean or samples, not both: the samples have a mean of their own");
    quantities.mean = one_for_each(document, *mean, "mean", names.size());
  }
  document.at(chance, [&] { check_use_of_quantities(rows, draft); });
  std::vector<MixedRow> mixed;
  mixed.reserve(rows.size());
  for (const WrittenRow& written : rows) mixed.push_back({written.row, written.random});
  Chance result = document.at(chance, [&] { return multiplied_out(mixed, quantities, 0); });
  for (const WrittenRow& written : rows) {
    const double mean =
        quantities.mean.empty() ? 0 : Row{"", written.own_random}.value_at(quantities.mean);
    result.constants.push_back(written.own_constant + mean);
  }
  return result;
}

}  // namespace deak72::modern
