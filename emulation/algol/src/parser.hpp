// From the text of a program to its tree.
#pragma once

#include <deque>

#include "syntax.hpp"

namespace deak72::algol {

/// The file's lines are added to the cards, into which the tree points. Throws ProgramError.
/// The tree's depth is limited, so a later stage may walk it by recursion.
Statement parse(const processor::SourceFile& file, std::deque<Card>& cards,
                processor::Notes& notes);

}  // namespace deak72::algol
