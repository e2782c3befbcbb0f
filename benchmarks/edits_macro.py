"""Runs inside Calc, in its own Python: times each edit of a workbook. in_calc.py starts it."""

import json
import os
import time

import uno


def main(*_):
    with open(os.environ["XLFCG_EDITS"], encoding="utf-8") as file:
        job = json.load(file)
    desktop = XSCRIPTCONTEXT.getDesktop()  # noqa: F821  Calc gives it to a macro
    try:
        start = time.perf_counter()
        book = desktop.loadComponentFromURL(uno.systemPathToFileUrl(job["book"]), "_blank", 0, ())

        def cells(name):
            sheet, _, address = name.partition(".")
            if address:
                return book.Sheets.getByName(sheet).getCellRangeByName(address)
            return book.NamedRanges.getByName(name).ReferredCells

        opening = time.perf_counter() - start
        book.calculateAll()  # which also starts xlfcg's Python
        found = []
        for edits in job["edits"]:
            start = time.perf_counter()
            for name, value in edits.items():
                if isinstance(value, list):
                    loads = book.Sheets.getByName("Loads")
                    area = loads.getCellRangeByName(name)
                    area.setDataArray(tuple((point,) for point in value))
                else:
                    cells(name).setDataArray(((value,),))
            book.calculate()
            answers = [cells(x).getDataArray()[0][0] for x in job["answers"]]
            found.append([time.perf_counter() - start, *answers])
        book.close(True)
        with open(job["out"], "w", encoding="utf-8") as file:
            json.dump([opening, found], file)
    finally:
        desktop.terminate()
