#include "punch.hpp"

#include <fmt/format.h>

namespace deak72::app {
namespace {

template <class Number>
std::string cards_of(const std::vector<Number>& numbers) {
  constexpr bool kIsWhole = std::is_integral_v<Number>;
  constexpr std::size_t kToACard = kIsWhole ? 10 : 3;
  std::string cards;
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    cards += fmt::format(fmt::runtime(kIsWhole ? "{:8}" : "{:25.16E}"), numbers[i]);
    if ((i + 1) % kToACard == 0 || i + 1 == numbers.size()) cards += '\n';
  }
  return cards;
}

std::string cards_for_rows(const legacy::Matrix& matrix, const legacy::Vector& last_column = {}) {
  std::string cards;
  for (std::size_t i = 0; i < matrix.size(); ++i) {
    legacy::Vector row = matrix[i];
    if (!last_column.empty()) row.push_back(last_column[i]);
    cards += cards_of(row);
  }
  return cards;
}

/// The generator's first x, in five digits of base 1024.
std::vector<int> first_number(const legacy::Machine& machine) {
  const auto x =
      static_cast<std::uint64_t>(emulation::Generator(machine.generator, machine.seed)() * 0x1p47);
  std::vector<int> digits;
  for (int shift = 0; shift < 50; shift += 10)
    digits.push_back(static_cast<int>(x >> shift & 1023));
  return digits;
}

void check_room(const legacy::Problem& problem, const legacy::Options& options) {
  if (problem.d.empty() || problem.d.size() > 15 || problem.b.size() > 200 ||
      problem.c.size() > 60) {
    throw std::invalid_argument(
        fmt::format("--punch: the deck holds 1 to 15 random rows, 200 fixed rows and 60 variables, "
                    "but this model has {}, {} and {}",
                    problem.d.size(), problem.b.size(), problem.c.size()));
  }
  const legacy::Choices& given = options.choices;
  const legacy::Choices on_cards{.theta = given.theta,
                                 .points = given.points,
                                 .margin = given.margin,
                                 .skip_i1 = given.skip_i1};
  if (given != on_cards || options.machine.generator != emulation::GeneratorKind::cdc) {
    throw std::invalid_argument(
        "--punch: the deck has the default choices only, but for --seed, --start, --theta, "
        "--points, --margin, --cutoff and --skip-i1");
  }
}

}  // namespace

std::string data_cards(const modern::Model& model, const legacy::Problem& problem,
                       const legacy::Options& options) {
  legacy::validate(options);
  check_room(problem, options);
  const legacy::Choices& choices = options.choices;
  std::vector<int> free(problem.free.begin(), problem.free.end());
  free.resize(problem.c.size());
  const auto count = [](const legacy::Vector& vector) { return static_cast<int>(vector.size()); };
  return cards_of<int>({options.program == legacy::Program::algol ? 1 : 2, count(problem.d),
                        count(problem.b), count(problem.c), options.max_iterations,
                        choices.points[0], choices.points[1], choices.points[2]}) +
         cards_of(first_number(options.machine)) +
         cards_of<double>({problem.p, choices.theta, choices.margin, options.variant.a,
                           choices.skip_i1, model.sense == modern::Sense::minimize ? 1.0 : -1.0,
                           model.constant}) +
         cards_of(free) + cards_of(problem.c) + cards_of(problem.start) +
         cards_for_rows(problem.t, problem.d) + cards_for_rows(problem.r) +
         cards_for_rows(problem.a, problem.b);
}

}  // namespace deak72::app
