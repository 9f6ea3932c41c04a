// The 1972 program in the languages of its time. The files are carried, so no path to them is
// needed.
#pragma once

#include <map>
#include <string>

namespace deak72::benchmarks {

inline constexpr const char* kAlgolText = "deak72.alg";
inline constexpr const char* kFittedPatch = "fitted.patch";
/// For compilers whose library lacks RANF. The emulated machine has its own.
inline constexpr const char* kGeneratorCards = "90-ranf.f";

/// The files of legacy/algol and legacy/deck by their names, which give the order of the deck.
const std::map<std::string, std::string>& period_texts();

}  // namespace deak72::benchmarks
