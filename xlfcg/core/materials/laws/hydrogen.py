"""Ferritic steel in hydrogen gas: ASME Code Case 2938, with HELPR's term for the pressure.

    φ = √(fraction·(pressure/106)·exp(15.84·(pressure − 106)/(8.31446·kelvin)))
    da/dN = max(min(φ·3.5e-14·(1 + 0.4286R)/(1 − R)·ΔK^6.5, 1.5e-11·(1 + 2R)/(1 − R)·ΔK^3.66), 6.89e-12·ΔK³)

The last term is the rate in air, which is a floor and does not depend on R. There is no threshold.
"""

import math
from collections.abc import Callable, Mapping

import numpy as np

from ...domain import Limit, stress_ratio
from ...errors import require
from ...sources import Source, Work
from ...types import Array, Real
from ...units import shown
from ...working import Term
from .law import STRIATIONS, Constant, Law, LawForm, coefficient_term, power_term

_LOW, _HIGH, _AIR = 6.5, 3.66, 3.0  # the exponents of the three lines
_IN_AIR = 6.89e-12
_GAMMA_IN_AIR = 0.5  # Walker's exponent of ferritic steel, as the library has it


class Hydrogen(Law):
    def __init__(self, constants: Mapping[str, float], gamma_in_air: float = 1.0) -> None:
        """Set up the law.

        By default its floor, the rate in air, ignores R as the code does: γ is 1.
        """
        pressure, kelvin = constants["pressure"], constants.get("kelvin", 293.0)
        fugacity = pressure / 106 * math.exp(15.84 * (pressure - 106) / (8.31446 * kelvin))
        self._fugacity = constants.get("fraction", 1.0) * fugacity  # over that at 106 MPa
        self._constants, self._gamma_in_air = constants, gamma_in_air

    def _coefficients(self, r: Real) -> tuple[Real, Real, Real]:
        """Return those of the low line, the high line and the floor."""
        r = np.maximum(r, 0.0)
        return (
            self._fugacity**0.5 * 3.5e-14 * (1 + 0.4286 * r) / (1 - r),
            1.5e-11 * (1 + 2 * r) / (1 - r),
            _IN_AIR * (1 - r) ** (_AIR * (self._gamma_in_air - 1)),
        )

    def rate(self, dk: Real, r: Real) -> Real:
        low, high, air = self._coefficients(r)
        return np.maximum(np.minimum(low * dk**_LOW, high * dk**_HIGH), air * dk**_AIR)

    def terms(self, dk: float, r: float) -> list[Term]:
        low, high, air = self._coefficients(r)
        if air * dk**_AIR >= min(low * dk**_LOW, high * dk**_HIGH):
            floor = "The rate in air, which is the law's floor"
            return [coefficient_term("C", air, _AIR), power_term("ΔK^3", dk, _AIR, floor)]
        if high * dk**_HIGH < low * dk**_LOW:
            return [
                coefficient_term("C", 1.5e-11, _HIGH),
                Term("(1 + 2R)/(1 − R)", high / 1.5e-11, "effect of R", ""),
                power_term("ΔK^3.66", dk, _HIGH, "The upper line, which ignores the pressure"),
            ]
        root = self._fugacity**0.5
        fugacity = "fraction·(pressure/106)·exp(15.84·(pressure − 106)/(8.31446·kelvin)), in MPa"
        return [
            Term("f/f_ref", self._fugacity, "fugacity, over that at 106 MPa", fugacity, False),
            coefficient_term("C", 3.5e-14, _LOW),
            Term("φ", root, "effect of the pressure", "√(f/f_ref)"),
            Term("(1 + 0.4286R)/(1 − R)", low / 3.5e-14 / root, "effect of R", ""),
            power_term("ΔK^6.5", dk, _LOW, "The lower line"),
        ]

    @property
    def domain(self) -> tuple[Limit, ...]:
        in_air = Hydrogen(self._constants, _GAMMA_IN_AIR)
        return (
            Limit(
                "the rate over that in air",
                lambda at: self.rate(at.dk, at.r) / in_air.rate(at.dk, at.r),
                low=2 / 3,  # as the two curves for air differ by less at a low R
                says="The law's floor ignores R, so it is slower than the same steel in air",
                cure='Check the part with the material "ferritic-pearlitic" too.',
            ),
        )

    def require_pressure(self, peak: Array) -> None:
        own = self._constants["pressure"]
        require(
            0.9 * peak <= own * (1 + 1e-9),
            lambda i: (
                f"material: pressure is {shown(own, 'stress')}, but the pipe's peak is "
                f"{shown(peak[i], 'stress')}. Give that peak as the pressure, and the share of the "
                "gas that is hydrogen as fraction."
            ),
        )

    def of_levels(self, ranges: Array, r: Array) -> Callable[[Array, slice], Array]:
        # Each level's powers are found once, as a record of pressures is long.
        low, high, air = self._coefficients(r)
        low, high, air = low * ranges**_LOW, high * ranges**_HIGH, air * ranges**_AIR
        return lambda k, some: np.maximum(
            np.minimum(low[some] * k**_LOW, high[some] * k**_HIGH), air[some] * k**_AIR
        )

    @property
    def most_kinks(self) -> int:
        return 3

    def kinks(self, r: Array) -> Array:
        low, high, air = self._coefficients(r)
        pairs = (
            (high / low, _LOW - _HIGH),
            (air / low, _LOW - _AIR),
            (air / high, _HIGH - _AIR),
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
        name="hydrogen",
        equation="da/dN = max(min(φ·3.5e-14·(1 + 0.4286R)/(1 − R)·ΔK^6.5, 1.5e-11·(1 + 2R)/(1 − R)·ΔK^3.66), "
        "6.89e-12·ΔK³) in m/cycle and MPa√m, for R ≥ 0; φ is the root of the gas's fugacity over that at 106 MPa",
        required=(Constant("pressure", "stress", "highest pressure of the gas", 1e-6, 106),),
        build=Hydrogen,
        k_power=lambda c: 0.0,
        optional=(
            Constant("fraction", "number", "share of the gas that is hydrogen, default 1", 1e-9, 1),
            Constant("kelvin", "number", "temperature of the gas in kelvin, default 293", 230, 330),
        ),
        example="pressure=10 MPa",
        domain=(stress_ratio(low=-1e-9), STRIATIONS),
        sources=(
            Source(
                Work("ASME Code Case 2938"),
                "the curve for ferritic steel, with the pressure term of Sandia's HELPR",
                "the program HELPR",
                "three lives of HELPR's verification set, to about 1 %",
            ),
        ),
    ),
)
