// The claims, in our words, each with its rule. The direct method is the paper's (2.6), and the
// complement method its (2.9).
#include "claims/rules.hpp"

namespace deak72::benchmarks {
namespace {

// Assumed: a program's addresses had 15 bits.
constexpr double kWordsOfMemory = 32768;

Rule share_of_the_time() {
  const Rule share = takes_about(0.9, 0.9, "");
  return {
      "It cannot be judged without a clock for that machine. With one, the share would hold within "
      "a factor of 1.25 of 90 %, and partly within a factor of 2.",
      [share](const std::vector<double>& f) {
        const bool has_clock = !f.empty() && (f.size() < 2 || f[1] != 0);
        return has_clock ? share.decide({f[0], f[0]}) : Verdict::untestable;
      }};
}

Rule can_be_run() {
  return {
      "It holds if the median FORTRAN run ends within 8 hours, and partly within 24. Its numbers "
      "must also fit in 32,768 words of memory.",
      [](const std::vector<double>& f) {
        const bool fits = f.size() < 4 || f[3] <= kWordsOfMemory;
        return graded(fits && f[0] <= 8, fits && f[0] <= 24);
      }};
}

constexpr const char* kClockMayBeQuick =
    "The verdicts give him the benefit of the clock's doubt, and take its shortest times.";
constexpr const char* kHowHeSampled = "whether he fixed the number of points or the error";

std::vector<Claim> on_the_optima() {
  constexpr Group kGroup = Group::optima;
  constexpr const char* kTolerances = "whether the tolerance is 2 % or 0.5 %";
  return {
      {"table-p80", "His five plans for p = 0.8 are the cheapest that meet the demands (§3).",
       plans_within_tolerance(), "", kGroup, "The least cost for p = 0.8 and r = −0.9", "2.893",
       true, kTolerances},
      {"table-p95", "His two plans for p = 0.95 are the cheapest that meet the demands (§3).",
       plans_within_tolerance(), "", kGroup, "The least cost for p = 0.95 and r = +0.2", "3.1227",
       true, kTolerances},
      {"deterministic-optimum",
       "If the demands were certain, the best plan would be (40/23, 18/23), at a cost of about "
       "2.521 (§3).",
       no_more_than("the largest difference", 0.001, "one unit in his last digit"), "", kGroup,
       "The least cost if the demands were certain", "2.521", true},
      {"optimum-rises-with-r",
       "The least cost rises with the correlation, in keeping with a theorem that the probability "
       "falls (§3).",
       all_or_some(
           "It holds if it is so at each step of r in his first table, and partly if at some.",
           [](double rise) { return rise > 0; }),
       "His table does rise, as he says. What is tested is that the model should.", kGroup,
       "The least cost as the correlation rises", "it rises"},
  };
}

std::vector<Claim> on_error() {
  constexpr Group kGroup = Group::error;
  return {
      {"error-2.6",
       "With 1000 points and two demands, the direct method (2.6) errs by 6 to 14 % near a "
       "probability of 0.8, depending on the correlation (§3).",
       errs_by(0.06, 0.14, "6 % and 14 %"), "", kGroup,
       "Error of the direct method, with 1000 points", "6 to 14 %", true},
      {"error-1000-points", "With two demands, 1000 points give an error of 5 % (§2b).",
       no_more_than("the largest error over his range of cases", 0.05, "5 %"), "", kGroup,
       "Error of the complement method, with 1000 points", "5 %", true,
       "which method he means, as he names none"},
      {"error-bound-2.7",
       "His bound on the error, (2.7), holds with a probability close to the level that is chosen, "
       "such as 0.997 (§2a).",
       hardly_ever("the bound is kept, with two demands and with five,"), "", kGroup,
       "How often his bound on the error is kept", "nearly always"},
      {"complement-variance",
       "The complement method (2.9) has far less variance than the direct method (§2a).",
       at_least("the least ratio of their variances over his range of cases", 4, 1), "", kGroup,
       "Variance of the complement method", "far less"},
      {"error-independent-of-r",
       "The error of the complement method does not depend on the correlation (§3).",
       no_more_than("its largest error, over his correlations,", 1, "its least"), "", kGroup,
       "Error of the complement method, by correlation", "the same", false,
       "whether the time or the number of points is held fixed"},
      {"better-at-high-p", "The complement method is more efficient at a higher probability (§3).",
       all_or_some("It holds if a given error takes less time at 0.95 than at 0.8 for each of his "
                   "correlations, and partly if for some.",
                   [](double ratio) { return ratio < 1; }),
       "", kGroup, "Time of the complement method at a high probability", "less"},
      {"gain-at-high-r",
       "The complement method gains most where the direct one was worst: at a high probability, "
       "and at a high correlation (§3).",
       all_or_some("It holds if the gain is greater at 0.95 than at 0.8, and greater at a high "
                   "correlation than at 0.2. It holds partly if one of these is so.",
                   [](double ratio) { return ratio > 1; }),
       "", kGroup, "Where the complement method gains most", "at high p and high r", false,
       "whether a strong negative correlation counts as high"},
      {"truncation",
       "To leave out what lies beyond 4.5 standard deviations loses next to nothing (§2a).",
       at_most("the loss, as a share of his finest error of 2.5 %,", 0.1, 1), "", kGroup,
       "Loss by leaving out the far tails", "negligible"},
      {"skip-error",
       "To skip the tiny terms of the sum, by (2.10), loses at most a thousandth of the "
       "probability of failure (§2a).",
       no_more_than("the largest loss", 1, "that"),
       "The loss is a share of the risk that is estimated.", kGroup,
       "Most that is lost by skipping unlikely points", "0.1 %", true},
      {"normal-correction",
       "A cubic correction brings a sum of uniform numbers, (2.3), closer to a normal one (§2a).",
       all_or_some("It holds if the largest gap between the two distribution functions shrinks for "
                   "sums of both 5 and 12 numbers, and partly if for one.",
                   [](double gain) { return gain > 0; }),
       "", kGroup, "Error of normal numbers, once corrected", "smaller"},
  };
}

std::vector<Claim> on_time() {
  constexpr Group kGroup = Group::time;
  return {
      {"time-algol-2.6",
       "In ALGOL, the direct method takes 3 s for 1000 points and two demands (§3).",
       untestable("only the paper says that ALGOL was three times as slow, and we use that factor"),
       "We take from him that ALGOL was three times as slow, so we cannot test this.", kGroup,
       "Direct method, 1000 points, in ALGOL", "3 s", true},
      {"time-fortran-2.6", "In FORTRAN, the direct method takes 1 s for 1000 points (§3).",
       takes_about(1, 1, "1 s"), "", kGroup, "Direct method, 1000 points, in FORTRAN", "1 s", true},
      {"time-1000-points", "1000 points take 0.8 s (§2b).", takes_about(0.8, 0.8, "0.8 s"), "",
       kGroup, "Complement method, 1000 points, in FORTRAN", "0.8 s", true,
       "which method he means, as he names none"},
      {"time-2.9-n2",
       "With two demands, the complement method reaches an error of 5 % in 0.1 s (§3).",
       no_more_than("the longest time", 0.1, "0.1 s"), kClockMayBeQuick, kGroup,
       "The same to an error of 5 %, two demands", "0.1 s", true, "which probabilities he tried"},
      {"time-2.9-n5",
       "With five demands and a probability of 0.9, the complement method reaches an error of 5 % "
       "in 0.6 s (§3).",
       no_more_than("the longest time", 0.6, "0.6 s"), kClockMayBeQuick, kGroup,
       "The same to an error of 5 %, five demands", "0.6 s", true,
       "whether his five demands were independent, which is the quickest case"},
      {"efficient-at-n15",
       "He tried to choose methods that would end in a realistic time with 10 to 15 demands too "
       "(§2, §2a).",
       untestable("it states an aim, and no result"),
       "For the program as it stood he claims only five. The times show how far off the aim was.",
       kGroup, "One probability with 10 to 15 demands", "only an aim"},
      {"three-equal-steps",
       "Drawing a point, finding the density's exponent, and taking the exponential take about the "
       "same time (§2a).",
       no_more_than("the longest of the three", 1, "the shortest"), "", kGroup,
       "The three steps of one point", "about equal", false, "how many demands are meant"},
      {"skip-gain", "Skipping tiny terms saves most time at correlations of 0.7 to 0.9 (§2a).",
       all_or_some("It holds if it saves more time at both 0.7 and 0.9 than at any of 0, 0.2 and "
                   "0.5, and partly if at one.",
                   [](double lead) { return lead > 0; }),
       "", kGroup, "Time saved by skipping tiny terms", "most at high r"},
      {"share-in-cdf", "The first program spent 90 % of its time finding probabilities (§2).",
       share_of_the_time(),
       "This was on another machine, the Razdan-3, for which we have no clock.", kGroup,
       "Share of the time spent on probabilities", "90 %", true},
      {"solve-algol", "Solving the example in ALGOL takes 20 minutes on average (§3).",
       takes_about(20, 20, "20 minutes"), "", kGroup, "Solving the example for p = 0.8, in ALGOL",
       "20 min", true, kHowHeSampled},
      {"solve-algol-hard",
       "In ALGOL it takes 30 to 35 minutes for p = 0.95, and for a high correlation (§3).",
       takes_about(30, 35, "30 to 35 minutes in both cases"),
       "",
       kGroup,
       "The same, for p = 0.95 or a high correlation",
       "30 to 35 min",
       true,
       kHowHeSampled,
       {"The same, for p = 0.95", "The same, for a correlation of ±0.9"}},
      {"solve-fortran", "Solving the example in FORTRAN takes about 5 minutes (§3).",
       takes_about(5, 5, "5 minutes"), "", kGroup, "Solving it for p = 0.8, in FORTRAN", "5 min",
       true, kHowHeSampled},
  };
}

std::vector<Claim> on_the_search() {
  constexpr Group kGroup = Group::search;
  return {
      {"simplex-limit",
       "Where the random demands do not matter, the search goes from corner to corner of the fixed "
       "constraints, and ends at the optimum (§3).",
       nearly_always("a run ends at the optimum, and a move ends at a corner,", 2), "", kGroup,
       "Where the search goes if the demands do not matter", "along the corners", false,
       "how far the search has to walk"},
      {"first-step",
       "From the start that he fed in to the first computed plan, the cost always changed by under "
       "1 % (§2c).",
       nearly_always("the change is under 1 %"), "", kGroup,
       "Change of the cost in the search's first step", "under 1 %", true,
       "his first plan, which he does not give: ours is (3, 3), and the claim needs one near the "
       "answer"},
      {"angle",
       "The number of iterations depends on the angle between the two demands' lines (§3).",
       at_least("the largest mean number over the least, for four angles,", kClose, 1.1), "",
       kGroup, "Iterations, as the angle between the demands varies", "they vary"},
      {"halving-beats-thirds",
       "In the search for the edge, halving the step needs fewer steps than dividing it by three "
       "(§2b).",
       all_or_some("It holds if a search by thirds tests more points than one by halves.",
                   [](double ratio) { return ratio > 1; }),
       "", kGroup, "Steps of a search by thirds, against halves", "more", false,
       "which of his two walks is meant"},
      {"recoveries-suffice",
       "His two remedies for a step outside the safe region let every run end normally (§2b).",
       nearly_always("a run stops by the paper's rules alone"), "", kGroup,
       "Runs that end normally", "all"},
      {"practical-size",
       "A model with five demands, 30 fixed constraints and 30 variables can be run (§2).",
       can_be_run(), "", kGroup, "Five demands, 30 constraints and 30 variables", "can be run",
       false, "whether time or memory is meant"},
      {"warm-start",
       "Each linear program differs little from the last, so a simplex method that starts from the "
       "last answer would be quicker (§3).",
       {"It holds if that saves a tenth of the simplex method's time, and partly if it saves any.",
        [](const std::vector<double>& f) { return graded(f[1] >= 0.1, f[1] > 0); }},
       "",
       kGroup,
       "A simplex method that starts from the last answer",
       "may save time"},
  };
}

}  // namespace

const std::vector<Claim>& claims() {
  static const std::vector<Claim> all = [] {
    std::vector<Claim> list;
    for (const auto& group : {on_the_optima(), on_error(), on_time(), on_the_search()})
      list.insert(list.end(), group.begin(), group.end());
    return list;
  }();
  return all;
}

}  // namespace deak72::benchmarks
