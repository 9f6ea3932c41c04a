// The claims, in our words, each with its rule. The direct method is the paper's (2.6), and the
// complement method its (2.9). Nothing here may state a premise that a user can change.
#include "claims/rules.hpp"

namespace deak72::benchmarks {
namespace {

// Assumed: a program's addresses had 15 bits.
constexpr double kWordsOfMemory = 32768;

/// A claim that is its figures, and is judged by how near ours are to them.
Claim with_figures(Claim claim, const std::vector<StatedFigure>& figures) {
  claim.figures = figures;
  if (!claim.rule.decide) claim.rule = near_to(figures);
  return claim;
}

StatedFigure limit(const char* title, const char* label, double most, const char* unit) {
  return {.title = title, .label = label, .least = most, .unit = unit, .is_limit = true};
}

std::vector<Claim> on_the_optima() {
  constexpr Group kGroup = Group::optima;
  constexpr const char* kTolerances =
      "We hold them to the tolerances of his search's last phase: 0.5 % in the cost, and 2.5 % in "
      "the probability. Those of its first phase are four times as wide.";
  return {
      {"table-p80", kGroup, "The least cost for p = 0.8 and r = −0.9", "2.893",
       "His five plans for p = 0.8 are the cheapest that meet the demands (§3).",
       plans_within_tolerance(), kTolerances},
      {"table-p95", kGroup, "The least cost for p = 0.95 and r = +0.2", "3.1227",
       "His two plans for p = 0.95 are the cheapest that meet the demands (§3).",
       plans_within_tolerance(), kTolerances},
      {"deterministic-optimum", kGroup, "The least cost if the demands were certain", "2.521",
       "If the demands were certain, the best plan would be (40/23, 18/23), at a cost of about "
       "2.521 (§3).",
       no_more_than("the largest difference", 0.001, "one unit in his last digit")},
      {"optimum-rises-with-r", kGroup, "The least cost as the correlation rises", "it rises",
       "The least cost rises with the correlation, in keeping with a theorem that the probability "
       "falls (§3).",
       all_or_some(
           "It holds if it is so at each step of r in his first table, and partly if at some.",
           [](double rise) { return rise > 0; }),
       "His table does rise, as he says. What is tested is that the model should."},
  };
}

std::vector<Claim> on_error() {
  constexpr Group kGroup = Group::error;
  return {
      with_figures(
          {"error-2.6", kGroup, "Error of the direct method, with 1000 points", "6 to 14 %",
           "With 1000 points and two demands, the direct method (2.6) errs by 6 to 14 % near a "
           "probability of 0.8, depending on the correlation (§3)."},
          {{"Error of 1000 direct points, best r", "direct error, best r", 0.06, "%"},
           {"Error of 1000 direct points, worst r", "direct error, worst r", 0.14, "%"}}),
      with_figures(
          {.id = "error-1000-points",
           .group = kGroup,
           .title = "Error of the complement method, with 1000 points",
           .stated = "5 %",
           .paper = "With two demands, 1000 points give an error of 5 % (§2b).",
           .caveat = "He names no method. We take the complement method, with which §2a "
                     "ends, and its worst case."},
          {limit("Error of 1000 complement points, worst", "complement error ≤", 0.05, "%")}),
      {"error-bound-2.7", kGroup, "How often his bound on the error is kept", "nearly always",
       "His bound on the error, (2.7), holds with a probability close to the level that is chosen, "
       "such as 0.997 (§2a).",
       hardly_ever("the bound is kept, with two demands and with five,"),
       "The bound is given the true spread of one point, as in the paper. A program must estimate "
       "that from its sample, and then keeps the bound less often."},
      {"complement-variance", kGroup, "Variance of the complement method", "far less",
       "The complement method (2.9) has far less variance than the direct method (§2a).",
       at_least("the least ratio of their variances over his range of cases", 4, 1)},
      {"error-independent-of-r", kGroup, "Error of the complement method, by correlation",
       "the same", "The error of the complement method does not depend on the correlation (§3).",
       no_more_than("its largest error, over his correlations,", 1, "its least"),
       "We give each case the same time, since his sentence before gives a time."},
      {"better-at-high-p", kGroup, "Time of the complement method at a high probability", "less",
       "The complement method is more efficient at a higher probability (§3).",
       all_or_some("It holds if a given error takes less time at 0.95 than at 0.8 for each of his "
                   "correlations, and partly if for some.",
                   [](double ratio) { return ratio < 1; })},
      {"gain-at-high-r", kGroup, "Where the complement method gains most", "at high p and high r",
       "The complement method gains most where the direct one was worst: at a high probability, "
       "and at a high correlation (§3).",
       all_or_some("It holds if the gain is greater at 0.95 than at 0.8, and greater at a high "
                   "correlation than at 0.2. It holds partly if one of these is so.",
                   [](double ratio) { return ratio > 1; }),
       "We take the gain in time, and 0.9 for a high correlation, as §2a does."},
      {"truncation", kGroup, "Loss by leaving out the far tails", "negligible",
       "To leave out the far tails of the demands loses next to nothing (§2a).",
       at_most("the loss with fifteen demands, as a share of his finest error of 2.5 %,", 0.1, 1)},
      with_figures(
          {"skip-error", kGroup, "Most that is lost by skipping unlikely points", "0.1 %",
           "To skip the tiny terms of the sum, by (2.10), loses at most a thousandth of "
           "the probability of failure (§2a)."},
          {limit("Error from skipping unlikely points", "loss by skipping ≤", 0.001, "%")}),
      {"normal-correction", kGroup, "Error of normal numbers, once corrected", "smaller",
       "A cubic correction brings a sum of uniform numbers, (2.3), closer to a normal one (§2a).",
       all_or_some("It holds if the largest gap between the two distribution functions shrinks for "
                   "sums of both 5 and 12 numbers, and partly if for one.",
                   [](double gain) { return gain > 0; }),
       "We first give the sum a variance of 1."},
  };
}

std::vector<Claim> on_the_time_of_an_estimate() {
  constexpr Group kGroup = Group::time;
  return {
      with_figures(
          {.id = "time-algol-2.6",
           .group = kGroup,
           .title = "Direct method, 1000 points, in ALGOL",
           .stated = "3 s",
           .paper = "In ALGOL, the direct method takes 3 s for 1000 points and two demands (§3).",
           .caveat =
               "Our compiler follows a textbook, and is not CDC's. The time also depends on how we "
               "wrote the text. Both reconstructions take it from the text as described."},
          {{"Time of 1000 direct points, ALGOL", "direct time, ALGOL", 3, "s"}}),
      with_figures({"time-fortran-2.6", kGroup, "Direct method, 1000 points, in FORTRAN", "1 s",
                    "In FORTRAN, the direct method takes 1 s for 1000 points (§3)."},
                   {{"Time of 1000 direct points, FORTRAN", "direct time, FORTRAN", 1, "s"}}),
      with_figures({.id = "time-1000-points",
                    .group = kGroup,
                    .title = "Complement method, 1000 points, in FORTRAN",
                    .stated = "0.8 s",
                    .paper = "1000 points take 0.8 s (§2b).",
                    .caveat = "He names no method. We take the complement method, since §3 gives "
                              "1 s for the direct one."},
                   {{"Time of 1000 complement points, FORTRAN", "complement time", 0.8, "s"}}),
      with_figures(
          {.id = "time-2.9-n2",
           .group = kGroup,
           .title = "Complement method to an error of 5 %, two demands",
           .stated = "0.1 s",
           .paper =
               "With two demands, the complement method reaches an error of 5 % in 0.1 s (§3).",
           .caveat = "He says that the probability matters, and names none. We take those of his "
                     "two tables, each at its slowest correlation."},
          {limit("Time to 5 % error, 2 demands, p = 0.8", "to 5 %, p = 0.8 ≤", 0.1, "s"),
           limit("Time to 5 % error, 2 demands, p = 0.95", "to 5 %, p = 0.95 ≤", 0.1, "s")}),
      with_figures(
          {.id = "time-2.9-n5",
           .group = kGroup,
           .title = "Complement method to an error of 5 %, five demands",
           .stated = "0.6 s",
           .paper = "With five demands and a probability of 0.9, the complement method "
                    "reaches an error of 5 % in 0.6 s (§3).",
           .caveat = "He reports one trial, and does not give its correlations. We take "
                     "the quickest case and the slowest."},
          {limit("Time to 5 % error, 5 demands, best r", "five demands, best r ≤", 0.6, "s"),
           limit("Time to 5 % error, 5 demands, worst r", "five demands, worst r ≤", 0.6, "s")}),
      {"efficient-at-n15", kGroup, "One probability with 10 to 15 demands", "only an aim",
       "He tried to choose methods that would end in a realistic time with 10 to 15 demands too "
       "(§2, §2a).",
       untestable("it states an aim, and no result"),
       "For the program as it stood he claims only five."},
      {"three-equal-steps", kGroup, "The three steps of one point", "about equal",
       "Drawing a point, finding the density's exponent, and taking the exponential take about the "
       "same time (§2a).",
       no_more_than("the longest of the three", 1, "the shortest"),
       "We take two demands, with which he worked. With more, the exponent takes much the "
       "longest."},
      {"skip-gain", kGroup, "Time saved by skipping tiny terms", "most at high r",
       "Skipping tiny terms saves most time at correlations of 0.7 to 0.9 (§2a).",
       all_or_some("It holds if it saves more time at both 0.7 and 0.9 than at any of 0, 0.2 and "
                   "0.5, and partly if at one.",
                   [](double lead) { return lead > 0; }),
       "We take two demands, and a probability of 0.8."},
  };
}

std::vector<Claim> on_the_time_of_a_solve() {
  constexpr Group kGroup = Group::time;
  return {
      {"share-in-cdf", kGroup, "Share of the time spent on probabilities", "90 %",
       "The first program spent 90 % of its time finding probabilities (§2).",
       untestable("that was on another machine, the Razdan-3, for which we have no clock")},
      with_figures({"solve-algol", kGroup, "Solving the example, in ALGOL", "20 min",
                    "Solving the example in ALGOL takes 20 minutes, on average over both tables "
                    "(§3)."},
                   {{"Time of a run, ALGOL, all 7 cases", "ALGOL run", 20, "min"}}),
      with_figures(
          {.id = "solve-algol-hard",
           .group = kGroup,
           .title = "Solving it for p = 0.95 or a high correlation, in ALGOL",
           .stated = "30 to 35 min",
           .paper = "In ALGOL it takes 30 to 35 minutes for p = 0.95, and for a high correlation "
                    "(§3).",
           .caveat = "We take both −0.9 and 0.9 for a high correlation."},
          {{"Time of a run, ALGOL, p = 0.95", "ALGOL run, p = 0.95", 30, "min", 35},
           {"Time of a run, ALGOL, r = ±0.9", "ALGOL run, r = ±0.9", 30, "min", 35}}),
      with_figures({.id = "solve-fortran",
                    .group = kGroup,
                    .title = "Solving the example, in FORTRAN",
                    .stated = "5 min",
                    .paper = "Solving the example in FORTRAN takes about 5 minutes (§3).",
                    .caveat = "We take both tables, since he sets this beside ALGOL's mean."},
                   {{"Time of a run, FORTRAN, all 7 cases", "FORTRAN run", 5, "min"}}),
  };
}

std::vector<Claim> on_the_search() {
  constexpr Group kGroup = Group::search;
  return {
      {"simplex-limit", kGroup, "Where the search goes if the demands do not matter",
       "along the corners",
       "Where the random demands do not matter, the search goes from corner to corner of the fixed "
       "constraints, and ends at the optimum (§3).",
       nearly_always("a run ends at the optimum, and a move ends at a corner,", 2),
       "The cost falls toward the origin, as in his example, so the walks are short."},
      {"first-step", kGroup, "Runs whose first step changes the cost by under 1 %", "all",
       "From the start that he fed in to the first computed plan, the cost always changed by under "
       "1 % (§2c).",
       nearly_always("the change is under 1 %"),
       "He does not give his start, and the claim needs one near the answer."},
      {"angle", kGroup, "Iterations, as the angle between the demands varies", "they vary",
       "The number of iterations depends on the angle between the two demands' lines (§3).",
       at_least("the largest mean number over the least, for four angles,", kClose, 1.1)},
      {"halving-beats-thirds", kGroup, "Steps of a search by thirds, against halves", "more",
       "In the search for the edge, halving the step needs fewer steps than dividing it by three "
       "(§2b).",
       all_or_some("It holds if a search by thirds tests more points than one by halves.",
                   [](double ratio) { return ratio > 1; }),
       "He says it of the walk as he first describes it, which steps back one point, so this test "
       "always does."},
      {"recoveries-suffice", kGroup, "Runs that end normally", "all",
       "His two remedies for a step outside the safe region let every run end normally (§2b).",
       nearly_always("a run stops by the paper's rules alone")},
      {"practical-size",
       kGroup,
       "Five demands, 30 constraints and 30 variables",
       "can be run",
       "A model with five demands, 30 fixed constraints and 30 variables can be run (§2).",
       {"It holds if the median FORTRAN run ends within 8 hours, and partly within 24. Its numbers "
        "must also fit in 32,768 words of memory.",
        [](const std::vector<double>& f) {
          const bool fits = f[1] <= kWordsOfMemory;
          return graded(fits && f[0] <= 8, fits && f[0] <= 24);
        }},
       "He says nothing of its answer."},
      {"warm-start",
       kGroup,
       "A simplex method that starts from the last answer",
       "may save time",
       "Each linear program differs little from the last, so a simplex method that starts from the "
       "last answer would be quicker (§3).",
       {"It holds if that saves a tenth of the simplex method's time, and partly if it saves any.",
        [](const std::vector<double>& f) { return graded(f[1] >= 0.1, f[1] > 0); }},
       "We take the largest size that he could run."},
  };
}

}  // namespace

const std::vector<Claim>& claims() {
  static const std::vector<Claim> all = [] {
    std::vector<Claim> list;
    for (const auto& group : {on_the_optima(), on_error(), on_the_time_of_an_estimate(),
                              on_the_time_of_a_solve(), on_the_search()})
      list.insert(list.end(), group.begin(), group.end());
    return list;
  }();
  return all;
}

}  // namespace deak72::benchmarks
