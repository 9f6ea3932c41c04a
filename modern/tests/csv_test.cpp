// A matrix or samples, however they were saved, give the clean file's numbers.
#include <doctest/doctest.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "known_boxes.hpp"
#include "read/csv.hpp"

namespace deak72::modern::test {
namespace {

const std::vector<std::string> kNames{"a", "b", "cé"};

Matrix matrix_in(const std::string& bytes, const std::vector<std::string>& names = kNames) {
  return parse_matrix(decode_text(bytes, "m.csv"), "m.csv", names, MatrixKind::correlation).values;
}

Matrix samples_in(const std::string& text, const std::vector<std::string>& names = {"a", "b"},
                  CsvKeys keys = {}) {
  keys.can_be_given = true;
  return parse_samples(text, "s.csv", names, keys).values;
}

}  // namespace

TEST_CASE("a matrix as people save it") {
  const Matrix clean{{1, 0.5, -0.25}, {0.5, 1, 0.125}, {-0.25, 0.125, 1}};
  for (const char* text : {
           "1,0.5,-0.25\n0.5,1,0.125\n-0.25,0.125,1",
           "\xef\xbb\xbf\"1\", 0.5 ,−0.25,\r\n\r\n,,\r\n.5,1,1.25E-1\r\n-0.25,+0.125,1\r\n",
           "1;0,5;-0,25\r0,5;1;0,125\r-0,25;0,125;1\r",
           "sep=;\n1;0,5;-0,25\n0,5;1;0,125\n-0,25;0,125;1\n",
           "1,\"0,5\",\"-0,25\"\n\"0,5\",1,\"0,125\"\n\"-0,25\",\"0,125\",1\n",
           "# by numpy\n 1  0.5 -0.25\n0.5 1 0.125\n-0.25 0.125 1\n",
           "1\t0,5\t-0,25\n0,5\t1\t0,125\n-0,25\t0,125\t1\n",
           "At 20 \xb0, 2024\n\n,a,b,cé\na,1,0.5,-0.25\nb,0.5,1,0.125\ncé,-0.25,0.125,1\n",
           "Correlations, 2024\n1,0.5,-0.25\n0.5,1,0.125\n-0.25,0.125,1",
           "row,B,cé,A\nB,1,0.125,0.5\ncé,0.125,1,-0.25\nA,0.5,-0.25,1\n",
           ",a,b,cé\nb,0.5,1,0.125\na,1,0.5,-0.25\ncé,-0.25,0.125,1\n",
           "b,a,ce\u0301\n1,0.5,0.125\n0.5,1,-0.25\n0.125,-0.25,1\n",
           "b,1,0.5,0.125\na,0.5,1,-0.25\ncé,0.125,-0.25,1\n",
           ",0,1,2\n0,1,0.5,-0.25\n1,0.5,1,0.125\n2,-0.25,0.125,1\n",
           "0,1,2\n1,0.5,-0.25\n0.5,1,0.125\n-0.25,0.125,1\n",
           "\"V1\" \"V2\" \"V3\"\n\"1\" 1 0.5 -0.25\n\"2\" 0.5 1 0.125\n\"3\" -0.25 0.125 1\n",
           ",,1,0.5,-0.25\n,,0.5,1,0.125\n,,-0.25,0.125,1\n",
           "1\n0.5,1\n-0.25,0.125,1\n",
           "cé,b,a,\n-0.25,0.5,1,a\n0.125,1,0.5,b\n1,0.125,-0.25,cé\n",
           ",a,b,cé,remark\na,1,0.5,-0.25,new\nb,0.5,1,0.125\ncé,-0.25,0.125,1\nSource: ours\n",
           ",a,b,cé\na,1,,\nb,0.5,1,\ncé,-0.25,0.125,1\n",
           "a,1\nb,0.5,1\ncé,-0.25,0.125,1\n",
           "1,0.5,-0.25\n,1,0.125\n,,1\n",
           "a,b,cé\n1,0.5,-0.25\n,1,0.125\n,,1\n",
           "1 0.5 -0.25\n  1 0.125\n 1\n",
           "0.5\n-0.25,0.125\n",
           ",0.5,-0.25\n,,0.125\n",
           ",a,b,cé\na,,,\nb,0.5,,\ncé,-0.25,0.125,\n",
           ",a,b,cé\na,,0.5,-0.25\nb,,,0.125\ncé,,,\n",
       }) {
    INFO(std::string(text));
    CHECK(matrix_in(text) == clean);
  }
  std::string utf16 = "\xff\xfe";
  for (const char c : std::string("1\t0.5\r\n0.5\t1\r\n")) utf16 += {c, '\0'};
  CHECK(decode_text(utf16, "m.csv", "UTF-16") == "1\t0.5\n0.5\t1\n");
  CHECK_THROWS_WITH(matrix_in(utf16), doctest::Contains("encoding = \"UTF-16\""));
}

TEST_CASE("a stray quote swallows no rows") {
  const Matrix clean{{1, 7}, {2, 5}, {4, 6}, {3, 9}};
  for (const char* text : {
           "a,b,remark\n1,7,dry\n2,5,\"\n4,6,\"\n3,9,wet\n",
           "a\tsite\tb\n1\tup\t7\n2\t\"\t5\n4\t\"\t6\n3\tup\t9\n",
           "a,b,remark\n1,7,\"dry\n2,5,wet\n4,6,\"wet\"\n3,9,wet\n",
           "a,b,remark\n1,7,dry\n2,5,\"a \"\"b\n4,6,wet\n3,9,wet\n",
           "a,b,remark\n1,7,\"two\n\"\"lines\"\"\"\n2,5,\"\"\n4,6,wet\n3,9,wet\n",
       }) {
    INFO(std::string(text));
    CHECK(samples_in(text) == clean);
  }
}

TEST_CASE("a factor outside a matrix's brackets is refused") {
  for (const char* text : {"0.01 * [1 0.5; 0.5 1]", "np.array([[1, 0.5], [0.5, 1]]) / 100"})
    CHECK_THROWS_WITH(matrix_in(text, {"a", "b"}), doctest::Contains("a factor stands outside"));
}

TEST_CASE("a matrix as NumPy, pandas, R and MATLAB print it") {
  const Matrix clean{{1, 0.5, -0.25}, {0.5, 1, 0.125}, {-0.25, 0.125, 1}};
  for (const char* text : {
           "[[ 1.     0.5   -0.25 ]\n [ 0.5    1.     0.125]\n [-0.25   0.125  1.   ]]\n",
           "array([[1., 0.5, -0.25],\n  [0.5, 1.,\n 0.125],\n  [-0.25, 0.125, 1.]], dtype=float32)",
           "        b      a     cé\nb   1.000  0.500  0.125\na   0.500  1.000 -0.250\n"
           "cé  0.125 -0.250  1.000\n",
           "      [,1]  [,2]   [,3]\n[1,]  1.00 0.500 -0.250\n[2,]  0.50 1.000  0.125\n"
           "[3,] -0.25 0.125  1.000\n",
           "      a     b\na  1.00 0.500\nb  0.50 1.000\ncé -0.25 0.125\n       cé\na  -0.250\n"
           "b   0.125\ncé  1.000\n",
           "R =\n\n    1.0000    0.5000   -0.2500\n    0.5000    1.0000    0.1250\n"
           "   -0.2500    0.1250    1.0000\n",
           "ans =\n   1.0e-01 *\n  Columns 1 through 2\n 10 5\n 5 10\n -2.5 1.25\n  Column 3\n"
           " -2.5\n 1.25\n 10\n",
           "R = [1 0.5 -0.25; 0.5 1 0.125; -0.25 0.125 1];",
       }) {
    INFO(std::string(text));
    CHECK(matrix_in(text) == clean);
  }
}

TEST_CASE("samples as people save them") {
  const Matrix clean{{1200.5, 2}, {3, 4}, {5, -6}};
  for (const char* text :
       {"1200.5,2\n3,4\n5,-6\n", "b;a\n2;1.200,5\n4;3\n-6;5\n",
        "Demand\nmonth,a,other,b\n2024-01,\"1,200.5\",x,2\n2024-02,3,,4\n2024-03,5,z,-6\n",
        "year,A [t],B [t]\n2001,1200.5,2\n2002,3,4\n2003,5,-6\n",
        "day,a,b\nMon,1200.5,2\nTue,3,4\nWed,5,-6\nTotal,1208.5,0\n",
        "a,b\n１２００.５,2\n3,4\n#DIV/0!,1\n5,-6\n", "# b,a\n2,1200.5\n4,3\n-6,5\n",
        "V1;V2\n1 200,5;2\n3;4\n5;-6\n"}) {
    INFO(std::string(text));
    CHECK(samples_in(text) == clean);
  }
  CHECK(samples_in("a\n1,5\n2,25\n", {"a"}) == Matrix{{1.5}, {2.25}});
}

TEST_CASE("a lone comma is a decimal mark only under a lone label") {
  CHECK(samples_in("year,a\n2001,5\n2002,7\n", {"a"}) == Matrix{{5}, {7}});
  CHECK(samples_in("A\nyear,a\n2001,5\n2002,7\n", {"a"}) == Matrix{{5}, {7}});
  CHECK(samples_in("flow, in tons\n1,5\n2,25\n", {"a"}) == Matrix{{1.5}, {2.25}});
}

TEST_CASE("rows may all be named with #, but not only some") {
  CHECK(samples_in("run,a,b\n#1800,10,20\n#1801,11,22\n") == Matrix{{10, 20}, {11, 22}});
  for (const std::string line : {"#3,12,25", "#2024-01-03,12,25", "# 3,12,25", "# checked"}) {
    CHECK_THROWS_WITH(samples_in("run,a,b\n1,10,20\n2,11,22\n" + line + "\n4,13,21\n"),
                      doctest::Contains(R"(lines = ["2-3", "5-5"])"));
  }
}

TEST_CASE("a second header is a doubt, and a row of words for gaps is not") {
  const std::string table = ",a,b\n202401,1,2\n202402,3,5\n";
  for (const char* header :
       {",a,b\n", "\nAnnual\n,a,b\n", "\nyear,sum of a,sum of b\n", "#,a,b\n"}) {
    CHECK_THROWS_WITH(samples_in(table + header + "2023,40,70\n2024,50,60\n"),
                      doctest::Contains(R"(lines = "2-3")"));
  }
  CHECK(samples_in(table + "202403,Ice,Eqp\n202405,4,4\n").size() == 3);
}

TEST_CASE("rows above the labels, and cells that do not line up, are refused") {
  CHECK_THROWS_WITH(samples_in("1,2\n3,4\na,b\n5,6\n7,9\n"),
                    doctest::Contains(R"(lines = ["1-2", "4-5"])"));
  for (const char* text : {"900,5\n800,6\n700,5\n850,7\n1,200,5\n",
                           "a,b,remark\n900,5\n1,200,5,wet\n", "a b c\n1 2 3\n4 6\n7 8 9\n"})
    CHECK_THROWS_WITH(samples_in(text), doctest::Contains("but this line has"));
  CHECK(samples_in("a,b\n1,2,wet\n3,4\n") == Matrix{{1, 2}, {3, 4}});
}

TEST_CASE("a long-term mean, a section's title and a second matrix are doubts") {
  using doctest::Contains;
  CHECK_THROWS_WITH(samples_in("year,a,b\n2001,1,2\n2002,3,5\n2003,2,2\n1991-2020,2,3\n"),
                    Contains(R"(lines = "2-4")"));
  CHECK_THROWS_WITH(samples_in("month,a,b\nJan,1,2\nFeb,3,5\n\nAnnual,,\nWet,20,30\n"),
                    Contains(R"(lines = "2-3")"));
  const std::string twice = "1,0.5\n0.5,1\n\n1,0.2\n0.2,1\n";
  const auto read = [&](const CsvKeys& keys) {
    return parse_matrix(twice, "m.csv", {"a", "b"}, MatrixKind::correlation, keys).values;
  };
  CHECK_THROWS_WITH(read({.can_be_given = true}), Contains(R"(lines = "1-2")"));
  CHECK(read({.lines = {{4, 5}}}) == common_correlation(2, 0.2));
}

TEST_CASE("joined files keep their own orders of columns") {
  CHECK(samples_in("a,b\n1,2\n3,4\nb,a\n6,5\n", {"a", "b"}, {.lines = {{2, 3}, {5, 5}}}) ==
        Matrix{{1, 2}, {3, 4}, {5, 6}});
}

TEST_CASE("a peak of 999 is asked about, and is dropped only if missing lists it") {
  const std::string text = "a\n200\n999\n210\n190\n";
  CHECK_THROWS_WITH(samples_in(text, {"a"}), doctest::Contains("missing = [999]"));
  CHECK(samples_in(text, {"a"}, {.missing = Vector()}).size() == 4);
  CHECK(samples_in(text, {"a"}, {.missing = Vector{999}}) == Matrix{{200}, {210}, {190}});
  CHECK_THROWS_WITH(samples_in("a\n2\n-9\n0\n", {"a"}), doctest::Contains("missing = [-9]"));
  CHECK(samples_in("a\n2\n-9\n-1\n", {"a"}).size() == 3);
  CHECK(samples_in("a\n900\n999\n1100\n", {"a"}).size() == 3);
}

TEST_CASE("labels match whatever their accents and case, and others are asked about") {
  CHECK(samples_in("ΝΌΤΟΣ,GYOR\n2,1\n4,3\n", {"Győr", "νότος"}) == Matrix{{1, 2}, {3, 4}});
  const std::string text = "day,flow b,flow a\n1,2,1\n2,4,3\n";
  CHECK_THROWS_WITH(samples_in(text), doctest::Contains(R"(columns = ["flow a", "flow b"])"));
  CHECK(samples_in(text, {"a", "b"}, {.columns = {{"flow a"}, {"", 2}}}) == Matrix{{1, 2}, {3, 4}});
  CHECK_THROWS_WITH(matrix_in("p,q\n1,0.5\n0.5,1\n", {"a", "b"}), doctest::Contains("Label the"));
}

TEST_CASE("an accent takes no room on a terminal, and a wide character takes two columns") {
  CHECK(width_on_terminal("Gyo\u030br") == 4);
  CHECK(width_on_terminal("水库 1") == 6);
}

TEST_CASE("a dash is 0 in the accounting format, and a gap elsewhere") {
  for (const std::string dash : {" -   ", "\" - \"", "$-", " $ -   ", "- €"})
    CHECK(samples_in("a,b\n1,2\n3," + dash + "\n5,6\n") == Matrix{{1, 2}, {3, 0}, {5, 6}});
  CHECK(samples_in("a,b\n1,(2.5)\n3,-\n5,6\n") == Matrix{{1, -2.5}, {5, 6}});
  CHECK(samples_in("a,b\n1,2\n3,-\n5,6\n") == Matrix{{1, 2}, {5, 6}});
  CHECK(samples_in("a,b\n1,0\n3, - \n5,6\n") == Matrix{{1, 0}, {5, 6}});
}

TEST_CASE("any apostrophe may group the thousands") {
  for (const std::string mark : {"'", "’", "‘", "´"})
    CHECK(samples_in(fmt::format("a;b\n1{0}200;2\n3;-1{0}000{0}000.5\n", mark)) ==
          Matrix{{1200, 2}, {3, -1000000.5}});
}

TEST_CASE("a matrix without row labels may have a column of remarks") {
  CHECK(matrix_in("a,b,Remarks\n1,0.5,checked\n0.5,1,seen\n", {"a", "b"}) ==
        Matrix{{1, 0.5}, {0.5, 1}});
}

TEST_CASE("a last row that is the sum of the others is a doubt") {
  CHECK_THROWS_WITH(samples_in("1,2\n3,4\n5,6\n7,8\n16,20\n"),
                    doctest::Contains(R"(lines = "1-4")"));
}

TEST_CASE("a triangle of zeros and gaps is left out") {
  CHECK(matrix_in("1,0.5,0\n,1,0\n0,0,1\n") == Matrix{{1, 0.5, 0}, {0.5, 1, 0}, {0, 0, 1}});
}

TEST_CASE("what is ambiguous or missing is refused with its place") {
  using doctest::Contains;
  CHECK_THROWS_WITH(samples_in("1;2,5\n3.5;4\n"),
                    Contains("line 1: the decimal mark is ambiguous"));
  CHECK_THROWS_WITH(samples_in("\"1,200\",2\n3,4\n"), Contains("decimals or thousands"));
  CHECK_THROWS_WITH(samples_in("a,b\n1,2\n3,\n"), Contains("line 3: the empty cell in column 'b'"));
  CHECK_THROWS_WITH(samples_in("a,b\nNA,1\n3,4\n"), Contains("line 2: 'NA'"));
  CHECK_THROWS_WITH(samples_in("a,b\n1O,2\n3,4\n5,6\n"), Contains("line 2: '1O'"));
  CHECK_THROWS_WITH(samples_in("a,b\n1,2\nabout 3,4\n5,6\n"), Contains("line 3: 'about 3'"));
  CHECK_THROWS_WITH(samples_in("a,bb\n1,2\n3,4\n"), Contains(R"(columns = ["a", "bb"])"));
  CHECK_THROWS_WITH(samples_in("a,b,a\n1,2,3\n3,4,5\n"), Contains(R"(columns = [1, "b"])"));
  CHECK_THROWS_WITH(samples_in("1,2,3\n7,4,5\n"), Contains("3 columns"));
  CHECK_THROWS_WITH(matrix_in("1,0.5,0.1\n,1,0\n0.1,0,1\n"),
                    Contains("line 2: the value in column 1"));
  CHECK_THROWS_WITH(matrix_in("1,0.5\n0.5,1\n"), Contains("has 2 rows, but 3"));
  CHECK_THROWS_WITH(matrix_in("1\n0.5,1\n"), Contains("has 2 rows, but 3"));

  CHECK_THROWS_WITH(matrix_in(",a,b\na,one\nb,0.5,1\n", {"a", "b"}), Contains("line 2: 'one'"));
  CHECK_THROWS_WITH(matrix_in("PK\3\4"), Contains("save it as CSV"));
}

TEST_CASE("random samples survive a round trip through each separator") {
  Dice dice(6);
  for (int i = 0; i < 200; ++i) {
    const char separator = ",;\t| "[i % 5];
    const std::vector<std::string> names(dice.whole(1, 6));
    Matrix samples(dice.whole(2, 9), Vector(names.size()));
    std::string text;
    for (Vector& row : samples) {
      for (double& x : row) x = dice.normal() * std::pow(10, dice.whole(-9, 9));
      text += fmt::format("{}\n", fmt::join(row, std::string(1, separator)));
    }
    if (separator != ',' && dice.chance(0.5)) std::replace(text.begin(), text.end(), '.', ',');
    CAPTURE(text);
    CHECK(samples_in(text, names) == samples);
  }
}

}  // namespace deak72::modern::test
