"""A part as a dimensioned drawing: its plan with the loads, and its section at the crack.

The drawing is a fixed set of strokes in a frame, as a chart has a fixed set of series. A chart
cannot lift its pen within a series, so an arrow or a dimension is one line that retraces itself.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ..types import Array
from ..units import shown
from .body import Body
from .outline import HOLES, Outline, box, holes_shown, in_plan, outline, part_of

WIDTH, HEIGHT = 790, 200  # of the frame, whose origin is its lower left corner
POINTS = 61  # of each stroke
# The left, right, bottom and top of each view.
_PLAN, _SECTION = (20, 330, 46, 170), (370, 665, 36, 148)
_OUT_OF_SIGHT = np.array([-50 - 50j])
_TICK, _BARB = 3, 7


class Stroke(NamedTuple):
    points: Array  # x + iy
    label: str = ""  # that stands at its last point


# Each stroke's name and kind, in the order of drawing. A dimension's kind ends with its label's side.
STROKES = {
    "plan": "part",
    **{f"hole_{number}": "part" for number in range(1, HOLES + 1)},
    "plan_last_crack": "last crack",
    "plan_first_crack": "first crack",
    "load_up": "load r",
    "load_down": "load r",
    "pin": "load r",
    "width": "dimension b",
    "edge": "dimension t",
    "section": "part",
    "bore": "part",
    "last_crack": "last crack",
    "first_crack": "first crack",
    "thickness": "dimension r",
    "diameter": "dimension t",
    "first_size": "dimension b",
    "last_size": "dimension t",
}


def _fitted(lines: Array, frame: tuple[int, int, int, int]) -> Callable[[Array], Array]:
    """Return the map that centres the lines in the frame, as large as they fit at one scale."""
    left, right, bottom, top = frame
    low, high = (complex(pick(lines.real), pick(lines.imag)) for pick in (np.nanmin, np.nanmax))
    scale = min(
        (right - left) / max((high - low).real, 1e-12),
        (top - bottom) / max((high - low).imag, 1e-12),
    )
    return lambda z: (z - (low + high) / 2) * scale + complex(left + right, bottom + top) / 2


def _arrow(start: complex, end: complex, label: str = "") -> Stroke:
    back = (start - end) / abs(start - end) * _BARB
    head = [end + back * (1 + 0.4j), end, end + back * (1 - 0.4j), end]
    return Stroke(np.array([start, end, *head, (start + end) / 2]), label and f"  {label}")


def _dimension(start: complex, end: complex, name: str, value: float) -> Stroke:
    across = 1j * (end - start) / max(abs(end - start), 1e-9) * _TICK
    ticks = [start + across, start - across, start, end, end + across, end - across, end]
    return Stroke(np.array([*ticks, (start + end) / 2]), f"{name} {shown(value, 'length', 4)}")


def _leader(crack: Array, y: float, name: str, a: float, c: float) -> Stroke:
    """Return a line from a crack's tip to that height, where its sizes stand. c may be NaN."""
    tip = crack[crack.real.argmax()]
    sizes = (f"{x} {shown(size, 'length', 4)}" for x, size in (("a", a), ("c", c)) if size > 0)
    return Stroke(np.array([tip, complex(tip.real, y)]), f"{name}: {', '.join(sizes)}")


def _across(line: Array, y: float, name: str, value: float) -> Stroke:
    """Return the dimension of a line's horizontal extent, at that height."""
    return _dimension(complex(line.real.min(), y), complex(line.real.max(), y), name, value)


def _shaded(line: Array, is_through: bool, fronts: int = 4) -> Array:
    """Return a crack with smaller copies of its front inside it, which read as a fill."""
    line = line[np.append(True, np.diff(line) != 0)]
    line = line[np.linspace(0, line.size - 1, min(line.size, POINTS // fronts)).astype(int)]
    shares = 1 - np.arange(fronts)[:, None] / fronts
    return (shares * line.real + 1j * (1 if is_through else shares) * line.imag).ravel()


def _within(crack: Array, body: Array) -> Array:
    """Return a crack that stops at the body's edges. The size of several cracks is their sum."""
    return crack.real.clip(body.real.min(), body.real.max()) + 1j * crack.imag


def _pins(geometry: Body, holes: list[Array]) -> dict[str, Stroke]:
    """Return each hole, with an arrow in it if a pin pulls. The first such arrow is labelled."""
    sketch, given, part = geometry.entry.sketch, geometry.given, part_of(geometry)
    is_pulled = [bool(given.get("bearing") or (sketch and sketch.load == "pin"))] * len(holes)
    if "holes" in given and part and len(of_part := holes_shown(part)) == len(holes):
        is_pulled = [bool(hole.bearing) for hole in of_part]
    strokes = {}
    for number, (hole, has_pin) in enumerate(zip(holes, is_pulled, strict=False), 1):
        top = complex((hole.real.max() + hole.real.min()) / 2, hole.imag.max())
        arrow = _arrow(top, top + 20j, "pin")
        if has_pin and "pin" in strokes:
            hole = np.concatenate([hole, hole[: hole.size // 4], arrow.points])
        elif has_pin:
            strokes["pin"] = arrow
        strokes[f"hole_{number}"] = Stroke(hole)
    return strokes


def _plan(geometry: Body, first: float, last: float) -> dict[str, Stroke]:
    """Return the strokes of the part seen from its face: the outline, cracks, loads and dimensions."""
    given, drawn = geometry.given, in_plan(geometry, last, last)
    place = _fitted(drawn.body, _PLAN)
    body = place(drawn.body)
    left, right, bottom, top = body.real.min(), body.real.max(), body.imag.min(), body.imag.max()
    gaps = np.flatnonzero(np.isnan(drawn.opening))
    holes = [
        hole[~np.isnan(hole)]
        for hole in np.split(place(drawn.opening), gaps)
        if np.ptp(hole.real[~np.isnan(hole)]) > 0
    ]
    middle, sketch = (left + right) / 2, geometry.entry.sketch
    load = sketch.load if sketch else "tension"
    name = {"pin": "P", "pins": "P", "pressure": "hoop stress", "bending": "M"}.get(load, "S")
    strokes = {
        "plan": Stroke(body),
        **_pins(geometry, holes),
        "plan_last_crack": Stroke(place(_within(drawn.crack, drawn.body))),
        "plan_first_crack": Stroke(place(in_plan(geometry, first, last).crack)),
        "load_down": _arrow(complex(middle, bottom), complex(middle, bottom - 17), name),
    }
    if load != "pin":
        strokes["load_up"] = _arrow(complex(middle, top), complex(middle, top + 24), name)
    is_round = sketch and sketch.body in ("bar", "pipe")
    if {"b", "width"} & given.keys() or (is_round and load != "pressure"):
        across = float(np.ptp(drawn.body.real))
        strokes["width"] = _dimension(
            complex(left, bottom - 22),
            complex(right, bottom - 22),
            "diameter" if is_round else "width",
            across,
        )
    if "pitch" in given:  # between two holes of a row, or two stringers
        key = "spacing" if "spacing" in given else "pitch"
        x = sorted({round((line.real.max() + line.real.min()) / 2, 6) for line in holes})
        strokes["width"] = _dimension(
            complex(x[0], bottom - 22), complex(x[1], bottom - 22), key, given[key]
        )
    if "e" in given and not holes:
        start = place(np.zeros(1))[0].real
        strokes["edge"] = _dimension(
            complex(left, top + 6), complex(start, top + 6), "e", given["e"]
        )
    if "e" in given and holes:
        centre_x, over = (holes[0].real.max() + holes[0].real.min()) / 2, top + 6
        strokes["edge"] = _dimension(complex(centre_x, over), complex(right, over), "e", given["e"])
    return strokes


def _bore(geometry: Body) -> float:
    """Return the diameter of the hole that the crack starts at, or 0 if d is something else."""
    sketch = geometry.entry.sketch
    return (
        0.0 if sketch and sketch.body in ("pipe", "bar", "panel") else geometry.given.get("d", 0.0)
    )


def _through_section(geometry: Body, first: float, last: float) -> tuple[Outline, Array]:
    """Return the section of a through crack at its last size, and its first crack."""
    plans = in_plan(geometry, last, last), in_plan(geometry, first, last)
    t = geometry.given.get("t", last / 3)
    on_the_line = plans[0].opening[
        np.nan_to_num(abs(plans[0].opening.real)) <= _bore(geometry) * 1.001
    ]
    spans = (
        x.real[~np.isnan(x)]
        for x in (plans[0].body, np.append(on_the_line, 0), plans[0].crack, plans[1].crack)
    )
    body, bore, final, initial = (box(x.min(), x.max(), 0, t) for x in spans)
    return Outline(body, bore, final), initial


def _section(
    geometry: Body, first: tuple[float, float], last: tuple[float, float]
) -> dict[str, Stroke]:
    """Return the strokes of the cut along the crack. `first` and `last` are each a pair of a and c."""
    given, sketch = geometry.given, geometry.entry.sketch
    kind = sketch.body if sketch else "plate"
    if kind in ("section", "pipe", "bar"):
        drawn, initial = outline(geometry, *last), outline(geometry, *first).crack
    else:
        drawn, initial = _through_section(geometry, first[0], last[0])
    drawn = drawn._replace(crack=_within(drawn.crack, drawn.body))
    # The view closes in on the cracks and the bore, and breaks off the rest.
    near = np.concatenate(
        [
            drawn.crack,
            initial,
            drawn.opening if _bore(geometry) else initial,
        ]
    )
    margin = max(0.12 * np.ptp(near.real), given.get("t", 0.0))
    low, high = near.real.min() - margin, near.real.max() + margin

    is_round = kind == "bar" or (kind == "pipe" and np.ptp(drawn.opening.real) > 0)

    def cut(z: Array) -> Array:
        return z if is_round else z.real.clip(low, high) + 1j * z.imag

    place = _fitted(cut(drawn.body), _SECTION)
    body, bore, final, start = (place(cut(z)) for z in (*drawn, initial))
    right, bottom, top = body.real.max(), body.imag.min(), body.imag.max()
    is_through = np.isnan(first[1])
    last_size = _leader(final, top + 6, "last crack", *last)
    if geometry.flaws:
        cut_in_all = shown(last[0 if is_through else 1], "length", 4)
        last_size = last_size._replace(label=f"last cracks: {cut_in_all} in all")
    strokes = {
        "section": Stroke(body),
        "bore": Stroke(bore),
        "last_crack": Stroke(final),
        "first_crack": Stroke(start if is_round else place(_shaded(initial, is_through))),
        "first_size": _leader(start, bottom - 10, "first crack", *first),
        "last_size": last_size,
    }
    if "t" in given:
        wall = abs(place(np.array([given["t"]]))[0] - place(np.zeros(1))[0])
        strokes["thickness"] = _dimension(
            complex(right + 9, top - wall), complex(right + 9, top), "t", given["t"]
        )
    if _bore(geometry):
        strokes["diameter"] = _across(bore, top + 30, "d", given["d"])
    return strokes


def drawing(
    geometry: Body, first: tuple[float, float], last: tuple[float, float]
) -> dict[str, Stroke]:
    """Return every stroke, from a and c of the first crack and of the last. c is NaN for a through crack."""
    on_the_face = (a if np.isnan(c) else c for a, c in (first, last))
    strokes = _plan(geometry, *on_the_face) | _section(geometry, first, last)
    found = {name: strokes.get(name, Stroke(_OUT_OF_SIGHT)) for name in STROKES}
    return {
        name: x._replace(points=np.pad(x.points + 0j, (0, POINTS - x.points.size), "edge"))
        for name, x in found.items()
    }
