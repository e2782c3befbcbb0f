"""The linear system of a flat part. Its boundary is factorised once, and serves every crack.

The outline, the holes and the cracks are cuts in an infinite sheet, and carry dislocations. These
must add whatever force the cuts still lack under a known field: a uniform stress, and a point force
inside each pin. That is matched at the nodes, up to one constant for each connected set of cuts,
whose dislocations sum to zero.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from ..errors import RangeError
from ..types import Array
from .curves import Curves, graded, tip_panel
from .curves import line as straight
from .influence import Rule, gauss_rule, influence, of_a_row
from .line import Line

_MOST_UNKNOWNS = 6000  # of the boundary, whose matrix then takes 290 MB
_PANELS_AT_ONCE, _ROWS_AT_ONCE = 20, 128
_POISSON = 0.3  # it has no effect on K where the loads balance
_KOLOSOV = (3 - _POISSON) / (1 + _POISSON)


class LoadCase(NamedTuple):
    remote: float  # the uniform stress along y
    pins: Sequence[tuple[complex, complex]]  # each one's centre, and its force per thickness
    # The normal stress on the boundary, from its points and their loops. Tension is positive.
    traction: Callable[[Array, Array], Array]


class Boundary(NamedTuple):
    """Closed loops, each anticlockwise, in pieces that break where they cross the line y = 0."""

    loops: Sequence[Curves]
    # The panels shrink towards these points, down to these lengths.
    points: Array
    least: Array
    period: float = 0.0  # of an endless row, of which the loops are the part from x = 0


class FlatPart:
    """A part whose cracks lie on the line y = 0. Its lengths must be under about 0.1.

    At a size of 1, a loop's logarithmic kernel would be degenerate.
    """

    def __init__(
        self,
        boundary: Boundary,
        loads: Sequence[LoadCase],
        order: int = 6,
        line: Line | None = None,
    ) -> None:
        """Factorise the boundary. With a `line`, each set of cracks is then solved far faster."""
        from scipy.linalg import lu_factor

        self._boundary, self._loads, self._rule = boundary, loads, gauss_rule(order)
        self._crack_rule = gauss_rule(max(order, 4))
        loop_of_piece = np.concatenate(
            [np.full(x.centre.size, i) for i, x in enumerate(boundary.loops)]
        )
        self._panels, piece = graded(
            Curves.joined(*boundary.loops), boundary.points, boundary.least
        )
        self._loop = loop_of_piece[piece]
        self._nodes = self._panels.at(self._rule.nodes).ravel()
        if 2 * self._nodes.size > _MOST_UNKNOWNS:
            raise RangeError(
                f"geometry: the part needs {2 * self._nodes.size:,} unknowns, over the limit of "
                f"{_MOST_UNKNOWNS:,}. Leave out the holes that are furthest from the crack."
            )
        self._starts = self._panels.at(-1.0)[:, 0]
        within, rises = self._forces_along(self._panels, self._loop)
        self._at_starts = np.zeros_like(rises)
        matrix = self._influence(self._nodes, self._panels)
        directions = self._panels.tangent(self._rule.nodes)
        for loop in range(len(boundary.loops)):
            own = self._loop == loop
            if (abs(rises[:, own].sum(axis=1)) > 1e-3 * abs(rises).sum(axis=1) + 1e-14).any():
                raise RangeError("geometry: the loads on the part are not in balance.")
            self._at_starts[:, own] = rises[:, own].cumsum(axis=1) - rises[:, own]
            # What lies inside a loop could turn freely, so this term holds it.
            turning = (directions / abs(directions))[own]
            span = slice(2 * order * own.argmax(), 2 * order * (own.argmax() + own.sum()))
            matrix[span, span] += np.outer(
                _as_real(turning.ravel()), _as_real((turning * self._rule.weights).ravel())
            )
        self._needed = _as_real(
            (self._at_starts[..., None] + within).reshape(len(self._loads), -1)
        ).T
        # The transpose is in Fortran's order, so it is factorised in place.
        self._factors = lu_factor(matrix.T, overwrite_a=True, check_finite=False)
        del matrix
        self._members, self._closure = _membership(self._loop, np.unique(self._loop), self._rule)
        self._line = line
        if line is not None:
            self._response = self._response_on(line)

    def _influence(self, points: Array, panels: Curves) -> Array:
        rule = self._rule if panels is self._panels else self._crack_rule
        if period := self._boundary.period:
            return of_a_row(points, panels, rule, period)
        return influence(points, panels, rule)

    def intensities(self, cracks: Sequence[tuple[float, float]]) -> Array:
        """Return K_I − i·K_II, with a row for each load case and a column for each crack.

        A crack runs from its mouth to its tip. The mouth is on the boundary, or else is that of a
        second crack as well. One that ends on the boundary has no tip, and gives NaN.
        """
        rule, order = self._crack_rule, self._crack_rule.nodes.size
        tips = np.array([tip for _, tip in cracks])
        pieces = [self._panels_of(*crack, np.delete(tips, i)) for i, crack in enumerate(cracks)]
        panels = Curves.joined(*pieces)
        shifts, on_cracks, of_loops, of_panels = self._forces_needed(cracks, pieces)
        nodes, groups = panels.at(rule.nodes).ravel(), np.unique(np.append(of_loops, of_panels))
        # Each group has a column for its constant, and a row for the sum of its dislocations.
        members, closure = _membership(of_panels, groups, rule)
        small = np.zeros((len(members) + len(closure), sum(members.shape) + len(self._loads)))
        small[: len(members)] = np.hstack(
            [self._influence(nodes, panels), members, _as_real(on_cracks).T]
        )
        small[len(members) :, : len(members)] = closure
        # The boundary's own unknowns are eliminated, which leaves this small system.
        response = self._direct_response if self._line is None else self._response_by_the_line
        small -= response(panels, _for_both_parts(of_loops[:, None] == groups), _as_real(shifts).T)
        unknowns = np.linalg.solve(small[:, : len(small)], small[:, len(small) :])[: 2 * nodes.size]
        density = (
            np.ascontiguousarray(unknowns.T).view(complex).reshape(len(self._loads), -1, order)
        )
        last = np.cumsum([piece.centre.size for piece in pieces]) - 1
        back = 4 * panels.square[last]  # from each tip to the other end of its panel
        at_the_tips = density[:, last] @ rule.to_powers.sum(axis=0)
        return at_the_tips * (
            (2 * np.pi * abs(back)) ** 0.5 / np.where(back == 0, np.nan, back.real)
        )

    def _solved_boundary(self, columns: Array) -> Array:
        from scipy.linalg import lu_solve

        return lu_solve(self._factors, columns, trans=1, check_finite=False)

    def _direct_response(self, panels: Curves, joined: Array, shifts: Array) -> Array:
        """Return what the boundary adds to the cracks' system. `joined` says which group each loop is in."""
        needed = self._needed + self._members @ shifts
        columns = np.hstack([self._influence(self._nodes, panels), self._members @ joined, needed])
        nodes = panels.at(self._crack_rule.nodes).ravel()
        rows = np.vstack([self._influence(nodes, self._panels), joined.T @ self._closure])
        return rows @ self._solved_boundary(columns)

    def _response_on(self, line: Line) -> Array:
        """Return the boundary's response at the line's nodes and in each loop's sum, in rows.

        The columns are the line's densities, each loop's constant, and the load cases.
        """
        members, closure, needed = self._members, self._closure, self._needed
        count, size = line.panels.centre.size, 2 * line.nodes.size
        densities = np.empty((len(members), size + len(closure) + needed.shape[1]))
        densities[:, size:] = self._solved_boundary(np.hstack([members, needed]))
        for first in range(0, count, _PANELS_AT_ONCE):
            some = line.panels.some(slice(first, first + _PANELS_AT_ONCE))
            found = self._solved_boundary(influence(self._nodes, some, line.rule))
            densities[:, first * size // count :][:, : found.shape[1]] = found
        del self._factors  # which is most of the memory
        response = np.empty((size + len(closure), densities.shape[1]))
        response[size:] = closure @ densities
        for first in range(0, line.nodes.size, 5 * _PANELS_AT_ONCE):
            rows = self._influence(line.nodes[first : first + 5 * _PANELS_AT_ONCE], self._panels)
            response[2 * first : 2 * first + len(rows)] = rows @ densities
        return response

    def _response_by_the_line(self, panels: Curves, joined: Array, shifts: Array) -> Array:
        assert self._line is not None
        to_the_cracks, to_the_line = self._line.transfers(panels, self._crack_rule)
        size, cases = to_the_line.shape[0], len(self._loads)

        def on_the_cracks(rows: Array) -> Array:
            of_loops = rows[:, size:-cases]
            needed = rows[:, -cases:] + of_loops @ shifts
            return np.hstack([rows[:, :size] @ to_the_line, of_loops @ joined, needed])

        # A few rows at a time stay in the processor's cache, and take little memory.
        starts = range(0, to_the_cracks.shape[0], _ROWS_AT_ONCE)
        some = (to_the_cracks[i : i + _ROWS_AT_ONCE] @ self._response[:size] for i in starts)
        return np.vstack(
            [*map(on_the_cracks, some), on_the_cracks(joined.T @ self._response[size:])]
        )

    def _junction(self, x: float) -> int | None:
        """Return the panel of the boundary that starts at that point of the line, if one does."""
        panel = int(abs(self._starts - x).argmin())
        return panel if abs(self._starts[panel] - x) < 1e-12 else None

    def _panels_of(self, mouth: float, tip: float, other_tips: Array) -> Curves:
        """Divide one crack into panels, which get finer towards its ends and near anything else."""
        crossings = self._starts.real[abs(self._starts.imag) < 1e-12]
        low, high = sorted((mouth, tip))
        is_anchored = self._junction(mouth) is not None or other_tips.size == 1
        if not is_anchored or ((crossings > low + 1e-12) & (crossings < high - 1e-12)).any():
            raise RangeError("geometry: a crack must start on an edge or a hole, and cross none.")
        is_cut = self._junction(tip) is not None
        if period := self._boundary.period:
            other_tips = np.append(other_tips - period, other_tips + period)
        room = np.inf if is_cut else abs(np.append(self._nodes, other_tips) - tip).min()
        # Near its own ends a crack needs no finer panels than these, however fine the boundary's are.
        is_off_the_line = abs(self._boundary.points.imag) > 1e-12
        points = np.append(self._boundary.points[is_off_the_line], [mouth, tip])
        at_ends = [min(high - low, self._size_at(end)) / 2 for end in (mouth, tip)]
        least = np.append(
            self._boundary.least[is_off_the_line],
            [at_ends[0], at_ends[1] if is_cut else min(high - low, room) / 2],
        )
        panels = graded(straight(mouth, tip), points, least)[0]
        if is_cut:
            return panels
        return Curves.joined(panels.some(slice(-1)), tip_panel(panels.at(-1.0)[-1, 0], tip))

    def _size_at(self, x: float) -> float:
        """Return the radius of the boundary at a junction. A straight edge has none."""
        panel = self._junction(x)
        radii: Array = (
            np.zeros(0) if panel is None else abs(self._panels.radial[[panel - 1, panel]])
        )
        return min((radius for radius in radii if radius), default=np.inf)

    def _forces_along(self, panels: Curves, loops: Array | None) -> tuple[Array, Array]:
        """Return the force that is still needed from each panel's start: to its nodes, and in all.

        The first axis is the load case. With no loops, the panels are free faces of a crack.
        """
        rule = self._crack_rule if loops is None else self._rule
        z, dz = panels.at(rule.nodes), panels.tangent(rule.nodes)
        mirror, stresses = dz.conj() / dz, []
        for load in self._loads:
            stress = 0 * z if loops is None else load.traction(z, loops[:, None]) + 0j
            stress -= load.remote * (1 + mirror) / 2
            for centre, force in load.pins:
                strength, offset = force / (1 + _KOLOSOV) / (2 * np.pi), centre - z
                deviator = _KOLOSOV * strength / offset.conj()
                deviator += offset * np.conj(strength / offset**2)
                stress -= 2 * (strength / offset).real - mirror * deviator
            stresses.append(stress * dz)
        return np.array(stresses) @ rule.running_integral.T, np.array(stresses) @ rule.weights

    def _forces_needed(
        self, cracks: Sequence[tuple[float, float]], pieces: list[Curves]
    ) -> tuple[Array, Array, Array, Array]:
        """Return what each loop adds to its R, and R at the cracks' nodes; then the connected group of
        each loop, and of each panel of the cracks.
        """
        # A mouth inside the metal counts as one more loop.
        cases, loops = len(self._loads), len(self._boundary.loops) + 1
        group, shift, along = np.arange(loops), np.zeros((cases, loops), complex), []
        starts = np.cumsum([piece.centre.size for piece in pieces])[:-1]
        forces = (
            np.split(x, starts, axis=1) for x in self._forces_along(Curves.joined(*pieces), None)
        )
        for (mouth, tip), within, rises in zip(cracks, *forces, strict=True):
            start, end = self._junction(mouth), self._junction(tip)
            one, at_starts = loops - 1, rises.cumsum(axis=1) - rises
            if start is not None:
                one, at_starts = self._loop[start], at_starts + self._at_starts[:, start, None]
            along.append((one, at_starts[..., None] + within))
            if end is not None:  # it joins two loops, so their forces must meet
                other = self._loop[end]
                if group[one] == group[other]:
                    raise RangeError("geometry: the cracks cut the part in two.")
                arrival = at_starts[:, -1] + rises[:, -1] + shift[:, one]
                joined = group == group[other]
                shift[:, joined] += (arrival - self._at_starts[:, end] - shift[:, other])[:, None]
                group[joined] = group[one]
        on_cracks = np.hstack(
            [(forces + shift[:, loop, None, None]).reshape(cases, -1) for loop, forces in along]
        )
        of_cracks = [np.full(forces.shape[1], group[loop]) for loop, forces in along]
        return shift[:, :-1], on_cracks, group[:-1], np.concatenate(of_cracks)


def _membership(of_panels: Array, groups: Array, rule: Rule) -> tuple[Array, Array]:
    """Return the columns that add a constant to R in each group, and the rows that sum its dislocations."""
    members = _for_both_parts(of_panels.repeat(rule.nodes.size)[:, None] == groups)
    return members, members.T * np.tile(rule.weights, of_panels.size).repeat(2)


def _for_both_parts(matrix: Array) -> Array:
    """Return the real matrix that acts alike on the real and the imaginary part of each number."""
    doubled = np.zeros((2 * len(matrix), 2 * matrix.shape[1]))
    doubled[::2, ::2] = doubled[1::2, 1::2] = matrix
    return doubled


def _as_real(values: Array) -> Array:
    return np.ascontiguousarray(values).view(float)
