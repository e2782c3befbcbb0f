"""Respells formulas for today's Calc. Each new spelling means the same as the old in every program.

Tables. Calc compares text by its place in the book's pool of strings. It leaves out of that pool
the text of an add-in's table that also holds numbers (ScSequenceToMatrix::CreateMixedMatrix). Such
text equals every other like it, and no text that was typed, so a comparison takes the wrong branch.
Text that has been joined to "" is in the pool, so each call for a table is wrapped to do that.

Inquiries. Calc passes an argument either as a value or as a cell, by its declared type. So FCG_WHY
and its like each have a twin that takes a cell. Calc shows and saves both by one name.

This module runs inside LibreOffice's own Python, so it imports nothing of xlfcg. Formulas are as
Calc's API spells them, with no "=".
"""

from __future__ import annotations

import re
from collections.abc import Callable

TABLE_FUNCTIONS = "set by xlfcg install"  # their names, joined by |
INQUIRIES = "FCG_WHY|FCG_DOUBTS|FCG_EXPLAIN"
OF_CELL = "_OF_CELL"  # the end of a twin's name

_QUOTED = r""""(?:[^"]|"")*"|'(?:[^']|'')*'"""
_CALL = re.compile(rf"{_QUOTED}|([\w.]+)\(")
_MARK = re.compile(rf"{_QUOTED}|[;(){{}}\[\]]")
_SHEET = r"(?:\$?(?:'(?:[^']|'')*'|\w+)\.)?"
_CELL = rf"{_SHEET}\$?[A-Z]{{1,3}}\$?\d+"
_RANGE = rf"{_CELL}(?::{_CELL})?|{_SHEET}(\$?[A-Z]{{1,3}}:\$?[A-Z]{{1,3}}|\$?\d+:\$?\d+)"


def respelt(formula: str, names_cells: Callable[[str], bool]) -> str:
    """Return the formula as Calc needs it. `names_cells` tells whether a defined name is a range."""

    def respelt_call(function: str, arguments: list[str], is_wrapped: bool = True) -> str:
        if unwrapped := _unwrapped(function, arguments):
            return _each_call(unwrapped, respelt_call) if is_wrapped else as_argument(unwrapped)
        name = function.upper().rpartition(".")[2].removesuffix(OF_CELL)
        if not name.startswith("FCG_"):
            passed_on = 1 if name in ("IF", "CHOOSE") and not is_wrapped else len(arguments)
            used = (_each_call(text, respelt_call) for text in arguments[:passed_on])
            return _call(function, [*used, *map(as_argument, arguments[passed_on:])])
        arguments = list(map(as_argument, arguments))
        if re.fullmatch(INQUIRIES, name):
            function = re.sub(rf"(?i){OF_CELL}$", "", function)
            if len(arguments) > 1:
                arguments = [_as_range(text) for text in arguments]
            elif re.fullmatch(_RANGE, arguments[0].strip()) or names_cells(arguments[0].strip()):
                function += OF_CELL
        call = _call(function, arguments)
        is_wrapped = is_wrapped and bool(re.fullmatch(TABLE_FUNCTIONS, name))
        return _call("IF", _wrapping(call)) if is_wrapped else call

    def as_argument(text: str) -> str:
        """Our own functions read text by its letters, so a table that goes to one is not wrapped."""
        call = _as_one_call(text.strip())
        return respelt_call(*call, is_wrapped=False) if call else _each_call(text, respelt_call)

    return _each_call(formula, respelt_call)


def _as_range(argument: str) -> str:
    """Write one cell as a range, which arrives empty if it is, where the cell itself arrives as 0."""
    cell = argument.strip()
    return f"{cell}:{cell.rpartition('.')[2]}" if re.fullmatch(_CELL, cell) else argument


def _wrapping(call: str) -> list[str]:
    """Return the arguments of the IF that pools a table's text.

    A number sorts before any text. Unlike ISTEXT, that test goes cell by cell in any formula. Each
    branch starts with a constant, or Calc would take an IF in the call's first argument for an array.
    """
    return [f'{call}<""', f"0+{call}", f'""&{call}']


def _unwrapped(function: str, arguments: list[str]) -> str:
    """Return the call for a table that a call of IF only wraps, or else empty text."""
    if function != "IF" or len(arguments) != 3:
        return ""
    if not re.search(rf"(?i)\b(?:{TABLE_FUNCTIONS})", arguments[1]):
        return ""
    call = arguments[1].removeprefix("0+")
    if arguments == _wrapping(call) and _as_one_call(call):
        return call
    whole = arguments[2]  # books that 0.4 saved have a whole array formula wrapped in this way
    if arguments[:2] == [f"ISTEXT({whole})", f'({whole})&""']:
        return whole if _as_one_call(whole) else f"({whole})"
    return ""


def _as_one_call(text: str) -> tuple[str, list[str]] | None:
    """Return the function and arguments of an expression that is one call and nothing else."""
    found = _CALL.match(text)
    if not (found and found[1]):
        return None
    arguments, end = _arguments_from(text, found.end())
    return (found[1], arguments) if arguments and end == len(text) else None


def _each_call(formula: str, replacement: Callable[[str, list[str]], str]) -> str:
    """Replace each outermost call by what `replacement` makes of its function and arguments."""
    written, position = "", 0
    while found := _CALL.search(formula, position):
        arguments, end = _arguments_from(formula, found.end()) if found[1] else ([], found.end())
        call = replacement(found[1], arguments) if arguments else formula[found.start() : end]
        written, position = written + formula[position : found.start()] + call, end
    return written + formula[position:]


def _call(function: str, arguments: list[str]) -> str:
    return f"{function}({';'.join(arguments)})"


def _arguments_from(formula: str, start: int) -> tuple[list[str], int]:
    """Return the arguments of the call that opens just before `start`, and where it ends."""
    arguments, depth = [], 0
    for mark in _MARK.finditer(formula, start):
        if depth == 0 and mark[0] in (";", ")"):
            arguments.append(formula[start : mark.start()])
            start = mark.end()
            if mark[0] == ")":
                return arguments, start
        elif mark[0] in ("(", "{", "["):
            depth += 1
        elif mark[0] in (")", "}", "]"):
            depth -= 1
    return [], len(formula)
