// The parts of an account that tell how a program of 1972 did. Each is silent on one that did not
// run.
#pragma once

#include <span>

#include "model/account.hpp"
#include "model/figures.hpp"

namespace deak72::app {

/// Where its runs start, and how much there is to save from there.
void tell_start(Account& account, const modern::Model& model, const Answer& answer);

/// What it saved and how far from p it ended; and if it is off, why and what to try.
void tell_diagnosis(Account& account, const modern::Model& model, const Answer& answer,
                    const std::string& passage);

/// The 1972 time by routine.
void tell_profiles(Account& account, std::span<const Answer> answers);

}  // namespace deak72::app
