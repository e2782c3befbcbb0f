"""The equations of a calculation with their numbers, and its ending, as lines for a checker."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from ..cells.results import NO_UNIT
from ..core.fracture import diagram
from ..core.geometries import Body
from ..core.growth.life import Life
from ..core.growth.simpson_check import by_simpsons_rule
from ..core.materials.material import Material
from ..core.sources import cited
from ..core.units import Unit, UnitSystem
from ..core.working import Term
from .constants import constant_fields

ENDINGS = {
    "fracture": "K_max reaches the toughness",
    "yield": "the cracked section, or the metal under the flaw, is fully plastic",
    "fad": "the crack reaches the failure assessment diagram",
    "stringer": "a stringer reaches its strength",
    "rivet": "a rivet reaches its strength",
    "a_f": "the crack reaches the size that was asked for",
    "wall": "the crack reaches the far wall",
    "range": "the solution or the rate data end",
    "arrest": "no cycle is over the threshold, so the crack stops",
}


class Line(NamedTuple):
    item: str
    symbol: str = ""
    value: Any = ""  # in the core's units
    unit: Unit = NO_UNIT
    remark: str = ""


def _figure(value: float, unit: Unit = NO_UNIT) -> str:
    return f"{value / unit.size:.5g}"


def _term_lines(terms: list[Term], of: str, system: UnitSystem) -> Iterator[Line]:
    """Yield a line for each term.

    A power of K is given in the call's unit of K, so that the figures multiply.
    """
    for term in terms:
        unit = system[term.dimension]
        unit = unit._replace(size=unit.size * system["intensity"].size ** term.k_power)
        item = f"factor of {of}: {term.meaning}" if term.is_factor else term.meaning
        yield Line(item, term.symbol, float(np.ravel(term.value)[0]), unit, term.formula)


def _as_product(name: str, lines: list[Line]) -> str:
    factors = [line for line in lines if line.item.startswith("factor of")]
    figures = (_figure(line.value, line.unit) for line in factors)
    return f"{name} = {' × '.join(line.symbol for line in factors)} = {' × '.join(figures)}"


def factor_lines(geometry: Body, a: float, system: UnitSystem) -> Iterator[Line]:
    """List the terms of the geometry factor at crack a, their product F, and its source."""
    entry, alpha = geometry.entry, a / geometry.length
    if entry.alpha:
        yield Line("relative size", "α", alpha, remark=f"α = {entry.alpha}")
    said = geometry.factor.equation or "As given"
    if geometry.factor.terms:
        yield from (lines := list(_term_lines(geometry.factor.terms(alpha), "F", system)))
        said = _as_product("F", lines)
    if geometry.published_factor == "F_P":
        yield Line("factor on P/(t√b)", "F_P", geometry.fp(alpha), remark=said)
        said = "The same K, written with the gross stress"
    yield Line("geometry factor", "F", float(geometry.factor.f(np.array([alpha]))[0]), remark=said)
    if geometry.factor.error:
        said = "Its distance from a solution with coarser panels, which bounds its error"
        yield Line("accuracy of F", "", float(geometry.factor.error(alpha)), remark=said)
    if geometry.sources:
        yield Line("source of F", remark=cited(geometry.sources))
    if entry.stress != "given":
        yield Line("load", "S", remark=f"S is {entry.stress}")
    if geometry.has_k_res:
        k_res = float(np.ravel(geometry.k_res(np.array([a])))[0])
        yield Line("K of the residual stress", "K_res", k_res, system["intensity"])


def intensity_line(
    name: str, geometry: Body, a: float, stress: tuple[str, float], system: UnitSystem
) -> Line:
    k = float(geometry.k(np.array([a]))[0])
    # The length under the root is in metres, or in inches for ksi√in.
    root = Unit("", (system["intensity"].size / system["stress"].size) ** 2)
    numbers = (
        _figure(k / (np.pi * a) ** 0.5),
        _figure(stress[1], system["stress"]),
        _figure(a, root),
    )
    remark = "{} = F·{}·√(πa) = {} × {} × √(π × {})".format(name, stress[0], *numbers)
    return Line("stress intensity", name, k * stress[1], system["intensity"], remark)


def rate_lines(
    material: Material, dk: float, k_max: float, system: UnitSystem, threshold_share: float = 1.0
) -> Iterator[Line]:
    """List the terms of the growth law for one cycle, their product, and the law's source."""
    assert material.growth_law is not None
    if material.opening(dk, k_max) > k_max:
        said = "The whole range counts, even where it is compressive"
        yield Line("peak for growth", "K_max", k_max := dk, system["intensity"], said)
    form, r = material.form, 1 - dk / k_max if k_max > 0 else np.nan
    law = material.growth_law.for_a_short_crack(threshold_share)
    ends = (k / system["intensity"].size for k in (k_max - dk, k_max))
    yield Line(
        "stress ratio at the tip", "R", r, remark="R = K_min/K_max = {:.5g}/{:.5g}".format(*ends)
    )
    if (threshold := material.threshold(np.array([r]))) is not None:
        said = f"With the factor √(a/(a + a0)) = {threshold_share:.5g}" * (threshold_share < 1)
        at_this_size = threshold[0] * threshold_share
        yield Line("threshold at that R", "ΔK_th", at_this_size, system["intensity"], said)
    symbol, dimension = ("da/dN", "rate") if law.per == "cycle" else ("da/dt", "velocity")
    rate = material.growth(np.array([dk]), np.array([k_max]), threshold_share)[0]
    said = "The cycle is under the threshold, or does not open the crack"
    if rate > 0:
        yield from (lines := list(_term_lines(law.terms(dk, r), symbol, system)))
        said = _as_product(symbol, lines) if lines[1:] or not form else form.equation
    if form:
        own = [constant.name for constant in form.constants if constant.name in material.constants]
        numbers = [
            f"{x.name} = {_figure(x.value, x.unit)}"
            for x in constant_fields(material.constants, form, system, own)
        ]
        said += f". Here {', '.join(numbers)}, ΔK = {_figure(dk, system['intensity'])}, R = {r:.4g}"
    yield Line("growth rate", symbol, rate, system[dimension], said)
    yield Line(
        "source of the law", remark=cited(form.sources) if form else "The table of rates, as given"
    )


def at_the_start(whole: Life, system: UnitSystem) -> Iterator[Line]:
    """List the working at the initial crack, from F through ΔK to the growth rate."""
    job, start = whole.stages[0].job, whole.stages[0].path.starts.a
    load = job.load
    geometry, a, largest = job.geometry, float(start[0]), int((load.s_max - load.s_min).argmax())
    high, low = float(load.s_max[largest]), float(load.s_min[largest])
    remarks = {
        "For the cycle of the largest range.": load.is_a_block,
        "At the deepest point.": geometry.front and geometry.front.ends,
        "At the tip that grows fastest.": whole.job.geometry.flaws,
    }
    where = " ".join(text for text, holds in remarks.items() if holds)
    yield Line("at the initial crack", "a", a, system["length"], where)
    yield from factor_lines(geometry, a, system)
    if load.separate:
        unit_k = geometry.components(a, None)[0]
        loads = "tension", "bending", "a pin's pull", "a pin's push"
        for name, k in zip(loads, unit_k, strict=True):
            if (
                name == "tension"
                or ("bending" if name == "bending" else "bearing") in load.separate
            ):
                yield Line(f"F of {name}", "F", k / (np.pi * a) ** 0.5)
        ranges, peaks = (k[0] for k in job.cycles_at_the_tip(load, start, None)[:2])
        said = "K = Σ F·S·√(πa) over the loads, at each of the row's two instants"
        yield (dk := Line("stress intensity", "ΔK", ranges.max(), system["intensity"], said))
        k_max, said = float(peaks[ranges.argmax()]), "The higher of the two, plus K_res"
    else:
        yield (dk := intensity_line("ΔK", geometry, a, ("ΔS", high - low), system))
        k_max = float((geometry.k(start) * high + geometry.k_res(start))[0])
        said = "K_max = F·S_max·√(πa) + K_res"
    yield Line("peak stress intensity", "K_max", k_max, system["intensity"], said)
    yield from rate_lines(job.material, dk.value, k_max, system, job.material.threshold_share(a))
    if load.is_a_block:
        mean = job.rate(job.tips(start), job.cases(1))[0, 0]
        said = "The sum of each row's count times its rate, over the cycles of a block, unretarded"
        yield Line("mean growth rate", "da/dN", mean, system["rate"], said)


def at_the_ending(whole: Life, system: UnitSystem) -> Iterator[Line]:
    """List how the life ends, its stages, the state of the final crack, and a check by Simpson's rule."""
    last = whole.stages[-1].path
    job, geometry, material, at = last.job, last.job.geometry, last.job.material, whole.last.first
    per = system["cycles" if job.load.per == "cycle" else "time"]
    yield Line("ends by", "", whole.ends_by, remark=ENDINGS[whole.ends_by])
    for stage in whole.stages[1:]:
        body, start, unit = stage.job.geometry, stage.path.starts.a, system["length"]
        said = (
            f"It goes on as {body.name}, from a size of {_figure(body.size(start, None)[0], unit)} "
            f"{unit.label}. The leading tip has a = {_figure(start[0], unit)} {unit.label}, and "
            f"F = {body.factor.f(start / body.length)[0]:.4g}"
        )
        yield Line(f"{stage.event} after", "N", stage.elapsed[0], per, said)
    yield Line("final crack", "a", at[0], system["length"])
    if whole.job.geometry.flaws:
        yield Line(
            "final size",
            "",
            whole.last.size[0],
            system["length"],
            "The metal that the first crack has cut",
        )
    if at[1] is not None:
        yield Line("final length", "c", at[1], system["length"])
    if job.has_peaks:
        stress, intensity, peak = geometry.unit_of_s(system), system["intensity"], last.peak[0]
        yield Line("stress that it must bear", "S", peak, stress)
        against = f"The toughness is {_figure(material.toughness, intensity)}"
        yield Line(
            "K there",
            "K_max",
            job.highest_k(peak, *at),
            intensity,
            against if material.toughness < np.inf else "",
        )
        if (at_yield := geometry.yield_stress(material.sigma_o, *at)) < np.inf:
            yield Line("stress at full yield", "S_o", at_yield, stress)
        if job.method.fails_on_diagram:
            point = job.on_the_diagram(peak, *at)
            said = f"At L_r = {float(point.l_r):.4g}, the diagram allows {float(diagram.curve(material, point.l_r)):.4g}"
            yield Line("on the diagram", "K_r", point.k_r, remark=said)
    yield Line("life", "N", whole.duration[0], per, "N = ∫ da/(da/dN)")
    if 0 < whole.duration[0] < np.inf:
        total, intervals = by_simpsons_rule(whole)
        said = f"Simpson's rule on {intervals} intervals, which is {total / whole.duration[0]:.2%} of the life"
        said += ". It takes the cycles as mixed, and unretarded" if whole.job.is_in_order else ""
        yield Line("plain check", "N", total, per, said)
