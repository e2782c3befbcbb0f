"""A crack in an endless sheet with riveted stringers, by displacement compatibility.

The unknowns are the rivets' forces along the load. At each rivet, the sheet and its stringer move
apart by the rivet's slip. The panel is symmetric about both axes, so one quarter is solved, under a
unit stress and with a unit modulus. Far from the crack the forces change slowly, so a spline through
a few rows stands for them all. docs/airframe.md states the model.
"""

from typing import NamedTuple

import numpy as np

from ..types import Array

LONGEST = 2.75  # half length that is solved, over the spacing
_POISSON = 0.3
_REACH = 2 * (2 * LONGEST + 1)  # spacings to the last stringer; the last row is twice as far
_SINGLE_ROWS, _ROW_RATIO = 7, 1.3  # past so many rows, the spline's nodes spread by that ratio
_STEP = 0.3  # of the table, in a coordinate that stretches the crack's start and each stringer


class Panel(NamedTuple):
    t: float
    spacing: float
    stiffness: float  # a stringer's area, times its modulus over the sheet's
    pitch: float
    d: float
    slip: float  # of a rivet under a unit force
    center: str  # "bay", "stringer" or "broken"

    @property
    def lines(self) -> Array:
        """The x of each stringer, from the crack's middle."""
        return self.spacing * (np.arange(_REACH + 1) + 0.5 * (self.center == "bay"))

    def coordinate(self, a: Array) -> Array:
        """Return a measure of the half length in which F changes evenly."""
        past_each = np.arcsinh((np.asarray(a)[..., None] - self.lines[:4]) / (0.6 * self.pitch))
        return np.log(a + self.pitch / 2) + 0.7 * past_each.sum(axis=-1)


class Loading(NamedTuple):
    """What a unit stress does to the three members, at each half length."""

    f: Array
    stringer: Array  # the highest force in a whole stringer, over its force with no crack
    rivet: Array  # the highest force in a rivet


def _of_a_point_force(panel: Panel, dx: float, dy: Array) -> Array:
    """Return the whole sheet's displacement from a unit force. On its own rivet, that is spread over d."""
    squared = dx**2 + dy**2
    is_own = squared == 0
    squared = np.where(is_own, (panel.d / 2 / np.e) ** 2, squared)
    bracket = (1 + _POISSON) * dy**2 / squared - (3 - _POISSON) / 2 * np.log(squared)
    return (1 + _POISSON) * bracket / (4 * np.pi * panel.t)


class _Quarter:
    """The rivets of one quarter, with all that does not depend on the crack."""

    def __init__(self, panel: Panel) -> None:
        from scipy.interpolate import CubicSpline

        count = int(2 * _REACH * panel.spacing / panel.pitch) + 3 * _SINGLE_ROWS
        steps = int(np.log(count / _SINGLE_ROWS) / np.log(_ROW_RATIO)) + 2
        nodes = np.unique(
            np.round([*range(1, _SINGLE_ROWS), *np.geomspace(_SINGLE_ROWS, count, steps)])
        )
        rows, lines = np.arange(1, count + 1), panel.lines
        self._panel, self._points = panel, (lines[:, None] + 1j * panel.pitch * nodes).ravel()
        # From the forces at the nodes to those of every row; and its product with itself.
        self._spread = spread = CubicSpline(np.log(nodes), np.eye(nodes.size))(np.log(rows))
        self._gram = spread.T @ spread
        # A rivet on the centre line is its own mirror image.
        self._share = np.where(lines == 0, 0.5, 1.0)
        apart, mirrored = abs(rows[:, None] - rows), rows[:, None] + rows

        def of_a_line(spacings: int) -> Array:
            dy = panel.pitch * np.arange(2 * count + 1)
            moved = _of_a_point_force(panel, spacings * panel.spacing, dy)
            return spread.T @ (moved[apart] - moved[mirrored]) @ spread

        blocks = np.array([of_a_line(i) for i in range(2 * lines.size)])
        near, far = (
            np.rint(abs(lines[:, None] + sign * lines) / panel.spacing).astype(int)
            for sign in (-1, 1)
        )
        sheet = (blocks[near] + blocks[far]) * self._share[:, None, None]
        bar = spread.T @ np.minimum(rows[:, None], rows) @ spread * panel.pitch / panel.stiffness
        self._uncracked = sheet.swapaxes(1, 2).reshape(self._points.size, -1) + np.kron(
            np.eye(lines.size), bar + panel.slip * self._gram
        )

    def _opening(self, a: float, orders: Array) -> Array:
        """Return each node's displacement under a pressure U[n − 1](x/a) on the crack, for each order n.

        U is Chebyshev's polynomial of the second kind, and each such pressure has K = √(πa).
        """
        z = self._points[:, None] / a
        root = np.sqrt(z - 1) * np.sqrt(z + 1)
        decay = 1 / (z + root)
        powers = np.cumprod(np.repeat(decay**2, orders.size, axis=1), axis=1) / decay
        return -a * (2 * powers.imag / orders + (1 + _POISSON) * z.imag * (powers / root).real)

    def loading(self, a: float) -> tuple[float, float, float]:
        panel, lines, nodes = self._panel, self._share.size, len(self._gram)
        orders = np.arange(1.0, 8 * a / panel.pitch + 16, 2)  # each fades as exp(−n·pitch/a)
        opening = self._gram @ self._opening(a, orders).reshape(lines, nodes, -1)
        # By reciprocity, the same displacements give the pressure that a rivet puts on the crack.
        pressure = opening * self._share[:, None, None] * 2 * orders / (np.pi * a**2 * panel.t)
        opening, pressure = (x.reshape(-1, orders.size) for x in (opening, pressure))
        matrix, gap = self._uncracked + opening @ pressure.T, opening[:, 0]
        is_broken = panel.center == "broken"
        if is_broken:  # whose rivets take all of its load, and whose cut end moves freely
            total = np.append(self._spread.sum(axis=0), np.zeros(gap.size - nodes))
            matrix = np.block([[matrix, total[:, None]], [total, 0.0]])
            gap = np.append(gap, -panel.stiffness)
        at_nodes = np.linalg.solve(matrix, gap)[: lines * nodes]
        forces = at_nodes.reshape(lines, nodes) @ self._spread.T
        gathered = forces[int(is_broken) :, ::-1].cumsum(axis=1).max()
        return (
            1 - at_nodes @ pressure.sum(axis=1),
            1 + max(gathered, 0.0) / panel.stiffness,
            abs(forces[:, :_SINGLE_ROWS]).max(),
        )


def solved(panel: Panel) -> tuple[Array, Loading]:
    """Return half lengths that span the whole range, and the loading at each."""
    fine = np.append(0.0, np.geomspace(1e-4, 1, 20_000)) * LONGEST * panel.spacing
    places = panel.coordinate(fine)
    even = np.linspace(places[0], places[-1], int(np.ptp(places) / _STEP) + 2)
    lengths, quarter = np.interp(even, places, fine), _Quarter(panel)
    rows = [quarter.loading(max(a, panel.pitch / 1000)) for a in lengths]
    return lengths, Loading(*np.transpose(rows))
