#include <doctest/doctest.h>
#include <fmt/format.h>

#include "deak72/modern/read.hpp"
#include "known_boxes.hpp"

namespace deak72::modern::test {
namespace {

Matrix of_rank(int rank, int n, double unit, Dice& dice) {
  Matrix matrix(n, Vector(n));
  for (int k = 0; k < rank; ++k) {
    Vector factor(n);
    for (double& x : factor)
      x = unit * (dice.chance(0.5) ? 1 : -1) * (0.5 + std::abs(dice.normal()));
    for (int i = 0; i < n; ++i) {
      for (int j = 0; j < n; ++j) matrix[i][j] += factor[i] * factor[j];
    }
  }
  return matrix;
}

}  // namespace

TEST_CASE("a singular matrix that was rounded is mended, and hardly moves") {
  Dice dice(3);
  int mended_count = 0;
  for (int trial = 0; trial < 300; ++trial) {
    const int n = dice.whole(2, trial < 290 ? 12 : 120);
    const int way = trial % 3;
    const double unit = std::pow(10, way == 2 ? dice.whole(-2, 1) : dice.whole(-6, 6));
    const Matrix exact = of_rank(dice.whole(1, n - 1), n, unit, dice);
    CHECK(mend_rounding(exact) == exact);
    Matrix saved = exact;
    for (Vector& row : saved) {
      for (double& x : row) {
        x = way == 0 ? static_cast<float>(x)
                     : std::stod(way == 1 ? fmt::format("{:.8g}", x) : fmt::format("{:.8f}", x));
      }
    }
    Notes notes;
    const Matrix mended = mend_rounding(saved, &notes);
    CHECK(notes.empty() == (mended == saved));
    CHECK_NOTHROW(MultivariateNormal{mended});
    mended_count += static_cast<int>(notes.size());
    double worst = 0;
    for (int i = 0; i < n; ++i) {
      for (int j = 0; j < n; ++j)
        worst = std::max(
            worst, std::abs(mended[i][j] - exact[i][j]) / std::sqrt(exact[i][i] * exact[j][j]));
    }
    CHECK(worst < 1e-6 + (way == 2 ? 1e-7 / unit / unit : 0));
  }
  CHECK(mended_count > 200);
}

TEST_CASE("a matrix that rounding does not explain is refused") {
  using doctest::Contains;
  CHECK_THROWS_WITH(mend_rounding(common_correlation(3, -0.500002)), Contains("indefinite"));
  CHECK_THROWS_WITH(mend_rounding(common_correlation(201, -0.005001)), Contains("indefinite"));
  CHECK_THROWS_WITH(mend_rounding({{1e-8, 2e-8}, {2e-8, 1e-8}}), Contains("indefinite"));
  CHECK_THROWS_WITH(mend_rounding({{1, 0.5}, {0.50001, 1}}), Contains("not symmetric"));
  CHECK(mend_rounding({{1, 0.5}, {0.5 + 0x1p-24, 1}})[0][1] == 0.5 + 0x1p-25);
}

}  // namespace deak72::modern::test
