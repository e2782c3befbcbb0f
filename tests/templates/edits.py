"""For each sheet, inputs to type over and the answers that an independent calculation gives."""

import math
from functools import cache

import numpy as np
from scipy.integrate import simpson

from tests import reference
from tests.support import filled
from tests.templates.analyses import ANALYSES
from tests.templates.cells import Coefficient, calculations, in_si, named, overtyped

AL, STEEL = (2.71e-11, 3.7, 0.641), (5.11e-13, 3.24, 0.42)  # 7075-T6 and AISI 4340


def _life():
    k, rate = reference.unit_k("edge-crack", 80), reference.walker(*AL, -0.25)
    a_c = reference.critical(k, 29, 100, 1, 70)
    life = reference.life(k, rate, 125, 1, a_c)
    plate = {
        "geometry": "edge-crack",
        "size_b": 80,
        "size_t": 5,
        "material": "7075-T6",
        "a_i": 1,
        "a_limit": None,
    }
    plate |= {"P_max": 40_000, "P_min": -10_000}
    steps = np.geomspace(1, a_c, 9)
    by_hand = simpson([1e-3 / rate(125 * k(a)) for a in steps], x=steps)
    yield (
        "Simpson",
        plate | {"n_steps": 8},
        {"N_if": by_hand, "life": life, "a_c": a_c, "alpha_c": a_c / 80},
    )
    yield (
        "One formula",
        plate | {"n_steps": 8, "spacing": "geometric"},
        {"N_if": by_hand, "life": life},
    )
    constant = reference.closed_form(rate(1), 3.7, 1.12, 125, 1, a_c)
    yield (
        "Constant F",
        plate | {"F_constant": 1.12, "frequency": 5},
        {"N_if": constant, "hours": constant / 18_000},
    )
    rate, t_root_b = reference.walker(*AL, 0.2), 3 * math.sqrt(15)
    row = {"size_b": 15, "size_t": 3, "material": "7075-T6", "a_i": 5, "a_limit": 9}
    dk = 0.87 * 2000 / t_root_b / math.sqrt(1000)
    yield (
        "Constant F_P",
        row | {"P_max": 2500, "P_min": 500, "F_P_constant": 0.87},
        {"N_if": 0.004 / rate(dk)},
    )


def _design():
    k, rate = reference.unit_k("round-tension", 30), reference.walker(*STEEL, 0.2)
    bar = {
        "geometry": "round-tension",
        "size_d": 60,
        "material": "AISI 4340",
        "a_limit": 6,
    }
    loads = {"P_max": 300 * math.pi * 900, "P_min": 60 * math.pi * 900}
    life = reference.life(k, rate, 240, 0.8, 6)
    yield "Inspection", bar | loads | {"a_i": 0.8, "X_N": 4}, {"N_if": life, "N_p": life / 4}
    then = bar | loads | {"a_i": 0.8, "N_period": life, "F_hold": 1.12}
    del then["a_limit"]
    held = reference.root(
        lambda a: reference.closed_form(rate(1), 3.24, 1.12, 240, 0.8, a) - life, 1, 50
    )
    answers = {
        "a_p": 6,
        "X_c": 130 / (300 * k(6)),
        "X_o": 1255 * 0.8**2 / 300,
        "a_constant_F": held,
    }
    yield "Before inspection", then, answers
    yield "Initial crack", bar | loads | {"N_required": life}, {"a_i": 0.8}
    yield "Allowable stress", bar | {"a_i": 0.8, "N_required": life, "R_ratio": 0.2}, {"S_max": 300}

    def deepest(a):
        return reference.elliptical("surface-crack", a, a / 0.8, 20, math.inf, math.pi / 2)

    vessel = {"size_t": 20, "aspect": 0.8, "S_max": 300, "S_min": 60, "material": "AISI 4340"}
    answers = {
        "life": reference.life(deepest, rate, 240, 2, 20),
        "K_through": 300 * math.sqrt(math.pi / 40),
    }
    yield "Leak before break", vessel, answers
    k, rate = reference.unit_k("edge-crack", 12.5), reference.walker(*AL, -1)
    strip = {
        "geometry": "edge-crack",
        "material": "7075-T6",
        "P_max": 7812.5,
        "a_i": 0.1,
    }
    a_c = reference.critical(k, 29, 100, 1, 12)
    yield "S-N curve", strip, {"life_own": reference.life(k, rate, 200, 0.1, a_c)}
    cycles, c = reference.free_shape(
        "corner-crack", reference.walker(*STEEL, 0), 150, 1, 2, 6, 10, 100, 0.5
    )
    corner = {
        "geometry": "corner-crack",
        "aspect": 0.5,
        "bending": 0.5,
        "material": "AISI 4340",
        "a_limit": 6,
    }
    yield "Surface crack", corner, {"life": cycles, "c_f": c}


def _test_data(rows):
    dk, r = np.geomspace(5, 18, rows), np.resize([0.1, 0.4, 0.7], rows)
    rates = 3e-8 * dk**3.3 * (1 + 0.2 * np.sin(7 * dk))
    m, log_c = np.polyfit(np.log(dk), np.log(rates), 1)
    yield (
        "Paris",
        {"dK_column": dk, "rate_column": rates},
        {"C_fit": Coefficient(math.exp(log_c), m), "m_fit": m, "points": rows},
    )
    a, k = np.linspace(15, 30, rows), reference.unit_k("compact", 50)
    growth = [2e-8 * (8 * k(size)) ** 3 for size in (a[1:] + a[:-1]) / 2]
    readings = {"a_column": a, "N_column": np.append(0, np.cumsum(np.diff(a) / growth))}
    specimen = {"geometry": "compact", "size_b": 50, "size_t": 10, "P_max": 5000, "P_min": 1000}
    yield (
        "Reduction",
        specimen | readings,
        {"C_fit": Coefficient(2e-8, 3), "m_fit": 3, "points": rows - 1},
    )
    r = r[np.argsort(np.sin(np.arange(rows) * 2))]
    data = {"dK_column": dk, "R_column": r}
    answers = {
        "C_0": Coefficient(3e-8, 3.3),
        "m_fit": 3.3,
        "gamma": 0.6,
        "other_C": Coefficient(3e-8 / 0.7**1.32, 3.3),
    }
    yield "Walker", data | {"rate_column": 3e-8 * dk**3.3 / (1 - r) ** 1.32}, answers
    forman = {"rate_column": 3e-6 * dk**3 / ((1 - r) * 90 - dk), "given_Kc": 90}
    yield "Forman", data | forman, {"C_2": Coefficient(3e-6, 2), "m_2": 3}
    yield (
        "Threshold",
        {"dK_column": 6 * (1 - r) ** 0.3, "R_column": r},
        {"dK_th": 6, "gamma_th": 0.7},
    )
    a, law = np.linspace(15, 25, 21), (2e-8, 3)
    growth = [law[0] * (8 * k(size)) ** law[1] for size in (a[1:] + a[:-1]) / 2]
    record = [["a, mm", "N"], *zip(a, np.append(0, np.cumsum(np.diff(a) / growth)), strict=True)]
    test = {"pasted_record": record, "P_max": 5000, "R_ratio": 0.2, "law": "paris", "sigma_o": 450}
    plate, sizes = reference.unit_k("center-crack", 60), np.geomspace(2, 30, rows)
    rates = {"a_column": sizes, "rate_column": [2e-8 * (80 * plate(a)) ** 3.4 for a in sizes]}
    specimen = {
        "geometry": "center-crack",
        "size_b": 60,
        "size_t": 5,
        "P_max": 60_000,
        "P_min": 12_000,
    }
    fitted = {"C_fit": Coefficient(2e-8, 3.4), "m_fit": 3.4, "m_two": 3.4}
    yield "Specimen rates", specimen | rates | {"row_column": [1, 3]}, fitted
    yield (
        "Curves",
        {"ratio_2": 0.3},
        {"C_at_2": Coefficient(1e3 * reference.walker(*AL, 0.3)(1), 3.7)},
    )
    yield "Test report", test, {"points": 20, "left_out": 0}
    sites = np.linspace(1, 9, min(rows, 10))
    surface = {
        "geometry": 0.73,
        "modulus": 200_000,
        "a_column": sites,
        "spacing_column": 6e-5 * sites**2,
    }
    stress = 20 / 0.73 / math.sqrt(math.pi / 1000)
    yield "Striations", surface, {"dS": stress, "m_fit": 4, "K_Ic": 20 * math.sqrt(15)}


def _spectrum(rows):
    highs = np.linspace(100, 300, rows)
    equivalent = np.mean(highs**3.24) ** (1 / 3.24)
    k = reference.unit_k("double-edge", 40)
    cycles = reference.life(k, reference.walker(*STEEL, 0), equivalent, 1, 9)
    plate = {
        "geometry": "double-edge",
        "size_b": 40,
        "material": "AISI 4340",
        "a_i": 1,
        "a_limit": 9,
    }
    levels = {
        "count_column": [2] * rows,
        "high_column": highs / 2,
        "low_column": [0] * rows,
        "scale": 2,
    }
    yield "Levels", plate | levels, {"N_if": cycles, "B_if": cycles / 2 / rows, "dS_q": equivalent}
    history = np.tile(np.column_stack([0 * highs, highs]).ravel(), 3)
    yield "Load history", plate | {"S_column": history}, {"N_if": cycles, "N_B": 3 * rows}


def _fracture(rows):
    load = 29 * 0.02 * 0.04 / reference.unit_k("compact", 40)(24) * 1e6
    yield (
        "Specimens",
        {"size_a": 24, "size_W": 40, "size_B": 20, "material": "7075-T6"},
        {"P_CT": load},
    )
    k = 50 * math.sqrt(math.pi / 100)
    yield (
        "Inclined crack",
        {"S_1": 100, "S_2": 0, "beta": 45, "plane": "strain"},
        {"K_II": k, "release_rate": 2 * k**2 * 0.91 / 207},
    )
    x = np.linspace(0, 20, rows)
    yield "Weight function", {"x_column": x, "p_column": 10 * x}, {"K_first": k, "K_last": 3 * k}
    yield (
        "Specimen size",
        {"material": "7075-T6", "a_over_W": 0.5},
        {"size_W": 5000 * (29 / 523) ** 2},
    )
    points = {"material": "two points", "K_column": [0.1, 1], "speed_column": [1e-10, 1]}
    k = reference.unit_k("edge-crack", 5)
    yield (
        "Slow growth",
        points | {"geometry": "edge-crack", "size_b": 5},
        {"seconds": reference.life(k, lambda x: 1e-3 * x**10, 60, 0.01, 1)},
    )


def _flaw():
    def deepest(a):
        return reference.elliptical("surface-crack", a, 15, 20, 300, math.pi / 2)

    def to_the_curve(factor):
        l_r = factor * 100 / 400 / (1 - math.pi * 4 * 15 / 2 / (600 * 20))
        return (1 - 0.14 * l_r**2) * (
            0.3 + 0.7 * math.exp(-0.65 * l_r**6)
        ) - factor * 100 * deepest(4) / 20

    part = {
        "size_t": 20,
        "size_b": 300,
        "a_i": 4,
        "flaw_length": 30,
        "bending": None,
        "given_collapse": "section",
    }
    loads = {"S_max": 100, "S_min": 0, "limit_load": None, "residual": None, "N_service": 1000}
    material = {"given_CTOD": None, "K_Ic": 20, "sigma_o": 400, "given_failure": "fad"}
    yield "Flaw", part | loads | material, {"X_now": reference.root(to_the_curve, 1, 3)}


def _control_points():
    def life(b, scale, a):
        k, stress = reference.unit_k("edge-crack", b), 100 * scale
        return reference.life(
            k, reference.walker(*AL, 0), stress, a, reference.critical(k, 29, 130, 1, 0.9 * b)
        )

    widths, scales = (80, 60, 100), (1, 0.8, 1.2)
    points = {
        "name_column": ["one", "two", "three"],
        "geometry_column": [f"edge-crack; b={b} mm" for b in widths],
        "material_column": ["7075-T6"] * 3,
        "spectrum_column": ["taxi"] * 3,
        "scale_column": [None, *scales[1:]],
        "limit_load_column": ["130 MPa"] * 3,
        "a_i_column": ["1 mm"] * 3,
        "a_d_column": ["4 mm"] * 3,
    }
    taxi = {
        "spectrum_3_name": "taxi",
        "spectrum_3_time": 5,
        "spectrum_3_pasted": [["count", "max, MPa", "min, MPa"], [50, 100, 0]],
    }
    answers = {
        "first_inspection": min(map(life, widths, scales, [1] * 3)) / 10 / 2.5,
        "repeat_interval": min(map(life, widths, scales, [4] * 3)) / 10 / 3,
        "points": 3,
    }
    yield "Summary", points | taxi | {"X_first": 2.5}, answers


@cache
def changes(workbook, rows):
    """(sheet, inputs, answers) for each sheet, with that many rows of data or that analysis."""
    makers = {
        "life.xlsx": lambda _: _life(),
        "design.xlsx": lambda _: _design(),
        "test-data.xlsx": _test_data,
        "flaw-assessment.xlsx": lambda _: _flaw(),
        "control-points.xlsx": lambda _: _control_points(),
        "spectrum.xlsx": _spectrum,
        "fracture.xlsx": _fracture,
        ANALYSIS: lambda number: ANALYSES[number][0](),
    }
    return list(makers[workbook](rows))


ANALYSIS = "damage-tolerance.xlsx"
CHANGED = [
    ("life.xlsx", 0),
    ("design.xlsx", 0),
    ("flaw-assessment.xlsx", 0),
    ("control-points.xlsx", 0),
    *(
        (name, rows)
        for name in ("test-data.xlsx", "spectrum.xlsx", "fracture.xlsx")
        for rows in (3, 55)
    ),
    *((ANALYSIS, number) for number in range(len(ANALYSES))),
]


def changed_book(workbook, rows, folder):
    edits = {title: inputs for title, inputs, _ in changes(workbook, rows)}
    return overtyped(workbook, edits, folder / f"{rows}-{workbook}")


def wrong_answers(book, workbook, rows):
    """What in a recalculated book differs from the independent answers, or is an error."""
    listed = changes(workbook, rows)
    assert {title for title, *_ in listed} == {x.title for x in calculations(book)} - {"Plan"}
    wrong = []
    for title, _, answers in listed:
        for name, answer in answers.items():
            found, expected = in_si(named(book[title], name), answer)
            rel = 2e-3 if title == "Risk" else ANALYSES[rows][1] if workbook == ANALYSIS else 1e-8
            if not (isinstance(found, int | float) and math.isclose(found, expected, rel_tol=rel)):
                wrong.append((title, name, found, expected, named(book[title], "status").value))
    return wrong + error_cells(book)


def error_cells(book):
    return [(s.title, c.coordinate, c.value) for s in book for c in filled(s) if c.data_type == "e"]
