"""Cell values as the engine spells them. Only errors differ."""

from typing import Any

from ....cells.typed.values import CellError

_KINDS = {
    "#NULL!": "Null",
    "#DIV/0!": "Div",
    "#VALUE!": "Value",
    "#REF!": "Ref",
    "#NAME?": "Name",
    "#NUM!": "Num",
    "#N/A": "Na",
    "#SPILL!": "Spill",
    "#CALC!": "Calc",
}
IN_A_LOOP = CellError("#REF!", "It is in, or depends on, a circular reference. Break the loop.")
_CODES = {kind: CellError(code) for code, kind in _KINDS.items()} | {
    "Circ": IN_A_LOOP,
    "Spill": CellError(
        "#SPILL!",
        "Its spill is blocked: clear the cells below and to its right. They may not be merged, or in a table.",
    ),
    "Error": CellError("#NAME?", "The formula cannot be read. Check its brackets and commas."),
}
_NOT_IMPLEMENTED = CellError(
    "#NAME?", "The engine cannot do this formula. Use a spreadsheet program."
)


_KIND_OF = {error: kind for kind, error in _CODES.items()} | {_NOT_IMPLEMENTED: "NImpl"}


def from_engine(value: Any) -> Any:
    if type(value) is list:
        return [row if dict not in map(type, row) else list(map(from_engine, row)) for row in value]
    if type(value) is dict:
        return _CODES.get(value.get("kind", ""), _NOT_IMPLEMENTED)
    return value


def to_engine(value: Any) -> Any:
    if type(value) is list:
        return [list(map(to_engine, row)) if CellError in map(type, row) else row for row in value]
    if type(value) is CellError:
        return {"type": "Error", "kind": _KIND_OF.get(value) or _KINDS.get(value.code, "Value")}
    return value
