"""Which cells each formula reads, and which formulas rest on which."""

from collections import defaultdict, deque
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import TypeVar

import numpy as np

from ..file.addresses import Area
from ..file.book import Book, Formula, Sheet
from .built_ins import GIVING_CELLS, HIDING_ERRORS
from .references import (
    as_seen_from,
    find_name,
    find_sheets,
    is_external,
    split_reference,
    table_range,
)
from .tokens import tokens_of

Place = tuple[Sheet, Area]
Node = TypeVar("Node")


@dataclass
class Reads:
    places: list[Place] = field(default_factory=list)  # in the order written
    calls_fcg: bool = False
    hides_errors: bool = False
    is_open: bool = False  # it may read cells that its text does not show


def reads_of(book: Book, formula: Formula) -> Reads:
    """Return the cells that a formula reads, directly or through names and tables.

    The result is open where the formula may read others too, as through INDIRECT.
    """
    reads, seen = Reads(is_open=formula.kind == "what-if"), set()

    def read(text: str, in_name: bool) -> None:
        tokens = tokens_of(text)
        if tokens is None:
            reads.is_open, reads.calls_fcg = True, reads.calls_fcg or "FCG_" in text.upper()
        for token in tokens or ():
            reads.calls_fcg |= token.function.startswith("FCG")
            reads.hides_errors |= token.function in HIDING_ERRORS
            reads.is_open |= token.function in GIVING_CELLS or token.text == ":"
            if token.role == "Range" and not is_external(token.text):
                refer(token.text, in_name)

    def refer(text: str, in_name: bool) -> None:
        sheet_name, local = split_reference(text)
        moved = as_seen_from(formula.area, local) if in_name else local
        if Area.parse(local) or Area.of_lines(local):
            area = Area.parse(moved) or Area.of_lines(moved)
            reads.places += [(s, area) for s in find_sheets(book, formula, sheet_name) if area]
        elif definition := find_name(book, formula, sheet_name, local):
            if definition not in seen:
                seen.add(definition)
                reads.is_open |= len(seen) > 200
                read(definition if len(seen) <= 200 else "0", True)
        elif in_table := table_range(book, formula, local):
            refer(in_table, False)
        else:
            reads.is_open |= ":" in local

    read(formula.text or "0", False)
    return reads


def walk(first: Iterable[Node], next_to: Callable[[Node], Iterable[Node]]) -> Iterator[Node]:
    """Yield each node that can be reached from the first ones, once, and the nearest first."""
    waiting = deque(seen := dict.fromkeys(first))
    while waiting:
        yield (node := waiting.popleft())
        fresh = dict.fromkeys(other for other in next_to(node) if other not in seen)
        seen |= fresh
        waiting += fresh


class Precedents:
    """The precedents of a book's formulas. Each is parsed on demand, as most books need none."""

    def __init__(self, book: Book) -> None:
        self._book = book
        self._reads: dict[Formula, Reads] = {}

    def of(self, formula: Formula) -> Reads:
        if formula not in self._reads:
            self._reads[formula] = reads_of(self._book, formula)
        return self._reads[formula]

    def readers(self, places: Iterable[Place]) -> set[Formula]:
        """Return the formulas whose text refers to any of those cells."""
        done: set[Place] = set()
        return {reader for place in places for reader in self._new_readers(place, done)}

    def resting_on(self, formulas: Iterable[Formula]) -> set[Formula]:
        """Return those formulas and all their dependents, direct or not."""
        done: set[Place] = set()
        return set(walk(formulas, lambda x: self._new_readers((x.sheet, x.area), done)))

    def _new_readers(self, place: Place, done: set[Place]) -> Iterator[Formula]:
        sheet, (top, left, bottom, right) = place
        near = [place[1]]
        if areas := self._areas.get((sheet, (top, left) == (bottom, right))):
            tops, lefts, bottoms, rights = areas[1]
            hit = (tops <= bottom) & (bottoms >= top) & (lefts <= right) & (rights >= left)
            near += [areas[0][i] for i in np.flatnonzero(hit).tolist()]
        for area in near:
            if (sheet, area) not in done:
                done.add((sheet, area))
                yield from self._readers.get((sheet, area), ())

    @cached_property
    def _readers(self) -> dict[Place, list[Formula]]:
        readers = defaultdict(list)
        for formula in (f for sheet in self._book.sheets for f in sheet.formulas):
            for place in self.of(formula).places:
                readers[place].append(formula)
        return readers

    @cached_property
    def _areas(self) -> dict[tuple[Sheet, bool], tuple[list[Area], np.ndarray]]:
        """The areas that formulas read, by sheet.

        The key False has all of them, and True those of several cells.
        """
        areas = defaultdict(list)
        for sheet, area in self._readers:
            areas[sheet, False].append(area)
            if area.size > 1:
                areas[sheet, True].append(area)
        return {key: (some, np.array(some).T.copy()) for key, some in areas.items()}
