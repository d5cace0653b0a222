"""What a column or a wall hands to its foundation: its section, its bars and the forces at its base."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ....actions.combinations import Combination
from ....actions.effects import Analysed, BarEffects, Effects, End, Forces, Given, Reaction, SupportEffects
from ....formula import Term
from ....formula.arrays import Array
from ..foundations.pedestal import Pedestal
from .analysed import AnalysedStoreys, starts_at_top
from .layout import Layout
from .loads import Loads
from .member import Member

_BASE = "base"
"""The name of the one support of a member whose forces are typed or come from a table."""


@dataclass(frozen=True)
class Base:
    """`given` are the combinations as they were typed, and `cases` their design values."""

    source: str
    member: Member
    layout: Layout | None
    given: Sequence[Loads]
    cases: Sequence[Loads]
    analysed: AnalysedStoreys | None = None
    is_folded: bool = False

    @property
    def pedestal(self) -> Pedestal | None:
        """Without bars if none were found. An L or a U has no two sides to give."""
        if self.is_folded:
            return None
        outline, layout = self.member.outline, self.layout
        bare = Pedestal(outline.hx.value, outline.hy.value, outline.circular)
        if layout is None:
            return bare
        materials = self.member.materials
        return bare._replace(bar=layout.bar, bars=layout.count, grade=materials.grade, fyk=materials.steel.fyk.value)

    @cached_property
    def effects(self) -> Effects:
        """The reactions under it, along its own x and y, and without γn, which is the column's alone."""
        if self.analysed is None:
            return Effects(self.source, self._as_a_bar(), {_BASE: SupportEffects(_BASE, list(self._typed()))})
        theirs = self.analysed.taken.effects
        return replace(theirs, source=self.source, bars={}, groups={}, warnings=(), supports=_feet(self.analysed))

    @property
    def _own_factors(self) -> float:
        return math.prod(factor.value for factor in self.member.factors)

    def _as_a_bar(self) -> dict[str, BarEffects]:
        """A column with typed forces, from its base to its top, named as the item is. Its depth is `hy`.

        It is long enough for a column that takes it to find no shorter equivalent length than this one's.
        """
        member, outline = self.member, self.member.outline
        if outline.wall or self.is_folded or any(case.from_table for case in self.cases):
            return {}
        own_lengths = (axis.le.value / (2 if member.cantilever else 1) for axis in member.axes)
        height = max(*(span.value for span in member.spans), *own_lengths)
        x, forces = np.array([0, height]), []

        def along(*ends: Term | None) -> Array:
            return np.array([end.value / self._own_factors if end else 0.0 for end in ends])

        for case in self.cases:
            (My, Mx), (Vx, Vy) = map(along, case.base, case.top), map(along, case.V, case.V)
            Vx, Vy = np.copysign(Vx, My[1] - My[0]), np.copysign(Vy, Mx[1] - Mx[0])
            combination = Given.named(f"c{case.number or 1}" + ("" if case.unrelieved is None else " (fav.)"))
            forces.append(Forces(combination, x, -along(case.N, case.N), Vx, Vy, 0 * x, Mx, My))
        analysed = Analysed(
            concrete=member.materials.concrete.name, b=outline.hx, h=None if outline.circular else outline.hy
        )
        ends: tuple[End, End] | None = ("continuous", "free") if member.cantilever else None
        return {self.source: BarEffects(self.source, height, forces, ends, analysed)}

    def _typed(self) -> Iterator[Reaction]:
        """A shear adds to the moment at the base. A cantilever hands on its second-order moment too."""
        member = self.member
        characteristic = {loads.number for loads in self.given if loads.N in loads.characteristic}
        for case in self.cases:
            totals = case.total if member.cantilever else (None, None)
            Mx, My = (
                max((abs(M.value) for M in pair if M is not None and math.isfinite(M.value)), default=0)
                for pair in zip(case.base, totals, strict=True)
            )
            Vx, Vy = (abs(V.value) if V else 0 for V in case.V)
            values = np.array([-Vx, -Vy, case.N.value, My, -Mx, 0]) / self._own_factors
            name = f"c{case.number or 1}"
            yield Reaction(Combination(name, "given", {}), values)
            if case.number in characteristic and case.unrelieved is None:
                yield Reaction(Combination(name, "rare", {}), values / member.gamma_f.value)


def _feet(analysed: AnalysedStoreys) -> dict[str, SupportEffects]:
    """Under each bar that stands on no other of the member's: the support's reactions, or else the bar's own forces."""
    effects, found = analysed.taken.effects, {}
    tops = {bar.nodes[not starts_at_top(bar)] for bar in analysed.taken.bars} - {""}
    for bar, depth in zip(analysed.taken.bars, analysed.depth_along, strict=True):
        node = bar.nodes[starts_at_top(bar)]
        if node in effects.supports and bar.axes is not None:
            found[node] = SupportEffects(node, _turned(effects.supports[node], bar.axes[1 if depth else 2]))
        elif node not in tops:
            found[node or bar.name] = SupportEffects(node or bar.name, list(_at_foot(bar, depth)))
    return found


def _turned(support: SupportEffects, along_x: Sequence[float]) -> list[Reaction]:
    """About the vertical, so that x lies along a direction given in global terms."""
    angle = math.atan2(along_x[1], along_x[0]) % math.pi
    cos, sin = math.cos(angle), math.sin(angle)
    turn = np.kron(np.eye(2), np.array([[cos, sin, 0], [-sin, cos, 0], [0, 0, 1]]))
    return [Reaction(each.combination, turn @ each.values) for each in support.reactions]


def _at_foot(bar: BarEffects, depth: int) -> Iterator[Reaction]:
    """A moment goes on changing below the foot as it did along the bar."""
    foot, downwards = (-1, 1) if starts_at_top(bar) else (0, -1)
    for forces in bar.forces:
        across, along = (forces.My[foot], downwards * forces.Vx[foot]), (forces.Mx[foot], downwards * forces.Vy[foot])
        (Mx, Hx), (My, Hy) = (across, along) if depth else (along, across)
        yield Reaction(forces.combination, np.array([-Hx, -Hy, -forces.N[foot], My, -Mx, 0]))
