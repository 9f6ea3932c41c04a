#include "read/slips.hpp"

#include <algorithm>

namespace deak72::modern {
namespace {

bool differ_in_a_month(const std::string& a, const std::string& b) {
  const auto swaps = [&](const char* one, const char* other) {
    return (a.find(one) < a.size() && b.find(other) < b.size()) ||
           (a.find(other) < a.size() && b.find(one) < b.size());
  };
  return swaps("jan", "jun") || swaps("jun", "jul") || swaps("mar", "may");
}

/// For words one edit apart. True words mostly differ at an end, as gold and sold or wine and wind
/// do, or are short, as lift and left are.
bool is_close(const std::string& a, const std::string& b) {
  constexpr std::string_view kKeys = "qwertyuiop asdfghjkl zxcvbnm";
  const auto [in_a, in_b] = std::ranges::mismatch(a, b);
  if (in_a == a.begin()) return false;
  if (a.size() != b.size()) return std::max(a.size(), b.size()) >= 5;
  if (in_a + 1 == a.end()) return false;
  return a.size() >= 6 || kKeys.find(std::string{*in_a, *in_b}) < kKeys.size() ||
         kKeys.find(std::string{*in_b, *in_a}) < kKeys.size();
}

}  // namespace

Spelling::Spelling(std::string_view name) {
  const auto is_lower = [](char c) { return c >= 'a' && c <= 'z'; };
  const auto is_letter = [&](char c) { return is_lower(c) || (c & 0x80) != 0; };
  const std::string lower = ' ' + lower_case(name);
  for (std::size_t i = 1; i < lower.size(); ++i) {
    const char c = lower[i];
    const char before = lower[i - 1];
    if (is_digit(c)) {
      // x_1_12 is not x_11_2.
      if (!is_digit(before) && !numbers.empty() && !is_letter(before)) look += ',';
      numbers.append(is_digit(before) ? "" : ",").push_back(c);
    } else if (is_letter(c)) {
      const bool is_camel_hump = i > 1 && name[i - 1] != c && is_lower(name[i - 2]);
      if (!is_letter(before) || is_camel_hump) words.emplace_back();
      // A letter of several bytes counts once, by its last.
      if ((c & 0xc0) != 0xc0) words.back() += c;
    }
    if (std::string_view("_.,()[] ").find(c) == std::string_view::npos)
      look += c == 'l' ? '1' : c == 'o' ? '0' : c;
  }
}

bool has_slip_in_a_word(const Spelling& one, const Spelling& other, Likeness needed) {
  constexpr std::size_t kLongestWord = 64;
  if (one.words.size() != other.words.size()) return false;
  const auto [a, b] = std::ranges::mismatch(one.words, other.words);
  if (a == one.words.end() || !std::equal(a + 1, one.words.end(), b + 1)) return false;
  const std::size_t length = std::max(a->size(), b->size());
  if (length > kLongestWord || differ_in_a_month(*a, *b)) return false;
  const std::size_t edits = edit_distance(*a, *b);
  // Short words are often one letter apart by chance, but seldom one swap.
  if (edits == 1 && std::ranges::is_permutation(*a, *b)) return length >= 3;
  if (edits == 1 && needed == Likeness::close) return length >= 4 && is_close(*a, *b);
  const bool ends_alike = a->front() == b->front() && a->back() == b->back();
  if (edits == 1) return length >= (ends_alike ? 3 : 4);
  return needed == Likeness::two_letters && edits == 2 && length >= 6 && (*a)[0] == (*b)[0];
}

}  // namespace deak72::modern
