"""Cracks that do not go through the plate: at its face, at a corner, and buried."""

import math
from dataclasses import replace
from functools import cached_property, lru_cache

from ..domain import relative_size
from ..errors import InputError
from ..sources import BS_7910, NEWMAN_RAJU, Source, from_dowling
from ..types import Real
from . import collapse, newman_raju, welds
from .body import Body, Front
from .custom import constant_factor
from .ellipses import FITTED, KEYS, THROUGH, THROUGH_A_CORNER, Ellipse, EllipticalCrack
from .entry import HALF_WIDTH, THICKNESS, WIDTH, Dimensions, Entry, Key, Sketch
from .factor import Factor
from .multipliers import Magnified
from .newman_raju import Plate
from .plates import CENTER_CRACK, EDGE_CRACK, PlateUnderAForce

TRANSCRIBED = "a second transcription of each branch; the branches meet at a = c within 0.003 in F"
_PROGRAMS = "damocles 0.2.0, Easigrow and bluemira; bending in bluemira alone"
BENDING = Key("share of S that is bending, default 0", "number")
FITTED_IN_A_PLATE = (
    "Newman and Raju's equations, to the wall and c/b < 0.5; fitted to α ≤ 0.8. With no b the "
    "plate is wide. Yield is that of the ligament under the flaw"
)
LIGAMENT = Source(
    BS_7910,
    "the collapse of the ligament",
    "critflaw, digitalmodel and anvilate",
    "worked examples of critflaw and anvilate",
)


def t_over_b(given: Dimensions) -> float:
    return given["t"] / given["b"] if "b" in given else 0.0


def require_no_bending(body: Body) -> None:
    if body.given.get("bending"):
        raise InputError(
            f"geometry: a force does not set the stress of a {body.name} with bending. "
            'Give the stress at the cracked face, such as "150 MPa".'
        )


class InAPlate(EllipticalCrack):
    """A flaw in a plate that is pulled and bent."""

    @cached_property
    def face(self) -> float:
        """The stress at the cracked face, over S. A misalignment adds to it."""
        return sum(self.shares[:2]) if self.given.get("misalignment") else 1.0

    @cached_property
    def bent(self) -> float:
        """The share of that stress which is bending."""
        return self.shares[1] / self.face


class SurfaceCrack(InAPlate):
    @cached_property
    def ellipse(self) -> Ellipse:
        plate = Plate(t_over_b(self.given), self.bent)
        return Ellipse(newman_raju.surface_crack, plate, welds.toe_of(self.given), face=self.face)

    @cached_property
    def load_per_stress(self) -> float:
        require_no_bending(self)
        return 2 * self.given["b"] * self.given["t"]

    def net_section(self, alpha: Real, aspect: Real) -> Real:
        return (1 - math.pi / 4 * t_over_b(self.given) / aspect * alpha**2) / self.face

    def ligament(self, alpha: Real, aspect: Real) -> Real:
        share = collapse.surface_ligament(alpha, alpha / aspect, t_over_b(self.given), self.bent)
        return share / self.face

    def through_crack(self) -> Body:
        plain = self.through_as(CENTER_CRACK) if "b" in self.given else wide_plate(1.0, self.given)
        return plain if self.face == 1 else Magnified(plain, self.face, self.face)


class CornerCrack(SurfaceCrack):
    last_angle = 90.0
    on_the_surface = 1.0
    goes_through_unasked = True

    @cached_property
    def ellipse(self) -> Ellipse:
        return Ellipse(newman_raju.corner_crack, Plate(t_over_b(self.given), self.shares[1]))

    @cached_property
    def load_per_stress(self) -> float:
        require_no_bending(self)
        return self.given["b"] * self.given["t"]

    def net_section(self, alpha: Real, aspect: Real) -> Real:
        """Return the yield of a strip with an edge crack of the same area."""
        return collapse.EDGE_TENSION.stress(1 - super().net_section(alpha, aspect))

    def through_crack(self) -> Body:
        return self.through_as(EDGE_CRACK) if "b" in self.given else wide_plate(1.122, self.given)


def wide_plate(f: float, given: Dimensions) -> Body:
    """Return a through crack of constant F in a plate of the same thickness, which sets its toughness."""
    entry = replace(constant_factor(f).entry, keys={"t": THICKNESS})
    return entry.body(given.only("t"))


@lru_cache(maxsize=256)
def _quarter_circle(high: float) -> Factor:
    return Factor(
        lambda alpha: 0.722 + 0 * alpha, high=high, high_included=True, equation="F = 0.722"
    )


class QuarterCircle(PlateUnderAForce):
    fp_per_k = 1.0
    plain_collapse = collapse.EDGE_TENSION
    front = Front(aspect=1.0, on_the_surface=1.0)
    thickness_of_front = math.inf

    @cached_property
    def factor(self) -> Factor:
        """F against a/b, which needs no dimension unless the thickness bounds the crack."""
        return self.range_factor if {"b", "t"} <= self.given.keys() else _quarter_circle(0.2)

    @cached_property
    def range_factor(self) -> Factor:
        return _quarter_circle(min(0.2, 0.35 * self.given["t"] / self.given["b"]))


def _keys(b: Key) -> dict[str, Key]:
    return {"t": THICKNESS, "aspect": KEYS["aspect"], "b": b, "bending": BENDING} | KEYS


SURFACE_CRACK = Entry(
    name="surface-crack",
    build=SurfaceCrack,
    aliases=("surface",),
    summary="Half-elliptical surface crack of depth a and length 2c",
    keys=_keys(HALF_WIDTH)
    | {"through": THROUGH, "weld": welds.WELD, "misalignment": welds.MISALIGNMENT},
    equation=f"{FITTED_IN_A_PLATE}. With weld, which must be t/10 or more, F is times Maddox's M_k",
    domain=FITTED,
    sources=(
        Source(NEWMAN_RAJU, "the surface crack", _PROGRAMS, TRANSCRIBED),
        welds.MADDOX,
        LIGAMENT,
    ),
    sketch=Sketch("section", "half-ellipse", "tension"),
    alpha="a/t",
    stress="given, or P over the whole section",
)
ENTRIES = (
    Entry(
        name="quarter-circle",
        build=QuarterCircle,
        summary="Small quarter-circular corner crack of radius a in a bar in tension",
        keys={"b": WIDTH, "t": THICKNESS},
        equation="F = 0.722. a/t ≤ 0.35 and a/b ≤ 0.2. Yield is that of edge-crack",
        domain=(relative_size("a/b", high=0.2),),
        sources=(from_dowling("the quarter-circular crack"),),
        sketch=Sketch("section", "quarter-circle", "tension"),
        stress="P/(bt)",
    ),
    SURFACE_CRACK,
    Entry(
        name="corner-crack",
        build=CornerCrack,
        aliases=("corner",),
        summary="Quarter-elliptical corner crack of depth a and length c",
        keys=_keys(WIDTH) | {"through": THROUGH_A_CORNER},
        equation=FITTED_IN_A_PLATE,
        domain=FITTED,
        sources=(Source(NEWMAN_RAJU, "the corner crack", _PROGRAMS, TRANSCRIBED), LIGAMENT),
        sketch=Sketch("section", "quarter-ellipse", "tension"),
        alpha="a/t",
        stress="given, or P over the whole section",
    ),
)
