"""Cracks that do not go through the plate: at its face, at a corner, and buried."""

import math
from dataclasses import replace
from functools import cached_property, lru_cache

from ..domain import relative_size
from ..errors import InputError, RangeError
from ..sources import BS_7910, NEWMAN_RAJU, Source, from_dowling
from ..types import Real
from . import collapse, newman_raju, welds
from .body import Body, Front
from .custom import constant_factor
from .ellipses import FITTED, KEYS, THROUGH, THROUGH_A_CORNER, Ellipse, EllipticalCrack
from .entry import HALF_WIDTH, THICKNESS, WIDTH, Dimensions, Entry, Key, Sketch
from .factor import Factor
from .newman_raju import Plate
from .plates import CENTER_CRACK, EDGE_CRACK, PlateUnderAForce

TRANSCRIBED = "a second transcription of each branch; the branches meet at a = c within 0.003 in F"
_PROGRAMS = "damocles 0.2.0, Easigrow and bluemira; bending in bluemira alone"
BENDING = Key("share of S that is bending, default 0", "number")
_FITTED = (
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


class SurfaceCrack(EllipticalCrack):
    def check(self) -> None:
        super().check()
        given = self.given
        if "weld" in given and given.get("phi", 90) % 90:
            raise RangeError("geometry: at a weld toe, M_k is known for phi=0 and phi=90 alone.")
        welds.require_attachment(given)

    def check_growth(self) -> None:
        super().check_growth()
        welds.require_residual_stress(self.given)

    @cached_property
    def ellipse(self) -> Ellipse:
        plate = Plate(t_over_b(self.given), self.shares[1])
        return Ellipse(newman_raju.surface_crack, plate, welds.toe_of(self.given))

    @cached_property
    def load_per_stress(self) -> float:
        require_no_bending(self)
        return 2 * self.given["b"] * self.given["t"]

    def net_section(self, alpha: Real, aspect: Real) -> Real:
        return 1 - math.pi / 4 * t_over_b(self.given) / aspect * alpha**2

    def ligament(self, alpha: Real, aspect: Real) -> Real:
        return collapse.surface_ligament(
            alpha, alpha / aspect, t_over_b(self.given), self.shares[1]
        )

    def through_crack(self) -> Body:
        return self.through_as(CENTER_CRACK) if "b" in self.given else wide_plate(1.0, self.given)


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


class BuriedCrack(EllipticalCrack):
    last_angle = 360.0
    on_the_surface = 0.0

    @cached_property
    def length(self) -> float:
        return self.given["t"] / 2

    @cached_property
    def ellipse(self) -> Ellipse:
        return Ellipse(newman_raju.embedded_crack, Plate(t_over_b(self.given) / 2))

    @cached_property
    def load_per_stress(self) -> float:
        return 2 * self.given["b"] * self.given["t"]

    def net_section(self, alpha: Real, aspect: Real) -> Real:
        return 1 - math.pi / 8 * t_over_b(self.given) / aspect * alpha**2

    def ligament(self, alpha: Real, aspect: Real) -> Real:
        p, c = (1 - alpha) / 2, alpha / aspect / 2
        return collapse.buried_ligament(alpha, p, c, t_over_b(self.given), 0.0)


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
    keys=_keys(HALF_WIDTH) | {"through": THROUGH, "weld": welds.WELD},
    equation=f"{_FITTED}. With weld, which must be t/10 or more, F is times Maddox's M_k",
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
        equation=_FITTED,
        domain=FITTED,
        sources=(Source(NEWMAN_RAJU, "the corner crack", _PROGRAMS, TRANSCRIBED), LIGAMENT),
        sketch=Sketch("section", "quarter-ellipse", "tension"),
        alpha="a/t",
        stress="given, or P over the whole section",
    ),
)
EMBEDDED_CRACK = Entry(
    name="embedded-crack",
    build=BuriedCrack,
    aliases=("embedded", "buried-crack"),
    summary="Buried elliptical crack, 2a deep and 2c long, in the middle of a plate",
    keys={"t": THICKNESS, "b": HALF_WIDTH} | KEYS,
    equation=_FITTED,
    domain=FITTED,
    sources=(
        Source(NEWMAN_RAJU, "the embedded crack", "Easigrow", f"{TRANSCRIBED}; Irwin's ellipse"),
        Source(BS_7910, "equation P.11, for the ligaments", "pyintegrity", "nothing else"),
    ),
    sketch=Sketch("section", "whole-ellipse", "tension"),
    alpha="2a/t",
    stress="P/(2bt)",
)
