"""The kinds of argument that a function can declare, and how each is read."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from ..cells.subjects.geometry import read_geometry
from ..cells.subjects.spectrum import read_history
from ..cells.tables.columns import read_column
from ..cells.tables.specs import CRACK, DEPTH, ColumnSpec
from ..cells.typed.text import name_key
from ..cells.typed.values import checked_text, single
from ..core.errors import InputError, quoted
from .numeric import (
    Coefficient,
    Context,
    CrackSize,
    Load,
    LoadOrSpectrum,
    Minimum,
    Numeric,
    RatioOrSpectrum,
    Strength,
    is_left_out,
    is_skipped,
    material_in,
    spectrum_in,
)


class Argument(NamedTuple):
    name: str
    help: str
    read: Callable[[Any, Context], Any]
    optional: bool = False
    may_be_shared: bool = False  # whether one cell serves every row of the other columns
    may_be_a_cell: bool = False  # whether, given alone, it is a cell whose formula is looked into


def coefficient(name: str, help: str) -> Argument:
    return Argument(name, help, Coefficient(name, "number", None))


def number(name: str, dimension: str, help: str, default: float | None = None) -> Argument:
    return Argument(name, help, Numeric(name, dimension, default), default is not None)


def crack(name: str, help: str, default: float | None = None) -> Argument:
    return Argument(name, help, CrackSize(name, "length", default), default is not None)


def load(name: str, help: str, default: float | None = None) -> Argument:
    dimension = "stress" if name.startswith("S") else "load"
    return Argument(name, help, Load(name, dimension, default), default is not None)


def strength(name: str, dimension: str, help: str) -> Argument:
    return Argument(name, f"{help}, or a material that has it.", Strength(name, dimension, None))


def word(name: str, help: str, *choices: str, **aliases: str) -> Argument:
    """Return an argument that takes one of a few words. The first is the default."""

    def read(value: Any, context: Context) -> str:
        cell = single(name, value)
        if is_skipped(cell):
            return choices[0]
        key = name_key(checked_text(name, str(cell)))
        if key not in choices and key not in aliases:
            allowed = " or ".join(f'"{choice}"' for choice in choices)
            raise InputError(f"{name} is {quoted(cell)}, but must be {allowed}.")
        return aliases.get(key, key)

    return Argument(name, help, read, optional=True)


def column(name: str, spec: ColumnSpec, help: str, optional: bool = False) -> Argument:
    """Return an argument that takes a column of data.

    A function's columns are lined up row by row.
    """

    def read(value: Any, context: Context) -> Any:
        if optional and is_left_out(value):
            return None
        # The length c is the crack's size only where it has no depth.
        has_depth = spec is CRACK and context.geometry and context.geometry.front
        found = read_column(name, value, DEPTH if has_depth else spec, context.journal)
        return found._replace(numbers=found.in_core_units)

    return Argument(name, help, read, optional)


def as_given(name: str, help: str, optional: bool = False) -> Argument:
    return Argument(name, help, lambda value, context: value, optional)


GEOMETRY = Argument(
    "geometry",
    'A name and dimensions, such as "center-crack; b=50; t=4"; a constant F; a labelled block, '
    "which may have a stress profile under it; or a table of F or K.",
    lambda value, context: read_geometry(value, context.journal),
)
MATERIAL = Argument(
    "material",
    'A library name, such as "2024-T3"; constants, such as "C=1e-11 m/cycle; m=3"; a labelled '
    "block; a fit; or a table of rates.",
    material_in,
)
SPECTRUM = Argument(
    "spectrum",
    "Three columns (count, S_max, S_min), a headed table in another layout, or a repeating history.",
    lambda value, context: spectrum_in("spectrum", value, context),
)
HISTORY = Argument(
    "history",
    "A column or row of stresses or forces, in the order applied, with or without its time.",
    lambda value, context: read_history("history", value, context.journal),
)
UNITS = Argument(
    "units",
    'Units of bare numbers: "SI" (mm, N, MPa; the default), "m" (m, MN, MPa) or "US" (in, kip, ksi).',
    lambda value, context: context.system,
    optional=True,
)
# For a body that needs the findings as well as the units.
JOURNAL = UNITS._replace(read=lambda value, context: context.journal)

A = crack("a", "Crack size; half the length of a crack with two tips.")
A_I = crack("a_i", 'Initial crack size. A depth may be a share of the wall, such as "20 %".')
A_F = crack("a_f", "Final crack size. Default: grow to failure.", np.inf)
S_MAX = load("S_max", 'Maximum gross stress, or a force or moment with its unit, such as "60 kN".')
LOAD = Argument(
    "S_max",
    'Maximum gross stress; a force or moment with its unit, such as "60 kN"; or a headed spectrum.',
    LoadOrSpectrum("S_max", "stress", None),
)
S_MIN = Argument(
    "S_min",
    "Minimum gross stress, or a force or moment with its unit. Default 0.",
    Minimum("S_min", "stress", 0.0),
    optional=True,
)
CYCLES = number("N", "cycles", "Number of cycles.")
RATIO = number("R", "number", "Stress ratio, S_min/S_max. Default 0.", 0.0)
RATIO_OR_SPECTRUM = Argument(
    "R",
    "Stress ratio, S_min/S_max, default 0; or a headed spectrum, which is scaled.",
    RatioOrSpectrum("R", "number", 0.0),
    optional=True,
)
K_IC = strength("K_Ic", "intensity", "Fracture toughness")
SIGMA_O = strength("sigma_o", "stress", "Yield strength")
MODULUS = number("E", "stress", 'Elastic modulus, such as "207 GPa".')
