"""The races for service loads and risk. Each gives our work, the peer's, and a maker of input."""

from math import cos, log, pi, sin, sqrt

import numpy as np
import typhoon
from damocles import fracture, inspection
from scipy.integrate import quad, solve_ivp
from scipy.optimize import brentq
from scipy.stats import lognorm, norm

import xlfcg

RANDOM = np.random.default_rng(2027)
PLATE = "center-crack; b=50; form=secant"
NASGRO = "law=nasgro; C=1e-10 m/cycle; n=3; p=0.25; q=1; Kc=70; alpha=2; smax_ratio=0.3; dK1=1"
C0, M, GAMMA, TOUGHNESS, YIELD = 1.42e-11, 3.59, 0.68, 34, 353  # the library's 2024-T3
SHUT_OFF = 2.5


def history():
    points = RANDOM.normal(60, 30, 1_000_000)
    return points, points.astype("float32")  # the peer's own type


def life_under_history(points, _):
    return xlfcg.blocks(PLATE, NASGRO, 1, points)


def count_of_peer(_, points):
    return typhoon.rainflow(points)


def block_of_200():
    """About 3,000,000 cycles to failure."""
    highs = np.concatenate([[100], RANDOM.uniform(40, 68, 199)])
    return highs, highs * RANDOM.uniform(0, 0.4, 200)


def retarded_life(highs, lows):
    material = f"2024-T3; retardation=willenborg; SOLR={SHUT_OFF}"
    rows = [["max", "min"], *zip(highs.tolist(), lows.tolist(), strict=True)]
    return xlfcg.life(PLATE, material, 3.4, rows)


def retarded_loop(highs, lows):
    block = list(zip(highs.tolist(), lows.tolist(), strict=True))
    a, edge, cycles, peak = 3.4e-3, 0.0, 0, highs.max()
    while True:
        for high, low in block:
            k = sqrt(pi * a / cos(10 * pi * a))
            if k * peak >= TOUGHNESS:
                return cycles
            k_max, dk = k * high, k * (high - low)
            reach = a + (k_max / YIELD) ** 2 / (6 * pi)
            if reach >= edge:
                edge = reach
            else:
                k_max -= (YIELD * sqrt(6 * pi * (edge - a)) - k_max) / (SHUT_OFF - 1)
            if k_max > 0:
                a += C0 * (k_max * min(dk / k_max, 1) ** GAMMA) ** M
            cycles += 1


def surface_cracks():
    return RANDOM.uniform(0.5, 2, 1000), RANDOM.uniform(100, 160, 1000)


def free_shapes(a_i, s_max):
    body = "surface-crack; t=10; b=80; aspect=0.5; shape=free"
    return xlfcg.life(body, "C=1e-11 m/cycle; m=3", a_i, s_max, 0, 7)


def _surface_k(a, c, phi):
    x, r = a / 10, a / c
    m = 1.13 - 0.09 * r + (0.89 / (0.2 + r) - 0.54) * x**2
    m += (0.5 - 1 / (0.65 + r) + 14 * (1 - r) ** 24) * x**4
    g = 1 + (0.1 + 0.35 * x**2) * (1 - sin(phi)) ** 2
    f = m * g * ((r * cos(phi)) ** 2 + sin(phi) ** 2) ** 0.25 / sqrt(cos(pi * c / 160 * sqrt(x)))
    return f * sqrt(pi * a / 1000 / (1 + 1.464 * r**1.65))


def free_shapes_by_solve_ivp(a_i, s_max):
    def slope(a, y, stress):
        deeper, longer = (1e-8 * (stress * _surface_k(a, y[1], phi)) ** 3 for phi in (pi / 2, 0))
        return 1 / deeper, longer / deeper

    return np.array(
        [
            solve_ivp(slope, (a, 7), (0, 2 * a), args=(s,), rtol=1e-9, atol=1e-9).y[0, -1]
            for a, s in zip(a_i.tolist(), s_max.tolist(), strict=True)
        ]
    )


def service_life():
    return (RANDOM.uniform(77_000, 78_000),)


def risk(service, times=None):
    flaws, pod = "lognormal; median=0.2; sigma=0.6", "a50=1; a90=2.5"
    at = service if times is None else times
    peak = 150 + RANDOM.uniform(0, 1e-9)  # so that no growth curve is remembered
    return xlfcg.risk(PLATE, "2024-T3; scatter=0", flaws, at, peak, 45, service / 4, pod)


def risk_curve(service):
    return risk(service, np.linspace(service / 100, service, 100))


def risk_by_sampling(service):
    flaws = RANDOM.lognormal(log(2e-4), 0.6, 200_000)
    times = [service * share for share in (0.25, 0.5, 0.75)]
    body, law = fracture.CenterCrack(0.1), fracture.WalkerLaw(C0, M, GAMMA)
    grown = fracture.grow(flaws, 105, body, law, TOUGHNESS, 0.3, eval_cycles=times)
    plan = inspection.InspectionPlan(times, inspection.PODCurve.from_a50_a90(1e-3, 2.5e-3))
    return inspection.apply_plan(grown, service, plan).pof_inspected


def risk_by_quad(service):
    """The right answer, from scipy's quad and brentq alone."""

    def k_max(a):
        return 150 * sqrt(pi * a / 1000 / cos(pi * a / 100))

    def left(a):
        return quad(lambda x: 1e-3 / (C0 * (k_max(x) * 0.7**GAMMA) ** M), a, a_c)[0]

    def size_with(cycles):
        return brentq(lambda a: left(a) - cycles, 0.05, a_c)

    def unseen(a):
        life = left(a)
        sizes = [size_with(life - time) for time in times if time < life]
        chance = np.prod(norm.sf(np.log(sizes) * norm.ppf(0.9) / log(2.5)))
        return chance * flaws.pdf(a)

    a_c = brentq(lambda a: k_max(a) - TOUGHNESS, 1, 49)
    times, flaws = np.arange(1, 4) * service / 4, lognorm(0.6, scale=0.2)
    steps = [size_with(time) for time in times]
    return quad(unseen, size_with(service), a_c, points=steps, epsabs=0, epsrel=1e-6)[0] + flaws.sf(
        a_c
    )
