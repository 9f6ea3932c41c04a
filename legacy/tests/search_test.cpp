// Each branch of sections 2b and 2c, reached with a G whose answers are scripted.
#include <doctest/doctest.h>

#include <map>
#include <set>

#include "instrumented.hpp"
#include "main_program.hpp"
#include "support.hpp"

using namespace deak72;
using namespace deak72::legacy;
using namespace deak72::legacy::test;

namespace {

using Point = Array<double>;

/// One variable, h = x and x <= wall, so that from 0 along s = 1, h is lambda itself.
struct Line {
  Line(double wall, const std::function<double(double)>& function)
      : data(Problem{{-1}, {{1}}, {0}, {{1}}, 0.8, {{-1}}, {-wall}, {}, {0}}),
        subroutines({.oracle = [this, function](const Vector& h, const Matrix&, int points) {
          asked.push_back(h[0]);
          sizes.push_back(points);
          return function(h[0]);
        }}) {}
  Step<double> run() { return search(g, Point(Vector{0}), Point(Vector{1}), 1, fine_only); }

  Data<double> data;
  Instrumented<double> subroutines;
  ChanceFunction<double, emulation::Generator> g{data, subroutines};
  bool fine_only = false;
  Vector asked;
  std::vector<int> sizes;
};

auto inside_until(double edge) {
  return [edge](double lambda) { return lambda <= edge ? 0.9 : 0.7; };
}

std::vector<Point> path_of(const Matrix& points) { return {points.begin(), points.end()}; }

}  // namespace

TEST_CASE("lambda_min is the nearest hyperplane ahead") {
  const Data<double> data(example(0.8, 0));
  CHECK(*lambda_min(data, Point({3, 3}), Point({-1, -1})) == doctest::Approx(2.2));
  CHECK(*lambda_min(data, Point({3, 4}), Point({-1, 0})) == doctest::Approx(3));
  CHECK_FALSE(lambda_min(data, Point({3, 3}), Point({1, 1})));
  // Along x_1 + 4 x_2 = 4, a rounding error off it.
  CHECK(*lambda_min(data, Point({2, 0.5}), Point({0.4, -0.1 - 1e-15})) == doctest::Approx(5));
}

TEST_CASE("P_m is taken only with the margin to spare, on the finest estimate") {
  Line clear(3, [](double) { return 0.83; });
  const Step<double> step = clear.run();
  CHECK(step.move == Move::hyperplane);
  CHECK(step.lambda == 3);
  CHECK(clear.sizes == std::vector<int>{4000});

  Line doubtful(3, [](double) { return 0.82; });
  CHECK(doubtful.run().lambda == 2.875);
  CHECK(*std::max_element(doubtful.asked.begin(), doubtful.asked.end()) == 3);
}

TEST_CASE("halving from 8 to 1/8, stepping back two points") {
  Line line(100, inside_until(10.3));
  const Step<double> step = line.run();
  CHECK(line.asked == Vector{100, 8,   16, 4,    8,    12, 6,     8,    10,     12,    9,     10,
                             11,  9.5, 10, 10.5, 9.75, 10, 10.25, 10.5, 10.125, 10.25, 10.375});
  CHECK(step.lambda == 10.125);
  CHECK(step.move == Move::surface);
}

TEST_CASE("stepping back one point, and dividing by three") {
  Line line(100, inside_until(10.3));
  line.g.common.choices.step_back = 1;
  CHECK(line.run().lambda == 10.25);
  line.g.common.constants.step_divisor = 3;
  CHECK(line.run().lambda == doctest::Approx(104 * 8.0 / 81));
}

TEST_CASE("a lambda below 0.5 is sought again with epsilon = 0.2, and never falls below 0") {
  Line near(100, inside_until(0.301));
  const Step<double> step = near.run();
  CHECK(step.move == Move::fine);
  CHECK(step.lambda == doctest::Approx(0.3 - 0.2 / 64));
  CHECK(Line(100, inside_until(0)).run().lambda == 0);
}

TEST_CASE("each probe tells its stage, its place on the line and its stride") {
  std::vector<Probe> probes;
  // With x <= 3 and the cost -x, the direction from 0 is a multiple of 1, and the edge is near.
  solve(Problem{{-1}, {{1}}, {0}, {{1}}, 0.8, {{-1}}, {-3}, {}, {0}},
        {.machine = {.arithmetic = Arithmetic::host},
         .oracle = [](const Vector& h, const Matrix&, int) { return h[0] < 1e-3 ? 0.9 : 0.7; },
         .max_iterations = 2,
         .on_probe = [&](const Probe& probe) { probes.push_back(probe); }});
  REQUIRE(probes.size() > 2);
  CHECK(probes[1].h[0] == doctest::Approx(3));
  const double s = 3 / probes[1].progress.lambda;
  std::map<Stage, std::set<double>> strides;
  std::vector<Stage> stages;
  for (const Probe& probe : probes) {
    if (stages.empty() || stages.back() != probe.progress.stage)
      stages.push_back(probe.progress.stage);
    if (stages.size() > 4) break;
    CHECK(probe.h[0] == doctest::Approx(probe.progress.lambda * s));
    strides[probe.progress.stage].insert(probe.progress.stride);
    if (probe.progress.stage == Stage::short_strides)
      CHECK(probe.progress.stride * probe.progress.divided == 0.2);
  }
  CHECK(stages == std::vector{Stage::plan, Stage::far_end, Stage::long_strides,
                              Stage::short_strides, Stage::plan});
  std::set<double> long_strides;
  std::set<double> short_strides;
  for (int divided = 1; divided <= 64; divided *= 2) {
    if (8.0 / divided * s <= 3) long_strides.insert(8.0 / divided);
    short_strides.insert(0.2 / divided);
  }
  CHECK(strides[Stage::long_strides] == long_strides);
  CHECK(strides[Stage::short_strides] == short_strides);
}

TEST_CASE("probes count the points of their own estimates, and change no word and no time") {
  Options options{.max_iterations = 8};
  const Summary unwatched = solve(example(0.8, 0.5), options);
  options.on_probe = [&](const Probe& probe) {
    CHECK(probe.points == options.choices.points[probe.level - 1]);
  };
  const Summary watched = solve(example(0.8, 0.5), options);
  CHECK(watched.x == unwatched.x);
  CHECK(watched.clock.total() == unwatched.clock.total());
}

TEST_CASE("the sequential test refines only while in doubt, and as far as the phase allows") {
  const auto decide = [](int phase, Vector answers) {
    std::size_t next = 0;
    Line line(1, [&](double) { return answers.at(next++); });
    const bool inside = sequential_test(line.g, Point(Vector{0}), phase);
    const std::vector<int> levels{250, 1000, 4000};
    CHECK(line.sizes == std::vector<int>(levels.begin(), levels.begin() + answers.size()));
    return inside;
  };
  CHECK(decide(1, {0.81}));
  CHECK(decide(3, {0.96}));
  CHECK_FALSE(decide(3, {0.64}));
  CHECK_FALSE(decide(2, {0.94, 0.79}));
  CHECK(decide(3, {0.66, 0.89}));
  CHECK_FALSE(decide(3, {0.9, 0.87, 0.79}));
}

TEST_CASE("without the sequential test every value is found once, to 5 %") {
  Line line(100, inside_until(10.3));
  line.g.common.choices.sequential_test = false;
  CHECK(line.run().lambda == 10.125);
  CHECK(line.sizes == std::vector<int>(23, 1000));
}

TEST_CASE("stepping back may stop where its round began") {
  // Inside once by luck, at 8 and 16, so that the second round begins outside.
  Line lucky(100, [calls = 0](double) mutable { return ++calls == 2 || calls == 3 ? 0.9 : 0.7; });
  Line held(100, [calls = 0](double) mutable { return ++calls == 2 || calls == 3 ? 0.9 : 0.7; });
  held.g.common.choices.back_within_round = true;
  CHECK(lucky.run().lambda == 0);
  CHECK(held.run().lambda == 8);
}

TEST_CASE("fine steps may be kept for the searches that follow") {
  for (const bool keep : {false, true}) {
    Line line(100, inside_until(0.301));
    line.g.common.choices.keep_fine_steps = keep;
    line.run();
    line.asked.clear();
    line.run();
    CHECK(line.asked[1] == (keep ? 0.2 : 8));
  }
}

TEST_CASE("only on request does a recovery end a phase, or a phase need its own points") {
  int ended_by_recovery[2] = {};
  std::size_t shortest_phase[2] = {100, 100};
  for (const int on : {0, 1}) {
    for (std::uint64_t seed = 1; seed <= 20; ++seed) {
      Options options{.machine = {.arithmetic = Arithmetic::host, .seed = seed}};
      options.choices.stop_at_recovery = on == 1;
      ended_by_recovery[on] +=
          solve(example(0.8, 0), options).trace.back().move == Move::recovery ? 1 : 0;
      options.choices = {.fresh_phases = on == 1};
      const auto trace = solve(example(0.8, 0), options).trace;
      shortest_phase[on] = std::min<std::size_t>(shortest_phase[on],
                                                 std::ranges::count(trace, 2, &Iteration::phase));
    }
  }
  CHECK(ended_by_recovery[0] == 0);
  CHECK(ended_by_recovery[1] > 0);
  CHECK(shortest_phase[0] == 1);
  CHECK(shortest_phase[1] >= 3);
}

TEST_CASE("far from the surface (1.4) has many optima, and the dearest lowers the cost by y") {
  Options options{.oracle = exact_cdf, .max_iterations = 1};
  CHECK(solve(example(0.8, 0), options).objective < 4);
  options.choices.dearest_tie = true;
  const Iteration first = solve(example(0.8, 0), options).trace.at(0);
  CHECK(first.y == doctest::Approx(-0.2));
  CHECK(first.objective == doctest::Approx(6 + first.lambda * first.y));
}

TEST_CASE("the recovery goes back by fifths or twentieths, then toward the point before") {
  Recovery<double> recovery;
  Counts counts;
  auto path = path_of({{0}, {1}, {1.1}});
  for (const double expected : {1.08, 1.06, 1.04, 1.02, 1.0, 0.95, 0.9}) {
    recovery.move_back(path, counts);
    CHECK(path.back()(1) == doctest::Approx(expected));
  }
  CHECK(path.size() == 2);
  CHECK(counts.exhausted_recoveries == 1);

  recovery.reset();
  path = path_of({{7}});
  recovery.move_back(path, counts);
  CHECK(path.back()(1) == 7);
}

TEST_CASE("a phase ends on three close points and a steady objective") {
  const Point c({1, 1});
  CHECK_FALSE(phase_ends(path_of({{3, 4}, {3, 4}}), c, 1));
  CHECK_FALSE(phase_ends(path_of({{3.2, 4}, {3, 4}, {3, 4}}), c, 1));
  CHECK_FALSE(phase_ends(path_of({{3.2, 3.8}, {3.2, 3.8}, {3, 4}}), c, 1));
  CHECK_FALSE(phase_ends(path_of({{3.09, 4.09}, {3.09, 4.09}, {3, 4}}), c, 1));
  for (const int phase : {1, 2, 3}) {
    const double allowed = 5 * std::array{0.02, 0.01, 0.005}[phase - 1];
    CHECK(phase_ends(path_of({{3 + 0.99 * allowed, 4}, {3, 4}, {3, 4}}), c, phase));
    CHECK_FALSE(phase_ends(path_of({{3 + 1.01 * allowed, 4}, {3, 4}, {3, 4}}), c, phase));
  }
}

TEST_CASE("with an exact G the search ends within 0.005 of each optimum") {
  const Matrix optima{{0.8, -0.9, 2.975611}, {0.8, -0.2, 2.972508}, {0.8, 0.2, 2.961829},
                      {0.8, 0.5, 2.945953},  {0.8, 0.9, 2.899223},  {0.95, 0.2, 3.253003},
                      {0.95, 0.9, 3.210141}};
  for (const Vector& row : optima) {
    Options options;
    options.oracle = exact_cdf;
    const Summary summary = solve(example(row[0], row[1]), options);
    CHECK(summary.status == Status::stopped);
    CHECK(summary.trace.front().phase == 1);
    CHECK(summary.trace.back().phase == 3);
    MESSAGE("above the optimum by " << summary.objective - row[2]);
    CHECK(summary.objective > row[2] - 1e-6);
    CHECK(summary.objective < row[2] + 0.005);
  }
}

TEST_CASE("y = 0 ends the run at the vertex where the chance row is slack") {
  Problem problem = example(0.8, 0);
  problem.d = {20, 20};
  const Summary summary = solve(problem, {.program = Program::fortran});
  CHECK(summary.trace.back().move == Move::optimal);
  CHECK(summary.objective == doctest::Approx(17.0 / 11));
}

TEST_CASE("y > 0 calls the recovery, and without it the run ends") {
  Options options;
  const Summary with = solve(example(0.8, 0.5), options);
  CHECK(with.status == Status::stopped);
  CHECK(with.counts.recoveries > 0);
  for (const Iteration& iteration : with.trace) {
    CHECK((iteration.y > 0) == (iteration.move == Move::recovery));
  }
}

TEST_CASE("a limit on the host's time ends a long estimate, and keeps the last point") {
  for (const Program program : {Program::algol, Program::fortran}) {
    Options options{.program = program, .cdc_hours = 1e9, .max_seconds = 0.01};
    options.choices.points.fill(emulation::kMaxInteger);
    const Problem problem = example(0.8, 0.5);
    const Summary summary = solve(problem, options);
    CHECK(summary.status == Status::limit);
    CHECK(summary.out_of_host_time);
    CHECK(summary.x == problem.start);
    CHECK(summary.counts.points < emulation::kMaxInteger);
  }
  CHECK_THROWS_WITH(solve(example(0.8, 0), {.max_seconds = -1}),
                    "max_seconds is -1, but must be 0 or more");
}

TEST_CASE("a limit on the host's time that is not reached changes neither plan nor clock") {
  const Summary unlimited = solve(example(0.8, 0.5), {.program = Program::fortran});
  const Summary limited =
      solve(example(0.8, 0.5), {.program = Program::fortran, .max_seconds = 1e6});
  CHECK(limited.x == unlimited.x);
  CHECK(limited.clock.total() == unlimited.clock.total());
}

TEST_CASE("limits, faults and bad options") {
  CHECK(solve(example(0.8, 0), {.cdc_hours = 0.001}).status == Status::limit);
  CHECK(solve(example(0.8, 0), {.max_iterations = 1}).status == Status::limit);
  Problem huge = example(0.8, 0);
  huge.start = {1e200, 1e200};
  CHECK(solve(huge).status == Status::fault);
  CHECK_THROWS_WITH(solve(huge, {.choices = {.theta = -1}}), "theta is -1, but must be positive");
}
