"""Writes the reference pages from the declarations: python -m docs.generate."""

from collections import Counter
from itertools import groupby
from pathlib import Path
from types import SimpleNamespace

from docs.examples import ARGUMENTS
from workbooks.source.kit.sketches import SKETCHES, strip
from xlfcg.core.geometries import CATALOGUE
from xlfcg.core.growth.doubts.validity import LINEAR_ELASTICITY
from xlfcg.core.materials.laws import FORMS
from xlfcg.core.materials.library import LIBRARY
from xlfcg.core.materials.material import CHOICES, COMMON, EXTRA
from xlfcg.core.sources import OURS
from xlfcg.core.units import SYSTEMS, in_units
from xlfcg.functions import REGISTRY
from xlfcg.functions.python import stub
from xlfcg.hosts.headless.commands import evaluate
from xlfcg.hosts.headless.summary.as_text import shown

FOLDER = Path(__file__).parent
_ROWS, _COLUMNS = 3, 5  # that are shown of an example's table


def table(header, rows):
    return "\n".join(f"| {' | '.join(cells)} |" for cells in (header, ["---"] * len(header), *rows))


def example(name):
    """The formula, and its value; or of a list or table, the first rows."""
    formula = f"={name}({ARGUMENTS[name]})"
    result = evaluate(formula)
    if result.failure or result.doubts:
        raise ValueError(f"{formula}: {result.failure or result.doubts}")
    # Four digits, as the last ones differ between processors.
    rows = [[shown(cell, digits=4) for cell in row[:_COLUMNS]] for row in result.cells[:_ROWS]]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
    if len(result.cells) == 1:
        lines = [f"{lines[0]} {result.unit}".rstrip()]
    return "\n".join(["```", formula, *lines, *["…"] * (len(result.cells) > _ROWS), "```"])


def functions():
    def described(arguments):
        return table(("Argument", "Meaning"), [(f"`{name}`", text) for name, text in arguments])

    def own(function):  # an inquiry's further arguments are all alike
        return [(a.name, a.help) for a in function.arguments if not a.name.startswith("argument_")]

    uses = Counter(argument for function in REGISTRY.values() for argument in own(function))
    usual = {name: text for (name, text), count in uses.most_common()[::-1] if count > 4}
    common = [argument for argument in uses if argument in usual.items()]
    yield from ("## Common arguments", "A function lists only its others.", described(common))
    listed = (function for function in REGISTRY.values() if function.is_listed)
    members = sorted(listed, key=lambda f: _first_of_group(f.group))
    for group, functions_of_it in groupby(members, lambda function: function.group):
        yield f"## {group}"
        for function in functions_of_it:
            name = function.name
            usage = (
                f"{name}(cell)` or `{name}(function, …)" if function.inquires else function.usage
            )
            yield from (f"### {name}", f"`{usage}`", function.summary, function.details)
            if others := [argument for argument in own(function) if argument not in common]:
                yield described(others)
            yield example(name)


def _first_of_group(group):
    return [function.group for function in REGISTRY.values()].index(group)


def geometries():
    for entry in CATALOGUE:
        yield from (f"## {entry.name}", f"![{entry.summary}](images/{entry.name}.png)")
        yield f"{entry.summary}." + (f" Also: {', '.join(entry.aliases)}." if entry.aliases else "")
        keys = (
            f"- `{name}`: {key.meaning}" + (f" ({', '.join(key.choices)})" if key.choices else "")
            for name, key in entry.keys.items()
        )
        yield "\n".join(keys)
        yield f"α = {entry.alpha}. S = {entry.stress}. {entry.equation}."
        yield f"Source: {entry.source}."


def materials():
    def listed(constants):
        return "; ".join(f"`{constant.name}`: {constant.meaning}" for constant in constants)

    def valued(constants):
        return ", ".join(f"{name} = {value:g}" for name, value in constants.items())

    yield "## Laws"
    rows = [
        (form.name, form.equation, listed(form.required), listed(form.optional)) for form in FORMS
    ]
    yield table(("`law=`", "Equation", "Constants", "Optional"), rows)
    yield f"Any material may also have {listed((*COMMON, *EXTRA))}."
    yield (
        "Keys that take a word: "
        + "; ".join(f"`{k}` ({', '.join(v)})" for k, v in CHOICES.items())
        + "."
    )
    yield "## Library"
    yield "**These are published values, not design allowables.** Rates are in m/cycle or m/s, K is in MPa√m and stress is in MPa. The first law is the default."
    rows = [
        (
            f"`{e.name}`",
            e.description,
            valued(e.strength),
            "<br>".join(f"{law}: {valued(c)}" for law, c in e.laws.items()),
            e.source.citation,
        )
        for e in LIBRARY
    ]
    yield table(("Name", "What it is", "Strength", "Laws", "Source"), rows)


def references():
    def limits(model):
        for limit in model.domain:
            span = f"up to {limit.when}" if limit.high_at else f"{limit.span} {limit.when}".strip()
            yield in_units(f"{limit.quantity}: {span}", SYSTEMS["m"])

    def rows(model):
        sources = model.sources if hasattr(model, "sources") else [model.source]
        for place, source in enumerate(sources):
            first = (f"`{model.name}`", "<br>".join(limits(model))) if not place else ("", "")
            yield *first, source.citation, source.read_in, source.checked

    header = ("Name", "Domain", "Source", "Read in", "Checked against")
    laws = {form.name: form for form in reversed(FORMS)}.values()
    kinds = {"Geometries": CATALOGUE, "Laws": [*laws][::-1], "Library": LIBRARY}
    for title, models in kinds.items():
        yield from (f"## {title}", table(header, [row for x in models for row in rows(x)]))
    yield "## Linear elasticity"
    yield "\n".join(f"- {text}" for text in limits(SimpleNamespace(domain=LINEAR_ELASTICITY)))
    works = {x.work for model in (*CATALOGUE, *FORMS) for x in model.sources} - {OURS}
    yield "## Works"
    yield "\n".join(
        f"- {work}" for work in sorted(works | {entry.source.work for entry in LIBRARY})
    )


MARK = "<!-- docs/generate.py writes the rest of this page. -->"
PAGES = {
    "functions.md": functions,
    "geometries.md": geometries,
    "materials.md": materials,
    "references.md": references,
}


def current(name):
    """The page's own introduction, and then what the declarations give today."""
    introduction = (FOLDER / name).read_text(encoding="utf-8").partition(MARK)[0]
    return introduction + "\n\n".join([MARK, *filter(None, PAGES[name]())]) + "\n"


if __name__ == "__main__":
    for page in PAGES:
        (FOLDER / page).write_text(current(page), encoding="utf-8", newline="\n")
    (FOLDER.parent / "xlfcg/__init__.pyi").write_text(stub(), encoding="utf-8", newline="\n")
    for each in SKETCHES:
        (FOLDER / "images" / f"{each}.png").write_bytes(strip([each]).read())
