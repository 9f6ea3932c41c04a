// Not from the paper. This is the one file that knows of Variant, Oracle and Probe: it wraps the
// printed subroutines, and with the default options it adds nothing to them.
#pragma once

#include "number_types.hpp"
#include "subroutines.hpp"

namespace deak72::legacy {

template <class Real>
class WithFaults final : public Subroutines<Real, emulation::Generator> {
  using Printed = Subroutines<Real, emulation::Generator>;

 public:
  explicit WithFaults(const Options& options)
      : Printed(options, generator_of(options.machine)),
        variant_(options.variant),
        oracle_(options.oracle),
        on_probe_(options.on_probe) {
    this->common.constants = {variant_.a, variant_.step_divisor, variant_.phases};
    this->common.choices.shared_sample |= variant_.restart_generator;
  }

  Distribution<Real> prepare(const Array2<Real>& r) override {
    Distribution<Real> normal = Printed::prepare(r);
    if (!variant_.minors) return normal;
    for (int k = 1; k <= normal.n; ++k) {
      for (int j = 1 + k % 2; j <= normal.n; j += 2) normal.r_kj(k, j) = -normal.r_kj(k, j);
    }
    return normal;
  }

  Real g(const Distribution<Real>& normal, const Array<Real>& h, int level) override {
    const long points_before = this->common.counts.points;
    Real value = Printed::g(normal, h, level);
    if (variant_.bias != 0) value = value + variant_.bias;
    if (on_probe_) {
      on_probe_({h.to_doubles(), level, to_double(value), this->common.counts.evaluations,
                 this->common.cdc_seconds().central, this->common.counts.points - points_before,
                 this->common.progress});
    }
    return value;
  }

  void move_back(Recovery<Real>& recovery, std::vector<Array<Real>>& path) override {
    if (!variant_.recovery) {
      throw Halt{Status::limit, "y > 0: the point is outside, and the recovery is off"};
    }
    Printed::move_back(recovery, path);
  }

 private:
  Real estimate(const Distribution<Real>& normal, const Array<Real>& h,
                const Accuracy& accuracy) override {
    if (oracle_) {
      h.copy_to(h_for_oracle_);
      normal.r.copy_to(r_for_oracle_);
      return oracle_(h_for_oracle_, r_for_oracle_, accuracy.points);
    }
    Accuracy in_time = accuracy;
    in_time.host_time = this->common.host_time;
    Real value = Printed::estimate(normal, h, in_time);
    this->common.check_host_time();  // a value that was cut short is never used
    return value;
  }

  Variant variant_;
  Oracle oracle_;
  Vector h_for_oracle_;
  Matrix r_for_oracle_;
  std::function<void(const Probe&)> on_probe_;
};

}  // namespace deak72::legacy
