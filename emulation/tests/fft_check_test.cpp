// Our own FFT against FOURT's formula, and what that check leaves out. The figures that
// docs/machine.md gives for both are made here, so they cannot drift from the clock. A disagreement
// is a result, never a reason to tune a cost.
#include "deak72/emulation/fft_check.hpp"

#include <doctest/doctest.h>
#include <fmt/format.h>

#include <algorithm>
#include <fstream>
#include <numbers>
#include <random>
#include <sstream>

#include "deak72/emulation/fortran.hpp"
#include "deak72/legacy/solve.hpp"

using namespace deak72;
using namespace deak72::emulation;

namespace {

using Number = Real<Cdc<Rounding::cdc>>;
using Points = std::vector<std::complex<double>>;

void check_page_says(const std::string& text) {
  std::ostringstream page;
  page << std::ifstream(DEAK72_SOURCE_DIR "/docs/machine.md").rdbuf();
  CHECK_MESSAGE(page.str().find(text) != std::string::npos, "docs/machine.md lacks: " << text);
}

Points random_points(int n) {
  std::mt19937 random(n);
  Points points(n);
  for (auto& point : points) point = {random() * 0x1p-32 - 0.5, random() * 0x1p-32 - 0.5};
  return points;
}

/// The root mean square error against the plain sums, relative to theirs.
double error_of_fft(int n) {
  const Points points = random_points(n);
  const Points transform = emulated_fft(points).transform;
  double errors = 0;
  double sizes = 0;
  for (int k = 0; k < n; ++k) {
    std::complex<double> sum;
    for (int j = 0; j < n; ++j) {
      sum += points[j] * std::polar(1.0, -2 * std::numbers::pi * (j * k % n) / n);
    }
    errors += std::norm(transform[k] - sum);
    sizes += std::norm(sum);
  }
  return std::sqrt(errors / sizes);
}

Time fft_microseconds(int n) { return seconds(emulated_fft(Points(n)).operations) * 1e6; }

bool brackets(const Time& time, double value) { return time.low < value && value < time.high; }

template <class Action>
double seconds_of(Action action) {
  const Stopwatch stopwatch;
  action();
  return seconds(stopwatch.elapsed().total()).central;
}

}  // namespace

TEST_CASE("the emulated FFT is the discrete Fourier transform") {
  for (int n = 1; n <= 64; ++n) {
    CAPTURE(n);
    CHECK(error_of_fft(n) < 1e-7);
  }
  for (const int n : {101, 211, 360, 625, 729, 1000, 1024}) {
    CAPTURE(n);
    CHECK(error_of_fft(n) < 1e-7);
  }
  CHECK_THROWS_AS(emulated_fft({}), std::invalid_argument);
}

TEST_CASE("an FFT's counts depend on neither the data nor the caller's account") {
  const FftRun zeros = emulated_fft(Points(360));
  const Account account(1);
  const FftRun other = emulated_fft(random_points(360));
  CHECK(other.operations == zeros.operations);
  CHECK(other.set_up == zeros.set_up);
}

TEST_CASE("FOURT's formula") {
  CHECK(documented_fft_microseconds(1) == 3500);
  CHECK(documented_fft_microseconds(360) == 3000 + 360 * (500 + 43 * 6 + 68 * 11 + 320 * 3));
  CHECK(2 * kDocumentedFftTerms.twos == kDocumentedFftMicroseconds);
  CHECK_THROWS_AS(documented_fft_microseconds(0), std::invalid_argument);
}

TEST_CASE("our FFT meets the formula's terms for arithmetic, and not those for bookkeeping") {
  const FftTerms<Time> clock = emulated_fft_terms();
  CHECK(brackets(clock.twos, kDocumentedFftTerms.twos));
  CHECK(brackets(clock.others, kDocumentedFftTerms.others));
  CHECK(clock.point.high < kDocumentedFftTerms.point);
  CHECK(clock.pass.high < kDocumentedFftTerms.pass);
  CHECK(clock.fixed.central == doctest::Approx(kDocumentedFftTerms.fixed).epsilon(0.25));
}

TEST_CASE("the clock is faster than FOURT's formula on whole transforms") {
  std::vector<double> percents;
  for (const int n : {64, 1024, 4096, 729, 625, 360, 1000, 4000, 101}) {
    const double documented = documented_fft_microseconds(n);
    const Time time = fft_microseconds(n);
    CHECK(time.high < documented);
    check_page_says(fmt::format("| {:.0f} |", documented / 1000));
    percents.push_back(100 * time.central / documented);
  }
  const auto [least, most] = std::ranges::minmax(percents);
  check_page_says(fmt::format("is {:.0f} to {:.0f} % of the August formula", least, most));
}

TEST_CASE("the share of a Monte Carlo point that the FFT does not check") {
  const Tally fft = emulated_fft(Points(1000)).operations;
  const auto seconds_in = [](const Tally& tally, Operation kind) {
    return tally[kind] * cost_table()[static_cast<std::size_t>(kind)].microseconds.central * 1e-6;
  };
  CHECK(fft[Operation::double_subscript] == 0);
  double hardly_used = 0;
  for (const Operation kind :
       {Operation::call, Operation::float_divide, Operation::shift, Operation::long_multiply}) {
    hardly_used += seconds_in(fft, kind);
  }
  CHECK(hardly_used < 0.002 * seconds(fft).central);

  Generator generator(GeneratorKind::cdc, 0);
  const double one_draw = seconds_of([&] { ranf<Number>(generator); });
  const double one_exp = seconds_of([] { exp(Number(-1.0)); });

  const auto row = [&](const char* name, legacy::Estimator estimator, bool skip, int n) {
    constexpr int kPoints = 4000;
    legacy::Matrix r(n, legacy::Vector(n, 0.5));
    for (int i = 0; i < n; ++i) r[i][i] = 1;
    legacy::Options options;
    options.choices.skip = skip;
    const legacy::Estimate run =
        legacy::estimate(legacy::Vector(n, 1.2), r, {estimator, kPoints, false}, options);
    const Tally tally = run.clock.total();
    const double exps = run.counts.points - run.counts.skipped;
    const double draws = run.counts.draws;
    // A point's only other call is for its quadratic form.
    CHECK(tally[Operation::call] - exps - draws < 1.01 * kPoints);

    const double percent = 100 / seconds(tally).central;
    const double in_exp = exps * one_exp * percent;
    const double in_draws = draws * one_draw * percent;
    const double in_subscripts = seconds_in(tally, Operation::double_subscript) * percent;
    check_page_says(fmt::format("| {} | {} | {:.0f} | {:.0f} % | {:.0f} % | {:.0f} % | {:.0f} % |",
                                name, n, 1e8 / percent / kPoints, in_exp, in_draws, in_subscripts,
                                in_exp + in_draws + in_subscripts));
  };
  for (const int n : {2, 5}) {
    row("(2.6)", legacy::Estimator::mean, false, n);
    row("(2.9)", legacy::Estimator::complement, false, n);
    row("(2.9) with the skip", legacy::Estimator::complement, true, n);
  }
}
