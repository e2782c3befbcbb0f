"""Every job in this checkout and in an earlier commit, in turns: python benchmarks/against_commit.py COMMIT.

Both sides get the same input and the same model, so the table shows what the code alone has changed.
"""

import io
import multiprocessing
import subprocess
import sys
import tarfile
import tempfile
import time
import warnings
from pathlib import Path

import numpy as np

ROOT = Path(__file__).parents[1]
ROUNDS = 7
# The library's 7075-T651, but with one toughness for every thickness.
ALLOY = "law=nasgro; C=5.85e-10 m/cycle; n=2.8; p=0.5; q=1; Kc=55; K_Ic=31; sigma_o=517; alpha=1.9; smax_ratio=0.3; dK1=0.77; Cth=1.3"


def jobs_of_one_model():
    """Return the jobs. A version whose defaults are newer is given the keys of the older ones."""
    import run
    import service
    import slow_jobs

    import xlfcg

    is_newer = not xlfcg.__version__.startswith("0.4.")
    long_crack, flaw_keys = ("; a0=0", "; collapse=section") if is_newer else ("", "")
    nasgro = f"{service.NASGRO}; order=mixed{long_crack}"
    return {
        "500 lives, one by one": lambda: run.one_by_one(run.ours)(*run.cracks(500)),
        "100,000 lives in one call": lambda: run.ours(*run.cracks(100_000)),
        "A life under 1,000,000 points": lambda: xlfcg.blocks(
            run.PLATE, nasgro, 1, service.history()[0]
        ),
        "A retarded life of 3,000,000 cycles": lambda: service.retarded_life(
            *service.block_of_200()
        ),
        "1,000 free shapes": lambda: service.free_shapes(*service.surface_cracks()),
        "100 later lives of a solved part": lambda: [
            xlfcg.life("hole-crack; d=6; width=60; e=12", ALLOY + long_crack, a_i, 100)
            for a_i in run.cracks(100)[0]
        ],
        **slow_jobs.jobs(ALLOY + long_crack, flaw_keys),
    }


def serve(folder, pipe):
    """Run each job that is asked for with the package in that folder, and send back its time and result."""
    sys.path.insert(0, str(folder))
    warnings.simplefilter("ignore")
    jobs = jobs_of_one_model()
    pipe.send(list(jobs))
    for name, seed in iter(pipe.recv, None):
        for module in ("run", "service", "slow_jobs"):
            sys.modules[module].RANDOM = np.random.default_rng(seed)
        start = time.process_time()
        result = jobs[name]()
        pipe.send((time.process_time() - start, numbers_in(result)))


def numbers_in(result):
    cells = np.array(result.to_rows() if hasattr(result, "to_rows") else result, object).ravel()
    return np.array([cell for cell in cells if isinstance(cell, float) and 0 < cell < np.inf])


def started(folder):
    ours, theirs = multiprocessing.Pipe()
    multiprocessing.get_context("spawn").Process(
        target=serve, args=(folder, theirs), daemon=True
    ).start()
    return ours


def ask(pipe, name, seed):
    pipe.send((name, seed))
    return pipe.recv()


def compared(now, before, name):
    """Return the median ratio of the two times, and the largest relative difference of the results."""
    ratios, apart = [], 0.0
    for seed in range(ROUNDS):
        (ours, result), (theirs, earlier) = (ask(side, name, seed) for side in (now, before))
        ratios.append(ours / theirs)
        is_alike = result.shape == earlier.shape
        apart = max(apart, np.max(abs(result / earlier - 1), initial=0) if is_alike else np.inf)
    return np.median(ratios), apart


if __name__ == "__main__":
    commit, *words = sys.argv[1:]
    with tempfile.TemporaryDirectory() as earlier:
        archive = subprocess.check_output(["git", "archive", commit, "xlfcg"], cwd=ROOT)
        with tarfile.open(fileobj=io.BytesIO(archive)) as files:
            files.extractall(earlier, filter="data")
        now, before = started(ROOT), started(earlier)
        names, _ = now.recv(), before.recv()
        print("| Job | Share of the earlier time | Results apart by |\n| --- | --- | --- |")
        for name in names:
            if not words or any(word in name for word in words):
                ratio, apart = compared(now, before, name)
                print(f"| {name} | {ratio:.2f} | {apart:.0e} |", flush=True)
