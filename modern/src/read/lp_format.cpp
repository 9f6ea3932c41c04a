// The CPLEX LP format, with glpsol's way of writing a constant.
#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <unordered_set>

#include "read/draft.hpp"
#include "read/hyphens.hpp"

namespace deak72::modern {
namespace {

constexpr std::string_view kLpMarks = "+-<>=:*^";

enum class Kind { name, number, sign, relation, colon, section, constant, end };

struct Token {
  Kind kind;
  std::string_view text;  ///< Of a section, its usual name; of a relation, <, > or =.
  std::size_t line;
  double value = 0;
};

std::optional<std::string_view> section_named(const std::string& words) {
  static const std::map<std::string, std::string_view> sections{{"minimize", "min"},
                                                                {"minimise", "min"},
                                                                {"minimum", "min"},
                                                                {"min", "min"},
                                                                {"maximize", "max"},
                                                                {"maximise", "max"},
                                                                {"maximum", "max"},
                                                                {"max", "max"},
                                                                {"subject to", "rows"},
                                                                {"such that", "rows"},
                                                                {"lazy constraints", "rows"},
                                                                {"user cuts", "rows"},
                                                                {"st", "rows"},
                                                                {"s.t.", "rows"},
                                                                {"st.", "rows"},
                                                                {"bounds", "bounds"},
                                                                {"bound", "bounds"},
                                                                {"generals", "integer"},
                                                                {"general", "integer"},
                                                                {"gen", "integer"},
                                                                {"integers", "integer"},
                                                                {"integer", "integer"},
                                                                {"int", "integer"},
                                                                {"binaries", "integer"},
                                                                {"binary", "integer"},
                                                                {"bin", "integer"},
                                                                {"semi-continuous", "integer"},
                                                                {"semis", "integer"},
                                                                {"semi", "integer"},
                                                                {"sos", "sos"},
                                                                {"end", "end"}};
  const auto found = sections.find(words);
  return found == sections.end() ? std::nullopt : std::optional(found->second);
}

/// Whether the text after a keyword shows it to be the name of a variable or of a row.
bool follows_a_name(std::string_view after, std::string_view section) {
  if (section == "bounds" && after.find_first_of("+-") == 0) {
    // In "Bounds -5 <= x" the relation has a variable on its right, and in a row it has a number.
    const std::size_t right = after.find_first_not_of("<>= \t", after.find_first_of("<>="));
    return right == std::string_view::npos ||
           after.find_first_of("+-.0123456789", right) == right ||
           lower_case(after.substr(right)) == "inf";
  }
  return after.find_first_of(kLpMarks) == 0 || lower_case(after.substr(0, 5)) == "free" ||
         lower_case(after.substr(0, 5)) == "free ";
}

/// Takes the comment and any keyword off each line in turn.
class LineSplitter {
 public:
  struct Line {
    std::string_view section;  ///< The usual name of one that starts here.
    std::string_view text;
  };

  Line split(std::string_view line) {
    return take_keyword(trimmed(line.substr(0, line.find('\\'))));
  }

  /// No word is reserved, so what follows a keyword must show that it is one.
  Line take_keyword(std::string_view text) {
    const std::vector<std::string_view> words = words_of(text.substr(0, 40));
    for (std::size_t count = std::min<std::size_t>(words.size(), 2); count > 0; --count) {
      const auto section =
          section_named(lower_case(words[0]) + (count == 2 ? " " + lower_case(words[1]) : ""));
      const std::string_view after = trimmed(text.substr(words[count - 1].end() - text.begin()));
      if (!section) continue;
      const bool is_due =
          sections_ == 0 || (sections_ == 1 && section == "rows" && after.find_first_of(":+") != 0);
      const bool may_run_on =
          is_due || count == 2 || (section != "end" && !follows_a_name(after, *section));
      if (!after.empty() && !may_run_on) continue;
      ++sections_;
      // Gurobi may add how lazy the rows are, from 1 to 3.
      const bool is_laziness =
          lower_case(words[0]) == "lazy" && after.size() == 1 && is_digit(after[0]);
      return {*section, is_laziness ? "" : after};
    }
    return {{}, text};
  }

 private:
  int sections_ = 0;
};

/// A row's name may start with a digit and have hyphens in it, since the colon marks it.
std::size_t label_length(std::string_view text) {
  const std::size_t length = name_length(text, "+<>=:*^");
  return !text.starts_with('-') && trimmed(text.substr(length)).starts_with(':') ? length : 0;
}

Hyphenated hyphenated_in(std::string_view text) {
  std::vector<Passage> passages;
  LineSplitter splitter;
  for (std::string_view section; !text.empty() && section != "end";) {
    const LineSplitter::Line line = splitter.split(take_line(text));
    if (!line.section.empty()) section = line.section;
    if (line.text.empty() && line.section.empty()) continue;
    const bool is_bound = section == "bounds" || section == "integer";
    passages.push_back({line.text, is_bound || !line.section.empty(), is_bound});
  }
  return find_hyphenated(passages, kLpMarks);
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

/// Tokens a line at a time, so that a fault or a limit is met without reading on.
class Lexer {
 public:
  Lexer(std::string_view text, const Hyphenated& hyphenated) : rest_(text) {
    if (hyphenated.are_names)
      hyphenated_names_.insert(hyphenated.doubtful.begin(), hyphenated.doubtful.end());
  }

  const Token& peek(std::size_t ahead = 0) {
    while (tokens_.size() <= next_ + ahead) read_line();
    return tokens_[next_ + ahead];
  }

  Token take() {
    const Token token = peek();
    line = token.line;
    if (++next_ == tokens_.size()) {
      tokens_.clear();
      next_ = 0;
    }
    return token;
  }

  std::size_t line = 1;  ///< Of the last token taken, or of a fault.

 private:
  void add(Kind kind, std::string_view text, double value = 0) {
    tokens_.push_back({kind, text, std::max<std::size_t>(lines_read_, 1), value});
  }

  void read_line() {
    if (rest_.empty()) return add(Kind::end, "the end of the file");
    ++lines_read_;
    std::string_view text = take_line(rest_);
    if (const auto words = words_of(text.substr(0, 80));
        text.starts_with("\\* constant term = ") && words.size() > 4) {
      add(Kind::constant, text, to_number(words[4]).value_or(0));
    }
    const LineSplitter::Line split = splitter_.split(text);
    if (!split.section.empty()) add(Kind::section, split.section);
    bool starts_word = true;
    for (text = split.text; !text.empty(); text = trimmed(text)) {
      if (starts_word && may_end_here()) {
        if (const auto next = splitter_.take_keyword(text); !next.section.empty()) {
          add(Kind::section, next.section);
          text = next.text;
          continue;
        }
      }
      const std::size_t label = starts_word ? label_length(text) : 0;
      if (label > 0) add(Kind::name, text.substr(0, label));
      text.remove_prefix(label > 0 ? label : read_token(text));
      starts_word = !text.empty() && is_space(text[0]);
    }
  }

  /// Whether the tokens end in a variable, or in a variable's relation to a number. No variable can
  /// come next, so a keyword may.
  bool may_end_here() const {
    auto token = tokens_.rbegin();
    const auto take_back = [&](Kind kind) {
      const bool is_there = token != tokens_.rend() && token->kind == kind;
      if (is_there) ++token;
      return is_there;
    };
    if (take_back(Kind::number)) {
      take_back(Kind::sign);
      if (!take_back(Kind::relation)) return false;
    }
    return take_back(Kind::name);
  }

  std::string_view name_at(std::string_view text) {
    const std::string_view name = text.substr(0, name_length(text, kLpMarks));
    if (hyphenated_names_.empty() || text.begin() < subtraction_end_) return name;
    const std::string_view word = text.substr(0, hyphenated_length(text, kLpMarks));
    if (hyphenated_names_.contains(word)) return word;
    subtraction_end_ = word.end();
    return name;
  }

  std::size_t read_token(std::string_view text) {
    const auto refuse = [&](const std::string& cause) {
      line = lines_read_;
      throw Unplaced(cause);
    };
    if (const std::size_t length = number_length(text)) {
      const std::optional<double> value = to_number(text.substr(0, length));
      if (!value) refuse(in_quotes(text.substr(0, length)) + " is out of range");
      add(Kind::number, text.substr(0, length), value.value_or(0));
      return length;
    }
    if (text[0] == '[' || text[0] == '^') refuse("a product of variables is not linear");
    if (text[0] == '*' && !tokens_.empty() && tokens_.back().kind == Kind::number) return 1;
    if (text[0] == '*') refuse("a product of variables is not linear");
    if (text[0] == '+' || text[0] == '-' || text[0] == ':') {
      add(text[0] == ':' ? Kind::colon : Kind::sign, text.substr(0, 1), text[0] == '-' ? -1 : 1);
      return 1;
    }
    if (const std::string_view relation = text.substr(0, text.find_first_not_of("<>="));
        !relation.empty()) {
      const bool less = relation.find('<') != std::string_view::npos;
      const bool greater = relation.find('>') != std::string_view::npos;
      if (relation.size() > 2 || (less && greater))
        refuse(in_quotes(relation) + " is not a relation");
      add(Kind::relation, less ? "<" : greater ? ">" : "=");
      return relation.size();
    }
    const std::string_view name = name_at(text);
    const std::string lower = lower_case(name);
    add(lower == "inf" || lower == "infinity" ? Kind::number : Kind::name, name, kInfinity);
    return name.size();
  }

  std::string_view rest_;
  std::vector<Token> tokens_;
  std::size_t next_ = 0;
  std::size_t lines_read_ = 0;
  LineSplitter splitter_;
  std::unordered_set<std::string_view> hyphenated_names_;
  std::string_view::iterator subtraction_end_ = rest_.begin();
};

class LpReader {
 public:
  explicit LpReader(Lexer& lexer) : lexer_(lexer) {}

  Draft read() {
    const Token first = lexer_.take();
    if (first.kind != Kind::section || (first.text != "min" && first.text != "max"))
      refuse(first, "Minimize or Maximize");
    draft_.model.sense = first.text == "max" ? Sense::maximize : Sense::minimize;
    draft_.states_sense = true;
    read_objective();
    for (;;) {
      const Token section = lexer_.take();
      if (section.kind != Kind::section || section.text == "min" || section.text == "max")
        refuse(section, "a sign or a section");
      if (section.text == "end") break;
      if (section.text == "sos") throw Unplaced("special ordered sets are not supported");
      if (section.text == "integer") refuse_integers();
      while (!is_next(Kind::section) && !is_next(Kind::end))
        section.text == "rows" ? read_row() : read_bound();
    }
    return with_ranges_restored(std::move(draft_));
  }

 private:
  bool is_next(Kind kind, std::size_t ahead = 0) { return lexer_.peek(ahead).kind == kind; }

  [[noreturn]] static void refuse(const Token& token, const char* expected) {
    if (token.kind == Kind::end)
      throw Unplaced("the file ends before End: it is truncated, or is not an LP file");
    throw Unplaced(fmt::format("expected {}, not {}", expected, in_quotes(token.text)));
  }

  Token expect(Kind kind, const char* expected) {
    const Token token = lexer_.take();
    if (token.kind != kind) refuse(token, expected);
    return token;
  }

  std::string read_label() {
    if (!is_next(Kind::colon, 1)) return {};
    std::string label(lexer_.take().text);
    lexer_.take();
    return label;
  }

  double read_signs() {
    double sign = 1;
    while (is_next(Kind::sign)) sign *= lexer_.take().value;
    return sign;
  }

  double read_limit() {
    const double sign = read_signs();
    return Draft::limit(sign * expect(Kind::number, "a number").value);
  }

  /// Returns the sum of the constants among them.
  double read_terms(std::vector<Term>& terms) {
    double constant = 0;
    for (bool more = is_next(Kind::name) || is_next(Kind::number); more || is_next(Kind::sign);
         more = false) {
      double coefficient = read_signs();
      const bool has_number = is_next(Kind::number);
      if (has_number) coefficient *= lexer_.take().value;
      if (has_number && !is_next(Kind::name)) {
        constant += coefficient;
      } else {
        terms.push_back({draft_.variable(expect(Kind::name, "a variable").text), coefficient});
      }
    }
    return constant;
  }

  void read_objective() {
    read_label();
    std::vector<Term> terms;
    draft_.model.constant = read_terms(terms);
    if (is_next(Kind::constant)) draft_.model.constant += lexer_.take().value;
    for (const Term& term : terms) draft_.model.variables[term.variable].cost += term.coefficient;
  }

  template <class Limited>
  static void apply(Limited& limited, std::string_view relation, double value, bool from_left) {
    if (relation != (from_left ? ">" : "<")) limited.lower = value;
    if (relation != (from_left ? "<" : ">")) limited.upper = value;
  }

  void read_row() {
    Row row{read_label(), {}};
    double constant = read_terms(row.terms);
    std::string_view relation = expect(Kind::relation, "a sign or a relation").text;
    if (row.terms.empty()) {
      const double left = Draft::limit(constant);
      const std::size_t signs = is_next(Kind::sign) ? 1 : 0;
      const bool has_variable =
          is_next(Kind::name, signs) || (is_next(Kind::name, signs + 1) &&
                                         lexer_.peek(signs + 1).line == lexer_.peek(signs).line);
      if (has_variable) {
        constant = read_terms(row.terms);
        apply(row, relation, left - constant, true);
        relation = is_next(Kind::relation) ? lexer_.take().text : "";
      }
    }
    if (!relation.empty()) {
      apply(row, relation, read_limit() - constant, false);
      // Else "x >= 2 y" would be read as a row that ends at 2, and one that starts at y.
      const bool runs_on = lexer_.peek().line == lexer_.line && !is_next(Kind::end) &&
                           !is_next(Kind::section) && !is_next(Kind::colon, 1);
      if (runs_on) refuse(lexer_.take(), "the row to end after the number on its right");
    }
    draft_.add_row(std::move(row));
  }

  void read_bound() {
    std::optional<std::pair<double, std::string_view>> left;
    if (!is_next(Kind::name)) {
      const double value = read_limit();
      left.emplace(value, expect(Kind::relation, "a relation").text);
    }
    const int index = draft_.variable(expect(Kind::name, "a variable").text);
    Variable& variable = draft_.model.variables[index];
    if (left) apply(variable, left->second, left->first, true);
    if (!left && lower_case(lexer_.peek().text) == "free") {
      lexer_.take();
      variable.lower = -kInfinity;
      variable.upper = kInfinity;
    } else if (!left || is_next(Kind::relation)) {
      const std::string_view relation = expect(Kind::relation, "a relation or 'free'").text;
      apply(variable, relation, read_limit(), false);
    }
  }

  void refuse_integers() {
    std::vector<std::string> names;
    while (is_next(Kind::name)) names.emplace_back(lexer_.take().text);
    if (!names.empty()) Draft::refuse_integers(names);
    if (!is_next(Kind::section)) refuse(lexer_.take(), "a variable");
  }

  Lexer& lexer_;
  Draft draft_;
};

}  // namespace

Draft parse_lp(std::string_view text, const std::string& file_name) {
  const Hyphenated hyphenated = hyphenated_in(text);
  Lexer lexer(text, hyphenated);
  try {
    Draft draft = LpReader(lexer).read();
    if (hyphenated.doubtful.empty()) return draft;
    draft.notes.push_back(
        file_name + ": " +
        (hyphenated.are_names
             ? fmt::format(
                   "the hyphen is read as part of a name in {}; for a minus, put spaces around it",
                   first_few(hyphenated.doubtful))
             : note_on_subtractions(hyphenated.doubtful)));
    return draft;
  } catch (const Unplaced& error) {
    if (!is_for_lp_solve(text)) refuse_at(file_name, lexer.line, error.what());
    throw InputError(fmt::format(
        "{}: this looks like lp_solve's own LP format, which is not CPLEX's and is not read. "
        "Convert it to MPS: lp_solve model.lp -wfmps model.mps",
        file_name));
  }
}

}  // namespace deak72::modern
