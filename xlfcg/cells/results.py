"""Lists and tables: what a function returns when it has more than a number to give."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from ..core import limits
from ..core.units import Unit
from .typed.values import Cell, Grid, is_nan

NO_UNIT = Unit("", 1.0)


class Field(NamedTuple):
    name: str  # in Python, and in a list's first column
    value: Any  # in the core's units; NaN where it does not apply
    unit: Unit = NO_UNIT
    heading: str = ""  # in a table's header, where that differs from the name


def to_cell(value: Any) -> Cell:
    if value is None or is_nan(value):
        return ""
    if isinstance(value, str):
        return value
    return max(-limits.NEVER, min(float(value), limits.NEVER))


class _Fields(Mapping[str, Any]):
    def __init__(self, values: dict[str, Any], fields: Sequence[Field]) -> None:
        self._values = values
        self.units = {field.name: field.unit.label for field in fields}

    def __getitem__(self, name: str) -> Any:
        return self._values[name]

    def __getattr__(self, name: str) -> Any:
        try:
            return self.__dict__["_values"][name]
        except KeyError:
            raise AttributeError(name) from None

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._values]

    def __repr__(self) -> str:
        fields = ", ".join(f"{name}={value!r}" for name, value in self._values.items())
        return f"{type(self).__name__}({fields})"


class Record(_Fields):
    """Named values, as `record.m` or `record["m"]`. One that does not apply is None."""

    def __init__(self, fields: Sequence[Field]) -> None:
        values = {}
        for name, value, unit, _ in fields:
            if not isinstance(value, str | int) or unit.label:
                value = None if is_nan(float(value)) else float(value) / unit.size
            values[name] = value
        super().__init__(values, fields)

    def to_rows(self) -> Grid:
        """Return rows of name, value and unit, as a sheet shows them."""
        return [[name, to_cell(value), self.units[name]] for name, value in self._values.items()]

    def to_pandas(self) -> Any:
        """Return a Series of the values by name, with their units in `attrs["units"]`."""
        import pandas

        series = pandas.Series(self._values, dtype=object)
        series.attrs["units"] = dict(self.units)
        return series


class RecordOverTable(Record):
    """Named values with a table under them, as a material has its points."""

    def __init__(self, fields: Sequence[Field], table: "Table") -> None:
        super().__init__(fields)
        self.table = table

    def to_rows(self) -> Grid:
        return [*super().to_rows(), *([*row, ""][:3] for row in self.table.to_rows())]


class Table(_Fields):
    """Named columns, as arrays: `table.a` or `table["a"]`. NaN marks a cell with no value."""

    def __init__(self, fields: Sequence[Field]) -> None:
        columns = {
            name: np.asarray(value) if unit.size == 1 else value / unit.size
            for name, value, unit, _ in fields
        }
        super().__init__(columns, fields)
        self.header = [
            ", ".join(filter(None, (field.heading or field.name, field.unit.label)))
            for field in fields
        ]

    def to_rows(self) -> Grid:
        """Return the header and then the rows, as a sheet shows them."""
        columns = (map(to_cell, column.tolist()) for column in self._values.values())
        return [list(self.header), *map(list, zip(*columns, strict=True))]

    def to_pandas(self) -> Any:
        """Return a DataFrame with the sheet's header, so that the units go with the numbers."""
        import pandas

        return pandas.DataFrame(dict(zip(self.header, self._values.values(), strict=True)))
