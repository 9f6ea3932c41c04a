"""From whatever the caller gave to plain arrays of the right shape, or to a ValueError."""
import operator
import re
import sys
import warnings
from collections.abc import Iterable, Sequence
from typing import Any, TypeAlias

import numpy as np
import numpy.typing as npt

from ._labels import Order, labels_of

Array: TypeAlias = npt.NDArray[np.float64]
Rows = tuple[list[int], list[int], list[float], list[float], list[float]]

# What the two sides of a variable's bounds are called, as labels.
LOWER_SIDE = re.compile(r"(l|lb|lo|low|lower|min|minimum|from)([ _]?(bound|bnd|limit)s?)?", re.I)
UPPER_SIDE = re.compile(r"(u|ub|up|hi|high|upper|max|maximum|to)([ _]?(bound|bnd|limit)s?)?", re.I)


class InputWarning(UserWarning):
    """A note: something in the input was mended, or looks doubtful."""


class AccuracyWarning(RuntimeWarning):
    """A limit on work or time came before the accuracy that was asked for."""


def warn(notes: Iterable[str], category: type[Warning] = InputWarning) -> None:
    for note in notes:
        level = 1
        while sys._getframe(level).f_globals.get("__package__") == __package__:
            level += 1
        warnings.warn(note, category, stacklevel=level + 1)


def numbers(given: Any, name: str) -> Array:
    if hasattr(given, "toarray"):
        given = given.toarray()
    if isinstance(given, np.ma.MaskedArray) and given.mask.any():
        raise ValueError(f"{name} has masked entries")
    try:
        array = np.asarray(given)
        if array.dtype.kind in "biufO" and given is not None:
            return array.astype(np.float64, copy=False)
    except (TypeError, ValueError, OverflowError) as error:
        raise ValueError(f"{name} is not an array of real numbers: {error}") from None
    raise ValueError(f"{name} must hold real numbers, not {given!r:.60}")


def number(given: Any, name: str) -> float:
    if type(given) is float:
        return given
    array = numbers(given, name)
    if array.size != 1:
        raise ValueError(f"{name} must be one number, but has the shape {array.shape}")
    return float(array.item())


def count(given: Any, name: str, bits: int) -> int:
    if not hasattr(given, "__index__") or not 0 <= operator.index(given) < 2 ** bits:
        raise ValueError(f"{name} must be a whole number from 0 to 2**{bits} - 1, not {given!r}")
    return operator.index(given)


def choice(given: Any, name: str, choices: Sequence[str]) -> int:
    if not isinstance(given, str) or given not in choices:
        raise ValueError(f"{name} must be one of {', '.join(map(repr, choices))}, not {given!r}")
    return choices.index(given)


def vector(given: Any, name: str, size: int | None = None) -> Array:
    array = np.atleast_1d(numbers(given, name).squeeze())
    if array.ndim != 1 or size not in (None, array.size):
        wanted = "a vector" if size is None else f"a vector of {size}"
        raise ValueError(f"{name} must be {wanted}, but has the shape {np.shape(given)}")
    return array


def mean_and_covariance(mean: Any, cov: Any, order: Order,
                        size: int | None = None) -> tuple[Array, Array]:
    """As in SciPy, a number is a common variance and a vector is the diagonal."""
    mean, cov = order.vector(mean, "mean"), order.table(cov, "cov", order)
    cov = numbers(1 if cov is None else getattr(cov, "covariance", cov), "cov")
    if mean is None or np.ndim(mean) == 0 and size is not None:
        size = (len(cov) if cov.ndim else 1) if size is None else size
        mean = np.full(size, 0 if mean is None else number(mean, "mean"))
    mean = vector(mean, "mean", size)
    size = len(mean)
    if size > 1000:
        raise ValueError(f"there are {size} random variables; the limit is 1000")
    if cov.shape not in ((), (size,), (size, size)):
        raise ValueError(f"cov has the shape {cov.shape}, but there are {size} random variables")
    return mean, cov if cov.ndim == 2 else np.diag(np.full(size, cov))


def rows(matrix: Any, name: str, width: int) -> tuple[list[int], list[int], list[float]]:
    """Compressed: where each row starts, the columns, and the coefficients."""
    is_sparse = hasattr(matrix, "tocsr")
    matrix = matrix.tocsr() if is_sparse else numbers(matrix, name)
    if matrix.shape == (0,):
        return [0], [], []
    if matrix.ndim != 2 or matrix.shape[1] != width:
        raise ValueError(f"{name} has the shape {matrix.shape}, but must be a matrix with a column "
                         f"for each of the {width} variables")
    if is_sparse:
        return matrix.indptr.tolist(), matrix.indices.tolist(), numbers(matrix.data, name).tolist()
    places = np.nonzero(matrix)
    starts = np.searchsorted(places[0], np.arange(len(matrix) + 1))
    return starts.tolist(), places[1].tolist(), matrix[places].tolist()


def _sides(labels: list[Any] | None) -> list[int] | None:
    """The places of the lower and the upper side, if these are two labels that say which."""
    if labels is None or len(labels) != 2:
        return None
    for lower, upper in ((0, 1), (1, 0)):
        if LOWER_SIDE.fullmatch(str(labels[lower])) and UPPER_SIDE.fullmatch(str(labels[upper])):
            return [lower, upper]
    return None


def ordered_bounds(bounds: Any, variables: Order) -> Any:
    """Labelled bounds as plain pairs. The variables may be the rows or the columns."""
    bounds = Order().stacked(bounds, "bounds")
    index, columns = labels_of(bounds, "index"), labels_of(bounds, "columns")
    if index is None:
        return bounds
    pairs = numbers(bounds, "bounds")
    if columns is None:
        return pairs[_sides(index) or slice(None)]
    is_named_across = variables.names(columns) and not variables.names(index)
    if not _sides(columns) and (_sides(index) or is_named_across):
        pairs, index, columns = pairs.T, columns, index
    return pairs[variables.places(index, "bounds")][:, _sides(columns) or slice(None)]


def limits(bounds: Any, size: int) -> tuple[Array, Array]:
    """As in linprog: one pair for all variables or a pair for each, with None for no limit."""
    if hasattr(bounds, "lb"):
        bounds = np.transpose(np.broadcast_arrays(bounds.lb, bounds.ub))
    pairs = numbers((0, None) if bounds is None else bounds, "bounds")
    if pairs.size == 0:
        pairs = np.array([0, np.inf])
    if pairs.shape not in ((2,), (1, 2), (2, 1), (size, 2)):
        raise ValueError(f"bounds has the shape {pairs.shape}, but must be one pair, or a pair for "
                         f"each of the {size} variables")
    lower, upper = np.broadcast_to(pairs.reshape(-1, 2), (size, 2)).T
    return np.where(np.isnan(lower), -np.inf, lower), np.where(np.isnan(upper), np.inf, upper)
