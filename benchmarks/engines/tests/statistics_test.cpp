#include <doctest/doctest.h>

#include "deak72/benchmarks/statistics.hpp"

using namespace deak72::benchmarks;

TEST_CASE("quantiles and intervals") {
  CHECK(quantile({4, 1, 3, 2}, 0.5) == 2.5);
  CHECK(quantile({1, 2, 3, 4, 5}, 0.95) == doctest::Approx(4.8));
  CHECK(standard_deviation({2, 4, 4, 4, 5, 5, 7, 9}) == doctest::Approx(2.13809));
  // With no hits, Wilson's upper limit is z^2 / (n + z^2).
  CHECK(uncertain_share(0, 100).high == doctest::Approx(6.6564 / 106.6564));
  CHECK(difference({5, 2, 8}, {1, -3, 5}).low == doctest::Approx(-1));
  CHECK(ratio({4, -1, 9}, exactly(2)).low == doctest::Approx(0.002));
}
