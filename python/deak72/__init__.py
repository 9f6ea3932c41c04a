"""Multivariate normal probabilities, and plans that must hold with a given probability.

>>> import deak72
>>> print(f"{deak72.cdf([0, 0], cov=[[1, 0.5], [0.5, 1]]):.6f}")
0.333333
"""
from ._core import version as __version__
from ._inputs import AccuracyWarning, InputWarning
from ._normal import MultivariateNormal, Probabilities, Quantile, cdf, logcdf, quantile
from ._solve import Result, solve, solve_file

__all__ = ["AccuracyWarning", "InputWarning", "MultivariateNormal", "Probabilities", "Quantile",
           "Result", "__version__", "cdf", "logcdf", "quantile", "solve", "solve_file"]
