"""Least squares of log10 of the rate, for any law, with standard errors and what to doubt."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from ..errors import InputError, RangeError
from ..materials.assembly import constants_of
from ..materials.laws import Law, LawForm
from ..materials.laws.law import Fitting, RatePoints
from ..types import Array
from ..units import shown

POOR_SCATTER = 0.3  # of log10 of the rate, which is a factor of 2
_UNDETERMINED = 0.25  # standard error, over the constant or over 1, whichever is greater
_SOFTENED = 0.01  # share of ΔK, within which of an asymptote the law is continued as a line
_LARGEST = 1e4  # of any constant that has no bound of its own


class LawFit(NamedTuple):
    constants: dict[str, float]
    errors: dict[str, float]  # of the free constants; for the coefficient, of its log10
    scatter: float  # the standard deviation of log10 of the rate, allowing for the free constants
    doubts: list[str]


def _log_rates(law: Law, dk: Array, r: Array) -> Array:
    """Return log10 of the law's rates. Scattered points lie past its asymptotes, so there it goes on straight."""
    threshold = law.threshold(r)
    high = (1 - r) * law.toughness * (1 - _SOFTENED)
    low = 0.0 if threshold is None else threshold * (1 + _SOFTENED)
    inside = np.minimum(np.maximum(dk, low), high)
    logs = np.log10(law.rate(inside, r))
    if (is_past := inside != dk).any():
        slopes = (
            np.log10(law.rate(inside[is_past] * (1 + 1e-6), r[is_past])) - logs[is_past]
        ) / 1e-6
        logs[is_past] += slopes * np.log(dk / inside)[is_past]
    return np.maximum(np.fmin(logs, 30.0), -60.0)


class _Problem:
    """The free constants as one vector, in which the coefficient is its log10."""

    def __init__(
        self, form: LawForm, points: RatePoints, held: Mapping[str, float], free: Sequence[str]
    ) -> None:
        self.form, self.points, self.held, self.free = form, points, held, free
        self._measured = np.log10(points.rate)
        self.is_log = np.array([name == form.coefficient.name for name in free])
        known = constants_of(form)
        self.low = np.where(self.is_log, -200.0, [known[name].low for name in free])
        self.high = np.where(self.is_log, 50.0, [min(known[name].high, _LARGEST) for name in free])

    def constants(self, x: Array) -> dict[str, float]:
        values = np.where(self.is_log, 10.0 ** (x * self.is_log), x).tolist()
        return {**self.held, **dict(zip(self.free, values, strict=True))}

    def vector(self, constants: Mapping[str, float]) -> Array:
        values = np.array([constants[name] for name in self.free])
        return np.where(self.is_log, np.log10(abs(values)), values)

    def residuals(self, x: Array) -> Array:
        dk, _, r = self.points
        law = self.form.build(self.constants(x))
        return _log_rates(law, dk, 0 * dk if r is None else r) - self._measured

    def jacobian(self, x: Array) -> Array:
        """Return the residuals' slopes by central differences. That of the coefficient's log is 1."""
        slopes = np.ones((self._measured.size, x.size))
        for i in np.flatnonzero(~self.is_log):
            step = np.eye(x.size)[i] * 6e-6 * max(abs(x[i]), 1.0)
            above, below = np.minimum(x + step, self.high), np.maximum(x - step, self.low)
            slopes[:, i] = (self.residuals(above) - self.residuals(below)) / (above - below)[i]
        return slopes


def _fitting_of(form: LawForm, points: RatePoints) -> Fitting:
    if form.fitting:
        return form.fitting(points)
    example = dict(pair.split("=") for pair in form.example.split("; "))
    return Fitting({x.name: (float(example[x.name].split()[0]),) for x in form.required[1:]})


def fit_law(
    form: LawForm, points: RatePoints, given: Mapping[str, float], spare_points: int = 1
) -> LawFit:
    """Return the constants that fit the points best. Those that are given are held."""
    from scipy.optimize import least_squares

    points.require_possible("data")
    plan = _fitting_of(form, points)
    starts = {form.coefficient.name: (1e-10,), **plan.starts}
    starts = {name: values for name, values in starts.items() if name not in given}
    _require_enough(form, points, plan, given, list(starts), spare_points)
    problem, found = _Problem(form, points, {**plan.held, **given}, list(starts)), []
    for values in product(*starts.values()):
        x = problem.vector(dict(zip(starts, values, strict=True))).clip(problem.low, problem.high)
        x[problem.is_log] -= np.median(problem.residuals(x))
        bounds, tolerances = (
            (problem.low, problem.high),
            dict.fromkeys(("ftol", "xtol", "gtol"), 1e-12),
        )
        found.append(
            least_squares(
                problem.residuals,
                x,
                bounds=bounds,
                x_scale="jac",
                jac=problem.jacobian,
                max_nfev=120,
                **tolerances,
            )
        )
    best = min(found, key=lambda result: result.cost)
    # The sum of squares is flat to rounding within 1e-8 of its least, but its slope is not.
    step = np.linalg.lstsq(best.jac, best.fun, rcond=1e-12)[0]
    x = (best.x - step).clip(problem.low, problem.high) if abs(step).max() < 1e-5 else best.x
    return _judged(form, points, problem.constants(x), list(starts))


def _require_enough(
    form: LawForm,
    points: RatePoints,
    plan: Fitting,
    given: Mapping[str, float],
    free: list[str],
    spare_points: int,
) -> None:
    """Refuse data with too few points, ranges or stress ratios to determine the free constants."""
    if not free:
        raise InputError("law: every constant is given, so there is nothing to fit. Leave one out.")
    if points.dk.size < len(free) + spare_points:
        raise RangeError(
            f"data has {points.dk.size} points to use, but fitting {', '.join(free)} takes "
            f"{len(free) + spare_points} or more. Add points, widen the window, or give some constants."
        )
    if np.ptp(np.log(points.dk)) < 1e-9:
        raise RangeError(
            "data has one ΔK only, but a fit needs two or more. Add points at another."
        )
    first = {
        form.coefficient.name: 1.0,
        **{name: x[0] for name, x in plan.starts.items()},
        **plan.held,
        **given,
    }
    if points.r is None and not form.build(first).ignores_ratio:
        raise InputError(
            f'data has no column R, but {form.name} depends on it. Add one, or "; R=…" to the law.'
        )
    tensile = np.zeros(0) if points.r is None else points.r[points.r >= 0]
    for name in set(plan.need_ratios) & set(free):
        if not tensile.size or np.ptp(tensile) < 0.05:
            raise RangeError(
                f"data has one R only, among those of 0 or more, but {name} needs two. Add a test "
                f"at another R, give {name}, or fit paris for this R alone."
            )


def _judged(
    form: LawForm, points: RatePoints, constants: Mapping[str, float], free: Sequence[str]
) -> LawFit:
    """Return fitted constants with their scatter, their standard errors and their doubts."""
    from scipy.optimize import approx_fprime

    problem, spare = _Problem(form, points, constants, free), points.dk.size - len(free)
    if spare < 1:  # the law passes through every point
        return LawFit(dict(constants), {}, 0.0, [])
    x = problem.vector(constants)
    scatter = float((problem.residuals(x) ** 2).sum() / spare) ** 0.5
    jacobian = approx_fprime(x, problem.residuals, 1e-7 * np.maximum(abs(x), 1)).reshape(-1, x.size)
    scales = np.maximum(np.linalg.norm(jacobian, axis=0), 1e-30)
    _, singular, axes = np.linalg.svd(jacobian / scales, full_matrices=False)
    # Exact data would hide two constants that cannot be told apart, so they count as scattered a little.
    spreads = np.linalg.norm(axes / np.maximum(singular, 1e-12)[:, None], axis=0) / scales
    errors = dict(zip(free, np.minimum(scatter * spreads, 1e30).tolist(), strict=True))
    doubts = [*_of_constants(problem, x, max(scatter, 1e-4) * spreads), *of_scatter(scatter)]
    return LawFit(dict(constants), errors, scatter, doubts)


def of_scatter(scatter: float) -> Iterator[str]:
    if scatter > POOR_SCATTER:
        yield (
            f"is poor: the rates scatter about it by a factor of {10**scatter:.2g}. Try another law "
            "or a narrower window, or reduce the record with a longer step."
        )


def _of_constants(problem: _Problem, x: Array, errors: Array) -> Iterator[str]:
    known = constants_of(problem.form)
    for i in np.flatnonzero(~problem.is_log).tolist():
        name, scale = problem.free[i], max(abs(x[i]), 1.0)
        value, error = (shown(number, known[name].dimension, 3) for number in (x[i], errors[i]))
        if min(x[i] - problem.low[i], problem.high[i] - x[i]) < 1e-4 * scale:
            yield f"ends with {name} on its bound, at {value}. Give {name}, or try another law."
        elif errors[i] > _UNDETERMINED * scale:
            yield (
                f"does not determine {name}: it is {value}, with a standard error of {error}. Give "
                f"{name}, or add points over a wider range."
            )
