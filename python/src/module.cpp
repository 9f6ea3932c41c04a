// deak72._core: arrays and options in, results out. The Python side has checked the shapes.
// Arrays come by the buffer protocol and go back as bytes, so nothing depends on NumPy's version.
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <cstring>

#include "engines/json.hpp"
#include "engines/solve.hpp"
#include "threads.hpp"

namespace deak72::python {
namespace {

namespace py = pybind11;
using modern::Matrix;
using modern::Vector;
using Array = py::buffer;

Matrix matrix_of(const Array& array) {
  const py::buffer_info view = array.request();
  if (view.ndim != 2 || view.itemsize != sizeof(double))
    throw std::invalid_argument("an array must be a matrix of doubles");
  Matrix matrix(view.shape[0], Vector(view.shape[1]));
  const auto* const start = static_cast<const char*>(view.ptr);
  for (py::ssize_t i = 0; i < view.shape[0]; ++i) {
    for (py::ssize_t j = 0; j < view.shape[1]; ++j)
      std::memcpy(&matrix[i][j], start + i * view.strides[0] + j * view.strides[1], sizeof(double));
  }
  return matrix;
}

/// One field of every result, as doubles one after another.
template <class Field>
py::bytearray column_of(const std::vector<modern::CdfResult>& results,
                        Field modern::CdfResult::*field) {
  Vector values;
  for (const modern::CdfResult& result : results) {
    if constexpr (std::is_same_v<Field, Vector>) {
      values.insert(values.end(), (result.*field).begin(), (result.*field).end());
    } else {
      values.push_back(result.*field);
    }
  }
  return {reinterpret_cast<const char*>(values.data()), values.size() * sizeof(double)};
}

std::pair<modern::MultivariateNormal, modern::Notes> prepare(const Array& covariance,
                                                             const Vector& mean) {
  Matrix matrix = matrix_of(covariance);
  modern::Notes notes;
  std::optional<modern::MultivariateNormal> normal;
  without_the_lock([&] { normal.emplace(modern::mend_rounding(std::move(matrix), &notes), mean); });
  return {normal.value(), notes};
}

py::dict rectangles(const modern::MultivariateNormal& normal, const Array& lower,
                    const Array& upper, modern::CdfOptions options) {
  using modern::CdfResult;
  const Matrix from = matrix_of(lower);
  const Matrix to = matrix_of(upper);
  const auto work = [&](const Stop* stop) {
    options.stop = stop;
    return normal.rectangles(from, to, options);
  };
  // A thread would take longer than these do.
  const bool is_instant = normal.size() <= 2 && to.size() <= 10;
  const std::vector<CdfResult> results = is_instant ? work(nullptr) : interruptibly(work);
  py::dict fields;
  fields["probability"] = column_of(results, &CdfResult::probability);
  fields["error"] = column_of(results, &CdfResult::error);
  fields["log_probability"] = column_of(results, &CdfResult::log_probability);
  fields["log_error"] = column_of(results, &CdfResult::log_error);
  fields["complement"] = column_of(results, &CdfResult::complement);
  fields["converged"] = column_of(results, &CdfResult::converged);
  py::list methods;
  for (const CdfResult& result : results) methods.append(result.method);
  fields["method"] = methods;
  if (!options.gradient) return fields;
  fields["gradient"] = column_of(results, &CdfResult::gradient);
  fields["lower_gradient"] = column_of(results, &CdfResult::lower_gradient);
  fields["gradient_error"] = column_of(results, &CdfResult::gradient_error);
  return fields;
}

std::tuple<double, double, bool> quantile(const modern::MultivariateNormal& normal, double p,
                                          bool both_tails, double abs_error,
                                          modern::CdfOptions options) {
  const modern::QuantileResult result = interruptibly([&](const Stop* stop) {
    options.stop = stop;
    return normal.quantile(p, both_tails ? modern::Tails::both : modern::Tails::upper,
                           {abs_error, options});
  });
  return {result.quantile, result.error, result.converged};
}

/// Compressed rows: where each starts, the columns and the coefficients; then the rows' limits.
using Rows = std::tuple<std::vector<std::size_t>, std::vector<int>, Vector, Vector, Vector>;

void add_rows(const Rows& given, std::vector<modern::Row>& rows) {
  const auto& [starts, columns, coefficients, lower, upper] = given;
  for (std::size_t i = 0; i < lower.size(); ++i) {
    modern::Row& row = rows.emplace_back(modern::Row{{}, {}, lower[i], upper.at(i)});
    for (std::size_t k = starts.at(i); k < starts.at(i + 1); ++k)
      row.terms.push_back({columns.at(k), coefficients.at(k)});
  }
}

using Noted = std::pair<modern::Model, modern::Notes>;

Noted model_of(const Vector& costs, const Vector& lower, const Vector& upper,
               const std::vector<Rows>& fixed, const Rows& chance, const Array& covariance,
               double p) {
  Noted noted;
  modern::Model& model = noted.first;
  for (std::size_t j = 0; j < costs.size(); ++j)
    model.variables.push_back({"x" + std::to_string(j), costs[j], lower.at(j), upper.at(j)});
  for (const Rows& rows : fixed) add_rows(rows, model.rows);
  add_rows(chance, model.chance.rows);
  model.chance.probability = p;
  model.chance.covariance = modern::mend_rounding(matrix_of(covariance), &noted.second);
  return noted;
}

Noted read_model(const py::bytes& path, std::optional<double> p) {
  const std::string name = path;
  Noted noted;
  if (p) modern::validate_probability(*p);
  without_the_lock([&] { noted.first = modern::read_model(name, &noted.second, p); });
  return noted;
}

/// The command's JSON, with the notes that the answer itself draws.
std::string solve(const modern::Model& model, int engine, double gap, double max_seconds,
                  std::uint64_t seed, int threads, bool trace) {
  constexpr std::array<std::optional<legacy::Program>, 3> kPrograms{
      std::nullopt, legacy::Program::algol, legacy::Program::fortran};
  benchmarks::Job job{.model_name = "the model", .wants_trace = trace};
  job.modern.gap = gap;
  job.modern.threads = threads;
  job.modern.seed = job.legacy.machine.seed = seed;
  return interruptibly([&](const Stop* stop) {
    modern::validate(model);
    job.modern.stop = job.legacy.stop = stop;
    const benchmarks::Answer answer =
        answer_by(kPrograms.at(engine), model, job, modern::Deadline(max_seconds));
    return to_json(model, answer, {}, trace)
        .dump(-1, ' ', true, benchmarks::Json::error_handler_t::replace);
  });
}

modern::CdfOptions options_of(double abs_error, double rel_error, bool gradient, bool complement,
                              bool use_structure, std::uint64_t seed, int threads, double max_work,
                              double max_seconds) {
  return {.abs_error = abs_error,
          .rel_error = rel_error,
          .gradient = gradient,
          .seed = seed,
          .threads = threads,
          .max_work = max_work,
          .max_seconds = max_seconds,
          .use_structure = use_structure,
          .complement = complement};
}

}  // namespace

PYBIND11_MODULE(_core, module) {
  module.attr("version") = DEAK72_VERSION;
  py::class_<modern::CdfOptions>(module, "Options").def(py::init(&options_of));
  py::class_<modern::MultivariateNormal>(module, "Normal")
      .def("rectangles", &rectangles)
      .def("quantile", &quantile);
  py::class_<modern::Model>(module, "Model").def("solve", &solve);
  module.def("prepare", &prepare);
  module.def("model_of", &model_of);
  module.def("read_model", &read_model);
}

}  // namespace deak72::python
