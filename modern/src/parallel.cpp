#include "modern/parallel.hpp"

#include <pthread.h>
#include <tbb/info.h>
#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <atomic>

namespace deak72::modern {
namespace {

// A child of fork() has none of oneTBB's threads, but has any lock that one of them held. So if the
// parent has used oneTBB, the child works on its own thread.
std::atomic<bool> has_used_tbb = false;
std::atomic<bool> has_lost_tbb = false;
[[maybe_unused]] const int kForkHandler =
    pthread_atfork(nullptr, nullptr, [] { has_lost_tbb = has_used_tbb.load(); });

}  // namespace

void for_each_index(std::size_t count, int threads, const std::function<void(std::size_t)>& body) {
  if (threads == 1 || count <= 1 || has_lost_tbb) {
    for (std::size_t i = 0; i < count; ++i) body(i);
    return;
  }
  if (!has_used_tbb) has_used_tbb = true;
  const auto run = [&] { tbb::parallel_for(std::size_t{0}, count, body); };
  if (threads == 0 || threads >= tbb::this_task_arena::max_concurrency()) {
    run();
  } else {
    tbb::task_arena(threads).execute(run);
  }
}

}  // namespace deak72::modern
