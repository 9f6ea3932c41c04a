// Runs the instructions on the emulator's words, and counts each as the clock's own operation.
#pragma once

#include "program.hpp"

namespace deak72::fortran {

/// It fills in all of the outcome but its words and notes.
Outcome execute(Program& program, const Options& options, const Devices& devices, Notes& notes);

}  // namespace deak72::fortran
