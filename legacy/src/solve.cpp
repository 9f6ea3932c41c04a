// The entry points. They share one file so that each number type's text is compiled once.
#include "deak72/legacy/solve.hpp"

#include "instrumented.hpp"
#include "main_program.hpp"
#include "number_types.hpp"
#include "validate.hpp"

namespace deak72::legacy {

Summary solve(const Problem& problem, const Options& options) {
  validate(options);
  validate(problem);
  return with_number_type(options.machine, [&]<class Real>() {
    Instrumented<Real> subroutines(options);
    return main_program<Real>(problem, subroutines);
  });
}

Estimate estimate(const Vector& h, const Matrix& r, const Sampling& sampling,
                  const Options& options) {
  validate(options);
  validate(h, r, sampling);
  return with_number_type(options.machine, [&]<class Real>() {
    Instrumented<Real> subroutines(options);
    const Distribution<Real> normal =
        subroutines.prepare(Array2<Real>(r, static_cast<int>(h.size())));
    Common<emulation::Generator>& common = subroutines.common;
    common.stopwatch = {};
    const Accuracy accuracy{.points = sampling.points,
                            .with_bound = sampling.with_bound,
                            .host_time = common.host_time};
    const Value<Real> result =
        run_estimator(sampling.estimator, normal, Array<Real>(h), accuracy, common);
    common.counts.draws = common.generator.draws();
    return Estimate{to_double(result.value), to_double(result.bound), common.counts,
                    common.stopwatch.elapsed(), common.cdc_seconds()};
  });
}

Vector normal_numbers(int count, const Options& options) {
  validate(options);
  return with_number_type(options.machine, [&]<class Real>() {
    const NormalNumber<Real> normal_number(options.choices);
    emulation::Generator generator = generator_of(options.machine);
    Vector numbers;
    for (int i = 0; i < count; ++i) numbers.push_back(to_double(normal_number(generator)));
    return numbers;
  });
}

}  // namespace deak72::legacy
