"""A whole analysis: a report, and the sheets of its inputs, which share their names."""

from typing import Any

from openpyxl import Workbook

from ...kit.atlas import Atlas
from ...kit.canvas import Backstage
from .calls import Example, call_the_report, gather_complaints
from .loads import loads
from .material import material
from .part import part
from .plan import plan
from .report import Report
from .risk import risk


def sheets(book: Workbook, example: Example) -> list[Any]:
    report, stage = Report(book), Backstage(book)
    call_the_report(stage)
    pages = [make(book, stage, example) for make in (part, material, loads, plan)]
    gather_complaints(stage, pages)
    pages.append(risk(book, stage, example))
    atlas = Atlas(book)
    report.write_up(stage, pages, example)
    book.move_sheet(stage.sheet, len(book.worksheets))
    return [report, *pages, atlas, stage]
