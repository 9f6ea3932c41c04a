// Not from the paper: the steps of points.hpp, run ahead on many points at once to save the host's
// time. The words, the generator and the clock end as they would point by point: a step is charged
// only when its result is used, and a point with an open lane is worked out by itself.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <type_traits>

#include "deak72/emulation/host_exp.hpp"
#include "deak72/emulation/lanes.hpp"
#include "points.hpp"

namespace deak72::legacy {

using DefaultReal = emulation::Real<emulation::CdcOnHost<emulation::Rounding::cdc>>;
using LanesOfReal = emulation::Real<emulation::CdcInLanes>;

/// An INTEGER that goes with a Number.
template <class Number>
using Integer =
    std::conditional_t<std::is_same_v<Number, LanesOfReal>, emulation::LaneIntegers, int>;

template <class Trial>
class PointsAhead : Points<DefaultReal, emulation::Generator, Trial> {
  using Real = DefaultReal;
  using OneByOne = Points<Real, emulation::Generator, Trial>;
  using Lanes = LanesOfReal;
  using OneByOne::generator_;
  using OneByOne::normal_;
  static constexpr int kLanes = emulation::kLanes;

 public:
  using OneByOne::OneByOne;
  PointsAhead(const PointsAhead&) = delete;
  PointsAhead& operator=(const PointsAhead&) = delete;
  ~PointsAhead() { use_up_trials(); }

  [[gnu::always_inline]] int draw() {
    if (++lane_ >= ready_) [[unlikely]] {
      run_ahead();
      if (ready_ == 0) return draw_alone();
    }
    trials_used_ = trials_until_[lane_];
    return counts_[lane_];
  }

  [[gnu::always_inline]] Real form() {
    if (ready_ == 0 || s_.is_open(lane_)) [[unlikely]] {
      return form_alone();
    }
    form_.use();
    Real s;
    s.value = s_.word(lane_);
    return s;
  }

  /// `s` is what form() gave for this point.
  [[gnu::always_inline]] emulation::Accumulator<Real::Unit> exponential(const Real& s) {
    if (ready_ == 0 || exponentials_.is_open(lane_)) [[unlikely]] {
      return OneByOne::exponential(s);
    }
    exponential_.use();
    return {exponentials_.word(lane_)};
  }

 private:
  [[gnu::noinline]] void run_ahead() {
    use_up_trials();
    lane_ = 0;
    draw_lanes();
    const Lanes s = form_.rehearse([&] { return quadratic_form(normal_, v_lanes_); });
    s_ = s.value;
    exponentials_ = exponential_.rehearse([&] { return exponential_of(normal_, s); }).value;
  }

  /// Brings the generator to where it would be after the points that were used.
  void use_up_trials() {
    draw_.use(trials_used_);
    generator_.discard(trials_used_ * normal_.n);
    trials_used_ = 0;
  }

  /// Fills the lanes with the next points that are not rejected, up to the first open trial.
  void draw_lanes() {
    emulation::Generator ahead = generator_;
    ready_ = 0;
    if constexpr (OneByOne::kRejects) {
      for (std::uint64_t trials = 0; ready_ < kLanes; trials += kLanes) {
        uniform_.deal(ahead);
        if (!keep(draw_.rehearse([&] { return this->trial_(tried_, uniform_); }), trials)) return;
      }
    } else {
      uniform_.deal(ahead);
      draw_.rehearse([&] { this->trial_(v_lanes_, uniform_); });
      ready_ = kLanes;
      for (const Lanes& v_j : v_lanes_.cells()) ready_ = std::min(ready_, v_j.value.first_open());
      std::iota(trials_until_.begin(), trials_until_.end(), 1);
    }
  }

  /// Moves the trials that are not rejected to the free lanes. False if it met an open one.
  bool keep(const emulation::LaneIntegers& counts, std::uint64_t trials_before) {
    std::array<int, kLanes> source;
    int ready = ready_;
    int lane = 0;
    // A rejected trial is written too, and then overwritten: no predictor could guess a branch.
    for (; lane < kLanes && ready < kLanes && !std::isnan(counts.lanes[lane]); ++lane) {
      source[ready] = lane;
      ready += counts.lanes[lane] > 0 ? 1 : 0;
    }
    for (int to = ready_; to < ready; ++to) {
      counts_[to] = static_cast<int>(counts.lanes[source[to]]);
      trials_until_[to] = trials_before + source[to] + 1;
    }
    for (int j = 0; j < normal_.n; ++j) {
      const emulation::LaneDoubles& tried = tried_.cells()[j].value.lanes;
      emulation::LaneDoubles& kept = v_lanes_.cells()[j].value.lanes;
      for (int to = ready_; to < ready; ++to) kept[to] = tried[source[to]];
    }
    ready_ = ready;
    return lane == kLanes;
  }

  [[gnu::cold, gnu::noinline]] int draw_alone() { return OneByOne::draw(); }

  [[gnu::cold, gnu::noinline]] Real form_alone() {
    if (ready_ > 0) {
      for (int j = 0; j < normal_.n; ++j) {
        this->v_.cells()[j].value = v_lanes_.cells()[j].value.word(lane_);
      }
    }
    return OneByOne::form();
  }

  emulation::Rehearsal draw_{static_cast<std::size_t>(Routine::draw)};
  emulation::Rehearsal form_{static_cast<std::size_t>(Routine::quadratic_form)};
  emulation::Rehearsal exponential_{static_cast<std::size_t>(Routine::exponential)};

  emulation::LaneGenerator uniform_{normal_.n};
  Array<Lanes> tried_ = Array<Lanes>(OneByOne::kRejects ? normal_.n : 0);
  Array<Lanes> v_lanes_ = Array<Lanes>(normal_.n);
  emulation::LaneWords s_{};
  emulation::LaneWords exponentials_{};
  std::array<int, kLanes> counts_{};
  /// From the generator's present state up to and with each lane's point.
  std::array<std::uint64_t, kLanes> trials_until_{};
  std::uint64_t trials_used_ = 0;
  int ready_ = 0;  ///< Lanes that hold a point. With none, the present point was drawn alone.
  int lane_ = 0;   ///< Of the present point.
};

/// The default machine, on which nearly all runs are made, is the one that has lanes.
template <class Real, class Generator, class Trial>
auto points_of(const Distribution<Real>& normal, const Trial& trial, Generator& generator) {
  if constexpr (std::is_same_v<Real, DefaultReal>) {
    return PointsAhead<Trial>(normal, trial, generator);
  } else {
    return Points<Real, Generator, Trial>(normal, trial, generator);
  }
}

}  // namespace deak72::legacy
