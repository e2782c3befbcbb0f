"""Spectra of any size in every function, with and without retardation, beside plain sums and loops."""

import math

import numpy as np
import pytest
import rainflow

import xlfcg
from tests import reference
from tests.support import PARIS, PLATE, PLATE_LIFE, close, in_sheet

HEADER = ["count", "max", "min"]
FLIGHT = [HEADER, [1, 150, 10], [60, 90, 30], [5, 110, -20], [134, 70, 40]]
NASGRO = "law=nasgro; C={} m/cycle; n=3; p=0.25; q=1; Kc=70; alpha=2; smax_ratio=0.3; dK1=1; a0=0"


def _walker(dk, k_max):
    r = 1 - dk / k_max
    return 4e-10 * (dk * (1 - r) ** (-0.4 if r >= 0 else -1)) ** 3


def _two_slopes(dk):
    return np.where(dk >= 3, 1e-8 * (dk / 9) ** np.where(dk < 9, 5.0, 2.8), 0.0)


TWO_SLOPES = [
    ["below", "stop"],
    ["dK", "da/dN, m/cycle"],
    *([dk, float(_two_slopes(dk))] for dk in (3, 9, 200)),
]
# Each law is fast, so that the plain loop is short: its keys, its rate, and its threshold at R = 0.
LAWS = {
    "walker": ("C0=4e-10 m/cycle; m=3; gamma=0.6", _walker, 0),
    "threshold": (
        "C0=4e-10 m/cycle; m=3; gamma=0.6; dK_th=4; gamma_th=1",
        lambda dk, k_max: _walker(dk, k_max) * (min(dk, k_max) >= 4),
        4,
    ),
    "forman": (
        "C2=2e-8 m/cycle; m2=3; Kc=70",
        lambda dk, k_max: 2e-8 * dk**2 * k_max / (70 - k_max),
        0,
    ),
    "nasgro": (
        NASGRO.format(1e-9),
        lambda dk, k_max: float(reference.nasgro(dk, 1 - dk / k_max, 1e-9)),
        1 / (1 - 0.345 * math.cos(0.15 * math.pi) ** 0.5),
    ),
    "grid": (
        [["R_range", "hold"], ["da/dN, m/cycle", 0, 0.75], [1e-12, 0.1, 0.05], [1e-3, 100, 50]],
        lambda dk, k_max: 1e-9 * (min(dk, k_max) / max(min(dk / k_max, 1), 0.25) ** 0.5) ** 3,
        0.1,
    ),
}


def with_keys(material, keys):
    if isinstance(material, str):
        return f"{material}; {keys}"
    return [pair.strip().split("=") for pair in keys.split(";")] + material


def random_rows(seed):
    random = np.random.default_rng(seed)
    levels = random.integers(2, 30)
    highs = random.uniform(60, 130, levels)
    highs[random.integers(levels)] = random.uniform(140, 190)
    counts = np.where(highs > 135, 1, random.integers(1, 400 // levels, levels))
    return np.column_stack([counts, highs, highs * random.uniform(-0.4, 0.6, levels)]).tolist()


def models(k_th):
    return {
        "willenborg": ("retardation=willenborg; SOLR=2.8", (400, 6, 2.8, k_th)),
        "wheeler": ("retardation=wheeler; m_wheeler=0.9; zone=stress", (400, 2, None, 0.9)),
    }


def surface_tips(a, c):
    return [
        (reference.elliptical("surface-crack", a, c, 10, 80, phi), 0) for phi in (math.pi / 2, 0)
    ]


@pytest.mark.parametrize("model", ["willenborg", "wheeler"])
@pytest.mark.parametrize("law", LAWS)
@pytest.mark.parametrize("shape", ["through", "free"])
def test_a_retarded_life_agrees_with_a_plain_loop(law, model, shape):
    rows = random_rows([*law.encode(), *model.encode(), len(shape)])
    material, rate, k_th = LAWS[law]
    keys, retard = models(k_th)[model]
    k = reference.unit_k("edge-crack", 60)
    body, tips, sizes = (
        ("edge-crack; b=60", lambda a: [(k(a), 0)], [3])
        if shape == "through"
        else ("surface-crack; t=10; b=80; aspect=0.5; shape=free", surface_tips, [3, 6])
    )
    expected, last = reference.cycle_by_cycle(rows, tips, sizes, rate, lambda a, c=0: 6 - a, retard)
    arguments = body, with_keys(material, f"sigma_o=400; {keys}"), 3, [HEADER, *rows], None, 6
    assert xlfcg.life(*arguments) == close(expected, 1e-3)
    curve = xlfcg.curve(*arguments)
    assert (curve.N[-1], curve.a[-1]) == close((expected, 6), 1e-3)
    assert shape == "through" or curve.c[-1] == close(last[1], 1e-3)


@pytest.mark.parametrize("model", ["willenborg", "wheeler"])
@pytest.mark.parametrize("law", LAWS)
def test_a_tabulated_block_gives_the_life_of_an_integrated_one(law, model):
    """The chart of sensitivities takes a block's growth from a table. FCG_LIFE integrates it."""
    rows = [HEADER, *random_rows([*model.encode(), *law.encode()])]
    material = with_keys(LAWS[law][0], f"sigma_o=400; {models(0)[model][0]}")
    changes = xlfcg.sensitivity("edge-crack; b=60", material, 0.5, rows, None, 6)
    row = list(changes.input).index("Initial crack")
    expected = xlfcg.life("edge-crack; b=60", material, [0.45, 0.55], rows, None, 6)
    block = sum(count for count, *_ in rows[1:])
    allowed = block / min(expected) if law == "threshold" else 1e-4
    assert [changes.lower[row], changes.higher[row]] == close(list(expected), allowed)


def test_a_crack_in_order_is_not_held_up_where_a_level_passes_the_threshold():
    rows, a_i, a_f = [[1, 120, 0], [400, 75, 0]], 0.5e-3, 2e-3
    passes = (4 / 75) ** 2 / math.pi

    def blocks(low, high, rows):
        damage = sum(count * peak**3 for count, peak, _ in rows)
        return 2 * (low**-0.5 - high**-0.5) / (4e-10 * math.pi**1.5 * damage)

    expected = blocks(a_i, passes, rows[:1]) + blocks(passes, a_f, rows)
    material = "C=4e-10 m/cycle; m=3; dK_th=4; order=given"
    life = xlfcg.life("F=1", material, 1e3 * a_i, [HEADER, *rows], None, 1e3 * a_f)
    assert life / 401 == close(expected, 3e-4)


@pytest.mark.parametrize(
    "rows",
    [
        [[1, 200, 0], [30_000, 100, 10]],
        [[1e9, 100, 10], [1, 200, 0]],
        [[3000, 110, 10], [40, 170, 0], [900, 60, 0], [2, 170, 100]],
    ],
    ids=["rare overload", "fails within a block", "many overloads in a row"],
)
@pytest.mark.parametrize("model", ["willenborg", "wheeler"])
def test_rows_that_grow_past_the_zone(rows, model):
    keys, retard = models(0)[model]
    k = reference.unit_k(1.12, 1)
    expected, _ = reference.cycle_by_cycle(
        rows, lambda a: [(k(a), 0)], [1], _walker, lambda a: 9 - a, retard
    )
    material = f"{LAWS['walker'][0]}; sigma_o=400; {keys}"
    assert xlfcg.life(1.12, material, 1, [HEADER, *rows], None, 9) == close(expected, 1e-3)


RETARDED = "2024-T3; retardation=willenborg; SOLR=3"


@pytest.mark.parametrize(("material", "rel"), [("2024-T3; dK_th=3", 1e-8), (RETARDED, 1e-3)])
def test_the_inverse_problems_undo_the_life(material, rel):
    cycles = xlfcg.life(PLATE, material, 2, FLIGHT)
    assert xlfcg.blocks(PLATE, material, 2, FLIGHT) == close(cycles / 200)
    assert xlfcg.ainit(PLATE, material, cycles, FLIGHT) == close(2, rel)
    assert xlfcg.allowable(PLATE, material, 2, cycles, FLIGHT) == close(150, rel)
    to_five = xlfcg.life(PLATE, material, 2, FLIGHT, None, 5)
    assert xlfcg.grow(PLATE, material, 2, [0, to_five], FLIGHT) == close([2, 5], rel)
    found = xlfcg.assess(PLATE, material, 2, FLIGHT, X_N=cycles / to_five)
    assert (found.a_p, found.a_f) == close((5, xlfcg.acrit(PLATE, 34, 150)), rel)


def test_a_curve_has_the_largest_range_and_the_mean_rate():
    curve, k = xlfcg.curve(PLATE, "2024-T3", 2, FLIGHT), reference.unit_k("center-crack", 50)(2)
    rates = (
        n * reference.walker(1.42e-8, 3.59, 0.68, lo / hi)(k * (hi - lo))
        for n, hi, lo in FLIGHT[1:]
    )
    assert (curve.dK[0], curve.dadN[0]) == close((140 * k, sum(rates) / 200))


def test_the_notes_give_the_life_without_retardation():
    plain = xlfcg.life(PLATE, "2024-T3", 2, FLIGHT)
    assert f"{plain:,.0f} cycles" in xlfcg.assess(PLATE, RETARDED, 2, FLIGHT).notes


def test_a_crack_that_is_shut_off_for_good_never_fails():
    held_overload = [HEADER, [1, 220, 220], [1e12, 100, 0]]
    material = "2024-T3; retardation=willenborg; SOLR=2"
    assert xlfcg.life(PLATE, material, 2, held_overload) == math.inf
    assert xlfcg.grow(PLATE, material, 2, 1e15, held_overload) == close(2)


def test_one_level_is_not_retarded_and_a_plain_range_still_broadcasts():
    assert xlfcg.life(PLATE, RETARDED, 2, [HEADER, [500, 150, 45]]) == close(PLATE_LIFE, 1e-4)
    assert xlfcg.life(PLATE, RETARDED, 2, [[150] * 3] * 2, 45) == close(np.full((2, 3), PLATE_LIFE))
    assert in_sheet("FCG_LIFE", PLATE, RETARDED, 2, [["S_max"], [150]], 45)[1] == [
        close(PLATE_LIFE)
    ]
    assert xlfcg.life(PLATE, "2024-T3", 2, ["Stress, MPa", 45, 150]) == close(PLATE_LIFE)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ("retardation=willenborg", "needs SOLR"),
        ("retardation=wheeler", "needs m_wheeler"),
        ("retardation=willenborg; SOLR=1", "over 1"),
        ("retardation=wheeler; m_wheeler=-1", "from 0 to 20"),
        ("retardation=wheeler; m_wheeler=1; SOLR=2", "SOLR needs retardation=willenborg"),
        ("retardation=closure", "willenborg or wheeler"),
        ("zone=stress", "needs retardation"),
    ],
)
def test_retardation_constants_that_make_no_sense(keys, words):
    assert words in in_sheet("FCG_LIFE", PLATE, f"2024-T3; {keys}", 2, FLIGHT).reason


def test_retardation_needs_a_yield_strength_and_whole_cycles():
    assert (
        "sigma_o"
        in in_sheet("FCG_LIFE", 1, f"{PARIS}; retardation=wheeler; m_wheeler=1", 2, FLIGHT).reason
    )
    assert (
        "Multiply the counts"
        in in_sheet("FCG_LIFE", 1, RETARDED, 2, [*FLIGHT, [0.01, 200, 0]]).reason
    )


def counted(history):
    top = history.argmax()
    cycles = np.array(
        [c[:3] for c in rainflow.extract_cycles([*history[top:], *history[: top + 1]])]
    )
    size, mean, count = cycles[cycles[:, 0] / 2 + cycles[:, 1] > 0].T
    return count, size, 1 - size / (mean + size / 2)


@pytest.mark.parametrize(
    ("material", "rate"),
    [(TWO_SLOPES, lambda dk, r: _two_slopes(dk)), (NASGRO.format(1e-10), reference.nasgro)],
    ids=["two slopes", "nasgro"],
)
@pytest.mark.parametrize(
    ("points", "a_i", "a_f"), [(3000, 0.3, 8), (30_000, 0.05, 0.2), (30_000, 1, 12)]
)
def test_a_measured_history_agrees_with_the_sum_of_its_cycles(material, rate, points, a_i, a_f):
    history = np.random.default_rng(points).normal(60, 30, points)
    count, size, r = counted(history)
    edges = np.geomspace(a_i, a_f, 1501 if isinstance(material, str) else 4001)
    k = reference.unit_k("edge-crack", 60)
    growth = [1000 * count @ rate(k(a) * size, r) for a in np.sqrt(edges[1:] * edges[:-1])]
    expected = (np.diff(edges) / growth).sum()
    assert xlfcg.blocks("edge-crack; b=60", material, a_i, history, a_f) == close(expected, 1e-4)


def test_a_free_shape_under_a_history_with_a_threshold():
    history = np.random.default_rng(3).normal(70, 25, 3000)
    count, size, r = counted(history)
    felt = np.where(r < 0, size / (1 - r), size)

    def per_block(k):
        return 1e-11 * count @ ((k * size) ** 3 * (k * felt >= 3))

    expected, _ = reference.free_shape("surface-crack", per_block, 1, 1, 2, 7, 10, 80, steps=2500)
    body = "surface-crack; t=10; b=80; aspect=0.5; shape=free"
    assert xlfcg.blocks(body, f"{PARIS}; dK_th=3", 1, history, 7) == close(expected, 1e-4)


def test_an_end_that_hovers_at_the_threshold_is_followed():
    def tips(a, c):
        return [
            (reference.elliptical("surface-crack", a, c, 10, math.inf, phi, 1), 0)
            for phi in (math.pi / 2, 0)
        ]

    def ended(a, c):
        return 14 - 100 * tips(a, c)[1][0]

    expected, _ = reference.cycle_by_cycle(
        [[1, 100, 0]], tips, [2, 4], lambda dk, _: 2e-9 * dk**3 * (dk >= 5.2), ended
    )
    body = "surface-crack; t=10; aspect=0.5; bending=1; shape=free"
    assert xlfcg.life(body, "C=2e-9 m/cycle; m=3; dK_th=5.2; K_Ic=14", 2, 100) == close(
        expected, 1e-3
    )


@pytest.mark.parametrize("material", ["Man-Ten", "2024-T3; dK_th=5", "7075-T6; law=forman"])
def test_many_free_shapes_at_once_agree_with_each_by_itself(material):
    body = "surface-crack; t=10; b=40; aspect=1.3; shape=free"
    cracks, stresses = np.linspace(0.5, 10, 12), np.linspace(60, 330, 12)
    each = [xlfcg.life(body, material, a, s) for a, s in zip(cracks, stresses, strict=True)]
    assert xlfcg.life(body, material, cracks, stresses) == close(each, 1e-8)


def test_cycles_in_order_are_the_rainflow_count_placed_at_their_peaks():
    random = np.random.default_rng(5)
    for length in random.integers(4, 200, 50):
        history = np.concatenate([[-1], random.random(length), [-1]])
        table, counted = xlfcg.spectrum(history), xlfcg.rainflow(history)
        inner = history[1:-1]
        assert table.S_max == close(inner[(inner > history[:-2]) & (inner > history[2:])])
        assert sorted(zip(table.S_max, table.S_min, strict=True)) == sorted(
            zip(counted.max, counted.min, strict=True)
        )


def test_options_apply_in_their_order():
    ranges = [["amplitude", "n"], [0.5, 1], [0.1, 2], [0.25, 3]]
    table = xlfcg.spectrum(
        ranges, [["gate", 40], ["clip", "0.15 GPa"], ["scale", "100 MPa"], ["R", 0.5]]
    )
    assert table.to_rows()[1:] == [close([1, 150, 100]), close([3, 100, 50]), close([0, 200, 200])]
    assert xlfcg.spectrum(["Pressure, psi", 0, 1000], "scale=20", "US").S_max == close([20])
    assert "plain number" in in_sheet("FCG_SPECTRUM", ["S, ksi", 0, 9], "scale=9 MPa").reason
    assert "sets its own" in in_sheet("FCG_SPECTRUM", FLIGHT, "R=0.1").reason


@pytest.mark.parametrize("points", [40, 3000])
def test_a_short_crack_under_a_history_has_its_own_threshold_in_every_cycle(points):
    history = np.random.default_rng(points).normal(90, 50, points)
    (count, size, r), k = counted(history), reference.unit_k("edge-crack", 60)
    edges = np.geomspace(0.02, 8, 3001)
    growth = [
        1000 * count @ reference.nasgro(k(a) * size, r, dk1=(a / (a + 0.0381)) ** 0.5)
        for a in np.sqrt(edges[1:] * edges[:-1])
    ]
    material = NASGRO.format(1e-10).removesuffix("; a0=0")
    found = xlfcg.blocks("edge-crack; b=60", material, 0.02, history, 8)
    assert found == close((np.diff(edges) / growth).sum(), 1e-4)


def test_a_clipped_spectrum_must_still_bear_its_peak_after_it_has_been_listed():
    rows, law = [HEADER, [1, 220, 0], [100, 90, 0]], f"{PARIS}; K_Ic=40"
    clipped = [HEADER, [1, 120, 0], [100, 90, 0]]
    expected = xlfcg.blocks(1, law, 3, clipped, 1000 / math.pi * (40 / 220) ** 2)
    assert xlfcg.blocks(1, law, 3, [["clip=120"], *rows]) == close(expected)
    assert xlfcg.blocks(1, law, 3, xlfcg.spectrum(rows, "clip=120")) == close(expected)
