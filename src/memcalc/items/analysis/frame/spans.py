"""The spans of a structure: the stretches of bars that a live load fills, or leaves bare, as one."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from itertools import combinations

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from ....formula.arrays import Array
from ....mechanics import frame as solver
from .structure import APART, Structure

_IN_LINE = np.sin(np.radians(5))
"""Two bars whose directions in plan differ by less than this sine continue one another."""
_HAIR = 0.01
"""The share of a bar's length over which its moment is seen to rise from a node."""
_KNEE = 0.2
"""A triangle on less than this share of a span is a knee brace, which stiffens its end and starts no other span."""
_NOISE = 1e-6


def spans_of(structure: Structure, *, at_crossings: bool = True) -> list[list[int]]:
    """The bars of each span. An upright bar belongs to none.

    A span ends at a support or a column. A line of beams that has neither ends at the beams that it meets,
    unless `at_crossings` is false. It ends also where it bears on a girder, a strut or a hanger.
    """
    bearing = _bearing_nodes(structure)
    spans: list[list[int]] = []
    for line in _lines(structure, bearing):
        nodes, own = set(structure.frame.ends[line].ravel().tolist()), set(line)
        crossings = {node for node in nodes if at_crossings and not own.issuperset(structure.meeting[node])}
        spans += _divided(structure, line, nodes & bearing or crossings)
    found: list[list[int]] = []
    for span, props in zip(spans, _props(structure, spans), strict=True):
        lines = [line for line in _lines(structure, bearing | props) if line[0] in span] if props else []
        is_straight = all(_are_in_line(structure, span[0], bar) for bar in span)
        found += [span] if not props else _divided(structure, span, props) if is_straight else lines
    return sorted(found)


def _props(structure: Structure, spans: Sequence[Sequence[int]]) -> list[set[int]]:
    """For each span, the nodes at which other bars hold it up: under its own load, its moment dips there to hogging."""
    found: list[set[int]] = [set() for _ in spans]
    junctions = {n: inside for n, span in enumerate(spans) if (inside := list(_junctions(structure, span)))}
    if not junctions:
        return found
    frame, down = structure.frame, (0.0, 0.0, -1.0)
    frame = replace(frame, bars=[replace(bar, tension_only=False) for bar in frame.bars])
    cases = [
        solver.LoadCase([solver.Spread(bar, 0.0, float(frame.lengths[bar]), down, down) for bar in bars])
        for bars in ([bar for bar in spans[n] if _is_beam(structure, bar)] for n in junctions)
    ]
    try:
        response = solver.solve(frame, cases, np.eye(len(cases)))
    except solver.Unstable:
        return found

    def dips(case: int, node: int, bar: int) -> bool:
        shares = [0, _HAIR] if node == structure.members[bar].start else [1, 1 - _HAIR]
        along = response.diagram(bar, frame.lengths[bar] * np.array(shares))
        at_node, beside = along.M_depth[case] * frame.axes[bar, 2, 2] + along.M_width[case] * frame.axes[bar, 1, 2]
        return bool(at_node < _NOISE and beside > at_node + _NOISE)

    for case, (index, inside) in enumerate(junctions.items()):
        found[index] = {node for node, pair in inside if all(dips(case, node, bar) for bar in pair)}
    return found


def _is_beam(structure: Structure, bar: int) -> bool:
    member = structure.members[bar]
    return not (all(member.hinges) or member.tension_only)


def _junctions(structure: Structure, span: Sequence[int]) -> Iterator[tuple[int, tuple[int, int]]]:
    """Where two of its beams continue one another past some other bar, unless both are chords of a truss."""
    beams, ends, axes = {bar for bar in span if _is_beam(structure, bar)}, structure.frame.ends, structure.frame.axes

    extent = np.linalg.norm(np.ptp(structure.points[ends[list(span)].ravel(), :2], axis=0))

    def is_in_triangle(bar: int) -> bool:
        at_start, at_end = (set(ends[structure.meeting[node]].ravel().tolist()) for node in ends[bar].tolist())
        return len(at_start & at_end) > 2

    for node in np.unique(ends[list(beams)]).tolist():
        meeting = structure.meeting[node]
        for first, second in combinations([bar for bar in meeting if bar in beams], 2) if meeting[2:] else ():
            is_straight = np.linalg.norm(np.cross(axes[first, 0], axes[second, 0])) < _IN_LINE
            braced = [bar for bar in (first, second) if is_in_triangle(bar)]
            if is_straight and len(braced) < 2 and all(structure.frame.lengths[braced] >= _KNEE * extent):
                yield node, (first, second)


def stretches_of(structure: Structure) -> list[list[int]]:
    """The straight runs of bars from which a deflection is measured: each straight span, and each other bar."""
    found, axes = [], structure.frame.axes[:, 0]
    for span in spans_of(structure, at_crossings=False):
        is_straight = np.abs(np.cross(axes[span], axes[span[0]])).max() < APART
        found += [span] if is_straight else [[bar] for bar in span]
    return found + [[bar] for bar in np.flatnonzero(structure.upright).tolist()]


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


def _divided(structure: Structure, line: Sequence[int], nodes: Collection[int]) -> Iterator[list[int]]:
    """Cut above each of some nodes, since a chord of a truss runs on over them."""
    ends, cuts = structure.frame.ends, list(nodes)
    if not all(_are_in_line(structure, line[0], bar) for bar in line):
        cuts = []
    along = structure.points[:, :2] @ _in_plan(structure, line[0])
    spans = defaultdict(list)
    for bar in line:
        spans[int((along[cuts] < along[ends[bar]].mean()).sum())].append(bar)
    yield from spans.values()
