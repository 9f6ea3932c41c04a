// What the study takes for granted, and the alternatives that are tried in its place.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>

#include "engines/paper.hpp"

namespace deak72::benchmarks {

inline const legacy::Options kOnDouble{.machine = {.arithmetic = legacy::Arithmetic::host}};

/// What the paper's "an error of 5 %" is. The default was chosen since his figures agree best on
/// it.
struct Meaning {
  double sigmas = 1;
  bool absolute = true;

  /// The error of an estimate of this value, from its standard deviation over the value.
  double error(double relative_deviation, double value) const {
    return sigmas * relative_deviation * (absolute ? value : 1);
  }
  std::string text() const;
  /// As `--assume` writes it.
  std::string id() const;
};

/// Where a run of the example starts. One near the edge must differ between the two tables.
struct Start {
  modern::Vector first_table = kPaperStart;
  modern::Vector second_table = first_table;

  const modern::Vector& at(double p) const {
    return p == kPublished.front().p ? first_table : second_table;
  }
};

/// Which experiments an assumption can reach.
enum class Scope {
  meaning,
  clock,
  algol_factor,
  example,
  generated_model,
  generator,
  routine,
  search,
  sampling,
  start,
  algol_search,
  word_length,
  reconstruction
};

struct Premises {
  std::optional<Meaning> meaning;
  double emulation::Time::*only_reading = nullptr;  ///< In place of the clock's three.
  double algol_factor = legacy::kAlgolFactor;
  double first_coefficient = 3;  ///< Of x1, in the example's first random row.
  bool excludes_origin = true;   ///< Of the generated model's fixed rows.
  double generated_r = 0.5;
  legacy::Options options = kOnDouble;
  /// Section 3 can mean that the ALGOL program lacked these two parts of section 2b.
  bool algol_steps_back_two = true;
  bool algol_tests_sequentially = true;
  Start start;
  std::optional<int> word_length;  ///< Bits of a binary fraction, in place of the CDC 3300's word.
};

struct Alternative {
  std::string id;
  std::function<void(Premises&)> apply;
  std::string flags{};  ///< Of `solve`, for the same change.
  /// The part of its assumption that it sets, if not the whole. Different parts can be combined.
  std::string part{};
};

struct Assumption {
  std::string id;
  Scope scope;
  std::vector<Alternative> alternatives;  ///< Those that the study tries.
  /// If it is a number: the alternative of any value. Throws std::invalid_argument, with the range.
  std::function<Alternative(const std::string& value)> of_value{};
};

/// Those whose alternatives are tried on each claim.
const std::vector<Assumption>& assumptions();

/// Of "assumption=value". Throws std::invalid_argument, with the names that there are.
const Assumption& assumption_in(const std::string& change);

/// A set of premises that notes which of them are read. An experiment that never read one need not
/// be run again with its alternatives.
class Assumed {
 public:
  /// From "assumption=value", which replaces an earlier value. Throws std::invalid_argument, with
  /// the values that it can take.
  Assumed with(const std::string& change) const;
  /// The same for a user's list, in which two values for one assumption are refused.
  Assumed with_each(const std::vector<std::string>& changes) const;

  /// Unless it is assumed itself, it is the error that the routine samples to, if it does.
  Meaning meaning() const;
  /// The clock's readings that count, for a time in FORTRAN.
  emulation::Time on_clock(const emulation::Time& time,
                           legacy::Program program = legacy::Program::fortran) const;
  modern::Model example(double p, double r) const;
  const Premises& generated_model() const { return read(Scope::generated_model); }
  /// For random numbers alone.
  legacy::Options generator() const { return read(Scope::generator).options; }
  /// For one value of the distribution function.
  legacy::Options routine() const;
  /// For a whole solve.
  legacy::Options options(legacy::Program program) const;
  Start start() const { return read(Scope::start).start; }
  std::optional<int> word_length() const { return read(Scope::word_length).word_length; }

  /// Each as "assumption=value", in the order of the alphabet.
  std::vector<std::string> changes() const;
  /// Those that make `solve` run the ALGOL program so, each after a space.
  std::string flags() const;

  /// Names the changes within these scopes, for a cache, and counts as reading them.
  std::string key(std::initializer_list<Scope> scopes) const;
  /// This does not count as reading.
  bool has_changed(Scope scope) const;
  bool has_read(Scope scope) const { return (read_ >> static_cast<int>(scope) & 1) != 0; }

 private:
  struct Change {
    const Assumption* assumption;
    Alternative alternative;

    /// Whether the two cannot both be made.
    bool rivals(const Change& other) const;
  };

  const Premises& read(Scope scope) const;

  Premises premises_;
  std::map<std::string, Change> changes_;
  mutable unsigned read_ = 0;
};

}  // namespace deak72::benchmarks
