// FORTRAN's REAL on a machine with one accumulator. A Real is a place in memory and an Accumulator
// is the result of an expression, so the types of the operands say which loads and stores compiled
// code needs: A = B*C + D counts a load, a multiply, an add and a store.
#pragma once

#include <concepts>
#include <type_traits>

#include "deak72/emulation/clock.hpp"
#include "deak72/emulation/units.hpp"

namespace deak72::emulation {

template <class U>
struct Accumulator {
  using Unit = U;
  typename Unit::Value value;
};

template <class U>
class Real {
 public:
  using Unit = U;

  Real() = default;
  Real(const Real&) = default;
  /// A constant or an input: it is in memory before the clock starts.
  [[gnu::always_inline]] Real(double constant) : value(Unit::from_double(constant)) {}
  [[gnu::always_inline]] Real(const Accumulator<Unit>& result) : value(result.value) {
    tick(Operation::store);
  }

  [[gnu::always_inline]] Real& operator=(const Real& other) {
    tick(Operation::load);
    return *this = Accumulator<Unit>{other.value};
  }
  [[gnu::always_inline]] Real& operator=(const Accumulator<Unit>& result) {
    tick(Operation::store);
    value = result.value;
    return *this;
  }

  typename Unit::Value value{};
};

template <class T>
concept Emulated = requires(T number) {
  typename T::Unit;
  number.value;
};

/// Two emulated numbers, or one and a constant.
template <class L, class R>
concept Operands = (Emulated<L> && (Emulated<R> || std::same_as<R, double>)) ||
                   (std::same_as<L, double> && Emulated<R>);

namespace detail {

/// The left operand's unit can hold the right operand. That of one number cannot hold lanes.
template <class L, class R>
concept Holds = Emulated<L> &&
    (!Emulated<R> || std::convertible_to<typename R::Unit::Value, typename L::Unit::Value>);

template <class L, class R>
using UnitOf = typename std::conditional_t<Holds<L, R>, L, R>::Unit;

template <class T>
inline constexpr bool kInAccumulator = false;
template <class Unit>
inline constexpr bool kInAccumulator<Accumulator<Unit>> = true;

template <class Unit, class T>
[[gnu::always_inline]] inline decltype(auto) value_of(const T& operand) {
  if constexpr (Emulated<T>) {
    return (operand.value);  // a reference, as lanes are too large to copy
  } else {
    return Unit::from_double(operand);
  }
}

/// Counts an instruction, and the traffic that brings one operand to the accumulator and leaves
/// the other in memory.
template <class L, class R, bool commutes>
[[gnu::always_inline]] inline void charge(Operation instruction) {
  constexpr bool kLeft = kInAccumulator<L>;
  constexpr bool kRight = kInAccumulator<R>;
  if constexpr (kRight && (kLeft || !commutes)) tick(Operation::store);
  if constexpr (!kLeft && !(kRight && commutes)) tick(Operation::load);
  tick(instruction);
}

/// A comparison is a subtraction and a jump on its sign.
template <class L, class R>
[[gnu::always_inline]] inline auto less(const L& a, const R& b) {
  using Unit = UnitOf<L, R>;
  charge<L, R, true>(Operation::float_add);
  tick(Operation::jump);
  return value_of<Unit>(a) < value_of<Unit>(b);
}

}  // namespace detail

template <class L, class R, class Unit = detail::UnitOf<L, R>>
requires Operands<L, R>
[[gnu::always_inline]] inline Accumulator<Unit> operator+(const L& a, const R& b) {
  detail::charge<L, R, true>(Operation::float_add);
  return {Unit::add(detail::value_of<Unit>(a), detail::value_of<Unit>(b))};
}

template <class L, class R, class Unit = detail::UnitOf<L, R>>
requires Operands<L, R>
[[gnu::always_inline]] inline Accumulator<Unit> operator-(const L& a, const R& b) {
  detail::charge<L, R, false>(Operation::float_add);
  return {Unit::add(detail::value_of<Unit>(a), -detail::value_of<Unit>(b))};
}

template <class L, class R, class Unit = detail::UnitOf<L, R>>
requires Operands<L, R>
[[gnu::always_inline]] inline Accumulator<Unit> operator*(const L& a, const R& b) {
  detail::charge<L, R, true>(Operation::float_multiply);
  return {Unit::multiply(detail::value_of<Unit>(a), detail::value_of<Unit>(b))};
}

template <class L, class R, class Unit = detail::UnitOf<L, R>>
requires Operands<L, R>
[[gnu::always_inline]] inline Accumulator<Unit> operator/(const L& a, const R& b) {
  detail::charge<L, R, false>(Operation::float_divide);
  return {Unit::divide(detail::value_of<Unit>(a), detail::value_of<Unit>(b))};
}

/// The machine loads a complement as fast as a number.
template <Emulated T>
inline Accumulator<typename T::Unit> operator-(const T& a) {
  tick(Operation::load);
  return {-a.value};
}

template <class L, class R>
requires Operands<L, R>
inline auto operator<(const L& a, const R& b) { return detail::less(a, b); }

template <class L, class R>
requires Operands<L, R>
inline auto operator>(const L& a, const R& b) { return detail::less(b, a); }

template <class L, class R>
requires Operands<L, R>
inline bool operator<=(const L& a, const R& b) { return !detail::less(b, a); }

template <class L, class R>
requires Operands<L, R>
inline bool operator>=(const L& a, const R& b) { return !detail::less(a, b); }

/// For the host's eyes: it takes no machine time.
template <Emulated T>
double to_double(const T& a) {
  return T::Unit::to_double(a.value);
}
inline double to_double(double a) { return a; }

}  // namespace deak72::emulation
