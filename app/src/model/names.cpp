#include "model/names.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "deak72/modern/read.hpp"
#include "present/table.hpp"

namespace deak72::app {
namespace {

bool is_beyond_ascii(char byte) { return static_cast<unsigned char>(byte) >= 0x80; }

}  // namespace

void Names::add(const std::string& name) {
  if (std::ranges::none_of(name, is_beyond_ascii)) return;
  const std::string html = benchmarks::escape_html(modern::printable(name));
  names_.insert(html);
  lengths_.insert(html.size());
}

std::size_t Names::length_at(std::string_view html, std::size_t at) const {
  // Letters that are joined in writing must not be parted, so a name inside a word is left alone.
  if (at > 0 && is_beyond_ascii(html[at - 1])) return 0;
  for (const std::size_t length : lengths_) {
    const std::size_t end = at + length;
    if (end > html.size() || (end < html.size() && is_beyond_ascii(html[end]))) continue;
    if (names_.contains(html.substr(at, length))) return length;
  }
  return 0;
}

std::string Names::set_apart_in(const std::string& html) const {
  std::string marked;
  for (std::size_t at = 0; at < html.size();) {
    if (const std::size_t length = length_at(html, at); length > 0) {
      marked += fmt::format("<bdi>{}</bdi>", html.substr(at, length));
      at += length;
    } else {
      marked += html[at++];
    }
  }
  return marked;
}

}  // namespace deak72::app
