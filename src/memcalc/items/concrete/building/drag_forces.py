"""The drags that a building's wind hands to its frame, and the loads on the nodes that stand for them. In SI units."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ....formula import Term
from ....formula.arrays import Array
from ....mechanics.frame import NodeLoad
from ...analysis.frame import Load
from .facades import Span
from .grid import Crossing
from .model import Model


class Case(NamedTuple):
    """Wind at 0° blows towards +x, and at 90° towards +y. Its eccentricity lies to the `side` 1 or -1 across it."""

    angle: int
    side: int

    @property
    def name(self) -> str:
        return f"W{self.angle}{'a' if self.side > 0 else 'b'}"

    @property
    def along(self) -> int:
        return self.angle // 90 % 2


CASES = [Case(angle, side) for angle in (0, 90, 180, 270) for side in (1, -1)]


@dataclass(frozen=True, eq=False)
class Drag:
    """The size of the force on a strip of façade or on a `tank`. It acts at the height `z`, within a `span` across the
    wind, and the nodes of a `level` at some `crossings` take it."""

    level: int
    crossings: frozenset[Crossing]
    force: Term
    z: Term
    span: Span
    eccentricity: float
    tank: bool = False

    def line(self, case: Case) -> float:
        """The coordinate of its line of action, across the wind."""
        return self.span.middle + case.side * self.eccentricity


@dataclass(frozen=True)
class Drags:
    """`along` lists those of the wind along x (0) and along y (1). It is not sound if static forces do not suffice."""

    along: Mapping[int, Sequence[Drag]]
    is_sound: bool

    def on(self, model: Model) -> dict[str, list[Load]]:
        """The loads of each case, by the name of its action."""
        return {
            case.name: [load for each in self.along[case.along] for load in _loads(model, each, case)] for case in CASES
        }


def _loads(model: Model, drag: Drag, case: Case) -> list[Load]:
    nodes = [model.nodes[each, drag.level] for each in sorted(drag.crossings) if (each, drag.level) in model.nodes]
    force = drag.force.value * np.eye(3)[case.along] * (1 if case.angle < 180 else -1)
    through = np.array([drag.line(case), drag.line(case), drag.z.value])
    return [NodeLoad(*each) for each in zip(nodes, _shared(model.structure.points[nodes], force, through), strict=True)]


def _shared(points: Array, force: Array, through: Array) -> Array:
    """A row of six for each point: the force in equal parts, and its moment in forces that grow away from their centre.

    What no forces can balance, as when the points lie on one line, stays as equal moments.
    """
    centre = points.mean(axis=0)
    arms, moment = points - centre, np.cross(through - centre, force)
    inertia = (arms**2).sum() * np.eye(3) - arms.T @ arms
    turn = np.linalg.pinv(inertia, rcond=1e-9) @ moment
    left = np.tile((moment - inertia @ turn) / len(points), (len(points), 1))
    return np.hstack([force / len(points) + np.cross(turn, arms), left])
