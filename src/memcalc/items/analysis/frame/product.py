"""The effects that a frame hands to its members and its foundations."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from ....actions.effects import BarEffects, Effects, End, Reaction, SupportEffects
from ....actions.force_table import ForceTable
from ....formula.arrays import Array
from ....mechanics.frame import Diagram
from ....standards.nbr8681.forming import Action
from .analysis import Analysis
from .cells import LEAST_FORCE
from .loading import Run, Solved, arrangements_of
from .structure import Structure

_SAME = 0.025
"""Of the greatest of each reaction."""


@dataclass(frozen=True, eq=False)
class FrameEffects(Effects):
    axial: Mapping[str, Array] = field(default_factory=dict)
    """By action alone, the mean tension of each of the `bars`, in N. Empty if some action cannot stand alone."""


def effects_of(source: str, analysis: Analysis, actions: Mapping[str, Action], stations: int = 0) -> Effects:
    """`source` is the item's id. The forces of a bar are gathered only when it is asked for.

    With a number of `stations`, every bar has so many, evenly spaced. That suits bars with no point load inside.
    """
    structure = analysis.structure
    solutions = [solved for solved in (analysis.ultimate, analysis.service, analysis.alone) if solved]
    repeats = _same_reactions(analysis.ultimate)
    supports = {
        structure.nodes[node]: SupportEffects(
            structure.nodes[node],
            [
                Reaction(run.combination, solved.response.reactions[index, node])
                for solved in solutions
                for index, run in enumerate(solved.runs)
                if solved is not analysis.ultimate or index not in repeats
            ],
            structure.points[node],
            [structure.members[bar].name for bar in structure.meeting[node]],
        )
        for node in structure.supports
    }
    is_second = analysis.ultimate.response.second_order
    alone = analysis.alone.response.tension if analysis.alone else ()
    return FrameEffects(
        source,
        _Bars(analysis, stations),
        supports,
        structure.groups,
        actions,
        order="second" if is_second else "first",
        is_sound=analysis.is_sound,
        axial=dict(zip(analysis.loading.actions, alone, strict=False)),
    )


def _same_reactions(solved: Solved) -> set[int]:
    """The runs whose added loads hardly reach the supports and set no extreme there. Bases are spared them."""
    reactions, plain, twins = solved.response.reactions, dict[object, int](), dict[int, int]()
    for index, run in enumerate(solved.runs):
        chosen = arrangements_of(run.combination)
        twin = plain.setdefault((run.combination.name, run.lean, *(each for each in chosen if not each.added)), index)
        if any(each.added for each in chosen) and twin != index:
            twins[index] = twin
    others = np.delete(reactions, list(twins), axis=0)
    least, greatest = others.min(axis=0) - LEAST_FORCE, others.max(axis=0) + LEAST_FORCE
    is_inside = ((reactions >= least) & (reactions <= greatest)).all(axis=(1, 2))
    near = _SAME * np.abs(others).max(axis=0) + LEAST_FORCE
    return {n for n, twin in twins.items() if is_inside[n] and (np.abs(reactions[n] - reactions[twin]) <= near).all()}


class _Bars(Mapping[str, BarEffects]):
    def __init__(self, analysis: Analysis, stations: int) -> None:
        self._stations = stations
        self._analysis, self._index = analysis, analysis.structure.bar_index
        self._gathered: dict[str, BarEffects] = {}

    def __iter__(self) -> Iterator[str]:
        return iter(self._index)

    def __len__(self) -> int:
        return len(self._index)

    def __contains__(self, name: object) -> bool:
        return name in self._index

    def __getitem__(self, name: str) -> BarEffects:
        if name not in self._gathered:
            self._gathered[name] = _bar(self._analysis, self._index[name], self._stations)
        return self._gathered[name]


def _bar(analysis: Analysis, bar: int, stations: int) -> BarEffects:
    structure = analysis.structure
    member, frame = structure.members[bar], structure.frame
    x = np.linspace(0, frame.lengths[bar], stations) if stations else None
    ultimate = analysis.diagram(bar) if x is None else analysis.ultimate.response.diagram(bar, x)
    tables = [_table(analysis.ultimate.runs, ultimate, moves=not analysis.is_reduced)]
    if analysis.service:
        tables.append(_table(analysis.service.runs, analysis.service.response.diagram(bar, x), moves=True))
    combinations = [each for table in tables for each in table.combinations]
    forces = ForceTable.joined(tables, combinations) if stations else [each for table in tables for each in table]
    return BarEffects(
        member.name,
        float(frame.lengths[bar]),
        forces,
        ends=(_end(structure, bar, member.start), _end(structure, bar, member.end)),
        analysed=member.section.analysed,
        nodes=(structure.nodes[member.start], structure.nodes[member.end]),
        points=structure.points[frame.ends[bar]],
        axes=frame.axes[bar],
        tension_only=member.tension_only,
    )


def _table(runs: Sequence[Run], along: Diagram, *, moves: bool) -> ForceTable:
    """Movements are given only where they come from the gross stiffness, which is what `Analysed` states."""
    forces = {"N": along.N, "Vx": along.V_width, "Vy": along.V_depth, "T": along.T}
    forces |= {"Mx": along.M_depth, "My": along.M_width}
    moved = {"dx": along.v, "dy": along.w, "dz": along.u}
    moved = moved if moves else dict.fromkeys(moved, np.full_like(along.N, np.nan))
    return ForceTable.at(along.x, [run.combination for run in runs], forces | moved)


def _end(structure: Structure, bar: int, node: int) -> End:
    def is_joined(index: int) -> bool:
        member = structure.members[index]
        return not member.hinges[node == member.end]

    others, support = [other for other in structure.meeting[node] if other != bar], structure.supports.get(node)
    if not others and support is None and not any(node in floor for floor in structure.floors):
        return "free"
    turns_held = support is not None and any(support[4:5] if structure.plane else support[3:])
    return "continuous" if is_joined(bar) and (turns_held or any(map(is_joined, others))) else "hinged"
