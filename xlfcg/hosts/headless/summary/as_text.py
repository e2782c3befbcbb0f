"""Results as lines of text."""

from collections.abc import Iterator

from ....cells.typed.values import Cell, CellError, Grid
from ....core import limits
from ....core.errors import printable
from ....core.units import SYSTEMS
from ..engine.results import Result
from ..engine.stored_values import Outcome, first_change
from ..file.addresses import LAST_COLUMN, Area, quoted_sheet
from ..file.book import Book, Sheet

_FEW_FORMULAS = 12
_ROWS_SHOWN = 25
_DIGITS, _ALL_DIGITS = 6, 12
_ANSWER_HEADINGS = ("answer", "answers", "result", "results")
_ANSWER_ROWS = 8
_UNITS = {unit.label for system in SYSTEMS.values() for unit in system.values()}
_UNITS |= {"h", "%", "hours", "flights", "blocks", "days", "years"}

Values = dict[tuple[Sheet, int, int], Cell]


def shown(value: Cell, unit: str = "", digits: int = _ALL_DIGITS) -> str:
    if isinstance(value, CellError):
        return value.code
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, str):
        return printable(value)
    if value == limits.NEVER:
        return f"1E+99 {unit} (never)".replace("  ", " ")
    if unit == "cycles" and 100 <= value < 1e15:
        exact = f" ({value:.{digits}g})" if value % 1 and digits > _DIGITS else ""
        return f"{value:,.0f} cycles{exact}"
    if 10**digits <= abs(value) < 1e12:
        return f"{value:,.0f} {unit}".rstrip()
    return f"{value:.{digits}g} {unit}".rstrip()


def table_lines(cells: Grid, most_rows: int | None) -> Iterator[str]:
    rows = [row for row in cells if any(cell != "" for cell in row)]
    texts = [
        [shown(cell, digits=_DIGITS if most_rows else 10) for cell in row]
        for row in rows[:most_rows]
    ]
    # One long note must not push the next column off the screen.
    widths = [
        max((len(t) for t in column if len(t) <= 40), default=0)
        for column in zip(*texts, strict=True)
    ]
    for row in texts:
        yield "  ".join(map(str.ljust, row, widths)).rstrip()
    if len(rows) > len(texts):
        yield f"and {len(rows) - len(texts):,} more rows: --all prints them"


def value_lines(result: Result, unit: str, most_rows: int | None) -> Iterator[str]:
    """Yield a result's value or table, and then the reason for its first error."""
    cells, failure = result.cells, result.failure
    if len(cells) * len(cells[0]) > 1 and any(
        cell is not cells[0][0] for row in cells for cell in row
    ):
        yield f"{len(cells):,} rows" + (f", in {unit}" if unit else "")
        yield from table_lines(cells, most_rows)
    elif not failure:
        yield shown(cells[0][0], unit, _DIGITS if most_rows else _ALL_DIGITS)
    if failure:
        reason = failure.reason or "It comes from the formula's own steps, or a cell that it uses."
        yield shown(f"{failure.code} {reason}")
    if result.kept:
        yield shown(f"Kept as stored, and not fresh. {result.kept}")
    if result.remark:
        yield result.remark
    if result.unchecked:
        names = ", ".join(result.unchecked)
        yield shown(f"Unchecked: xlfcg does not vouch for {names}. Confirm it in a spreadsheet.")
    yield from (shown(f"Doubt: {text}") for text in result.doubts)


def book_lines(outcome: Outcome, everything: bool) -> Iterator[str]:
    """Yield the answers, and then what failed, was kept or is in doubt.

    With `everything`, yield every formula.
    """
    book, results = outcome.book, outcome.results
    names = {sheet: cell_names(book, sheet) for sheet in book.sheets}
    doubtful, calculated = dict.fromkeys(outcome.doubtful), first_cells(results)

    def lines(result: Result) -> Iterator[str]:
        name = names[result.formula.sheet].get(result.formula.area, "")
        first, *rest = value_lines(
            result, unit_of(result, name, calculated), None if everything else _ROWS_SHOWN
        )
        was = _was(result) if everything or result in doubtful else ""
        yield shown(f"{result.formula.place}  {f'{name} = ' * bool(name)}{first}{was}")
        yield from (f"    {line}" for line in rest)

    listed = results
    if not everything:
        answers = answers_of(outcome, names)
        troubled = [r for r in results if r.failure or r.kept or r.remark]
        # Each doubt and each unchecked function is printed once, at the first cell that has it.
        troubled += {tuple(r.doubts): r for r in results[::-1] if r.doubts}.values()
        troubled += {tuple(r.unchecked): r for r in results[::-1] if r.unchecked}.values()
        listed = [r for r in dict.fromkeys([*answers, *troubled]) if r not in doubtful]
    for result in listed:
        yield from lines(result)
    if doubtful and not everything:
        yield "These changed with no FCG_ call behind them. An input changed, or the engine is wrong:"
        for result in doubtful:
            yield from lines(result)
        listed = [*listed, *doubtful]
    yield _counts(outcome, len(results) - len(listed))


def answers_of(outcome: Outcome, names: dict[Sheet, dict[Area, str]]) -> list[Result]:
    """Return a book's answers. Where some sheets mark theirs, the others hold only working."""
    sheets = outcome.book.sheets
    marked = [sheet for sheet in sheets if _answer_rows(sheet, names[sheet])] or sheets
    return [r for sheet in marked for r in _answers(sheet, outcome.results, names[sheet])]


def first_cells(results: list[Result]) -> Values:
    return {(r.formula.sheet, *r.formula.area[:2]): r.cells[0][0] for r in results if r.cells}


def unit_of(result: Result, name: str, calculated: Values) -> str:
    """Return a call's own unit, or else the unit written over a named cell or just right of it."""
    sheet, (top, left) = result.formula.sheet, result.formula.area[:2]
    near = ((top - 1, left), (top, left + 1), (top, left + 2))
    texts = (calculated.get((sheet, *at), sheet.constants.get(at)) for at in near if name)
    return result.unit or next((text for text in texts if type(text) is str and text in _UNITS), "")


def _was(result: Result) -> str:
    change = first_change(result)
    if change is None:
        return ""
    row, column, then, now = change
    old = "empty" if then in (None, "") else shown(then)
    if result.formula.kind == "plain" or len(result.cells) * len(result.cells[0]) == 1:
        return f" (was {old})"
    place = Area.of_cell(result.formula.area.top + row, result.formula.area.left + column)
    return f"; {place} is {'empty' if now in (None, '') else shown(now)} (was {old})"


def _counts(outcome: Outcome, left_out: int) -> str:
    failed = sum(result.failure is not None for result in outcome.results)
    kept = sum(bool(result.kept) for result in outcome.results)
    parts = [f"{len(outcome.results) - kept:,} formulas calculated", f"{failed:,} failed"]
    others = {
        "kept as stored": kept,
        "unchecked": sum(bool(result.unchecked) for result in outcome.results),
        "changed": len(outcome.changed),
    }
    parts += [f"{count:,} {state}" for state, count in others.items() if count]
    hint = f" --all also prints the {left_out:,} others." if left_out else ""
    return f"{', '.join(parts)}.{hint}"


def _answer_rows(sheet: Sheet, names: dict[Area, str]) -> range:
    """Return the rows under a heading such as Answer, or else those from a cell named verdict."""
    headings = {
        row: cell.strip(" :").lower()
        for (row, column), cell in sheet.constants.items()
        if column == 1 and isinstance(cell, str)
    }
    top = min((row for row, text in headings.items() if text in _ANSWER_HEADINGS), default=0)
    top = top or min((area.top for area, name in names.items() if name == "verdict"), default=0)
    ends = [row for row, text in headings.items() if row > top and text.startswith("input")]
    return range(top, min([*ends, top + _ANSWER_ROWS]) if top else 0)


def _answers(sheet: Sheet, results: list[Result], names: dict[Area, str]) -> list[Result]:
    """Return the formulas of a sheet that are worth printing.

    On a busy sheet, those are the ones under a heading Answer; failing that, the named ones; and
    failing that, the FCG_ calls.
    """
    own = [r for r in results if r.formula.sheet is sheet]
    if len(own) <= _FEW_FORMULAS:
        return own
    own, rows = [r for r in own if r.cells != [[""]]], _answer_rows(sheet, names)
    under = [r for r in own if r.formula.area.top in rows or names.get(r.formula.area) == "verdict"]
    named = [r for r in own if r.formula.area in names]
    calling = [r for r in own if "FCG_" in r.formula.text.upper()]
    return ([r for r in under if r.formula.area in names] or under or named or calling or own)[
        :_FEW_FORMULAS
    ]


def cell_names(book: Book, sheet: Sheet) -> dict[Area, str]:
    """Return the names of a sheet's cells, without those of helpers right of its printed area."""
    names = {}
    for name, text in (*book.names.values(), *sheet.names.values()):
        title, _, address = text.rpartition("!")
        if title in (sheet.name, quoted_sheet(sheet.name)) and (area := Area.parse(address)):
            names[area] = name
    edge = min(
        (a.right for a, name in names.items() if name == "_xlnm.Print_Area"), default=LAST_COLUMN
    )
    return {
        a: name for a, name in names.items() if a.left <= edge and not name.startswith("_xlnm.")
    }
