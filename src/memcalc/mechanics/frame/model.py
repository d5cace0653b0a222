"""What a frame and its loads are made of. Nodes and bars are known by their positions in the frame's lists."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from ...formula.arrays import Array

Vector: TypeAlias = Sequence[float] | Array
"""Components along the global x, y and z, and then about them if there are six."""
Mask: TypeAlias = NDArray[np.bool_]
"""True or false for each bar or node."""
Indices: TypeAlias = NDArray[np.int64]
"""Positions among a model's nodes, bars or degrees of freedom, counted from zero."""

HELD = math.inf
"""The stiffness of a rigid support."""
_PLUMB = 1e-6
"""A bar that leans by less than this is vertical."""


@dataclass(frozen=True, slots=True)
class Bar:
    """A straight bar of one section. Stiffnesses are in N and N·m².

    A hinge frees both bending moments at its end. A bar with two hinges carries no torque, and may have no `EI`: it
    then stays straight. A `tension_only` bar goes slack rather than shorten.
    """

    start: int
    end: int
    EA: float
    EI_depth: float = 0.0
    """Against a deflection along the section's depth."""
    EI_width: float = 0.0
    GJ: float = 0.0
    hinges: tuple[bool, bool] = (False, False)
    roll: float = 0.0
    """The turn of the section about the bar, in radians, by the right-hand rule."""
    tension_only: bool = False


@dataclass(frozen=True, eq=False)
class Frame:
    """`nodes` has a row of x, y and z for each node, in metres."""

    nodes: Array
    bars: Sequence[Bar]
    supports: Mapping[int, Vector]
    """The six stiffnesses of each supported node, in N/m and N·m/rad: 0 is free, and `HELD` is rigid."""
    floors: Sequence[Sequence[int]] = ()
    """The nodes of each floor that is rigid in its horizontal plane. None may be `HELD` in that plane."""
    plane: bool = False
    """Whether the frame lies in the x-z plane, and is kept there."""
    grillage: bool = False
    """Whether the frame is level, and its nodes are kept from moving in its plane."""

    @cached_property
    def ends(self) -> Indices:
        """The first and second node of each bar."""
        return np.array([(bar.start, bar.end) for bar in self.bars], dtype=np.int64)

    @cached_property
    def lengths(self) -> Array:
        return np.asarray(np.linalg.norm(self.nodes[self.ends[:, 1]] - self.nodes[self.ends[:, 0]], axis=1))

    @cached_property
    def axes(self) -> Array:
        """For each bar, three unit vectors: along it, along its section's width, and along its depth.

        Before any `roll`, the width is horizontal and the depth points up. A vertical bar has its width along y, and
        its depth along −x if it rises or +x if it descends: outwards, for a portal that is drawn from left to right.
        """
        along = (self.nodes[self.ends[:, 1]] - self.nodes[self.ends[:, 0]]) / self.lengths[:, None]
        level = np.cross([0.0, 0.0, 1.0], along)
        level[np.linalg.norm(level, axis=1) < _PLUMB] = (0.0, 1.0, 0.0)
        up = np.cross(along, level)
        up /= np.linalg.norm(up, axis=1, keepdims=True)
        level = np.cross(up, along)
        roll = np.array([[bar.roll] for bar in self.bars])
        width, depth = np.cos(roll) * level + np.sin(roll) * up, np.cos(roll) * up - np.sin(roll) * level
        return np.stack([along, width, depth], axis=1)


@dataclass(frozen=True, slots=True)
class NodeLoad:
    """Three forces in N and three moments in N·m, along and about the global axes."""

    node: int
    load: Vector


@dataclass(frozen=True, slots=True)
class BarForce:
    """A force in N, along the global axes, `at` some metres from the bar's start."""

    bar: int
    at: float
    force: Vector


@dataclass(frozen=True, slots=True)
class Spread:
    """A load that varies linearly from `first` to `last`, along the global axes, in N per metre of the bar."""

    bar: int
    start: float
    end: float
    first: Vector
    last: Vector


@dataclass(frozen=True, slots=True)
class Strain:
    """What a change of temperature would do to the free bar. A positive `curvature`, in 1/m, makes it sag."""

    bar: int
    stretch: float
    curvature: float = 0.0


@dataclass(frozen=True, slots=True)
class Settlement:
    """The six movements of a support, in m and rad. Those in which it is free are ignored."""

    node: int
    movement: Vector


@dataclass(frozen=True)
class LoadCase:
    """Loads that share one factor."""

    loads: Sequence[NodeLoad | BarForce | Spread | Strain | Settlement] = field(default_factory=tuple)
