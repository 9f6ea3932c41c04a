// Small things that all the readers do to text.
#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "deak72/modern/read.hpp"
#include "modern/edit_distance.hpp"
#include "modern/number.hpp"

namespace deak72::modern {

/// Every byte, up to the limit on a file's size.
std::string read_bytes(const std::filesystem::path& path);

/// Whether decode_text met bytes here that do not decode.
inline bool has_undecoded(std::string_view text) {
  return text.find("\ufffd") != std::string_view::npos;
}

/// How the user names an encoding, by key or by flag.
std::string advice_on_encoding(std::string_view example);

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline bool has_digit(std::string_view text) { return std::ranges::any_of(text, is_digit); }
inline bool has_only_digits(std::string_view text) { return std::ranges::all_of(text, is_digit); }
inline bool is_space(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }

std::string_view trimmed(std::string_view text);
std::string lower_case(std::string_view text);
/// Without accents and in lower case, in any alphabet.
std::string folded(std::string_view text);

/// Typographic minus signs, spaces, relations, products and full-width digits become their ASCII
/// forms, and a letter with a separate accent becomes the accented letter.
std::string with_plain_signs(std::string_view text);

/// How many characters at the start of the text make an unsigned decimal number.
std::size_t number_length(std::string_view text);

/// The words between blanks.
std::vector<std::string_view> words_of(std::string_view line);

/// In quotes and cut short, for a message.
std::string in_quotes(std::string_view text);

/// The first few in quotes, and how many more there are.
std::string first_few(const std::vector<std::string_view>& names);

/// In lower case, with its dot, and looking past .gz.
std::string extension_of(const std::filesystem::path& path);

/// "; did you mean 'x'?" for a near miss, or else nothing.
std::string suggestion(std::string_view given, const std::vector<std::string>& known);

/// Cuts the first line off the text.
std::string_view take_line(std::string_view& text);

[[noreturn]] void refuse_at(const std::string& file_name, std::size_t line,
                            const std::string& cause);

}  // namespace deak72::modern
