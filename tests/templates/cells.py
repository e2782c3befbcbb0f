"""Finds and overtypes a template's cells by their names, in either system of units."""

import math
from functools import cache
from typing import NamedTuple

from tests.support import ROOT, load, stored

FOLDER = ROOT / "workbooks"
ATLAS = "Geometries"
INCH, KIP = 25.4, 4448.2216152605
KSI = KIP / INCH**2
KSI_ROOT_INCH = KSI * math.sqrt(INCH / 1000)
# Each unit in mm, N and MPa. The second of a pair is that of a sheet in inches.
PAIRS = {
    ("mm", "in"): INCH,
    ("N", "kip"): KIP,
    ("N·mm", "kip·in"): KIP * INCH,
    ("MPa", "ksi"): KSI,
    ("MPa√m", "ksi√in"): KSI_ROOT_INCH,
    ("mm/cycle", "in/cycle"): INCH,
    ("mm/s", "in/s"): INCH,
    ("kJ/m²", "kip/in"): KIP / INCH,
    ("mm²", "in²"): INCH**2,
    ("J", "ft·lbf"): KIP * INCH * 12e-6,
}
SIZE_IN_SI = {us: size for (_, us), size in PAIRS.items()}
TO_US = {si: 1 / size for (si, _), size in PAIRS.items()}


class Coefficient(NamedTuple):
    """An expected coefficient of a rate, which goes with K to a power."""

    value: float
    power: float


@cache
def template(name):
    """With its formulas and charts. Tests share it, so they only read it."""
    return load(FOLDER / name, drawings=True)


def named(sheet, name):
    """The cell, or the column of cells, that a name stands for. Of a range to paste in, its start."""
    book = sheet.parent
    text = (sheet.defined_names.get(name) or book.defined_names[name]).attr_text
    title, _, address = text.partition(":INDEX")[0].rpartition("!")
    cells = book[title.strip("'")][address.replace("$", "")]
    return [row[0] for row in cells] if isinstance(cells, tuple) else cells


def calculations(book):
    """The sheets that have an answer and a status."""
    return [sheet for sheet in book if "status" in sheet.defined_names]


def input_sheets(book):
    return [sheet for sheet in calculations(book) if sheet.title != "Report"]


def is_input(cell):
    return cell.fill.fgColor.rgb.endswith("FFF8D6")


def overtyped(workbook, edits, path):
    """Saves the template with inputs changed, by sheet, and with no stored values.

    A list of rows is pasted at the name, or so many rows under it, after the old data is cleared.
    """
    book, before = _to_overtype(workbook), {}
    try:
        for cell, value in _entries(book, edits):
            before.setdefault(cell, cell.value)
            cell.value = value
        book.save(path)
    finally:  # the next test has the same book
        for cell, value in before.items():
            cell.value = value
    return path


@cache
def _to_overtype(workbook):
    return load(FOLDER / workbook)


def _entries(book, edits):
    for title, inputs in edits.items():
        for key, value in inputs.items():
            name, down = key if isinstance(key, tuple) else (key, 0)
            target = named(book[title], name)
            if isinstance(target, list):
                for offset in range(max(len(value), min(len(target), 200))):
                    yield target[0].offset(offset), value[offset] if offset < len(value) else None
            elif isinstance(value, list):
                for row, cells in enumerate([*value, *[[None] * len(value[0])] * 50], down):
                    for column, cell in enumerate(cells):
                        yield target.offset(row, column), cell
            else:
                yield target, value


def in_inches(source, path, calculated):
    """The same problem, retyped by the units that the calculated book shows over its inputs."""
    book, shown = load(source), stored(calculated)
    for sheet in calculations(book):
        named(sheet, "unit_choice").value = "in, ksi"
        if "verdict" in book.defined_names:
            _listed_in_inches(sheet, shown[sheet.title])
            continue
        for column in sheet["A:J"]:
            factor = 1
            for cell in column:
                if isinstance(cell.value, int | float):
                    cell.value *= factor
                elif cell.value is not None and not (is_input(cell) and cell.data_type == "f"):
                    factor = _factor(cell, shown[sheet.title])
    book.save(path)
    return path


def _factor(heading, shown):
    """Typed text, such as a pasted header, keeps its own unit."""
    label = str(shown[heading.coordinate].value).rpartition(", ")[2]
    if heading.parent.title == "Loads" and label in ("stress", "max", "min"):
        return 1 / KSI
    return TO_US.get(label, 1) if heading.data_type == "f" else 1


def _listed_in_inches(sheet, shown):
    """An input in a list has its unit to its right, and one in a table has it over it."""
    for column in sheet["A:J"]:
        factor = 1
        for cell in column:
            if isinstance(cell.value, int | float):
                unit = sheet.cell(cell.row, 8)
                cell.value *= _factor(unit, shown) if unit.data_type == "f" else factor
            elif cell.value is not None:
                factor = _factor(cell, shown)


def in_si(cell, expected):
    """The value of a result in mm, N and MPa by the unit that it shows, and the expected number."""
    unit = cell.offset(0, 2) if cell.parent.title == "Report" else cell.offset(-1)
    unit, value = unit.value, cell.value
    expected, power = expected if isinstance(expected, Coefficient) else (expected, 0)
    if isinstance(value, int | float) and unit in SIZE_IN_SI:
        value *= SIZE_IN_SI[unit] / KSI_ROOT_INCH**power
    return value, expected
