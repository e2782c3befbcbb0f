"""The chance of failure, beside closed forms, nested quadrature and plain sampling."""

import math
from itertools import pairwise
from math import pi

import numpy as np
import pytest
from scipy import stats
from scipy.integrate import cumulative_trapezoid, quad
from scipy.special import ndtr

import xlfcg
from tests import reference
from tests.support import PARIS, close, in_sheet

SCATTERED = f"{PARIS}; K_Ic=40; scatter="
STEEL = f"{SCATTERED}0"
FLAWS, POD = "lognormal; median=0.2; sigma=0.6", "a50=1; a90=2.5"
A_C = 1000 / pi * (40 / 1.12 / 150) ** 2
SPEED = 1e-11 * (1.12 * 150 * pi**0.5) ** 3 / 2 / 1000**0.5  # of a^(-1/2), with a in mm
NODES, WEIGHTS = np.polynomial.legendre.leggauss(40)
POD_CURVE = stats.lognorm(np.log(2.5) / stats.norm.ppf(0.9))


def crack_with(left):
    return (A_C**-0.5 + SPEED * left) ** -2


def by_quadrature(flaws, scatter, cycles, times, missed, steps=()):
    """Over the rate's score and the time of failure, on the closed form of the growth."""

    def of_rate(x):
        def density(t):
            a = crack_with(x * t)
            chances = (
                np.where(time < t, missed(crack_with(x * abs(t - time))), 1) for time in times
            )
            unseen = math.prod(chances)
            return flaws.pdf(a) * 2 * SPEED * x * a**1.5 * unseen

        passing = [time + (a**-0.5 - A_C**-0.5) / SPEED / x for time in times for a in steps]
        edges = sorted({0, cycles, *(t for t in (*times, *passing) if t < cycles)})
        middles, halves = (np.array(edges[1:]) + edges[:-1]) / 2, np.diff(edges) / 2
        points = middles[:, None] + halves[:, None] * NODES
        return flaws.sf(A_C) + (density(points) @ WEIGHTS) @ halves

    if not scatter:
        return of_rate(1)
    return quad(
        lambda z: stats.norm.pdf(z) * of_rate(np.exp(scatter * z)), -6, 10, epsabs=0, epsrel=1e-4
    )[0]


class Lognormal:
    """scipy's frozen distributions are too slow for nested loops."""

    def __init__(self, median, sigma):
        self.median, self.sigma = median, sigma

    def pdf(self, a):
        return np.exp(-((np.log(a / self.median) / self.sigma) ** 2) / 2) / (
            a * self.sigma * (2 * pi) ** 0.5
        )

    def sf(self, a):
        return ndtr(np.log(self.median / a) / self.sigma)


def lognormal_miss(a):
    return ndtr(-np.log(a) / POD_CURVE.args[0])


@pytest.mark.parametrize(
    ("pod", "missed", "steps"),
    [
        (POD, lognormal_miss, ()),
        (f"{POD}; max=0.8", lambda a: 0.2 + 0.8 * lognormal_miss(a), ()),
        (1.5, lambda a: a < 1.5, (1.5,)),
        (
            [[0.5, 0.1], [1, 0.7], [4, 0.95]],
            lambda a: 1 - np.interp(a, [0.5, 1, 4], [0.1, 0.7, 0.95], 0),
            (0.5, 1, 4),
        ),
    ],
    ids=["lognormal", "ceiling", "sure", "table"],
)
@pytest.mark.parametrize(
    ("sigma", "scatter", "inspections"),
    [(0.6, 0.3, 45_000), (0.6, 0, [30_000, 110_000, 130_000]), (0.15, 0.2, [60_000, 120_000])],
)
def test_an_inspected_risk_agrees_with_nested_quadrature(
    pod, missed, steps, sigma, scatter, inspections
):
    times = np.arange(45_000, 170_000, 45_000) if inspections == 45_000 else inspections
    flaws = f"lognormal; median=0.2; sigma={sigma}"
    found = xlfcg.risk(
        1.12, f"{SCATTERED}{scatter}", flaws, [170_000, 250_000], 150, 0, inspections, pod
    )
    assert found[0] == close(
        by_quadrature(Lognormal(0.2, sigma), scatter, 170_000, times, missed, steps), 1e-3
    )


@pytest.mark.parametrize(
    ("text", "flaws"),
    [
        (
            "lognormal; mean=0.15; cov=0.66",
            stats.lognorm(np.log1p(0.66**2) ** 0.5, scale=0.15 / 1.4356**0.5),
        ),
        ("Weibull; scale=300 um; shape=0.8", stats.weibull_min(0.8, scale=0.3)),
        ([["distribution", "exponential"], ["mean", 0.11]], stats.expon(scale=0.11)),
        ([["Exceedance, %", "a"], [100, 0], [100 / np.e, 0.11]], stats.expon(scale=0.11)),
        ([[0.1, 1], [3, 0]], stats.uniform(0.1, 2.9)),
    ],
)
def test_with_no_scatter_the_risk_is_the_chance_of_the_flaw_that_just_fails(text, flaws):
    cycles = np.array([0, 3e4, 1e5, 4e5, 1e6])
    assert xlfcg.risk(1.12, STEEL, text, cycles, 150) == close(flaws.sf(crack_with(cycles)), 1e-3)


def test_a_known_flaw_with_and_without_scatter():
    life, times = (1 - A_C**-0.5) / SPEED, [40_000, 80_000, 120_000, 160_000]

    def unseen(x):
        return np.prod([lognormal_miss(crack_with(life - x * t)) for t in times if x * t < life])

    steps = np.log(life / np.array([200_000, *times[::-1], 1000])) / 0.3
    parts = (
        quad(lambda z: stats.norm.pdf(z) * unseen(np.exp(0.3 * z)), *ends, epsabs=0)[0]
        for ends in pairwise(steps)
    )
    assert xlfcg.risk(1.12, f"{SCATTERED}0.3", 1, 200_000, 150, 0, 40_000, POD) == close(
        sum(parts), 1e-3
    )
    assert xlfcg.risk(1.12, STEEL, 1, [life - 9, life + 9], 150, 0, 40_000, POD) == close(
        [0, unseen(1)], 1e-3
    )
    assert xlfcg.risk(1.12, f"{STEEL}; dK_th=20", 1, 1e9, 150) == 0
    assert xlfcg.risk(1.12, STEEL, 30, 0, 150) == 1


@pytest.mark.parametrize("count", [60, 400])
def test_a_known_flaw_under_many_weak_inspections(count):
    life, times = (1 - A_C**-0.5) / SPEED, np.arange(1, count) * 200_000 / count
    fails_at = np.linspace(20_000, 200_000, 20_001)
    left = life * np.maximum(1 - times[:, None] / fails_at, 0)
    missed = np.where(left > 0, ndtr(np.log(30 / crack_with(left)) / 1.5), 1).prod(axis=0)
    expected = cumulative_trapezoid(missed, ndtr(np.log(fails_at / life) / 0.3))[-1]
    pod = f"a50=30; a90={30 * np.exp(1.5 * stats.norm.ppf(0.9))}"
    found = xlfcg.risk(1.12, f"{SCATTERED}0.3", 1, 200_000, 150, 0, 200_000 / count, pod)
    assert found == close(expected, 1e-3)


def test_many_listed_inspections_follow_a_step_of_the_detection_curve():
    times, pod = np.sort(np.random.default_rng(1).uniform(0, 3e5, 40)), [[0.8, 0.3], [20, 0.4]]

    def missed(a):
        return 1 - np.interp(a, *np.transpose(pod), left=0)

    expected = by_quadrature(Lognormal(0.2, 0.6), 0, 3e5, times, missed, [0.8])
    found = xlfcg.risk(1.12, STEEL, FLAWS, 3e5, 150, 0, times, [["a", "POD"], *pod])
    assert found == close(expected, 1e-3)


def sampled(a, growth, flaw, scatter, cycles, times, seen=lambda a: a, count=400_000):
    """The mean and its standard error. growth is in mm a cycle at each a, and a[-1] fails."""
    random = np.random.default_rng(12)
    grows = growth > 0
    a, elapsed = a[grows], cumulative_trapezoid(1 / growth[grows], a[grows], initial=0)
    flaws, rates = random.lognormal(*flaw, count), random.lognormal(0, scatter, count)
    start = np.interp(flaws, a, elapsed)
    fails = (flaws >= a[0]) & (start + rates * cycles >= elapsed[-1])
    for time in times:
        now = start + rates * time
        found = random.random(count) < POD_CURVE.cdf(seen(np.interp(now, elapsed, a)))
        fails &= ~found | (now >= elapsed[-1])
    return fails.mean(), (fails.mean() / count) ** 0.5


EDGE = np.vectorize(reference.unit_k("edge-crack", 40))
DEEPEST = np.vectorize(lambda a: reference.elliptical("surface", a, 2 * a, 6, 60, pi / 2))
CENTRE = np.vectorize(reference.unit_k("center-crack", 60))
A = np.geomspace(0.005, 15, 6000)
DEPTH = np.minimum(A, 6)


@pytest.mark.parametrize(
    ("body", "keys", "load", "growth", "a_f", "seen"),
    [
        ("edge; b=40", "dK_th=6", 150, 1e-8 * (150 * EDGE(A)) ** 3 * (150 * EDGE(A) >= 6), 15, 1),
        (
            "edge; b=40",
            "dK_th=5",
            [["n", "max", "min"], [1, 220, 0], [3, 110, 0]],
            sum(
                n / 4 * 1e-8 * (s * EDGE(A)) ** 3 * (s * EDGE(A) >= 5)
                for n, s in ((1, 220), (3, 110))
            ),
            15,
            1,
        ),
        (
            "surface; t=6; b=60; aspect=0.5; through=yes; shape=fixed",
            "dK_th=0",
            190,
            1e-8 * np.where(A < 6, (190 * DEEPEST(DEPTH)) ** 3, (190 * CENTRE(2 * A)) ** 3 / 2),
            30,
            2,
        ),
    ],
    ids=["threshold", "spectrum", "part-through"],
)
@pytest.mark.parametrize("times", [[], [100_000, 200_000]])
def test_it_agrees_with_plain_sampling(body, keys, load, growth, a_f, seen, times):
    mean, error = sampled(A, growth, (np.log(0.3), 0.6), 0.3, 300_000, times, lambda a: seen * a)
    material, flaws = f"{PARIS}; scatter=0.3; {keys}", "lognormal; median=0.3; sigma=0.6"
    found = xlfcg.risk(
        body, material, flaws, 300_000, load, None, 100_000 if times else None, POD, a_f
    )
    assert mean > 1e-3
    assert found == pytest.approx(mean, abs=3.5 * error + 1e-3 * mean)


@pytest.mark.parametrize(
    ("body", "material", "load"),
    [
        ("surface; t=10; b=80; aspect=0.2; shape=free", "2024-T3", 200),
        ("hole-corner; d=6; t=3; b=40; aspect=1; shape=free; through=yes", "2024-T3", 100),
        (
            "edge; b=40",
            "2024-T3; retardation=willenborg; SOLR=3",
            [["n", "max", "min"], [90, 110, 0], [1, 190, 0]],
        ),
    ],
)
def test_each_flaw_has_its_own_life_where_one_curve_is_only_nearly_right(body, material, load):
    cracks = np.array([0.1, 0.45, 1.3, 2.6])
    lives = xlfcg.life(body, material, cracks, load)
    expected = stats.lognorm(0.6, scale=0.2).sf(cracks)
    assert xlfcg.risk(body, f"{material}; scatter=0", FLAWS, lives, load) == close(expected, 5e-3)


def test_under_a_point_force_the_smallest_flaws_fail_at_once():
    body, flaws = "crack-face-force; b=50; t=2", stats.lognorm(0.8, scale=2)
    k = reference.unit_k("crack-face-force", 50)
    ends = (reference.critical(k, 34, 20, *bracket) for bracket in ((0.01, 9), (30, 49.9)))
    least, most = ends
    found = xlfcg.risk(
        body, f"{PARIS}; K_Ic=34; scatter=0", "lognormal; median=2; sigma=0.8", 0, 20
    )
    assert found == close(flaws.cdf(least) + flaws.sf(most), 1e-3)


@pytest.mark.parametrize("pod", [POD, 1.2])
@pytest.mark.parametrize("flaws", [FLAWS, 0.8])
def test_risk_never_falls_with_n_or_rises_with_one_more_inspection(pod, flaws):
    random, cycles, times = np.random.default_rng(4), np.linspace(0, 500_000, 100), [1e6, 2e6]
    before = np.ones(100)
    for _ in range(6):
        risk = xlfcg.risk(1.12, f"{SCATTERED}0.3", flaws, cycles, 150, 0, times, pod)
        assert (np.diff(risk) >= -1e-12 * risk[1:]).all()
        assert (risk <= before * (1 + 3e-4) + 1e-40).all()
        before, times = risk, [*times, random.uniform(0, 450_000)]


def test_the_interval_is_that_of_the_fewest_inspections():
    arguments = 1.12, f"{SCATTERED}0.3", FLAWS, 300_000, 150, 0
    for allowed in (1e-2, 1e-5, 1e-9):
        parts = round(300_000 / xlfcg.interval(*arguments, POD, allowed))
        fewer, enough = (xlfcg.risk(*arguments, 300_000 / n, POD) for n in (parts - 1, parts))
        assert enough <= allowed < fewer
    assert xlfcg.interval(*arguments, POD, 0.9) == close(300_000)


def test_pod_and_the_fit_of_lives():
    assert xlfcg.pod(POD, [0, 1, 2.5]) == close([0, 0.5, 0.9])
    assert xlfcg.pod("0.1 in", [2.53, 2.54]).tolist() == [0, 1]
    assert xlfcg.pod([["a, in", "POD"], [0.1, 0.2], [0.2, 0.8]], [2, 3.81, 9]) == close(
        [0, 0.5, 0.8]
    )
    logs = np.random.default_rng(1).normal(12, 0.2, 10)
    fit = xlfcg.fit_scatter(["Life, h", *np.exp(logs)])
    # 2.355 is the tabulated one-sided tolerance factor for ten samples.
    assert (fit.N_90_95, fit.units["median"]) == (
        close(np.exp(logs.mean() - 2.355 * logs.std(ddof=1)), 1e-4),
        "h",
    )


def _risk(flaws=FLAWS, inspections=None, pod=None, body=1.12):
    return "FCG_RISK", body, STEEL, flaws, 2e5, 150, 0, inspections, pod


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (("FCG_POD", "a50=2; a90=1", 1), "must be over a50"),
        (("FCG_POD", f"{POD}; max=95", 1), "at most 1"),
        (("FCG_POD", "a90=2", 1), "takes a50 and a90"),
        (("FCG_POD", [[1, 50], [2, 90]], 1), "from 0 to 1"),
        (("FCG_POD", [[1, 0.9], [2, 0.5]], 1), "falls as a grows"),
        (_risk(inspections=5e4), "need a pod"),
        (_risk(inspections=1, pod=POD), "limit of 1,000"),
        (_risk(inspections=list(range(1, 300)), pod=POD), "limit of 200"),
        (_risk(inspections=-5, pod=POD), "0 or more"),
        (_risk([[0.1, 0.2], [0.5, 0.9]]), "rises with a"),
        (_risk([["a", "CDF"], [0.1, 0.9], [0.5, 0.2]]), "chance of a larger flaw"),
        (_risk("normal; mean=1; sigma=1"), "lognormal or weibull"),
        (_risk("lognormal; mean=1; sigma=1"), "median and sigma, or mean and cov"),
        (_risk("lognormal; median=200; sigma=0.6", body="edge; b=40"), "outside the range"),
        (_risk(body="compact; b=50"), "100% of the flaws are under 10 mm"),
        (("FCG_INTERVAL", 1.12, STEEL, FLAWS, 2e5, 150, 0, POD, 2), "over 0 and under 1"),
        (("FCG_INTERVAL", 1.12, STEEL, FLAWS, 2e5, 150, 0, POD, 1e-15), "failed from the start"),
        (("FCG_INTERVAL", 1.12, STEEL, FLAWS, 2e5, 150, 0, 30, 1e-4), "1,000 of them leave"),
        (("FCG_FIT_SCATTER", [5]), "two or more"),
        (("FCG_FIT_SCATTER", ["a", 5, 6]), "names a crack size"),
    ],
)
def test_bad_input_gets_the_cure(call, words):
    assert words in in_sheet(*call).reason


def test_a_remembered_growth_curve_serves_only_its_own_problem():
    """Each call differs from the one before in one argument."""
    given = {"geometry": 1.12, "material": PARIS, "median": 0.2, "stress": 150, "a_f": 9}
    changes = {"geometry": 1.0, "material": "C=2e-11 m/cycle; m=3", "median": 0.3, "stress": 140}
    for change in ({}, *({key: value} for key, value in changes.items()), {"a_f": 5}):
        given |= change
        f, material, median, stress, a_f = given.values()
        c = float(material.split()[0].removeprefix("C="))
        flaws = f"lognormal; median={median}; sigma=0.6"
        found = xlfcg.risk(
            str(f), f"{material}; scatter=0", flaws, 1e5, [["max", "min"], [stress, 0]], a_f=a_f
        )
        life_of_one = reference.closed_form(c, 3, f, stress, 1, a_f)
        size = (a_f**-0.5 + (1 - a_f**-0.5) * 1e5 / life_of_one) ** -2
        assert found == close(math.erfc(math.log(size / median) / 0.6 / 2**0.5) / 2, 1e-3)


def test_a_long_history_with_a_threshold_gives_the_chance_of_the_flaw_that_just_fails():
    history = [["stress"], *np.random.default_rng(5).normal(70, 25, (1000, 1)).tolist()]
    material = (
        "law=nasgro; C=1e-10 m/cycle; n=3; p=0.25; q=1; Kc=70; alpha=2; smax_ratio=0.3; dK1=1"
    )
    cycles = xlfcg.life("edge-crack; b=60", material, 1.5, history)
    found = xlfcg.risk(
        "edge-crack; b=60", f"{material}; scatter=0", "exponential; mean=0.15", cycles, history
    )
    assert found == close(math.exp(-10), 1e-3)


@pytest.mark.parametrize(("header", "per_depth"), [("Depth", 1), ("c", 4), ("2c", 8)])
def test_detection_goes_by_the_measure_that_heads_its_table(header, per_depth):
    body, law, times = (
        "surface; t=10; aspect=0.25; shape=fixed; through=yes",
        "C=1e-11 m/cycle; m=3; K_Ic=60",
        [4e4, 5e4],
    )
    pod = [[header, "POD"], [0, 0], [10 * per_depth, 1]]
    depths = xlfcg.grow("surface; t=10; aspect=0.25; shape=fixed", law, 1, times, 150)
    assert xlfcg.risk(body, f"{law}; scatter=0", 1, 2e6, 150, 0, times, pod) == close(
        np.prod(1 - depths / 10), 1e-4
    )
