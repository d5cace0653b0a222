"""The storeys of columns that a landing beam parts in two, joined again for their design."""

from collections.abc import Mapping
from dataclasses import fields, replace
from typing import Any

import numpy as np

from ....actions.effects import BarEffects, Forces
from .members import Layout
from .model import column_bar, column_halves

_DIAGRAMS = [field.name for field in fields(Forces) if field.name != "x"]


def joined_columns(layout: Layout, bars: Mapping[str, BarEffects]) -> dict[str, BarEffects]:
    """Each as one bar from floor to floor, which the landing beam loads at mid-height and is not trusted to brace."""
    storeys = (column_bar(lift.name, level) for lift in layout.lifts for level in lift.levels)
    return {name: _joined(name, *(bars[half] for half in column_halves(name))) for name in storeys if name not in bars}


def _joined(name: str, lower: BarEffects, upper: BarEffects) -> BarEffects:
    assert lower.ends and upper.ends and lower.points is not None and upper.points is not None
    x, forces = np.concatenate([lower.forces[0].x, lower.length + upper.forces[0].x]), []
    for below, above in zip(lower.forces, upper.forces, strict=True):
        known = (each for each in _DIAGRAMS if isinstance(getattr(below, each), np.ndarray))
        diagrams: dict[str, Any] = {n: np.concatenate([getattr(below, n), getattr(above, n)]) for n in known}
        forces.append(replace(below, x=x, **diagrams))
    return replace(
        lower,
        name=name,
        length=lower.length + upper.length,
        forces=forces,
        ends=(lower.ends[0], upper.ends[1]),
        nodes=(lower.nodes[0], upper.nodes[1]),
        points=np.array([lower.points[0], upper.points[1]]),
    )
