"""The right model beside the simpler one that it replaced as the default, as ratios in one run."""

import time

import numpy as np

import xlfcg

RANDOM = np.random.default_rng(35)
SURFACE = "surface-crack; t=10; b=100; aspect=0.5"
WELD = "surface-crack; t=25; b=200; aspect=0.3; weld=50; residual=355"
STEEL = "welded-steel-air-design; K_Ic=120; sigma_o=355"


def new_width():
    return RANDOM.uniform(40, 80)


PARIS = "C=1e-11 m/cycle; m=3; K_Ic=100"
MATERIALS = ("2024-T3", "7075-T651 plate L-T", PARIS)

# Each job's default, the key of the simpler model, its materials and its load.
JOBS = {
    "A free surface crack over a fixed one": (lambda: SURFACE, "shape=fixed", MATERIALS, 120),
    "The same, a long one in a wide plate": (
        lambda: "surface-crack; t=20; aspect=0.2",
        "shape=fixed",
        MATERIALS,
        120,
    ),
    "The same, a corner crack at a hole": (
        lambda: "hole-corner-crack; d=6; t=6; b=30; aspect=1",
        "shape=fixed",
        MATERIALS,
        120,
    ),
    "The same, along a pipe": (
        lambda: "pipe-axial; d=600; t=10; aspect=0.2",
        "shape=fixed",
        MATERIALS,
        5,
    ),
    "The same at a weld toe, on a curve of two stages": (lambda: WELD, "shape=fixed", (STEEL,), 80),
    "A solved hole over the fit, for a new width": (
        lambda: f"hole-crack; d=8; width={new_width()}",
        "form=fit",
        MATERIALS,
        100,
    ),
    "A solved lug over the fit, for a new width": (
        lambda: f"lug; d=20; width={new_width()}",
        "form=fit",
        MATERIALS,
        100,
    ),
}


def seconds(body, material, a_i, load):
    start = time.perf_counter()
    xlfcg.life(body, material, a_i, load * RANDOM.uniform(0.9, 1.1))
    return time.perf_counter() - start


def times(body, key, material, load):
    """Return the median seconds of the default, and of the simpler model."""
    pairs = [
        [seconds(text, material, 1, load) for text in (body(), f"{body()}; {key}")]
        for _ in range(100)
    ]
    return np.median(pairs, axis=0)


if __name__ == "__main__":
    print("| One life | Times as long, for each material |\n| --- | --- |")
    for name, (body, key, materials, load) in JOBS.items():
        ratios = [np.divide(*times(body, key, material, load)) for material in materials]
        print(f"| {name} | {', '.join(f'{ratio:.1f}' for ratio in ratios)} |")
    many = seconds(SURFACE, "2024-T3", RANDOM.uniform(0.5, 3, 100_000), 120)
    print(f"\n100,000 free shapes in one call take {many:.1f} s.")
