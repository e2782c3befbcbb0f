"""Cracks in round bars. β = 1 − α."""

from functools import cached_property

import numpy as np

from ..domain import relative_size
from ..errors import InputError
from ..sources import from_dowling
from ..types import Real
from .body import Body, Front
from .collapse import ligament_power
from .entry import Dimensions, Entry, Key, Sketch
from .factor import Factor
from .through_cracks import ThroughCrack

DIAMETER = Key("diameter; or give the radius as b", others=(("b", 2),))


def _ring_tension(alpha: Real) -> Real:
    beta = 1 - alpha
    return (1 + beta / 2 + 3 * beta**2 / 8 - 0.363 * beta**3 + 0.731 * beta**4) / (2 * beta**1.5)


def _ring_bending(alpha: Real) -> Real:
    beta = 1 - alpha
    series = 1 + beta / 2 + 3 * beta**2 / 8 + 5 * beta**3 / 16 + 35 * beta**4 / 128
    return 3 * (series + 0.537 * beta**5) / (8 * beta**2.5)


_IN_TENSION = "F = (1 + β/2 + 3β²/8 − 0.363β³ + 0.731β⁴)/(2β^1.5), with β = 1 − α"
_IN_BENDING = "F = 3(1 + β/2 + 3β²/8 + 5β³/16 + 35β⁴/128 + 0.537β⁵)/(8β^2.5), with β = 1 − α"


def load_of_a_share(given: Dimensions) -> str:
    """Return the load of a bar or pipe whose S has a share of bending. All bending is a moment."""
    return "moment" if given.get("bending") == 1 else "force"


def require_one_load(given: Dimensions) -> None:
    if given.get("bending", 0) not in (0, 1):
        raise InputError(
            'geometry: no one load sets S where bending is a share. Give S, such as "150 MPa".'
        )


class RoundBar(ThroughCrack):
    """A crack in a bar of diameter d. Its front is in plane strain."""

    thickness_of_front = np.inf

    @cached_property
    def length(self) -> float:
        return self.given["d"]

    @cached_property
    def load_per_stress(self) -> float:
        diameter = self.given["d"]
        return np.pi * diameter**2 / 4 * (diameter / 8 if self.load == "moment" else 1)


class RingInTension(RoundBar):
    factor = Factor(_ring_tension, equation=_IN_TENSION)
    collapse = ligament_power(1.0, 2)

    @cached_property
    def length(self) -> float:
        return self.given["d"] / 2


class RingInBending(RingInTension):
    factor = Factor(_ring_bending, equation=_IN_BENDING)
    collapse = ligament_power(16 / (3 * np.pi), 3)

    @cached_property
    def under_uniform_stress(self) -> Body:
        return RingInTension(self.given)


class HalfCircleInAShaft(RoundBar):
    factor = Factor(
        lambda alpha: 0.728 + 0 * alpha, high=0.35, high_included=True, equation="F = 0.728"
    )
    collapse = ligament_power(8 / np.pi, 2)
    front = Front(aspect=1.0)


ENTRIES: tuple[Entry, ...] = (
    Entry(
        name="round-tension",
        build=RingInTension,
        aliases=("ring-crack",),
        summary="Ring crack of depth a around a bar in tension",
        keys={"d": DIAMETER},
        equation=f"{_IN_TENSION}. α < 1",
        domain=(relative_size("2a/d"),),
        sources=(from_dowling("the round shaft in tension"),),
        sketch=Sketch("bar", "ring", "tension"),
        alpha="2a/d",
        stress="4P/(πd²)",
    ),
    Entry(
        name="round-bending",
        build=RingInBending,
        aliases=("ring-crack",),
        summary="Ring crack of depth a around a bar in bending",
        keys={"d": DIAMETER},
        equation=f"{_IN_BENDING}. α < 1",
        domain=(relative_size("2a/d"),),
        sources=(from_dowling("the round shaft in bending"),),
        sketch=Sketch("bar", "ring", "bending"),
        alpha="2a/d",
        load="moment",
        stress="32M/(πd³)",
    ),
    Entry(
        name="shaft-surface",
        build=HalfCircleInAShaft,
        aliases=("half-circular-crack",),
        summary="Half-circular surface crack of depth a in a shaft in bending",
        keys={"d": DIAMETER},
        equation="F = 0.728. α ≤ 0.35. Yield is a rough figure, from the square section d × d",
        domain=(relative_size("a/d", high=0.35),),
        sources=(from_dowling("the half-circular crack"),),
        sketch=Sketch("bar", "half-circle", "bending"),
        alpha="a/d",
        load="moment",
        stress="32M/(πd³)",
    ),
)
