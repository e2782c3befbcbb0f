"""Functions that know the case of text. The engine knows only the letters of ASCII."""

from collections.abc import Callable
from typing import Any

from .lookups import wildcard_pattern
from .values import Failed, as_number, as_text, cell_by_cell


def _each_letter(change: Callable[[str], str]) -> Callable[..., Any]:
    # Excel keeps the length of the text, so ß stays as it is.
    return cell_by_cell(
        lambda cell: "".join(change(x) if len(change(x)) == 1 else x for x in as_text(cell))
    )


def _search(wanted: Any, within: Any, start: Any = 1.0) -> float:
    pattern, text, first = wildcard_pattern(as_text(wanted)), as_text(within), int(as_number(start))
    found = pattern.search(text, first - 1) if 1 <= first <= len(text) else None
    if found is None:
        raise Failed("Value")
    return found.start() + 1.0


FUNCTIONS = {
    "UPPER": _each_letter(str.upper),
    "LOWER": _each_letter(str.lower),
    "SEARCH": cell_by_cell(_search),
}
