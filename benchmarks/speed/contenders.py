"""deak72 and its peers, each timed on one thread by its own clock, without start-up."""
import dataclasses
import json
import math
import os
import pathlib
import statistics
import subprocess
import sys
import tempfile
import time
from typing import Any

import numpy as np
import scipy
from scipy import stats

Array = Any
PROGRAM = sys.argv[1]


@dataclasses.dataclass
class Timing:
    values: list[float]
    times: list[float]
    megabytes: float = 0
    method: str = ""

    @property
    def seconds(self) -> float:
        return statistics.median(self.times)

    def error(self, truth: float) -> float:
        return math.sqrt(statistics.mean((value - truth) ** 2 for value in self.values))


def run_deak72(*arguments: object) -> tuple[list[dict[str, Any]], float]:
    """Its lines of JSON, and its peak memory in megabytes."""
    with subprocess.Popen([PROGRAM, *map(str, arguments), "--json"], stdout=subprocess.PIPE,
                          text=True) as process:
        assert process.stdout
        lines = [json.loads(line) for line in process.stdout]
        _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        raise SystemExit(f"deak72 failed: {arguments}: {lines}")
    return lines, usage.ru_maxrss / 1024


def versions_of_peers() -> str:
    mvtnorm = subprocess.check_output(["Rscript", "-e", 'cat(format(packageVersion("mvtnorm")))'])
    return f"The peers are mvtnorm {mvtnorm.decode()} and SciPy {scipy.__version__}."


def lower_limits(upper: Array, two_sided: bool) -> list[float]:
    return [-float(limit) if two_sided else -math.inf for limit in upper]


def deak72_cdf(upper: Array, correlation: Array, tolerance: float, *flags: object,
               threads: int = 1, seeds: int = 5, two_sided: bool = False) -> Timing:
    """Set-up is included. A small case is given several times, for a steady median."""
    timing = Timing([], [])
    with tempfile.NamedTemporaryFile("w") as file:
        line = json.dumps({"lower": lower_limits(upper, two_sided), "upper": upper.tolist(),
                           "correlation": correlation.tolist()})
        file.write((line + "\n") * (5 if len(upper) <= 15 and seeds > 1 else 1))
        file.flush()
        for seed in range(seeds):
            lines, timing.megabytes = run_deak72("cdf", file.name, "--abs-error", tolerance,
                                                 "--threads", threads, "--seed", seed, *flags)
            timing.values += [line["probability"] for line in lines]
            timing.times += [line["seconds"] for line in lines]
            timing.method = lines[0]["method"]
    return timing


def mvtnorm_cdf(upper: Array, correlation: Array, tolerance: float,
                two_sided: bool = False) -> Timing:
    numbers = [len(upper), tolerance, *lower_limits(upper, two_sided), *upper.tolist(),
               *correlation.ravel().tolist()]
    output = subprocess.run(["Rscript", pathlib.Path(__file__).with_name("mvtnorm.R")],
                            input=" ".join(map(repr, numbers)), text=True, check=True,
                            stdout=subprocess.PIPE).stdout
    values, times = np.loadtxt(output.splitlines(), ndmin=2).T
    return Timing(list(values), list(times))


def scipy_value(upper: Array, correlation: Array, tolerance: float) -> float:
    return float(stats.multivariate_normal.cdf(upper, cov=correlation, abseps=tolerance, releps=0,
                                               maxpts=2 * 10**9))


def scipy_cdf(upper: Array, correlation: Array, tolerance: float) -> Timing:
    timing = Timing([], [])
    while len(timing.times) < 9 and sum(timing.times) < 0.5:
        start = time.perf_counter()
        timing.values.append(scipy_value(upper, correlation, tolerance))
        timing.times.append(time.perf_counter() - start)
    return timing
