"""The multivariate normal distribution function, its logarithm and its quantiles."""
import dataclasses
import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._inputs import AccuracyWarning, choice, count, mean_and_covariance, number, numbers, warn
from ._labels import AS_GIVEN, Order, labels_of

USUAL_ERROR = 1e-4
USUAL_RELATIVE_ERROR = 1e-3
USUAL_WORK = 2e10
USUAL_SEED = 1972
# SciPy's defaults, which decide when its absolute tolerance is 0.
SCIPY_RELATIVE_ERROR = 1e-5
SCIPY_POINTS_PER_VARIABLE = 1e6
FINEST_RELATIVE_ERROR = 1e-12


@dataclasses.dataclass(frozen=True)
class Probabilities:
    """Each field is a number for one point, and an array for many. A gradient has one more axis."""
    probability: Any
    error: Any
    log_probability: Any
    log_error: Any
    complement: Any
    converged: Any
    method: Any
    gradient: Any = None
    lower_gradient: Any = None
    gradient_error: Any = None


class Quantile(float):
    """A float that also has a bound on its `error`."""
    error: float


class MultivariateNormal:
    """A distribution whose matrix is checked once, for any number of calls from any thread.

    `mean` and `cov` are as in SciPy, but the matrix may be singular. `method="sampled"` takes no
    path for a special structure. `threads=0` is all cores, and never changes a result. `max_work`
    and `max_seconds` limit each point.

    >>> normal = MultivariateNormal([0, 0], [[1, 0.5], [0.5, 1]])
    >>> normal.cdf([[0, 0], [1, 2]]).round(4)
    array([0.3333, 0.8319])
    >>> normal.gradient([0, 0]).round(4)
    array([0.1995, 0.1995])
    """
    _order = Order()  # for one that was pickled without its own

    def __init__(self, mean: ArrayLike | None = None, cov: ArrayLike = 1, *, method: str = "modern",
                 seed: int = USUAL_SEED, threads: int = 0, max_work: float = USUAL_WORK,
                 max_seconds: float = math.inf) -> None:
        self._order = Order()
        self._given = mean_and_covariance(mean, cov, self._order)
        self.dim = len(self._given[0])
        self._settings = (choice(method, "method", ("modern", "sampled")) == 0,
                          count(seed, "seed", 64), count(threads, "threads", 12),
                          number(max_work, "max_work"), number(max_seconds, "max_seconds"))
        self._normal, notes = _core.prepare(self._given[1], self._given[0].tolist())
        self._given = self._given[0].copy(), self._given[1].copy()
        warn(notes)

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "_normal": None}

    def __setstate__(self, state: dict[str, Any]) -> None:
        mean, cov = state["_given"]
        vars(self).update(state, _normal=_core.prepare(cov, mean.tolist())[0])

    def evaluate(self, x: ArrayLike, *, lower_limit: ArrayLike | None = None,
                 abs_error: float = USUAL_ERROR, rel_error: float = 0, gradient: bool = False,
                 complement: bool = False) -> Probabilities:
        """P(lower_limit <= X <= x) with all that goes with it, its `error` first of all.

        With `complement`, rel_error is relative to 1 - P, and is 1e-3 unless a tolerance is given.

        >>> result = MultivariateNormal(cov=[1, 4]).evaluate([0, 0], gradient=True)
        >>> float(result.probability), bool(result.error < 1e-10), result.gradient.round(4)
        (0.25, True, array([0.1995, 0.0997]))
        """
        if complement and abs_error is USUAL_ERROR and not rel_error:
            rel_error = USUAL_RELATIVE_ERROR
        fields, shape = self._fields(x, lower_limit, abs_error, rel_error, gradient, complement)
        fields["method"] = np.array(fields["method"], dtype=object)
        return Probabilities(**{name: values.reshape(shape + values.shape[1:])[()]
                                for name, values in fields.items()})

    def cdf(self, x: ArrayLike, *, lower_limit: ArrayLike | None = None,
            abs_error: float = USUAL_ERROR, rel_error: float = 0) -> Any:
        """As deak72.cdf."""
        return self._one("probability", x, lower_limit, abs_error, rel_error)

    def logcdf(self, x: ArrayLike, *, lower_limit: ArrayLike | None = None,
               rel_error: float = USUAL_RELATIVE_ERROR) -> Any:
        """As deak72.logcdf."""
        return self._one("log_probability", x, lower_limit, 0.0, rel_error)

    def complement(self, x: ArrayLike, *, lower_limit: ArrayLike | None = None,
                   rel_error: float = USUAL_RELATIVE_ERROR) -> Any:
        """1 - cdf, to a relative error however small it is.

        >>> print(f"{MultivariateNormal([0, 0]).complement([9, 9]):.3e}")
        2.257e-19
        """
        return self._one("complement", x, lower_limit, 0.0, rel_error)

    def gradient(self, x: ArrayLike, *, lower_limit: ArrayLike | None = None,
                 abs_error: float = USUAL_ERROR, rel_error: float = 0) -> Any:
        """The derivatives of cdf by x. `evaluate` also has those by the lower limits."""
        return self._one("gradient", x, lower_limit, abs_error, rel_error)

    def quantile(self, p: float, *, tails: str = "upper", abs_error: float = 1e-3) -> Quantile:
        """As deak72.quantile."""
        value, error, converged = self._normal.quantile(
            number(p, "p"), choice(tails, "tails", ("upper", "both")) == 1,
            number(abs_error, "abs_error"), _core.Options(1, 0, False, False, *self._settings))
        if not converged:
            warn([f"the quantile is only known to within {error:.2g}"], AccuracyWarning)
        result = Quantile(value)
        result.error = error
        return result

    def _labels(self, points: Any) -> Any:
        """Of the variables. With only one of those, a Series holds many points."""
        if hasattr(points, "columns"):
            return labels_of(points, "columns")
        return labels_of(points, "index") if self.dim > 1 else None

    def _points(self, given: ArrayLike, name: str) -> Any:
        points = numbers(given, name)
        if points.ndim == 0 or points.ndim == 1 and self.dim == 1:
            points = points[..., np.newaxis]
        if points.shape[-1] != self.dim and not (name == "lower_limit" and points.shape[-1] == 1):
            raise ValueError(f"{name} has the shape {np.shape(given)}, but its last axis must have "
                             f"an entry for each of the {self.dim} variables")
        return points

    def _fields(self, x: ArrayLike, lower_limit: ArrayLike | None, abs_error: float,
                rel_error: float, gradient: bool,
                complement: bool) -> tuple[dict[str, Any], tuple[int, ...]]:
        order = dataclasses.replace(self._order)
        if self.dim > 1:
            x = order.stacked(x, "x")
        places = order.places(self._labels(x), "x")
        upper = self._points(x, "x")[..., places]
        if lower_limit is None:
            lower = np.full(upper.shape, -np.inf)
        else:
            if self.dim > 1:
                lower_limit = order.stacked(lower_limit, "lower_limit")
            lower_places = order.places(self._labels(lower_limit), "lower_limit")
            lower = self._points(lower_limit, "lower_limit")[..., lower_places]
            # Where both name the same points, each point gets its own lower limits.
            points, named = Order(labels_of(x, "index"), "x"), labels_of(lower_limit, "index")
            if lower.ndim == upper.ndim == 2 and points.names(named):
                lower = lower[points.places(named, "lower_limit")]
            lower, upper = np.broadcast_arrays(lower, upper)
        rel_error = number(rel_error, "rel_error")
        # The very object of the default: a relative error that is given alone replaces it.
        abs_error = 0 if abs_error is USUAL_ERROR and rel_error else number(abs_error, "abs_error")
        options = _core.Options(abs_error, rel_error, bool(gradient), bool(complement),
                                *self._settings)
        fields = self._normal.rectangles(lower.reshape(-1, self.dim), upper.reshape(-1, self.dim),
                                         options)
        for name, values in fields.items():
            if name != "method":
                fields[name] = np.frombuffer(values).reshape((-1, self.dim) if "gradient" in name
                                                             else -1)
            if "gradient" in name and places is not AS_GIVEN:
                fields[name] = fields[name][:, np.argsort(places)]
        fields["converged"] = fields["converged"] != 0
        if not fields["converged"].all():
            short = ~fields["converged"]
            warn([f"{short.sum()} of {short.size} values are short of the accuracy asked for; the "
                  f"largest error is {fields['error'][short].max():.2g}"], AccuracyWarning)
        return fields, tuple(size for size in upper.shape[:-1] if size != 1)

    def _one(self, name: str, x: ArrayLike, lower_limit: ArrayLike | None, abs_error: float,
             rel_error: float) -> Any:
        fields, shape = self._fields(x, lower_limit, abs_error, rel_error, name == "gradient",
                                     name == "complement")
        values = fields[name].reshape(shape + fields[name].shape[1:])
        return values if values.ndim else values[()]


def _seed_from(rng: Any) -> int:
    """A whole number is the seed. A generator gives the next one."""
    if rng is None or hasattr(rng, "__index__") and np.ndim(rng) == 0:
        return USUAL_SEED if rng is None else count(rng, "rng", 64)
    try:
        source = rng if isinstance(rng, np.random.RandomState) else np.random.default_rng(rng)
    except (TypeError, ValueError):
        raise ValueError(f"rng must be a seed or a NumPy generator, not {rng!r:.60}") from None
    return int.from_bytes(source.bytes(8), "little")


def _with_points(mean: ArrayLike | None, cov: ArrayLike, maxpts: float | None, rng: Any,
                 is_open_ended: bool = False) -> MultivariateNormal:
    """As in SciPy, a maxpts of 0 is the default. Work that no tolerance ends gets SciPy's limit."""
    points = 0 if maxpts is None else number(maxpts, "maxpts")
    if not points >= 0:
        raise ValueError(f"maxpts is {maxpts}, but must not be negative")
    work = USUAL_WORK
    if points or is_open_ended:
        size = len(mean_and_covariance(mean, cov, Order())[0])
        work = points * size or min(work, SCIPY_POINTS_PER_VARIABLE * size * size)
    return MultivariateNormal(mean, cov, seed=_seed_from(rng), max_work=work)


def _either(scipys: float | None, name: str, ours: float, default: float) -> float:
    if scipys is None:
        return ours
    if ours is not default:
        raise ValueError(f"give {name} or {name[:3]}_error, but not both")
    return number(scipys, name)


def cdf(x: ArrayLike, mean: ArrayLike | None = None, cov: ArrayLike = 1,
        allow_singular: bool = True, maxpts: float | None = None, abseps: float | None = None,
        releps: float | None = None, *, lower_limit: ArrayLike | None = None,
        abs_error: float = USUAL_ERROR, rel_error: float = 0, rng: Any = None) -> Any:
    """P(lower_limit <= X <= x), called as scipy.stats.multivariate_normal.cdf is.

    The last axis of x holds one point. The error is within the tolerance at least 99 times in 100.
    rel_error alone replaces the absolute tolerance; if both are given, either suffices. abseps and
    releps are SciPy's names for them. maxpts limits the sample points for each value. A singular
    matrix is taken whatever allow_singular says. rng is a seed or a NumPy generator.

    >>> cdf([[0, 0], [1, 1]], cov=[[1, 0.5], [0.5, 1]]).round(4)
    array([0.3333, 0.7452])
    """
    abs_error = _either(abseps, "abseps", abs_error, USUAL_ERROR)
    rel_error = _either(releps, "releps", rel_error or 0, 0)
    is_open_ended = abseps is not None and abs_error == 0 and rel_error == 0
    if is_open_ended:
        rel_error = SCIPY_RELATIVE_ERROR if releps is None else FINEST_RELATIVE_ERROR
    return _with_points(mean, cov, maxpts, rng, is_open_ended).cdf(
        x, lower_limit=lower_limit, abs_error=abs_error, rel_error=rel_error)


def logcdf(x: ArrayLike, mean: ArrayLike | None = None, cov: ArrayLike = 1,
           allow_singular: bool = True, maxpts: float | None = None, abseps: float | None = None,
           releps: float | None = None, *, lower_limit: ArrayLike | None = None,
           rel_error: float = USUAL_RELATIVE_ERROR, rng: Any = None) -> Any:
    """The logarithm of cdf, within about rel_error, also where cdf itself underflows.

    abseps, which is on the probability, can only tighten that.

    >>> print(f"{logcdf([-50, -50], cov=[[1, 0.5], [0.5, 1]]):.2f}")
    -1675.38
    """
    is_open_ended = abseps == 0 and releps == 0
    normal = _with_points(mean, cov, maxpts, rng, is_open_ended)
    rel_error = _either(releps, "releps", rel_error, USUAL_RELATIVE_ERROR)
    if releps == 0:
        rel_error = FINEST_RELATIVE_ERROR if is_open_ended else USUAL_RELATIVE_ERROR
    logs = normal.logcdf(x, lower_limit=lower_limit, rel_error=rel_error)
    largest = np.exp(np.max(logs, initial=-np.inf))
    if abseps is None or releps or not 0 < number(abseps, "abseps") < rel_error * largest:
        return logs
    return normal.logcdf(x, lower_limit=lower_limit, rel_error=abseps / largest)


def quantile(p: float, cov: ArrayLike, *, tails: str = "upper",
             abs_error: float = 1e-3) -> Quantile:
    """The c with P(every X <= c) = p, or with tails="both" P(every |X| <= c) = p.

    >>> round(quantile(0.95, [[1, 0.5], [0.5, 1]], tails="both"), 2)
    2.21
    """
    return MultivariateNormal(None, cov).quantile(p, tails=tails, abs_error=abs_error)
