"""The user's own geometry factor: a constant, or a table from a handbook or finite elements."""

from collections.abc import Callable, Mapping
from functools import lru_cache

import numpy as np

from .. import limits
from ..domain import Limit, relative_size
from ..errors import RangeError
from ..types import Array, Formula, Real
from .body import Body
from .collapse import Collapse
from .entry import Dimensions, Entry, Key
from .factor import Factor
from .through_cracks import ThroughCrack
from .wrappers import Wrapper

CONSTANT_F = "constant F"
_NO_SECTION = Limit(
    "the yield strength",
    lambda at: at.sigma_o,
    high=0.0,
    is_a_range=False,
    says="A table of F or K has no section, so yield of the cracked section is not checked",
    cure="Give a_f from FCG_AYIELD, or put the table under a named geometry as beta.",
)
_NEVER_YIELDS = Collapse(lambda alpha: 1e12 + 0 * alpha, lambda ratio: np.inf + 0 * ratio, False)


class OwnFactor(ThroughCrack):
    """A crack whose F the user gives. With a `unit`, α is a in that unit; and else it is a/b."""

    cure_past_range = "Extend those data to go further."

    def __init__(self, given: Dimensions, factor: Factor, unit: float | None) -> None:
        self.given, self.factor, self._unit = given, factor, unit
        self.has_a_section = self.name == CONSTANT_F
        self.has_pasted_data = not self.has_a_section

    @property
    def length(self) -> float:
        return self._unit or self.given["b" if "b" in self.given else list(self.entry.keys)[-1]]


def _own(name: str, factor: Factor, unit: float, domain: tuple[Limit, ...] = ()) -> Body:
    entry = Entry(
        name=name,
        summary="",
        keys={},
        build=lambda given: OwnFactor(given, factor, unit),
        domain=domain,
        sources=(),
        alpha="",
    )
    return entry.body({})


@lru_cache(maxsize=256)
def constant_factor(f: float) -> Body:
    """Return a body with no width, in which K = F·S·√(πa) with a constant F."""
    if not 1e-6 <= f <= 1e6:
        raise RangeError(
            f"geometry: a constant F is {f:g}, but must be from 1e-6 to 1e6. Most are near 1."
        )
    return _own(CONSTANT_F, Factor(lambda alpha: f + 0 * alpha, high=np.inf), 1.0)


def function_factor(f_of_size: Callable[[float], float], size_unit: float) -> Body:
    """Return a body whose F is the caller's function of a, which is in units of that size.

    The body ends at the first size, from 1 µm to 10 m, where the function fails or is not over 0.
    """

    def one(a: float) -> float:
        try:
            value = f_of_size(a)
            return float(value) if np.isrealobj(value) else np.nan
        except (ArithmeticError, ValueError):
            return np.nan

    f = np.vectorize(one, otypes=[float])
    sizes = np.geomspace(1e-6, 10, 400) / size_unit
    values = f(sizes)
    is_sound = (values >= 1e-6) & (values <= 1e6)
    first = int(is_sound.argmax())
    count = int(np.append(is_sound[first:], False).argmin())
    if count < 2:
        raise RangeError("geometry: the function must take a crack size, and give an F over 0.")
    low, high = sizes[first] if first else 0.0, sizes[first + count - 1]
    if first + count < sizes.size:
        beyond = sizes[first + count]
        for _ in range(40):
            middle = (high + beyond) / 2
            high, beyond = (middle, beyond) if 1e-6 <= one(middle) <= 1e6 else (high, middle)
    factor = Factor(lambda a: f(np.maximum(a, sizes[0] * 1e-3))[()], low, high, high_included=True)
    return _own("the function F", factor, size_unit, (_NO_SECTION,))


def interpolated(x: Array, f: Array, what: str = "F") -> Factor:
    """Return the factor through a table's points: a line for two, a parabola for three, or a monotone cubic."""
    if not 2 <= x.size <= limits.TABLE_ROWS:
        raise RangeError(
            f"geometry: a table of {what} has {x.size} rows, but needs 2 to {limits.TABLE_ROWS:,}."
        )
    if x.min() < 0 or not 1e-12 < x.max() < 1e12 or not 1e-6 <= f.min() <= f.max() <= 1e6:
        raise RangeError(
            f"geometry: a table needs crack sizes from 0 to 1e12, and {what} from 1e-6 to 1e6. "
            f"Check that {what} is its second column."
        )
    rising = np.sort(x)
    repeated = np.diff(rising) <= 1e-12 * rising[-1]
    if repeated.any():
        raise RangeError(
            f"geometry: the table has two rows at {rising[repeated.argmax()]:g}. Keep one."
        )
    knots = tuple(rising[1:-1].tolist())
    factor = Factor(_through(x, f), rising[0], rising[-1], high_included=True, knots=knots)
    if x.size == 3 and factor.closes:
        raise RangeError(
            f"geometry: the parabola through the table's three points falls under {what} = 0. "
            "Add a fourth point."
        )
    return factor


def _through(x: Array, y: Array) -> Formula:
    from scipy.interpolate import CubicSpline, PchipInterpolator

    order = x.argsort()
    return (CubicSpline if x.size <= 3 else PchipInterpolator)(x[order], y[order])


def tabulated_factor(
    x: Array,
    f: Array,
    x_unit: float | None,
    given: Mapping[str, float],
    k_res: Array | None,
    divisor: str = "b",
) -> Body:
    """Return a geometry from a table of F against x.

    x is the crack size in units of `x_unit` or, where that is None, α = a/b.
    """
    factor = interpolated(x, f)
    entry = Entry(
        name="the table of F",
        summary="",
        keys=dict.fromkeys(
            ("b", divisor), Key("a row above the header, which turns the ratio into a")
        ),
        build=lambda given: OwnFactor(given, factor, x_unit),
        domain=(relative_size("the table's first column", factor.low, factor.high), _NO_SECTION),
        sources=(),
        alpha="" if x_unit else f"a/{divisor}",
    )
    body = entry.body(given)
    return (
        TabulatedResidual(body, _through(x, k_res)) if k_res is not None and k_res.any() else body
    )


class TabulatedResidual(Wrapper):
    """A table of F with a column of K_res."""

    has_k_res = True
    residual_as_load = None

    def __init__(self, inner: Body, k_res: Formula) -> None:
        super().__init__(inner)
        self._of_alpha = k_res

    def around(self, inner: Body) -> Body:
        return TabulatedResidual(inner, self._of_alpha)

    def without_residual_stress(self) -> Body:
        return self.inner.without_residual_stress()

    def under_residual_stress(self, a: Real) -> Real:
        return self.inner.k_res(a) + self._of_alpha(a / self.length)

    def residual_tips(self, a: Real, c: Real = None) -> tuple[Real, ...]:
        return (self.under_residual_stress(a),)


def from_intensities(a: Array, k: Array) -> tuple[Array, Array]:
    """Return which rows have a crack, and the F of those rows, from their K under unit stress."""
    has_crack = a > 0
    if k[~has_crack].any():
        raise RangeError("geometry: the table has a K where a is 0 or less. Check its first row.")
    if not has_crack.any():
        raise RangeError("geometry: the table of K has no row with a crack. Check its range.")
    return has_crack, k[has_crack] / (np.pi * a[has_crack]) ** 0.5


class UnderAForce(Wrapper):
    """A table of K that is loaded by a force or moment. Its S only stands for that load."""

    collapse = _NEVER_YIELDS

    def __init__(self, inner: Body, load: str, load_per_stress: float) -> None:
        if inner.given.get("residual"):
            raise RangeError(
                "geometry: a table of K under a force takes no residual stress. Add K_res."
            )
        super().__init__(inner)
        self.load = self.s_stands_for = load
        self.load_per_stress = load_per_stress

    def around(self, inner: Body) -> Body:
        return UnderAForce(inner, self.load, self.load_per_stress)
