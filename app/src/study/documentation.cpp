#include "study/documentation.hpp"

#include <fmt/format.h>

#include "deak72/modern/read.hpp"
#include "output_folder.hpp"

namespace deak72::app {
namespace {

void update_page(const std::filesystem::path& page,
                 const std::map<std::string, std::string>& blocks) {
  const std::string opening = "<!-- begin ";
  std::string text = modern::read_text(page);
  for (std::size_t at = text.find(opening); at != std::string::npos; at = text.find(opening, at)) {
    at += opening.size();
    const std::string name = text.substr(at, text.find(' ', at) - at);
    const std::size_t from = text.find('\n', at);
    const std::size_t to = text.find(fmt::format("<!-- end {} -->", name), from);
    if (to == std::string::npos || !blocks.contains(name)) {
      throw std::invalid_argument(
          fmt::format("{}: the block '{}' is unknown, or has no end", page.string(), name));
    }
    text.replace(from, to - from, "\n" + blocks.at(name));
  }
  OutputFolder(page.parent_path()).write({{page.filename().string(), text}});
}

}  // namespace

void update_documentation(const std::filesystem::path& root,
                          const benchmarks::Reproduction& reproduction) {
  std::vector<std::filesystem::path> pages{root / "README.md"};
  for (const auto& entry : std::filesystem::directory_iterator(root / "docs")) {
    if (entry.path().extension() == ".md" && !reproduction.pages.contains(entry.path().filename()))
      pages.push_back(entry.path());
  }
  for (const std::filesystem::path& page : pages) update_page(page, reproduction.blocks);
  OutputFolder(root / "docs").write(reproduction.pages);
  OutputFolder(root / "docs" / "figures").write(reproduction.figures);
}

}  // namespace deak72::app
