"""Runs inside LibreOffice's own Python, which may lack numpy: it imports nothing of xlfcg.

It passes each call to one worker in xlfcg's Python, over pipes. The worker ends when its input
closes, so it does not outlive Calc.
"""

from __future__ import annotations

import json
import math
import operator
import os
import re
import struct
import subprocess
import sys
import threading
from itertools import chain
from typing import Any

PYTHON = "set by xlfcg install"

# Calc keeps an error as a NaN with its number in the low bits.
_NUMBERS = {"#NULL!": 521, "#DIV/0!": 532, "#VALUE!": 519, "#REF!": 524, "#NAME?": 525}
_NUMBERS.update({"#NUM!": 503, "#N/A": 0x7FFF})
_CODES = {number: code for code, number in _NUMBERS.items()}
_ERROR_CELLS = 4  # com.sun.star.sheet.FormulaResult.ERROR
FORMULAS = 16  # com.sun.star.sheet.CellFlags.FORMULA
_MOST_CELLS = 2000  # formulas that FCG_DOUBTS looks into
_MOST_STEPS = 200  # from an error back to its origin
_EXTENSION_PREFIX = re.compile(r"(?i)org\.xlfcg\.Functions\.|_OF_CELL(?=\()")
_SHEET_AND_CELLS = re.compile(r"(?:'((?:[^']|'')*)'|([^'!]*))!(.*)")

# On `sys`, because LibreOffice may load this script afresh for any call.
_state = sys.__dict__.setdefault(
    "_xlfcg_bridge", {"worker": None, "lock": threading.Lock(), "last call": (None, None)}
)


def _is_plain(rows: tuple[Any, ...]) -> bool:
    """Return whether a grid holds only numbers and text, so that its cells need no conversion."""
    if set(map(type, rows)) != {tuple}:
        return False
    cells = list(chain.from_iterable(rows))
    is_typed = set(map(type, cells)) <= {float, int, str, type(None)}
    return is_typed and all(map(operator.eq, cells, cells))  # an error arrives as NaN


def _to_json(value: Any) -> Any:
    if isinstance(value, tuple):
        return value if _is_plain(value) else [_to_json(item) for item in value]
    if hasattr(value, "getDataArray"):
        cells = _cells(value)
        return cells[0][0] if len(cells) == len(cells[0]) == 1 else cells
    if isinstance(value, float) and math.isnan(value):
        return {
            "error": _CODES.get(
                struct.unpack("<Q", struct.pack("<d", value))[0] & 0xFFFF, "#VALUE!"
            )
        }
    return value


def _cells(area: Any) -> list[list[Any]]:
    """Return a range's values. A whole column is cut where the sheet's used part ends."""
    sheet, at = area.Spreadsheet, area.RangeAddress
    if at.EndRow - at.StartRow + 1 == sheet.Rows.Count:
        used = sheet.createCursor()
        used.gotoEndOfUsedArea(False)
        area = sheet.getCellRangeByPosition(
            at.StartColumn, 0, at.EndColumn, used.RangeAddress.EndRow
        )
    rows = [[None if cell == "" else cell for cell in row] for row in area.getDataArray()]
    for cell in _each(area.queryFormulaCells(_ERROR_CELLS).Cells.createEnumeration()):
        row, column = cell.CellAddress.Row - at.StartRow, cell.CellAddress.Column - at.StartColumn
        rows[row][column] = {"error": _CODES.get(cell.getError(), "#VALUE!")}
    return rows


def _each(enumeration: Any) -> Any:
    while enumeration.hasMoreElements():
        yield enumeration.nextElement()


def _block(area: Any, values: Any = None) -> list[Any]:
    if area is None:
        return ["", 1, 1, [[None]]]
    at = area.RangeAddress
    return [area.Spreadsheet.Name, at.StartRow + 1, at.StartColumn + 1, _cells(values or area)]


def _fetched(sheet: Any, reference: str) -> Any:
    """Return the range that a reference in Excel's spelling names, or None."""
    try:
        if found := _SHEET_AND_CELLS.fullmatch(reference):
            name = (found[1] or found[2]).replace("''", "'")
            sheet, reference = sheet.DrawPage.Forms.Parent.Sheets.getByName(name), found[3]
        for owner in (sheet, sheet.DrawPage.Forms.Parent):
            if owner.NamedRanges.hasByName(reference):
                return owner.NamedRanges.getByName(reference).ReferredCells
        return sheet.getCellRangeByName(reference)
    except Exception:  # UNO's own, which cannot be imported outside LibreOffice
        return None


def _explain(asked: Any, settled: int) -> Any:
    """Answer FCG_WHY of a cell.

    The worker parses the formula, and this fetches the ranges that it names. Only Basic can
    calculate a cell before it is read. It has done so for the first `settled` steps, so the ranges
    of the next step are returned for it to calculate.
    """
    cell, place = asked.getCellByPosition(0, 0), ""
    for step in range(_MOST_STEPS):
        sources = _sources(cell)
        if step >= settled:
            return (cell, *(source for source in sources if source is not None))
        found = _answer(["explain", _subject(cell, place), [_block(source) for source in sources]])
        if not isinstance(found, list):
            return found
        cell = sources[found[0]].Spreadsheet.getCellByPosition(found[2] - 1, found[1] - 1)
        place = _place(cell, asked)
    return f"The error comes from {place} or beyond. Ask FCG_WHY about that cell."


def _formula(cell: Any) -> str:
    formula = cell.getFormula() if cell.Type.value == "FORMULA" else ""
    return _EXTENSION_PREFIX.sub("", formula)


def _sources(cell: Any) -> list[Any]:
    return [_fetched(cell.Spreadsheet, text) for text in _answer(["references", _formula(cell)])]


def whole_array(cell: Any) -> Any:
    area = cell.Spreadsheet.createCursorByRange(cell)
    if cell.getArrayFormula():
        area.collapseToCurrentArray()
    return area


def _subject(cell: Any, label: str) -> list[Any]:
    at, is_array = cell.CellAddress, bool(cell.getArrayFormula())
    return [
        _formula(cell),
        is_array,
        _block(whole_array(cell), cell),
        at.Row + 1,
        at.Column + 1,
        label,
    ]


def _place(cell: Any, asked: Any) -> str:
    place = cell.AbsoluteName.replace("$", "")
    return place.rpartition(".")[2] if cell.Spreadsheet.Name == asked.Spreadsheet.Name else place


def _inquire(name: str, asked: Any, settled: int) -> Any:
    """Answer FCG_DOUBTS or FCG_EXPLAIN for each formula in a range, and then for its precedents.

    The first call only finds those cells, and returns them for Basic to calculate.
    """
    waiting: dict[str, Any] = {}

    def add_formulas(area: Any) -> None:
        for cell in _each(area.queryContentCells(FORMULAS).Cells.createEnumeration()):
            if len(waiting) <= _MOST_CELLS:
                first = whole_array(cell).getCellByPosition(0, 0)
                waiting.setdefault(first.AbsoluteName, first)

    add_formulas(asked)
    own = len(waiting)
    found: list[tuple[Any, list[Any]]] = []
    while len(found) < min(len(waiting), _MOST_CELLS):
        cell = list(waiting.values())[len(found)]
        found.append((cell, _sources(cell)))
        for source in filter(None, found[-1][1]):
            add_formulas(source)
    calling = [
        (i, cell, sources)
        for i, (cell, sources) in enumerate(found)
        if "FCG_" in _formula(cell).upper()
    ]
    if calling and not settled:
        return tuple(area for _, cell, sources in calling for area in (cell, *sources) if area)
    at, said = asked.RangeAddress, ""
    is_one_cell = (at.StartRow, at.StartColumn) == (at.EndRow, at.EndColumn)
    for i, cell, sources in calling:
        text = _answer(["inquire", _subject(cell, name), [_block(source) for source in sources]])
        if text and name == "FCG_EXPLAIN":
            return text
        if text and (i < own or text not in said):
            said += f" {text}" if is_one_cell and not i else f" {_place(cell, asked)}: {text}"
    return _answer(["closing", name, said, len(waiting) > len(found)])


def _to_calc(value: Any) -> Any:
    if isinstance(value, list):
        return tuple(_to_calc(item) for item in value)
    if isinstance(value, dict):
        bits = 0x7FF8 << 48 | _NUMBERS.get(value["error"], 519)
        return struct.unpack("<d", struct.pack("<Q", bits))[0]
    return float(value) if isinstance(value, int) else value


def _start() -> Any:
    # LibreOffice points these at its own Python, which would break ours.
    foreign = ("PYTHONHOME", "PYTHONPATH", "LD_LIBRARY_PATH")
    return subprocess.Popen(
        [PYTHON, "-m", "xlfcg.hosts.libreoffice.worker"],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        cwd=os.path.dirname(PYTHON),  # so that a file beside the workbook is never imported
        env={name: value for name, value in os.environ.items() if name not in foreign},
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )


def _ask(request: list[Any]) -> Any:
    worker = _state["worker"]
    if worker is None or worker.poll() is not None:
        worker = _state["worker"] = _start()
    try:
        worker.stdin.write(json.dumps(request).encode() + b"\n")
        worker.stdin.flush()
        return json.loads(worker.stdout.readline())
    except (OSError, ValueError):
        worker.kill()
        worker.wait()
        raise


def _answer(request: list[Any]) -> Any:
    with _state["lock"]:
        return _ask(request)


def call(name: str, *arguments: Any) -> Any:
    """Answer a request from Basic: a function's name and arguments, or a question about a cell."""
    try:
        if name == "cell":
            asker, *rest = arguments
            return _to_calc(_explain(*rest) if asker == "FCG_WHY" else _inquire(asker, *rest))
        return _to_calc(_answer([name, *map(_to_json, arguments)]))
    except Exception as error:
        return _unanswered(name, error)


def call_from_extension(name: str, arguments: tuple[Any, ...]) -> Any:
    """Answer a call from the extension. A formula that respelling.py wrapped repeats its call."""
    last_call, result = _state["last call"]
    if last_call != (name, arguments):
        try:
            result = _to_calc(_answer(["values", name, *map(_to_json, arguments)]))
        except Exception as error:
            return _unanswered(name, error)
        _state["last call"] = (name, arguments), result
    return result


def ask_about(name: str, cells: Any) -> Any:
    """Return what FCG_WHY, FCG_DOUBTS or FCG_EXPLAIN says of cells, for the extension."""
    return call("cell", name, cells, _MOST_STEPS)


def _unanswered(name: str, error: Exception) -> Any:
    if name in ("FCG_WHY", "FCG_DOUBTS", "cell"):
        return f"Python did not answer. Run xlfcg doctor. ({error})"
    return _to_calc({"error": "#VALUE!"})


g_exportedScripts = (call,)
