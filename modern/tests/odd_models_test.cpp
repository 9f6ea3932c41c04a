// Models with residues, slack limits, penalties and mixed units. An answer may be missing, but
// never wrong.
#include <doctest/doctest.h>
#include <fmt/format.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>
#include <map>
#include <sstream>

#include "odd_models.hpp"

namespace deak72::modern::test {
namespace {

struct Truth {
  Status status = Status::limit;
  double optimum = 0;
};

/// One chance row is a fixed row at its quantile, so GLPK's rational simplex can judge the model.
Truth by_glpsol(const Model& model) {
  const auto stem = std::filesystem::temp_directory_path() / fmt::format("deak72-odd-{}", getpid());
  std::vector<Row> rows = model.rows;
  Row& chance = rows.emplace_back(model.chance.rows.at(0));
  const double margin =
      std::sqrt(model.chance.covariance[0][0]) * normal_quantile(model.chance.probability);
  chance.lower += margin;
  chance.upper -= margin;

  std::string lp = "Minimize\n cost:";
  for (std::size_t j = 0; j < model.variables.size(); ++j)
    lp += fmt::format(" {:+} x{}\n", model.variables[j].cost, j);
  lp += "Subject To\n";
  for (const Row& row : rows) {
    std::string terms = row.terms.empty() ? " 0 x0" : "";
    for (const Term& term : row.terms)
      terms += fmt::format(" {:+} x{}\n", term.coefficient, term.variable);
    if (std::isfinite(row.lower)) lp += fmt::format("{} >= {}\n", terms, row.lower);
    if (std::isfinite(row.upper)) lp += fmt::format("{} <= {}\n", terms, row.upper);
  }
  lp += "Bounds\n";
  for (std::size_t j = 0; j < model.variables.size(); ++j)
    lp += fmt::format(" {:+} <= x{} <= {:+}\n", model.variables[j].lower, j,
                      model.variables[j].upper);
  std::ofstream(stem.string() + ".lp") << lp << "End\n";
  REQUIRE(std::system(fmt::format("glpsol --exact --lp '{0}.lp' --write '{0}.sol' >/dev/null",
                                  stem.string())
                          .c_str()) == 0);

  Truth truth;
  std::ifstream solution(stem.string() + ".sol");
  for (std::string line; std::getline(solution, line);) {
    if (!line.starts_with("s bas")) continue;
    std::string skipped;
    char primal = 0;
    char dual = 0;
    std::istringstream(line) >> skipped >> skipped >> skipped >> skipped >> primal >> dual >>
        truth.optimum;
    truth.status = primal == 'n' ? Status::infeasible
                   : dual == 'n' ? Status::unbounded
                                 : Status::optimal;
  }
  for (const char* ending : {".lp", ".sol"}) std::filesystem::remove(stem.string() + ending);
  return truth;
}

int number_in(const char* variable, int otherwise) {
  const char* asked = std::getenv(variable);
  return asked != nullptr ? std::atoi(asked) : otherwise;
}

struct Tally {
  void judge(const Model& model, const Truth& truth, double tolerance) {
    const Summary summary = solve(model, {.threads = 1});
    CAPTURE(summary.message);
    ++seen[summary.status];
    if (summary.status == Status::limit) {
      MESSAGE("unsolved; the true status is ", truth.status);
    } else if (truth.status == Status::infeasible && summary.status == Status::optimal) {
      // Two equations that differ by a residue contradict each other only in exact arithmetic.
      MESSAGE("infeasible only by a residue");
      CHECK(summary.plan.value_or(Plan()).max_violation < 1e-12);
    } else {
      CHECK(summary.status == truth.status);
    }
    if (truth.status != Status::optimal) return;
    // A sampled plan may use the shortfall allowed in p, and an optimum of 0 has no relative gap.
    const double shortfall =
        model.chance.rows.size() > 3 ? (1 - model.chance.probability) / 1000 : 1e-8;
    // Nor need a limit that is a residue be met exactly, whatever the variable's cost.
    const double dearest = std::ranges::max(model.variables, {}, &Variable::cost).cost;
    const double allowed = tolerance * std::abs(truth.optimum) +
                           shortfall * std::abs(summary.marginal_cost) + 1e-9 + 1e-15 * dearest;
    CAPTURE(truth.optimum);
    if (summary.bound) CHECK(*summary.bound <= truth.optimum + allowed);
    if (summary.status != Status::optimal || !summary.plan) return;
    CHECK(std::abs(summary.plan->objective - truth.optimum) <= allowed);
    CHECK(summary.plan->max_violation <= 1e-6);
  }

  void conclude(int count) {
    MESSAGE(seen[Status::optimal], " optimal, ", seen[Status::infeasible], " infeasible, ",
            seen[Status::unbounded], " unbounded, ", seen[Status::limit], " unsolved");
    CHECK(100 * seen[Status::limit] <= count);
    CHECK(std::min({seen[Status::optimal], seen[Status::infeasible], seen[Status::unbounded]}) > 0);
  }

  std::map<Status, int> seen;
};

}  // namespace

TEST_CASE("odd models with one chance row agree with glpsol --exact") {
  const int first = number_in("DEAK72_ODD_SEED", 0);
  const int count = number_in("DEAK72_ODD_MODELS", 400);
  Tally tally;
  for (int seed = first; seed < first + count; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    Model model = clean_model(dice, 1);
    // Each kind alone, and then in company.
    const auto has = [&](int kind) {
      return seed % 5 == kind || (seed % 5 == 4 && dice.chance(0.6));
    };
    if (has(0)) add_penalties(model, dice);
    if (has(1)) change_units(model, dice);
    if (has(2)) add_slack_limits(model, dice);
    if (has(3)) add_residues(model, dice, false);
    tally.judge(model, by_glpsol(model), 1.1e-4);
  }
  tally.conclude(count);
}

TEST_CASE("odd models with correlated rows agree with their clean twins") {
  const int first = number_in("DEAK72_ODD_SEED", 0);
  const int count = number_in("DEAK72_ODD_MODELS", 400) / 2;
  Tally tally;
  for (int seed = first; seed < first + count; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    Model model = clean_model(dice, dice.whole(2, 5));
    const Summary clean = solve(model, {.threads = 1});
    if (clean.status == Status::limit) {
      ++tally.seen[Status::limit];
      continue;
    }
    Truth truth{clean.status, clean.plan.value_or(Plan()).objective};
    // A penalty or a residue gives an infeasible model a way out, and a limit stops an unbounded
    // one.
    if (clean.status == Status::optimal && dice.chance(0.4)) add_penalties(model, dice);
    if (clean.status == Status::optimal && dice.chance(0.5)) add_residues(model, dice, true);
    if (dice.chance(0.4)) {
      truth.optimum *= change_units(model, dice);
    } else if (clean.status != Status::unbounded) {
      add_slack_limits(model, dice);
    }
    tally.judge(model, truth, 2.2e-4);
  }
  tally.conclude(count);
}

}  // namespace deak72::modern::test
