"""A call that is made again so as to look inside it: what was read, and the life behind its result."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple

import numpy as np

from ..cells.journal import Finding, doubts_in
from ..core.errors import InputError
from ..core.growth.doubts import Note, material_notes, notes_on
from ..core.growth.job import Job
from ..core.growth.life import Life, life
from ..core.loads.spectrum import Cycles, Spectrum
from ..core.risk.distributions import Flaws
from ..core.units import UnitSystem, message_units
from . import details, growth, histories, risk
from .broadcast import Outcome
from .declare import Function
from .growth import job_of
from .numeric import Numbers

MOST_CASES = 20  # of a range, that are looked into

Named = dict[str, Any]  # the arguments as read; and under "result", the number that they gave


def _as_given(x: Named) -> tuple[Job, float]:
    return job_of(x["geometry"], x["material"], x["S_max"], x["S_min"]), x["a_i"]


def _at_the_allowable(x: Named) -> tuple[Job, float]:
    shape, peak = x["R"], x["result"]
    if isinstance(shape, Spectrum):
        return _as_given(x | {"S_max": shape.scaled(peak / shape.s_max.max()), "S_min": 0.0})
    return _as_given(x | {"S_max": peak, "S_min": peak * shape})


def _of_a_large_flaw(x: Named) -> tuple[Job, float]:
    """The flaws that fail are the large ones, so one in a hundred stands for them."""
    flaw, body = x["a_i"], x["geometry"]
    if isinstance(flaw, Flaws):
        flaw = min(float(flaw.size(0.01)), 0.9 * body.factor.top * body.length)
    return _as_given(x | {"a_i": flaw})


def _in_time(x: Named) -> tuple[Job, float]:
    steady = Cycles(np.array([x["S"]]), np.array([min(x["S"], 0.0)]), per="second")
    return Job(x["geometry"], x["material"], steady), x["a_i"]


# For each function that rests on a life: its job, and its initial crack.
_LIVES: dict[Function, Callable[[Named], tuple[Job, float]]] = {
    **dict.fromkeys((growth.fcg_life, growth.fcg_simpson_table, growth.fcg_grow), _as_given),
    **dict.fromkeys((growth.fcg_assess, growth.fcg_curve, details.fcg_margins), _as_given),
    **dict.fromkeys((risk.fcg_risk, risk.fcg_interval), _of_a_large_flaw),
    histories.fcg_blocks: lambda x: _as_given(x | {"S_max": x["spectrum"], "S_min": 0.0}),
    growth.fcg_ainit: lambda x: _as_given(x | {"a_i": x["result"]}),
    growth.fcg_allowable: _at_the_allowable,
    growth.fcg_time: _in_time,
}


class Case(NamedTuple):
    """One element of a call."""

    function: Function
    named: Named

    def life(self) -> Life | None:
        if self.function not in _LIVES:
            return None
        job, a_i = _LIVES[self.function](self.named)
        # A function that gives a size has followed the crack only so far.
        a_f = self.named["result"] if self.function.returns == "size" else self.named["a_f"]
        try:
            return life(job, np.array([a_i]), np.array([a_f]))
        except InputError:
            return None

    @property
    def crack(self) -> float | None:
        """The depth that a call with no life is about."""
        size = self.named["result"] if self.function.returns == "size" else self.named.get("a")
        body = self.named.get("geometry")
        if body is None or not isinstance(size, float):
            return None
        size *= body.aspect if body.through else 1
        return size if body.factor.covers(np.array(size / body.length)) else None

    def notes(self) -> list[Note]:
        if whole := self.life():
            return notes_on(whole)
        found = list(material_notes(self.named["material"])) if "material" in self.named else []
        if crack := self.crack:
            found += map(Note, self.named["geometry"].notes_at(crack))
        return found


class Call:
    """It raises what the function raises."""

    def __init__(self, function: Function, values: Sequence[Any]) -> None:
        self.function = function
        self.findings: list[Finding] = []
        self.result, read, self._context = function.run(values, self.findings)
        self._read = dict(zip((a.name for a in function.arguments), read, strict=False))
        self.given = self._context.given
        self.system: UnitSystem = self._context.system
        self.size = self.result.values.size if isinstance(self.result, Outcome) else 1
        self.unit = function.unit_in(self._context)

    def case(self, position: int) -> Case:
        named = dict(self._read)
        if isinstance(outcome := self.result, Outcome):
            for name, value in named.items():
                if isinstance(value, Numbers):
                    named[name] = float(np.broadcast_to(value.values, outcome.shape).flat[position])
            named["result"] = float(outcome.values[position]) * self.unit.size
        return Case(self.function, named)

    @contextmanager
    def in_its_units(self) -> Iterator[None]:
        token = message_units.set(self._context.units)
        try:
            with np.errstate(all="ignore"):
                yield
        finally:
            message_units.reset(token)

    def doubts(self) -> list[str]:
        found = doubts_in(self.findings)
        faults = self.result.faults if isinstance(self.result, Outcome) else []
        found += (f"Case {positions[0] + 1} fails: {error}" for positions, error in faults)
        sound = np.flatnonzero(~np.isnan(self.result.values)) if faults else np.arange(self.size)
        # Of a long range, cases are taken from end to end. Each kind of doubt is said once.
        chosen = sound[
            np.unique(np.linspace(0, sound.size - 1, MOST_CASES).astype(int))[: sound.size]
        ]
        kinds: dict[str, str] = {}
        with self.in_its_units():
            for position in chosen.tolist():
                for note in self.case(position).notes():
                    if note.is_a_doubt:
                        place = f"Case {position + 1}: " * (self.size > 1)
                        kinds.setdefault("".join(filter(str.isalpha, note.text)), place + note.text)
        return [*found, *kinds.values()]


def doubts_of(function: Function, values: Sequence[Any]) -> list[str]:
    """For a call that fails, the reason."""
    try:
        return Call(function, values).doubts()
    except InputError as error:
        return [str(error)]
