"""The solver against SciPy's SLSQP, and by itself on models with many chance rows.

./run bench solver runs both parts, and "usual" or "hard" after it just one.
"""
import dataclasses
import json
import statistics
import sys
import tempfile
import time
from typing import Any

import numpy as np
from contenders import Array, mvtnorm_cdf, run_deak72, scipy_value, versions_of_peers
from hard_models import terms, with_many_chance_rows
from matrices import correlation_of
from scipy import optimize, stats


@dataclasses.dataclass
class Plan:
    """Minimise cost x so that A x <= capacity, x >= 0 and P(T x >= demand + xi) >= p."""
    cost: Array
    a: Array
    capacity: Array
    t: Array
    demand: Array
    sd: Array
    correlation: Array
    p: float

    def limits(self, x: Array) -> Array:
        return (self.t @ x - self.demand) / self.sd

    def toml(self) -> str:
        fixed = [f"{terms(row)} <= {limit}" for row, limit in zip(self.a, self.capacity)]
        chance = [f"{terms(row)} >= {limit}" for row, limit in zip(self.t, self.demand)]
        return (f"minimize = '{terms(self.cost)}'\nsubject_to = {json.dumps(fixed)}\n[chance]\n"
                f"probability = {self.p}\nrows = {json.dumps(chance)}\nsd = {self.sd.tolist()}\n"
                f"correlation = {self.correlation.tolist()}\n")


def generate(n: int, rows: int, variables: int, p: float) -> Plan:
    generator = np.random.default_rng(n)

    def sparse(count: int, each: int) -> Array:
        matrix = np.zeros((count, variables))
        for row in matrix:
            places = generator.choice(variables, each, replace=False)
            row[places] = generator.uniform(0.2, 2, each).round(2)
        return matrix

    a, t = sparse(rows, 12), sparse(n, variables // 4)
    typical = generator.uniform(0.5, 1.5, variables)
    return Plan(generator.uniform(1, 9, variables).round(2), a, 1.1 * a @ typical, t,
                0.6 * t @ typical, 0.06 * t @ typical, correlation_of("factor", n), p)


def with_deak72(plan: Plan, repeats: int = 5) -> tuple[dict[str, Any], float, float]:
    """The answer, the median seconds and the megabytes."""
    with tempfile.NamedTemporaryFile("w") as file:
        file.write(plan.toml())
        file.flush()
        runs = [run_deak72("solve", file.name, "--threads", 1) for _ in range(repeats)]
    return runs[0][0][0], statistics.median(run[0][0]["seconds"] for run in runs), runs[0][1]


def bonferroni_plan(plan: Plan) -> Any:
    level = plan.demand + plan.sd * stats.norm.isf((1 - plan.p) / len(plan.sd))
    return optimize.linprog(plan.cost, np.vstack([plan.a, -plan.t]),
                            np.concatenate([plan.capacity, -level]), method="highs-ds")


def conditional_gradient(h: Array, r: Array) -> Array:
    gradient = stats.norm.pdf(h)
    for i in range(len(h)):
        rest = np.arange(len(h)) != i
        covariance = r[rest][:, rest] - np.outer(r[rest, i], r[rest, i])
        gradient[i] *= scipy_value(h[rest] - r[rest, i] * h[i], covariance, 1e-4)
    return gradient


def with_slsqp(plan: Plan) -> tuple[Any, float]:
    """From the Bonferroni plan. It stops when a step gains less than a tenth of our gap."""
    start = time.perf_counter()
    first = bonferroni_plan(plan)
    chance = {"type": "ineq",
              "fun": lambda x: scipy_value(plan.limits(x), plan.correlation, 1e-4) - plan.p,
              "jac": lambda x: conditional_gradient(plan.limits(x), plan.correlation) / plan.sd
              @ plan.t}
    fixed = {"type": "ineq", "fun": lambda x: plan.capacity - plan.a @ x, "jac": lambda x: -plan.a}
    result = optimize.minimize(lambda x: plan.cost @ x, first.x, jac=lambda x: plan.cost,
                               method="SLSQP", bounds=[(0, None)] * len(plan.cost),
                               constraints=[chance, fixed], options={"ftol": 1e-5 * first.fun})
    return result, time.perf_counter() - start


def at_usual_sizes() -> None:
    for size in ((10, 100, 60, 0.8), (15, 200, 100, 0.95)):
        plan = generate(*size)
        answer, seconds, _ = with_deak72(plan)
        peer, peer_seconds = with_slsqp(plan)
        reached = scipy_value(plan.limits(peer.x), plan.correlation, 1e-4)
        print(f"n = {size[0]}, M = {size[1]}: {answer['objective']:.3f} at "
              f"{answer['probability']:.4f} in {seconds:.3f} s; SLSQP {peer.fun:.3f} at "
              f"{reached:.4f} in {peer_seconds:.1f} s: {peer_seconds / seconds:.0f} times",
              flush=True)
    for scale in (1, 10):
        plan = generate(50, 400 * scale, 200 * scale, 0.9)
        answer, seconds, megabytes = with_deak72(plan, 5 if scale == 1 else 1)
        _, lp_seconds, _ = with_deak72(dataclasses.replace(plan, sd=0 * plan.sd), 1)
        print(f"n = 50, M = {400 * scale}: {seconds:.2f} s and {megabytes:.0f} MB, which is "
              f"{seconds / lp_seconds:.0f} times its LP at the mean values", flush=True)
        if scale == 1:
            x = np.array([answer["x"][f"x{j}"] for j in range(len(plan.cost))])
            value = mvtnorm_cdf(plan.limits(x), plan.correlation, 1e-4)
            print(f"  and {seconds / value.seconds:.1f} values of mvtnorm at its plan")


if __name__ == "__main__":
    print(versions_of_peers())
    if sys.argv[2:] != ["hard"]:
        at_usual_sizes()
    if sys.argv[2:] != ["usual"]:
        with_many_chance_rows()
