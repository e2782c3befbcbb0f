"""What many tests need: workbooks written by openpyxl, the command line, the shared cases."""

import io
import json
import math
import os
import re
import subprocess
from contextlib import ExitStack
from functools import lru_cache
from pathlib import Path
from unittest import mock

import numpy as np
import openpyxl
import pytest
from openpyxl.reader import excel
from openpyxl.utils import coordinate_to_tuple
from openpyxl.worksheet.merge import MergedCellRange

from xlfcg.cli import main
from xlfcg.functions import REGISTRY
from xlfcg.hosts.libreoffice import install
from xlfcg.hosts.libreoffice.program import convert, find_soffice

ROOT = Path(__file__).parent.parent
SHARED = ROOT.parent / "shared"
CASE_FILES = (
    "airframe",
    "welds",
    "life",
    "methods",
    "typing",
    "beyond",
    "tables",
    "spectra",
    "details",
    "risk",
    "reading",
    "combined",
    "structures",
    "engine",
    "validity",
    "loads",
    "plates",
    "lab",
    "flaws",
    "plans",
    "defaults",
    "public",
)
PLATE = "center-crack; b=50; t=4"
PLATE_LIFE = 45446.44515172  # of a 2 mm crack in 2024-T3, from 45 to 150 MPa, by scipy's quad
# Adaptive results, such as a chance, a fit or a free shape, differ by 2e-6 between processors.
ACROSS_PROCESSORS = 2e-5
PARIS = "C=1e-11 m/cycle; m=3"


def close(expected, rel=1e-9):
    return pytest.approx(expected, rel=rel, abs=0)


def in_sheet(name, *arguments):
    return REGISTRY[name].in_sheet(arguments)


def require(is_there, what):
    """Skips with the reason; but where .ci/run has installed everything, a skip would hide a fault."""
    if not is_there:
        (pytest.fail if os.environ.get("XLFCG_EVERY_HOST") else pytest.skip)(f"{what} is missing")


def shared_file(name):
    if not (SHARED / name).exists():
        pytest.skip(f"../shared/{name} is not beside this checkout")
    return SHARED / name


def shared_cases(name):
    return json.loads(shared_file(f"cases/{name}.json").read_text(encoding="utf-8"))


def put(sheet, cells):
    """Single values by address, or blocks of rows by their top-left cell."""
    for address, block in cells.items():
        top, left = coordinate_to_tuple(address)
        for down, row in enumerate(block if isinstance(block, list) else [[block]]):
            for across, value in enumerate(row):
                sheet.cell(top + down, left + across).value = value


def write_book(path, cells):
    book = openpyxl.Workbook()
    put(book.active, cells)
    book.save(path)
    return path


def load(file, data_only=False, drawings=False):
    """By openpyxl, less what takes most of its time: the borders of merged cells, and drawings."""
    with ExitStack() as skipping:
        skipping.enter_context(mock.patch.object(MergedCellRange, "format", lambda self: None))
        if not drawings:
            skipping.enter_context(mock.patch.object(excel, "find_images", lambda *_: ([], [])))
        return openpyxl.load_workbook(file, data_only=data_only)


def stored(path):
    """The book with its values. Tests share it, so they only read it."""
    return _stored(Path(path).read_bytes())


@lru_cache(maxsize=24)
def _stored(contents):
    return load(io.BytesIO(contents), data_only=True)


def filled(sheet):
    """Its cells that hold something. `sheet.rows` would first make a cell for every empty place."""
    return [cell for _, cell in sorted(sheet._cells.items()) if cell.value not in ("", None)]


def calc(path):
    """Runs `xlfcg calc -o`, and gives its exit status and the file that it wrote."""
    out = path.with_name(f"out-{path.name}")
    return main(["calc", str(path), "-o", str(out)]), out


def folder_saved_by_calc(books, folder):
    """The folder, with each book as LibreOffice saved it. That is slow to start, so it takes them all."""
    require(find_soffice(), "LibreOffice")
    install.install(folder / "profile")
    convert(folder / "profile", list(books), folder)
    return folder


def with_numbers_rounded(text):
    """Programs write the same number in text with different digits and exponents."""
    return re.sub(r"\d+(?:\.\d+)?(?:[eE][-+]?\d+)?", lambda x: f"{float(x[0]):.9g}", text)


def differences(first, second, rel=ACROSS_PROCESSORS, floor=0):
    """The cells whose stored values differ between two books."""

    def cells(path):
        return {
            (sheet.title, cell.coordinate): cell.value
            for sheet in stored(path)
            for cell in filled(sheet)
        }

    def same(one, other):
        if isinstance(one, int | float) and isinstance(other, int | float):
            # A difference of two near values is itself rounding, and never tiny like a rate.
            return math.isclose(one, other, rel_tol=rel, abs_tol=floor) or (
                0 in (one, other) and abs(one - other) < 1e-13
            )
        if isinstance(one, str) and isinstance(other, str):
            return one == other or with_numbers_rounded(one) == with_numbers_rounded(other)
        return one == other

    ones, others = cells(first), cells(second)
    pairs = (
        (place, ones.get(place), others.get(place)) for place in sorted(ones.keys() | others.keys())
    )
    return [pair for pair in pairs if not same(*pair[1:])]


def profiled(keys, **columns):
    x = np.linspace(0, 10, 41)
    width = 1 + len(columns)
    rows = [
        [*pair.strip().split("="), *[None] * (width - 2)] for pair in f"geometry={keys}".split(";")
    ]
    return [
        *rows,
        ["x", *columns],
        *np.column_stack([x, *(f(x) for f in columns.values())]).tolist(),
    ]


K_ROWS = [[a, 112 * math.sqrt(math.pi * a / 1000)] for a in (0, 0.5, 2, 6, 12)]


RELEASES = {
    "0.1.0": "b40cc65",
    "0.2.0": "eae4a0f",
    "0.3.1": "ba35878",
    "0.4.1": "1fe914b",
    "0.5.0": "495c46d",
}


def released_workbooks(release, folder):
    """Writes a release's workbooks into the folder, from git's history, and gives their paths by name."""

    def git(*arguments):
        try:
            return subprocess.check_output(["git", *arguments], cwd=ROOT, stderr=subprocess.DEVNULL)
        except (OSError, subprocess.CalledProcessError):
            pytest.skip("The releases are read from git's history, which this copy lacks")

    paths = {}
    for name in git("ls-tree", "--name-only", RELEASES[release], "workbooks/").decode().split():
        if name.endswith(".xlsx"):
            paths[Path(name).name] = path = folder / Path(name).name
            path.write_bytes(git("show", f"{RELEASES[release]}:{name}"))
    return paths
