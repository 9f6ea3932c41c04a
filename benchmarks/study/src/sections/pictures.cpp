#include "sections/pictures.hpp"

#include <fmt/format.h>

#include <array>
#include <numbers>

#include "deak72/legacy/solve.hpp"
#include "deak72/modern/normal.hpp"
#include "deak72/modern/solve.hpp"
#include "emulation/text.hpp"
#include "engines/paper.hpp"

namespace deak72::benchmarks {
namespace {

using legacy::Estimator;

// The limits of the published plan for p = 0.8 and r = 0.5, at the roughest level of accuracy.
constexpr std::size_t kRowShown = 3;
constexpr int kPointsShown = 250;

struct Scene {
  legacy::Options options;
  double r = kPublished[kRowShown].r;
  double a = options.variant.a;
  Point h{3 * kPublished[kRowShown].x[0] + kPublished[kRowShown].x[1] - 6,
          kPublished[kRowShown].x[0] + 8 * kPublished[kRowShown].x[1] - 8};

  double density(const Point& v) const {
    const double determinant = 1 - r * r;
    return std::exp(-(v.x * v.x - 2 * r * v.x * v.y + v.y * v.y) / (2 * determinant)) /
           (2 * std::numbers::pi * std::sqrt(determinant));
  }
};

/// The port keeps no point, so they are drawn again from its generator.
std::vector<Point> points_drawn(const Scene& scene, Estimator estimator) {
  emulation::Generator uniform(scene.options.machine.generator, scene.options.machine.seed);
  const Point top = estimator == Estimator::mean ? scene.h : Point{scene.a, scene.a};
  std::vector<Point> points;
  while (std::ssize(points) < kPointsShown) {
    const Point v{uniform() * (top.x + scene.a) - scene.a, uniform() * (top.y + scene.a) - scene.a};
    if (estimator == Estimator::mean || v.x > scene.h.x || v.y > scene.h.y) points.push_back(v);
  }
  return points;
}

double estimate_from(const std::vector<Point>& points, const Scene& scene, Estimator estimator) {
  double mean = 0;
  for (const Point& v : points) mean += scene.density(v) / kPointsShown;
  const double box = (scene.h.x + scene.a) * (scene.h.y + scene.a);
  return estimator == Estimator::mean ? box * mean : 1 - (4 * scene.a * scene.a - box) * mean;
}

/// Nested ellipses, which darken toward the peak.
std::vector<Series> shading(double r) {
  constexpr int kCorners = 48;
  std::vector<Series> ellipses;
  for (const double radius : {2.5, 2.0, 1.5, 1.0, 0.5}) {
    Series& ellipse = ellipses.emplace_back(
        Series{ellipses.empty() ? "density" : "", Ink::green, Stroke::filled, false, {}});
    for (int k = 0; k < kCorners; ++k) {
      const double angle = 2 * std::numbers::pi * k / kCorners;
      ellipse.points.push_back({radius * std::cos(angle), radius * std::cos(angle - std::acos(r))});
    }
  }
  return ellipses;
}

void add_points(const Scene& scene, Estimator estimator, Material& material) {
  const bool is_mean = estimator == Estimator::mean;
  const std::string id = is_mean ? "points-mean" : "points-complement";
  const std::vector<Point> points = points_drawn(scene, estimator);
  const double by_the_port =
      legacy::estimate({scene.h.x, scene.h.y}, modern::common_correlation(2, scene.r),
                       {estimator, kPointsShown}, scene.options)
          .value;
  material.numbers[id] = by_the_port;
  material.numbers[id + ".gap"] = std::abs(estimate_from(points, scene, estimator) - by_the_port);

  Chart chart{id,
              "",
              {"first demand, in deviations from its mean", false, -scene.a, scene.a},
              {"second demand", false, -scene.a, scene.a},
              shading(scene.r),
              true};
  chart.series.push_back({"the plan's limits",
                          Ink::black,
                          Stroke::solid,
                          false,
                          {{-scene.a, scene.h.y}, scene.h, {scene.h.x, -scene.a}}});
  chart.series.push_back(
      {"points", is_mean ? Ink::orange : Ink::blue, Stroke::none, true, points, 0.55});
  material.add(chart);
}

/// Two memory words of 24 bits, one above the other, with the octal digit under each three.
Chart word_picture(emulation::Word word) {
  constexpr int kCell = 16;
  constexpr int kLeft = 18;
  std::string svg;
  const auto label = [&](int x, int y, const char* anchor, const std::string& text) {
    svg += fmt::format(R"(<text x="{}" y="{}" text-anchor="{}">{}</text>)"
                       "\n",
                       x, y, anchor, text);
  };
  for (int place = 0; place < 48; ++place) {
    const int bit = 47 - place;
    const int x = kLeft + kCell * (place % 24);
    const int y = place < 24 ? 26 : 96;
    const char* const fill = place == 0                        ? "#dddddd"
                             : bit >= emulation::kFractionBits ? "#f6d5bb"
                                                               : "#c7e2f2";
    svg += fmt::format(R"(<rect x="{}" y="{}" width="{}" height="24" fill="{}" stroke="#777"/>)"
                       "\n",
                       x, y, kCell, fill);
    label(x + kCell / 2, y + 17, "middle", std::to_string(word.bits() >> bit & 1));
    if (place % 3 == 1)
      label(x + kCell / 2, y + 41, "middle", std::to_string(word.bits() >> (bit - 1) & 7));
  }
  label(kLeft + kCell / 2, 19, "middle", "sign");
  label(kLeft + 13 * kCell / 2, 19, "middle", "exponent, 11 bits");
  label(kLeft + 18 * kCell, 19, "middle", "fraction, 12 bits…");
  label(kLeft + 12 * kCell, 89, "middle", "…and 24 more");
  const double fraction =
      std::ldexp(static_cast<double>(word.fraction()), -emulation::kFractionBits);
  label(
      kLeft + 12 * kCell, 164, "middle",
      fmt::format(
          R"({:.12f} × 2<tspan dy="-5" font-size="10">{}</tspan><tspan dy="5"> = {:.11f}</tspan>)",
          fraction, word.exponent(), std::ldexp(fraction, word.exponent())));
  return {.id = "word", .drawing = svg, .drawing_height = 176};
}

}  // namespace

void add_pictures(std::uint64_t seed, Material& material) {
  const Scene scene{{.machine = {.seed = seed}, .choices = {.skip = false}}};
  const Published& row = kPublished[kRowShown];
  material.numbers["points-truth"] =
      modern::assess(paper_model(row.p, row.r), {row.x[0], row.x[1]}).probability;
  add_points(scene, Estimator::mean, material);
  add_points(scene, Estimator::complement, material);
  material.add(word_picture(emulation::from_decimal(fmt::format("{}", kPublished[0].objective))));
}

}  // namespace deak72::benchmarks
