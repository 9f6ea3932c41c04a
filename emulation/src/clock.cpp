#include "deak72/emulation/clock.hpp"

#include <utility>

namespace deak72::emulation {

Tally Reading::total() const {
  Tally sum;
  for (const Tally& tally : by_routine) {
    for (std::size_t kind = 0; kind < kOperationKinds; ++kind) {
      sum.counts[kind] += tally.counts[kind];
    }
  }
  return sum;
}

Rehearsal::~Rehearsal() {
  Tally& tally = detail::counters.reading.by_routine[routine_];
  for (std::size_t kind = 0; kind < kOperationKinds; ++kind) {
    tally.counts[kind] += uses_ * cost_.counts[kind];
  }
}

Rehearsal::Aside::Aside(std::size_t routine, Tally& cost)
    : account_(routine), tally_(detail::counters.reading.by_routine[routine]), cost_(cost) {
  cost_ = std::exchange(tally_, {});
}

Rehearsal::Aside::~Aside() { std::swap(tally_, cost_); }

Reading Stopwatch::elapsed() const {
  Reading now = detail::counters.reading;
  for (std::size_t routine = 0; routine < kMaxRoutines; ++routine) {
    for (std::size_t kind = 0; kind < kOperationKinds; ++kind) {
      now.by_routine[routine].counts[kind] -= start_.by_routine[routine].counts[kind];
    }
  }
  return now;
}

Tally Stopwatch::total() const {
  Tally now = detail::counters.reading.total();
  for (std::size_t kind = 0; kind < kOperationKinds; ++kind) {
    now.counts[kind] -= start_total_.counts[kind];
  }
  return now;
}

}  // namespace deak72::emulation
