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


# Each job's default, the key of the simpler model, its material and its load.
JOBS = {
    "A free shape over a fixed one": (lambda: SURFACE, "shape=fixed", "2024-T3", 120),
    "The same at a weld toe, on a curve of two stages": (lambda: WELD, "shape=fixed", STEEL, 80),
    "A solved hole over the fit, for a new width": (
        lambda: f"hole-crack; d=8; width={new_width()}",
        "form=fit",
        "2024-T3",
        100,
    ),
    "A solved lug over the fit, for a new width": (
        lambda: f"lug; d=20; width={new_width()}",
        "form=fit",
        "2024-T3",
        100,
    ),
}


def seconds(body, material, a_i, load):
    start = time.perf_counter()
    xlfcg.life(body, material, a_i, load * RANDOM.uniform(0.9, 1.1))
    return time.perf_counter() - start


if __name__ == "__main__":
    print("| One life | Default | Simpler | Ratio |\n| --- | --- | --- | --- |")
    for name, (body, key, material, load) in JOBS.items():
        pairs = [
            [seconds(text, material, 1, load) for text in (body(), f"{body()}; {key}")]
            for _ in range(200)
        ]
        ours, simpler = np.median(pairs, axis=0)
        print(f"| {name} | {ours * 1e3:.2f} ms | {simpler * 1e3:.2f} ms | {ours / simpler:.1f} |")
    many = seconds(SURFACE, "2024-T3", RANDOM.uniform(0.5, 3, 100_000), 120)
    print(f"\n100,000 free shapes in one call take {many:.1f} s.")
