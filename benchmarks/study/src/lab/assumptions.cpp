#include "lab/assumptions.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "deak72/emulation/generator_names.hpp"
#include "lab/assumed_values.hpp"

namespace deak72::benchmarks {
namespace {

using legacy::Choices;

template <class Value>
Alternative premise(const std::string& id, const std::string& label, Value Premises::*field,
                    const Value& value, const char* flags = "") {
  return {id, label, [=](Premises& premises) { premises.*field = value; }, flags};
}

template <class Value>
Alternative choice(const std::string& id, const std::string& label, Value Choices::*field,
                   Value value, const std::string& flags) {
  return {id, label, [=](Premises& premises) { premises.options.choices.*field = value; }, flags};
}

Alternative part_of(const char* part, Alternative alternative) {
  alternative.part = part;
  return alternative;
}

Alternative meaning(const Meaning& given) {
  return premise(given.id(), given.text(), &Premises::meaning, given);
}

Alternative algol_factor(double factor, const char* label = "") {
  return premise(fmt::format("{}", factor), label, &Premises::algol_factor, factor);
}

Alternative generated_r(double r) {
  return part_of(
      "r", premise(fmt::format("r-{}", r), fmt::format("r = {}", r), &Premises::generated_r, r));
}

Alternative cutoff(double a) {
  return {fmt::format("{}", a), fmt::format("a = {}", a),
          [a](Premises& premises) { premises.options.variant.a = a; },
          fmt::format("--cutoff {}", a)};
}

Alternative numeric_choice(const char* label, const char* flag, double Choices::*field,
                           double value) {
  return choice(fmt::format("{}", value), fmt::format("{} {}", label, value), field, value,
                fmt::format("{} {}", flag, value));
}

Alternative theta(double value) { return numeric_choice("ϑ =", "--theta", &Choices::theta, value); }

Alternative margin(double value) {
  return numeric_choice("margin", "--margin", &Choices::margin, value);
}

Alternative skip_i1(double value) {
  return part_of("first value", numeric_choice("I₁ =", "--skip-i1", &Choices::skip_i1, value));
}

Alternative sampling(const char* label, const Meaning& given) {
  return {given.id(), label,
          [given](Premises& premises) { sample_to(given, premises.options.choices); },
          fmt::format("--sample-until-bound --sigmas {}{}", given.sigmas,
                      given.absolute ? " --absolute-error" : "")};
}

Alternative any_sampling(const std::string& value) {
  if (value.find(',') == std::string::npos) return sampling("", meaning_in(value));
  const std::array<int, 3> points = points_in(value);
  const std::string id = fmt::format("{}", fmt::join(points, ","));
  return choice(id, "", &Choices::points, points, "--points " + id);
}

Alternative any_start(const std::string& value) {
  const Start start = start_in(value);
  return premise(
      fmt::format("{},{}", fmt::join(start.first_table, ","), fmt::join(start.second_table, ",")),
      "", &Premises::start, start);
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
  return premise(std::to_string(bits), "", &Premises::word_length, std::optional(bits),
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
        {named.first, fmt::format("generator {}", named.first),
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
       {premise("lowest", "the low reading alone", &Premises::only_reading, &Time::low),
        premise("highest", "the high reading alone", &Premises::only_reading, &Time::high)}},
      {"algol-factor",
       Scope::algol_factor,
       {algol_factor(2, "ALGOL twice as slow"), algol_factor(5, "ALGOL five times as slow")},
       [](const std::string& value) { return algol_factor(number_in(value, kPositive)); }},
      {"misprint",
       Scope::example,
       {premise("as-printed", "2x₁ in the first row", &Premises::first_coefficient, 2.0)}},
      {"generated-model",
       Scope::generated_model,
       {part_of("origin", premise("origin-allowed", "no row excludes the origin",
                                  &Premises::excludes_origin, false)),
        generated_r(0.2), generated_r(0.9)},
       any_generated_r},
  };
}

std::vector<Assumption> about_the_routine() {
  return {
      {"form",
       Scope::routine,
       {choice("entries", "entries of R", &Choices::form, legacy::Form::entries,
               "--form entries")}},
      {"cutoff",
       Scope::routine,
       {cutoff(4), cutoff(5)},
       any_number(cutoff, {.above = 0, .at_most = 100})},
      {"generator", Scope::generator, other_generators()},
      {"skip-i1",
       Scope::routine,
       {skip_i1(0.2), part_of("renewal", choice("running", "running I₁", &Choices::running_i1, true,
                                                "--running-i1"))},
       any_number(skip_i1, {.above = 0, .at_most = 1})},
  };
}

std::vector<Assumption> about_the_search() {
  const auto plain = [](Premises& premises) {
    premises.algol_steps_back_two = premises.algol_tests_sequentially = false;
  };
  constexpr Scope kSearch = Scope::search;
  return {
      {"theta", kSearch, {theta(0.2), theta(5)}, any_number(theta, kPositive)},
      {"start",
       kSearch,
       {premise("far", "start (5, 5)", &Premises::start, Start{{5, 5}}),
        premise("near", "start (2.5, 1.5)", &Premises::start, Start{{2.5, 1.5}}),
        premise("edge", "start at the edge", &Premises::start, kEdgeStart)},
       any_start},
      {"gradient",
       kSearch,
       {choice("differences", "finite differences", &Choices::finite_differences, true,
               "--finite-differences")}},
      {"sampling",
       kSearch,
       {sampling("sample until (2.7)", {3, false}), sampling("sample to a relative 1σ", {1, false}),
        sampling("sample to an absolute 1σ", {1, true}),
        sampling("sample to an absolute 2σ", {2, true}),
        sampling("sample to an absolute 3σ", {3, true})},
       any_sampling},
      {"margin",
       kSearch,
       {margin(0), margin(0.1)},
       any_number(margin, {.at_least = 0, .below = 1})},
      {"algol-search",
       Scope::algol_search,
       {part_of("step back", premise("one-step-back", "step back one",
                                     &Premises::algol_steps_back_two, false, "--step-back 1")),
        part_of("test",
                premise("no-sequential-test", "no sequential test",
                        &Premises::algol_tests_sequentially, false, "--no-sequential-test")),
        {"plain", "step back one, no sequential test", plain,
         "--step-back 1 --no-sequential-test"}}},
      {"sample",
       kSearch,
       {choice("shared", "one shared sample", &Choices::shared_sample, true, "--shared-sample")}},
      {"recovery-points",
       kSearch,
       {choice("counted", "stop at a recovery", &Choices::stop_at_recovery, true,
               "--stop-at-recovery")}},
      {"step-back-floor",
       kSearch,
       {choice("round", "back within a round", &Choices::back_within_round, true,
               "--back-within-round")}},
      {"fine-steps",
       kSearch,
       {choice("kept", "keep fine steps", &Choices::keep_fine_steps, true, "--keep-fine-steps")}},
      {"phase-memory",
       kSearch,
       {choice("none", "fresh phases", &Choices::fresh_phases, true, "--fresh-phases")}},
      {"simplex-ties",
       kSearch,
       {choice("dearest", "dearest tie", &Choices::dearest_tie, true, "--dearest-tie")}},
      {"simplex-start",
       kSearch,
       {choice("warm", "warm start", &Choices::warm_start, true, "--warm-start")}},
  };
}

/// The word length is not tried on the claims, whose experiments mostly run on double.
const std::vector<Assumption>& all_that_can_be_changed() {
  static const std::vector<Assumption> all = [] {
    std::vector<Assumption> list = assumptions();
    list.push_back({"word-length", Scope::word_length, {}, any_word_length});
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
  return fmt::format("{} {:g}σ", absolute ? "an absolute" : "a relative", sigmas);
}

void sample_to(const Meaning& meaning, Choices& choices) {
  choices.sample_until_bound = true;
  choices.x_p = meaning.sigmas;
  choices.absolute_error = meaning.absolute;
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

Assumed Assumed::with(const Assumption& assumption, const Alternative& alternative) const {
  Assumed changed = *this;
  alternative.apply(changed.premises_);
  changed.changes_.emplace_back(assumption.scope, assumption.id + "=" + alternative.id);
  if (!alternative.flags.empty()) changed.flags_ += " " + alternative.flags;
  return changed;
}

Assumed Assumed::with_each(const std::vector<std::string>& changes) const {
  Assumed changed = *this;
  std::vector<std::pair<std::string, Alternative>> made;
  for (const std::string& change : changes) {
    const Assumption& assumption = assumption_in(change);
    const Alternative next = alternative_in(change);
    const auto rival = std::ranges::find_if(made, [&](const auto& earlier) {
      const std::string& part = earlier.second.part;
      return &assumption_in(earlier.first) == &assumption &&
             (part == next.part || part.empty() || next.part.empty());
    });
    if (rival == made.end()) {
      changed = changed.with(assumption, next);
      made.emplace_back(change, next);
    } else if (rival->second.id != next.id) {
      throw std::invalid_argument(
          fmt::format("'{}' and '{}' are two values for the one assumption {}; give one of them",
                      rival->first, change, assumption.id));
    }
  }
  return changed;
}

Assumed Assumed::with(const std::string& change) const {
  return with(assumption_in(change), alternative_in(change));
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

std::string Assumed::key(std::initializer_list<Scope> scopes) const {
  std::string key;
  for (const Scope scope : scopes) {
    read(scope);
    for (const auto& [changed, name] : changes_) key += changed == scope ? name + " " : "";
  }
  return key;
}

bool Assumed::has_changed(Scope scope) const {
  return std::ranges::any_of(changes_, [&](const auto& change) { return change.first == scope; });
}

const Premises& Assumed::read(Scope scope) const {
  read_ |= 1U << static_cast<int>(scope);
  return premises_;
}

}  // namespace deak72::benchmarks
