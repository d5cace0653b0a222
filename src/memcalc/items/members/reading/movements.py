"""The deflections of the bars that a member takes from an analysis, each relative to the ends of its span."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from ....actions.effects import BarEffects, Forces
from ....actions.taking import TakenBars, rounded
from ....formula.arrays import Array
from ....formula.units import kN, m, mm
from ....trace import Sheet, Value
from ....wording import Phrase, phrase
from ..measures import CANTILEVER_LENGTHS, NOISE, SAME_PLACE, VISIBLE
from .lines import Layout, Line

Axis = Literal["x", "y"]
"""What a bar bends about: x moves it along the depth of its section, and y along the width."""


@dataclass(frozen=True, eq=False)
class Movement:
    """How one bar sags within a span of `metres`: a row for each of `forces`, in metres, positive towards −y or −x."""

    taken: TakenBars
    bar: BarEffects
    metres: float
    is_cantilever: bool
    forces: Sequence[Forces]
    sag: Array
    axis: Axis = "x"

    @property
    def where(self) -> Phrase:
        return phrase("items.members:bar" if self.axis == "x" else "items.members:bar_sideways", name=self.bar.name)

    @property
    def EI(self) -> float:
        """That which the bar was analysed with, in SI units."""
        return (self.bar.analysed.EIx if self.axis == "x" else self.bar.analysed.EIy) or 0

    @property
    def is_axial(self) -> bool:
        """Whether the bar stays straight and only follows its nodes, as in a truss, where inertia stiffens nothing."""
        return all(np.abs(getattr(forces, f"M{self.axis}")).max() < NOISE for forces in self.forces)

    def rows(self, kind: str | None) -> list[int]:
        """Those of one kind of service combination. All of them for None, or if the analysis has no such kind."""
        found = [row for row, forces in enumerate(self.forces) if forces.combination.kind == kind]
        return found or list(range(len(self.forces)))

    def peak(self, kind: str | None, sense: int = 0) -> tuple[float, Forces]:
        """The greatest downwards for a `sense` of 1, upwards for -1, and in size for 0; and its combination."""
        rows = self.rows(kind)
        sag = self.sag[rows]
        row, place = np.unravel_index((sense * sag if sense else np.abs(sag)).argmax(), sag.shape)
        return float(sag[row, place]), self.forces[rows[row]]

    def variable_part(self) -> float:
        """The greatest size that a rare combination adds to the permanent actions alone."""
        actions = self.taken.effects.actions
        lasting = (
            self.sag[row]
            for row, forces in enumerate(self.forces)
            if (names := forces.combination.factors) and all(actions[name].is_permanent for name in names)
        )
        return float(np.abs(self.sag[self.rows("rare")] - next(lasting, 0)).max())

    def given(self, sheet: Sheet, name: str, metres: float, forces: Forces | None) -> Value:
        """A deflection as an input that says where it comes from."""
        about = phrase("items.members:sag_of", origin=self.taken.origin(self.bar, forces))
        return sheet.aside().given(name, rounded(metres, mm), mm, about)

    def span(self, sheet: Sheet) -> Value:
        about = phrase(
            "items.members:overhang_of_bar" if self.is_cantilever else "items.members:span_of_bar", name=self.bar.name
        )
        return sheet.aside().given("l", rounded(self.metres, m), m, about)

    def stiffness(self, sheet: Sheet) -> Value:
        """The EI that the bar was analysed with."""
        about, unit = phrase("items.members:stiffness_of", origin=self.taken.origin(self.bar)), kN * m**2
        return sheet.aside().given("EI_0", rounded(self.EI, unit), unit, about)


def movements(taken: TakenBars, layout: Layout) -> list[Movement]:
    """Which nodes support a bar is not always plain, so each span that it may belong to counts.

    These end where any other bar meets, where one holds it against the movement, and at the supports or its line's
    ends. A movement along the width counts only if there is any.
    """
    names, found = {bar.name for bar in taken.bars}, list[Movement]()
    for bar in taken.bars:
        if bar.tension_only or not bar.analysed.EIx:
            continue
        lines = [layout.whole(bar, names)]
        lines += [] if (shortest := layout.member(bar)).is_cantilever else [shortest]
        found += [each for line in _distinct(layout.held_in_depth(bar), *lines) for each in _movement(taken, line, "x")]
        if bar.analysed.EIy and any(forces.dx is not None and forces.dx.any() for forces in bar.forces):
            for line in _distinct(layout.held_sideways(bar), *lines):
                sideways = _movement(taken, line.with_bare_tips(), "y")
                found += [each for each in sideways if np.abs(each.sag).max() > VISIBLE]
    return found


def _distinct(*lines: Line) -> list[Line]:
    return list({len(line.pieces): line for line in lines}.values())


def _movement(taken: TakenBars, line: Line, axis: Axis) -> Iterator[Movement]:
    bar = line.own.bar
    if rows := list(bar.in_service()):
        x, moved = line.diagram(rows, "dy", "dx", sideways=axis == "y")
        share = np.full(x.shape, float(line.free[0])) if line.is_cantilever else x / line.length
        sag = moved[:, :1] * (1 - share) + moved[:, -1:] * share - moved
        own = (x >= line.own.offset - SAME_PLACE) & (x <= line.own.offset + bar.length + SAME_PLACE)
        forces = [bar.forces[row] for row in rows]
        yield Movement(taken, bar, line.length, line.is_cantilever, forces, sag[:, own], axis)


def severest(found: Sequence[Movement], kind: str | None, sense: int = 0) -> list[Movement]:
    """Those that no other exceeds about the same axis in a span as short, whatever the section."""

    def size(movement: Movement) -> float:
        peak = movement.peak(kind, sense)[0]
        return (sense * peak if sense else abs(peak)) * movement.EI

    def span(movement: Movement) -> float:
        return round(movement.metres * (CANTILEVER_LENGTHS if movement.is_cantilever else 1), 6)

    kept: list[Movement] = []
    for movement in sorted(found, key=lambda each: (each.axis, span(each), -size(each))):
        if not kept or movement.axis != kept[-1].axis or size(movement) > size(kept[-1]):
            kept.append(movement)
    return kept
