#include "output_folder.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <csignal>
#include <cstring>
#include <fstream>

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

OutputFolder::OutputFolder(std::filesystem::path path) : path_(std::move(path)) {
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
  if (file) {
    file << content;
    file.close();
  }
  if (!file) refuse(std::strerror(errno));
}

void OutputFolder::refuse(const std::string& cause) const {
  throw std::invalid_argument(fmt::format(
      "cannot write to '{}': {}; choose another folder with --out", path_.string(), cause));
}

}  // namespace deak72::app
