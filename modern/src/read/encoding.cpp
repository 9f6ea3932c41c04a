// From the bytes of a file to UTF-8.
#include <fmt/format.h>
#include <iconv.h>

#include <cerrno>
#include <cstdint>
#include <cstring>
#include <fstream>
#include <memory>

#include "read/gzip.hpp"
#include "read/text.hpp"

namespace deak72::modern {
namespace {

using namespace std::string_view_literals;

/// A byte that does not decode becomes U+FFFD. There is no result if that cannot be done.
std::optional<std::string> to_utf8(std::string bytes, const std::string& encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding.c_str());
  if (reinterpret_cast<std::intptr_t>(converter) == -1) {
    throw InputError(
        fmt::format("the encoding {} is unknown; `iconv -l` lists them", in_quotes(encoding)));
  }
  const std::unique_ptr<void, decltype(&iconv_close)> closer(converter, iconv_close);
  // Zero bytes belong to characters of several bytes, and to skip one would garble all the rest.
  const bool can_skip = bytes.find('\0') >= bytes.find_last_not_of('\0');
  std::string text;
  text.reserve(bytes.size());
  char* from = bytes.data();
  std::string piece(1 << 16, 0);
  for (std::size_t left = bytes.size(); left > 0;) {
    char* to = piece.data();
    std::size_t room = piece.size();
    const bool is_stuck = iconv(converter, &from, &left, &to, &room) == SIZE_MAX && errno != E2BIG;
    text.append(piece.data(), to);
    if (!is_stuck) continue;
    if (!can_skip) return {};
    text += "\ufffd";
    ++from;
    --left;
  }
  return text;
}

}  // namespace

std::string advice_on_encoding(std::string_view example) {
  return fmt::format(
      "Save it as UTF-8, or name its encoding: such as encoding = \"{0}\" at the top of a model "
      "that names the file, or --encoding {0} for a file on the command line",
      example);
}

std::string decode_text(std::string bytes, const std::string& file_name,
                        const std::string& encoding) {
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
  const std::string name = encoding.empty() ? "UTF-8" : encoding;
  const char* const example = bytes.starts_with('\0') ? "UTF-16BE" : "UTF-16";
  const auto refusal = [&] {
    return InputError(fmt::format("{}: it is not a text file in {}. {}", file_name, printable(name),
                                  advice_on_encoding(example)));
  };
  std::optional<std::string> decoded = to_utf8(std::move(bytes), name);
  if (!decoded) throw refusal();
  std::string text = std::move(*decoded);
  std::size_t marks = 0;
  while (text.compare(marks, 3, "\ufeff") == 0) marks += 3;
  text.erase(0, marks);
  // DOS ended a file with control-Z.
  while (text.ends_with('\x1a') || text.ends_with('\0')) text.pop_back();
  if (text.find('\0') != std::string::npos) throw refusal();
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

std::string read_text(const std::filesystem::path& path, const std::string& encoding) {
  return decode_text(read_bytes(path), path.string(), encoding);
}

}  // namespace deak72::modern
