"""The body of a sheet: blocks and tables from the top down, with the meaning of each symbol."""

import re
from collections.abc import Iterable, Sequence
from textwrap import wrap
from typing import Any, NamedTuple

from openpyxl import Workbook
from openpyxl.styles import Alignment
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation

from . import unit_switch
from .canvas import Canvas, whole
from .numbers import NUMBER
from .styles import EXAMPLE, IGNORED, LAST_COLUMN
from .symbols import MEANINGS, symbol_of

IS_FORMULA = "_xlfn.ISFORMULA"
_ROW_GONE = "A row of formulas is deleted. Undo that, and clear its inputs instead. "
BELOW_TABLE = 100_000  # rows in which data past the prepared ones is looked for


def _in_unit(cell: str, unit: str) -> str:
    return f"FCG_IN_UNIT({cell},{unit_switch.unit_term(unit)})"


def _unless_a_number(cell: str, conversion: str) -> str:
    """Return an expression for a cell's text, converted. Text that cannot be converted stays, to be refused."""
    return f"IF(ISERROR({cell}+0),IFERROR({conversion},{cell}),{cell})"


def typed_over(page: Canvas, formulas: Sequence[str]) -> str:
    """Return a cell that holds a warning if any of the given ranges has lost a formula.

    No answer may depend on that cell, as Excel could take it for a circular reference.
    """
    typed = whole(page.side("Typed over", [f"=SUMPRODUCT(1-{IS_FORMULA}({x}))" for x in formulas]))
    tab = page.sheet.title
    names = whole(
        page.side(
            "",
            [(x if "!" in x else f"{tab} {x}").replace("$", "").replace("'", "") for x in formulas],
        )
    )
    first = f"INDEX({names},MATCH(MAX({typed}),{typed},0))"
    message = (
        f'"A formula is typed over, in "&{first}&". Undo that, and type only in the yellow cells. "'
    )
    return page.side(
        "Complaint", [f'=IF(IFERROR(SUM({typed}),1)>0,IFERROR({message},"{_ROW_GONE}"),"")']
    )[0]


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
    meaning: str = ""  # in words, for a list
    is_setting: bool = False  # its value serves any job, and is no part of the example
    is_example: str = ""  # for an overtypable: the condition under which its formula is the example
    # For a rate's coefficient, this is an expression for the power of K that it goes with.
    k_power: str = ""

    @property
    def is_given(self) -> str:
        """The condition that this input is filled in and applies to the job."""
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


class Body(Canvas):
    def __init__(
        self, book: Workbook, tab: str, shares_names: bool, symbols: dict[str, str]
    ) -> None:
        super().__init__(book, tab, shares_names)
        self.row, self._last_filled, self._header_row = 4, 0, 0
        self.checks: list[str] = []  # formulas for a complaint about an input, or empty text
        self._meanings = MEANINGS | symbols
        self._explained: set[str] = set()
        self._numbers: list[tuple[str, str]] = []  # the label and the value of each numeric input
        self._overflows: list[str] = []  # conditions under which data runs past its rows
        self._listed_rows: list[int] = []
        self.load_unit = "N"  # of the example's P
        # For each input: its label, and conditions that it is still the example's, and is typed.
        self._origins: list[tuple[str, str, str]] = []
        self._formulas: list[str] = []  # cells and ranges that must not be typed over
        self._tables: list[tuple[int, int, int]] = []  # first column, last column and last row

    def section(self, heading: str, remark: str = "") -> None:
        self.write(self.row, 1, heading, "section", "left")
        self.set_height(self.row, 21)
        if remark:
            self.span(self.row, (2, LAST_COLUMN), remark, "remark", "left")
        self.row += 1

    def remark(self, text: str, letters: int = 0) -> None:
        self.paragraph(self.row, text, "remark", letters=letters)
        self.row += 1

    def text_box(self, text: str, rows: int) -> None:
        """Write text in a cell merged over several rows.

        One tall row would stretch the chart beside it.
        """
        cell = self.write(self.row, 1, text, "row")
        cell.alignment = Alignment("left", "top", wrap_text=True)
        self.sheet.merge_cells(None, self.row, 1, self.row + rows - 1, LAST_COLUMN)
        self.row += rows

    def input_checks(self) -> list[str]:
        checks = []
        if self._numbers:
            # Here and in the builders, +0 reads a number that is stored as text.
            each = [f'=IF(ISERROR({value}+0),", {label}","")' for label, value in self._numbers]
            (labels,) = self.side("Not numbers", ["=" + "&".join(self.side("Each", each))])
            message = ": type a number, alone or with a unit of the kind shown."
            checks.append(f'IF({labels}="","",MID({labels},3,100)&"{message}")')
        if self._overflows:
            message = "Data runs past the prepared rows. Use the formulas on a sheet of your own."
            checks.append(f'IF(OR({",".join(self._overflows)}),"{message}","")')
        return [*checks, *self.checks]

    def typed_over(self) -> str:
        return typed_over(self, self._formulas)

    def origins(self) -> tuple[str, str]:
        """Return two cells: a list of the inputs that still hold the example, and whether any is typed."""
        terms = [f'=IF({is_left},", {label}","")' for label, is_left, _ in self._origins]
        (left,) = self.side("The example's", ["=" + "&".join(self.side("Each", terms) or ['""'])])
        typed = self.side(
            "Typed", [f"=IF({is_typed},1,0)" for *_, is_typed in self._origins] or [0]
        )
        return left, self.side("Any typed", [f"=SUM({whole(typed)})>0"])[0]

    def watch_origin(self, label: str, is_left: str, is_typed: str) -> None:
        """Include an input in the note that lists what still holds the example.

        The last two arguments are conditions in a formula.
        """
        self._origins.append((label, f"IFERROR({is_left},FALSE)", f"IFERROR({is_typed},TRUE)"))

    def watch_formulas(self, cells: str) -> None:
        """Complain if a formula in that range is typed over."""
        self._formulas.append(cells)

    def block(self, *items: Item, first_is_wide: bool = False) -> list[str]:
        """Write inputs or results side by side, in rows of words, symbol, unit and value.

        Return the cells of the values.
        """
        wide = int(first_is_wide)
        places = [(1, 1 + wide), *((i + wide, i + wide) for i in range(2, len(items) + 1))]
        lines = 1
        for columns, item in zip(places, items, strict=True):
            words = item.meaning or self._in_words(item.label)
            self.span(self.row, columns, words or None, "heading", "center")
            lines = max(
                lines, 2 if words[:1] == "=" else len(wrap(words, 21 if columns[0] == 1 else 12))
            )
        self.set_height(self.row, 15 * lines + 1)
        self.row += 1
        cells = [self._item(*pair) for pair in zip(places, items, strict=True)]
        if any(len(item.label) > 11 and " " in item.label for item in items[1:]):
            self.set_lines(self.row, 2)
        self.row += 3
        self._last_filled = self.row
        self.gap()
        return cells

    def define_block(self, name: str, *items: Item) -> None:
        """Define a name for those inputs as a labelled block, with each in the unit that the sheet shows."""
        self.define_range(
            name,
            self.side(name, [item.label for item in items]),
            self.side("", [f'=IF({item.name}="","",{item.name})' for item in items]),
            self.side("", [unit_switch.unit_cell(item.unit) or None for item in items]),
        )

    def _in_words(self, label: str) -> str:
        if not (symbol := symbol_of(label, self._meanings)):
            return ""
        self._explained.add(symbol)
        meaning = self._meanings[symbol]
        return (
            meaning[0].upper() + meaning[1:]
            if meaning[1:2].islower() or meaning[1:2] == " "
            else meaning
        )

    def _item(self, columns: tuple[int, int], item: Item) -> str:
        label = self.span(self.row, columns, item.label, "symbol", "center")
        if " " not in item.label:
            label.alignment = Alignment("center", "center")
        unit = self.span(
            self.row + 1, columns, unit_switch.unit_cell(item.unit) or None, "unit", "center"
        )
        first, last = map(get_column_letter, columns)
        return self._value(
            self.row + 2, columns, item, unit, f"{first}{self.row - 1}:{last}{self.row + 2}"
        )

    def listed(self, *items: Item) -> None:
        """Write one input to a row, with its meaning, symbol, value, unit and origin."""
        for item in items:
            row = self.row
            self.span(row, (1, 4), item.meaning, "words", "left")
            self.write(row, 5, item.label, "aside")
            unit = self.write(row, 8, unit_switch.unit_cell(item.unit) or None, "aside", "left")
            cell = self._value(row, (6, 7), item, unit, f"A{row}:J{row}")
            untyped = '"typed"' if item.value is None else '"example"'
            if item.overtypable:
                untyped = f'IF({item.is_example or "FALSE"},"example","library")'
            origin = f'=IF({item.is_given},IF({IS_FORMULA}({cell}),{untyped},"typed"),"")'
            self.span(row, (9, 10), None if item.is_setting else origin, "aside", "center")
            self._listed_rows.append(row)
            self.row += 1
        self._last_filled = self.row

    @property
    def inputs_listed(self) -> str:
        """The range of the inputs that `listed` wrote, as FCG_INPUTS takes it."""
        return self.qualified(f"$A${self._listed_rows[0]}:$I${self._listed_rows[-1]}")

    def _value(self, row: int, columns: tuple[int, int], item: Item, unit: Any, greyed: str) -> str:
        """Write an item's value as an input or a result, with its name and checks. Return its address."""
        is_input = item.overtypable or not str(item.value).startswith("=")
        value = item.value
        if is_input and not (item.overtypable or item.is_setting) and value is not None:
            value = unit_switch.example(value, self.load_unit if "kip" in item.unit else item.unit)
        cell = self.span(row, columns, value, "input" if is_input else "result", "center")
        cell.number_format = item.number_format
        address = f"${cell.column_letter}${cell.row}"
        if item.name:
            self.define(item.name, address)
        counts = item.counts_if and self.grey_unless(greyed, item.counts_if)
        if not is_input:
            self._formulas.append(address)
            return address
        is_formula, is_filled = f"{IS_FORMULA}({address})", f'{address}<>""'
        is_example = item.is_example or (
            "FALSE" if item.overtypable or value is None else f"{address}={str(value)[1:]}"
        )
        is_left = f"AND({counts or 'TRUE'},{is_formula},{is_filled},{is_example})"
        is_typed = (
            f"AND({is_filled},NOT({is_formula}))"
            if item.overtypable
            else f"NOT(AND({is_formula},{is_example}))"
            if value
            else is_filled
        )
        if not item.is_setting:
            self.watch_origin(item.label.partition(",")[0], is_left, is_typed)
        self.format_when(cell.coordinate, is_formula, EXAMPLE)
        if item.choices:
            self.offer(cell.coordinate, item.choices, item.label)
        elif not item.takes_text:
            number = self._with_any_unit(item, address)
            if not item.overtypable:
                self._numbers.append((item.label, f"IF({counts},{number},0)" if counts else number))
        if item.unit:
            # The working assumes this unit, so a change to it would pass unseen.
            rule = DataValidation("custom", "FALSE", sqref=unit.coordinate, showErrorMessage=True)
            rule.error = "The cell Units sets this unit. Choose there, or convert the value."
            self.sheet.add_data_validation(rule)
        return address

    def _with_any_unit(self, item: Item, address: str) -> str:
        """Let an input be typed with a unit of its own, and return the name or the cell of its number."""
        if not (item.name and unit_switch.converts(item.unit)) or (
            "/cycle" in item.unit and not item.k_power
        ):
            return address
        call = _in_unit(address, item.unit)
        if item.k_power:  # A coefficient is the rate at a ΔK of 1, in the unit of K that is shown.
            law = f'"C="&{address}&"; m="&SUBSTITUTE(({item.k_power})&"",",",".")'
            call = f"FCG_DADN({law},1,0,{unit_switch.IN_METRES if item.unit == 'm/cycle' else 'units'})"
        typed = _unless_a_number(address, call)
        (converted,) = self.side(f"{item.name}, converted", [f'=IF(ISTEXT({address}),{typed},"")'])
        cell = self.qualified(address)
        # An empty cell stays empty behind this name, as it would not in a cell that copies it.
        self.define(
            f"{item.name}{NUMBER}", f"IF(ISTEXT({cell}),{self.qualified(converted)},{cell})"
        )
        return f"{item.name}{NUMBER}"

    def grey_unless(self, cells: str, condition: str) -> str:
        """Grey the cells while the condition is false, and return the cell that holds the condition."""
        (holder,) = self.side(f"{cells} counts", [f"={condition}"])
        self.format_when(cells, f"NOT({self.reachable(holder)})", IGNORED)
        return holder

    def key(self, labels: Iterable[str]) -> str:
        """Return the meanings of those symbols that the sheet has not explained yet."""
        symbols = dict.fromkeys(symbol_of(label, self._meanings) for label in labels)
        new = [symbol for symbol in symbols if symbol and symbol not in self._explained]
        self._explained.update(new)
        return " ".join(f"{symbol}: {self._meanings[symbol]}." for symbol in new)

    def explain(self, labels: Iterable[str]) -> None:
        if text := self.key(labels):
            self.remark(text)
        else:
            self.gap()

    def gap(self) -> None:
        self.set_height(self.row, 6)
        self.row += 1

    def table(
        self, rows: int, *columns: Column, first: int = 1, filled: int = 0, key: bool = True
    ) -> dict[str, list[str]]:
        """Write a table, and return each column's cells by the column's key.

        `filled` is the number of rows that the example fills; the default is the length of its
        data. The current row stays at the header.
        """
        if key:
            self.explain(column.heading for column in columns)
        top = self.row + 1
        letters = {column.key: get_column_letter(first + i) for i, column in enumerate(columns)}
        cells = {key: [f"{x}{top + i}" for i in range(rows)] for key, x in letters.items()}
        for column in columns:
            cells[column.key] = self._column_with_any_unit(column, cells[column.key])
        for position, column in enumerate(columns, first):
            self.heading(position, unit_switch.heading_cell(column.heading))
            for offset in range(rows):
                value: Any
                if isinstance(column.content, str):
                    value, style = _placed(column.content, cells, offset), "row"
                else:
                    value = column.content[offset] if offset < len(column.content) else None
                    style = "input" if column.is_input else "row"
                    if column.is_input and value is not None:
                        value = unit_switch.example(
                            value, unit_switch.split_heading(column.heading)[1]
                        )
                self.write(
                    top + offset, position, value, style
                ).number_format = column.number_format
            letter = letters[column.key]
            self.define(f"{column.key}_column", f"${letter}${top}:${letter}${top + rows - 1}")
            if isinstance(column.content, str):
                self._formulas.append(f"${letter}${top}:${letter}${top + rows - 1}")
        given = [x for x in columns if x.is_input and not isinstance(x.content, str) and x.content]
        if given:
            self._watch_example(
                [
                    f"{letters[x.key]}{top}:{letters[x.key]}{top + len(x.content) - 1}"
                    for x in given
                ],
                given,
            )
        data = [len(column.content) for column in columns if not isinstance(column.content, str)]
        self.reach(top - 1 + (filled or max(data, default=rows)))
        self.may_outgrow_print(first, first + len(columns) - 1, top + rows - 1)
        return cells

    def _column_with_any_unit(self, column: Column, cells: list[str]) -> list[str]:
        """Let a column's inputs be typed with units of their own, and return the cells of their numbers."""
        unit = unit_switch.split_heading(column.heading)[1]
        # The tables of an analysis go whole to a function, which reads their units itself.
        if isinstance(column.content, str) or not (
            column.is_input and unit and self.backstage is self
        ):
            return cells
        each = [f'=IF({x}="","",{_unless_a_number(x, _in_unit(x, unit))})' for x in cells]
        numbers = self.side_of_rows(self.row + 1, each)
        self.define_range(f"{column.key}_column{NUMBER}", numbers)
        return numbers

    def _watch_example(self, ranges: list[str], columns: list[Column]) -> None:
        """Warn if a table mixes the example with the user's data, as it does after a short paste."""
        counts, changes = [], []
        for cells, column in zip(ranges, columns, strict=True):
            self.format_when(cells, f"{IS_FORMULA}({cells.partition(':')[0]})", EXAMPLE)
            unit = unit_switch.split_heading(column.heading)[1]
            own = whole(
                self.side("Example", [unit_switch.example(x, unit) for x in column.content])
            )
            counts.append(f"SUMPRODUCT({IS_FORMULA}({cells})*({cells}={own}))")
            changes.append(f"COUNTA({column.key}_column)")
        (left,) = self.side("Example's cells", [f"=IFERROR({'+'.join(counts)},0)"])
        is_typed = f"{'+'.join(changes)}>{left}"
        self._origins.append(("the table", f"{left}>0", is_typed))
        message = "The table is part yours and part the example's, which is in grey. Clear or retype those cells."
        self.checks.append(f'IF(AND({left}>0,{is_typed}),"{message}","")')

    def data_table(self, rows: int, *columns: Column, **options: Any) -> dict[str, list[str]]:
        """Write a table at the foot of the sheet, with a warning if pasted data run past its last row."""
        cells = self.table(rows, *columns, **options)
        for position, column in enumerate(columns, options.get("first", 1)):
            if not isinstance(column.content, str):
                letter = get_column_letter(position)
                below = f"{letter}{self.row + rows + 1}:{letter}{BELOW_TABLE}"
                self._overflows.append(f"COUNTA({below})>0")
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
        """Show the table that a function returns, and return the cells of each whole column.

        With `every`, only one row in so many is shown. The array formula stands outside the printed
        area, and plain cells copy it, because Calc keeps their stored values when it lacks the
        functions.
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
        self._header_row = self.row

    def may_outgrow_print(self, first: int, last: int, last_row: int) -> None:
        self._tables.append((first, last, last_row))

    def define_range(self, name: str, *columns: Sequence[str]) -> None:
        self.define(name, whole(*columns))

    def reach(self, row: int) -> None:
        """Record that the sheet is filled down to this row."""
        self._last_filled = max(self._last_filled, row)


def _placed(formula: str, cells: dict[str, list[str]], offset: int) -> str:
    def address(found: re.Match[str]) -> str:
        row = offset + int(found[2] or 0)
        return cells[found[1]][row] if row >= 0 else "0"  # no formula uses a row above the first

    return re.sub(r"\{([A-Za-z]\w*)(-\d)?\}", address, formula.replace("{#}", str(offset + 1)))
