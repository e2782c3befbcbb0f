"""How each column of numbers stands: understood, known not to matter, in doubt, or refused.

In each table of rules, the first that holds decides.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ...core.errors import InputError, quoted
from ...core.types import Array
from ..journal import Finding, Standing
from ..typed.units import TypedUnit
from .headed import Headed
from .headers import is_unit
from .quantities import COUNT, Wanted
from .vocabulary import UNSETTLING


class Used(NamedTuple):
    column: Headed
    is_named: bool  # whether its header names what it is used as
    passed: list[str]  # the words of its header that were not understood
    is_too_large: bool


_REFUSED = None
USED: tuple[tuple[Callable[[Used], object], Standing | None, str], ...] = (
    (
        lambda c: UNSETTLING.intersection(c.passed),
        _REFUSED,
        "could be {role} as it stands, or be changed by {words}. Convert it, and head it {role}.",
    ),
    (
        lambda c: c.is_too_large and c.column.heading.text and not c.is_named,
        _REFUSED,
        "reaches {most:g}, so it could be in a unit of its own, or be {role}. Make it {role}, "
        "and head it so.",
    ),
    (
        lambda c: c.is_too_large,
        Standing.DOUBTFUL,
        "reaches {most:g}, which is too much for {role}. Check that it has been divided.",
    ),
    (lambda c: c.is_named and not c.passed, Standing.UNDERSTOOD, "is {role}, by its header."),
    (
        lambda c: c.is_named,
        Standing.DOUBTFUL,
        "is read as {role}, passing over {words}. If that is right, head it {role}.",
    ),
    (
        lambda c: not (c.column.heading.text or c.column.place),
        Standing.UNDERSTOOD,
        "is {role}, as the argument asks.",
    ),
    (
        lambda c: True,
        Standing.DOUBTFUL,
        "is taken as {role}, though no header says so. If that is right, head it {role}.",
    ),
)


class Unused(NamedTuple):
    column: Headed
    harmless: frozenset[str]  # the quantities that cannot bear on this kind of table
    is_proven: bool  # whether it follows from the columns that are used


UNUSED: tuple[tuple[Callable[[Unused], object], Standing, str], ...] = (
    (
        lambda c: c.column.picks_rows,
        Standing.DOUBTFUL,
        "may rule rows out, but every row is used. Remove those that it marks.",
    ),
    (
        lambda c: c.is_proven and c.column.values.size,
        Standing.HARMLESS,
        "follows from the other columns.",
    ),
    (
        lambda c: c.column.quantity in c.harmless and not c.column.heading.unknown,
        Standing.HARMLESS,
        "is {meaning}, which does not bear on the answer.",
    ),
    (
        lambda c: "index" in c.harmless and c.column.numbers_the_rows and c.column.values.size > 2,
        Standing.HARMLESS,
        "numbers the rows.",
    ),
    (
        lambda c: True,
        Standing.DOUBTFUL,
        "was not used. If it bears on the others, apply it to them. Then leave it out of the range.",
    ),
)


def of_used(
    argument: str, column: Headed, role: Wanted, numbers: Array, unit: TypedUnit | None
) -> Finding:
    heading = column.heading
    passed = [w for w in (*heading.unknown, *heading.passed) if not (unit and is_unit(w))]
    is_named = bool(role.match(heading))
    rows = int(numbers.size - np.isnan(numbers).sum())
    least, most = (float(pick.reduce(numbers)) if rows else 0.0 for pick in (np.fmin, np.fmax))
    passed = [] if role.takes_any else passed
    # Cycles to failure are a life, as in a table for Miner's rule.
    if role is COUNT and "failure" in heading.text.lower():
        passed.append("failure")
    evidence = Used(column, is_named or role.takes_any, passed, most > role.largest)
    standing, account = next(rule[1:] for rule in USED if rule[0](evidence))
    account = account.format(role=role.symbol, words=quoted(" ".join(passed)), most=most)
    if standing is _REFUSED:
        raise InputError(f"{argument}: {column.title} {account}")
    extent = rows, least, most, unit.label if unit else ""
    return Finding(argument, column.title, standing, account, extent)


def of_unused(argument: str, column: Headed, harmless: frozenset[str], is_proven: bool) -> Finding:
    evidence = Unused(column, harmless, is_proven)
    standing, account = next(rule[1:] for rule in UNUSED if rule[0](evidence))
    meaning = column.heading.meanings[0] if column.heading.meanings else ""
    return Finding(argument, column.title, standing, account.format(meaning=meaning))
