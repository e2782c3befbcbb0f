"""xlfcg.analyse, a function as F, and Pint's quantities."""

import math

import numpy as np
import pint
import pytest

import xlfcg
from tests import reference
from tests.support import PARIS, PLATE, PLATE_LIFE, close

UNITS = pint.UnitRegistry()


def test_the_worksheet_functions_are_views_of_it():
    job = "corner; t=5; b=60; aspect=1; through=yes", "7075-T6", 1, 90, 9
    found = xlfcg.analyse(*job)
    assert (found.life, found.ends_by) == (close(xlfcg.life(*job)), "fracture")
    assert " ".join(found.doubts) == xlfcg.doubts("life", *job)
    assert found.curve().to_rows() == xlfcg.curve(*job).to_rows()
    assert found.explain().to_rows()[1][3] == close(found.life)
    assert found.assess().a_f == close(found.a_f)
    assert list(found.stages.event) == ["start", "through the wall"]
    assert (found.stages.a_start[1], found.stages.N_end[1]) == close(
        (found.stages.a_end[0], found.life)
    )
    assert "fracture" in found._repr_html_()


def test_it_refuses_in_the_units_of_its_call():
    assert xlfcg.analyse(PLATE, "2024-T3", 2, 150, 45).life == close(PLATE_LIFE)
    with pytest.raises(xlfcg.InputError, match="to under 2 in"):
        xlfcg.analyse("center; b=2", "2024-T3", 3, 20, units="US")
    with pytest.raises(xlfcg.InputError, match="one crack"):
        xlfcg.analyse(PLATE, "2024-T3", [2, 3], 150)


def test_f_may_be_a_function_of_a():
    def f(a):
        return (1 - 0.5 * a / 50 + 0.326 * (a / 50) ** 2) / math.sqrt(1 - a / 50)

    assert xlfcg.life(f, "2024-T3", 2, 150, 45) == close(PLATE_LIFE)
    assert xlfcg.k(lambda inches: 1 + inches, 0.5, 1, "US") == close(1.5 * math.sqrt(math.pi / 2))
    with pytest.raises(xlfcg.InputError, match="holds from 0 mm to 50 mm"):
        xlfcg.k(f, 60, 100)


def test_a_pint_quantity_keeps_its_unit():
    expected = reference.closed_form(1e-11, 3, 1, 20 * 6.894757293168361, 2.54, 10)
    law = {"C": 1e-11 * UNITS("m/cycle"), "m": 3, "K_Ic": 900 * UNITS("ksi*inch**0.5")}
    a_i, stress = 0.1 * UNITS.inch, 20 * UNITS.ksi
    assert xlfcg.life(1, law, a_i, stress, a_f=1 * UNITS.cm) == close(expected)
    assert xlfcg.life(1, PARIS, np.array([0.1, 0.1]) * UNITS.inch, [stress] * 2, a_f=10) == close(
        [expected] * 2
    )
    with pytest.raises(xlfcg.InputError, match="needs a length"):
        xlfcg.life(1, PARIS, stress, stress, a_f=10)
    with pytest.raises(xlfcg.InputError, match="needs a number"):
        xlfcg.k(1, [a_i, *[1.0] * 300], 100)
