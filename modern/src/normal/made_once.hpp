#pragma once

#include <atomic>
#include <memory>

namespace deak72::modern {

/// What the lambda returns, made at its first use and kept. A local static would take a lock, and a
/// child that was forked meanwhile would wait for it for ever. Here threads race, and one wins.
template <class Make>
const auto& made_once(const Make& make) {
  using Made = const decltype(make());
  static constinit std::atomic<Made*> kept = nullptr;
  Made* first = kept;
  if (first != nullptr) return *first;
  auto own = std::make_unique<Made>(make());
  return kept.compare_exchange_strong(first, own.get()) ? *own.release() : *first;
}

}  // namespace deak72::modern
