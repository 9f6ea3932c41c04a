#include "present/fill.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>
#include <functional>
#include <sstream>

#include "markdown.hpp"
#include "page_file.hpp"
#include "present/wording.hpp"
#include "units.hpp"

namespace deak72::benchmarks {
namespace {

template <class Value>
const Value& find(const std::map<std::string, Value>& all, const std::string& name) {
  const auto found = all.find(name);
  if (found == all.end())
    throw std::logic_error(
        fmt::format("the text has a place for '{}', and nothing goes there", name));
  return found->second;
}

std::string trimmed(const std::string& text) {
  return text.substr(0, text.find_last_not_of(" \n") + 1);
}

/// Puts what `filler` makes of each place's inside in its stead. What it makes is not looked at
/// again.
std::string with_places(const std::string& source,
                        const std::function<std::string(const std::string&)>& filler) {
  std::string result;
  std::size_t from = 0;
  for (std::size_t open = source.find("{{"); open != std::string::npos;
       open = source.find("{{", from)) {
    const std::size_t close = source.find("}}", open);
    if (close == std::string::npos) throw std::logic_error("a place in the text has no end");
    const std::string inside = source.substr(open + 2, close - open - 2);
    result += source.substr(from, open - from);
    // A guard leaves no gap, even on a line of its own.
    if (inside.starts_with("check ")) result = trimmed(result);
    result += filler(inside);
    from = close + 2;
  }
  return result + source.substr(from);
}

std::string formatted(double value, const std::string& format) {
  constexpr std::array kWords{"none", "one",   "two",   "three", "four", "five",
                              "six",  "seven", "eight", "nine",  "ten"};
  if (format == "%") return fmt::format("{:.0f}\u00a0%", 100 * value);
  if (const std::size_t bar = format.find('|'); bar != std::string::npos)
    return fmt::format("{:.0f} {}", value,
                       value == 1 ? format.substr(0, bar) : format.substr(bar + 1));
  if (format == "time") return replaced(duration(value), " ", "\u00a0");
  if (format == "words")
    return value >= 0 && value <= 10 ? kWords[std::lround(value)] : fmt::format("{:.0f}", value);
  const std::string text =
      format.empty() ? rounded(value) : fmt::format(fmt::runtime("{:" + format + "}"), value);
  return text.starts_with('-') ? "−" + text.substr(1) : text;
}

bool holds(const std::string& check, const Numbers& numbers) {
  std::array<std::string, 3> words;
  std::istringstream(check) >> words[0] >> words[1] >> words[2];
  const auto value = [&](const std::string& word) {
    return word.find_first_of("-0123456789") == 0 ? std::stod(word) : find(numbers, word);
  };
  const double a = value(words[0]);
  const double b = value(words[2]);
  return find<bool>({{"<", a < b}, {">", a > b}, {"=", a == b}}, words[1]);
}

Block block_for(const std::string& kind, const std::string& id, const Material& material) {
  if (kind == "table")
    return {to_markdown(find(material.tables, id)), to_html(find(material.tables, id))};
  if (kind != "figure") return find(material.blocks, id);
  const Chart& chart = find(material.charts, id);
  return {fmt::format("![{0}](figures/{0}.svg)\n\n{1}", id, wrap(chart.caption)),
          fmt::format(
              "<figure class=\"chart\" id=\"figure-{}\">{}<figcaption>{}</figcaption></figure>\n",
              id, to_svg(chart), escape_html(chart.caption))};
}

}  // namespace

Passages passages_in(const std::string& source) {
  Passages passages;
  std::string* current = nullptr;
  std::istringstream lines(source);
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with("@@ ")) {
      current = &passages[line.substr(3)];
    } else if (current != nullptr) {
      *current += line + '\n';
    }
  }
  for (auto& passage : passages) passage.second = trimmed(passage.second);
  return passages;
}

void Material::add(Table table) {
  table.caption = sentence("table-" + table.id, *this);
  tables[table.id] = table;
}

void Material::add(Chart chart) {
  chart.caption = sentence("figure-" + chart.id, *this);
  charts[chart.id] = chart;
}

std::string fill(const std::string& source, const Material& material, Medium medium,
                 std::vector<std::string>* failed) {
  // For a page, what is put in waits until the Markdown is HTML, so that it is never read as
  // Markdown.
  std::vector<std::string> waiting;
  const auto put = [&](const std::string& plain, const std::string& html) {
    if (medium != Medium::html) return plain;
    waiting.push_back(html);
    return fmt::format("{{{{{}}}}}", waiting.size() - 1);
  };
  const std::function<std::string(const std::string&)> filler =
      [&](const std::string& inside) -> std::string {
    const std::size_t gap = inside.find_first_of(" :");
    const std::string word = inside.substr(0, gap);
    const std::string rest = gap == std::string::npos ? "" : inside.substr(gap + 1);
    if (word == "passage") return with_places(find(material.passages, rest), filler);
    if (word == "check") {
      if (holds(rest, material.numbers)) return "";
      if (failed != nullptr) failed->push_back(rest);
      return " " + find(material.passages, "unsupported");
    }
    if (word == "contents")
      return put(trimmed(contents_of(source)),
                 "<nav>" + markdown_to_html(contents_of(source)) + "</nav>");
    if (word == "table" || word == "figure" || word == "block") {
      const Block block = block_for(word, rest, material);
      // As a comment it is no paragraph, which could not hold it.
      return medium == Medium::html ? "<!--place " + put("", block.html) + " place-->"
                                    : trimmed(block.markdown);
    }
    const std::string text = material.texts.contains(word)
                                 ? material.texts.at(word)
                                 : formatted(find(material.numbers, word), rest);
    return put(text, escape_html(text));
  };
  std::string filled = with_places(source, filler);
  if (medium != Medium::html) return medium == Medium::text ? replaced(filled, "**", "") : filled;
  const std::string html = replaced(
      replaced(markdown_to_html(filled, material.pages), "<!--place ", ""), " place-->", "");
  return with_places(html,
                     [&](const std::string& number) { return waiting.at(std::stoul(number)); });
}

std::string folded_pages(const Material& material) {
  std::string html;
  for (const auto& page : material.pages) html += folded_page(page.first, material.pages);
  return html;
}

std::string sentence(const std::string& passage, const Material& material) {
  return replaced(fill(find(material.passages, passage), material, Medium::text), "\n", " ");
}

std::string page_of(const std::string& body, const std::string& more_style,
                    const std::string& more_script) {
  const std::size_t heading = body.find("<h1>") + 4;
  const std::map<std::string, std::string> parts{
      {"title", body.substr(heading, body.find("</h1>") - heading)},
      {"style", page_file("page.css") + more_style},
      {"script", page_file("page.js") + more_script},
      {"body", with_units_tied(body)}};
  return with_places(page_file("page.html"),
                     [&](const std::string& name) { return find(parts, name); });
}

}  // namespace deak72::benchmarks
