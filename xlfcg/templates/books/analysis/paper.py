"""The grid of the report's portrait pages."""

from collections.abc import Sequence
from typing import Any

from openpyxl import Workbook
from openpyxl.styles import Alignment

from ...kit import charts
from ...kit.body import Item
from ...kit.canvas import Canvas, whole
from ...kit.unit_switch import unit_term
from .calls import rounded

COLUMNS, COLUMN_WIDTH, ROW_HEIGHT = 16, 50, 16  # 800 pixels print 9 pt type at over 8 pt on A4


def _with_unit(item: Item) -> str:
    return f'={rounded(item.name, 5)}&IF(ISNUMBER({item.name}+0)," "&{unit_term(item.unit)},"")'


def _in_short(meaning: str) -> str:
    """What follows a semicolon is help for the one who types."""
    return meaning if meaning.startswith("=") else meaning.partition(";")[0]


class Paper(Canvas):
    def __init__(self, book: Workbook) -> None:
        super().__init__(book, "Report", shares_names=True)
        self.row = 1
        for column in range(1, COLUMNS + 1):
            self.set_width(column, COLUMN_WIDTH)

    def line(
        self, *cells: tuple[int, Any, str, str], first: int = 1, height: int = ROW_HEIGHT
    ) -> list[Any]:
        """One row of cells, each with its number of columns, value, style and alignment."""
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

    def inputs_that_count(
        self, listed: Sequence[tuple[Item, str]], room: int, sheets: str
    ) -> list[list[str]]:
        """Formulas for so many rows of meaning, symbol, value and origin, with no gaps."""
        counts = self.side(
            "Counted",
            [
                "=" + "N({above})+" * bool(i) + f'1*({origin}<>"")'
                for i, (_, origin) in enumerate(listed)
            ],
        )
        columns = [
            self.side("Meaning", [_in_short(item.meaning) for item, _ in listed]),
            self.side("Symbol", [item.label for item, _ in listed]),
            self.side("Value", [_with_unit(item) for item, _ in listed]),
            self.side("Origin", [f"={origin}" for _, origin in listed]),
        ]
        places = self.side(
            "Place", [f"=IFERROR(MATCH({n},{whole(counts)},0),0)" for n in range(1, room + 1)]
        )
        rows = [
            [f'IF({place}=0,"",INDEX({whole(column)},{place}))' for column in columns]
            for place in places
        ]
        more = [f'"and "&({counts[-1]}-{room - 1})&" more, on {sheets}"', *['""'] * 3]
        rows[-1] = [f"IF({counts[-1]}>{room},{x},{y})" for x, y in zip(more, rows[-1], strict=True)]
        return [[f"={cell}" for cell in row] for row in rows]
