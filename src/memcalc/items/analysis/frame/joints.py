"""Works a statically determinate plane truss node by node, as it is taught."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ....formula import Term, cos, sin
from ....formula.arrays import Array
from ....formula.units import KN_M, deg, kN
from ....trace import Column, Sheet, Value
from ....trace.tables import Content
from ....wording import phrase, symbol
from .analysis import Analysis
from .cells import cleaned, folded
from .loading import Run, under, variant_of
from .statics import signed_sum
from .structure import Structure

_X, _Z = 0, 2
_NOISE = 1e-9
_AGREEMENT = 1e-5
"""Of the greatest force."""


def _reaction_count(structure: Structure) -> int:
    return sum(bool(support[axis]) for support in structure.supports.values() for axis in (_X, _Z))


def is_determinate_truss(structure: Structure) -> bool:
    """By the count of its bars, its reactions and its nodes."""
    is_pinned = all(all(member.hinges) and not member.tension_only for member in structure.members)
    unknowns = len(structure.members) + _reaction_count(structure)
    return structure.plane and is_pinned and not structure.floors and unknowns == 2 * len(structure.nodes)


def work_joints(sheet: Sheet, analysis: Analysis) -> None:
    """Under the combination that stresses it most, to first order, from the reactions that the analysis found."""
    structure, loading = analysis.structure, analysis.loading
    heaviest = analysis.ultimate.runs[np.abs(analysis.ultimate.response.tension).sum(axis=1).argmax()].combination
    run = Run(replace(heaviest, variant=variant_of(heaviest)))
    response = loading.solve(structure.frame, [run]).response
    sheet.heading("joints")
    counts = {"bars": len(structure.members), "reactions": _reaction_count(structure), "nodes": len(structure.nodes)}
    sheet.note(phrase("joints_method", under=under(run.combination), **counts))
    joints = _Joints(sheet.using(KN_M), structure, cleaned(loading.applied(run) + response.reactions[0]))
    while (node := joints.next_node()) is not None:
        joints.balance(node)
    expected = response.tension[0]
    if any(
        abs(joints.force(bar) - expected[bar]) > _AGREEMENT * np.abs(expected).max() + 1e-3 for bar in joints.solved
    ):
        sheet.fail("equilibrium", "no_equilibrium")
    else:
        sheet.note("joints_agree" if len(joints.solved) == len(expected) else "joints_stuck")


class _Joints:
    def __init__(self, sheet: Sheet, structure: Structure, external: Array) -> None:
        self.sheet, self.structure = sheet, structure
        self.solved: dict[int, Value | None] = {}
        """None for a bar that carries nothing."""
        self._least = _NOISE * 100 * float(np.abs(external).max())
        found = sheet.quietly().solver("from_analysis")
        self._external = {
            (node, axis): found(f"F_{'xyz'[axis]}_{name}", external[node, axis], kN, "common:result")
            for node, name in enumerate(structure.nodes)
            for axis in (_X, _Z)
            if external[node, axis]
        }
        rows: list[list[Content]] = [
            [name, self._external.get((node, _X)), self._external.get((node, _Z))]
            for node, name in enumerate(structure.nodes)
            if external[node, [_X, _Z]].any()
        ]
        if rows:
            columns = [Column("node"), Column(symbol("F_x"), kN, 2), Column(symbol("F_z"), kN, 2)]
            folded(sheet, "joint_forces", columns, rows, 3)
        self._angles = {
            bar: found(f"theta_{member.name}", math.atan2(abs(along[_Z]), abs(along[_X])), deg, "angle_table")
            for bar, (member, along) in enumerate(zip(structure.members, structure.frame.axes[:, 0], strict=True))
            if np.abs(along[[_X, _Z]]).min() > _NOISE
        }
        rows = [[structure.members[bar].name, angle] for bar, angle in self._angles.items()]
        if rows:
            folded(sheet, "angle_table", [Column("bar"), Column(symbol("theta"), deg, 2)], rows, 4)

    def force(self, bar: int) -> float:
        return value.value if (value := self.solved[bar]) else 0.0

    def _unknown(self, node: int) -> list[int]:
        return [bar for bar in self.structure.meeting[node] if bar not in self.solved]

    def _pull(self, bar: int, node: int, axis: int) -> float:
        """The share along an axis of the force that a unit tension exerts on the node."""
        share = float(self.structure.frame.axes[bar, 0, axis]) * (
            1 if self.structure.members[bar].start == node else -1
        )
        return share if abs(share) > _NOISE else 0.0

    def _crossing(self, node: int, first: int, second: int) -> float:
        return self._pull(first, node, _X) * self._pull(second, node, _Z) - (
            self._pull(first, node, _Z) * self._pull(second, node, _X)
        )

    def next_node(self) -> int | None:
        """The leftmost with one unknown, or with two that are not in line."""
        for node in map(int, np.argsort(self.structure.points[:, _X], kind="stable")):
            unknown = self._unknown(node)
            if len(unknown) == 1 or (len(unknown) == 2 and abs(self._crossing(node, *unknown)) > _NOISE):
                return node
        return None

    def _projection(self, bar: int, axis: int) -> Term | None:
        """None for a bar that lies along the axis."""
        return (cos if axis == _X else sin)(self._angles[bar]) if bar in self._angles else None

    def _known(self, node: int, axis: int, sense: float = 1) -> Term | None:
        """The sum of the known forces along an axis, or against it. None if they balance."""
        terms: list[tuple[float, Term]] = [(1, F)] if (F := self._external.get((node, axis))) else []
        for bar in self.structure.meeting[node]:
            if (force := self.solved.get(bar)) and (pull := self._pull(bar, node, axis)):
                terms.append((pull, force * share if (share := self._projection(bar, axis)) else force))
        total = signed_sum([(sense * sign, term) for sign, term in terms]) if terms else None
        return total if total and abs(total.value) > self._least else None

    def balance(self, node: int) -> None:
        """Finds its unknown forces, each from one equation where a bar lies along an axis."""
        self.sheet.heading(phrase("joint", node=self.structure.nodes[node]), 2)
        while unknown := self._unknown(node):
            alone = [
                (abs(self._pull(bars[0], node, axis)), bars[0], axis)
                for axis in (_X, _Z)
                if len(bars := [bar for bar in unknown if self._pull(bar, node, axis)]) == 1
            ]
            if not alone:
                self._from_both(node, unknown)
                continue
            _, bar, axis = max(alone)
            known, share = self._known(node, axis, -self._pull(bar, node, axis)), self._projection(bar, axis)
            self._state(bar, known / share if known and share else known, "N_from", axis="xyz"[axis])

    def _from_both(self, node: int, unknown: Sequence[int]) -> None:
        """The first of two sloping bars, from the equilibrium across the second."""
        first, second = unknown
        name, sense, terms = self.structure.nodes[node], self._crossing(node, first, second), []
        for axis, other, sign in ((_X, _Z, -1), (_Z, _X, 1)):
            if (known := self._known(node, axis)) and (share := self._projection(second, other)):
                letter = "xyz"[axis]
                if not isinstance(known, Value):
                    known = self.sheet.let(f"S_{letter}_{name}", known, kN, phrase("known_sum", axis=letter))
                terms.append((sign * sense * self._pull(second, node, other), known * share))
        shallow, steep = sorted((self._angles[first], self._angles[second]), key=lambda angle: angle.value)
        slopes = [self._pull(bar, node, _X) * self._pull(bar, node, _Z) for bar in unknown]
        between = steep - shallow if slopes[0] * slopes[1] > 0 else steep + shallow
        force = signed_sum(terms) / sin(between) if terms else None
        self._state(first, force if force and abs(force.value) > self._least else None, "N_from_both")

    def _state(self, bar: int, force: Term | None, about: str, **details: str) -> None:
        name = self.structure.members[bar].name
        if force is None:
            self.sheet.note(phrase("zero_bar", bar=name))
        self.solved[bar] = self.sheet.let(f"N_{name}", force, kN, phrase(about, bar=name, **details)) if force else None
