// One case of the cdf command, answered by today's methods or by the estimators of 1972.
#pragma once

#include "cdf/cdf_case.hpp"
#include "cdf/cdf_text.hpp"

namespace deak72::app {

/// Refuses bad options, so call it before any case is read.
modern::CdfOptions cdf_options(const CdfArguments& arguments, const CommonArguments& common);

class CdfEvaluator {
 public:
  /// Refuses a case that any of the methods would refuse, so that none is answered in part.
  /// The arguments must outlive the evaluator.
  CdfEvaluator(const CdfCase& input, const CdfArguments& arguments,
               const modern::CdfOptions& options);

  CdfAnswer answer(const CdfMethod& method) const;
  /// It is found only if an estimator of 1972 is asked for.
  const modern::CdfResult& truth() const { return truth_; }

 private:
  CdfAnswer as_today(const CdfMethod& method, double seconds) const;
  CdfAnswer as_in_1972(const CdfMethod& method, legacy::Estimator estimator, double seconds) const;
  legacy::Estimate estimate_by(const legacy::Sampling& sampling, double seconds) const;

  const CdfCase& input_;
  const CdfArguments& arguments_;
  const modern::CdfOptions& options_;
  modern::Stopwatch since_start_;
  modern::MultivariateNormal normal_;
  double set_up_seconds_;  ///< The time to check the matrix, which counts for each answer.
  modern::CdfResult truth_;
};

}  // namespace deak72::app
