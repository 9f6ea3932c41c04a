#include "model/account.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "app_file.hpp"
#include "present/wording.hpp"

namespace deak72::app {

using benchmarks::escape_html;

Account::Account(bool is_printed, bool has_page)
    : is_printed_(is_printed),
      has_page_(has_page),
      material_{benchmarks::passages_in(app_file("model.md"))} {}

Account& Account::with(const std::string& name, const std::string& value) {
  material_.texts[name] = modern::printable(value);
  return *this;
}

std::string Account::words(const std::string& passage) const {
  // The marks go before the places are filled, since a user's name may have the same ones.
  std::string source = benchmarks::replaced(material_.passages.at(passage), "**", "");
  source.erase(0, source.find_first_not_of("# "));
  return fill(source, material_, benchmarks::Medium::markdown);
}

void Account::say(const std::string& passage) {
  const std::string& source = material_.passages.at(passage);
  std::string text = words(passage);
  if (source.starts_with("## ")) text = "== " + text;
  add_text(benchmarks::wrap(text), source.starts_with('#'));
  if (has_page_) add_html(fill(source, material_, benchmarks::Medium::html));
}

void Account::add_notes(const modern::Notes& notes) {
  for (const std::string& note : notes) {
    add_html(fmt::format("<p class=\"note\"><strong>Note:</strong> {}</p>\n",
                         escape_html(modern::printable(note))));
  }
}

void Account::list(const std::vector<Fact>& facts) {
  std::string lines;
  html_ += "<dl>\n";
  for (const auto& [label, value, remark] : facts) {
    if (value.empty()) continue;
    const std::string rest = modern::printable(remark);
    lines += fmt::format("{:<15}{}{}\n", label, value, rest);
    html_ += fmt::format("<dt>{}</dt><dd><strong>{}</strong>{}</dd>\n", escape_html(label),
                         escape_html(value), escape_html(rest));
  }
  add_text(lines);
  html_ += "</dl>\n";
}

void Account::show(benchmarks::Table table) {
  constexpr std::size_t kMostUnfolded = 25;
  table.caption = words("table-" + table.id);
  if (is_printing()) add_text(to_text(table));
  if (!has_page_) return;
  table.id = unique(table.id);
  for (std::vector<std::string>& row : table.rows) {
    for (std::string& entry : row) entry = modern::printable(entry);
  }
  add_html(table.rows.size() <= kMostUnfolded
               ? to_html(table)
               : fmt::format("<details><summary>{} ({} lines)</summary>{}</details>\n",
                             escape_html(table.caption.substr(0, table.caption.find(". "))),
                             table.rows.size(), to_html(table)));
}

void Account::draw(benchmarks::Chart chart) {
  if (!has_page_) return;
  chart.caption = words("figure-" + chart.id);
  chart.id = unique(chart.id);
  html_ += fmt::format(
      "<figure class=\"chart\" id=\"figure-{}\">{}<figcaption>{}</figcaption></figure>\n", chart.id,
      to_svg(chart), escape_html(chart.caption));
}

// These are HTML and not SVG, so that the browser wraps a label of any length and in any script.
void Account::draw(const std::string& id, const std::vector<Bar>& bars) {
  double longest = 0;
  for (const Bar& bar : bars) longest = std::max(longest, bar.length);
  html_ += fmt::format("<figure class=\"chart bars\" id=\"figure-{}\">\n", unique(id));
  for (const auto& [label, length, figure] : bars) {
    add_html(
        fmt::format("<p><span>{}</span> <span>{}</span></p><div style=\"width: {:.1f}%\"></div>\n",
                    escape_html(modern::printable(label)), escape_html(figure),
                    longest > 0 ? 100 * length / longest : 0));
  }
  html_ +=
      fmt::format("<figcaption>{}</figcaption></figure>\n", escape_html(words("figure-" + id)));
}

void Account::print(const ProgressLine& progress) { progress.print(std::exchange(unprinted_, "")); }

std::string Account::page() const {
  return benchmarks::page_of(
      fill(material_.passages.at("title"), material_, benchmarks::Medium::html) + html_,
      app_file("model.css"));
}

void Account::add_text(const std::string& text, bool is_heading) {
  if (!is_printing()) return;
  if (std::exchange(owes_empty_line_, !is_heading)) unprinted_ += '\n';
  unprinted_ += text;
}

void Account::add_html(const std::string& html) {
  if (has_page_) html_ += names_.set_apart_in(html);
}

std::string Account::unique(const std::string& id) {
  const int use = ++uses_[id];
  return use == 1 ? id : fmt::format("{}-{}", id, use);
}

}  // namespace deak72::app
