#include <fmt/format.h>
#include <utf8proc.h>

#include "read/text.hpp"

namespace deak72::modern {
namespace {

/// Cuts one character off the text. A byte that is not UTF-8 is cut off alone, and gives -1.
utf8proc_int32_t take_character(std::string_view& text) {
  utf8proc_int32_t code = -1;
  const utf8proc_ssize_t length = utf8proc_iterate(
      reinterpret_cast<const utf8proc_uint8_t*>(text.data()), std::ssize(text), &code);
  text.remove_prefix(std::max<utf8proc_ssize_t>(length, 1));
  return code;
}

}  // namespace

std::size_t width_on_terminal(std::string_view text) {
  std::size_t width = 0;
  while (!text.empty()) {
    const utf8proc_int32_t code = take_character(text);
    width += code < 0 ? 1 : utf8proc_charwidth(code);
  }
  return width;
}

std::string printable(std::string_view text) {
  std::string shown;
  while (!text.empty()) {
    const char* const start = text.data();
    const utf8proc_int32_t code = take_character(text);
    const bool turns_the_line =
        (code >= 0x202a && code <= 0x202e) || (code >= 0x2066 && code <= 0x2069);
    if (code < 0) {
      shown += fmt::format("\\x{:02x}", static_cast<unsigned char>(*start));
    } else if (is_space(*start)) {
      shown += ' ';
    } else if (code < ' ' || (code >= 0x7f && code < 0xa0)) {
      shown += fmt::format("\\x{:02x}", code);
    } else if (turns_the_line) {
      shown += fmt::format("\\u{:04x}", code);
    } else {
      shown.append(start, text.data());
    }
  }
  return shown;
}

}  // namespace deak72::modern
