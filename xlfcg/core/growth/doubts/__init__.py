"""What could make a life wrong. Each note is weighed by the share of the life that it touches."""

from ...cache import cached
from ...domain import Note
from ...units import UnitSystem, in_units
from ..life import Life
from . import comparisons, endings, slips, validity

_FINDERS = (
    slips.of_units,
    endings.before_failure,
    endings.unchecked_failure,
    validity.along_the_path,
    validity.in_a_wide_body,
    comparisons.with_cycles_in_order,
    comparisons.credits_taken,
    comparisons.cliff,
)


def notes_on(life: Life, system: UnitSystem) -> list[Note]:
    """Return the doubts and remarks on one crack's life, with their values in a system of units.

    Some take further lives, so they are worked out only when they are asked for.
    """
    found = cached(notes_of, life, cost=life.job.load.s_max.size)
    if life.duration[0] == 0:
        found = [endings.failure_at_once(life, system), *found]
    return [note._replace(text=in_units(note.text, system)) for note in found]


def notes_of(life: Life) -> list[Note]:
    """Return the notes with their values in no system of units yet."""
    finders = _FINDERS if life.duration[0] else (slips.of_units,)
    return [note for find in finders for note in find(life)]
