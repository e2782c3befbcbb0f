"""What a calculation finds for each formula."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from ....cells.typed.values import CellError, Grid
from ....functions import Function
from ..file.book import Formula


@dataclass(slots=True, eq=False)
class Result:
    formula: Formula
    cells: Grid = field(default_factory=list)
    unit: str = ""
    remark: str = ""
    failure: CellError | None = None  # the first error among its cells, with the best reason
    is_beyond_engine: bool = False  # whether that error may be the engine's, and not the book's
    size: tuple[int, int] | None = None  # of a fixed array's result, before it is fitted
    kept: str = ""  # why its cells are the stored ones, and not fresh
    unchecked: Sequence[str] = ()  # its functions that `xlfcg calc` does not vouch for
    sites: list["Site"] = field(default_factory=list)
    every_doubt: list[str] | None = None  # once they have all been worked out

    @property
    def doubts(self) -> list[str]:
        if self.every_doubt is not None:
            return self.every_doubt
        return list(dict.fromkeys(text for site in self.sites for text in site.doubts))


@dataclass(slots=True)
class Site:
    """One call in one formula. The engine may run it again, and the last run stands."""

    result: Result
    error: CellError | None = None
    gives_unit: bool = False
    doubts: Sequence[str] = ()  # of its reading
    # Held only where there is something to explain: the call, and what it gave.
    call: tuple[Function, list[Any], Any] | None = None


def cause_among(sites: list[Site]) -> Site | None:
    """Return the call that caused a formula's error.

    That is the innermost one that failed by itself.
    """
    failed = [site for site in sites if site.error]
    own = [site for site in failed if site.error and not is_passed_on(site.error)]
    return own[-1] if own else failed[0] if failed else None


def is_passed_on(error: CellError) -> bool:
    return "holds the error" in error.reason
