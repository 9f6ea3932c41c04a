// Four of Netlib's programs, where CoinUtils has installed them.
#include <doctest/doctest.h>

#include <cmath>

#include "deak72/modern/read.hpp"
#include "deak72/modern/solve.hpp"

namespace deak72::modern::test {

TEST_CASE("Netlib's programs, with one row given a tiny deviation, have their published optima") {
  // The published optimum of e226 leaves out its objective's constant, 7.113.
  for (const auto& entry : {std::pair{"afiro", -464.75314286},
                            {"brandy", 1518.5098965},
                            {"e226", -18.751929066 + 7.113},
                            {"finnis", 172791.06560}}) {
    INFO(std::string(entry.first));
    const Model lp = read_lp(std::string(DEAK72_NETLIB_DIR "/") + entry.first + ".mps");
    int tried = 0;
    int solved = 0;
    for (std::size_t i = 0; i < lp.rows.size() && tried < 4; i += 3) {
      if (lp.rows[i].lower == lp.rows[i].upper || lp.rows[i].terms.empty()) continue;
      Model model = lp;
      model.chance = {0.9, {lp.rows[i]}, {{std::pow(10, -2 * (6 + tried++))}}};
      model.rows.erase(model.rows.begin() + static_cast<long>(i));
      const Summary summary = solve(model);
      CAPTURE(i);
      CAPTURE(summary.message);
      if (summary.status == Status::infeasible) {
        // Some inequalities can only be met exactly, and so hold half of the time.
        CHECK(summary.best_probability.value_or(0) == doctest::Approx(0.5).epsilon(0.01));
        continue;
      }
      ++solved;
      CHECK(summary.status == Status::optimal);
      CHECK(summary.plan.value_or(Plan()).objective == doctest::Approx(entry.second).epsilon(1e-5));
    }
    CHECK(solved >= 2);
  }
}

}  // namespace deak72::modern::test
