#include "deak72/emulation/cost.hpp"

namespace deak72::emulation {
namespace {

constexpr Time between(double low, double high) { return {low, (low + high) / 2, high}; }

// Instruction times in microseconds. Only FAD is documented for the 3300; the rest are assumed
// from the 3200. Nothing here is fitted to the times that the emulator is used to test.
// The floating-point unit was an option (documented, second-hand), and is assumed to be there.
constexpr double kShortWord = 2.5;  // a 24-bit load, store or add; a call
constexpr double kLongWord = 3.8;
constexpr Time kJump = between(1.3, 1.9);  // also an index instruction
constexpr Time kShift = between(1.3, 2.7);
constexpr Time kShortMultiply = between(7.8, 11);
constexpr double kShortDivide = 11.25;

// What a compiler adds runs from the best code, with everything in index registers, to the
// plainest, which works each address out anew.
constexpr double kPlainSubscript = kShortWord + kShift.high + kJump.high;
constexpr double kPlainDoubleSubscript = kPlainSubscript + kShortMultiply.high + kShortWord;
constexpr double kPlainTripleSubscript = kPlainDoubleSubscript + kShortMultiply.high + kShortWord;
constexpr double kPlainLoopPass = 4 * kShortWord + kJump.high;
constexpr double kPlainCall = kShortWord + kJump.high + (6 + 4) * kShortWord;

}  // namespace

const std::array<Cost, kOperationKinds>& cost_table() {
  static constexpr std::array<Cost, kOperationKinds> kTable{{
      {"floating add", between(6, 6), "documented"},
      {"floating multiply", between(14, 18), "assumed, from the 3200"},
      {"floating divide", between(19, 20), "assumed, from the 3200"},
      {"48-bit load", between(kLongWord, kLongWord), "assumed, from the 3200"},
      {"48-bit store", between(kLongWord, kLongWord), "assumed, from the 3200"},
      {"24-bit load, store or add", between(kShortWord, kShortWord), "assumed, from the 3200"},
      {"48-bit integer multiply", between(16, 21), "assumed, from the 3200"},
      {"shift", kShift, "assumed, from the 3200"},
      {"jump", kJump, "assumed, from the 3200"},
      {"subscript", between(kJump.low, kPlainSubscript),
       "assumed: one index instruction, up to load, shift and index"},
      {"double subscript", between(kJump.low, kPlainDoubleSubscript),
       "assumed: the same, up to a multiply and an add more"},
      {"loop pass", between(2 * kJump.low, kPlainLoopPass),
       "assumed: index and jump, up to load, add, store, subtract and jump"},
      {"call", between(kShortWord + kJump.low, kPlainCall),
       "assumed: call and return, up to saving three index registers and passing two addresses"},
      {"underflow", {}, "assumed: an event that takes no time"},
      {"24-bit multiply", kShortMultiply, "assumed, from the 3200"},
      {"24-bit divide", between(kShortDivide, kShortDivide), "assumed, from the 3200"},
      {"triple subscript", between(kJump.low, kPlainTripleSubscript),
       "assumed: as a double subscript, up to a multiply and an add more"},
  }};
  return kTable;
}

Time seconds(const Tally& tally) {
  Time microseconds;
  for (std::size_t kind = 0; kind < kOperationKinds; ++kind) {
    microseconds =
        microseconds + cost_table()[kind].microseconds * static_cast<double>(tally.counts[kind]);
  }
  return microseconds * 1e-6;
}

}  // namespace deak72::emulation
