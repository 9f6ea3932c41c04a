#include "markdown.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <md4c-html.h>

#include <sstream>
#include <stdexcept>
#include <vector>

#include "present/wording.hpp"

namespace deak72::benchmarks {
namespace {

using Pages = std::map<std::string, std::string>;

/// The id of the fold that holds a page of the docs.
std::string id_of(const std::string& page) { return "docs-" + page.substr(0, page.rfind('.')); }

void name_headings(std::string& html, const std::string& prefix) {
  for (const char* tag : {"h2", "h3"}) {
    const std::string opening = fmt::format("<{}>", tag);
    for (std::size_t at = html.find(opening); at != std::string::npos;
         at = html.find(opening, at + 1)) {
      const std::size_t from = at + opening.size();
      html.insert(from - 1, fmt::format(" id=\"{}{}\"", prefix,
                                        slug_of(html.substr(from, html.find("</h", from) - from))));
    }
  }
}

/// A link to one of `pages` leads to its fold. Of any other page only the name can be given.
void resolve_links(std::string& html, const Pages& pages, const std::string& prefix) {
  const std::string opening = "<a href=\"";
  for (std::size_t at = html.find(opening); at != std::string::npos;
       at = html.find(opening, at + 1)) {
    const std::size_t from = at + opening.size();
    const std::string page = html.substr(from, html.find_first_of("#\"", from) - from);
    if (page.empty()) {
      html.insert(from + 1, prefix);
    } else if (pages.contains(page)) {
      if (html[from + page.size()] == '#') html[from + page.size()] = '-';
      html.replace(from, page.size(), "#" + id_of(page));
    } else {
      const std::size_t text = html.find('>', from) + 1;
      const std::size_t end = html.find("</a>", text);
      const std::string name = page.starts_with("../")    ? page.substr(3)
                               : page.starts_with("http") ? page
                                                          : "docs/" + page;
      html.replace(at, end + 4 - at,
                   fmt::format("{} (<code>{}</code>)", html.substr(text, end - text), name));
    }
  }
}

/// Names the items of the list under "Sources", and returns their number.
int name_sources(std::string& html) {
  const std::size_t list = html.find("<ol>", html.find("<h2 id=\"sources\">"));
  int count = 0;
  for (std::size_t at = html.find("<li>", list); at < html.find("</ol>", list);
       at = html.find("<li>", at + 1))
    html.insert(at + 3, fmt::format(" id=\"source-{}\"", ++count));
  return count;
}

void link_citations(std::string& html) {
  const int sources = name_sources(html);
  for (std::size_t at = html.find('['); at != std::string::npos; at = html.find('[', at + 1)) {
    const std::size_t end = html.find_first_not_of("0123456789, \n", at + 1);
    const bool is_code = html.find("</code>", at) < html.find("<code", at);
    if (end == std::string::npos || html[end] != ']' || is_code) continue;
    std::istringstream numbers(replaced(html.substr(at + 1, end - at - 1), ",", " "));
    std::vector<std::string> links;
    bool are_sources = true;
    for (int number = 0; numbers >> number;) {
      are_sources = are_sources && number >= 1 && number <= sources;
      links.push_back(fmt::format("<a href=\"#source-{0}\">{0}</a>", number));
    }
    if (are_sources) html.replace(at + 1, end - at - 1, fmt::format("{}", fmt::join(links, ", ")));
  }
}

std::string converted(const std::string& markdown, const Pages& pages, const std::string& prefix) {
  std::string html;
  const auto append = [](const MD_CHAR* text, MD_SIZE size, void* to) {
    static_cast<std::string*>(to)->append(text, size);
  };
  const auto size = static_cast<MD_SIZE>(markdown.size());
  if (md_html(markdown.data(), size, append, &html, MD_FLAG_TABLES, 0) != 0)
    throw std::runtime_error("the page's text could not be turned into HTML");
  name_headings(html, prefix);
  resolve_links(html, pages, prefix);
  return replaced(replaced(html, "<table>", R"(<div class="scroll" tabindex="0"><table>)"),
                  "</table>", "</table></div>");
}

}  // namespace

std::string markdown_to_html(const std::string& markdown, const Pages& pages) {
  std::string html = converted(markdown, pages, "");
  link_citations(html);
  return html;
}

std::string folded_page(const std::string& name, const Pages& pages) {
  // As a link, a picture is named in place of being fetched.
  std::string html = converted(replaced(pages.at(name), "![", "["), pages, id_of(name) + "-");
  for (const auto& [from, to] : {std::pair{"<h1>", "<summary>"},
                                 {"</h1>", "</summary>"},
                                 {"<h2", "<h4"},
                                 {"</h2", "</h4"},
                                 {"<h3", "<h5"},
                                 {"</h3", "</h5"}})
    html = replaced(html, from, to);
  return fmt::format("<details class=\"docs\" id=\"{}\">{}</details>\n", id_of(name), html);
}

std::string contents_of(const std::string& markdown) {
  std::string list;
  std::size_t without_last_line = 0;
  std::istringstream lines(markdown);
  for (std::string line; std::getline(lines, line);) {
    if (line.empty()) continue;
    if (line == "{{contents}}") list.resize(without_last_line);  // it does not list itself
    without_last_line = list.size();
    const bool is_minor = line.starts_with("### ");
    if (!is_minor && !line.starts_with("## ")) continue;
    const std::string title = line.substr(is_minor ? 4 : 3);
    list += fmt::format("{} [{}](#{})\n", is_minor ? "   -" : "1.", title, slug_of(title));
  }
  return list;
}

}  // namespace deak72::benchmarks
