"""The `joint` argument: a lap joint or a doubler, as text or as a labelled block."""

from typing import Any

from ...core.errors import InputError
from ...core.joints import FASTENERS, Joint
from ..journal import Journal
from ..tables.labels import Vocabulary, read_entries

_LENGTHS = ("pitch", "width", "d", "t", "t2")
_KEYS = Vocabulary(
    "joint", ["rows", *_LENGTHS, "E_ratio"], ["joint", "fastener"], {"name": "joint", "t1": "t"}
)


def read_joint(value: Any, journal: Journal) -> Joint:
    named, system = read_entries(value, _KEYS, journal), journal.system
    if missing := [key for key in ("joint", "rows", *_LENGTHS) if key not in named]:
        raise InputError(
            f"joint lacks {', '.join(missing).replace('joint', 'its name')}. Write it as in "
            '"lap; rows=3; pitch=25; width=25; d=4.8; t=1.6; t2=1.6", or with doubler for lap.'
        )
    return Joint(
        named["joint"].choice(("lap", "doubler")) == "doubler",
        named["rows"].number("number", system),
        **{key: named[key].number("length", system) for key in _LENGTHS},
        fastener=named["fastener"].choice(FASTENERS) if "fastener" in named else FASTENERS[0],
        e_ratio=named["E_ratio"].number("number", system) if "E_ratio" in named else 1.0,
    )
