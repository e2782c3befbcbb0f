"""The report's drawing of the part and its first and last crack, from FCG_OUTLINE."""

from collections.abc import Sequence
from typing import Any

from ....core.geometries.outline import POINTS as _ROWS
from ...kit.canvas import Canvas, whole
from ...kit.charts import Series, drawing
from .calls import POINTS, along

_MARGIN = 8  # pixels
_AROUND = 3  # times the first crack, which the close view shows


def outlines(page: Canvas) -> tuple[list[list[str]], list[list[str]]]:
    """The columns of the first crack's outline and of the last one's, which also sizes a wide body."""
    last = f"IF(has_curve,{along('a', POINTS - 1)},a_i),IF(has_curve,N({along('c', POINTS - 1)}),0)"
    first, final = (
        [
            column[1:]
            for column in page.side_array(
                name, f'IFERROR(FCG_OUTLINE(part,{sizes}),"")', _ROWS + 1, 6
            )
        ]
        for name, sizes in (("first_outline", "a_i"), ("last_outline", last))
    )
    return first, final


def view(
    page: Canvas,
    first: list[list[str]],
    last: list[list[str]],
    size: tuple[int, int],
    is_close: bool,
) -> tuple[Any, str]:
    """A chart of that size in pixels, of the whole part or of the first crack; and the cell of its width."""
    columns = (first[4], first[5]) if is_close else (last[0], last[1])
    spans = [f"(MAX({whole(column)})-MIN({whole(column)}))" for column in columns]
    fits = [f"{span}/{pixels - 2 * _MARGIN}" for span, pixels in zip(spans, size, strict=True)]
    middles = [f"=(MAX({whole(column)})+MIN({whole(column)}))/2" for column in columns]
    (pixel,) = page.side(
        "Length of a pixel", [f"=MAX({','.join(fits)},1E-12)*{_AROUND if is_close else 1}"]
    )
    centre = page.side("Centre", middles)

    def line(name: str, xy: Sequence[list[str]], colour: int, is_thin: bool) -> Series:
        # What lies outside a close view is drawn along its edge, where it is hidden.
        x, y = (
            [f"MAX(-2,MIN({pixels + 2},({cell}-{middle})/{pixel}+{pixels / 2}))" for cell in cells]
            for cells, middle, pixels in zip(xy, centre, size, strict=True)
        )
        return Series(name, x, y, colour=colour, is_thin=is_thin, has_gaps=False)

    lines = [line("part", last[:2], 5, True), line("hole", last[2:4], 5, True)]
    if not is_close:
        lines.append(line("last crack", last[4:], 1, False))
    lines.append(line("first crack", first[4:], 0, False))
    return drawing(page, size, lines, f"ISNUMBER({last[0][0]})"), f"{pixel}*{size[0]}"
