"""Numeric arguments, which may be ranges that are taken cell by cell."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from ..cells.journal import Journal
from ..cells.subjects.loads import bare_load, column_stress, stress_per
from ..cells.subjects.material import find_entry, read_material, vocabulary
from ..cells.subjects.spectrum import looks_like_a_ratio
from ..cells.subjects.spectrum_options import read_spectrum
from ..cells.tables import specs
from ..cells.tables.columns import Column, read_column, read_raw
from ..cells.tables.raw_column import RawColumn, is_label
from ..cells.tables.specs import LOAD_DIMENSIONS, ColumnSpec
from ..cells.typed.numbers import in_core_units, read_quantity, refuse_mixed_marks
from ..cells.typed.units import read_unit
from ..cells.typed.values import (
    Cell,
    as_grid,
    as_named_values,
    frame_columns,
    is_empty,
    is_frame,
    is_number,
    is_range,
    require_size,
)
from ..core import limits
from ..core.errors import InputError
from ..core.geometries import Body
from ..core.geometries.body import LENGTH
from ..core.loads.separate import counted
from ..core.loads.spectrum import Spectrum
from ..core.materials.material import Material
from ..core.types import Array
from .views import View

_MOST_CACHED = 220_000  # cells of a spectrum
# What each numeric argument may be headed as, where it is a pandas Series.
_SPECS = {
    **dict.fromkeys(("a", "a_i", "a_f"), specs.CRACK),
    **dict.fromkeys(("S", "P"), specs.ANY_LOAD),
    "S_max": specs.MAX_LOAD,
    "S_min": specs.MIN_LOAD,
    "N": specs.ELAPSED,
    "R": specs.RATIO,
    "dK": specs.DK,
    "alpha": specs.ALPHA,
    "C0": ColumnSpec("C0", "rate"),
}


Progress = Callable[[int, int], None]  # is told the elements that are done, and their total


class Context:
    """One call: its arguments as they came and as they were read, and the journal of that reading."""

    def __init__(
        self, journal: Journal, given: dict[str, Any], progress: Progress | None = None
    ) -> None:
        self.journal, self.system, self.given, self.progress = (
            journal,
            journal.system,
            given,
            progress,
        )
        self.read: dict[str, Any] = {}
        # The lives behind the result, with the positions of their cases. None if not wanted.
        self.views: list[tuple[Array, View]] | None = None

    @property
    def geometry(self) -> Body | None:
        """The geometry, once it has been read. It turns a force into a stress."""
        return self.read.get("geometry")

    def result_of(self, found: Any, positions: Array) -> Any:
        """Return what a function's body gave, without the lives behind it."""
        if not isinstance(found, View):
            return found
        if self.views is not None:
            self.views.append((positions, found))
        return found.result


class Numbers(NamedTuple):
    """A numeric argument's cells, with the flat positions that could not be read."""

    values: Array
    faults: dict[int, InputError] | None = None


def is_skipped(cell: Cell) -> bool:
    """Return whether a cell stands for a skipped argument, which some hosts deliver as 0.

    NaN does not, as it is a failed calculation.
    """
    if is_number(cell):
        return bool(cell == 0)
    return is_empty(cell) or (isinstance(cell, str) and cell == "0")


def is_left_out(value: Any) -> bool:
    """Return whether an argument that may be a range is skipped, or points only at empty cells."""
    if not is_range(value):
        return not hasattr(value, "keys") and is_skipped(value)
    if isinstance(value, np.ndarray) and value.size > 1 and not is_empty(value.item(0)):
        return False  # with no walk through a long array
    grid = as_grid("An optional argument", value)
    return all(is_empty(c) for row in grid for c in row) or (
        len(grid) == len(grid[0]) == 1 and is_skipped(grid[0][0])
    )


class Numeric:
    """A reader of a number or a range of them, which converts them to the core's units."""

    def __init__(self, name: str, dimension: str, default: float | None) -> None:
        self.name, self.dimension, self.default = name, dimension, default

    def bare_size(self, context: Context) -> float:
        return context.system[self.dimension].size

    def convert(self, cell: Cell, context: Context) -> float:
        quantity = read_quantity(self.name, cell)
        return in_core_units(self.name, quantity, self.dimension, context.system)

    def read_cell(self, cell: Cell, context: Context) -> float:
        if self.default is not None and is_skipped(cell):
            return self.default
        if type(cell) in (float, int) and abs(cell) <= limits.LARGEST_NUMBER:
            return cell * self.bare_size(context)
        return self.convert(cell, context) or self.default or 0.0

    def column_size(self, column: Column, context: Context) -> float:
        return (column.unit or context.system[self.dimension]).size

    def __call__(self, value: Any, context: Context) -> Any:
        """Read one cell or a range. In a range, a cell that is refused spoils only its own result."""
        if not is_range(value):
            return self.read_cell(value, context)
        if is_frame(value) and any(is_label(title) for title, _ in frame_columns(value)):
            return self._from_frame(value, context)
        cells = _as_cells(self.name, value)
        if cells.dtype != object and (abs(cells) <= limits.LARGEST_NUMBER).all():
            if self.default is None:
                return Numbers(cells * self.bare_size(context))
            size = self.bare_size(context) if cells.any() else 0.0
            return Numbers(np.where(cells == 0, self.default, cells * size))
        refuse_mixed_marks(self.name, cells.flat)
        values, faults = np.empty(cells.size), {}
        refusals: dict[Any, InputError] = {}  # a column of one fault is explained once
        for position, cell in enumerate(cells.ravel().tolist()):
            key = cell if isinstance(cell, str) or cell is None else (position,)
            if key not in refusals:
                try:
                    values[position] = self.read_cell(cell, context)
                    continue
                except InputError as error:
                    refusals[key] = error.with_traceback(None)
            faults[position] = refusals[key]
        return Numbers(values.reshape(cells.shape), faults)

    def _from_frame(self, frame: Any, context: Context) -> Numbers:
        """Read a pandas Series or DataFrame.

        Its headers may give a unit, or name another quantity.
        """
        dimensions = " ".join(LOAD_DIMENSIONS) if self.dimension == "load" else self.dimension
        spec = _SPECS.get(self.name) or ColumnSpec(self.name, dimensions)
        columns = []
        for title, cells in frame_columns(frame)[-frame.shape[1] if frame.ndim == 2 else 0 :]:
            column = read_raw(self.name, RawColumn.of_frame(title, cells), spec, context.journal)
            if np.isnan(column.numbers).any():
                read_quantity(self.name, np.nan)
            columns.append(column.numbers * self.column_size(column, context))
        values = np.array(columns).T.reshape(frame.shape)
        return Numbers(
            values if self.default is None else np.where(values == 0, self.default, values)
        )


def _as_cells(name: str, value: Any) -> Array:
    """Return a range as an array of floats if all its cells are numbers, and of objects if not."""
    if not isinstance(value, list | tuple | range):
        array = np.asarray(value)
        require_size(name, array.size)
        return array.astype(float if array.dtype.kind in "fiu" else object, copy=False)
    grid = as_grid(name, value, limits.CELLS)
    flat = [cell for row in grid for cell in row]
    cells = np.fromiter(flat, float if set(map(type, flat)) == {float} else object, len(flat))
    return cells.reshape(len(grid), -1) if any(map(is_range, value[:1])) else cells


class CrackSize(Numeric):
    """A reader of a crack's size. A depth may be typed as a share of the wall."""

    def convert(self, cell: Cell, context: Context) -> float:
        number, unit = read_quantity(self.name, cell)
        if unit != "%":
            return super().convert(cell, context)
        body = context.geometry
        front = body and body.of_any_shape.front
        is_a_depth = body and (
            self.name == "a_i"
            or body.sizes_are != LENGTH
            or (body.held_length and self.name == "a")
        )
        if not (body and is_a_depth and body.wall < np.inf) or (front and not front.on_the_surface):
            raise InputError(
                f"{self.name} is a share of the wall, which serves only for the depth of a flaw at a "
                "face. Give it as a length."
            )
        return number / 100 * body.wall


def material_in(value: Any, context: Context) -> Material:
    """Read a material, with the toughness that any Charpy energy gives in the call's part."""
    material, body = read_material(value, context.journal), context.geometry
    return material.in_wall(body.given.get("t")) if body else material


class Load(Numeric):
    """A reader of a load as the gross stress.

    A bare S is a stress, and a bare P a force or moment.
    """

    def bare_size(self, context: Context) -> float:
        if self.dimension == "stress":
            body = context.geometry
            return (body.unit_of_s(context.system) if body else context.system["stress"]).size
        return stress_per(self.name, bare_load(context.geometry, context.system), context.geometry)

    def convert(self, cell: Cell, context: Context) -> float:
        number, unit = read_quantity(self.name, cell)
        if not unit:
            return number and number * self.bare_size(context)
        typed = read_unit(self.name, unit, LOAD_DIMENSIONS)
        return number * stress_per(self.name, typed, context.geometry, number)

    def column_size(self, column: Column, context: Context) -> float:
        return column_stress(column, context.geometry, context.journal, self.dimension)


class Minimum(Load):
    """A reader of S_min, which doubts a value that looks like a stress ratio."""

    def __call__(self, value: Any, context: Context) -> Any:
        high = context.given.get("S_max")
        if is_number(value) and -1 <= value < 1 and value and not is_range(high):
            is_large = isinstance(high, str) or (
                is_number(high) and looks_like_a_ratio(high, value)
            )
            if is_large:
                unit = context.system["stress"].label
                account = (
                    f"is read as {value:g} {unit}, but looks like an R. If it is, give R·S_max. If "
                    f'not, write "{value:g} {unit}".'
                )
                context.journal.doubt(self.name, f"{value:g}", account)
        return super().__call__(value, context)


class LoadOrColumn(Load):
    """One load, or a column of them that is lined up with the readings."""

    def __init__(self, name: str, spec: ColumnSpec, default: float | None) -> None:
        super().__init__(name, "load", default)
        self._spec = spec

    def __call__(self, value: Any, context: Context) -> Any:
        grid = as_grid(self.name, value)
        if len(grid) == len(grid[0]) == 1 or (self.default is not None and is_left_out(value)):
            return self.read_cell(grid[0][0], context)
        column = read_column(self.name, value, self._spec, context.journal)
        numbers = column.numbers * self.column_size(column, context)
        return column._replace(numbers=numbers, may_lack_first=True)


def spectrum_in(name: str, value: Any, context: Context, only_if: str = "") -> Spectrum | None:
    """Read a spectrum. A history of separate loads is counted on K at the call's crack."""
    spectrum = _read_or_cached(name, value, context, only_if)
    if spectrum is None or spectrum.instants is None:
        return spectrum
    if context.geometry is None:
        raise InputError(
            f"{name} has separate loads, which only a geometry can combine. Give one load."
        )
    context.geometry.require_loads(spectrum.separate)
    if spectrum.instants.shape[1] == 2:
        return spectrum
    crack = context.read.get("a_i", context.read.get("a"))
    crack = crack.values.item() if isinstance(crack, Numbers) and crack.values.size == 1 else crack
    if not isinstance(crack, float):
        raise InputError(
            f"{name} is a history of separate loads, which is counted on K at one initial crack. "
            "Give a single a_i, or give the loads as levels with a max and a min."
        )
    context.geometry.require_crack("The crack", np.array([crack]))
    unit_k = context.geometry.components(crack, None)[0]
    return counted(spectrum.instants[:, 0], spectrum.separate, unit_k)


def _read_or_cached(name: str, value: Any, context: Context, only_if: str) -> Spectrum | None:
    """Read a spectrum. A range of plain cells is cached, as a report passes it to many calls."""
    is_numbers = isinstance(value, np.ndarray) and value.dtype.kind in "fiu"
    if only_if and (is_numbers or not (hasattr(value, "to_rows") or is_range(value))):
        return None
    is_rows = type(value) in (list, tuple) and value and type(value[0]) in (list, tuple)
    is_small = is_rows and len(value) * len(value[0]) <= _MOST_CACHED
    if is_small and set(map(type, value)) <= {list, tuple}:
        return context.journal.cached(read_spectrum, value, name, context.geometry, only_if)
    return read_spectrum(value, name, context.geometry, only_if, context.journal)


class LoadOrSpectrum(Load):
    def __call__(self, value: Any, context: Context) -> Any:
        if not (hasattr(value, "to_rows") or is_range(value)):
            return self.read_cell(value, context)
        is_alone = is_left_out(context.given.get("S_min"))
        spectrum = spectrum_in(self.name, value, context, "headed" if is_alone else "levels")
        if spectrum is None:
            return super().__call__(value, context)
        if not is_alone:
            raise InputError("S_max is a spectrum, which has its own minima. Leave S_min out.")
        return spectrum


class RatioOrSpectrum(Numeric):
    def __call__(self, value: Any, context: Context) -> Any:
        return spectrum_in(self.name, value, context, "headed") or super().__call__(value, context)


class Strength(Numeric):
    """A reader of K_Ic or sigma_o, from a number or from a material that has it."""

    def convert(self, cell: Cell, context: Context) -> float:
        # "2024-T3" and "17-4 PH" are names, but "34 MPa√x" is a number with a bad unit.
        if is_label(cell) and (
            "=" in cell or find_entry(cell) or is_label(cell.split()[0].rstrip(";"))
        ):
            return self._of_material(cell, context)
        return super().convert(cell, context)

    def __call__(self, value: Any, context: Context) -> Any:
        value = as_named_values(value)
        if isinstance(value, dict) or hasattr(value, "to_rows") or self._is_block(value):
            return self._of_material(value, context)
        return super().__call__(value, context)

    def _of_material(self, value: Any, context: Context) -> float:
        material, body = material_in(value, context), context.geometry
        if body and self.name == "K_Ic":
            if "Bk" in material.typed and body.sizes_are == LENGTH:
                body.require_one_length("the toughness by thickness")
            material = material.in_thickness(body.thickness_of_front)
        return material.strength(self.name)

    def _is_block(self, value: Any) -> bool:
        if not is_range(value) or (isinstance(value, np.ndarray) and value.dtype.kind in "fiu"):
            return False
        grid = as_grid(self.name, value)
        corner = [cell for row in grid[:20] for cell in row[:20]]
        # A line of constants over a table of rates, whose numbers are no strengths.
        has_line = any(is_label(cell) and "=" in cell for cell in corner)
        is_table = has_line and len(grid[0]) > 1 and any(type(x) in (int, float) for x in corner)
        return is_table or (len(corner) > 1 and any(map(vocabulary().find, corner)))


class Coefficient(Numeric):
    """A rate coefficient that stays in its own unit, whether or not that is written."""

    def column_size(self, column: Column, context: Context) -> float:
        return 1.0

    def convert(self, cell: Cell, context: Context) -> float:
        quantity = read_quantity(self.name, cell)
        if quantity.unit:
            read_unit(self.name, quantity.unit, ("rate",))
        return quantity.number
