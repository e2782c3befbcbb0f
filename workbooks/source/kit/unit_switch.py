"""Makes labels and calls follow a sheet's choice of units, which is named `inches` and `units`.

The sheets are written in SI, and every formula passes through here, so no call can be missed.
"""

from openpyxl.formula import Tokenizer
from openpyxl.formula.tokenizer import Token

from xlfcg.functions import REGISTRY

SI, US = "mm, MPa", "in, ksi"
# Textbook tables work in metres, to go with K in MPa√m. Inches need no such step.
PER_METRE = "IF(inches,1,1000)"
IN_METRES = 'IF(inches,"US","m")'
_IN_INCHES = {
    "mm": "in",
    "m": "in",
    "mm²": "in²",
    "J": "ft·lbf",
    "N": "kip",
    "N·mm": "kip·in",
    "MPa": "ksi",
    "MPa√m": "ksi√in",
    "mm/cycle": "in/cycle",
    "m/cycle": "in/cycle",
    "mm/s": "in/s",
    "cycles/m": "cycles/in",
    "kJ/m²": "kip/in",
    "mm/cycle·MPa√m": "in/cycle·ksi√in",
}


_INCH, _KIP = 25.4, 4448.2216152605
_KSI = _KIP / _INCH**2
# How many of each unit make one of its partner in inches.
_SIZES = {
    **dict.fromkeys(("mm", "mm/cycle", "mm/s"), _INCH),
    "kJ/m²": _KIP / _INCH,
    **{"mm²": _INCH**2, "J": _KIP * _INCH * 12e-6},
    **{"N": _KIP, "N·mm": _KIP * _INCH, "MPa": _KSI, "MPa√m": _KSI * (_INCH / 1000) ** 0.5},
}


def example(value: float | str, unit: str) -> str:
    """Return an example's value as a formula that follows the choice of units.

    Being a formula is how the sheet tells it from a value that the user typed.
    """
    if isinstance(value, str):
        return f'="{value}"'
    if unit in _IN_INCHES:
        return f"=IF(inches,{value / _SIZES[unit]:.15G},{value:.15G})"
    return f"={value:.15G}"


def switches(unit: str) -> bool:
    return unit in _IN_INCHES or unit.startswith("=")


def converts(unit: str) -> bool:
    """Return whether a number with a unit of its own can be turned into this one."""
    return unit not in ("", "% of wall", "a year") and "cycle·" not in unit


def unit_term(unit: str) -> str:
    """Return an expression for a unit's label. `unit` is an SI label or a formula."""
    if unit.startswith("="):
        return unit[1:]
    return f'IF(inches,"{_IN_INCHES[unit]}","{unit}")' if unit in _IN_INCHES else f'"{unit}"'


def unit_cell(unit: str) -> str:
    return f"={unit_term(unit)}" if switches(unit) else unit


def split_heading(text: str) -> tuple[str, str]:
    """Split a heading such as "a, mm" into its name and unit, if that unit follows the choice of units."""
    name, _, unit = text.partition(", =")
    if unit:
        return name, f"={unit}"
    name, _, unit = text.rpartition(", ")
    return (name, unit) if name and switches(unit) else (text, "")


def heading_cell(text: str) -> str:
    name, unit = split_heading(text)
    return f'="{name}, "&{unit_term(unit)}' if unit else text


def with_units(formula: str) -> str:
    """Add the argument `units` to each call that takes it and lacks it, also inside FCG_WHY and its like."""
    if "FCG_" not in formula:
        return formula
    tokens = Tokenizer(formula).items
    parts, commas_due = ["="], []
    for position, token in enumerate(tokens):
        if token.subtype == Token.OPEN:
            asks_why = token.value in ("FCG_WHY(", "FCG_DOUBTS(", "FCG_EXPLAIN(")
            name = tokens[position + 1].value.strip('"') if asks_why else token.value[:-1]
            arguments = REGISTRY[name].arguments if name in REGISTRY else ()
            names = [argument.name for argument in arguments]
            commas_due.append(names.index("units") + asks_why if "units" in names else 0)
        elif token.type == Token.SEP:
            commas_due[-1] -= 1
        elif token.subtype == Token.CLOSE and (due := commas_due.pop()) > 0:
            parts.append("," * due + "units")
        parts.append(token.value)
    return "".join(parts)
