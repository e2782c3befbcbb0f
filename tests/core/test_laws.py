import math

import numpy as np
import pytest

import xlfcg
from tests import reference
from tests.support import PARIS, close

NASGRO = "law=nasgro; C=1e-10 m/cycle; n=3; p=0.25; q=0.5; Kc=70; alpha=2; smax_ratio=0.3"
A0, A1 = 0.345 * math.sqrt(math.cos(0.15 * math.pi)), 0.273 * 0.3
HEADER = ["dK", "da/dN, m/cycle"]


def nasgro(dk, r, dk1=0.0, cth=0.0, cth_neg=0.0):
    a3 = 2 * A0 + A1 - 1
    f = max(r, A0 + A1 * r + (1 - A0 - A1 - a3) * r**2 + a3 * r**3) if r >= 0 else A0 + A1 * r
    if r >= 0:
        threshold = dk1 * ((1 - r) / (1 - f)) ** (1 + r * cth) / (1 - A0) ** ((1 - r) * cth)
    else:
        threshold = dk1 * ((1 - r) / (1 - f)) ** (1 + r * cth_neg) / (1 - A0) ** (cth - r * cth_neg)
    rate = 1e-10 * ((1 - f) / (1 - r) * dk) ** 3 * max(0, 1 - threshold / dk) ** 0.25
    return rate / math.sqrt(max(1e-300, 1 - dk / (1 - r) / 70))


@pytest.mark.parametrize(
    ("material", "r", "expected"),
    [
        (PARIS, -1, 1e-8),
        (f"{PARIS}; gamma_neg=0", -1, 1e-8 / 8),
        ("dadN0=2e-9 m/cycle; dK0=5; m=4", 0.5, 32e-9),
        ("C0=1e-11 m/cycle; m=3; gamma=0.5", 0.75, 8e-8),
        ("C0=1e-11 m/cycle; m=3; gamma=0.5", -1, 1e-8 / 8),
        ("C2=1e-9 m/cycle; m2=3; Kc=30", -1, 2e-8),
        (f"{PARIS}; dK_th=10", 0.5, 1e-8),
        (f"{PARIS}; dK_th=6", -1, 0),
        (f"{PARIS}; dK_th=19; gamma_th=0.5", 0.75, 1e-8),
        (f"{PARIS}; dK_th=21; gamma_th=0.5", 0.75, 0),
        ("2024-T3; C=1e-11 m/cycle; m=3", -1, 1e-8),
        ("2024-T3; m=3", 0, 1.42e-8),
    ],
)
def test_the_rate_at_ten_mpa_root_m(material, r, expected):
    assert xlfcg.dadn(material, 10, r, "m") == close(expected)


@pytest.mark.parametrize(
    "material",
    ["C2=1e-8 in/cycle; m2=3; Kc=50", "C2=1e-8 in/cycle/(ksi√in)^m; m2=3; Kc=50 ksi√in"],
)
def test_a_coefficient_in_inches_goes_with_ksi_root_inch(material):
    assert xlfcg.dadn(material, 10, 0, "US") == close(1e-5 / 40)


@pytest.mark.parametrize("r", [-2, -0.5, 0, 0.3, 0.8])
def test_nasgro_with_its_threshold(r):
    material = f"{NASGRO}; dK1=1.3; Cth=1.2; Cth_neg=0.1"
    ranges = np.array([1, 2.5, 4, 12])
    assert xlfcg.dadn(material, ranges, r, "m") == close(
        [nasgro(dk, r, 1.3, 1.2, 0.1) for dk in ranges]
    )


def test_nasgro_life_from_just_over_the_threshold_to_kc():
    k = reference.unit_k("center-crack", 200)
    a_i = 1.0001 * reference.critical(k, 1.3 / (1 - A0), 100, 1e-3, 1)
    a_c = reference.critical(k, 70, 100, 1, 199)
    expected = reference.life(k, lambda dk: nasgro(dk, 0, 1.3), 100, a_i, a_c)
    assert xlfcg.life("center-crack; b=200", f"{NASGRO}; dK1=1.3; a0=0", a_i, 100) == close(
        expected
    )


@pytest.mark.parametrize("a_i", [0.02, 0.1, 1])
def test_a_short_crack_has_a_lower_threshold(a_i):
    k = reference.unit_k("center-crack", 200)

    def growth(a):
        return nasgro(200 * k(a), 0, 1.3 * math.sqrt(a / (a + 0.0381)))

    found = xlfcg.life("center-crack; b=200", f"{NASGRO}; dK1=1.3", a_i, 200, 0, 5)
    assert found == close(reference.integral(growth, a_i, 5, []), 1e-7)


def test_a_two_slope_table_is_two_closed_forms_and_ends_at_its_last_point():
    table = [["K_Ic", 99], ["below", "stop"], HEADER, [2, 1.6e-11], [10, 1e-8], [20, 8e-8]]
    knee, last = (1000 / math.pi * (dk / 100) ** 2 for dk in (10, 20))
    expected = reference.closed_form(1e-12, 4, 1, 100, 0.5, knee) + reference.closed_form(
        1e-11, 3, 1, 100, knee, last
    )
    found = xlfcg.assess(1, table, 0.5, 100)
    assert (found.N_if, found.ends_by) == (close(expected), "range")
    assert xlfcg.dadn(table, [1.99, 2, 20], 0, "m") == close([0, 1.6e-11, 8e-8])
    assert xlfcg.life(1, table, 0.1, 100) == math.inf
    for call in (lambda: xlfcg.dadn(table, 20.1), lambda: xlfcg.life(1, table, 20, 100)):
        with pytest.raises(xlfcg.InputError, match="rate table"):
            call()


def walker_table(*ratios):
    points = [(dk * (1 - r / 2), r) for r in ratios for dk in (3, 7, 19, 60)]
    return [
        [*HEADER, "R"],
        *([dk, reference.walker(1e-11, 3.2, 0.6, r)(dk), r] for dk, r in points),
    ]


def test_between_ratios_a_table_follows_walker():
    ratios = np.array([0, 0.1, 0.45, 0.7])
    expected = [reference.walker(1e-11, 3.2, 0.6, r)(11) for r in ratios]
    assert xlfcg.dadn(walker_table(0, 0.3, 0.7), 11, ratios, "m") == close(expected)
    assert xlfcg.dadn([["gamma", 0.6], *walker_table(0.3)], 11, ratios, "m") == close(expected)
    lives = [
        reference.closed_form(1e-11 / (1 - r) ** 1.28, 3.2, 1, 200 * (1 - r), 1, 9) for r in ratios
    ]
    assert xlfcg.life(1, walker_table(0, 0.3, 0.7), 1, 200, 200 * ratios, 9) == close(lives)


@pytest.mark.parametrize("table", [walker_table(0, 0.3), walker_table(0.3)])
def test_a_table_is_not_extrapolated_in_r(table):
    with pytest.raises(xlfcg.InputError, match="has only R"):
        xlfcg.dadn(table, 10, 0.5)


def test_a_reduction_serves_as_a_table_under_one_cell_of_constants():
    reduced = xlfcg.reduce(1, [1, 3, 13], [0, 1e5, 1.5e5], "100 MPa")
    assert xlfcg.dadn(reduced, 100 * math.sqrt(math.pi * 0.004)) == close(math.sqrt(2e-5 * 2e-4))
    assert xlfcg.material([["K_Ic=30"], *reduced.to_rows()]).K_Ic == 30


def test_a_library_name_above_a_table_brings_its_strengths():
    material = xlfcg.material([["2024-T3; K_Ic=30"], HEADER, [1, 1e-11], [99, 1e-5]])
    assert (material.law, material.K_Ic, material.sigma_o) == ("table", 30, 353)


def test_a_table_may_be_raw_data_with_scatter_in_any_order():
    table = [HEADER, [9, 1e-8], [4, 1e-9], [16, 4e-9]]
    assert xlfcg.dadn(table, 12, 0, "m") == close(math.sqrt(4e-17))


@pytest.mark.parametrize(
    "name", [name for name in xlfcg.list("materials").name if "glass" not in name]
)
@pytest.mark.parametrize("units", ["SI", "m", "US"])
def test_a_listed_material_reads_back_as_itself(name, units):
    listed = xlfcg.material(str(name), units).to_rows()
    assert xlfcg.dadn(listed, 12, [-1, 0.3]) == close(xlfcg.dadn(str(name), 12, [-1, 0.3]))
    assert listed[-1][1].startswith(f"{name}: ")
