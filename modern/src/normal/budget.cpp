#include "normal/budget.hpp"

#include <atomic>
#include <numeric>
#include <thread>

#include "modern/parallel.hpp"
#include "normal/made_once.hpp"

namespace deak72::modern {

std::vector<BoxResult> share_budget(const Budget& budget, std::size_t count, int threads,
                                    const BudgetedJob& job) {
  if (count == 1) return {job(0, budget)};
  const int cores =
      made_once([] { return std::max(1, static_cast<int>(std::thread::hardware_concurrency())); });
  const double at_once = threads == 0 ? cores : std::min(threads, cores);

  std::vector<BoxResult> best(count, {{0, kInfinity, false}, {}});
  std::vector<char> cut_short(count);
  std::vector<std::size_t> open(count);
  std::iota(open.begin(), open.end(), 0);
  for (Budget left = budget; !open.empty();) {
    const double work_each = left.work / static_cast<double>(open.size());
    std::atomic<std::size_t> waiting = open.size();
    for_each_index(open.size(), threads, [&](std::size_t k) {
      Estimate& kept = best[open[k]].value;
      if (kept.error < kInfinity && budget.deadline.has_passed()) return;
      const Budget own{work_each, budget.deadline.share(at_once / static_cast<double>(waiting--))};
      BoxResult whole = job(open[k], own);
      const Estimate found = whole.value;
      // One that stops well within its budget has met the floor of its rounding error.
      cut_short[open[k]] =
          !found.converged && (found.work > own.work / 4 || own.deadline.has_passed()) ? 1 : 0;
      const double work = kept.work + found.work + work_of(whole.slopes);
      if (found.converged || !(found.error > kept.error)) best[open[k]] = std::move(whole);
      kept.work = work;
    });
    if (std::erase_if(open, [&](std::size_t i) { return cut_short[i] == 0; }) == 0) break;
    left = budget;
    for (const BoxResult& each : best) left = left.less(each.value.work);
    if (!left.affords(work_each * static_cast<double>(open.size()))) break;
  }
  return best;
}

}  // namespace deak72::modern
