"""The report's drawing of the part, from FCG_DRAWING."""

from typing import Any

from xlfcg.core.geometries.drawing import HEIGHT, POINTS, STROKES, WIDTH

from ...kit import charts
from ...kit.canvas import Canvas
from ...kit.charts import Series
from .calls import column

SIZE = WIDTH, HEIGHT
_COLOURS = {
    "part": 6,
    "last": 1,
    "first": 0,
    "load": 2,
    "dimension": 5,
}  # by the first word of a stroke's kind


def of_the_part(page: Canvas) -> Any:
    _, _, a_f, c_f = column("drawn")[:4]
    cells = page.side_array(
        "drawn", f'IFERROR(FCG_DRAWING(part,a_i,{a_f},{c_f}),"")', POINTS + 1, 2 * len(STROKES)
    )
    series = []
    for kind, x, y in zip(STROKES.values(), cells[::2], cells[1::2], strict=True):
        word, _, side = kind.partition(" ")
        label = side if len(side) == 1 else ""
        series.append(
            Series(
                f"={y[0]}",
                x[1:],
                y[1:],
                colour=_COLOURS[word],
                label=label,
                is_thin=word in ("dimension", "part"),
                is_ready=True,
            )
        )
    return charts.drawing(page, SIZE, series, "TRUE")
