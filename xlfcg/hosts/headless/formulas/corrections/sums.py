"""Sums over ranges. The engine's own skip an error, count text, and take small numbers as equal."""

import math
import re
from collections.abc import Callable
from typing import Any

from .lookups import wildcard_pattern
from .operators import COMPARISONS, order
from .values import Failed, as_number, cells_of, is_number, rows_of, sound, sound_cells


def _criterion(given: Any) -> Callable[[Any], bool]:
    """Return the test of a cell that a criterion such as ">=2" or "edge*" stands for."""
    sign, wanted = "", 0.0 if given is None else given
    if isinstance(given, str):
        found = re.match("<>|<=|>=|<|>|=|", given)
        sign, wanted = found[0] if found else "", given[found.end() if found else 0 :]
        wanted = {"TRUE": True, "FALSE": False}.get(wanted.upper(), _number_if_it_is_one(wanted))
    if sign not in ("", "=", "<>"):
        kinds = (int, float) if is_number(wanted) else (type(wanted),)
        return lambda cell: type(cell) in kinds and COMPARISONS[sign](order(cell, wanted), 0)
    pattern = wildcard_pattern(wanted) if isinstance(wanted, str) else None

    def is_equal(cell: Any) -> bool:
        if wanted == "":
            return cell is None or (cell == "" and not sign)
        if pattern:
            return isinstance(cell, str) and bool(pattern.fullmatch(cell))
        if isinstance(cell, str) and sign != "<>":  # Excel finds the text "2" by the number
            cell = _number_if_it_is_one(cell)
        return (
            order(cell, wanted) == 0
            if is_number(cell) and is_number(wanted)
            else (type(cell) is type(wanted) and cell == wanted)
        )

    return (lambda cell: not is_equal(cell)) if sign == "<>" else is_equal


def _number_if_it_is_one(text: str) -> float | str:
    try:
        return as_number(text)
    except Failed:
        return text


def _chosen(cells: Any, tests: tuple[Any, ...]) -> list[Any]:
    """Return the cells at whose places each range of `tests` meets the criterion that follows it."""
    _require_one_shape(cells, *tests[::2])
    meets = [
        map(_criterion(criterion), cells_of(tested))
        for tested, criterion in zip(tests[::2], tests[1::2], strict=True)
    ]
    return [cell for cell, *met in zip(cells_of(cells), *meets, strict=True) if all(met)]


def _require_one_shape(*values: Any) -> None:
    if len({(len(rows), len(rows[0])) for rows in map(rows_of, values)}) > 1:
        raise Failed("Value")


def _over_chosen(total: Callable[[list[float]], float]) -> Callable[..., float]:
    def of_ranges(cells: Any, *tests: Any) -> float:
        return total([cell for cell in map(sound, _chosen(cells, tests)) if is_number(cell)])

    return of_ranges


def _with_one_test(total: Callable[[list[float]], float]) -> Callable[..., float]:
    def of_ranges(tested: Any, criterion: Any, *cells: Any) -> float:
        return _over_chosen(total)(cells[0] if cells else tested, tested, criterion)

    return of_ranges


def _mean(numbers: list[float]) -> float:
    if not numbers:
        raise Failed("Div")
    return math.fsum(numbers) / len(numbers)


def _count(*tests: Any) -> float:
    return float(len(_chosen(tests[0], tests)))


def _sum_of_products(*arrays: Any) -> float:
    factors = zip(*map(sound_cells, arrays), strict=False)
    _require_one_shape(*arrays)
    return math.fsum(math.prod(cells) for cells in factors if all(map(is_number, cells)))


def _number_pairs(first: Any, second: Any) -> list[tuple[float, float]]:
    """Return the pairs of cells in which both are numbers."""
    xs, ys = sound_cells(first), sound_cells(second)
    if len(xs) != len(ys):
        raise Failed("Na")
    return [(x, y) for x, y in zip(xs, ys, strict=True) if is_number(x) and is_number(y)]


def _over_pairs(term: Callable[[float, float], float]) -> Callable[[Any, Any], float]:
    def total(first: Any, second: Any) -> float:
        pairs = _number_pairs(first, second)
        if not pairs:
            raise Failed("Div" if isinstance(first, list) else "Value")
        return math.fsum(term(x, y) for x, y in pairs)

    return total


FUNCTIONS: dict[str, Callable[..., Any]] = {
    "SUMIF": _with_one_test(math.fsum),
    "AVERAGEIF": _with_one_test(_mean),
    "SUMIFS": _over_chosen(math.fsum),
    "AVERAGEIFS": _over_chosen(_mean),
    "MAXIFS": _over_chosen(lambda numbers: max(numbers, default=0.0)),
    "MINIFS": _over_chosen(lambda numbers: min(numbers, default=0.0)),
    "COUNTED": lambda value: "" if isinstance(value, dict) else value,  # an argument of COUNT
    "COUNTIF": _count,
    "COUNTIFS": _count,
    "SUMPRODUCT": _sum_of_products,
    "SUMXMY2": _over_pairs(lambda x, y: (x - y) ** 2),
    "SUMX2MY2": _over_pairs(lambda x, y: x * x - y * y),
    "SUMX2PY2": _over_pairs(lambda x, y: x * x + y * y),
}
