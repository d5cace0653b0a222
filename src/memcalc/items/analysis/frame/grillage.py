"""A level frame that is loaded only across its plane needs no support within it."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from ....mechanics.frame import BarForce, NodeLoad, Settlement, Spread
from ....trace import Sheet
from .loading import Load
from .structure import APART, Structure

_IN_PLANE = [0, 1, 5]
"""Of the six freedoms: along x and y, and about z."""
_NOISE = 1e-9


def as_grillage(sheet: Sheet, structure: Structure, loads: Iterable[Load]) -> Structure:
    """Held in its plane, if nothing would move it there. Any other structure is returned as it is."""
    points = structure.points - structure.points[0]
    is_level = np.abs(points[:, 2]).max() < APART and np.linalg.matrix_rank(points[:, :2], APART) == 2
    is_square = all(abs(np.sin(2 * member.roll)) < _NOISE for member in structure.members)
    if structure.plane or structure.floors or not (is_level and is_square):
        return structure
    if any(_acts_in_plane(structure, load) for load in loads):
        return structure
    sheet.assume("grillage")
    if not all(any(support[axis] for support in structure.supports.values()) for axis in (0, 1)):
        sheet.not_checked("grillage_bracing")
    return replace(structure, is_grillage=True)


def _acts_in_plane(structure: Structure, load: Load) -> bool:
    if isinstance(load, NodeLoad | Settlement):
        values = np.abs(load.load if isinstance(load, NodeLoad) else load.movement)
    elif isinstance(load, BarForce | Spread):
        forces = [load.force] if isinstance(load, BarForce) else [load.first, load.last]
        values = np.array([*np.abs(np.array(forces)).max(axis=0), 0, 0, 0])
    else:
        return bool(load.stretch or abs(structure.frame.axes[load.bar, 1, 2]) > _NOISE)
    return bool(values[_IN_PLANE].max() > _NOISE * values.max())
