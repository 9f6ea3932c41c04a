#include "read/gzip.hpp"

#include <fmt/format.h>
#define ZLIB_CONST
#include <zlib.h>

#include <algorithm>
#include <memory>

#include "deak72/modern/types.hpp"

namespace deak72::modern {

std::string gunzip(std::string_view bytes, const std::string& file_name, std::size_t limit) {
  const auto refuse = [&](const std::string& cause) {
    throw InputError(fmt::format("{}: {}", file_name, cause));
  };
  constexpr int kWithGzipHeader = 16;
  z_stream stream{};
  if (inflateInit2(&stream, MAX_WBITS + kWithGzipHeader) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, decltype(&inflateEnd)> closer(&stream, inflateEnd);

  std::string text;
  for (std::string piece(1 << 16, 0);;) {
    const std::size_t offered = std::min(bytes.size(), piece.size());
    stream.next_in = reinterpret_cast<const Bytef*>(bytes.data());
    stream.avail_in = static_cast<uInt>(offered);
    stream.next_out = reinterpret_cast<Bytef*>(piece.data());
    stream.avail_out = static_cast<uInt>(piece.size());
    const int status = inflate(&stream, Z_NO_FLUSH);
    if (status == Z_MEM_ERROR) throw std::bad_alloc();
    if (status == Z_BUF_ERROR) refuse("the gzip file is truncated");
    if (status != Z_OK && status != Z_STREAM_END)
      refuse(fmt::format("the gzip file is damaged: {}", stream.msg ? stream.msg : "bad data"));
    bytes.remove_prefix(offered - stream.avail_in);
    const std::size_t made = piece.size() - stream.avail_out;
    if (text.size() + made > limit)
      refuse(fmt::format("unpacked, it is larger than the limit of {} MiB", limit >> 20));
    text.append(piece, 0, made);
    if (status != Z_STREAM_END) continue;
    // Packed files may be joined end to end, and padded with zeros.
    bytes.remove_prefix(std::min(bytes.find_first_not_of('\0'), bytes.size()));
    if (bytes.empty()) return text;
    inflateReset(&stream);
  }
}

}  // namespace deak72::modern
