"""The xlfcg command. Each command imports its own host, so that none pays for the others."""

import argparse
import gc
import glob
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any

from . import __version__
from .console import is_closed_pipe, progress, write_utf_8
from .hosts.files import HostError

if TYPE_CHECKING:
    from .hosts.headless.engine.stored_values import Outcome

HOSTS = ("excel", "libreoffice")
OK, FORMULA_FAILED, CANNOT_RUN = 0, 1, 2
# Windows' cmd knows no single quotes.
_EXAMPLE = (
    '"=FCG_K(""edge; b=50"", 7, 300)"'
    if sys.platform == "win32"
    else "'=FCG_K(\"edge; b=50\", 7, 300)'"
)


def _calc(options: argparse.Namespace) -> int:
    """Calculate each book. One that cannot be read is reported, and the others go on."""
    from .hosts.headless.summary.as_csv import books_csv, named_results
    from .hosts.headless.summary.as_json import book_json
    from .hosts.headless.summary.as_text import book_lines

    books, rows, worst = _books(options), [], OK
    for book in books:
        row: dict[str, Any] = {"book": str(book), "state": "unreadable", "reason": ""}
        rows.append(row)
        try:
            outcome = _recalculated(book, options)
        except (HostError, OSError) as error:
            row["reason"], worst = _reported(error), CANNOT_RUN
            continue
        has_doubt = options.strict and any(r.doubts or r.unchecked for r in outcome.results)
        row["state"] = "failed" if not outcome.is_sound else "in doubt" if has_doubt else "sound"
        worst = max(worst, OK if row["state"] == "sound" else FORMULA_FAILED)
        if options.csv:
            row |= named_results(outcome)
        elif options.json:
            print(book_json(outcome, str(book)))
        else:
            print(*[f"{book}:"] * (len(books) > 1), *book_lines(outcome, options.all), sep="\n")
    if options.csv:
        print(books_csv(rows), end="")
    return worst


def _books(options: argparse.Namespace) -> list[Path]:
    """Return the books to calculate. Windows' shells leave a pattern such as *.xlsx to the program."""
    books = []
    for path in options.books:
        matches = [] if path.exists() else sorted(map(Path, glob.glob(str(path))))
        books += matches or [path]
    # Excel keeps such a file beside each book that is open.
    books = [book for book in books if len(books) == 1 or not book.name.startswith("~$")]
    if (options.plain or options.values) and not options.output:
        flag = "--values" if options.values else "--plain"
        raise HostError(f"{flag} writes a copy of the book. Add -o OUT.")
    if options.output and len(books) > 1:
        raise HostError(
            f"-o writes one book, but {len(books)} are given. Give one, or leave -o out."
        )
    return books


def _recalculated(book: Path, options: argparse.Namespace) -> "Outcome":
    from .hosts.headless.commands import recalculate

    with progress() as line:
        return recalculate(
            book, options.output, line.show, options.plain, options.strict, options.values
        )


def _reported(error: Exception) -> str:
    print("xlfcg:", said := " ".join(str(error).splitlines()), file=sys.stderr)
    return said


def _eval(options: argparse.Namespace) -> int:
    from .hosts.headless.commands import evaluate
    from .hosts.headless.summary.as_text import value_lines

    with progress() as line:
        result = evaluate(options.formula, options.strict, line.show)
    print("\n".join(value_lines(result, result.unit, None)))
    has_doubt = options.strict and (result.doubts or result.unchecked)
    return FORMULA_FAILED if result.failure or has_doubt else OK


def _templates(options: argparse.Namespace) -> int:
    from .hosts.shipped import copy_templates

    print("\n".join(copy_templates(options.folder, options.lite)))
    return OK


def _install(options: argparse.Namespace) -> int:
    host = import_module(f"xlfcg.hosts.{options.host}.install")
    print(host.write_to(options.to) if options.to else host.install())
    return OK


def _uninstall(options: argparse.Namespace) -> int:
    print(import_module(f"xlfcg.hosts.{options.host}.install").uninstall())
    return OK


def _doctor(options: argparse.Namespace) -> int:
    from .hosts.doctor import examine

    sound = True
    for finding in examine():
        print(finding, flush=True)
        sound = sound and finding.state != "FAILED"
    return OK if sound else FORMULA_FAILED


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser("xlfcg", description="Fatigue crack growth as formulas.")
    parser.add_argument("--version", action="version", version=f"xlfcg {__version__}")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    def command(run: object, name: str, summary: str) -> argparse.ArgumentParser:
        added = commands.add_parser(name, help=summary, description=summary)
        added.set_defaults(run=run)
        return added

    calc = command(_calc, "calc", "recalculate workbooks with no spreadsheet program")
    calc.add_argument("books", type=Path, nargs="+", metavar="BOOK", help="an .xlsx or .xlsm file")
    calc.add_argument("-o", "--output", type=Path, metavar="OUT", help="write it with fresh values")
    calc.add_argument("--all", action="store_true", help="print every formula and every row")
    form = calc.add_mutually_exclusive_group()
    form.add_argument("--json", action="store_true", help="print every result for a program")
    form.add_argument(
        "--csv", action="store_true", help="print a row of named results for each book"
    )
    calc.add_argument("--plain", action="store_true", help="write OUT with no link to the add-in")
    formula = command(_eval, "eval", "print one formula's value, list or table")
    formula.add_argument("formula", metavar="FORMULA", help=f"such as {_EXAMPLE}")
    for strict in (calc, formula):
        strict.add_argument(
            "--strict", action="store_true", help="fail on any doubt or unchecked function"
        )
    calc.add_argument("--values", action="store_true", help="write OUT with no formulas, to issue")
    templates = command(_templates, "templates", "copy the template workbooks, never over a file")
    templates.add_argument("folder", type=Path, nargs="?", default=Path(), metavar="DIR")
    templates.add_argument("--lite", action="store_true", help="spell the calls for xlwings Lite")
    install = command(_install, "install", "install the add-in for this user")
    install.add_argument("host", choices=HOSTS, type=str.lower)
    install.add_argument("--to", type=Path, metavar="DIR", help="only write its files there")
    uninstall = command(_uninstall, "uninstall", "remove the add-in")
    uninstall.add_argument("host", choices=HOSTS, type=str.lower)
    command(_doctor, "doctor", "check the installation, and run a known formula in each host")
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    write_utf_8()
    options = _parser().parse_args(arguments)
    gc.set_threshold(200_000)  # a book makes many objects and few cycles, so collecting is waste
    try:
        status = options.run(options)
        sys.stdout.flush()
        return status
    except (HostError, OSError) as error:
        if is_closed_pipe(error):
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        else:
            _reported(error)
        return CANNOT_RUN
    except KeyboardInterrupt:
        print("xlfcg: interrupted.", file=sys.stderr)
        return 130
