"""The material library: textbook values, not design allowables. Rates in m/cycle or m/s."""

from collections.abc import Mapping
from typing import NamedTuple

_DOWLING = "Dowling, Mechanical Behavior of Materials"


class Entry(NamedTuple):
    name: str
    description: str
    strength: Mapping[str, float]
    laws: Mapping[str, Mapping[str, float]]  # the first is the default
    source: str = _DOWLING
    aliases: tuple[str, ...] = ()


def _walker(c0: float, m: float, gamma: float, gamma_neg: float = 0.0) -> dict[str, float]:
    return {"C0": c0, "m": m, "gamma": gamma, "gamma_neg": gamma_neg}


LIBRARY = (
    Entry(
        "2024-T3",
        "aluminium alloy",
        {"sigma_o": 353, "K_Ic": 34},
        {
            "walker": _walker(1.42e-11, 3.59, 0.680),
            "forman": {"C2": 2.31e-9, "m2": 3.38, "Kc": 110},
        },
    ),
    Entry(
        "7075-T6",
        "aluminium alloy",
        {"sigma_o": 523, "K_Ic": 29},
        {
            "walker": _walker(2.71e-11, 3.70, 0.641),
            "forman": {"C2": 5.29e-9, "m2": 3.21, "Kc": 78.7},
        },
    ),
    Entry(
        "Man-Ten",
        "structural steel",
        {"sigma_o": 363, "K_Ic": 200},
        {"walker": _walker(3.28e-12, 3.13, 0.928, 0.220)},
    ),
    Entry(
        "AISI 4340",
        "quenched and tempered steel",
        {"sigma_o": 1255, "K_Ic": 130},
        {"walker": _walker(5.11e-13, 3.24, 0.420)},
        aliases=("4340", "SAE 4340"),
    ),
    Entry(
        "17-4 PH",
        "precipitation-hardened stainless steel",
        {"sigma_o": 1059, "K_Ic": 120},
        {"walker": _walker(3.29e-11, 2.44, 0.781)},
        f"{_DOWLING}; gamma is fitted to its data",
    ),
    Entry(
        "ferritic-pearlitic",
        "class of steels; give K_Ic or sigma_o",
        {},
        {"walker": _walker(6.89e-12, 3.00, 0.5)},
    ),
    Entry(
        "austenitic",
        "class of stainless steels; give K_Ic or sigma_o",
        {},
        {"walker": _walker(5.61e-12, 3.25, 0.5)},
        f"{_DOWLING}; gamma is assumed",
    ),
    Entry(
        "soda-lime-glass",
        "glass, for growth in time",
        {},
        {"time": {"A": 1.67, "n": 20.3}},
    ),
)
