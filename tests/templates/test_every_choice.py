"""Each choice of each drop-down list gives an answer, once the inputs that it needs are typed.

The lists are read from the workbooks, so a new choice is tested with no edit here.
"""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from tests.support import stored
from tests.templates.cells import FOLDER, calculations, named, template
from tests.templates.needs import needs_of
from workbooks.source.build import WORKBOOKS
from xlfcg.hosts.headless.commands import in_silence
from xlfcg.hosts.headless.engine.calculation import calculate
from xlfcg.hosts.headless.file.book import read_book
from xlfcg.hosts.headless.file.package import Package

# The pipeline has the report's own sheets, and the last book has no list.
BOOKS = [name for name in WORKBOOKS if name not in ("pipeline.xlsx", "verification.xlsx")]
# The pages that read other sheets. Any other is calculated by itself, which is far quicker.
READS = {"Test report": ("Record",)}
READS_ALL = ("Summary", "Part", "Material", "Loads", "Plan", "Risk")


def choices_of(name, sheet, rule):
    text = rule.formula1
    if text.startswith('"'):
        return text.strip('"').split(",")
    if defined := sheet.defined_names.get(text) or sheet.parent.defined_names.get(text):
        text = defined.attr_text
    title, _, address = text.replace("$", "").rpartition("!")
    cells = stored(FOLDER / name)[title.strip("'") or sheet.title][address]
    return [cell.value for cell in np.ravel(np.array(cells, object)) if cell.value]


def lists_of(name):
    """The page of each list, the name of its cell or column, and its choices. The units have their own tests."""
    book = template(name)
    names = [
        (key, x.attr_text) for owner in (book, *book) for key, x in owner.defined_names.items()
    ]
    by_place = {text.replace("$", "").replace("'", ""): key for key, text in reversed(names)}
    for sheet in book:
        for rule in sheet.data_validations.dataValidation:
            key = by_place.get(f"{sheet.title}!{rule.sqref}")
            if rule.type == "list" and key != "unit_choice":
                page = sheet if sheet in calculations(book) else book["Summary"]
                yield page, key, choices_of(name, sheet, rule)


def entries(page, inputs):
    """Each cell that is typed, and its value. A list fills a column and clears the rest; rows are pasted."""
    for key, value in inputs.items():
        target = named(page, key)
        if isinstance(target, list) and isinstance(value, list):
            yield from zip(target, [*value, *[None] * len(target)], strict=False)
        elif isinstance(value, list):
            pasted = (
                (target.offset(i, j), x) for i, row in enumerate(value) for j, x in enumerate(row)
            )
            yield from (pair for pair in pasted if pair[1] is not None)
        else:
            yield target[0] if isinstance(target, list) else target, value


@cache
def in_memory(name):
    return read_book(Package(FOLDER / name), in_silence)


def with_entries(sheet, typed):
    own = {
        (cell.row, cell.column): float(x) if isinstance(x, int | float) else x
        for cell, x in typed
        if cell.parent.title == sheet.name
    }
    constants = {place: x for place, x in (sheet.constants | own).items() if x is not None}
    copy = replace(sheet, constants=constants, formulas=[])
    copy.formulas += [replace(x, sheet=copy) for x in sheet.formulas if x.area[:2] not in own]
    return copy


def complaint(name, page, inputs):
    """What the page refuses with those inputs typed, or empty text."""
    book, typed = in_memory(name), list(entries(page, inputs))
    needed = (page.title, *READS.get(page.title, ()))
    sheets = [
        with_entries(x, typed) for x in book.sheets if x.name in needed or page.title in READS_ALL
    ]
    results = calculate(replace(book, sheets=sheets), in_silence)
    values = {(x.formula.sheet.name, *x.formula.area[:2]): x.cells[0][0] for x in results}

    def value_of(key):
        cell = named(page, key)
        return values[cell.parent.title, cell.row, cell.column]

    if not (status := str(value_of("status"))).startswith(("OK", "Note")):
        return status
    return status if "unassessed" in page.defined_names and value_of("unassessed") else ""


@pytest.mark.parametrize("name", BOOKS)
def test_every_choice_of_every_list_gives_an_answer(name):
    said = {
        (page.title, key, choice): complaint(
            name, page, {key: choice} | needs_of(name, page, key, choice)
        )
        for page, key, choices in lists_of(name)
        for choice in choices
    }
    assert len(said) > 5
    assert {place: text for place, text in said.items() if text} == {}
