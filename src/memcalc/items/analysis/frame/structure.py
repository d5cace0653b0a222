"""A frame with its names, its sections and its storeys. Numbers are in SI units, and z is up."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal, TypeAlias

import numpy as np

from ....actions.effects import Analysed
from ....formula import Term
from ....formula.arrays import Array
from ....mechanics.frame import HELD, Bar, Frame
from ....mechanics.frame.model import Mask, Vector
from ....trace import Sheet
from ....wording import Phrase

Material: TypeAlias = Literal["steel", "concrete", "timber"]
FREEDOMS = ("ux", "uy", "uz", "rx", "ry", "rz")
"""The movements of a node, in the order of every array of six."""
SUPPORTS = {"fixed": FREEDOMS, "pin": FREEDOMS[:3], "roller": ("uz",), "side_roller": ("ux", "uy")}
"""What each kind of support holds."""
HINGES = {"none": (False, False), "start": (True, False), "end": (False, True), "both": (True, True)}
"""Whether a bar is hinged at its start and at its end."""
APART = 1e-3
"""In m. Points that are closer than this are one place."""
_TOPIC = "items.analysis.frame"
_UPRIGHT = math.cos(math.radians(20))
"""A bar that leans by less than this may be a column."""
_LOWEST_STOREY = 2.0
"""In m. Joints of a column that are closer than this, such as those of a truss's two chords, are one level."""


def speaking(sheet: Sheet) -> Sheet:
    """A view of any item's sheet that knows the wording of frames."""
    return replace(sheet, topics=(_TOPIC, *sheet.topics))


def restraints(held: Sequence[str]) -> list[float]:
    """The six stiffnesses of a support that is rigid in some of the `FREEDOMS`."""
    return [HELD if freedom in held else 0.0 for freedom in FREEDOMS]


@dataclass(frozen=True, eq=False)
class CrossSection:
    """A section with its material. `Ix` resists bending along its depth. What it lacks is None."""

    label: Phrase
    material: Material | None
    E: Term
    A: Term
    Ix: Term | None = None
    Iy: Term | None = None
    G: Term | None = None
    J: Term | None = None
    weight: Term | None = None
    """Per length."""
    expansion: Term | None = None
    depth: float | None = None
    fy: Term | None = None
    analysed: Analysed = field(default_factory=Analysed)

    @cached_property
    def stiffnesses(self) -> tuple[float, float, float, float]:
        """EA, EIx, EIy and GJ."""
        A, Ix, Iy, G, J = (term.value if term else 0.0 for term in (self.A, self.Ix, self.Iy, self.G, self.J))
        return self.E.value * A, self.E.value * Ix, self.E.value * Iy, G * J


@dataclass(frozen=True, eq=False)
class Member:
    """A bar between two nodes, which are known by their positions. `roll` is in radians."""

    name: str
    start: int
    end: int
    section: CrossSection
    hinges: tuple[bool, bool] = (False, False)
    roll: float = 0.0
    tension_only: bool = False
    in_truss: bool = False
    """Its own weight goes straight to its nodes."""


@dataclass(frozen=True, eq=False)
class Structure:
    """`points` has a row of x, y and z for each of the `nodes`. `supports` and `floors` are as a `Frame` takes them."""

    nodes: Sequence[str]
    points: Array
    members: Sequence[Member]
    supports: Mapping[int, Vector]
    floors: Sequence[Sequence[int]] = ()
    groups: Mapping[str, Sequence[str]] = field(default_factory=dict)
    plane: bool = False
    is_roof: bool = False
    """It rests on supports that are not modelled, so that it has no columns and no sway of its own."""
    is_grillage: bool = False
    """It is level, and is kept from moving in its plane."""

    @cached_property
    def frame(self) -> Frame:
        """With the gross stiffness."""
        return self.scaled(np.ones((len(self.members), 2)))

    def scaled(self, factors: Array) -> Frame:
        """`factors` has a row for each bar: the factor on its EA and GJ, and that on its EI."""
        bars = []
        for member, (axial, bending) in zip(self.members, factors.tolist(), strict=True):
            EA, EIx, EIy, GJ = member.section.stiffnesses
            bends = 0.0 if member.tension_only else bending
            stiffnesses = EA * axial, EIx * bends, EIy * bends, GJ * axial
            bars.append(Bar(member.start, member.end, *stiffnesses, member.hinges, member.roll, member.tension_only))
        return Frame(self.points, bars, self.supports, self.floors, self.plane, self.is_grillage)

    @cached_property
    def bar_index(self) -> dict[str, int]:
        return {member.name: index for index, member in enumerate(self.members)}

    @cached_property
    def sections(self) -> list[CrossSection]:
        return list(dict.fromkeys(member.section for member in self.members))

    @cached_property
    def meeting(self) -> dict[int, list[int]]:
        """The bars at each node."""
        found = defaultdict(list)
        for index, member in enumerate(self.members):
            found[member.start].append(index)
            found[member.end].append(index)
        return found

    def made_of(self, material: Material) -> Mask:
        return np.array([member.section.material == material for member in self.members])

    @property
    def level_axes(self) -> tuple[int, ...]:
        """The horizontal axes along which it may sway."""
        return (0,) if self.plane else (0, 1)

    @cached_property
    def heights(self) -> Array:
        """Of each node above the lowest support."""
        z = self.points[:, 2]
        return np.asarray(z - min((z[node] for node in self.supports), default=z.min()))

    @cached_property
    def upright(self) -> Mask:
        return np.asarray(np.abs(self.frame.axes[:, 0, 2]) > _UPRIGHT)

    @cached_property
    def column_lines(self) -> list[list[int]]:
        """For each line of upright bars on a support: that node, then its node at each level."""
        lines = [self._line_from(node) for node in self.supports if np.asarray(self.supports[node])[2]]
        lines = [line for line in lines if line[1:] and not self.is_roof]
        above = {node for line in lines for node in line[1:]}
        return [line for line in lines if line[0] not in above]

    def _line_from(self, base: int) -> list[int]:
        line, node, z = [base], base, self.heights
        floors = {node for floor in self.floors for node in floor}
        bends = False
        while (rising := self._rising(node)) is not None:
            member = self.members[rising]
            node, bends = member.start + member.end - node, bends or not all(member.hinges)
            is_joint = node in floors or not self.upright[self.meeting[node]].all() or self._rising(node) is None
            if is_joint and line[1:] and z[node] - z[line[-1]] < _LOWEST_STOREY and line[-1] not in floors:
                line[-1] = node
            elif is_joint:
                line.append(node)
        return line if bends or z[line[-1]] - z[base] >= _LOWEST_STOREY else [base]

    def _rising(self, node: int) -> int | None:
        """The most upright bar that goes up from a node."""
        ends, z = self.frame.ends, self.heights
        bars = [bar for bar in self.meeting[node] if self.upright[bar] and z[ends[bar]].max() > z[node]]
        return max(bars, key=lambda bar: abs(self.frame.axes[bar, 0, 2]), default=None)

    @property
    def storeys(self) -> int:
        return max((len(line) - 1 for line in self.column_lines), default=0)

    @cached_property
    def levels(self) -> list[list[int]]:
        """The nodes whose sway is watched, level by level. It is empty for what cannot sway, such as a grillage."""
        nodes = {node for line in self.column_lines for node in line[1:]}
        if not nodes and not self.is_roof and not all(member.in_truss for member in self.members):
            top = self.heights.max()
            nodes = {int(n) for n in np.flatnonzero(self.heights == top) if top > 0 and n not in self.supports}
        by_height = defaultdict(list)
        for node in sorted(nodes):
            by_height[round(float(self.heights[node]), 2)].append(node)
        return [by_height[height] for height in sorted(by_height)]
