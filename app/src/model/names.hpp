// A user's names on a page. One that is written from right to left would draw the figures and marks
// beside it into its own direction, so each is set apart wherever it stands, in messages too.
#pragma once

#include <functional>
#include <set>
#include <string>

namespace deak72::app {

class Names {
 public:
  void add(const std::string& name);

  /// With each name in a <bdi> element. Those in ASCII need none.
  std::string set_apart_in(const std::string& html) const;

 private:
  /// Of the longest name that stands at this place, or 0.
  std::size_t length_at(std::string_view html, std::size_t at) const;

  std::set<std::string, std::less<>> names_;  ///< As HTML.
  std::set<std::size_t, std::greater<>> lengths_;
};

}  // namespace deak72::app
