#include "cdf/case_lines.hpp"

#include <fmt/format.h>

#include "deak72/modern/read.hpp"
#include "input_lines.hpp"
#include "terminal.hpp"

namespace deak72::app {
namespace {

using modern::InputError;

struct LineReader {
  ExitCode answer_line(std::string_view line, const std::string& source, std::size_t number) const {
    if (line.find_first_not_of(" \t\r") == std::string_view::npos) return kAnswered;
    try {
      return answer(line, fmt::format("{}, line {}: ", source, number));
    } catch (const std::invalid_argument& error) {
      json ? print_json({{"refused", error.what()}}) : fmt::print("refused: {}\n", error.what());
      print_error(fmt::format("{}, line {}: {}", source, number, error.what()));
      flush_output();
      return kBadInput;
    }
  }

  bool json;
  const LineAnswerer& answer;
};

ExitCode answer_text(const LineReader& reader, std::string_view text, const std::string& source) {
  if (text.find_first_not_of(" \t\n") == std::string_view::npos)
    throw InputError(source + ": it has no cases");
  // One object that an editor has spread over several lines.
  if (text.starts_with("{\n") && Json::accept(text)) return reader.answer_line(text, source, 1);
  ExitCode worst = kAnswered;
  for (std::size_t number = 1; !text.empty(); ++number) {
    const std::string_view line = text.substr(0, text.find('\n'));
    worst = std::max(worst, reader.answer_line(line, source, number));
    text.remove_prefix(std::min(text.size(), line.size() + 1));
  }
  return worst;
}

ExitCode answer_standard_input(const LineReader& reader, const std::string& encoding) {
  ExitCode worst = kAnswered;
  InputLines lines(encoding);
  for (std::size_t number = 1; const std::optional<std::string> line = lines.next(); ++number) {
    worst = std::max(worst, reader.answer_line(*line, "standard input", number));
  }
  return worst;
}

}  // namespace

ExitCode answer_lines(const NormalArguments& arguments, bool json, const LineAnswerer& answer) {
  const LineReader reader{json, answer};
  const std::string& file = arguments.file;
  return file == "-" ? answer_standard_input(reader, arguments.encoding)
                     : answer_text(reader, modern::read_text(file, arguments.encoding), file);
}

}  // namespace deak72::app
