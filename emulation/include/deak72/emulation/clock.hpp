// The clock counts operations by kind and by routine. Like a processor's own counters, the counts
// belong to one thread and only rise: a Stopwatch reads differences. cost.hpp turns them into time.
#pragma once

#include <array>
#include <cstddef>

namespace deak72::emulation {

enum class Operation {
  float_add,  ///< FAD or FSB
  float_multiply,
  float_divide,
  load,   ///< 48 bits into the accumulator
  store,  ///< 48 bits out of it
  integer,
  long_multiply,  ///< MUAQ
  shift,
  jump,
  subscript,
  double_subscript,
  loop_pass,
  call,
  underflow,       ///< An event, not an instruction: it takes no time.
  short_multiply,  ///< Of 24-bit integers.
  short_divide,
  triple_subscript,
};
inline constexpr std::size_t kOperationKinds = 17;

/// A program numbers its own routines from 0, which is the main program.
inline constexpr std::size_t kMaxRoutines = 16;

struct Tally {
  // Not std::uint64_t: as a distinct type, a count cannot alias a word, and stays in a register.
  std::array<unsigned long long, kOperationKinds> counts{};

  unsigned long long operator[](Operation kind) const {
    return counts[static_cast<std::size_t>(kind)];
  }
  bool operator==(const Tally&) const = default;
};

struct Reading {
  std::array<Tally, kMaxRoutines> by_routine{};

  Tally total() const;
};

namespace detail {

enum class RoutineNumber : unsigned {};

struct Counters {
  Reading reading;
  RoutineNumber routine{};
};
inline constinit thread_local Counters counters;

}  // namespace detail

[[gnu::always_inline]] inline void tick(Operation kind, unsigned times = 1) {
  Tally& tally =
      detail::counters.reading.by_routine[static_cast<unsigned>(detail::counters.routine)];
  tally.counts[static_cast<std::size_t>(kind)] += times;
}

/// While it lives, this thread's operations go to the account of one routine.
class Account {
 public:
  explicit Account(std::size_t routine) : caller_(detail::counters.routine) {
    detail::counters.routine = static_cast<detail::RoutineNumber>(routine % kMaxRoutines);
  }
  ~Account() { detail::counters.routine = caller_; }
  Account(const Account&) = delete;
  Account& operator=(const Account&) = delete;

 private:
  detail::RoutineNumber caller_;
};

/// A step of one routine that the host works out ahead, off the clock, and whose counts are the
/// same each time. When this ends, the routine is charged for as many steps as were used.
class Rehearsal {
 public:
  explicit Rehearsal(std::size_t routine) : routine_(routine % kMaxRoutines) {}
  ~Rehearsal();
  Rehearsal(const Rehearsal&) = delete;
  Rehearsal& operator=(const Rehearsal&) = delete;

  template <class Step>
  auto rehearse(const Step& step) {
    const Aside aside(routine_, cost_);
    return step();
  }
  void use(unsigned long long times = 1) { uses_ += times; }

 private:
  /// While it lives, the routine's operations are counted in `cost`, and not on the clock.
  class Aside {
   public:
    Aside(std::size_t routine, Tally& cost);
    ~Aside();
    Aside(const Aside&) = delete;
    Aside& operator=(const Aside&) = delete;

   private:
    Account account_;
    Tally& tally_;
    Tally& cost_;
  };

  std::size_t routine_;
  Tally cost_;
  unsigned long long uses_ = 0;
};

/// What this thread has done since the stopwatch was made.
class Stopwatch {
 public:
  Reading elapsed() const;
  /// The same as elapsed().total(), and cheap enough to ask at every step of a search.
  Tally total() const;

 private:
  Reading start_ = detail::counters.reading;
  Tally start_total_ = start_.total();
};

}  // namespace deak72::emulation
