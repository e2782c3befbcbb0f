"""A call written out for a checker, as rows of section, item, symbol, value, unit and remark."""

import textwrap
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from ..cells.journal import Standing
from ..cells.results import NO_UNIT, Record, Table
from ..cells.tables.columns import Column
from ..core.fracture import diagram
from ..core.fracture.strength import highest_k
from ..core.geometries import Geometry
from ..core.growth.check import by_simpsons_rule
from ..core.growth.life import Life
from ..core.loads.spectrum import Spectrum
from ..core.materials.material import CHOICES, CONSTANTS, Material
from ..core.units import Unit, UnitSystem
from .calls import Call, Case
from .constants import constant_fields
from .numeric import Load, Numeric, is_left_out

_LONGEST_TEXT = 240  # Excel cuts the text of an array at 255 characters
_ENDINGS = {
    "fracture": "K_max reaches the toughness",
    "yield": "the cracked section is fully plastic",
    "fad": "the crack reaches the failure assessment diagram",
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


def explained(call: Call) -> list[list[Any]]:
    """Of a range, the first case."""
    with call.in_its_units():
        case = call.case(0)
        whole = case.life() if case.named.get("result") == case.named.get("result") else None
        sections = {
            "Result": _result(call, case),
            "Inputs": _inputs(call, case),
            "Tables": _readings(call),
            "Equations": _at_the_start(whole, call.system)
            if whole
            else _equations(case, call.system),
            "Ending": _ending(whole, call.system) if whole else (),
            "Doubts": [Line("doubt", remark=text) for text in call.doubts()] or [Line("none")],
            "Remarks": [Line("remark", remark=n.text) for n in case.notes() if not n.is_a_doubt],
        }
        return [row for name, lines in sections.items() for x in lines for row in _rows(name, x)]


def _rows(section: str, line: Line) -> Iterator[list[Any]]:
    value = line.value if isinstance(line.value, str) else float(line.value) / line.unit.size
    first, *rest = textwrap.wrap(line.remark, _LONGEST_TEXT) or [""]
    yield [section, line.item, line.symbol, value, line.unit.label, first]
    yield from ([section, "", "", "", "", text] for text in rest)


def _result(call: Call, case: Case) -> Iterator[Line]:
    function, result = call.function, call.result
    many = f" This is the first of {call.size:,} cases." * (call.size > 1)
    shown = case.named.get("result", result if isinstance(result, str) else "")
    yield Line(function.name, "", shown, call.unit, function.summary + many)
    if isinstance(result, Record):
        for name, value, unit in result.to_rows():
            if value != "" and name != "notes":
                yield Line(name, "", value, Unit(unit, 1.0))
    elif isinstance(result, Table):
        yield Line("rows", "", len(next(iter(result.values()))), remark="; ".join(result.header))


def _inputs(call: Call, case: Case) -> Iterator[Line]:
    system = call.system
    for argument in call.function.arguments:
        name, value = argument.name, case.named.get(argument.name)
        is_default = argument.optional and is_left_out(call.given.get(name))
        origin = "default" if is_default else "typed"
        if isinstance(value, Geometry):
            yield from _geometry(value, system)
        elif isinstance(value, Material):
            yield from _material(value, system)
        elif isinstance(value, Spectrum):
            yield Line(
                name,
                "",
                value.cycles.sum(),
                system["cycles"],
                f"in one block, of {value.cycles.size:,} rows",
            )
            if value.has_means:
                yield Line("highest peak", "S_max", value.s_max.max(), _unit_of_s(case, system))
                yield Line("lowest valley", "S_min", value.s_min.min(), _unit_of_s(case, system))
        elif name == "units":
            labels = (system[kind].label for kind in ("length", "force", "stress", "intensity"))
            yield Line("units of bare numbers", name, ", ".join(labels), remark=origin)
        elif isinstance(argument.read, Numeric) and isinstance(value, float):
            kind = argument.read.dimension
            is_a_load = isinstance(argument.read, Load)
            unit = _unit_of_s(case, system) if is_a_load else system[kind]
            as_typed = call.given.get(name)
            origin += f" as {as_typed}" * (isinstance(as_typed, str) and not is_default)
            if value < np.inf and not (
                name == "S_min" and isinstance(case.named["S_max"], Spectrum)
            ):
                yield Line(name, "S" if kind == "load" else name, value, unit, origin)
        elif isinstance(value, Column | np.ndarray):
            yield Line(name, remark="a column; see Tables")
        elif not is_default or isinstance(value, str):
            typed = value if isinstance(value, str) else call.given.get(name)
            yield Line(
                name,
                "",
                typed if isinstance(typed, str | float | int) else "a table",
                remark=origin,
            )


def _unit_of_s(case: Case, system: UnitSystem) -> Unit:
    return (
        case.named["geometry"].unit_of_s(system) if "geometry" in case.named else system["stress"]
    )


def _geometry(geometry: Geometry, system: UnitSystem) -> Iterator[Line]:
    solution = geometry.solution
    yield Line("geometry", "", solution.name, remark=solution.summary)
    if not solution.alpha and not solution.is_table:
        yield Line("geometry factor", "F", geometry.factor.f(1.0), remark="typed")
    for name, key in solution.all_keys.items():
        if name in geometry.given:
            unit = NO_UNIT if key.choices else system[key.dimension]
            yield Line(key.meaning, name, geometry.given[name], unit, "typed")
        elif key.choices:
            yield Line(key.meaning, name, key.choices[0], remark="default")


def _material(material: Material, system: UnitSystem) -> Iterator[Line]:
    law = material.form.name if material.form else "table" if material.growth_law else ""
    yield Line("growth law", "law", law or "none", remark=material.source or "as given")
    for name, value, unit, _ in constant_fields(material.constants, system):
        origin = "typed" if name in material.typed else "from the library"
        is_coefficient = CONSTANTS[name].dimension in ("rate", "velocity")
        origin += f"; for K in {system['intensity'].label}" * is_coefficient
        yield Line(CONSTANTS[name].meaning, name, value, unit, origin)
    yield from (
        Line(name, name, material.choices[name], remark="typed")
        for name in CHOICES
        if name in material.choices
    )


def _readings(call: Call) -> Iterator[Line]:
    for finding in dict.fromkeys(call.findings):
        remark, rows = f"{finding.standing.value}: it {finding.account}", ""
        if finding.extent:
            count, least, most, unit = finding.extent
            remark, rows = f"{remark} From {least:.6g} to {most:.6g} {unit}".strip() + ".", count  # type: ignore[assignment]
        if finding.extent or finding.standing is not Standing.DOUBTFUL:
            label = Unit("rows" * bool(finding.extent), 1.0)
            yield Line(
                f"{finding.argument}: {finding.subject.rstrip(',')}", "", rows, label, remark
            )


def _figure(value: float, unit: Unit = NO_UNIT) -> str:
    return f"{value / unit.size:.5g}"


def _factor(geometry: Geometry, a: float, system: UnitSystem) -> Iterator[Line]:
    solution, k = geometry.solution, float(geometry.k(np.array([a]))[0])
    if solution.alpha:
        yield Line("relative size", "α", a / geometry.length, remark=f"α = {solution.alpha}")
    said = ". ".join(
        filter(None, (solution.equation, solution.source and f"Source: {solution.source}"))
    )
    if solution.written_as_fp:
        yield Line("factor on P/(t√b)", "F_P", geometry.fp(a / geometry.length), remark=said)
        said = "The same K, written with the gross stress"
    yield Line("geometry factor", "F", k / (np.pi * a) ** 0.5, remark=said or "As given")
    if solution.stress != "given":
        yield Line("load", "S", remark=f"S is {solution.stress}")
    if geometry.has_k_res:
        k_res = float(np.ravel(geometry.k_res(np.array([a])))[0])
        yield Line("K of the residual stress", "K_res", k_res, system["intensity"])


def _intensity(
    name: str, geometry: Geometry, a: float, stress: tuple[str, float], system: UnitSystem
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


def _law(material: Material, dk: float, k_max: float, system: UnitSystem) -> Iterator[Line]:
    form, r = material.form, 1 - dk / k_max if k_max > 0 else np.nan
    assert material.growth_law is not None
    unit = system["rate" if material.growth_law.per == "cycle" else "velocity"]
    ends = (k / system["intensity"].size for k in (k_max - dk, k_max))
    ratio = "R = K_min/K_max = {:.5g}/{:.5g}".format(*ends)
    yield Line("stress ratio at the tip", "R", r, remark=ratio)
    if (threshold := material.threshold(np.array([r]))) is not None:
        yield Line("threshold at that R", "ΔK_th", threshold[0], system["intensity"])
    said = "Read from the table of rates, straight between its points in logarithms"
    if form:
        own = [constant.name for constant in form.constants if constant.name in material.constants]
        numbers = [
            f"{x.name} = {_figure(x.value, x.unit)}"
            for x in constant_fields(material.constants, system, own)
        ]
        numbers += [f"ΔK = {_figure(dk, system['intensity'])}", f"R = {r:.4g}"]
        said = f"{form.equation}. Here {', '.join(numbers)}. Source: {form.source}"
    rate = material.growth(np.array([dk]), np.array([k_max]))[0]
    yield Line(
        "growth rate", "da/dN" if material.growth_law.per == "cycle" else "da/dt", rate, unit, said
    )


def _equations(case: Case, system: UnitSystem) -> Iterator[Line]:
    """Of a call that rests on no life."""
    named, a = case.named, case.crack
    stress = named.get("S", named.get("S_max"))
    if a:
        yield from _factor(named["geometry"], a, system)
        if isinstance(stress, float):
            yield _intensity("K", named["geometry"], a, ("S", stress), system)
    elif solution := getattr(named.get("geometry"), "solution", None):
        yield Line(
            "geometry factor",
            "F",
            remark=f"{solution.equation}. Source: {solution.source}" * bool(solution.source),
        )
    elif {"material", "dK"} <= named.keys() and named["dK"] > 0:
        yield from _law(named["material"], named["dK"], named["dK"] / (1 - named["R"]), system)
    if case.function.details and not a:
        yield Line("method", remark=" ".join(case.function.details.split()))


def _at_the_start(whole: Life, system: UnitSystem) -> Iterator[Line]:
    job, a, load = whole.job, float(whole.a_i[0]), whole.job.load
    geometry, largest = job.geometry, int((load.s_max - load.s_min).argmax())
    high, low = float(load.s_max[largest]), float(load.s_min[largest])
    which = " For the cycle of the largest range." * isinstance(load, Spectrum)
    where = " At the deepest point." * geometry.has_two_ends
    yield Line("at the initial crack", "a", a, system["length"], (which + where).strip())
    yield from _factor(geometry, a, system)
    yield (dk := _intensity("ΔK", geometry, a, ("ΔS", high - low), system))
    k_max = float((geometry.k(whole.a_i) * high + geometry.k_res(whole.a_i))[0])
    yield Line(
        "peak stress intensity",
        "K_max",
        k_max,
        system["intensity"],
        "K_max = F·S_max·√(πa) + K_res",
    )
    yield from _law(job.material, dk.value, k_max, system)
    if isinstance(load, Spectrum):
        mean = job.rate(*job.tips(whole.a_i), job.cases(1))[0, 0]
        said = "The sum of each row's count times its rate, over the cycles of a block, unretarded"
        yield Line("mean growth rate", "da/dN", mean, system["rate"], said)


def _ending(whole: Life, system: UnitSystem) -> Iterator[Line]:
    last = whole.stages[-1]
    job, geometry, material = last.job, last.job.geometry, last.job.material
    at = float(last.a[0]), None if last.c is None else float(last.c[0])
    per = system[
        "cycles" if material.law(getattr(job.load, "per", "cycle")).per == "cycle" else "time"
    ]
    yield Line("ends by", "", whole.ends_by, remark=_ENDINGS[whole.ends_by])
    if len(whole.stages) > 1:
        said = f"It goes on as {geometry.solution.name}, whose a is the length c"
        yield Line("through the wall after", "N", whole.stages[0].duration[0], per, said)
    yield Line("final crack", "a", at[0], system["length"])
    if at[1] is not None:
        yield Line("final length", "c", at[1], system["length"])
    if job.has_peaks:
        stress, intensity = geometry.unit_of_s(system), system["intensity"]
        yield Line("stress that it must bear", "S", job.peak[0], stress)
        against = f"The toughness is {_figure(material.toughness, intensity)}" * (
            material.toughness < np.inf
        )
        yield Line("K there", "K_max", highest_k(geometry, job.peak[0], *at), intensity, against)
        if material.sigma_o < np.inf and not geometry.solution.is_load:
            yield Line(
                "stress at full yield", "S_o", material.sigma_o * geometry.section(*at), stress
            )
        if material.fails_on_diagram:
            point = diagram.point(geometry, material, job.peak[0], *at)
            said = f"At L_r = {float(point.l_r):.4g}, the diagram allows {float(diagram.curve(point.l_r)):.4g}"
            yield Line("on the diagram", "K_r", point.k_r, remark=said)
    yield Line("life", "N", whole.duration[0], per, "N = ∫ da/(da/dN)")
    if 0 < whole.duration[0] < np.inf:
        total, intervals = by_simpsons_rule(whole)
        said = f"Simpson's rule on {intervals} intervals, which is {total / whole.duration[0]:.2%} of the life"
        said += ". It takes the cycles as mixed, and unretarded" * whole.job.is_in_order
        yield Line("plain check", "N", total, per, said)
