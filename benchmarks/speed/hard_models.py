"""Models with many chance rows."""
import json
import tempfile
from typing import Any

import numpy as np
from contenders import Array, run_deak72
from scipy import spatial


def terms(row: Array) -> str:
    return " + ".join(f"{row[j]} x{j}" for j in np.flatnonzero(row))


def model_text(objective: str, fixed: list[str], chance: list[str], covariance: Array) -> str:
    return (f"{objective}\nsubject_to = {json.dumps(fixed)}\n[chance]\nprobability = 0.9\n"
            f"rows = {json.dumps(chance)}\ncovariance = {covariance.tolist()}\n")


def reservoir(hours: int, persistence: float) -> str:
    """Water is sold by the hour, and the level must stay between two marks."""
    generator = np.random.default_rng(hours)
    hour = np.arange(hours)
    covariance = (persistence ** np.abs(hour[:, None] - hour)).cumsum(0).cumsum(1)
    room = 3.2 * covariance[-1, -1] ** 0.5
    arrived = generator.uniform(0.1 * room, 0.14 * room, hours).cumsum()
    prices = generator.normal(40 + 15 * np.sin(hour * np.pi / 12), 4)
    sold = [terms((hour <= now) * 1) for now in hour]
    return model_text(
        f"maximize = '{terms(prices)}'",
        [f"{sold[-1]} <= {arrived[-1]}", *(f"x{now} <= {0.35 * room}" for now in hour)],
        [f"{water - room} <= {total} <= {water + room}" for water, total in zip(arrived, sold)],
        covariance)


def demands(n: int, reach: float) -> str:
    """Each of 2n activities serves a tenth of the demands. Those near each other move together."""
    generator = np.random.default_rng(n)
    shape = (n + n // 2, 2 * n)
    uses = generator.uniform(0.2, 2, shape).round(2) * generator.binomial(1, 0.1, shape)
    usual = uses @ generator.uniform(0.5, 1.5, 2 * n)
    sd = usual[:n] * generator.uniform(0.04, 0.14, n)
    distances = spatial.distance.squareform(spatial.distance.pdist(generator.random((n, 2))))
    costs = (1 + uses[:n].sum(0)) * generator.uniform(0.5, 1.5, 2 * n)
    capacities = usual[n:] * generator.uniform(1, 1.3, n // 2)
    return model_text(
        f"minimize = '{terms(costs)}'",
        [f"{terms(row)} <= {limit}" for row, limit in zip(uses[n:], capacities)],
        [f"{terms(row)} >= {limit}" for row, limit in zip(uses, usual[:n] - 4.5 * sd)],
        np.exp(-distances / reach) * np.outer(sd, sd))


def network(nodes: int) -> str:
    """Plants on a ring of lines must be able to supply every set of nodes."""
    generator = np.random.default_rng(nodes)
    within = (np.arange(1, 2 ** nodes)[:, None] >> np.arange(nodes)) & 1
    supply = np.hstack([within, within ^ np.roll(within, 1, 1)])
    mean = generator.uniform(50, 150, nodes)
    spread = within * mean * generator.uniform(0.1, 0.25, nodes)
    costs = np.concatenate([generator.uniform(8, 12, nodes), generator.uniform(1, 3, nodes)])
    return model_text(f"minimize = '{terms(costs)}'", [],
                      [f"{terms(row)} >= {need}" for row, need in zip(supply, within @ mean)],
                      spread @ (0.25 + 0.75 * np.eye(nodes)) @ spread.T)


def solved(text: str, *flags: object) -> tuple[dict[str, Any], float]:
    with tempfile.NamedTemporaryFile("w") as file:
        file.write(text)
        file.flush()
        lines, megabytes = run_deak72("solve", file.name, "--threads", 1, *flags)
    return lines[0], megabytes


def with_many_chance_rows() -> None:
    print("\nMany chance rows, on one thread")
    for name, text, *flags in (("reservoir, 96 hours", reservoir(96, 0)),
                               ("persistent, 48 hours", reservoir(48, 0.7)),
                               ("persistent, 96 hours", reservoir(96, 0.7)),
                               ("network, 255 rows", network(8)),
                               ("300 independent", demands(300, 1e-9)),
                               ("300 regional", demands(300, 0.3)),
                               ("1,000 regional", demands(1000, 0.3), "--gap", "1e-3")):
        answer, megabytes = solved(text, *flags)
        print(f"{name:21} {answer['objective']:10.2f} in {answer['seconds']:6.2f} s and "
              f"{megabytes:4.0f} MB", *flags, flush=True)
