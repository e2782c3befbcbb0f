"""What the readers decided during one call, kept for FCG_DOUBTS, FCG_EXPLAIN and Python's warnings."""

from collections.abc import Callable
from contextvars import ContextVar
from enum import Enum
from functools import lru_cache
from typing import Any, NamedTuple, TypeVar

Read = TypeVar("Read")


class Standing(Enum):
    """How a number that was not refused ends."""

    UNDERSTOOD = "used"
    HARMLESS = "left out"
    DOUBTFUL = "in doubt"


class Finding(NamedTuple):
    argument: str
    subject: str  # such as 'the column "Max"'
    standing: Standing
    account: str  # what became of it, and why; it completes a sentence about the subject
    extent: tuple[int, float, float, str] | None = None  # rows, least, most, and their unit

    def __str__(self) -> str:
        return f"{self.argument}: {self.subject} {self.account}"


current: ContextVar[list[Finding] | None] = ContextVar("journal", default=None)


def record(*findings: Finding) -> None:
    if (journal := current.get()) is not None:
        journal += findings


def doubt(argument: str, subject: str, account: str) -> None:
    record(Finding(argument, subject, Standing.DOUBTFUL, account))


def doubts_in(journal: list[Finding]) -> list[str]:
    return list(dict.fromkeys(str(f) for f in journal if f.standing is Standing.DOUBTFUL))


def remembered(size: int) -> Callable[[Callable[..., Read]], Callable[..., Read]]:
    """A cache for a reader. It records the findings again, so that no doubt shows only once."""

    def decorate(read: Callable[..., Read]) -> Callable[..., Read]:
        @lru_cache(maxsize=size)
        def with_findings(*arguments: Any) -> tuple[Read, list[Finding]]:
            findings: list[Finding] = []
            token = current.set(findings)
            try:
                return read(*arguments), findings
            finally:
                current.reset(token)

        def cached(*arguments: Any) -> Read:
            value, findings = with_findings(*arguments)
            if findings:
                record(*findings)
            return value

        return cached

    return decorate
