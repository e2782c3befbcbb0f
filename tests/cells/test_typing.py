"""Input as people type it gives the clean result, or an error that names the cause."""

import numpy as np
import pytest

import xlfcg
from tests.support import PLATE, PLATE_LIFE, close, in_sheet
from xlfcg.cells.typed.values import CellError

INCH, KSI, LBF = 25.4, 6.894757293168361, 4.4482216152605
WALKER = "C0=1.42e-11 m/cycle; m=3.59; gamma=0.68; K_Ic=34"
RANGES, RATES = [5, 10, 20], [1.25e-6, 1e-5, 8e-5]


def spellings(table):
    return [(text, value) for value, texts in table.items() for text in texts.split("|")]


@pytest.mark.parametrize(
    ("text", "value"),
    spellings(
        {
            0.5: "0,5|0.5|.5|,5| +0.5 |0,500|5e-1|5,0E-1|5×10^-1|5 x 10⁻¹|5*10^(-1)|1/2|½|０.５",
            -1.5: "−1.5|–1,5|- 1.5|-1 1/2|\u00a0-1.5\u202f|-1,500e0",
            1234567.5: "1,234,567.5|1.234.567,5|1 234 567,5|1'234'567.5|1\u202f234\u202f567.5",
            1e6: "1,000,000|1.000.000|10^6|10⁶|1E+06|1 000 000",
        }
    ),
)
def test_numbers(text, value):
    assert xlfcg.stress("edge-crack; b=1; t=1", text) == close(value)


@pytest.mark.parametrize(
    ("text", "mm"),
    spellings(
        {
            2: "2mm|2 MM|0.2 cm|0,002 m|2000 µm|2000 μm|2000 um|2000 microns|2e6 nm|2 millimetres",
            INCH / 4: '0.25 in|0.25"|1/4 inch|0.25 in.|250 mil|0.25 Inches',
        }
    ),
)
def test_lengths(text, mm):
    assert xlfcg.k(1, text, 1) == close(np.sqrt(np.pi * mm / 1000))


@pytest.mark.parametrize(
    ("text", "stress"),
    spellings(
        {
            150: "150 MPa|150mpa|150 N/mm2|150 N/mm²|150 N/mm^2|150 N mm-2|150 MN/m2|0.15 GPa|1.5e8 Pa|150 N|0.15 KN",
            KSI: "1 ksi|1 KSI|1000 psi|1000 lbf/in2|1 kip/in^2",
            1000 * LBF: "1 kip|1 kips|1000 lb|1000 lbs|1000 lbf",
            9.80665: "1 kgf/mm2|1 kgf",
        }
    ),
)
def test_stresses_and_forces(text, stress):
    assert xlfcg.stress("edge-crack; b=1; t=1", text) == close(stress)


@pytest.mark.parametrize(
    ("text", "moment"),
    spellings(
        {
            4e6: "4 kN-m|4 kNm|4 kN.m|4 kN·m|4 kN m|4000 Nm|4000 N*m|4e6 Nmm|4e6 N-mm|0.004 MN⋅m",
            12 * LBF * INCH: "12 in-lb|12 lbf-in|12 in·lbf|1 ft-lb|1 ft lbs|0.012 kip-in|12 inlb",
        }
    ),
)
def test_moments(text, moment):
    assert xlfcg.stress("edge-bending; b=1; t=6", text) == close(moment)


@pytest.mark.parametrize(
    ("text", "size"),
    spellings(
        {
            1: "MPa√m|MPa √m|MPa·√m|MPa*m^0.5|MPa m^(1/2)|MPa.m1/2|MPa-m^1/2|MPa m½|MPa m^0,5|MPa sqrt(m)|"
            "MPa*sqrt(m)|MPa root m|mpa√m|MN/m^1.5|MN m^-3/2|MN/m3/2|MPa m**0.5|MPam^0.5|MPa(m)^0.5|MPa m¹ᐟ²",
            1000**-0.5: "N/mm^1.5|N/mm^(3/2)|MPa√mm|Nmm-3/2|N/(mm√mm)",
            KSI * 0.0254**0.5: "ksi√in|ksi-in^0.5|ksi sqrt(in)|ksi-sqrt-in|ksi√in.|ksi rt in",
        }
    ),
)
def test_stress_intensities(text, size):
    assert xlfcg.material(f"K_Ic=2 {text}").K_Ic == close(2 * size)


@pytest.mark.parametrize(
    "body",
    [
        " Centre Crack ;B = 50; ",
        "M(T); width=100; B=4",
        "cct, 2b=10 cm, thickness=4",
        "CENTER_CRACK\nb=50,0",
        "geometry=center–crack; b=0,05 m",
        [["geometry", "b", "t"], [None, "mm", "mm"], ["center-crack", 50, 4]],
        [["Geometry", "center-crack", None], [], ["b", 5, "cm"], ["d", None, "mm"]],
        [["Panel 3", None], ["geometry", "CCT"], ["b [cm]", "5"]],
        [["name", "value", "unit"], ["geometry", "CCT", "-"], ["b", 50, "(mm)"]],
        [["center-crack; b=50"]],
        {"geometry": "center-crack", "b": "50 mm"},
    ],
)
def test_geometries(body):
    assert xlfcg.life(body, "2024-T3", 2, 150, 45) == close(PLATE_LIFE)


@pytest.mark.parametrize(
    "material",
    [
        "2024 t3",
        "AA2024T3",
        "2024–T3 aluminium; law=Walker",
        WALKER.replace(".", ",").replace(";", ","),
        "C₀=1.42×10⁻⁸ mm per cycle; M=3.59; γ=0.68; K1c=34; σy=353",
        "C0=0.0142 nm/cyc; m=3.59; Gamma=0.68; K-Ic=34",
        [
            ["C0", "m/cycle", 1.42e-11],
            ["m", "–", 3.59],
            ["γ", None, "0,68"],
            ["K Ic", "MPa√m", 34],
            ["dK_th", "MPa√m", ""],
        ],
        [["m", "γ", "C0", "KIc"], [3.59, 0.68, 1.42e-11, 34], [None, None, "m/cycle", None]],
        [["material", "2024-T3"], ["sigma_o", 400]],
    ],
)
def test_materials(material):
    assert xlfcg.life(PLATE, material, 2, 150, 45) == close(PLATE_LIFE)
    assert xlfcg.scrit(1, material, 1000 / np.pi) == close(34)


@pytest.mark.parametrize(
    ("header", "scale"),
    [
        (["da/dN"], 1),
        (["Specimen 4, lab air", None, "da/dN"], 1),
        (["2024-T3 sheet", "Growth rate (da/dN)"], 1),
        (["da/dN, m/cycle"], 1e3),
        (["da/dN [in/cycle]"], INCH),
        (["Da/Dn (Mm/Cycle)"], 1),
        (["Growth rate, da/dN (µm/cyc)"], 1e-3),
        (["da/dN / m/cycle"], 1e3),
        (["da/dN in m/cycle"], 1e3),
        (["da/dN in/cycle"], INCH),
        (["da/dN\n(m/cycle)"], 1e3),
        (["dadN_m/cycle"], 1e3),
        (["Test", "da/dN", "(m/cycle)"], 1e3),
        (["da/dN", "m/cycle", None], 1e3),
        (["Specimen 4", "lab air", "da/dN, m/cycle"], 1e3),
        (["m/cycle", "Specimen 4", "da/dN"], 1e3),
    ],
)
def test_headers(header, scale):
    ranges = [None] * len(header) + RANGES
    assert close(1e-8 * scale) == xlfcg.fit_paris(ranges, header + RATES).C


@pytest.mark.parametrize(
    ("header", "scale"),
    [("N", 1), ("Cycles, N", 1), ("N (cycles)", 1), ("N (kcycles)", 1e3), ("N [-]", 1)],
)
@pytest.mark.parametrize(
    ("title", "size"), [("a", 1), ("a, in", INCH), ("a_m", 1e3), ("Crack length a (cm)", 10)]
)
def test_a_symbol_that_also_spells_a_unit(header, scale, title, size):
    table = xlfcg.reduce("CCT; b=5 m; t=1", [title, 1, 2], [header, 0, 100], 1)
    assert table.dadN[1] == close(0.01 * size / scale)


def test_data_in_rows_with_gaps_and_numbers_as_text():
    assert xlfcg.fit_paris(
        [["dK", "5", "", 10, 20, None]], [["da/dN", 1.25e-6, " ", "1e-5", "8,0E-5"]]
    ).m == close(3)


@pytest.mark.parametrize(
    ("function", "arguments", "code", "words"),
    [
        ("FCG_STRESS", (PLATE, "60,000"), "#VALUE!", "60000 or 60.000"),
        ("FCG_STRESS", (PLATE, "60 mN"), "#VALUE!", "millinewtons or meganewtons"),
        ("FCG_STRESS", (PLATE, "6 tons"), "#VALUE!", "metric, short or long"),
        ("FCG_STRESS", (PLATE, "6 kNm"), "#VALUE!", "loaded by a force"),
        ("FCG_STRESS", (PLATE, "1.2.3"), "#VALUE!", "needs a number"),
        ("FCG_STRESS", (PLATE, "5 - 6 kN"), "#VALUE!", "not a unit"),
        ("FCG_STRESS", (PLATE, "nan"), "#VALUE!", "needs a number"),
        ("FCG_STRESS", (PLATE, "1e999"), "#NUM!", "too large"),
        ("FCG_STRESS", ("CCT; b=50", 5), "#VALUE!", "needs t"),
        ("FCG_K", (1, True, 5), "#VALUE!", "a is TRUE"),
        ("FCG_K", (True, 1, 5), "#VALUE!", "TRUE"),
        ("FCG_K", (1, None, 5), "#VALUE!", "a is empty"),
        ("FCG_K", (1, "2 MPa", 5), "#VALUE!", "is a stress. It needs a length"),
        ("FCG_K", (1, 2, 5, "cgs"), "#VALUE!", '"SI"'),
        ("FCG_K", (1, 2, "5 kN"), "#VALUE!", "Give the stress"),
        ("FCG_K", ("CCT; W=100", 2, 5), "#VALUE!", "half or the full width"),
        ("FCG_K", ("CCT; b=50; width=100", 2, 5), "#VALUE!", "twice"),
        ("FCG_K", ("CCT; b=50; d=5", 2, 5), "#VALUE!", "has no d"),
        ("FCG_K", ("CCT b=50 t=4", 2, 5), "#VALUE!", "key=value"),
        ("FCG_K", ("ring crack; d=50", 2, 5), "#VALUE!", "round-tension or round-bending"),
        ("FCG_K", ("egde-crack", 2, 5), "#VALUE!", "Did you mean edge-crack"),
        (
            "FCG_K",
            (PLATE, 51, 5),
            "#NUM!",
            "a is 51 mm, but center-crack holds from 0 mm to under 50 mm",
        ),
        ("FCG_K", ("CCT; b=2", 3, 5, "US"), "#NUM!", "a is 3 in"),
        ("FCG_K", ("quarter-circle; b=40", 2, 5), "#VALUE!", "needs t"),
        ("FCG_K", ([["b", 9], [0, 1], [0.5, 2]], 0.2, 5), "#VALUE!", "could be a or a/b"),
        ("FCG_K", ([["a", "F_P"], [0, 1], [5, 2]], 2, 5), "#VALUE!", "must be F"),
        ("FCG_DADN", ("C=1e-11; m=3", 9), "#VALUE!", "m/cycle"),
        ("FCG_DADN", ("2024-T3; gama=0.5", 9), "#VALUE!", "Did you mean gamma"),
        ("FCG_DADN", ("2024-T3; Kc=60; K_Ic=30", 9), "#VALUE!", "Give one toughness"),
        ("FCG_DADN", ("2024-T3; C=1e-11 m/cycle", 9), "#VALUE!", "lacks m"),
        ("FCG_DADN", ("C=1e-11 m/cycle; m=3; gamma=0.5", 9), "#VALUE!", "C0"),
        ("FCG_DADN", ("Man-Ten; law=forman", 9), "#VALUE!", "lacks C2"),
        ("FCG_DADN", ("soda-lime-glass", 9), "#VALUE!", "per second"),
        ("FCG_DADN", ("2024-T3; law=forman", 120), "#NUM!", "unstable"),
        ("FCG_DADN", ([["name", "2024-T3"], ["K_Ic", "3A"]], 9), "#VALUE!", "K_Ic"),
        ("FCG_DADN", ([["name", "2024-T3"], ["K_Ic", "tbd"]], 9), "#VALUE!", "K_Ic"),
        ("FCG_DADN", ([["name", "2024-T3"], ["m", CellError("#N/A")]], 9), "#N/A", "#N/A"),
        ("FCG_DADN", ([["dK", "da/dN"], [1, 1e-9], [9, 1e-6]], 5), "#VALUE!", "needs its unit"),
        ("FCG_FIT_PARIS", ([5, "1O", 20], RATES), "#VALUE!", "row 2"),
        (
            "FCG_FIT_PARIS",
            ([5, None, 20], RATES),
            "#VALUE!",
            "Row 2 has a number in dadN but none in dK",
        ),
        ("FCG_FIT_PARIS", ([5, 10], RATES), "#VALUE!", "Row 3"),
        ("FCG_FIT_PARIS", ([5, CellError("#REF!"), 20], RATES), "#REF!", "row 2"),
        ("FCG_FIT_PARIS", ([None, *RANGES], ["da/dN (×10^-6)", *RATES]), "#VALUE!", "scale factor"),
        ("FCG_FIT_PARIS", ([None, *RANGES], ["da/dN [furlong]", *RATES]), "#VALUE!", "not a unit"),
        ("FCG_FIT_PARIS", ([None, *RANGES], ["da/dN, MPa", *RATES]), "#VALUE!", "is a stress"),
        ("FCG_RAINFLOW", (["1O", 5, 9],), "#VALUE!", "row 1"),
        ("FCG_RAINFLOW", (["S", "approx. 300", 5, 9],), "#VALUE!", "row 2"),
        ("FCG_RAINFLOW", (["NaN", 5, 9],), "#VALUE!", "row 1"),
        ("FCG_RAINFLOW", (["1 kN", 5, 9],), "#VALUE!", "row 2, has no unit"),
        ("FCG_SEQ", ("2024-T3", [[1, 0, 150], [90, 0, 99]]), "#NUM!", "min is over its max"),
        ("FCG_SEQ", ("2024-T3", [["n", "mean", "R"], [1, 90, 0.1]]), "#VALUE!", "told apart"),
        ("FCG_SEQ", ("2024-T3", ["P, kN", 0, 5]), "#VALUE!", "no geometry"),
    ],
)
def test_a_refusal_has_its_error_value_and_names_the_cause(function, arguments, code, words):
    assert in_sheet(function, *arguments).code == code
    assert words in in_sheet("FCG_WHY", function, *arguments)


def test_a_line_of_constants_over_a_block_is_applied():
    block = [["K_Ic=20", None], ["name", "2024-T3"]]
    assert in_sheet("FCG_SCRIT", 1, block, 1000 / np.pi) == close(20)
