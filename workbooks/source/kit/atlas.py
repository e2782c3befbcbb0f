"""The sheet that draws every geometry under its name, so that no drawing can pass for the choice."""

from openpyxl import Workbook
from openpyxl.drawing.image import Image
from openpyxl.drawing.spreadsheet_drawing import AnchorMarker, OneCellAnchor
from openpyxl.drawing.xdr import XDRPositiveSize2D
from openpyxl.styles import Alignment
from openpyxl.utils.units import pixels_to_EMU
from openpyxl.worksheet.pagebreak import Break

from . import sketches
from .canvas import Canvas
from .styles import PANEL_END

TAB = "Geometries"
_ACROSS, _SCALE = 6, 0.94


class Atlas(Canvas):
    def __init__(self, book: Workbook) -> None:
        super().__init__(book, TAB)
        self.span(1, (1, PANEL_END), "The geometries, and their dimensions", "title", "left")
        self.set_height(1, 28)
        self._rows = 1
        for first in range(0, len(sketches.SKETCHES), _ACROSS):
            some = [*sketches.SKETCHES][first : first + _ACROSS]
            image = Image(sketches.strip(some, sharpness=2))
            size = _SCALE * sketches.WIDTH * len(some), _SCALE * sketches.HEIGHT
            image.anchor = OneCellAnchor(
                AnchorMarker(0, row=self._rows), XDRPositiveSize2D(*map(pixels_to_EMU, size))
            )
            self.sheet.add_image(image)
            self._rows += 1
            self.write(self._rows, 1, None, "row")
            self.set_height(self._rows, sketches.HEIGHT)

    def finish(self) -> None:
        # Three rows of drawings fit a page.
        for row in range(4, self._rows, 3):
            self.sheet.row_breaks.append(Break(row))
            self.write(row + 1, PANEL_END, f"{TAB}, continued", "remark").alignment = Alignment(
                "right", "top"
            )
        self.set_up_printing(self._rows)
