"""What every template sheet has: a title block, the answer, the choice of units and a status."""

from collections.abc import Callable

from openpyxl import Workbook
from openpyxl.styles import Alignment
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.pagebreak import Break

from . import unit_switch
from .body import BELOW_TABLE, Body, Item
from .canvas import Canvas
from .lost_functions import (
    NOT_INSTALLED,
    unless_frozen,
    unless_lost,
    watch_functions,
    withdraw_when_lost,
)
from .styles import (
    ALARM,
    CAUTION,
    LAST_COLUMN,
    LINE,
    PAGE_HEIGHT,
    PANEL_COLUMN,
    PANEL_END,
    SOUND,
    STRUCK_OUT,
    TALLEST_PAGE,
    VIEW_HEIGHT,
)
from .unit_switch import SI, US

_SIGNATURE_ROWS = 4
_LEGEND = "Inputs are yellow; grey italics are the example's."
_ANSWER_COLUMNS = ((1, 1), (2, 3), (4, 5), (6, 7), (8, 10))
_UPRIGHT_SCALE, _UPRIGHT_HEIGHT = 81, 1235  # per cent, and the pixels that then fit on Letter
_STATUS_LETTERS = 200  # that its two lines are sure to show
# Where each field of the title block stands: its row, its label's column, and its last column.
_SIGNED = {
    "Part": (1, PANEL_COLUMN, PANEL_END),
    "By": (2, PANEL_COLUMN, PANEL_COLUMN + 1),
    "Date": (2, PANEL_COLUMN + 2, PANEL_END),
    "Checked": (3, PANEL_COLUMN, PANEL_COLUMN + 1),
}


def example_left(labels: str, is_touched: str) -> str:
    """Return an expression for the note that the user's job still has inputs from the example."""
    return f'IF(AND({is_touched},{labels}<>""),"Still the example\'s: "&MID({labels},3,400)&". Retype those that hold. ","")'


def one_to_a_line(notes: list[str]) -> str:
    """Return an expression for the notes in those cells, each on a line. FCG_DOUBTS parts its own by two spaces."""
    marked = "&".join(f'IF(TRIM({x})="","","  "&{x})' for x in notes)
    tidy = f'SUBSTITUTE(TRIM(SUBSTITUTE(SUBSTITUTE({marked},"   ","  "),"  "," • ")),"• • ","• ")'
    return f'SUBSTITUTE(MID({tidy},3,4000)," • ","\n• ")'


def _last_letter(answers: tuple[Item, ...]) -> str:
    return get_column_letter(_ANSWER_COLUMNS[len(answers) - 1][1])


class Page(Body):
    """One template sheet.

    Pages that share a `backstage` form one analysis, and share their names.
    """

    def __init__(
        self,
        book: Workbook,
        tab: str,
        title: str,
        method: str,
        symbols: dict[str, str] | None = None,
        backstage: Canvas | None = None,
    ) -> None:
        super().__init__(book, tab, backstage is not None, symbols or {})
        self.backstage = backstage or self
        self.panel_row = _SIGNATURE_ROWS
        self.notes: list[str] = []  # formulas for what to doubt, each ending in a space
        self.panel: list[Callable[[], None]] = []  # placed once the rows have their heights
        self._follows, self._answer_row, self._status_row = backstage is not None, 0, 0
        self._first_page_ends, self._is_upright = 0, False
        self.span(1, (1, LAST_COLUMN), title, "title", "left")
        self.set_height(1, 28)
        self.span(2, (1, 1), method, "remark", "left")
        self.sheet.merge_cells(None, 2, 1, 3, LAST_COLUMN)
        self._title_block()

    def _title_block(self) -> None:
        for label, (row, column, last) in _SIGNED.items():
            name = f"signed_{label.lower()}"
            self.write(row, column, label, "label", "left")
            follows = self._follows
            value, style = (f'=IF({name}="","",{name})', "result") if follows else (None, "input")
            cell = self.span(row, (column + 1, last), value, style, "left")
            cell.number_format = "yyyy-mm-dd" if label == "Date" else "General"
            if not follows:
                self.define(name, f"${cell.column_letter}${row}")
        version = '=IFERROR("Calculated by "&FCG_VERSION(status),"")'
        self.span(3, (PANEL_END - 1, PANEL_END), version, "result", "left")

    def answer(
        self, *items: Item, verdict: str = "", fails: str = "", status_lines: int = 2
    ) -> None:
        """Write the results under headings in words, then any verdict, and leave room for the status.

        `fails` is the condition that the verdict is a bad one. Only a good verdict is green.
        """
        self.section("Answer")
        self.span(self.row - 1, (2, LAST_COLUMN), "=functions_lost", "alarm", "left")
        for columns, item in zip(_ANSWER_COLUMNS, items, strict=False):
            self.span(self.row, columns, item.label, "label", "center")
            self.span(self.row + 1, columns, unit_switch.unit_cell(item.unit), "unit", "center")
            cell = self.span(self.row + 2, columns, item.value, "answer", "center")
            cell.number_format = item.number_format
            self._formulas.append(cell.coordinate)
            if item.name:
                self.define(item.name, f"${cell.column_letter}${cell.row}")
        self.format_when(
            f"A{self.row + 2}",
            f'AND(ISNUMBER(A{self.row + 2}),A{self.row + 2}=0,A{self.row + 1}<>"")',
            ALARM,
        )
        if max(len(item.label) for item in items) > 22 or len(items[0].label) > 19:
            self.set_lines(self.row, 2)
        self._answer_row = self.row + 2
        self.set_height(self._answer_row, 24)
        answers = f"A{self._answer_row}:J{self._answer_row}"
        self.format_when(answers, 'functions_lost<>""', STRUCK_OUT)
        self.format_when(answers, f"ISERROR(A{self._answer_row})", ALARM)
        self.row += 3
        if verdict:
            self.write(self.row, 1, "Verdict", "section", "left")
            given = unless_lost(f'IF(ok,{verdict},"")', instead='""')
            self.span(self.row, (2, LAST_COLUMN), f"={given}", "section", "left")
            withdraw_when_lost(self, f"B{self.row}")
            self.set_height(self.row, 21)
            self.define("verdict", f"$B${self.row}")
            self.row += 1
        if fails:  # after the rule that withdraws the verdict, as the first that holds is applied
            (is_bad,) = self.side("Fails", [f"=IF(ok,IFERROR({fails},TRUE),TRUE)"])
            judged = f"A{self._answer_row}:{_last_letter(items)}{self._answer_row} B{self._answer_row + 1}"
            self.format_when(judged, is_bad, ALARM)
            self.format_when(judged, f'AND(NOT({is_bad}),functions_lost="")', SOUND)
        self._status_row = self.row
        self.set_lines(self.row, status_lines)
        self.row += 1

    def inputs(self, chooses_units: bool = True, chooses_load: bool = False) -> None:
        """Write the heading of the inputs, with the choice of units, and of a force or a stress."""
        row = self.row
        self.section("Inputs")
        self.write(row, 2, "Units", "label")
        if not chooses_units:
            self.write(row, 3, "=unit_choice", "result")
            remark = f"{_LEGEND} The sheet Part sets the units."
        else:
            hint = "The example follows this choice. Numbers that you typed are not converted."
            self.offer(self.write(row, 3, SI, "input").coordinate, (SI, US), "units", True, hint)
            self.define("unit_choice", f"$C${row}")
            self.side_value("inches", f'unit_choice="{US}"')
            self.side_value("units", 'IF(inches,"US","SI")')
            remark = f"{_LEGEND} Each is in the unit shown, unless you type another."
        if chooses_load:
            self.write(row, 4, "Loads are", "label")
            self.offer(
                self.write(row, 5, "force", "input").coordinate, ("force", "stress"), "loads", True
            )
            self.define("load_is", f"$E${row}")
            self.checks.append(
                'IF(OR(load_is="force",load_is="stress"),"","Choose what the loads are from its list.")'
            )
        self.hint(remark, 1, 7)

    def hint(self, text: str, top: int, last: int) -> None:
        """Write a hint for the screen in those rows, right of the printed area."""
        cell = self.write(top, PANEL_END + 1, text, "caption")
        cell.alignment = Alignment("left", "top", wrap_text=True)
        self.sheet.merge_cells(None, top, PANEL_END + 1, last, PANEL_END + 1)

    def first_complaint(self, *checks: str) -> str:
        """Return a cell with the first input error.

        Each check is a formula for a message or empty text.
        """
        first, *rest = (f'IFERROR({check},"An input holds an error.")' for check in checks)
        chain = [f"={first}", *(f'=IF({{above}}="",{check},{{above}})' for check in rest)]
        return self.side("First complaint", chain)[-1]

    def status(self, *checks: str, notes: str = "", sound: str = "ok") -> None:
        """Write the status: the first input error, or else the notes, or else OK.

        `sound` is the name to define for the condition that there is no input error.
        """
        chosen = f'IF(OR(inches,unit_choice="{SI}"),"","Choose the units from their list.")'
        own = [NOT_INSTALLED, *([chosen] if self.switches_units else []), *self.input_checks()]
        first = unless_frozen(self, self.first_complaint(*own, *checks))
        typed = self.typed_over()
        self.side_value(sound, f'{first}=""')
        left = []
        if not self._follows:
            examples, any_typed = self.origins()
            left.append(example_left(examples, any_typed))
            watch_functions(self, any_typed)
        each = self.side(
            "Each note",
            [f'=IF({sound},IFERROR({x}&"",""),"")' for x in (notes or '""', *self.notes, *left)],
        )
        (doubts,) = self.side("Notes", [f"={one_to_a_line(each)}"])
        said = f'IF({sound},IF({doubts}="","OK","Note: "&{doubts}),{first})'
        self.show_status(f'IF({typed}="",{said},{typed})')
        answers = f"A{self._answer_row}:J{self._answer_row}"
        self.format_when(answers, f'{self.reachable(typed)}<>""', STRUCK_OUT)

    def show_status(self, formula: str) -> None:
        row = self._status_row
        self.write(row, 1, "Status", "section").alignment = Alignment("left", "top")
        self.paragraph(row, f"={unless_lost(formula)}", "row", first=2, letters=1)
        self.define("status", f"$B${row}", own=True)
        lines = f'LEN($B${row})-LEN(SUBSTITUTE($B${row},"•",""))'
        is_cut = f"LEN($B${row})+{_STATUS_LETTERS // 3}*({lines})>{_STATUS_LETTERS}"
        self.aside(f'=IF({is_cut},"The status in full. "&$B${row},"")', rows=10)
        withdraw_when_lost(self, f"B{row}")
        self.format_when(f"B{row}", f'LEFT($B${row},5)="Note:"', CAUTION)
        self.format_when(f"B{row}", f'AND($B${row}<>"OK",LEFT($B${row},5)<>"Note:")', ALARM)

    def aside(self, text: str, rows: int = 8) -> None:
        """Write a remark in the panel on the right, under whatever is there already."""

        def place() -> None:
            top, last = self.room_in_panel((rows - 1) * LINE)
            # A remark that is mostly empty must not start a page of its own.
            if self._last_filled <= (end := self.page_end(0, TALLEST_PAGE)):
                last = min(
                    last, max(self.page_end(0, PAGE_HEIGHT), self._last_filled, top + 2), end
                )
            if last <= top:
                return
            cell = self.write(top, PANEL_COLUMN, text, "remark")
            cell.alignment = Alignment("left", "top", wrap_text=True)
            self.sheet.merge_cells(None, top, PANEL_COLUMN, last, PANEL_END)
            self.panel_row = last

        self.panel.append(place)

    def room_in_panel(self, height: int) -> tuple[int, int]:
        """Return the first and last rows for an item of that height in pixels, in the panel.

        On a sheet of several pages, the item avoids the end of the first page. It also avoids the
        table's header, since later pages repeat that whole row. The first chart stays within the
        screen.
        """
        top = self.panel_row + 1
        last = self.row_at(self.top_of(top) + height)
        if self.top_of(self._last_filled + 1) <= TALLEST_PAGE or 0 < self._first_page_ends < top:
            return top, last
        if top <= self._header_row <= last:
            top = self._header_row + 1
            last = self.row_at(self.top_of(top) + height)
        is_first = self.panel_row == _SIGNATURE_ROWS
        end = self.page_end(0, VIEW_HEIGHT if is_first else PAGE_HEIGHT)
        return top, min(last, end) if top < end else last

    def new_page(self, ends: int) -> None:
        """End the first printed page with that row. Later charts go on the second."""
        self._first_page_ends = ends

        def skip() -> None:
            self.panel_row = ends

        self.panel.append(skip)

    def print_upright(self, last_input: int) -> None:
        """Print the inputs down to that row on one upright page, with no panel.

        What is pasted under them goes on a second page.
        """
        self._first_page_ends, self._is_upright = last_input, True

    def _finish_upright(self) -> None:
        ends = self._first_page_ends
        assert self.top_of(ends + 1) <= _UPRIGHT_HEIGHT, (self.sheet.title, self.top_of(ends + 1))
        last = self.page_end(ends, _UPRIGHT_HEIGHT)
        self._warn_of_unprinted(last, (self._status_row + 1, 4, LAST_COLUMN))
        self.sheet.row_breaks.append(Break(ends))
        self.set_up_printing(last, LAST_COLUMN)
        self.sheet.sheet_properties.pageSetUpPr.fitToPage = False
        self.sheet.page_setup.orientation, self.sheet.page_setup.scale = "portrait", _UPRIGHT_SCALE
        self.sheet.page_margins.top = self.sheet.page_margins.bottom = 0.25
        self.sheet.print_options.horizontalCentered = True

    def _unprinted(self, last: int) -> list[str]:
        """Return an expression for the cells that each table has filled under that row."""
        return [
            f'SUMPRODUCT(--({get_column_letter(left)}{last + 1}:{get_column_letter(right)}{end}<>""))'
            for left, right, end in self._tables
            if end > last
        ]

    def _warn_of_unprinted(self, last: int, place: tuple[int, int, int]) -> None:
        message = f"The table goes on under row {last}. To print it, extend the print area."
        formula = f'=IF(IFERROR({"+".join(self._unprinted(last))},1)>0,"{message}","")'
        self.span(place[0], place[1:], formula, "alarm", "left")

    def finish(self) -> None:
        for place in self.panel:
            place()
        if self._is_upright:
            return self._finish_upright()
        self.reach(self.panel_row)
        # A table that starts under the charts moves whole to the next page, with its line of symbols.
        above = self.row - 2
        good_break = above if above > self.panel_row else BELOW_TABLE
        last = self.break_pages(
            self._last_filled, self._first_page_ends or good_break, self._header_row
        )
        if self._unprinted(last):
            # The warning needs one more row, which must not start a page.
            if last == self.panel_row:
                last, self.fits_one_page = last + 1, not self.sheet.row_breaks.brk
            self._warn_of_unprinted(last, (last, PANEL_COLUMN, PANEL_END))
        else:
            last = max([self._last_filled, *(end for *_, end in self._tables)])
        return self.set_up_printing(last)
