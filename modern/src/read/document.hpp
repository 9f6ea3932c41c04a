// A TOML file whose faults are told with their line.
#pragma once

#include <toml++/toml.h>

#include "read/draft.hpp"

namespace deak72::modern {

class Document {
 public:
  Document(const std::string& text, std::filesystem::path path);

  const toml::table& root() const { return root_; }
  std::string name() const { return path_.string(); }

  [[noreturn]] void refuse(const toml::node& node, const std::string& cause) const;

  /// Runs `read`, and gives its faults the node's line.
  template <class Read>
  auto at(const toml::node& node, const Read& read) const {
    try {
      return read();
    } catch (const InputError& error) {
      refuse(node, error.what());
    }
  }

  /// `elsewhere` are the keys of the file's other table, for a key that is misplaced.
  void refuse_unknown_keys(const toml::table& table, const std::vector<std::string>& known,
                           const std::vector<std::string>& elsewhere) const;

  /// What the lists of [chance] have an entry for.
  const char* things_counted() const {
    return root_["chance"]["random"] ? "random quantities" : "chance rows";
  }

  // `key` is for the message.
  const std::string& text(const toml::node& node, std::string_view key) const;
  double number(const toml::node& node, std::string_view key) const;
  Vector numbers(const toml::node& node, std::string_view key, std::size_t count) const;
  /// The entries of a list, or a lone string.
  std::vector<const toml::node*> entries(const toml::node* node) const;
  /// That of the files which this one names, or empty.
  std::string encoding() const;
  /// Relative to this file.
  std::filesystem::path path(const toml::node& node, std::string_view key) const;

 private:
  std::filesystem::path path_;
  toml::table root_;
};

}  // namespace deak72::modern
