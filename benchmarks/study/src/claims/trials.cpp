// Runs a claim's experiment under each reconstruction, and finds what its verdict rests on by
// changing each assumption.
#include "claims/evidence.hpp"

namespace deak72::benchmarks {
namespace {

const Experiment& experiment_of(const Claim& claim) {
  static const Experiments all = [] {
    Experiments experiments;
    for (const auto more : {experiments_on_the_optima, experiments_on_error, experiments_on_time,
                            experiments_on_solves, experiments_on_the_search})
      experiments.merge(more());
    return experiments;
  }();
  return all.at(claim.id);
}

}  // namespace

Trial try_claim(const Claim& claim, Lab& lab, const std::vector<std::string>& changes) {
  const Assumed used = Assumed().with_each(changes);
  Evidence evidence = experiment_of(claim)(lab, used);
  if (const std::string conditions = conditions_of(used); !conditions.empty())
    evidence.measured += " " + conditions;
  return {judge(claim, std::move(evidence)), used};
}

Judgement judge_claim(const Claim& claim, Lab& lab,
                      const std::function<void(const Judgement&)>& on_verdict) {
  const auto [reading, used] = try_claim(claim, lab, lab.both[0].assumed.changes());
  Judgement judgement{&claim,
                      {reading, try_claim(claim, lab, lab.both[1].assumed.changes()).reading}};
  if (on_verdict) on_verdict(judgement);
  if (reading.verdict == Verdict::untestable) return judgement;
  for (const Assumption& assumption : assumptions()) {
    if (!used.has_read(assumption.scope)) continue;
    for (const Alternative& alternative : assumption.alternatives) {
      const Assumed other = used.with(assumption.id + "=" + alternative.id);
      const Reading varied = try_claim(claim, lab, other.changes()).reading;
      // A change that sampling alone could have made is not the assumption's doing.
      if (!could_be(claim, varied.evidence, reading.verdict))
        judgement.dependences.push_back({assumption.id, alternative.id, varied.verdict});
    }
  }
  return judgement;
}

}  // namespace deak72::benchmarks
