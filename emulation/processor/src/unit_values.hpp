// From a run's options to the emulator's arithmetic unit, and from a double to that unit's value.
#pragma once

#include "deak72/emulation/host_unit.hpp"
#include "deak72/emulation/units.hpp"
#include "processor/machine.hpp"

namespace deak72::processor {

template <class Work>
void with_unit(const Options& options, Work work) {
  if (options.ieee) return work.template operator()<emulation::Ieee>();
  emulation::with_rounding(options.rounding, [&]<emulation::Rounding rule>() {
    work.template operator()<emulation::CdcOnHost<rule>>();
  });
}

/// For a double that is a word already, and needs no rounding.
template <class Unit>
[[gnu::always_inline]] inline typename Unit::Value held(double word) {
  if constexpr (std::is_same_v<typename Unit::Value, double>) {
    return word;
  } else {
    return emulation::HostWord::of(word);
  }
}

inline emulation::HostWord in_register(double word) { return emulation::HostWord::of(word); }
inline emulation::HostWord in_register(emulation::HostWord word) { return word; }

}  // namespace deak72::processor
