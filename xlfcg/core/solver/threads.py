"""One thread for the solvers, whose matrices are so small that more threads take twice as long."""

import sys
from contextlib import nullcontext
from functools import cache
from typing import Any


@cache
def _thread_pools() -> Any:
    import scipy.linalg  # noqa: F401  # it brings a pool of its own
    from threadpoolctl import ThreadpoolController

    return ThreadpoolController()


def on_one_thread() -> Any:
    """Return a context that limits linear algebra to one thread."""
    if sys.platform == "emscripten":  # Pyodide has one thread
        return nullcontext()
    return _thread_pools().limit(limits=1, user_api="blas")
