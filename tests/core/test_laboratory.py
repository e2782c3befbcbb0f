"""Rates from a record, and fits to data that a known law made."""

import math

import numpy as np
import pytest
from scipy.optimize import minimize
from scipy.stats import norm

import xlfcg
from tests import reference
from tests.support import close, in_sheet
from xlfcg.core.materials.laws import FORMS

SPECIMEN, TEST = "compact; W=50; B=10", "P_max=6 kN; R=0.1; sigma_o=450"
NOISE = 0.06  # the standard deviation of log10 of the rate
# Each law as a plain function in m/cycle, the keys of its fit, and its true constants.
LAWS = {
    "paris": (lambda dk, r: 1e-11 * dk**3, "", {"m": 3}),
    "walker": (lambda dk, r: 1e-11 * (dk / (1 - r) ** 0.4) ** 3, "", {"m": 3, "gamma": 0.6}),
    "forman": (lambda dk, r: 5e-9 * dk**2.8 / ((1 - r) * 60 - dk), "", {"m2": 2.8, "Kc": 60}),
    "hartman-schijve": (
        lambda dk, r: 2e-9 * ((dk - 2) / np.sqrt(1 - dk / (1 - r) / 60)) ** 2,
        "",
        {"p": 2, "dK_thr": 2, "A": 60},
    ),
    "nasgro": (
        np.vectorize(lambda dk, r: reference.nasgro(dk, r, kc=60, p=0, dk1=0)),
        "; p=0",
        {"n": 3, "q": 1, "Kc": 60},
    ),
}


def made_by(rate, seed, ratios=(0.1, 0.4, 0.7), points=20, low=3, share=0.85):
    """A table of rates, at each R up to that share of a toughness of 60."""
    r = np.repeat(ratios, points)
    dk = np.concatenate([np.geomspace(low, share * 60 * (1 - x), points) for x in ratios])
    noise = 10 ** np.random.default_rng(seed).normal(0, NOISE, dk.size)
    return [["dK", "da/dN, m/cycle", "R"], *zip(dk, rate(dk, r) * noise, r, strict=True)]


def record(sizes, load=6000):
    """The readings of a specimen that follows Paris's law exactly."""
    k = reference.unit_k("compact", 50)
    cycles = [
        reference.life(k, lambda dk: 1e-11 * dk**3, 0.9 * load / 500, sizes[0], a)
        for a in sizes[1:]
    ]
    return [["a, mm", "N"], *zip(sizes, [0, *cycles], strict=True)]


@pytest.mark.parametrize("law", LAWS)
def test_a_fit_finds_the_constants_within_their_errors_about_as_often_as_it_should(law):
    rate, keys, true = LAWS[law]
    fits = [xlfcg.fit(made_by(rate, seed), law + keys) for seed in range(40)]
    for name, value in true.items():
        misses = np.array([abs(getattr(x, name) - value) / getattr(x, f"se_{name}") for x in fits])
        # 68 % and 95 % are due. The limits are three standard errors of such a share in 40 trials.
        assert 0.45 < (misses < 1).mean() < 0.91, name
        assert (misses < 2).mean() > 0.84, name
    assert np.mean([x.s for x in fits]) == close(NOISE, 0.05)


@pytest.mark.filterwarnings("ignore::xlfcg.Doubt")
@pytest.mark.parametrize(
    "law",
    sorted({x.name for x in FORMS} - {"hydrogen", "time"} | {"table"}),
)
def test_every_fit_serves_as_a_material_that_knows_its_data(law):
    data = made_by(LAWS["forman"][0], 1, low=4)
    fit = xlfcg.fit(data, f"{law}; K_Ic=55; sigma_o=900")
    assert xlfcg.dadn(fit, 10, 0.4) == close(1000 * LAWS["forman"][0](10, 0.4), 0.6)
    said = xlfcg.explain("FCG_LIFE", 1, fit, 0.05, 100, 10, 2).remark  # from a ΔK of 1.1
    assert ("continued down" if law == "table" else "outside the range") in " ".join(said)


def test_a_fit_at_one_ratio_is_doubted_at_another():
    fit = xlfcg.fit(made_by(LAWS["paris"][0], 2, (-1,), share=0.4), "paris; K_Ic=60; sigma_o=900")
    assert xlfcg.doubts("FCG_LIFE", 1, fit, 1, 100, -100, 5) == ""
    assert "R" in xlfcg.doubts("FCG_LIFE", 1, fit, 1, 200, 0, 5)


def test_a_fit_to_data_with_no_ratio_is_a_doubt_until_one_is_given():
    data = [row[:2] for row in made_by(LAWS["paris"][0], 2, (0.1,))]
    assert "no stress ratio" in xlfcg.doubts("FCG_FIT", data, "paris")
    assert xlfcg.doubts("FCG_FIT", data, "paris; R=0.1") == ""


def test_a_constant_that_the_data_cannot_determine_is_named():
    far_from_fracture = made_by(LAWS["forman"][0], 3, (0.1,), share=0.1)
    assert "Kc" in xlfcg.doubts("FCG_FIT", far_from_fracture, "forman")
    assert xlfcg.doubts("FCG_FIT", far_from_fracture, "forman; Kc=60") == ""


def test_a_design_curve_stands_so_many_deviations_over_the_mean():
    data = made_by(LAWS["paris"][0], 4)
    dk, rate, _ = np.log10(data[1:]).T
    line, squares = np.polyfit(dk, rate, 1, full=True)[:2]
    expected = 10 ** (np.polyval(line, 1) + 2 * math.sqrt(squares[0] / (dk.size - 2)))
    assert xlfcg.dadn(xlfcg.fit(data, "paris; design=2"), 10, 0.1) == close(1000 * expected, 1e-6)


def test_a_window_leaves_out_a_slow_start():
    data = made_by(lambda dk, r: 1e-11 * dk**3 * np.minimum(dk / 6, 1) ** 6, 5, points=60)
    assert xlfcg.fit(data, "paris; dK_from=6").m == close(3, 0.02)


def test_a_record_gives_back_its_law_and_marks_the_points_that_break_a_rule():
    sizes = np.arange(14, 41, 0.45)
    rates = xlfcg.rates(SPECIMEN, record(sizes), TEST)
    middles = (sizes[1:] + sizes[:-1]) / 2
    k_max = 12 * np.array([*map(reference.unit_k("compact", 50), middles)])
    assert rates.K_max == close(k_max)
    too_short = 50 - middles < 4000 / math.pi * (k_max / 450) ** 2
    assert ["ligament" in mark for mark in rates.valid] == too_short.tolist()
    fit = xlfcg.fit(rates, "paris")
    assert (fit.m, fit.left_out, too_short.any()) == (close(3, 2e-3), too_short.sum(), True)


def test_no_point_is_called_valid_by_a_rule_that_could_not_be_checked():
    assert (
        "yes"
        not in xlfcg.rates(SPECIMEN, record(np.arange(14, 20, 0.5)), "P_max=6 kN; R=0.1").valid
    )


def test_the_options_may_give_the_minimum_load_in_place_of_r():
    readings = record(np.arange(14, 20, 0.5))
    assert close([0.25] * 11) == xlfcg.rates(SPECIMEN, readings, "P_max=6 kN; P_min=1500").R
    assert "once" in in_sheet("FCG_RATES", SPECIMEN, readings, "P_max=6; P_min=1; R=0.1").reason


def test_stacked_results_are_one_set_of_points():
    tables = [
        in_sheet(
            "FCG_RATES",
            SPECIMEN,
            record(np.arange(14, 20, 0.5), load),
            f"P_max={load}; R=0.1; sigma_o=450",
        )
        for load in (4000, 6000)
    ]
    assert xlfcg.fit([*tables[0], *tables[1]], "paris").points == 22


def test_a_row_of_units_is_no_invalid_point():
    header = [["dK", "da/dN, in/cycle", "valid", "validity"], ["ksi√in", None, "-", None]]
    rows = [[dk, 1e-9 * dk**3, "yes", "yes"] for dk in (5, 8, 12, 20)]
    rows += [[30, 1, "no", "yes"], [40, 1, "yes", "no"]]
    fit = xlfcg.fit([*header, *rows], "paris; R=0", "US")
    assert (fit.C, fit.m, fit.points, fit.left_out) == close((1e-9, 3, 4, 2))
    header[0][1] = "da/dN, m/cycle"
    assert xlfcg.fit([*header, *rows], "paris; R=0").dK_min == close(
        5 * 6.894757293168361 * 0.0254**0.5
    )


def test_stacked_fits_may_repeat_what_they_say_of_themselves():
    rows = [["C", 1e-8, "mm/cycle"], ["m", 3, ""], ["r2", 0.9, ""], ["dK_th", 2, ""], ["r2", 1, ""]]
    assert xlfcg.dadn(rows, [1, 10]) == close([0, 1e-5])


def test_the_threshold_regresses_the_range_on_the_rate():
    rate = np.geomspace(1.05e-10, 9e-10, 8)
    dk = 3 * (rate / 1e-10) ** 0.1 * (1 + 0.02 * np.sin(np.arange(8) * 2))
    expected = 10 ** np.polyval(np.polyfit(np.log10(rate), np.log10(dk), 1), -10)
    assert xlfcg.threshold([["dK", "da/dN, m/cycle"], *zip(dk, rate, strict=True)]) == close(
        expected
    )


def test_run_outs_count_by_their_chance_of_lasting():
    lives, run_outs = np.array([91e3, 98e3, 104e3, 111e3, 117e3]), 3

    def unlikeliness(x):
        return -norm.logpdf(np.log(lives), *x).sum() - run_outs * norm.logsf(math.log(120e3), *x)

    mean, deviation = minimize(unlikeliness, [11.6, 0.15], method="Nelder-Mead", tol=1e-10).x
    found = xlfcg.fit_scatter([[x] for x in (*lives, *[">120000"] * run_outs)])
    assert (found.median, found.scatter) == close([math.exp(mean), deviation], 2e-4)


def test_side_grooves_raise_k_by_the_root_of_the_thicknesses():
    plain, grooved = (xlfcg.k(SPECIMEN + keys, 20, "6 kN") for keys in ("", "; B_N=8"))
    assert grooved == close(plain * math.sqrt(10 / 8))


@pytest.mark.parametrize(
    ("call", "cure"),
    [
        (lambda: xlfcg.fit(made_by(LAWS["paris"][0], 1, (0.1,), 2), "forman"), "points"),
        (lambda: xlfcg.fit(made_by(LAWS["paris"][0], 1, (0.1,)), "walker"), "gamma"),
        (lambda: xlfcg.fit(made_by(LAWS["paris"][0], 1), "paris; dK_from=500"), "Widen"),
        (
            lambda: xlfcg.rates(SPECIMEN, [["a", "N"], [18, 0], [17, 900], [16, 2000]], TEST),
            "Sort it",
        ),
        (lambda: xlfcg.dadn("C=1e-11 m/cycle; m=3; se_x=1", 10), "se_x"),
    ],
)
def test_what_cannot_be_fitted_is_refused_with_the_cure(call, cure):
    with pytest.raises(xlfcg.InputError, match=cure):
        call()
