#include "read/likeness.hpp"

#include <algorithm>

#include "read/text.hpp"

namespace deak72::modern {
namespace {

using Word = std::u32string_view;

bool is_upper(char c) { return c >= 'A' && c <= 'Z'; }
bool is_lower(char c) { return c >= 'a' && c <= 'z'; }

/// What is left of two words without their common start and end.
struct Difference {
  Difference(Word first, Word second) : a(first), b(second) {
    start = std::mismatch(a.begin(), a.end(), b.begin(), b.end()).first - a.begin();
    a.remove_prefix(start);
    b.remove_prefix(start);
    end = std::mismatch(a.rbegin(), a.rend(), b.rbegin(), b.rend()).first - a.rbegin();
    a.remove_suffix(end);
    b.remove_suffix(end);
  }

  bool is_extra_letter() const { return a.size() + b.size() == 1; }
  bool is_other_letter() const { return a.size() == 1 && b.size() == 1; }
  bool is_swap() const { return a.size() == 2 && b.size() == 2 && a[0] == b[1] && a[1] == b[0]; }

  /// One at its start and another after that.
  bool is_two_slips() const {
    const auto then_one = [&](std::size_t i, std::size_t j) {
      if (i > a.size() || j > b.size()) return false;
      const Difference rest(a.substr(i), b.substr(j));
      return rest.is_extra_letter() || rest.is_other_letter() || rest.is_swap();
    };
    return then_one(1, 0) || then_one(0, 1) || then_one(1, 1) ||
           (Difference(a.substr(0, 2), b.substr(0, 2)).is_swap() && then_one(2, 2));
  }

  Word a, b;
  std::size_t start, end;  ///< The lengths of the common parts.
};

bool has_month_at(Word word, std::size_t place) {
  const Word around = word.substr(place < 2 ? 0 : place - 2, place < 2 ? place + 3 : 5);
  return std::ranges::any_of(std::initializer_list<Word>{U"jan", U"mar", U"may", U"jun", U"jul"},
                             [&](Word month) { return around.find(month) != Word::npos; });
}

bool is_word_slip(Word a, Word b, Doubt doubt) {
  const std::size_t length = std::max(a.size(), b.size());
  const Difference d(a, b);
  if (!d.is_extra_letter() && !d.is_swap() && has_month_at(a, d.start) && has_month_at(b, d.start))
    return false;
  if (doubt == Doubt::slight) {
    return (d.is_swap() && length >= 4) ||
           (length >= 5 && d.start > 0 &&
            (d.is_extra_letter() || (d.is_other_letter() && d.end > 0)));
  }
  if (d.is_swap()) return length >= 3;
  if (d.is_extra_letter()) return length >= (doubt == Doubt::strong ? 3 : 4);
  if (d.is_other_letter()) return length >= 4;
  return doubt == Doubt::strong && length >= 6 && d.start > 0 && d.is_two_slips();
}

}  // namespace

Spelling::Spelling(std::string_view name) {
  const std::string lower = lower_case(name);
  const auto is_letter = [&](std::size_t i) {
    return is_lower(lower[i]) || (lower[i] & 0x80) != 0;
  };
  for (std::size_t i = 0; i < name.size(); ++i) {
    const char c = lower[i];
    if (is_digit(c)) {
      const bool starts_number = i == 0 || !is_digit(name[i - 1]);
      // x_1_12 is not x_11_2.
      if (starts_number && !numbers.empty() && !is_letter(i - 1)) look += ',';
      numbers += c;
      if (!is_digit(lower[i + 1])) numbers += ',';
      look += c;
    } else if (is_letter(i)) {
      if (i == 0 || !is_letter(i - 1) || (is_upper(name[i]) && is_lower(name[i - 1])))
        words.emplace_back();
      const auto byte = static_cast<unsigned char>(c);
      std::u32string& word = words.back();
      if ((byte & 0xc0) == 0x80 && !word.empty()) {
        word.back() = word.back() << 8 | byte;
      } else {
        word += byte;
      }
      look += c == 'l' ? '1' : c == 'o' ? '0' : c;
    } else if (std::string_view("_.,()[] ").find(c) == std::string_view::npos) {
      look += c;
    }
  }
}

bool is_slip(const Spelling& a, const Spelling& b, Doubt doubt) {
  if (a.words.size() != b.words.size() || a.numbers != b.numbers) return false;
  const auto [in_a, in_b] = std::mismatch(a.words.begin(), a.words.end(), b.words.begin());
  return in_a != a.words.end() && std::equal(in_a + 1, a.words.end(), in_b + 1) &&
         is_word_slip(*in_a, *in_b, doubt);
}

}  // namespace deak72::modern
