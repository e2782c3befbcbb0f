import math
from collections import Counter

import numpy as np
import pytest
import rainflow

import xlfcg
from tests import reference
from tests.support import PARIS, PLATE, close

E1049 = [-2, 1, -3, 5, -1, 3, -4, 4, -2]


def counted(history, mode):
    table = xlfcg.rainflow(history, mode)
    rows = list(zip(table.range, table.max, strict=True))
    assert rows == sorted(set(rows), reverse=True)
    return dict(zip(zip(table.max, table.min, strict=True), table.count, strict=True))


def by_the_library(history):
    counts = Counter()
    for size, mean, count, *_ in rainflow.extract_cycles(history):
        if size:
            counts[mean + size / 2, mean - size / 2] += count
    return counts


def test_the_example_of_astm_e1049():
    table = xlfcg.rainflow(E1049, "once")
    by_range = {size: table.count[table.range == size].sum() for size in table.range}
    assert by_range == {3: 0.5, 4: 1.5, 6: 0.5, 8: 1, 9: 0.5}
    assert counted(E1049, "repeat") == {(5, -4): 1, (4, -3): 1, (3, -1): 1, (1, -2): 1}


@pytest.mark.parametrize("levels", [2, 3, 7, 1000])
def test_histories_with_ties_and_plateaus_agree_with_an_independent_library(levels):
    random = np.random.default_rng(levels)
    for length in random.integers(4, 400, 60):
        history = np.repeat(
            random.integers(0, levels, length), random.integers(1, 3, length)
        ).tolist()
        assert counted(history, "once") == by_the_library(history)
        # One more repetition adds exactly the repeating count.
        assert counted(history, "repeat") == by_the_library(history * 3) - by_the_library(
            history * 2
        )


def test_a_history_that_spirals_in_and_out():
    history = [(-1) ** i * (1 + abs(i - 1500)) for i in range(3001)]
    assert counted(history, "once") == by_the_library(history)


def test_ranges_that_differ_only_by_rounding_sort_by_max():
    assert xlfcg.rainflow([0, 0.3, 0.1, 0.5, 0.3, 0.9]).max.tolist() == [0.9, 0.5, 0.3]


def test_equivalent_stress_counts_cycles_that_do_not_open_the_crack():
    levels = [[1, 200, 0], [3, 100, -100], [4, 100, 75], [2, -10, -90]]
    expected = ((200**3 + 3 * 100**3 + 4 * 50**3) / 10) ** (1 / 3)
    assert xlfcg.seq("C0=1e-11 m/cycle; m=3; gamma=0.5", levels) == close(expected)
    with pytest.raises(xlfcg.InputError, match="no threshold"):
        xlfcg.seq("2024-T3; dK_th=3", levels)


@pytest.mark.parametrize(
    ("material", "rate"),
    [
        (f"{PARIS}; dK_th=6; gamma_th=1; K_Ic=60", lambda dk, r: 1e-11 * dk**3),
        (
            "C2=5e-9 m/cycle; m2=3; Kc=60; dK_th=6; gamma_th=1",
            lambda dk, r: 5e-9 * dk**3 / ((1 - r) * 60 - dk),
        ),
        (
            [
                ["K_Ic", 60],
                ["below", "stop"],
                ["dK", "da/dN, m/cycle"],
                [6, 216e-11],
                [9, 729e-11],
                [100, 1e-5],
            ],
            lambda dk, r: 1e-11 * dk**3,
        ),
    ],
)
def test_levels_join_in_as_each_passes_the_threshold(material, rate):
    levels = [(1, 200, 0), (30, 120, 50), (500, 100, 60), (9000, 40, 20)]
    k = reference.unit_k("edge-crack", 60)

    def growth(a):
        return sum(
            n * rate(k(a) * (hi - lo), lo / hi) for n, hi, lo in levels if k(a) * (hi - lo) >= 6
        )

    kinks = [reference.critical(k, 6, hi - lo, 0.01, 59) for _, hi, lo in levels]
    expected = reference.integral(growth, 1, reference.critical(k, 60, 200, 1, 59), kinks)
    assert xlfcg.blocks("edge-crack; b=60", material, [1, 1], levels) == close([expected] * 2)


@pytest.mark.parametrize(
    "spectrum",
    [
        [0, 150, *[45, 150] * 10],
        [[0, 150, *[45, 150] * 10]],
        [["P_min, kN", "P_max, kN", "cycles"], [0, 60, 1], [18, 60, 10]],
        [
            ["Aluminium wing"],
            ["n", "P max", "P min"],
            [1, 6e4, 0],
            [],
            [10, 6e4, 18e3],
            [0, 9e9, 0],
        ],
        [["count", 1, 10], ["Smax", 150, 150], ["Smin", 0, 45]],
        [[1, "60 kN", "0 kN"], [10, "60000 N", "18 kN"]],
        xlfcg.rainflow(["Force [kN]", 0, 60, *[18, 60] * 10]),
        xlfcg.rainflow(["P", 0, 6e4, *[18e3, 6e4] * 10]).to_rows(),
    ],
)
def test_every_form_of_a_spectrum_gives_one_answer(spectrum):
    k = reference.unit_k("center-crack", 50)
    rates = reference.walker(1.42e-11, 3.59, 0.68, 0), reference.walker(1.42e-11, 3.59, 0.68, 0.3)
    a_c = reference.critical(k, 34, 150, 2, 40)
    expected = reference.integral(
        lambda a: rates[0](150 * k(a)) + 10 * rates[1](105 * k(a)), 2, a_c
    )
    assert xlfcg.blocks(PLATE, "2024-T3", 2, spectrum) == close(expected)


def test_a_force_beside_a_column_that_could_be_a_stress_is_refused():
    with pytest.raises(xlfcg.InputError, match="only one of its two loads is headed as a force"):
        xlfcg.blocks(PLATE, "Man-Ten", 2, [["n", "P max", "min"], [1, 6e4, -2000]])


def test_a_spectrum_that_never_opens_the_crack():
    assert xlfcg.blocks(PLATE, "2024-T3; law=forman", 2, [[5, -1, -50]]) == math.inf
