// Files that are replaced whole or not at all.
#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace deak72::app {

class OutputFolder {
 public:
  /// Makes the folder and tries it, so that a bad one is refused before any long work.
  explicit OutputFolder(std::filesystem::path path, std::string flag = "--out");

  void write(const std::map<std::string, std::string>& files) const;

 private:
  std::filesystem::path draft_of(const std::string& name) const;
  void write_draft(const std::string& name, const std::string& content) const;
  [[noreturn]] void refuse(const std::string& cause) const;

  std::filesystem::path path_;
  std::string flag_;  ///< The one that named it.
};

/// One file beside a command's answer, tried and replaced in the same way.
class OutputFile {
 public:
  /// Refuses to replace a file that the command reads, or what may be part of another model.
  /// `example` is a better name.
  OutputFile(const std::string& path, const std::string& flag, const std::string& example,
             const std::vector<std::filesystem::path>& inputs);

  void write(const std::string& content) const;
  /// Whether the one would replace the other.
  bool is_same_file(const OutputFile& other) const { return folder_ && path_ == other.path_; }

 private:
  std::filesystem::path path_;
  std::optional<OutputFolder> folder_;  ///< Empty for a pipe or a device, which is never replaced.
};

}  // namespace deak72::app
