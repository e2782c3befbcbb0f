"""FCG_DOUBTS and FCG_EXPLAIN of cells: the calls in them, and in the cells that they rest on."""

from collections.abc import Iterable, Iterator

from ....cells.typed.values import Cell, Grid, as_cell_error
from ....core.errors import InputError
from ....functions.calls import doubts_of
from ....functions.help import explanation
from ...naming import NO_CALL, TOO_MANY
from ..file.addresses import Area
from ..file.book import Book, Sheet
from ..formulas.precedents import Place, reads_of, walk
from .arrays import area_of
from .results import Result, is_passed_on

MOST_CELLS = 2000  # formulas that are looked into


def doubts_in(result: Result) -> list[str]:
    """Return the doubts of one formula's own calls.

    An error that a call only passes on is left out.
    """
    calls = (site for site in result.sites if site.call and not site.call[0].inquires)
    # Where the cell shows no error, its formula has dealt with any call that failed.
    own = (s.call for s in calls if not (s.error and (is_passed_on(s.error) or not result.failure)))
    return list(dict.fromkeys(text for call in own if call for text in doubts_of(*call[:2])))


def explanation_of(result: Result) -> Cell | Grid:
    """Return the working of a formula's outermost calculation, or empty text if it has none."""
    for site in result.sites:
        if site.call and site.call[0].group != "Help":
            try:
                return explanation(*site.call[:2]).to_rows()
            except InputError as error:
                return as_cell_error(error)
    return ""


def answer(name: str, book: Book, results: list[Result], asked: Place) -> Cell | Grid:
    is_one_cell = asked[1].size == 1
    said: dict[str, str] = {}
    for count, result in enumerate(_resting_under(book, results, asked)):
        if count == MOST_CELLS:
            return " ".join([*said.values(), TOO_MANY])
        formula = result.formula
        if name == "FCG_EXPLAIN":
            if found := explanation_of(result):
                return found
            continue
        place = str(Area.of_cell(*formula.area[:2])) if formula.sheet is asked[0] else formula.place
        if text := " ".join(doubts_in(result)):
            is_itself = is_one_cell and count == 0
            is_named = formula.sheet is asked[0] and asked[1].overlaps(formula.area)
            said.setdefault(place if is_named else text, text if is_itself else f"{place}: {text}")
    return NO_CALL if name == "FCG_EXPLAIN" else " ".join(said.values())


def _resting_under(book: Book, results: list[Result], asked: Place) -> Iterator[Result]:
    """Yield the formulas of a range, and then their precedents, the nearest first."""
    unseen: dict[Sheet, dict[Result, Area]] = {sheet: {} for sheet in book.sheets}
    for result in results:
        if result.cells:
            unseen[result.formula.sheet][result] = area_of(result.formula, result.cells)

    def within(places: Iterable[Place]) -> list[Result]:
        found = []
        for sheet, area in places:
            for result in [r for r, own in unseen[sheet].items() if area.overlaps(own)]:
                del unseen[sheet][result]
                found.append(result)
        return found

    return walk(within([asked]), lambda result: within(reads_of(book, result.formula).places))
