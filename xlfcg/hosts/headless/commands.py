"""Recalculate a book, or one formula."""

from pathlib import Path

from ..files import HostError
from .engine.calculation import calculate
from .engine.frozen import freeze
from .engine.inquiries import doubts_in
from .engine.results import Result
from .engine.store import store
from .engine.stored_values import Outcome, recalculated
from .file.addresses import Area
from .file.book import Book, Formula, Report, Sheet, read_book
from .file.package import Package
from .file.plain import make_plain


def in_silence(what: str, done: int, total: int) -> None:
    pass


def recalculate(
    source: Path,
    output: Path | None = None,
    report: Report = in_silence,
    plain: bool = False,
    strict: bool = False,
    values_only: bool = False,
) -> Outcome:
    """Return the book and its fresh results, and write them to `output` if that is given."""
    package = Package(source)
    if output:
        if output.suffix.lower() != source.suffix.lower():
            raise HostError(f"cannot write {output}: Excel needs it to end in {source.suffix}.")
        if values_only and output.exists() and output.samefile(source):
            raise HostError(f"--values would destroy the formulas of {source}. Give another name.")
    outcome = recalculated(read_book(package, report), report, strict)
    if strict:
        _work_out_doubts(outcome.results)
    if output:
        store(package, outcome.results)
        if values_only:
            freeze(package, outcome.book, outcome.results)
        if plain or values_only:
            make_plain(package)
        package.save(output)
    return outcome


def evaluate(text: str, strict: bool = False, report: Report = in_silence) -> Result:
    """Return one formula's result, on an empty sheet."""
    sheet = Sheet("Formula")
    # Clear of the cells that a formula is likely to name, which would be a circular reference.
    place = Area.of_cell(1, 1000)
    sheet.formulas.append(Formula(sheet, place, text.strip().removeprefix("="), "spill"))
    results = calculate(Book([sheet]), report, keeps_calls=strict)
    if strict:
        _work_out_doubts(results)
    return results[0]


def _work_out_doubts(results: list[Result]) -> None:
    for result in results:
        result.every_doubt = [] if result.failure else doubts_in(result)
