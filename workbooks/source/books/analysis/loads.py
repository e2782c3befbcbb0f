"""The sheet Loads: one cycle, or a pasted table in any layout, and the time that it stands for."""

from openpyxl import Workbook

from ...kit.as_text import as_text
from ...kit.blocks import complaint, result
from ...kit.canvas import Canvas, whole
from ...kit.charts import Axis, add_chart
from ...kit.page import Page
from ...kit.pasting import LONGEST, paste_area
from ...kit.styles import LAST_COLUMN
from .calls import (
    LIFE_AGAIN,
    SPECTRUM,
    UNLOADED,
    Example,
    asked,
    following_page,
    hand_in,
    plotted,
    reported,
)

_ANY_LAW = '"C=1E-11 m/cycle; m=3"'  # with which only a fault of the loads fails a call
_SHOWN = 12  # rows that look like inputs
_TIME_UNITS = ("cycles", "flights", "hours", "days", "years")


def loads(book: Workbook, stage: Canvas, example: Example) -> Page:
    page = following_page(
        book,
        stage,
        "Loads",
        "The loads",
        "A block of loads repeats until failure, and a history is counted by rainflow. Bare numbers "
        "are stresses, or for an axial crack in a pipe, pressures.",
        LIFE_AGAIN,
        result("Cycles in a block", "cycles", "block_cycles", "", "General"),
        result("Highest peak", "MPa", reported("highest peak"), ""),
    )
    is_constant = 'load_kind="constant"'
    constant = [
        asked(example, f"constant_{label}", label, unit, meaning, counts_if=is_constant)
        for label, unit, meaning in (
            ("count", "cycles", "Constant cycles in a block"),
            ("S_max", "MPa", "Their maximum"),
            ("S_min", "MPa", "Their minimum"),
        )
    ]
    options = [
        asked(
            example,
            "load_scale",
            "scale",
            "",
            "Factor on the loads; with a unit, a sequence's scale",
            takes_text=True,
        ),
        asked(example, "load_clip", "clip", "MPa", "Clip; higher peaks are lowered to it"),
        asked(example, "load_gate", "gate", "MPa", "Gate; smaller ranges are dropped"),
        asked(example, "load_R", "R", "", "Lowest over highest load; for ranges or peaks alone"),
        asked(example, "load_mean", "mean", "MPa", "Mean load; likewise, in place of R"),
        asked(example, "load_min", "min", "MPa", "Lowest load; likewise"),
    ]
    page.listed(
        asked(
            example,
            "load_kind",
            "loads",
            "",
            "A table, pasted below; or one constant cycle",
            choices=("table", "constant"),
            is_setting=True,
        ),
        asked(example, "time_unit", "time unit", "", "Unit of time", choices=_TIME_UNITS),
        asked(
            example,
            "block_time",
            "block",
            "=time_unit",
            "Time that one block stands for",
            counts_if='time_unit<>"cycles"',
        ),
        *constant,
        *options,
    )
    # A gate of 0 drops nothing. It marks the line as options, so that the table under it may have any layout.
    gate = 'IF(load_gate="","; gate=0","")'
    clip_and_gate, rest = as_text(page, options[:3]), as_text(page, options[3:])
    page.side_value("load_options", f"MID({gate}&{clip_and_gate}&{rest},3,400)")
    headers = {"count": "count", "S_max": "max", "S_min": "min"}
    lines = ("=load_options", None, None)
    cycle = (
        page.side("", [line, headers[x.label], f'=IF({x.name}="","",{x.name})'])
        for line, x in zip(lines, constant, strict=True)
    )
    page.define_range("constant_cycle", *cycle)
    page.define(
        "example_loads", whole(page.side("The example's loads", ["=load_options", *example.loads]))
    )
    _paste_area(page, is_constant)
    page.define(
        SPECTRUM, f"IF({is_constant},constant_cycle,IF(has_pasted_loads,load_table,example_loads))"
    )
    page.side_value("cycles_per", 'IF(time_unit="cycles",1,IFERROR(block_cycles/block_time,""))')
    series = plotted("exceedances", "cycles", style="both")
    add_chart(
        page,
        "The block, as it was read",
        Axis("Cycles of this range or more", True),
        Axis("Range, MPa"),
        series,
    )
    header, *points = example.loads
    listed = f"{header}: {', '.join(map(str, points))}."
    page.aside(f'=IF(uses_example_loads,"The example is made up. Its {listed}","")', rows=4)
    units = ",".join(f'time_unit="{unit}"' for unit in _TIME_UNITS[1:])
    hand_in(
        page,
        'IF(OR(load_kind="constant",load_kind="table",load_kind="levels",load_kind="history"),"","Choose the kind of loads from its list.")',
        f'IF(IF(time_unit="cycles",TRUE,AND(OR({units}),block_time+0>0)),"","Choose the unit of time from its list, and give a block over 0.")',
        f'IF(life_cycles="",IF(ISERROR(FCG_K({UNLOADED})),"",{complaint("FCG_DAMAGE", f"part,{_ANY_LAW},a_i,{SPECTRUM}")}),"")',
    )
    return page


def _paste_area(page: Page, is_constant: str) -> None:
    page.section(
        "Table",
        f"Paste levels or a history with its header, up to {LONGEST:,} rows. Until then, the example's serves.",
    )
    page.write(page.row, 1, "=load_options", "remark", "left")
    page.row += 1
    top = page.row
    page.shade(range(top, top + _SHOWN), range(1, LAST_COLUMN + 1))
    page.grey_unless(f"A{top}:J{top + _SHOWN - 1}", f"NOT({is_constant})")
    paste_area(page, "history", top, 1, LAST_COLUMN, f"NOT({is_constant})")
    pasted = page.sheet.parent.defined_names["history"].attr_text
    page.define("levels", pasted)
    page.define("load_table", pasted.replace(f"$A${top}", f"$A${top - 1}", 1))  # with its options
    page.side_value("has_pasted_loads", f"COUNTA(A{top}:K1048576)>0")
    page.side_value("uses_example_loads", f"NOT(OR({is_constant},has_pasted_loads))")
    page.notes.append(
        f'IF(AND({is_constant},has_pasted_loads),"The pasted table of loads is not used. ","")'
    )
    page.may_outgrow_print(1, LAST_COLUMN, top + 1000)
    page.reach(top + _SHOWN - 1)
