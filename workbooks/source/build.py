"""Builds the workbooks: python -m workbooks.source.build FOLDER [BOOK...]. It needs Pillow."""

import sys
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

from lxml import etree
from openpyxl import Workbook
from openpyxl.utils.indexed_list import IndexedList

from xlfcg.hosts.headless.commands import recalculate
from xlfcg.hosts.headless.engine.frozen import as_constants
from xlfcg.hosts.headless.file.book import Book
from xlfcg.hosts.headless.file.charts import CHART, chart_parts, store_chart_values
from xlfcg.hosts.headless.file.package import Package

from .books import (
    analysis,
    control_points,
    design,
    flaw,
    flaw_list,
    fracture,
    jobs,
    lab_report,
    life,
    measurements,
    rate_curves,
    spectrum,
    verification,
)
from .kit.atlas import Atlas
from .kit.numbers import read_inputs_as_numbers
from .kit.styles import MEASURE

Maker = Callable[[Workbook], Iterable[Any]]  # of a book's sheets, which it has yet to finish


def _each(*sheets: Callable[[Workbook], Any]) -> Maker:
    return lambda book: [make(book) for make in sheets]


WORKBOOKS: dict[str, Maker] = {
    "damage-tolerance.xlsx": lambda book: analysis.sheets(book, jobs.WING_SKIN),
    "pipeline.xlsx": lambda book: analysis.sheets(book, jobs.SEAM),
    "control-points.xlsx": control_points.sheets,
    "flaw-assessment.xlsx": _each(flaw.flaw, Atlas),
    "flaw-list.xlsx": flaw_list.sheets,
    "life.xlsx": _each(*life.SHEETS, Atlas),
    "design.xlsx": _each(*design.SHEETS, Atlas),
    "test-data.xlsx": lambda book: [
        *_each(*measurements.SHEETS, rate_curves.rate_curves)(book),
        *lab_report.sheets(book),
        Atlas(book),
    ],
    "spectrum.xlsx": _each(*spectrum.SHEETS, Atlas),
    "fracture.xlsx": _each(*fracture.SHEETS, Atlas),
    "verification.xlsx": _each(*verification.SHEETS),
}


def build(name: str, folder: Path) -> Path:
    """Write one workbook, with its calculated values stored."""
    book = Workbook()
    book.remove(book.worksheets[0])
    # openpyxl has no other way to a book's first font.
    book._fonts, book._named_styles["Normal"].font = IndexedList([MEASURE]), MEASURE
    for sheet in WORKBOOKS[name](book):
        sheet.finish()
    read_inputs_as_numbers(book)
    book.properties.creator = "xlfcg"
    # A full calculation on opening would turn the stored values into #NAME? with no add-in.
    book.calculation.fullCalcOnLoad = False
    book.calculation.calcId = 191029
    path = folder / name
    book.save(path)
    outcome = recalculate(path, path)
    results = outcome.results
    failed = [f"{r.formula.sheet.name}!{r.formula.area}: {r.failure}" for r in results if r.failure]
    if failed:
        raise ValueError(f"{name} has errors: {'; '.join(failed[:5])}")
    _finish_charts(path, as_constants(outcome.book, results))
    return path


def _finish_charts(path: Path, values: Book) -> None:
    """Add to each chart what openpyxl cannot write."""
    package = Package(path)
    for part in chart_parts(package):
        for chart in package.editing(part).iterfind(f"{CHART}chart"):
            if chart.find(f"{CHART}title") is None:  # or Excel heads it with its series' name
                chart.insert(0, etree.Element(f"{CHART}autoTitleDeleted", val="1"))
    store_chart_values(package, values)
    package.save(path)


if __name__ == "__main__":
    for workbook in sys.argv[2:] or WORKBOOKS:
        print(build(workbook, Path(sys.argv[1])))
