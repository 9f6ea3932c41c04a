#include "engines/punch.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>

#include "emulation/text.hpp"

namespace deak72::benchmarks {
namespace {

/// The port rounds a double to a word, and the card reader rounds the decimal. They can differ
/// where the double lies just where the rule turns. An 18th digit then leans toward the port's
/// word, by too little to change the double.
std::string decimal_for(double number, emulation::Rounding rounding) {
  std::string decimal = fmt::format("{:.16E}", number);
  constexpr double kNearOverflow = 1e307;
  if (!(std::abs(number) < kNearOverflow)) return decimal;
  const double word = to_double(emulation::with_rounding(
      rounding, [&]<emulation::Rounding rule>() { return emulation::from_double<rule>(number); }));
  if (to_double(emulation::from_decimal(decimal, rounding)) == word) return decimal;
  const long double lean = std::abs(word) < std::abs(number) ? -0x1p-56L : 0x1p-56L;
  return fmt::format("{:.17E}", number * (1 + lean));
}

template <class Number, class Field>
std::string cards_of(const std::vector<Number>& numbers, std::size_t to_a_card, Field field) {
  std::string cards;
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    cards += field(numbers[i]);
    if ((i + 1) % to_a_card == 0 || i + 1 == numbers.size()) cards += '\n';
  }
  return cards;
}

std::string integer_cards(const std::vector<int>& numbers) {
  return cards_of(numbers, 10, [](int number) { return fmt::format("{:8}", number); });
}

std::string real_cards(const legacy::Vector& numbers, emulation::Rounding rounding) {
  return cards_of(numbers, 3, [&](double number) {
    return fmt::format("{:>25}", decimal_for(number, rounding));
  });
}

std::string cards_for_rows(const legacy::Matrix& matrix, const legacy::Vector& last_column,
                           emulation::Rounding rounding) {
  std::string cards;
  for (std::size_t i = 0; i < matrix.size(); ++i) {
    legacy::Vector row = matrix[i];
    if (!last_column.empty()) row.push_back(last_column[i]);
    cards += real_cards(row, rounding);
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
        fmt::format("the deck holds 1 to 15 random rows, 200 fixed rows and 60 variables, "
                    "but this model has {}, {} and {}",
                    problem.d.size(), problem.b.size(), problem.c.size()));
  }
  const legacy::Choices& given = options.choices;
  const legacy::Choices on_cards{.theta = given.theta,
                                 .points = given.points,
                                 .sample_until_bound = given.sample_until_bound,
                                 .margin = given.margin,
                                 .skip_i1 = given.skip_i1,
                                 .k = given.k,
                                 .cubic_correction = given.cubic_correction,
                                 .estimator = given.estimator,
                                 .x_p = given.x_p,
                                 .absolute_error = given.absolute_error};
  if (given != on_cards || options.machine.generator != emulation::GeneratorKind::cdc) {
    throw std::invalid_argument(
        "the data cards hold the default choices only, but for --seed, --start, --theta, "
        "--points, --margin, --cutoff, --skip-i1, --estimator, --terms, --cubic-correction, "
        "--sample-until-bound, --sigmas and --absolute-error");
  }
}

/// The first number on the cards. It also tells the deck which cards follow the fixed rows.
int method_number(const legacy::Options& options) {
  // In the order of legacy::Estimator.
  constexpr std::array kNumbers{3, 1, 2};
  constexpr int kUntilBound = 10;
  const legacy::Estimator estimator = estimator_of(options.program, options.choices);
  return kNumbers.at(static_cast<std::size_t>(estimator)) +
         (options.choices.sample_until_bound ? kUntilBound : 0);
}

std::string sampling_cards(const legacy::Choices& choices, emulation::Rounding rounding) {
  std::string cards;
  if (choices.estimator == legacy::Estimator::frequency)
    cards += integer_cards({choices.k, choices.cubic_correction ? 1 : 0});
  if (choices.sample_until_bound) {
    cards += integer_cards({choices.absolute_error ? 1 : 0});
    cards += real_cards(
        {allowed_bound(1, choices), allowed_bound(2, choices), allowed_bound(3, choices)},
        rounding);
  }
  return cards;
}

}  // namespace

std::string data_cards(const modern::Model& model, const legacy::Problem& problem,
                       const legacy::Options& options) {
  legacy::validate(options);
  check_room(problem, options);
  const legacy::Choices& choices = options.choices;
  const emulation::Rounding rounding = options.machine.rounding;
  std::vector<int> free(problem.free.begin(), problem.free.end());
  free.resize(problem.c.size());
  const auto count = [](const legacy::Vector& vector) { return static_cast<int>(vector.size()); };
  return integer_cards({method_number(options), count(problem.d), count(problem.b),
                        count(problem.c), options.max_iterations, choices.points[0],
                        choices.points[1], choices.points[2]}) +
         integer_cards(first_number(options.machine)) +
         real_cards({problem.p, choices.theta, choices.margin, options.variant.a, choices.skip_i1,
                     model.sense == modern::Sense::minimize ? 1.0 : -1.0, model.constant},
                    rounding) +
         integer_cards(free) + real_cards(problem.c, rounding) +
         real_cards(problem.start, rounding) + cards_for_rows(problem.t, problem.d, rounding) +
         cards_for_rows(problem.r, {}, rounding) + cards_for_rows(problem.a, problem.b, rounding) +
         sampling_cards(choices, rounding);
}

}  // namespace deak72::benchmarks
