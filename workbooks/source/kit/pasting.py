"""A place for data of any length."""

from collections.abc import Sequence

from openpyxl import Workbook
from openpyxl.utils import get_column_letter

from .canvas import Canvas
from .page import Page
from .unit_switch import heading_cell

LONGEST, _GAPS, _LAST_ROW = 100_000, 20, 1_048_576
_PORTRAIT_WIDTH = 850  # in pixels


def paste_area(
    page: Page,
    name: str,
    top: int,
    first: int,
    last: int,
    when: str = "TRUE",
    on: Canvas | None = None,
) -> None:
    """Define a name for whatever is pasted in the given columns, from the row `top` down.

    The data are checked only while the condition `when` holds. The range ends a little past the
    data, as Calc is slow to pass a long one. `on` is the sheet that takes the data, if that is not
    the page itself.
    """
    own = on.qualified("") if on else ""
    letters = [get_column_letter(column) for column in range(first, last + 1)]
    counts = ",".join(f"COUNTA({own}{x}{top}:{x}{_LAST_ROW})" for x in letters)
    rows = f"=MIN({LONGEST + 1},MAX({counts})+ROUND(MAX({counts})/10,0)+{_GAPS})"
    (filled,) = page.side(f"Rows of {name}", [rows])
    start = f"{own}${letters[0]}${top}"
    area = page.qualified(f"{start}:${letters[-1]}${top + LONGEST}")
    used = ",".join(
        f"{i}*(COUNTA({own}{x}{top}:{x}{_LAST_ROW})>0)" for i, x in enumerate(letters, 1)
    )
    (width,) = page.side(f"Columns of {name}", [f"=MAX(1,{used})"])
    size = f"{page.qualified(filled)},{page.qualified(width)}"
    page.define(name, f"{page.qualified(start)}:INDEX({area},{size})")
    # The next column is watched too, so that data that is too wide loses none unseen.
    pasted = f"COUNTA({own}{letters[0]}{top}:{get_column_letter(last + 1)}{_LAST_ROW})"
    message = (
        f"The pasted data runs past column {letters[-1]} or {LONGEST:,} rows, or has many empty "
        "rows. Remove what is not needed."
    )
    page.checks.append(f'IF(AND({when},{pasted}>COUNTA({name})),"{message}","")')


class DataSheet(Canvas):
    """A sheet of plain columns that a page's formulas read."""

    def __init__(
        self, book: Workbook, tab: str, title: str, remark: str, widths: Sequence[int]
    ) -> None:
        super().__init__(book, tab)
        self.columns, self.last_row, self.is_portrait = (
            len(widths),
            30,
            sum(widths) <= _PORTRAIT_WIDTH,
        )
        self._first_printed = 1
        for column, width in enumerate(widths, 1):
            self.set_width(column, width)
        self.span(1, (1, self.columns), title, "title", "left")
        self.span(2, (1, self.columns), remark, "remark", "left")
        self.set_height(1, 28)
        self.set_lines(2, 2)

    def borrow(self, page: Page, *names: str) -> None:
        """Let this sheet's formulas use those names of the page."""
        for name in names:
            self.define(name, page.sheet.defined_names[name].attr_text)

    def headings(self, row: int, titles: Sequence[str]) -> None:
        """Write a table's header, which stays in view and is repeated on each printed page."""
        for column, title in enumerate(titles, 1):
            self.span(row, (column, column), heading_cell(title), "label", "center")
        self.set_lines(row, 2)
        self.sheet.freeze_panes, self.sheet.print_title_rows = f"A{row + 1}", f"{row}:{row}"

    def print_down_to(self, last_row: int, column: str, end: int) -> None:
        """End the print area there, and warn in row 3 if that column has more, down to the row `end`."""
        self.last_row = last_row
        message = f"The table goes on under row {last_row}. To print it, extend the print area."
        more = f'IFERROR(SUMPRODUCT(--({column}{last_row + 1}:{column}{end}<>"")),1)>0'
        self.span(3, (1, self.columns), f'=IF({more},"{message}","")', "alarm", "left")

    def print_from(self, first_row: int) -> None:
        """Print the sheet only if it has something from that row on. The rows above then head each page."""
        self._first_printed, self.sheet.print_title_rows = first_row, f"1:{first_row - 1}"

    def finish(self) -> None:
        self.set_up_printing(self.last_row, self.columns)
        self.sheet.print_area = (
            f"A{self._first_printed}:{get_column_letter(self.columns)}{self.last_row}"
        )
        if self.is_portrait:
            self.sheet.page_setup.orientation = "portrait"
