// Names that could be misread: each is read as meant or draws a note, and ordinary ones draw none.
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
      "minimize = '{}'\nsubject_to = ['{}']\nbounds = [{}]\n"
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
  CHECK(
      has(notes_on(model_of("x(1.05)", "x(1.05) >= 1")), "part of a variable's name in 'x(1.05)'"));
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

TEST_CASE("a hyphen that cannot be a minus is part of a name in an LP file") {
  for (const auto& [draft, names] : std::vector<std::pair<Draft, std::string>>{
           {lp_of("5 ship-n + ship-s", "c: ship-n - ship-s >= 1"), "ship-n ship-s"},
           {lp_of("2x-a+3x-b", "c:x-a+x-b>=1"), "x-a x-b"},
           {lp_of("x-1 + x-2", "c: x-1 + 2 x-2 >= 1"), "x-1 x-2"},
           {lp_of("a-to-b + t", "c: a-to-b >= 1\nBounds\n1 <= a-to-b <= 4"), "a-to-b t"},
           {lp_of("m-2a + m-2b + u + v", "c: u-v >= 1"), "m-2a m-2b u v"}}) {
    CHECK(variables_of(draft.model) == names);
    CHECK(has(draft.notes.at(0), "part of a name in '" + names.substr(0, names.find(' '))));
  }
  const Draft bracketed = lp_of("f(New-York,1)-g(-1)", "week-1: g(-1) <= 1");
  CHECK(variables_of(bracketed.model) == "f(New-York,1) g(-1)");
  CHECK(bracketed.model.rows[0].name == "week-1");
  CHECK(bracketed.notes.empty());
}

TEST_CASE("a hyphen that could be either is a minus, with a note") {
  for (const auto& [objective, row, word] :
       std::vector<std::array<std::string, 3>>{{"3 raw-oil + gas", "raw-oil + gas >= 1", "raw-oil"},
                                               {"stock + stock-old", "stock-old >= 1", "stock-old"},
                                               {"stock + t", "stock-1 + t >= 1", "stock-1"},
                                               {"A-B + C-D", "A-B + C-D >= 1", "A-B"},
                                               {"raw-oil", "raw-oil >= 1", "raw-oil"}}) {
    CHECK(has(lp_of(objective, row).notes.at(0), "minus in '" + word));
    CHECK(has(notes_on(model_of(objective, row)), "minus in '" + word));
  }
}

TEST_CASE("a plain subtraction draws no note") {
  for (const auto& [objective, row] :
       std::vector<std::array<std::string, 2>>{{"2 x + 3 y", "x-y <= 1"},
                                               {"2 x + 3 z", "x-y <= 1"},
                                               {"x-y", "x-2y>=1"},
                                               {"3x1-2x2+x3", "x1-x2-s1=4"},
                                               {"2make+3buy", "make+buy-waste=4"},
                                               {"make + sell", "make-sell >= 0"},
                                               {"make + 2 t", "make-2 sell >= 0"},
                                               {"x + y", "x-1e-3y-1 >= 0"}}) {
    const std::string shown = row;
    INFO(shown);
    const Draft draft = lp_of(objective, row);
    CHECK(draft.notes.empty());
    CHECK(!has(variables_of(draft.model), "-"));
    CHECK(notes_on(model_of(objective, row)) == "");
  }
}

TEST_CASE("a misspelt variable draws a note with the likely name") {
  for (const std::string odd :
       {"barely", "barly", "barlley", "barlay", "barlei", "Barley", "bar_ley", "bar1ey"}) {
    const std::string ending = "; did you mean 'barley'?";
    const std::string in_row =
        fmt::format("the variable '{}' is only in the row 'feed'{}", odd, ending);
    CHECK(notes_on(model_of("oats + barley", "feed: oats + " + odd + " >= 9")) == in_row);
    CHECK(notes_on(model_of("oats + barley", "barley <= 4; feed: oats + " + odd + " >= 9")) ==
          in_row);
    CHECK(notes_on(model_of("oats + " + odd, "barley <= 4; oats + barley >= 9")) ==
          fmt::format("the variable '{}' is only in the objective{}", odd, ending));
  }
  for (const auto& [objective, rows, meant] : std::vector<std::array<std::string, 3>>{
           {"stock_1 + stock_2", "stock_1 + stock_2 <= 9; stcok_2 - stock_1 = 3", "stock_2"},
           {"x1 + x2", "x1 + x2 <= 9; x1 + x_2 >= 3", "x2"},
           {"x[1] + x[2]", "x[1] + x(2) >= 3", "x[2]"},
           {"gas + oil", "gas + oli >= 3", "oil"},
           {"t + overtime", "t + ovretme >= 3", "overtime"},
           {"t + café", "t + cafe >= 3", "café"}}) {
    const std::string shown = rows;
    INFO(shown);
    CHECK(has(notes_on(model_of(objective, rows)), "did you mean '" + meant + "'?"));
  }
}

TEST_CASE("names that are merely alike draw no note") {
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
    CHECK(notes_on(model_of("t + " + a, fmt::format("t + {} >= 1; t + {} >= 1", a, b))) == "");
    CHECK(notes_on(model_of("t + " + a, fmt::format("t + {} >= 1", b))) == "");
  }
  // Each has a part of its own to play.
  CHECK(notes_on(model_of("beer + beef", "beer >= 1; beef >= 1")) == "");
  CHECK(notes_on(model_of("beer", "beer + beef >= 1")) == "");
  CHECK(notes_on(model_of("wheat + t", "wheat >= 1; t - heat = 2")) == "");
  CHECK(notes_on(model_of("gold + t", "gold >= 1; t + cold >= 2", "'cold <= 1'")) == "");
}

}  // namespace deak72::modern::test
