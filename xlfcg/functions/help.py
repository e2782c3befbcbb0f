"""Functions that explain, list and lay out."""

from typing import Any

from .._version import __version__
from ..cells.results import Field, Record, Table
from ..cells.typed.text import name_key
from ..cells.typed.values import CellError, Grid, as_grid, checked_text, is_empty, is_range, single
from ..core import limits
from ..core.errors import InputError, RangeError, quoted, suggestion
from ..core.geometries import CATALOGUE
from ..core.materials.laws.table import RateTable
from ..core.materials.library import LIBRARY
from ..core.materials.material import COMMON, EXTRA, Material
from ..core.units import UnitSystem
from .arguments import MATERIAL, UNITS, Argument, as_given, number, word
from .calls import Call, doubts_of
from .constants import constant_fields, with_points
from .declare import REGISTRY, Function, declare
from .explanation import explained
from .growth import fcg_life
from .histories import fcg_blocks

GROUP = "Help"
_MOST_ARGUMENTS = 13
_ALSO_KNOWN_AS = {
    **dict.fromkeys(("rate", "growthrate", "walker", "forman", "nasgro"), "FCG_DADN"),
    **dict.fromkeys(("cycles", "n", "nf"), "FCG_LIFE"),
    **dict.fromkeys(("beta", "y"), "FCG_F"),
    **dict.fromkeys(("sif", "dk"), "FCG_K"),
    "paris": "FCG_DADN, or FCG_FIT_PARIS",
    "help": "FCG_LIST, or FCG_WHY",
    "critical": "FCG_ACRIT",
}


class _Unknown(InputError):
    pass


def function_named(text: str) -> Function | None:
    key = name_key(text).removeprefix("=").removeprefix("fcg")
    return next((f for f in REGISTRY.values() if name_key(f.python_name) == key), None)


def names_a_function(cell: Any, is_typed: bool) -> bool:
    """Return whether a cell that FCG_WHY or its like points at holds the name of a function.

    A formula's result such as "fad" or "yield" does not, unless it starts with FCG_.
    """
    if not isinstance(cell, str):
        return False
    is_prefixed = name_key(cell).removeprefix("=").startswith("fcg")
    return bool(function_named(cell)) and (is_typed or is_prefixed)


def function_near(text: str) -> str:
    """Return "Did you mean …? " for a function, found by the word's meaning or else by its spelling."""
    word = name_key(text).removeprefix("fcg")
    if word in _ALSO_KNOWN_AS:
        return f"Did you mean {_ALSO_KNOWN_AS[word]}? "
    return suggestion(f"FCG_{word}", REGISTRY)


def deserves_doubt(function: Function, result: Any) -> bool:
    """Return whether a call gave a life of 0."""
    if function not in (fcg_life, fcg_blocks):
        return False
    return any(0 in row for row in result) if isinstance(result, list) else result == 0


def doubt_about(function: Function, values: list[Any], result: Any, at: tuple[int, int]) -> str:
    """Return why a call gave a life of 0, at a row and column of its result, or empty text."""

    def element(value: Any) -> Any:
        if not isinstance(value, list):
            return value
        row = value[min(at[0], len(value) - 1)]
        return row[min(at[1], len(row) - 1)]

    if not deserves_doubt(function, element(result)):
        return ""
    position = (
        min(at[0], len(result) - 1) * len(result[0]) + at[1] if isinstance(result, list) else 0
    )
    call = Call(function, values)
    notes = call.notes(min(position, call.size - 1))
    return f"{function.name} gives 0. {' '.join(note.text for note in notes)}"


def _subject(help: str) -> tuple[Argument, ...]:
    """Return the arguments of a help function, which are a cell, or a function's name and its arguments."""
    first = as_given("function", f'{help}; or the name of a function, such as "FCG_LIFE".')
    return (
        first._replace(may_be_a_cell=True),
        *(
            as_given(f"argument_{position}", f"That function's argument {position}.", optional=True)
            for position in range(1, _MOST_ARGUMENTS + 1)
        ),
    )


def _named_call(name: Any, values: tuple[Any, ...]) -> tuple[Function, list[Any]]:
    typed = checked_text("function", str(single("function", name) or ""))
    function = function_named(typed)
    if function is None:
        near = function_near(typed)
        raise _Unknown(f"function: {quoted(typed)} is not known. {near}FCG_LIST() has the names.")
    given = list(values)
    while given and not is_range(given[-1]) and is_empty(given[-1]):
        given.pop()
    return function, given


@declare(GROUP, "text", *_subject("A cell to explain"))
def fcg_why(name: Any, *values: Any) -> str:
    """Why a call fails, with the cure, or OK. It takes a cell, or a function's name and arguments."""
    try:
        function, given = _named_call(name, values)
    except _Unknown as error:
        return str(error)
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

    Rows: law, that law's constants, K_Ic, sigma_o, dK_th, gamma_th, any other keys that it has, source. The points of
    a rate table follow them.
    """
    form, constants, choices = material.form, material.constants, material.choices
    if "Cv" in constants:  # which gives K_Ic only with a part's thickness
        constants = {name: value for name, value in constants.items() if name != "K_Ic"}
    names = [constant.name for constant in (*(form.constants if form else ()), *COMMON)]
    names += [name for name in ("gamma", "gamma_neg") if name in constants and not form]
    names += [constant.name for constant in EXTRA if constant.name in constants]
    # A saved report looks up Ak and Bk, and would apply the library's to a K_Ic that was typed over.
    spelt = {} if "Bk" in material.typed else {"Ak": "A_k", "Bk": "B_k"}
    fields = [
        x._replace(name=spelt.get(x.name, x.name))
        for x in constant_fields(constants, form, units, names)
    ]
    law = material.growth_law
    listed = [
        Field("law", form.name if form else "table" if law else ""),
        *fields,
        *(Field(name, word) for name, word in choices.items()),
        Field("source", material.source or "as given"),
    ]
    return with_points(listed, law.points, units) if isinstance(law, RateTable) else Record(listed)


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
        rows = [(f.name, f.usage, f.summary) for f in REGISTRY.values() if f.is_listed]
    elif topic == "geometries":
        header = ("name", "dimensions", "description", "aliases")
        rows = [
            (
                entry.name,
                "; ".join(f"{name}: {key.meaning}" for name, key in entry.keys.items()),
                entry.summary,
                ", ".join(entry.aliases),
            )
            for entry in CATALOGUE
        ]
    else:
        header = ("name", "laws", "description", "source")
        rows = [(e.name, ", ".join(e.laws), e.description, e.credit) for e in LIBRARY]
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
    """The version of xlfcg that calculates, such as "xlfcg 0.3.0", for a report."""
    return f"xlfcg {__version__}"


@declare(GROUP, "text", *_subject("A cell or range to look into"))
def fcg_doubts(name: Any, *values: Any) -> str:
    """What could make an answer wrong, or empty text. It takes a cell, a range, or a function's
    name and arguments.

    Of a cell, it covers every FCG_ call that the cell rests on. For a call that fails, it gives the
    reason. Of a call over a range, it looks into 20 cases, from end to end. Two spaces part the doubts.
    """
    try:
        return "  ".join(doubts_of(*_named_call(name, values)))
    except _Unknown as error:
        return str(error)


@declare(GROUP, "table", *_subject("A cell to write out"))
def fcg_explain(name: Any, *values: Any) -> Table:
    """A calculation written out for a checker. It takes a cell, or a function's name and arguments.

    Columns: section, item, symbol, value, unit, remark. The sections are the result, the inputs as
    understood, the reading of each table, the equations with their numbers at a_i, the ending with
    a plain check of the life, the doubts, and lesser remarks. Its number of rows follows the job.
    """
    return explanation(*_named_call(name, values))


def explanation(function: Function, values: list[Any]) -> Table:
    return explained(Call(function, values))
