"""Text around a table. It is never applied, so text that would change the numbers is refused."""

import re
from collections.abc import Iterable, Iterator, Sequence

from ...core.errors import InputError, quoted
from ..journal import Journal
from ..typed.text import plain
from ..typed.units import IN_EVERY_SYSTEM, TypedUnit, find_unit
from .vocabulary import ALSO_WORDS, NEGATIVES, QUALIFIERS, SCALES, SYSTEM_NAMES


def _units_in(text: str) -> Iterator[tuple[TypedUnit, bool]]:
    """Give each unit in the text, and whether it stands alone. The mm of "4 mm" does not."""
    text = plain(text[:300])
    for found in re.finditer(r"[^\s,;:=()\[\]\"!]+", text.rstrip(".")):
        before, word = text[: found.start()].lower(), found[0]
        is_last = not re.search(r"\w", text[found.end() :])
        is_announced = bool(re.search(r"(^|\b(in|en|units?))[\s,;:(\[]*$", before))
        is_announced = is_announced and (is_last or word.lower() != "in")
        stands_out = is_announced or is_last or before.endswith(("(", "["))
        follows_a_value = bool(re.search(r'(\d\s*|[="])$', before))
        for name in dict.fromkeys([word, *re.findall(r"[^\W\d_]+", word)]):
            is_a_word = name.lower() in ALSO_WORDS
            unit = find_unit(SYSTEM_NAMES.get(name.lower(), name))
            if unit and (stands_out or not is_a_word):
                is_alone = name == word == unit.label and not follows_a_value
                yield unit, is_alone and (is_announced or not is_a_word)


def _is_foreign(unit: TypedUnit, journal: Journal) -> bool:
    own = None if unit.dimension in IN_EVERY_SYSTEM else journal.system.get(unit.dimension)
    return own is not None and abs(unit.size / own.size - 1) > 1e-9


def refuse_other_unit(
    name: str, titles: Iterable[str], dimensions: Sequence[str], journal: Journal
) -> None:
    """Refuse a column with no unit, where a title or a note gives it another than the call's."""
    for text in titles:
        for unit, is_alone in _units_in(text):
            is_other = _is_foreign(unit, journal) or unit.dimension != dimensions[0] == "stress"
            if is_alone and is_other and unit.dimension in dimensions:
                raise InputError(
                    f"{name} has no unit, so it could be in the call's units, or in {unit.label}, "
                    f"as {quoted(text)} says. Put the unit beside its name."
                )


def _could_matter(text: str, used: Sequence[TypedUnit | None], journal: Journal) -> bool:
    words = re.findall(r"[^\W_]+|%", plain(text[:300]).lower())
    if QUALIFIERS.intersection(words) or " ".join(words) in NEGATIVES:
        return True
    own = [unit.label for unit in used if unit]
    return any(_is_foreign(x, journal) and x.label not in own for x, _ in _units_in(text))


def check_leftovers(
    argument: str, texts: Iterable[str], journal: Journal, used: Sequence[TypedUnit | None] = ()
) -> None:
    """Refuse a text that would scale the numbers, and doubt the first that qualifies them or has another unit.

    `used` are the units that the table's own headers give.
    """
    different = list(dict.fromkeys(texts))
    if scaling := next((text for text in different if SCALES.search(plain(text[:300]))), None):
        raise InputError(
            f"{argument}: the text {quoted(scaling)} would change the numbers, but text is never "
            "applied. Apply it to them, and leave it out of the range."
        )
    if text := next((text for text in different if _could_matter(text, used, journal)), None):
        account = "is left out, and every row is used. If it bears on the numbers, apply it, and then remove it."
        journal.doubt(argument, f"the text {quoted(text)}", account)
