"""Checks the installation, and runs a known formula in each host that it finds."""

import math
import sys
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Literal, NamedTuple

from .. import __version__
from ..functions import REGISTRY
from .excel import checks, trial
from .excel import install as excel
from .excel.vba import BLOCKED, literal
from .files import HostError
from .known import CHANGED_LIFE, FORMULA, LIFE
from .libreoffice import checks as calc_checks
from .libreoffice import extension, macros
from .libreoffice.basic import HOW_TO_START
from .libreoffice.install import profile_folder
from .libreoffice.program import find_soffice


class Finding(NamedTuple):
    host: str
    state: Literal["ok", "absent", "FAILED"]
    detail: str

    def __str__(self) -> str:
        return f"{self.host:<12} {self.state:<7} {self.detail}"


class _Absent(Exception):
    pass


class _Blocked(Exception):
    """A failure that only an administrator can cure, so the usual advice does not apply."""


def examine() -> Iterator[Finding]:
    """Calculate one known life in each host, and report whether it is right, absent or failed."""
    yield Finding("xlfcg", "ok", f"{__version__}, in {sys.executable}")
    hosts: tuple[tuple[str, Callable[[], object], str], ...] = (
        ("headless", _headless, "Install xlfcg again."),
        ("excel", _excel, "Close Excel and run `xlfcg install excel`; allow macros in XLSTART."),
        (
            "libreoffice",
            _libreoffice,
            "Run `xlfcg install libreoffice`. Calc also needs its Python scripting: on Debian "
            "and Ubuntu, the package libreoffice-script-provider-python.",
        ),
    )
    for host, run, cure in hosts:
        try:
            value = run()
        except _Absent as reason:
            yield Finding(host, "absent", str(reason))
        except _Blocked as reason:
            yield Finding(host, "FAILED", str(reason))
        except Exception as error:  # whatever went wrong, the doctor reports it and goes on
            yield Finding(host, "FAILED", f"{error} {cure}")
        else:
            if _is_near(value, LIFE):
                advice = f". {HOW_TO_START}" if host == "libreoffice" else ""
                yield Finding(host, "ok", f"FCG_LIFE gives {LIFE:,.0f} cycles{advice}")
            else:
                yield Finding(host, "FAILED", f"FCG_LIFE gives {value}, not 45,446. {cure}")


def _headless() -> object:
    from .headless.commands import evaluate

    return evaluate(FORMULA).cells[0][0]


def _excel() -> object:
    """Check that the add-in matches this installation, and return the life that Excel calculates."""
    try:
        path = excel.installed_path()
    except HostError:
        raise _Absent("The add-in runs on Windows only.") from None
    if not path.exists():
        raise _Absent("The add-in is not installed. `xlfcg install excel` installs it.")
    import xlwings
    from pyopenvba import ExcelFile

    with ExcelFile(path) as book:
        if literal(checks.path_for_excel(sys.executable)) not in book.get_module("XlfcgSettings"):
            raise HostError("The add-in is set to another Python.")
        if "XlfcgWindows" not in book.module_names():
            raise HostError("The add-in was built for another version of xlfcg.")
        if f'-{xlwings.__version__}.dll"' not in book.get_module("XlfcgWindows"):
            raise HostError("The add-in was built for another version of xlwings.")
        if book.get_module("XlfcgFunctions").count("Public Function") != len(REGISTRY):
            raise HostError("The add-in was built for another version of xlfcg.")
    checks.require_ready(sys.executable)
    if not checks.has_excel():
        raise _Absent(f"Excel is not installed. Through xlwings' DLL, FCG_LIFE gives {LIFE:,.0f}.")
    found = trial.findings(path)
    if str(found.get("why")).startswith(BLOCKED):
        raise _Blocked(f"{BLOCKED}{sys.executable}")
    if Path(found["startup"]).resolve() != path.parent.resolve():
        raise HostError(f"Excel loads {found['startup']}, so copy the add-in there.")
    if _is_near(found["typed"], LIFE) and not _is_near(found["template"], CHANGED_LIFE):
        raise HostError(
            f"A typed formula works, but life.xlsx gives {found['template']} after an edit, not "
            f"{CHANGED_LIFE:,.0f}."
        )
    return found["typed"]


def _is_near(value: object, expected: float) -> bool:
    return isinstance(value, float) and math.isclose(value, expected, rel_tol=1e-9)


def _libreoffice() -> object:
    if not find_soffice():
        raise _Absent("LibreOffice is not installed.")
    profile = profile_folder()
    if not (macros.is_in(profile) or extension.is_in(profile)):
        raise _Absent("The functions are not installed. `xlfcg install libreoffice` adds them.")
    calc_checks.require_right_kind(profile)
    return calc_checks.known_life(profile)
