"""Prints the coefficients of rational functions for the vector Phi and its inverse.

    python3 scripts/fit_normal.py | clang-format > modern/src/normal/sampling/coefficients.hpp

It needs mpmath. The method is reweighted linear least squares, which nears the minimax fit.
"""
from typing import Any, Callable

import mpmath as mp

mp.mp.dps = 120
Real = Any


def tail_factor(x: Real) -> Real:
    return mp.ncdf(-x) * mp.exp(x * x / 2)


def quantile_shortfall(t: Real) -> Real:
    return t - mp.findroot(lambda x: mp.log(mp.ncdf(-x)) + t * t / 2, t - 1 / t)


def fit(name: str, kind: str, function: Callable[[Real], Real], ends: tuple[float, float],
        degrees: tuple[int, int], relative: bool) -> None:
    count = 120
    low, high = mp.log(1 + ends[0]), mp.log(1 + ends[1])
    xs = [mp.exp(low + (high - low) * (1 - mp.cospi(mp.mpf(i) / (count - 1))) / 2) - 1
          for i in range(count)]
    ys = [function(x) for x in xs]
    units = ys if relative else [1] * count
    emphasis = [mp.mpf(1)] * count
    below = [mp.mpf(1)]
    for step in range(25):
        weights = [mp.sqrt(e) / (u * mp.polyval(below, x)) for e, u, x in zip(emphasis, units, xs)]
        design = mp.matrix([[w * x**k for k in range(degrees[0], -1, -1)]
                            + [-w * y * x**k for k in range(degrees[1], 0, -1)]
                            for w, x, y in zip(weights, xs, ys)])
        solution = list(mp.lu_solve(design, mp.matrix([w * y for w, y in zip(weights, ys)])))
        above, below = solution[:degrees[0] + 1], solution[degrees[0] + 1:] + [mp.mpf(1)]
        errors = [abs(mp.polyval(above, x) / mp.polyval(below, x) - y) / u
                  for x, y, u in zip(xs, ys, units)]
        if step > 4:
            emphasis = [e * error / max(errors) for e, error in zip(emphasis, errors)]
    print(f"// On [{ends[0]}, {ends[1]}], with {'a relative' if relative else 'an absolute'} "
          f"error of {float(max(errors)):.0e}.")
    for part, values in (("Above", above), ("Below", below)):
        listed = ", ".join(repr(float(value)) for value in values)
        print(f"static constexpr std::array<{kind}, {len(values)}> k{name}{part}{{{listed}}};")


def main() -> None:
    print("""// Written by scripts/fit_normal.py. Highest power first.
//   Tail(x) = Phi(-x) exp(x^2 / 2)
//   Quantile(t) = t + Phi^-1(exp(-t^2 / 2))
#pragma once

#include <array>

namespace deak72::modern {

template <class T>
struct Coefficients;
""")
    for kind, reach, tail, quantile in (("float", 13, (4, 5), (4, 4)),
                                        ("double", 38, (8, 9), (9, 9))):
        print(f"template <>\nstruct Coefficients<{kind}> {{")
        fit("Tail", kind, tail_factor, (0, reach), tail, relative=True)
        fit("Quantile", kind, quantile_shortfall, (1.177, reach), quantile, relative=False)
        print("};\n")
    print("}  // namespace deak72::modern")


if __name__ == "__main__":
    main()
