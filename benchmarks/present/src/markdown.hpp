#pragma once

#include <map>
#include <string>

namespace deak72::benchmarks {

/// Headings get their anchors, and a citation such as [4, 5] links to the list under "Sources". The
/// result stands alone, so a link to a page of the docs leads to its fold if it is among `pages`,
/// and otherwise becomes that page's name.
std::string markdown_to_html(const std::string& markdown,
                             const std::map<std::string, std::string>& pages = {});

/// One of `pages` as HTML, folded under its title.
std::string folded_page(const std::string& name, const std::map<std::string, std::string>& pages);

/// A list of links to the headings of the second and third levels, as Markdown.
std::string contents_of(const std::string& markdown);

}  // namespace deak72::benchmarks
