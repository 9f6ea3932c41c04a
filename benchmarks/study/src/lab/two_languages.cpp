#include "lab/two_languages.hpp"

#include <sstream>

#include "algol/run.hpp"
#include "engines/paper.hpp"
#include "engines/period_texts.hpp"
#include "engines/punch.hpp"
#include "fortran/run.hpp"

namespace deak72::benchmarks {
namespace {

using RunOfText = std::function<processor::Outcome(const processor::Devices&)>;

/// One iteration of the example, in which only the test (2.13) is at the finest level. Two more
/// fixed rows and a low p make that test pass whatever its noise, so that no walk follows.
std::string cards_of_one_iteration(int finest_points) {
  const modern::Model model = paper_model(0.5, 0.5);
  legacy::Problem problem = to_legacy(model, kPaperStart);
  problem.a.insert(problem.a.end(), {{1, 0}, {0, 1}});
  problem.b.insert(problem.b.end(), {2.5, 1.5});
  legacy::Options options;
  options.max_iterations = 1;
  options.choices.points.back() = finest_points;
  return data_cards(model, problem, options);
}

emulation::Time seconds_on_cards(const RunOfText& run, const std::string& cards) {
  std::istringstream reader(cards);
  const auto read_card = [&]() -> std::optional<std::string> {
    std::string card;
    if (std::getline(reader, card)) return card;
    return std::nullopt;
  };
  const processor::Outcome outcome = run({read_card, [](const std::string& /*line*/) {}});
  if (outcome.status != processor::Status::stopped) throw std::runtime_error(outcome.message);
  return outcome.seconds;
}

/// The two runs differ by 1000 points, and by nothing else.
emulation::Time thousand_points_of(const RunOfText& run) {
  return seconds_on_cards(run, cards_of_one_iteration(2000)) +
         seconds_on_cards(run, cards_of_one_iteration(1000)) * -1;
}

processor::Outcome run_algol_text(const processor::Devices& devices) {
  return algol::run({{kAlgolText, period_texts().at(kAlgolText)}}, {}, devices);
}

processor::Outcome run_deck(const processor::Devices& devices) {
  std::vector<processor::SourceFile> deck;
  for (const auto& [name, text] : period_texts()) {
    if (name.ends_with(".f") && name != kGeneratorCards) deck.push_back({name, text});
  }
  return fortran::run(deck, {}, devices);
}

}  // namespace

const TimeByLanguage& thousand_points_by_language() {
  static const TimeByLanguage times{thousand_points_of(run_algol_text),
                                    thousand_points_of(run_deck)};
  return times;
}

}  // namespace deak72::benchmarks
