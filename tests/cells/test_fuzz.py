"""Any cell values give a result or an error value: no other exception, no NaN and no hang."""

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from tests.calls import CALLS
from xlfcg.cells.typed.values import CellError
from xlfcg.functions import REGISTRY

WORDS = [
    "center-crack",
    "compact",
    "surface-crack",
    "corner-crack",
    "hole-crack",
    "rivet-row",
    "round-tension",
    "2024-T3",
    "geometry",
    "b",
    "B",
    "W",
    "t",
    "d",
    "aspect",
    "bending",
    "phi",
    "cracks",
    "shape",
    "free",
    "form",
    "tada",
    "law",
    "forman",
    "nasgro",
    "C",
    "C0",
    "m",
    "gamma",
    "K_Ic",
    "Kc",
    "sigma_o",
    "dK_th",
    "dK_unit",
    "dK",
    "da/dN",
    "R",
    "alpha",
    "a",
    "F",
    "count",
    "max",
    "min",
    "mm",
    "in",
    "kN",
    "MPa",
    "MPa√m",
    "m/cycle",
    "US",
    "-",
    "mN",
]
numbers = st.one_of(
    st.floats(),
    st.integers(-3, 60),
    st.floats(0, 200),
    st.sampled_from([0.0, 1e-300, 1e-12, 0.5, 1e99, 10**400]),
)
pieces = st.one_of(st.sampled_from([*WORDS, *"=;,()[]/^√ -.e×"]), numbers.map(str))
pairs = st.tuples(st.sampled_from(WORDS), numbers).map(lambda pair: "{}={}".format(*pair))
cells = st.one_of(
    numbers,
    st.sampled_from([None, True, "", CellError("#N/A"), *WORDS]),
    st.text(max_size=12),
    st.lists(pieces, max_size=8).map("".join),
)
grids = st.integers(1, 4).flatmap(
    lambda n: st.lists(st.lists(cells, min_size=n, max_size=n), min_size=1, max_size=5)
)


def spoilt(value):
    """Anything at all, or the sound value with one part changed."""
    if isinstance(value, str):
        return st.one_of(cells, grids, pairs.map(lambda pair: f"{value}; {pair}"))
    if isinstance(value, list):
        rows, columns = st.integers(0, len(value) - 1), st.integers(0, len(value[0]) - 1)
        changed = st.tuples(rows, columns, cells).map(
            lambda c: [
                [c[2] if (i, j) == c[:2] else x for j, x in enumerate(row)]
                for i, row in enumerate(value)
            ]
        )
        return st.one_of(changed, changed, cells, grids)
    return st.one_of(numbers, cells, grids)


@pytest.mark.parametrize(("name", "sound"), CALLS, ids=[name for name, _ in CALLS])
@settings(
    max_examples=40,
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
@given(data=st.data())
def test_spoilt_arguments(name, sound, data):
    arguments = [*sound, *[None] * (len(REGISTRY[name].arguments) - len(sound))]
    for position in data.draw(st.sets(st.integers(0, len(arguments) - 1), min_size=1, max_size=2)):
        arguments[position] = data.draw(spoilt(arguments[position]))
    result = REGISTRY[name].in_sheet(arguments)
    if name != "FCG_PAD":  # which passes cells on as they are
        for row in result if isinstance(result, list) else [[result]]:
            for cell in row:
                assert isinstance(cell, str | CellError) or abs(cell) <= 1e99
                assert not isinstance(cell, CellError) or cell.reason
