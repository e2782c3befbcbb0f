"""Ferritic steel in hydrogen gas: ASME Code Case 2938, with HELPR's term for the pressure.

    φ = √(fraction·(pressure/106)·exp(15.84·(pressure − 106)/(8.31446·kelvin)))
    da/dN = max(min(φ·3.5e-14·(1 + 0.4286R)/(1 − R)·ΔK^6.5, 1.5e-11·(1 + 2R)/(1 − R)·ΔK^3.66), 6.89e-12·ΔK³)

The last term is the rate in air, which is a floor. There is no threshold.
"""

import math
from collections.abc import Callable, Mapping

import numpy as np

from ...errors import require
from ...types import Array, Real
from .law import Constant, Law, LawForm

_LOW, _HIGH, _AIR = 6.5, 3.66, 3.0  # the exponents of the three lines
_IN_AIR = 6.89e-12


class Hydrogen(Law):
    def __init__(self, constants: Mapping[str, float]) -> None:
        pressure, kelvin = constants["pressure"], constants.get("kelvin", 293.0)
        fugacity = pressure / 106 * math.exp(15.84 * (pressure - 106) / (8.31446 * kelvin))
        self._phi = (constants.get("fraction", 1.0) * fugacity) ** 0.5

    def _coefficients(self, r: Real) -> tuple[Real, Real]:
        r = np.maximum(r, 0.0)
        return self._phi * 3.5e-14 * (1 + 0.4286 * r) / (1 - r), 1.5e-11 * (1 + 2 * r) / (1 - r)

    def rate(self, dk: Real, r: Real) -> Real:
        low, high = self._coefficients(r)
        return np.maximum(np.minimum(low * dk**_LOW, high * dk**_HIGH), _IN_AIR * dk**_AIR)

    def of_levels(self, ranges: Array, r: Array) -> Callable[[Array, slice], Array]:
        # Each level's powers are found once, as a record of pressures is long.
        low, high = self._coefficients(r)
        low, high, air = low * ranges**_LOW, high * ranges**_HIGH, _IN_AIR * ranges**_AIR
        return lambda k, some: np.maximum(
            np.minimum(low[some] * k**_LOW, high[some] * k**_HIGH), air[some] * k**_AIR
        )

    @property
    def most_kinks(self) -> int:
        return 3

    def kinks(self, r: Array) -> Array:
        low, high = self._coefficients(r)
        pairs = (
            (high / low, _LOW - _HIGH),
            (_IN_AIR / low, _LOW - _AIR),
            (_IN_AIR / high, _HIGH - _AIR),
        )
        return np.column_stack([ratio ** (1 / power) for ratio, power in pairs])

    def require_ratio(self, r: Array, used: Array) -> None:
        require(
            ~used | (r >= -1e-12),
            lambda i: (
                f"R is {r[i]:.4g}, but the hydrogen law holds for R of 0 or more. Raise the minimum."
            ),
        )


FORMS = (
    LawForm(
        "hydrogen",
        "da/dN = max(min(φ·3.5e-14·(1 + 0.4286R)/(1 − R)·ΔK^6.5, 1.5e-11·(1 + 2R)/(1 − R)·ΔK^3.66), "
        "6.89e-12·ΔK³) in m/cycle and MPa√m, for R ≥ 0; φ is the root of the gas's fugacity over that at 106 MPa",
        (Constant("pressure", "stress", "highest pressure of the gas", 1e-6, 106),),
        Hydrogen,
        lambda c: 0.0,
        (
            Constant("fraction", "number", "share of the gas that is hydrogen, default 1", 1e-9, 1),
            Constant("kelvin", "number", "temperature of the gas in kelvin, default 293", 230, 330),
        ),
        source="ASME Code Case 2938, for ferritic steel, with the pressure term of Sandia's HELPR",
    ),
)
