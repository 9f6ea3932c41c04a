#include <fmt/format.h>

#include <string>

#include "commands.hpp"
#include "emulation/text.hpp"
#include "input_lines.hpp"
#include "terminal.hpp"

namespace deak72::app {
namespace {

void print_word(emulation::Word word, std::string exact, bool underflow, bool json) {
  const std::string octal = to_octal(word);
  const int exponent = word.is_zero() ? 0 : word.exponent();
  const std::string fraction = fmt::format("{:012o}", word.fraction());
  if (json) {
    // Without the dots, any reader of decimals takes it.
    if (const std::size_t dots = exact.find("..."); dots != std::string::npos) exact.erase(dots, 3);
    print_json({{"octal", octal},
                {"value", to_double(word)},
                {"sign", word.negative() ? 1 : 0},
                {"exponent", exponent},
                {"fraction", fraction},
                {"underflow", underflow},
                {"exact", exact}});
    return;
  }
  fmt::print("octal     {} {} {} {}\n", octal.substr(0, 4), octal.substr(4, 4), octal.substr(8, 4),
             octal.substr(12));
  fmt::print("value     {}{}\n", to_decimal(word), underflow ? " (after an underflow)" : "");
  fmt::print("exact     {}\n", exact);
  fmt::print("sign      {}\n", word.negative() ? "1: the whole word is complemented" : "0");
  fmt::print("exponent  {} (field {:04o})\n", exponent,
             word.magnitude() >> emulation::kFractionBits);
  fmt::print("fraction  0.{} octal\n", fraction);
}

ExitCode show(const std::string& expression, emulation::Rounding rounding, bool json) {
  try {
    const emulation::Stopwatch stopwatch;
    const emulation::Word word = evaluate(expression, rounding);
    const bool underflow = stopwatch.total()[emulation::Operation::underflow] > 0;
    print_word(word, exact_decimal(expression, rounding), underflow, json);
    return kAnswered;
  } catch (const emulation::MachineFault& fault) {
    if (json) {
      print_json({{"fault", fault.name()}});
    } else {
      fmt::print("{}\n", fault.what());
    }
    return kNoAnswer;
  }
}

}  // namespace

ExitCode word(const WordArguments& arguments, const CommonArguments& common) {
  if (arguments.expression != "-")
    return show(arguments.expression, arguments.rounding, common.json);
  ExitCode worst = kAnswered;
  InputLines lines(arguments.encoding);
  for (int number = 1; const std::optional<std::string> line = lines.next(); ++number) {
    if (line->find_first_not_of(" \t") == std::string::npos) continue;
    try {
      worst = std::max(worst, show(*line, arguments.rounding, common.json));
    } catch (const std::invalid_argument& error) {
      if (common.json) print_json({{"refused", error.what()}});
      print_error(fmt::format("line {}: {}", number, error.what()));
      worst = kBadInput;
    }
    if (!common.json) fmt::print("\n");
    flush_output();
  }
  return worst;
}

}  // namespace deak72::app
