"""How every host answers a call of a worksheet function."""

from collections.abc import Sequence
from typing import Any

from ..cells.journal import Finding
from ..cells.typed.values import Cell, CellError, Grid, is_empty, is_range
from ..functions import REGISTRY
from ..functions.help import function_named
from ..functions.numeric import Progress


def answer(
    name: str,
    values: Sequence[Any],
    findings: list[Finding] | None = None,
    progress: Progress | None = None,
) -> Cell | Grid:
    """Return the cell or cells that a call gives. A failure is a CellError with its reason."""
    try:
        return REGISTRY[name].in_sheet(values, findings, progress)
    except Exception as error:  # a fault of ours must spoil one cell, and not the host
        return CellError("#VALUE!", f"xlfcg itself failed, with {error!r}. Please report it.")


def answer_from_values(name: str, values: Sequence[Any], how_to_ask: str = "") -> Cell | Grid:
    """Answer a call in a host that passes values alone, and never the cells that hold them.

    FCG_WHY and its like cannot read a formula there. `how_to_ask` is a sentence on what else the
    user can do.
    """
    if REGISTRY[name].inquires:
        subject, *arguments = values or [None]
        names_a_function = isinstance(subject, str) and function_named(subject)
        if not names_a_function and not any(is_range(x) or not is_empty(x) for x in arguments):
            return (
                f"This spreadsheet gave {name} only a value, so nothing was checked. {how_to_ask}"
                f'You can give the call\'s name and arguments: ={name}("FCG_LIFE", …).'
            )
    return answer(name, values)
