#include "output_folder.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <csignal>
#include <cstring>
#include <fstream>
#include <set>

namespace deak72::app {
namespace {

/// An interrupt waits until the set of files is whole again. Worker threads could take the signal,
/// so it is caught and not just blocked.
class DeferredInterrupts {
 public:
  DeferredInterrupts() {
    for (const int number : {SIGINT, SIGTERM, SIGHUP}) {
      handlers_[number] = std::signal(number, [](int caught) { pending = caught; });
    }
  }
  ~DeferredInterrupts() {
    for (const auto& [number, handler] : handlers_) std::signal(number, handler);
    if (pending != 0) std::raise(pending);
  }

 private:
  static inline volatile std::sig_atomic_t pending = 0;
  std::map<int, void (*)(int)> handlers_;
};

}  // namespace

OutputFolder::OutputFolder(std::filesystem::path path, std::string flag)
    : path_(std::move(path)), flag_(std::move(flag)) {
  std::error_code error;
  std::filesystem::create_directories(path_, error);
  if (error) refuse(error.message());
  write_draft("probe", "");
  std::filesystem::remove(draft_of("probe"), error);
}

void OutputFolder::write(const std::map<std::string, std::string>& files) const {
  const DeferredInterrupts deferred;
  std::error_code error;
  try {
    for (const auto& [name, content] : files) {
      if (std::filesystem::is_directory(path_ / name, error)) refuse(name + " is a folder");
      write_draft(name, content);
    }
    for (const auto& file : files) {
      std::filesystem::rename(draft_of(file.first), path_ / file.first, error);
      if (error) refuse(file.first + ": " + error.message());
    }
  } catch (const std::invalid_argument&) {
    for (const auto& file : files) std::filesystem::remove(draft_of(file.first), error);
    throw;
  }
}

std::filesystem::path OutputFolder::draft_of(const std::string& name) const {
  return path_ / fmt::format(".{}.{}.draft", name, getpid());
}

void OutputFolder::write_draft(const std::string& name, const std::string& content) const {
  std::ofstream file(draft_of(name), std::ios::binary);
  // The mode is set before the content, which may be private.
  std::error_code error;
  if (const auto replaced = std::filesystem::status(path_ / name, error);
      file && exists(replaced)) {
    std::filesystem::permissions(draft_of(name), replaced.permissions(), error);
    if (error) refuse(name + ": " + error.message());
  }
  if (file) {
    file << content;
    file.close();
  }
  if (!file) refuse(std::strerror(errno));
}

void OutputFolder::refuse(const std::string& cause) const {
  throw std::invalid_argument(fmt::format("cannot write to '{}': {}; choose another folder with {}",
                                          path_.string(), cause, flag_));
}

OutputFile::OutputFile(const std::string& path, const std::string& flag, const std::string& example,
                       const std::vector<std::filesystem::path>& inputs)
    : path_(path) {
  namespace fs = std::filesystem;
  std::error_code error;
  if (fs::is_other(path_, error)) return;
  if (fs::is_directory(path_, error) || !path_.has_filename())
    throw std::invalid_argument(
        fmt::format("{}: '{}' is a folder; name a file, such as {}", flag, path, example));
  const auto refuse = [&](const char* what) {
    throw std::invalid_argument(
        fmt::format("{} would replace '{}', which {}; name another file, such as {}", flag, path,
                    what, example));
  };
  for (const fs::path& input : inputs) {
    if (fs::equivalent(path_, input, error)) refuse("is part of the model");
  }
  const std::set<fs::path> extensions_of_models{".toml", ".mps", ".lp", ".csv", ".gz"};
  if (fs::exists(path_, error) && extensions_of_models.contains(path_.extension()))
    refuse("may be part of a model");
  const fs::path absolute = fs::absolute(path_, error);
  path_ = fs::weakly_canonical(absolute, error);
  if (error) path_ = absolute;  // the folder's own check will then name the cause
  folder_.emplace(path_.parent_path(), flag);
}

void OutputFile::write(const std::string& content) const {
  if (folder_) return folder_->write({{path_.filename().string(), content}});
  std::fflush(stdout);
  if (!(std::ofstream(path_, std::ios::binary) << content << std::flush))
    throw std::invalid_argument(
        fmt::format("cannot write to '{}': {}", path_.string(), std::strerror(errno)));
}

}  // namespace deak72::app
