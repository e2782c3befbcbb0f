"""The unit systems, as multiples of the core's metres, MN and MPa."""

import re
from typing import NamedTuple

INCH = 0.0254
KIP = 4.4482216152605e-3
KSI = KIP / INCH**2


class Unit(NamedTuple):
    label: str
    size: float


UnitSystem = dict[str, Unit]


def _system(length: Unit, force: Unit, stress: Unit, intensity: Unit, energy: Unit) -> UnitSystem:
    return {
        "length": length,
        "area": Unit(f"{length.label}²", length.size**2),
        "force": force,
        "moment": Unit(f"{force.label}·{length.label}", force.size * length.size),
        "stress": stress,
        "intensity": intensity,
        "root": Unit("√" + intensity.label.partition("√")[2], intensity.size / stress.size),
        "energy": energy,
        "impact": Unit("ft·lbf", KIP * 12e-3 * INCH) if force.label == "kip" else Unit("J", 1e-6),
        "rate": Unit(f"{length.label}/cycle", length.size),
        "velocity": Unit(f"{length.label}/s", length.size),
        "per length": Unit(f"1/{length.label}", 1 / length.size),
        "cycles per length": Unit(f"cycles/{length.label}", 1 / length.size),
        "cycles": Unit("cycles", 1.0),
        "time": Unit("s", 1.0),
        "angle": Unit("deg", 1.0),
        "number": Unit("", 1.0),
    }


_MPA, _MPA_ROOT_M = Unit("MPa", 1.0), Unit("MPa√m", 1.0)

SYSTEMS: dict[str, UnitSystem] = {
    "SI": _system(Unit("mm", 1e-3), Unit("N", 1e-6), _MPA, _MPA_ROOT_M, Unit("kJ/m²", 1e-3)),
    "m": _system(Unit("m", 1.0), Unit("MN", 1.0), _MPA, _MPA_ROOT_M, Unit("MJ/m²", 1.0)),
    "US": _system(
        Unit("in", INCH),
        Unit("kip", KIP),
        Unit("ksi", KSI),
        Unit("ksi√in", KSI * INCH**0.5),
        Unit("kip/in", KIP / INCH),
    ),
}

_QUOTED_VALUE = re.compile("\x02([^|]+)\\|([a-z ]+)\\|(\\d+)\x03")


def shown(value: float, dimension: str = "number", digits: int = 6) -> str:
    """Return a value for a message.

    The core does not know its caller's units, so a value that has a unit goes into the text as a
    mark. `in_units` turns that into a figure such as "14.84 mm" when the message is given out.
    """
    if dimension == "number":
        return f"{value:.{digits}g}"
    return f"\x02{float(value)!r}|{dimension}|{digits}\x03"


def counted(cycles: float) -> str:
    """Return a life for a message, as `shown` does, but as a whole number with separators."""
    return shown(cycles, "cycles", digits=0)


def in_units(text: str, system: UnitSystem) -> str:
    """Return a message with each of its values written in a system of units."""

    def written(mark: re.Match[str]) -> str:
        unit, digits = system[mark[2]], int(mark[3])
        value = float(mark[1]) / unit.size
        figure = f"{value:.{digits or 3}g}" if digits or value < 100 else f"{value:,.0f}"
        return f"{figure} {unit.label}".rstrip()

    return _QUOTED_VALUE.sub(written, text) if "\x02" in text else text
