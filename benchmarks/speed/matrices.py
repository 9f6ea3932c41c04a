"""Correlation matrices of four kinds, and limits that give a wanted probability."""
import numpy as np
from contenders import Array, deak72_cdf
from scipy import stats

KINDS = ("factor", "AR(1)", "random walk", "unstructured")


def correlation_of(kind: str, n: int) -> Array:
    generator = np.random.default_rng(n)
    steps = np.arange(1, n + 1)
    if kind == "factor":
        loadings = generator.uniform(-0.25, 0.55, (n, 3))
        covariance = loadings @ loadings.T
        np.fill_diagonal(covariance, 1)
    elif kind == "AR(1)":
        covariance = 0.7 ** np.abs(np.subtract.outer(steps, steps))
    elif kind == "random walk":
        covariance = np.minimum.outer(steps, steps)
    else:
        draws = generator.normal(size=(n, 2 * n))
        covariance = draws @ draws.T
    sd = np.sqrt(np.diag(covariance))
    return covariance / np.outer(sd, sd)


def limits_for(correlation: Array, probability: float) -> Array:
    offsets = np.random.default_rng(0).uniform(-0.35, 0.35, len(correlation))
    low, high = -1.0, float(stats.norm.isf((1 - probability) / len(correlation))) + 0.35
    for _ in range(10):
        level = (low + high) / 2
        if deak72_cdf(level + offsets, correlation, 3e-3, seeds=1).values[0] < probability:
            low = level
        else:
            high = level
    return high + offsets


def chain_probability(upper: Array, correlation: Array) -> float:
    """For a Markov chain, by carrying the density from each variable to the next."""
    points, weights = np.polynomial.legendre.leggauss(400)
    nodes, masses = np.zeros(1), np.ones(1)
    for limit, r in zip(upper, [0, *np.diag(correlation, 1)]):
        half = (limit + 8) / 2
        following = (points + 1) * half - 8
        density = stats.norm.pdf(following[:, None], r * nodes, np.sqrt(1 - r * r)) @ masses
        nodes, masses = following, density * weights * half
    return float(masses.sum())


def true_probability(kind: str, upper: Array, correlation: Array) -> float:
    if kind in ("AR(1)", "random walk"):
        return chain_probability(upper, correlation)
    return deak72_cdf(upper, correlation, 5e-6, "--max-work", 1e12, threads=0, seeds=1).values[0]
