"""The sheet Loads: one cycle, levels or a history, and the time that they stand for."""

from collections.abc import Sequence
from typing import Any

from openpyxl import Workbook

from ...kit.blocks import complaint, result
from ...kit.body import Item
from ...kit.charts import Axis, Series, add_chart
from ...kit.page import Page
from ...kit.pasting import LONGEST, paste_area
from ...kit.unit_switch import unit_term
from .. import examples
from .common import LIFE_AGAIN, SPECTRUM, along, following_page, hand_in, in_words, rounded

_PLOTTED, _SHOWN = 100, 41
_COLUMNS = {"levels": (1, 5), "history": (7, 8)}  # each with an empty column to its right
_SYMBOLS = {
    "block": "the flights or hours that one pass of the loads stands for",
    "count": "constant cycles in a block",
    "scale": "multiplies the loads; with a unit, such as 150 MPa, it scales a normalised sequence",
    "clip": "lowers every peak above it",
    "gate": "drops smaller ranges",
    "R": "the ratio of lowest to highest load, for levels that give only ranges",
}


def loads(book: Workbook) -> Page:
    page = following_page(
        book,
        "Loads",
        "The loads",
        "A block of loads repeats until failure, and a history is counted by rainflow. The highest "
        "peak sets the final crack, so put the limit load in the block if the part must bear it.",
        _SYMBOLS,
        LIFE_AGAIN,
        result("Cycles in a block", "cycles", "block_cycles", "", "General"),
        result("Highest gross stress", "MPa", along("S_max", 0), ""),
    )
    constant = [
        Item(label, unit, value, f"constant_{label}", counts_if='load_kind="constant"')
        for label, unit, value in (
            ("count", "cycles", 5),
            ("S_max", "MPa", 100),
            ("S_min", "MPa", 0),
        )
    ]
    page.block(
        Item("loads", "", "history", "load_kind", choices=("constant", *_COLUMNS)),
        Item("time in", "", "flights", "time_unit", choices=("cycles", "flights", "hours")),
        Item("block", "=time_unit", 5, "block_time", counts_if='time_unit<>"cycles"'),
        *constant,
    )
    options = [
        Item("scale", "", None, "load_scale", takes_text=True),
        Item("clip", "MPa", None, "load_clip"),
        Item("gate", "MPa", None, "load_gate"),
        Item("R", "", None, "load_R"),
    ]
    top = page.row
    page.block(*options)
    page.define("load_options", f"$A${top}:$D${top + 2}")
    headers = {"count": "count", "S_max": "max", "S_min": "min"}
    page.define_range(
        "constant_cycle",
        *(page.side("", [headers[x.label], f'=IF({x.name}="","",{x.name})']) for x in constant),
    )
    _paste_areas(page)
    page.define(
        "load_data", 'IF(load_kind="constant",constant_cycle,IF(load_kind="levels",levels,history))'
    )
    page.side_value("block_cycles", f'IFERROR(SUM(INDEX({SPECTRUM},0,1)),"")')
    page.side_value("cycles_per", 'IF(time_unit="cycles",1,IFERROR(block_cycles/block_time,""))')
    _describe(page, options)
    _chart(page)
    known = 'OR(load_kind="constant",load_kind="levels",load_kind="history")'
    timed = (
        'IF(time_unit="cycles",TRUE,AND(OR(time_unit="flights",time_unit="hours"),block_time+0>0))'
    )
    hand_in(
        page,
        "loads",
        f'IF({known},"","Choose the kind of loads from its list.")',
        f'IF({timed},"","Choose the unit of time from its list, and give a block over 0.")',
        f'IF(block_cycles="",{complaint("FCG_SPECTRUM", "load_data,load_options")},"")',
    )
    return page


def _paste_areas(page: Page) -> None:
    page.section(
        "Data",
        f"Clear the old data, and paste up to {LONGEST:,} rows with their header. Bare numbers are stresses.",
    )
    data: dict[str, Sequence[Sequence[Any]]] = {
        "levels": [("count", "max", "min"), *examples.WING_LEVELS],
        "history": [("stress",), *((point,) for point in examples.WING_HISTORY)],
    }
    top = page.row + 1
    for kind, (first, last) in _COLUMNS.items():
        page.span(page.row, (first, last), kind.capitalize(), "label", "center")
        rows = [*data[kind], *[()] * _SHOWN][:_SHOWN]
        for row, values in enumerate(rows, top):
            for column, value in zip(range(first, last + 1), [*values, *[None] * 5], strict=False):
                cell = page.write(row, column, value, "input")
        is_used = f'load_kind="{kind}"'
        page.grey_unless(f"{page.sheet.cell(top - 1, first).coordinate}:{cell.coordinate}", is_used)
        paste_area(page, kind, top, first, last, is_used)
        page.may_outgrow_print(first, last, top + 1000)
    page.reach(top + _SHOWN - 1)


def _describe(page: Page, options: Sequence[Item]) -> None:
    """Names `loads_words`, for the report."""
    given = in_words(page, options)
    timed = 'IF(time_unit="cycles",""," in "&block_time&" "&time_unit)'
    peak = f'IFERROR("; highest peak "&{rounded(along("S_max", 0))}&" "&{unit_term("MPa")},"")'
    page.side_value(
        "loads_words", f'load_kind&", "&block_cycles&" cycles"&{timed}&{peak}&{given}&"."'
    )


def _chart(page: Page) -> None:
    _, highs, lows = page.side_array(
        "first_cycles", f'IFERROR(FCG_PAD({SPECTRUM},{_PLOTTED + 1},"cut"),"")', _PLOTTED + 1, 3
    )
    rows = [str(row) for row in range(1, _PLOTTED + 1)]
    add_chart(
        page,
        f"The block as it was read, up to row {_PLOTTED}",
        Axis("Row, in the order applied"),
        Axis(f'Load, =IFERROR(MID({highs[0]},FIND(", ",{highs[0]})+2,9),"")'),
        Series(f"={highs[0]}", rows, highs[1:], "points"),
        Series(f"={lows[0]}", rows, lows[1:], "points"),
        when="TRUE",
    )
