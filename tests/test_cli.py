import io
import os
import shutil
import subprocess
import sys

import pytest

from tests.support import PLATE, ROOT, write_book
from xlfcg import console
from xlfcg.cli import main


@pytest.mark.parametrize(
    ("formula", "status", "words"),
    [
        (f'=FCG_LIFE("{PLATE}","2024-T3",2,"60 kN","18 kN")', 0, "45,446 cycles"),
        ('FCG_ACRIT(1.12,31.8,20,"US")', 0, "0.641517237931 in"),
        ('=FCG_LOAD("edge-bending; b=6; t=1",10)', 0, "60 N·mm"),
        ('=2*FCG_LOAD("edge-bending; b=6; t=1",10)', 0, "120\n"),
        ('=FCG_MATERIAL("2024-T3")', 0, "K_Ic       34"),
        ("=FCG_K(1,{1;-1},100)", 1, "a is -1 mm"),
        ('=FCG_F("center-crack",1.2)', 1, "#NUM! FCG_F: alpha is 1.2"),
    ],
)
def test_eval_prints_the_value_with_its_unit_or_the_reason(capsys, formula, status, words):
    assert main(["eval", formula]) == status
    assert words in capsys.readouterr().out


@pytest.mark.parametrize("encoding", ["cp1252", "cp437", "ascii"])
def test_output_survives_a_console_with_no_greek(encoding):
    formula = f'=FCG_CURVE("{PLATE}","2024-T3",2,150,45,,2)'
    environment = os.environ | {"PYTHONIOENCODING": encoding}
    printed = subprocess.check_output(
        [sys.executable, "-m", "xlfcg", "eval", formula], env=environment
    )
    assert "ΔK, MPa√m" in printed.decode()


def test_templates_never_overwrites(tmp_path, capsys):
    (tmp_path / "life.xlsx").write_text("mine")
    assert main(["templates", str(tmp_path)]) == 0
    assert (tmp_path / "life.xlsx").read_text() == "mine"
    assert (tmp_path / "design.xlsx").read_bytes() == (ROOT / "workbooks/design.xlsx").read_bytes()
    assert "Kept" in capsys.readouterr().out


@pytest.mark.parametrize("is_terminal", [True, False])
def test_progress_shows_on_a_terminal_only(tmp_path, monkeypatch, is_terminal):
    errors = io.StringIO()
    monkeypatch.setattr(errors, "isatty", lambda: is_terminal)
    monkeypatch.setattr(sys, "stderr", errors)
    monkeypatch.setattr(console, "_PROGRESS_EVERY", 0)
    main(["calc", str(write_book(tmp_path / "book.xlsx", {"A1": [["=FCG_K(1,2,3)"]] * 3}))])
    assert ("2 of 3 calls" in errors.getvalue()) == is_terminal


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_an_installed_copy_runs_the_main_job_outside_the_checkout(tmp_path, source):
    pytest.importorskip("hatchling", reason="the build backend is not installed")
    pip = [sys.executable, "-m", "pip", "--quiet"]
    offline = ["--no-deps", "--no-build-isolation", "--no-index"]
    if source == "git":
        if not (shutil.which("git") and (ROOT / ".git").exists()):
            pytest.skip("this is no git checkout")
        origin = f"git+{ROOT.as_uri()}"
    else:
        subprocess.run([*pip, "wheel", *offline, "--wheel-dir", tmp_path, ROOT], check=True)
        (origin,) = tmp_path.glob("*.whl")
    site = tmp_path / "site"
    subprocess.run([*pip, "install", *offline, "--target", site, origin], check=True)

    def run(*arguments):
        environment = os.environ | {"PYTHONPATH": str(site), "PYTHONIOENCODING": "utf-8"}
        return subprocess.check_output(
            [sys.executable, *arguments], cwd=tmp_path, env=environment, encoding="utf-8"
        )

    assert run("-c", "import xlfcg; print(xlfcg.__file__)").startswith(str(site))
    run("-m", "xlfcg", "templates")
    assert "45,446 cycles" in run("-m", "xlfcg", "calc", "life.xlsx")
    assert "xlfcg.xlam" in run("-m", "xlfcg", "install", "excel", "--to", ".")
