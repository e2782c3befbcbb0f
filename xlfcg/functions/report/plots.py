"""The points of the report's charts. No column has a gap, as a chart draws empty text at 0."""

import math
from typing import NamedTuple

import numpy as np

from ...cells.journal import Journal
from ...core.fracture import diagram
from ...core.fracture.strength import fracture_stress
from ...core.geometries import Flaw
from ...core.growth.curves import Curve
from ...core.growth.inspection import Detectable, Plan
from ...core.growth.life import Life
from ...core.growth.margins import Margins
from ...core.types import Array, Real
from ...core.units import Unit

ROWS = 41
OF_A_PANEL = ("skin", "stringer", "rivet", "limit")
Points = tuple[Real, Real]
_NONE = (np.zeros(0), np.zeros(0))


class Facts(NamedTuple):
    """The results from which the report is written.

    The curve and margins are None if nothing grows.
    """

    life: Life
    plan: Plan
    detectable: Detectable
    service: float  # in cycles
    time: Unit
    journal: Journal
    curve: Curve | None
    margins: Margins | None

    @property
    def strength(self) -> Array:
        """The stress at which the crack fails, along the curve."""
        assert self.curve and self.margins
        if self.life.job.method.fails_on_diagram:
            return self.margins.diagram_stress
        return np.fmin(self.curve.critical_stress, self.margins.yield_stress)

    @property
    def span(self) -> float:
        """The cycles that the charts show: the life; or for one that never ends, past the service life."""
        if 0 < self.plan.life < np.inf:
            return self.plan.life
        finite = self.curve.duration[self.curve.duration < np.inf] if self.curve else np.zeros(1)
        return max(self.service, 2 * float(finite.max()))

    @property
    def inspections_shown(self) -> tuple[Array, int]:
        """The times of the inspections that the chart marks, and how many each stands for."""
        end, plan = min(self.span, self.service), self.plan
        if not 0 < plan.first < end:
            return np.zeros(0), 1
        count = math.ceil((end - plan.first) / plan.repeat) if plan.repeat else 1
        every = math.ceil(count / ROWS)
        return plan.first + plan.repeat * every * np.arange(math.ceil(count / every)), every


def gapless(x: Real, y: Real) -> tuple[Array, Array]:
    """Return columns whose last point fills them. With no point, they lie under an axis that starts at 0."""
    x, y = np.broadcast_arrays(np.atleast_1d(x), y)
    known = np.isfinite(x) & np.isfinite(y)
    x, y = (x[known], y[known]) if known.any() else (np.zeros(1), -np.ones(1))
    return np.pad(x, (0, ROWS - x.size), "edge"), np.pad(y, (0, ROWS - y.size), "edge")


def of_growth(facts: Facts) -> dict[str, Points]:
    """Return the series of the report's growth chart, in the units that it shows."""
    whole, curve, span, a_d = facts.life, facts.curve, facts.span, facts.detectable.size
    body, measure = whole.job.geometry, facts.detectable.measure
    if curve:
        cycles = np.minimum(curve.duration, span)
        sizes = body.measure(Flaw(curve.a, curve.c), measure)
        starts = np.flatnonzero(np.diff(curve.stage)) + 1
    else:
        cycles, starts = np.array([0.0, span * bool(facts.plan.life)]), np.zeros(0, int)
        sizes = body.measure(body.flaw(body, whole.a_i, None), measure).repeat(2)
    top = max(sizes[-1], a_d)
    points = {
        "growth": (cycles, sizes),
        "stages": (cycles[starts], sizes[starts]),
        "detectable": (np.array([0, span, 0.9 * span]), a_d),
        "critical": (np.array([span, 0, 0.15 * span]), sizes[-1])
        if facts.plan.life < np.inf
        else _NONE,
        "service": (facts.service, np.array([0, top, 0.6 * top]))
        if facts.service <= span
        else _NONE,
        "inspections": (facts.inspections_shown[0], a_d),
    }
    return {
        name: (x / facts.time.size, y / facts.journal.system["length"].size)
        for name, (x, y) in points.items()
    }


def of_strength(facts: Facts) -> dict[str, Points]:
    job = facts.life.job
    if not (facts.curve and facts.margins):
        return dict.fromkeys(("strength", "load", "diagram", "path"), _NONE)
    times, stress = (
        np.minimum(facts.curve.duration, facts.span) / facts.time.size,
        job.geometry.unit_of_s(facts.journal.system).size,
    )
    is_a_panel = job.geometry.can_arrest  # whose members are drawn in the diagram's place
    return {
        "strength": (times, facts.strength / stress),
        "load": (times[-1] * np.array([1, 0, 0.2]), job.peak[0] / stress),
        "diagram": _NONE if is_a_panel else diagram.outline(job.material, ROWS),
        "path": _NONE if is_a_panel else (facts.margins.l_r, facts.margins.k_r),
    }


def of_a_panel(facts: Facts) -> dict[str, Points]:
    """Return the strengths of a stiffened panel's three members against the crack's size, and the load to bear."""
    job, system = facts.life.job, facts.journal.system
    body, found = job.geometry, dict.fromkeys(OF_A_PANEL, _NONE)
    if not body.can_arrest:
        return found
    first, last = facts.life.a_i[0], facts.life.last.a[0]
    sizes = np.linspace(first, min(max(1.2 * last, 1.3 * body.length), body.depths[1]), ROWS)
    skin = fracture_stress(body, job.material.toughness, sizes)
    if job.method.fails_on_diagram:
        skin = diagram.failure_stress(body, job.material, sizes)
    strengths = {"skin": skin} | {name: strength(sizes) for name, strength in body.members.items()}
    sizes, unit = sizes / system["length"].size, system["stress"].size
    # Each series ends where its label stands.
    found["limit"] = sizes[-1] * np.array([1, 0, 0.75]), job.peak[0] / unit
    for name, stress in strengths.items():
        # A rivet that is far from the crack has a strength that would flatten the other curves.
        in_sight = np.where(stress < 3 * job.peak[0], stress, np.nan)
        found[name] = sizes[::-1], in_sight[::-1] / unit
    return found
