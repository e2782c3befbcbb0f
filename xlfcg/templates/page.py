"""What every template sheet has: a title block, the answer, a status, blocks and tables."""

import re
from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple

from openpyxl import Workbook
from openpyxl.styles import Alignment
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation

from . import unit_switch
from .canvas import Canvas, whole
from .styles import ALARM, CAUTION, IGNORED, LAST_COLUMN, PANEL_COLUMN, PANEL_END
from .symbols import MEANINGS, symbol_of
from .unit_switch import SI, US

_BELOW_TABLE = 100_000  # rows in which data past the prepared ones is looked for
_ANSWER_COLUMNS = ((1, 1), (2, 3), (4, 5), (6, 7), (8, 10))
_MISSING = "The xlfcg functions are missing. Run xlfcg install, and open this book again."
# Where each field of the title block stands: its row, its label's column, and its last column.
_SIGNED = {
    "Part": (1, PANEL_COLUMN, PANEL_END),
    "By": (2, PANEL_COLUMN, PANEL_COLUMN + 1),
    "Date": (2, PANEL_COLUMN + 2, PANEL_END),
    "Checked": (3, PANEL_COLUMN, PANEL_COLUMN + 1),
}


class Item(NamedTuple):
    """One column of a block: name, unit and value. A value that is no formula is an input."""

    label: str
    unit: str
    value: Any
    name: str = ""
    number_format: str = "General"
    choices: Sequence[Any] = ()
    overtypable: bool = False  # a formula that follows a choice, until the user types over it
    counts_if: str = ""  # a condition, without which the input is greyed
    takes_text: bool = False  # such as a number with its own unit

    @property
    def is_given(self) -> str:
        """A condition: that the input is filled, and counts."""
        filled = f'{self.name}<>""'
        return f"AND({self.counts_if},{filled})" if self.counts_if else filled


class Column(NamedTuple):
    """A column of inputs, or of one formula.

    In the formula, {key} is that column's cell in the same row, {key-1} the one above it, and
    {#} the row's position from 1.
    """

    key: str
    heading: str
    content: Sequence[Any] | str
    number_format: str = "General"
    is_input: bool = True  # if the content is a sequence


class Page(Canvas):
    """In a book whose sheets make one analysis, the first `leads`, and the others `follow` it."""

    def __init__(
        self,
        book: Workbook,
        tab: str,
        title: str,
        method: str,
        symbols: dict[str, str] | None = None,
        role: str = "alone",
    ) -> None:
        super().__init__(book, tab, shares_names=role != "alone")
        self.row, self.panel_row = 4, 4
        self.overflows: list[str] = []  # conditions under which data runs past its rows
        self.checks: list[str] = []  # formulas for a complaint about an input, or empty text
        self.notes: list[str] = []  # formulas for what to doubt, each ending in a space
        self.panel: list[Callable[[], None]] = []  # placed once the rows have their heights
        self._role, self._meanings = role, MEANINGS | (symbols or {})
        self._explained: set[str] = set()
        self._status_row = self._last_filled = 0
        self._numbers: list[str] = []  # input cells that the working does arithmetic on
        self._tables: list[tuple[int, int, int]] = []  # first column, last column and last row
        self.span(1, (1, LAST_COLUMN), title, "title", "left")
        self.set_height(1, 28)
        self.span(2, (1, 1), method, "remark", "left")
        self.sheet.merge_cells(None, 2, 1, 3, LAST_COLUMN)
        self._title_block()

    def _title_block(self) -> None:
        for label, (row, column, last) in _SIGNED.items():
            name = f"signed_{label.lower()}"
            self.write(row, column, label, "label", "left")
            follows = self._role == "follows"
            value, style = (f'=IF({name}="","",{name})', "result") if follows else (None, "input")
            cell = self.span(row, (column + 1, last), value, style, "left")
            cell.number_format = "yyyy-mm-dd" if label == "Date" else "General"
            if not follows:
                self.define(name, f"${cell.column_letter}${row}")
        version = '=IFERROR("Calculated by "&FCG_VERSION(status),"")'
        self.span(3, (PANEL_END - 1, PANEL_END), version, "result", "left")

    def section(self, heading: str, remark: str = "") -> None:
        self.write(self.row, 1, heading, "section", "left")
        self.set_height(self.row, 21)
        if remark:
            self.span(self.row, (2, LAST_COLUMN), remark, "remark", "left")
        self.row += 1

    def remark(self, text: str, letters: int = 0) -> None:
        self.paragraph(self.row, text, "remark", letters=letters)
        self.row += 1

    def answer(self, *items: Item, verdict: str = "", status_lines: int = 2) -> None:
        """The results, headed in words; a verdict if there is one; and room for the status."""
        # Stored as empty text, which Calc works out again on opening while it keeps the rest.
        gone = f'"{_MISSING} The numbers are those last saved."'
        self.section("Answer")
        banner = f'=IF(ISERROR(FCG_WHY("FCG_VERSION",status)),{gone},"")'
        self.span(self.row - 1, (2, LAST_COLUMN), banner, "alarm", "left")
        for columns, item in zip(_ANSWER_COLUMNS, items, strict=False):
            self.span(self.row, columns, item.label, "label", "center")
            self.span(self.row + 1, columns, unit_switch.unit_cell(item.unit), "unit", "center")
            cell = self.span(self.row + 2, columns, item.value, "answer", "center")
            cell.number_format = item.number_format
            if item.name:
                self.define(item.name, f"${cell.column_letter}${cell.row}")
        if max(len(item.label) for item in items) > 22 or len(items[0].label) > 19:
            self.set_lines(self.row, 2)
        self.set_height(self.row + 2, 24)
        self.row += 3
        if verdict:
            self.write(self.row, 1, "Verdict", "section", "left")
            self.span(self.row, (2, LAST_COLUMN), f'=IF(ok,{verdict},"")', "section", "left")
            self.set_height(self.row, 21)
            self.define("verdict", f"$B${self.row}")
            self.row += 1
        self._status_row = self.row
        self.set_lines(self.row, status_lines)
        self.row += 1

    def inputs(self) -> None:
        """The heading of the inputs, with the choice of units."""
        row = self.row
        self.section("Inputs")
        self.write(row, 2, "Units", "label")
        if self._role == "follows":
            self.write(row, 3, "=unit_choice", "result")
            remark = "Type over the yellow cells. The units are chosen on the report."
        else:
            self.offer(self.write(row, 3, SI, "input").coordinate, (SI, US), "units", only=True)
            self.define("unit_choice", f"$C${row}")
            self.side_value("inches", f'unit_choice="{US}"')
            self.side_value("units", 'IF(inches,"US","SI")')
            remark = "Type over the yellow cells. A change of units does not convert typed numbers."
        self.span(row, (4, LAST_COLUMN), f" {remark}", "remark", "left")

    def input_checks(self) -> list[str]:
        checks = []
        if self._numbers:
            # Here and in the builders, +0 reads a number that is stored as text.
            message = "An input is not a number. Type plain numbers, in the units shown."
            checks.append(f'IF(ISERROR({"+".join(self._numbers)}+0),"{message}","")')
        if self.overflows:
            message = "Data runs past the prepared rows. Use the formulas on a sheet of your own."
            checks.append(f'IF(OR({",".join(self.overflows)}),"{message}","")')
        return [*checks, *self.checks]

    def first_complaint(self, *checks: str) -> str:
        """The cell of the first complaint. Each check is a formula for one, or for empty text."""
        first, *rest = (f'IFERROR({check},"An input holds an error.")' for check in checks)
        chain = [f"={first}", *(f'=IF({{above}}="",{check},{{above}})' for check in rest)]
        return self.side("First complaint", chain)[-1]

    def status(self, *checks: str, notes: str = "", sound: str = "ok") -> None:
        """The first complaint, or the notes, or OK. `sound` becomes the name for no complaint."""
        installed = f'IF(ISERROR(FCG_VERSION()),IFERROR(FCG_WHY("FCG_VERSION"),"{_MISSING}"),"")'
        chosen = f'IF(OR(inches,unit_choice="{SI}"),"","Choose the units from their list.")'
        own = [installed, *[chosen] * self.switches_units, *self.input_checks()]
        first = self.first_complaint(*own, *checks)
        self.side_value(sound, f'{first}=""')
        parts = "&".join(f'IFERROR({note},"")' for note in (*self.notes, notes or '""'))
        (doubts,) = self.side("Notes", [f'=IF({sound},TRIM({parts}),"")'])
        self.show_status(f'IF({sound},IF({doubts}="","OK","Note: "&{doubts}),{first})')

    def show_status(self, formula: str) -> None:
        row = self._status_row
        self.write(row, 1, "Status", "section").alignment = Alignment("left", "top")
        self.paragraph(row, f"={formula}", "row", first=2, letters=1)
        self.define("status", f"$B${row}", own=True)
        self.format_when(f"B{row}", f'LEFT($B${row},5)="Note:"', CAUTION)
        self.format_when(f"B{row}", f'AND($B${row}<>"OK",LEFT($B${row},5)<>"Note:")', ALARM)

    def block(self, *items: Item, key: bool = True) -> list[str]:
        """Three rows, then the meaning of each new symbol. It gives the cells of the values."""
        cells = [self._item(column, item) for column, item in enumerate(items, 1)]
        if any(len(item.label) > 11 for item in items[1:]):
            self.set_lines(self.row, 2)
        self.row += 3
        self._last_filled = self.row
        if key:
            self.explain(item.label for item in items)
        return cells

    def _item(self, column: int, item: Item) -> str:
        is_input = item.overtypable or not str(item.value).startswith("=")
        self.span(self.row, (column, column), item.label, "label", "center")
        unit = self.write(self.row + 1, column, unit_switch.unit_cell(item.unit) or None, "unit")
        cell = self.write(self.row + 2, column, item.value, "input" if is_input else "result")
        cell.number_format = item.number_format
        address = f"${cell.column_letter}${cell.row}"
        if item.name:
            self.define(item.name, address)
        block = f"{cell.column_letter}{self.row}:{cell.coordinate}"
        counts = item.counts_if and self.grey_unless(block, item.counts_if)
        if item.choices:
            self.offer(cell.coordinate, item.choices, item.label)
        elif is_input and not (item.overtypable or item.takes_text):
            self._numbers.append(f"IF({counts},{address},0)" if counts else address)
        if is_input and item.unit:
            # The working assumes this unit, so a change to it would pass unseen.
            rule = DataValidation("custom", "FALSE", sqref=unit.coordinate, showErrorMessage=True)
            rule.error = "The cell Units sets this unit. Choose there, or convert the value."
            self.sheet.add_data_validation(rule)
        return address

    def grey_unless(self, cells: str, condition: str) -> str:
        """It gives the cell that holds the condition."""
        (holder,) = self.side(f"{cells} counts", [f"={condition}"])
        self.format_when(cells, f"NOT({holder})", IGNORED)
        return holder

    def key(self, labels: Iterable[str]) -> str:
        """The meanings of those symbols that the sheet has not yet given."""
        symbols = dict.fromkeys(symbol_of(label, self._meanings) for label in labels)
        new = [symbol for symbol in symbols if symbol and symbol not in self._explained]
        self._explained.update(new)
        return " ".join(f"{symbol}: {self._meanings[symbol]}." for symbol in new)

    def explain(self, labels: Iterable[str]) -> None:
        if text := self.key(labels):
            self.remark(text)
        else:
            self.set_height(self.row, 6)
            self.row += 1

    def table(
        self, rows: int, *columns: Column, first: int = 1, filled: int = 0, key: bool = True
    ) -> dict[str, list[str]]:
        """Writes the table, and gives each column's cells. A column is named by its key.

        The example fills so many rows, or else those of its data. The page stays at the header.
        """
        if key:
            self.explain(column.heading for column in columns)
        top = self.row + 1
        letters = {column.key: get_column_letter(first + i) for i, column in enumerate(columns)}
        for position, column in enumerate(columns, first):
            self.heading(position, unit_switch.heading_cell(column.heading))
            for offset in range(rows):
                value: Any
                if isinstance(column.content, str):
                    value, style = _placed(column.content, letters, top, offset), "row"
                else:
                    value = column.content[offset] if offset < len(column.content) else None
                    style = "input" if column.is_input else "row"
                self.write(
                    top + offset, position, value, style
                ).number_format = column.number_format
            letter = letters[column.key]
            self.define(f"{column.key}_column", f"${letter}${top}:${letter}${top + rows - 1}")
        data = [len(column.content) for column in columns if not isinstance(column.content, str)]
        self._last_filled = max(self._last_filled, top - 1 + (filled or max(data, default=rows)))
        self.may_outgrow_print(first, first + len(columns) - 1, top + rows - 1)
        return {key: [f"{x}{top + i}" for i in range(rows)] for key, x in letters.items()}

    def data_table(self, rows: int, *columns: Column, **options: Any) -> dict[str, list[str]]:
        """A table at the foot of the sheet, whose inputs are watched for running past their rows."""
        cells = self.table(rows, *columns, **options)
        for column in columns:
            if not isinstance(column.content, str):
                letter = cells[column.key][0].rstrip("0123456789")
                below = f"{letter}{self.row + rows + 1}:{letter}{_BELOW_TABLE}"
                self.overflows.append(f"COUNTA({below})>0")
        return cells

    def small_table(self, rows: int, *columns: Column) -> dict[str, list[str]]:
        cells = self.table(rows, *columns)
        self.row += rows + 1
        return cells

    def returned_table(
        self,
        name: str,
        call: str,
        rows: int,
        formats: Sequence[str],
        first: int = 1,
        filled: int = 0,
        every: int = 1,
    ) -> list[list[str]]:
        """A function's table, or `every` so many of its rows. It gives each whole column's cells.

        The array formula stands at the side, and plain cells show it. Those keep their stored
        values where Calc lacks the functions, which an array formula does not.
        """
        padded = f'IFERROR(FCG_PAD({call},{rows + 1}),"")'
        found = self.side_array(name, padded, rows + 1, len(formats))
        for position, (source, number_format) in enumerate(zip(found, formats, strict=True), first):
            self.heading(position, f"={source[0]}")
            for row, cell in enumerate(source[1::every], self.row + 1):
                self.write(row, position, f"={cell}", "row").number_format = number_format
        shown = len(range(0, rows, every))
        self.reach(self.row + (filled or shown))
        self.may_outgrow_print(first, first + len(formats) - 1, self.row + shown)
        return [source[1:] for source in found]

    def heading(self, column: int, text: str) -> None:
        self.span(self.row, (column, column), text, "label", "center")
        self.set_lines(self.row, 2)

    def may_outgrow_print(self, first: int, last: int, last_row: int) -> None:
        self._tables.append((first, last, last_row))

    def define_range(self, name: str, *columns: Sequence[str]) -> None:
        self.define(name, whole(*columns))

    def reach(self, row: int) -> None:
        """Something stands as far down as that row."""
        self._last_filled = max(self._last_filled, row)

    def finish(self) -> None:
        for place in self.panel:
            place()
        self.reach(self.panel_row)
        # A table that starts under the charts moves whole to the next page, with its line of symbols.
        above = self.row - 2
        last = self.break_pages(
            self._last_filled, above if above > self.panel_row else _BELOW_TABLE
        )
        unprinted = [
            f'SUMPRODUCT(--({get_column_letter(left)}{last + 1}:{get_column_letter(right)}{end}<>""))'
            for left, right, end in self._tables
            if end > last
        ]
        if unprinted:
            last += last == self.panel_row
            message = f"The table goes on under row {last}. To print it, extend the print area."
            formula = f'=IF(IFERROR({"+".join(unprinted)},1)>0,"{message}","")'
            self.span(last, (PANEL_COLUMN, PANEL_END), formula, "alarm", "left")
        else:
            last = max([self._last_filled, *(end for *_, end in self._tables)])
        self.set_up_printing(last)


def _placed(formula: str, letters: dict[str, str], top: int, offset: int) -> str:
    def address(found: re.Match[str]) -> str:
        return f"{letters[found[1]]}{top + offset + int(found[2] or 0)}"

    return re.sub(r"\{([A-Za-z]\w*)(-\d)?\}", address, formula.replace("{#}", str(offset + 1)))
