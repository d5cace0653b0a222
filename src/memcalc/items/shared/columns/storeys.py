"""The storeys of a column or a wall whose forces come from elsewhere: a table's frames, or an analysis's bars."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ....formula import Term
from ....formula.arrays import Array
from ....trace import Sheet
from ....wording import Phrase
from ..analysed_concrete import cracking_torque, warn_of_torque
from .member import Member

STRAIGHT = 0.02
"""A moment diagram is straight if it leaves its chord by no more than this share of its peak."""


class Storey(NamedTuple):
    """`extent` is in m. `torque` is the greatest of any combination, and `origin` says where it acts."""

    name: str
    extent: float
    torque: Term
    origin: Phrase


def off_chord(x: Array, values: Array) -> Array:
    """What is left of a diagram, or of each row of them, after the straight line between its ends."""
    first, last = values[..., :1], values[..., -1:]
    return np.asarray(values - first - (last - first) * (x - x[..., :1]) / (x[..., -1:] - x[..., :1]))


def is_straight(x: Array, moments: Array) -> NDArray[np.bool_]:
    """Whether the end moments describe the whole diagram, or that of each row."""
    with np.errstate(all="ignore"):  # A diagram of no length has no chord, and is not straight.
        return np.asarray(np.abs(off_chord(x, moments)).max(axis=-1) <= STRAIGHT * np.abs(moments).max(axis=-1))


def warn_of_torsion(sheet: Sheet, member: Member, storeys: Sequence[Storey], perimeter: Term | None = None) -> None:
    """Of the storey that is twisted most, if any is twisted much. `perimeter` is the outline's, unless it is given."""
    if storeys:
        worst = max(storeys, key=lambda storey: abs(storey.torque.value))
        cracking = cracking_torque(
            member.materials.concrete, member.Ac.value, (perimeter or member.outline.perimeter).value
        )
        warn_of_torque(sheet, worst.torque, worst.origin, cracking)
