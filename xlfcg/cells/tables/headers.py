"""The cells above a column of numbers: what they name, and a unit if one is given."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ...core.errors import InputError, quoted
from ..typed.text import name_key, plain
from ..typed.units import TypedUnit, find_unit, means_no_unit, read_unit
from .meanings import Heading, understand
from .specs import LOAD_DIMENSIONS

_LONGEST = 80  # characters in a header. Longer text is prose.
# Names of quantities that also spell a unit: N is cycles as well as newtons.
_ALSO_UNITS = frozenset("c m n s min cycle cycles".split())
_COUNTED = ("", "load", "stress", "count", "index")  # what a name may be, before "cycles"
_NO_LOADS = ("index", "mission", "F", "F_P", "position", "remark", "crack", "blocks", "area")
_PER_PERIOD = ("count", "cycles", "exceedance", "blocks")
_OF_UNIT = {"rate": ["dadn"], "intensity": ["dk", "k"]}  # all that a column in such a unit can be
_SCALE = re.compile(
    r"10\s*(\^|\*\*|-\d)|[x×*]\s*1[0eE]|\b1[eE][-+]?\d|(?i:thousand|million)|'000|[(\[]k[)\]]"
)
_ROOT = re.compile(r"(?i)(√|sqrt|root|\brt)$")
_BRACKETED = re.compile(r"(.*?)\s*(?:\[(.*)\]|\((.*)\))", re.DOTALL)
_PERIOD = re.compile(
    r"(?i)[\s,(\[]*(?:1?/|\bper\b)\s*(?P<period>(?:\d[\d ,.]*)?(?:flight |flying )?"
    r"(?:year|yr|month|week|day|hour|hr|h|flight|mission|sortie|trip|km|mile|block)s?)\b[)\]]?\s*$"
)
# Beside another word, as in "S min" or "min ksi", min is a minimum. In "mm/min" it is minutes.
_MINIMUM = re.compile(r"(?i)^\W*min\b.*\w|\w(?<!per)[\s.,(\[-]+min\b")
_PLUS_OR_MINUS = re.compile(r"\s*(?:±|\+/-)\s*")
_PERCENT = re.compile(r"(?i)^(?:percent|per cent|pct|%)\s*(.+)|(.+?)\s+(?:percent|per cent|pct)$")


class Label(NamedTuple):
    name: str
    unit: str = ""


def tidied_header(cells: Sequence[str]) -> tuple[list[str], str]:
    """Return a header in its usual spelling, and the period of a count such as "cycles per year"."""
    tidy: list[str] = []
    period = ""
    for cell in cells:
        if len(cell) <= _LONGEST and (per := _PERIOD.search(cell)):
            name = cell[: per.start()]
            if understand(name or "".join(tidy[-1:])).quantity in _PER_PERIOD:
                cell, period = name, per["period"].strip().lower()
        if len(cell) <= _LONGEST and _PLUS_OR_MINUS.search(cell):
            name = _PLUS_OR_MINUS.sub(" ", cell)
            cell = "± " + re.sub(r"\s*[(\[]\s*[)\]]", "", name).replace("( ", "(")
        share = _PERCENT.match(cell)
        if share and understand(share[1] or share[2]).quantity in ("detection", "chance"):
            cell = f"{share[1] or share[2]}, %"
        tidy += [cell] if cell else []
    return tidy, period


def is_unit(text: str) -> bool:
    bracketed = _BRACKETED.fullmatch(plain(text)) if len(text) <= _LONGEST else None
    if (bracketed and name_key(bracketed[1]) in _ALSO_UNITS) or _MINIMUM.search(text[:_LONGEST]):
        return False  # "N (cycles)" is a name and its unit, and not newtons times cycles
    return find_unit(text) is not None


def split_label(text: str) -> Label:
    """Split a label into a name and a unit, as in "a, in", "a [in]", "a (in)", "a / in", "a_in" or "a in"."""
    text = plain(text)
    if len(text) > _LONGEST:
        return Label(text)
    if (found := _BRACKETED.fullmatch(text)) and found[1] and not _ROOT.search(found[1]):
        unit = found[2] or found[3] or ""
        if (is_unit(unit) and not _is_a_minimum(found[1], unit)) or means_no_unit(unit):
            return Label(found[1].rstrip(", "), "" if means_no_unit(unit) else unit)
    for gap in re.finditer(r",\s*|\s+in\s+(?=\S)|\s*/\s*|[\s_]+", text):
        name, unit = text[: gap.start()], text[gap.end() :]
        is_a_quotient = "/" in gap[0] and unit == "S"  # as K/S is, and not K per second
        is_no_unit = is_a_quotient or unit.lower().startswith("in ") or not is_unit(unit)
        if not name or is_no_unit or _is_a_minimum(name, unit):
            continue
        # "Specimen M" has no unit, and in "Cycles, N" the N is a symbol.
        certain = _is_named(name) and name_key(unit) not in ("min", "c", "cycle") and unit != "n"
        if certain or name_key(unit) not in _ALSO_UNITS - {"cycles"} or gap[0].startswith(","):
            return Label(name, unit)
    return Label(text)


def read_heading(cells: Sequence[str]) -> Heading:
    """Return what the header names, by the nearest of its cells that names anything."""
    names = [_without_unit(cell) for cell in cells if len(cell) <= _LONGEST]
    found = [understand(name) for name in names if name]
    known = [heading for heading in found if heading.meanings]
    may_be_a_unit = len(known) > 1 and known[-2].firm and name_key(known[-1].text) in _ALSO_UNITS
    if may_be_a_unit and not _is_a_minimum(known[-2].text, known[-1].text):
        found, known = found[:-1], known[:-1]  # under a name, N is newtons
    units = (text for cell in cells[-2:] for text in (cell, split_label(cell).unit))
    if not known:
        return _by_unit(found[-1], list(units)) if found else Heading()
    nearest = known[-1]
    may_be_a_channel = (nearest.unknown or nearest.passed) and nearest.quantity in _NO_LOADS
    if may_be_a_channel and any(_fits(unit, LOAD_DIMENSIONS) for unit in units):
        return Heading(nearest.text, unknown=(nearest.text,))  # as in "Line 3 tension, kN"
    # A header may run over two rows: "Force" above "max".
    has_quantity = [bool(h.quantity) for h in known[-2:] if not h.unknown]
    if sorted(has_quantity) == [False, True]:
        return understand(f"{known[-2].text} {nearest.text}")
    if nearest is not found[-1]:
        below = found[-1].unknown or (found[-1].text,)
        return nearest._replace(firm=nearest.firm and not nearest.unknown, passed=below)
    # One word above it may be the first half of its name, as "Semi" is of "range".
    above = found[-2] if len(found) > 1 and " " not in found[-2].text else Heading()
    return nearest._replace(passed=nearest.passed + above.unknown)


def _by_unit(unknown: Heading, units: Sequence[str]) -> Heading:
    """Give a heading with an unknown name the meaning of its unit, if only one quantity has that unit."""
    for dimension, names in _OF_UNIT.items():
        if any(_fits(unit, (dimension,)) for unit in units):
            meanings = tuple(understand(name).meanings[0] for name in names)
            return unknown._replace(meanings=meanings, unknown=unknown.unknown or (unknown.text,))
    return unknown


def _without_unit(cell: str) -> str:
    if means_no_unit(cell):
        return ""
    if name_key(cell) in _ALSO_UNITS:
        return cell
    if is_unit(cell):  # "Megacycles" and "hours" also say what the column is
        return next((name for name in ("cycles", "time") if _fits(cell, (name,), ())), "")
    name, unit = split_label(cell)
    counted = all(m.quantity in _COUNTED for m in understand(name).meanings)
    if counted and re.fullmatch(r"(?i)\w*cyc\w*", unit):
        return f"{name} cycles"  # as in "Total cycles" and "Load cycles"
    return cell if unit == "m" and name_key(name) in ("s", "sigma") else name  # the mean stress


def header_unit(name: str, cells: Sequence[str], dimensions: tuple[str, ...]) -> TypedUnit | None:
    """Return the unit in a column's header. Its last two cells are its own, and the rest titles."""
    title, units = "", []
    for position, cell in enumerate(cells, -len(cells)):
        label = Label("", cell) if _fits(cell, dimensions) else split_label(cell)
        if position < -2 and not (_fits(label.unit, dimensions) or _is_symbol(label.name)):
            continue
        is_a_title = position == -2 and label.name and _is_named(split_label(cells[-1]).name)
        if is_a_title and label.unit and not _fits(label.unit, dimensions):
            continue  # it speaks of the columns beside this one
        if _SCALE.search(plain(cell)):
            raise InputError(
                f"{name}: the header {quoted(cell)} has a scale factor, which can be read as "
                "multiplying or dividing. Apply it to the numbers, and leave a plain unit."
            )
        if means_no_unit(cell) or len(cell) > _LONGEST:
            continue
        if position < -2 and label.name and not _is_named(label.name):
            raise InputError(
                f"{name}: the unit in the title {quoted(cell)} may or may not be the column's. "
                "Move it to the header, or start the range lower."
            )
        unit = label.unit or (cell if is_unit(cell) else _unit_among_words(cell, dimensions))
        if _fits(unit, dimensions) or (unit and not _is_symbol(unit)):
            units.append(read_unit(name, unit, dimensions))
        elif position >= -2 and _is_unknown_unit(cell, title):
            read_unit(name, _suffix(cell) or cell, dimensions)
        title = label.name or title
    sizes = {unit.size: unit.label for unit in units}
    if len(sizes) > 1:
        raise InputError(f"{name}: the header gives both {' and '.join(sizes.values())}. Keep one.")
    return units[0] if units else None


def _unit_among_words(cell: str, dimensions: tuple[str, ...]) -> str:
    """Return the unit in a header such as "ksi stress", "a (in) front" or "Load kN max"."""
    if not understand(cell).meanings:
        return ""
    bracketed = re.findall(r"[(\[]([^()\[\]]+)[)\]]", cell)
    words = [word for word in re.split(r"[\s,_]+", cell) if len(word) > 1 and word != "in"]
    loose = [word for word in words if not _is_symbol(word) and not understand(word).meanings]
    return next((text for text in (*bracketed, *loose) if _fits(text, dimensions)), "")


def _is_a_minimum(name: str, word: str) -> bool:
    """Return whether the word after a name is min for a minimum. After a time, min is minutes."""
    return name_key(word) == "min" and all(m.quantity != "time" for m in understand(name).meanings)


def _is_named(text: str) -> bool:
    heading = understand(text)
    return bool(heading.meanings) and not heading.unknown


def _is_symbol(text: str) -> bool:
    """Return whether the text is one name of a quantity, as may follow a description."""
    is_one_name = " " not in text.strip() and _is_named(text) and not is_unit(text)
    return is_one_name or name_key(text) in _ALSO_UNITS


def _fits(text: str, dimensions: Sequence[str], symbols: Sequence[str] = ("M", "n", "S")) -> bool:
    """Return whether the text is a unit for this column. The `symbols` of quantities are not."""
    unit = find_unit(text)
    return unit is not None and unit.dimension in dimensions and unit.label not in symbols


def _suffix(text: str) -> str:
    found = _BRACKETED.fullmatch(plain(text)) or re.fullmatch(r"([^,]*),\s*(\S+)()", plain(text))
    return (found[2] or found[3] or "") if found and not re.search(r"\d", found[1]) else ""


def _is_unknown_unit(cell: str, name_above: str) -> bool:
    """Return whether the cell has something in a unit's place, which must not be passed over."""
    if not (suffix := _suffix(cell)):
        is_one_word = " " not in cell.strip()
        return is_one_word and _is_symbol(name_above) and not _is_symbol(split_label(cell).name)
    if means_no_unit(suffix) or _is_symbol(suffix) or "=" in suffix:
        return False
    return "[" in cell or "/" in suffix or " " not in suffix
