#pragma once

#include <string>
#include <string_view>

namespace deak72::modern {

inline bool is_gzip(std::string_view bytes) { return bytes.starts_with("\x1f\x8b"); }

/// Refuses a file that unpacks to more than `limit` bytes, without holding more than that.
std::string gunzip(std::string_view bytes, const std::string& file_name, std::size_t limit);

}  // namespace deak72::modern
