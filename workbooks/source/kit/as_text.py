"""Turns a sheet's inputs into the one line of text that a function reads."""

from collections.abc import Mapping, Sequence

from .body import Item
from .page import Page
from .unit_switch import unit_term


def with_point(value: str) -> str:
    """Return an expression for a number as text with a decimal point, whatever the locale. Text stays as it is."""
    return f'IF(ISNUMBER({value}),SUBSTITUTE({value}&"",",","."),{value})'


def as_text(page: Page, inputs: Sequence[Item], labels: Mapping[str, str] = {}) -> str:
    """Return an expression for the inputs that count, each as "; key=value".

    An input's key is its label, unless `labels` has an expression for another.
    """
    terms = []
    for item in inputs:
        unit = f'&IF(ISNUMBER({item.name}+0)," "&{unit_term(item.unit)},"")' if item.unit else ""
        label = labels.get(item.label, f'"{item.label}"')
        terms.append(f'=IF({item.is_given},"; "&{label}&"="&{with_point(item.name)}{unit},"")')
    return "&".join(page.side("As text", terms))
