// Runs each claim's readings for the two ends of its verdict, and finds what the kindest rests on
// by changing each assumption.
#include <algorithm>
#include <span>

#include "claims/evidence.hpp"

namespace deak72::benchmarks {
namespace {

/// Section 2b makes the error absolute, and a bound that holds "with high enough probability". His
/// own figures agree best on one deviation, and (2.7) gives three as its example.
constexpr std::array<std::pair<const char*, const char*>, 3> kFairMeanings{{
    {"absolute-1-sigma", "An error is one standard deviation."},
    {"absolute-2-sigma", "An error is two standard deviations."},
    {"absolute-3-sigma", "An error is three standard deviations."},
}};

/// A trial, in one meaning of error.
struct Attempt {
  const Trial* trial;
  std::optional<std::size_t> meaning;  ///< Among kFairMeanings, unless it is left as assumed.
  Assumed assumed{};                   ///< As it was used, so it knows what was read.
  Judgement judgement{};

  bool is_fair() const { return trial->kind != Trial::Kind::comparison; }
  Verdict verdict() const { return judgement.verdict; }
  std::string reading() const {
    return meaning ? trial->reading + " " + kFairMeanings[*meaning].second : trial->reading;
  }
  void run(const Claim& claim, Lab& lab, const Assumed& given) {
    assumed = given;
    if (meaning && !has_own_meaning(given))
      assumed = given.with(std::string("meaning-of-error=") + kFairMeanings[*meaning].first);
    judgement = judge(claim, trial->run(lab, assumed));
  }
  /// On a copy, since to ask counts as reading.
  static bool has_own_meaning(const Assumed& given) {
    return !Assumed(given).key({Scope::meaning}).empty();
  }
};

std::vector<Attempt> attempts_at(const std::vector<Trial>& trials, const Assumed& given) {
  std::vector<Attempt> attempts;
  for (const Trial& trial : trials) {
    if (trial.kind != Trial::Kind::in_each_meaning || Attempt::has_own_meaning(given)) {
      attempts.push_back({&trial, std::nullopt});
      continue;
    }
    for (std::size_t k = 0; k < kFairMeanings.size(); ++k) attempts.push_back({&trial, k});
  }
  return attempts;
}

/// Holds is kinder than partly, and that than fails.
bool is_kinder(Verdict a, Verdict b) { return b != Verdict::untestable && a < b; }

std::string turning_point(const Claim& claim, const std::vector<Attempt>& attempts) {
  bool by_trial = false;
  bool by_meaning = false;
  for (const Attempt& a : attempts) {
    for (const Attempt& b : attempts) {
      if (!a.is_fair() || !b.is_fair() || a.verdict() == b.verdict()) continue;
      by_meaning = by_meaning || a.trial == b.trial;
      by_trial = by_trial || a.meaning == b.meaning || !a.meaning || !b.meaning;
    }
  }
  const std::string meaning = "what he means by an error";
  if (by_trial) return claim.left_open + (by_meaning ? ", and " + meaning : "");
  return by_meaning ? meaning : "";
}

/// It moves the kindest attempt to the front.
Judgement both_ends(const Claim& claim, std::vector<Attempt>& attempts) {
  const Evidence ours = attempts.front().judgement.evidence;
  auto kindest = attempts.begin();
  Verdict strictest = kindest->verdict();
  for (auto attempt = attempts.begin(); attempt != attempts.end(); ++attempt) {
    if (!attempt->is_fair()) continue;
    if (is_kinder(attempt->verdict(), kindest->verdict())) kindest = attempt;
    if (is_kinder(strictest, attempt->verdict())) strictest = attempt->verdict();
  }
  std::rotate(attempts.begin(), kindest, kindest + 1);

  Judgement judgement = attempts.front().judgement;
  judgement.evidence.found = ours.found;
  judgement.evidence.found_in_cases = ours.found_in_cases;
  judgement.strictest = strictest;
  judgement.turns_on = turning_point(claim, attempts);
  for (const Attempt& attempt : attempts) {
    judgement.readings.push_back(
        {attempt.reading(), attempt.judgement.evidence.measured, attempt.verdict()});
  }
  return judgement;
}

/// It stops at the first that holds.
Judgement kindest_under(const Claim& claim, std::vector<Attempt> attempts, Lab& lab,
                        const Assumed& assumed) {
  std::optional<Judgement> best;
  for (Attempt& attempt : attempts) {
    if (!attempt.is_fair() || (best && !is_kinder(Verdict::holds, best->verdict))) continue;
    attempt.run(claim, lab, assumed);
    if (!best || is_kinder(attempt.verdict(), best->verdict)) best = attempt.judgement;
  }
  return best.value();
}

std::vector<Dependence> what_it_rests_on(const Claim& claim, const std::vector<Attempt>& attempts,
                                         Lab& lab, const Assumed& given) {
  const Verdict verdict = attempts.front().verdict();
  // A claim that holds goes on holding, unless the reading by which it holds is touched.
  const std::span deciding(attempts.begin(), verdict == Verdict::holds ? 1 : attempts.size());
  std::vector<Dependence> dependences;
  for (const Assumption& assumption : assumptions()) {
    if (std::ranges::none_of(deciding, [&](const Attempt& attempt) {
          return attempt.is_fair() && attempt.assumed.has_read(assumption.scope);
        }))
      continue;
    for (const Alternative& alternative : assumption.alternatives) {
      const Judgement varied =
          kindest_under(claim, attempts, lab, given.with(assumption, alternative));
      // A change that sampling alone could have made is not the assumption's doing.
      if (!could_be(claim, varied.evidence, verdict))
        dependences.push_back({assumption.id, alternative.id, varied.verdict});
    }
  }
  return dependences;
}

}  // namespace

std::vector<Judgement> judge_claims(Lab& lab, Group group,
                                    const std::function<void(const Judgement&)>& on_verdict) {
  const Assumed given = Assumed().with_each(lab.settings.assume);
  Experiments experiments = experiments_on_the_optima();
  for (const auto more : {experiments_on_error, experiments_on_time, experiments_on_solves,
                          experiments_on_the_search})
    experiments.merge(more());
  std::vector<Judgement> judgements;
  for (const Claim& claim : claims()) {
    if (claim.group != group || (!lab.settings.only.empty() && lab.settings.only != claim.id))
      continue;
    std::vector<Attempt> attempts = attempts_at(experiments.at(claim.id), given);
    for (Attempt& attempt : attempts) attempt.run(claim, lab, given);
    Judgement& judgement = judgements.emplace_back(both_ends(claim, attempts));
    on_verdict(judgement);
    judgement.dependences = what_it_rests_on(claim, attempts, lab, given);
  }
  return judgements;
}

}  // namespace deak72::benchmarks
