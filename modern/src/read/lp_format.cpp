// The CPLEX LP format.
//
// A word is a keyword only where an entry may start, and not if a sign, a relation or `free`
// follows on its line. In the objective, where a variable could stand, only Subject To is one. A
// keyword that is spelt just as a variable is, or a second Subject To, is refused.
#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "read/draft.hpp"
#include "read/lp_tokens.hpp"

namespace deak72::modern {
namespace {

using Kind = LpToken::Kind;

enum class LpSection { minimize, maximize, rows, more_rows, bounds, integers, sets, end };

std::optional<LpSection> section_named(std::string_view words) {
  // In the order of LpSection.
  constexpr std::array<std::string_view, 8> kKeywords{
      "|minimize|minimise|minimum|min|",
      "|maximize|maximise|maximum|max|",
      "|subject to|such that|st|s.t.|st.|",
      "|lazy constraints|user cuts|",
      "|bounds|bound|",
      "|generals|general|gen|integers|integer|int|binaries|binary|bin|semi-continuous|semis|semi|",
      "|sos|",
      "|end|"};
  if (words.find('|') < words.size()) return {};
  const std::string key = '|' + lower_case(words) + '|';
  for (std::size_t i = 0; i < kKeywords.size(); ++i) {
    if (kKeywords[i].find(key) != std::string_view::npos) return static_cast<LpSection>(i);
  }
  return {};
}

/// Takes the next one or two words, and returns the section that they would start.
std::optional<LpSection> take_keyword(LpTokens& tokens) {
  if (!tokens.is_next(Kind::name)) return {};
  const bool may_have_hyphen = lower_case(tokens.next().text) == "semi";
  const std::string_view first = (may_have_hyphen ? tokens.take_word() : tokens.take()).text;
  if (!tokens.is_next(Kind::name)) return section_named(first);
  const auto section = section_named(fmt::format("{} {}", first, tokens.next().text));
  if (!section) return section_named(first);
  tokens.take();
  // Gurobi may add how lazy the rows are.
  if (LpTokens after = tokens; section == LpSection::more_rows && after.is_next_on_same_line() &&
                               after.take().kind == Kind::number && !after.is_next_on_same_line())
    tokens.take();
  return section;
}

/// Where an entry may start.
bool starts_section(LpTokens tokens) {
  const std::optional<LpSection> section = take_keyword(tokens);
  if (!section || !tokens.is_next_on_same_line()) return section.has_value();
  if (!tokens.is_next(Kind::sign))
    return !tokens.is_next(Kind::relation) && lower_case(tokens.next().text) != "free";
  if (section != LpSection::bounds) return section == LpSection::more_rows;
  // "Bounds -5 <= x" is no row, which would have a number on its right.
  return std::ranges::all_of(std::array{Kind::sign, Kind::number, Kind::relation, Kind::name},
                             [&](Kind kind) { return tokens.take().kind == kind; });
}

/// In the objective, where a variable could stand.
bool starts_rows(LpTokens tokens) {
  const bool is_one_word = section_named(tokens.next().text).has_value();
  if (is_one_word && !starts_section(tokens)) return false;
  return take_keyword(tokens) == LpSection::rows && take_keyword(tokens) != LpSection::rows;
}

/// Its statements end in semicolons, and it has no End.
bool is_for_lp_solve(std::string_view text) {
  bool has_statement = false;
  while (!text.empty()) {
    std::string_view line = take_line(text);
    line = trimmed(line.substr(0, std::min({line.find('\\'), line.find("//"), line.find("/*")})));
    if (line.size() == 3 && lower_case(line) == "end") return false;
    has_statement = has_statement || line.ends_with(';');
  }
  return has_statement;
}

class LpReader {
 public:
  LpReader(std::string_view text, const NameSet& hyphenated_names)
      : tokens_(text, hyphenated_names) {}

  void read() {
    const LpToken first = tokens_.next();
    const std::optional<LpSection> sense = take_keyword(tokens_);
    if (sense != LpSection::minimize && sense != LpSection::maximize)
      refuse(first, "Minimize or Maximize");
    draft.model.sense = sense == LpSection::maximize ? Sense::maximize : Sense::minimize;
    draft.states_sense = true;
    read_objective();
    for (LpSection section = sense.value(); (section = read_keyword(section)) != LpSection::end;) {
      if (section == LpSection::sets) throw Unplaced("special ordered sets are not supported");
      if (section == LpSection::integers) refuse_integers();
      while (!starts_section(tokens_)) section == LpSection::bounds ? read_bound() : read_row();
    }
    if (tokens_.is_next(Kind::sign) || tokens_.is_next(Kind::relation))
      refuse(tokens_.take(), "nothing after End");
  }

  std::size_t line() const { return line_of_fault_.value_or(tokens_.line_taken()); }

  Draft draft;
  std::vector<std::string_view> sums;  ///< As they were written, with each name that has a bound.
  NameSet bounded;

 private:
  [[noreturn]] void refuse(const LpToken& token, const char* expected) {
    line_of_fault_ = token.line;
    if (token.kind == Kind::end)
      throw Unplaced("the file ends before End: it is truncated, or is not an LP file");
    if (token.kind == Kind::unreadable && token.text.find_first_of("[^*") == 0)
      throw Unplaced("a product of variables is not linear");
    if (token.kind == Kind::unreadable && number_length(token.text) > 0)
      throw Unplaced(in_quotes(token.text) + " is out of range");
    throw Unplaced(fmt::format("expected {}, not {}", expected, in_quotes(token.text)));
  }

  LpToken expect(Kind kind, const char* expected) {
    if (!tokens_.is_next(kind)) refuse(tokens_.next(), expected);
    return tokens_.take();
  }

  LpSection read_keyword(LpSection last) {
    const LpToken word = tokens_.next();
    const std::optional<LpSection> section = take_keyword(tokens_);
    if (!section || *section <= LpSection::maximize) refuse(word, "a sign or a section");
    const bool is_variable = section_named(word.text) && draft.find_variable(word.text);
    if (is_variable || (section == LpSection::rows && last > LpSection::maximize)) {
      throw Unplaced(in_quotes(word.text) +
                     " could be a keyword or a variable here; give the variable another name");
    }
    return *section;
  }

  std::string read_label() {
    return std::string(tokens_.is_next(Kind::label) ? tokens_.take().text : "");
  }

  double read_signs() {
    double sign = 1;
    while (tokens_.is_next(Kind::sign)) sign *= tokens_.take().value;
    return sign;
  }

  double read_limit() {
    const double sign = read_signs();
    return Draft::limit(sign * expect(Kind::number, "a number").value);
  }

  /// Returns the sum of the constants among them.
  double read_terms(std::vector<Term>& terms, bool is_objective = false) {
    const auto is_at_variable = [&] {
      return tokens_.is_next(Kind::name) && !(is_objective && starts_rows(tokens_));
    };
    const char* const start = tokens_.next().text.data();
    double constant = 0;
    for (bool more = is_at_variable() || tokens_.is_next(Kind::number);
         more || tokens_.is_next(Kind::sign); more = false) {
      double coefficient = read_signs();
      const bool has_number = tokens_.is_next(Kind::number);
      if (has_number) coefficient *= tokens_.take().value;
      if (has_number && !is_at_variable()) {
        constant += coefficient;
      } else {
        const LpToken name = expect(Kind::name, "a variable");
        terms.push_back({draft.variable(name.text, name.line), coefficient});
      }
    }
    if (!tokens_.is_next(Kind::end)) sums.emplace_back(start, tokens_.next().text.data());
    return constant;
  }

  void read_objective() {
    read_label();
    std::vector<Term> terms;
    draft.model.constant = read_terms(terms, true);
    draft.model.constant += tokens_.constant();
    for (const Term& term : terms) draft.add_cost(term);
  }

  /// `relation` is as a token has it, with the value on its right.
  template <class Limited>
  static void apply(Limited& limited, double relation, double value) {
    if (relation >= 0) limited.lower = value;
    if (relation <= 0) limited.upper = value;
  }

  /// As opposed to a lone number.
  bool is_at_term() const {
    LpTokens ahead = tokens_;
    if (ahead.is_next(Kind::sign)) ahead.take();
    return ahead.take().kind == Kind::name ||
           (ahead.is_next(Kind::name) && ahead.is_next_on_same_line());
  }

  void read_row() {
    Row row{read_label(), {}};
    double constant = read_terms(row.terms);
    double relation = expect(Kind::relation, "a sign or a relation").value;
    if (row.terms.empty() && is_at_term()) {
      const double left = Draft::limit(constant);
      constant = read_terms(row.terms);
      apply(row, -relation, left - constant);
      if (!tokens_.is_next(Kind::relation)) {
        draft.add_row(std::move(row));
        return;
      }
      relation = tokens_.take().value;
    }
    apply(row, relation, read_limit() - constant);
    // Else "x >= 2 y" would be read as a row that ends at 2, and one that starts at y.
    if (tokens_.is_next_on_same_line() && !tokens_.is_next(Kind::label) && !starts_section(tokens_))
      refuse(tokens_.next(), "the row to end after the number on its right");
    draft.add_row(std::move(row));
  }

  void read_bound() {
    std::optional<std::pair<double, double>> left;
    if (!tokens_.is_next(Kind::name)) {
      const double value = read_limit();
      left.emplace(-expect(Kind::relation, "a relation").value, value);
    }
    if (!tokens_.is_next(Kind::name)) refuse(tokens_.next(), "a variable");
    const LpToken name = tokens_.take_word();
    bounded.insert(name.text);
    sums.push_back(name.text);
    const int index = draft.variable(name.text, name.line);
    Variable& variable = draft.model.variables[index];
    if (left) apply(variable, left->first, left->second);
    if (!left && lower_case(tokens_.next().text) == "free") {
      tokens_.take();
      variable.lower = -kInfinity;
      variable.upper = kInfinity;
    } else if (!left || tokens_.is_next(Kind::relation)) {
      const double relation = expect(Kind::relation, "a relation or 'free'").value;
      apply(variable, relation, read_limit());
    }
  }

  void refuse_integers() {
    std::vector<std::string> names;
    while (tokens_.is_next(Kind::name) && !starts_section(tokens_))
      names.emplace_back(tokens_.take_word().text);
    if (!names.empty()) Draft::refuse_integers(names);
    if (!starts_section(tokens_)) refuse(tokens_.next(), "a variable");
  }

  LpTokens tokens_;
  std::optional<std::size_t> line_of_fault_;
};

LpReader read_lp_text(std::string_view text, const std::string& file_name,
                      const NameSet& hyphenated_names) {
  LpReader reader(text, hyphenated_names);
  try {
    reader.read();
    return reader;
  } catch (const Unplaced& error) {
    if (!is_for_lp_solve(text)) refuse_at(file_name, reader.line(), error.what());
    throw InputError(fmt::format(
        "{}: this looks like lp_solve's own LP format, which is not CPLEX's and is not read. "
        "Convert it to MPS: lp_solve model.lp -wfmps model.mps",
        file_name));
  }
}

}  // namespace

Draft parse_lp(std::string_view text, const std::string& file_name) {
  NameSet hyphenated_names;
  LpReader reader = read_lp_text(text, file_name, hyphenated_names);
  if (const auto word = find_doubtful_hyphen(reader.sums, reader.bounded, kLpMarks)) {
    refuse_at(file_name, 1 + std::count(text.begin(), word->begin(), '\n'),
              in_quotes(*word) +
                  " could be one name or a subtraction. For a name, write _ for the hyphen or give "
                  "it a bound under Bounds; for a minus, put blanks around it");
  }
  // The bounds come last, so the names that they declare take a second reading.
  for (const std::string_view name : reader.bounded) {
    if (name_length(name, kLpMarks) < name.size()) hyphenated_names.insert(name);
  }
  if (!hyphenated_names.empty()) reader = read_lp_text(text, file_name, hyphenated_names);
  return with_ranges_restored(std::move(reader.draft));
}

}  // namespace deak72::modern
