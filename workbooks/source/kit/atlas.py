"""The sheet that draws every geometry under its name, so that no drawing can pass for the choice."""

import numpy as np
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
_ROWS, _ON_A_PAGE, _WIDTH = 6, 3, 1150  # rows of drawings, and their width in pixels


class Atlas(Canvas):
    def __init__(self, book: Workbook) -> None:
        super().__init__(book, TAB)
        self.span(1, (1, PANEL_END), "The geometries, and their dimensions", "title", "left")
        self.set_height(1, 28)
        self._rows = 1
        for some in np.array_split([*sketches.SKETCHES], _ROWS):
            image = Image(sketches.strip(some.tolist(), sharpness=2))
            size = _WIDTH, round(_WIDTH / len(some) * sketches.HEIGHT / sketches.WIDTH)
            image.anchor = OneCellAnchor(
                AnchorMarker(0, row=self._rows), XDRPositiveSize2D(*map(pixels_to_EMU, size))
            )
            self.sheet.add_image(image)
            self._rows += 1
            self.write(self._rows, 1, None, "row")
            self.set_height(self._rows, size[1] + 18)

    def finish(self) -> None:
        for row in range(1 + _ON_A_PAGE, self._rows, _ON_A_PAGE):
            self.sheet.row_breaks.append(Break(row))
            self.write(row + 1, PANEL_END, f"{TAB}, continued", "remark").alignment = Alignment(
                "right", "top"
            )
        self.set_up_printing(self._rows)
