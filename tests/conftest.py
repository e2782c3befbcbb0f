"""Settings that only make the tests quicker."""

import gc
import os
from unittest import mock

import pytest
from openpyxl.worksheet._reader import WorksheetReader
from openpyxl.worksheet.merge import MergedCellRange

# The tests already fill every core, so threads of numpy's own would only wait on each other.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


def pytest_collection_finish():
    # Loading a workbook makes a million objects, and each collection would walk all of ours too.
    gc.freeze()
    gc.set_threshold(200_000)


@pytest.fixture(scope="session", autouse=True)
def no_borders_on_merged_cells_that_are_read():
    """Drawing them again is two thirds of openpyxl's time to load a template."""
    no_format = mock.patch.object(MergedCellRange, "format", lambda self: None)
    quicker = no_format(WorksheetReader.bind_merged_cells)
    with mock.patch.object(WorksheetReader, "bind_merged_cells", quicker):
        yield
