"""Open a book in Calc, type, and read. Nothing here recalculates, as a person would not."""

import os
import random
import re
import shutil
import subprocess
import time
from pathlib import Path

import openpyxl
import pytest
from openpyxl.worksheet.formula import ArrayFormula

from tests.hosts.packages import SHEET, parts, write_parts
from tests.person.desk import desk_with, screen, stale_cells
from tests.support import calc, close, released_workbooks, stored, write_book
from tests.templates.cells import FOLDER, is_input, named
from xlfcg.hosts.files import HostError
from xlfcg.hosts.headless.commands import in_silence
from xlfcg.hosts.headless.file.book import read_book
from xlfcg.hosts.headless.file.package import Package
from xlfcg.hosts.libreoffice import events, install

TEMPLATES = [path for path in sorted(FOLDER.glob("*.xlsx")) if path.stem != "verification"]
SAVED = ["damage-tolerance", "design", "fracture", "life", "spectrum", "test-data"]


def released(name, folder):
    """A workbook as release 0.2.0 had it."""
    (own := folder / "released").mkdir()
    return released_workbooks("0.2.0", own)[f"{name}.xlsx"]


def opened(desk, path, folder):
    copy = Path(shutil.copy(path, folder))
    desk.open(copy)
    return copy


def calls_in(path):
    """The functions of ours that each cell calls."""
    return {
        formula.place: set(re.findall(r"FCG_\w+\(", formula.text))
        for sheet in read_book(Package(path), in_silence).sheets
        for formula in sheet.formulas
        if re.search(r"FCG_\w+\(", formula.text)
    }


def place_of(book, name, sheet=None):
    cell = named(sheet or book.active, name)
    cell = cell[0] if isinstance(cell, list) else cell
    return cell.parent.title, cell.coordinate


def inputs(path):
    """Each named input that shows a number, or the first of a column of them."""
    book, found = stored(path), {}
    for sheet in book:
        for name, defined in (*book.defined_names.items(), *sheet.defined_names.items()):
            if re.fullmatch(r"[^(]+!\$[A-J]\$[^(]+", defined.attr_text.partition(":INDEX")[0]):
                cell = named(sheet, name)
                cell = cell[0] if isinstance(cell, list) else cell
                if is_input(cell) and type(cell.value) in (int, float) and cell.value:
                    found[cell.parent.title, cell.coordinate] = cell
    return found


def choose_inches(desk, book):
    for place in {
        place_of(book, "unit_choice", sheet)
        for sheet in book
        if "unit_choice" in (*sheet.defined_names, *book.defined_names)
    }:
        desk.type(*place, "in, ksi")


def type_on_each_sheet(desk, cells, rng):
    for title in dict.fromkeys(title for title, _ in cells):
        place = rng.choice([place for place in cells if place[0] == title])
        desk.type(*place, typed := f"{cells[place].value * rng.uniform(0.8, 0.95):.4g}")
        assert desk.value(*place) == close(float(typed))


@pytest.mark.parametrize("template", TEMPLATES, ids=lambda path: path.stem)
def test_a_run_of_edits_leaves_no_stale_cell(each_desk, tmp_path, template):
    desk = each_desk
    rng, book = random.Random(template.name), stored(template)
    cells, path = inputs(template), opened(desk, template, tmp_path)

    def paste():
        place = rng.choice(list(cells))
        column = [cells[place].offset(down).value for down in range(3)]
        rows = [[x * 0.9] for x in column] if all(type(x) in (int, float) for x in column) else None
        desk.paste(*place, rows or [[column[0] * 0.9]])
        assert desk.value(*place) == close(column[0] * 0.9)

    def save_reopen_and_type():
        desk.save(tmp_path / "saved.xlsx")
        assert calls_in(tmp_path / "saved.xlsx") == calls_in(template)
        desk.open(tmp_path / "saved.xlsx")
        type_on_each_sheet(desk, cells, rng)

    steps = {
        "type": lambda: type_on_each_sheet(desk, cells, rng),
        "paste": paste,
        "undo": desk.undo,
        "save, reopen and type": save_reopen_and_type,
        "choose inches": lambda: choose_inches(desk, book),
    }
    if template.stem == "pipeline":  # it has the formulas of damage-tolerance.xlsx
        steps = {name: steps[name] for name in ("type", "choose inches")}
    for name, step in steps.items():
        step()
        assert stale_cells(desk, path) == [], name


@pytest.mark.parametrize("name", SAVED)
def test_the_first_edit_of_a_released_template_leaves_no_stale_cell(each_desk, tmp_path, name):
    desk, template = each_desk, released(name, tmp_path)
    path, book = opened(desk, template, tmp_path), stored(template)
    if name == "damage-tolerance":
        choose_inches(desk, book)
    else:
        type_on_each_sheet(desk, inputs(template), random.Random(1))
    assert stale_cells(desk, path) == []


def test_without_the_event_cells_are_stale_and_with_it_the_saved_book_is_put_right(
    desk, profile, tmp_path
):
    events.unbind(profile)
    with desk_with(profile) as uncured:
        path = opened(uncured, released("damage-tolerance", tmp_path), tmp_path)
        choose_inches(uncured, stored(path))
        assert stale_cells(uncured, path) != []
        uncured.save(tmp_path / "stale.xlsx")
    desk.open(tmp_path / "stale.xlsx")
    assert stale_cells(desk, path) == []


def with_wrong_stored_value(path, cells, names=()):
    book = openpyxl.load_workbook(write_book(path, {"A1": "=6*7", **cells}))
    for name, text in names:
        book.defined_names.add(openpyxl.workbook.defined_name.DefinedName(name, attr_text=text))
    book.save(path)
    contents = parts(calc(path)[1])
    contents[SHEET] = contents[SHEET].replace(b"<v>42</v>", b"<v>41</v>")
    return write_parts(path, contents)


@pytest.mark.parametrize(
    ("cells", "names", "shown"),
    [
        ({"B1": "FCG_K(1, 2, 3) is only text"}, (), 41),
        ({"B1": "=fcg_k(1,2,3)"}, (), 42),
        ({"B1": ArrayFormula("B1:C8", '=FCG_MATERIAL("2024-T3")')}, (), 42),
        ({"B1": "=intensity"}, [("intensity", "FCG_K(1,2,3)")], 42),
    ],
)
def test_only_a_book_that_calls_us_is_recalculated(each_desk, tmp_path, cells, names, shown):
    desk = each_desk
    is_modified = desk.open(with_wrong_stored_value(tmp_path / "own.xlsx", cells, names))
    assert (desk.value("Sheet", "A1"), is_modified) == (shown, False)


def test_the_users_own_macro_keeps_its_event(profile):
    settings = profile / "user/registrymodifications.xcu"
    mine = events.MACRO.replace("xlfcg.XlfcgOpened", "Module1.Main").replace("&", "&amp;")
    settings.write_text(settings.read_text().replace(events.MACRO.replace("&", "&amp;"), mine))
    assert not events.is_bound(profile)
    with pytest.raises(HostError, match="a macro of yours"):
        install.install(profile)
    install.uninstall(profile)
    assert (settings.read_text().count(mine), "Xlfcg" in settings.read_text()) == (2, False)


@pytest.mark.parametrize("is_todays", [False, True], ids=["the system's Calc", "today's Calc"])
def test_by_keys_in_a_real_window(request, is_todays, tmp_path):
    profile = request.getfixturevalue("todays_profile" if is_todays else "profile")
    book = stored(template := FOLDER / "damage-tolerance.xlsx")
    crack, units = place_of(book, "a_i"), place_of(book, "unit_choice")
    with screen() as display, desk_with(profile, display, is_todays) as desk:

        def keys(*arguments):
            subprocess.run(
                ["xdotool", *arguments], env=os.environ | {"DISPLAY": display}, check=True
            )

        def enter(place, text):
            desk.click(*place)
            keys("type", "--delay", "30", text)
            keys("key", "--delay", "200", "Return")

        def then(place, expected):
            deadline = time.monotonic() + 60
            while desk.value(*place) != expected and time.monotonic() < deadline:
                time.sleep(0.1)
            assert (desk.value(*place), stale_cells(desk, path)) == (expected, [])

        path = opened(desk, template, tmp_path)
        keys("search", "--sync", "--onlyvisible", "--name", template.stem, "windowfocus", "--sync")
        enter(crack, "2")
        then(crack, 2)
        enter(units, "in, ksi")
        then(units, "in, ksi")
        keys("key", "ctrl+z")
        then(units, "mm, MPa")
