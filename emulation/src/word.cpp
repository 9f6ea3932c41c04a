#include "deak72/emulation/word.hpp"

#include <array>

namespace deak72::emulation {
namespace {

struct FaultText {
  const char* name;
  const char* message;
};

const FaultText& text_of(Fault fault) {
  static constexpr std::array<FaultText, 4> kTexts{{
      {"exponent", "exponent fault: the result is too large for the 48-bit word"},
      {"divide", "divide fault: the divisor is zero"},
      {"argument", "argument fault: the argument is outside the function's domain"},
      {"integer", "integer fault: the value does not fit a 24-bit word"},
  }};
  return kTexts.at(static_cast<std::size_t>(fault));
}

}  // namespace

MachineFault::MachineFault(Fault fault)
    : std::runtime_error(text_of(fault).message), fault_(fault) {}

const char* MachineFault::name() const { return text_of(fault_).name; }

void raise(Fault fault) { throw MachineFault(fault); }

Word Word::from_bits(std::uint64_t bits) {
  if (bits > kWordMask) throw std::invalid_argument("a word has only 48 bits");
  const Word word(static_cast<std::int64_t>(bits << 16) >> 16);
  if (word.is_zero()) return word;
  if (word.fraction() >> (kFractionBits - 1) == 0) {
    throw std::invalid_argument("the word is not normalised: its fraction is below 1/2");
  }
  if (word.magnitude() >> kFractionBits == 01777) {
    throw std::invalid_argument("the exponent field 1777 is not used: exponent 0 is 2000");
  }
  return word;
}

}  // namespace deak72::emulation
