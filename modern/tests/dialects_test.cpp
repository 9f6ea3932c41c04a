// LP and MPS files as other programs write them.
#include <doctest/doctest.h>

#include "model_text.hpp"

namespace deak72::modern::test {
namespace {

using doctest::Contains;

std::string rows_in_lp(const std::string& rest) {
  const std::string text = describe(parse_lp("Min\n x\nst\n" + rest + "\nEnd", "m.lp").model);
  return text.substr(std::string("min 0\nx costs 1 in [0, inf]\n").size());
}

std::string in_mps(const std::string& text) { return describe(parse_mps(text, "m.mps").model); }

}  // namespace

TEST_CASE("an equality with a range variable is a two-sided row") {
  const std::string clean = "band: 4 <= +2 x <= 7\n";
  CHECK(rows_in_lp("band: 2 x - Rgband = 4\nBounds\n0 <= Rgband <= 3") == clean);
  CHECK(rows_in_lp("band: 2 x - Rgband\n = 7\nBounds\n-3 <= Rgband <= 0") == clean);
  CHECK(rows_in_lp("band: Rgband + 2 x = 7\nBounds\nRgband <= 3") == clean);
  CHECK(rows_in_lp("band: 2 x - ~r_1 = 4\nBounds\n0 <= ~r_1 <= 3") == clean);
  CHECK(rows_in_lp("2 x - Rgc1 = 4\nBounds\nRgc1 <= 3") == clean.substr(4));
  CHECK(rows_in_lp("band: x - Rgain = 4").ends_with("band: 4 <= -1 Rgain +1 x <= 4\n"));
  CHECK(rows_in_lp("a: x - Rga = 4\nb: Rga <= 1").ends_with("b: -inf <= +1 Rga <= 1\n"));
}

TEST_CASE("a row's name may start with a digit") {
  for (const std::string name :
       {"1", "1st", "0_cap", "2e5", "1e999", "1.2.3", "2024-01", "3(a,b)"}) {
    CHECK(rows_in_lp(fmt::format("{0}: x <= 3\n{0}b : x >= 1 {0}c:x <= 2", name)) ==
          fmt::format("{0}: -inf <= +1 x <= 3\n{0}b: 1 <= +1 x <= inf\n{0}c: -inf <= +1 x <= 2\n",
                      name));
  }
}

TEST_CASE("a dollar sign starts a comment in MPS, unless it starts a name") {
  const std::string clean = "min 0\n$X costs 2 in [0, 9]\n$R: 4 <= +1 $X <= inf\n";
  CHECK(
      in_mps("NAME\n$ by hand\nROWS $two\n N C $a b c\n G $R $ d\nCOLUMNS $ one\n $X C 2 $each\n"
             " $X $R 1\n $X $no more\nRHS\n $R 4 $a day\nBOUNDS\n UP $B $X 9 $top\nENDATA $done") ==
      clean);
  CHECK(in_mps("ROWS\n N  C         $the cost, which is a remark that runs on for some way yet\n"
               " G  MY R      $x\nCOLUMNS\n"
               "    MY X      MY R                 1   $an entry with a long remark to follow\n"
               "RHS\n    B         MY R                 4   $\nENDATA") ==
        "min 0\nMY X costs 0 in [0, inf]\nMY R: 4 <= +1 MY X <= inf\n");
}

TEST_CASE("a card of fixed MPS with no name goes on with the one before it") {
  CHECK(in_mps("ROWS\n N  C\n G  A\n L  B\nCOLUMNS\n    X         C         2\n"
               "              A         1              B         3\n"
               "RHS\n    FIRST     A         4\n              B         30\n"
               "    SECOND    A         5\n              B         50\n"
               "BOUNDS\n LO BND       X         1\n UP           X         9\nENDATA") ==
        "min 0\nX costs 2 in [1, 9]\nA: 4 <= +1 X <= inf\nB: -inf <= +3 X <= 30\n");
}

TEST_CASE("free MPS need not be indented, whatever its names") {
  for (const std::string name :
       {"rhs", "RANGES", "bounds", "name", "endata", "midsection", "qcmatrix"}) {
    CHECK(in_mps(fmt::format(
              "ROWS\nN c\nL {0}\nCOLUMNS\n{0} c 2\n{0} {0} 1\nRHS\n{0} 8\nRANGES\n{0} 3\nENDATA",
              name)) ==
          fmt::format("min 0\n{0} costs 2 in [0, inf]\n{0}: 5 <= +1 {0} <= 8\n", name));
  }
  for (const std::string section : {"QSECTION c", "QCMATRIX c", "QUADOBJ", "SOS"}) {
    CHECK_THROWS_WITH(in_mps("ROWS\nN c\nCOLUMNS\nx c 1\n" + section + "\nx x 1\nENDATA"),
                      Contains("not supported"));
  }
}

TEST_CASE("lp_solve's MPS has the sense and the signs of its model") {
  const auto written = [](const std::string& sense, const std::string& more, int columns = 1) {
    return parse_mps(fmt::format("*<meta creator='lp_solve v5.5'>\n*<meta columns={}>\n*<meta "
                                 "origsense='{}'>\nNAME\n{}ROWS\n N R0\n"
                                 "COLUMNS\n long_nam R0 -3\nRHS\n RHS R0 -7\nENDATA",
                                 columns, sense, more),
                     "m.mps");
  };
  CHECK(describe(written("MAX", "").model) == "max 7\nlong_nam costs 3 in [0, inf]\n");
  CHECK(describe(written("MIN", "").model) == "min -7\nlong_nam costs -3 in [0, inf]\n");
  CHECK(describe(written("MAX", "OBJSENSE\n MAX\n").model) ==
        "max 7\nlong_nam costs -3 in [0, inf]\n");
  CHECK(written("MIN", "", 2).notes.back().find("cuts names") != std::string::npos);
}

TEST_CASE("lp_solve's own LP format is named in its refusal") {
  for (const char* text :
       {"max: 5a + b;\nc1: a + b <= 4;", "/* Objective function */\nmin: +2 x;\n",
        "// plan\nmin: ;\nx >= 1; // least", "3 a + b;\na >= 1;"})
    CHECK_THROWS_WITH(parse_lp(text, "m.lp"), Contains("lp_solve's own"));
  CHECK_THROWS_WITH(parse_lp("Min\n x\nst\n c: x >= 1;\nEnd", "m.lp"), Contains("line 4"));
}

TEST_CASE("a keyword of an LP file may share its line, and lazy rows are rows") {
  const std::string clean =
      "min 0\na costs 2 in [-5, 70]\nb costs 3 in [0, inf]\n"
      "d: 100 <= +1 a +1 b <= inf\np: -inf <= +1 b <= 90\n";
  for (const std::string rest :
       {"\nst\nd: a + b >= 100\np: b <= 90\nBounds -5 <= a <= 70\nEnd",
        "\nst d: a + b >= 100\np: b <= 90\nBOUND a <= 70\na >= -5 End",
        " Subject To d: a + b >= 100 p: b <= 90 Bounds 70 >= a >= -5\nEnd",
        "\nst\nd: a + b >= 100\nLazy Constraints\np: b <= 90\nBounds\n-5 <= a <= 70 End",
        "\nst\nd: a + b >= 100\nLazy Constraints 2\np: b <= 90\nBounds\n-5 <= a <= 70\nEnd",
        "\nst\nd: a + b >= 100\nUser Cuts p: b <= 90\nBounds\n-5 <= a <= 70\nEnd"}) {
    CAPTURE(rest);
    CHECK(describe(parse_lp("Minimize 2 a + 3 b" + rest, "m.lp").model) == clean);
  }
  CHECK_THROWS_WITH(rows_in_lp("x >= 1\nGenerals x"), Contains("integer, binary"));
}

TEST_CASE("a variable or a row of an LP file may have a keyword's name") {
  for (const std::string name : {"bounds", "gen", "end", "st", "bin"}) {
    const auto with = [](const std::string& word) {
      return rows_in_lp(
          fmt::format("x >= 1 {0}: x + 2 {0} >= 1\n{0} - x <= 4\n3 <= 2 {0}\n"
                      "Bounds\n{0} free\nx <= 9 {0} <= 8",
                      word));
    };
    CAPTURE(name);
    CHECK(std::ranges::count(with(name), '\n') == std::ranges::count(with("other"), '\n'));
  }
}

TEST_CASE("a keyword's name on a wrapped line is a variable, or is refused") {
  for (const std::string name : {"gen", "bounds", "end", "st", "max", "sos"}) {
    CAPTURE(name);
    const std::string text =
        fmt::format("Min\n 2 x + 3\n {0}\nSubject To\n c: x +\n {0}\n >= 10\nEnd", name);
    CHECK(describe(parse_lp(text, "m.lp").model) ==
          fmt::format("min 0\n{0} costs 3 in [0, inf]\nx costs 2 in [0, inf]\n"
                      "c: 10 <= +1 {0} +1 x <= inf\n",
                      name));
    for (const char* rest :
         {"x + {0} >= 1\nGenerals\n{0}", "x + {0} >= 1\nx >= 2 {0}", "x >= 1\n{0}\n+ x >= 2"})
      CHECK_THROWS_AS(rows_in_lp(fmt::format(fmt::runtime(rest), name)), InputError);
  }
  CHECK(parse_lp("Min\n x + 3\nst\n - x >= -4\nEnd", "m.lp").model.constant == 3);
}

TEST_CASE("MPS may have lazy rows, and data after a keyword") {
  const std::string clean =
      "min 0\nx costs 2 in [0, 9]\na: 4 <= +1 x <= inf\nb: -inf <= +3 x <= 30\n";
  for (const std::string section : {"LAZYCONS", "USERCUTS"}) {
    CHECK(in_mps("ROWS\n N c\n G a\n" + section +
                 "\n L b\nCOLUMNS\n x c 2 a 1\n x b 3\n"
                 "RHS\n r a 4 b 30\nBOUNDS\n UP s x 9\nENDATA") == clean);
  }
  CHECK(in_mps("ROWS N c\n G a\nLAZYCONS L b\nCOLUMNS x c 2 a 1\n x b 3\n"
               "RHS r a 4 b 30\nBOUNDS UP s x 9\nENDATA") == clean);
}

}  // namespace deak72::modern::test
