"""The grid of the report's portrait pages."""

from collections.abc import Sequence
from typing import Any

from openpyxl import Workbook
from openpyxl.styles import Alignment
from openpyxl.worksheet.pagebreak import Break

from ...kit import charts
from ...kit.canvas import Canvas
from ...kit.unit_switch import heading_cell

PAGES = 3
COLUMNS, COLUMN_WIDTH, ROW_HEIGHT = 16, 50, 16  # 800 pixels print 9 pt type at over 8 pt on A4


class Paper(Canvas):
    def __init__(self, book: Workbook) -> None:
        super().__init__(book, "Report", shares_names=True)
        self.row = 1
        for column in range(1, COLUMNS + 1):
            self.set_width(column, COLUMN_WIDTH)

    def line(
        self, *cells: tuple[int, Any, str, str], first: int = 1, height: int = ROW_HEIGHT
    ) -> list[Any]:
        """Write one row. Each cell is given as its width in columns, value, style and alignment."""
        written = []
        for width, value, style, align in cells:
            written.append(self.span(self.row, (first, first + width - 1), value, style, align))
            first += width
        self.set_height(self.row, height)
        self.row += 1
        return written

    def heading(self, *titles: tuple[int, str]) -> None:
        for cell in self.line(
            *((width, title, "ruled" if title else "row", "left") for width, title in titles),
            height=27,
        ):
            cell.alignment = Alignment("left", "bottom")

    def place(self, chart: Any, top: int, rows: int, columns: tuple[int, int]) -> None:
        chart.graphical_properties = charts.no_frame()
        charts.anchor(self, chart, (top, top + rows - 1), columns)
        for row in range(top, top + rows):
            self.set_height(row, ROW_HEIGHT)

    def inputs(self, name: str, rows: int, *lists: str) -> None:
        """Print the inputs of those lists that count, in two columns of so many rows."""
        cells = self.side_array(
            name, f'IFERROR(FCG_INPUTS({2 * rows},{",".join(lists)}),"")', 2 * rows, 3
        )
        for row in range(rows):
            halves = [[f"={column[place]}" for column in cells] for place in (row, rows + row)]
            written = self.line(
                *(
                    cell
                    for meaning, value, origin in halves
                    for cell in (
                        (4, meaning, "small", "left"),
                        (3, value, "small", "left"),
                        (1, origin, "small aside", "left"),
                    )
                ),
                height=14,
            )
            for cell in written:
                cell.alignment = Alignment("left", "center")
            written[3].alignment = Alignment("left", "center", indent=1)

    def table(
        self, rows: int, *columns: tuple[int, str, Sequence[str], str], first: int = 1
    ) -> None:
        """Print so many rows. Each column has its width, its heading, its cells and their format."""
        self.line(
            *(
                (width, heading_cell(heading), "small label", "center")
                for width, heading, *_ in columns
            ),
            first=first,
        )
        for row in range(rows):
            cells = self.line(
                *(
                    (width, f'=IF(ok,{values[row]},"")', "small", "center")
                    for width, _, values, _ in columns
                ),
                first=first,
                height=15,
            )
            for cell, (*_, number_format) in zip(cells, columns, strict=True):
                cell.number_format = number_format

    def next_page(self, title: str, number: int) -> None:
        self.sheet.row_breaks.append(Break(self.row - 1))
        names = 'TRIM(signed_part&" "&signed_document&" "&signed_revision)'
        of_what = f'={names}&IF({names}="","",", ")&"page {number} of {PAGES}"'
        self.line((10, title, "section", "left"), (6, of_what, "remark", "right"), height=20)
