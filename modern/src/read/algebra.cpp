#include "read/algebra.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

namespace deak72::modern {
namespace {

constexpr int kDeepestBrackets = 100;

struct Linear {
  bool is_constant() const { return terms.empty() && random.empty(); }

  void scale(double factor) {
    for (Term& term : terms) term.coefficient *= factor;
    for (Term& term : random) term.coefficient *= factor;
    if (constant != 0) constant *= factor;
  }

  void add(const Linear& other, double sign) {
    for (const Term& term : other.terms) terms.push_back({term.variable, sign * term.coefficient});
    for (const Term& term : other.random)
      random.push_back({term.variable, sign * term.coefficient});
    constant += sign * other.constant;
  }

  std::vector<Term> terms;
  double constant = 0;
  std::vector<Term> random;
};

class Parser {
 public:
  /// Where `may_add` is false, an unknown variable is a fault.
  Parser(std::string_view text, Draft& draft, NameReader& names,
         std::vector<std::string>& with_exponent, bool may_add = true)
      : plain_(with_plain_signs(text)),
        rest_(trimmed(plain_)),
        draft_(draft),
        names_(names),
        with_exponent_(with_exponent),
        may_add_(may_add) {}

  std::string label() {
    const std::size_t colon = rest_.find(':');
    if (colon == std::string_view::npos) return {};
    std::string name(trimmed(rest_.substr(0, colon)));
    advance(colon + 1);
    return name;
  }

  Linear sum(int depth = 0) {
    Linear total = product(depth);
    while (rest_.starts_with('+') || rest_.starts_with('-')) total.add(product(depth), 1);
    return total;
  }

  /// <, > or =; 0 at the end of the text.
  char relation() {
    if (rest_.empty()) return 0;
    for (const std::string_view form : {"<=", "=<", ">=", "=>", "==", "<", ">", "="}) {
      if (!rest_.starts_with(form) || rest_.starts_with("<>")) continue;
      advance(form.size());
      return form.find('<') < 2 ? '<' : form.find('>') < 2 ? '>' : '=';
    }
    if (rest_.size() > 1 && rest_[0] == ',' && is_digit(rest_[1])) {
      fail("a number may not have a comma: write a decimal point, and no mark for thousands");
    }
    if (rest_.starts_with('^')) fail("a power is not linear");
    fail("expected +, -, <=, >= or =");
  }

  [[noreturn]] void fail(const std::string& cause) const {
    throw Unplaced(fmt::format("{}, at {} of {}", cause,
                               rest_.empty() ? "the end" : in_quotes(rest_), in_quotes(plain_)));
  }

 private:
  void advance(std::size_t length) { rest_ = trimmed(rest_.substr(length)); }

  bool take(char c) {
    if (!rest_.starts_with(c)) return false;
    advance(1);
    return true;
  }

  std::string why_not_linear(const Linear& a, const Linear& b) const {
    if (a.random.empty() && b.random.empty())
      return "a product or quotient of variables is not linear";
    const bool is_second =
        a.random.empty() || (a.terms.empty() && !b.random.empty() && b.terms.empty());
    const std::string name = in_quotes(draft_.random_names[(is_second ? b : a).random[0].variable]);
    const Linear& other = is_second ? a : b;
    if (other.terms.empty())
      return fmt::format(
          "a product or quotient with the random quantity {} is not normally distributed", name);
    return fmt::format(
        "the random quantity {} times the variable {} would be a random coefficient, but only "
        "limits may be random",
        name, in_quotes(draft_.model.variables[other.terms[0].variable].name));
  }

  Linear product(int depth) {
    Linear value = factor(depth);
    for (;;) {
      const std::string_view before = rest_;
      const bool divides = take('/');
      if (rest_.starts_with("**")) fail("a power is not linear");
      if (!divides && !take('*') &&
          !(rest_.starts_with('(') || (!rest_.empty() && starts_name(rest_[0]))))
        return value;
      Linear next = factor(depth);
      const std::string fault = !next.is_constant() && (divides || !value.is_constant())
                                    ? why_not_linear(value, next)
                                : divides && next.constant == 0 ? "a division by zero"
                                                                : "";
      if (!fault.empty()) {
        rest_ = before;
        fail(fault);
      }
      if (!next.is_constant()) std::swap(value, next);
      value.scale(divides ? 1 / next.constant : next.constant);
    }
  }

  Linear factor(int depth) {
    double sign = 1;
    for (; rest_.starts_with('+') || rest_.starts_with('-'); advance(1))
      sign *= rest_[0] == '-' ? -1 : 1;
    Linear value;
    if (take('(')) {
      if (depth == kDeepestBrackets) fail("the brackets are nested too deep");
      value = sum(depth + 1);
      if (!take(')')) fail("expected )");
    } else if (const std::size_t length = number_length(rest_)) {
      value.constant = number(length);
    } else {
      value = name();
    }
    value.scale(sign);
    return value;
  }

  double number(std::size_t length) {
    const std::string_view text = rest_.substr(0, length);
    const std::optional<double> value = to_number(text);
    if (!value) fail("the number is out of range");
    if (text.find_first_of("eE") != std::string_view::npos) with_exponent_.emplace_back(text);
    advance(length);
    return value.value_or(0);
  }

  Linear name() {
    if (rest_.empty() || !starts_name(rest_[0])) fail("expected a number or a variable");
    const auto [text, length] = names_.read(rest_);
    const std::string lower = length <= 8 ? lower_case(text) : "";
    if (lower == "nan") fail("NaN is not a number");
    advance(length);
    if (lower == "inf" || lower == "infinity") return {{}, kInfinity};
    if (const std::optional<int> random = draft_.find_random(text))
      return {.random = {{*random, 1}}};
    if (!may_add_ && !draft_.find_variable(text)) {
      throw Unplaced(fmt::format("the variable {} is in no row and not in the objective{}",
                                 in_quotes(text),
                                 suggestion(text, names_of(draft_.model.variables))));
    }
    return {{{draft_.variable(text), 1}}, 0};
  }

  std::string plain_;
  std::string_view rest_;
  Draft& draft_;
  NameReader& names_;
  std::vector<std::string>& with_exponent_;
  bool may_add_;
};

void check_size(const Linear& linear, const Parser& parser) {
  const auto is_huge = [](double number) { return !(std::abs(number) < kLargestNumber); };
  const bool no_limit = linear.is_constant() && !std::isnan(linear.constant);
  if ((is_huge(linear.constant) && !no_limit) ||
      std::any_of(linear.terms.begin(), linear.terms.end(),
                  [&](const Term& term) { return is_huge(term.coefficient); })) {
    parser.fail("a number must be below 1e25 in size");
  }
}

void refuse_random(const std::vector<Term>& random, const Draft& draft, const char* place) {
  if (random.empty()) return;
  throw Unplaced(
      fmt::format("the random quantity {} may stand only in the rows of [chance], not in {}",
                  in_quotes(draft.random_names[random[0].variable]), place));
}

/// In l + r <= e <= u + r, the random part r moves to the middle.
void gather_random(std::vector<Linear>& sides, const Parser& parser) {
  const auto totals = [](const Linear& side) {
    std::map<int, double> by_quantity;
    for (const Term& term : side.random) by_quantity[term.variable] += term.coefficient;
    return by_quantity;
  };
  if (totals(sides[0]) != totals(sides[2]))
    parser.fail("the two limits of a range have different random parts; write it as two rows");
  sides[1].add({.random = sides[0].random}, -1);
  sides[0].random = sides[2].random = {};
}

WrittenRow relation_in(Parser& parser) {
  WrittenRow written{{parser.label(), {}}};
  std::vector<Linear> sides{parser.sum()};
  std::string relations;
  while (const char relation = parser.relation()) {
    relations += relation;
    sides.push_back(parser.sum());
  }
  if (sides.size() == 3) {
    written.own_random = sides[1].random;
    gather_random(sides, parser);
  }
  for (Linear& side : sides) {
    check_size(side, parser);
    if (side.is_constant() && std::abs(side.constant) >= kLargestNumber) side.constant *= kInfinity;
  }
  if (relations.empty()) parser.fail("expected <=, >= or =");
  if (relations.size() > 1 && !((relations == "<<" || relations == ">>") &&
                                sides[0].is_constant() && sides[2].is_constant())) {
    parser.fail("a range has the form l <= e <= u, with numbers for l and u");
  }
  // From here the row is sides[0], and its limits follow it.
  if (sides.size() == 3 || (sides[0].terms.empty() && !sides[1].terms.empty()) ||
      (sides[0].is_constant() && !sides[1].is_constant())) {
    std::swap(sides[0], sides[1]);
    relations[0] = relations[0] == '<' ? '>' : relations[0] == '>' ? '<' : '=';
  }
  Row& row = written.row;
  written.right_side = sides[1].constant;
  written.own_constant = sides[0].constant;
  if (sides.size() == 2) written.own_random = sides[0].random;
  sides[0].add({sides[1].terms, 0, sides[1].random}, -1);
  written.random = std::move(sides[0].random);
  row.terms = std::move(sides[0].terms);
  for (std::size_t i = 0; i < relations.size(); ++i) {
    const double limit = sides[i + 1].constant - sides[0].constant;
    if (relations[i] != '<') row.lower = limit;
    if (relations[i] != '>') row.upper = limit;
    written.states_lower = written.states_lower || relations[i] != '<';
    written.states_upper = written.states_upper || relations[i] != '>';
  }
  if (!(row.lower <= row.upper) || row.lower == kInfinity || row.upper == -kInfinity) {
    parser.fail("the lower limit is above the upper one");
  }
  return written;
}

}  // namespace

void Algebra::read_objective(std::string_view text) {
  Parser parser(text, draft_, names_, with_exponent_);
  parser.label();
  const Linear objective = parser.sum();
  if (parser.relation() != 0) parser.fail("an objective has no relation");
  check_size(objective, parser);
  refuse_random(objective.random, draft_, "the objective");
  draft_.model.constant = objective.constant;
  for (const Term& term : objective.terms) draft_.add_cost(term);
}

void Algebra::read_random(std::string_view text) {
  const std::string plain(trimmed(with_plain_signs(text)));
  const NameReader::Name name =
      !plain.empty() && starts_name(plain[0]) ? names_.read(plain) : NameReader::Name{};
  if (plain.empty() || name.length != plain.size() || to_number_or_infinity(plain) ||
      lower_case(plain) == "nan")
    throw Unplaced(in_quotes(text) +
                   " cannot be the name of a random quantity; write it as you would a variable's");
  draft_.add_random(name.text);
}

Row Algebra::read_fixed_row(std::string_view text) {
  WrittenRow written = read_chance_row(text);
  refuse_random(written.random, draft_, "subject_to");
  return std::move(written.row);
}

WrittenRow Algebra::read_chance_row(std::string_view text) {
  Parser parser(text, draft_, names_, with_exponent_);
  return relation_in(parser);
}

void Algebra::read_bound(std::string_view text) {
  const std::string plain = with_plain_signs(text);
  const std::vector<std::string_view> words = words_of(plain);
  // A name may have spaces among its subscripts.
  const bool has_word = words.size() > 1 && plain.find_first_of("<>=") == std::string::npos;
  const std::string word = has_word ? lower_case(words.back()) : "";
  const std::string subject(has_word ? trimmed({words[0].begin(), words.back().begin()}) : "");
  for (const char* integer : {"integer", "int", "binary", "bin"}) {
    if (word == integer) Draft::refuse_integers({subject});
    if (words.size() == 2 && words[0] == integer && starts_name(words[1][0]))
      Draft::refuse_integers({std::string(words[1])});
  }
  Parser parser(word == "free" ? subject + " >= -inf" : plain, draft_, names_, with_exponent_,
                false);
  const WrittenRow written = relation_in(parser);
  refuse_random(written.random, draft_, "bounds");
  const Row& row = written.row;
  if (row.terms.size() != 1 || row.terms[0].coefficient == 0) {
    throw Unplaced(in_quotes(text) +
                   " is not a bound on one variable; a row belongs in subject_to");
  }
  const double coefficient = row.terms[0].coefficient;
  const double lower = (coefficient > 0 ? row.lower : row.upper) / coefficient;
  const double upper = (coefficient > 0 ? row.upper : row.lower) / coefficient;
  Variable& variable = draft_.model.variables[row.terms[0].variable];
  if (coefficient > 0 ? written.states_lower : written.states_upper) variable.lower = lower;
  if (coefficient > 0 ? written.states_upper : written.states_lower) variable.upper = upper;
}

void Algebra::refuse_ambiguous_numbers() const {
  for (const std::string& number : with_exponent_) {
    const std::size_t e = number.find_first_of("eE");
    const std::string name = number.substr(e, number.find_first_of("+-") - e);
    if (!draft_.find_variable(name) && !draft_.find_random(name)) continue;
    throw Unplaced(
        fmt::format("{} is ambiguous, since there is a variable {}: write {} * {} for the "
                    "product, or the number without an exponent",
                    in_quotes(number), in_quotes(name), number.substr(0, e), name));
  }
}

}  // namespace deak72::modern
