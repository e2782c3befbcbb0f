"""The panel on the right of a sheet: its drawing and its native charts."""

from collections.abc import Sequence
from typing import Any, Literal, NamedTuple

from openpyxl.chart import Reference, ScatterChart
from openpyxl.chart import Series as ChartSeries
from openpyxl.chart.axis import ChartLines
from openpyxl.chart.data_source import StrRef
from openpyxl.chart.series import SeriesLabel
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.drawing.image import Image
from openpyxl.drawing.line import LineProperties
from openpyxl.drawing.text import CharacterProperties

from ..core.geometries import SOLUTIONS
from . import sketches
from .page import PANEL_COLUMN, Page

_COLOURS = ("1F4E79", "C0392B", "2E8B57", "D68910", "7D3C98", "566573")
_MARKERS = ("circle", "square", "triangle")
_CHART_ROWS = 20


class Series(NamedTuple):
    """x and y are a cell, or an expression, for each point."""

    name: str  # text, or a formula
    x: Sequence[str]
    y: Sequence[str]
    style: Literal["line", "points", "both"] = "line"
    where: Sequence[str] = ()  # a condition for each point
    colour: int | None = None


class Axis(NamedTuple):
    title: str
    logarithmic: bool = False
    number_format: str = "General"


def add_drawing(page: Page, *names: str) -> None:
    by_name = {solution.name: solution for solution in SOLUTIONS}
    solutions = [by_name[name] for name in dict.fromkeys(names)][:3]
    image = Image(sketches.strip(solutions, sharpness=2))
    image.width, image.height = 0.88 * sketches.WIDTH * len(solutions), 0.88 * sketches.HEIGHT
    page.sheet.add_image(image, f"{PANEL_COLUMN}3")
    page.panel_row = 12


def add_chart(page: Page, title: str, x: Axis, y: Axis, *all_series: Series) -> None:
    chart = ScatterChart()
    chart.title, chart.width, chart.height = title, 14, 9
    chart.roundedCorners, chart.varyColors, chart.scatterStyle = False, False, "lineMarker"
    _set_font(chart.title, 1200)
    for axis, spec, side in ((chart.x_axis, x, "b"), (chart.y_axis, y, "l")):
        axis.title, axis.delete, axis.axPos = spec.title, False, side
        axis.number_format, axis.crosses, axis.tickLblPos = spec.number_format, "min", "low"
        axis.numFmt.sourceLinked = False
        axis.scaling.logBase = 10 if spec.logarithmic else None
        axis.majorGridlines.spPr = GraphicalProperties(ln=LineProperties(solidFill="E3E3E3"))
        if spec.logarithmic:
            axis.minorGridlines = ChartLines(
                GraphicalProperties(ln=LineProperties(solidFill="F2F2F2"))
            )
        _set_font(axis.title, 1000)
    for position, series in enumerate(all_series):
        chart.series.append(_plotted(page, series, position))
    if len(all_series) > 1:
        chart.legend.position = "b"
    else:
        chart.legend = None
    page.panel_row = max(page.panel_row, 4)
    page.sheet.add_chart(chart, f"{PANEL_COLUMN}{page.panel_row}")
    page.panel_row += _CHART_ROWS


def _set_font(title: Any, size: int) -> None:
    title.overlay = False
    paragraph = title.tx.rich.p[0]
    paragraph.r[0].rPr = paragraph.pPr.defRPr = CharacterProperties(sz=size, b=size > 1000)


def _plotted(page: Page, series: Series, position: int) -> Any:
    x, y = _without_gaps(page, series)
    plotted = ChartSeries(
        Reference(range_string=page.qualified(y)), Reference(range_string=page.qualified(x))
    )
    if series.name.startswith("="):
        (cell,) = page.side("Series name", [series.name], cells=True)
        plotted.tx = SeriesLabel(strRef=StrRef(page.qualified(cell)))
    else:
        plotted.tx = SeriesLabel(v=series.name)
    tone = position if series.colour is None else series.colour
    colour, line = _COLOURS[tone % len(_COLOURS)], plotted.graphicalProperties.line
    plotted.smooth = False
    if series.style == "points":
        line.noFill = True
    else:
        line.solidFill, line.width = colour, 22_000
    plotted.marker.symbol = "none" if series.style == "line" else _MARKERS[tone % len(_MARKERS)]
    plotted.marker.size = 6
    plotted.marker.graphicalProperties = GraphicalProperties(
        solidFill=colour, ln=LineProperties(solidFill=colour)
    )
    return plotted


def _without_gaps(page: Page, series: Series) -> tuple[str, str]:
    """Two columns in which an unused row repeats a used one.

    A chart draws empty text as 0, and #N/A, the usual cure, would fill the sheet with errors.
    """
    points = list(zip(series.x, series.y, series.where or ["TRUE"] * len(series.x), strict=True))
    # 2 marks a point of the series. 1 marks another point, on which an empty series hides.
    marks = page.side(
        "Plotted",
        [
            f'=IFERROR(IF(AND(ok,{x}<>"",{y}<>""),IF({where},2,1)+0*{x}+0*{y},0),0)'
            for x, y, where in points
        ],
        cells=True,
    )
    every_mark = f"{marks[0]}:{marks[-1]}"
    first = f"MATCH(MAX({every_mark}),{every_mark},0)"
    columns = []
    for heading, values in (("x", series.x), ("y", series.y)):
        raw = page.side(
            heading, [f"=IF({m}>0,1*{v},1)" for m, v in zip(marks, values, strict=True)], cells=True
        )
        seed = f"=INDEX({raw[0]}:{raw[-1]},{first})"
        rest = [f"=IF({m}=2,{v},{{above}})" for m, v in zip(marks[1:], raw[1:], strict=True)]
        columns += page.side(f"{heading} plotted", [seed, *rest])
    return columns[0], columns[1]
