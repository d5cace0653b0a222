"""The two slabs in plan, with the bars over their edge. Lengths are in metres."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from ....detailing.schedule import bar_label
from ....trace import Canvas, Drawing
from ....trace.figure import Side
from ....wording import phrase, symbol, verbatim
from ...shared.slabs.bars import Run
from ...shared.slabs.drawing import draw_bar, label_ends, oriented
from ...shared.slabs.plan import ACROSS
from .neighbour import Neighbour

_WIDTH, _HEIGHT, _HEIGHT_WITH_ADDED = 125, 56, 85
"""Of the plan, in mm of paper. The label of an added bar must fit along one slab."""


def draw_edge(
    pair: Sequence[Neighbour],
    over: Run,
    length: float,
    added: Mapping[int, Run],
    remaining: Mapping[int, Run],
    drawing: Drawing,
) -> None:
    """`over` are the bars over the edge. By slab, `added` are further bottom bars and `remaining` its own top ones.

    The slabs are flush at one end, since nothing gives their offset.
    """
    axis = pair[0].axis
    height = _HEIGHT_WITH_ADDED if added and axis == "y" else _HEIGHT
    canvas = drawing.view(_WIDTH, height)
    half, angle = max(slab.support_width.value if slab.support_width else 0 for slab in pair) / 2, 90 * (axis == "y")
    corners, extents = [], {axis: sum(s.clear.value for s in pair), ACROSS[axis]: max(s.length.value for s in pair)}
    scale = min(_WIDTH / extents["x"], height / extents["y"])
    canvas.rectangle(oriented(axis, -half, 0), oriented(axis, half, length), "thin", "dark_concrete")
    for slab, way in zip(pair, (-1, 1), strict=True):
        near, far, side = way * half, way * (half + slab.clear.value), slab.length.value
        corners.append(oriented(axis, far, side))
        canvas.rectangle(oriented(axis, near, 0), corners[-1], "thin", "pale_concrete")
        canvas.line(
            [oriented(axis, *point) for point in ((0, 0), (far, 0), (far, side), (0, side), (0, min(side, length)))]
        )
        canvas.label(oriented(axis, (near + far) / 2, 0.88 * side), verbatim(slab.slab.id))
        if run := added.get(slab.number):
            middle = oriented(axis, (near + far) / 2, 0.1 * side)
            draw_bar(canvas, moved := _moved(run, min(near, far)), 0.1 * side, 1, scale)
            label_ends(canvas, moved, 0.1 * side, min(near, far), max(near, far))
            canvas.label(middle, bar_label(run.row, run.spacing), "above", angle=angle)
            canvas.label(middle, phrase("at_the_bottom"), "below", angle=angle)
        if run := remaining.get(slab.number):
            moved, level = _moved(run, min(near, far)), (length + side) / 2
            draw_bar(canvas, moved, level, -1, scale)
            label_ends(canvas, moved, level, min(near, far), max(near, far))
            tip = moved.extent[way > 0]
            canvas.label(oriented(axis, near, level), bar_label(run.row, run.spacing), _beside(way), angle=angle)
            _dimension(canvas, axis, near, tip, level)
    canvas.lines(
        [[oriented(axis, 0, a * length), oriented(axis, 0, b * length)] for a, b in ((0, 0.35), (0.72, 1))], "axis"
    )
    (start, end), level, wider = over.extent, 0.55 * length, -1 if pair[0].clear.value > pair[1].clear.value else 1
    draw_bar(canvas, over, level, -1 if axis == "x" else 1, scale)
    canvas.label(oriented(axis, wider * half, level), bar_label(over.row, over.spacing), _beside(wider), angle=angle)
    for near, far in ((start, -half), (half, end)):
        _dimension(canvas, axis, near, far, level)
    right, size = max(x for x, _ in corners), max(max(abs(x), abs(y)) for x, y in corners)
    canvas.axes((right + 0.12 * size, min(0, corners[0][1])), 0.14 * size, symbol("x"), symbol("y"))


def _moved(run: Run, by: float) -> Run:
    start, end = (replace(tip, x=tip.x + by) for tip in run.tips)
    return replace(run, tips=(start, end))


def _beside(way: int) -> Side:
    return "above left" if way < 0 else "above right"


def _dimension(canvas: Canvas, axis: str, one: float, other: float, level: float) -> None:
    start, end = sorted((one, other))
    canvas.dimension(oriented(axis, start, level), oriented(axis, end, level), round((end - start) * 100), -6)
