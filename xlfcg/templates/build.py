"""Builds the workbooks: python -m xlfcg.templates.build FOLDER [BOOK...]. It needs Pillow."""

import sys
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

from openpyxl import Workbook
from openpyxl.utils.indexed_list import IndexedList

from ..hosts.headless.commands import recalculate
from .books import analysis, design, fracture, jobs, life, measurements, spectrum, verification
from .kit.atlas import Atlas
from .kit.caches import store_chart_values
from .kit.styles import MEASURE

Maker = Callable[[Workbook], Iterable[Any]]  # of a book's sheets, which it has yet to finish


def _each(*sheets: Callable[[Workbook], Any]) -> Maker:
    return lambda book: [make(book) for make in sheets]


WORKBOOKS: dict[str, Maker] = {
    "damage-tolerance.xlsx": lambda book: analysis.sheets(book, jobs.WING_SKIN),
    "pipeline.xlsx": lambda book: analysis.sheets(book, jobs.SEAM),
    "life.xlsx": _each(*life.SHEETS, Atlas),
    "design.xlsx": _each(*design.SHEETS, Atlas),
    "test-data.xlsx": _each(*measurements.SHEETS, Atlas),
    "spectrum.xlsx": _each(*spectrum.SHEETS, Atlas),
    "fracture.xlsx": _each(*fracture.SHEETS, Atlas),
    "verification.xlsx": _each(*verification.SHEETS),
}


def build(name: str, folder: Path) -> Path:
    """Writes one workbook, with its values stored."""
    book = Workbook()
    book.remove(book.worksheets[0])
    # openpyxl has no other way to a book's first font.
    book._fonts, book._named_styles["Normal"].font = IndexedList([MEASURE]), MEASURE
    for sheet in WORKBOOKS[name](book):
        sheet.finish()
    book.properties.creator = "xlfcg"
    # A full calculation on opening would turn the stored values into #NAME? with no add-in.
    book.calculation.fullCalcOnLoad = False
    book.calculation.calcId = 191029
    path = folder / name
    book.save(path)
    results = recalculate(path, path).results
    failed = [f"{r.formula.sheet.name}!{r.formula.area}: {r.failure}" for r in results if r.failure]
    if failed:
        raise ValueError(f"{name} has errors: {'; '.join(failed[:5])}")
    store_chart_values(path, results)
    return path


if __name__ == "__main__":
    for workbook in sys.argv[2:] or WORKBOOKS:
        print(build(workbook, Path(sys.argv[1])))
