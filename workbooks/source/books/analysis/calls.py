"""The names that the sheets of an analysis share, so that each slow call is made only once."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from openpyxl import Workbook
from openpyxl.utils import get_column_letter

from xlfcg.core import limits
from xlfcg.functions.report.functions import COLUMNS
from xlfcg.functions.report.plots import ROWS

from ...kit.blocks import COUNTED, complaint, is_endless, result
from ...kit.body import Item
from ...kit.canvas import Backstage, Canvas
from ...kit.charts import Axis, Series, add_chart
from ...kit.geometry_block import no_width
from ...kit.lost_functions import NOT_INSTALLED, unless_frozen, watch_functions
from ...kit.page import Page, example_left
from ...kit.styles import SIDE_COLUMN, WIDE_LIFE
from ...kit.unit_switch import SI

SPECTRUM = "loads"
UNLOADED = "part,a_i,0"
CRACK = f"part,metal,a_i,{SPECTRUM},"
_REPORTED = f'part,metal,a_i,seen_size,{SPECTRUM},X_first,X_repeat,service_life,time_unit,block_time,a_limit,IF(risk_wanted="no","",flaws)'
NEVER = f"{limits.NEVER:.0E}"
NO_GROWTH = "There is no growth to show, as the crack has already failed"
STATUS = (
    'IF(ok,IF(every_doubt="","OK","Note: "&SUBSTITUTE(every_doubt," • ","\n• ")),first_complaint)'
)
TIME_UNIT = "=time_unit"
TIMES = "[>=1000]#,##0;General"
TIME_AXIS = Axis(f"Time, {TIME_UNIT}", number_format=COUNTED)
LIFE_AGAIN = result("Life", TIME_UNIT, "life", "", WIDE_LIFE)


class Example(NamedTuple):
    """The job that a book opens on."""

    title: str
    inputs: Mapping[str, Any]  # by their names, in mm and MPa
    loads: Sequence[Any]  # a column with its header, which gives its unit


def reported(item: str) -> str:
    """Return an expression for one of FCG_REPORT's single values."""
    return f'VLOOKUP("{item}",reported,2,FALSE)'


def column(name: str) -> list[str]:
    """Return the cells of one of FCG_REPORT's columns, whose array is the first on the sheet Working."""
    letter = get_column_letter(SIDE_COLUMN + COLUMNS.index(name))
    return [
        f"'Working'!${letter}${row}" for row in range(Backstage.TOP + 1, Backstage.TOP + 1 + ROWS)
    ]


def plotted(name: str, title: str = "", **look: Any) -> Series:
    return Series(title or name, column(f"{name}_x"), column(f"{name}_y"), is_ready=True, **look)


def chart_of_strength(page: Page) -> None:
    strengths = plotted("strength"), plotted("load", "load to bear")
    add_chart(page, "Residual strength", TIME_AXIS, Axis("Stress, MPa", least=0), *strengths)


def in_time(cycles: str) -> str:
    return f"IF({is_endless(cycles)},{NEVER},{cycles}/cycles_per)"


def asked(example: Example, name: str, label: str, unit: str, meaning: str, **more: Any) -> Item:
    """Return an input that starts with the example's value."""
    return Item(label, unit, example.inputs.get(name), name, meaning=meaning, **more)


def following_page(
    book: Workbook, stage: Canvas, tab: str, title: str, method: str, *answers: Item
) -> Page:
    page = Page(book, tab, title, method, {"x": "distance along the crack's path"}, stage)
    page.answer(*answers)
    page.inputs(chooses_units=tab == "Part")
    return page


def hand_in(page: Page, *checks: str) -> None:
    """Pass this sheet's first input error and its notes to the report, and show the report's status."""
    name, first = page.sheet.title.lower(), page.first_complaint(*page.input_checks(), *checks)
    page.side_value(f"{name}_complaint", f'IF({first}="","","{page.sheet.title}: "&{first})')
    notes = (page.typed_over(), *page.notes)
    page.side_value(f"{name}_notes", "&".join(f'IFERROR({x},"")' for x in notes))
    page.show_status(STATUS)


def call_the_report(stage: Canvas) -> None:
    stage.side_array("reported", f'IFERROR(FCG_REPORT({_REPORTED}),"")', ROWS + 1, len(COLUMNS))
    for name, item in (
        ("life_cycles", "life"),
        ("found_cycles", "in sight"),
        ("ends_by", "ends by"),
        ("block_cycles", "cycles in a block"),
    ):
        stage.side_value(name, f'IFERROR({reported(item)},"")')
    stage.side_value("has_curve", f"ISNUMBER({column('step_time')[0]})")


def gather_complaints(stage: Canvas, pages: Sequence[Page]) -> None:
    """Name `ok`, `first_complaint` and `every_doubt`, which every sheet shows."""
    names = [page.sheet.title.lower() for page in pages]
    first = pages[0].first_complaint(
        NOT_INSTALLED,
        f'IF(OR(inches,unit_choice="{SI}"),"","Choose the units from their list.")',
        *(f"{name}_complaint" for name in names),
        f'IF(life_cycles="",{complaint("FCG_REPORT", _REPORTED)},"")',
        'IF(ISNUMBER(life_cycles),"","The life is missing from the sheet Working. Use an earlier copy.")',
    )
    watch_functions(stage, "is_touched")
    stage.side_value("first_complaint", unless_frozen(stage, first))
    stage.side_value("ok", 'first_complaint=""')
    left, typed = zip(*(page.origins() for page in pages), strict=True)
    stage.side_value("is_touched", f"OR({','.join(typed)},has_pasted_loads)")
    labels = "&".join(
        [*left, 'IF(uses_example_loads,", the loads","")', 'IF(risk_wanted="no","",risk_examples)']
    )
    stage.side_value("examples_left", labels)
    notes = [
        "compared_doubts",
        no_width(),
        *(f"{name}_notes" for name in ("report", *names, "risk")),
        example_left("examples_left", "is_touched"),
    ]
    each = stage.side("Notes", [f'=IF(ok,IFERROR(IF({x}="","","• "&{x}),""),"")' for x in notes])
    stage.side_value("every_doubt", "TRIM(" + '&" "&'.join([*column("doubts"), *each]) + ")")
