"""A sound call of every function, and of each kind of geometry and law."""

PLATE = "center-crack; b=50; t=4"
FREE = "surface-crack; t=10; b=100; aspect=0.5; shape=free"
NASGRO = (
    "law=nasgro; C=1e-10 m/cycle; n=3; p=0.25; q=1; Kc=70; alpha=2; smax_ratio=0.3; dK1=1; Cth=2"
)
BLOCK = [["geometry", "edge-crack", None], ["b", 3, "in"], ["t", 5, "mm"]]
CONSTANTS = [["C0", "m", "γ", "KIc"], ["m/cycle", None, None, None], [1e-11, 3, 0.6, 50]]
F_TABLE = [["b", 12.5], ["alpha", "F"], [0, 1.1], [0.15, 1.01], [0.3, 1.1], [0.6, 1.84]]
RATE_TABLE = [
    ["dK", "da/dN, m/cycle", "R"],
    [2, 1e-11, 0],
    [50, 1e-6, 0],
    [1.5, 1e-11, 0.5],
    [35, 1e-6, 0.5],
]
FASTENER = "hole-corner-crack; d=6; t=4; b=25; aspect=1; through=yes"
WELD = "surface-crack; t=20; b=200; aspect=0.2; weld=25; residual=100"
FLAWS, POD = "lognormal; median=0.2; sigma=0.6", "a50=1; a90=2.5"
RECORD = [["a, mm", "N"], [15, 0], [16, 20000], [17, 38000], [18, 54000]]
SLOW_RATES = [
    ["dK", "da/dN, m/cycle"],
    [3.5, 9e-10],
    [3.3, 6e-10],
    [3.15, 4e-10],
    [3, 2.2e-10],
    [2.9, 1.3e-10],
]
FLAW = "surface-crack; t=20; 2c=30; shape=free; collapse=ligament"
STEEL = "welded-steel-air; CTOD=0.1; sigma_o=355; sigma_u=490; E=207 GPa; failure=option1"
LEVELS = [["count", "max", "min"], [1, 150, 0], [10, 150, 45]]


def column(*values):
    return [[value] for value in values]


DK, RATES, RATIOS = column(5, 9, 20, 31), column(1e-6, 9e-6, 1e-4, 2e-3), column(0, 0.5, 0, 0.5)

CALLS = [
    ("FCG_F", ("edge-crack", 0.3)),
    ("FCG_F", (F_TABLE, 0.4)),
    ("FCG_FP", ("compact", 0.5)),
    ("FCG_STRESS", (PLATE, 60000)),
    ("FCG_LOAD", ("edge-bending; b=2; t=1", 20, "US")),
    ("FCG_K", (BLOCK, 5, "20 kN")),
    ("FCG_K", ("corner-crack; t=10; b=50; aspect=1.5; phi=30; bending=0.5", 3, 100)),
    ("FCG_ACRIT", (PLATE, "2024-T3", 150)),
    ("FCG_AYIELD", (PLATE, 353, 150)),
    ("FCG_SCRIT", ("hole-crack; d=10; b=40; cracks=2", 34, 5)),
    ("FCG_SYIELD", ("round-tension; d=0.05", 500, 0.002, "m")),
    ("FCG_WALKER_C", (1.42e-8, 3.59, 0.68, -1, 0.2)),
    ("FCG_DADN", (NASGRO, 12, 0.1)),
    ("FCG_DADN", (RATE_TABLE, 12, 0.25)),
    ("FCG_LIFE", (PLATE, "2024-T3", column(2, 3), "60 kN", "18 kN")),
    ("FCG_LIFE", (F_TABLE, RATE_TABLE, 1, 100, 10, 5)),
    ("FCG_LIFE", (FREE, NASGRO, 1, 150)),
    ("FCG_SIMPSON_TABLE", (PLATE, "2024-T3", 2, 150, 45, 10, 4, "uniform")),
    ("FCG_GROW", (1.12, CONSTANTS, 1, 20000, 150)),
    ("FCG_AINIT", ("rivet-row; b=12", "7075-T6", 50000, 40, 4)),
    ("FCG_ALLOWABLE", (BLOCK, "Man-Ten", 1, 1000000, 0.1)),
    ("FCG_ASSESS", (PLATE, "2024-T3", 2, 150, 45, 100000)),
    ("FCG_CURVE", (FREE, "2024-T3", 1, 150, 0, 7, 3)),
    ("FCG_TIME", (0.728, "soda-lime-glass", 0.01, 60, 1)),
    ("FCG_RAINFLOW", (column(-2, 1, -3, 5, -1, 3, -4, 4, -2), "once")),
    ("FCG_SEQ", ("2024-T3", LEVELS)),
    ("FCG_BLOCKS", (PLATE, "2024-T3; law=forman; dK_th=9", 2, LEVELS)),
    ("FCG_REDUCE", (PLATE, column(5, 6, 8), column(0, 9000, 15000), 40000, 4000)),
    ("FCG_FIT_PARIS", (DK, RATES)),
    ("FCG_FIT_WALKER", (DK, RATES, RATIOS)),
    ("FCG_FIT_FORMAN", (DK, RATES, RATIOS, 80)),
    ("FCG_FIT_THRESHOLD", (column(4.8, 3.2, 4.6, 3.3), RATIOS)),
    ("FCG_FIT_TIME", (DK, RATES)),
    ("FCG_STRIATION", ("0.1 um", 207000)),
    ("FCG_K_INCLINED", (10, 200, 100, 30)),
    ("FCG_G", (30, 207000, 10, 5, 0.25, "strain")),
    ("FCG_K_WEIGHT", (DK, column(100, 80, 50, 45))),
    ("FCG_E399_SIZE", ("AISI 4340", 1255)),
    ("FCG_WHY", ("FCG_F", "edge-crack", 0.3)),
    ("FCG_MATERIAL", ("2024-T3; law=forman",)),
    ("FCG_LIST", ("materials",)),
    ("FCG_PAD", (LEVELS, 4)),
    ("FCG_SPECTRUM", (LEVELS, "scale=0.8; gate=90")),
    ("FCG_LIFE", (PLATE, "2024-T3; retardation=willenborg; SOLR=2.5", 2, LEVELS)),
    ("FCG_ALLOWABLE", (PLATE, "2024-T3; retardation=wheeler; m_wheeler=1.5", 2, 100000, LEVELS)),
    ("FCG_CURVE", (FASTENER, "2024-T3 sheet L-T", 1.27, LEVELS, None, None, 4)),
    ("FCG_K", ("lug; d=20; width=50; t=8", 3, "20 kN")),
    ("FCG_K", ("embedded-crack; t=20; b=100; aspect=0.5", 2, 100)),
    ("FCG_LIFE", (WELD, "welded-steel-air; K_Ic=100; sigma_o=355", 0.5, 80)),
    ("FCG_F_PROFILE", ("edge-crack; b=20", column(0, 5, 20), column(200, 120, 100))),
    ("FCG_FAD", (PLATE, "2024-T3", 5, 150)),
    ("FCG_POD", (POD, 2)),
    ("FCG_RISK", (PLATE, "2024-T3; scatter=0.2", FLAWS, column(1e5, 2e5), 150, 45, 40000, POD)),
    ("FCG_INTERVAL", (PLATE, "2024-T3; scatter=0", FLAWS, 200000, 150, 45, POD, 1e-4)),
    ("FCG_FIT_SCATTER", (column(210000, 250000, 240000, 290000),)),
    ("FCG_MARGINS", (FASTENER, "2024-T3 sheet L-T", 1.27, LEVELS, None, None, 4)),
    ("FCG_VERSION", ()),
    ("FCG_JOINT", ("lap; rows=3; pitch=25; width=25; d=4.8; t=1.6; t2=1.6",)),
    ("FCG_IN_UNIT", ("3.4 MN", "N")),
    (
        "FCG_FLAW_LIST",
        (
            "pipe-axial; d=610; t=20",
            STEEL,
            [["kind", "place", "depth", "length"], ["axial outside", 0, 3, 30]],
            "depth=1; length=5",
            7,
            3,
        ),
    ),
    ("FCG_OUTLINE", (FASTENER, 2)),
    ("FCG_DAMAGE", (PLATE, "2024-T3", 2, LEVELS)),
    ("FCG_DOUBTS", ("FCG_LIFE", PLATE, "2024-T3", 2, 150, 45)),
    ("FCG_EXPLAIN", ("FCG_K", PLATE, 2, 150)),
    ("FCG_K", ("hole-crack; d=6; width=60; e=12; bearing=1", 2, 100)),
    ("FCG_RATES", ("ESE(T); W=50; B=10; B_N=8", RECORD, "P_max=9 kN; R=0.1; sigma_o=400")),
    ("FCG_THRESHOLD", (SLOW_RATES,)),
    ("FCG_FIT", (SLOW_RATES, "paris; design=2")),
    ("FCG_FLAW", (FLAW, STEEL, 3, 20000, 150, 50)),
    ("FCG_TOLERABLE", (FLAW, STEEL, 0, 150, 50)),
    ("FCG_INSPECT", (PLATE, "2024-T3", 2, 5, 150, 45)),
    ("FCG_SENSITIVITY", (PLATE, "2024-T3", 2, 150, 45)),
    ("FCG_REPORT", (PLATE, "2024-T3", 2, 5, LEVELS)),
    ("FCG_DRAWING", (PLATE, 2, 14)),
    ("FCG_INPUTS", (2, [["Thickness", None, None, None, "t", 4, None, "mm", "typed"]])),
]
