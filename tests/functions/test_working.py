"""The factors that the working prints multiply to the F and the rate beside them."""

import math
import re

import pytest

import xlfcg
from tests.core.test_combinations import draw
from tests.support import close
from xlfcg.core.geometries import CATALOGUE
from xlfcg.core.materials.laws import FORMS, Constant, Law, LawForm
from xlfcg.core.materials.laws.law import STRIATIONS
from xlfcg.core.sources import OURS, Source

TABLE = [
    ["dK", "da/dN, m/cycle", "R"],
    [2, 1e-11, 0],
    [9, 1e-8, 0],
    [50, 1e-6, 0],
    [1.5, 1e-11, 0.5],
    [35, 1e-6, 0.5],
]
_RAISED = str.maketrans(
    {"²": "**2", "³": "**3", "⁴": "**4", "⁵": "**5", "^": "**", "−": "-", "·": "*"}
)


def factors(table, of):
    return [
        x
        for item, x in zip(table.item, table.value, strict=True)
        if item.startswith(f"factor of {of}:")
    ]


def by_hand(equation, **values):
    """Work out a printed expression, as a checker would."""

    text = equation.translate(_RAISED).replace("tan θ", "tan(θ)").replace("sin θ", "sin(θ)")
    text = text.replace("cos θ", "cos(θ)").replace("√π", "√(π)")
    text = text.replace("7 cos", "7*cos")
    text = re.sub(r"(sin|tan|cos) (πα|\(πα/2\))", r"\1(\2)", text)
    text = re.sub(r"(?<=[\d)αβθπ])(?=[(αβθπ√])", "*", text).replace("√", "sqrt")
    return eval(text, vars(math) | {"π": math.pi, "sec": lambda x: 1 / math.cos(x)} | values)


@pytest.mark.parametrize("seed", range(3 * len(CATALOGUE)))
def test_of_every_geometry(seed):
    job = draw(seed)
    if isinstance(job.body, str):
        job = job._replace(body=re.sub("; (residual|wall_bending)=[^;]*", "", job.body))
    table = xlfcg.explain("k", job.body, job.a_i, 1)
    rows = dict(zip(table.symbol, zip(table.value, table.remark, strict=True), strict=True))
    value, said = rows.get("F_P") or rows["F"]
    if printed := factors(table, "F"):
        assert math.prod(printed) == close(value)
        assert said.count("×") == 2 * (len(printed) - 1)
    elif " = " in said and "pipe" not in job.body:
        alpha, kt = rows["α"][0], rows.get("Kt", [0])[0]
        known = {"α": alpha, "β": 1 - alpha, "θ": math.pi * alpha / 2, "Kt": kt}
        assert by_hand(said.partition(" = ")[2].partition(", with")[0], **known) == close(value)
    else:
        assert said


@pytest.mark.parametrize("units", ["SI", "m", "US"])
@pytest.mark.parametrize(
    "material",
    [
        *(f"law={x.name}; {x.example}" for x in FORMS if x.name != "time"),
        "7075-T651 plate L-T",
        "Man-Ten",
        TABLE,
    ],
    ids=str,
)
def test_of_every_law(material, units):
    for dk, r in ((3, 0.1), (7, 0.4), (25, 0), *([(12, -1)] if material == "Man-Ten" else [])):
        table = xlfcg.explain("dadn", material, f"{dk} MPa√m", r, units)
        assert math.prod(factors(table, "da/dN")) == close(table.value[0])


class Elastic(Law):
    def __init__(self, constants):
        self.c = constants

    def rate(self, dk, r):
        return self.c["Z"] * (dk / self.c["A"]) ** self.c["p"] + 0 * r


def test_a_new_law_needs_no_other_edit_and_may_reuse_the_names_of_others():
    form = LawForm(
        name="elastic",
        equation="da/dN = Z·(ΔK/A)^p",
        required=(
            Constant("Z", "rate", "rate"),
            Constant("A", "intensity", "its ΔK"),
            Constant("p", "number", "exponent", 20, 30),
        ),
        build=Elastic,
        k_power=lambda constants: 0,
        example="Z=1e-7 m/cycle; A=10; p=21",
        domain=(STRIATIONS,),
        sources=(Source(OURS, "a test", "this file", "nothing"),),
    )
    before = xlfcg.time(1, "A=1.67 m/s; n=20.3", 1, 5, 2), xlfcg.dadn("7075-T651 plate; p=0.7", 9)
    FORMS.append(form)
    try:
        assert xlfcg.dadn(form.example, 11) == close(1e-4 * 1.1**21)
        assert xlfcg.dadn(xlfcg.material(form.example), 11) == close(1e-4 * 1.1**21)
        assert xlfcg.material(form.example).units["A"] == "MPa√m"
        assert math.prod(factors(xlfcg.explain("dadn", form.example, 11), "da/dN")) == close(
            1e-4 * 1.1**21
        )
        assert (
            xlfcg.time(1, "A=1.67 m/s;n=20.3", 1, 5, 2),
            xlfcg.dadn("7075-T651 plate;p=0.7", 9),
        ) == before
    finally:
        FORMS.remove(form)


def test_a_plates_list_of_flaws_is_explained_though_its_part_has_no_aspect():
    flaws = [["kind", "place", "depth", "length"], ["surface", 10, 3, 30]]
    steel = "welded-steel-air-design; K_Ic=100; sigma_o=355"
    working = xlfcg.explain(
        "FCG_FLAW_LIST", "surface-crack; t=20", steel, flaws, "depth=1; length=0", 150, 50
    )
    values = dict(zip(working.symbol, working.value, strict=True))
    assert (values["t"], values["through"]) == (20, "no")
