// A sum of sample values, the bound (2.7) on their mean, and the decision to stop drawing.
#pragma once

#include "common.hpp"

namespace deak72::legacy {

struct Accuracy {
  int points = 0;
  bool with_bound = false;
  double error = 0;  ///< If set, stop as soon as (2.7), with x_p = 3, promises this.
  bool is_absolute = false;
  HostTime host_time{};
};

template <class Real>
struct Value {
  Real value{};
  Real bound{};
};

/// The estimate is offset + scale * (the mean of what is added).
template <class Real>
class Sample {
 public:
  static constexpr int kBatch = 100;

  Sample(const Accuracy& accuracy, const Real& offset, const Real& scale, Counts& counts)
      : accuracy_(accuracy), offset_(offset), scale_(scale), counts_(counts) {}

  /// A term that is still in the accumulator is stored only if its square is wanted too.
  template <class Term>
  [[gnu::always_inline]] void add(const Term& term) {
    if (!accuracy_.with_bound) {
      sum_ = sum_ + term;
      return;
    }
    const Real stored(term);
    sum_ = sum_ + stored;
    squares_ = squares_ + stored * stored;
  }

  /// Closes one pass of the loop over the points.
  [[gnu::always_inline]] bool wants_more() {
    charge<Real>(Operation::loop_pass);
    ++counts_.points;
    if (++size_ >= accuracy_.points || accuracy_.host_time.is_up_after(size_)) return false;
    return accuracy_.error == 0 || !batch_ended() || is_too_rough();
  }

  bool batch_ended() const { return size_ > 0 && size_ % kBatch == 0; }

  Value<Real> result() const {
    const Real n = to_real<Real>(size_);
    const Real mean = sum_ / n;
    Value<Real> estimate{offset_ + scale_ * mean, 0.0};
    if (accuracy_.with_bound) {
      // (2.7) with x_p = 3, and D(xi) taken from the sample itself.
      estimate.bound = 3.0 * abs(scale_) * sqrt(abs(squares_ / n - mean * mean) / n);
    }
    return estimate;
  }

 private:
  bool is_too_rough() const {
    const Value<Real> so_far = result();
    if (accuracy_.is_absolute) return so_far.bound > accuracy_.error;
    return so_far.bound > so_far.value * accuracy_.error;
  }

  Accuracy accuracy_;
  Real offset_;
  Real scale_;
  Counts& counts_;
  Real sum_{};
  Real squares_{};
  int size_ = 0;
};

}  // namespace deak72::legacy
