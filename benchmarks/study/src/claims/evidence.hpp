// The experiments behind the claims.
#pragma once

#include "claims/rules.hpp"
#include "lab/lab.hpp"
#include "lab/ranges.hpp"

namespace deak72::benchmarks {

/// One reading of a claim, and the experiment that tests it so.
struct Trial {
  enum class Kind {
    fair,
    in_each_meaning,  ///< It is fair, and is tried in each fair meaning of "error".
    comparison,       ///< It is only shown, since it tests something that he did not say.
  };
  std::string reading;
  std::function<Evidence(Lab&, const Assumed&)> run;
  Kind kind = Kind::fair;
};

inline Trial in_each_meaning(const std::string& reading, decltype(Trial::run) run) {
  return {reading, std::move(run), Trial::Kind::in_each_meaning};
}

inline Trial for_comparison(const std::string& what, decltype(Trial::run) run) {
  return {"For comparison: " + what, std::move(run), Trial::Kind::comparison};
}

/// By the claim's id. The first reading is the one that made our tables, and gives "our" figure.
using Experiments = std::map<std::string, std::vector<Trial>>;

Experiments experiments_on_the_optima();
Experiments experiments_on_error();
Experiments experiments_on_time();
Experiments experiments_on_solves();
Experiments experiments_on_the_search();

/// Each claim of a group that the settings ask for, under each reading and each alternative
/// assumption. `on_verdict` gets it before the alternatives are tried.
std::vector<Judgement> judge_claims(Lab& lab, Group group,
                                    const std::function<void(const Judgement&)>& on_verdict);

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
emulation::Time five_percent_time(const Integral& integral, legacy::Estimator estimator,
                                  const Assumed& assumed);

/// From the least low reading over the range to the largest high one.
emulation::Time five_percent_reach(Lab& lab, const Assumed& assumed, int n);

/// The least and the largest error of 1000 points, over the table's r and these values.
std::pair<double, double> error_reach(Lab& lab, const Assumed& assumed, legacy::Estimator estimator,
                                      const std::vector<double>& values);

/// The mean over the first table, if the routine samples until it has the errors of section 2b.
emulation::Time minutes_to_accuracy(Lab& lab, const Assumed& assumed, legacy::Program program);

/// The stated times for which a rule on the clock's range says "holds".
std::pair<double, double> net_of(const emulation::Time& time);
std::string net_text(const emulation::Time& time, const char* unit);

/// A time of the paper beside the clock's, in seconds.
struct Timing {
  std::string label;
  double claimed;
  emulation::Time emulated;
};
std::vector<Timing> times_of_values(Lab& lab);
std::vector<Timing> times_of_solves(Lab& lab);

/// How often the first step changes the objective by under 1 %, under one setting.
struct FirstSteps {
  double theta;
  bool dearest_tie;
  Start start;
  double median_change;
  Uncertain small_share;
};
std::vector<FirstSteps> first_steps(Lab& lab, const Assumed& assumed);

}  // namespace deak72::benchmarks
