"""Cracks in a pipe: along it and around it, inside and outside, and through the wall."""

from collections.abc import Callable, Mapping
from functools import cached_property, lru_cache
from typing import Any, cast

import numpy as np

from ..domain import Limit, relative_size
from ..errors import InputError, RangeError
from ..sources import ANDERSON, BS_7910, NEWMAN_RAJU, OURS, UNRECORDED, Source, Work
from ..types import Real
from ..working import Term
from . import pipe_walls as walls
from . import welds
from .bars import load_of_a_share, require_one_load
from .body import Body, Front
from .collapse import Collapse, from_stress
from .ellipses import FITTED, KEYS, THROUGH, Ellipse, EllipticalCrack, Ends
from .entry import Dimensions, Entry, Key, Sketch
from .factor import Factor
from .newman_raju import Equation, Plate
from .through_cracks import PlainBody, ThroughCrack

_SIZES = {
    "d": Key("outer diameter; also OD", others=(("Ro", 2),)),
    "t": Key("wall thickness"),
    "ID": Key("inner diameter, in place of d", others=(("Ri", 2),)),
}
_SIDE = Key("the face that the crack is on", "word", ("inside", "outside"))
_SHARE = Key("share of S that comes from a moment on the pipe, default 0", "number")
_PART_THROUGH = {
    "aspect": KEYS["aspect"]._replace(meaning="a/c, up to 2; with none the crack is long"),
    "side": _SIDE,
}
_PART_THROUGH |= {"phi": KEYS["phi"], "shape": KEYS["shape"], "through": THROUGH, "c": KEYS["c"]}
_PART_THROUGH["wall_bending"] = Key(
    "the wall's bending stress at the cracked face over its membrane stress, default 0", "number"
)
_PRESSURE = "the internal pressure"
_AXIAL_STRESS = "the axial stress at the outer fibre; for a crack on the inside, add the pressure"
_ZAHOOR = (
    "F = (1 − β)(1 + A(5.3303α^1.5 + 18.773α^4.24)) + β(R/Ro)(1 + A(4.5967α^1.5 + 2.6422α^4.24)), "
    "where β is bending and A = (0.125R/t − 0.25)^¼, or (0.4R/t − 3)^¼ past R/t = 10"
)
_LONG = (
    "F is that of an edge crack under the wall's stress, less that of the moment which restrains it"
)
_ANDERSON = (
    "F = (R/t)(1.12 + 0.053ξ + 0.0055ξ² + (1 + 0.02ξ + 0.0191ξ²)(20 − R/t)²/1400)/√Q, with ξ = 2c/t "
    "and Q = 1 + 1.464(a/c)^1.65"
)
_KIEFNER = Source(
    Work(
        "Kiefner, Maxey, Eiber and Duffy",
        "Failure stress levels of flaws in pressurized cylinders",
        "1973",
    ),
    "the pressure at yield",
    UNRECORDED,
    "Barlow's pressure, for no crack; no burst test",
)
_OF_A_LONG_CRACK = Source(
    OURS,
    "a long crack, as a restrained edge crack",
    "our own model",
    "API 579, to 3 % for Ri/t ≥ 10",
)


def _radius(given: Mapping[str, Any]) -> float:
    """Return the mean radius over the wall thickness."""
    return (given["ID"] / given["t"] + 1 if "ID" in given else given["d"] / given["t"] - 1) / 2


def _is_inside(given: Dimensions) -> bool:
    return given.get("side", "inside") == "inside"


def _check_pipe(given: Dimensions) -> None:
    if {"d", "ID"} <= given.keys():
        raise InputError("geometry: a pipe takes d, its outer diameter, or ID. Keep one.")
    if "t" in given and {"d", "ID"} & given.keys() and _radius(given) < 5.5 - 1e-9:
        raise RangeError(
            f"geometry: the inner radius is {_radius(given) - 0.5:.3g} times t, but a pipe's "
            "solutions hold from 5. Check that d is the outer diameter."
        )
    given.require_share("bending")


def _check_part_through(given: Dimensions) -> None:
    """Refuse keys of a pipe's surface crack that are out of range, or that do not go together."""
    _check_pipe(given)
    wanted = {"shape": "free", "through": "yes", "form": "anderson"}
    needs = [f"{key}={word}" for key, word in wanted.items() if given.get(key) == word]
    if not 0 <= given.get("wall_bending", 0) <= 10:
        raise RangeError(
            "geometry: wall_bending must be from 0 to 10. It is a ratio, not a stress."
        )
    if given.get("wall_bending") and {"through=yes", "form=anderson"} & set(needs):
        raise InputError(
            "geometry: wall_bending goes with neither through=yes nor form=anderson. Remove one."
        )
    if not {"aspect", "c"} & given.keys() and (needs or "phi" in given):
        raise InputError(
            f"geometry: with no aspect the crack is long, and takes no {(needs or ['phi'])[0]}. Give aspect."
        )
    if "weld" in given and (not {"aspect", "c"} & given.keys() or given.get("wall_bending")):
        raise InputError("geometry: in a pipe, weld needs aspect or 2c, and takes no wall_bending.")
    if given.get("form") != "anderson":
        return
    if not _is_inside(given) or given.get("shape") == "free" or given.get("phi", 90) != 90:
        raise InputError(
            "geometry: form=anderson is for the deepest point of a fixed shape on the inside."
        )
    if given.get("aspect", 1) > 1 or ({"d", "ID"} & given.keys() and _radius(given) > 20 + 1e-9):
        raise RangeError(
            "geometry: form=anderson holds to R/t = 20 and a/c = 1, and is far too high for a "
            "thinner pipe. Remove form."
        )


@lru_cache(maxsize=256)
def _factor(f: Callable[..., Any], *constants: Any, **fields: Any) -> Factor:
    return Factor(lambda alpha: f(alpha, *constants), **fields)


def _long(x: Any, wall: walls.Wall) -> Any:
    return wall.long(x)


def _bulging(lam: Any, stress: float) -> Any:
    return stress * walls.folias(lam)


class Pipe(ThroughCrack):
    def check(self) -> None:
        _check_pipe(self.given)

    @cached_property
    def radius(self) -> float:
        return _radius(self.given)


class UnderPressure(Pipe):
    """A pipe with a crack along it, whose S is the pressure."""

    s_stands_for = "pressure"


class PulledAndBent(Pipe):
    """A pipe with a crack around it, whose S is the axial stress."""

    @cached_property
    def load(self) -> str:
        return load_of_a_share(self.given)

    @cached_property
    def load_per_stress(self) -> float:
        require_one_load(self.given)
        radius, t = self.radius, self.given["t"]
        if self.load == "moment":  # the section modulus
            return np.pi * ((radius + 0.5) ** 4 - (radius - 0.5) ** 4) / 4 / (radius + 0.5) * t**3
        return 2 * np.pi * radius * t**2

    @cached_property
    def stress_per_pressure(self) -> float:
        """The axial stress that unit pressure gives in a closed pipe."""
        return (self.radius - 0.5) ** 2 / (2 * self.radius)


@lru_cache(maxsize=256)
def _axial_through_factor(stress: float) -> Factor:
    def terms(lam: Any) -> list[Term]:
        formula = "√(1 + 1.255α² − 0.0135α⁴)" if np.all(lam <= 5) else "3.3 + 0.064α²"
        return [
            Term("R/t", stress, "hoop stress over the pressure", "R is the mean radius"),
            Term("M", walls.folias(lam), "bulging, by Folias", formula),
        ]

    return Factor.of_terms(terms, high=10.0, high_included=True, knots=(5.0,))


class AxialThrough(UnderPressure):
    @cached_property
    def length(self) -> float:
        return self.given["t"] * self.radius**0.5

    @cached_property
    def factor(self) -> Factor:
        return _axial_through_factor(self.radius)

    @cached_property
    def collapse(self) -> Collapse:
        return from_stress(lambda lam: 1 / _bulging(lam, self.radius), 1e6)

    @cached_property
    def under_uniform_stress(self) -> Body:
        return PlainBody(self.given, _axial_through_factor(1.0), self.length)


class GirthThrough(PulledAndBent):
    @cached_property
    def length(self) -> float:
        return np.pi * self.radius * self.given["t"]

    @cached_property
    def factor(self) -> Factor:
        share = self.shares[1]
        return _factor(
            walls.zahoor, self.radius, share, high=0.5, high_included=True, equation=_ZAHOOR
        )

    @cached_property
    def collapse(self) -> Collapse:
        share = self.shares[1]
        return from_stress(lambda s: walls.girth_yield(1.0, np.pi * s, self.radius, share), 0.99)


AXIAL_THROUGH = Entry(
    name="pipe-axial-through",
    build=AxialThrough,
    summary="Axial crack of length 2a through the wall of a pipe under pressure",
    keys=_SIZES,
    equation="F = (R/t)·M, where R is the mean radius and Folias's M = √(1 + 1.255α² − 0.0135α⁴), or "
    "3.3 + 0.064α² past α = 5. α ≤ 10 and Ri/t ≥ 5. It yields at S = σo·t/(R·M)",
    domain=(
        relative_size(
            "a/√(Rt)",
            high=5,
            says="The crack is so long that the fit for bulging is rough",
            cure="End the life at a shorter crack, with a_f.",
        ),
        Limit(
            "K at the worse face over the mean",
            lambda at: 1.19,
            high=1,
            is_a_range=False,
            says="K is the mean across the wall, and the worse face has up to a fifth more",
            is_remark=True,
        ),
    ),
    sources=(
        Source(
            Work("Folias"),
            "the bulging factor",
            UNRECORDED,
            "Erdogan and Kibler's mean K: −2.5 to +1.2 %",
        ),
        _KIEFNER,
    ),
    sketch=Sketch("pipe", "axial-through", "pressure"),
    alpha="a/√(Rt)",
    load="pressure",
    stress=_PRESSURE,
)

GIRTH_THROUGH: Entry = Entry(
    name="pipe-girth-through",
    build=GirthThrough,
    summary="Crack through the wall, around a pipe; 2a is its arc at the mean radius",
    keys=_SIZES | {"bending": _SHARE},
    equation=f"{_ZAHOOR}. α ≤ 0.5 and "
    "Ri/t ≥ 5; fitted to R/t ≤ 20. Yield is that of the net section",
    domain=(
        Limit(
            "R/t",
            lambda at: _radius(at.given),
            high=20,
            says="F may be over 10 % low in a pipe that is thinner than those of its fit",
            is_remark=True,
        ),
    ),
    sources=(
        Source(
            Work("Zahoor", "Ductile Fracture Handbook, EPRI NP-6301-D", "1989"),
            "the through crack in tension and bending",
            UNRECORDED,
            "finite elements: −10 to +16 % of the wall's mean K",
        ),
    ),
    sketch=Sketch("pipe", "girth-through", "tension"),
    alpha="a/(πR)",
    stress=_AXIAL_STRESS.partition(";")[0],
)


class PartWayThrough(Pipe):
    """A crack of depth a in a pipe's wall. Its direction gives the wall's stresses and its yields."""

    thickness_of_front = np.inf
    plain_wall: walls.Wall  # with no wall bending
    longest: float  # the limit of c/t
    through_entry: Entry

    def check(self) -> None:
        _check_part_through(self.given)

    def plain_yields(self, x: Real, c: Real) -> tuple[Real, Real]:
        """Return S/σo at yield of the section and of the ligament, from a/t and c/t."""
        raise NotImplementedError

    @cached_property
    def length(self) -> float:
        return self.given["t"]

    @cached_property
    def wall(self) -> float:
        return self.length

    @cached_property
    def stresses(self) -> walls.Wall:
        return self.plain_wall.bent(self.given.get("wall_bending", 0))

    def yields(self, x: Real, c: Real) -> tuple[Real, Real]:
        """Return those two with any wall bending, which adds to the reference stress as in a plate."""
        left = np.maximum(1 - x / (1 + 1 / np.maximum(c, 1e-30)), 1e-9)
        bending = self.given.get("wall_bending", 0) / left
        section, ligament = self.plain_yields(x, c)
        share = 3 / (bending + (bending**2 + 9) ** 0.5)
        return section * share, np.minimum(section, ligament) * share


class LongCrack(PartWayThrough):
    @cached_property
    def factor(self) -> Factor:
        return _factor(
            _long, self.stresses, high=walls.DEEPEST_LONG, high_included=True, equation=_LONG
        )

    @cached_property
    def collapse(self) -> Collapse:
        is_local = self.given.get("collapse") != "section"
        return from_stress(lambda x: self.yields(x, 1e9)[is_local], 1.0)


class ShortCrack(EllipticalCrack, PartWayThrough):
    has_no_width = False

    def check(self) -> None:
        EllipticalCrack.check(self)
        PartWayThrough.check(self)

    @cached_property
    def ellipse(self) -> Ellipse:
        toe = welds.toe_of(self.given)
        return Ellipse(cast(Equation, self.stresses), Plate(0.0), toe, self.longest)

    def net_section(self, alpha: Real, aspect: Real) -> Real:
        return self.yields(alpha, alpha / aspect)[0]

    def ligament(self, alpha: Real, aspect: Real) -> Real:
        return self.yields(alpha, alpha / aspect)[1]

    def through_crack(self) -> Body:
        return self.through_entry.body(self.given.only(*self.through_entry.keys))

    def ends_under_membrane_and_bending(self) -> tuple[Ends, Ends]:
        membrane, bending = (
            Ellipse(
                cast(
                    Equation, self.plain_wall._replace(membrane=m, bending=b, long_stresses=(m, b))
                ),
                Plate(0.0),
            )
            for m, b in ((1.0, 0.0), (0.0, 1.0))
        )
        return membrane.ends, bending.ends


class Axial(PartWayThrough, UnderPressure):
    longest = np.inf
    through_entry = AXIAL_THROUGH

    def __init__(self, given: Dimensions, by_pressure: bool = True) -> None:
        super().__init__(given)
        self._by_pressure = by_pressure

    @cached_property
    def plain_wall(self) -> walls.Wall:
        return walls.axial_wall(self.radius, _is_inside(self.given), self._by_pressure)

    def plain_yields(self, x: Real, c: Real) -> tuple[Real, Real]:
        burst = walls.axial_yield(x, c, self.radius)
        return burst, burst

    @cached_property
    def under_uniform_stress(self) -> Body:
        return type(self)(
            Dimensions(self.entry, self.given.without("wall_bending")), by_pressure=False
        )


class LongAxial(LongCrack, Axial):
    pass


class ShortAxial(ShortCrack, Axial):
    pass


class AndersonsAxial(ShortAxial):
    """The textbook's F, which is for the deepest point alone."""

    @cached_property
    def factor(self) -> Factor:
        aspect = self.given["aspect"]
        return _factor(walls.anderson, aspect, self.radius, high_included=True, equation=_ANDERSON)

    @cached_property
    def peak_factor(self) -> Factor:
        return self.factor

    @cached_property
    def front(self) -> Front:
        return super().front._replace(ends=None)

    @cached_property
    def under_uniform_stress(self) -> Body:
        raise InputError(
            "geometry: form=anderson has no K for a residual stress. Remove one of them."
        )


class Girth(PartWayThrough, PulledAndBent):
    through_entry = GIRTH_THROUGH

    @cached_property
    def longest(self) -> float:
        return np.pi / 2 * self.radius

    @cached_property
    def plain_wall(self) -> walls.Wall:
        return walls.girth_wall(self.radius, _is_inside(self.given), self.shares[1])

    def plain_yields(self, x: Real, c: Real) -> tuple[Real, Real]:
        section = walls.girth_yield(
            x, np.minimum(c / self.radius, np.pi), self.radius, self.shares[1]
        )
        face = self.radius + (-0.5 if _is_inside(self.given) else 0.5)
        return section, walls.girth_ligament(
            x, np.minimum(c / face, np.pi)
        ) / self.plain_wall.membrane


class LongGirth(LongCrack, Girth):
    pass


class ShortGirth(ShortCrack, Girth):
    pass


def _axial(given: Dimensions) -> Body:
    if "aspect" not in given:
        return LongAxial(given)
    return AndersonsAxial(given) if given.get("form") == "anderson" else ShortAxial(given)


AXIAL = Entry(
    name="pipe-axial",
    build=_axial,
    summary="Axial crack of depth a in a pipe under pressure: a half ellipse of length 2c, or long",
    keys=_SIZES
    | _PART_THROUGH
    | {"form": Key("another published F", "word", ("default", "anderson"))},
    equation="With F and H of surface-crack: F·(Ri/t + 1 + H/2) on the inside, and F·(Ri/t − H/2)·M on "
    "the outside, where M is a fit for bulging. A long crack is an edge crack whose rotation the "
    "wall resists, to α = 0.85, and it caps K at the deepest point. Ri/t ≥ 5; fitted to α ≤ 0.8. "
    "form=anderson is the textbook's, for the inside and R/t ≤ 20. Yield is Kiefner's, of the "
    "ligament, which comes before the crack is through",
    domain=(
        *FITTED,
        Limit(
            "the angle of the point",
            lambda at: at.given.get("phi", 90),
            low=45,
            dimension="angle",
            says="On the outside of a pipe, K at the surface may be 15 % low",
            is_remark=True,
            applies=lambda given: given.get("side") == "outside",
            when="on the outside",
        ),
    ),
    sources=(
        Source(
            NEWMAN_RAJU,
            "the surface crack, under the stresses of the wall",
            "damocles 0.2.0, Easigrow and bluemira",
            "API 579, as HELPR has it: −5 to +9 % at the deepest point",
        ),
        _OF_A_LONG_CRACK,
        Source(
            ANDERSON,
            "form=anderson",
            "worked examples that follow that book",
            "their printed figures",
        ),
        _KIEFNER,
    ),
    sketch=Sketch("pipe", "axial", "pressure"),
    stress=_PRESSURE,
    alpha="a/t",
    load="pressure",
)

GIRTH = Entry(
    name="pipe-girth",
    build=lambda given: ShortGirth(given) if "aspect" in given else LongGirth(given),
    summary="Crack of depth a around a pipe: a half ellipse of length 2c, or all round",
    keys=_SIZES
    | _PART_THROUGH
    | {"bending": _SHARE, "collapse": KEYS["collapse"], "weld": welds.WELD},
    domain=FITTED,
    equation="With F and H of surface-crack, and β for bending: F·(1 − β + β(R ± H·t/2)/Ro), with + on "
    "the outside, to a half angle of 90°. All round, it is an edge crack whose rotation the wall "
    "resists, to α = 0.85, and that caps K at the deepest point. Ri/t ≥ 5; fitted to α ≤ 0.8. Yield "
    "is that of the ligament under the flaw, or of the net section. With weld, F is times the plate's M_k",
    sources=(
        Source(
            NEWMAN_RAJU,
            "the surface crack, under the stresses of the wall",
            "damocles 0.2.0, Easigrow and bluemira",
            "Chapuliot's tables, for a/c ≥ 1/4: −8 to +14 %",
        ),
        _OF_A_LONG_CRACK,
        Source(BS_7910, "equation P.23, for the ligament", "pyintegrity", "nothing else"),
        welds.MADDOX,
    ),
    sketch=Sketch("pipe", "girth", "tension"),
    alpha="a/t",
    stress=_AXIAL_STRESS,
)

ENTRIES = (AXIAL, AXIAL_THROUGH, GIRTH, GIRTH_THROUGH)
