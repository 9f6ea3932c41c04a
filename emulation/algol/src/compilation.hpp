// What the stages of the compiler share.
#pragma once

#include <deque>
#include <map>

#include "processor/faults.hpp"
#include "scopes.hpp"
#include "transput.hpp"

namespace deak72::algol {

/// A standard procedure that is passed as a parameter needs a body, which calls it.
struct StandardBody {
  ProcedureDeclaration declaration;
  Frame* frame = nullptr;
};

struct Compilation {
  Frame& new_frame(Frame* outer, const std::string& name, Kind kind) {
    return frames.emplace_back(program, stack, outer, name, kind);
  }

  Program& program;
  Stack& stack;
  Transput& transput;
  Assembler code{program};
  Faults faults;
  std::deque<Frame> frames;  ///< The program's is the first.
  std::map<std::string_view, StandardBody> standard_bodies;
  Assembler::Label next_own_arrays = code.new_label();
};

}  // namespace deak72::algol
