"""A call that is made again so as to look inside it: what was read, and the life behind its result."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import Any, NamedTuple

import numpy as np

from ..cells.journal import doubts_in
from ..core.domain import Note
from ..core.errors import InputError
from ..core.growth.doubts import notes_on, slips, validity
from ..core.growth.life import Life
from ..core.units import UnitSystem, in_units
from . import by_length
from .broadcast import Outcome
from .declare import Function
from .numeric import Numbers

MOST_CASES = 20  # of a range, that are looked into


class Case(NamedTuple):
    """One element of a call."""

    function: Function
    named: dict[str, Any]  # the arguments as read; and under "result", the number that they gave
    life: Life | None  # that the result rests on

    @property
    def crack(self) -> float | None:
        """The crack depth that the call is about, for a function that has no life."""
        size = self.named["result"] if self.function.returns == "size" else self.named.get("a")
        body = self.named.get("geometry")
        if body is None or body.held_length or not isinstance(size, float):
            return None
        size = body.depth_at(size)
        return size if body.factor.covers(np.array(size / body.length)) else None

    def notes(self, system: UnitSystem) -> list[Note]:
        if self.life:
            return notes_on(self.life, system)
        named = self.named
        found: list[Note] = []
        if "material" in named:
            found += slips.of_the_material(named["material"])
        if {"material", "dK", "result"} <= named.keys():
            found += validity.at_a_cycle(named["material"], named["dK"], named["R"])
        if crack := self.crack:
            found += validity.at_a_crack(named["geometry"], crack)
        return [note._replace(text=in_units(note.text, system)) for note in found]


class Call:
    """One call of a worksheet function, with its result.

    The constructor raises any refusal of the whole call.
    """

    def __init__(self, function: Function, values: Sequence[Any]) -> None:
        self.function, context = function, function.context_of(values, keeps_lives=True)
        self.result, self.journal, self.given = (
            function.run(context),
            context.journal,
            context.given,
        )
        self.system: UnitSystem = context.system
        self.size = self.result.values.size if isinstance(self.result, Outcome) else 1
        self.unit, self._context = function.unit_in(context), context
        self._cases: dict[int, Case] = {}

    def failure(self) -> InputError | None:
        """Return the refusal of its first element that failed, if one did."""
        faults = self.result.faults if isinstance(self.result, Outcome) else []
        return faults[0][1] if faults else None

    def case(self, position: int) -> Case:
        if position not in self._cases:
            self._cases[position] = Case(self.function, self._named(position), self._life(position))
        return self._cases[position]

    def _named(self, position: int) -> dict[str, Any]:
        named = dict(self._context.read)
        if isinstance(outcome := self.result, Outcome):
            for name, value in named.items():
                if isinstance(value, Numbers):
                    named[name] = float(np.broadcast_to(value.values, outcome.shape).flat[position])
            named["result"] = float(outcome.values[position]) * self.unit.size
        if (body := named.get("geometry")) and body.held_length:
            name = next((x for x in by_length.DEPTHS if x in named), "result")
            if isinstance(named.get(name), float):
                with suppress(InputError):
                    named["geometry"] = by_length.shaped(body, name, named[name])
        return named

    def _life(self, position: int) -> Life | None:
        for positions, view in self._context.views or ():
            if position in positions:
                with suppress(InputError), self.calculating():
                    return view.life_of(int(positions.searchsorted(position)))
        return None

    @contextmanager
    def calculating(self) -> Iterator[None]:
        """Silence numpy's warnings, and give any refusal in the call's units."""
        try:
            with np.errstate(all="ignore"):
                yield
        except InputError as error:
            raise error.quoting_in(self.system) from None

    def notes(self, position: int) -> list[Note]:
        with self.calculating():
            return self.case(position).notes(self.system)

    def doubts(self) -> list[str]:
        found = doubts_in(self.journal.findings)
        faults = self.result.faults if isinstance(self.result, Outcome) else []
        found += (f"Case {positions[0] + 1} fails: {error}" for positions, error in faults)
        sound = np.flatnonzero(~np.isnan(self.result.values)) if faults else np.arange(self.size)
        # Of a long range, cases are taken from end to end. Each kind of doubt is said once.
        chosen = np.unique(np.linspace(0, sound.size - 1, MOST_CASES).astype(int))[: sound.size]
        kinds: dict[str, str] = {}
        for position in sound[chosen].tolist():
            place = f"Case {position + 1}: " if self.size > 1 else ""
            for note in self.notes(position):
                if note.is_a_doubt:
                    kinds.setdefault("".join(filter(str.isalpha, note.text)), place + note.text)
        return [*found, *kinds.values()]


def doubts_of(function: Function, values: Sequence[Any]) -> list[str]:
    """Return the doubts of a call, or the reason if it fails."""
    try:
        return Call(function, values).doubts()
    except InputError as error:
        return [str(error)]
