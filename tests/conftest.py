"""Settings that only make the tests quicker."""

import gc
import os

# The tests already fill every core, so threads of numpy's own would only wait on each other.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
# oletools brings defusedxml, with which openpyxl would parse our own books in pure Python.
os.environ.setdefault("OPENPYXL_DEFUSEDXML", "False")


def pytest_collection_finish():
    # Loading a workbook makes a million objects, and each collection would walk all of ours too.
    gc.freeze()
    gc.set_threshold(200_000)
