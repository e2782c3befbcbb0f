"""The installer of .ci/installer, under Wine, for a user whose name is outside the code page."""

import shutil

import pytest

from tests.support import ROOT, require
from tests.templates.cells import FOLDER
from tests.windows import wine
from xlfcg import __version__

SETUP = ROOT / f"dist/xlfcg-{__version__}-setup.exe"
HOME = wine.DRIVE_C / "users" / wine.USER
INSTALLED = HOME / "AppData/Local/Programs/xlfcg"
RUNTIME = INSTALLED / "xlfcg-runtime"
MENU = HOME / "AppData/Roaming/Microsoft/Windows/Start Menu/Programs/xlfcg"
ADD_IN = HOME / "AppData/Roaming/Microsoft/Excel/XLSTART/xlfcg.xlam"
KEY = "HKCU\\Software\\Microsoft\\Windows\\CurrentVersion\\Uninstall\\xlfcg"
pytestmark = pytest.mark.xdist_group("wine")


@pytest.fixture(autouse=True)
def windows():
    is_ready = shutil.which("wine") and wine.DRIVE_C.exists() and SETUP.exists()
    require(is_ready, "what .ci/windows and .ci/installer make")
    shutil.rmtree(INSTALLED, ignore_errors=True)
    ADD_IN.unlink(missing_ok=True)
    with wine.running():
        yield


def as_in_windows(path):
    return "C:\\" + "\\".join(path.relative_to(wine.DRIVE_C).parts)


def assert_a_life_comes_through_the_dll():
    status, output = wine.run(as_in_windows(RUNTIME / "python.exe"), "-I", "-m", "xlfcg", "doctor")
    assert (status, "Through xlwings' DLL, FCG_LIFE gives 45,446" in output) == (0, True), output


def test_it_installs_upgrades_and_uninstalls_and_keeps_the_users_book():
    assert wine.run(SETUP, "/S")[0] == 0
    assert_a_life_comes_through_the_dll()
    assert __version__ in wine.run("reg", "query", KEY, "/v", "DisplayVersion")[1]
    assert {path.stem for path in MENU.iterdir()} >= {path.stem for path in FOLDER.glob("*.xlsx")}
    licensed = {path.name.partition("-")[0].lower() for path in (RUNTIME / "licences").iterdir()}
    assert licensed >= {"python", "ucrt", "numpy", "scipy", "xlwings", "pywin32", "xlfcg"}
    assert not (RUNTIME / "Lib/site-packages/xlwings/pro").exists()
    with_macros = (".xlam", ".xlsm", ".xla", ".xls", ".bas", ".cls", ".vbs")
    carried = [path for path in RUNTIME.rglob("*") if path.suffix in with_macros]
    assert [path for path in carried if path.parent.parts[-2:] != ("hosts", "excel")] == []

    own_book = shutil.copyfile(INSTALLED / "templates/life.xlsx", INSTALLED / "templates/mine.xlsx")
    outdated = RUNTIME / "Lib/site-packages/xlfcg/of_an_earlier_release.py"
    outdated.touch()
    ADD_IN.write_text("of an earlier release")
    assert wine.run(SETUP, "/S")[0] == 0
    assert not outdated.exists()
    assert_a_life_comes_through_the_dll()

    # With _?= the uninstaller does not hand over to a copy of itself, so it can be waited for.
    copy = shutil.copy(INSTALLED / "uninstall.exe", wine.DRIVE_C)
    assert wine.run(copy, "/S", f"_?={as_in_windows(INSTALLED)}")[0] == 0
    assert [path for path in INSTALLED.rglob("*") if path.is_file()] == [own_book]
    assert (ADD_IN.exists(), MENU.exists(), wine.run("reg", "query", KEY)[0]) == (False, False, 1)
