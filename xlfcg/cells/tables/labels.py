"""Named values, from text ("b=50; t=4"), a mapping or a labelled block of cells."""

import re
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from difflib import get_close_matches
from functools import cached_property
from typing import Any, NamedTuple

from ...core.errors import InputError, quoted
from ...core.units import UnitSystem
from ..journal import Journal, Read
from ..typed import values
from ..typed.numbers import Quantity, in_core_units, read_quantity, refuse_mixed_marks
from ..typed.text import name_key, plain
from ..typed.units import find_unit, means_no_unit
from ..typed.values import Cell, Grid, checked_text, is_empty
from .headers import is_unit, split_label
from .leftovers import check_leftovers, refuse_other_unit
from .raw_column import holds_a_value, is_label

# A comma separates only before a key, as it may also be a decimal comma.
_SEPARATOR = re.compile(r"[;\n]|,(?=\s*(?:2[bBcC]|[^\W\d][^,;=]{0,30})\s*=)")
_HEADINGS = {"value", "values", "unit", "units"}
_MOST_ENTRIES = 100
_ONE_SLIP = 0.79  # the likeness of two words of five letters that differ in one


class Entry(NamedTuple):
    argument: str
    label: str
    value: Cell
    unit: str = ""

    @property
    def place(self) -> str:
        """The entry as a message names it."""
        return f"{self.argument}: {self.label}"

    def quantity(self) -> Quantity:
        number, own = read_quantity(self.place, self.value)
        if own and self.unit and _size(own) != _size(self.unit):
            raise InputError(f"{self.place} is in both {quoted(own)} and {quoted(self.unit)}.")
        return Quantity(number, own or self.unit)

    def number(self, dimension: str, system: UnitSystem) -> float:
        return in_core_units(self.place, self.quantity(), dimension, system)

    def word(self) -> str:
        text = checked_text(self.place, str(self.value))
        return text if isinstance(self.value, str) else text.removesuffix(".0")

    def choice(self, choices: Collection[str]) -> str:
        """Return which of the choices its value spells. TRUE and FALSE are yes and no."""
        key = name_key(self.word())
        for choice in choices:
            if name_key(choice) == {"true": "yes", "false": "no"}.get(key, key):
                return choice
        allowed = " or ".join(choices)
        raise InputError(f"{self.place} is {quoted(self.value)}, but must be {allowed}.")


Named = dict[str, Entry]


def _size(text: str) -> object:
    unit = find_unit(text)
    return unit[1:3] if unit else text


def _key(label: str) -> str:
    """Return a label's key. A minus at its end is kept, as NASGRO's Cth- differs from its Cth."""
    return f"{name_key(label)}-" if plain(label).endswith("-") else name_key(label)


@dataclass(eq=False)
class Vocabulary:
    """The names that an argument takes, found by any of their spellings."""

    argument: str
    numbers: Sequence[str]
    words: Sequence[str] = ()  # whose values are text. Text with no name belongs to the first.
    aliases: Mapping[str, str] = field(default_factory=dict)
    # Says which names it takes beside those that are given, where all are too many for a message.
    takes: Callable[[Named], str] | None = None
    ignored: Collection[str] = ()  # names that are passed over, however often they stand

    @cached_property
    def names(self) -> dict[str, str]:
        """Each name, under itself and under the key of each of its spellings."""
        own = {name: name for name in (*self.words, *self.numbers)}
        spellings = {**own, **self.aliases}
        return {_key(label): name for label, name in spellings.items() if name in own} | own

    def find(self, label: Cell) -> str | None:
        # The exact spelling comes first, as a specimen's B is not b.
        text = label if isinstance(label, str) else ""
        return self.names.get(text) or self.names.get(_key(text))

    def find_with_unit(self, label: Cell) -> str | None:
        """Return the name in a label that may end with a unit, as "b, mm" does."""
        return self.find(label) or (self.find(split_label(label).name) if is_label(label) else None)

    def named(self, entries: Iterable[Entry]) -> Named:
        """Return the entries that have a value, by name. An unknown or repeated name is refused."""
        named: Named = {}
        unknown = []
        for entry in entries:
            if (name := self.find(entry.label)) is None:
                unknown.append(entry.label)
                continue
            is_given = not (values.is_left_empty(entry.value) or name in self.ignored)
            if is_given and named.setdefault(name, entry) is not entry:
                raise InputError(f"{self.argument}: {name} is given twice. Keep one.")
        if unknown:
            every = f"The names are {', '.join([*self.words, *self.numbers])}."
            cure = self.misspelt(unknown[0]) or (self.takes(named) if self.takes else every)
            raise InputError(
                f"{self.argument}: {quoted(unknown[0])} is not a name that it takes. {cure}"
            )
        return named

    def misspelt(self, label: str) -> str:
        """Return "Did you mean …?" where the label is one slip from just one name, or else empty text."""
        key = name_key(label)[:60]
        near = {self.names[x] for x in get_close_matches(key, self.names, 3, _ONE_SLIP)}
        return f"Did you mean {near.pop()}?" if len(near) == 1 and len(key) > 3 else ""


def read_entries(value: Any, vocabulary: Vocabulary, journal: Journal) -> Named:
    """Return the values that a mapping, a text or a block gives, by name."""
    argument, named = vocabulary.argument, vocabulary.named
    if isinstance(value, dict):
        return named(Entry(argument, str(k), values.single(argument, x)) for k, x in value.items())
    grid = values.compacted(argument, values.as_grid(argument, value))
    if len(grid) != 1 or len(grid[0]) > 1:
        return named(from_block(grid, vocabulary, journal))
    if isinstance(cell := grid[0][0], str) or not vocabulary.words:
        return named(_from_text(str(cell), vocabulary))
    return named([Entry(argument, vocabulary.words[0], cell)])


def read_once(
    read: Callable[[Any, Journal], Read], name: str, value: Any, journal: Journal
) -> Read:
    """Return read(value, journal), from the cache if possible. A range comes as a tuple of rows."""
    if isinstance(value, str):
        return journal.cached(read, value)
    if isinstance(value := values.as_named_values(value), dict):
        return read(value, journal)
    return journal.cached(read, values.trimmed(name, values.as_grid(name, value)) or "")


def _from_text(text: str, vocabulary: Vocabulary) -> list[Entry]:
    """Read pairs of key=value. One part may have no key, as the name of a geometry has none."""
    argument, words, entries = vocabulary.argument, vocabulary.words, []
    for part in _SEPARATOR.split(plain(checked_text(argument, text))):
        label, equals, value = (piece.strip() for piece in part.strip(" ,").partition("="))
        if label and value and "=" not in value:
            entries.append(Entry(argument, label, value))
        elif label and not equals and words and words[0] not in [x.label for x in entries]:
            entries.append(Entry(argument, words[0], label))
        elif label or equals:
            cure = 'Write each as key=value, with ";" between.'
            raise InputError(f"{argument}: cannot read {quoted(part)}. {cure}")
    refuse_mixed_marks(argument, (entry.value for entry in entries))
    return entries


def from_block(grid: Grid, vocabulary: Vocabulary, journal: Journal) -> list[Entry]:
    """Read names, values and units in columns or rows. A title or lines of key=value may stand over them."""
    argument, find = vocabulary.argument, vocabulary.find_with_unit
    if not (grid := values.compacted(argument, grid)):
        return []
    if len(grid) * len(grid[0]) > 3 * _MOST_ENTRIES:
        raise InputError(f"{argument} is too large for a labelled block. Check its range.")
    (title, *beside), titles = grid[0], []
    if is_label(title) and all(map(is_empty, beside)):
        if "=" in title:
            return _from_text(title, vocabulary) + from_block(grid[1:], vocabulary, journal)
        # One word that is near a name is a slip, and no title.
        if (
            grid[1:]
            and not find(title)
            and (" " in title.strip() or not vocabulary.misspelt(title))
        ):
            titles, grid = [title], grid[1:]
    layouts = [x for x in (grid, values.transposed(grid)) if len(x[0]) <= 3]
    layouts = [lines for lines in layouts if not any(holds_a_value(line[0]) for line in lines)]
    if not layouts:
        raise InputError(
            f"{argument}: a labelled block has names, values and optional units, in three rows "
            "or columns at most, with the names first. Check its range."
        )
    lines = max(layouts, key=lambda lines: sum(bool(x[1:] and find(x[0])) for x in lines))
    entries = [entry for line in lines if (entry := _entry_in(line, vocabulary))]
    refuse_mixed_marks(argument, (entry.value for entry in entries))
    if bare := next((x for x in entries if values.is_number(x.value) and not x.unit), None):
        refuse_other_unit(bare.place, titles, ("length", "stress", "intensity"), journal)
    check_leftovers(argument, titles, journal)
    return entries


def _entry_in(line: list[Cell], vocabulary: Vocabulary) -> Entry | None:
    """Read a name, its value and its unit. Return None for the headings of a block."""
    argument, label = vocabulary.argument, line[0]
    cells = [x for x in line[1:] if not (is_empty(x) or (is_label(x) and means_no_unit(x)))]
    if any(name_key(str(x)) in _HEADINGS for x in cells) or (is_empty(label) and not cells):
        return None
    if is_empty(label):
        raise InputError(f"{argument}: {quoted(cells[0])} has no name. Label it.")
    name, unit = (label, "") if vocabulary.find(label) else split_label(label)
    is_word = vocabulary.find_with_unit(name) in vocabulary.words
    units = [] if is_word else list(filter(is_label, cells))
    given = [cell for cell in cells if is_word or not is_label(cell)]
    if not given and (slips := [cell for cell in units if not is_unit(cell)]):
        given, units = slips[-1:], []  # text in a number's place must not pass for an empty cell
    if len(given) > 1:
        raise InputError(f"{argument}: {quoted(name)} has two values. Keep one, and its unit.")
    if unit and units and _size(unit) != _size(units[0]):
        raise InputError(f"{argument}: {quoted(name)} is in both {unit} and {quoted(units[0])}.")
    return Entry(argument, name.strip(), given[0] if given else None, units[0] if units else unit)
