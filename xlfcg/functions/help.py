"""Functions that explain, list and lay out."""

from typing import Any

from .._version import __version__
from ..cells.results import Field, Record, Table
from ..cells.typed.text import name_key
from ..cells.typed.values import CellError, Grid, as_grid, checked_text, is_empty, is_range, single
from ..core import limits
from ..core.errors import RangeError, quoted, suggestion
from ..core.geometries import SOLUTIONS
from ..core.materials.library import LIBRARY
from ..core.materials.material import COMMON, EXTRA, Material
from ..core.units import UnitSystem
from .arguments import MATERIAL, UNITS, as_given, number, word
from .constants import constant_fields
from .declare import REGISTRY, Function, declare

GROUP = "Help"
_MOST_ARGUMENTS = 12
# Where each argument of a function that gives a life stands among those of FCG_ASSESS.
_IN_ASSESSMENT = {"FCG_LIFE": (0, 1, 2, 3, 4, 7, 8), "FCG_BLOCKS": (0, 1, 2, 3, 7, 8)}


def function_named(text: str) -> Function | None:
    key = name_key(text).removeprefix("=").removeprefix("fcg")
    return next((f for f in REGISTRY.values() if name_key(f.python_name) == key), None)


def deserves_doubt(function: Function, result: Any) -> bool:
    """Whether a call gave a life of 0."""
    if function.name not in _IN_ASSESSMENT:
        return False
    return any(0 in row for row in result) if isinstance(result, list) else result == 0


def doubt_about(function: Function, values: list[Any], result: Any, at: tuple[int, int]) -> str:
    """Why a call gave a life of 0, at a row and column of its result, or empty text."""

    def element(value: Any) -> Any:
        if not isinstance(value, list):
            return value
        row = value[min(at[0], len(value) - 1)]
        return row[min(at[1], len(row) - 1)]

    if not deserves_doubt(function, element(result)):
        return ""
    assess = REGISTRY["FCG_ASSESS"]
    given: list[Any] = [None] * len(assess.arguments)
    for position, (place, value) in enumerate(
        zip(_IN_ASSESSMENT[function.name], values, strict=False)
    ):
        is_spread = isinstance(result, list) and position in function.numeric_positions
        is_spectrum = isinstance(value, list) and isinstance(value[0][0], str)
        given[place] = element(value) if is_spread and not is_spectrum else value
    rows = assess.in_sheet(given)
    notes = next(row[1] for row in rows if row[0] == "notes") if isinstance(rows, list) else ""
    return f"{function.name} gives 0. {notes or 'The crack has already failed at a_i.'}"


@declare(
    GROUP,
    "text",
    as_given("function", 'A cell to explain; or the name of a function, such as "FCG_LIFE".'),
    *(
        as_given(f"argument_{position}", f"That function's argument {position}.", optional=True)
        for position in range(1, _MOST_ARGUMENTS + 1)
    ),
)
def fcg_why(name: Any, *values: Any) -> str:
    """Why a call fails, with the cure, or OK. It takes a cell, or a function's name and arguments."""
    typed = checked_text("function", str(single("function", name) or ""))
    function = function_named(typed)
    if function is None:
        near = suggestion(typed, REGISTRY)
        return f"function: {quoted(typed)} is not known. {near}FCG_LIST() has the names."
    given = list(values)
    while given and not is_range(given[-1]) and is_empty(given[-1]):
        given.pop()
    result = function.in_sheet(given)
    if not isinstance(result, list):
        return result.reason if isinstance(result, CellError) else "OK"
    for row, cells in enumerate(result, 1):
        for column, cell in enumerate(cells, 1):
            if isinstance(cell, CellError):
                return f"Row {row}, column {column}: {cell.reason}"
    return "OK"


@declare(GROUP, "list", MATERIAL, UNITS)
def fcg_material(material: Material, units: UnitSystem) -> Record:
    """A material's constants and their source. The result serves as a material.

    Rows: law, that law's constants, K_Ic, sigma_o, dK_th, gamma_th, any other keys that it has, source.
    """
    form = material.form
    names = [constant.name for constant in (*(form.constants if form else ()), *COMMON)]
    names += [constant.name for constant in EXTRA if constant.name in material.constants]
    law = form.name if form else "table" if material.growth_law else ""
    return Record(
        [
            Field("law", law),
            *constant_fields(material.constants, units, names),
            *(Field(name, word) for name, word in material.choices.items()),
            Field("source", material.source or "as given"),
        ]
    )


@declare(
    GROUP,
    "table",
    word(
        "topic",
        '"functions" (the default), "geometries" or "materials".',
        "functions",
        "geometries",
        "materials",
        function="functions",
        geometry="geometries",
        material="materials",
    ),
)
def fcg_list(topic: str) -> Table:
    """The functions, geometries or library materials.

    Columns for functions: name, usage, description. For geometries: name, dimensions,
    description, aliases. For materials: name, laws, description, source.
    """
    header: tuple[str, ...]
    rows: list[tuple[str, ...]]
    if topic == "functions":
        header = ("name", "usage", "description")
        rows = [(f.name, f.usage, f.summary) for f in REGISTRY.values()]
    elif topic == "geometries":
        header = ("name", "dimensions", "description", "aliases")
        rows = [
            (
                solution.name,
                "; ".join(f"{name}: {key.meaning}" for name, key in solution.keys.items()),
                solution.summary,
                ", ".join(solution.aliases),
            )
            for solution in SOLUTIONS
        ]
    else:
        header = ("name", "laws", "description", "source")
        rows = [(e.name, ", ".join(e.laws), e.description, e.source) for e in LIBRARY]
    return Table([Field(*column) for column in zip(header, zip(*rows, strict=True), strict=True)])


@declare(
    GROUP,
    "cells",
    as_given("table", "A table or list, such as another function's result."),
    number("rows", "number", "The rows of the range that the array formula fills."),
    word("longer", 'For a longer table: "refuse" (the default), or "cut".', "refuse", "cut"),
)
def fcg_pad(table: Any, rows: float, longer: str) -> Grid:
    """A table with empty rows added, to fill a fixed array range with no #N/A.

    A table that is longer than the range is refused unless you ask, so that no row is lost unseen.
    """
    grid = as_grid("table", table)
    if len(grid) == len(grid[0]) == 1:
        single("table", grid)
    if longer == "cut":
        grid = grid[: max(int(rows), 1)]
    if not (rows % 1 == 0 and len(grid) <= rows <= limits.RANGE_CELLS / len(grid[0])):
        raise RangeError(
            f"rows is {rows:g}, but the table has {len(grid):,}. Give a whole number, at least "
            f"that and for {limits.RANGE_CELLS:,} cells at most."
        )
    filled = [["" if is_empty(cell) else cell for cell in row] for row in grid]
    return filled + [[""] * len(grid[0]) for _ in range(int(rows) - len(grid))]


@declare(
    GROUP,
    "text",
    as_given("follows", "A result's cell, so that this one is calculated with it.", optional=True),
)
def fcg_version(_: Any) -> str:
    """The version of xlfcg that calculates, such as "xlfcg 0.2.0", for a report."""
    return f"xlfcg {__version__}"
