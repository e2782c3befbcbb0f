"""Titles and notes around a table. They are left out, unless they say what its numbers mean."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress

from ...core.errors import InputError, quoted
from ...core.units import SYSTEMS, message_units
from ..journal import Finding, Standing, doubt
from ..typed.text import plain
from ..typed.units import AmbiguousUnit, TypedUnit, find_unit
from .headed import Headed

_SCALES = re.compile(
    r"(?i)%|\b(per ?cent\w*|prozent|multipl\w+|divide\w*|scaled?|scaling|factor(ed)? (of|by)|"
    r"(un)?factored|normali[sz]ed|fractions?|thousands?|millions?|in g|semi|rms|amplitudes|"
    r"repeat\w*|twice|double[d]?|halve[d]?|times \d|\d+ times|tip to tip|log|"
    r"(safety|load|scatter|dynamic) factor|(factor|scf|kt|daf|add|subtract)\W{1,3}\d[\d.]*|"
    r"(are|is|=|as|number of) (half.cycles|reversals|cumulative|ranges|net)|half.cycle counts?"
    r")\b|(?<![a-z\d] )[x×] ?\d"
)
_CHANGES_ITS_ROW = re.compile(
    r"(?i)\b(omit\w*|exclude\w*|ignore\w*|delete\w*|discard\w*|reject\w*|superseded|invalid|void|"
    r"outlier|not (used|valid|applied)|do not use|multipl\w+ by|divide\w* by|twice|\d+ times|"
    r"(every|1 in|one in) \d+\w*)\b|^[x×] ?\d|^\d+ ?[x×]$"
)
_YES_OR_NO = frozenset("yes no y n true false ja nein oui non on off".split())
_SYSTEM_NAMES = {
    "US": re.compile(r"(?i)\b(customary|imperial|inch-pound|(english|us|u\.s\.) units)"),
    "SI": re.compile(r"(?i)\b(metric|si units)"),
}
_LONE_N = re.compile(r"(?i)(?<!in )\bn\b(?![/·*])")  # cycles or no, more often than newtons
_SIZED = ("length", "stress", "intensity")
# Too short or too common to be a unit in a sentence, unless they follow "in".
_ALSO_WORDS = frozenset("c h m n s in min bar mil thou pound foot feet day second cycle".split())


def _stated_units(text: str) -> Iterator[TypedUnit]:
    """Those that stand by themselves. The mm of "4 mm plate" belongs to its 4."""
    pieces = re.findall(r"([\s,;:()\[\]]*)([^\s,;:()\[\]]+)", plain(text[:300]).rstrip("."))
    for place, (gap, word) in enumerate(pieces):
        before = pieces[place - 1][1].lower() if place else "in"
        is_announced = before in ("in", "en", "unit", "units") and (
            word.lower() != "in" or place == len(pieces) - 1
        )
        is_owned = before[-1].isdigit() and not gap.strip()
        if not is_owned and (is_announced or word.lower() not in _ALSO_WORDS):
            yield from _as_unit(word)


def _mentioned_units(text: str) -> Iterator[TypedUnit]:
    """Any at all, whatever it is joined to; but a weight such as "2000 lb" says nothing of a load."""
    text = plain(text[:300])
    for found in re.finditer(r"(\d ?)?([^\W\d_]+)(?=(\W*$|[)\]])|( \d)|)", text):
        after_number, word, at_the_end, before_number = (found[1], found[2], *found.group(3, 4))
        is_a_word = len(word) == 1 or word.lower() in _ALSO_WORDS
        if not is_a_word or at_the_end is not None or (after_number and not before_number):
            yield from (x for x in _as_unit(word) if not (after_number and x.dimension == "force"))
    for name, words in _SYSTEM_NAMES.items():
        if words.search(text):
            yield from (TypedUnit(f"{name} units", SYSTEMS[name][x].size, x) for x in _SIZED)


def _as_unit(word: str) -> Iterator[TypedUnit]:
    with suppress(AmbiguousUnit):
        if unit := find_unit(word):
            yield unit


def _other_unit(
    texts: Iterable[str], dimensions: Sequence[str], units_in: Callable[[str], Iterator[TypedUnit]]
) -> tuple[str, str] | None:
    """A text that names a unit of those dimensions other than the call's, and that unit."""
    system, first = SYSTEMS[message_units.get()], next(iter(dimensions), "")
    for text in texts:
        for unit in units_in(text):
            if unit.dimension in dimensions and unit.dimension not in ("number", "time"):
                is_the_calls = abs(unit.size / system[unit.dimension].size - 1) < 1e-9
                if not is_the_calls or (unit.dimension != first == "stress"):
                    return text, unit.label
    return None


def _stated_or_mentioned(texts: list[str], dimensions: tuple[str, ...]) -> tuple[str, str] | None:
    # A mention is taken word by word, so ksi√in shows only as its ksi.
    related = (*dimensions, "stress") if "intensity" in dimensions else dimensions
    stated = _other_unit(texts, dimensions, _stated_units)
    return stated or _other_unit(texts, related, _mentioned_units)


def require_no_other_unit(name: str, column: Headed, dimensions: tuple[str, ...]) -> None:
    """For a column with no unit. One that a title or note states is refused; a mention is doubted."""
    if found := _other_unit(column.remarks, dimensions, _stated_units):
        raise InputError(
            f"{name} has no unit, so it could be in the call's units, or in {found[1]}, as "
            f"{quoted(found[0])} says. Put the unit in the column's header."
        )
    doubt_other_unit(name, column.around, dimensions)


def doubt_other_unit(name: str, around: Sequence[str], dimensions: tuple[str, ...]) -> None:
    if dimensions[0] not in (*_SIZED, "force"):
        return
    as_typed = {_LONE_N.sub("", text): text for text in around}
    if found := _stated_or_mentioned(list(as_typed), dimensions):
        own, text = SYSTEMS[message_units.get()][dimensions[0]].label, as_typed[found[0]]
        account = f"is read in {own}, though {quoted(text)} has {found[1]}. Give it its unit."
        doubt(name, "the column", account)


def doubt_of_marks(title: str, cells: Sequence[str]) -> Finding | None:
    """For the different texts of a column of remarks, which may rule rows out or scale them."""
    marks = [text for text in cells if _CHANGES_ITS_ROW.search(plain(text[:300]))]
    if len(cells) > 1 and all(plain(text).lower() in _YES_OR_NO for text in cells):
        marks = list(cells)
    account = "but every row is used as it stands. Remove or change the rows that it marks."
    said = " and ".join(map(quoted, marks[:2]))
    return Finding("", title, Standing.DOUBTFUL, f"says {said}, {account}") if marks else None


def speaks_of_scale(text: str) -> bool:
    return bool(_SCALES.search(plain(text[:300])))


SCALE_IS_NOT_APPLIED = (
    "is left out, but may say what the numbers mean. If it does, apply it to them, and remove it."
)


def doubt_titles(argument: str, texts: Iterable[str]) -> None:
    """For text above labelled values, each of which may or may not have its own unit."""
    for text in texts:
        if speaks_of_scale(text) or _stated_or_mentioned([text], _SIZED):
            doubt(argument, f"the text {quoted(text)}", SCALE_IS_NOT_APPLIED)
