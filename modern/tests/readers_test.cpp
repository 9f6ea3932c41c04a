#include <doctest/doctest.h>
#include <fmt/ranges.h>
#include <CoinMpsIO.hpp>

#include <numeric>

#include "known_boxes.hpp"
#include "model_text.hpp"

namespace deak72::modern::test {
namespace {

using doctest::Contains;

std::string with_row(const std::string& row, const std::string& more = "") {
  return "minimize = 'x + é'\n" + more + "\n[chance]\nprobability = 0.9\nsd = 1\nrows = ['" + row +
         "']\n";
}

Model random_program(Dice& dice) {
  Model model;
  const auto number = [&] { return std::ldexp(dice.whole(-999, 999), dice.whole(-9, 9)); };
  const auto limits = [&](auto& item) {
    const int kind = dice.whole(0, 3);
    const double level = number();
    item.lower = kind == 0 ? -kInfinity : level;
    item.upper = kind == 1 ? kInfinity : level + (kind == 2 ? dice.whole(1, 9) : 0);
  };
  model.sense = dice.chance(0.5) ? Sense::minimize : Sense::maximize;
  model.constant = number();
  for (int j = dice.whole(1, 6); j > 0; --j)
    limits(model.variables.emplace_back(Variable{fmt::format("x{}", j), number()}));
  for (int i = dice.whole(1, 6); i > 0; --i) {
    Row& row = model.rows.emplace_back(Row{fmt::format("r{}", i), {}});
    for (int k = dice.whole(1, 4); k > 0; --k) {
      row.terms.push_back({dice.whole(0, static_cast<int>(model.variables.size()) - 1), number()});
    }
    limits(row);
  }
  return model;
}

/// The objective, the rows and the bounds, in the algebra that TOML and LP files share.
std::array<std::vector<std::string>, 3> as_algebra(const Model& model) {
  std::array<std::vector<std::string>, 3> parts{{{""}, {}, {}}};
  for (const Variable& v : model.variables) {
    parts[0][0] += fmt::format("{:+} {} ", v.cost, v.name);
    parts[2].push_back(fmt::format("{} <= {} <= {}", v.lower, v.name, v.upper));
  }
  parts[0][0] += fmt::format("{:+}", model.constant);
  for (const Row& row : model.rows) {
    std::string terms;
    for (const Term& term : row.terms)
      terms += fmt::format(" {:+}{}", term.coefficient, model.variables[term.variable].name);
    parts[1].push_back(fmt::format("{}: {} <={} <= {}", row.name, row.lower, terms, row.upper));
  }
  return parts;
}

std::string as_mps(const Model& model) {
  std::string rows, columns, rhs, ranges, bounds;
  for (const Variable& v : model.variables) {
    columns += fmt::format(" {} cost {}\n", v.name, v.cost);
    bounds += fmt::format(" LO B {0} {1}\n UP B {0} {2}\n", v.name, v.lower, v.upper);
  }
  for (const Row& row : model.rows) {
    rows += fmt::format(" {} {}\n",
                        row.lower == row.upper  ? 'E'
                        : std::isinf(row.lower) ? 'L'
                                                : 'G',
                        row.name);
    for (const Term& t : row.terms)
      columns +=
          fmt::format(" {} {} {}\n", model.variables[t.variable].name, row.name, t.coefficient);
    rhs += fmt::format(" {} {}\n", row.name, std::isinf(row.lower) ? row.upper : row.lower);
    if (std::isfinite(row.upper - row.lower))
      ranges += fmt::format(" R {} {}\n", row.name, row.upper - row.lower);
  }
  return fmt::format(
      "NAME\nOBJSENSE\n {}\nROWS\n N cost\n{}COLUMNS\n{}RHS\n cost "
      "{}\n{}RANGES\n{}BOUNDS\n{}ENDATA\n",
      model.sense == Sense::minimize ? "MIN" : "MAX", rows, columns, -model.constant, rhs, ranges,
      bounds);
}

}  // namespace

TEST_CASE("a row as people type it") {
  const std::string clean = describe(model_in(with_row("3 x - 0.5 é >= 6")));
  CHECK(clean.ends_with("chance : 6 <= +3 x -0.5 é <= inf\n"));
  for (const char* row :
       {"3*x - é/2 >= 6", "3x−.5é ≥ 6", "6 <= x*3 + -5e-1 é", "x + 2x => 6 + 0.5 é",
        "3(x - 2) >= 0.5 × e\u0301", "6 ≤ 3\u00a0x – 0.5·é ≤ ∞", "inf >= (6x - é) / 2 >= 6",
        "4 x - 1 > 5 + x + 0.5 é"}) {
    INFO(std::string(row));
    CHECK(describe(model_in(with_row(row))) == clean);
  }
}

TEST_CASE("bounds") {
  const auto bounds_of = [](const char* bounds) {
    const Variable x =
        model_in(with_row("x >= 1", fmt::format("bounds = [{}]", bounds))).variables[0];
    return fmt::format("{} {}", x.lower, x.upper);
  };
  CHECK(bounds_of("'x <= 10'") == "0 10");
  CHECK(bounds_of("'x free', '5 >= x'") == "-inf 5");
  CHECK(bounds_of("'x <= 5', 'x >= -inf'") == "-inf 5");
  CHECK(bounds_of("'-2 x <= 4', 'x <= inf'") == "-2 inf");
  CHECK(bounds_of("'x = 3'") == "3 3");
  CHECK(bounds_of("'x <= 5', '-x >= -inf'") == "0 inf");
}

TEST_CASE("a fault in a model file is told with its line and cause") {
  for (const auto& [text, cause] : std::vector<std::pair<std::string, const char*>>{
           {with_row("x * é >= 1"), "line 6: a product"},
           {with_row("x é >= 1"), "a product"},
           {with_row("x^2 >= 1"), "a power"},
           {with_row("1,5 x >= 1"), "decimal point"},
           {with_row("1 000 x >= 1"), "at '000 x >= 1'"},
           {with_row("x + >= 1"), "expected a number or a variable"},
           {with_row("x = 1"), "cannot be an equality"},
           {with_row("3 <= x <= 1"), "above the upper"},
           {with_row("2e1 + e1 >= 1"), "ambiguous"},
           {with_row("demand"), "has no row 'demand'"},
           {with_row("a: x >= 1", "subject_to = ['a: x <= 3']"), "two rows have the name 'a'"},
           {with_row("x >= 1", "bound = []"),
            "line 2: unknown key 'bound'; did you mean 'bounds'?"},
           {with_row("x >= 1", "bounds = ['xx <= 1']"), "did you mean 'x'?"},
           {with_row("x >= 1", "bounds = ['x integer']"), "not supported: 'x'"},
           {with_row("x >= 1", "integer = ['x']"), "not supported: 'x'"},
           {with_row("x >= 1") + "bounds = []", "belongs above [chance]"},
           {with_row("x >= 1") + "correlation = 0,5", "line 7: this is not valid TOML"},
           {with_row("x >= 1") + "correlation = [[1, 0]]", "has 2 entries, but there are 1"},
           {with_row("x >= 1") + "covariance = [[1]]", "only one of"},
       }) {
    const std::string& model = text;
    const char* const expected = cause;
    CHECK_THROWS_WITH_AS(model_in(model), Contains(expected), InputError);
  }
}

TEST_CASE("nesting is limited in every form, and a long row is not taken for it") {
  const auto times = [](const std::string& text, int count) {
    std::string result;
    for (int i = 0; i < count; ++i) result += text;
    return result;
  };
  for (const std::string& deep :
       {times("a.", 200000) + "a = 1", times(R"("=".)", 200000) + "a = 1",
        times("',+' . ", 200000) + "a = 1", times(R"("\"".)", 200000) + "a = 1",
        "[" + times("'#'.", 200000) + "a]", "[[" + times("“,”.", 200000) + "a]]",
        "a = " + times("[", 200000), "a = " + times("{a.b.c = ", 200000),
        "b = {c = '''it's\n'''', " + times("a.", 200000) + "a = 1}"}) {
    CHECK_THROWS_WITH_AS(model_in(with_row("x >= 1", deep)), Contains("nested more"), InputError);
  }
  CHECK_THROWS_WITH(model_in(with_row("1 <= " + times("(", 200000))), Contains("nested too deep"));
  CHECK_THROWS_WITH(model_in(times("[[a]]\n", 20000)), Contains("10000 keys"));
  const std::string row = "x" + times(" - 1.5 x7", 6000) + " >= 1";
  for (const std::string& entry : {"'" + row + "'", "“" + row + "”", "\"\"\"\n" + row + "\"\"\""}) {
    const Model model =
        model_in(with_row("x >= 1", "subject_to = [" + entry + "] # " + times("a.[", 99)));
    CHECK(model.rows.at(0).value_at({0, 0, 1}) == -9000);
  }
}

TEST_CASE("random programs survive a round trip through TOML, LP and MPS") {
  Dice dice(8);
  for (int i = 0; i < 300; ++i) {
    const Model model = random_program(dice);
    const auto parts = as_algebra(model);
    const char* const sense = model.sense == Sense::minimize ? "minimize" : "maximize";
    Model from_toml = model_in(
        fmt::format("{} = '{}'\nsubject_to = ['{}']\nbounds = ['{}']\nchance = {{probability = "
                    "0.5, sd = 1, rows = ['x1 >= 0']}}",
                    sense, parts[0][0], fmt::join(parts[1], "', '"), fmt::join(parts[2], "', '")));
    from_toml.chance = {};
    CHECK(describe(from_toml) == describe(model));
    const std::string lp =
        fmt::format("{}\n{}\nSubject To\n{}\nBounds\n{}\nEnd\n", sense, parts[0][0],
                    fmt::join(parts[1], "\n"), fmt::join(parts[2], "\n"));
    CHECK(describe(parse_lp(lp, "m.lp").model) == describe(model));
    const std::string mps = as_mps(model);
    CHECK(describe(parse_mps(mps, "m.mps").model) == describe(model));
    CHECK_THROWS_AS(
        parse_mps(mps.substr(0, dice.whole(0, static_cast<int>(mps.size()) - 2)), "m.mps"),
        InputError);
    CHECK_THROWS_AS(parse_lp(lp.substr(0, dice.whole(0, static_cast<int>(lp.size()) - 2)), "m.lp"),
                    InputError);
  }
}

TEST_CASE("fixed MPS may have spaces in its names") {
  const Model model =
      parse_mps(
          "ROWS\n N  COST\n G  ROW 1\nCOLUMNS\n    MY X      COST      1.5D0          ROW 1     2\n"
          "RHS\n              ROW 1     4\nENDATA\n",
          "m.mps")
          .model;
  CHECK(describe(model) == "min 0\nMY X costs 1.5 in [0, inf]\nROW 1: 4 <= +2 MY X <= inf\n");
}

TEST_CASE("Netlib's files are read as CoinUtils reads them") {
  for (const char* name : {"afiro", "brandy", "e226", "finnis"}) {
    const std::string path = fmt::format(DEAK72_NETLIB_DIR "/{}.mps", name);
    const Model ours = read_lp(path);
    CoinMpsIO coin;
    coin.messageHandler()->setLogLevel(0);
    REQUIRE(coin.readMps(path.c_str(), "") == 0);
    REQUIRE(static_cast<int>(ours.rows.size()) == coin.getNumRows());
    REQUIRE(static_cast<int>(ours.variables.size()) == coin.getNumCols());
    const auto same = [](double a, double b) {
      return Draft::limit(b) == a || std::abs(a - b) < 1e-12 * std::abs(a);
    };
    Vector x(ours.variables.size());
    std::iota(x.begin(), x.end(), 1);
    Vector product(ours.rows.size());
    coin.getMatrixByRow()->times(x.data(), product.data());
    for (std::size_t i = 0; i < ours.rows.size(); ++i) {
      CHECK(ours.rows[i].value_at(x) == doctest::Approx(product[i]).epsilon(1e-10));
      CHECK((same(ours.rows[i].lower, coin.getRowLower()[i]) &&
             same(ours.rows[i].upper, coin.getRowUpper()[i])));
    }
    for (std::size_t j = 0; j < x.size(); ++j) {
      const Variable& v = ours.variables[j];
      CHECK((same(v.cost, coin.getObjCoefficients()[j]) && same(v.lower, coin.getColLower()[j]) &&
             same(v.upper, coin.getColUpper()[j])));
    }
  }
}

}  // namespace deak72::modern::test
