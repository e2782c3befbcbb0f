"""Excel's functions that the engine lacks or gets wrong, in the engine's own values."""

import re
from collections.abc import Callable
from typing import Any

import numpy as np

from .built_ins import cell_by_cell

# Fractions, exponents, conditions, and a section for text: the engine gives other text for these.
_BEYOND_TEXT = re.compile(r"\?|[eE][+-]|\[[<>=]|.@|@.|;.*;.*;")


class _Failed(Exception):
    pass


def _error(kind: str) -> dict[str, str]:
    return {"type": "Error", "kind": kind}


def _grid(value: Any) -> list[list[Any]]:
    return value if isinstance(value, list) else [[value]]


def _cells(value: Any) -> list[Any]:
    cells = [cell for row in _grid(value) for cell in row]
    for cell in cells:
        if isinstance(cell, dict):
            raise _Failed(cell)
    return cells


def _is_number(cell: Any) -> bool:
    return type(cell) in (int, float)


def _matrix(value: Any) -> Any:
    if not all(map(_is_number, _cells(value))):
        raise _Failed(_error("Value"))
    return np.array(_grid(value), float)


def _square(value: Any) -> Any:
    matrix = _matrix(value)
    if len(matrix) != len(matrix.T):
        raise _Failed(_error("Value"))
    return matrix


def _product(first: Any, second: Any) -> Any:
    left, right = _matrix(first), _matrix(second)
    return (left @ right).tolist() if len(left.T) == len(right) else _error("Value")


def _inverse(value: Any) -> Any:
    try:
        return np.linalg.inv(_square(value)).tolist()
    except np.linalg.LinAlgError:
        return _error("Num")


def _over_pairs(term: Callable[[float, float], float]) -> Callable[[Any, Any], Any]:
    """A sum that leaves out each pair in which either is no number."""

    def total(first: Any, second: Any) -> Any:
        xs, ys = _cells(first), _cells(second)
        if len(xs) != len(ys):
            return _error("Na")
        terms = [term(x, y) for x, y in zip(xs, ys, strict=True) if _is_number(x) and _is_number(y)]
        if not terms:
            return _error("Div" if isinstance(first, list) else "Value")
        return float(sum(terms))

    return total


def _floor(number: Any, step: Any) -> Any:
    """A negative step rounds a negative number towards 0."""

    def one(x: Any, size: Any) -> Any:
        if not (_is_number(x) and _is_number(size) and size < 0):
            return cell_by_cell("FLOOR", x, size)
        return _error("Num") if x > 0 else 0.0 - cell_by_cell("FLOOR", -x, -size)

    grids = (np.array(_grid(value), object) for value in (number, step))
    rows = np.frompyfunc(one, 2, 1)(*grids).tolist()
    return rows if len(rows) * len(rows[0]) > 1 else rows[0][0]


_OWN: dict[str, Callable[..., Any]] = {
    "MMULT": _product,
    "MINVERSE": _inverse,
    "MDETERM": lambda value: float(np.linalg.det(_square(value))),
    "SUMXMY2": _over_pairs(lambda x, y: (x - y) ** 2),
    "SUMX2MY2": _over_pairs(lambda x, y: x * x - y * y),
    "SUMX2PY2": _over_pairs(lambda x, y: x * x + y * y),
    "FLOOR": _floor,
}
CORRECTED = frozenset(_OWN)


def corrected(function: str, *arguments: Any) -> Any:
    try:
        return _OWN[function](*arguments)
    except _Failed as failure:
        return failure.args[0]


def text_can_do(number_format: Any) -> bool:
    formats = (
        re.sub(r'"[^"]*"|\\.', "_", str(cell)) for row in _grid(number_format) for cell in row
    )
    return not any(map(_BEYOND_TEXT.search, formats))
