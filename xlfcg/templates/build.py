"""Builds the workbooks: python -m xlfcg.templates.build FOLDER. It needs Pillow."""

import sys
from pathlib import Path

from openpyxl import Workbook

from ..hosts.headless.commands import recalculate
from .books import analysis, design, fracture, life, measurements, spectrum, verification
from .kit.atlas import Atlas

WORKBOOKS = {
    "damage-tolerance.xlsx": (*analysis.SHEETS, Atlas),
    "life.xlsx": (*life.SHEETS, Atlas),
    "design.xlsx": (*design.SHEETS, Atlas),
    "test-data.xlsx": (*measurements.SHEETS, Atlas),
    "spectrum.xlsx": (*spectrum.SHEETS, Atlas),
    "fracture.xlsx": (*fracture.SHEETS, Atlas),
    "verification.xlsx": verification.SHEETS,
}


def build(name: str, folder: Path) -> Path:
    """Writes one workbook, with its values stored."""
    book = Workbook()
    book.remove(book.worksheets[0])
    for add_sheet in WORKBOOKS[name]:
        add_sheet(book).finish()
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
    return path


if __name__ == "__main__":
    for workbook in WORKBOOKS:
        print(build(workbook, Path(sys.argv[1])))
