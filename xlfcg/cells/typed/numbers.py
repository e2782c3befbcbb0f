"""Numbers, typed in any of the usual ways, with or without a unit."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from ...core import limits
from ...core.errors import InputError, RangeError, quoted
from ...core.units import UnitSystem
from .text import plain
from .units import read_unit
from .values import Cell, checked_text, is_empty, is_nan, is_number, refuse_error

_NUMBER = re.compile(
    r"""(?P<sign>[-+]?)\s*
    (?: (?:(?P<whole>\d+)[ -])? (?P<over>\d+)/(?P<under>[1-9]\d*)
      | 10\s*(?:\^|\*\*)\s*\(?(?P<power>[-+]?\d+)\)?
      | (?P<digits>\d{1,3}(?:[ ']\d{3})+(?!\d)(?:[.,]\d+)? | [.,]?\d[\d.,]*)
        (?: [eEdD](?P<exponent>[-+]?\d+)
          | \s*[x×X*·⋅]\s*10\s*(?:\^|\*\*|(?=-))\s*\(?(?P<times>[-+]?\d+)\)? )?
    )\s*(?P<unit>(?![\d.,]).*)""",
    re.VERBOSE | re.DOTALL | re.ASCII,
)
_GROUPED = {mark: re.compile(rf"[1-9]\d{{0,2}}(?:\{mark}\d{{3}})+") for mark in ".,"}
_DECIMAL_COMMA = re.compile(r"(?m)^[ \t+−-]*([\d.]*\d,\d+)(?![\d.,])")
_UNCLEAR = re.compile(r"[-+−]?[1-9]\d{0,2},\d{3}")
_THREE_DECIMALS = re.compile(r"(?m)^[ \t+−-]*([1-9]\d{0,2}\.\d{3})(?![\d.,eE]| ?[x×*])")


class Quantity(NamedTuple):
    number: float  # NaN where a comma could be decimal or could group thousands, as in "60,000"
    unit: str = ""


@lru_cache(maxsize=4096)
def split_quantity(text: str) -> Quantity | None:
    """Return the number at the start of the text and whatever follows it, or None."""
    found = _NUMBER.fullmatch(plain(text))
    if found is None:
        return None
    exponent = found["exponent"] or found["times"]
    if found["over"]:
        number = float(found["whole"] or 0) + float(found["over"]) / float(found["under"])
    elif found["power"]:
        number = float(f"1e{found['power']}")
    elif not exponent and _UNCLEAR.fullmatch(found["digits"]):
        number = np.nan
    elif digits := _with_point(re.sub("[ ']", "_", found["digits"])):
        number = float(f"{digits}e{exponent or 0}")
    else:
        return None
    return Quantity(-number if found["sign"] == "-" else number, found["unit"])


def _with_point(digits: str) -> str | None:
    """Return the digits with a decimal point and no grouping, or None if their marks make no number."""
    marks = [mark for mark in digits if mark in ".,"]
    if len(marks) <= 1:
        return digits.replace(",", ".")
    if marks[0] == marks[-1]:
        return digits.replace(marks[0], "") if _GROUPED[marks[0]].fullmatch(digits) else None
    whole, _, part = digits.rpartition(marks[-1])
    return f"{whole.replace(marks[0], '')}.{part}" if _GROUPED[marks[0]].fullmatch(whole) else None


def may_be_thousands(texts: Iterable[str]) -> list[str]:
    """Return the texts such as "1.800", unless another text shows that their points are decimal."""
    pointed = [text.strip() for text in texts if "." in text]
    are_grouped = all(map(_GROUPED["."].fullmatch, pointed))
    return [text for text in pointed if are_grouped and text.count(".") == 1]


def refuse_mixed_marks(name: str, cells: Iterable[Cell]) -> None:
    """Refuse a number such as "1.500" beside one with a decimal comma, as its point may group thousands."""
    texts = "\n".join(cell for cell in cells if type(cell) is str)
    comma = "," in texts and _DECIMAL_COMMA.search(texts)
    if comma and (point := _THREE_DECIMALS.search(texts)):
        raise InputError(
            f'{name}: "{point[1]}" could be {point[1].replace(".", "")} or {float(point[1]):g}, as '
            f'"{comma[1]}" has a decimal comma. Use one decimal mark, and no thousands separator.'
        )


def read_quantity(name: str, cell: Cell) -> Quantity:
    """Read a cell that must hold a number, with any unit."""
    if is_number(cell) and not is_nan(cell):
        # Compared before it is converted, as a Python integer may be too large for a float.
        quantity = Quantity(float(cell) if abs(cell) < 1e300 else np.inf)
    else:
        quantity = _from_text(name, cell)
    if abs(quantity.number) > limits.LARGEST_NUMBER:
        raise RangeError(f"{name} is too large: the limit is {limits.LARGEST_NUMBER:g}.")
    return quantity


def _from_text(name: str, cell: Cell) -> Quantity:
    refuse_error(name, cell)
    if is_empty(cell) or isinstance(cell, bool | np.bool_):
        what = "NaN" if is_nan(cell) else "empty" if is_empty(cell) else str(cell).upper()
        raise InputError(f"{name} is {what}, but needs a number. Check the cell that it points at.")
    quantity = split_quantity(checked_text(name, cell)) if isinstance(cell, str) else None
    if quantity is None:
        raise InputError(
            f'{name} is {quoted(cell)}, but needs a number, alone or with a unit, such as "2.5 mm".'
        )
    if is_nan(quantity.number):
        digits = _UNCLEAR.findall(plain(cell))[0]
        raise InputError(
            f'{name.rstrip(",")}: "{digits}" could be {digits.replace(",", "")} or '
            f"{digits.replace(',', '.')}. Write the one you mean, with no comma."
        )
    return quantity


def in_core_units(name: str, quantity: Quantity, dimension: str, system: UnitSystem) -> float:
    unit = read_unit(name, quantity.unit, (dimension,)) if quantity.unit else system[dimension]
    return quantity.number * unit.size


def with_clear_commas(cells: Any) -> Any:
    """Rewrite unclear numbers such as "14,719", if the column's other cells show what a comma means."""
    texts = [cell.strip() for cell in cells if type(cell) is str and ("," in cell or "." in cell)]
    unclear = {text for text in texts if _UNCLEAR.fullmatch(text)}
    others = [text for text in texts if text not in unclear]
    for mark, shows_it in ((".", _DECIMAL_COMMA.match), ("", _GROUPED[","].fullmatch)):
        if unclear and others and all(shows_it(text) and "." not in text for text in others):
            return [x.replace(",", mark) if str(x).strip() in unclear else x for x in cells]
    return cells
