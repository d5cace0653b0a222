"""The key `forces: {from: …}`: every place of every combination of some bars. NumPy is imported on use."""

from typing import TYPE_CHECKING

from ....actions.taking import BarForces
from ....model import Surroundings
from ....trace import Sheet
from ..citations import TABLE
from ..keys import Bar
from ..reading.source import Source

if TYPE_CHECKING:
    from .bars import Group


def group_of(sheet: Sheet, project: Surroundings, keys: Bar) -> "Group | None":
    """The bars that a member takes, or None if any other key gives its forces."""
    if not isinstance(keys.forces, BarForces):
        return None
    from ....actions.tables.peaks import warn_of_hidden_peaks
    from .bars import Group

    taken = keys.forces.take(sheet, project)
    assert taken is not None, "`supplied` stops a member whose analysis gave nothing"
    keys.warn_of_neglect(sheet)
    if project.types[keys.forces.source] == TABLE:
        sheet.assume("items.members:axes_of_the_table")
        warn_of_hidden_peaks(sheet, taken, keys.neglect)
    group = Group(sheet, keys, Source(keys.completed(sheet, taken)))
    if not group.source.is_modelled:
        keys.judge_forces(sheet, group.samples)
    return group
