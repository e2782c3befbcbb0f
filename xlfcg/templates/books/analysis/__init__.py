"""damage-tolerance.xlsx: one analysis across five sheets, which share their names."""

from .loads import loads
from .material import material
from .part import part
from .report import report
from .risk import risk

SHEETS = (report, part, material, loads, risk)
