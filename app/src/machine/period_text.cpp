#include "machine/period_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <functional>
#include <map>

#include "deak72/modern/read.hpp"
#include "engines/period_texts.hpp"

namespace deak72::app {
namespace {

std::optional<PeriodLanguage> language_of_file(const std::filesystem::path& file) {
  if (file.extension() == ".f") return PeriodLanguage::fortran;
  if (file.extension() == ".alg") return PeriodLanguage::algol;
  return std::nullopt;
}

/// A file stands for itself, and a folder for its files in the language, if one was chosen.
std::vector<std::filesystem::path> files_of_copy(const std::string& copy,
                                                 std::optional<PeriodLanguage> chosen) {
  const auto is_wanted = [&](const std::filesystem::path& file) {
    return chosen ? language_of_file(file) == chosen : language_of_file(file).has_value();
  };
  std::vector<std::filesystem::path> files;
  if (std::filesystem::is_directory(copy)) {
    for (const auto& entry : std::filesystem::directory_iterator(copy)) {
      // An editor's lock files are hidden.
      if (!entry.path().filename().string().starts_with('.')) files.push_back(entry.path());
    }
  } else {
    files.emplace_back(copy);
  }
  std::erase_if(files, std::not_fn(is_wanted));
  if (files.empty()) {
    const char* endings = chosen == PeriodLanguage::algol ? ".alg" : ".f";
    throw std::invalid_argument(
        fmt::format("'{}' is neither a file whose name ends in {}, nor a folder that has one", copy,
                    chosen ? endings : ".f or .alg"));
  }
  std::ranges::sort(files);
  return files;
}

/// By their names, which give the order of the deck.
std::map<std::string, processor::SourceFile> originals_in(PeriodLanguage language) {
  std::map<std::string, processor::SourceFile> files;
  for (const auto& [name, text] : benchmarks::period_texts()) {
    if (language_of_file(name) == language) files[name] = {name, text};
  }
  return files;
}

}  // namespace

PeriodText period_text(const DeckArguments& arguments) {
  std::vector<std::filesystem::path> copies;
  for (const std::string& copy : arguments.copies)
    std::ranges::copy(files_of_copy(copy, arguments.language), std::back_inserter(copies));
  const std::optional<PeriodLanguage> language =
      copies.empty() ? arguments.language : language_of_file(copies.front());
  PeriodText text{language.value_or(PeriodLanguage::fortran), {}};

  std::map<std::string, processor::SourceFile> files = originals_in(text.language);
  std::map<std::string, std::string> replaced_by;
  for (const std::filesystem::path& copy : copies) {
    if (language_of_file(copy) != text.language) {
      throw std::invalid_argument(fmt::format("'{}' and '{}' are in two languages; give one",
                                              copies.front().string(), copy.string()));
    }
    const std::string name =
        text.language == PeriodLanguage::algol ? benchmarks::kAlgolText : copy.filename().string();
    if (const auto [first, is_new] = replaced_by.emplace(name, copy.string()); !is_new) {
      throw std::invalid_argument(fmt::format("'{}' and '{}' would both replace {}; give one",
                                              first->second, copy.string(), name));
    }
    files[name] = {copy.string(), modern::read_text(copy.string(), arguments.encoding)};
  }
  for (auto& [name, file] : files) {
    // The machine's own generator stands in, unless those cards were changed.
    if (name != benchmarks::kGeneratorCards || file.text != benchmarks::period_texts().at(name))
      text.files.push_back(std::move(file));
  }
  return text;
}

}  // namespace deak72::app
