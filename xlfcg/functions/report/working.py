"""The report's tables and sentences."""

import textwrap
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

import numpy as np

from ...cells.journal import doubts_in
from ...core.cache import cached
from ...core.errors import InputError
from ...core.fracture.strength import fracture_stress
from ...core.growth.damage import bands
from ...core.growth.doubts import notes_on
from ...core.growth.life import Life
from ...core.growth.sensitivity import from_another_crack, rough_life
from ...core.growth.simpson_check import by_simpsons_rule
from ...core.growth.stages import Stage
from ...core.types import Array
from .. import working
from .plots import ROWS, Facts

BANDS, STEPS, EQUATIONS, STAGES = 8, 9, 5, 5  # rows of the tables
_LONGEST_TEXT = 240  # Excel cuts the text of an array at 255 characters


def summary(facts: Facts) -> dict[str, Any]:
    """Return the single values. Lives are in cycles, and the rest are in the call's units."""
    whole, system, job, first = (
        facts.life,
        facts.journal.system,
        facts.life.job,
        facts.life.stages[0],
    )
    body, material, a_i = first.job.geometry, first.job.material, first.path.starts.a
    stress, plan = job.geometry.unit_of_s(system), facts.plan
    is_checked = 0 < plan.life < np.inf and not job.is_in_order
    return {
        "life": plan.life,
        "first": plan.first,
        "repeat": plan.repeat,
        "in sight": plan.in_sight,
        "final crack": whole.last.size[0] / system["length"].size,
        "final crack is": _what_a_size_is(whole),
        "ends by": whole.ends_by,
        "ending": working.ENDINGS[whole.ends_by],
        "part": job.geometry.entry.summary.partition(";")[0] or f"A crack with {job.geometry.name}",
        "cycles in a block": job.load.cycles.sum(),
        "highest peak": job.load.peaks[0] / stress.size,
        "lowest valley": job.load.s_min.min() / stress.size,
        "load to bear": job.peak[0] / stress.size,
        "unit of load": stress.label,
        "fracture at first": fracture_stress(body, material.toughness, a_i)[0] / stress.size
        if material.toughness < np.inf
        else np.nan,
        "yield at first": float(np.ravel(body.yield_stress(material.sigma_o, a_i))[0])
        / stress.size,
        "plain check": round(abs(by_simpsons_rule(whole)[0] / plan.life - 1), 5)
        if is_checked
        else np.nan,
        "from twice the crack": from_another_crack(whole, 2),
        "marks stand for": facts.inspections_shown[1],
    }


def _what_a_size_is(whole: Life) -> str:
    has_cut_a_ligament = any(stage.event == "ligament broken" for stage in whole.stages)
    return "The metal cut" if has_cut_a_ligament else f"The {whole.final_size_is}"


def steps(facts: Facts) -> dict[str, Array]:
    """Return rows of the growth curve, with the size that F and K go with."""
    names = ("time", "a", "c", "F", "with", "K_max", "dK", "dadN", "strength")
    if not (facts.curve and facts.margins):
        return dict.fromkeys(names, np.zeros(0))
    whole, curve, system = facts.life, facts.curve, facts.journal.system
    rows = np.linspace(0, ROWS - 1, STEPS).astype(int)
    factors, sizes = [], []
    for row in rows:
        body, a = whole.stages[curve.stage[row]].job.geometry, curve.a_in_stage[[row]]
        factors.append(
            body.tips(a, curve.c[[row]] if body.grows_freely else None)[0][0]
            / (np.pi * a[0]) ** 0.5
        )
        sizes.append(a[0])
    length, intensity = system["length"].size, system["intensity"].size
    columns = (
        curve.duration[rows] / facts.time.size,
        curve.a[rows] / length,
        curve.c[rows] / length,
        np.array(factors),
        np.array(sizes) / length,
        facts.margins.k_max[rows] / intensity,
        curve.dk[rows] / intensity,
        curve.rate[rows] / length,
        facts.strength[rows] / whole.job.geometry.unit_of_s(system).size,
    )
    return dict(zip(names, columns, strict=True))


def loads(facts: Facts) -> dict[str, Array]:
    """Return every cycle in a few bands, with the growth that each gives in a block at the first crack."""
    stage, system = facts.life.stages[0], facts.journal.system
    job, a_i, stress = (
        stage.job,
        stage.path.starts.a,
        facts.life.job.geometry.unit_of_s(system).size,
    )
    found = bands(job, float(a_i[0]), BANDS)
    in_a_block = job.rate(job.tips(a_i), job.cases(1))[0, 0] * np.nansum(found.cycles)
    columns = (
        found.range / stress,
        found.peak / stress,
        found.cycles,
        found.share,
        found.share * in_a_block / system["length"].size,
    )
    return dict(zip(("range", "peak", "cycles", "share", "growth"), columns, strict=True))


def equations(facts: Facts) -> dict[str, list[str]]:
    lines = {line.item: line for line in working.at_the_start(facts.life, facts.journal.system)}
    items = (
        "geometry factor",
        "stress intensity",
        "stress ratio at the tip",
        "growth rate",
        "mean growth rate",
    )
    chosen = [lines[item] for item in items]
    pieces = [[*textwrap.wrap(line.remark, _LONGEST_TEXT), "", ""] for line in chosen]
    return {
        "name": [item.removesuffix(" at the tip").capitalize() for item in items],
        "value": [
            f"{line.symbol} = {line.value / line.unit.size:.4g} {line.unit.label}".strip()
            for line in chosen
        ],
        "working": [piece[0] for piece in pieces],
        "more": [piece[1] for piece in pieces],
    }


def stages(facts: Facts) -> dict[str, list[Any]]:
    """Return each stage's start. Of many, the first few and the last are given."""
    every, length = facts.life.stages, facts.journal.system["length"].size
    shown: list[Stage] = every if len(every) <= STAGES else [*every[: STAGES - 1], every[-1]]
    events = [stage.event.capitalize() or "The first crack" for stage in shown]
    events[-1] += f", after {len(every) - STAGES} more" if len(every) > STAGES else ""
    return {
        "event": events,
        "time": [stage.elapsed[0] / facts.time.size for stage in shown],
        "size": [stage.job.geometry.size(stage.path.starts.a, None)[0] / length for stage in shown],
    }


def doubts(facts: Facts, large_flaw: float | None) -> list[str]:
    """Return the doubts as pieces of one numbered list, with lives in the report's own unit of time."""
    system = facts.journal.system | {"cycles": facts.time}

    def of_a_life(life: Life) -> Iterator[str]:
        return (note.text for note in notes_on(life, system) if note.is_a_doubt)

    texts = [*doubts_in(facts.journal.findings), *of_a_life(facts.life)]
    if large_flaw:
        with suppress(InputError):
            kinds = {"".join(filter(str.isalpha, text)) for text in texts}
            job, a_f = facts.life.job, float(facts.life.a_f[0])
            job.geometry.require_room(np.array([large_flaw]), facts.life.a_f)
            of_risk = of_a_life(cached(rough_life, job, large_flaw, a_f, cost=job.load.s_max.size))
            texts += (
                f"For the large flaws of the risk: {x}"
                for x in of_risk
                if "".join(filter(str.isalpha, x)) not in kinds
            )
    pieces = [piece for text in texts for piece in textwrap.wrap(f"• {text}", _LONGEST_TEXT)]
    return pieces if len(pieces) <= ROWS else [*pieces[: ROWS - 1], "There are more."]
