"""One crack's analysis as a Python value."""

from collections.abc import Sequence
from html import escape
from typing import Any

from ..cells.results import Record, Table
from ..core.errors import InputError
from . import views
from .calls import Call
from .explanation import explained
from .growth import fcg_life


class Analysis:
    """The life of one crack, with its ending, stages, doubts and working. `analyse` returns it.

    Every number is in the units of that call.
    """

    def __init__(self, values: Sequence[Any]) -> None:
        self._call = Call(fcg_life, values)
        if self._call.size > 1:
            raise InputError("analyse takes one crack under one load. For many, use xlfcg.life.")
        if failure := self._call.failure():
            raise failure
        whole = self._call.case(0).life
        assert whole is not None
        self._life, self._journal = whole, self._call.journal

    @property
    def life(self) -> float:
        """The cycles to the ending. It is infinite for a crack that stops."""
        return float(self._life.duration[0])

    @property
    def ends_by(self) -> str:
        """One of fracture, yield, fad, a_f, wall, range and arrest."""
        return self._life.ends_by

    @property
    def a_f(self) -> float:
        """The crack's size at the ending."""
        return float(self._life.last.size[0] / self._journal.system["length"].size)

    @property
    def doubts(self) -> list[str]:
        """What could make the life wrong. An empty list does not prove that it is right."""
        return self._call.doubts()

    @property
    def stages(self) -> Table:
        """A row for each geometry that the crack passes through."""
        return self._view(views.stages_table, self._journal.system)

    def curve(self, points: int = 50) -> Table:
        """Return the growth curve, as FCG_CURVE gives it."""
        return self._view(views.curve_table, points, self._journal.system)

    def margins(self, points: int = 50) -> Table:
        """Return the residual strength as the crack grows, as FCG_MARGINS gives it."""
        return self._view(views.margins_table, points, self._journal.system)

    def assess(self, N_service: float = 0, X_N: float = 3) -> Record:
        """Return the inspection period and the safety factors, as FCG_ASSESS gives them."""
        return self._view(views.assessment, N_service, X_N, self._journal)

    def explain(self) -> Table:
        """Return the inputs as they were understood and the working, as FCG_EXPLAIN gives them."""
        return explained(self._call)

    def _view(self, build: Any, *arguments: Any) -> Any:
        with self._call.calculating():
            return build(self._life, *arguments)

    def _summary(self) -> list[tuple[str, str]]:
        unit = views.final_size_unit(self._life, self._journal.system).label
        return [
            ("life", f"{self.life:,.0f} cycles"),
            ("ends by", self.ends_by),
            ("final crack", f"{self.a_f:.4g} {unit}"),
            *(("doubt", text) for text in self.doubts or ["none"]),
        ]

    def __repr__(self) -> str:
        return f"Analysis(life={self.life!r}, ends_by={self.ends_by!r}, a_f={self.a_f!r})"

    def _repr_html_(self) -> str:
        rows = (
            f"<tr><th>{name}</th><td>{escape(text)}</td></tr>" for name, text in self._summary()
        )
        return f"<table>{''.join(rows)}</table>"
