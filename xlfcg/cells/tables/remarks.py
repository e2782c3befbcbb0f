"""Titles and notes around a table. They are left out, unless they say what its numbers mean."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress

from ...core.errors import InputError, quoted
from ...core.units import SYSTEMS, message_units
from ..journal import doubt
from ..typed.text import plain
from ..typed.units import AmbiguousUnit, TypedUnit, find_unit

_SCALES = re.compile(
    r"(?i)%|\b(per ?cent\w*|prozent|multipl\w+|divide\w*|scaled?|scaling|factor(ed)? (of|by)|"
    r"(un)?factored|normali[sz]ed|fractions?|thousands?|millions?|in g|semi|rms|amplitudes|"
    r"repeat\w*|twice|double[d]?|halve[d]?|times \d|\d+ times|tip to tip|log)\b|(?<![a-z\d] )[x×] ?\d"
)
# Too short or too common to be a unit in a sentence, unless they follow "in".
_ALSO_WORDS = frozenset("c h m n s in min bar mil thou pound foot feet day second cycle".split())


def _units_in(text: str) -> Iterator[TypedUnit]:
    """Those that stand by themselves. The mm of "4 mm plate" belongs to its 4."""
    words = re.findall(r"[^\s,;:()\[\]]+", plain(text[:300]).rstrip("."))
    for before, word in zip(["in", *words], words, strict=False):
        is_announced = before.lower() in ("in", "en", "unit", "units") and (
            word.lower() != "in" or words.index(word) >= len(words) - 2
        )
        if not before[-1].isdigit() and (is_announced or word.lower() not in _ALSO_WORDS):
            with suppress(AmbiguousUnit):
                if unit := find_unit(word):
                    yield unit


def other_unit(texts: Iterable[str], dimensions: Iterable[str]) -> tuple[str, str] | None:
    """A text that names a unit of those dimensions other than the call's, and that unit."""
    system, first = SYSTEMS[message_units.get()], next(iter(dimensions), "")
    for text in texts:
        for unit in _units_in(text):
            if unit.dimension in dimensions and unit.dimension not in ("number", "time"):
                is_the_calls = abs(unit.size / system[unit.dimension].size - 1) < 1e-9
                if not is_the_calls or (unit.dimension != first == "stress"):
                    return text, unit.label
    return None


def require_no_other_unit(name: str, texts: Iterable[str], dimensions: tuple[str, ...]) -> None:
    if found := other_unit(texts, dimensions):
        raise InputError(
            f"{name} has no unit, so it could be in the call's units, or in {found[1]}, as "
            f"{quoted(found[0])} says. Put the unit in the column's header."
        )


def speaks_of_scale(text: str) -> bool:
    return bool(_SCALES.search(plain(text[:300])))


SCALE_IS_NOT_APPLIED = (
    "is left out, but may say what the numbers mean. If it does, apply it to them, and remove it."
)


def doubt_titles(argument: str, texts: Iterable[str]) -> None:
    """For text above labelled values, each of which may or may not have its own unit."""
    for text in texts:
        if speaks_of_scale(text) or other_unit([text], ("length", "stress", "intensity")):
            doubt(argument, f"the text {quoted(text)}", SCALE_IS_NOT_APPLIED)
