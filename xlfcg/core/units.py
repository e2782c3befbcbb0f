"""The unit systems, as multiples of the core's metres, MN and MPa."""

from contextvars import ContextVar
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
        "force": force,
        "moment": Unit(f"{force.label}·{length.label}", force.size * length.size),
        "stress": stress,
        "intensity": intensity,
        "root": Unit("√" + intensity.label.partition("√")[2], intensity.size / stress.size),
        "energy": energy,
        "rate": Unit(f"{length.label}/cycle", length.size),
        "velocity": Unit(f"{length.label}/s", length.size),
        "slowness": Unit(f"cycles/{length.label}", 1 / length.size),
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

# The system in which messages quote their values: the caller's own.
message_units: ContextVar[str] = ContextVar("message_units", default="SI")


def shown(value: float, dimension: str = "number") -> str:
    """A core value as a message quotes it, such as '14.84 mm'."""
    unit = SYSTEMS[message_units.get()][dimension]
    return f"{value / unit.size:.6g} {unit.label}".rstrip()
