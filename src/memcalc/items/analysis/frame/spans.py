"""The spans of a structure: the stretches of bars that a live load fills, or leaves bare, as one."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from itertools import combinations

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from ....formula.arrays import Array
from .structure import APART, Structure

_IN_LINE = np.sin(np.radians(5))
"""Two bars whose directions in plan differ by less than this sine continue one another."""


def spans_of(structure: Structure) -> list[list[int]]:
    """The bars of each span. An upright bar belongs to none.

    A span ends at a support or a column. A line of beams that has neither ends at the beams that it meets.
    """
    bearing = _bearing_nodes(structure)
    spans = [span for line in _lines(structure, bearing) for span in _divided(structure, line, bearing)]
    return sorted(spans)


def _bearing_nodes(structure: Structure) -> set[int]:
    """The supports, the nodes straight above them, and the tops of columns that stand on beams."""
    ends, z = structure.frame.ends, structure.points[:, 2]
    is_level = np.abs(np.diff(z[ends]).ravel()) < APART
    found = {node for node, held in structure.supports.items() if held[2]}
    for bar in sorted(np.flatnonzero(structure.upright).tolist(), key=lambda bar: z[ends[bar]].min()):
        foot, top = sorted(ends[bar].tolist(), key=lambda node: z[node])
        beside = [*structure.meeting[foot], *structure.meeting[top]]
        is_in_truss = all(structure.members[bar].hinges) or not (is_level | structure.upright)[beside].all()
        if foot in found or not is_in_truss:
            found.add(top)
    return found


def _in_plan(structure: Structure, bar: int) -> Array:
    along = structure.frame.axes[bar, 0, :2]
    return np.asarray(along / np.linalg.norm(along))


def _are_in_line(structure: Structure, first: int, second: int) -> bool:
    (x1, y1), (x2, y2) = _in_plan(structure, first), _in_plan(structure, second)
    return bool(abs(x1 * y2 - x2 * y1) < _IN_LINE)


def _lines(structure: Structure, bearing: Collection[int]) -> list[list[int]]:
    """Bars that continue one another in plan, or round a bend, through nodes that nothing bears."""
    count = len(structure.members)
    joined = sparse.lil_array((count, count))
    for node, meeting in structure.meeting.items():
        bars = [] if node in bearing else [bar for bar in meeting if not structure.upright[bar]]
        for first, second in combinations(bars, 2):
            if len(bars) == 2 or structure.plane or _are_in_line(structure, first, second):
                joined[first, second] = 1
    lines = defaultdict(list)
    for bar, line in enumerate(connected_components(joined, directed=False)[1].tolist()):
        if not structure.upright[bar]:
            lines[line].append(bar)
    return list(lines.values())


def _divided(structure: Structure, line: Sequence[int], bearing: Collection[int]) -> Iterator[list[int]]:
    """Cut above each of its supports, since a chord of a truss runs on over them."""
    ends, own = structure.frame.ends, set(line)
    nodes = set(ends[list(line)].ravel().tolist())
    cuts = [node for node in nodes if node in bearing]
    cuts = cuts or [node for node in nodes if not own.issuperset(structure.meeting[node])]
    if not all(_are_in_line(structure, line[0], bar) for bar in line):
        cuts = []
    along = structure.points[:, :2] @ _in_plan(structure, line[0])
    spans = defaultdict(list)
    for bar in line:
        spans[int((along[cuts] < along[ends[bar]].mean()).sum())].append(bar)
    yield from spans.values()
