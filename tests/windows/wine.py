"""Windows' Python under Wine. Run as a module, it installs xlfcg there by the README's commands."""

import os
import subprocess
import time
from contextlib import contextmanager
from pathlib import Path

ROOT = Path(__file__).parents[2]
FOLDER = ROOT / ".windows"
DRIVE_C = FOLDER / "wine/drive_c"
SCRIPTS = "C:\\xlfcg\\Scripts\\"
USER = "Łucja张"  # no single code page has all of it
ENVIRONMENT = {
    "PATH": os.environ["PATH"],
    "HOME": str(FOLDER),
    "USER": USER,
    "LANG": "C.UTF-8",
    "WINEPREFIX": str(DRIVE_C.parent),
    "WINEDEBUG": "-all",
    "WINEDLLOVERRIDES": "mscoree=;mshtml=;ucrtbase=n,b",
    "PIP_NO_INDEX": "1",
    "PIP_FIND_LINKS": ".windows/wheels",
}
_NO_STREAMS = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.DEVNULL)
_HOLD_THE_DESKTOP = (
    "import ctypes, time; ctypes.windll.user32.GetDesktopWindow(); "
    "open('C:/ready', 'w').close(); time.sleep(9999)"
)


def run(*command, seconds=900):
    """The exit status and all output. Windows' Python cannot start on a file, so it has pipes."""
    done = subprocess.run(
        ["wine", *map(str, command)],
        input=b"",
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        env=ENVIRONMENT,
        cwd=ROOT,
        timeout=seconds,
    )
    return done.returncode, done.stdout.decode("cp1252", "replace").replace("\r", "")


@contextmanager
def running():
    """Wine's services keep the pipes of whoever starts them, so they start here, with none."""
    DRIVE_C.parent.mkdir(exist_ok=True)
    ready = DRIVE_C / "ready"
    ready.unlink(missing_ok=True)
    try:
        for command in (["wineserver", "--persistent"], ["wineboot"]):
            subprocess.run(command, env=ENVIRONMENT, **_NO_STREAMS)
        holder = ["wine", FOLDER / "python/pythonw.exe", "-c", _HOLD_THE_DESKTOP]
        subprocess.Popen(holder, env=ENVIRONMENT, **_NO_STREAMS)
        deadline = time.monotonic() + 120
        while not ready.exists():
            assert time.monotonic() < deadline, "Wine did not start"
            time.sleep(0.1)
        yield
    finally:
        subprocess.run(["wineserver", "--kill"], env=ENVIRONMENT, **_NO_STREAMS)


def _supply_random_numbers():
    """The formula engine needs ProcessPrng, which Wine 8 has only under its older name."""
    exports = FOLDER / "random.def"
    exports.write_text("EXPORTS\nProcessPrng=advapi32.SystemFunction036\n")
    library = DRIVE_C / "windows/system32/bcryptprimitives.dll"
    subprocess.run(["ld", "-mi386pep", "--shared", "-e0", "-o", library, exports], check=True)


def _install():
    debugger = "HKLM\\Software\\Microsoft\\Windows NT\\CurrentVersion\\AeDebug"
    with running():
        _supply_random_numbers()
        for command in (
            ("reg", "add", "HKCU\\Software\\Wine", "/v", "Version", "/d", "win10", "/f"),
            ("reg", "add", debugger, "/v", "Debugger", "/d", "", "/f"),  # or a crash would wait
            (FOLDER / "python/python.exe", "-m", "venv", "C:\\xlfcg"),
            (f"{SCRIPTS}pip.exe", "install", "."),
            (f"{SCRIPTS}xlfcg.exe", "calc", "workbooks/damage-tolerance.xlsx"),
            (f"{SCRIPTS}pip.exe", "install", "-e", ".[test]"),
        ):
            status, output = run(*command)
            assert status == 0, f"{command}: {output}"


if __name__ == "__main__":
    _install()
