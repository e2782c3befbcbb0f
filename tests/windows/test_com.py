"""The add-in's VBA, in an interpreter, calls xlwings' real DLL, and so Python across real COM."""

import os
import signal
import sys

import pytest
import pythoncom
from pyopenvba.interpreter._objects import VBAObject, method
from pyopenvba.interpreter._values import error
from win32com.client import VARIANT

from tests.calls import CALLS
from tests.hosts.excel_model import ERRORS_IN_COM, excel_with, from_com, run, to_com
from tests.support import PLATE, PLATE_LIFE, close, in_sheet
from xlfcg.hosts.excel import checks, dll, install, vba
from xlfcg.hosts.files import HostError

LIFE, VALUE = f'FCG_LIFE("{PLATE}", "2024-T3", 2#, 150#, 45#)', ERRORS_IN_COM + 2015
WHY = 'FCG_WHY("FCG_F", 1#, 0.1)'
_ANY_ARRAY = pythoncom.VT_ARRAY | pythoncom.VT_VARIANT


def _variant(value):
    if isinstance(value, tuple):
        return VARIANT(_ANY_ARRAY, [[_variant(cell) for cell in row] for row in value])
    return pythoncom.Empty if value is None else value


def _near(value):
    if isinstance(value, list):
        return tuple(map(_near, value))
    if isinstance(value, str):
        return value if len(value) <= 255 else f"{value[:254]}…"
    return close(value)


class RealWindows(VBAObject):
    """What the two Declare statements of the add-in reach."""

    def __init__(self):
        self.edit_command, self.module, self.starts = str, None, 0

    @method
    def LoadLibrary(self, path):
        self.dll = path
        return int(os.path.exists(path))

    @method
    def Activate(self, command, mode):
        self.starts += 1
        try:
            self.server = dll.Server(self.dll, self.edit_command(command))
        except HostError as failure:
            return str(failure)
        return ""

    @method
    def Server(self):
        return self

    @method
    def CallUDF(self, module, name, arguments):
        sent = VARIANT(_ANY_ARRAY, [_variant(value) for value in to_com(arguments)])
        try:
            return from_com(self.server.call(self.module or module, name, sent))
        except HostError as failure:
            raise error(440, str(failure)) from None


@pytest.fixture(scope="module")
def add_in(tmp_path_factory):
    path = tmp_path_factory.mktemp("excel") / "xlfcg.xlam"
    install.build(path, checks.path_for_excel(sys.executable))
    return path


@pytest.fixture
def windows():
    return RealWindows()


@pytest.fixture
def excel(add_in, windows):
    return excel_with(add_in, windows)


def test_every_function_gives_across_com_what_it_gives_directly(excel):
    def passed(argument):
        if isinstance(argument, list):
            return from_com([[passed(cell) for cell in row] for row in argument])
        return from_com(float(argument) if type(argument) is int else argument)

    for name, arguments in CALLS:
        found = to_com(excel.interpreter.run(name, list(map(passed, arguments))))
        direct = in_sheet(name, *arguments)
        assert found == _near(direct), name


def test_an_error_comes_out_as_an_error_value(excel):
    assert run(excel, 'FCG_F("center-crack", 1.2)') == ERRORS_IN_COM + 2036


def test_a_failed_start_is_tried_once_and_explained(excel, windows):
    windows.edit_command = lambda command: command.replace("excel.server", "excel.absent")
    assert ({run(excel, LIFE) for _ in range(5)}, windows.starts) == ({VALUE}, 1)
    assert "Python did not start" in run(excel, WHY)


def test_an_exception_in_python_is_named(excel, windows):
    windows.module = "no_such_module"
    assert "No module named 'no_such_module'" in run(excel, WHY)


def test_the_check_fails_where_the_server_cannot_start():
    # Every Python of this environment runs the trap, but only the server is started with -B.
    assert "-B" in vba.SERVER_ARGUMENTS
    trap = dll.find(sys.executable).parent / "Lib/site-packages/xlfcg_trap.pth"
    trap.write_text("import os, sys; sys.dont_write_bytecode and os._exit(1)")
    try:
        with pytest.raises(HostError, match="as it would from Excel"):
            checks.require_ready(sys.executable)
    finally:
        trap.unlink()


def test_a_killed_server_is_started_again(excel, windows):
    # A command of its own, as the one that is killed is lost to this process for good.
    windows.edit_command = lambda command: f"{command} doomed"
    assert run(excel, LIFE) == close(PLATE_LIFE)
    server, how = windows.server._object, (0, pythoncom.DISPATCH_METHOD, True)
    held = server.Invoke(server.GetIDsOfNames("Eval"), *how, "__import__('os').getpid()")
    os.kill(server.Invoke(server.GetIDsOfNames("Var"), *how, held), signal.SIGTERM)
    assert (run(excel, LIFE), windows.starts) == (close(PLATE_LIFE), 2)
