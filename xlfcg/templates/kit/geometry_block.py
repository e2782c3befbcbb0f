"""The choice of geometry, whose other dimensions are greyed and ignored."""

from collections.abc import Sequence

from ...core.geometries import SOLUTIONS, Solution
from . import atlas
from .body import Item
from .canvas import whole
from .page import Page

_IN_BENDING = ",".join(f'geometry="{s.name}"' for s in SOLUTIONS if s.load == "moment")
LOAD_UNIT = f'=IF(OR({_IN_BENDING}),IF(inches,"kip·in","N·mm"),IF(inches,"kip","N"))'
_CONSTANT = "A number is a constant geometry factor F, and has no dimensions."


def _own_key(solution: Solution, label: str) -> str:
    """The solution's name for the input with that label, or empty text if it has none."""
    key = "width" if label == "b" and "width" in solution.keys else label
    return key if key in solution.all_keys else ""


def dimension(key: str, value: float | None) -> Item:
    return Item(key, "mm", value, f"size_{key}")


def ignorable(item: Item) -> Item:
    """An unlisted name keeps every dimension, and the function says which it does not take."""
    has_it = f'OR(geometry_keys="",ISNUMBER(FIND(" {item.label} ",geometry_keys)))'
    return item._replace(counts_if=f'IF(geometry_keys="-",FALSE,{has_it})')


def choice(geometry: str | float, names: Sequence[str] = ()) -> Item:
    return Item("geometry", "", geometry, "geometry", choices=names or [s.name for s in SOLUTIONS])


def define_body(page: Page, inputs: Sequence[Item], described: Sequence[str]) -> int:
    """Names `body`, the labelled block of those inputs that count, and `geometry_words`.

    It gives the most letters that those words have.
    """
    labels = [item.label for item in inputs]
    keys = [f" {' '.join(x for x in labels if _own_key(s, x))} " for s in SOLUTIONS]
    words = [_in_words(solution, described) for solution in SOLUTIONS]
    listed = whole(
        page.side("geometry", [solution.name for solution in SOLUTIONS]),
        page.side("its inputs", keys),
        page.side("in words", words),
    )
    for name, column, constant in (("geometry_keys", 2, "-"), ("geometry_words", 3, _CONSTANT)):
        unlisted = f'IF(ISNUMBER(geometry+0),"{constant}","")'
        page.side_value(name, f"IFERROR(VLOOKUP(geometry,{listed},{column},FALSE),{unlisted})")
    names = ['=IF(geometry="lug","width","b")' if label == "b" else label for label in labels]
    values = [f'=IF({x.is_given},{x.name},"")' for x in inputs]
    page.define_range(
        "body",
        page.side("body", ["geometry", *names]),
        page.side("", ['=IF(geometry="","",geometry)', *values]),
    )
    return max(map(len, words))


def _in_words(solution: Solution, labels: Sequence[str]) -> str:
    keys = ((label, _own_key(solution, label)) for label in labels)
    meanings = [
        f"{label}: {solution.all_keys[key].meaning.partition(';')[0]}."
        for label, key in keys
        if key
    ]
    stress = [] if solution.stress.startswith("given") else [f"S = {solution.stress}."]
    return " ".join([f"{solution.summary}.", *meanings, *stress])


def geometry_block(page: Page, geometry: str | float, *others: Item, **sizes: float) -> None:
    """The geometry and its dimensions, and then other inputs in the same band."""
    inputs = [dimension(key, sizes.get(key)) for key in ("b", "t", "d")]
    inputs.append(Item("aspect", "", sizes.get("aspect"), "aspect"))
    if "span" in sizes:
        inputs.append(dimension("span", sizes["span"]))
    inputs = [*map(ignorable, inputs)]
    page.block(choice(geometry), *inputs, *others, key=False)
    letters = define_body(page, inputs, [item.label for item in inputs])
    rest = f" The sheet {atlas.TAB} has drawings. {page.key(item.label for item in others)}"
    page.remark(f'=geometry_words&"{rest}"', letters + len(rest))
