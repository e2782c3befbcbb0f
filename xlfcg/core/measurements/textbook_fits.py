"""The fits that textbooks draw as straight lines in logs. Source: Dowling, Mechanical Behavior of Materials."""

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..errors import RangeError, require
from ..materials.laws import FORMS, LawForm
from ..materials.laws.law import Fitting, RatePoints
from ..materials.laws.power import Walker
from ..materials.material import require_ratio
from ..types import Array
from ..units import shown
from .law_fit import fit_law

_NO_UPTURN = 30.0  # Kc over the highest K_max


class Line(NamedTuple):
    constants: dict[str, float]
    r2: float
    doubts: list[str]


def _form(name: str) -> LawForm:
    form = next(form for form in FORMS if form.name == name)
    if name != "walker":
        return form
    # One γ serves every R, so that the law is one plane in logs.
    return replace(
        form,
        build=lambda c: Walker(c["C0"], c["m"], c["gamma"], c["gamma"]),
        fitting=lambda points: Fitting({"m": (3.0,), "gamma": (0.5,)}),
    )


def fit_line(name: str, points: RatePoints, held: Mapping[str, float]) -> Line:
    """Fit the law of that name. It may pass through every point, as a fit by hand does."""
    dk, rate, r = points
    require(
        np.minimum(dk, rate) > 0,
        lambda i: f"{'dK' if dk[i] <= 0 else 'dadN'} must be over 0. Remove that point.",
    )
    require_ratio(r := 0 * dk if r is None else r)
    k_max, kc = dk / (1 - r), held.get("Kc", np.inf)
    require(
        k_max < kc,
        lambda i: (
            f"K_max is {shown(k_max[i], 'intensity')}, but must be under Kc, "
            f"{shown(kc, 'intensity')}. Raise Kc, or leave it out to have it fitted."
        ),
    )
    if name == "walker":
        _require_two_effects(np.log(dk), np.log(1 - r))
    form = _form(name)
    fit = fit_law(form, points, held, spare_points=0)
    constants = {x.name: fit.constants[x.name] for x in form.required}
    if not 0.011 < constants[form.required[1].name] < 99.9:
        raise RangeError(
            "The fitted exponent is not from 0.01 to 100, as a growth law's is. Check that the rates "
            "rise with K, and the order of the columns."
        )
    ordinate = np.log(rate)
    if name == "forman":
        if not held and not 1 < constants["Kc"] / k_max.max() < _NO_UPTURN:
            raise RangeError("The rates show no upturn from which to find Kc. Give Kc.")
        ordinate += np.log((1 - r) * (constants["Kc"] - k_max))
    if name == "walker" and r.min() < 0:
        constants["gamma_neg"] = constants["gamma"]
    residuals = np.log(form.build(constants).rate(dk, r) / rate)
    return Line(constants, _r_squared(ordinate, residuals), fit.doubts)


def fit_threshold(threshold: Array, r: Array) -> Line:
    """Fit the threshold against R. The slope of log ΔK_th on log(1 − R) is 1 − gamma_th."""
    require_ratio(r)
    require(
        r >= 0,
        lambda i: f"R is {r[i]:g}, but under 0 the threshold is a K_max. Remove that point.",
    )
    require(threshold > 0, lambda i: "dK_th must be over 0 for a fit in logs. Remove that point.")
    x, y = np.log(1 - r), np.log(threshold)
    _require_two_ratios(x)
    slope, at_zero = np.polyfit(x, y, 1)
    constants = {"dK_th": float(np.exp(at_zero)), "gamma_th": float(1 - slope)}
    return Line(constants, _r_squared(y, y - at_zero - slope * x), [])


def _r_squared(ordinate: Array, residuals: Array) -> float:
    return float(1 - (residuals**2).mean() / ordinate.var()) if ordinate.var() > 1e-24 else 1.0


def _require_two_ratios(log_ratio: Array) -> None:
    if np.ptp(log_ratio) < 1e-9:
        raise RangeError(
            "R has one value only, but the fit needs two or more. Add tests at another R, or fit a "
            "law for this R alone."
        )


def _require_two_effects(log_dk: Array, log_ratio: Array) -> None:
    _require_two_ratios(log_ratio)
    if log_dk.size > 2 and abs(np.corrcoef(log_dk, log_ratio)[0, 1]) > 1 - 1e-12:
        raise RangeError(
            "dK and R move together, as in a test at constant K_max, so their effects cannot be "
            "told apart. Add a point at another dK for one of the ratios."
        )
