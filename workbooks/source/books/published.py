"""Figures from textbook worked examples and published solutions, each with the formula that reproduces it."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from . import examples

# Worked solutions round their intermediate values, which moves a result by up to this much.
_ROUNDED_STEPS = 5e-4


class Figure(NamedTuple):
    what: str
    formula: str
    printed: str  # with the digits that were printed
    allowed: float = _ROUNDED_STEPS

    @property
    def tolerance(self) -> float:
        """Return the relative tolerance: half of the last printed digit, or `allowed` if that is more."""
        last_digit = Decimal(1).scaleb(int(Decimal(self.printed).as_tuple().exponent))
        return float(f"{max(self.allowed, float(last_digit / 2 / Decimal(self.printed))):.2g}")


def _array(*columns: Sequence[float]) -> str:
    return (
        "{"
        + ";".join(",".join(f"{x:.10G}" for x in row) for row in zip(*columns, strict=True))
        + "}"
    )


def _columns(data: Sequence[Sequence[float]]) -> str:
    return ",".join(map(_array, data))


def _rows(what: str, call: str, **printed: str) -> Iterator[Figure]:
    for row, value in printed.items():
        yield Figure(f"{what}: {row}", f'VLOOKUP("{row}",{call},2,FALSE)', value)


def _factors() -> Iterator[Figure]:
    for geometry, alpha, printed in (
        ("center-crack", 0.384, "1.091"),
        ("edge-crack", 0.5664, "3.5365"),
        ("edge-bending", 0.66, "2.3151"),
        ("round-tension", 0.25, "1.281"),
        ("round-bending", 0.02, "1.1367"),
        ("surface-crack; aspect=0.5", 0.04, "0.897"),
    ):
        yield Figure(f"F, {geometry}", f'FCG_F("{geometry}",{alpha})', printed)
    for geometry, printed, load in (
        ("rivet-row", "0.8536", ""),
        ("SENT; form=tada", "3.543", "5.656e4"),
        ("SE(B)", "10.65", ""),
        ("CCT; form=tada", "0.7434", "2.695e5"),
        ("DENT", "0.742", ""),
        ("C(T)", "9.659", "2.074e4"),
    ):
        yield Figure(f"F_P, {geometry}", f'FCG_FP("{geometry}",0.5)', printed)
        body = f'"{geometry}; b=50.8; t=25.4"'
        if load:
            yield Figure(
                f"Failure load, {geometry}, N", f"FCG_LOAD({body},FCG_SCRIT({body},35,25.4))", load
            )


def _lives() -> Iterator[Figure]:
    for geometry, material, s_max, s_min, a_i, n, critical, at_yield, life in (
        ("center-crack; b=50", "2024-T3", "150", "45", 2, 20, "14.84", "28.75", "45444"),
        ("edge-crack; b=75", "Man-Ten", "160/3", "0", 4, 24, "56.83", "42.48", "2615292"),
        (
            "round-bending; d=50",
            "17-4 PH",
            '"5 kN*m"',
            '"-5 kN*m"',
            0.5,
            30,
            "8.494",
            "9.758",
            "22431",
        ),
        ("edge-bending; b=40", "Man-Ten", "300", "", 0, 0, "26.4", "10.31", ""),
    ):
        both, name = f'"{geometry}","{material}"', geometry.partition(";")[0]
        yield Figure(f"Critical crack, {name}, mm", f"FCG_ACRIT({both},{s_max})", critical)
        yield Figure(f"Crack at yield, {name}, mm", f"FCG_AYIELD({both},{s_max})", at_yield)
        if life:
            table = f"FCG_SIMPSON_TABLE({both},{a_i},{s_max},{s_min},0,{n})"
            yield Figure(f"Life by Simpson's rule, {name}", f"INDEX({table},{n + 2},8)", life)
    table = 'FCG_SIMPSON_TABLE("center-crack; b=50","2024-T3",2,150,45,0,20)'
    row = {"j": "4.000", "a": "2.986", "α": "0.0597", "F": "1.0017", "ΔK": "10.187"}
    row |= {"dN/da": "1.124e4", "ΔN": "7302", "ΣΔN": "15879"}
    for column, (heading, printed) in enumerate(row.items(), 1):
        yield Figure(f"Simpson's table at j = 4: {heading}", f"INDEX({table},6,{column})", printed)
    table = 'FCG_SIMPSON_TABLE("rivet-row; b=12","2024-T3",2.5,28,8.5,6,10,"uniform")'
    yield Figure("Life by uniform steps, rivet-row", f"INDEX({table},12,8)", "1804837")
    yield Figure("F_P at the first step, rivet-row", f"INDEX({table},2,4)", "0.8468")


_VESSEL, _SHAFT = '"surface-crack; t=50; aspect=0.5"', '"shaft-surface; d=50"'
_REFERENCE = '1.12,"dadN0=1e-5 mm/cycle; dK0=20; m=4; K_Ic=115",3'
_SINGLE = (
    ("Stress from a force, MPa", 'FCG_STRESS("center-crack; b=50; t=4",60000)', "150"),
    ("Stress from a moment, MPa", f"FCG_STRESS({_SHAFT},2300000)", "187.4"),
    ("K from a force", 'FCG_K("center-crack; b=19.05; t=6.6",7.32,"18.8 kN")', "12.37"),
    ("K with a constant F", "FCG_K(1.12,7,300)", "50"),
    ("K at the wall", f"FCG_K({_VESSEL},50,120)", "56.8"),
    ("Walker's C at R = 0.5", "FCG_WALKER_C(1.42E-8,3.59,0.68,0.5)", "3.15e-8"),
    ("Walker's C at R = −0.2", "FCG_WALKER_C(2.71E-11,3.7,0.641,-0.2)", "1.38e-11"),
    ("Rate by Walker's law, mm/cycle", 'FCG_DADN("2024-T3",15,0.5)', "5.25e-4"),
    (
        "Life to the wall",
        f'FCG_LIFE({_VESSEL[:-1]}; shape=fixed","austenitic; K_Ic=200",2,120)',
        "425278",
    ),
    (
        "Life with a constant F",
        'FCG_LIFE(1,"2024-T3",2,150,45,FCG_ACRIT("center-crack; b=50",34,150))',
        "46552",
    ),
    ("Life of a shaft", f'FCG_LIFE({_SHAFT},"7075-T6",1,"2300 N*m","-460 N*m")', "20942"),
    ("Crack at yield in a shaft, mm", f'FCG_AYIELD({_SHAFT},523,"2300 N*m")', "31.24"),
    (
        "Life of a corner crack",
        'FCG_LIFE("quarter-circle; b=40; t=15","7075-T6",0.5,336,-68)',
        "4242",
    ),
    (
        "Load at yield, N",
        'FCG_LOAD("center-crack; b=38; t=6",FCG_SYIELD("center-crack; b=38",1255,1.673))',
        "5.47e5",
    ),
    (
        "Initial crack, mm",
        'FCG_AINIT("edge-bending; b=60; t=12","AISI 4340",60000,"4 kN*m","0.8 kN*m",14)',
        "0.5476",
    ),
    ("Allowable stress, MPa", f"FCG_ALLOWABLE({_REFERENCE},100000)", "238.93"),
    ("Crack at half life, mm", f"FCG_GROW({_REFERENCE},50000,238.93)", "5.7"),
    (
        "Allowable force range, N",
        '0.4*FCG_LOAD("round-tension; d=80",FCG_ALLOWABLE(1.12,"ferritic-pearlitic",0.5,2000000,0.6,10))',
        "2.746e5",
    ),
    ("Crack after N cycles, mm", 'FCG_GROW(1.03,"AISI 4340",1,23500,526.3,175.4)', "1.673"),
    ("ΔK from striations", 'FCG_STRIATION("7.86e-8 m","207 GPa")', "23.69"),
)


def _spectra() -> Iterator[Figure]:
    for what, f, material, a_i, a_f, levels, stress, repetitions in (
        ("two levels", 1, "2024-T3", 2, 16.35, ((1, 10), (150, 150), (0, 45)), "121.66", "3829"),
        (
            "with compression",
            1.12,
            "Man-Ten",
            1,
            14.29,
            ((200, 1000, 1), (225, 56.25, 225), (112.5, -168.75, -168.75)),
            "87.32",
            "1700",
        ),
        ("flight spectrum", 0.722, "7075-T6", 0.5, 4.55, examples.FLIGHT, "129.71", "48.6"),
    ):
        spectrum = _array(*levels)
        yield Figure(f"Equivalent stress, {what}", f'FCG_SEQ("{material}",{spectrum})', stress)
        yield Figure(
            f"Repetitions, {what}",
            f'FCG_BLOCKS({f},"{material}",{a_i},{spectrum},{a_f})',
            repetitions,
        )


def _fits() -> Iterator[Figure]:
    steel = f"FCG_FIT_PARIS({_columns(examples.STEEL_RATES)})"
    yield from _rows("Paris fit, steel", steel, C="8.8497e-9", m="3.21473")
    yield Figure("Rate from that fit, mm/cycle", f"FCG_DADN({steel},6)", "2.8085e-6")
    ends = _columns([column[::3] for column in examples.STEEL_RATES])
    yield from _rows("Paris, two points", f"FCG_FIT_PARIS({ends})", C="9.5737e-9", m="3.17144")
    yield from _rows(
        "Paris fit, 2124",
        f"FCG_FIT_PARIS({_columns(examples.AL_2124_RATES)})",
        C="5.18e-8",
        m="2.904",
    )
    every = f"FCG_FIT_WALKER({_columns(examples.RQC_100_RATES)})"
    yield from _rows("Walker fit, RQC-100", every, C0="1.536e-10", m="4.07", gamma="0.7384")
    three = _columns(
        [[c[row - 1] for row in examples.RQC_100_CHOSEN] for c in examples.RQC_100_RATES]
    )
    yield from _rows(
        "Walker, three points", f"FCG_FIT_WALKER({three})", C0="8.198e-11", m="4.241", gamma="0.735"
    )
    thresholds = f"FCG_FIT_THRESHOLD({_columns(examples.THRESHOLDS)})"
    yield from _rows("Threshold fit", thresholds, dK_th="4.59", gamma_th="0.489")
    yield from _rows("Growth in time", f"FCG_FIT_TIME({_columns(examples.SLOW_GROWTH)})", n="36.5")
    for geometry, readings, loads, c, m in (
        (
            "center-crack; b=152.4; t=2.29",
            examples.PANEL_READINGS,
            "96200,48100",
            "1.296e-8",
            "4.327",
        ),
        ("compact; b=50.8; t=6.35", examples.COMPACT_READINGS, "1379,44.5", "4.59e-9", "3.525"),
    ):
        table = f'FCG_REDUCE("{geometry}",{_columns(readings)},{loads})'
        fit = f"FCG_FIT_PARIS(INDEX({table},0,8),INDEX({table},0,4))"
        yield from _rows(f"Reduced readings, {geometry.partition(';')[0]}", fit, C=c, m=m)


_BEAM = 'FCG_ASSESS("edge-bending; b=40; t=20","Man-Ten",1,"1200 N*m","480 N*m")'


def _details() -> Iterator[Figure]:
    """Yield figures for details such as holes and welds, each from its source's own equation.

    Where our solution is a fit, the tolerance includes the fit's error.
    """
    # NASGRO's case TC23, a fit to Tweed and Rooke's solution, whose second crack is right to 1 %.
    for alpha, *values in ((0.1, "2.774", "2.804"), (1, "1.307", "1.469"), (5, "0.8438", "1.099")):
        for cracks, printed in enumerate(values, 1):
            formula = f'FCG_F("hole-crack; cracks={cracks}",{alpha})'
            what = f"F, {cracks} at a hole, 2a/d = {alpha} (NASGRO)"
            yield Figure(what, formula, printed, 3e-3 if cracks == 1 else 1e-2)
    yield Figure("F, a buried circle (Sneddon)", 'FCG_F("embedded; aspect=1",0.01)', "0.6366", 1e-3)
    yield Figure("F, a buried ellipse (Irwin)", 'FCG_F("embedded; aspect=0.5",0.01)', "0.8257")
    toe = 'FCG_K("surface; t=25; aspect=0.2{}",0.5,1)'
    magnified = f"{toe.format('; weld=100')}/{toe.format('')}"
    yield Figure("Magnification at a weld toe (Maddox)", magnified, "2.068")
    uniform = 'FCG_F_PROFILE("edge-crack; b=1e5",{0;10},{1;1})'
    yield Figure(
        "F, an edge crack by its weight function (Koiter)",
        f"FCG_K({uniform},5,1)/FCG_K(1,5,1)",
        "1.1215",
        2e-3,
    )
    at_yield = 'FCG_FAD(1,"K_Ic=100; sigma_o=400; sigma_u=500",1,400)'
    yield from _rows("Assessment diagram at yield (R6)", at_yield, limit="0.572")
    for steel, printed in (("air", "3.475e-5"), ("marine", "9.130e-5")):
        formula = f'FCG_DADN("welded-steel-{steel}","500 N/mm^1.5")'
        yield Figure(f"Rate of welded steel, {steel} (JCSS), mm/cycle", formula, printed)


def _measured_flaws() -> Iterator[Figure]:
    """Yield the worked examples of two public programs that follow BS 7910:2013."""
    steel = "welded-steel-air; K_Ic={}; sigma_o={}; sigma_u={}; E=207 GPa; failure=option1"
    plate = "surface-crack; t={}; b={}; 2c={}; collapse=ligament"
    columns = {"K_r": 4, "L_r": 5, "curve": 6, "reserve": 7}
    for source, geometry, material, loaded, printed in (
        (
            "critflaw",
            plate.format(25, 250, 20) + f"; bending={30 / 180:.6f}",
            steel.format(90, 355, 490),
            '3,"0",180',
            {"K_r": "0.194", "L_r": "0.469", "reserve": "2.24"},
        ),
        (
            "anvilate",
            plate.format(20, 500, 40),
            steel.format(60, 350, 500),
            '4,"0",175',
            {"K_r": "0.367", "L_r": "0.556", "curve": "0.920", "reserve": "1.71"},
        ),
    ):
        for name, figure in printed.items():
            formula = f'INDEX(FCG_FLAW("{geometry}","{material}",{loaded}),2,{columns[name]})'
            yield Figure(f"Surface flaw ({source}): {name}", formula, figure)


def _pipes() -> Iterator[Figure]:
    """Yield a textbook's K for a pipe, and the lives by which HELPR is verified.

    Those lives come from C. San Marchi's spreadsheet, whose finite steps add about 1 %.
    """
    textbook = "pipe-axial; d=220; t=10; aspect=0.25; form=anderson"
    yield Figure("K of a surface crack in a cylinder", f'FCG_K("{textbook}",4,10)', "15.673")
    pipe = "pipe-axial; d=324.104; t=12.7; aspect=0.15875; form=anderson"
    for ratio, fraction, printed in ((0.5, 1, "729"), (0.7, 1, "5158"), (0.5, 0.2, "857")):
        gas = f"law=hydrogen; pressure=19.995; fraction={fraction}"
        yield Figure(
            f"Pipe in {fraction:.0%} hydrogen at R = {ratio} (HELPR), cycles",
            f'FCG_LIFE("{pipe}","{gas}",3.175,19.995,{ratio}*19.995,6.35)',
            printed,
            0.015,
        )


FIGURES = (
    *_factors(),
    *_lives(),
    *(Figure(*figure) for figure in _SINGLE),
    *_rows("Assessment of a beam", _BEAM, a_c="28.76", a_o="14.29", a_f="14.29"),
    # With n = 20.3, a rounding of 0.02 % in K moves the time by 0.4 %.
    Figure(
        "Time to failure of glass, s",
        'FCG_TIME(0.728,"soda-lime-glass","10 um",60,1)',
        "1.661e6",
        5e-3,
    ),
    *_spectra(),
    *_fits(),
    *_rows(
        "E399 size, mm",
        "FCG_E399_SIZE(110,345,0.45,4)",
        ligament="254.148",
        W="462.09",
        a="207.94",
        B="115.52",
    ),
    *_details(),
    *_pipes(),
    *_measured_flaws(),
)
