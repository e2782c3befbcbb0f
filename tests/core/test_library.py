"""The library of materials."""

import numpy as np

import xlfcg
from tests.support import close


def test_the_library_gives_back_its_sources_own_figures():
    in_n_and_mm = [f"{dk} N/mm^1.5" for dk in (100, 500)]
    assert xlfcg.dadn("welded-steel-air", in_n_and_mm) == close(
        [4.8e-18 * 100**5.1, 5.86e-13 * 500**2.88]
    )
    assert xlfcg.dadn("welded-steel-marine", ["500 N/mm^1.5", "2000 N/mm^1.5"]) == close(
        [5.37e-14 * 500**3.42, 5.67e-7 * 2000**1.11]
    )
    sheet = xlfcg.material("2024-T3 sheet", "US")
    assert (sheet.C, sheet.Kc, sheet.dK1, sheet.sigma_o) == close((8e-9, 74.3, 1.22, 53))
    assert xlfcg.dadn("Ti-6Al-4V", 20, 0, "m") == close(9.25e-13 * 20**3.87)


def test_an_entry_keeps_its_law_while_the_keys_fit_it():
    for name in ("7075-T651 plate L-T", "welded-steel-air"):
        twice = f"{name}; C={2 * xlfcg.material(name, 'm').C} m/cycle"
        assert xlfcg.dadn(twice, [3, 10], 0.1) == close(2 * xlfcg.dadn(name, [3, 10], 0.1))


def test_the_thickness_sets_kc_up_to_one_that_is_typed():
    body, sheet = "center; b=100; t=25", "2024-T3 sheet L-T; Ak=1; Bk=1"
    alloy = xlfcg.material("2024-T3 sheet L-T")
    kc = alloy.K_Ic * (1 + np.exp(-((0.025 / (2.5 * (alloy.K_Ic / alloy.sigma_o) ** 2)) ** 2)))
    assert xlfcg.life(body, sheet, 2, 100) == close(xlfcg.life(body, f"{sheet}; Kc={kc}", 2, 100))
    assert xlfcg.life(body, f"{sheet}; Kc=81", 2, 100) == close(xlfcg.life(body, sheet, 2, 100))
    assert xlfcg.life(body, f"{sheet}; Kc=25", 2, 100) < 0.9 * xlfcg.life(body, sheet, 2, 100)
