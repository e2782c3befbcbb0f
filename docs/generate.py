"""Writes the reference pages from the declarations: python docs/generate.py."""

from itertools import groupby
from pathlib import Path

from xlfcg.core.geometries import SOLUTIONS
from xlfcg.core.materials.laws import FORMS
from xlfcg.core.materials.library import LIBRARY
from xlfcg.core.materials.material import CHOICES, COMMON, EXTRA
from xlfcg.functions import REGISTRY
from xlfcg.functions.python import stub
from xlfcg.templates.kit.sketches import SKETCHES, strip

FOLDER = Path(__file__).parent


def table(header, rows):
    return "\n".join(f"| {' | '.join(cells)} |" for cells in (header, ["---"] * len(header), *rows))


def functions():
    for group, members in groupby(REGISTRY.values(), lambda function: function.group):
        yield f"## {group}"
        for function in members:
            # FCG_WHY's arguments are all alike.
            arguments = [a for a in function.arguments if not a.name.startswith("argument_")]
            usage = (
                function.usage
                if len(arguments) == len(function.arguments)
                else "FCG_WHY(function, …)"
            )
            yield from (f"### {function.name}", f"`{usage}`", function.summary, function.details)
            yield table(("Argument", "Meaning"), [(f"`{a.name}`", a.help) for a in arguments])


def geometries():
    for solution in SOLUTIONS:
        yield from (f"## {solution.name}", f"![{solution.summary}](images/{solution.name}.png)")
        yield f"{solution.summary}." + (
            f" Also: {', '.join(solution.aliases)}." if solution.aliases else ""
        )
        keys = (
            f"- `{name}`: {key.meaning}" + (f" ({', '.join(key.choices)})" if key.choices else "")
            for name, key in solution.keys.items()
        )
        yield "\n".join(keys)
        yield f"α = {solution.alpha}. S = {solution.stress}. {solution.equation}."
        yield f"Source: {solution.source}."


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
            e.source,
        )
        for e in LIBRARY
    ]
    yield table(("Name", "What it is", "Strength", "Laws", "Source"), rows)


MARK = "<!-- docs/generate.py writes the rest of this page. -->"
PAGES = {"functions.md": functions, "geometries.md": geometries, "materials.md": materials}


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
