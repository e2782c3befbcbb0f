"""The Python that the add-in starts: python -I -m xlfcg.hosts.excel.server CLSID."""

import os
import sys
import threading

from .vba import UDF_MODULE

# xlwings' DLL waits two minutes for a server that it cannot reach, but not for one that has ended.
PATIENCE = 15.0  # seconds


def _end_unless_called() -> None:
    if UDF_MODULE not in sys.modules:
        os._exit(3)


def serve(class_id: str, patience: float = PATIENCE) -> None:
    import xlwings

    watch = threading.Timer(patience, _end_unless_called)
    watch.daemon = True
    watch.start()
    xlwings.serve(class_id)  # type: ignore[call-arg]  # a stub but on Windows


if __name__ == "__main__":
    serve(sys.argv[1])
