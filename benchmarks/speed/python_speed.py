"""The Python package against SciPy. Run it by ./run bench python."""
import os
import time
import timeit

import deak72
import numpy as np
from scipy.stats import multivariate_normal

TOLERANCE = 1e-4


def many_points() -> None:
    generator = np.random.default_rng(8)
    cov = np.corrcoef(generator.normal(size=(8, 16)))
    for centre in (0, 1, 2):
        points = generator.normal(centre, 1 if centre == 0 else 0.5, (1000, 8))
        start = time.perf_counter()
        theirs = multivariate_normal.cdf(points, cov=cov, abseps=TOLERANCE, releps=0)
        peer = time.perf_counter() - start
        seconds = [min(timeit.repeat(lambda: deak72.MultivariateNormal(None, cov, threads=threads)
                                     .cdf(points, abs_error=TOLERANCE), number=1, repeat=3))
                   for threads in (0, 1)]
        print(f"1,000 points at n = 8, median value {np.median(theirs):.3f}: SciPy {peer:.2f} s; "
              f"{peer / seconds[0]:.0f} times as fast on {os.cpu_count()} cores, "
              f"{peer / seconds[1]:.0f} on one; they differ by at most "
              f"{np.abs(deak72.cdf(points, cov=cov) - theirs).max():.1e}", flush=True)


def one_small_call() -> None:
    point, cov = np.array([1, 0.5]), np.array([[1, 0.5], [0.5, 1]])
    ours, theirs = (min(timeit.repeat(lambda: cdf(point, cov=cov), number=1000)) * 1e3
                    for cdf in (deak72.cdf, multivariate_normal.cdf))
    print(f"One call at n = 2: {ours:.0f} microseconds against {theirs:.0f}")


if __name__ == "__main__":
    many_points()
    one_small_call()
