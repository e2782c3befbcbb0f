"""Analyses to type into damage-tolerance.xlsx, and the answers of an independent calculation."""

import math

import numpy as np
import rainflow
from scipy.stats import lognorm, norm

from tests import reference

PLAN = {"limit_load": None, "a_d": 4, "X_first": 2.5, "X_repeat": 4}


def _report(cycles_from, a_i, a_f, cycles_per):
    life, found = cycles_from(a_i) / cycles_per, cycles_from(4) / cycles_per
    return {
        "life": life,
        "first_inspection": life / 2.5,
        "repeat_interval": found / 4,
        "final_crack": a_f,
    }


def constant_cycle():
    """A library material, in hours, with risk. The dimensions of the hole stay, and are ignored."""
    k, rate = reference.unit_k("edge-crack", 80), reference.walker(2.71e-11, 3.7, 0.641, 0.2)
    a_c = reference.critical(k, 29, 100, 1, 70)

    def left(a):
        return reference.life(k, rate, 80, a, a_c)

    answers = _report(left, 1, a_c, 50 / 2)
    service = round(0.7 * answers["life"])
    flaws, first, repeat = (
        lognorm(0.7, scale=0.3),
        answers["first_inspection"],
        answers["repeat_interval"],
    )
    times = 25 * np.arange(first, service, repeat)
    sizes = np.geomspace(0.5, a_c, 400)
    lives = np.array([*map(left, sizes[:-1]), 0.0])
    least = reference.root(lambda a: left(a) - 25 * service, 0.5, a_c)
    edges = np.geomspace(least, a_c, 20_001)
    remaining = np.interp(np.log(edges[1:] * edges[:-1]) / 2, np.log(sizes), lives)[:, None] - times
    seen = np.interp(-remaining, -lives, np.log(sizes / 1.5)) * norm.ppf(0.9) / math.log(2)
    missed = np.where(remaining > 0, norm.sf(seen), 1).prod(axis=1)
    chances = {
        "chance_alone": flaws.sf(least),
        "chance_inspected": -np.diff(flaws.sf(edges)) @ missed + flaws.sf(a_c),
    }
    loads = {"constant_count": 50, "constant_S_max": 100, "constant_S_min": 20, "block_time": 2}
    yield "Report", PLAN | {"service_life": service}, answers
    yield "Part", {"geometry": "edge-crack", "size_b": 80, "a_i": 1}, {}
    yield (
        "Material",
        {"material": "7075-T6", "given_failure": "separate", "given_scatter": 0},
        {},
    )
    yield "Loads", loads | {"load_kind": "constant", "time_unit": "hours"}, {}
    yield (
        "Risk",
        {"risk_wanted": "yes", "flaw_median": 0.3, "flaw_sigma": 0.7, "pod_a50": 1.5, "pod_a90": 3},
        chances,
    )


def pasted_history_and_rates():
    """A corner crack that goes through the wall, by a table of rates, under a normalised history."""
    history = np.random.default_rng(13).uniform(0, 1, 600)
    history[:2] = 1, 0
    counted = np.array([c[:3] for c in rainflow.extract_cycles([*history, 1])])
    stress = 120 * np.average(counted[:, 0] ** 3, weights=counted[:, 2]) ** (1 / 3)
    edge = reference.unit_k("edge-crack", 100)
    c_c = reference.critical(edge, 60, 120, 10, 90)

    def deepest(a):
        return reference.elliptical("corner-crack", a, 2 * a, 5, 100, math.pi / 2)

    def left(c):
        stages = (deepest, stress, c / 2, 5), (edge, stress, 10, c_c)
        return sum(reference.life(k, lambda dk: 1e-11 * dk**3, *rest) for k, *rest in stages)

    table = [["ΔK, MPa√m", "da/dN, m/cycle"], [1e-4, 1e-23], [100, 1e-5]]
    material = {"material": "none", "law": "table", "given_K_Ic": 60, "given_failure": "separate"}
    pasted = [["load"], *([point] for point in history)]
    yield "Report", PLAN, _report(left, 2, c_c, counted[:, 2].sum() / 10)
    part = {"geometry": "corner-crack", "size_b": 100, "size_t": 5, "aspect": 0.5, "a_i": 1}
    part |= {"shape": "fixed"}
    yield "Part", part, {}
    yield "Material", material | {("rate_data", 1): table}, {}
    yield "Loads", {"history": pasted, "load_scale": "120 MPa", "block_time": 10}, {}
    yield "Risk", {"risk_wanted": "no"}, {}


def retarded_levels_and_a_profile():
    """A stress that rises as a parabola across a wide centre crack, whose F is 1 + (a/20)²/2."""
    rows = [[1, 130, 0], [40, 100, 10]]

    def k(a):
        return (1 + (a / 20) ** 2 / 2) * math.sqrt(math.pi * a / 1000)

    def cycles_to(size):
        return reference.cycle_by_cycle(
            rows,
            lambda a: [(k(a), 0)],
            [2],
            lambda dk, k_max: 2.71e-11 * (k_max * (dk / k_max) ** 0.641) ** 3.7,
            lambda a: size - a,
            (523, 6, None, 1.2),
        )[0]

    whole, x = cycles_to(9), np.linspace(0, 20, 201)
    part = {"geometry": "center-crack", "size_b": 1e5, "a_i": 2, "a_limit": 9}
    yield "Report", PLAN, _report(lambda a: whole - (a > 2) * cycles_to(4), 2, 9, 1)
    yield "Part", part | {"x_column": x, "stress_column": 1 + (x / 20) ** 2}, {}
    material = {"material": "7075-T6", "given_retardation": "wheeler", "given_m_wheeler": 1.2}
    yield "Material", material, {}
    levels = [["count", "max", "min"], *rows]
    yield "Loads", {"load_kind": "levels", "levels": levels, "time_unit": "cycles"}, {}
    yield "Risk", {"risk_wanted": "no"}, {}


# With the share by which the independent answers may differ.
ANALYSES = (
    (constant_cycle, 1e-8),
    (pasted_history_and_rates, 1e-8),
    (retarded_levels_and_a_profile, 2e-3),
)
