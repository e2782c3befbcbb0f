import numpy as np
import pytest

import xlfcg
from tests import reference
from tests.support import CASE_FILES, close, shared_cases, shared_file
from workbooks.source.books.published import FIGURES
from xlfcg.hosts.headless.commands import evaluate


@pytest.mark.parametrize("figure", FIGURES, ids=lambda figure: figure.what)
def test_a_published_figure(figure):
    assert evaluate(figure.formula).cells[0][0] == close(float(figure.printed), figure.tolerance)


def test_the_verification_workbook_has_every_printed_figure_of_the_shared_cases():
    ours = np.array([float(figure.printed) for figure in FIGURES])
    printed = [case for name in CASE_FILES for case in shared_cases(name) if "printed" in case]
    assert [case["id"] for case in printed if abs(ours / case["printed"] - 1).min() > 2e-4] == []


def test_mistakes_in_circulation_are_not_repeated():
    assert round(xlfcg.life(1.12, "C=3.68e-12 m/cycle; m=4", 2, 403, 0, 10), 2) == 265.35
    x = np.linspace(0, 25, 41)
    assert np.round(list(xlfcg.k_weight(x, 300 * np.exp(-x / 25)).values()), 2).tolist() == [
        47.65,
        29.05,
    ]
    assert xlfcg.k_inclined(10, 200, 0, 90).K_II == 0


@pytest.mark.parametrize(
    ("split", "on_mean_curve", "shortfall"),
    [
        ("alternate", True, 0.018),
        ("alternate", False, 0.044),
        ("halves", True, 0.051),
        ("halves", False, 0.072),
    ],
)
def test_half_of_virklers_specimens_predict_the_mean_life_of_the_rest(
    split, on_mean_curve, shortfall
):
    """The figures of docs/validation.md, each checked against a plain calculation."""
    data = np.loadtxt(shared_file("data/virkler.csv"), delimiter=",", skiprows=1)
    a, cycles = data[:, 0], data[:, 1:].T
    fitted, held_out = (cycles[::2], cycles[1::2]) if split == "alternate" else np.split(cycles, 2)
    fitted = [fitted.mean(axis=0)] if on_mean_curve else fitted
    panel, loads = "M(T); width=152.4; t=2.54; form=secant", ("23.35 kN", "4.67 kN")
    tables = [xlfcg.reduce(panel, a, n, *loads) for n in fitted]
    fit = xlfcg.fit_paris(
        *(np.concatenate([table[name] for table in tables]) for name in ("dK", "dadN"))
    )
    predicted = xlfcg.life(panel, fit, a[0], *loads, a[-1])

    k, stress = reference.unit_k("center-crack; form=secant", 76.2), 0.8 * 23350 / 152.4 / 2.54
    ranges = [stress * k(size) for size in (a[1:] + a[:-1]) / 2] * len(fitted)
    m, log_c = np.polyfit(np.log(ranges), np.log(1e-3 * np.diff(a) / np.diff(fitted)).ravel(), 1)
    assert predicted == close(
        reference.life(k, lambda dk: np.exp(log_c) * dk**m, stress, a[0], a[-1])
    )
    assert round(1 - predicted / held_out[:, -1].mean(), 3) == shortfall
