"""K at the tips of a part's cracks, solved at a few lengths and interpolated between them."""

from functools import cached_property
from typing import Any

import numpy as np

from ..cache import cached
from ..errors import RangeError
from ..types import Array, Real
from ..units import shown
from .line import Line
from .shapes import Shape
from .system import FlatPart
from .threads import on_one_thread

_SHORTEST = 0.02  # crack that is solved, over the ligament's `scale`
_FURTHEST, _FURTHEST_OF_THE_LAST = 0.98, 0.95  # share of a ligament; the last bends the part open
_CLOSEST = 0.995  # share of a ligament that two facing cracks fill, in a trial step
_STEP, _STEP_OF_TWO = 0.45, 0.55  # of the tables, in a ligament's coordinate
_WIDE = 400.0  # radii that a crack may reach in an infinite sheet
# The nodes on a panel, for up to so many cracked ligaments. K is then right to 0.03, 0.06, 0.4 and 0.6 %.
_ORDERS = ((3, 6), (5, 5), (22, 4), (np.inf, 3))
_FEW = 3  # cracks, past which the boundary's response is tabulated along the line
_MANY = 5  # ligaments, past which the boundary is coarser at each mouth and each far end
_COARSER = 16, 4
_MOST_STATES = 2000
_ROUGHEST = 0.006


class Ligament:
    """The metal between two boundaries on the cracks' line. Its crack grows from `mouth`."""

    def __init__(self, shape: Shape, mouth: float, end: float, faces_back: bool = False) -> None:
        self.faces_back = faces_back  # toward the first crack, across metal that has another crack
        radii = [
            hole.radius
            for hole in shape.holes
            if not hole.y and abs(abs(mouth - hole.x) / hole.radius - 1) < 1e-6
        ]
        radii += [min(shape.notch)] if shape.notch else []
        radii += [
            abs(end - mouth) / 1000
        ] * shape.is_split  # whose K goes with the other tip's length too
        self.mouth, self.direction = mouth, float(np.sign(end - mouth))
        self.left = min(mouth, end)
        self.length = abs(end - mouth) if np.isfinite(end) else _WIDE * radii[0]
        self.scale = min([*radii, self.length])  # over which K changes while the crack is short
        self._beside = [
            ((hole.x - mouth) * self.direction, abs(hole.y)) for hole in shape.holes if hole.y
        ]

    @cached_property
    def length_at(self) -> Any:
        """The inverse of `coordinate`, as a spline."""
        from scipy.interpolate import CubicSpline

        near_both_ends = np.geomspace(1e-5, 0.5, 300)
        lengths = (
            np.unique([0, *near_both_ends, *1 - near_both_ends, *np.linspace(0, 1, 400)[:-1]])
            * self.length
        )
        return CubicSpline(self.coordinate(lengths), lengths)

    def coordinate(self, a: Real) -> Real:
        """Return a measure of a crack's length in which K changes evenly.

        It stretches the start of the ligament, its end, and wherever a hole lies beside it.
        """
        stretched = np.log((a + 0.5 * self.scale) / (self.length - a))
        return (
            stretched
            + sum(np.arcsinh((a - x) / y) for x, y in self._beside)
            / max(len(self._beside), 1) ** 0.5
        )

    def crack(self, a: float) -> tuple[float, float]:
        return self.mouth, self.mouth + self.direction * a


class Tips:
    """A part's ligaments, with the first crack's first. Each other crack grows away from that one.

    A state is the length of the crack in each ligament: 0 for none, or infinity once it is cut.
    K is complex, K_I − i·K_II, with a first axis for unit tension and for the pins.
    """

    def __init__(self, shape: Shape, cracks_all: bool, order: int | None = None) -> None:
        """Find the part's ligaments.

        With `cracks_all`, the boundary is meshed for a crack in every one. `order` is the number of
        nodes on a panel, and by default follows from the number of ligaments.
        """
        shape.check()
        self.shape, self._cracks_all = shape, cracks_all
        tolerance = 1e-6 * (shape.width or shape.holes[0].radius)
        first = [
            pair
            for ends in shape.metal
            for pair in (ends, ends[::-1])
            if abs(pair[0] - shape.start) < tolerance
        ]
        if not first:
            sides = ", ".join(shown(x, "length") for ends in shape.metal for x in ends)
            raise RangeError(
                f"geometry: start is {shown(shape.start, 'length')}, but must be the x of an edge, or of the "
                f"side of a hole on the line y = 0. Those are {sides}."
            )
        rest = [
            ends if ends[0] >= first[0][0] else ends[::-1]
            for ends in shape.metal
            if set(ends) != set(first[0])
        ]
        self.ligaments = [
            Ligament(shape, *ends) for ends in (first[0], *(rest if cracks_all else ()))
        ]
        size = max(len(self.ligaments), len(shape.holes) * (len(shape.holes) > 10))
        self._order = order or next(n for most, n in _ORDERS if size <= most)
        # Each pair of ligaments whose cracks grow toward each other. The second ones come last.
        self.facing: list[tuple[int, int]] = []
        for i, each in enumerate(
            self.ligaments[:] if shape.has_facing_flaws and cracks_all else ()
        ):
            if tolerance < (end := each.crack(each.length)[1]) < shape.width - tolerance:
                self.facing.append((i, len(self.ligaments)))
                self.ligaments.append(Ligament(shape, end, each.mouth, faces_back=True))
        self._is_alone = len(shape.metal) == 1
        self._tables: dict[tuple[bool, ...], Any] = {}  # of one tip, by the ligaments that are cut
        self._lattice: dict[bytes, Array] = {}  # of two tips, filled as it is used
        self._cells: dict[tuple[Any, ...], Array] = {}  # the sixteen nodes around each of its cells
        self._states: dict[bytes, Array] = {}  # of more tips

    @cached_property
    def _solver(self) -> tuple[FlatPart, float]:
        """The solver, and the factor by which its lengths are smaller."""
        shape = self.shape
        factor = 0.1 / (np.ptp(shape.ends) or 2 * _WIDE * shape.holes[0].radius)
        at_mouths, at_ends = _COARSER if len(self.ligaments) > _MANY else (1, 1)
        points = [(x.mouth, at_mouths * _SHORTEST * x.scale / 2) for x in self.ligaments]
        points += [
            (x.crack(x.length)[1], at_ends * (1 - _FURTHEST) * x.length / 2)
            for x in self.ligaments
            if shape.width
        ]
        small = shape.scaled(factor)
        boundary = small.boundary([(complex(x * factor), least * factor) for x, least in points])
        line = None
        if len(self.ligaments) > _FEW:

            def least_at(end: float) -> float:
                return min(least for x, least in points if abs(x - end) < 1e-9 * shape.width)

            spans = [(*ends, *map(least_at, ends)) for ends in shape.metal]
            beside = [complex(hole.x, abs(hole.y) - hole.radius) for hole in small.holes if hole.y]
            line = Line((np.array(spans) * factor).tolist(), np.array(beside))
        with on_one_thread():
            return FlatPart(boundary, small.load_cases(), self._order, line), factor

    def solved(self, state: Array) -> Array:
        """Return K of each ligament's crack by the solver itself. It is NaN where there is no tip."""
        state = self.apart(state)
        (part, factor), cracked = self._solver, np.flatnonzero(state)
        cracks = [self.ligaments[i].crack(min(state[i], self.ligaments[i].length)) for i in cracked]
        k = np.full((2, state.size), np.nan, complex)
        with on_one_thread():
            k[:, cracked] = part.intensities(
                [(mouth * factor, tip * factor) for mouth, tip in cracks]
            )
        return k / factor**0.5

    def apart(self, state: Array) -> Array:
        """Return the state with a cut ligament's two cracks as one, and with no two tips past each other."""
        state = state.copy()
        for one, other in self.facing:
            both = state[..., one] + state[..., other]
            share = np.minimum(_CLOSEST * self.ligaments[one].length / both, 1.0)
            state[..., one] = np.where(both < np.inf, share * state[..., one], np.inf)
            state[..., other] = np.where(both < np.inf, share * state[..., other], 0.0)
        return state

    def gaps(self, state: Array) -> Array:
        """Return the metal between each pair of facing tips, and NaN where it is cut."""
        found = np.array([self.ligaments[i].length - state[i] - state[j] for i, j in self.facing])
        return np.where(found > -np.inf, found, np.nan)

    def furthest(self, state: Array, tip: int) -> float:
        """Return the longest crack that is solved in that ligament."""
        is_last = self._is_alone or (state.size > 1 and np.isinf(np.delete(state, tip)).all())
        return self.ligaments[tip].length * (_FURTHEST_OF_THE_LAST if is_last else _FURTHEST)

    def nodes(self, tip: int, longest: float, shortest: float = 0.0) -> Array:
        """Return the lengths at which a table of that ligament's crack is solved."""
        ligament = self.ligaments[tip]
        shortest = shortest or min(_SHORTEST * ligament.scale, longest / 2)
        low, high = ligament.coordinate(np.array([shortest, longest]))
        lengths = ligament.length_at(np.linspace(low, high, max(int((high - low) / _STEP) + 2, 7)))
        return np.interp(lengths, lengths[[0, -1]], [shortest, longest])  # with exact ends

    def of_one_tip(self, state: Array, tip: int = 0) -> "FactorTable":
        """Return the table of the only crack that has a tip."""
        key = (*np.isinf(state), *(np.arange(state.size) == tip))
        if key not in self._tables:
            lengths, is_tip = (
                self.nodes(tip, self.furthest(state, tip)),
                np.arange(state.size) == tip,
            )
            k = np.array([self.solved(np.where(is_tip, a, state))[:, tip] for a in lengths]).T
            self._tables[key] = FactorTable(self.ligaments[tip], lengths, k)
        return self._tables[key]

    def at(self, state: Array) -> Array:
        """Return K as `solved` does, but from a table where there are one or two tips."""
        tips, k = (
            np.flatnonzero((state > 0) & (state < np.inf)),
            np.full((2, state.size), np.nan, complex),
        )
        roots = (np.pi * state[tips]) ** 0.5
        if tips.size == 1:
            k[:, tips[0]] = self.of_one_tip(state, tips[0]).factors(state[tips[0]]) * roots[0]
        elif tips.size == 2 and not self.facing:
            k[:, tips] = self._of_two_tips(state, tips) * roots
        else:
            shortest = np.array([_SHORTEST * ligament.scale for ligament in self.ligaments])
            solvable = np.where(state > 0, np.maximum(state, shortest), 0.0)
            # A step's last trial is asked for again, as is every state when only a factor changes.
            if (key := solvable.tobytes()) not in self._states:
                self._states = {} if len(self._states) > _MOST_STATES else self._states
                self._states[key] = self.solved(solvable)
            k[:, tips] = self._states[key][:, tips] * (state[tips] / solvable[tips]) ** 0.5
        return k

    def _of_two_tips(self, state: Array, tips: Array) -> Array:
        """Interpolate F by cubics, on a lattice whose nodes are solved as they are needed."""
        one, other = tips.tolist()
        (row, by_row), (column, by_column) = (
            self._stencil(tip, state[tip]) for tip in (one, other)
        )
        cell = np.isinf(state).tobytes(), one, other, row, column
        if cell not in self._cells:
            rows, columns = (
                self._axes[one][0][row : row + 4],
                self._axes[other][0][column : column + 4],
            )
            self._cells[cell] = np.array(
                [self._node(state, tips, a, b) for a in rows for b in columns]
            ).reshape(16, -1)
        return _restored((np.outer(by_row, by_column).ravel() @ self._cells[cell]).reshape(2, 4))

    def _node(self, state: Array, tips: Array, one: float, other: float) -> Array:
        at_node = state.copy()
        at_node[tips] = one, other
        if (key := at_node.tobytes()) not in self._lattice:
            self._lattice[key] = _flattened(
                self.solved(at_node)[:, tips] / (np.pi * at_node[tips]) ** 0.5
            )
        return self._lattice[key]

    def _stencil(self, tip: int, a: float) -> tuple[int, tuple[float, ...]]:
        """Return the first of the four nearest nodes of the lattice, and Lagrange's weight for each."""
        lengths, low, step = self._axes[tip]
        place = (float(self.ligaments[tip].coordinate(a)) - low) / step
        first = int(min(max(place - 1, 0), len(lengths) - 4))
        u = place - first
        return first, (
            (1 - u) * (2 - u) * (3 - u) / 6,
            u * (2 - u) * (3 - u) / 2,
            u * (u - 1) * (3 - u) / 2,
            u * (u - 1) * (u - 2) / 6,
        )

    @cached_property
    def _axes(self) -> list[tuple[list[float], float, float]]:
        """For each ligament, the lattice's lengths, its first coordinate and its step."""
        axes = []
        for ligament in self.ligaments:
            low, high = ligament.coordinate(
                np.array([_SHORTEST * ligament.scale, _FURTHEST * ligament.length])
            )
            places, step = np.linspace(
                low, high, max(int((high - low) / _STEP_OF_TWO) + 2, 5), retstep=True
            )
            axes.append((ligament.length_at(places).tolist(), low, float(step)))
        return axes

    def errors(self, states: Array, tip: int, ours: Array) -> Array:
        """Return how far K from a table is from a coarser solution, in each state and load case.

        The coarser solution is the worse of the two, so this bounds the table's own error.
        """
        if self._order == _ORDERS[-1][1]:  # which has none coarser, so its measured error stands
            return _ROUGHEST * ours
        return np.array([self._coarser.solved(state)[:, tip] for state in states]) - ours

    @cached_property
    def _coarser(self) -> "Tips":
        return Tips(self.shape, self._cracks_all, self._order - 1)


class FactorTable:
    """F = K/√(πa) against the length of one crack, for each load case."""

    def __init__(self, ligament: Ligament, lengths: Array, k: Array) -> None:
        from scipy.interpolate import make_interp_spline

        self._ligament, self.lengths, self.longest = ligament, lengths, float(lengths[-1])
        values = _flattened((k / (np.pi * lengths) ** 0.5).T)
        self._spline = make_interp_spline(
            ligament.coordinate(lengths),
            values,
            5 if lengths.size > 6 else min(lengths.size - 1, 3),
        )

    def factors(self, a: Real) -> Array:
        """Return the complex F, with the load cases along a last axis."""
        return _restored(self._spline(self._ligament.coordinate(np.minimum(a, self.longest))))


def _flattened(f: Array) -> Array:
    """Return real numbers that go with ln F where F is large, and pass smoothly through 0."""
    return np.arcsinh(np.ascontiguousarray(f).view(float) * 20)


def _restored(values: Array) -> Array:
    return (np.ascontiguousarray(np.sinh(values)) / 20).view(complex)


def tips_of(shape: Shape, cracks_all: bool = False) -> Tips:
    return cached(Tips, shape, cracks_all, cost=50_000 * (1 + len(shape.holes)))
