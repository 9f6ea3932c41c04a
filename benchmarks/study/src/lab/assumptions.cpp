#include "lab/assumptions.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "emulation/generator_names.hpp"
#include "lab/assumed_values.hpp"

namespace deak72::benchmarks {
namespace {

using legacy::Choices;

template <class Field, class Value>
Alternative premise(const std::string& id, Field Premises::*field, const Value& value,
                    const char* flags = "") {
  return {id, [=](Premises& premises) { premises.*field = value; }, flags};
}

template <class Value>
Alternative choice(const std::string& id, Value Choices::*field, Value value,
                   const std::string& flags) {
  return {id, [=](Premises& premises) { premises.options.choices.*field = value; }, flags};
}

Alternative part_of(const char* part, Alternative alternative) {
  alternative.part = part;
  return alternative;
}

Alternative meaning(const Meaning& given) { return premise(given.id(), &Premises::meaning, given); }

Alternative algol_factor(double factor) {
  return premise(fmt::format("{}", factor), &Premises::algol_factor, factor);
}

Alternative generated_r(double r) {
  return part_of("r", premise(fmt::format("r-{}", r), &Premises::generated_r, r));
}

Alternative cutoff(double a) {
  return {fmt::format("{}", a), [a](Premises& premises) { premises.options.variant.a = a; },
          fmt::format("--cutoff {}", a)};
}

Alternative numeric_choice(const char* flag, double Choices::*field, double value) {
  return choice(fmt::format("{}", value), field, value, fmt::format("{} {}", flag, value));
}

Alternative theta(double value) { return numeric_choice("--theta", &Choices::theta, value); }

Alternative margin(double value) { return numeric_choice("--margin", &Choices::margin, value); }

Alternative skip_i1(double value) {
  return part_of("first value", numeric_choice("--skip-i1", &Choices::skip_i1, value));
}

Alternative sampling(const Meaning& given) {
  return {given.id(),
          [given](Premises& premises) {
            Choices& choices = premises.options.choices;
            choices.sample_until_bound = true;
            choices.x_p = given.sigmas;
            choices.absolute_error = given.absolute;
          },
          fmt::format("--sample-until-bound --sigmas {}{}", given.sigmas,
                      given.absolute ? " --absolute-error" : "")};
}

Alternative any_sampling(const std::string& value) {
  if (value.find(',') == std::string::npos) return sampling(meaning_in(value));
  const std::array<int, 3> points = points_in(value);
  const std::string id = fmt::format("{}", fmt::join(points, ","));
  return choice(id, &Choices::points, points, "--points " + id);
}

Alternative any_start(const std::string& value) {
  const Start start = start_in(value);
  return premise(
      fmt::format("{},{}", fmt::join(start.first_table, ","), fmt::join(start.second_table, ",")),
      &Premises::start, start);
}

Alternative any_generated_r(const std::string& value) {
  // Five demands cannot all have a correlation of -1/4 or less.
  constexpr Interval kCorrelations{.above = -0.25, .below = 1};
  if (!value.starts_with("r-"))
    throw std::invalid_argument("it must be r- and a correlation, such as r-0.7");
  return generated_r(number_in(value.substr(2), kCorrelations));
}

Alternative any_word_length(const std::string& value) {
  const int bits = word_length_in(value);
  // Of these lengths, `solve` has only the double.
  return premise(std::to_string(bits), &Premises::word_length, bits,
                 bits == legacy::Machine().bits ? "--arithmetic ieee" : "");
}

auto any_number(Alternative (*alternative)(double), const Interval& allowed) {
  return [=](const std::string& value) { return alternative(number_in(value, allowed)); };
}

std::vector<Alternative> other_generators() {
  std::vector<Alternative> others;
  for (const auto& named : emulation::kGeneratorNames) {
    if (named.second == kOnDouble.machine.generator) continue;
    others.push_back(
        {named.first,
         [kind = named.second](Premises& premises) { premises.options.machine.generator = kind; },
         fmt::format("--generator {}", named.first)});
  }
  return others;
}

std::vector<Assumption> about_the_study() {
  using emulation::Time;
  return {
      {"meaning-of-error",
       Scope::meaning,
       {meaning({1, true}), meaning({2, true}), meaning({3, true}), meaning({1, false}),
        meaning({3, false})},
       [](const std::string& value) { return meaning(meaning_in(value)); }},
      {"instruction-times",
       Scope::clock,
       {premise("lowest", &Premises::only_reading, &Time::low),
        premise("highest", &Premises::only_reading, &Time::high)}},
      {"algol-factor",
       Scope::algol_factor,
       {algol_factor(2), algol_factor(5)},
       any_number(algol_factor, kPositive)},
      {"misprint", Scope::example, {premise("as-printed", &Premises::first_coefficient, 2.0)}},
      {"generated-model",
       Scope::generated_model,
       {part_of("origin", premise("origin-allowed", &Premises::excludes_origin, false)),
        generated_r(0.2), generated_r(0.9)},
       any_generated_r},
  };
}

std::vector<Assumption> about_the_routine() {
  return {
      {"form",
       Scope::routine,
       {choice("entries", &Choices::form, legacy::Form::entries, "--form entries")}},
      {"cutoff",
       Scope::routine,
       {cutoff(4), cutoff(5)},
       any_number(cutoff, {.above = 0, .at_most = 100})},
      {"generator", Scope::generator, other_generators()},
      {"skip-i1",
       Scope::routine,
       {skip_i1(0.2),
        part_of("renewal", choice("running", &Choices::running_i1, true, "--running-i1"))},
       any_number(skip_i1, {.above = 0, .at_most = 1})},
  };
}

std::vector<Assumption> about_the_search() {
  const auto plain = [](Premises& premises) {
    premises.algol_steps_back_two = premises.algol_tests_sequentially = false;
  };
  const Start edge{{2, 1}, {2.3, 1}};  // the roundest plans that are just safe enough
  constexpr Scope kSearch = Scope::search;
  return {
      {"theta", kSearch, {theta(0.2), theta(5)}, any_number(theta, kPositive)},
      {"start",
       Scope::start,
       {premise("far", &Premises::start, Start{{5, 5}}),
        premise("near", &Premises::start, Start{{2.5, 1.5}}),
        premise("edge", &Premises::start, edge)},
       any_start},
      {"gradient",
       kSearch,
       {choice("differences", &Choices::finite_differences, true, "--finite-differences")}},
      {"sampling",
       Scope::sampling,
       {sampling({3, false}), sampling({1, false}), sampling({1, true}), sampling({2, true}),
        sampling({3, true})},
       any_sampling},
      {"margin",
       kSearch,
       {margin(0), margin(0.1)},
       any_number(margin, {.at_least = 0, .below = 1})},
      {"algol-search",
       Scope::algol_search,
       {part_of("step back",
                premise("one-step-back", &Premises::algol_steps_back_two, false, "--step-back 1")),
        part_of("test", premise("no-sequential-test", &Premises::algol_tests_sequentially, false,
                                "--no-sequential-test")),
        {"plain", plain, "--step-back 1 --no-sequential-test"}}},
      {"sample", kSearch, {choice("shared", &Choices::shared_sample, true, "--shared-sample")}},
      {"recovery-points",
       kSearch,
       {choice("counted", &Choices::stop_at_recovery, true, "--stop-at-recovery")}},
      {"step-back-floor",
       kSearch,
       {choice("round", &Choices::back_within_round, true, "--back-within-round")}},
      {"fine-steps",
       kSearch,
       {choice("kept", &Choices::keep_fine_steps, true, "--keep-fine-steps")}},
      {"phase-memory", kSearch, {choice("none", &Choices::fresh_phases, true, "--fresh-phases")}},
      {"simplex-ties", kSearch, {choice("dearest", &Choices::dearest_tie, true, "--dearest-tie")}},
      {"simplex-start", kSearch, {choice("warm", &Choices::warm_start, true, "--warm-start")}},
  };
}

/// The word length is not tried on the claims, whose experiments mostly run on double.
const std::vector<Assumption>& all_that_can_be_changed() {
  static const std::vector<Assumption> all = [] {
    std::vector<Assumption> list = assumptions();
    list.push_back({"word-length", Scope::word_length, {}, any_word_length});
    // This one changes nothing by itself. It names the assumptions that the others are made on.
    const auto nothing = [](Premises& /*premises*/) {};
    list.push_back(
        {"reconstruction", Scope::reconstruction, {{"described", nothing}, {"fitted", nothing}}});
    return list;
  }();
  return all;
}

Alternative alternative_in(const std::string& change) {
  const Assumption& assumption = assumption_in(change);
  const std::string value = change.substr(std::min(assumption.id.size() + 1, change.size()));
  std::vector<std::string> tried;
  for (const Alternative& alternative : assumption.alternatives) {
    if (alternative.id == value) return alternative;
    tried.push_back(assumption.id + "=" + alternative.id);
  }
  if (!assumption.of_value)
    throw std::invalid_argument(fmt::format(
        "'{}' is not a change that the study knows; it knows {}", change, fmt::join(tried, ", ")));
  try {
    return assumption.of_value(value);
  } catch (const std::invalid_argument& error) {
    throw std::invalid_argument(fmt::format("'{}' cannot be assumed: {}{}{}", change, error.what(),
                                            tried.empty() ? "" : ". The study itself tries ",
                                            fmt::join(tried, ", ")));
  }
}

}  // namespace

std::string Meaning::id() const {
  return fmt::format("{}-{}-sigma", absolute ? "absolute" : "relative", sigmas);
}

std::string Meaning::text() const {
  return fmt::format("{:g} standard deviation{}{}", sigmas, sigmas == 1 ? "" : "s",
                     absolute ? "" : ", relative to the value");
}

const std::vector<Assumption>& assumptions() {
  static const std::vector<Assumption> all = [] {
    std::vector<Assumption> list;
    for (const auto& part : {about_the_study(), about_the_routine(), about_the_search()})
      list.insert(list.end(), part.begin(), part.end());
    return list;
  }();
  return all;
}

const Assumption& assumption_in(const std::string& change) {
  std::vector<std::string> known;
  for (const Assumption& assumption : all_that_can_be_changed()) {
    if (assumption.id == change.substr(0, change.find('='))) return assumption;
    known.push_back(assumption.id);
  }
  throw std::invalid_argument(fmt::format(
      "'{}' is not a change that the study knows; write NAME=VALUE, such as theta=5, with one of "
      "these names: {}",
      change, fmt::join(known, ", ")));
}

bool Assumed::Change::rivals(const Change& other) const {
  const std::string& part = alternative.part;
  return assumption == other.assumption &&
         (part == other.alternative.part || part.empty() || other.alternative.part.empty());
}

Assumed Assumed::with(const std::string& change) const {
  const Change next{&assumption_in(change), alternative_in(change)};
  Assumed changed;
  changed.changes_ = changes_;
  std::erase_if(changed.changes_, [&](const auto& made) { return made.second.rivals(next); });
  changed.changes_.emplace(next.assumption->id + "=" + next.alternative.id, next);
  for (const auto& made : changed.changes_) made.second.alternative.apply(changed.premises_);
  return changed;
}

Assumed Assumed::with_each(const std::vector<std::string>& changes) const {
  Assumed changed = *this;
  std::map<std::string, Change> given;
  for (const std::string& change : changes) {
    const Change next{&assumption_in(change), alternative_in(change)};
    for (const auto& [earlier, made] : given) {
      if (made.rivals(next) && made.alternative.id != next.alternative.id)
        throw std::invalid_argument(
            fmt::format("'{}' and '{}' are two values for the one assumption {}; give one of them",
                        earlier, change, next.assumption->id));
    }
    given.emplace(change, next);
    if (next.assumption->scope != Scope::reconstruction) changed = changed.with(change);
  }
  return changed;
}

Meaning Assumed::meaning() const {
  if (const std::optional<Meaning>& given = read(Scope::meaning).meaning) return *given;
  const Choices& choices = read(Scope::sampling).options.choices;
  return choices.sample_until_bound ? Meaning{choices.x_p, choices.absolute_error} : Meaning();
}

emulation::Time Assumed::on_clock(const emulation::Time& time, legacy::Program program) const {
  const auto only = read(Scope::clock).only_reading;
  return (only == nullptr ? time : emulation::Time{time.*only, time.*only, time.*only}) *
         (program == legacy::Program::algol ? read(Scope::algol_factor).algol_factor : 1);
}

modern::Model Assumed::example(double p, double r) const {
  modern::Model model = paper_model(p, r);
  model.chance.rows[0].terms[0].coefficient = read(Scope::example).first_coefficient;
  return model;
}

legacy::Options Assumed::routine() const {
  read(Scope::routine);
  return generator();
}

legacy::Options Assumed::options(legacy::Program program) const {
  read(Scope::search);
  read(Scope::sampling);
  legacy::Options options = routine();
  options.program = program;
  options.max_iterations = 300;  // some hours of machine time
  if (program == legacy::Program::algol) {
    read(Scope::algol_search);
    options.choices.step_back = premises_.algol_steps_back_two ? 2 : 1;
    options.choices.sequential_test = premises_.algol_tests_sequentially;
  }
  return options;
}

std::vector<std::string> Assumed::changes() const {
  std::vector<std::string> names;
  names.reserve(changes_.size());
  for (const auto& made : changes_) names.push_back(made.first);
  return names;
}

std::string Assumed::flags() const {
  std::string flags;
  for (const auto& [name, change] : changes_) {
    if (!change.alternative.flags.empty()) flags += " " + change.alternative.flags;
  }
  return flags;
}

std::string Assumed::key(std::initializer_list<Scope> scopes) const {
  std::string key;
  for (const Scope scope : scopes) {
    read(scope);
    for (const auto& [name, change] : changes_)
      key += change.assumption->scope == scope ? name + " " : "";
  }
  return key;
}

bool Assumed::has_changed(Scope scope) const {
  return std::ranges::any_of(
      changes_, [&](const auto& made) { return made.second.assumption->scope == scope; });
}

const Premises& Assumed::read(Scope scope) const {
  read_ |= 1U << static_cast<int>(scope);
  return premises_;
}

}  // namespace deak72::benchmarks
