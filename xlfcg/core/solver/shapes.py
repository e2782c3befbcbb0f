"""The parts that are solved: a long strip, a notched strip and a lug, with holes and pins."""

from itertools import combinations
from typing import NamedTuple

import numpy as np

from ..errors import RangeError
from ..types import Array
from ..units import shown
from .curves import Curves, arc, line
from .system import Boundary, LoadCase

_LENGTH = 2.5  # widths from the last hole to each end, where the stress has evened out
_THINNEST = 0.02  # ligament, over the radius of its hole


class Hole(NamedTuple):
    x: float  # from the left edge
    y: float  # from the line of the cracks
    radius: float
    bearing: float = 0.0  # the stress of a pin that pulls along y


class Shape(NamedTuple):
    """A part, and where its first crack starts. A shape of no width is an infinite sheet."""

    width: float
    holes: tuple[Hole, ...]
    start: float  # the x of the first crack's mouth
    notch: tuple[float, float] | None = None  # the depth and radius of a U in the left edge
    is_lug: bool = False  # with a round head about its one hole
    is_endless: bool = False  # one pitch of an endless row, with no edges
    is_split: bool = False  # whether the first crack lies inside the metal, about `start`
    has_facing_flaws: bool = False  # whether a ligament between two holes has a flaw at both ends

    @property
    def metal(self) -> list[tuple[float, float]]:
        """The ligaments on the line y = 0, from left to right."""
        sides = sorted(
            hole.x + side * hole.radius for hole in self.holes if not hole.y for side in (-1, 1)
        )
        sides += [self.start] * 2 * self.is_split
        edges = (
            (self.notch[0] if self.notch else 0.0, self.width) if self.width else (-np.inf, np.inf)
        )
        ends = [edges[0], *sides, edges[1]]
        return list(zip(ends[::2], ends[1::2], strict=True))

    @property
    def metal_width(self) -> float:
        """The total length of those ligaments."""
        return sum(end - start for start, end in self.metal)

    @property
    def ends(self) -> tuple[float, float]:
        """The y of the lower end, and of the upper."""
        heights = [
            0.0,
            *(hole.y for hole in self.holes),
            *([-self.notch[1], self.notch[1]] if self.notch else []),
        ]
        return min(heights) - _LENGTH * self.width, max(heights) + _LENGTH * self.width

    def net_width(self, y: float) -> float:
        """Return the width of the metal on a line across the part, with no notch or crack."""
        chords = (2 * max(hole.radius**2 - (hole.y - y) ** 2, 0.0) ** 0.5 for hole in self.holes)
        return self.width - sum(chords)

    def check(self) -> None:
        """Refuse a part that cannot be made."""
        for number, hole in enumerate(self.holes, 1):
            if self.width and min(hole.x, self.width - hole.x) < hole.radius * (1 + _THINNEST):
                raise RangeError(
                    f"geometry: a hole of diameter {shown(2 * hole.radius, 'length')} reaches or all but "
                    "reaches an edge. Its distance is measured to its centre."
                )
            if 0 < abs(hole.y) < hole.radius * (1 + _THINNEST):
                raise RangeError(
                    f"geometry: the crack's line cuts hole {number} off its centre. Give it y = 0."
                )
        for (i, one), (j, other) in combinations(enumerate(self.holes, 1), 2):
            gap = np.hypot(one.x - other.x, one.y - other.y) - one.radius - other.radius
            if gap < _THINNEST * min(one.radius, other.radius):
                raise RangeError(f"geometry: holes {i} and {j} overlap or touch. Check x, y and d.")

    def outline(self) -> Curves:
        """Return the outer edge, anticlockwise."""
        width, (bottom, top) = self.width, (1j * y for y in self.ends)
        lower = [line(bottom, width + bottom), line(width + bottom, width)]
        if self.is_lug:
            return Curves.joined(*lower, arc(width / 2, width / 2, 0, 180), line(0, bottom))
        upper = [line(width, width + top), line(width + top, top)]
        if not self.notch:
            return Curves.joined(*lower, *upper, line(top, 0), line(0, bottom))
        (depth, radius), centre = self.notch, self.notch[0] - self.notch[1]
        # A notch that is shallower than its radius is an arc of a circle.
        angle = float(np.degrees(np.arccos(max(1 - depth / radius, 0.0))))
        lip, is_deep = 1j * radius * np.sin(np.radians(angle)), centre > 1e-9 * radius
        root = [arc(centre, radius, angle, 0), arc(centre, radius, 0, -angle)]
        sides = [line(lip, centre + lip), *root, line(centre - lip, -lip)] if is_deep else root
        return Curves.joined(*lower, *upper, line(top, lip), *sides, line(-lip, bottom))

    def boundary(self, crack_points: list[tuple[complex, float]]) -> Boundary:
        """Return the loops, graded towards thin ligaments, corners and the cracks' own points."""
        loops = [
            Curves.joined(arc(complex(x, y), r, 0, 180), arc(complex(x, y), r, 180, 360))
            for x, y, r, _ in self.holes
        ]
        points = list(crack_points)
        if self.width and not self.is_endless:
            loops.append(outline := self.outline())
            lengths = 2 * abs(outline.tangent(0.0)[:, 0])
            points += zip(
                outline.at(-1.0)[:, 0], np.minimum(lengths, np.roll(lengths, 1)) / 2, strict=True
            )
        for own, (x, y, radius, _) in enumerate(self.holes):
            centre = complex(x, y)
            points.append((centre, 1.6 * radius))
            if y:
                points.append((complex(x, y - np.sign(y) * radius), (abs(y) - radius) / 2))
            for other in (loop for i, loop in enumerate(loops) if i != own):
                feet = other.at(other.nearest(np.full(other.centre.size, centre))[:, None])[:, 0]
                points += (
                    (foot, 2 * ((abs(foot - centre) - radius) * radius) ** 0.5) for foot in feet
                )
        places, least = map(np.array, zip(*points, strict=True))
        return Boundary(loops, places, least, self.width * self.is_endless)

    def load_cases(self) -> tuple[LoadCase, LoadCase]:
        """Return unit tension; and the pins, held by a stress on the lower end that is in line with them."""
        if self.is_endless:
            return self._load_cases_of_a_row()
        outer, (bottom, top) = len(self.holes), self.ends
        pins = [
            (complex(hole.x, hole.y), 2j * hole.radius * hole.bearing)
            for hole in self.holes
            if hole.bearing
        ]

        def on_an_end(z: Array, loops: Array, y: float) -> Array:
            return (loops == outer) & (abs(z.imag - y) < 1e-12)

        def of_pins(z: Array, loops: Array) -> Array:
            stress = np.zeros(z.shape)
            for loop, (_, y, radius, bearing) in enumerate(self.holes):
                # The pressure is a cosine over the upper half of the bore.
                stress -= (loops == loop) * 4 / np.pi * bearing * np.maximum(z.imag - y, 0) / radius
            for centre, force in pins if self.width else ():
                bending = (
                    12 * (centre.real - self.width / 2) * (z.real - self.width / 2) / self.width**2
                )
                stress += on_an_end(z, loops, bottom) * force.imag / self.width * (1 + bending)
            return stress

        def of_tension(z: Array, loops: Array) -> Array:
            if self.is_lug:  # which has no upper end to pull
                return np.zeros(z.shape)
            return 1.0 * (on_an_end(z, loops, bottom) | on_an_end(z, loops, top))

        return LoadCase(0.0 if self.is_lug else 1.0, (), of_tension), LoadCase(0.0, pins, of_pins)

    def _load_cases_of_a_row(self) -> tuple[LoadCase, LoadCase]:
        """Return unit tension, and the part of the pins' load that is symmetric about the row.

        The other part gives no K_I.
        """
        _, _, radius, bearing = self.holes[0]
        return LoadCase(1.0, (), lambda z, loops: np.zeros(z.shape)), LoadCase(
            radius * bearing / self.width,
            (),
            lambda z, loops: -2 / np.pi * bearing * abs(z.imag) / radius,
        )

    def scaled(self, factor: float) -> "Shape":
        return self._replace(
            width=self.width * factor,
            holes=tuple(
                Hole(x * factor, y * factor, r * factor, pin) for x, y, r, pin in self.holes
            ),
            start=self.start * factor,
            notch=self.notch and (self.notch[0] * factor, self.notch[1] * factor),
        )
