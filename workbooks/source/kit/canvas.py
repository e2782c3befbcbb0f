"""A worksheet's cells, names and sizes. What a template says on it is Page's work.

Columns A to J hold the answer, inputs and working. The title block and the charts stand in the
panel to their right. Lists, arrays and the charts' data stand further right and under the tables,
so that rows can be inserted and deleted; or on a sheet of their own. They are not printed.
"""

import math
import re
from collections.abc import Sequence
from itertools import accumulate
from typing import Any

from openpyxl import Workbook
from openpyxl.formatting.rule import FormulaRule
from openpyxl.formula.tokenizer import Token, Tokenizer
from openpyxl.styles import Alignment, Border
from openpyxl.utils import absolute_coordinate, get_column_letter, quote_sheetname
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.formula import ArrayFormula
from openpyxl.worksheet.pagebreak import Break

from .styles import (
    LAST_COLUMN,
    LETTER_WIDTH,
    LINE,
    PAGE_HEIGHT,
    PANEL_END,
    SIDE_COLUMN,
    STYLES,
    TALLEST_PAGE,
    WIDTHS,
)
from .unit_switch import with_units

_ADDRESS = re.compile(r"\$?[A-Z]{1,2}\$?\d+(:\$?[A-Z]{1,2}\$?\d+)?")
_UNDER_THE_TABLES = 160  # a row
_POINTS = 0.75  # in a pixel


class Canvas:
    def __init__(self, book: Workbook, tab: str, shares_names: bool = False) -> None:
        self.sheet = book.create_sheet(tab)
        self.switches_units, self.fits_one_page = True, False
        self._names = book.defined_names if shares_names else self.sheet.defined_names
        self.backstage = self  # the sheet that holds its lists, arrays and plotted points
        self._side, self._side_top = SIDE_COLUMN - 1, _UNDER_THE_TABLES
        self._heights: dict[int, int] = {}
        self.sheet.sheet_view.showGridLines = False
        for column, width in enumerate(WIDTHS, 1):
            self.set_width(column, width)

    def write(self, row: int, column: int, value: Any, style: str, align: str = "center") -> Any:
        if isinstance(value, str) and value.startswith("=") and self.switches_units:
            value = with_units(value)
        cell = self.sheet.cell(row, column, value)
        self.restyle(cell, style)
        cell.alignment = Alignment(align, "center")
        return cell

    @staticmethod
    def restyle(cell: Any, style: str) -> None:
        for attribute, setting in STYLES[style].items():
            setattr(cell, attribute, setting)

    def shade(self, rows: range, columns: range) -> None:
        """Make those cells look like inputs.

        Their borders are a conditional format, as Calc would print an empty page for real ones.
        """
        for row in rows:
            for column in columns:
                self.write(row, column, None, "input").border = Border()
        corners = (f"{get_column_letter(columns[i])}{rows[i]}" for i in (0, -1))
        self.format_when(":".join(corners), "TRUE", {"border": STYLES["input"]["border"]})

    def span(self, row: int, columns: tuple[int, int], value: Any, style: str, align: str) -> Any:
        """Write one value across merged cells, with wrapping."""
        cell = self.write(row, columns[0], value, style)
        cell.alignment = Alignment(align, "center", wrap_text=True)
        if columns[1] > columns[0]:
            self.sheet.merge_cells(None, row, columns[0], row, columns[1])
        return cell

    def paragraph(self, row: int, text: str, style: str, first: int = 1, letters: int = 0) -> Any:
        """Write running text in a row that is tall enough.

        For a formula, give its longest length as `letters`.
        """
        cell = self.span(row, (first, LAST_COLUMN), text, style, "left")
        cell.alignment = Alignment("left", "top", wrap_text=True)
        room = sum(WIDTHS[first - 1 : LAST_COLUMN]) / LETTER_WIDTH
        self.set_lines(row, math.ceil((letters or len(text)) / room))
        return cell

    def set_lines(self, row: int, lines: int) -> None:
        self.set_height(row, LINE * lines + 2 * (lines > 1))

    def set_height(self, row: int, pixels: int) -> None:
        self._heights[row] = max(pixels, self._heights.get(row, 0))

    def set_width(self, column: int, pixels: int) -> None:
        self.sheet.column_dimensions[get_column_letter(column)].width = round(pixels / 7, 2)

    def top_of(self, row: int) -> int:
        return sum(self._heights.get(above, LINE) for above in range(1, row))

    def row_at(self, pixels: float) -> int:
        """Return the first row that starts at least so many pixels from the top."""
        tops = accumulate((self._heights.get(row, LINE) for row in range(1, 10**6)), initial=0)
        return next(row for row, top in enumerate(tops, 1) if top >= pixels)

    def side(self, heading: str, values: Sequence[Any], name: str = "") -> list[str]:
        """Write a column of helper cells outside the printed area, and return their addresses.

        In a formula, {above} stands for the cell over it.
        """
        stage = self.backstage
        letter = stage._next_side(heading)
        for row, value in enumerate(values, stage._side_top):
            if isinstance(value, str):
                value = self._from_backstage(
                    value.replace("{above}", self._staged(f"{letter}{row - 1}"))
                )
                value = (
                    with_units(value) if value.startswith("=") and self.switches_units else value
                )
            stage.write(row, stage._side, value, "side", "left")
        cells = self._side_cells(letter, len(values))
        if name:
            self.define(name, cells[0] if len(cells) == 1 else whole(cells))
        return cells

    def side_of_rows(self, top: int, formulas: Sequence[str]) -> list[str]:
        """Write helper cells in a table's own rows, so that each goes with its row if that is deleted."""
        letter = self._next_side("")
        for row, formula in enumerate(formulas, top):
            self.write(row, self._side, formula, "side", "left")
        return [f"${letter}${top + i}" for i in range(len(formulas))]

    def side_value(self, name: str, formula: str) -> str:
        return self.side(name, [f"={formula}"], name)[0]

    def side_array(
        self, name: str, formula: str, rows: int, columns: int, above: Sequence[Sequence[Any]] = ()
    ) -> list[list[str]]:
        """Write an array formula outside the printed area, and return the cells of each column.

        Any rows in `above` are written over it, and are part of the named range.
        """
        stage, letters = self.backstage, []
        for i in range(columns):
            self.side("" if i else name, [row[i] for row in above])
            letters.append(get_column_letter(stage._side))
        top = stage._side_top + len(above)
        area = f"{letters[0]}{top}:{letters[-1]}{top + rows - 1}"
        text = with_units(self._from_backstage(f"={formula}"))
        stage.sheet[f"{letters[0]}{top}"] = ArrayFormula(area, text)
        cells = [self._side_cells(letter, len(above) + rows) for letter in letters]
        self.define(name, whole(*cells))
        return cells

    def side_of_array(self, name: str, formula: str) -> None:
        """Name one value that takes an array formula. It fills two cells, as Calc 26.8 can save one as a plain formula."""
        ((first, _),) = self.side_array(f"{name}_twice", formula, 2, 1)
        self.define(name, first)

    def array_at(
        self, row: int, column: int, formula: str, size: tuple[int, int]
    ) -> list[list[Any]]:
        """Write an array formula of so many rows and columns on the sheet itself, and return its cells."""
        cells = [
            [self.write(row + i, column + j, None, "row") for j in range(size[1])]
            for i in range(size[0])
        ]
        area = f"{cells[0][0].coordinate}:{cells[-1][-1].coordinate}"
        cells[0][0].value = ArrayFormula(area, with_units(f"={formula}"))
        return cells

    def _side_cells(self, letter: str, rows: int) -> list[str]:
        return [self._staged(f"${letter}${self.backstage._side_top + i}") for i in range(rows)]

    def _staged(self, address: str) -> str:
        return address if self.backstage is self else self.backstage.qualified(address)

    def _from_backstage(self, formula: str) -> str:
        """Return a formula for use on the sheet Working, with this sheet's name on its own cells."""
        if self.backstage is self or not formula.startswith("="):
            return formula
        tokens = Tokenizer(formula).items
        is_cell = (t.subtype == Token.RANGE and _ADDRESS.fullmatch(t.value) for t in tokens)
        return "=" + "".join(
            self.qualified(t.value) if x else t.value for t, x in zip(tokens, is_cell, strict=True)
        )

    def _next_side(self, heading: str) -> str:
        self._side += 1
        self.set_width(self._side, 105)
        self.write(self._side_top - 2, SIDE_COLUMN, "Lists, calls and chart data", "remark", "left")
        self.write(self._side_top - 1, self._side, heading or None, "side", "left")
        return get_column_letter(self._side)

    def reachable(self, cells: str) -> str:
        """Return a reference that a conditional format or a drop-down list can use.

        Those can reach another sheet only through a defined name.
        """
        if "!" not in cells:
            return cells
        self.define(name := f"held_{len(self._names)}_cells", cells)
        return name

    def define(self, name: str, target: str, own: bool = False) -> None:
        """Define a name for an address or a formula. With `own`, only this sheet sees the name."""
        names = self.sheet.defined_names if own else self._names
        # Excel reserves its language's initials for row and column.
        assert len(name) > 1 and name.lower() not in map(str.lower, names), name
        text = self.qualified(target) if target.startswith("$") else target
        names[name] = DefinedName(name, attr_text=text)

    def qualified(self, address: str) -> str:
        return address if "!" in address else f"{quote_sheetname(self.sheet.title)}!{address}"

    def offer(
        self, cell: str, choices: Sequence[Any], heading: str, only: bool = False, hint: str = ""
    ) -> None:
        """Give a cell a drop-down list.

        The hint shows while the cell is selected, and is never printed.
        """
        listed = self.reachable(whole(self.side(heading, choices)))
        rule = DataValidation("list", listed, sqref=cell, showErrorMessage=only)
        rule.prompt, rule.showInputMessage = hint or None, bool(hint)
        self.sheet.add_data_validation(rule)

    def format_when(self, cells: str, condition: str, look: dict[str, Any]) -> None:
        self.sheet.conditional_formatting.add(cells, FormulaRule([condition], **look))

    def page_end(self, after: int, height: int) -> int:
        return self.row_at(self.top_of(after + 1) + height + 1) - 2

    def break_pages(self, last_filled: int, good_break: int, header: int) -> int:
        """Add page breaks that suit both A4 and Letter, and return the last row to print.

        If there is a second page, the first ends at or before the row `good_break`. Pages after the
        row `header` repeat that row.
        """
        last = self.page_end(0, PAGE_HEIGHT)
        self.fits_one_page |= last < last_filled <= self.page_end(0, TALLEST_PAGE)
        if self.fits_one_page or last_filled <= last:
            return max(last, last_filled)
        last = min(last, good_break)
        while last < last_filled:
            self.sheet.row_breaks.append(Break(last))
            if repeats := header <= last:
                self.sheet.print_title_rows = f"{header}:{header}"
            last = self.page_end(last, PAGE_HEIGHT - repeats * self._heights.get(header, LINE))
        return last

    def set_up_printing(self, last_row: int, last_column: int = PANEL_END) -> None:
        sheet = self.sheet
        sheet.sheet_format.defaultRowHeight, sheet.sheet_format.customHeight = LINE * _POINTS, True
        for row in range(1, sheet.max_row + 1):
            sheet.row_dimensions[row].height = self._heights.get(row, LINE) * _POINTS
        sheet.print_area = f"A1:{get_column_letter(last_column)}{last_row}"
        sheet.sheet_properties.pageSetUpPr.fitToPage = True
        sheet.page_setup.orientation, sheet.page_setup.paperSize = "landscape", 9
        sheet.page_setup.fitToWidth, sheet.page_setup.fitToHeight = 1, int(self.fits_one_page)
        margins = sheet.page_margins
        margins.left = margins.right = 0.3
        margins.top = margins.bottom = 0.4
        margins.header = margins.footer = 0.2


def whole(*columns: Sequence[str]) -> str:
    """Return the range that covers one column of cells, or several side by side."""
    (sheet, mark, first), last = columns[0][0].rpartition("!"), columns[-1][-1].rpartition("!")[2]
    return sheet + mark + absolute_coordinate(f"{first}:{last}".replace("$", ""))


class Backstage(Canvas):
    """The sheet Working, which holds the arrays and plotted points of all the others."""

    TOP = 3  # the first row of each of its columns

    def __init__(self, book: Workbook) -> None:
        super().__init__(book, "Working", shares_names=True)
        self._side_top = self.TOP
        self.write(
            1,
            1,
            "The other sheets' working stands to the right. Type nothing here.",
            "remark",
            "left",
        )

    def finish(self) -> None:
        self.sheet.sheet_state = "hidden"  # so that printing the whole book leaves it out
