"""control-points.xlsx: a row for each place on a structure, and the one that sets the inspections."""

from typing import Any

from openpyxl import Workbook
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation

from ..kit import charts, unit_switch
from ..kit.as_text import with_point
from ..kit.blocks import complaint, doubts, is_endless, looked_up, result
from ..kit.body import IS_FORMULA, Column, Item
from ..kit.canvas import whole
from ..kit.charts import Axis
from ..kit.page import Page
from ..kit.pasting import DataSheet, paste_area
from ..kit.styles import ALARM, CAUTION, EXAMPLE, SIZE, WIDE_LIFE
from . import jobs

POINTS, SPECTRA, PARTS, _RANKED, _DOUBTS_SHOWN = 200, 6, 4, 10, 4
_ACROSS, _WIDEST = 6, 70  # the columns of a spectrum, and of the last, which may be a matrix
_FIRST = 5  # the row of the first point
_LAST = _FIRST + POINTS - 1
_NO_DOUBTS = '"An input holds an error, or the xlfcg functions are missing."'
_TIME = "=time_unit"
# Each input's name, heading and width. They stand in columns A to H.
_INPUTS = (
    ("name", "Point", 108),
    ("geometry", "Geometry", 262),
    ("material", "Material", 85),
    ("spectrum", "Spectrum", 65),
    ("scale", "Scale", 42),
    ("limit_load", "Limit load, MPa", 66),
    ("a_i", "a_i, mm", 45),
    ("a_d", "a_d, mm", 72),
)
_RESULTS = (
    ("life", f"Life, {_TIME}", 64),
    ("first", f"First, {_TIME}", 64),
    ("repeat", f"Repeat, {_TIME}", 64),
    ("a_f", "Final crack, mm", 66),
    ("ends_by", "Ends by", 58),
    ("mark", "Mark", 50),
    ("doubts", "Doubts", 55),
)
_HELPERS = (
    "is_used",
    "part",
    "which_part",
    "which",
    "key",
    "doubted",
    "per",
)  # far to the right, so that a doubt can run on
_LETTERS = {name: get_column_letter(i) for i, (name, *_) in enumerate((*_INPUTS, *_RESULTS), 1)}
_LETTERS |= {name: get_column_letter(i) for i, name in enumerate(_HELPERS, 60)}


def sheets(book: Workbook) -> list[Any]:
    page = Page(
        book,
        "Summary",
        "Inspections of a whole structure",
        "Each row of the sheet Points is one crack, under one of the sheet Spectra's loads. The critical point is "
        "the one with the shortest repeat interval.",
        {
            "X_first": "factor on the life",
            "X_repeat": "factor on the life from a_d",
        },
    )
    page.answer(
        result(
            "Critical point", "", "INDEX(name_column,critical_row)", "critical_point", "General"
        ),
        result("Its repeat interval", _TIME, "MIN(repeat_column)", "repeat_interval", WIDE_LIFE),
        result(
            "Earliest first inspection", _TIME, "MIN(first_column)", "first_inspection", WIDE_LIFE
        ),
        result("Points", "", "SUM(is_used_column)", "points", "0"),
        verdict='IF(MIN(life_column)=0,"A crack has already failed. Do not load the structure.",'
        'IF(repeat_interval=0,"Inspection cannot protect "&critical_point&": it fails before its crack can be found.",'
        f'IF({is_endless("repeat_interval")},"Every crack stops growing under these loads.",'
        'critical_point&" sets the repeat interval, and "&INDEX(name_column,MATCH(MIN(first_column),first_column,0))&" the first inspection.")))',
        fails="OR(MIN(life_column)=0,repeat_interval=0)",
    )
    page.inputs()
    page.block(
        Item(
            "time unit",
            "",
            "flights",
            "time_unit",
            choices=("cycles", "flights", "hours", "days", "years"),
        ),
        Item("X_first", "", 2, "X_first"),
        Item("X_repeat", "", 3, "X_repeat"),
    )
    points = DataSheet(
        book,
        "Points",
        "The control points",
        f"Up to {POINTS} rows. Geometry is text, as FCG_LIFE takes it, or a name from the sheet Parts. Scale multiplies the spectrum, but not the limit load. "
        "a_i is the initial crack. a_d is the crack that is sure to be found: a size, or depth=2, or length=5.",
        [width for *_, width in (*_INPUTS, *_RESULTS)],
    )
    spectra = _spectra(book, page)
    parts = _parts(book, page)
    _points(points, page)
    _ranking(page)
    failed = "MATCH(-1,key_column,0)"
    page.status(
        'IF(SUM(is_used_column)>0,"","Fill in a row of the sheet Points.")',
        f'IF(COUNTA({points.qualified(f"A{_LAST + 1}:H10000")})>0,"The sheet Points has more than {POINTS} rows. Split it into two books.","")',
        f'IF(ISNUMBER({failed}),"Points, row "&({failed}+{_FIRST - 1})&": "&INDEX(doubts_column,{failed}),"")',
        notes='IF(COUNT(doubted_column)>0,"Points with doubts: "&COUNT(doubted_column)&". Read them below.","")',
    )
    return [page, points, spectra, parts]


def _spectra(book: Workbook, page: Page) -> DataSheet:
    sheet = DataSheet(
        book,
        "Spectra",
        "The spectra",
        "Name each spectrum, give the time that one block of it stands for, and paste it in row 8, in any layout and with its "
        "header. There are six, and the last has room for a matrix. Until you paste, the first two are made-up examples.",
        (*[62] * _ACROSS, 8) * 3,
    )
    for column in range(1, SPECTRA * (_ACROSS + 1)):
        sheet.set_width(column, 62 if column % (_ACROSS + 1) else 8)
    sheet.borrow(page, "inches", "units", "time_unit")
    sheet.print_from(8)
    names, counts, times = [], [], []
    for number in range(1, SPECTRA + 1):
        first, name = (_ACROSS + 1) * (number - 1) + 1, f"spectrum_{number}"
        last = first + (_WIDEST if number == SPECTRA else _ACROSS) - 1
        letter, own = get_column_letter(first + 1), jobs.WING_SPECTRA.get(number)
        for row, label, value in ((4, "Name", own and own.name), (5, _TIME, own and own.time)):
            sheet.write(row, first, label, "label", "left")
            sheet.span(
                row,
                (first + 1, first + 2),
                value and unit_switch.example(value, ""),
                "input",
                "center",
            )
            sheet.format_when(f"{letter}{row}", f"{IS_FORMULA}({letter}{row})", EXAMPLE)
        title, time = (sheet.qualified(f"${letter}${row}") for row in (4, 5))
        page.define(f"{name}_name", title)
        page.define(f"{name}_time", time)
        sheet.shade(range(8, 30), range(first, first + _ACROSS))
        paste_area(page, f"{name}_pasted", 8, first, last, on=sheet)
        (is_pasted,) = page.side("Pasted", [f"=COUNTA({name}_pasted)>0"])
        is_pasted = page.qualified(is_pasted)
        if own:
            example = whole(
                *(page.side("The example's", column) for column in zip(*own.rows, strict=True))
            )
            page.define(name, f"IF({is_pasted},{name}_pasted,{page.qualified(example)})")
            is_used = f"COUNTIF(which_column,{number})>0"
            page.watch_origin(f"spectrum {number}", f"AND({is_used},NOT({is_pasted}))", is_pasted)
        else:
            page.define(name, f"{name}_pasted")
        cycles = f"SUM(INDEX(FCG_SPECTRUM({name}),0,1))"
        (in_a_block,) = page.side("Cycles", [f'=IF({title}="","",IFERROR({cycles},""))'])
        has_time = f'IF(time_unit="cycles",TRUE,IFERROR({time}+0>0,FALSE))'
        # Such a history has no cycles until a crack is known, so each row counts its own.
        is_by_crack = (
            f'ISNUMBER(FIND("history of separate loads",{complaint("FCG_SPECTRUM", name)}))'
        )
        is_unread = f'IF({in_a_block}="",NOT({is_by_crack}),FALSE)'
        fault = f'IF({is_unread},{complaint("FCG_SPECTRUM", name)},IF({has_time},"","Give the time of its block."))'
        (said,) = page.side("Its fault", [f'=IF({title}="","",{fault})'])
        page.checks.append(f'IF({said}="","","Spectra, "&{title}&": "&{said})')
        count = f'IF({page.qualified(in_a_block)}="","",{page.qualified(in_a_block)}&" cycles in a block")'
        sheet.span(6, (first, first + 2), f"={count}", "remark", "left")
        names.append(f'={title}&""')
        counts.append(f"={in_a_block}")
        times.append(f'=IF({time}="","",{time})')
    named = page.side("Spectra", names, "spectrum_names")
    cycles_in = page.side("Cycles in a block", counts, "block_cycles")
    time_of = page.side("Time of a block", times, "block_times")
    rates = [
        f'=IF(time_unit="cycles",1,IFERROR({n}/{t},""))'
        for n, t in zip(cycles_in, time_of, strict=True)
    ]
    page.side("Cycles in a unit of time", rates, "cycles_per")
    twice = "+".join(f'IF({x}="",0,SUMPRODUCT(--(spectrum_names={x}))-1)' for x in named) + ">0"
    page.checks.append(f'IF({twice},"Two spectra have the same name. Rename one.","")')
    return sheet


def _parts(book: Workbook, page: Page) -> DataSheet:
    sheet = DataSheet(
        book,
        "Parts",
        "Parts that take a table",
        "Name each part, and paste its block in row 6: a table of F or K; or a geometry's line or labelled rows, over its holes, "
        "its stress profile or its table of beta. A limit load goes in the block, as S_limit.",
        (68, 68, 68, 68, 8) * PARTS,
    )
    sheet.print_from(6)
    titles = []
    for number in range(1, PARTS + 1):
        first = 5 * number - 4
        sheet.write(4, first, "Name", "label", "left")
        cell = sheet.span(4, (first + 1, first + 3), None, "input", "center")
        page.define(f"part_{number}_name", sheet.qualified(f"${cell.column_letter}$4"))
        sheet.shade(range(6, 30), range(first, first + 4))
        paste_area(page, f"part_{number}", 6, first, first + 3, on=sheet)
        titles.append(f'=part_{number}_name&""')
    named = page.side("Parts", titles, "part_names")
    twice = "+".join(f'IF({x}="",0,SUMPRODUCT(--(part_names={x}))-1)' for x in named) + ">0"
    page.checks.append(f'IF({twice},"Two parts have the same name. Rename one.","")')
    return sheet


def _row_formulas(row: int) -> dict[str, str]:
    """Return one row's formulas. No call reads another row, so an edit calculates only its own."""
    at = {name: f"${letter}{row}" for name, letter in _LETTERS.items()}
    chosen = f"CHOOSE({at['which']},{','.join(f'spectrum_{i + 1}' for i in range(SPECTRA))})"
    loads = (
        f'IF({at["scale"]}="",{chosen},FCG_SPECTRUM({chosen},"scale="&{with_point(at["scale"])}))'
    )
    part = f"CHOOSE({at['which_part']}+1,{at['part']},{','.join(f'part_{i + 1}' for i in range(PARTS))})"
    part = f'IF(AND({at["which_part"]}>0,{at["limit_load"]}<>""),NA(),{part})'
    arguments = f"{part},{at['material']},{at['a_i']},{at['a_d']},{loads},,X_first,X_repeat"
    call, per = f"FCG_INSPECT({arguments})", at["per"]
    listed = f"INDEX(block_cycles,{at['which']})"
    counted = f"SUM(INDEX(FCG_DAMAGE({part},{at['material']},{at['a_i']},{chosen}),0,3))"
    limit = f'IF({at["limit_load"]}="","","; S_limit="&{with_point(at["limit_load"])})'
    in_time = {
        "life": f"{looked_up('life', call)}/{per}",
        "first": f"{at['life']}/X_first",
        "repeat": f"{looked_up('repeat', call)}/{per}",
    }
    others = {
        "a_f": looked_up("a_f", call),
        "ends_by": looked_up("ends_by", call),
        "mark": f'IF(IFERROR({at["key"]}=least_key,FALSE),"critical","")',
        "per": f'IF(time_unit="cycles",1,IF({listed}="",{counted},{listed})/INDEX(block_times,{at["which"]}))',
        "doubts": f'IF({at["which"]}=0,"Choose its spectrum from the list.",'
        f'IF(AND({listed}="",{at["scale"]}<>""),"Its spectrum cannot be scaled here. Clear the scale, or paste a scaled copy.",IF(AND({at["which_part"]}>0,{at["limit_load"]}<>""),'
        f'"Put its limit load in its block on the sheet Parts.",IFERROR({doubts("FCG_INSPECT", arguments)},{_NO_DOUBTS}))))',
        "which_part": f'IF({at["geometry"]}="",0,IFERROR(MATCH({at["geometry"]}&"",part_names,0),0))',
        "part": f"{with_point(at['geometry'])}&{limit}",
        "which": f'IF({at["spectrum"]}="",0,IFERROR(MATCH({at["spectrum"]}&"",spectrum_names,0),0))',
        # The row's number parts equal intervals, and a row with no answer comes first.
        "key": f"IFERROR(MIN({at['repeat']}+0*{at['first']},1E+30)*(1+ROW()*1E-12)+ROW()*1E-200,-1)",
        "doubted": f'IF({at["doubts"]}="","",ROW()-{_FIRST - 1})',
    }
    formulas = {
        name: f'=IF({at["is_used"]}=1,{formula},"")' for name, formula in (in_time | others).items()
    }
    return formulas | {"is_used": f"=IF(COUNTA({at['name']}:{at['a_d']})>0,1,0)"}


def _points(sheet: DataSheet, page: Page) -> None:
    page.side_value("least_key", 'IF(MIN(key_column)<0,"",MIN(key_column))')
    page.side_value("critical_row", 'IFERROR(MATCH(least_key,key_column,0),"")')
    spectra = [f"spectrum_{i + 1}" for i in range(SPECTRA)]
    pasted = [f"{name}_pasted" for name in spectra]
    sheet.borrow(page, "inches", "units", "time_unit", "X_first", "X_repeat", "least_key")
    sheet.borrow(page, "spectrum_names", "block_cycles", "block_times", *spectra, *pasted)
    sheet.borrow(page, "part_names", *(f"part_{i + 1}" for i in range(PARTS)))
    sheet.headings(_FIRST - 1, [heading for _, heading, _ in (*_INPUTS, *_RESULTS)])
    formats = {"life": WIDE_LIFE, "first": WIDE_LIFE, "repeat": WIDE_LIFE, "a_f": SIZE}
    for row in range(_FIRST, _LAST + 1):
        own = (
            jobs.WING_POINTS[row - _FIRST]
            if row - _FIRST < len(jobs.WING_POINTS)
            else [None] * len(_INPUTS)
        )
        for column, ((_, heading, _), value) in enumerate(zip(_INPUTS, own, strict=True), 1):
            example = value and unit_switch.example(value, unit_switch.split_heading(heading)[1])
            sheet.span(row, (column, column), example, "input", "left" if column < 5 else "center")
        for name, formula in _row_formulas(row).items():
            column = sheet.sheet[f"{_LETTERS[name]}{row}"].column
            cell = sheet.write(
                row,
                column,
                formula,
                "side" if name in _HELPERS else "words",
                "left" if name == "doubts" else "center",
            )
            cell.number_format = formats.get(name, "General")
        sheet.set_lines(row, 3)
    cells = {name: sheet.qualified(f"${x}${_FIRST}:${x}${_LAST}") for name, x in _LETTERS.items()}
    for name, column_cells in cells.items():
        page.define(f"{name}_column", column_cells)
    inputs = f"A{_FIRST}:H{_LAST}"
    sheet.format_when(inputs, f"{IS_FORMULA}(A{_FIRST})", EXAMPLE)
    sheet.format_when(f"I{_FIRST}:N{_LAST}", f'$N{_FIRST}="critical"', ALARM)
    sheet.format_when(f"O{_FIRST}:O{_LAST}", f'$O{_FIRST}<>""', CAUTION)
    sheet.sheet.add_data_validation(
        DataValidation("list", "spectrum_names", sqref=f"D{_FIRST}:D{_LAST}")
    )
    sheet.print_down_to(_FIRST + 24, "I", _LAST)
    page.watch_formulas(sheet.qualified(f"$I${_FIRST}:$O${_LAST}"))
    examples = sheet.qualified(f"$A${_FIRST}:$H${_FIRST + len(jobs.WING_POINTS) - 1}")
    (left,) = page.side("Example's cells", [f"=SUMPRODUCT(--{IS_FORMULA}({examples}))"])
    page.watch_origin(
        "the grey cells of Points", f"{left}>0", f"COUNTA({sheet.qualified(inputs)})>{left}"
    )


def _ranking(page: Page) -> None:
    page.section("Most critical", f"The {_RANKED} shortest repeat intervals.")
    rows = page.side(
        "Ranked",
        [
            f'=IF(ok,IFERROR(MATCH(SMALL(key_column,{i + 1}),key_column,0),""),"")'
            for i in range(_RANKED)
        ],
    )
    place = f"INDEX({whole(rows)},{{#}})"
    shown = [
        ("name", "Point", "General"),
        *((name, heading, WIDE_LIFE) for name, heading, _ in _RESULTS[:3]),
    ]
    shown += [
        ("a_f", "Final crack, mm", SIZE),
        ("ends_by", "Ends by", "General"),
        ("spectrum", "Spectrum", "General"),
    ]
    columns = [
        Column(f"ranked_{name}", heading, f'=IF({place}="","",INDEX({name}_column,{place}))', form)
        for name, heading, form in shown
    ]
    cells = page.small_table(_RANKED, *columns)
    for name, words, title in (
        ("repeat", "Repeat interval", "The shortest repeat intervals"),
        ("first", "First inspection", "Their first inspections"),
    ):
        lengths = page.side(
            "Bars", [f"=IF({is_endless(x)},0,N({x}))" for x in cells[f"ranked_{name}"]]
        )
        axis = Axis(f"{words}, {_TIME}", number_format='[>=1000]0.0,"k";General', least=0)
        chart = charts.bars(page, cells["ranked_name"], axis, {name: lengths}, title)
        charts.place_in_panel(page, chart, '="In "&time_unit')
    page.section(
        "Doubts",
        f"Those of the first {_DOUBTS_SHOWN} points that have any. The sheet Points has them all.",
    )
    for i in range(1, _DOUBTS_SHOWN + 1):
        row = f"SMALL(doubted_column,{i})"
        none = '"None."' if i == 1 else '""'
        page.paragraph(
            page.row,
            f'=IFERROR(INDEX(name_column,{row})&": "&INDEX(doubts_column,{row}),IF(ok,{none},""))',
            "row",
            letters=400,
        )
        page.row += 1
    page.reach(page.row - 1)
