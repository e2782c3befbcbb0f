"""A body under a profile of stress, of residual stress, or of both. It keeps its section and its front.

A part-through crack has Shen and Glinka's weight functions. Their constants come from the body's own
F in tension and in bending, so those two come back exactly.
"""

from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..cache import cached
from ..errors import InputError, RangeError
from ..sources import OURS, UNRECORDED, Source, Work
from ..types import Array, Formula, Real
from . import weight_functions
from .body import LENGTH, Body
from .collapse import Collapse, from_stress
from .ellipses import Ends
from .factor import Factor
from .holes import HOLE_CRACK, hole_share
from .multipliers import Magnified
from .wrappers import Wrapper, least_residual

_PART_THROUGH = ("surface-crack", "corner-crack", "pipe-axial", "pipe-girth")
_SOURCES = (
    Source(
        OURS, "a weight function", "our solution by dislocations", "each body's own F, to 1.2 %"
    ),
    Source(
        Work("Shen and Glinka", year="1991"),
        "the weight functions",
        UNRECORDED,
        "Chapuliot's tables, to 8 %",
    ),
)
_WEIGHTED = "F is the integral of the stress profile, times the crack's weight function"
_ROWS = 241
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(4)
_PANELS = (
    1 - np.cos(np.linspace(0, np.pi, 161))
) / 2  # of s, closest at the tip and at the surface


class Profile(NamedTuple):
    x: Array
    stress: Array | None  # over S. With none, the body keeps its own F
    residual: Array | None


def with_profile(body: Body, profile: Profile) -> Body:
    """Return the body under the profile."""
    given = body.given
    if profile.stress is not None and given.besides_tension:
        raise InputError(
            f"geometry: the column stress is the whole load. Remove {' and '.join(given.besides_tension)}."
        )
    weight_functions.require_central(body)
    if body.name in _PART_THROUGH:
        return body.wrapped(lambda shaped: PartThroughProfile(shaped, profile))
    if body.name not in (*weight_functions.BODIES, "hole-corner-crack"):
        names = ", ".join((*weight_functions.BODIES, *_PART_THROUGH, "hole-corner-crack"))
        raise InputError(f"geometry: {body.name} takes no stress profile. These do: {names}.")
    is_solved = {"e", "a_next"} & given.keys() or given.get("form") == "solved"
    if body.name == "hole-corner-crack" or is_solved:
        if profile.stress is not None:
            raise InputError(
                f"geometry: this {body.name} takes a profile of residual stress only. Remove the column stress."
            )
        return body.wrapped(lambda shaped: ColdWorkedHole(shaped, profile))
    return ThroughProfile(weight_functions.as_weighted(body), profile)


class Profiled(Wrapper):
    """What every body under a profile shares. A kind gives the K_res of the profile itself."""

    source: Source
    has_pasted_data = True

    def __init__(self, inner: Body, profile: Profile) -> None:
        super().__init__(inner)
        self.profile = profile
        self.has_k_res = inner.has_k_res or profile.residual is not None
        is_like_the_load = profile.residual is None and (
            profile.stress is None or not inner.has_k_res
        )
        self.residual_as_load = inner.residual_as_load if is_like_the_load else None
        self.sources = (*inner.sources, self.source)

    def own_residual_tips(self, a: Real, c: Real) -> tuple[Real, ...]:
        raise NotImplementedError

    def around(self, inner: Body) -> Body:
        return type(self)(inner, self.profile)

    @cached_property
    def range_factor(self) -> Factor:
        return self.factor

    def without_residual_stress(self) -> Body:
        plain = self.inner.without_residual_stress()
        return (
            plain
            if self.profile.stress is None
            else type(self)(plain, self.profile._replace(residual=None))
        )

    def relaxed(self, lowest: float, sigma_o: float) -> Body:
        x, stress, residual = self.profile
        inner = self.inner.relaxed(lowest, sigma_o)
        if residual is not None:
            if stress is None and self.name.startswith("hole"):
                near = 1 / (1 + 2 * x / self.given["d"])
                stress = 1 + near**2 / 2 + 3 * near**4 / 2  # Kirsch's, beside a hole
            least = least_residual(min(lowest, 0.0) * (1.0 if stress is None else stress), sigma_o)
            if (residual < least).any():
                return type(self)(
                    inner, self.profile._replace(residual=np.maximum(residual, least))
                )
        return self if inner is self.inner else self.around(inner)

    def residual_tips(self, a: Real, c: Real = None) -> tuple[Real, ...]:
        uniform = self.inner.residual_tips(a, c)
        if self.profile.residual is None:
            return uniform
        return tuple(map(sum, zip(self.own_residual_tips(a, c), uniform, strict=False)))

    def under_residual_stress(self, a: Real) -> Real:
        return self.residual_tips(a)[self.given.get("phi", 90) == 0]

    def components(self, a: Real, c: Real = None) -> Array:
        found = self.inner.components(a, c)
        if self.profile.stress is not None:
            found[..., 0] = self.tips(a, c)
        return found


def _resultants(x: Array, stress: Array, span: float) -> tuple[float, float]:
    """Return the membrane and bending stress over S that have the profile's force and moment.

    They are taken from x = 0 to the span. Past its last row, the profile keeps its last value.
    """
    from scipy.interpolate import PchipInterpolator

    order, end = x.argsort(), min(float(x.max()), span)
    profile = PchipInterpolator(x[order], stress[order])
    first, second = (float(profile.antiderivative(times)(end)) for times in (1, 2))
    last = float(profile(end))
    force = first + last * (span - end)
    moment = end * first - second + last * (span**2 - end**2) / 2  # about x = 0
    return force / span, 6 * (force * span / 2 - moment) / span**2


def _collapse(body: Body, x: Array, stress: Array) -> Collapse:
    """Return the yield of a through crack's section under the profile's force and moment."""
    if body.name == "hole-crack":
        if not (hole := hole_share(body.given)):
            return body.collapse.scaled(max(abs(stress[x.argmax()]), 1e-9))
        membrane = _resultants(x, stress, body.length * (1 / hole - 1))[0]
        return body.collapse.scaled(max(abs(membrane) * (1 - hole), 1e-9))
    membrane, bending = (max(abs(part), 1e-12) for part in _resultants(x, stress, body.length))
    if body.name == "center-crack":  # whose two halves balance each other's moment
        return body.collapse.scaled(membrane)

    def at_yield(alpha: Real) -> Real:
        """Solve (N/N_o)² + M/M_o = 1 for the ligament."""
        moment, ligament = 4 * (bending / 6 + membrane * alpha / 2), 1 - alpha
        return 2 * ligament**2 / (moment + (moment**2 + (2 * membrane * ligament) ** 2) ** 0.5)

    return from_stress(at_yield, 1.0)


class ThroughProfile(Profiled):
    source = _SOURCES[0]

    def __init__(self, inner: Body, profile: Profile) -> None:
        from scipy.interpolate import PchipInterpolator

        super().__init__(inner, profile)
        x, stress, residual = profile
        found = weight_functions.profile(
            inner.without_residual_stress(), x, stress, residual, _ROWS
        )
        alpha = found.a / inner.length
        whole = (
            inner.factor
            if stress is None
            else Factor(PchipInterpolator(alpha, found.factor), equation=_WEIGHTED)
        )
        knots = tuple(alpha[1:-1].tolist())
        self.factor = self.peak_factor = replace(
            whole, high=alpha[-1], high_included=True, knots=knots
        )
        self.collapse = inner.collapse if stress is None else _collapse(inner, x, stress)
        # K_res rises as √a from 0, so it is its factor that is interpolated.
        self._least_alpha = alpha[1]
        self._mean = PchipInterpolator(alpha[1:], found.k_res[1:] / alpha[1:] ** 0.5)

    def own_residual_tips(self, a: Real, c: Real) -> tuple[Real, ...]:
        alpha = a / self.length
        return (self._mean(np.maximum(alpha, self._least_alpha)) * alpha**0.5,)


def _weighted(body: Body, x: Array, values: Array, top: float) -> Ends:
    """Return F at both ends of a part-through crack under a profile, for depths up to a/t = top.

    Each weight function is a cubic in s, where x = a(1 − s²) for the deepest point and x = a·s² for
    the surface. So F is a sum of four moments of the stress, i0 to i3 or j0 to j3, with Shen and
    Glinka's constants M and N. Those follow from the body's F under a uniform and a linear stress.
    """
    from scipy.interpolate import CubicSpline, PchipInterpolator

    half = np.diff(_PANELS)[:, None] / 2
    s, weights = (_PANELS[:-1, None] + half * (1 + _NODES)).ravel(), (half * _WEIGHTS).ravel()
    powers, order = weights[:, None] * s[:, None] ** np.arange(4), x.argsort()
    sigma = PchipInterpolator(x[order] / body.length, values[order])
    logs = np.linspace(np.log(1e-7 * top), np.log(top), 900)
    depths = np.exp(logs)[:, None]
    # They depend on the depth alone, so a free shape looks them up.
    moments = CubicSpline(
        logs, np.hstack([sigma(depths * (1 - s**2)) @ powers, sigma(depths * s**2) @ powers])
    )
    tension, bending = body.ends_under_membrane_and_bending()  # type: ignore[attr-defined]

    def ends(alpha: Real, aspect: Real) -> tuple[Real, Real]:
        alpha = np.maximum(alpha, 1e-7 * top)
        i0, i1, i2, i3, j0, j1, j2, j3 = np.moveaxis(moments(np.log(alpha)), -1, 0)
        # G0 and G1, each times k.
        (g0, h0), bent = (
            np.pi * np.array(tension(alpha, aspect)),
            np.pi * np.array(bending(alpha, aspect)),
        )
        g1, h1 = (g0 - bent[0]) / (2 * alpha), (h0 - bent[1]) / (2 * alpha)
        m1, m3 = 2**0.5 * (3 * g1 - g0) - 4.8, 18**0.5 * (g0 - 2 * g1) + 1.6
        n1, n2, n3 = 3 * (2 * h0 - 5 * h1) - 8, 15 * (3 * h1 - h0) + 15, 3 * (3 * h0 - 10 * h1) - 8
        deepest = 8**0.5 / np.pi * (i0 + m1 * i1 + 3 * i2 + m3 * i3)
        return deepest, 4 / np.pi * (j0 + n1 * j1 + n2 * j2 + n3 * j3)

    return ends


class PartThroughProfile(Profiled):
    source = _SOURCES[1]

    def __init__(self, inner: Body, profile: Profile) -> None:
        super().__init__(inner, profile)
        (x, stress, residual), given, front, t = profile, inner.given, inner.front, inner.length
        weight_functions.require_positions(x)
        if not (front and front.ends):
            raise InputError(
                "geometry: in a pipe, a stress profile needs aspect or 2c, and no form=anderson."
            )
        if "weld" in given or given.get("phi", 90) not in (0, 90):
            raise InputError(
                "geometry: with a stress profile, phi is 0 or 90, and a weld's own stress goes in the profile."
            )
        self._top = top = 1.0 if x.max() >= t * (1 - 1e-9) else float(x.max() / t)
        if top < 1 and inner.sizes_are == LENGTH:
            raise RangeError(
                "geometry: with through=yes, x must run through the whole wall. Add rows."
            )
        # An axial crack's S is the pressure, which also acts on the faces of a crack on the inside.
        is_pressure = inner.s_stands_for == "pressure"
        self._nominal = inner.collapse.stress(0.0) ** -1 if is_pressure else 1.0
        on_the_faces = float(is_pressure and given.get("side") != "outside")
        ends = front.ends if stress is None else _weighted(inner, x, stress + on_the_faces, top)
        if stress is not None and not stress[x <= t * (1 + 1e-9)].max() > 0:
            raise RangeError(
                "geometry: stress must be over 0 somewhere, or S does not open the crack."
            )
        # As with a share of bending, the section is taken to carry both parts as tension.
        self._carried = carried = (
            1.0
            if stress is None
            else max(sum(map(abs, _resultants(x, stress, t))) / self._nominal, 1e-9)
        )
        point, aspect, own = int(given.get("phi", 90) == 0), front.aspect, inner.factor
        high, is_included = min(top, own.high), own.high_included or top < own.high
        weighted = Factor(lambda alpha: ends(alpha, aspect)[point], equation=_WEIGHTED)
        self.factor = replace(
            own if stress is None else weighted, high=high, high_included=is_included
        )
        self.peak_factor = Factor(
            lambda alpha: np.maximum(*ends(alpha, aspect)), 0.0, high, is_included
        )
        self.front = front._replace(
            ends=ends,
            deepest=top,
            section=lambda alpha, aspect: front.section(alpha, aspect) / carried,
        )
        self.collapse = inner.collapse.scaled(carried)
        self._locked = None if residual is None else _weighted(inner, x, residual, top)

    def own_residual_tips(self, a: Real, c: Real) -> tuple[Real, ...]:
        assert self._locked
        ends = self._locked(a / self.length, self.aspect if c is None else a / c)
        return tuple(f * (np.pi * a) ** 0.5 for f in ends)

    @cached_property
    def following(self) -> Body | None:
        """A through crack under the profile's highest stresses, which errs on the safe side."""
        (x, stress, residual), plain = self.profile, self.inner.following
        if plain is None or self._top < 1:
            return None
        in_wall = x <= self.length * (1 + 1e-9)
        if residual is not None and (locked_in := float(residual[in_wall].max())) > 0:
            plain = plain.replace(residual=plain.given.get("residual", 0.0) + locked_in)
        if stress is None:
            return plain
        return Magnified(plain, float(stress[in_wall].max()) / self._nominal, self._carried)


def _shares_at_a_hole(
    hole: tuple[tuple[str, float], ...], x: tuple[float, ...], residual: tuple[float, ...]
) -> tuple[Formula, float]:
    """Return K_res over the K of unit tension against a through crack's length, and the longest such crack."""
    from scipy.interpolate import PchipInterpolator

    open_hole = HOLE_CRACK.body({**dict(hole), "form": "fit"})
    found = weight_functions.profile(open_hole, np.array(x), None, np.array(residual), _ROWS // 3)
    a = found.a[1:]
    shares = found.k_res[1:] / open_hole.k(a)
    return PchipInterpolator(found.a, np.append(shares[0], shares)), float(a[-1])


class ColdWorkedHole(Profiled):
    """A corner crack or a solved crack at a hole, under a residual stress that varies along the face.

    Its K_res over its K in tension is that of a through crack at a central hole. For a corner crack's
    face, that crack is 1.05c long. For its bore, it is a blend of 0.1c and c. Both were fitted to our
    solid model.
    """

    source = _SOURCES[0]
    precision = 1e-6  # as its K_res has a kink at each row of a table, and is itself a fit

    def __init__(self, inner: Body, profile: Profile) -> None:
        super().__init__(inner, profile)
        given = inner.given
        if given.get("phi", 90) not in (0, 90):
            raise InputError(
                "geometry: with a stress profile, phi is 0 or 90. Change or remove it."
            )
        assert profile.residual is not None
        hole = tuple(given.only("d", "b", "cracks").items())
        self._shares, self._reach = cached(
            _shares_at_a_hole, hole, tuple(profile.x), tuple(profile.residual)
        )
        if inner.front:
            self.front = inner.front._replace(
                longest=min(inner.front.longest, self._reach / inner.length)
            )
        self.factor, self.peak_factor = map(self._within_reach, (inner.factor, inner.peak_factor))

    def _within_reach(self, factor: Factor) -> Factor:
        high = self._reach / self.length * (self.aspect if self.front else 1)
        return replace(factor, high=high, high_included=True) if high < factor.high else factor

    def _share(self, length: Real) -> Real:
        """Return K_res over the K of unit tension, for a through crack of that length."""
        return self._shares(np.minimum(length, self._reach))[()]

    def own_residual_tips(self, a: Real, c: Real) -> tuple[Real, ...]:
        pulled = self.inner.under_uniform_stress.tips(a, c)
        if not self.front:
            return (pulled[0] * self._share(a),)
        c = a / self.aspect if c is None else c
        bore = 0.87 * self._share(0.1 * c) + 0.13 * self._share(c)
        return pulled[0] * bore, pulled[1] * self._share(1.05 * c)

    def residual_of_flaws(self, state: Array, k_of_tension: Array) -> Real:
        """Return K_res of each flaw. Once a ligament is cut, the hole is open and its compression is lost."""
        shares = np.where(
            np.isinf(state).any(-1, keepdims=True),
            np.maximum(self._share(state), 0),
            self._share(state),
        )
        return self.inner.residual_of_flaws(state, k_of_tension) + k_of_tension * shares

    @cached_property
    def following(self) -> Body | None:
        plain = self.inner.following
        return plain and with_profile(plain, self.profile)
