import sys

import pytest

from tests.support import close
from xlfcg.hosts import known
from xlfcg.hosts.excel import checks, install, trial


def test_a_typed_formula_and_an_edited_template_give_the_known_lives_in_excel(tmp_path):
    winreg = pytest.importorskip("winreg", reason="Excel's UDFs run on Windows only")
    try:
        winreg.OpenKey(winreg.HKEY_CLASSES_ROOT, "Excel.Application").Close()
    except OSError:
        pytest.skip("Excel is not installed")
    install.build(tmp_path / "xlfcg.xlam", checks.path_for_excel(sys.executable))
    found = trial.findings(tmp_path / "xlfcg.xlam")
    assert (found["typed"], found["template"]) == close((known.LIFE, known.CHANGED_LIFE))
