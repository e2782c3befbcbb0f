"""The measured lives of docs/validation.md. Each figure is checked against a plain calculation."""

from functools import cache

import numpy as np
import pytest
import rainflow
from scipy.optimize import brentq
from scipy.stats import norm

import xlfcg
from tests import reference
from tests.support import ROOT, close, shared_file

PAGE = (ROOT / "docs/validation.md").read_text(encoding="utf-8")
CENTRE = ("center-crack", 6)
# The sequence, its specimen and first crack, its scale as typed and in MPa, and its life in blocks.
TESTS = {
    "rainflow-seq2": (*CENTRE, "75 MPa", 75, 101.4),
    "rainflow-seq3": (*CENTRE, "60 MPa", 60, 277.6),
    "rainflow-seq4": (*CENTRE, "75 MPa", 75, 85.0),
    "rainflow-seq5": (*CENTRE, "75 MPa", 75, 255.4),
    "closure-seq1": ("compact", 11.45, "5 kN", 5000 / 48 / 12, 330.3),
    "closure-seq2": ("compact", 11.45, "4 kN", 4000 / 48 / 12, 366.0),
}
MODELS = {"willenborg": ("SOLR", 1.327), "wheeler": ("m_wheeler", 6.16)}


def lines(name):
    return shared_file(f"data/easigrow/{name}").read_text(encoding="utf-8").splitlines()


def prepared(test):
    pasted = [["load"], *([line] for line in lines(f"{test}.txt"))]
    return xlfcg.spectrum(pasted, f"scale={TESTS[test][2]}")


@cache
def blocks(test, model=None):
    """From the files as they paste: text, with their remarks, and a header in the grid's corner."""
    text = lines("barter14.dadn")
    remarks, (ratios, *body) = text[:4], [line.split() for line in text[4:] if line.strip()]
    keys = [["K_Ic", 33], ["R_range", "hold"]]
    if model:
        keys += [["sigma_o", 450], ["retardation", model], list(MODELS[model])]
    material = [*keys, *([remark] for remark in remarks), ["da/dN, m/cycle", *ratios], *body]
    name, a_i, *_ = TESTS[test]
    return xlfcg.blocks(f"{name}; b=48; t=12", material, a_i, prepared(test))


def plain_grid():
    """The logs of the rates, and a function that gives the logs of ΔK at an R."""
    body = np.log(np.loadtxt(lines("barter14.dadn")[5:]))
    knots = -np.log(1 - np.arange(9) / 10)

    @cache
    def curve(r):
        return np.array([np.interp(-np.log(1 - r), knots, row[1:]) for row in body])

    return body[:, 0], curve


def plain_levels(test):
    history = np.loadtxt(lines(f"{test}.txt")) * TESTS[test][3]
    top = history.argmax()
    found = {}
    for size, mean, count, *_ in rainflow.extract_cycles([*history[top:], *history[: top + 1]]):
        level = round(size, 9), round(1 - size / (mean + size / 2), 9)
        found[level] = found.get(level, 0) + count
    return found


def row_of(test):
    return next(line for line in PAGE.splitlines() if line.startswith(f"| {test} "))


@pytest.mark.parametrize("test", TESTS)
def test_a_pasted_grid_and_sequence_give_the_life_of_a_plain_sum(test):
    (rates, curve), levels = plain_grid(), plain_levels(test)
    name, a_i, *_, measured = TESTS[test]
    k = reference.unit_k(name, 48)
    last_k = min(min(np.exp(curve(r)[-1]), 33 * (1 - r)) / size for size, r in levels)

    def growth(a):
        logs = (
            (count, np.interp(np.log(k(a) * size), curve(r), rates, left=-np.inf))
            for (size, r), count in levels.items()
        )
        return sum(count * np.exp(log) for count, log in logs)

    edges = np.geomspace(a_i, reference.critical(k, last_k, 1, a_i, 47), 2001)
    middles = np.sqrt(edges[1:] * edges[:-1])
    expected = (np.diff(edges) / [1000 * growth(a) for a in middles]).sum()
    assert blocks(test) == close(expected, 1e-5)
    assert f"| {expected:.1f} ({measured / expected:.1f}) |" in row_of(test)


@pytest.mark.parametrize("test", TESTS)
def test_the_handbooks_law_gives_the_life_of_a_plain_sum(test):
    name, a_i, *_, measured = TESTS[test]
    k, levels = reference.unit_k(name, 48), plain_levels(test)
    peak = max(size / (1 - r) for size, r in levels)

    def in_a_block(unit_k):
        return sum(
            count * 4.11e-9 * (unit_k * size) ** 2.98 / ((1 - r) * 55 - unit_k * size)
            for (size, r), count in levels.items()
        )

    expected = reference.life(k, in_a_block, 1, a_i, reference.critical(k, 33, peak, a_i, 47))
    law = "C2=4.11e-9 m/cycle; m2=2.98; Kc=55; K_Ic=33"
    assert xlfcg.blocks(f"{name}; b=48; t=12", law, a_i, prepared(test)) == close(expected, 1e-4)
    assert row_of(test).endswith(f"| {expected:.1f} ({measured / expected:.2f}) |")


@pytest.mark.parametrize("model", MODELS)
def test_retardation_is_fitted_to_one_test_and_predicts_the_others(model):
    assert blocks("rainflow-seq2", model) == close(101.4, 1e-3)
    for test, (*_, measured) in TESTS.items():
        life = blocks(test, model)
        assert f"| {life:.1f} ({measured / life:.1f}) |" in row_of(test)


@pytest.mark.parametrize("model", MODELS)
def test_a_predicted_retarded_life_is_that_of_a_plain_loop(model):
    (rates, curve), table = plain_grid(), prepared("rainflow-seq3")
    k = reference.unit_k("center-crack", 48)
    levels = plain_levels("rainflow-seq3")
    last_k = min(np.exp(curve(r)[-1]) / size for size, r in levels)

    def rate(dk, k_max):
        logs = curve(round(max(1 - dk / k_max, 0), 4))
        return np.exp(np.interp(np.log(min(dk, k_max)), logs, rates, left=-np.inf))

    constant = MODELS[model][1]
    cycles, _ = reference.cycle_by_cycle(
        list(zip(table.count, table.S_max, table.S_min, strict=True)),
        lambda a: [(k(a), 0)],
        [6],
        rate,
        lambda a: last_k - k(a),
        (450, 6, constant, 0.45) if model == "willenborg" else (450, 6, None, constant),
    )
    assert blocks("rainflow-seq3", model) == close(cycles / table.count.sum(), 1e-3)


FITTED = ("walker", "forman", "hartman-schijve", "nasgro", "table; R_range=hold")


@pytest.mark.filterwarnings("ignore::xlfcg.Doubt")
@pytest.mark.parametrize("law", FITTED)
def test_the_page_gives_what_each_fit_of_the_grid_leaves_and_predicts(law):
    ratios, *body = (line.split() for line in lines("barter14.dadn")[4:] if line.strip())
    fit = xlfcg.fit([["da/dN, m/cycle", *ratios], *body], f"{law}; K_Ic=33")
    lives = (
        xlfcg.blocks(f"{name}; b=48; t=12", fit, a_i, prepared(test))
        for test, (name, a_i, *_) in TESTS.items()
    )
    cells = [
        f"{life:.0f} ({measured / life:.1f})"
        for life, (*_, measured) in zip(lives, TESTS.values(), strict=True)
    ]
    assert f"| `{law.partition(';')[0]}` | {scatter_of(fit):.2f} | {' | '.join(cells)} |" in PAGE


def scatter_of(fit):
    return next(row[1] for row in fit if row[0] == "s") if isinstance(fit, list) else fit.s


@pytest.mark.filterwarnings("ignore::xlfcg.Doubt")
@pytest.mark.parametrize("law", ["paris", "two-stage", "forman", "hartman-schijve", "nasgro"])
def test_the_page_gives_what_each_fit_of_virklers_panels_leaves_and_predicts(law):
    sizes, *panels = np.loadtxt(shared_file("data/virkler.csv"), delimiter=",", skiprows=1).T
    panel, test = "M(T); width=152.4; t=2.54; form=secant", "P_max=23.35 kN; R=0.2; sigma_o=350"
    readings = (
        [name, a, n]
        for name, cycles in enumerate(panels[::2], 1)
        for a, n in zip(sizes, cycles, strict=True)
    )
    rates = xlfcg.rates(panel, [["specimen", "a, mm", "N"], *readings], test)
    fit = xlfcg.fit(
        [["dK", "da/dN, mm/cycle", "R"], *zip(rates.dK, rates.dadN, rates.R, strict=True)], law
    )
    life, measured = (
        xlfcg.life(panel, fit, 9, "23.35 kN", "4.67 kN", 49.8),
        np.mean(panels[1::2], axis=0)[-1],
    )
    difference = f"{100 * (life / measured - 1):+.1f}".replace("-", "−")
    assert f"gives {rates.dK.size:,} rates" in PAGE
    assert f"| `{law}` | {fit.s:.3f} | {round(life, -3):,.0f} | {difference} % |" in PAGE


@pytest.mark.parametrize("split", ["every other one", "the first 34"])
def test_the_scatter_of_half_of_virklers_panels_predicts_the_rest(split):
    lives = np.loadtxt(shared_file("data/virkler.csv"), delimiter=",", skiprows=1)[-1, 1:]
    fitted, held_out = (lives[::2], lives[1::2]) if "other" in split else np.split(lives, 2)
    found = xlfcg.fit_scatter(fitted)
    panel, loads = "M(T); width=152.4; t=2.54; form=secant", ("23.35 kN", "4.67 kN")
    c = 1e-10 * xlfcg.life(panel, "C=1e-10 m/cycle; m=3", 9, *loads, 49.8) / found.median
    material = f"C={c} m/cycle; m=3; scatter={found.scatter}"

    def life_at(chance):
        return brentq(
            lambda n: xlfcg.risk(panel, material, 9, n, *loads, a_f=49.8) - chance, 1e5, 5e5, xtol=1
        )

    chances, logs = np.array([0.1, 0.5, 0.9]), np.log(fitted)
    expected = np.exp(logs.mean() + norm.ppf(chances) * logs.std(ddof=1))
    assert [life_at(chance) for chance in chances] == close(expected, 1e-4)
    pairs = zip(expected, np.quantile(held_out, chances), strict=True)
    cells = [f"{round(ours, -2):,.0f} / {round(theirs, -2):,.0f}" for ours, theirs in pairs]
    assert f"| {split} | {logs.std(ddof=1):.3f} | {' | '.join(cells)} |" in PAGE
