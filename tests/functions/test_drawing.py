"""FCG_DRAWING, for the parts that the test of combinations draws at random."""

import re

import numpy as np
import pytest

import xlfcg
from tests.core.test_combinations import draw
from tests.support import close
from xlfcg.core.geometries import CATALOGUE
from xlfcg.core.geometries.drawing import HEIGHT, WIDTH


def strokes(*arguments):
    """The points, as x + iy, and the label of each stroke that is in sight."""
    header, *rows = xlfcg.drawing(*arguments)
    points = np.array(rows, float).view(complex).T
    every = zip(header[::2], points, header[1::2], strict=True)
    return {name: (line, label) for name, line, label in every if line.real.max() > 0}


def is_within(line, frame):
    return all(
        part(frame).min() - 0.02 <= part(line).min() <= part(line).max() <= part(frame).max() + 0.02
        for part in (np.real, np.imag)
    )


@pytest.mark.parametrize("seed", range(2 * len(CATALOGUE)))
def test_all_is_in_the_frame_and_each_crack_is_in_its_part(seed):
    job = draw(seed)
    # These two keys draw nothing, and some parts refuse them.
    body = (
        re.sub(r"; (residual|wall_bending)=[^;]*", "", job.body)
        if isinstance(job.body, str)
        else job.body
    )
    drawn = strokes(body, job.a_i, 1.5 * job.a_i)
    assert all(is_within(line, np.array([0, WIDTH + 1j * HEIGHT])) for line, _ in drawn.values())
    assert is_within(drawn["plan_last_crack"][0], drawn["plan"][0])
    assert is_within(drawn["last_crack"][0], drawn["section"][0])


def test_a_narrow_lug_is_drawn_to_scale():
    drawn = strokes("lug; width=30; d=20; t=5", 1)
    assert drawn["width"][1] == "width 30 mm"
    assert np.ptp(drawn["hole_1"][0].real) / np.ptp(drawn["plan"][0].real) == close(2 / 3, 1e-3)


def test_continuing_damage_stays_in_the_plate():
    body = "hole-crack; d=6; b=60; e=12; t=4; a_next=0.2"
    drawn = strokes(body, 1, 20)
    assert is_within(drawn["plan_last_crack"][0], drawn["plan"][0])
    assert drawn["last_size"][1] == "last cracks: 20 mm in all"
