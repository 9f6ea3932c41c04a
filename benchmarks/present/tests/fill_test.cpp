#include "present/fill.hpp"

#include <doctest/doctest.h>

#include <stdexcept>

using namespace deak72::benchmarks;

namespace {

Material some_material() {
  Material material{
      passages_in("Unused.\n@@ unsupported\n[not so]\n\n@@ table-t\nAll {{count:words}}.\n")};
  material.numbers = {{"count", 3}, {"rise", -0.0761}};
  material.texts = {{"name", "<b>& *x* {{count}}"}};
  material.add(Table{"t", "", {"a"}, {{"1"}}});
  return material;
}

}  // namespace

TEST_CASE("one source gives Markdown and HTML") {
  const std::string source =
      "{{contents}}\n\n## A rise\n\nIt is {{rise:+.3f}}, [so](other.md#x).\n\n{{table t}}\n";
  CHECK(fill(source, some_material(), Medium::markdown) ==
        "1. [A rise](#a-rise)\n\n## A rise\n\nIt is −0.076, [so](other.md#x).\n\n| a |\n| --: |\n| "
        "1 |\n\nAll three.\n");
  const std::string html = fill(source, some_material(), Medium::html);
  for (const char* part : {"<a href=\"#a-rise\">", "<h2 id=\"a-rise\">",
                           "It is −0.076, so (<code>docs/other.md</code>).</p>\n<figure"})
    CHECK(html.find(part) != std::string::npos);
}

TEST_CASE("a count takes the singular or the plural") {
  Material material;
  material.numbers = {{"one", 1}, {"two", 2}};
  CHECK(fill("{{one:run|runs}}, {{two:run|runs}}", material, Medium::text) == "1 run, 2 runs");
}

TEST_CASE("the contents has minor headings, and not its own") {
  CHECK(fill("## Contents\n\n{{contents}}\n\n## A\n\n### B c\n", {}, Medium::markdown)
            .starts_with("## Contents\n\n1. [A](#a)\n   - [B c](#b-c)\n\n"));
}

TEST_CASE("a citation is a link, if there is such a source") {
  const std::string html =
      fill("So [1, 2], [0, 1], [3], `x[1]`.\n\n## Sources\n\n1. A\n2. B\n", {}, Medium::html);
  for (const char* part :
       {R"([<a href="#source-1">1</a>, <a href="#source-2">2</a>], [0, 1], [3], <code>x[1]<)",
        R"(<li id="source-2">B)"})
    CHECK(html.find(part) != std::string::npos);
}

TEST_CASE("a link to a page that is carried along leads into its fold") {
  Material material;
  material.pages = {{"other.md", "# Other\n\n## X\n\n[Up](#x)\n"}};
  CHECK(fill("[so](other.md#x)", material, Medium::html) ==
        "<p><a href=\"#docs-other-x\">so</a></p>\n");
  for (const char* part :
       {"<summary>Other</summary>", "<h4 id=\"docs-other-x\">", "<a href=\"#docs-other-x\">"})
    CHECK(folded_pages(material).find(part) != std::string::npos);
}

TEST_CASE("a text is read neither as HTML, nor as Markdown, nor as a place") {
  CHECK(fill("Is {{name}}", some_material(), Medium::html) ==
        "<p>Is &lt;b&gt;&amp; *x* {{count}}</p>\n");
}

TEST_CASE("on a page a number is tied to its unit, but not in a tag, in code or in a script") {
  const std::string kept =
      R"(5 houses, <i title="5 min">a</i> <code>5 min</code><pre>5 h</pre><script>"5 s"</script>)";
  const std::string page = page_of("<h1>T</h1>5 %, 2\nyears, <a>3</a> min, 1 hour. " + kept);
  CHECK(page.find("5\u00a0%, 2\u00a0years, <a>3</a>\u00a0min, 1\u00a0hour. " + kept) !=
        std::string::npos);
}

TEST_CASE("a sentence that the numbers do not support is marked, and reported") {
  std::vector<std::string> failed;
  CHECK(fill("It falls.\n{{check rise < 0}} It rises. {{check rise > count}}", some_material(),
             Medium::text, &failed) == "It falls. It rises. [not so]");
  CHECK(failed == std::vector<std::string>{"rise > count"});
  CHECK_THROWS_AS(fill("{{check unknown < 1}}", some_material(), Medium::text), std::logic_error);
}
