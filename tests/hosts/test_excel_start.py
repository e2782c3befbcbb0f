"""Starting Python from Excel, and each way in which that fails that can be staged."""

import subprocess
import sys
from importlib import metadata
from types import SimpleNamespace
from unittest import mock

import pytest

from tests import reference
from tests.hosts.excel_model import ERRORS_IN_COM, PYTHON, run
from tests.support import PLATE, PLATE_LIFE, close
from xlfcg.cli import main
from xlfcg.hosts import doctor, known
from xlfcg.hosts.excel import checks, install, trial, vba
from xlfcg.hosts.files import HostError

LIFE, VALUE = f'FCG_LIFE("{PLATE}", "2024-T3", 2#, 150#, 45#)', ERRORS_IN_COM + 2015
WHY = 'FCG_WHY("FCG_F", 1#, 0.1)'


def test_the_loader_finds_the_dll_and_starts_our_own_command(excel, windows):
    assert run(excel, LIFE) == run(excel, LIFE) == close(PLATE_LIFE)
    assert windows.commands == [(f'"{PYTHON}" -I -B -m xlfcg.hosts.excel.server $(CLSID) 0', 1)]
    assert windows.tries[-1].endswith(f"xlfcg env\\xlwings64-{metadata.version('xlwings')}.dll")


@pytest.mark.parametrize(
    ("fault", "cause"),
    [("start", "Could not activate"), ("dll", "Could not load"), ("import", "unavailable")],
)
def test_100_cells_make_two_tries_at_most_until_the_user_asks_again(excel, windows, fault, cause):
    folder = windows.dll_folder
    windows.failure = "Could not activate Python COM server" * (fault == "start")
    windows.dll_folder = "" if fault == "dll" else folder
    windows.server.failures_to_come = 1000 * (fault == "import")
    assert {run(excel, LIFE) for _ in range(100)} == {VALUE}
    said = run(excel, WHY)
    assert 1 <= len(windows.tries) / 2 <= 2  # each try looks in two folders
    assert (cause in said, "xlfcg doctor" in said, "XlfcgRetry" in said) == (True, True, True)
    assert run(excel, 'FCG_WHY(Range("A1"))') == said
    windows.failure, windows.dll_folder, windows.server.failures_to_come = "", folder, 0
    assert run(excel, LIFE) == VALUE
    excel.run("XlfcgForgetFailure")
    assert run(excel, LIFE) == close(PLATE_LIFE)


def test_a_python_that_defender_blocks_is_named_in_the_cell(excel, windows):
    windows.failure = "Could not create Python process.\nError message: Zugriff verweigert"
    assert run(excel, LIFE) == VALUE
    said = run(excel, WHY)
    assert "Defender's rule" in said and f"exclude this program from that rule: {PYTHON}" in said


def test_a_server_that_dies_later_is_started_again_but_not_for_ever(excel, windows):
    assert run(excel, LIFE) == close(PLATE_LIFE)
    for failures, expected in ((1, close(PLATE_LIFE)), (2, VALUE), (0, close(PLATE_LIFE))):
        windows.server.failures_to_come = failures
        assert run(excel, LIFE) == expected
    windows.server.failures_to_come, before = 1000, len(windows.commands)
    assert {run(excel, LIFE) for _ in range(20)} == {VALUE}
    assert len(windows.commands) - before == 5


def test_no_file_beside_a_workbook_is_imported(tmp_path):
    for name in ("random", "threading", "xlwings", "numpy"):
        (tmp_path / f"{name}.py").write_text("open('was imported', 'w')")
    done = subprocess.run(
        [sys.executable, *vba.SERVER_ARGUMENTS, "no class"], cwd=tmp_path, capture_output=True
    )
    assert (b"in serve" in done.stderr, (tmp_path / "was imported").exists()) == (True, False)


@pytest.mark.parametrize(("call", "status"), [("pass", 3), (f"import {vba.UDF_MODULE}", 0)])
def test_a_server_that_excel_never_reaches_ends_itself(call, status):
    code = (
        "import time, xlwings; from xlfcg.hosts.excel import server\n"
        f"{call}\nxlwings.serve = lambda _: time.sleep({30 if status else 0.3})\n"
        "server.serve('', 0.05)"
    )
    assert subprocess.run([sys.executable, "-c", code]).returncode == status


@pytest.fixture
def as_on_windows(tmp_path, monkeypatch):
    """A Python with xlwings' DLL beside it, and an XLSTART that holds a file of the user's."""
    python = tmp_path / "env/Scripts/python.exe"
    python.parent.mkdir(parents=True)
    (tmp_path / f"env/xlwings64-{metadata.version('xlwings')}.dll").touch()
    for module in (install, doctor):
        monkeypatch.setattr(
            module, "sys", SimpleNamespace(platform="win32", executable=str(python))
        )
    monkeypatch.setattr(checks, "require_imports", lambda python: None)
    monkeypatch.setattr(checks, "require_a_life_through_the_dll", lambda python: None)
    monkeypatch.setattr(checks, "has_excel", lambda: True)
    monkeypatch.setattr(checks, "registered_excels", lambda: ["C:\\Office16\\EXCEL.EXE"])
    monkeypatch.setattr(doctor, "find_soffice", lambda: None)
    monkeypatch.setenv("APPDATA", str(tmp_path / "AppData"))
    folder = tmp_path / "AppData/Microsoft/Excel/XLSTART"
    folder.mkdir(parents=True)
    (folder / "PERSONAL.XLSB").write_text("mine")
    return folder


def test_install_twice_then_uninstall_touches_only_our_file(as_on_windows):
    assert main(["install", "excel"]) == main(["install", "excel"]) == 0
    assert {path.name for path in as_on_windows.iterdir()} == {"PERSONAL.XLSB", "xlfcg.xlam"}
    assert main(["uninstall", "excel"]) == main(["uninstall", "excel"]) == 0
    assert [path.name for path in as_on_windows.iterdir()] == ["PERSONAL.XLSB"]


@pytest.mark.parametrize(
    "fault", ["DLL", "Excel is from the Microsoft Store", "Python is from", "x64"]
)
def test_install_refuses_what_cannot_work(as_on_windows, tmp_path, monkeypatch, capsys, fault):
    if fault == "DLL":
        next(tmp_path.glob("env/*.dll")).rename(tmp_path / "env/xlwings64-0.1.dll")
    elif fault == "x64":
        monkeypatch.setattr(checks.sysconfig, "get_platform", lambda: "win-arm64")
    elif "Excel" in fault:
        store = "C:\\Program Files\\WindowsApps\\Microsoft.Office.Desktop.Excel\\EXCEL.EXE"
        monkeypatch.setattr(checks, "registered_excels", lambda: [store])
    else:
        private = (tmp_path / "AppData").rename(tmp_path / "LocalCache")
        (tmp_path / "AppData").symlink_to(private)
    assert (main(["install", "excel"]), fault in capsys.readouterr().err) == (2, True)
    assert [path.name for path in as_on_windows.iterdir()] == ["PERSONAL.XLSB"]


@pytest.mark.skipif(sys.platform == "win32", reason="its Pythons are shell scripts")
def test_the_imports_are_tried_in_the_add_ins_own_python(tmp_path):
    checks.require_imports(sys.executable)
    for script, words in (
        ("echo No module x >&2; exit 1", "No module x"),
        ("exec sleep 9", "in 1 s"),
    ):
        (tmp_path / "python").write_text(f"#!/bin/sh\n{script}\n")
        (tmp_path / "python").chmod(0o755)
        with pytest.raises(HostError, match=words):
            checks.require_imports(str(tmp_path / "python"), 1)


def test_a_path_outside_the_code_page_takes_its_short_form_or_is_refused(monkeypatch):
    monkeypatch.setattr(checks, "_code_page", lambda: "cp1252")
    assert checks.path_for_excel(PYTHON) == PYTHON
    with pytest.raises(HostError, match="plain name"):
        checks.path_for_excel("C:\\Łódź\\python.exe")
    monkeypatch.setattr(checks, "_short_path", lambda path: "C:\\D~1\\python.exe")
    assert checks.path_for_excel("C:\\Łódź\\python.exe") == "C:\\D~1\\python.exe"


def test_the_servers_time_limit_starts_before_the_slow_imports():
    code = "import sys, xlfcg.hosts.excel.server; sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


def test_the_known_lives():
    k, law = reference.unit_k("center-crack", 50), reference.walker(1.42e-11, 3.59, 0.68, 0.3)
    a_c = reference.critical(k, 34, 150, 2, 45)
    lives = [reference.life(k, law, 105, a_i, a_c) for a_i in (2, known.CHANGED_CRACK)]
    assert lives == close([known.LIFE, known.CHANGED_LIFE])


@pytest.mark.parametrize(
    ("found", "words"),
    [
        ({}, "excel        ok"),
        ({"template": known.LIFE}, "life.xlsx gives 45446"),
        ({"template": "#NAME?"}, "life.xlsx gives #NAME?"),
        ({"typed": "#NAME?"}, "allow macros"),
        ({"typed": "#VALUE!", "why": vba.BLOCKED}, "Ask your administrator"),
        ({"startup": "elsewhere"}, "Excel loads elsewhere"),
    ],
)
def test_the_doctor_judges_the_trial(as_on_windows, monkeypatch, capsys, found, words):
    sound = {"startup": as_on_windows, "typed": known.LIFE, "template": known.CHANGED_LIFE}
    monkeypatch.setattr(trial, "findings", lambda path: sound | found)
    assert (main(["install", "excel"]), main(["doctor"])) == (0, int(bool(found)))
    assert words in capsys.readouterr().out


def test_the_trial_edits_a_copy_of_a_template_under_the_users_own_security(tmp_path, capsys):
    app = mock.MagicMock()
    trial.drive(app, tmp_path / "xlfcg.xlam", tmp_path)
    app.books.open.assert_called_once_with(str(tmp_path / "life.xlsx"))
    assert (app.api.AutomationSecurity, '"template"' in capsys.readouterr().out) == (2, True)


def test_an_excel_that_hangs_is_given_up_on_and_ended(tmp_path, monkeypatch):
    with subprocess.Popen([sys.executable, "-c", "import time; time.sleep(60)"]) as stuck:
        code = f"import time; print('{{\"excel\": {stuck.pid}}}', flush=True); time.sleep(60)"
        monkeypatch.setattr(trial, "_command", lambda path: [sys.executable, "-c", code])
        with pytest.raises(HostError, match="no answer in 2 s"):
            trial.findings(tmp_path, 2)
        assert stuck.wait(30) != 0
