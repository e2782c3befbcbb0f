"""Seeded formulas for each function that `xlfcg calc` vouches for, and the cells that they read.

The arguments include blanks, text, errors, small numbers and sums that are inexact in binary. They
leave out only what Calc and Excel are known to treat differently, as Calc cannot judge that: TRUE
in a range, two errors of different kinds, an approximate lookup in unsorted data, a wildcard that
fits a number, text among the numbers of SWITCH, and an error that Calc passes over in XLOOKUP or
beside text.
"""

import random

NUMBERS = [0, 1, 2, 3, -1, -2.5, 2.5, 0.5, 0.1, 1.2, 76.2, 1234.5678, 45446.445, 1.005, 2.675, 1e9]
SMALL = [5.11e-13, 9.25e-13, 1e-12, 2e-12, -3e-13, 1e-20]
INEXACT = ["3*25.4", "(0.1+0.2)", "1.1*1.1", "4.35*100", "0.7*10*0.1", "(1/3)"]
WORDS = ["edge", "Edge", "hole", "2024-T3", " two  words ", "a?c", "abc", "b=50; t=4", "ΔK é√m"]
ERROR = "=1/0"
ROWS = 8
CELLS = {
    "A": [3, None, "x", 1.5, -2, "edge", 0, 76.2],  # mixed
    "B": [1, 2, ERROR, 4, None, "x", 7, 8],  # with an error
    "C": [1e-20, 5.11e-13, 9.25e-13, 1e-12, 2e-12, 0.3, 2, 76.2],  # rising
    "D": [1, 2, 2, 3.5, 76.2, None, None, None],  # rising, and then blank
    "E": ["2024-T3", "abc", "edge", "Edge", "hole", "x", "x", "zinc"],  # rising text
    "F": [12, 14.5, 16, 15, 21, 22.5, 30, 29],
    "G": [76.2, 3, 2, 1, 0.5, 2e-12, 9.25e-13, 0],  # falling
    "H": [None, "edge", ERROR, '=""', "x", None, 5.11e-13, 2],  # single values of each kind
    "I": [None] * ROWS,
    "J": [1, "2", 3, 4, "5", 6, 7, 8],  # with numbers that are stored as text
}


class Draw(random.Random):
    """Each method gives the text of one kind of argument."""

    def number(self):
        return self.choice([*map(repr, NUMBERS + SMALL), *INEXACT]).upper()

    def word(self):
        return f'"{self.choice(WORDS)}"'

    def cell(self):
        return f"H{self.randint(1, ROWS)}"

    def numeric(self):
        return self.choice([self.number] * 4 + [self.cell])()

    def value(self):
        return self.choice([self.number(), self.number(), self.word(), self.cell(), '"2"', '""'])

    def text(self):
        number = self.choice(["3*25.4", "(0.1+0.2)", "(1/3)", "45446.445", "-2.5", "1E9"])
        return self.choice([self.word(), self.word(), number, f"H{self.randint(1, 6)}"])

    def column(self, among="ABCDEFGIJ"):
        letter = self.choice(among)
        return f"{letter}1:{letter}{ROWS}"

    def whole_column(self, among):
        letter = self.choice(among)
        return f"{letter}:{letter}"

    def small_whole(self, least=0, most=4):
        return str(self.randint(least, most))

    def condition(self):
        comparison = self.choice(["=", "<>", "<", ">", "<=", ">="])
        pair = self.choice([(self.value(), self.value()), ("3*25.4", "76.2"), ("0.3", "0.1+0.2")])
        return comparison.join(self.sample(pair, 2))

    def key(self):
        exact = [x for x in NUMBERS + SMALL if x != 0] + [0.3, 3.5, 1e99]
        return self.choice([repr(self.choice(exact)).upper()] * 2 + [self.word(), "H3", "H7"])

    def criterion(self):
        sign = self.choice(["", "", "=", "<>", "<", ">", "<=", ">="])
        limit = self.choice(["2", "76.2", "0", "9.25E-13", "1E-12", "edge", "x"])
        return self.choice(
            [f'"{sign}{limit}"'] * 3 + ["2", "1E-12", '"e*"', '"<>"', '"?dge"', '">"&H7']
        )

    def angle(self):
        return self.choice(["0", "0.5", "-1", "2.5", "76.2", "1E-12", self.cell()])

    def step(self):
        return self.choice(["0.1", "0.05", "1", "5", "100", "25.4", "0.001"])

    def rounded(self):
        return self.choice([*map(repr, NUMBERS), *INEXACT, self.cell()])

    def pairs(self):
        return ",".join(self.column(x) for x in self.sample(self.choice(["ACDFGJ", "BCFG"]), 2))


def _match(d):
    return d.choice(
        [
            f"{d.key()},{d.column()},0",
            f"{d.key()},{d.column()},",
            f"{d.number()},{d.column('CD')}",
            f'"{d.choice(["edge", "F", "1", "zz"])}",E1:E8,1',
            f"{d.number()},G1:G8,-1",
            "0,{5E-13,1E-12},0",
        ]
    )


def _vertical(d):
    exact = f"{d.key()},{d.choice('ABCE')}1:G8,{d.small_whole(0, 4)},{d.choice(['FALSE', '0', ''])}"
    nearest = f"{d.number()},{d.choice('CD')}1:G8,{d.small_whole(1, 4)}{d.choice(['', ',TRUE'])}"
    return d.choice([exact, nearest])


def _horizontal(d):
    table = '{5.11E-13,9.25E-13,2,76.2;3.24,3.87,"x",4}'
    return f"{d.key()},{table},{d.small_whole(1, 3)},{d.choice(['FALSE', 'TRUE'])}"


def _lookup(d):
    return d.choice(
        [
            f"{d.number()},{d.column('CD')},{d.column('EF')}",
            f"{d.number()},C1:F8",
            f"1E+99,{d.column('ADFI')}",
            f'2,1/({d.column("ADE")}<>""),F1:F8',
        ]
    )


def _xlookup(d):
    rest = d.choice(["", ',"none"', ",,0,-1", ',"none",-1', ",,1"])
    searched = d.column("CFG") if rest.endswith(("-1", ",1")) else d.column("ACEG")
    key = d.choice(["2", "9.25E-13", "1.5E-12", "15", "1E+99"]) if "1" in rest else d.key()
    key = "H7" if key == "H3" and "none" in rest else key
    return f"{key},{searched},F1:F8{rest}"


def _line(d):
    options = d.choice(["", ",TRUE", ",FALSE", ",,TRUE", ",TRUE,TRUE", ",FALSE,TRUE"])
    row = d.randint(1, 5) if options.count(",") == 2 else 1
    column = 1 if "FALSE" in options else d.randint(1, 2)
    x = d.choice([d.column("CG"), d.column("ABD"), "C1:C8*1E-9"])
    return f"INDEX(LINEST(F1:F8,{x}{options}),{row},{column})"


def _many(d):
    return d.choice([d.column(), f"{d.column()},{d.number()}", f"{d.cell()},{d.column()}", "A1:D8"])


def _tests(d):
    return ",".join(f"{d.column('ACDEFG')},{d.criterion()}" for _ in range(d.randint(1, 2)))


# For each function, what draws its arguments.
ARGUMENTS = {
    **dict.fromkeys("ABS SIGN SQRT EXP LN LOG10 ASIN ACOS ATAN".split(), Draw.numeric),
    **dict.fromkeys("SIN COS TAN RADIANS DEGREES".split(), Draw.angle),
    **dict.fromkeys("PI NA TRUE FALSE".split(), lambda d: ""),
    "LOG": lambda d: d.numeric() + d.choice(["", ",2", ",10"]),
    "POWER": lambda d: f"{d.numeric()},{d.choice(['2', '3.24', '-1', '0.5'])}",
    "MOD": lambda d: f"{d.choice(['7', '-7', '2.5', '1234.5678', d.cell()])},{d.choice(['2', '0', '-3', '0.75'])}",
    "IF": lambda d: d.choice([d.condition(), d.numeric()]) + d.choice([",1,2", ",1", ",,2", ",1,"]),
    "IFS": lambda d: f"{d.condition()},1,{d.condition()},2",
    "SWITCH": lambda d: d.choice([f"{d.number()},{d.number()},1,9.25E-13,2,76.2,3", f'{d.word()},"EDGE",1']) + d.choice(["", ",4"]),
    "CHOOSE": lambda d: f"{d.choice(['0', '1', '2.7', '3', '4', d.cell()])},5,{d.value()},7",
    **dict.fromkeys(("IFERROR", "IFNA"), lambda d: f"{d.choice([d.value(), 'NA()'])},{d.value()}"),
    **dict.fromkeys(("AND", "OR"), lambda d: f"{d.condition()},{d.choice([d.cell(), d.column()])}"),
    "NOT": lambda d: d.choice([d.condition(), d.numeric()]),
    **dict.fromkeys("ISERROR ISNA ISNUMBER ISTEXT ISBLANK N T".split(), Draw.value),
    "ISFORMULA": Draw.cell,
    "INDEX": lambda d: d.choice(
        [f"{d.column()},{d.small_whole(1, 9)}", f"A1:C8,{d.small_whole(1, 9)},2.9", "{1,2,3},2"]
    ),
    "MATCH": _match,
    "VLOOKUP": _vertical,
    "HLOOKUP": _horizontal,
    "LOOKUP": _lookup,
    "XLOOKUP": _xlookup,
    **dict.fromkeys(("ROW", "COLUMN"), lambda d: d.choice(["", d.cell()])),
    **dict.fromkeys(("ROWS", "COLUMNS"), lambda d: d.choice([d.column(), "C5:A1", "{1,2;3,4;5,6}"])),
    **dict.fromkeys("SUM SUMSQ PRODUCT AVERAGE MEDIAN MIN MAX COUNT COUNTA".split(), _many),
    **dict.fromkeys(("STDEV", "STDEV.S"), _many),
    **dict.fromkeys(("LARGE", "SMALL"), lambda d: f"{d.column()},{d.small_whole(0, 7)}"),
    "SUMPRODUCT": lambda d: d.choice(
        [
            d.pairs(),
            f"{d.column()}*{d.column('CDFG')}",
            f"--({d.column()}>{d.number()}),F1:F8",
            f"({d.column()}={d.value()})*F1:F8",
            f"ROUND({d.column('CDFG')},1)",
            f'LEN({d.column("ADE")}&"")',
            f"ABS({d.column('CDFG')})*ISNUMBER({d.column()})",
            f"N(+F1)*({d.column('ABD')}<>{d.column('ADH')})",
        ]
    ),
    **dict.fromkeys(("SUMIF", "AVERAGEIF"), lambda d: f"{d.column('ACDEG')},{d.criterion()}{d.choice(['', ',' + d.column('ABF')])}"),
    **dict.fromkeys(("SUMIFS", "AVERAGEIFS", "MAXIFS", "MINIFS"), lambda d: f"{d.column('ABCF')},{_tests(d)}"),
    "COUNTIF": lambda d: f"{d.column('ACDEFG')},{d.criterion()}",
    "COUNTIFS": _tests,
    **dict.fromkeys("ROUND ROUNDUP ROUNDDOWN TRUNC".split(), lambda d: f"{d.rounded()},{d.small_whole(-2, 3)}"),
    "INT": Draw.rounded,
    **dict.fromkeys(("FLOOR", "CEILING", "MROUND"), lambda d: f"ABS({d.rounded()}),{d.step()}"),
    **dict.fromkeys("SLOPE INTERCEPT RSQ CORREL".split(), lambda d: d.choice([d.pairs(), "C2:C5,F1:F4", "F1:F4,C2:C5"])),
    "FORECAST": lambda d: f"{d.numeric()},{d.pairs()}",
    "CONCATENATE": lambda d: f"{d.text()},{d.text()}",
    **dict.fromkeys("LEN TRIM UPPER LOWER".split(), Draw.text),
    **dict.fromkeys(("LEFT", "RIGHT"), lambda d: d.text() + d.choice(["", ",0", ",3", ",40", ",-1"])),
    "MID": lambda d: f"{d.text()},{d.small_whole(0, 5)},{d.small_whole(0, 20)}",
    "SEARCH": lambda d: f'"{d.choice("e.E9")}",{d.text()}' + d.choice(["", ",2"]),
    "FIND": lambda d: f'"{d.choice("e.E9?")}",{d.text()}' + d.choice(["", ",2"]),
    "SUBSTITUTE": lambda d: f'{d.text()},"{d.choice("e. ")}","_"' + d.choice(["", ",2"]),
    "VALUE": lambda d: d.choice(['"2.5"', '"5.11E-13"', '" 7 "', '"50%"', d.word(), d.number()]),
    "FIXED": lambda d: f"{d.rounded()},{d.small_whole(-1, 3)}" + d.choice(["", ",TRUE"]),
    "TEXT": lambda d: f'{d.rounded()},"{d.choice(["0", "0.00", "#,##0", "#,##0.0", "0.0%"])}"',
}  # fmt: skip
WHOLE_FORMULAS = {
    "LINEST": _line,
    "NOW": lambda d: "T(NOW())&(NOW()>46000)*1",
    "arithmetic": lambda d: f"{d.numeric()}{d.choice('+*/')}{d.numeric()}",
    "powers": lambda d: f"-{d.numeric()}^{d.choice(['2', '-1', '0.5'])}",
    "arrays": lambda d: (
        f"SUM({d.choice(['MAX', 'MIN', 'SUM'])}({{1,2.5}}*{d.numeric()}),ROUND({{1.25,2.35}},1))"
    ),
    "whole columns": lambda d: d.choice(
        [
            f"SUMIFS({d.whole_column('ADF')},{d.whole_column('ADEI')},{d.criterion()})",
            f'COUNTIF({d.whole_column("ADEI")},">1")',
            f"SUMPRODUCT(({d.whole_column('DF')}>1)*{d.whole_column('DGI')})",
            f"VLOOKUP({d.key()},D:F,3,FALSE)",
        ]
    ),
    "small roundings": lambda d: (
        f"{d.choice(['ROUND', 'ROUNDUP', 'ROUNDDOWN'])}({d.choice(SMALL)},{d.small_whole(11, 15)})"
    ),
    "comparison": Draw.condition,
    "joining": lambda d: f"{d.text()}&{d.text()}" + d.choice(["", '="x"', "&1+2"]),
}
NEWER = ("IFS", "IFNA", "SWITCH", "XLOOKUP", "MAXIFS", "MINIFS", "ISFORMULA", "STDEV.S")


def formulas(each, seed):
    """Up to `each` different formulas for every function and kind of operator."""
    draw, found = Draw(seed), []
    for name, arguments in ARGUMENTS.items():
        spelt = f"_xlfn.{name}" if name in NEWER else name
        found += (f"={spelt}({arguments(draw)})" for _ in range(each))
    for formula in WHOLE_FORMULAS.values():
        found += (f"={formula(draw)}" for _ in range(3 * each))
    return list(dict.fromkeys(found))
