#include <doctest/doctest.h>

#include "present/table.hpp"

using namespace deak72::benchmarks;

TEST_CASE("text stays text in every form of a table") {
  const Table table{"t", "", {"name", "value"}, {{"=SUM(A1)", "-1.5"}, {"<b>\"é\",|", "2"}}};
  CHECK(to_csv(table) == "name,value\n'=SUM(A1),-1.5\n\"<b>\"\"é\"\",|\",2\n");
  CHECK(to_html(table).find("<td>&lt;b&gt;&quot;é&quot;,|</td>") != std::string::npos);
  CHECK(to_markdown(table).find(",\\| | 2 |") != std::string::npos);
  CHECK(to_text(table) == "  name      value\n  =SUM(A1)   -1.5\n  <b>\"é\",|      2\n");
}
