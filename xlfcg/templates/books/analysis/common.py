"""What the sheets of the analysis pass to each other, by name."""

from collections.abc import Sequence

from openpyxl import Workbook

from ...kit.blocks import COUNTED, result
from ...kit.body import Item
from ...kit.charts import Axis
from ...kit.page import Page
from ...kit.styles import SHORT_LIFE
from ...kit.unit_switch import unit_term

SPECTRUM = "FCG_SPECTRUM(load_data,load_options)"
TIME_UNIT = "=time_unit"
TIME_AXIS = Axis(f"Time, {TIME_UNIT}", number_format=COUNTED)
POINTS = 25  # of the growth curve
# The columns of FCG_MARGINS.
MARGINS = ("N", "a", "c", "S_max", "K_max", "S_c", "S_o", "S_fad", "K_r", "L_r")
LIFE_AGAIN = result("Life", TIME_UNIT, "life", "", SHORT_LIFE)


def along(column: str, point: int) -> str:
    """A value on the growth curve, whose first point is 0."""
    return f"INDEX(margins,{point + 2},{MARGINS.index(column) + 1})"


def following_page(
    book: Workbook, tab: str, title: str, method: str, symbols: dict[str, str], *answers: Item
) -> Page:
    page = Page(book, tab, title, method, symbols, role="follows")
    page.answer(*answers)
    page.inputs()
    return page


def hand_in(page: Page, name: str, *checks: str) -> None:
    """Names this sheet's complaint and notes for the report, whose complaint the sheet shows."""
    first = page.first_complaint(*page.input_checks(), *checks)
    page.side_value(f"{name}_complaint", f'IF({first}="","","{page.sheet.title}: "&{first})')
    page.side_value(f"{name}_notes", "&".join(f'IFERROR({x},"")' for x in page.notes) or '""')
    elsewhere = 'IF(report_status="OK","OK","Note: the status on the report has notes.")'
    noted = f'IF({name}_notes="",{elsewhere},"Note: "&{name}_notes)'
    page.show_status(f"IF(ok,{noted},report_status)")


def in_words(page: Page, inputs: Sequence[Item], meanings: dict[str, str] | None = None) -> str:
    """An expression that lists the inputs that count, each after a semicolon."""

    def term(item: Item) -> str:
        name = f"{(meanings or {}).get(item.label, '')} {item.label}".strip()
        return f'=IF({item.is_given},"; {name} = "&{with_unit(item, rounded(item.name))},"")'

    return "&".join(page.side("In words", [*map(term, inputs)]))


def with_unit(item: Item, value: str) -> str:
    return f'{value}&" "&{unit_term(item.unit)}' if item.unit else value


def rounded(value: str) -> str:
    """An expression for a value as text, to four digits."""
    power = f"INT(LOG10(ABS({value})))"
    small = f'ROUND({value}/10^{power},3)&"E"&{power}'
    return f'IFERROR(IF({power}<-3,{small},ROUND({value},3-{power})&""),{value}&"")'
