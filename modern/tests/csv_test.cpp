// A matrix or samples, however they were saved, give the clean file's numbers.
#include <doctest/doctest.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "known_boxes.hpp"
#include "read/sheet.hpp"

namespace deak72::modern::test {
namespace {

const std::vector<std::string> kNames{"a", "b", "cé"};

Matrix matrix_in(const std::string& bytes, const std::vector<std::string>& names = kNames) {
  return parse_matrix(decode_text(bytes, "m.csv"), "m.csv", names, MatrixKind::correlation).values;
}

Matrix samples_in(const std::string& text, const std::vector<std::string>& names = {"a", "b"}) {
  return parse_samples(text, "s.csv", names).values;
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
           "Correlations, 2024\n\n,a,b,c\xe9\na,1,0.5,-0.25\nb,0.5,1,0.125\nc\xe9,-0.25,0.125,1\n",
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
  CHECK(matrix_in(utf16, {"", ""}) == common_correlation(2, 0.5));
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
        "year,north,south\n2001,1200.5,2\n2002,3,4\n2003,5,-6\n",
        "day,a,b\nMon,1200.5,2\nTue,3,4\nWed,5,-6\nTotal,1208.5,0\n",
        "a,b\n１２００.５,2\n3,4\n#DIV/0!,1\n5,-6\n", "# b,a\n2,1200.5\n4,3\n-6,5\n",
        "x;y\n1 200,5;2\n3;4\n5;-6\n"}) {
    INFO(std::string(text));
    CHECK(samples_in(text) == clean);
  }
  CHECK(samples_in("a\n1,5\n2,25\n", {"a"}) == Matrix{{1.5}, {2.25}});
}

TEST_CASE("a line that starts with # is used or listed") {
  using Lines = std::vector<std::size_t>;
  const auto read = [](const std::string& line) {
    return parse_samples("run,a,b\n1,10,20\n2,11,22\n" + line + "\n4,13,21\n", "s.csv", {"a", "b"});
  };
  for (const char* line : {"#3,12,25", "#DIV/0!,12,25", "#REF!,12,25", "#B7,12,25"})
    CHECK(read(line).values == Matrix{{10, 20}, {11, 22}, {12, 25}, {13, 21}});
  for (const char* line : {"# 3,12,25", "#2024-01-03,12,25", "#2003,12,25", "#3,#NAME?,25"})
    CHECK(read(line).how.lines_left_out == Lines{4});
  CHECK(read("# checked").how.lines_left_out.empty());
  CHECK(samples_in("run,a,b\n#1,10,20\n#2,11,22\n") == Matrix{{10, 20}, {11, 22}});
  for (const std::string line : {"#DIV/0!,5", "#12,5"})
    CHECK(parse_samples("a,b\n1,2\n" + line + "\n3,4\n", "s.csv", {"a", "b"}).how.lines_left_out ==
          Lines{3});
}

TEST_CASE("a second header ends the table, and a row of words for gaps does not") {
  const std::string table = ",a,b\n202401,1,2\n202402,3,5\n";
  for (const char* header :
       {",a,b\n", "\nAnnual\n,a,b\n", "\nyear,sum of a,sum of b\n", "#,a,b\n"}) {
    const DataRead read =
        parse_samples(table + header + "2023,40,70\n2024,50,60\n", "s.csv", {"a", "b"});
    CHECK(read.values == Matrix{{1, 2}, {3, 5}});
    REQUIRE(read.notes.size() == 1);
    CHECK(read.notes[0].find("second header") != std::string::npos);
  }
  CHECK(samples_in(table + "202403,Ice,Eqp\n,Ice,Ice\n202405,4,4\n").size() == 3);
  CHECK(samples_in("month,a,b\nJan,1,2\nFeb,3,5\nMar,Ice,Eqp\nApr,4,4\n").size() == 3);
}

TEST_CASE("a dash is 0 in the accounting format, and a gap elsewhere") {
  for (const std::string dash : {" -   ", "\" - \"", "$-", " $ -   ", "- €"})
    CHECK(samples_in("a,b\n1,2\n3," + dash + "\n5,6\n") == Matrix{{1, 2}, {3, 0}, {5, 6}});
  CHECK(samples_in("a,b\n1,(2.5)\n3,-\n5,6\n") == Matrix{{1, -2.5}, {3, 0}, {5, 6}});
  CHECK(samples_in("a,b\n1,2\n3,-\n5,6\n") == Matrix{{1, 2}, {5, 6}});
  CHECK(samples_in("a,b\n1,0\n3, - \n5,6\n") == Matrix{{1, 0}, {5, 6}});
}

TEST_CASE("any apostrophe may group the thousands") {
  for (const std::string mark : {"'", "’", "‘", "´"})
    CHECK(samples_in(fmt::format("a;b\n1{0}200;2\n3;-1{0}000{0}000.5\n", mark)) ==
          Matrix{{1200, 2}, {3, -1000000.5}});
}

TEST_CASE("a cell that is ten times too large, or has lost its thousands, draws a note") {
  for (const char* cell : {"10400", "1.04"}) {
    std::string text = fmt::format("a\n1003\n{}\n", cell);
    for (int i = 0; i < 20; ++i) text += fmt::format("{}.5\n", 950 + 37 * i % 100);
    const Notes notes = parse_samples(text, "s.csv", {"a"}).notes;
    REQUIRE(notes.size() == 1);
    CHECK(notes[0].find("on line 3, in column 'a' is far from") != std::string::npos);
  }
}

TEST_CASE("a matrix without row labels may have a column of remarks") {
  CHECK(matrix_in("a,b,Remarks\n1,0.5,checked\n0.5,1,seen\n", {"a", "b"}) ==
        Matrix{{1, 0.5}, {0.5, 1}});
}

TEST_CASE("the sum of a few samples draws a note, and a triangle of zeros and gaps is left out") {
  const Notes notes = parse_samples("1,2\n3,4\n5,6\n7,8\n16,20\n", "s.csv", {"a", "b"}).notes;
  REQUIRE(notes.size() == 1);
  CHECK(notes[0].find("line 5 may be a summary") != std::string::npos);
  CHECK(matrix_in("1,0.5,0\n,1,0\n0,0,1\n") == Matrix{{1, 0.5, 0}, {0.5, 1, 0}, {0, 0, 1}});
}

TEST_CASE("what is ambiguous or missing is refused with its place") {
  using doctest::Contains;
  CHECK_THROWS_WITH(samples_in("1;2,5\n3.5;4\n"),
                    Contains("line 1: the decimal mark is ambiguous"));
  CHECK_THROWS_WITH(samples_in("\"1,200\",2\n3,4\n"), Contains("decimals or thousands"));
  CHECK_THROWS_WITH(samples_in("a,b\n1,2\n3,\n"),
                    Contains("line 3: the value in column 'b' is missing"));
  CHECK_THROWS_WITH(samples_in("a,b\nNA,NA\n3,4\n"), Contains("line 2: 'NA'"));
  CHECK_THROWS_WITH(samples_in("a,b\n1O,2\n3,4\n5,6\n"), Contains("line 2: '1O'"));
  CHECK_THROWS_WITH(samples_in("a,b\n1,2\nabout 3,4\n5,6\n"), Contains("line 3: 'about 3'"));
  CHECK_THROWS_WITH(samples_in("a,bb\n1,2\n3,4\n"), Contains("not row 'b'; did you mean 'bb'"));
  CHECK_THROWS_WITH(samples_in("a,b,a\n1,2,3\n3,4,5\n"), Contains("fits more than one"));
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
