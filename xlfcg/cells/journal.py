"""What the readers decided in one call. FCG_DOUBTS, FCG_EXPLAIN and Python's warnings report it."""

from collections.abc import Callable, Hashable
from typing import Any, NamedTuple, TypeVar

from ..core.cache import cached
from ..core.units import SYSTEMS

Read = TypeVar("Read")
USED, LEFT_OUT, IN_DOUBT = "used", "left out", "in doubt"
Verdict = tuple[str, str]  # the standing and the account of a Finding
_KEY_TYPES = {float, int, str, type(None)}  # TRUE cannot be in the key of a cache, as it equals 1


class Finding(NamedTuple):
    argument: str
    subject: str  # such as 'the column "Max"'
    standing: str  # USED, LEFT_OUT or IN_DOUBT
    account: str  # what became of it, and why; it completes a sentence about the subject
    extent: tuple[int, float, float, str] | None = None  # rows, least, most, and their unit

    def __str__(self) -> str:
        return f"{self.argument}: {self.subject} {self.account}"


def doubts_in(findings: list[Finding]) -> list[str]:
    return list(dict.fromkeys(str(f) for f in findings if f.standing == IN_DOUBT))


class Journal:
    """The unit system of a call, and a record of what its readers found. Every reader takes one."""

    def __init__(self, units: str, findings: list[Finding] | None = None) -> None:
        self.units, self.system = units, SYSTEMS[units]
        self.findings = [] if findings is None else findings

    def note(self, argument: str, subject: str, account: str) -> None:
        self.findings.append(Finding(argument, subject, USED, account))

    def doubt(self, argument: str, subject: str, account: str) -> None:
        self.findings.append(Finding(argument, subject, IN_DOUBT, account))

    def cached(self, read: Callable[..., Read], value: Any, *others: Hashable) -> Read:
        """Return read(value, *others, journal) for a text or a grid, from the cache if possible."""
        cells = 0
        if not isinstance(value, str):
            value, cells = tuple(map(tuple, value)), len(value) * len(value[0])
            if not {type(cell) for row in value for cell in row} <= _KEY_TYPES:
                return read(value, *others, self)
        result, findings = cached(_with_findings, read, self.units, value, *others, cost=cells)
        self.findings += findings
        return result


def _with_findings(read: Callable[..., Any], units: str, *given: Any) -> tuple[Any, list[Finding]]:
    journal = Journal(units)
    return read(*given, journal), journal.findings
