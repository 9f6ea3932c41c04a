// Names that could be misread: each is read as meant or is refused, and ordinary ones pass.
#include <doctest/doctest.h>
#include <fmt/ranges.h>

#include <array>

#include "model_text.hpp"

namespace deak72::modern::test {
namespace {

using doctest::Contains;

/// The rows are fixed ones, with semicolons between them.
std::string model_of(const std::string& objective, std::string rows,
                     const std::string& bounds = "") {
  for (std::size_t at = 0; (at = rows.find(';')) != std::string::npos;) rows.replace(at, 1, "', '");
  return fmt::format(
      "minimize = '{}+0q'\nsubject_to = ['{}']\nbounds = [{}]\n"
      "chance = {{probability = 0.9, sd = 1, rows = ['q >= 0']}}",
      objective, rows, bounds);
}

std::string variables_of(const Model& model) {
  return fmt::format("{}", fmt::join(names_of(model.variables), " "));
}

bool has(const std::string& text, const std::string& part) {
  return text.find(part) != std::string::npos;
}

Draft lp_of(const std::string& objective, const std::string& rest) {
  return parse_lp("Minimize\n" + objective + "\nSubject To\n" + rest + "\nEnd\n", "m.lp");
}

std::string refusal_of(const std::string& text) {
  try {
    model_in(text);
    return "";
  } catch (const InputError& error) {
    return error.what();
  }
}

}  // namespace

TEST_CASE("round brackets hold subscripts") {
  const std::string text =
      model_of("2 x(1) + 3x (2) + y(a, 1) + z(north)",
               "x( 1 ) + x(2) + y(a,1) + z(north) >= 2(x(1) - 1)", "'x(2) <= 4', 'y(a, 1) free'");
  const Model model = model_in(text);
  CHECK(variables_of(model) == "x(1) x(2) y(a,1) z(north) q");
  CHECK(model.variables[1].cost == 3);
  CHECK(model.variables[1].upper == 4);
  CHECK(model.variables[2].lower == -kInfinity);
  CHECK(notes_on(text) == "");
  CHECK(model_in(model_of("x(-1)", "x(-1) >= 1", "'x(-1) <= inf'")).variables[0].lower == 0);
  for (const char* row : {"x(1.05) >= 1", "x >= sqrt(2)"})
    CHECK_THROWS_WITH(model_in(model_of("x(1)", row)), doctest::Contains("could be a name"));
}

TEST_CASE("round brackets are a product, with a note, if the plain name is used anywhere") {
  for (const std::string& text : {model_of("x(3)", "x >= 1"), model_of("x + x(2)", "x(1) >= 1"),
                                  model_of("x(3)", "x(1) >= 1", "'x <= 5'")}) {
    CHECK(variables_of(model_in(text)) == "x q");
    CHECK(model_in(text).variables[0].cost == 3);
    CHECK(has(notes_on(text), "read as a product in 'x("));
  }
  CHECK(model_in(model_of("x(1 + 2)", "x >= 1")).variables[0].cost == 3);
  for (const char* objective : {"y(x)", "y(2x)", "abs(t)", "max(s, t)", "y(x + 1)"})
    CHECK_THROWS_WITH(model_in(model_of(objective, "x >= 1")), Contains("not linear"));
}

TEST_CASE("a hyphen is part of a name that has a bound in an LP file") {
  for (const auto& [draft, names] : std::vector<std::pair<Draft, std::string>>{
           {lp_of("2x-a+3x-b", "c:x-a+x-b>=1\nBounds\nx-a>=0\n0<=x-b"), "x-a x-b"},
           {lp_of("a-to-b + t", "c: a-to-b >= 1\nBounds\n1 <= a-to-b <= 4"), "a-to-b t"},
           {lp_of("m-2a + u + v", "c: u-v >= 1\nBounds m-2a free"), "m-2a u v"},
           {lp_of("f(New-York,1)-g(-1)", "week-1: g(-1) <= 1"), "f(New-York,1) g(-1)"}})
    CHECK(variables_of(draft.model) == names);
  CHECK_THROWS_WITH(lp_of("x + y", "x + y >= 1\nBounds\nx-y <= 4"), Contains("line 6: 'x-y'"));
}

TEST_CASE("a hyphen that could be either is refused") {
  for (const auto& [objective, row, word] :
       std::vector<std::array<std::string, 3>>{{"3 raw-oil + gas", "raw-oil + gas >= 1", "raw-oil"},
                                               {"stock + stock-old", "stock-old >= 1", "stock-old"},
                                               {"stock + t", "stock-1 + t >= 1", "stock-1"},
                                               {"A-B + C-D", "A-B + C-D >= 1", "A-B"},
                                               {"2x-a+3x-b", "x-a>=1", "x-a"},
                                               {"raw-oil", "raw-oil >= 1", "raw-oil"}}) {
    const std::string cause = "'" + word + "' could be one name or a subtraction";
    const std::array<std::string, 2> parts{objective, row};
    CHECK_THROWS_WITH(lp_of(parts[0], parts[1]), Contains(cause.c_str()));
    CHECK(has(refusal_of(model_of(objective, row)), cause));
  }
}

TEST_CASE("a plain subtraction is read as one") {
  for (const auto& [objective, row] :
       std::vector<std::array<std::string, 2>>{{"2 x + 3 y", "x-y <= 1"},
                                               {"2 x + 3 z", "x-y <= 1"},
                                               {"x-y", "x-2y>=1"},
                                               {"3x1-2x2+x3", "x1-x2-s1=4"},
                                               {"make + sell", "make-sell >= 0"},
                                               {"make + 2 t", "make-2 sell >= 0"},
                                               {"x + y", "x-1e-3y-1 >= 0"}}) {
    const std::string shown = row;
    INFO(shown);
    CHECK(!has(variables_of(lp_of(objective, row).model), "-"));
    CHECK(refusal_of(model_of(objective, row)) == "");
  }
}

TEST_CASE("a misspelt variable is refused with the likely name, unless the objective has it") {
  for (const std::string odd :
       {"barely", "barly", "barlley", "barlay", "barlei", "Barley", "bar_ley", "bar1ey"}) {
    const std::string rows = "barley <= 4; feed: oats + " + odd + " >= 9";
    CHECK(
        refusal_of(model_of("oats + barley", rows)) ==
        fmt::format("m.toml, line 2: the variable '{0}' has no cost and is only in the row 'feed'; "
                    "did you mean 'barley'? If it is meant, add + 0 {0} to the objective",
                    odd));
    CHECK(refusal_of(model_of("oats + barley + 0 " + odd, rows)) == "");
    CHECK(has(refusal_of(model_of("oats + " + odd, "oats + barley >= 9")),
              "'" + odd + "' is only in the objective"));
  }
  for (const auto& [objective, rows, meant] : std::vector<std::array<std::string, 3>>{
           {"stock_1 + stock_2", "stock_1 + stock_2 <= 9; stcok_2 - stock_1 = 3", "stock_2"},
           {"x1 + x2", "x1 + x2 <= 9; x1 + x_2 >= 3", "x2"},
           {"x1 + x2", "x1 + x2 <= 9; x1 + x22 = 3", "x2"},
           {"x1 + x2", "x1 + x2 <= 9; x1 + x23 >= 3", "x2"},
           {"gas + oil", "gas <= 9; gs + oil >= 3", "gas"},
           {"t + late", "late <= 9; t + lste = 3", "late"},
           {"t + erly", "early <= 9; t + early >= 3", "erly"},
           {"x[1] + x[2]", "x[1] + x(2) >= 3", "x[2]"},
           {"gas + oil", "gas + oli >= 3", "oil"},
           {"t + overtime", "t + ovretme >= 3", "overtime"},
           {"t + café", "t + cafe >= 3", "café"}}) {
    const std::string shown = rows;
    INFO(shown);
    CHECK(has(refusal_of(model_of(objective, rows)), "did you mean '" + meant + "'?"));
  }
}

TEST_CASE("a variable that lets a chance row hold for nothing is refused") {
  const auto refusal_with = [](const char* row, const char* bounds) {
    return refusal_of(fmt::format(
        "minimize = 'gas'\nbounds = [{}]\n[chance]\nprobability = 0.9\nsd = 5\nrows = ['{}']",
        bounds, row));
  };
  for (const char* row : {"gas + wind >= 100", "gas - wind <= 100", "40 <= gas + wind <= 70"})
    CHECK(has(refusal_with(row, ""), "line 6: the variable 'wind' has no cost"));
  CHECK(has(refusal_with("gas + wind >= 100", "'wind <= 200'"), "would hold for nothing"));
  CHECK(refusal_with("gas + wind >= 100", "'wind <= 30'") == "");
  CHECK(refusal_with("gas - spill >= 100", "") == "");
  CHECK(refusal_with("40 <= gas - spill <= 70", "") == "");
}

TEST_CASE("names that are merely alike pass") {
  for (const auto& [a, b] : std::vector<std::array<std::string, 2>>{{"x1", "x2"},
                                                                    {"x1", "x10"},
                                                                    {"x12", "x21"},
                                                                    {"x", "y"},
                                                                    {"xa", "xb"},
                                                                    {"jan", "jun"},
                                                                    {"buy_mar", "buy_may"},
                                                                    {"stockjun", "stockjul"},
                                                                    {"north_1", "north_2"},
                                                                    {"north", "south"},
                                                                    {"shipA", "shipB"},
                                                                    {"ship_ab", "ship_ba"},
                                                                    {"import", "export"},
                                                                    {"x_1_12", "x_11_2"}}) {
    const std::string shown = b;
    INFO(shown);
    CHECK(refusal_of(model_of("t + " + a, fmt::format("t + {} >= 1; t + {} >= 1", a, b))) == "");
    CHECK(refusal_of(model_of("t + " + a, fmt::format("t + {} >= 1", b))) == "");
  }
  CHECK(refusal_of(model_of("x2 + x21", "x2 + x21 >= 1; x21 + x22 = 4")) == "");
  CHECK(refusal_of(model_of("wine + t", "wine >= 1; t - wind = 2")) == "");
  CHECK(refusal_of(model_of("t", "t + slacka = 1; t - slackb = 0")) == "");
  // Each has a part of its own to play.
  CHECK(refusal_of(model_of("beer + beef", "beer >= 1; beef >= 1")) == "");
  CHECK(refusal_of(model_of("beer", "beer + beef >= 1")) == "");
  CHECK(refusal_of(model_of("wheat + t", "wheat >= 1; t - heat = 2")) == "");
  CHECK(refusal_of(model_of("gold + t", "gold >= 1; t + cold >= 2", "'cold <= 1'")) == "");
}

}  // namespace deak72::modern::test
