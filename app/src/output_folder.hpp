// A folder whose files are replaced whole or not at all.
#pragma once

#include <filesystem>
#include <map>
#include <string>

namespace deak72::app {

class OutputFolder {
 public:
  /// Makes the folder and tries it, so that a bad one is refused before any long work.
  explicit OutputFolder(std::filesystem::path path);

  void write(const std::map<std::string, std::string>& files) const;

 private:
  std::filesystem::path draft_of(const std::string& name) const;
  void write_draft(const std::string& name, const std::string& content) const;
  [[noreturn]] void refuse(const std::string& cause) const;

  std::filesystem::path path_;
};

}  // namespace deak72::app
