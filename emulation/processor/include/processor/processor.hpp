// Runs the instructions on the emulator's words, and counts each as the clock's own operation.
#pragma once

#include "processor/runtime.hpp"

namespace deak72::processor {

/// It fills in all of the outcome but its notes, to which the language may yet add.
Outcome execute(Runtime& runtime);

}  // namespace deak72::processor
