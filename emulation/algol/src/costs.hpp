// The assumed work of the run-time system, in the cost table's own operations. The steps are those
// of a textbook's system, Randell and Russell's, and not of CDC's. The counts are ours. They were
// fixed before any program was timed, and nothing here is fitted to a known time.
#pragma once

#include "algol/run.hpp"
#include "processor/library_times.hpp"

namespace deak72::algol::costs {

/// So many 24-bit loads, stores or adds, and so many jumps or index instructions.
constexpr Tally steps(unsigned integers, unsigned jumps = 0) {
  return operations({{Operation::integer, integers}, {Operation::jump, jumps}});
}
inline constexpr Tally kCall = operations({{Operation::call, 1}});

/// It links the block, enters it in the display, advances the stack, and tests for room.
inline constexpr Tally kBlockEntry = steps(6, 1);
inline constexpr Tally kBlockExit = steps(2);

/// The display is set anew from the static chain: a load, a store and a test for each block.
constexpr Tally display(int depth) { return static_cast<unsigned>(depth) * steps(2, 1); }
/// A variable of an enclosing procedure needs an index register from the display.
inline constexpr Tally kOuterAccess = steps(0, 1);

/// Beside the table's call: a block's entry, and the return address.
inline constexpr Tally kProcedureEntry = kBlockEntry + steps(2);
inline constexpr Tally kProcedureExit = kBlockExit + steps(2, 1);
/// Two words are copied to the new frame, and their kind is tested.
inline constexpr Tally kParameter = steps(4, 1);

/// Each use of a formal called by name fetches its two words, and tests their kind and type.
inline constexpr Tally kNameUse = steps(4, 2) + operations({{Operation::load, 1}});
inline constexpr Tally kNameAssignment = steps(2, 1) + operations({{Operation::store, 1}});
/// A thunk is called, and the display is set for it and then set back.
constexpr Tally thunk(int depth) { return kCall + 2 * display(depth); }

/// A jump out of a block fetches the label's frame and the top of its stack.
inline constexpr Tally kGoTo = steps(4, 1);

/// It builds an array's descriptor, with a length and a stride for each pair of bounds.
constexpr Tally array_declaration(unsigned rank) {
  return kCall + steps(6, 1) + rank * (steps(6, 1) + operations({{Operation::short_multiply, 1}}));
}
inline constexpr Tally kElementCleared = operations({{Operation::store, 1}, {Operation::jump, 1}});
inline constexpr Tally kElementCopied = operations({{Operation::load, 1}}) + kElementCleared;

/// Beside the table's subscript: the descriptor is fetched, and each index is held to both bounds.
constexpr Tally bound_checks(unsigned rank) { return steps(1) + rank * steps(3, 2); }
/// Of each index beyond the table's three.
inline constexpr Tally kFurtherIndex = steps(1) + operations({{Operation::short_multiply, 1}});
/// The constant of i + 1 is added, since the sum must be checked.
inline constexpr Tally kIndexShift = steps(1);

/// Of a value whose type is known only at run time.
inline constexpr Tally kTypeTest = steps(1, 1);
/// From integer to real or back, as FORTRAN's conversions count.
inline constexpr Tally kConversion = steps(2, 1) + operations({{Operation::shift, 2}});

}  // namespace deak72::algol::costs
