"""The jobs that the reports and the control points open on. Their loads are made up."""

from typing import Any, NamedTuple

from . import examples
from .analysis.calls import Example

_EVERY_JOB = {
    "shape": "free",
    "law": "its own",
    "load_kind": "table",
    "X_first": 2,
    "X_repeat": 3,
    "risk_wanted": "no",
}

WING_SKIN = Example(
    "Damage tolerance report",
    _EVERY_JOB
    | {"geometry": "hole-corner-crack", "size_b": 63.5, "size_t": 4, "size_d": 6.35, "aspect": 1}
    | {"cracks": 1, "through": "yes", "a_i": 1.27, "limit_load": 170}
    | {"material": "7475-T7351 plate L-T", "given_failure": "fad", "given_scatter": 0.2}
    | {"time_unit": "flights", "block_time": 5, "service_life": 60_000}
    | {"a_d": 2.5, "a_d_measures": "length on the surface"}
    | {"flaw_median": 0.1, "flaw_sigma": 0.6, "pod_a50": 1.3, "pod_a90": 2.2, "allowed_risk": 1e-5},
    ("stress, MPa", *examples.WING_HISTORY),
)

# A week of a gas line that is packed and drawn down each day.
_WEEK = (6.9, 3.2, 6.8, 2.8, 6.7, 3.4, 7.0, 2.2, 6.6, 3.0, 6.9, 3.8, 6.8, 4.1)
# The line under which the hydrogen law never falls, and the toughness of the steel with no hydrogen.
_IN_NATURAL_GAS = "C=6.89e-12 m/cycle; m=3; K_Ic=150 MPa√m; sigma_o=485 MPa; failure=fad"

SEAM = Example(
    "Pipeline crack assessment",
    _EVERY_JOB
    | {"geometry": "pipe-axial", "size_d": 610, "size_t": 10.3, "aspect": 0.25, "side": "inside"}
    | {"a_i": 2, "limit_load": 7.7}
    | {"material": "none", "law": "hydrogen", "given_pressure": 7, "given_K_Ic": 55}
    | {"given_sigma_o": 485, "given_failure": "fad", "given_scatter": 0.2}
    | {"other_name": "natural gas", "other_metal": _IN_NATURAL_GAS}
    | {"time_unit": "years", "block_time": 0.0192, "service_life": 70}
    | {"a_d": 2.5, "a_d_measures": "depth"}
    | {"flaw_median": 1, "flaw_sigma": 0.25, "pod_a50": 1.5, "pod_a90": 2.2, "allowed_risk": 1e-3},
    ("pressure, MPa", *_WEEK),
)


class NamedSpectrum(NamedTuple):
    name: str
    time: float  # that one block stands for, in flights
    rows: list[list[Any]]


_HEADER = ["count", "max, MPa", "min, MPa"]
WING_SPECTRA = {
    1: NamedSpectrum(
        "inboard", 100, [_HEADER, [1, 125, -25], [99, 100, -20], [300, 90, 45], [1000, 80, 55]]
    ),
    2: NamedSpectrum(
        "outboard", 100, [_HEADER, [1, 110, -10], [99, 85, -10], [400, 75, 30], [1500, 65, 40]]
    ),
}
_HOLE = "hole-corner-crack; d=6.35 mm; t={} mm; b=63.5 mm; aspect=1; through=yes"
# Each detail's name, geometry, limit load, initial crack and detectable crack.
_DETAILS = (
    ("Skin hole", _HOLE.format(4), 170, 1.27, "length=2.5 mm"),
    ("Spar hole", _HOLE.format(6), 170, 1.27, "length=4 mm"),
    ("Panel edge", "edge-crack; b=120 mm; t=4 mm", 160, 1.27, 4),
    ("Skin bay", "center-crack; b=100 mm; t=4 mm", 170, 3.2, 10),
)
# Each rib, with its spectrum and scale.
_STATIONS = (
    (2, "inboard", None),
    (4, "inboard", 0.95),
    (6, "inboard", 0.9),
    (8, "outboard", 1.05),
    (10, "outboard", None),
    (12, "outboard", 0.9),
)
# The name, geometry, material, spectrum, scale, limit load, a_i and a_d of each point.
WING_POINTS = [
    [f"{name}, rib {rib}", geometry, "7475-T7351 plate L-T", spectrum, scale, *rest]
    for rib, spectrum, scale in _STATIONS
    for name, geometry, *rest in _DETAILS
]
