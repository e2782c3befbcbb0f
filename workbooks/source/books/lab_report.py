"""The laboratory's report in test-data.xlsx: a pasted record, its rates, and a design curve."""

from typing import Any

import numpy as np
from openpyxl import Workbook

import xlfcg

from ..kit import blocks
from ..kit.as_text import as_text
from ..kit.blocks import (
    CRACK_AXIS,
    CYCLES_AXIS,
    DK_AXIS,
    RATE_AXIS,
    complaint,
    doubts,
    looked_up,
    result,
)
from ..kit.body import Item
from ..kit.canvas import whole
from ..kit.charts import Series, add_chart, anchor, scatter
from ..kit.geometry_block import choice, dimension
from ..kit.page import Page
from ..kit.pasting import DataSheet, paste_area
from ..kit.styles import CAUTION, FOUR, SCIENTIFIC, SIZE, THREE, TWO, WHOLE

READINGS, _CURVE_ROWS, _SHOWN_ROWS, _TOP = 2000, 200, 14, 4
_SPECIMENS = ("compact", "center-crack", "eccentric-edge")
_LAWS = ("paris", "walker", "forman", "nasgro", "hartman-schijve", "two-stage", "table")
_CONDITIONS = ("Material", "Orientation", "Environment", "Frequency")
_SYMBOLS = {
    "W": "whole width",
    "B_N": "between side grooves",
    "P_max": "highest load, if not recorded",
    "dK_from": "lowest ΔK to fit",
    "dK_to": "highest ΔK to fit",
    "design": "raise by so many deviations",
    "held": "constants not to fit, such as Kc=60; K_Ic=35",
}
# The words for a fit's rows. A law's constants keep their symbols.
_IN_WORDS = {
    "law": "Law",
    "sigma_o": "Yield strength",
    "K_Ic": "Fracture toughness",
    "s": "Scatter of log10 da/dN",
    "points": "Points fitted",
    "left_out": "Points left out",
    "design": "Raised by, in standard deviations",
    "dK_min": "Lowest ΔK tested",
    "dK_max": "Highest ΔK tested",
    "R_min": "Lowest R tested",
    "R_max": "Highest R tested",
}
_RATES, _FIT = "body,record,test_options", "rate_table,design_law"


def _made_up_record() -> list[list[Any]]:
    """Return two compact specimens that follow Walker's law, with seeded scatter in each step."""
    specimen, law = "compact; W=50; B=10", "C0=1E-11 m/cycle; m=3.1; gamma=0.6"
    sizes, random = np.arange(12, 33, 0.9).round(1), np.random.default_rng(1)
    rows: list[list[Any]] = [["specimen", "a, mm", "N", "P_max, kN", "R"]]
    for name, peak, ratio in (("A", 5.5, 0.1), ("B", 6.2, 0.5)):
        stress = xlfcg.stress(specimen, 1000 * peak)
        steps = xlfcg.life(specimen, law, sizes[:-1], stress, ratio * stress, sizes[1:])
        cycles = np.append(0, np.cumsum(steps * random.lognormal(0, 0.12, sizes.size - 1))).round()
        rows += [
            [name, a, n, peak, ratio] for a, n in zip(sizes.tolist(), cycles.tolist(), strict=True)
        ]
    return rows


def sheets(book: Workbook) -> list[Any]:
    page = Page(
        book,
        "Test report",
        "Fatigue crack growth test",
        "Rates from the sheet Record, and a law through the valid ones by least squares of log da/dN. The rules "
        "of validity follow ASTM E647 at second hand, and claim no conformity to it.",
        _SYMBOLS,
    )
    threshold = 'IFERROR(FCG_THRESHOLD(rate_table),"not reached")'
    page.answer(
        result("Points fitted", "", looked_up("points", "design_curve"), "points", "0"),
        result("Left out as not valid", "", looked_up("left_out", "design_curve"), "left_out", "0"),
        result("Scatter of log10 da/dN", "", looked_up("s", "design_curve"), "scatter", THREE),
        result("Threshold", "MPa√m", threshold, "threshold"),
    )
    _inputs(page)
    record, rates, curve = _record(book, page), _rates(book, page), _design_curve(book, page)
    _constants(page)
    plot = DataSheet(book, "Plot", "Fatigue crack growth rate", "", [100] * 7)
    plot.borrow(page, "inches", "test_material", "signed_part")
    units = 'IF(inches,"in/cycle, against ΔK in ksi√in","mm/cycle, against ΔK in MPa√m")'
    plot.span(
        2,
        (1, plot.columns),
        f'=TRIM(signed_part&" "&test_material&" The points are those of the sheet Rates, and the lines are the fit and the design curve at the lowest and the highest R. The rate da/dN is in "&{units}&".")',
        "remark",
        "left",
    )
    _charts(page, plot)
    page.status(
        f'IF(ISNUMBER(INDEX(rate_table,2,1)),"",{complaint("FCG_RATES", _RATES)})',
        f'IF(ISNUMBER(INDEX(rate_table,2,1)),"","The record has more than {READINGS:,} readings. Thin it, or split it.")',
        complaint("FCG_FIT", _FIT),
        notes=f'{doubts("FCG_RATES", _RATES)}&"  "&{doubts("FCG_FIT", _FIT)}',
    )
    return [page, plot, record, rates, curve]


def _inputs(page: Page) -> None:
    page.inputs()
    for place, label in enumerate(_CONDITIONS):
        row, first = page.row + place // 2, (1, 6)[place % 2]
        page.span(row, (first, first + place % 2), label, "label", "left")
        cell = page.span(row, (first + 1 + place % 2, first + 4), None, "input", "left")
        page.define(f"test_{label.lower()}", f"${cell.column_letter}${row}")
    page.row += 2
    page.gap()
    sizes = [Item("W", "mm", 50, "size_W"), Item("B", "mm", 10, "size_B"), dimension("B_N", None)]
    options = [
        Item("σo", "MPa", 480, "sigma_o"),
        Item("P_max", "N", None, "P_max"),
        Item("R", "", None, "R_ratio"),
        Item("method", "", "secant", "method", choices=("secant", "polynomial"), is_setting=True),
        Item("load", "", "steps", "shedding", choices=("steps", "continuous"), is_setting=True),
    ]
    page.block(choice("compact", _SPECIMENS), *sizes, *options)
    window = [Item("dK_from", "MPa√m", None, "dK_from"), Item("dK_to", "MPa√m", None, "dK_to")]
    design = Item("design", "", 2, "design", is_setting=True)
    law = Item("law", "", "walker", "law", choices=_LAWS, is_setting=True)
    top = page.row
    page.block(law, *window, design, Item("held", "", None, "held_constants", takes_text=True))
    for row in range(top, top + 4):
        page.sheet.merge_cells(None, row, 5, row, 9)
    whole_width = 'IF(geometry="center-crack","width","W")'
    page.side_value("body", f"geometry&{as_text(page, sizes, {'W': whole_width})}")
    page.side_value("test_options", f"""MID({as_text(page, options, {"σo": '"sigma_o"'})},3,400)""")
    passed_on = as_text(page, [*window, options[0]], {"σo": '"sigma_o"'})
    page.side_value("mean_law", f'law&{passed_on}&IF(held_constants="","","; "&held_constants)')
    page.side_value("design_law", f"mean_law&{as_text(page, [design])}")


def _record(book: Workbook, page: Page) -> DataSheet:
    sheet = DataSheet(
        book,
        "Record",
        "The test machine's record",
        f"Paste up to {READINGS:,} readings at A{_TOP}, with their header: a and N, and if the record has them, specimen, "
        "P_max, and P_min or R. Until then, the report shows two made-up specimens.",
        [100] * 8,
    )
    sheet.shade(range(_TOP, _TOP + 40), range(1, 9))
    sheet.print_down_to(_TOP + 55, "B", _TOP + READINGS)
    sheet.print_from(_TOP)
    paste_area(page, "pasted_record", _TOP, 1, 8, on=sheet)
    example = [
        page.side("The example's record", column) for column in zip(*_made_up_record(), strict=True)
    ]
    page.define_range("example_record", *example)
    page.side_value("has_record", f"COUNTA({sheet.qualified(f'A{_TOP}:I{_TOP + READINGS}')})>0")
    page.define("record", "IF(has_record,pasted_record,example_record)")
    page.watch_origin("the record", "NOT(has_record)", "has_record")
    return sheet


def _rates(book: Workbook, page: Page) -> DataSheet:
    sheet = DataSheet(
        book,
        "Rates",
        "The growth rate between readings",
        "a and N are those of the middle of each interval, and gradient is (1/K)·dK/da. A point that breaks a rule "
        "of validity names that rule, and is not fitted.",
        (65, 80, 85, 112, 45, 108, 108, 157, 70),
    )
    sheet.borrow(page, "units", "inches")
    # The calls stand on the page's own sheet, where its names hold.
    padded = f"FCG_PAD(FCG_RATES({_RATES}),{READINGS + 1})"
    columns = page.side_array("rate_table", f'IFERROR({padded},"")', READINGS + 1, 8)
    page.side_array("specimens", f'IFERROR(INDEX({padded},0,9),"")', READINGS + 1, 1)
    formats = (SIZE, WHOLE, TWO, SCIENTIFIC, TWO, TWO, FOUR, "General", "General")
    sheet.headings(_TOP, [""] * 9)
    for name, first, width in (("rate_table", 1, 8), ("specimens", 9, 1)):
        sheet.borrow(page, name)
        header, *rows = sheet.array_at(_TOP, first, name, (READINGS + 1, width))
        for cell in header:
            sheet.restyle(cell, "label")
        for cell in (cell for row in rows for cell in row):
            cell.number_format = formats[cell.column - 1]
    last = _TOP + READINGS
    sheet.format_when(f"A{_TOP + 1}:I{last}", f'AND($H{_TOP + 1}<>"",$H{_TOP + 1}<>"yes")', CAUTION)
    sheet.print_down_to(_TOP + 55, "A", last)
    for name, cells in zip(
        ("a", "N", "dK", "rate", "R", "K", "gradient", "valid"), columns, strict=True
    ):
        page.define_range(f"point_{name}", cells[1:])
    return sheet


def _design_curve(book: Workbook, page: Page) -> DataSheet:
    sheet = DataSheet(
        book,
        "Design curve",
        "The design curve, as a material",
        "Any FCG_ function takes this block as its material. For damage-tolerance.xlsx, choose the law fit on its sheet "
        "Material, and paste the values of this block there. It is not printed, as the Test report has it.",
        (200, 200, 200),
    )
    page.side_array(
        "design_curve", f'IFERROR(FCG_PAD(FCG_FIT({_FIT}),{_CURVE_ROWS}),"")', _CURVE_ROWS, 3
    )
    sheet.borrow(page, "design_curve")
    sheet.array_at(_TOP, 1, "design_curve", (_CURVE_ROWS, 3))
    sheet.last_row = _TOP + _CURVE_ROWS  # which is empty, as the Test report prints the constants
    sheet.print_from(sheet.last_row)
    return sheet


def _constants(page: Page) -> None:
    page.section("Design curve", "The chart shows it at the lowest and the highest R.")
    page.side("A fit's rows", list(_IN_WORDS), "row_names")
    page.side("Their words", list(_IN_WORDS.values()), "row_words")
    for place in range(2 * _SHOWN_ROWS):
        row = page.row + place % _SHOWN_ROWS
        spans = ((1, 2), (3, 5)) if place < _SHOWN_ROWS else ((6, 8), (9, 10))
        name, value, unit = (f"INDEX(design_curve,{place + 1},{column})" for column in (1, 2, 3))
        of_an_error = f'SUBSTITUTE(SUBSTITUTE({name},"se_","Standard error of "),"log_","log10 ")'
        label = f'IFERROR(INDEX(row_words,MATCH({name}&"",row_names,0)),{of_an_error})'
        shown = f'TRIM(IF(ISNUMBER({value}),{blocks.rounded(value)},{value})&" "&{unit})'
        for columns, formula in zip(spans, (label, shown), strict=True):
            page.span(row, columns, f"={formula}", "words", "left")
    page.row += _SHOWN_ROWS
    page.reach(page.row - 1)


def _charts(page: Page, plot: DataSheet) -> None:
    page.side_array(
        "is_fitted", '(point_valid="yes")+(LEFT(point_valid,9)="unchecked")', READINGS, 1
    )
    page.side_array("is_left_out", '(point_valid<>"")-is_fitted', READINGS, 1)

    def points(name: str, marks: str, x: str, y: str, **look: Any) -> Series:
        # A row that is not plotted repeats one that is. With none, it hides under a fitted point.
        spare = f"{marks}_{x}_spare"
        page.side_value(spare, f"IFERROR(MATCH(1,{marks},0),IFERROR(MATCH(1,is_fitted,0),1))")
        columns = (
            page.side_array(
                f"{marks}_{v}",
                f"IFERROR(IF({marks}=1,point_{v},INDEX(point_{v},{spare}))+0,1)",
                READINGS,
                1,
            )[0]
            for v in (x, y)
        )
        return Series(
            name, next(columns), next(columns), "points", is_ready=True, marker="circle", **look
        )

    def both_kinds(x: str, y: str, **look: Any) -> list[Series]:
        valid = points("valid", "is_fitted", x, y, colour=0, size=4, **look)
        invalid = points("not valid", "is_left_out", x, y, colour=1, size=4, is_hollow=True, **look)
        # Programs differ on which series lies on top, so the point that hides an empty series is drawn at both ends.
        cover = valid._replace(x=valid.x[:1], y=valid.y[:1], is_in_legend=False)
        return [cover, invalid, valid]

    curves = [series for end in ("MIN", "MAX") for series in _curves(page, end)]
    rates = [*both_kinds("dK", "rate"), *curves]
    add_chart(page, "Growth rate", DK_AXIS, RATE_AXIS, *rates, height=340)
    plot.last_row = 52  # which fills a page
    anchor(
        plot,
        scatter(page, "Growth rate", DK_AXIS, RATE_AXIS, rates, "ok"),
        (3, plot.last_row),
        (1, plot.columns),
    )
    add_chart(
        page,
        "Crack growth",
        CYCLES_AXIS,
        CRACK_AXIS,
        *both_kinds("N", "a", is_in_legend=False),
        height=250,
    )


def _curves(page: Page, end: str) -> list[Series]:
    """Return the fit and the design curve at the lowest or the highest R, over the ΔK that was fitted there."""
    name, steps = end.lower(), 16
    page.side_of_array(f"{name}_R", f'{end}(IF(is_fitted=1,point_R,""))')
    in_window = 'IF(dK_from="",1,point_dK>=dK_from+0)*IF(dK_to="",1,point_dK<=dK_to+0)'
    page.side_array(
        f"{name}_dK",
        f'IFERROR(IF(is_fitted*(ABS(point_R-{name}_R)<0.03)*{in_window}=1,point_dK,""),"")',
        READINGS,
        1,
    )
    low, high = f"MIN({name}_dK)", f"MAX({name}_dK)"
    x = page.side(
        "ΔK of a curve",
        [f"=IFERROR({low}*({high}/{low})^({i}/{steps}),1)" for i in range(steps + 1)],
    )
    series = []
    for title, material, colour in (
        ("fit", "FCG_FIT(rate_table,mean_law)", 2),
        ("design", "design_curve", 3),
    ):
        call = f"IFERROR(FCG_DADN({material},{whole(x)},{name}_R),1)"
        (y,) = page.side_array(f"{name}_{title}", call, len(x), 1)
        series.append(Series(title, x, y, colour=colour, is_ready=True, is_in_legend=end == "MIN"))
    return series
