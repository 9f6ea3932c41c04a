"""Chance-constrained linear programs, from arrays or from a model file."""
import dataclasses
import json
import math
import os
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._inputs import (Array, Rows, choice, count, limits, mean_and_covariance, number,
                      ordered_bounds, rows, vector, warn)
from ._labels import Order


@dataclasses.dataclass(repr=False, eq=False)
class Result:
    """The fields of `deak72 solve --json`, with None for those that do not apply.

    `x` is an array, and `names` has its variables' names. Look at `status` or `success` first.
    """
    status: str
    p: float
    message: str | None = None
    objective: float | None = None
    bound: float | None = None
    x: Array | None = None
    names: list[str] | None = None
    probability: float | None = None
    probability_error: float | None = None
    best_probability: float | None = None
    max_violation: float | None = None
    samples_held: float | None = None
    marginal_cost: float | None = None
    rows: list[dict[str, Any]] | None = None
    shortcuts: dict[str, dict[str, Any]] | None = None
    iterations: int = 0
    evaluations: int = 0
    seconds: float = 0
    notes: list[str] = dataclasses.field(default_factory=list)
    trace: list[dict[str, Any]] | None = None
    true_probability: float | None = None
    points: int | None = None
    cdc_seconds: float | None = None
    cdc_seconds_low: float | None = None
    cdc_seconds_high: float | None = None
    marginal_cost_is_rough: bool = False
    data: list[dict[str, Any]] | None = None
    profile: list[dict[str, Any]] | None = None
    context: dict[str, Any] | None = None

    @property
    def success(self) -> bool:
        """The plan is optimal, or a 1972 program ended by its own rule."""
        return self.status in ("optimal", "stopped")

    @property
    def fun(self) -> float | None:
        """The objective, by linprog's name for it."""
        return self.objective

    def __repr__(self) -> str:
        shown = ((name, getattr(self, name))
                 for name in ("status", "message", "objective", "probability", "x"))
        return f"Result({', '.join(f'{name}={v!r}' for name, v in shown if v is not None)}, ...)"


def _solved(model: _core.Model, notes: list[str], engine: str, gap: float, max_seconds: float,
            seed: int, threads: int, trace: bool) -> Result:
    if not number(max_seconds, "max_seconds") > 0:
        raise ValueError(f"max_seconds is {max_seconds}, but must be positive")
    warn(notes)
    result = Result(**json.loads(model.solve(
        choice(engine, "engine", ("modern", "algol", "fortran")), number(gap, "gap"), max_seconds,
        count(seed, "seed", 64), count(threads, "threads", 12), bool(trace))))
    warn(result.notes)
    result.notes[:0] = notes
    if isinstance(result.x, dict):
        result.names, result.x = list(result.x), np.array(list(result.x.values()), dtype=float)
    return result


def _fixed_rows(matrix: Any, right: Any, kind: str, variables: Order, width: int) -> list[Rows]:
    if (matrix is None) != (right is None):
        raise ValueError(f"give A_{kind} and b_{kind} together")
    if matrix is None:
        return []
    order = Order()
    compressed = rows(order.table(matrix, f"A_{kind}", variables), f"A_{kind}", width)
    upper = vector(order.vector(right, f"b_{kind}"), f"b_{kind}", len(compressed[0]) - 1).tolist()
    return [(*compressed, upper if kind == "eq" else [-math.inf] * len(upper), upper)]


def solve(c: ArrayLike, *, T: Any, mean: ArrayLike, cov: ArrayLike, p: float, A_ub: Any = None,
          b_ub: ArrayLike | None = None, A_eq: Any = None, b_eq: ArrayLike | None = None,
          bounds: Any = (0, None), engine: str = "modern", gap: float = 1e-4,
          max_seconds: float = math.inf, seed: int = 1972, threads: int = 0,
          trace: bool = False) -> Result:
    """Minimise c @ x so that P(T @ x >= xi) >= p, for a normal xi with this mean and cov.

    A_ub, b_ub, A_eq, b_eq and bounds are as in scipy.optimize.linprog, and any matrix may be
    sparse. The engines "algol" and "fortran" are the programs of 1972, on the emulated machine.

    >>> result = solve([1, 1], T=[[3, 1], [1, 8]], mean=[6, 8], cov=[[1, 0.5], [0.5, 1]], p=0.8)
    >>> result.status, round(result.objective, 3)
    ('optimal', 2.946)
    """
    variables, demands = Order(), Order()
    costs = vector(variables.vector(c, "c"), "c")
    chance = rows(demands.table(T, "T", variables), "T", len(costs))
    if len(chance[0]) == 1:
        raise ValueError("T has no rows")
    mean, cov = mean_and_covariance(mean, cov, demands, len(chance[0]) - 1)
    fixed = (_fixed_rows(A_ub, b_ub, "ub", variables, len(costs))
             + _fixed_rows(A_eq, b_eq, "eq", variables, len(costs)))
    bounds = ordered_bounds(bounds, variables)
    model, notes = _core.model_of(costs, *limits(bounds, len(costs)), fixed,
                                  (*chance, mean.tolist(), [math.inf] * len(mean)), cov,
                                  number(p, "p"))
    return _solved(model, notes, engine, gap, max_seconds, seed, threads, trace)


def solve_file(path: str | os.PathLike[str], *, p: float | None = None, engine: str = "modern",
               gap: float = 1e-4, max_seconds: float = math.inf, seed: int = 1972, threads: int = 0,
               trace: bool = False) -> Result:
    """Solve a model file, as `deak72 solve` does. A p takes the place of the file's own.

    >>> result = solve_file("examples/paper.toml", p=0.95)
    >>> result.names, result.x.round(1)
    (['x1', 'x2'], array([2.2, 1. ]))
    """
    model, notes = _core.read_model(os.fsencode(path), None if p is None else number(p, "p"))
    return _solved(model, notes, engine, gap, max_seconds, seed, threads, trace)
