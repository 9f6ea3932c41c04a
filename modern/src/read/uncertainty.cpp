// The distribution of the normal terms, from a model file.
#include <fmt/format.h>
#include <fmt/ranges.h>
#include <Eigen/Core>

#include "deak72/modern/normal.hpp"
#include "read/model_file.hpp"

namespace deak72::modern {
namespace {

using Names = std::vector<std::string>;

Matrix matrix_at(const Document& document, const toml::node& node, const Names& names,
                 MatrixKind kind) {
  const char* const key = kind == MatrixKind::correlation ? "correlation" : "covariance";
  if (node.is_string()) {
    const std::filesystem::path path = document.path(node, key);
    return document.at(node, [&] { return read_matrix(path, names, kind); });
  }
  if (!node.is_array())
    document.refuse(node, fmt::format("{} must be a list of rows, or the name of a CSV file", key));
  if (node.as_array()->size() != names.size()) {
    document.refuse(node, fmt::format("{} has {} rows, but there are {} chance rows", key,
                                      node.as_array()->size(), names.size()));
  }
  Matrix matrix;
  for (const toml::node& row : *node.as_array()) {
    matrix.push_back(
        document.numbers(row, fmt::format("row {} of {}", matrix.size() + 1, key), names.size()));
  }
  return matrix;
}

Matrix from_deviations(const Document& document, const toml::node& sd_node, const toml::node* node,
                       const Names& names, Notes& notes) {
  const std::size_t n = names.size();
  const Vector sd = sd_node.is_array() ? document.numbers(sd_node, "sd", n)
                                       : Vector(n, document.number(sd_node, "sd"));
  Matrix correlation = common_correlation(n, 0);
  document.at(sd_node, [&] { return covariance_from(sd, correlation); });
  if (node != nullptr && node->is_number()) {
    const double r = document.number(*node, "correlation");
    correlation = document.at(*node, [&] { return common_correlation(n, r); });
  } else if (node != nullptr) {
    correlation = matrix_at(document, *node, names, MatrixKind::correlation);
  }
  return document.at(node != nullptr ? *node : sd_node, [&] {
    return covariance_from(sd, mend_rounding(covariance_from(Vector(n, 1), correlation), &notes));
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

Chance from_samples(const std::filesystem::path& path, const Names& names,
                    std::vector<WrittenRow>& rows, Notes& notes) {
  Matrix samples = read_samples(path, names);
  const auto count = static_cast<Eigen::Index>(samples.size());
  const auto n = static_cast<Eigen::Index>(names.size());
  if (count < 2) throw InputError(path.string() + ": a covariance needs at least two samples");
  // Measured from the first sample, so that a constant column has no variance at all.
  Eigen::MatrixXd centred(n, count);
  const Eigen::Map<const Eigen::VectorXd> origin(samples[0].data(), n);
  for (Eigen::Index k = 0; k < count; ++k)
    centred.col(k) = Eigen::Map<const Eigen::VectorXd>(samples[k].data(), n) - origin;
  const Eigen::VectorXd mean = centred.rowwise().mean();
  centred.colwise() -= mean;
  const Eigen::MatrixXd covariance = centred * centred.transpose() / static_cast<double>(count - 1);

  Chance result;
  std::vector<std::string> replaced;
  for (Eigen::Index i = 0; i < n; ++i) {
    result.covariance.emplace_back(covariance.col(i).begin(), covariance.col(i).end());
    move_limits(rows[i], origin[i] + mean[i],
                names[i].empty() ? std::to_string(i + 1) : in_quotes(names[i]), replaced);
  }
  if (!replaced.empty()) {
    notes.push_back(fmt::format("the samples' means replace the right-hand side of row {}",
                                fmt::join(replaced, ", ")));
  }
  if (count <= n) {
    notes.push_back(fmt::format(
        "{} samples of {} rows give a singular covariance, which understates the risk", count, n));
  }
  // Last, since `origin` is the first of them.
  for (Eigen::Index k = 0; k < count; ++k)
    samples[k].assign(centred.col(k).begin(), centred.col(k).end());
  result.samples = std::move(samples);
  return result;
}

}  // namespace

Chance read_uncertainty(const Document& document, const toml::table& chance,
                        std::vector<WrittenRow>& rows, Notes& notes) {
  Names names;
  for (const WrittenRow& written : rows) names.push_back(written.row.name);
  const toml::node* sd = chance.get("sd");
  const toml::node* correlation = chance.get("correlation");
  const toml::node* covariance = chance.get("covariance");
  const toml::node* samples = chance.get("samples");
  const toml::node* whole = samples != nullptr ? samples : covariance;
  if (whole == nullptr) {
    if (sd == nullptr) document.refuse(chance, "[chance] needs sd, covariance or samples");
    return {.covariance = from_deviations(document, *sd, correlation, names, notes)};
  }
  if (sd != nullptr || correlation != nullptr || (samples != nullptr && covariance != nullptr)) {
    document.refuse(*whole, "give only one of: sd with correlation, covariance, or samples");
  }
  Chance result;
  if (samples != nullptr) {
    const std::filesystem::path path = document.path(*samples, "samples");
    result = document.at(*samples, [&] { return from_samples(path, names, rows, notes); });
  } else {
    result.covariance = matrix_at(document, *covariance, names, MatrixKind::covariance);
  }
  result.covariance = document.at(*whole, [&] { return mend_rounding(result.covariance, &notes); });
  return result;
}

}  // namespace deak72::modern
