"""Each release's workbooks still open and calculate."""

import pytest

from tests.support import RELEASES, calc, released_workbooks


@pytest.mark.parametrize("release", RELEASES)
def test_the_workbooks_of_a_release_calculate_with_no_error(release, tmp_path):
    statuses = {name: calc(path)[0] for name, path in released_workbooks(release, tmp_path).items()}
    assert set(statuses.values()) == {0}, statuses
