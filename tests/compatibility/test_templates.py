"""The template workbooks of each release, as users hold them. They are records too."""

import shutil
from pathlib import Path

import pytest

from tests.support import calc, moved_since

SAVED = sorted(Path(__file__).parent.glob("templates/*/*.xlsx"))
# Wrong results that docs/upgrading.md names. This one is a crack at yield that lay outside the part.
CORRECTED = {"0.2.0-damage-tolerance": [("Report", "X4")]}


@pytest.mark.parametrize("saved", SAVED, ids=lambda path: f"{path.parent.name}-{path.stem}")
def test_a_released_template_recalculates_to_its_values(saved, tmp_path):
    status, out = calc(tmp_path / shutil.copy(saved, tmp_path))
    # These hold estimates of error, which are themselves rounding.
    floor = {"verification": 1e-9, "pipeline": 1e-5, "damage-tolerance": 1e-5}.get(saved.stem, 0)
    moved = [place for place, *_ in moved_since(saved, out, floor)]
    assert (status, moved) == (0, CORRECTED.get(f"{saved.parent.name}-{saved.stem}", []))
