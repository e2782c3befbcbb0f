"""The `material` argument: a library name, constants, a labelled block or a table of rates."""

import re
from collections.abc import Iterable
from typing import Any

import numpy as np

from ...core.cache import cached
from ...core.errors import InputError, quoted, suggestion
from ...core.materials import library
from ...core.materials.assembly import assemble, choose_form, constants_of, require_own
from ...core.materials.laws import FORMS, Constant, LawForm
from ...core.materials.laws.two_stage import knee_between
from ...core.materials.material import CHOICES, COMMON, SHARED, Material
from ...core.units import SYSTEMS, shown
from ..journal import Journal
from ..tables.labels import Entry, Named, Vocabulary, from_block, read_entries, read_once
from ..tables.leftovers import check_leftovers
from ..typed.text import name_key, plain
from ..typed.units import read_unit
from ..typed.values import Grid, is_empty, without_empty
from .rate_table import RateBlock, find_table, read_points, refuse_unheaded

ERROR_PREFIX = "se_"  # of the standard errors that a fit lists
_ARGUMENT = "material"
_WORDS = ("material", "law", "dK_unit", "source", *CHOICES)
_ALIASES = {"name": "material", "r^2": "r2"}
_REMARKS = ("r2", "points", "s", "left_out", "design")  # what a fit reports beside its constants
_NOT_MODELLED = ("K1e", "Rcl")  # of a NASGRO record
_TWO_STAGES = ("A1", "m1", "A2", "m2")  # as BS 7910 prints that law
_OF_NASGRO = {"p", "q", "alpha", "smax_ratio"}
_LIBRARY = {name_key(n): entry for entry in library.LIBRARY for n in (entry.name, *entry.aliases)}
_FAMILY = re.compile(r"^(al(umin(i)?um)?(alloy)?|aa|steel)|(al(umin(i)?um)?|(stainless)?steels?)$")
# The most that any material has, and the unit that a larger bare number is likely to be in.
_HIGHEST = {
    "dK_th": (25.0, "intensity", "N/mm^1.5"),
    "dK1": (25.0, "intensity", "N/mm^1.5"),
    "K_Ic": (1000.0, "intensity", "N/mm^1.5"),
    "sigma_o": (10_000.0, "stress", "psi"),
}
_SEVERE_RANGE, _SLOWEST_AT_THAT_RANGE = 60.0, 1e-8  # MPa√m and m/cycle
# The long form of a coefficient's unit, such as (m/cycle)/(MPa√m)^m.
_PER_K = re.compile(r"\(?([^()]+?)\)?\s*/\s*\((.+)\)\s*\^\s*\(?[\w.\-]+\)?")


def find_entry(name: str) -> library.Entry | None:
    key = name_key(name)
    return _LIBRARY.get(key) or _LIBRARY.get(_FAMILY.sub("", key))


def vocabulary() -> Vocabulary:
    """Return the names that a material takes, which include the constants of every law."""
    return cached(_vocabulary_of, *FORMS)


def _vocabulary_of(*forms: LawForm) -> Vocabulary:
    of_laws = [constant for form in forms for constant in form.constants]
    constants = [*of_laws, *SHARED.values()]
    errors = [f"{ERROR_PREFIX}{log}{x.name}" for x in of_laws for log in ("", "log_")]
    names = [*(x.name for x in constants), *_TWO_STAGES, *errors, *_REMARKS, *_NOT_MODELLED]
    aliases = {alias: x.name for x in constants for alias in x.aliases}
    return Vocabulary(
        _ARGUMENT, names, _WORDS, aliases | _ALIASES, _names_taken, {*errors, *_REMARKS}
    )


def _names_taken(named: Named) -> str:
    of_laws = {x.name for form in FORMS for x in form.constants}
    form = choose_form(of_laws & named.keys())
    names = [x.name for x in (*(form.constants if form else ()), *COMMON)]
    return f"It takes {', '.join(names)}, and the other keys of docs/materials.md."


def read_material(value: Any, journal: Journal) -> Material:
    return read_once(_read, _ARGUMENT, value, journal)


def _read(value: Any, journal: Journal) -> Material:
    if isinstance(value, tuple):
        grid = list(map(list, value))
        if table := find_table(_ARGUMENT, grid, journal):
            return _from_entries(_above_table(table.above, journal), journal, table)
        refuse_unheaded(without_empty(grid))
    named = read_entries(value, vocabulary(), journal)
    if not value or (isinstance(value, str) and not named):
        raise InputError('material is empty. Give a name, such as "2024-T3", or constants.')
    return _from_entries(named, journal)


def _above_table(grid: Grid, journal: Journal) -> Named:
    """Read the constants over a rate table. A single text with no key=value is a title."""
    texts = [str(cell) for row in grid for cell in row if not is_empty(cell)]
    if len(texts) == 1 and "=" not in texts[0]:
        check_leftovers(_ARGUMENT, texts, journal)
        return {}
    return vocabulary().named(from_block(grid, vocabulary(), journal))


def _from_entries(named: Named, journal: Journal, table: RateBlock | None = None) -> Material:
    """Build a material from named values, on top of any library entry or rate table."""
    for name in (name for name in _NOT_MODELLED if named.pop(name, None)):
        journal.note(
            _ARGUMENT, name, "is a NASGRO constant that this form of the law does not use."
        )
    choices, laws = read_choices(named), ["table"] if table else [form.name for form in FORMS]
    law_name = law_named(named.pop("law"), laws) if "law" in named else None
    words = {name: named.pop(name).word() for name in _WORDS if name in named}
    k_text = words.get("dK_unit")
    k_unit = read_unit("material: dK_unit", k_text, ("intensity",)).size if k_text else None
    of_library = _library_entry(words["material"]) if "material" in words else None
    _respell_power_laws(named, law_name or ("" if of_library else "paris"))
    if set(_TWO_STAGES) <= named.keys():  # as the curves for welds are printed
        choices.setdefault("compression", "counts")
    _respell_two_stages(named, k_unit, journal)
    form = None if table else choose_form(named, of_library, law_name)
    if "Kc" in named and "K_Ic" not in named and not (form and form.takes(["Kc"])):
        named["K_Ic"] = named.pop("Kc")  # beside a law that has no Kc, it is the toughness
    require_own(named, form)
    constants, implied_k_unit = read_constants(named, form, k_unit, journal)
    if k_unit and not (table or implied_k_unit):
        raise InputError("material: dK_unit needs a rate coefficient. Add one, or remove it.")
    rates, source = read_points(table, k_unit, journal) if table else form, words.get("source", "")
    material = assemble(constants, rates, of_library, implied_k_unit or 1.0, source, choices)
    _refuse_the_impossible(material, named, has_k_unit=k_unit is not None)
    return material


def _refuse_the_impossible(material: Material, named: Named, has_k_unit: bool) -> None:
    """Refuse a constant that no material has, unless its unit was typed in full."""
    for name, (highest, dimension, cure) in _HIGHEST.items():
        value = material.constants.get(name, 0.0)
        if name in named and value > highest and not named[name].quantity().unit:
            raise InputError(
                f"material: {name} is {shown(value, dimension)}, which no material has. Give its "
                f'unit, as in "{name}={named[name].quantity().number:g} {cure}".'
            )
    law, entry = material.growth_law, material.form and named.get(material.form.coefficient.name)
    if not (law and entry and law.per == "cycle") or has_k_unit or "^" in entry.quantity().unit:
        return
    dk = np.array([min(_SEVERE_RANGE, 0.9 * law.toughness)])
    if (rate := law.rate(dk, np.zeros(1))[0]) < _SLOWEST_AT_THAT_RANGE:
        raise InputError(
            f"material: {entry.label} gives only {shown(rate, 'rate', 2)} at a ΔK of "
            f"{shown(dk[0], 'intensity', 3)}, which no material does. Check its unit, and say which "
            'unit of K it is for, as in "; dK_unit=N/mm^1.5".'
        )


def read_choices(named: Named) -> dict[str, str]:
    """Take the choices, such as retardation, out of the named values."""
    return {x: named.pop(x).choice(CHOICES[x]) for x in CHOICES if x in named}


def read_constants(
    named: Named, form: LawForm | None, k_unit: float | None, journal: Journal
) -> tuple[dict[str, float], float]:
    """Return the constants' values, and the size of the unit of K in their coefficient, or 0 with none."""
    constants, implied_k_unit, known = {}, 0.0, constants_of(form)
    for name, entry in named.items():
        entry, dimension = entry._replace(label=name), known[name].dimension
        if dimension in ("rate", "velocity"):
            constants[name], implied_k_unit = _coefficient(entry, dimension, k_unit)
        else:
            constants[name] = entry.number(dimension, journal.system)
    if implied_k_unit and abs(implied_k_unit / journal.system["intensity"].size - 1) > 1e-9:
        for name, entry in named.items():
            _check_bare_k(known[name], entry, implied_k_unit, journal)
    return constants, implied_k_unit


def _respell_power_laws(named: Named, law: str) -> None:
    """Rename the constants of A·ΔK^n, and AFGROW's of Walker's law, in which m is γ."""
    if "A" in named and "C" not in named and "cyc" in named["A"].quantity().unit.lower():
        named["C"] = named.pop("A")  # a unit per cycle tells it from a law in time
    if law == "paris" and {"C", "n"} <= named.keys() and not {"m", *_OF_NASGRO} & named.keys():
        named["m"] = named.pop("n")
    if law == "walker" and {"C", "gamma"} <= named.keys() and not {"C0", "n"} & named.keys():
        named["C0"] = named.pop("C")
    if law == "walker" and {"C", "n", "m"} <= named.keys():
        for theirs, ours in (("m", "gamma"), ("n", "m"), ("C", "C0")):
            if ours in named:
                raise InputError(f"material: {theirs} and {ours} are one constant. Keep one.")
            named[ours] = named.pop(theirs)


def _respell_two_stages(named: Named, k_unit: float | None, journal: Journal) -> None:
    """Turn A1, m1, A2 and m2 into our constants of the law of two stages."""
    if not set(_TWO_STAGES[:3]) & named.keys():
        return
    if not set(_TWO_STAGES) <= named.keys():
        raise InputError("material: two stages need all of A1, m1, A2 and m2. Add the others.")
    if twice := ", ".join(sorted({"C", "m", "m_low", "dK_knee"} & named.keys())):
        raise InputError(f"material: A1, m1, A2 and m2 already set {twice}. Keep one set.")
    low, unit = _coefficient(named.pop("A1"), "rate", k_unit)
    high, other_unit = _coefficient(named["A2"], "rate", k_unit)
    if unit != other_unit:
        raise InputError("material: A1 and A2 go with different units of K. Give them in one.")
    m_low, m = (named[x].number("number", journal.system) for x in ("m1", "m2"))
    knee = Entry(_ARGUMENT, "dK_knee", unit * knee_between(low, m_low, high, m), "MPa√m")
    named |= {"C": named.pop("A2"), "m": named.pop("m2"), "m_low": named.pop("m1"), "dK_knee": knee}


def _check_bare_k(constant: Constant, entry: Entry, k_unit: float, journal: Journal) -> None:
    """Check a K with no unit, which could be in the call's unit or in the coefficient's `k_unit`."""
    own, (number, unit) = journal.system["intensity"], entry.quantity()
    if constant.dimension != "intensity" or unit or not number:
        return
    typed, (low, high) = f"{constant.name}={number:g}", constant.usual
    if not low <= number * own.size <= high:
        raise InputError(
            f"material: {typed} could be in {own.label}, which no metal has, or in the unit of K "
            f'that the coefficient has. Give its unit, as in "{constant.name}='
            f'{number * k_unit / own.size:.4g} {own.label}".'
        )
    account = f"is read in {own.label}, though the coefficient has K in another unit."
    journal.doubt(_ARGUMENT, typed, f"{account} Give its unit.")


def _library_entry(name: str) -> library.Entry:
    if (entry := find_entry(name)) is None:
        near = suggestion(name, (known.name for known in library.LIBRARY))
        raise InputError(
            f'material: {quoted(name)} is not in the library. {near}FCG_LIST("materials") has '
            'the names; or give constants, such as "C=1e-11 m/cycle; m=3".'
        )
    return entry


def law_named(entry: Entry, laws: Iterable[str]) -> str:
    name = re.sub(r"(?i)\W*law$", "", entry.word())
    return entry._replace(value=name).choice(dict.fromkeys(laws))


def _coefficient(entry: Entry, dimension: str, k_unit: float | None) -> tuple[float, float]:
    """Return a rate coefficient in metres, and the size of the unit of K that goes with it."""
    number, unit_text = entry.quantity()
    if not unit_text:
        per = "cycle" if dimension == "rate" else "s"
        raise InputError(
            f"{entry.place} needs its unit, as a bare one may be out by 1000. Write "
            f'"{entry.label}={number:g} m/{per}", or mm/{per} or in/{per}.'
        )
    if long_form := _PER_K.fullmatch(plain(unit_text)):
        unit_text = long_form[1]
        own = read_unit(entry.place, long_form[2], ("intensity",)).size
        if k_unit not in (None, own):
            raise InputError(f"{entry.place} and dK_unit give two units of K. Keep one.")
        k_unit = own
    unit = read_unit(entry.place, unit_text, (dimension,))
    return number * unit.size, k_unit or SYSTEMS["US" if unit.is_us else "m"]["intensity"].size
