"""A Calc that a test works as a person would, and the check that no cell on its screen is stale."""

import json
import math
import os
import secrets
import shutil
import signal
import subprocess
import threading
from contextlib import contextmanager
from functools import partial
from pathlib import Path

from tests.support import ROOT, require, with_numbers_rounded
from xlfcg.cells.typed.values import CellError
from xlfcg.hosts.headless.commands import in_silence
from xlfcg.hosts.headless.engine.arrays import area_of
from xlfcg.hosts.headless.engine.calculation import calculate
from xlfcg.hosts.headless.file.addresses import Area
from xlfcg.hosts.headless.file.book import read_book
from xlfcg.hosts.headless.file.package import Package
from xlfcg.hosts.libreoffice.program import find_soffice

INSIDE = ROOT / ".calc/inside"
UNO_PYTHON = "/usr/bin/python3"
PATIENCE = 300  # seconds for one command, after which Calc is ended


class Desk:
    """Its methods are those of driver.Calc."""

    def __init__(self, driver, end):
        self._driver, self._end = driver, end

    def __getattr__(self, name):
        return partial(self._ask, name)

    def _ask(self, *command):
        watch = threading.Timer(PATIENCE, self._end)
        watch.start()
        try:
            print(json.dumps(command, default=str), file=self._driver.stdin, flush=True)
            return json.loads(self._driver.stdout.readline())
        finally:
            watch.cancel()


def with_settings(profile, settings):
    """Sets LibreOffice's options, each as a path with a name and a value."""
    file = profile / "user/registrymodifications.xcu"
    items = "".join(
        f'<item oor:path="{path}"><prop oor:name="{name}"><value>{value}</value></prop></item>'
        for path, (name, value) in settings.items()
    )
    file.write_text(file.read_text().replace("</oor:items>", f"{items}</oor:items>"))
    return profile


def todays_calc():
    """The start of a command that runs beside the newer Calc of .ci/calc, as an ordinary user."""
    require(INSIDE.exists(), "The newer Calc of .ci/calc")
    return [INSIDE]


def xlfcg_beside_todays_calc(profile, *arguments):
    command = ["env", f"XLFCG_LIBREOFFICE_PROFILE={profile}", "/venv/bin/python", "-m", "xlfcg"]
    return subprocess.run([*todays_calc(), *command, *arguments], capture_output=True, text=True)


def saved_by_todays_calc(profile, books, folder, form="xlsx"):
    command = ["soffice", f"-env:UserInstallation={profile.as_uri()}", "--headless"]
    command += ["--convert-to", form, "--outdir", folder, *books]
    subprocess.run([*todays_calc(), *command], check=True, timeout=600, capture_output=True)
    return [folder / f"{book.stem}.{form}" for book in books]


@contextmanager
def desk_with(profile, display=None, is_todays=False):
    has_uno = is_todays or (
        find_soffice()
        and Path(UNO_PYTHON).exists()
        and not subprocess.run([UNO_PYTHON, "-c", "import uno"]).returncode
    )
    require(has_uno, "LibreOffice, or python3-uno,")
    start, program = (todays_calc(), "soffice") if is_todays else ([], find_soffice())
    pipe = f"xlfcg{secrets.token_hex(4)}"
    environment = os.environ | {"PATH": f"/usr/bin:{os.environ['PATH']}"}
    if display:
        environment |= {"DISPLAY": display, "SAL_USE_VCLPLUGIN": "gen"}
    command = [*start, program, f"-env:UserInstallation={profile.as_uri()}", "--norestore"]
    command += ["--nologo", "--nodefault", f"--accept=pipe,name={pipe};urp"]
    command += [] if display else ["--headless"]
    driver = [*start, UNO_PYTHON, Path(__file__).with_name("driver.py"), pipe]
    with (
        subprocess.Popen(command, env=environment, start_new_session=True) as office,
        subprocess.Popen(driver, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as hand,
    ):
        end = partial(os.killpg, office.pid, signal.SIGKILL)
        try:
            yield Desk(hand, end)
        finally:
            end()


@contextmanager
def screen():
    """An X display of its own."""
    require(shutil.which("Xvfb") and shutil.which("xdotool"), "Xvfb, or xdotool,")
    command = ["Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1400x1000x24"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            yield f":{server.stdout.readline().strip()}"
        finally:
            server.terminate()


def stale_cells(desk, path):
    """Where Calc's cells differ from `xlfcg calc` of the book's formulas, with Calc's inputs."""
    book, shown = read_book(Package(path), in_silence), {}
    for sheet, (typed, results) in zip(book.sheets, desk.cells().values(), strict=True):
        sheet.constants = {(row, column): value for row, column, value in typed}
        sheet.formulas = [x for x in sheet.formulas if x.area[:2] not in sheet.constants]
        shown |= {(sheet, row, column): value for row, column, value in results}
    return [
        (result.formula.sheet.name, str(Area.of_cell(*at)), found, right)
        for result in calculate(book, in_silence)
        for at, right in zip(
            area_of(result.formula, result.cells).cells(),
            (cell for row in result.cells for cell in row),
            strict=True,
        )
        if not _same(found := shown[(result.formula.sheet, *at)], right)
    ]


def _same(shown, right):
    if isinstance(right, CellError):
        return shown is None
    if isinstance(shown, float) and isinstance(right, int | float):
        # Constants reach us as text, with 15 digits from Calc, which moves the steps of risk.
        # A drawing's points near an axis are rounding. No rate in the templates is that small.
        return math.isclose(shown, right, rel_tol=1e-5) or max(abs(shown), abs(right)) < 1e-13
    if isinstance(shown, str) and isinstance(right, str) and shown != right:
        return with_numbers_rounded(shown) == with_numbers_rounded(right)
    return shown == right
