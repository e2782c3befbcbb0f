"""The function that shares a load among the fasteners of a joint."""

import numpy as np

from ..cells.results import Field, Table
from ..cells.subjects.joint import read_joint
from ..core.joints import Joint, load_transfer
from ..core.units import UnitSystem
from .arguments import UNITS, Argument
from .declare import declare
from .section import GROUP

JOINT = Argument(
    "joint",
    '"lap; rows=3; pitch=25; width=25; d=4.8; t=1.6; t2=1.6", or "doubler; …". t is the sheet that '
    "brings the load. Optional: fastener (swift, huth, huth-bolt or rigid) and E_ratio.",
    lambda value, context: read_joint(value, context.journal),
)


@declare(GROUP, "table", JOINT, UNITS)
def fcg_joint(joint: Joint, units: UnitSystem) -> Table:
    """The share of a load that each row of fasteners carries, in a lap joint or a repair doubler.

    Columns: row, share, bearing and bypass. The last two are stresses over the sheet's gross stress, as the keys
    of those names at a hole take them.
    """
    found = load_transfer(joint)
    rows = Field("row", np.arange(1, found.share.size + 1))
    return Table([rows, *(Field(name, column) for name, column in found._asdict().items())])
