"""A crack in the skin of a panel with riveted stringers."""

from collections.abc import Mapping
from functools import cached_property
from typing import NamedTuple

import numpy as np

from .. import joints
from ..cache import cached
from ..domain import Limit, relative_size
from ..errors import RangeError
from ..solver import stringers
from ..solver.threads import on_one_thread
from ..sources import Source, Work
from ..types import Formula
from ..units import shown
from .entry import Entry, Key, Sketch
from .factor import Factor
from .through_cracks import ThroughCrack

_MOST_PITCHES = 40  # in a spacing


class _Solution(NamedTuple):
    """F, and the two members' loads under unit stress, against α."""

    factor: Factor
    stringer: Formula
    rivet: Formula


def _solution(panel: stringers.Panel) -> _Solution:
    from scipy.interpolate import PchipInterpolator, make_interp_spline

    with on_one_thread():
        lengths, loading = stringers.solved(panel)
    alpha = lengths / panel.spacing
    spline = make_interp_spline(panel.coordinate(lengths), loading.f, 5)
    factor = Factor(
        lambda alpha: spline(panel.coordinate(alpha * panel.spacing))[()],
        high=stringers.LONGEST,
        high_included=True,
        knots=tuple(alpha[1:-1].tolist()),
        equation="F is solved for this panel, by the compatibility of the rivets' displacements",
    )
    return _Solution(factor, *(PchipInterpolator(alpha, x) for x in loading[1:]))


class StiffenedPanel(ThroughCrack):
    can_arrest = True

    def check(self) -> None:
        given = self.given
        for key in ("stringer_strength", "rivet_strength"):
            if not given.get(key, 1) > 0:
                raise RangeError(f"geometry: {key} must be over 0. Leave it out to check none.")
        if not 0.01 <= given.get("E_ratio", 1) <= 100:
            raise RangeError("geometry: E_ratio must be from 0.01 to 100. It is a ratio of moduli.")

    @cached_property
    def length(self) -> float:
        return self.given["spacing"]

    @cached_property
    def _panel(self) -> stringers.Panel:
        given, e_ratio = self.given, self.given.get("E_ratio", 1.0)
        t, spacing, area, pitch, d = (given[x] for x in ("t", "spacing", "area", "pitch", "d"))
        if not 2 * d <= pitch <= spacing <= _MOST_PITCHES * pitch:
            raise RangeError(
                f"geometry: pitch is {shown(pitch, 'length')}, but must be 2d or more, and from a "
                f"{_MOST_PITCHES}th of the spacing to all of it. Check pitch, d and spacing."
            )
        if not 0.01 <= area / (t * spacing) <= 10:
            raise RangeError(
                f"geometry: area is {shown(area, 'area')}, but must be from 0.01 to 10 times that of "
                "the skin in one bay, t·spacing. Check its unit."
            )
        fastener = given.get("fastener", joints.FASTENERS[0])
        slip = joints.flexibility(fastener, d, t, given.get("t_stringer", t), e_ratio)
        return stringers.Panel(
            t, spacing, area * e_ratio, pitch, d, slip, given.get("center", "bay")
        )

    @cached_property
    def _solved(self) -> _Solution:
        return cached(_solution, self._panel, cost=20_000)

    @cached_property
    def factor(self) -> Factor:
        return self._solved.factor

    @cached_property
    def members(self) -> Mapping[str, Formula]:
        given, e_ratio = self.given, self.given.get("E_ratio", 1.0)
        strengths: dict[str, Formula] = {
            "stringer": lambda a: (
                given["stringer_strength"] / e_ratio / self._solved.stringer(a / self.length)
            ),
            "rivet": lambda a: (
                given["rivet_strength"] / np.maximum(self._solved.rivet(a / self.length), 1e-30)
            ),
        }
        return {name: x for name, x in strengths.items() if f"{name}_strength" in given}


STIFFENED_PANEL = Entry(
    name="stiffened-panel",
    build=StiffenedPanel,
    aliases=("panel", "stringers"),
    summary="Through crack of length 2a in a wide skin with riveted stringers; it may run and be arrested",
    keys={
        "t": Key("thickness of the skin"),
        "spacing": Key("between the stringers"),
        "area": Key("of one stringer", "area"),
        "pitch": Key("between the rivets of a stringer"),
        "d": Key("diameter of a rivet"),
        "center": Key(
            "what lies at the crack's middle: a bay, a whole stringer or a broken one",
            "word",
            ("bay", "stringer", "broken"),
        ),
        "fastener": Key("whose flexibility the rivets have", "word", joints.FASTENERS),
        "t_stringer": Key("thickness of the riveted flange, default t"),
        "E_ratio": Key("the stringer's modulus over the skin's, default 1", "number"),
        "stringer_strength": Key("the stress at which a stringer fails", "stress"),
        "rivet_strength": Key("the force at which a rivet fails", "force"),
    },
    equation=f"F is solved for the panel, to α = {stringers.LONGEST}. The crack runs along a row of rivets, so "
    "the first that carry load are one pitch from it. S is the skin's stress far from the crack",
    domain=(
        relative_size("a/spacing", high=stringers.LONGEST),
        Limit(
            "the crack over the distance to the first whole stringer",
            lambda at: at.alpha / (0.5 if at.given.get("center", "bay") == "bay" else 1.0),
            high=0.9,
            is_a_range=False,
            says="The crack reaches a stringer, which is taken never to fail",
            cure="Add stringer_strength to the geometry.",
            applies=lambda given: "stringer_strength" not in given,
            when="with no stringer_strength",
        ),
    ),
    sources=(
        Source(
            Work("Poe", "NASA TR R-358", "1971"),
            "the method of displacement compatibility",
            "no copy: it is recalled",
            "a solution that keeps every rivet, to 0.5 %",
        ),
        *joints.SOURCES,
    ),
    sketch=Sketch("panel", "center", "tension"),
    alpha="a/spacing",
)
