"""The drop-down list of geometries. Dimensions that the chosen one lacks are greyed and ignored."""

from collections.abc import Iterable, Sequence

from xlfcg.core.geometries import CATALOGUE, Entry

from .body import Item
from .canvas import whole
from .page import Page


def _is_one_of(names: Iterable[str]) -> str:
    return ",".join(f'geometry="{name}"' for name in names)


# These sheets have cells for b, t, d and aspect alone.
_OFFERED = [s for s in CATALOGUE if not {"Kt", "start", "pitch"} & s.keys.keys()]
UNDER_A_FORCE = [s.name for s in _OFFERED if s.load != "pressure"]
_IN_BENDING = _is_one_of(s.name for s in CATALOGUE if s.load == "moment")
# With no section to turn a force into a stress, the load is the stress or the pressure itself.
TAKES_STRESS = f'OR(load_is="stress",ISNUMBER(geometry+0),{_is_one_of(s.name for s in CATALOGUE if s.load == "pressure")})'
LOAD_UNIT = (
    f'=IF({TAKES_STRESS},IF(inches,"ksi","MPa"),'
    f'IF(OR({_IN_BENDING}),IF(inches,"kip·in","N·mm"),IF(inches,"kip","N")))'
)
WIDTH_KEY = f'IF(OR({_is_one_of(s.name for s in CATALOGUE if "width" in s.keys)}),"width","b")'
_CONSTANT = "A constant F, or a table of F or K, has no dimensions."


def _own_key(entry: Entry, label: str) -> str:
    """Return the entry's name for the input with that label, or empty text if it has none."""
    key = "width" if label == "b" and "width" in entry.keys else label
    return key if key in entry.all_keys else ""


def dimension(key: str, value: float | None) -> Item:
    return Item(key, "mm", value, f"size_{key}")


def ignorable(item: Item) -> Item:
    """Return the input, set to count only where the chosen geometry has that dimension.

    For a name that is not in the list every dimension counts, and the function refuses those it
    does not take.
    """
    has_it = f'OR(geometry_keys="",ISNUMBER(FIND(" {item.label} ",geometry_keys)))'
    return item._replace(counts_if=f'IF(geometry_keys="-",FALSE,{has_it})')


def choice(geometry: str | float, names: Sequence[str] = ()) -> Item:
    return Item("geometry", "", geometry, "geometry", choices=names or [s.name for s in _OFFERED])


def define_keys(page: Page, inputs: Sequence[Item], described: Sequence[str]) -> int:
    """Define `geometry_keys` and `geometry_words`: the chosen geometry's inputs, and their meanings.

    Return the greatest length of those meanings.
    """
    labels = [item.label for item in inputs]
    keys = [f" {' '.join(x for x in labels if _own_key(s, x))} " for s in CATALOGUE]
    words = [_in_words(entry, described) for entry in CATALOGUE]
    listed = whole(
        page.side("geometry", [entry.name for entry in CATALOGUE]),
        page.side("its inputs", keys),
        page.side("in words", words),
    )
    for name, column, constant in (("geometry_keys", 2, "-"), ("geometry_words", 3, _CONSTANT)):
        unlisted = f'IF(OR(ISNUMBER(geometry+0),geometry="table"),"{constant}","")'
        page.side_value(name, f"IFERROR(VLOOKUP(geometry,{listed},{column},FALSE),{unlisted})")
    return max(map(len, words))


def meaning_of(page: Page, label: str) -> str:
    """Return a formula for the meaning of b, t or d in the chosen geometry."""
    keys = (s.keys.get(_own_key(s, label)) for s in CATALOGUE)
    words = [
        key.meaning.partition(";")[0].capitalize() if key else "Not of this geometry"
        for key in keys
    ]
    names = whole(page.side("geometry", [s.name for s in CATALOGUE]))
    return f'=IFERROR(INDEX({whole(page.side(label, words))},MATCH(geometry,{names},0)),"Not of this geometry")'


def stress_of(load: str) -> str:
    return f"IF({TAKES_STRESS},{load}+0,FCG_STRESS(body,{load}))"


def no_width(is_touched: str = "TRUE") -> str:
    """Return an expression for the note that an empty width is taken as infinite."""
    has_width = 'ISNUMBER(FIND(" b ",geometry_keys))'
    return f'IF(AND({is_touched},{has_width},size_b=""),"b is empty, so the part is taken as infinitely wide. ","")'


def _define_body(page: Page, inputs: Sequence[Item]) -> None:
    """Define `body`, the labelled block of the inputs that apply to the chosen geometry."""
    labels = [item.label for item in inputs]
    names = [f"={WIDTH_KEY}" if label == "b" else label for label in labels]
    values = [f'=IF({x.is_given},{x.name},"")' for x in inputs]
    # These sheets follow the textbook, whose crack keeps its shape and stops at the wall.
    has_a_front = next(x.is_given for x in inputs if x.label == "aspect")
    goes_through = _is_one_of(x.name for x in CATALOGUE if "through" in x.keys)
    names += ["shape", "through"]
    values += [
        f'=IF({has_a_front},"fixed","")',
        f'=IF(AND({has_a_front},OR({goes_through})),"no","")',
    ]
    said = "The crack is made to keep its shape, as in the textbook. damage-tolerance.xlsx lets it grow freely. "
    page.notes.append(f'IF({has_a_front},"{said}","")')
    page.define_range(
        "body",
        page.side("body", ["geometry", *names]),
        page.side("", ['=IF(geometry="","",geometry)', *values]),
    )


def _in_words(entry: Entry, labels: Sequence[str]) -> str:
    keys = ((label, _own_key(entry, label)) for label in labels)
    meanings = [
        f"{label}: {entry.all_keys[key].meaning.partition(';')[0]}." for label, key in keys if key
    ]
    stress = [] if entry.stress.startswith("given") else [f"S = {entry.stress}."]
    return " ".join([f"{entry.summary}.", *meanings, *stress])


def geometry_block(
    page: Page, geometry: str | float, *others: Item, among: Sequence[str] = (), **sizes: float
) -> None:
    """Write the choice of geometry and its dimensions, with any other inputs beside them."""
    is_bent = any(s.name == geometry and s.load == "moment" for s in CATALOGUE)
    if "load_is" not in page.sheet.defined_names:
        page.side_value("load_is", '"force"')
    page.load_unit = "N·mm" if is_bent else "N"
    inputs = [dimension(key, sizes.get(key)) for key in ("b", "t", "d")]
    inputs.append(Item("aspect", "", sizes.get("aspect"), "aspect"))
    if "span" in sizes:
        inputs.append(dimension("span", sizes["span"]))
    inputs = [*map(ignorable, inputs)]
    inputs[0] = inputs[0]._replace(meaning=meaning_of(page, "b"))
    page.block(choice(geometry, among), *inputs, *others)
    page.row -= 1  # the geometry's own words take the place of the gap
    letters = define_keys(page, inputs, [])
    _define_body(page, inputs)
    # Where the example has none, its sheet is about a wide plate.
    page.notes.append(no_width("TRUE" if sizes.get("b") else f'geometry<>"{geometry}"'))
    page.remark("=geometry_words", min(letters, 130))
