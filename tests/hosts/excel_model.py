"""Excel as far as it can be had without Excel.

The add-in's own VBA runs in pyOpenVBA's interpreter. Its calls go to xlwings' real COM server
class, call_udf and converters, and so to our UDF module. Only the Windows COM layer is replaced:
pywin32 by stubs, and its marshalling of variants by the two functions below.
"""

import ctypes
import importlib
import itertools
import sys
from contextlib import contextmanager
from unittest import mock

import xlwings
from pyopenvba import ExcelFile
from pyopenvba.apps.excel import ExcelApplication
from pyopenvba.interpreter._objects import VBAObject, method
from pyopenvba.interpreter._values import EMPTY, MISSING, VBAArray, VBAErrorValue, error

PYTHON = "C:\\Users\\Zoë\\xlfcg env\\Scripts\\python.exe"
_TRIALS = itertools.count()
MISSING_IN_COM = -2147352572
ERRORS_IN_COM = -2146828288
WINDOWS_ONLY = [
    "pythoncom",
    "pywintypes",
    "win32api",
    "win32con",
    "win32event",
    "win32gui",
    "win32process",
    "win32timezone",
    "win32com",
    "win32com.client",
    "win32com.server",
    "win32com.server.dispatcher",
    "win32com.server.policy",
    "win32com.server.util",
    "xlwings._win32patch",
]

# In place of the two Declare statements through which the add-in reaches Windows.
WINDOWS_CALLS = f"""
Public Const XLFCG_DLL As String = "xlwings64-{xlwings.__version__}.dll"
Private held As Object
Public Sub UseWindows(ByVal windows As Object)
    Set held = windows
End Sub
Public Function LoadLibraryA(ByVal path As String) As Long
    LoadLibraryA = held.LoadLibrary(path)
End Function
Public Function XLPyDLLActivateAuto(ByRef result As Variant, ByVal command As String, ByVal mode As Long) As Long
    Dim cause As String
    cause = held.Activate(command, mode)
    If cause = "" Then
        Set result = held.Server()
    Else
        result = cause
        XLPyDLLActivateAuto = -1
    End If
End Function
"""


@contextmanager
def xlwings_as_on_windows():
    """Gives xlwings' COM server, with its real decorators in place of the ones that do nothing."""
    stubs = {name: mock.MagicMock(name=name) for name in WINDOWS_ONLY}
    for name in stubs:
        parent, _, child = name.rpartition(".")
        if parent in stubs:
            setattr(stubs[parent], child, stubs[name])
    for holder, names in (
        ("pywintypes", ["TimeType", "com_error"]),
        ("win32com.client", ["CDispatch", "DispatchBaseClass", "CoClassBaseClass"]),
        ("xlwings._win32patch", ["CoClassBaseClass"]),
    ):
        for name in names:
            setattr(stubs[holder], name, type(name, (Exception,), {}))
    stubs["pythoncom"].__file__ = "pythoncom.dll"
    stubs["win32com.server.util"].unwrap.side_effect = ValueError
    with (
        mock.patch.dict(sys.modules, stubs),
        mock.patch.multiple(
            ctypes, create=True, **dict.fromkeys(("oledll", "windll", "PyDLL"), mock.MagicMock())
        ),
        mock.patch("atexit.register"),
    ):
        for name in ("udfs", "cell_help"):
            sys.modules.pop(f"xlfcg.hosts.excel.{name}", None)
        engine = xlwings.Engine(impl=importlib.import_module("xlwings._xlwindows").engine)
        udfs = importlib.import_module("xlwings.udfs")
        with (
            mock.patch.multiple(xlwings, func=udfs.xlfunc, arg=udfs.xlarg),
            mock.patch.dict(xlwings.engines.engines_by_name, excel=engine),
        ):
            yield importlib.import_module("xlwings.com_server").XLPython()


def to_com(value):
    if isinstance(value, VBAArray):
        items = [to_com(item) for item in value.items]
        if len(value.bounds) == 1:
            return tuple(items)
        height = value.bounds[0][1] - value.bounds[0][0] + 1
        return tuple(tuple(items[row::height]) for row in range(height))
    if isinstance(value, VBAErrorValue):
        return ERRORS_IN_COM + value.number
    return None if value is EMPTY else MISSING_IN_COM if value is MISSING else value


def from_com(value):
    if not isinstance(value, list | tuple):
        return EMPTY if value is None else value
    if not isinstance(value[0], list | tuple):
        return VBAArray([(0, len(value) - 1)], items=list(value))
    items = [cell for column in zip(*value, strict=True) for cell in column]
    return VBAArray([(0, len(value) - 1), (0, len(value[0]) - 1)], items=items)


class Server(VBAObject):
    def __init__(self, xlpython):
        self.xlpython, self.calls, self.failures_to_come = xlpython, [], 0

    @method
    def CallUDF(self, module, name, arguments):
        if self.failures_to_come:
            self.failures_to_come -= 1
            raise error(462, "The remote server is unavailable")
        self.calls.append(to_com(arguments))
        return from_com(self.xlpython.CallUDF(module, name, self.calls[-1]))


class Windows(VBAObject):
    """LoadLibrary, and xlwings' DLL."""

    def __init__(self, server):
        self.server, self.dll_folder, self.failure = server, PYTHON.rsplit("\\", 2)[0], ""
        self.tries, self.commands = [], []

    @method
    def LoadLibrary(self, path):
        self.tries.append(path)
        return int(path.rpartition("\\")[0] == self.dll_folder)

    @method
    def Activate(self, command, mode):
        self.commands.append((command, mode))
        return self.failure

    @method
    def Server(self):
        return self.server


def excel_with(add_in, windows):
    """An Excel with every standard module of the add-in, but for its Declare statements."""
    app = ExcelApplication()
    app.add_workbook()
    with ExcelFile(add_in) as book:
        for name in ("XlfcgFunctions", "XlfcgBridge", "XlfcgBooks", "XlfcgWhy", "XlfcgSettings"):
            app.add_module(book.get_module(name), name=name)
    app.add_module(WINDOWS_CALLS, name="WindowsCalls")
    app.run("UseWindows", windows)
    return app


def run(excel, expression):
    name = f"Trial{next(_TRIALS)}"
    excel.add_module(f"Function {name}()\n{name} = {expression}\nEnd Function", name=f"M{name}")
    return to_com(excel.interpreter.run(name))
