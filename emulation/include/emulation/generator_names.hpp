#pragma once

#include <array>
#include <utility>

#include "deak72/emulation/generator.hpp"

namespace deak72::emulation {

/// Every generator, by the name that flags and tables give it.
inline constexpr std::array<std::pair<const char*, GeneratorKind>, 5> kGeneratorNames{{
    {"cdc", GeneratorKind::cdc},
    {"one-word", GeneratorKind::one_word},
    {"algorithm-266", GeneratorKind::algorithm_266},
    {"randu", GeneratorKind::randu},
    {"modern", GeneratorKind::modern},
}};

}  // namespace deak72::emulation
