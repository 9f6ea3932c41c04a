"""Tight tolerances, special structures and a thousand variables, against mvtnorm."""
from collections.abc import Iterator
from statistics import geometric_mean

import numpy as np
from contenders import Array, deak72_cdf, mvtnorm_cdf
from matrices import correlation_of
from scipy import linalg, spatial

Case = tuple[str, Array, Array, bool]  # the name, the limits, the matrix, and if it has two sides


def with_factors(loadings: Array) -> Array:
    matrix = loadings @ loadings.T
    np.fill_diagonal(matrix, 1)
    return matrix


def in_a_plane(generator: np.random.Generator, n: int) -> Array:
    phases = generator.uniform(0.45, 0.85, n) * np.exp(1j * generator.normal(size=n))
    return with_factors(np.array([phases.real, phases.imag]).T)


def structured(generator: np.random.Generator) -> Iterator[Case]:
    yield "common correlation", np.full(500, 3.1), with_factors(np.full((500, 1), 0.7)), False
    loadings = generator.uniform(0.4, 0.9, (200, 1))
    yield "many to one", np.full(200, 3.4), with_factors(loadings), True
    yield "random walk", 26 / np.sqrt(np.arange(1, 251)), correlation_of("random walk", 250), False
    yield "AR(1)", generator.uniform(3.7, 4, 1000), correlation_of("AR(1)", 1000), True


def unstructured(generator: np.random.Generator) -> Iterator[Case]:
    blocks = linalg.block_diag(*(in_a_plane(generator, 50) for _ in range(20)))
    yield "20 blocks", generator.uniform(2.1, 2.5, 1000), blocks, False
    first, second = np.triu_indices(30, 1)
    pairs = np.eye(30)[first] - np.eye(30)[second]
    yield "all pairs of 30", np.full(435, 3.75), pairs @ pairs.T / 2, True
    yield "two factors", generator.uniform(3.5, 4.1, 1000), in_a_plane(generator, 1000), False
    distances = spatial.distance.squareform(spatial.distance.pdist(generator.random((1000, 2))))
    yield "spatial", generator.uniform(3.5, 4.1, 1000), np.exp(-distances / 0.3), False


def against_mvtnorm() -> None:
    generator = np.random.default_rng(1972)
    print("\nAny matrix to 1e-8, against Miwa(256)")
    ratios = []
    for n in (4, 4, 5, 5, 6, 6):
        upper, matrix = generator.uniform(0, 2, n), in_a_plane(generator, n)
        ours, peer = deak72_cdf(upper, matrix, 1e-8), mvtnorm_cdf(upper, matrix, 0)
        ratios.append(peer.seconds / ours.seconds)
        print(f"n = {n}: {ours.seconds * 1e3:.3f} ms against {peer.seconds * 1e3:.3f} ms; they "
              f"differ by {ours.error(peer.values[0]):.0e}; {ours.method}")
    print(f"{geometric_mean(ratios):.1f} times as fast, in the geometric mean")

    for title, tolerance, cases in (("Exact paths", 1e-8, structured(generator)),
                                    ("Sampled paths", 1e-4, unstructured(generator))):
        print(f"\n{title} to {tolerance}, against mvtnorm to 1e-3")
        for name, upper, matrix, two_sided in cases:
            ours = deak72_cdf(upper, matrix, tolerance, seeds=1, two_sided=two_sided)
            peer = mvtnorm_cdf(upper, matrix, 1e-3, two_sided)
            print(f"{name:19} n = {len(upper):4}: {ours.values[0]:.5f} in {ours.seconds:.3f} s, "
                  f"{peer.values[0]:.5f} in {peer.seconds:5.2f} s: "
                  f"{peer.seconds / ours.seconds:6.1f} times; {ours.method}", flush=True)
