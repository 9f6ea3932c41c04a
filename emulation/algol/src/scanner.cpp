#include "scanner.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "processor/faults.hpp"

namespace deak72::algol {
namespace {

using processor::Card;
using processor::refuse;

// These bound the compiler's memory, and are far beyond any program of the period.
constexpr int kMostLines = 50'000;
constexpr std::size_t kMostSymbols = 500'000;
constexpr std::size_t kLongestIdentifier = 200;
// No word in quotes is longer, even with a blank after each letter.
constexpr std::size_t kLongestQuotedWord = 24;

constexpr std::string_view kDigits = "0123456789";
constexpr std::string_view kLetters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

bool is_one_of(std::string_view set, char c) { return set.find(c) != std::string_view::npos; }
bool is_in_word(char c) { return is_one_of(kLetters, c) || is_one_of(kDigits, c) || c == '_'; }

/// The program's first keyword shows how all of them are written.
enum class Keywords { not_yet_known, small, capitals, quoted };

struct Quotes {
  std::string_view open;
  std::string_view close;
};

constexpr Quotes kStringQuotes[] = {{"\"", "\""}, {"'", "'"}, {"`", "'"},
                                    {"‘", "’"},   {"“", "”"}, {"«", "»"}};
constexpr Quotes kQuotedStringQuotes[] = {{"'('", "')'"}, {"\"(\"", "\")\""}};

class Scanner {
 public:
  Scanner(const processor::SourceFile& file, std::deque<Card>& cards, processor::Notes& notes)
      : notes_(notes) {
    std::string_view rest = file.text;
    int number = 0;
    do {
      std::string line(rest.substr(0, rest.find_first_of("\r\n")));
      rest.remove_prefix(line.size());
      if (!rest.empty()) rest.remove_prefix(rest.starts_with("\r\n") ? 2 : 1);
      std::ranges::replace_if(
          line, [](unsigned char c) { return c < ' ' || c == 0x7f; }, ' ');
      lines_.emplace_back(text_.size(), &cards.emplace_back(Card{file.name, ++number, line}));
      text_ += line + '\n';
      if (number > kMostLines) {
        refuse(&cards.back(), fmt::format("a program may have {} lines", kMostLines));
      }
    } while (!rest.empty());
    semicolon_ = text_.find(';') == std::string::npos ? ".," : ";";
  }

  std::vector<Token> tokens() && {
    processor::Faults faults;
    for (skip_blanks(); at_ < text_.size(); skip_blanks()) {
      start_ = at_;
      faults.attempt(card(), [&] { symbol(); });
      if (tokens_.size() > kMostSymbols) {
        refuse(card(), fmt::format("a program may have {} symbols", kMostSymbols));
      }
    }
    faults.refuse_if_any();
    add(Symbol::end_of_text, "");
    return std::move(tokens_);
  }

 private:
  struct Keyword {
    Symbol symbol;
    std::size_t end;
    Keywords style;
  };

  /// That of the symbol that is being read.
  const Card* card() const {
    return std::prev(std::ranges::upper_bound(lines_, start_, {}, &Line::first))->second;
  }
  std::string_view from(std::size_t place) const { return std::string_view(text_).substr(place); }
  std::size_t after_blanks(std::size_t place) const {
    constexpr std::string_view kNoBreakSpace = "\u00a0";
    while (true) {
      if (is_one_of(" \n", text_[place])) {
        ++place;
      } else if (from(place).starts_with(kNoBreakSpace)) {
        place += kNoBreakSpace.size();
      } else {
        return place;
      }
    }
  }
  void skip_blanks() { at_ = after_blanks(at_); }
  bool take(std::string_view characters) {
    if (!from(at_).starts_with(characters)) return false;
    at_ += characters.size();
    return true;
  }
  std::string_view word_at(std::size_t place) const {
    const std::string_view rest = from(place);
    return {rest.begin(), std::ranges::find_if_not(rest, is_in_word)};
  }
  bool last_is(std::initializer_list<Symbol> symbols) const {
    return !tokens_.empty() && std::ranges::count(symbols, tokens_.back().symbol) > 0;
  }
  void add(Symbol symbol, std::string text) {
    tokens_.push_back({symbol, card(), std::move(text)});
  }
  void add(Symbol symbol) { add(symbol, text_.substr(start_, at_ - start_)); }

  std::optional<Keyword> quoted_keyword_at(std::size_t place) const {
    const char quote = text_[place];
    if (quote != '\'' && quote != '"') return std::nullopt;
    const std::size_t length = from(place + 1).substr(0, kLongestQuotedWord).find(quote);
    if (length == std::string_view::npos) return std::nullopt;
    std::string word = in_small_letters(from(place + 1).substr(0, length));
    std::erase(word, ' ');
    std::size_t end = place + length + 2;
    const std::string to = fmt::format("{0}to{0}", quote);
    if (word == "go" && in_small_letters(from(after_blanks(end)).substr(0, to.size())) == to) {
      word += "to";
      end = after_blanks(end) + to.size();
    }
    const std::optional<Symbol> symbol = quoted_word(word);
    if (!symbol) return std::nullopt;
    return Keyword{*symbol, end, Keywords::quoted};
  }

  std::optional<Keyword> reserved_word_at(std::size_t place) const {
    const std::string_view word = word_at(place);
    const std::string small = in_small_letters(word);
    const bool has_small_letter = word.find_first_of(kLetters.substr(0, 26)) != word.npos;
    const Keywords style = has_small_letter ? Keywords::small : Keywords::capitals;
    if (has_small_letter && word != small && word != "Boolean") return std::nullopt;
    const std::size_t end = place + word.size();
    std::optional<Keyword> keyword;
    if (const std::optional<Symbol> symbol = reserved_word(small)) {
      keyword = {*symbol, end, style};
    } else if (small == "go" && in_small_letters(word_at(after_blanks(end))) == "to") {
      keyword = {Symbol::go_to, after_blanks(end) + 2, style};
    }
    return keyword;
  }

  std::optional<Keyword> keyword_at(std::size_t place) const {
    const std::optional<Keyword> keyword =
        is_in_word(text_[place]) ? reserved_word_at(place) : quoted_keyword_at(place);
    if (keyword && keywords_ != Keywords::not_yet_known && keyword->style != keywords_) {
      return std::nullopt;
    }
    return keyword;
  }

  /// A word such as div is an identifier where no operator can stand, and "END" is a string where
  /// it is a whole parameter.
  bool is_in_its_place(const Keyword& keyword) const {
    if (keyword.style == Keywords::quoted) {
      return keyword.symbol == Symbol::true_word || keyword.symbol == Symbol::false_word ||
             !last_is({Symbol::open_parenthesis, Symbol::comma}) ||
             !is_one_of(",)", text_[after_blanks(keyword.end)]);
    }
    switch (keyword.symbol) {
      case Symbol::integer_divide:
      case Symbol::equivalent:
      case Symbol::implies:
      case Symbol::or_word:
      case Symbol::and_word:
        return last_is({Symbol::identifier, Symbol::integer_number, Symbol::real_number,
                        Symbol::true_word, Symbol::false_word, Symbol::close_parenthesis,
                        Symbol::close_bracket});
      default:
        return true;
    }
  }

  void symbol() {
    // Unless keywords stand in quotes, '/' and '10' are strings.
    const bool may_be_sign = keywords_ == Keywords::quoted || text_[at_] != '\'';
    const std::optional<Spelling> spelt = may_be_sign ? sign_at(from(at_)) : std::nullopt;
    const std::optional<Keyword> word = keyword_at(at_);
    if (word && is_in_its_place(*word)) return keyword(*word);
    if (is_one_of(kLetters, text_[at_])) return identifier();
    if (spelt && spelt->symbol != Symbol::ten) return sign(*spelt);
    if (spelt || text_[at_] == '.' || is_one_of(kDigits, text_[at_])) return number();
    if (const Quotes* quotes = opening_quote()) return string(*quotes);
    // The bytes after a character's first have 10 as their upper bits.
    for (++at_; (text_[at_] & 0xc0) == 0x80;) ++at_;
    refuse(card(), fmt::format("{} is no symbol of ALGOL", text_.substr(start_, at_ - start_)));
  }

  void keyword(const Keyword& word) {
    at_ = word.end;
    keywords_ = word.style;
    if (word.symbol == Symbol::comment) return comment();
    add(word.symbol);
    if (word.symbol == Symbol::end) comment_after_end();
  }

  // ("begin" | ";") "comment" {any character but ";"} ";"
  void comment() {
    const std::size_t end = text_.find(semicolon_, at_);
    at_ = end == std::string::npos ? text_.size() : end + semicolon_.size();
    if (end == std::string::npos) refuse(card(), "this comment has no semicolon to end it");
    if (!tokens_.empty() && !last_is({Symbol::begin, Symbol::semicolon})) {
      refuse(card(), "a comment may only follow begin or a semicolon");
    }
  }

  // "end" {any symbol but "end", ";" or "else"}
  void comment_after_end() {
    while (at_ < text_.size() && !from(at_).starts_with(semicolon_)) {
      const std::optional<Keyword> word = keyword_at(at_);
      if (word && (word->symbol == Symbol::end || word->symbol == Symbol::else_word)) return;
      if (from(at_).starts_with(":=") || text_[at_] == '(') {
        notes_.add(card(),
                   "the comment after this `end` looks like a statement: is a `;` missing?");
      }
      at_ += std::max<std::size_t>(1, word_at(at_).size());
    }
  }

  // identifier = letter {letter | digit}
  // Blanks mean nothing (2.3), so a word joins an identifier that comes just before it.
  void identifier() {
    if (!last_is({Symbol::identifier})) add(Symbol::identifier, "");
    do {
      const std::string_view word = word_at(at_);
      tokens_.back().text += word;
      at_ = after_blanks(at_ + word.size());
    } while (is_one_of(kDigits, text_[at_]));
    if (tokens_.back().text.size() > kLongestIdentifier) {
      refuse(card(), fmt::format("an identifier may have {} characters", kLongestIdentifier));
    }
  }

  void sign(const Spelling& spelt) {
    at_ += spelt.text.size();
    if (spelt.symbol == Symbol::close_parenthesis && parameter_delimiter()) return;
    if (spelt.symbol == Symbol::open_bracket) ++open_brackets_;
    if (spelt.symbol == Symbol::close_bracket) --open_brackets_;
    if (spelt.symbol == Symbol::equal && last_is({Symbol::colon})) {
      tokens_.back() = {Symbol::becomes, card(), ":="};
    } else {
      add(spelt.symbol);
    }
  }

  // parameter delimiter = ")" letter {letter} ":" "("
  bool parameter_delimiter() {
    std::size_t place = after_blanks(at_);
    // The bounds [(n) div k : (m)] have that form too.
    if (!is_one_of(kLetters, text_[place]) || (open_brackets_ > 0 && keyword_at(place))) {
      return false;
    }
    while (is_one_of(kLetters, text_[place])) place = after_blanks(place + 1);
    const std::optional<Spelling> colon = sign_at(from(place));
    if (!colon || colon->symbol != Symbol::colon) return false;
    place = after_blanks(place + colon->text.size());
    if (text_[place] != '(') return false;
    at_ = place + 1;
    tokens_.push_back({Symbol::comma, card(), ",", true});
    return true;
  }

  std::string digits() {
    std::string found;
    for (; is_one_of(kDigits, text_[after_blanks(at_)]); ++at_) {
      skip_blanks();
      found += text_[at_];
    }
    return found;
  }

  /// The letter e and an apostrophe stand for the ten only between a number and its exponent.
  bool take_ten() {
    const std::size_t place = after_blanks(at_);
    const std::optional<Spelling> spelt = sign_at(from(place));
    if (spelt && spelt->symbol == Symbol::ten) {
      at_ = place + spelt->text.size();
      return true;
    }
    if (!is_one_of("eE'", text_[at_])) return false;
    if (!is_one_of(kDigits, text_[at_ + (is_one_of("+-", text_[at_ + 1]) ? 2 : 1)])) return false;
    ++at_;
    return true;
  }

  // number = [digits] ["." digits] [ten ["+" | "-"] digits]
  void number() {
    const std::string whole = digits();
    std::string decimal = whole;
    if (const std::size_t place = after_blanks(at_); text_[place] == '.' && !sign_at(from(place))) {
      at_ = place + 1;
      const std::string fraction = digits();
      if (fraction.empty()) refuse(card(), "a digit must follow the decimal point");
      decimal = fmt::format("{}.{}", whole.empty() ? "0" : whole, fraction);
    }
    if (take_ten()) {
      skip_blanks();
      const bool is_negative = !take("+") && (take("-") || take("−"));
      const std::string exponent = digits();
      if (exponent.empty()) refuse(card(), "a number's exponent must be written in digits");
      decimal =
          fmt::format("{}E{}{}", decimal.empty() ? "1" : decimal, is_negative ? "-" : "", exponent);
    }
    add(decimal == whole ? Symbol::integer_number : Symbol::real_number, decimal);
  }

  const Quotes* opening_quote() {
    for (const Quotes& quotes : kQuotedStringQuotes) {
      if (keywords_ == Keywords::quoted && take(quotes.open)) return &quotes;
    }
    for (const Quotes& quotes : kStringQuotes) {
      if (take(quotes.open)) return &quotes;
    }
    return nullptr;
  }

  /// What a backslash and the next character stand for.
  bool take_escape(std::string& characters) {
    constexpr std::string_view kWritten = "nt\\\"'";
    constexpr std::string_view kMeant = "\n\t\\\"'";
    if (text_[at_] != '\\' || !is_one_of(kWritten, text_[at_ + 1])) return false;
    characters += kMeant[kWritten.find(text_[at_ + 1])];
    at_ += 2;
    return true;
  }

  // string = open quote {character | string} close quote [string]
  void string(const Quotes& quotes) {
    std::string characters;
    for (int depth = 1; depth > 0;) {
      if (at_ == text_.size()) refuse(card(), "this string has no closing quote");
      if (take(quotes.close)) {
        if (--depth > 0) characters += quotes.close;
      } else if (take(quotes.open)) {
        ++depth;
        characters += quotes.open;
      } else if (!take_escape(characters)) {
        characters += text_[at_++];
      }
    }
    if (!last_is({Symbol::string_text})) add(Symbol::string_text, "");
    tokens_.back().text += characters;
  }

  /// Where a line starts in the text, and its card.
  using Line = std::pair<std::size_t, const Card*>;

  processor::Notes& notes_;
  std::string text_;  ///< It ends with a new line, so one may look past any other character.
  std::vector<Line> lines_;
  std::string_view semicolon_;  ///< What ends a comment.
  std::size_t start_ = 0;
  std::size_t at_ = 0;
  Keywords keywords_ = Keywords::not_yet_known;
  int open_brackets_ = 0;
  std::vector<Token> tokens_;
};

}  // namespace

std::string in_small_letters(std::string_view word) {
  std::string small(word);
  for (char& c : small) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return small;
}

std::vector<Token> scan(const processor::SourceFile& file, std::deque<Card>& cards,
                        processor::Notes& notes) {
  return Scanner(file, cards, notes).tokens();
}

}  // namespace deak72::algol
