"""Native charts, whose data and units follow the sheet."""

import copy
import re
from collections.abc import Mapping, Sequence
from typing import Any, Literal, NamedTuple

from openpyxl.chart import BarChart, Reference, ScatterChart
from openpyxl.chart import Series as ChartSeries
from openpyxl.chart.axis import ChartLines
from openpyxl.chart.data_source import AxDataSource, StrData, StrRef, StrVal
from openpyxl.chart.label import DataLabel, DataLabelList
from openpyxl.chart.layout import Layout, ManualLayout
from openpyxl.chart.legend import LegendEntry
from openpyxl.chart.series import SeriesLabel
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.chart.text import RichText, Text
from openpyxl.chart.title import Title
from openpyxl.drawing.line import LineProperties
from openpyxl.drawing.spreadsheet_drawing import AnchorMarker, OneCellAnchor, TwoCellAnchor
from openpyxl.drawing.text import (
    CharacterProperties,
    Paragraph,
    ParagraphProperties,
    RichTextProperties,
)
from openpyxl.drawing.xdr import XDRPositiveSize2D
from openpyxl.styles import Alignment
from openpyxl.utils.units import pixels_to_EMU

from . import unit_switch
from .canvas import Canvas, whole
from .page import Page
from .styles import PANEL_COLUMN, PANEL_END

_COLOURS = ("1F4E79", "C0392B", "2E8B57", "D68910", "7D3C98", "566573", "000000")
_MARKERS = ("circle", "square", "triangle")
_SMALLEST = 1050  # hundredths of a point, which print at over 8 pt on a landscape sheet
_HEIGHT = 285  # in pixels, and up to a row more


class Series(NamedTuple):
    """One line or set of points on a chart. x and y hold a cell or an expression for each point."""

    name: str  # text, or a formula
    x: Sequence[str]
    y: Sequence[str]
    style: Literal["line", "points", "both"] = "line"
    where: Sequence[str] = ()  # a condition for each point
    colour: int | None = None
    label: str = ""  # where its name stands by its last point: t, b, l or r
    is_thin: bool = False
    has_gaps: bool = True  # or else it has every point or none, which needs fewer cells
    is_ready: bool = False  # whether x and y are whole columns with no gaps, which need no cells
    is_hollow: bool = False
    marker: str = ""
    size: int = 6  # of the marker, in points
    is_in_legend: bool = True


class Axis(NamedTuple):
    title: str
    logarithmic: bool = False
    number_format: str = "General"
    least: float | None = None  # as Excel starts a logarithmic axis at 1, far under any life
    most: float | None = None


def scatter(
    page: Canvas, title: str, x: Axis, y: Axis, all_series: Sequence[Series], when: str
) -> Any:
    """Return a native scatter chart of the series, in the style that all the workbooks share."""
    chart = ScatterChart()
    chart.roundedCorners, chart.varyColors, chart.scatterStyle = False, False, "lineMarker"
    chart.title = title or None
    if title:
        _set_font(chart.title, 1100)
    for axis, spec, side in ((chart.x_axis, x, "b"), (chart.y_axis, y, "l")):
        axis.title, axis.delete, axis.axPos = (
            _axis_title(page, spec.title) if spec.title else None,
            False,
            side,
        )
        axis.txPr = _plain_text()
        axis.number_format, axis.crosses, axis.tickLblPos = spec.number_format, "min", "low"
        axis.numFmt.sourceLinked = False
        axis.scaling.logBase = 10 if spec.logarithmic else None
        axis.scaling.min, axis.scaling.max = spec.least, spec.most
        axis.majorGridlines.spPr = GraphicalProperties(ln=LineProperties(solidFill="E3E3E3"))
        if spec.logarithmic:
            axis.minorGridlines = ChartLines(
                GraphicalProperties(ln=LineProperties(solidFill="F2F2F2"))
            )
    # Where a series with no point goes: outside a fixed axis, if there is one.
    nowhere = 1 if x.logarithmic else 0, -1 if y.least == 0 else int(y.logarithmic)
    for position, series in enumerate(all_series):
        plotted = _plotted(page, series, position, when, nowhere)
        # Excel draws a later series on top, and Calc an earlier one.
        for layer in (
            (_centres(plotted), plotted, _centres(plotted)) if series.is_hollow else (plotted,)
        ):
            if layer is not plotted or not series.is_in_legend:
                chart.legend.legendEntry.append(LegendEntry(len(chart.series), True))
            chart.series.append(layer)
    if sum(series.is_in_legend for series in all_series) > 1 and not any(
        series.label for series in all_series
    ):
        chart.legend.position, chart.legend.txPr = "b", _plain_text()
        chart.legend.overlay = False
    else:
        chart.legend = None
    return chart


def bars(
    page: Canvas,
    names: Sequence[str],
    axis: Axis,
    all_series: Mapping[str, Sequence[str]],
    title: str = "",
) -> Any:
    """Return horizontal bars from ready columns of cells, with the first name at the top."""
    chart = BarChart(barDir="bar", gapWidth=45, overlap=100)
    chart.roundedCorners, chart.varyColors, chart.title = False, False, title or None
    if title:
        _set_font(chart.title, 1100)
        chart.x_axis.title, chart.y_axis.title = (
            _axis_title(page, "Point"),
            _axis_title(page, axis.title),
        )
    for colour, (name, cells) in zip(_COLOURS, all_series.items(), strict=False):
        plotted = ChartSeries(Reference(range_string=page.qualified(whole(cells))), title=name)
        plotted.cat = AxDataSource(strRef=StrRef(page.qualified(whole(names))))
        plotted.graphicalProperties.solidFill, plotted.invertIfNegative = colour, False
        chart.series.append(plotted)
    for each in (chart.x_axis, chart.y_axis):
        each.delete, each.txPr = False, _plain_text()
    chart.x_axis.scaling.orientation, chart.x_axis.tickLblPos, chart.x_axis.tickLblSkip = (
        "maxMin",
        "low",
        1,
    )
    chart.y_axis.number_format, chart.y_axis.crosses = axis.number_format, "max"
    chart.y_axis.numFmt.sourceLinked, chart.y_axis.scaling.min = False, axis.least
    chart.y_axis.majorGridlines.spPr = GraphicalProperties(ln=LineProperties(solidFill="E3E3E3"))
    if len(all_series) > 1:
        chart.legend.position, chart.legend.txPr, chart.legend.overlay = "b", _plain_text(), False
    else:
        chart.legend = None
    return chart


def drawing(
    page: Canvas, size: tuple[float, float], all_series: Sequence[Series], when: str
) -> Any:
    """Return a chart of lines with no axes.

    Its frame must have the given size, to keep the scale.
    """
    chart = scatter(
        page, "", Axis("", least=0, most=size[0]), Axis("", least=0, most=size[1]), all_series, when
    )
    for axis in (chart.x_axis, chart.y_axis):
        axis.delete, axis.majorGridlines = True, None
    chart.legend, chart.graphical_properties = None, no_frame()
    chart.layout = Layout(ManualLayout("inner", "edge", "edge", x=0.0, y=0.0, w=1.0, h=1.0))
    return chart


def no_frame() -> GraphicalProperties:
    return GraphicalProperties(ln=LineProperties(noFill=True))


def anchor(page: Canvas, chart: Any, rows: tuple[int, int], columns: tuple[int, int]) -> None:
    """Place a chart over the given rows and columns, including the last of each."""
    corner = AnchorMarker(columns[0] - 1, row=rows[0] - 1, rowOff=pixels_to_EMU(3))
    chart.anchor = TwoCellAnchor("twoCell", corner, AnchorMarker(columns[1], row=rows[1]))
    page.sheet.add_chart(chart)


def anchor_at_size(page: Canvas, chart: Any, row: int, column: int, size: tuple[int, int]) -> None:
    """Place a chart at a size in pixels, so that column widths cannot distort a drawing."""
    corner = AnchorMarker(column - 1, row=row - 1, rowOff=pixels_to_EMU(3))
    chart.anchor = OneCellAnchor(corner, XDRPositiveSize2D(*map(pixels_to_EMU, size)))
    page.sheet.add_chart(chart)


def add_chart(
    page: Page,
    title: str,
    x: Axis,
    y: Axis,
    *all_series: Series,
    when: str = "ok",
    height: int = _HEIGHT,
) -> None:
    """Put a chart in the panel, under the last one. Its height is in pixels."""
    place_in_panel(page, scatter(page, title, x, y, all_series, when), _caption(y, x), height)


def place_in_panel(page: Page, chart: Any, units: str | None, height: int = _HEIGHT) -> None:
    def place() -> None:
        (top, under), left, right = page.room_in_panel(height), PANEL_COLUMN, PANEL_END
        anchor(page, chart, (top, under - 1), (left, right))
        caption = page.span(under, (left, right), units, "remark", "center")
        caption.alignment = Alignment("center", "top")
        page.reach(under)
        page.panel_row = under

    page.panel.append(place)


def _plain_text(colour: str = "404040") -> RichText:
    font = CharacterProperties(sz=_SMALLEST, b=False, solidFill=colour)
    paragraph = Paragraph(ParagraphProperties(defRPr=font), endParaRPr=font)
    paragraph.r = []
    return RichText(RichTextProperties(), p=[paragraph])


def _on_one_line(text: RichText) -> RichText:
    # openpyxl takes the value "none" for no value, and the label would then wrap.
    vars(text.bodyPr)["wrap"] = "none"
    return text


def _axis_title(page: Canvas, text: str) -> Title:
    """Return an axis title that follows a cell.

    Excel reads the cell. Calc shows only the stored text, so that text leaves out the unit, which
    may change.
    """
    name, _ = unit_switch.split_heading(text)
    (cell,) = page.side("Axis title", [unit_switch.heading_cell(text)])
    source = StrRef(page.qualified(cell), StrData(1, [StrVal(0, v=name)]))
    return Title(Text(strRef=source), overlay=False, txPr=_plain_text())


def _caption(*axes: Axis) -> str | None:
    """Return a formula that names the axes' units, for programs whose axis titles cannot follow a cell."""
    headings = (unit_switch.split_heading(axis.title) for axis in axes)
    terms = [f'"{name}: "&{unit_switch.unit_term(unit)}' for name, unit in headings if unit]
    return "=" + '&"; "&'.join(terms) if terms else None


def _set_font(title: Any, size: int) -> None:
    title.overlay = False
    paragraph = title.tx.rich.p[0]
    paragraph.r[0].rPr = paragraph.pPr.defRPr = CharacterProperties(sz=size, b=size > 1000)


def _plotted(
    page: Canvas, series: Series, position: int, when: str, nowhere: tuple[int, int]
) -> Any:
    """Return one series of a chart, with its colour, its markers and any label at its last point."""
    if series.is_ready:
        x, y = whole(series.x), whole(series.y)
    else:
        x, y = (_without_gaps if series.has_gaps else _as_they_are)(page, series, when, nowhere)
    plotted = ChartSeries(
        Reference(range_string=page.qualified(y)), Reference(range_string=page.qualified(x))
    )
    if re.fullmatch(r"=('.+'!)?\$[A-Z]+\$\d+", series.name):
        plotted.tx = SeriesLabel(strRef=StrRef(page.qualified(series.name[1:])))
    elif series.name.startswith("="):
        (cell,) = page.side("Series name", [series.name])
        plotted.tx = SeriesLabel(strRef=StrRef(page.qualified(cell)))
    else:
        plotted.tx = SeriesLabel(v=series.name)
    tone = position if series.colour is None else series.colour
    colour, line = _COLOURS[tone % len(_COLOURS)], plotted.graphicalProperties.line
    plotted.smooth = False
    if series.style == "points":
        line.noFill = True
    else:
        line.solidFill, line.width = colour, 10_000 if series.is_thin else 22_000
    plotted.marker.symbol = (
        "none" if series.style == "line" else series.marker or _MARKERS[tone % len(_MARKERS)]
    )
    plotted.marker.size = series.size
    plotted.marker.graphicalProperties = GraphicalProperties(
        solidFill=colour, ln=LineProperties(solidFill=colour)
    )
    if series.label:
        hidden = dict.fromkeys(
            ("showLegendKey", "showVal", "showCatName", "showPercent", "showBubbleSize"), False
        )
        last = DataLabel(
            len(series.x) - 1,
            txPr=_on_one_line(_plain_text(colour=colour)),
            dLblPos=series.label,
            showSerName=True,
            **hidden,
        )
        plotted.dLbls = DataLabelList([last], showSerName=False, **hidden)
    return plotted


def _centres(plotted: Any) -> Any:
    """Return small white markers on the same points. Calc draws no outline, so these make a marker hollow."""
    centres = copy.deepcopy(plotted)
    centres.marker.size = plotted.marker.size // 2
    centres.marker.graphicalProperties = GraphicalProperties(
        solidFill="FFFFFF", ln=LineProperties(noFill=True)
    )
    return centres


def _as_they_are(
    page: Canvas, series: Series, when: str, nowhere: tuple[int, int]
) -> tuple[str, str]:
    (is_shown,) = page.side(
        "Plotted", [f'=IFERROR(AND({when},{series.x[0]}<>"",{series.y[0]}<>""),FALSE)']
    )
    x, y = (
        whole(page.side(heading, [f"=IFERROR(IF({is_shown},1*{v},{away}),{away})" for v in values]))
        for heading, values, away in zip("xy", (series.x, series.y), nowhere, strict=True)
    )
    return x, y


def _without_gaps(
    page: Canvas, series: Series, when: str, nowhere: tuple[int, int]
) -> tuple[str, str]:
    """Write the x and y columns of a series, in which an unused row repeats a used one.

    A chart draws empty text as 0, and #N/A, the usual cure, would fill the sheet with errors.
    """
    points = list(zip(series.x, series.y, series.where or ["TRUE"] * len(series.x), strict=True))
    # 2 marks a point of the series. 1 marks another point, on which an empty series hides.
    marks = page.side(
        "Plotted",
        [
            f'=IFERROR(IF(AND({when},{x}<>"",{y}<>""),IF({where},2,1)+0*{x}+0*{y},0),0)'
            for x, y, where in points
        ],
    )
    every_mark = whole(marks)
    first = f"MATCH(MAX({every_mark}),{every_mark},0)"
    columns = []
    for heading, values, away in zip("xy", (series.x, series.y), nowhere, strict=True):
        raw = page.side(
            heading, [f"=IF({m}>0,1*{v},{away})" for m, v in zip(marks, values, strict=True)]
        )
        seed = f"=INDEX({whole(raw)},{first})"
        rest = [f"=IF({m}=2,{v},{{above}})" for m, v in zip(marks[1:], raw[1:], strict=True)]
        columns.append(whole(page.side(f"{heading} plotted", [seed, *rest])))
    return columns[0], columns[1]
