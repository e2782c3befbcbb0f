"""Units as engineers spell them. Pint does the algebra, on this field's units alone."""

import re
from functools import cache, lru_cache
from typing import Any, NamedTuple

from ...core.errors import InputError, quoted
from ...core.units import INCH, KIP, SYSTEMS
from .text import name_key, plain

# Name: its definition, and its spellings. Letter case matters only where two would clash.
_UNITS = {
    "meter": ("[length]", "m meter metre"),
    "centimeter": ("1e-2 * meter", "cm centimeter centimetre"),
    "millimeter": ("1e-3 * meter", "mm millimeter millimetre"),
    "micrometer": ("1e-6 * meter", "μm um micron micrometer micrometre"),
    "nanometer": ("1e-9 * meter", "nm nanometer nanometre"),
    "inch": (f"{INCH} * meter", "in inch inches"),
    "foot": ("12 * inch", "ft foot feet"),
    "thou": ("1e-3 * inch", "mil thou"),
    "microinch": ("1e-6 * inch", "μin uin microinch"),
    "meganewton": ("[force]", "MN meganewton"),
    "kilonewton": ("1e-3 * meganewton", "kN kilonewton"),
    "decanewton": ("1e-5 * meganewton", "daN"),
    "newton": ("1e-6 * meganewton", "N newton"),
    "kilogram_force": ("9.80665 * newton", "kgf"),
    "kip": (f"{KIP} * meganewton", "kip klbf klb"),
    "pound": ("1e-3 * kip", "lbf lb pound"),
    "megapascal": ("meganewton / meter ** 2", "MPa MPag megapascal"),
    "gigapascal": ("1e3 * megapascal", "GPa gigapascal"),
    "kilopascal": ("1e-3 * megapascal", "kPa kPag kilopascal"),
    "pascal": ("1e-6 * megapascal", "Pa pascal"),
    "bar": ("0.1 * megapascal", "bar barg"),
    "ksi": ("kip / inch ** 2", "ksi kpsi"),
    "psi": ("1e-3 * ksi", "psi psig"),
    "msi": ("1e3 * ksi", "Msi Mpsi"),
    "joule": ("newton * meter", "joule"),  # a bare J is the subscript of headers such as N_j
    "kilojoule": ("1e3 * joule", "kJ kilojoule"),
    "megajoule": ("1e6 * joule", "MJ megajoule"),
    "second": ("[time]", "s sec second"),
    "minute": ("60 * second", "min minute"),
    "hour": ("3600 * second", "h hr hour"),
    "day": ("24 * hour", "day"),
    "year": ("365.25 * day", "yr year"),
    "cycle": ("[cycle]", "cycle cyc c"),
    "kilocycle": ("1e3 * cycle", "kcycle kcyc kilocycle"),
    "megacycle": ("1e6 * cycle", "Mcycle Mcyc megacycle"),
    "degree": ("[angle]", "deg degree °"),
    "radian": ("57.29577951308232 * degree", "rad radian"),
    "unclear": ("[unclear]", ""),  # any of _TWO_READINGS: a unit, but one that nothing takes
}
_EXACT = {spelling: name for name, (_, spelt) in _UNITS.items() for spelling in spelt.split()}
_ANY_CASE = {spelling.lower(): name for spelling, name in _EXACT.items() if spelling != "nm"}
_US_UNITS = {"inch", "foot", "thou", "microinch", "kip", "pound", "ksi", "psi", "msi"}
_TWO_READINGS = {
    **dict.fromkeys(("mN", "mn", "Mn"), "millinewtons or meganewtons. Write MN, or use N"),
    "mJ": "millijoules or megajoules. Write MJ, or use kJ",
    "mPa": "millipascals or megapascals. Write MPa",
    **dict.fromkeys(("ton", "tons", "tonne"), "a metric, short or long ton. Use kN or kip"),
    "kg": "a mass or a force. Write kgf, or use N",
}
# Each dimension's unit in the core, and what a message calls it.
_DIMENSIONS = {
    "length": ("meter", "a length"),
    "area": ("meter ** 2", "an area"),
    "force": ("meganewton", "a force"),
    "moment": ("meganewton * meter", "a moment"),
    "stress": ("megapascal", "a stress"),
    "intensity": ("megapascal * meter ** 0.5", "a stress intensity"),
    "root": ("meter ** 0.5", "the root of a length"),
    "energy": ("meganewton / meter", "an energy for each area"),
    "rate": ("meter / cycle", "a growth rate"),
    "velocity": ("meter / second", "a velocity"),
    "cycles": ("cycle", "a count of cycles"),
    "time": ("second", "a time"),
    "angle": ("degree", "an angle"),
}
_IN_WORDS = {name: words for name, (_, words) in _DIMENSIONS.items()}
_IN_WORDS |= {"number": "a plain number", "other": "another kind of unit", "impact": "an energy"}
IN_EVERY_SYSTEM = ("number", "cycles", "time", "angle")  # dimensions that have the same unit in all
_SYSTEM_NAMES = {
    "SI": "si mm",
    "m": "m meter metre meters metres",
    "US": "us in inch inches imperial uscs",
}
_NO_UNIT = {"", "-", "--", "1", "none", "dimensionless", "unitless"}

_ROOT = re.compile(r"(?:√|sqrt|root|\brt)[ .\-]?(?:\(\s*([a-zμ]+)\s*\)|([a-zμ]+))", re.IGNORECASE)
_RUN_TOGETHER = re.compile(  # as in kNm and inlb
    r"(?i)([km]?n|lbf?|kip|kgf|mpa|ksi|psi)(mm?|cm|in|ft)|(in|ft)(lbf?s?|kips?)"
)
_POWER = r"-?(?:\d/2|\d?[.,]5|[2-9]|(?<![A-Za-z])1)"  # M1 is a name, and no power of m
_TOKEN = re.compile(
    rf"(?P<word>[A-Za-zμ°]+)(?:\s*\^\s*\(\s*(?P<a>{_POWER})\s*\)|(?:\s*\^\s*| (?=1/2))?(?P<b>{_POWER}))?"
    r"|(?P<sign>[/()])|[\s*·⋅∙•×.\-]"
)


class TypedUnit(NamedTuple):
    label: str
    size: float  # in the core's units
    dimension: str
    is_us: bool = False


def means_no_unit(text: str) -> bool:
    return plain(text).strip("[]() ").lower() in _NO_UNIT


@lru_cache(maxsize=1024)
def find_unit(text: str) -> TypedUnit | None:
    """Return the unit that the text spells, if it spells one."""
    label = plain(text)
    if label[:1] + label[-1:] in ("[]", "()") and label.count("(") <= 1:
        label = label[1:-1].strip()
    if label == "%":
        return TypedUnit(label, 0.01, "number")
    expression = _expression("in" if label in ('"', "''") else label) if len(label) <= 40 else None
    if not expression:
        return None
    try:
        unit = _registry().parse_units(expression)
        size = float(_registry().get_root_units(unit)[0])
    except Exception:  # Pint raises many kinds for an expression that is not well formed
        return None
    alike = (name for name, (base, _) in _DIMENSIONS.items() if unit.is_compatible_with(base))
    return TypedUnit(label, size, next(alike, "other"), bool(_US_UNITS & set(expression.split())))


def read_unit(name: str, text: str, dimensions: tuple[str, ...]) -> TypedUnit:
    """Read a unit that must have one of the given dimensions."""
    is_an_impact = dimensions == ("impact",)  # whose unit is that of a moment
    unit = find_unit("joule" if is_an_impact and plain(text).upper() == "J" else text)
    if unit and unit.dimension in (("moment",) if is_an_impact else dimensions):
        return unit
    if unclear := _TWO_READINGS.keys() & re.findall("[A-Za-z]+", plain(text)):
        raise InputError(f"{name}: {min(unclear)} could be {_TWO_READINGS[min(unclear)]}.")
    problem = f"is {_IN_WORDS[unit.dimension]}" if unit else "is not a unit that xlfcg knows"
    labels = dict.fromkeys(SYSTEMS[s][d].label for d in dimensions for s in ("SI", "US"))
    wanted, examples = " or ".join(_IN_WORDS.get(d, d) for d in dimensions), " or ".join(labels)
    cure = f"such as {examples}" if examples else "with no unit"
    raise InputError(f"{name}: {quoted(text)} {problem}. It needs {wanted}, {cure}.")


def read_system(text: str) -> str:
    for system, spellings in _SYSTEM_NAMES.items():
        if name_key(text) in spellings.split():
            return system
    raise InputError(
        f'units is {quoted(text)}, but must be "SI" (mm, N, MPa), "m" (m, MN, MPa) or '
        '"US" (in, kip, ksi).'
    )


def _expression(label: str) -> str | None:
    """Return the label in Pint's syntax. Only known names and small powers get through."""
    label = _ROOT.sub(lambda root: f" {root[1] or root[2]}^0.5", label.replace("**", "^"))
    label = re.sub(r"\((\w+)\)(?=\^)", r" \1", label)
    label = re.sub(r"\bper\b", "/", label, flags=re.IGNORECASE)
    label = re.sub(r"^J(?=\s*/\s*[cm]?m)", "joule", label)
    tokens = list(_TOKEN.finditer(label))
    terms = [token["sign"] or _term(token) for token in tokens if token["sign"] or token["word"]]
    is_whole = "".join(token[0] for token in tokens) == label
    return " ".join(terms) if is_whole and all(terms) else None


def _term(token: re.Match[str]) -> str:
    """Return a word and its power in Pint's syntax, or empty text if the word is no unit."""
    word, power = token["word"], (token["a"] or token["b"] or "1").replace(",", ".")
    pair = None if _name(word) or word in ("NM", "nM") else _RUN_TOGETHER.fullmatch(word)
    name = " ".join(_name(part) for part in pair.groups() if part) if pair else _name(word)
    return name and f"{name} ** ({power})"


def _name(word: str) -> str:
    if word in _TWO_READINGS:
        return "unclear"
    singular = word[:-1].lower() if len(word) > 2 and word[-1] in "sS" else ""
    return _EXACT.get(word) or _ANY_CASE.get(word.lower()) or _ANY_CASE.get(singular, "")


@cache
def _registry() -> Any:
    import pint

    definitions: Any = [f"{name} = {definition}" for name, (definition, _) in _UNITS.items()]
    return pint.UnitRegistry(definitions)
