"""Small drawings of the geometries, put together from each solution's body, crack and load."""

import io
import math
from collections.abc import Sequence

from PIL import Image, ImageDraw, ImageFont

from xlfcg.core.geometries import CATALOGUE

WIDTH, HEIGHT = 200, 190
_FINE = 4  # drawn this much larger and then reduced, for smooth lines
_INK, _BODY, _CRACK, _LOAD = "#333333", "#E8EDF3", "#C0392B", "#1F4E79"
_LEFT, _RIGHT, _TOP, _BOTTOM, _CENTER, _MIDDLE = 50, 150, 35, 140, 100, 88

Point = tuple[float, float]

# Each drawing's name, body, crack and load.
SKETCHES: dict[str, tuple[str, str, str]] = {s.name: s.sketch for s in CATALOGUE if s.sketch}
SKETCHES["weld-toe"] = ("weld", "", "")


class _Pen:
    def __init__(self) -> None:
        self.image = Image.new("RGB", (WIDTH * _FINE, HEIGHT * _FINE), "white")
        self._draw = ImageDraw.Draw(self.image)

    def line(self, *points: Point, colour: str = _INK, width: float = 1) -> None:
        self._draw.line(self._fine(points), colour, round(width * _FINE), joint="curve")

    def polygon(self, points: Sequence[Point], fill: str, outline: str = _INK) -> None:
        self._draw.polygon(self._fine(points), fill, outline, _FINE)

    def box(self, left: float, top: float, right: float, bottom: float) -> None:
        self.polygon([(left, top), (right, top), (right, bottom), (left, bottom)], _BODY)

    def text(self, at: Point, words: str, colour: str = _INK) -> None:
        font = ImageFont.load_default(12 * _FINE)
        self._draw.text(self._fine([at])[0], words, colour, font, anchor="mm")

    def arrow(self, start: Point, end: Point, colour: str = _LOAD, width: float = 1.5) -> None:
        self.line(start, end, colour=colour, width=width)
        back = math.atan2(start[1] - end[1], start[0] - end[0])
        barbs = [
            (
                end[0] + 4 * width**0.5 * math.cos(back + turn),
                end[1] + 4 * width**0.5 * math.sin(back + turn),
            )
            for turn in (-0.4, 0.4)
        ]
        self.polygon([end, *barbs], colour, colour)

    def dimension(self, start: Point, end: Point, name: str, offset: Point = (0, -8)) -> None:
        self.arrow(start, end, _INK, 0.75)
        self.arrow(end, start, _INK, 0.75)
        self.text(((start[0] + end[0]) / 2 + offset[0], (start[1] + end[1]) / 2 + offset[1]), name)

    def crack(self, left: float, right: float, name: str = "") -> None:
        self.line((left, _MIDDLE), (right, _MIDDLE), colour=_CRACK, width=2.5)
        if name:
            self.dimension((left, _MIDDLE - 7), (right, _MIDDLE - 7), name)

    def hole(self, center: Point, radius: float) -> None:
        self.polygon(_arc(center, radius, radius, 0, 360), "white")

    @staticmethod
    def _fine(points: Sequence[Point]) -> list[Point]:
        return [(x * _FINE, y * _FINE) for x, y in points]


def _arc(center: Point, across: float, up: float, first: int, last: int) -> list[Point]:
    angles = map(math.radians, range(first, last + 1, 5))
    return [(center[0] + across * math.cos(t), center[1] - up * math.sin(t)) for t in angles]


def _part_through(pen: _Pen, crack: str, load: str) -> None:
    """Draw the section through a part-through crack. The stress is normal to the page."""
    left, right, top, face = 25, 165, 55, 115
    pen.box(left, top, right, face)
    pen.dimension((right + 9, top), (right + 9, face), "t", (8, 0))
    pen.text((_CENTER, 152), "S is normal to this section", _LOAD)
    is_corner = crack.startswith("quarter")
    pen.dimension(
        (left, top - 9), (right, top - 9), "width" if load == "pin" else "b" if is_corner else "2b"
    )
    if crack == "whole-ellipse":
        pen.polygon(_arc((90, 82), 34, 14, 0, 360), _CRACK, _CRACK)
        pen.dimension((132, 68), (132, 96), "2a", (11, 0))
        pen.dimension((90, top), (90, 68), "p", (-8, 0))
        pen.dimension((56, face + 8), (124, face + 8), "2c", (0, 8))
        return
    if crack == "hole-ellipse":
        pen.polygon([(75, top), (115, top), (115, face), (75, face)], "white")
        pen.polygon([(115, face), *_arc((115, face), 26, 30, 0, 90)], _CRACK, _CRACK)
        pen.dimension((75, top + 18), (115, top + 18), "d")
        pen.dimension((108, face - 30), (108, face), "a", (-8, 0))
        pen.dimension((115, face + 8), (141, face + 8), "c", (0, 8))
        return
    x, across = (left if is_corner else 95), (26 if crack.endswith("circle") else 42)
    pen.polygon(
        [(x, face), *_arc((x, face), across, 26, 0, 90 if is_corner else 180)], _CRACK, _CRACK
    )
    side = left - 8 if is_corner else x + across + 8
    pen.dimension((side, face - 26), (side, face), "a", (-8 if is_corner else 8, 0))
    if crack.endswith("ellipse"):
        start = x if is_corner else x - across
        pen.dimension((start, face + 8), (x + across, face + 8), "c" if is_corner else "2c", (0, 8))


def _lug(pen: _Pen) -> None:
    pen.polygon([(_RIGHT, 160), *_arc((_CENTER, _MIDDLE), 50, 50, 0, 180), (_LEFT, 160)], _BODY)
    pen.crack(120, 138, "a")
    pen.hole((_CENTER, _MIDDLE), 20)
    pen.dimension((80, _MIDDLE + 26), (120, _MIDDLE + 26), "d", (0, 8))
    pen.dimension((_LEFT, 152), (_RIGHT, 152), "width")
    pen.arrow((_CENTER, _MIDDLE), (_CENTER, 16))
    pen.text((_CENTER + 10, 22), "P", _LOAD)


def _panel(pen: _Pen) -> None:
    pen.box(15, _TOP, 185, _BOTTOM)
    for x in (40, _CENTER, 160):
        pen.polygon([(x - 5, _TOP), (x + 5, _TOP), (x + 5, _BOTTOM), (x - 5, _BOTTOM)], "white")
        for y in range(_MIDDLE - 42, _BOTTOM, 21):
            pen.hole((x, y), 2)
    pen.crack(62, 138)
    pen.dimension((62, _MIDDLE - 11), (138, _MIDDLE - 11), "2a", (-20, -8))
    pen.dimension((_CENTER, 120), (160, 120), "spacing")
    pen.dimension((50, 109), (50, 130), "pitch", (17, 0))
    _loads(pen, "tension")


def _weld_toe(pen: _Pen) -> None:
    face, back = 88, 128
    pen.box(28, face, 166, back)
    pen.polygon([(70, face), (90, 68), (90, 38), (110, 38), (110, 68), (130, face)], _BODY)
    pen.line((70, face), (70, 108), colour=_CRACK, width=2.5)
    pen.dimension((62, face), (62, 108), "a", (-8, 0))
    pen.dimension((150, face), (150, back), "t", (-8, 0))
    pen.dimension((70, 28), (130, 28), "weld")
    for x in (70, 130):
        pen.line((x, 24), (x, face - 4), width=0.5)
    pen.arrow((28, 108), (6, 108))
    pen.arrow((166, 108), (188, 108))
    pen.text((_CENTER, 152), "a surface-crack, with weld", _LOAD)


def _pipe(pen: _Pen, crack: str) -> None:
    """Draw a pipe: cut lengthwise for an axial crack, and crosswise for a girth crack."""
    if crack.startswith("axial"):
        pen.box(22, 40, 158, 64)
        pen.box(22, 112, 158, 136)
        pen.dimension((172, 40), (172, 136), "d", (9, 0))
        pen.dimension((14, 40), (14, 64), "t", (-7, 0))
        is_through = crack.endswith("through")
        outline = (
            [(62, 40), (118, 40), (118, 64), (62, 64)]
            if is_through
            else _arc((90, 64), 28, 14, 0, 180)
        )
        pen.polygon(outline, _CRACK, _CRACK)
        pen.dimension((62, 71), (118, 71), "2a" if is_through else "2c", (0, 8))
        if not is_through:
            pen.dimension((126, 50), (126, 64), "a", (8, 0))
        pen.text((90, 100), "S is the pressure", _LOAD)
        return
    center = (_CENTER, 84)
    pen.polygon(_arc(center, 52, 52, 0, 360), _BODY)
    pen.hole(center, 36)
    outer = 52 if crack.endswith("through") else 45
    pen.polygon(
        [
            *_arc(center, outer, outer, -115, -65),
            *_arc(center, 36, 36, -120 + 5 * (outer > 45), -60 - 5 * (outer > 45))[::-1],
        ],
        _CRACK,
        _CRACK,
    )
    pen.dimension((82, 108), (118, 108), "2a" if outer > 45 else "2c")
    pen.dimension((48, 24), (152, 24), "d")
    pen.dimension((136, 84), (152, 84), "t", (18, 0))
    pen.text((_CENTER, 152), "S is along the pipe", _LOAD)


def _round_bar(pen: _Pen, crack: str, load: str) -> None:
    center = (_CENTER, _MIDDLE - 5)
    pen.polygon(_arc(center, 48, 48, 0, 360), _CRACK if crack == "ring" else _BODY)
    if crack == "ring":
        pen.polygon(_arc(center, 32, 32, 0, 360), _BODY, _CRACK)
    else:
        pen.polygon(_arc((_CENTER, center[1] + 47), 16, 16, 0, 180), _CRACK, _CRACK)
    for y in (center[1] + 32, center[1] + 48):
        pen.line((_CENTER, y), (163, y), width=0.5)
    pen.dimension((158, center[1] + 32), (158, center[1] + 48), "a", (10, 0))
    pen.dimension((_CENTER - 48, 26), (_CENTER + 48, 26), "d")
    pen.text(
        (_CENTER, 152),
        {"tension": "P is along the bar", "bending": "M bends the bar"}.get(load, "P, M or both"),
        _LOAD,
    )


def _plate(pen: _Pen, body: str, crack: str) -> None:
    """Sketch a flat part from its face, with its crack and the names of its dimensions."""
    pen.box(*((15, _TOP, 185, _BOTTOM) if body == "row" else (_LEFT, _TOP, _RIGHT, _BOTTOM)))
    start, width_name = _LEFT, "2b"
    if (body, crack) == ("row", "holes"):
        for x in (40, _CENTER, 160):
            pen.crack(x - 22, x + 22)
            pen.hole((x, _MIDDLE), 8)
        pen.dimension((48, _MIDDLE - 9), (62, _MIDDLE - 9), "a")
        pen.dimension((92, _MIDDLE - 15), (108, _MIDDLE - 15), "d")
        pen.dimension((_CENTER, 132), (160, 132), "pitch")
        return
    if body == "row":
        for x in (40, _CENTER, 160):
            pen.crack(x - 17, x + 17)
            if crack == "rivet":
                pen.hole((x, _MIDDLE), 7)
        pen.dimension((23, _MIDDLE - 13), (57, _MIDDLE - 13), "2a")
        pen.dimension((_CENTER, 132), (160, 132), "2b")
        return
    if crack == "notch":
        pen.polygon(_arc((_LEFT - 1, _MIDDLE), 26, 13, -90, 90), "white")
        pen.crack(_LEFT + 25, _LEFT + 48, "a")
        pen.dimension((_LEFT, _MIDDLE + 21), (_LEFT + 25, _MIDDLE + 21), "depth", (6, 9))
        return
    if crack == "holes":
        pen.crack(84, 104, "a")
        for center in ((76, _MIDDLE), (124, _MIDDLE), (124, 56)):
            pen.hole(center, 8)
        pen.dimension((_LEFT, _MIDDLE + 16), (84, _MIDDLE + 16), "start", (0, 8))
        pen.dimension((_LEFT, 56), (124, 56), "x")
        pen.dimension((140, 56), (140, _MIDDLE), "y", (5, 0))
        width_name = "width"
    elif crack == "center":
        pen.crack(78, 122)
        pen.dimension((78, _MIDDLE - 22), (122, _MIDDLE - 22), "2a")
    elif crack == "hole":
        pen.crack(114, 134, "a")
        pen.hole((_CENTER, _MIDDLE), 14)
        pen.dimension((86, _MIDDLE - 21), (114, _MIDDLE - 21), "d")
    elif crack == "compact":
        start, width_name = 70, "b"
        pen.crack(_LEFT, 108)
        pen.dimension((start, _MIDDLE - 7), (108, _MIDDLE - 7), "a")
        for y in (_MIDDLE - 26, _MIDDLE + 26):
            pen.hole((start, y), 7)
    else:
        pen.crack(_LEFT, _LEFT + 28, "a")
        if crack == "both-edges":
            pen.crack(_RIGHT - 28, _RIGHT, "a")
        else:
            width_name = "b"
    pen.dimension((start, 132), (_RIGHT, 132), width_name)


def _loads(pen: _Pen, load: str) -> None:
    """Sketch the arrows, and any supports, for one kind of load."""
    arrows = {
        "tension": [((_CENTER, _TOP), (_CENTER, 12)), ((_CENTER, _BOTTOM), (_CENTER, 163))],
        "pins": [((70, _MIDDLE - 26), (70, 18)), ((70, _MIDDLE + 26), (70, 158))],
        "faces": [
            ((_CENTER, _MIDDLE - 2), (_CENTER, 72)),
            ((_CENTER, _MIDDLE + 2), (_CENTER, 108)),
        ],
        "rivet": [((_CENTER, _MIDDLE), (_CENTER, 58))],
        "three-point": [((182, _MIDDLE), (_RIGHT, _MIDDLE))],
    }.get(load, [])
    for start, end in arrows:
        pen.arrow(start, end)
    if arrows:
        (x, y) = arrows[-1][1] if load != "three-point" else (166, _MIDDLE - 7)
        pen.text((x + 10, y - 3), "P", _LOAD)
    if load == "three-point":
        for y in (_TOP + 6, _BOTTOM - 6):
            pen.polygon([(_LEFT, y), (_LEFT - 9, y - 5), (_LEFT - 9, y + 5)], _LOAD, _LOAD)
        pen.dimension((34, _TOP + 6), (34, _BOTTOM - 6), "span", (-17, 0))
    if load == "bending":
        for y, up in ((_TOP - 3, 16), (_BOTTOM + 3, -16)):
            curve = _arc((_CENTER, y), 24, up, 10, 170)[::-1]
            pen.line(*curve, colour=_LOAD, width=1.5)
            pen.arrow(curve[-3], curve[-1])
        pen.text((136, 20), "M", _LOAD)


def _drawn(name: str) -> Image.Image:
    pen, (body, crack, load) = _Pen(), SKETCHES[name]
    if body == "section":
        _part_through(pen, crack, load)
    elif body == "pipe":
        _pipe(pen, crack)
    elif body == "lug":
        _lug(pen)
    elif body == "panel":
        _panel(pen)
    elif body == "weld":
        _weld_toe(pen)
    elif body == "bar":
        _round_bar(pen, crack, load)
    else:
        _plate(pen, body, crack)
        _loads(pen, load)
    pen.text((_CENTER, 178), name + (", thickness t" if body in ("plate", "row", "lug") else ""))
    return pen.image


def strip(names: Sequence[str], sharpness: int = 1) -> io.BytesIO:
    """Return the drawings side by side, as a PNG with `sharpness` pixels to a point."""
    image = Image.new("RGB", (WIDTH * _FINE * len(names), HEIGHT * _FINE))
    for position, name in enumerate(names):
        image.paste(_drawn(name), (WIDTH * _FINE * position, 0))
    data = io.BytesIO()
    image.reduce(_FINE // sharpness).quantize(32).save(data, "PNG", optimize=True)
    data.seek(0)
    return data
