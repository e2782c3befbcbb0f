"""The other inputs that a person types with a choice from a list, as the example's would not suit it."""

import xlfcg
from tests.templates.cells import is_input, named
from xlfcg.core.geometries import CATALOGUE
from xlfcg.core.materials.laws import FORMS

ENTRIES = {entry.name: entry for entry in CATALOGUE}
STRENGTHS = {"K_Ic": 100, "sigma_o": 700}
RATE_TABLE = [["ΔK, MPa√m", "da/dN, m/cycle"], [1e-2, 1e-17], [300, 2.7e-4]]


def needs_of(book, page, key, choice):
    """Return those inputs by their names. Only those that the sheet has are typed."""
    if book == "damage-tolerance.xlsx":
        return _of_the_report(key, choice)
    wanted = _of_a_sheet(page.title, key, choice)
    return {name: value for name, value in wanted.items() if _is_an_input(page, name)}


def _is_an_input(page, name):
    cells = name in page.defined_names and named(page, name)
    return bool(cells) and is_input(cells[0] if isinstance(cells, list) else cells)


def _part(geometry):
    """Return a part's dimensions, a crack that it holds, and the stress and the force that give that a K of 10."""
    entry, is_a_specimen = ENTRIES[geometry], geometry in ("compact", "eccentric-edge")
    b = 50 if is_a_specimen else 200
    sizes = {"b": b, "width": b, "t": 25, "d": 600 if "pipe" in geometry else 80, "aspect": 0.5}
    body = {"geometry": geometry} | {key: x for key, x in sizes.items() if key in entry.keys}
    crack = 15 if is_a_specimen else 4
    stress = 10 / xlfcg.k(body, crack, 1)
    force = stress if entry.load == "pressure" else stress / xlfcg.stress(body, 1)
    return {f"size_{key}": sizes[key] for key in "btd"} | {"aspect": 0.5}, crack, stress, force


def _of_a_geometry(title, geometry):
    found, a, stress, force = _part(geometry)
    found |= {"a_i": a, "a_limit": 1.5 * a, "a_f": 1.5 * a, "flaw_2": 1.1 * a, "flaw_3": 1.2 * a}
    found |= {"P_max": force, "P_min": force / 10, "P_least": force / 2, "size_span": None}
    found |= {"S_max": stress, "S_min": stress / 10, "limit_load": stress, "S_steady": stress / 25}
    found |= {"N_required": 1000, "N_period": 1000}
    sizes = [a * (1 + i / 20) for i in range(8)]
    # Under a force on the crack, K falls as the crack grows, and so must the rates.
    rise = 0.95 if geometry in ("rivet-row", "collinear-forces", "crack-face-force") else 1.05
    cycles = [1000 * sum(rise**-j for j in range(i)) for i in range(8)]
    return found | {
        "Levels": {"scale": stress / 400},
        "Load history": {"S_column": [0, stress, stress / 2, 0.8 * stress]},
        "Reduction": {"a_column": sizes, "N_column": cycles},
        "Specimen rates": {"a_column": sizes, "rate_column": [1e-5 * rise**i for i in range(8)]},
        "Striations": {"a_column": sizes[::4], "spacing_column": [7e-5, 7e-5 * rise**4]},
    }.get(title, {})


def _one_flaw(kind):
    row = {
        "name": "F",
        "kind": kind,
        "place": 100,
        "depth": 3,
        "length": 30,
        "ligament": 4 if "buried" in kind else None,
    }
    columns = (*row, "plane", "percent", "wall")
    return {f"{name}_column": [row.get(name)] for name in columns}


def _of_a_sheet(title, key, choice):
    if title == "Test report":
        return {"size_W": 100} if choice == "center-crack" else {}
    if key == "geometry":
        return _of_a_geometry(title, choice)
    if title == "Initial crack" and key == "material":  # whose example would yield a weaker one
        return STRENGTHS | {"P_max": 1e6, "P_min": 2e5}
    if key == "kind_column":
        return {"part": "plate" if choice in ("surface", "buried") else "pipe"} | _one_flaw(choice)
    if (key, choice) == ("part", "plate"):
        return _one_flaw("surface")
    if choice in ("ferritic-pearlitic", "austenitic"):  # which have a law alone
        return STRENGTHS
    if key == "material" and choice.startswith("plain"):  # whose data end at an R of 0.5
        return {"residual": 0, "S_min": 0}
    if key == "load_is" and choice == "stress":
        return {"P_max": 150, "P_min": 45}
    return {}


# The report's geometries that have dimensions of their own.
_WITH_MORE_KEYS = {
    "notch": {"notch_Kt": 3, "size_depth": 5},
    "plate": {"size_b": 60, "size_start": 34, "pasted_table": [["x", "y", "d"], [30, 0, 8]]},
    "stiffened-panel": {
        "size_t": 1.6,
        "size_d": 4.8,
        "size_pitch": 25,
        "size_spacing": 200,
        "stringer_area": 140,
    },
    "hole-row": {"size_d": 4.8, "size_pitch": 25},
    "table": {"pasted_table": [["a", "F"], [0, 1.1], [20, 1.2], [60, 1.5]]},
}
# A geometry that each of these keys, or choices, belongs to.
_BELONGS_TO = {
    "side": "pipe-axial",
    "facing": "plate",
    "center": "stiffened-panel",
    "fastener": "stiffened-panel",
    "joint": "hole-row",
    "solved": "hole-crack",
    "fit": "hole-crack",
    "secant": "center-crack",
    "tada": "center-crack",
    "anderson": "pipe-axial",
}
_OF_A_CHOICE = {
    "facing": {"size_a_next": 0.5},
    "joint": {"joint_rows": 3, "joint_pitch": 25, "joint_t2": 4},
    "anderson": {"side": "inside", "shape": "fixed", "through": "no"},
    "willenborg": {"given_SOLR": 3},
    "wheeler": {"given_m_wheeler": 1},
    "given_zone": {"given_retardation": "wheeler", "given_m_wheeler": 1},
    "option1": {"given_E": 72_000, "given_sigma_u": 500},
    "plateau": {"given_E": 72_000, "given_sigma_u": 500},
    "constant": {"constant_count": 1, "constant_S_max": 100, "constant_S_min": 0},
}


def _in_the_report(geometry):
    found = {"geometry": geometry, "limit_load": None, "cracks": None}
    if geometry in _WITH_MORE_KEYS:
        return found | _WITH_MORE_KEYS[geometry]
    sizes, a, stress, _ = _part(geometry)
    found |= {"a_d_measures": "depth"} if geometry == "embedded-crack" else {}
    return found | sizes | {"a_i": a, "a_d": 3 * a, "load_scale": stress / 115}


def _of_a_law(law):
    found = {"material": "none", "law": law} | {f"given_{k}": x for k, x in STRENGTHS.items()}
    if law in ("table", "fit"):
        pasted = (
            RATE_TABLE if law == "table" else [["law", "paris"], ["C", "1e-11 m/cycle"], ["m", 3]]
        )
        return found | {"rate_data": [[None, None], *pasted]}
    found |= {"load_kind": "constant", **_OF_A_CHOICE["constant"]} if law == "hydrogen" else {}
    example = next(form.example for form in FORMS if form.name == law)
    return found | {f"given_{k}": x for k, x in (pair.split("=") for pair in example.split("; "))}


def _of_the_report(key, choice):
    if key == "geometry":
        return _in_the_report(choice)
    if (
        (key == "law" and choice != "its own")
        or key == "given_below"
        or (key, choice) == ("material", "none")
    ):
        return _of_a_law(choice if key == "law" else "table")
    if key == "material":
        return {f"given_{k}": x for k, x in STRENGTHS.items()}
    found = _OF_A_CHOICE.get(key, {}) | _OF_A_CHOICE.get(choice, {})
    geometry = _BELONGS_TO.get(choice if key == "given_form" else key)
    return (_in_the_report(geometry) if geometry else {}) | found
