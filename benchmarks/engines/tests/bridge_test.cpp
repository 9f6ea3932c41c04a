#include <doctest/doctest.h>

#include "deak72/benchmarks/ensemble.hpp"
#include "engines/paper.hpp"

using namespace deak72;
using namespace deak72::benchmarks;

TEST_CASE("the example means the same with a row turned round, rescaled, and maximised") {
  modern::Model model = paper_model(0.8, 0.9);
  CHECK(is_paper_model(model));
  model.sense = modern::Sense::maximize;
  model.constant = 10;
  for (modern::Variable& variable : model.variables) variable = {variable.name, -1, -5, 50};
  model.chance.rows[0] = {"", {{0, -6}, {1, -2}}, -modern::kInfinity, -12};
  model.chance.covariance = {{4, -1.8}, {-1.8, 1}};
  CHECK_FALSE(is_paper_model(model));
  const Run run = run_once(model, to_legacy(model, kPaperStart), {.oracle = exact_oracle()});
  CHECK(std::abs(run.summary.objective - (10 - 2.899223)) < 0.005);
  CHECK(run.true_probability >= 0.8);
}

TEST_CASE("what the paper does not cover is named") {
  modern::Model model = paper_model(0.8, 1);
  model.chance.rows[0].upper = 20;
  CHECK_THROWS_WITH(to_legacy(model, kPaperStart),
                    "the 1972 program does not cover a two-sided chance row (it covers one-sided "
                    "rows), or a singular covariance (it needs a regular matrix)");
  CHECK_THROWS_AS(to_legacy(paper_model(0.8, 0), {1, 1}), modern::InputError);
}
