#include "failures.hpp"

#include <cstdio>
#include <cstdlib>
#include <mutex>
#include <new>
#include <string_view>

#include "terminal.hpp"

namespace deak72::app {
namespace {

/// It allocates nothing.
void print_out_of_memory() {
  std::fputs("deak72: out of memory. A smaller input, or fewer --threads, needs less\n", stderr);
}

/// Without destructors, since other threads are still at work. Only one thread gets to speak.
template <class Report>
[[noreturn]] void end_with(const Report& report) {
  static std::recursive_mutex ending;
  ending.lock();
  report();
  std::fflush(stdout);
  std::_Exit(kNoAnswer);
}

}  // namespace

ExitCode report_failure() noexcept {
  try {
    if (const std::exception_ptr failure = std::current_exception()) {
      std::rethrow_exception(failure);
    }
    print_error("an internal error ended the program");
  } catch (const std::invalid_argument& error) {
    print_error(error.what());
    return kBadInput;
  } catch (const std::bad_alloc&) {
    print_out_of_memory();
  } catch (const std::exception& error) {
    // oneTBB has no type for this, only the name of the call that failed.
    if (std::string_view(error.what()).starts_with("pthread_")) {
      std::fputs("deak72: out of memory or threads: a thread could not start. Try --threads 1\n",
                 stderr);
    } else {
      print_error(error.what());
    }
  } catch (...) {
    // Clp's exceptions are the only ones here that are not standard.
    print_error("the LP solver, Clp, failed with an error of its own");
  }
  return kNoAnswer;
}

void end_plainly_on_failure() {
  // Not by throwing: streams swallow bad_alloc, and some destructors allocate.
  std::set_new_handler([] { end_with(print_out_of_memory); });
  std::set_terminate([] { end_with(report_failure); });
}

}  // namespace deak72::app
