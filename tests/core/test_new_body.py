"""A new kind of body takes one definition, and no other edit."""

import math

import numpy as np
import pytest
from scipy.stats import norm

import xlfcg
from tests import reference
from tests.support import PARIS, close
from xlfcg.core.domain import relative_size
from xlfcg.core.geometries import CATALOGUE, Entry
from xlfcg.core.geometries.entry import Key
from xlfcg.core.geometries.factor import Factor
from xlfcg.core.geometries.through_cracks import ThroughCrack
from xlfcg.core.sources import Source, Work


class Tapered(ThroughCrack):
    factor = Factor(lambda alpha: 1 + alpha, equation="F = 1 + α")


TAPERED = Entry(
    name="tapered-strap",
    summary="A crack in a strap that this test makes up",
    keys={"span": Key("free length"), "b": Key("width")},
    build=Tapered,
    domain=(relative_size("a/b", high=0.1, says="The strap is cracked past its tests"),),
    sources=(Source(Work("This test"), "its F", "this file", "nothing else"),),
)


@pytest.fixture
def catalogued():
    CATALOGUE.append(TAPERED)
    yield
    CATALOGUE.remove(TAPERED)


def test_it_has_its_life_doubts_working_inspection_and_risk(catalogued):
    body, material = "tapered-strap; b=50; span=300; residual=0", f"{PARIS}; K_Ic=40; scatter=0"

    def k(a):
        return (1 + a / 50) * math.sqrt(math.pi * a / 1000)

    def life(a_i):
        a_c = reference.critical(k, 40, 100, 1, 49)
        return reference.life(k, lambda dk: 1e-11 * dk**3, 100, a_i, a_c)

    found = xlfcg.analyse(body, material, 2, 100)
    assert found.life == close(life(2))
    assert "cracked past its tests" in " ".join(found.doubts)
    assert "F = 1 + α" in found.explain().remark
    assert xlfcg.inspect(body, material, 2, 6, 100).repeat == close(life(6) / 3)
    risk = xlfcg.risk(body, material, "lognormal; median=1; sigma=0.5", life(2), 100)
    assert risk == close(norm.sf(np.log(2) / 0.5), 1e-3)
