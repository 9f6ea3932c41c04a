// The experiments behind the claims.
#pragma once

#include "claims/rules.hpp"
#include "lab/lab.hpp"
#include "lab/ranges.hpp"

namespace deak72::benchmarks {

using Experiment = std::function<Evidence(Lab&, const Assumed&)>;
/// By the claim's id.
using Experiments = std::map<std::string, Experiment>;

Experiments experiments_on_the_optima();
Experiments experiments_on_error();
Experiments experiments_on_time();
Experiments experiments_on_solves();
Experiments experiments_on_the_search();

struct Trial {
  Reading reading;
  Assumed used;  ///< It knows what the experiment has read.
};
Trial try_claim(const Claim& claim, Lab& lab, const std::vector<std::string>& changes);

/// `on_verdict` gets it before the alternative assumptions are tried.
Judgement judge_claim(const Claim& claim, Lab& lab,
                      const std::function<void(const Judgement&)>& on_verdict = {});

inline bool any_row(const Published& /*row*/) { return true; }
inline bool has_small_first_step(const PricedRun& run) {
  return run.first_change.value_or(0) < 0.01;
}

/// The paper's own range: the correlations of its tables, and the values of section 2a.
inline constexpr std::array kTableCorrelations{-0.9, -0.2, 0.2, 0.5, 0.9};
inline const std::vector kUsualValues{0.8, 0.9, 0.95};

/// Those of the tables' correlations that n variables can have in common. Above two he names none,
/// so 0 is among them too.
std::vector<double> correlations_for(int n);

/// An exact figure for each of those correlations, at each of these values.
std::vector<Uncertain> over_the_range(Lab& lab, const Assumed& assumed, int n,
                                      const std::vector<double>& values,
                                      const std::function<double(const Integral&)>& figure);

/// The least and the largest.
std::pair<double, double> span_of(const std::vector<Uncertain>& figures);

/// In FORTRAN, for an error of 5 % in the meaning that is assumed.
double five_percent_seconds(const Integral& integral, legacy::Estimator estimator,
                            const Assumed& assumed);

}  // namespace deak72::benchmarks
