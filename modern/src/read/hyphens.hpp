// Is flow-a a name, or flow minus a?
//
// It is one name if it has been declared, as by a bound in an LP file. It is a subtraction if each
// part is a name that also stands alone; in a sum with no blanks around its signs and no name
// twice, a part may also be a number or a symbol such as x or s1. If it is both or neither, it is
// refused.
#pragma once

#include <unordered_set>

#include "read/text.hpp"

namespace deak72::modern {

using NameSet = std::unordered_set<std::string_view>;

/// The first word that the rule does not decide. `known` has names that the texts need not show,
/// with or without hyphens. `marks` are the characters that end a name, besides blanks.
std::optional<std::string_view> find_doubtful_hyphen(const std::vector<std::string_view>& texts,
                                                     NameSet known, std::string_view marks);

/// Of the name that starts the text. A hyphen between brackets is part of it.
std::size_t name_length(std::string_view text, std::string_view marks);

/// Of that name with all that hyphens join to it.
std::size_t hyphenated_length(std::string_view text, std::string_view marks);

}  // namespace deak72::modern
