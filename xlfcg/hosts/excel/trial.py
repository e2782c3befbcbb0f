"""Runs the add-in in an Excel of its own: python -m xlfcg.hosts.excel.trial ADD_IN.

It runs in its own process, so that it can be given up on. It prints Excel's process id, and then
what it found, each as a line of JSON.
"""

import json
import os
import shutil
import signal
import subprocess
import sys
import tempfile
from contextlib import suppress
from pathlib import Path
from typing import Any

from ..files import HostError
from ..known import CHANGED_CRACK, FORMULA
from ..shipped import shipped_folder

SECONDS = 60
_USERS_OWN_SECURITY = 2  # a program's Excel would otherwise allow every macro


def findings(add_in: Path, seconds: float = SECONDS) -> dict[str, Any]:
    """Run the trial, and return what it found.

    The keys `typed` and `template` hold two lives, `why` holds what FCG_WHY says of Python, and
    `startup` holds the folder from which Excel loads add-ins.
    """
    with tempfile.TemporaryFile() as log:
        with subprocess.Popen(_command(add_in), stdout=log, stderr=subprocess.DEVNULL) as process:
            with suppress(subprocess.TimeoutExpired):
                process.wait(seconds)
            is_late = process.poll() is None
            process.kill()
        log.seek(0)
        found = {key: value for line in log for key, value in json.loads(line).items()}
    if is_late:
        with suppress(KeyError, OSError):
            os.kill(found["excel"], signal.SIGTERM)
        raise HostError(f"Excel gave no answer in {seconds:g} s. It may be asking about macros.")
    if "template" not in found:
        raise HostError(
            f"Excel could not be driven: {found.get('error', 'its trial ended early')}."
        )
    return found


def _command(add_in: Path) -> list[str]:
    return [sys.executable, "-I", "-m", __name__, str(add_in)]


def _say(**found: Any) -> None:
    print(json.dumps(found, default=str), flush=True)


def drive(app: Any, add_in: Path, folder: Path) -> None:
    _say(excel=app.pid, startup=app.api.StartupPath)
    app.api.AutomationSecurity = _USERS_OWN_SECURITY
    app.api.Workbooks.Open(str(add_in))  # a program's Excel skips XLSTART
    cell = app.books[0].sheets[0]["A1"]
    cell.formula = FORMULA
    _say(typed=cell.options(err_to_str=True).value)
    cell.formula = '=FCG_WHY("FCG_VERSION")'  # which gives the cause if Python did not start
    _say(why=cell.options(err_to_str=True).value)
    book = app.books.open(shutil.copy(shipped_folder() / "life.xlsx", folder))
    sheet = book.sheets["Simpson"]
    sheet.range("a_i").value = CHANGED_CRACK
    app.calculate()
    _say(template=sheet.range("life").options(err_to_str=True).value)
    book.close()


def main(add_in: Path) -> None:
    import xlwings

    try:
        with tempfile.TemporaryDirectory() as folder, xlwings.App(visible=False) as app:
            drive(app, add_in, Path(folder))
    except Exception as error:  # the doctor reports it
        _say(error=error)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
