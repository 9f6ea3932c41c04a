// From the bytes of a file, however it was saved, to UTF-8.
#include <fmt/format.h>
#include <boost/locale/utf.hpp>

#include <cerrno>
#include <cstring>
#include <fstream>

#include "read/gzip.hpp"
#include "read/text.hpp"

namespace deak72::modern {
namespace {

using namespace std::string_view_literals;
namespace utf = boost::locale::utf;

void append(std::string& text, utf::code_point code) {
  utf::utf_traits<char>::encode(code, std::back_inserter(text));
}

bool is_utf8(std::string_view text) {
  for (const auto* at = text.begin(); at != text.end();) {
    const utf::code_point code = utf::utf_traits<char>::decode(at, text.end());
    if (code == utf::illegal || code == utf::incomplete) return false;
  }
  return true;
}

std::string from_windows_1252(std::string_view bytes) {
  // Where it differs from Latin-1.
  constexpr std::u16string_view kFrom128 = u"€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ";
  std::string text;
  for (const unsigned char byte : bytes) {
    append(text, byte >= 128 && byte < 160 ? kFrom128[byte - 128] : byte);
  }
  return text;
}

template <class Unit>
std::string from_wide(std::string_view bytes, bool big_endian, const std::string& file_name) {
  std::basic_string<Unit> units(bytes.size() / sizeof(Unit), 0);
  for (std::size_t i = 0; i < units.size() * sizeof(Unit); ++i) {
    const std::size_t place = big_endian ? sizeof(Unit) - 1 - i % sizeof(Unit) : i % sizeof(Unit);
    units[i / sizeof(Unit)] |= static_cast<Unit>(static_cast<unsigned char>(bytes[i])) << 8 * place;
  }
  std::string text;
  for (auto at = units.begin(); at != units.end();) {
    const utf::code_point code = utf::utf_traits<Unit>::decode(at, units.end());
    if (code == utf::illegal || code == utf::incomplete || bytes.size() % sizeof(Unit) != 0) {
      throw InputError(file_name + ": it is not text, or is UTF-16 that is damaged or cut short");
    }
    append(text, code);
  }
  return text;
}

std::string to_utf8(std::string bytes, const std::string& name) {
  if (bytes.starts_with("\xff\xfe\0\0"sv)) return from_wide<char32_t>(bytes, false, name);
  if (bytes.starts_with("\0\0\xfe\xff"sv)) return from_wide<char32_t>(bytes, true, name);
  if (bytes.starts_with("\xff\xfe")) return from_wide<char16_t>(bytes, false, name);
  if (bytes.starts_with("\xfe\xff")) return from_wide<char16_t>(bytes, true, name);
  if (bytes.size() >= 2 && (bytes[0] == 0) != (bytes[1] == 0)) {
    return from_wide<char16_t>(bytes, bytes[0] == 0, name);
  }
  if (is_utf8(bytes)) return bytes;
  return from_windows_1252(std::string_view(bytes).substr(bytes.starts_with("\ufeff") ? 3 : 0));
}

}  // namespace

std::string decode_text(std::string bytes, const std::string& file_name) {
  if (is_gzip(bytes)) bytes = gunzip(bytes, file_name, kMaxFileBytes);
  if (bytes.starts_with("PK\3\4") || bytes.starts_with("\xd0\xcf\x11\xe0")) {
    throw InputError(file_name + ": it is a workbook or an archive, not text; save it as CSV");
  }
  if (is_gzip(bytes)) throw InputError(file_name + ": it is packed twice; unpack it once");
  for (const auto& [start, packer] :
       {std::pair{"BZh91AY"sv, "bzip2"}, {"\3757zXZ"sv, "xz"}, {"\x28\xb5\x2f\xfd"sv, "zstd"}}) {
    if (!bytes.starts_with(start)) continue;
    throw InputError(
        fmt::format("{}: it is compressed by {}; unpack it, or use gzip", file_name, packer));
  }
  std::string text = to_utf8(std::move(bytes), file_name);
  std::size_t marks = 0;
  while (text.compare(marks, 3, "\ufeff") == 0) marks += 3;
  text.erase(0, marks);
  // DOS ended a file with control-Z.
  while (text.ends_with('\x1a') || text.ends_with('\0')) text.pop_back();
  if (text.find('\0') != std::string::npos) throw InputError(file_name + ": it is not a text file");
  std::size_t kept = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '\r' && text[i + 1] == '\n') continue;
    text[kept++] = text[i] == '\r' ? '\n' : text[i];
  }
  text.resize(kept);
  return text;
}

std::string read_bytes(const std::filesystem::path& path) {
  const auto refuse = [&](const std::string& cause) {
    throw InputError(fmt::format("{}: {}", path.string(), cause));
  };
  const std::string too_large =
      fmt::format("it is larger than the limit of {} MiB", kMaxFileBytes >> 20);
  std::error_code no_size;
  if (std::filesystem::is_directory(path, no_size)) refuse("it is a folder, not a file");
  if (std::filesystem::file_size(path, no_size) > kMaxFileBytes && !no_size) refuse(too_large);
  std::ifstream file(path, std::ios::binary);
  if (!file) refuse(fmt::format("cannot open the file: {}", std::strerror(errno)));
  std::string bytes;
  for (std::string piece(1 << 16, 0); file;) {
    file.read(piece.data(), static_cast<std::streamsize>(piece.size()));
    bytes.append(piece, 0, file.gcount());
    if (bytes.size() > kMaxFileBytes) refuse(too_large);
  }
  if (file.bad()) refuse("cannot read the file");
  return bytes;
}

std::string read_text(const std::filesystem::path& path) {
  return decode_text(read_bytes(path), path.string());
}

}  // namespace deak72::modern
