// For libFuzzer, by scripts/fuzz.sh: any bytes give an outcome or a ProgramError.
// The data cards follow the program's, after a card that has only $DATA.
#include <cstdint>
#include <sstream>

#include "fortran/run.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace deak72::fortran;
  std::istringstream deck(std::string(data, data + size));
  SourceFile file{"program.f", ""};
  std::string card;
  while (std::getline(deck, card) && card != "$DATA") file.text += card + '\n';

  const auto read_card = [&] {
    return std::getline(deck, card) ? std::optional(card) : std::nullopt;
  };
  const Options options{.ieee = size % 2 == 1, .cdc_hours = 1e-4, .max_seconds = 0.1};
  try {
    run({file}, options, {read_card, [](const std::string& /*line*/) {}});
  } catch (const ProgramError&) {
    return 0;
  }
  return 0;
}
