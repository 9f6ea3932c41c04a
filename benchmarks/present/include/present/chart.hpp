// Figures as SVG, so that a page needs no plotting program and no network.
#pragma once

#include <string>
#include <vector>

namespace deak72::benchmarks {

struct Axis {
  std::string label;
  bool logarithmic = false;
  /// Where these are equal, the axis fits the data.
  double from = 0;
  double to = 0;
  /// On the vertical axis, names for the values 0, 1, 2 and so on, from the top.
  std::vector<std::string> names;
};

struct Point {
  double x;
  double y;
  /// The ends of a bar through it, where they differ. It is horizontal if the y axis has names.
  double low = 0;
  double high = 0;
};

/// Each has its own colour and its own marker, so that colour is never needed to tell them apart.
enum class Ink { black, orange, blue, green, purple };

enum class Stroke { none, solid, dashed, filled };

struct Series {
  std::string label;  ///< Without one it stays out of the legend.
  Ink ink;
  Stroke stroke;
  bool markers;
  std::vector<Point> points;
  double marker_size = 1;
  double line_size = 1;
};

struct Chart {
  std::string id;
  std::string caption;
  Axis x;
  Axis y;
  std::vector<Series> series;
  bool is_square = false;
  std::string drawing{};  ///< If set, SVG elements that stand in place of the axes and series.
  double drawing_height = 0;
};

/// It can stand in a file of its own or inside a page.
std::string to_svg(const Chart& chart);

}  // namespace deak72::benchmarks
