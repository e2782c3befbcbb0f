"""Jobs where features combine, each against typhoon's count of a million points in the same run."""

import sys
import time
import warnings

import numpy as np
import service

import xlfcg

RANDOM = np.random.default_rng(2028)
GAS = "law=hydrogen; pressure=8; K_Ic=55; sigma_o=360; order=mixed"
STEEL = "C0=1e-10 m/cycle; m=3.2; gamma=0.6; K_Ic=45; sigma_o=400; dK_th=3; gamma_th=1; failure=fad; scatter=0"
WHEELER = f"{STEEL}; retardation=wheeler; m_wheeler=1"
FLAWS, POD = "lognormal; median=0.3; sigma=0.5", "a50=1.5; a90=3"


def history(points, mean=70.0):
    """New at each call, so that nothing is remembered."""
    return ["stress", *RANDOM.normal(mean, 0.35 * mean, points).tolist()]


def peak():
    return 150 + RANDOM.uniform(0, 1e-3)


def risk(body, material, load, cycles):
    return xlfcg.risk(body, material, FLAWS, cycles, load, None, cycles / 4, POD)


def in_bending(body, material):
    rows = [["count", "max", "min"], [1, peak(), 0], *([20, s, 10] for s in (120, 100, 90, 80))]
    try:
        return xlfcg.life(f"{body}; bending=1", material, 1, rows)
    except xlfcg.InputError:  # its deepest point stops, so a refusal is the answer
        return None


def profile():
    x = np.linspace(0, 40, 41)
    return xlfcg.f_profile(
        "edge-crack; b=50", x, np.exp(-x / 50), 60 * np.exp(-x / 3) * peak() / 150
    )


def levels(top):
    """Twenty of them."""
    rows = RANDOM.uniform([1, 0.5 * top, 0], [9, 0.9 * top, 0.3 * top], (19, 3)).round(1)
    return [["count", "max", "min"], [1, top, 0], *rows.tolist()]


def listed_inspections(count):
    """Each lies at random within its own share of the life, so that the two counts are alike."""
    times = (np.arange(count) + RANDOM.uniform(0.1, 0.9, count)) * 1e5 / count
    return xlfcg.risk(
        "center; b=50", "2024-T3; scatter=0.2", FLAWS, 1e5, 130, 0, times, "a50=30; a90=200"
    )


def offset_hole(more=""):
    """A new part at each call."""
    return f"hole-crack; d=6; width=60; e={RANDOM.uniform(11, 13)}{more}"


def record_of_rates(alloy, points):
    dk, r = RANDOM.uniform(3, 18, points), RANDOM.choice([0.1, 0.4, 0.6], points)
    rates = xlfcg.dadn(alloy, dk, r) * RANDOM.lognormal(0, 0.2, points)
    return [["dK", "da/dN, mm/cycle", "R"], *np.column_stack([dk, rates, r]).tolist()]


def jobs(material="7075-T651 plate L-T", flaw_keys=""):
    """Return each job by its name. `flaw_keys` are added to every part-through crack."""
    alloy = f"{material}; scatter=0"
    retarded, mixed = f"{alloy}; retardation=willenborg; SOLR=2.5", f"{alloy}; order=mixed"
    free = f"surface-crack; t=10; b=100; aspect=0.5; shape=free{flaw_keys}"
    kept = free.replace("free", "fixed")
    pipe = "pipe-axial; d=610; t=10; aspect=0.2; shape=fixed"
    girth = f"pipe-girth; d=152; t=2.09; aspect=0.191; shape=free; side=outside{flaw_keys}"
    return {
        "A life under 100,000 points": lambda: xlfcg.life(kept, mixed, 1, history(100_000)),
        "A pipe's life in hydrogen, under 100,000 pressures": lambda: xlfcg.life(
            pipe, GAS, 1, ["pressure", *RANDOM.uniform(3, 8, 100_000).tolist()]
        ),
        "FCG_AINIT, 10,000 points": lambda: xlfcg.ainit(kept, alloy, 5e5, history(10_000)),
        "FCG_ASSESS, 10,000 points": lambda: xlfcg.assess(kept, alloy, 1, history(10_000)),
        "FCG_MARGINS, 10,000 points": lambda: xlfcg.margins(kept, alloy, 1, history(10_000)),
        "FCG_ALLOWABLE, 2,000 points": lambda: xlfcg.allowable(kept, alloy, 1, 1e6, history(2000)),
        "The same, free shape": lambda: xlfcg.allowable(free, alloy, 1, 1e6, history(2000)),
        "The same, residual stress": lambda: xlfcg.allowable(
            f"{kept}; residual=50", alloy, 1, 1e6, history(2000)
        ),
        "A free shape's life, 200 points": lambda: xlfcg.life(free, alloy, 0.2, history(200)),
        "FCG_ALLOWABLE: one cycle, free shape, bending and residual stress": lambda: (
            xlfcg.allowable(f"{free}; bending=0.5; residual=50", alloy, 1, 1e3 * peak(), 0.1)
        ),
        "Risk, free shape": lambda: risk(
            free, alloy.replace("scatter=0", "scatter=0.2"), peak(), 3e4
        ),
        "Risk, free shape, 10,000 points": lambda: risk(free, alloy, history(10_000), 1e6),
        "Risk, stress profile": lambda: risk(profile(), alloy, history(2000), 1e5),
        "Risk, Willenborg, 2,000 points": lambda: risk(kept, retarded, history(2000), 1e6),
        "Risk, Willenborg, 10,000 points": lambda: risk(kept, retarded, history(10_000), 1e6),
        "A fixed shape in bending, Willenborg, five levels, which is refused": lambda: in_bending(
            kept, retarded
        ),
        "FCG_AINIT, a free girth crack, 20 levels, threshold and diagram": lambda: xlfcg.ainit(
            girth, STEEL, 7e4, levels(150)
        ),
        "The same, Wheeler": lambda: xlfcg.ainit(girth, WHEELER, 15e4, levels(150)),
        "FCG_ALLOWABLE, in that job": lambda: xlfcg.allowable(
            girth, WHEELER, 0.4, 15e4, levels(150)
        ),
        "Risk, in that job": lambda: risk(girth, WHEELER, levels(150), 15e4),
        "Risk with scatter, 100 listed inspections": lambda: listed_inspections(100),
        "The same, 200": lambda: listed_inspections(200),
        "The first life of a solved part, with one tip": lambda: xlfcg.life(
            offset_hole(), alloy, 1, 100
        ),
        "The first life with continuing damage at one hole": lambda: xlfcg.life(
            offset_hole("; a_next=0.25"), alloy, 1.27, 100
        ),
        "A fit of the NASGRO law to 2,000 points": lambda: xlfcg.fit(
            record_of_rates(alloy, 2000), "nasgro"
        ),
        "30 tolerable depths, free shape, 20 levels": lambda: xlfcg.tolerable(
            f"surface-crack; t=20; 2c=50; shape=free{flaw_keys}", STEEL, 3e4, levels(150)
        ),
    }


def seconds(work, *arguments):
    start = time.perf_counter()
    work(*arguments)
    return time.perf_counter() - start


def unit():
    """The seconds that the peer takes to count 1,000,000 points. Its first counts are slower, and are left out."""
    return np.median([seconds(service.count_of_peer, *service.history()) for _ in range(9)][4:])


if __name__ == "__main__":
    warnings.simplefilter("ignore", xlfcg.Doubt)
    print("| Job | Time | Counts |\n| --- | --- | --- |")
    for name, work in jobs().items():
        if sys.argv[1:] and not any(word in name for word in sys.argv[1:]):
            continue
        ours, count = np.median([seconds(work) for _ in range(3)]), unit()
        print(f"| {name} | {ours:.2f} s | {ours / count:.1f} |", flush=True)
