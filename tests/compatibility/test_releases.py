"""What was released keeps working. A release's files are records: never edit or renew them."""

import json
import shutil

import pytest

from tests.compatibility.calls import CALLS
from tests.compatibility.record import RELEASES, interface
from tests.support import calc, moved_since
from xlfcg.functions import REGISTRY

# Wrong results of a release, each named in docs/upgrading.md, and the share by which each moves.
CORRECTED = {"0.1.0": {("10 FCG_SCRIT", "A1"): 0.0145}}

each_release = pytest.mark.parametrize(
    "release", sorted(RELEASES.iterdir()), ids=lambda path: path.name
)


def test_every_function_is_called_and_has_been_recorded():
    recorded = {
        key for path in RELEASES.glob("*/interface.json") for key in json.loads(path.read_text())
    }
    assert {name for name, _ in CALLS} == set(REGISTRY)
    assert recorded == set(interface())


@each_release
def test_names_arguments_defaults_and_layouts_only_grow_at_their_ends(release):
    then, now = json.loads((release / "interface.json").read_text()), interface()
    assert set(then.pop("python")) <= set(now["python"])
    assert {key: now[key][: len(old)] for key, old in then.items()} == then
    added = [
        new
        for key, old in then.items()
        if key.endswith("arguments")
        for new in now[key][len(old) :]
    ]
    assert all(optional for _, optional, *_ in added)


@each_release
def test_a_saved_workbook_recalculates_to_its_values(release, tmp_path):
    saved = release / "every-function.xlsx"
    status, out = calc(tmp_path / shutil.copy(saved, tmp_path))
    moved = {place: new / old - 1 for place, old, new in moved_since(saved, out)}
    assert (status, moved) == (0, pytest.approx(CORRECTED.get(release.name, {}), abs=1e-3))
