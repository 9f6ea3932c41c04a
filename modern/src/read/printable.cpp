#include <fmt/format.h>
#include <boost/locale/utf.hpp>

#include "read/text.hpp"

namespace deak72::modern {

std::string printable(std::string_view text) {
  namespace utf = boost::locale::utf;
  std::string shown;
  for (const auto* at = text.begin(); at != text.end();) {
    const auto* const start = at;
    const utf::code_point code = utf::utf_traits<char>::decode(at, text.end());
    const bool turns_the_line =
        (code >= 0x202a && code <= 0x202e) || (code >= 0x2066 && code <= 0x2069);
    if (code == utf::illegal || code == utf::incomplete) {
      shown += fmt::format("\\x{:02x}", static_cast<unsigned char>(*start));
      at = start + 1;
    } else if (is_space(*start)) {
      shown += ' ';
    } else if (code < ' ' || (code >= 0x7f && code < 0xa0)) {
      shown += fmt::format("\\x{:02x}", code);
    } else if (turns_the_line) {
      shown += fmt::format("\\u{:04x}", code);
    } else {
      shown.append(start, at);
    }
  }
  return shown;
}

}  // namespace deak72::modern
