"""The add-in's VBA modules: those that are shipped as files, and those that are generated."""

from importlib import metadata, resources
from itertools import groupby

from ...core import limits
from ...functions import REGISTRY, Function
from ..naming import NO_CALL, TOO_MANY, basic_name
from .server import HELP_MODULE, UDF_MODULE

FILE_NAME = "xlfcg.xlam"
# -I keeps Excel's current folder, and so any file beside a workbook, off Python's path.
SERVER_ARGUMENTS = ("-I", "-B", "-m", "xlfcg.hosts.excel.server")
_RETRY = """
Public Sub XlfcgRetry()
    XlfcgForgetFailure
    XlfcgTieAll
    Application.CalculateFull
End Sub
"""
# A UDF cannot return an error value, so it returns text that starts with this and the number.
ERROR_MARK = "#xlfcg "
ERROR_NUMBERS = {
    "#NULL!": 2000,
    "#DIV/0!": 2007,
    "#VALUE!": 2015,
    "#REF!": 2023,
    "#NAME?": 2029,
    "#NUM!": 2036,
    "#N/A": 2042,
    "#SPILL!": 2045,
    "#CALC!": 2050,
}
BLOCKED = (
    "Windows did not let Excel start Python. The usual cause is Microsoft Defender's rule \"Block all "
    'Office applications from creating child processes". Ask your administrator to exclude this '
    "program from that rule: "
)
LONGEST_TEXT = 255  # in a returned array, and in the Insert Function dialog


def modules(python: str) -> dict[str, str]:
    """Return the standard modules by name, for an add-in that runs the given interpreter."""
    return {
        "XlfcgFunctions": "Option Explicit\n" + "".join(map(_wrapper, REGISTRY.values())) + _RETRY,
        **{name: shipped(f"{name}.bas") for name in ("XlfcgBridge", "XlfcgBooks", "XlfcgWhy")},
        "XlfcgSettings": _settings(python),
        "XlfcgWindows": _declarations(),
    }


def shipped(name: str) -> str:
    return resources.files(__package__).joinpath(name).read_text(encoding="ascii")


def literal(text: str) -> str:
    """Return a VBA expression for the text, in ASCII, as a module's code page is the machine's own."""
    parts = []
    for is_ascii, run in groupby(text, str.isascii):
        chars = "".join(run)
        if is_ascii:
            parts.append('"' + chars.replace('"', '""') + '"')
        else:
            parts += [f"ChrW({unit})" for unit in memoryview(chars.encode("utf-16-le")).cast("H")]
    return " & ".join(parts) or '""'


def _wrapper(function: Function) -> str:
    names = [basic_name(argument.name) for argument in function.arguments]
    declared = ", _\n        ".join(
        f"{'Optional ' * argument.optional}{name} As Variant"
        for argument, name in zip(function.arguments, names, strict=True)
    )
    values = ", ".join(f"XlfcgArgument({name})" for name in names)
    return (
        f"\nPublic Function {function.name}({declared}) As Variant\n"
        f"{_of_a_cell(function, names) if function.inquires else ''}"
        f'    {function.name} = XlfcgCall("{function.name}", Array({values}))\n'
        "End Function\n"
    )


def _of_a_cell(function: Function, names: list[str]) -> str:
    answer = "XlfcgExplain(" if function.name == "FCG_WHY" else f'XlfcgInquire("{function.name}", '
    alone = " And ".join(f"IsMissing({name})" for name in names[1:])
    return (
        f"    If IsObject({names[0]}) And {alone} Then\n"
        f"        {function.name} = {answer}{names[0]})\n"
        "        Exit Function\n"
        "    End If\n"
    )


def _description(function: Function) -> str:
    helps = ", _\n            ".join(literal(argument.help) for argument in function.arguments)
    return (
        f"\nPrivate Sub Describe{function.name}()\n"
        f'    Application.MacroOptions Macro:="{function.name}", Category:="xlfcg", _\n'
        f"        Description:={literal(function.summary)}, _\n"
        f"        ArgumentDescriptions:=Array({helps})\n"
        "End Sub\n"
    )


def server_command(python: str) -> str:
    """Return the command that starts Python for the add-in. xlwings' DLL fills in $(CLSID)."""
    return f'"{python}" {" ".join(SERVER_ARGUMENTS)} $(CLSID)'


def _settings(python: str) -> str:
    """Return the VBA module that names the Python to start, and that describes each function to Excel."""
    listed = [function for function in REGISTRY.values() if function.is_listed]
    describing = "".join(f"    Describe{function.name}\n" for function in listed)
    return f"""Option Explicit
Option Private Module

Public Const XLFCG_MODULE As String = "{UDF_MODULE}"
Public Const XLFCG_HELP_MODULE As String = "{HELP_MODULE}"
Public Const XLFCG_FILE As String = "{FILE_NAME}"
Public Const XLFCG_MARK As String = "{ERROR_MARK}"
Public Const XLFCG_NO_CALL As String = "{NO_CALL}"
Public Const XLFCG_TOO_MANY As String = "{TOO_MANY}"
Public Const XLFCG_BLOCKED As String = {literal(BLOCKED)}
Public Const XLFCG_MOST_CELLS As Double = {limits.RANGE_CELLS}

Public Function XlfcgPython() As String
    XlfcgPython = {literal(python)}
End Function

' The DLL never starts the same command twice, so each new server has its own number.
Public Function XlfcgCommand() As String
    XlfcgCommand = {literal(server_command(python))} & " " & XlfcgLostServers
End Function

' VBA allows a procedure 64 KB when compiled, so each function is described in its own.
Public Sub XlfcgDescribe()
{describing}End Sub
{"".join(map(_description, listed))}"""


def _declarations() -> str:
    """Return the VBA module that declares the two calls into Windows. It names the installed DLL."""
    version = metadata.version("xlwings")

    def of_width(bits: int) -> str:
        dll = f"xlwings{bits}-{version}.dll"
        return (
            f'    Public Const XLFCG_DLL As String = "{dll}"\n'
            f'    Public Declare PtrSafe Function XLPyDLLActivateAuto Lib "{dll}" '
            "(ByRef result As Variant, ByVal command As String, ByVal mode As Long) As Long"
        )

    return f"""Option Explicit
Option Private Module

#If Win64 Then
{of_width(64)}
#Else
{of_width(32)}
#End If
Public Declare PtrSafe Function LoadLibraryA Lib "kernel32" (ByVal path As String) As LongPtr
"""
