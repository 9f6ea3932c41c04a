#include "present/chart.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "deak72/modern/read.hpp"
#include "present/table.hpp"

namespace deak72::benchmarks {
namespace {

// Narrow, so that the lettering is still legible on a phone.
constexpr double kWidth = 420;
constexpr double kHeight = 250;
constexpr double kSquareHeight = 356;  // the width that short labels leave
constexpr double kTop = 12;
constexpr double kRight = kWidth - 16;
constexpr double kLetter = 7.6;
constexpr double kLine = 19;

// From Okabe and Ito's palette for colour-blind readers.
constexpr std::array kColours{"#111111", "#d55e00", "#0072b2", "#009e73", "#cc79a7"};
constexpr std::array kMarkers{"m-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0 -7 0",
                              "m0 -5.5l5.5 5.5l-5.5 5.5l-5.5 -5.5z", "m-3.5 -3.5h7v7h-7z",
                              "m0 -5l4.8 8.5h-9.6z", "m0 5l4.8 -8.5h-9.6z"};

/// Values that agree to six digits are drawn as one level, among ticks that are round numbers.
double margin_around(double least, double most) {
  constexpr double kMarginShare = 0.06;
  constexpr double kAsGoodAsZero = 1e-9;
  const double size = std::max(std::abs(least), std::abs(most));
  if (size < kAsGoodAsZero) return 1;
  return kMarginShare * (most - least > 1e-6 * size ? most - least : size);
}

class Scale {
 public:
  /// `start` and `end` are in the drawing's units.
  Scale(const Axis& axis, std::vector<double> values, double start, double end)
      : axis_(axis), start_(start), end_(end) {
    std::erase_if(values, [&](double value) { return !std::isfinite(warp(value)); });
    if (!axis.names.empty()) {
      from_ = static_cast<double>(axis.names.size()) - 0.4;
      to_ = -0.6;
    } else if (axis.from != axis.to) {
      from_ = warp(axis.from);
      to_ = warp(axis.to);
    } else if (!values.empty()) {
      const auto [least, most] = std::ranges::minmax(values);
      const double margin = margin_around(warp(least), warp(most));
      from_ = warp(least) - margin;
      to_ = warp(most) + margin;
    }
  }

  double operator()(double value) const {
    const double share = (warp(value) - from_) / (to_ - from_);
    return start_ + (end_ - start_) * (std::isnan(share) ? -10 : std::clamp(share, -10.0, 10.0));
  }

  std::vector<std::pair<double, std::string>> ticks() const {
    std::vector<std::pair<double, std::string>> ticks;
    for (const std::string& name : axis_.names) ticks.emplace_back(ticks.size(), name);
    if (!ticks.empty()) return ticks;
    const double rough = (to_ - from_) / 6;
    const double decade = std::pow(10, std::floor(std::log10(rough)));
    const double round_step = decade * (rough > 5 * decade ? 10 : rough > 2 * decade ? 5 : 2);
    const double step = axis_.logarithmic ? std::ceil(rough) : round_step;
    const int places = std::max(0, static_cast<int>(std::ceil(-std::log10(step) - 1e-9)));
    constexpr int kMostTicks = 12;
    for (int k = 0; k < kMostTicks; ++k) {
      const double at = (std::ceil(from_ / step - 1e-9) + k) * step;
      if (!(at <= to_ + 1e-9 * step)) break;
      const double value = axis_.logarithmic ? std::pow(10, at) : at;
      std::string label = !axis_.logarithmic  ? fmt::format("{:.{}f}", at, places)
                          : std::abs(at) <= 4 ? fmt::format("{:g}", value)
                                              : fmt::format("1e{}", at);
      if (const std::size_t minus = label.find('-'); minus != std::string::npos)
        label.replace(minus, 1, "−");
      ticks.emplace_back(value, label);
    }
    return ticks;
  }

 private:
  double warp(double value) const { return axis_.logarithmic ? std::log10(value) : value; }

  const Axis& axis_;
  double start_;
  double end_;
  double from_ = 0;
  double to_ = 1;
};

std::string text_at(double x, double y, const char* anchor, const std::string& text) {
  return fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" text-anchor=\"{}\">{}</text>\n", x, y, anchor,
                     escape_html(text));
}

std::string stroked(const std::string& path, const Series& series) {
  const char* const colour = kColours[static_cast<int>(series.ink)];
  if (series.stroke == Stroke::none) return "";
  if (series.stroke == Stroke::filled)
    return fmt::format("<path d=\"{}z\" fill=\"{}\" fill-opacity=\".14\"/>\n", path, colour);
  return fmt::format("<path d=\"{}\" fill=\"none\" stroke=\"{}\" stroke-width=\"{:g}\"{}/>\n", path,
                     colour, 1.6 * series.line_size,
                     series.stroke == Stroke::dashed ? " stroke-dasharray=\"5 4\"" : "");
}

std::string marker_at(double x, double y, const Series& series) {
  const auto ink = static_cast<int>(series.ink);
  if (!series.markers) return "";
  if (series.marker_size != 1)
    return fmt::format(
        "<path transform=\"translate({:.1f} {:.1f})scale({})\" d=\"M0 0{}\" fill=\"{}\"/>\n", x, y,
        series.marker_size, kMarkers[ink], kColours[ink]);
  return fmt::format(
      "<path d=\"M{:.1f} {:.1f}{}\" fill=\"{}\" stroke=\"#fff\" stroke-width=\".6\"/>\n", x, y,
      kMarkers[ink], kColours[ink]);
}

std::string draw(const Series& series, const Scale& x, const Scale& y, bool horizontal) {
  std::string path;
  std::string bars;
  std::string markers;
  for (const Point& p : series.points) {
    path += fmt::format("{}{:.1f} {:.1f}", path.empty() ? 'M' : 'L', x(p.x), y(p.y));
    markers += marker_at(x(p.x), y(p.y), series);
    if (p.low == p.high) continue;
    bars += horizontal
                ? fmt::format("M{:.1f} {:.1f}v8v-4H{:.1f}v4v-8", x(p.low), y(p.y) - 4, x(p.high))
                : fmt::format("M{:.1f} {:.1f}h8h-4V{:.1f}h4h-8", x(p.x) - 4, y(p.low), y(p.high));
  }
  return stroked(path, series) +
         (bars.empty() ? "" : stroked(bars, {"", series.ink, Stroke::solid, false, {}})) + markers;
}

/// Moves `y` down past it.
std::string legend(const Chart& chart, double& y) {
  std::string svg;
  double x = 8;
  for (const Series& series : chart.series) {
    if (series.label.empty()) continue;
    const double width =
        42 + kLetter * static_cast<double>(modern::width_on_terminal(series.label));
    if (x + width > kWidth + 8) {
      x = 8;
      y += kLine;
    }
    svg +=
        stroked(series.stroke == Stroke::filled ? fmt::format("M{:.1f} {:.1f}h24v12h-24", x, y - 10)
                                                : fmt::format("M{:.1f} {:.1f}h24", x, y - 4),
                series);
    svg += marker_at(x + 12, y - 4, series) + text_at(x + 30, y, "start", series.label);
    x += width;
  }
  return svg;
}

std::string framed(const std::string& body, double height, const std::string& title) {
  return fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {0} {1}\" width=\"{0}\" "
      "height=\"{1}\" role=\"img\" "
      "font-family=\"Helvetica, Arial, sans-serif\" font-size=\"13\" "
      "fill=\"#222\">\n<title>{2}</title>\n"
      "<rect width=\"{0}\" height=\"{1}\" fill=\"#fff\"/>\n{3}</svg>\n",
      kWidth, height, escape_html(title), body);
}

}  // namespace

std::string to_svg(const Chart& chart) {
  if (!chart.drawing.empty()) return framed(chart.drawing, chart.drawing_height, chart.caption);
  const bool named = !chart.y.names.empty();
  std::vector<double> xs;
  std::vector<double> ys;
  for (const Series& series : chart.series) {
    for (const Point& p : series.points) {
      xs.push_back(p.x);
      ys.push_back(p.y);
      if (p.low != p.high) (named ? xs : ys).insert((named ? xs : ys).end(), {p.low, p.high});
    }
  }
  const double bottom = kTop + (named ? 25.0 * static_cast<double>(chart.y.names.size()) + 10
                                : chart.is_square ? kSquareHeight
                                                  : kHeight);
  const Scale y(chart.y, ys, bottom, kTop);
  std::size_t longest = 0;
  for (const auto& tick : y.ticks())
    longest = std::max(longest, modern::width_on_terminal(tick.second));
  const double left = (named ? 10 : 32) + kLetter * static_cast<double>(longest);
  const Scale x(chart.x, xs, left, kRight);

  std::string grid;
  std::string body;
  for (const auto& [value, label] : x.ticks()) {
    grid += fmt::format("M{:.1f} {}V{}", x(value), kTop, bottom);
    body += text_at(x(value), bottom + 17, "middle", label);
  }
  for (const auto& [value, label] : y.ticks()) {
    grid += fmt::format("M{:.1f} {:.1f}H{}", left, y(value), kRight);
    body += text_at(left - 6, y(value) + 4, "end", label);
  }
  body += fmt::format("<path d=\"{}\" stroke=\"#e2e2e2\"/>\n", grid) +
          text_at((left + kRight) / 2, bottom + 36, "middle", chart.x.label);
  if (!named)
    body += "<g transform=\"rotate(-90)\">" +
            text_at(-(kTop + bottom) / 2, 15, "middle", chart.y.label) + "</g>\n";
  const std::string frame = fmt::format(R"(x="{:.1f}" y="{}" width="{:.1f}" height="{}")", left,
                                        kTop, kRight - left, bottom - kTop);
  body += fmt::format(
      "<clipPath id=\"clip-{0}\"><rect {1}/></clipPath>\n<g clip-path=\"url(#clip-{0})\">\n",
      chart.id, frame);
  for (const Series& series : chart.series) body += draw(series, x, y, named);
  body += fmt::format("</g>\n<rect {} fill=\"none\" stroke=\"#777\"/>\n", frame);
  double last_line = bottom + 60;
  body += legend(chart, last_line);
  return framed(body, last_line + 10, chart.caption);
}

}  // namespace deak72::benchmarks
