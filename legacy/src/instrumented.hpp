// Not from the paper. This is the one file that knows of Variant, Oracle and Probe: it wraps the
// printed subroutines, and with the default options it adds nothing to them.
#pragma once

#include "number_types.hpp"
#include "subroutines.hpp"

namespace deak72::legacy {

template <class Real>
class Instrumented final : public Subroutines<Real, emulation::Generator> {
  using Printed = Subroutines<Real, emulation::Generator>;

 public:
  explicit Instrumented(const Options& options)
      : Printed(options, generator_of(options.machine)),
        oracle_(options.oracle),
        on_probe_(options.on_probe) {
    this->common.constants = {options.variant.a, options.variant.step_divisor};
  }

  Real g(const Distribution<Real>& normal, const Array<Real>& h, int level) override {
    const long points_before = this->common.counts.points;
    Real value = Printed::g(normal, h, level);
    if (on_probe_) {
      on_probe_({h.to_doubles(), level, to_double(value), this->common.counts.evaluations,
                 this->common.cdc_seconds().central, this->common.counts.points - points_before,
                 this->common.progress});
    }
    return value;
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

  Oracle oracle_;
  Vector h_for_oracle_;
  Matrix r_for_oracle_;
  std::function<void(const Probe&)> on_probe_;
};

}  // namespace deak72::legacy
