#include "environment.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cfloat>

#include "arrays.hpp"
#include "processor/chosen_unit.hpp"
#include "scanner.hpp"

namespace deak72::algol {
namespace {

using emulation::Operation;

const Intrinsic& shared_intrinsic(std::string_view name) {
  return *std::ranges::find(intrinsics(), name, &Intrinsic::name);
}

Term in_line(StandardCall& call, const Intrinsic& function) {
  return call.terms.intrinsic(function, std::move(call.arguments[0]));
}

Term from_library(StandardCall& call, std::string_view name) {
  return call.terms.library(name, std::move(call.arguments));
}

/// The library would speak of the fault in FORTRAN's words.
Term within_domain(StandardCall& call, std::string_view name, bool (*is_allowed)(Cell),
                   const char* cause) {
  call.arguments[0] = call.terms.checked(std::move(call.arguments[0]), is_allowed, cause);
  return from_library(call, name);
}

/// What a procedure that works off the clock can reach at run time.
struct Request {
  std::int64_t integer(std::size_t k) const { return arguments[k]->cell->integer(); }
  double real(std::size_t k) const { return arguments[k]->cell->real(); }
  const std::string& string(std::size_t k) const {
    const std::string& text = stack.strings[Tagged::in(*arguments[k]->cell).number];
    stack.count_moved(text.size());
    return text;
  }
  Cell write(std::string_view text) const {
    transput.write(integer(0), text);
    return {};
  }

  Stack& stack;
  Transput& transput;
  std::vector<const Place*> arguments;
};

template <Cell (*work)(const Request&)>
Term off_the_clock(StandardCall& call) {
  Request request{call.terms.stack, call.transput};
  Effect effect = Effect::none;
  for (const Term& argument : call.arguments) effect = std::max(effect, argument.effect);
  Term steps;
  for (Term& argument : call.arguments) {
    request.arguments.push_back(call.terms.held(std::move(argument), steps, effect).place);
  }
  return call.terms.system(std::move(steps), call.standard.kind, std::string(call.standard.name),
                           {}, [request](Cell& accumulator) {
                             accumulator = work(request);
                             return SystemCall::kNext;
                           });
}

Cell in_integer(const Request& r) { return r.transput.read_number(r.integer(0), Kind::integer); }
Cell in_real(const Request& r) { return r.transput.read_number(r.integer(0), Kind::real); }
Cell out_integer(const Request& r) { return r.write(fmt::format("{} ", r.integer(1))); }
Cell out_real(const Request& r) { return r.write(fmt::format("{:.12g} ", r.real(1) + 0.0)); }
Cell out_string(const Request& r) { return r.write(r.string(1)); }
Cell out_terminator(const Request& r) { return r.write(" "); }
Cell string_length(const Request& r) {
  return Cell::of_integer(std::ssize(characters_of(r.string(0))));
}

/// The position in the string of the next character, or 0.
Cell in_character(const Request& r) {
  const std::vector<std::string_view> characters = characters_of(r.string(1));
  const auto found = std::ranges::find(characters, r.transput.read_character(r.integer(0)));
  return Cell::of_integer(found == characters.end() ? 0 : found - characters.begin() + 1);
}

Cell out_character(const Request& r) {
  const std::vector<std::string_view> characters = characters_of(r.string(1));
  if (r.integer(2) < 1 || r.integer(2) > std::ssize(characters)) {
    throw Halt{fmt::format("the string has no character {}: its length is {}", r.integer(2),
                           characters.size())};
  }
  return r.write(characters[r.integer(2) - 1]);
}

Cell report_fault(const Request& r) {
  throw Halt{fmt::format("fault: {} {:.12g}", r.string(0), r.real(1))};
}

Term sign_of(StandardCall& call) {
  const auto apply = [](Value x, Value) -> Value {
    return Cell::of_integer(order_of_reals(x.first, {}));
  };
  static const Intrinsic kSign{"sign",     1,
                               Type::real, Type::integer,
                               apply,      {Operation::jump, Operation::jump, Operation::integer}};
  return in_line(call, kSign);
}

Term entier_of(StandardCall& call) {
  static const Intrinsic kEntier{"entier",      1,      Type::real,
                                 Type::integer, entier, shared_intrinsic("AINT").charges};
  return in_line(call, kEntier);
}

Term draw_random(StandardCall& call) {
  Term term = from_library(call, "RANF");
  term.effect = Effect::draws_a_number;
  return term;
}

/// RANSET is lent the array's elements.
Term set_random(StandardCall& call) {
  const Terms& terms = call.terms;
  Place* digits = terms.program.indirect_place();
  Extent& extent = terms.program.extents.emplace_back();
  Term lend = terms.system(std::move(call.arguments[0]), Kind::none, "lend the array", {},
                           [&stack = terms.stack, digits, &extent](Cell& accumulator) {
                             const Array array(stack, accumulator);
                             if (array.kind() != Kind::integer || array.elements().size() < 5) {
                               throw Halt{"ranset needs an integer array of five digits"};
                             }
                             extent = {array.elements(), array.elements()};
                             digits->point_at(array.elements().data(), &extent);
                             return SystemCall::kNext;
                           });
  Term steps;
  steps.add(std::move(lend));
  return Terms::after(std::move(steps), terms.library("RANSET", {terms.at(digits, Kind::integer)}));
}

Term stop_the_run(StandardCall& call) {
  return {.form = Term::Form::instruction, .op = Op::stop, .card = call.terms.card};
}

Term of_the_machine(StandardCall& call, double in_a_word, double in_a_double) {
  return call.terms.constant(Cell::of_real(ChosenUnit::is_ieee() ? in_a_double : in_a_word),
                             Kind::real);
}

}  // namespace

const Standard* find_standard(const std::string& name) {
  constexpr Kind kI = Kind::integer;
  constexpr Kind kR = Kind::real;
  constexpr Kind kS = Kind::string;
  constexpr Kind kNone = Kind::none;
  using C = StandardCall;
  static const std::vector<Standard> kStandards{
      {"abs", kR, {kR}, [](C& c) { return in_line(c, shared_intrinsic("ABS")); }},
      {"iabs", kI, {kI}, [](C& c) { return in_line(c, shared_intrinsic("IABS")); }},
      {"sign", kI, {kR}, sign_of},
      {"entier", kI, {kR}, entier_of},
      {"sqrt",
       kR,
       {kR},
       [](C& c) {
         return within_domain(
             c, "SQRT", [](Cell x) { return x.real() >= 0; }, "the argument of sqrt is negative");
       }},
      {"ln",
       kR,
       {kR},
       [](C& c) {
         return within_domain(
             c, "ALOG", [](Cell x) { return x.real() > 0; },
             "the argument of ln is zero or negative");
       }},
      {"exp", kR, {kR}, [](C& c) { return from_library(c, "EXP"); }},
      {"sin", kR, {kR}, [](C& c) { return from_library(c, "SIN"); }},
      {"cos", kR, {kR}, [](C& c) { return from_library(c, "COS"); }},
      {"arctan", kR, {kR}, [](C& c) { return from_library(c, "ATAN"); }},
      {"random", kR, {}, draw_random},
      {"ranset", kNone, {Kind::array}, set_random},

      {"maxint", kI, {}, [](C& c) { return c.terms.integer(emulation::kMaxInteger); }},
      {"maxreal", kR, {}, [](C& c) { return of_the_machine(c, kLargestReal, DBL_MAX); }},
      {"minreal", kR, {}, [](C& c) { return of_the_machine(c, 0x1p-1024, DBL_MIN); }},
      {"epsilon", kR, {}, [](C& c) { return of_the_machine(c, 0x1p-35, DBL_EPSILON); }},
      {"length", kI, {kS}, off_the_clock<string_length>},
      {"stop", kNone, {}, stop_the_run},
      {"fault", kNone, {kS, kR}, off_the_clock<report_fault>},

      {"inchar", kI, {kI, kS}, off_the_clock<in_character>, true},
      {"ininteger", kI, {kI}, off_the_clock<in_integer>, true},
      {"inreal", kR, {kI}, off_the_clock<in_real>, true},
      {"outchar", kNone, {kI, kS, kI}, off_the_clock<out_character>},
      {"outinteger", kNone, {kI, kI}, off_the_clock<out_integer>},
      {"outreal", kNone, {kI, kR}, off_the_clock<out_real>},
      {"outstring", kNone, {kI, kS}, off_the_clock<out_string>},
      {"outterminator", kNone, {kI}, off_the_clock<out_terminator>},
  };
  const auto found = std::ranges::find(kStandards, in_small_letters(name), &Standard::name);
  return found != kStandards.end() ? &*found : nullptr;
}

}  // namespace deak72::algol
