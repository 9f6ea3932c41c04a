// The subroutines that the search calls, as printed. Like the cards of one subroutine in a deck,
// each can be exchanged without touching its callers, which is how instrumented.hpp watches and
// replaces them.
#pragma once

#include "phi.hpp"
#include "recovery.hpp"

namespace deak72::legacy {

template <class Real, class Generator>
class Subroutines {
 public:
  Subroutines(const Options& options, const Generator& seeded) : common(options, seeded) {}
  virtual ~Subroutines() = default;

  virtual Distribution<Real> prepare(const Array2<Real>& r) {
    return {r, common.choices.form, common.choices.estimator == Estimator::frequency};
  }

  /// The distribution function in any dimension, at one of the three levels of accuracy.
  Real phi(const Distribution<Real>& normal, const Array<Real>& h, int level) {
    if (normal.n == 0) return 1.0;
    common.check_time();
    ++common.counts.evaluations;
    return estimate(normal, h, accuracy_of(level, common.choices));
  }

  /// The same, for the model's own rows.
  virtual Real g(const Distribution<Real>& normal, const Array<Real>& h, int level) {
    return phi(normal, h, level);
  }

  virtual void move_back(Recovery<Real>& recovery, std::vector<Array<Real>>& path) {
    recovery.move_back(path, common.counts);
  }

  Common<Generator> common;

 protected:
  virtual Real estimate(const Distribution<Real>& normal, const Array<Real>& h,
                        const Accuracy& accuracy) {
    if (common.choices.shared_sample) {
      common.counts.draws += common.generator.draws();
      common.generator = common.first_state;
    }
    return run_estimator(estimator_of(common.program, common.choices), normal, h, accuracy, common)
        .value;
  }
};

}  // namespace deak72::legacy
