"""A flat part under its load, and the geometry factor and net section that follow from solving it."""

from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import numpy as np

from ..cache import cached
from ..domain import Limit
from ..errors import RangeError
from ..solver.shapes import Shape
from ..solver.tips import FactorTable, Tips, tips_of
from ..sources import OURS, Source, Work
from ..types import Array, Real
from ..units import shown
from . import central_holes
from .collapse import Collapse, balanced_section, bent_section, from_stress, wide_sheet
from .factor import Factor

SOLVER = Source(
    OURS,
    "the solver of flat parts",
    "docs/solver.md",
    "exact solutions, to 0.1 %; finite elements, to 1 %",
)
OF_BENDING = 0.5  # a through crack's K under bending of the sheet, over its K under equal tension
BENT_SHEET = Source(
    Work("The USAF Damage Tolerant Design Handbook", "AFRL-VA-WP-TR-2003-3002", "2002"),
    "half of the tension's F for a through crack in bending",
    "MechaniCalc's page of stress intensity solutions, for a centre crack",
    "nothing else",
)
SLIDING = Limit(
    "K_II/K_I",
    lambda at: at.factor.sliding(at.alpha) if at.factor.sliding else np.nan,
    high=0.1,
    says="The crack would turn, but it is made to run straight",
    is_remark=True,
)
SOLVED_DOMAIN = (
    SLIDING,
    Limit(
        "the solver's relative error",
        lambda at: at.factor.error(at.alpha) if at.factor.error else np.nan,
        high=0.01,
        says="The solver does not resolve this part well",
        cure="Compare K with finite elements, and give their table as the geometry.",
    ),
)


class Part(NamedTuple):
    """A shape, its load and its flaws. A state is the crack length in each ligament: see Tips."""

    shape: Shape
    load: tuple[float, float] = (1.0, 1.0)  # the tension, and the factor on the pins, for unit S
    a_next: float = 0.0  # the flaw in each other ligament
    is_twin: bool = False  # whether an equal crack starts on the hole's other side
    bending: float = 0.0  # of the sheet, for unit S. It is in `load` too, as the tension of equal K

    def under(self, shares: tuple[float, float, float]) -> "Part":
        """Return the part under that tension, bending and bearing."""
        tension, bending, bearing = shares
        return self._replace(load=(tension + OF_BENDING * bending, bearing), bending=bending)

    @property
    def tips(self) -> Tips:
        return tips_of(self.shape, bool(self.a_next or self.is_twin))

    def check(self) -> None:
        others = self.tips.ligaments[1:]
        if self.a_next and not (self.shape.width and others):
            raise RangeError(
                "geometry: a_next needs a part with a width, and a hole on the crack's line. Give "
                "them, or remove a_next."
            )
        share = 0.45 if self.tips.facing else 0.9
        if self.a_next and self.a_next > share * (least := min(each.length for each in others)):
            raise RangeError(
                f"geometry: a_next is {shown(self.a_next, 'length')}, but a ligament that holds "
                f"such a flaw is only {shown(least, 'length')} long. Check its unit."
            )

    def state(self, a: float) -> Array:
        """Return the state at the start, when the first crack has that length."""
        return np.append(
            a, np.full(len(self.tips.ligaments) - 1, a if self.is_twin else self.a_next)
        )

    @property
    def longest(self) -> float:
        """The longest first crack that is solved."""
        state = self.state(0.0)
        faced = sum(state[j] for i, j in self.tips.facing if i == 0)
        growing = range(state.size if self.is_twin else 1)
        return min(self.tips.furthest(state, i) for i in growing) - faced

    @property
    def pin_per_width(self) -> float:
        """The gross stress that the pins' forces give, for a unit factor on them."""
        forces = sum(2 * hole.radius * hole.bearing for hole in self.shape.holes)
        return forces / self.shape.width if self.shape.width else 0.0

    @property
    def mirrored_strip(self) -> "Part":
        """The plain strip in which a pin that pulls acts as one that pushes does here."""
        holes = tuple(hole._replace(y=0.0 - hole.y) for hole in self.shape.holes)
        return self._replace(shape=self.shape._replace(holes=holes, is_lug=False))

    def section(self, state: Array) -> Real:
        """Return S/σo at which the net section yields, with the ligaments along the state's last axis.

        The section balances the load's moment as well as its force. A row of holes beside the
        cracks' line may be the weaker section.
        """
        shape, by_pins = self.shape, self.load[1]
        by_tension = max(self.load[0] - OF_BENDING * self.bending, 1e-12 * self.bending)
        spans: dict[float, list[Real]] = {left: [left, right] for left, right in shape.metal}
        state = self.tips.apart(state)
        for i, ligament in enumerate(self.tips.ligaments):
            is_leftward = ligament.direction < 0
            cut = np.minimum(state[..., i], ligament.length)
            spans[ligament.left][is_leftward] = ligament.mouth + ligament.direction * cut

        def forces(y: float) -> list[tuple[float, float]]:
            """Return the place and the size of each force that crosses the line at y."""
            pins = [(x.x, by_pins * 2 * x.radius * x.bearing) for x in shape.holes if x.y >= y]
            return [(shape.width / 2, by_tension * shape.width), *pins]

        def total(y: float) -> float:
            return sum(force for _, force in forces(y))

        line = sum(x * force for x, force in forces(0.0)) / total(0.0)
        metal = balanced_section([(left, right) for left, right in spans.values()], line)
        beside = (shape.net_width(hole.y) / total(hole.y) for hole in shape.holes if hole.y)
        unbent = np.minimum(metal / total(0.0), min(beside, default=np.inf))
        return unbent * bent_section(1.0, self.bending * shape.width / total(0.0))

    def states(self, a: Real) -> Array:
        """Return the starting state for each length of the first crack."""
        a = np.asarray(a)[..., None]
        is_growing = np.arange(len(self.tips.ligaments)) < 1 + self.is_twin
        return np.where(is_growing, a, self.a_next)

    def collapse(self, length: float) -> Collapse:
        """Return the yield of the net section against α = a/length, with the other flaws at their start."""
        if not self.shape.width:
            return wide_sheet(self.load[0] - OF_BENDING * self.bending, self.bending)
        largest = self.tips.ligaments[0].length / length
        found = from_stress(lambda alpha: self.section(self.states(alpha * length)), largest)
        return found._replace(largest=largest)

    def factor(self, length: float) -> Factor:
        """Return F of the first crack against α = a/length."""
        return cached(_of_the_first_crack, self, length)

    def components(self, length: float) -> Callable[[Real], Array]:
        """Return a function of α that gives F under unit tension, bending, pull and push, along a last axis."""

        def f(alpha: Real) -> Array:
            tension, pull, *mirrored = (
                part._replace(load=load, bending=0.0).factor(length).f(alpha)
                for part in (self, self.mirrored_strip)
                for load in ((1.0, 0.0), (0.0, 1.0))
            )
            return self.as_components(tension, pull, *mirrored)

        return f

    def as_components(
        self, tension: Real, pull: Real, strip_tension: Real, strip_pull: Real
    ) -> Array:
        """Return K or F of the four loads, from those of this part and of its mirrored strip."""
        push = np.maximum(strip_pull - self.pin_per_width * strip_tension, 0.0)
        return np.stack([tension, OF_BENDING * tension, pull, push], -1)


def _of_the_first_crack(part: Part, length: float) -> Factor:
    if part.a_next == 0 and (
        tabulated := central_holes.factor(part.shape, part.is_twin, part.load, length)
    ):
        return tabulated
    return by_the_solver(part, length)


def by_the_solver(part: Part, length: float) -> Factor:
    return solved_factor(part, 0, part.state, part.tips.nodes(0, part.longest), length)


def solved_factor(
    part: Part,
    tip: int,
    state_at: Callable[[float], Array],
    lengths: Array,
    length: float,
    low: float = 0.0,
) -> Factor:
    """Return F of one tip against α = a/length. It is solved at `lengths`, when it is first needed."""
    load = np.array(part.load)

    @cache
    def table() -> FactorTable:
        tips, states = part.tips, [state_at(a) for a in lengths]
        if np.isfinite(states[0]).sum() == 1:
            return tips.of_one_tip(states[0], tip)
        k_at = tips.at if low else tips.solved  # a stage's lattice is already solved
        return FactorTable(
            tips.ligaments[tip], lengths, np.array([k_at(x)[:, tip] for x in states]).T
        )

    def f(alpha: Real) -> Real:
        return table().factors(alpha * length) @ load

    @cache
    def errors() -> tuple[Array, Array]:
        between = ((lengths[1:] + lengths[:-1]) / 2)[[0, lengths.size // 2, -1]]
        k = table().factors(between) * (np.pi * between[:, None]) ** 0.5
        missed = part.tips.errors(np.array([state_at(a) for a in between]), tip, k)
        return between / length, abs((missed @ load).real / (k @ load).real)

    return Factor(
        lambda alpha: f(alpha).real,
        low / length,
        lengths[-1] / length,
        knots=tuple((lengths[1:-1] / length).tolist()),
        equation="F is solved for this part by distributed dislocations",
        sliding=lambda alpha: abs(f(alpha).imag / f(alpha).real),
        error=lambda alpha: np.interp(alpha, *errors()),
    )
