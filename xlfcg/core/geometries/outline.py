"""A body and its crack as lines to plot, to scale. The crack starts at the origin.

A through crack is seen on the plate's face, and any other in the section that holds it.
"""

from typing import NamedTuple

import numpy as np

from ..solver.shapes import Hole
from ..types import Array
from .body import Body
from .entry import Dimensions
from .parts import Part

POINTS = 41  # of each line
HOLES = 10  # that a drawing shows
_ON_THE_FACE = {"hole-ellipse": "hole", "quarter-ellipse": "edge", "quarter-circle": "edge"}


class Outline(NamedTuple):
    """The lines of a drawing. Each is an array of x + iy, padded by repeating its last point."""

    body: Array
    opening: Array  # a hole or a bore; a point of the body's line if there is none
    crack: Array


def part_of(geometry: Body) -> Part | None:
    """Return the flat part to draw, where a plain sketch would not show its holes or its outline."""
    is_plain = geometry.name.startswith("hole") and not {"e", "a_next"} & geometry.given.keys()
    return None if is_plain else getattr(geometry, "part", None)


def box(left: float, right: float, bottom: float, top: float) -> Array:
    corners = [(left, bottom), (right, bottom), (right, top), (left, top), (left, bottom)]
    return np.array([complex(*corner) for corner in corners])


def _arc(
    centre: complex,
    across: float,
    up: float,
    first: float = 0,
    last: float = 360,
    points: int = POINTS,
) -> Array:
    angles = np.radians(np.linspace(first, last, points))
    return centre + across * np.cos(angles) + 1j * up * np.sin(angles)


def _ellipse(a: float, c: float, last: float) -> Array:
    front = _arc(0, c, a, 0, last, POINTS - 2)
    return front if last == 360 else np.concatenate([[0], front, [0]])


def _in_section(
    geometry: Body, a: float, c: float, is_through: bool
) -> tuple[Array, Array | None, Array]:
    given, kind = geometry.given, geometry.entry.sketch.crack  # type: ignore[union-attr]
    t, is_at_an_edge = given.get("t", 3 * a), kind.startswith(("quarter", "hole"))
    hole = given["d"] if kind == "hole-ellipse" else 0.0
    width = given.get("b", hole + max(3 * c, 3 * t))
    if kind == "whole-ellipse":
        centre = given.get("h", given["p"] + a if "p" in given else t / 2)
        has_broken_out = a > centre * (1 + 1e-9)
        flaw = _ellipse(a, c, 180) - 1j * centre if has_broken_out else _ellipse(a, c, 360)
        return box(-width, width, -centre, t - centre), None, flaw
    left, right = (
        (0.0, width) if kind.startswith("quarter") else (-width - hole / 2, width - hole / 2)
    )
    if (solved := part_of(geometry)) and (shape := solved.shape).width:
        left, right = -shape.start, shape.width - shape.start
    part = (
        box(0 if is_at_an_edge else -c, c, 0, a)
        if is_through
        else _ellipse(a, c, 90 if is_at_an_edge else 180)
    )
    return box(left, right, 0, t), box(-hole, 0, 0, t) if hole else None, part


def _in_pipe(
    geometry: Body, a: float, c: float, is_through: bool
) -> tuple[Array, Array | None, Array]:
    """Return the outlines of a pipe's wall, its bore and the crack. A long crack has a c of NaN."""
    given, kind = geometry.given, geometry.entry.sketch.crack  # type: ignore[union-attr]
    t = given["t"]
    outer = given["ID"] / 2 + t if "ID" in given else given["d"] / 2
    if kind.endswith("through"):
        a, c, is_through = t, a, True
    sign = -1 if given.get("side") == "outside" else 1
    is_long = np.isnan(c)
    if kind.startswith("axial"):  # the wall, cut along the pipe
        reach = 6 * t if is_long else max(2 * c, 4 * t)
        c = reach if is_long else c
        crack = box(-c, c, 0, a) if is_through or is_long else _ellipse(a, c, 180)
        body = box(-reach, reach, 0, t)
        return body.real + sign * 1j * body.imag, None, crack.real + sign * 1j * crack.imag
    face, across = outer - t * (sign > 0), np.linspace(-1, 1, POINTS // 2)
    turn = across * (np.pi if is_long else c / (outer - t / 2))
    depth = a * (1 if is_through or is_long else np.sqrt(1 - across**2))
    around, centre = 1j * np.exp(-1j * turn), -1j * face
    front = np.concatenate([(face + sign * depth) * around, face * around[::-1]])
    return (
        _arc(centre, outer, outer),
        _arc(centre, outer - t, outer - t),
        centre + np.append(front, front[0]),
    )


def _in_bar(
    geometry: Body, a: float, c: float, is_through: bool
) -> tuple[Array, Array | None, Array]:
    radius = geometry.given["d"] / 2
    if geometry.entry.sketch.crack == "ring":  # type: ignore[union-attr]
        return _arc(1j * radius, radius, radius), None, _arc(1j * radius, radius - a, radius - a)
    meets = np.degrees(np.arcsin(a / 2 / radius))
    return _arc(1j * radius, radius, radius), None, _arc(0, a, a, meets, 180 - meets)


def holes_shown(part: Part) -> list[Hole]:
    """Return as many holes as a drawing has room for: those nearest to the crack, in their own order."""
    holes, start = part.shape.holes, part.shape.start
    nearest = sorted(holes, key=lambda hole: abs(complex(hole.x - start, hole.y)))[:HOLES]
    return [hole for hole in holes if hole in nearest]


def _apart(lines: list[Array]) -> Array:
    return np.concatenate([[*line, complex(np.nan, np.nan)] for line in lines])[:-1]


def _of_a_row(given: Dimensions, a: float) -> tuple[Array, Array | None, Array]:
    """Return three holes of an endless row, with the cracks of the middle one."""
    radius, pitch = given["d"] / 2, given["pitch"]
    holes = [_arc(i * pitch - radius, radius, radius, points=POINTS // 2) for i in (0, -1, 1)]
    body = box(-1.5 * pitch, 1.5 * pitch, -pitch / 2, pitch / 2) - radius
    return body, _apart(holes), np.array([-2 * radius - a, a])


def _of_a_panel(given: Dimensions, a: float, reach: float) -> tuple[Array, Array | None, Array]:
    """Return the skin, as far as the first stringer past the crack, and the stringers."""
    spacing, center = given["spacing"], given.get("center", "bay")
    places = spacing * (np.arange(-4, 4) + 0.5 * (center == "bay"))
    places = places[abs(places) < reach + spacing]
    half = places.max() + spacing / 4
    top, side = half / 2, spacing / 30
    lines = [box(x - side, x + side, -top, top) for x in places if x or center != "broken"]
    if center == "broken":
        lines += [box(-side, side, sign * top / 12, sign * top) for sign in (-1, 1)]
    return box(-half, half, -top, top), _apart(lines), np.array([-a, a])


def _of_a_part(part: Part, a: float) -> tuple[Array, Array | None, Array]:
    """Return the body, holes and crack of a solved flat part.

    NaN separates one hole from the next.
    """
    shape = part.shape
    height = max([shape.width / 4, *(abs(y) + 2 * r for _, y, r, _ in shape.holes)])
    body = box(0, shape.width, -height, height)
    if shape.is_lug:
        body = box(0, shape.width, -max(height, shape.width / 2), 0)
        head = shape.width / 2
        body = np.concatenate([body[:2], _arc(head, head, head, 0, 180, POINTS - 3), body[:1]])
    if shape.notch:
        depth, radius = shape.notch
        angle = np.degrees(np.arccos(max(1 - depth / radius, 0.0)))
        root = _arc(depth - radius, radius, radius, angle, -angle, POINTS - 8)
        body = box(0, shape.width, *np.array([-1, 1]) * max(height, 1.5 * root[0].imag))
        body = np.concatenate([body[:4], [1j * root[0].imag], root, [1j * root[-1].imag], body[:1]])
    points = POINTS if len(shape.holes) == 1 else POINTS // 2
    holes = [
        [*_arc(complex(x, y), r, r, points=points), complex(np.nan, np.nan)]
        for x, y, r, _ in holes_shown(part)
    ]
    is_leftward = any(abs(end - shape.start) < 1e-6 * shape.width for _, end in shape.metal)
    behind = -a - sum(2 * hole.radius for hole in shape.holes) if part.is_twin else 0
    crack = np.array([behind, -a if is_leftward and not shape.is_split else a])
    return body - shape.start, np.concatenate(holes)[:-1] - shape.start if holes else None, crack


def _on_face(
    geometry: Body, a: float, c: float, is_through: bool, longest: float = 0.0
) -> tuple[Array, Array | None, Array]:
    """Return the body, opening and crack, as seen on the part's face.

    A body with no width is cut off beyond the crack, or beyond the `longest` crack that will be
    drawn.
    """
    given, sketch, reach = geometry.given, geometry.entry.sketch, longest or a
    kind = _ON_THE_FACE.get(sketch.crack, sketch.crack) if sketch else "edge"
    if sketch and sketch.body in ("bar", "pipe"):  # seen from its side
        half = (
            2 * reach
            if kind.startswith("axial")
            else (given["ID"] / 2 + given["t"] if "ID" in given else given["d"] / 2)
        )
        return box(-half, half, -half / 2, half / 2), None, np.array([-a, a]).clip(-half, half)
    if sketch and sketch.body == "panel":
        return _of_a_panel(given, a, reach)
    if sketch and (sketch.body, kind) == ("row", "holes"):
        return _of_a_row(given, a)
    if (part := part_of(geometry)) and part.shape.width:
        return _of_a_part(part, a)
    if kind == "hole":
        radius = given["d"] / 2
        half = given.get("b", 2 * (2 * radius + reach))
        crack = np.array([0, a] if given.get("cracks", 1) == 1 else [-2 * radius - a, a])
        return (
            box(-radius - half, half - radius, -half / 2, half / 2),
            _arc(-radius, radius, radius),
            crack,
        )
    if kind == "notch":
        depth = given["depth"]
        width, height = 3 * (depth + reach), depth * min(2 / max(given["Kt"] - 1, 1e-9), 2)
        return (
            box(-depth, width, -width / 2, width / 2),
            _arc(-depth, depth, height, -90, 90),
            np.array([0, a]),
        )
    width = given.get("b", 3 * reach)
    if kind in ("edge", "compact", "both-edges"):
        width *= 2 if kind == "both-edges" else 1
        far = np.array([width - a, width]) if kind == "both-edges" else None
        return box(0, width, -width / 3, width / 3), far, np.array([0, a])
    return box(-width, width, -width / 2, width / 2), None, np.array([-a, a])


def in_plan(geometry: Body, length: float, longest: float) -> Outline:
    """Return any body seen on its face, with the crack as a line of that length."""
    body, opening, crack = _on_face(geometry, length, np.nan, False, longest)
    return Outline(body + 0j, (body[:1] if opening is None else opening) + 0j, crack + 0j)


def outline(geometry: Body, a: float, c: float | None) -> Outline:
    """Return the outline of a body with a crack of depth a and length c.

    If c is None, a part-through crack has its given aspect ratio. A crack as deep as the wall is
    drawn as a through crack.
    """
    sketch = geometry.entry.sketch
    draw = {"section": _in_section, "pipe": _in_pipe, "bar": _in_bar}.get(
        sketch.body if sketch else "", _on_face
    )
    is_through = geometry.following is not None and a >= geometry.length * (1 - 1e-9)
    body, opening, crack = draw(geometry, a, a / geometry.aspect if c is None else c, is_through)
    lines = (body, body[:1] if opening is None else opening, crack)
    rows = max(POINTS, lines[1].size)
    return Outline(*(np.pad(line + 0j, (0, rows - line.size), "edge") for line in lines))
