"""Functions that explain, list and lay out."""

from typing import Any

from ..cells.results import Field, Record, Table
from ..cells.text import name_key
from ..cells.values import CellError, Grid, as_grid, checked_text, is_empty, is_range, single
from ..core import limits
from ..core.errors import RangeError, quoted, suggestion
from ..core.geometries import SOLUTIONS
from ..core.materials.library import LIBRARY
from ..core.materials.material import COMMON, EXTRA, Material
from ..core.units import UnitSystem
from .arguments import MATERIAL, UNITS, as_given, number, word
from .constants import constant_fields
from .declare import REGISTRY, declare

GROUP = "Help"
_MOST_ARGUMENTS = 12


@declare(
    GROUP,
    "text",
    as_given("function", 'The name of a function, such as "FCG_LIFE".'),
    *(
        as_given(f"argument_{position}", f"That function's argument {position}.", optional=True)
        for position in range(1, _MOST_ARGUMENTS + 1)
    ),
)
def fcg_why(name: Any, *values: Any) -> str:
    """Why a call fails, with the cure, or OK. It takes the function's name, then its arguments."""
    typed = checked_text("function", str(single("function", name) or ""))
    key = name_key(typed).removeprefix("=").removeprefix("fcg")
    function = next((f for f in REGISTRY.values() if name_key(f.python_name) == key), None)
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
)
def fcg_pad(table: Any, rows: float) -> Grid:
    """A table with empty rows added, to fill a fixed array range with no #N/A.

    A table that is longer than the range is refused, so that no row is lost unseen.
    """
    grid = as_grid("table", table)
    if len(grid) == len(grid[0]) == 1:
        single("table", grid)
    if not (rows % 1 == 0 and len(grid) <= rows <= limits.RANGE_CELLS / len(grid[0])):
        raise RangeError(
            f"rows is {rows:g}, but the table has {len(grid):,}. Give a whole number, at least "
            f"that and for {limits.RANGE_CELLS:,} cells at most."
        )
    filled = [["" if is_empty(cell) else cell for cell in row] for row in grid]
    return filled + [[""] * len(grid[0]) for _ in range(int(rows) - len(grid))]
