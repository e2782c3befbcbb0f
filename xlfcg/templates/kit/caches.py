"""Stores each chart's values in it, which a preview draws from."""

from pathlib import Path

from lxml import etree

from ...hosts.headless.engine.arrays import area_of
from ...hosts.headless.engine.results import Result
from ...hosts.headless.file.addresses import Area
from ...hosts.headless.file.package import Package

_CHART = "{http://schemas.openxmlformats.org/drawingml/2006/chart}"


def store_chart_values(path: Path, results: list[Result]) -> None:
    values = {
        (result.formula.sheet.name, *cell): value
        for result in results
        for cell, value in zip(
            area_of(result.formula, result.cells).cells(),
            (x for row in result.cells for x in row),
            strict=True,
        )
    }
    package = Package(path)
    for part in (name for name in package.names if name.startswith("xl/charts/chart")):
        root = package.editing(part)
        for chart in root.iterfind(f"{_CHART}chart"):
            if chart.find(f"{_CHART}title") is None:  # or Excel heads it with its series' name
                chart.insert(0, etree.Element(f"{_CHART}autoTitleDeleted", val="1"))
        for kind in ("num", "str"):
            for reference in root.iterfind(f".//{_CHART}ser//{_CHART}{kind}Ref"):
                sheet, _, address = reference.findtext(f"{_CHART}f").rpartition("!")
                cells = list(Area.parse(address).cells())  # type: ignore[union-attr]
                cache = etree.SubElement(reference, f"{_CHART}{kind}Cache")
                etree.SubElement(cache, f"{_CHART}ptCount", val=str(len(cells)))
                for position, cell in enumerate(cells):
                    point = etree.SubElement(cache, f"{_CHART}pt", idx=str(position))
                    etree.SubElement(point, f"{_CHART}v").text = str(
                        values[(sheet.strip("'"), *cell)]
                    )
    package.save(path)
