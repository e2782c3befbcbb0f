"""What a Windows user types, in Windows' Python, under a user name outside the code page."""

import json
import re
import shutil

import pytest

from tests.support import ROOT, close, require, stored
from tests.windows import wine

XLFCG, PYTHON = f"{wine.SCRIPTS}xlfcg.exe", f"{wine.SCRIPTS}python.exe"
pytestmark = pytest.mark.xdist_group("wine")  # they share one Windows


@pytest.fixture(scope="module", autouse=True)
def windows():
    require(shutil.which("wine") and (wine.DRIVE_C / "xlfcg").exists(), "what .ci/windows makes")
    with wine.running():
        yield


def in_cmd(line):
    (wine.DRIVE_C / "typed.bat").write_text(f"@set PATH={wine.SCRIPTS};%PATH%\n@{line}\n")
    return wine.run("cmd", "/c", "C:\\typed.bat")


def test_the_main_job_gives_the_values_that_it_gives_here():
    status, output = wine.run(XLFCG, "calc", "workbooks/damage-tolerance.xlsx", "--json")
    life = next(found for found in json.loads(output)["formulas"] if found["name"] == "life")
    saved = stored(ROOT / "workbooks/damage-tolerance.xlsx")[life["sheet"]][life["cell"]]
    assert (status, life["value"]) == (0, close(saved.value, 1e-7))


def test_install_and_the_doctor_send_a_life_through_the_dll_and_say_that_excel_is_absent():
    status, output = wine.run(XLFCG, "install", "excel")
    assert (status, "Excel is not installed here" in output) == (0, True), output
    assert list((wine.DRIVE_C / "users" / wine.USER).glob("**/XLSTART/xlfcg.xlam"))
    status, output = wine.run(XLFCG, "doctor")
    assert (status, "Through xlwings' DLL, FCG_LIFE gives 45,446" in output) == (0, True), output


def test_the_example_in_the_help_runs_in_cmd():
    example = re.search(r'such as\s+(".*\)")', wine.run(XLFCG, "eval", "--help")[1])[1]
    status, output = in_cmd(f"xlfcg eval {example}")
    assert (status, "MPa" in output) == (0, True), output


@pytest.mark.parametrize(
    "files", ["tests/windows/test_com.py", "tests/hosts/test_files.py tests/test_console.py"]
)
def test_these_pass_on_windows(files):
    options = ["-q", "-n0", "-p", "no:cacheprovider", "-p", "no:hypothesispytest"]
    status, output = wine.run(PYTHON, "-m", "pytest", *options, *files.split())
    assert (status, "skipped" in output) == (0, False), output[-6000:]
