// For libFuzzer, by scripts/fuzz.sh: in any language, any bytes give an outcome or a ProgramError.
// The data cards follow the program's, after a card that has only $DATA.
#pragma once

#include <sstream>

#include "processor/machine.hpp"

namespace deak72::processor {

template <class Run>
void fuzz(Run run, const std::string& bytes) {
  std::istringstream deck(bytes);
  SourceFile file{"program", ""};
  std::string card;
  while (std::getline(deck, card) && card != "$DATA") file.text += card + '\n';

  const auto read_card = [&] {
    return std::getline(deck, card) ? std::optional(card) : std::nullopt;
  };
  const Options options{.ieee = bytes.size() % 2 == 1, .cdc_hours = 1e-4, .max_seconds = 0.1};
  try {
    run({file}, options, {read_card, [](const std::string& /*line*/) {}});
  } catch (const ProgramError&) {
    return;
  }
}

}  // namespace deak72::processor
