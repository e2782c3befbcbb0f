"""The scripts that run inside LibreOffice's own Python, as they are installed."""

import sys
from importlib import resources

BRIDGE_NAME = "xlfcg_bridge.py"


def script(name: str, setting: object) -> str:
    """Return the source of one of them, with its one setting filled in."""
    source = resources.files(__package__).joinpath(name).read_text(encoding="utf-8")
    return source.replace('"set by xlfcg install"', ascii(setting))


def bridge_source() -> str:
    """Return the bridge, set to start its worker in this Python."""
    return script("bridge.py", sys.executable)
