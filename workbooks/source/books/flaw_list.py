"""flaw-list.xlsx: an inspection's whole list of flaws, with the worst first."""

from typing import Any

from openpyxl import Workbook
from openpyxl.styles import Alignment
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation

from xlfcg.core.growth.survey import IN_A_PIPE, IN_A_PLATE, MOST_FLAWS
from xlfcg.functions.flaws import ROWS

from ..kit import unit_switch
from ..kit.as_text import as_text, with_point
from ..kit.blocks import complaint, result
from ..kit.body import IS_FORMULA, Column, Item
from ..kit.canvas import whole
from ..kit.charts import Axis, Series, add_chart
from ..kit.page import Page
from ..kit.pasting import DataSheet
from ..kit.steel_block import steel_block
from ..kit.styles import ALARM, CAUTION, EXAMPLE, LIFE, SIZE, TWO, WHOLE
from .examples import PIPELINE_FEATURES

_HEADER, _WORST, _DATE = 4, 12, "yyyy-mm-dd"
_FIRST, _LAST = _HEADER + 1, _HEADER + MOST_FLAWS
_FAR_OFF = 200  # years, past which no date is given
# Each input's name, heading and width; and each result's name, heading, width and format.
_INPUTS = (
    ("name", "Name", 62),
    ("kind", "Kind", 88),
    ("plane", "Plane", 46),
    ("place", "Place, mm", 72),
    ("depth", "Depth, mm", 48),
    ("percent", "Depth, % of wall", 56),
    ("length", "Length, mm", 52),
    ("wall", "Wall, mm", 42),
    ("ligament", "Ligament, mm", 64),
)
_RESULTS = (
    ("rank", "Rank", 38, "0"),
    ("assessed_depth", "Assessed depth, mm", 66, SIZE),
    ("assessed_length", "Assessed length, mm", 70, SIZE),
    ("merged", "Merged with", 66, "General"),
    ("load", "Fails at, MPa", 74, SIZE),
    ("factor", "Factor", 46, TWO),
    ("life", "Life, cycles", 70, LIFE),
    ("date", "Repair by", 74, _DATE),
    ("status", "Status", 125, "General"),
)
_SYMBOLS = {
    "d": "outer diameter",
    "t": "usual wall",
    "weld": "length of the weld",
    "S_max": "top stress or pressure",
    "S_min": "low stress or pressure",
    "S_limit": "rare load to bear",
    "X_N": "factor on life",
}
_CALL = "body,metal,reported,tolerance,S_max,S_min"
_TOLERABLE = "charted_body,metal,N_to_next,S_max,S_min"
_VERDICT = (
    'IF(unassessed>0,"Some flaws could not be assessed, and may not be safe. They are listed first.",'
    'IF(MIN(life_column)=0,"A flaw is outside the diagram now. Do not load the part.",'
    'IF(due>0,"Repair "&due&IF(due=1," flaw"," flaws")&" before the next inspection.",'
    '"Every flaw lasts until the next inspection, with the factor on life.")))'
)


def sheets(book: Workbook) -> list[Any]:
    page = Page(
        book,
        "Summary",
        "Assessment of a list of flaws",
        "Each row of the sheet Flaws has the tool's tolerance added, is merged with its neighbours, and is grown to the "
        "assessment diagram or the wall. The equations follow BS 7910:2013 at second hand, and claim no conformity to it.",
        _SYMBOLS,
    )
    worst = "INDEX({}_column,MATCH(1,rank_column,0))"
    page.answer(
        result("Worst flaw", "", worst.format("listed_name"), "worst_flaw", "General"),
        result("Its factor on the load", "", worst.format("factor"), "worst_factor"),
        result("Repair it by", "", worst.format("date"), "first_repair", _DATE),
        result("Flaws to repair", "", 'COUNTIF(years_column,"<"&next_inspection)', "due", "0"),
        result(
            "Flaws not assessed", "", "COUNT(rank_column)-COUNT(life_column)", "unassessed", "0"
        ),
        verdict=_VERDICT,
        fails="OR(unassessed>0,due>0)",
    )
    _inputs(page)
    flaws = _flaws(book, page)
    _worst_first(page)
    _chart(page)
    doubted = 'COUNT(life_column)-COUNTIF(status_column,"OK")-COUNTIF(life_column,0)'
    beyond = flaws.qualified(f"A{_LAST + 1}:I10000")
    page.status(
        'IF(OR(part="pipe",part="plate"),"","Choose the part from its list.")',
        'IF(MIN(cycles_a_year+0,next_inspection+0,inspected+0)>0,"","The date of inspection, the cycles in a year and the next inspection must each be given.")',
        'IF(X_N+0>=1,"","X_N must be 1 or more.")',
        'IF(size_t="","Give the usual wall, t.","")',
        f'IF(INDEX(assessed,1,1)="",{complaint("FCG_FLAW_LIST", _CALL)},"")',
        f'IF(COUNTA({beyond})>0,"The sheet Flaws has more than {MOST_FLAWS} rows. Split it into two books.","")',
        'IF(COUNT(rank_column)>0,"","Fill in a row of the sheet Flaws.")',
        notes=f'IF({doubted}>0,"Flaws with doubts: "&({doubted})&". Read their status on the sheet Flaws.","")',
    )
    return [page, flaws]


def _inputs(page: Page) -> None:
    page.inputs()
    is_a_pipe = 'part="pipe"'
    sizes = [
        Item("d", "mm", 610, "size_d", counts_if=is_a_pipe),
        Item("t", "mm", 12.7, "size_t"),
        Item("weld", "mm", None, "size_weld", counts_if=f"NOT({is_a_pipe})"),
    ]
    others = [Item("S_limit", "MPa", 8.8, "limit_load"), Item("residual", "MPa", 0, "residual")]
    page.block(
        Item("part", "", "pipe", "part", choices=("pipe", "plate")),
        *sizes,
        Item("S_max", "MPa", 7, "S_max"),
        Item("S_min", "MPa", 4, "S_min"),
        *others,
    )
    page.block(
        Item("date", "", 46_174, "inspected", _DATE, meaning="Inspected on"),
        Item("depth", "% of wall", 10, "depth_tolerance", meaning="Tool's tolerance"),
        Item("length", "mm", 10, "length_tolerance", meaning="Tool's tolerance"),
        Item("cycles", "a year", 4000, "cycles_a_year", WHOLE, meaning="Load cycles"),
        Item("next", "years", 7, "next_inspection", meaning="To the next inspection"),
        Item("X_N", "", 2, "X_N"),
    )
    steel_block(page, 450, 535, K_Ic=150)
    page.side_value(
        "body", f'IF({is_a_pipe},"pipe-axial","surface-crack")&{as_text(page, [*sizes, *others])}'
    )
    page.side_value(
        "tolerance",
        f'"depth="&{with_point("depth_tolerance")}&" %; length="&{with_point("length_tolerance")}',
    )
    page.checks.append(
        'IF(AND(N(depth_tolerance)>0,N(depth_tolerance)<1),"Type the depth\'s tolerance as a number of per cent, such as 10.","")'
    )


def _flaws(book: Workbook, page: Page) -> DataSheet:
    sheet = DataSheet(
        book,
        "Flaws",
        "The reported flaws",
        f"Up to {MOST_FLAWS} rows. Plane names the weld or the line that a flaw lies on, and Place is where it starts along that. Flaws of one "
        "kind and plane may merge. Give one depth; a buried flaw's is its whole height, and its ligament runs to the nearer face.",
        [column[2] for column in (*_INPUTS, *_RESULTS)],
    )
    sheet.borrow(page, "inches", "units", "inspected", "cycles_a_year", "X_N", "next_inspection")
    sheet.headings(_HEADER, [column[1] for column in (*_INPUTS, *_RESULTS)])
    names = [*(name for name, *_ in _INPUTS), *(name for name, *_ in _RESULTS)]
    letters = {name: get_column_letter(i) for i, name in enumerate(names, 1)}
    letters["years"] = "Z"  # far to the right, so that a status can run on
    page.define("reported", sheet.qualified(f"$A${_HEADER}:$I${_LAST}"))
    found = page.side_array("assessed", f'IFERROR(FCG_FLAW_LIST({_CALL}),"")', MOST_FLAWS + 1, 9)
    page.define_range("listed_name_column", found[0][1:])
    sources = dict(zip((x[0] for x in _RESULTS if x[0] != "date"), found[1:], strict=True))
    for i, row in enumerate(range(_FIRST, _LAST + 1)):
        own = PIPELINE_FEATURES[i] if i < len(PIPELINE_FEATURES) else [None] * len(_INPUTS)
        for column, ((_, heading, _), value) in enumerate(zip(_INPUTS, own, strict=True), 1):
            example = value and unit_switch.example(value, unit_switch.split_heading(heading)[1])
            sheet.write(row, column, example, "input", "left" if column < 3 else "center")
        life, years = f"{letters['life']}{row}", f"{letters['years']}{row}"
        sheet.write(
            row, 26, f'=IF(ISNUMBER({life}),IFERROR({life}/X_N/cycles_a_year,""),"")', "side"
        )
        for column, (name, _, _, number_format) in enumerate(_RESULTS, len(_INPUTS) + 1):
            date = (
                f'IF({years}="","",IF({years}>{_FAR_OFF},"no date",INT(inspected+365.25*{years})))'
            )
            formula = date if name == "date" else page.qualified(sources[name][i + 1])
            align = "left" if name == "status" else "center"
            sheet.write(row, column, f"={formula}", "words", align).number_format = number_format
    for name, letter in letters.items():
        page.define(f"{name}_column", sheet.qualified(f"${letter}${_FIRST}:${letter}${_LAST}"))
    inputs, results = f"A{_FIRST}:I{_LAST}", f"J{_FIRST}:R{_LAST}"
    sheet.format_when(inputs, f"{IS_FORMULA}(A{_FIRST})", EXAMPLE)
    sheet.format_when(results, f'AND($J{_FIRST}<>"",N($Z{_FIRST})<next_inspection+0)', ALARM)
    sheet.format_when(f"R{_FIRST}:R{_LAST}", f'AND($R{_FIRST}<>"",$R{_FIRST}<>"OK")', CAUTION)
    page.side("Kinds", [*IN_A_PIPE, *IN_A_PLATE], "kinds")
    sheet.borrow(page, "kinds")
    sheet.sheet.add_data_validation(DataValidation("list", "kinds", sqref=f"B{_FIRST}:B{_LAST}"))
    sheet.print_down_to(_FIRST + 35, "J", _LAST)
    page.watch_formulas(sheet.qualified(f"$J${_FIRST}:$R${_LAST}"))
    examples = sheet.qualified(f"$A${_FIRST}:$I${_FIRST + len(PIPELINE_FEATURES) - 1}")
    (left,) = page.side("Example's cells", [f"=SUMPRODUCT(--{IS_FORMULA}({examples}))"])
    page.watch_origin(
        "the grey cells of Flaws", f"{left}>0", f"COUNTA({sheet.qualified(inputs)})>{left}"
    )
    return sheet


def _worst_first(page: Page) -> None:
    page.section(
        "Worst first",
        f"The {_WORST} shortest lives. Factor is the load that fails it over the highest load.",
    )
    rows = whole(
        page.side(
            "Ranked",
            [f'=IF(ok,IFERROR(MATCH({i + 1},rank_column,0),""),"")' for i in range(_WORST)],
        )
    )
    place = f"INDEX({rows},{{#}})"
    shown = [("listed_name", "Name", 0, "General"), *_RESULTS[1:]]
    columns = [
        Column(
            f"ranked_{name}",
            heading,
            f'=IF({place}="","",INDEX({name}_column,{place}))',
            number_format,
        )
        for name, heading, _, number_format in shown
    ]
    cells = page.small_table(_WORST, *columns)
    for cell in cells["ranked_status"]:
        page.sheet[cell].alignment = Alignment("left", "center")
    first, last, life = (
        cells["ranked_listed_name"][0],
        cells["ranked_status"][-1],
        cells["ranked_life"][0],
    )
    page.format_when(f"{first}:{last}", f'AND(${first}<>"",N(${life})<N_to_next)', ALARM)


def _chart(page: Page) -> None:
    page.side_value("N_to_next", 'IFERROR(X_N*next_inspection*cycles_a_year,"")')
    side = 'IF(part="pipe","; side=outside","")'
    page.side_value("charted_body", f'IFERROR(body&{side}&"; c="&{with_point("4*size_t")},"")')
    found = page.side_array("tolerable", f'IFERROR(FCG_TOLERABLE({_TOLERABLE}),"")', ROWS + 1, 5)
    lengths, now, later = (cells[1:] for cells in found[:3])
    # An empty row hides under the axis.
    x, y = (
        page.side_array(
            f"{name}_plotted",
            f'IF(assessed_{name}_column="",{away},assessed_{name}_column)',
            MOST_FLAWS,
            1,
        )[0]
        for name, away in (("length", 0), ("depth", -1))
    )
    add_chart(
        page,
        "Tolerable flaws in the usual wall",
        Axis("Length, mm", least=0),
        Axis("Depth, mm", least=0),
        Series("tolerable now", lengths, now, is_ready=True),
        Series("until the next inspection", lengths, later, is_ready=True, colour=2),
        Series("flaws", x, y, "points", is_ready=True, colour=1, marker="circle", size=5),
    )
    page.aside(
        "The curves are for an axial flaw on the outside of a pipe, or a surface flaw in a plate. Each flaw is judged by its own kind and wall.",
        rows=4,
    )
