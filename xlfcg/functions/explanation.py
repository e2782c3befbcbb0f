"""A call written out for a checker, as rows of section, item, symbol, value, unit and remark."""

import textwrap
from collections.abc import Iterator
from typing import Any

import numpy as np

from ..cells.journal import IN_DOUBT
from ..cells.results import NO_UNIT, Field, Record, Table
from ..cells.tables.columns import Column
from ..core.geometries import Body
from ..core.geometries.custom import CONSTANT_F
from ..core.loads.spectrum import Spectrum
from ..core.materials.assembly import constants_of
from ..core.materials.material import CHOICES, Material
from ..core.units import Unit, UnitSystem
from . import working
from .calls import Call, Case
from .constants import constant_fields
from .numeric import Load, Numeric, is_left_out
from .working import Line

_COLUMNS = ("section", "item", "symbol", "value", "unit", "remark")
_LONGEST_TEXT = 240  # Excel cuts the text of an array at 255 characters


def explained(call: Call) -> Table:
    """Return the working of a call. Of a call over a range, it is that of the first case."""
    case, system = call.case(0), call.system
    with call.calculating():
        sections = {
            "Result": _result(call, case),
            "Inputs": _inputs(call, case),
            "Tables": _readings(call),
            "Equations": working.at_the_start(case.life, system)
            if case.life
            else _equations(case, system),
            "Ending": working.at_the_ending(case.life, system) if case.life else (),
            "Doubts": [Line("doubt", remark=text) for text in call.doubts()] or [Line("none")],
            "Remarks": [Line("remark", remark=n.text) for n in call.notes(0) if not n.is_a_doubt],
        }
        rows = [row for name, lines in sections.items() for x in lines for row in _rows(name, x)]
    columns = zip(_COLUMNS, zip(*rows, strict=True), strict=True)
    return Table([Field(name, np.array(cells, object)) for name, cells in columns])


def _rows(section: str, line: Line) -> Iterator[list[Any]]:
    value = line.value if isinstance(line.value, str) else float(line.value) / line.unit.size
    first, *rest = textwrap.wrap(line.remark, _LONGEST_TEXT) or [""]
    yield [section, line.item, line.symbol, value, line.unit.label, first]
    yield from ([section, "", "", "", "", text] for text in rest)


def _result(call: Call, case: Case) -> Iterator[Line]:
    function, result = call.function, call.result
    many = f" This is the first of {call.size:,} cases." if call.size > 1 else ""
    shown = case.named.get("result", result if isinstance(result, str) else "")
    yield Line(function.name, "", shown, call.unit, function.summary + many)
    if isinstance(result, Record):
        for name, value, unit in result.to_rows():
            if value != "" and name != "notes":
                yield Line(name, "", value, Unit(unit, 1.0))
    elif isinstance(result, Table):
        yield Line("rows", "", len(next(iter(result.values()))), remark="; ".join(result.header))


def _inputs(call: Call, case: Case) -> Iterator[Line]:
    """List each argument as it was understood, and whether it was typed or is the default."""
    system = call.system
    for argument in call.function.arguments:
        name, value = argument.name, case.named.get(argument.name)
        is_default = argument.optional and is_left_out(call.given.get(name))
        origin = "default" if is_default else "typed"
        if isinstance(value, Body):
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
            origin += f" as {as_typed}" if isinstance(as_typed, str) and not is_default else ""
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


def _geometry(geometry: Body, system: UnitSystem) -> Iterator[Line]:
    entry = geometry.entry
    yield Line("geometry", "", entry.name, remark=entry.summary)
    if entry.name == CONSTANT_F:
        yield Line("geometry factor", "F", geometry.factor.f(1.0), remark="typed")
    for name, key in entry.all_keys.items():
        if key.dimension == "table":
            for number, hole in enumerate(geometry.given.get(name, ()), 1):
                x, y = (f"{at / system['length'].size:.6g}" for at in (hole.x, hole.y))
                said = f"at x = {x}, y = {y}, with bearing = {hole.bearing:g}"
                yield Line(f"hole {number}", "d", 2 * hole.radius, system["length"], said)
        elif name in geometry.given:
            unit = NO_UNIT if key.choices else system[key.dimension]
            yield Line(key.meaning, name, geometry.given[name], unit, "typed")
        elif key.choices:
            choice = "yes" if name == "through" and geometry.following else key.choices[0]
            yield Line(key.meaning, name, choice, remark="default")


def _material(material: Material, system: UnitSystem) -> Iterator[Line]:
    law = material.form.name if material.form else "table" if material.growth_law else ""
    yield Line("growth law", "law", law or "none", remark=material.source or "as given")
    for name, value, unit, _ in constant_fields(material.constants, material.form, system):
        constant = constants_of(material.form)[name]
        origin = "typed" if name in material.typed else "from the library"
        origin = "worked out" if name == "K_Ic" and material.toughness_from else origin
        if constant.dimension in ("rate", "velocity"):
            origin += f"; for K in {system['intensity'].label}"
        yield Line(constant.meaning, name, value, unit, origin)
    if material.toughness_from:
        yield Line("origin of the toughness", remark=material.toughness_from)
    yield from (
        Line(name, name, material.choices[name], remark="typed")
        for name in CHOICES
        if name in material.choices
    )


def _readings(call: Call) -> Iterator[Line]:
    for finding in dict.fromkeys(call.journal.findings):
        remark, rows = f"{finding.standing}: it {finding.account}", ""
        if finding.extent:
            count, least, most, unit = finding.extent
            remark, rows = f"{remark} From {least:.6g} to {most:.6g} {unit}".strip() + ".", count  # type: ignore[assignment]
        if finding.extent or finding.standing != IN_DOUBT:
            label = Unit("rows" if finding.extent else "", 1.0)
            yield Line(
                f"{finding.argument}: {finding.subject.rstrip(',')}", "", rows, label, remark
            )


def _equations(case: Case, system: UnitSystem) -> Iterator[Line]:
    """Give the equations of a call that rests on no life."""
    named, a = case.named, case.crack
    stress = named.get("S", named.get("S_max"))
    if a:
        yield from working.factor_lines(named["geometry"], a, system)
        if isinstance(stress, float):
            yield working.intensity_line("K", named["geometry"], a, ("S", stress), system)
    elif entry := getattr(named.get("geometry"), "entry", None):
        yield Line(
            "geometry factor",
            "F",
            remark=f"{entry.equation}. Source: {entry.source}" if entry.sources else "",
        )
    elif {"material", "dK"} <= named.keys() and named["dK"] > 0:
        yield from working.rate_lines(
            named["material"], named["dK"], named["dK"] / (1 - named["R"]), system
        )
    if case.function.details and not a:
        yield Line("method", remark=" ".join(case.function.details.split()))
