// A convex model as a linear one: a new variable stands above f, one stands below each g_i, and
// tangents hold them there. Variables without bounds get a box, which grows until it is not felt.
#include "deak72/modern/convex.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "solver/driver.hpp"

namespace deak72::modern {
namespace {

constexpr double kFirstReach = 1e3;
constexpr double kLastReach = 1e9;

/// A function and the variable that stands for it.
class Curve {
 public:
  /// `side` is 1 for a convex function and -1 for a concave one.
  Curve(const Function& function, std::string name, int variable, double side, double tolerance)
      : function_(function),
        name_(std::move(name)),
        variable_(variable),
        side_(side),
        tolerance_(tolerance) {}

  /// Puts the variable on the function, and returns the tangent if it was too far off.
  std::optional<Row> mend(Vector& x, std::size_t size, bool always = false) {
    const Vector point(x.begin(), x.begin() + static_cast<long>(size));
    Vector gradient(size);
    const double value = function_(point, gradient);
    if (gradient.size() != size) throw InputError(name_ + " changed the size of its gradient");
    // side (variable - gradient . x) >= side (value - gradient . point)
    Row tangent{{}, {{variable_, side_}}, side_ * value};
    double magnitude = std::abs(value);
    for (std::size_t j = 0; j < size; ++j) {
      if (gradient[j] != 0) tangent.terms.push_back({static_cast<int>(j), -side_ * gradient[j]});
      tangent.lower -= side_ * gradient[j] * point[j];
      magnitude += std::abs(gradient[j] * point[j]);
    }
    if (!(magnitude < kLargestNumber)) {
      throw InputError(
          fmt::format("{} or its gradient is not finite, or too large, at ({:g}); bound the "
                      "variables to where it is",
                      name_, fmt::join(point, ", ")));
    }
    const double off = side_ * (value - x[variable_]);
    x[variable_] = value;
    for (const auto& [earlier, its_magnitude] : tangents_) {
      if (earlier.value_at(x) >= earlier.lower - 1e-6 * (magnitude + its_magnitude)) continue;
      throw InputError(fmt::format("{} is not {} near ({:g}), or its gradient is wrong", name_,
                                   side_ > 0 ? "convex" : "concave", fmt::join(point, ", ")));
    }
    const double allowed = tolerance_ * (side_ > 0 ? std::abs(value) : 1) + 1e-8 * magnitude;
    if (!always && off <= allowed) return {};
    // A tangent that is there already was met as well as the LP can meet it.
    if (!tangents_.empty() && tangents_.back().first.terms == tangent.terms && !always) return {};
    tangents_.emplace_back(tangent, magnitude);
    return tangent;
  }

 private:
  const Function& function_;
  std::string name_;
  int variable_;
  double side_;
  double tolerance_;  // relative for the objective
  std::vector<std::pair<Row, double>> tangents_;
};

class ConvexSolver {
 public:
  ConvexSolver(const ConvexModel& model, const Options& options)
      : model_(model), options_(options), size_(model.variables.size()) {
    linear_ = {model.variables, model.rows, {model.probability, {}, model.covariance}};
    const MultivariateNormal checked(model.covariance);
    for (std::size_t i = 0; i < model.chance_rows.size(); ++i) {
      const std::string name = fmt::format("chance row {}", i + 1);
      if (!model.chance_rows[i]) throw InputError(name + " has no function");
      const double sd = i < checked.size() ? std::sqrt(model.covariance[i][i]) : 0;
      const int variable = add_curve(model.chance_rows[i], name, -1, sd * options.gap / 30);
      linear_.chance.rows.push_back({{}, {{variable, 1}}, 0});
    }
    if (model.objective) {
      const int variable = add_curve(model.objective, "the objective", 1, options.gap / 30);
      linear_.variables[variable].cost = 1;
    }
    validate(linear_);
    for (const Variable& variable : model.variables) {
      // Away from the bounds, where a logarithm or a root is at its steepest.
      const double margin = std::clamp((variable.upper - variable.lower) / 2, 0.0, 1.0);
      centre_.push_back(std::min(std::max(0.0, variable.lower + margin), variable.upper - margin));
    }
    Vector x = centre_;
    x.resize(linear_.variables.size());
    for (Curve& curve : curves_) linear_.rows.push_back(curve.mend(x, size_, true).value_or(Row()));
  }

  Summary run() {
    for (double reach = kFirstReach;; reach *= 1e3) {
      const bool boxed = put_in_box(reach);
      Summary summary =
          solve_with_tangents(linear_, options_, [this](Vector& x) { return violated_at(x); });
      const bool felt =
          summary.plan ? nears_box(summary.plan->x, reach) : summary.status == Status::infeasible;
      if (!boxed || !felt) return finished(std::move(summary));
      if (reach < kLastReach) continue;
      if (summary.status != Status::optimal) return finished(std::move(summary));
      return {Status::unbounded, "the objective was still improving with a variable at 1e9"};
    }
  }

 private:
  int add_curve(const Function& function, const std::string& name, double side, double tolerance) {
    const auto variable = static_cast<int>(linear_.variables.size());
    linear_.variables.push_back({name, 0, -kInfinity, kInfinity});
    curves_.emplace_back(function, name, variable, side, tolerance);
    return variable;
  }

  std::vector<Row> violated_at(Vector& x) {
    std::vector<Row> rows;
    for (Curve& curve : curves_) {
      if (std::optional<Row> tangent = curve.mend(x, size_)) rows.push_back(std::move(*tangent));
    }
    return rows;
  }

  bool put_in_box(double reach) {
    bool boxed = false;
    for (std::size_t j = 0; j < size_; ++j) {
      const Variable& own = model_.variables[j];
      if (std::isinf(own.lower)) linear_.variables[j].lower = centre_[j] - reach;
      if (std::isinf(own.upper)) linear_.variables[j].upper = centre_[j] + reach;
      boxed = boxed || std::isinf(own.upper - own.lower);
    }
    return boxed;
  }

  bool nears_box(const Vector& x, double reach) const {
    for (std::size_t j = 0; j < size_; ++j) {
      const double limit =
          x[j] > centre_[j] ? model_.variables[j].upper : model_.variables[j].lower;
      if (std::isinf(limit) && std::abs(x[j] - centre_[j]) > reach / 2) return true;
    }
    return false;
  }

  /// A plan may be a mix of two points, at which the functions are better than their variables say.
  Summary finished(Summary summary) {
    if (summary.plan) {
      Vector x = summary.plan->x;
      violated_at(x);
      const double p = model_.probability;
      summary.plan = assess(linear_, x,
                            {.abs_error = std::min(p, 1 - p) / 2000,
                             .seed = options_.seed,
                             .threads = options_.threads});
      summary.plan->x.resize(size_);
      if (summary.best_probability) summary.best_probability = summary.plan->probability;
    }
    if (summary.shortcuts) {
      for (Shortcut* shortcut : {&summary.shortcuts->mean_values, &summary.shortcuts->each_row,
                                 &summary.shortcuts->bonferroni}) {
        if (shortcut->status == Status::optimal) shortcut->plan.x.resize(size_);
      }
    }
    return summary;
  }

  const ConvexModel& model_;
  const Options& options_;
  std::size_t size_;
  Model linear_;
  std::vector<Curve> curves_;
  Vector centre_;
};

}  // namespace

Summary solve_convex(const ConvexModel& model, const Options& options) {
  return ConvexSolver(model, options).run();
}

}  // namespace deak72::modern
