"""A slab in plan: its supports and tributary areas, and the layout of its bars. Lengths are in metres."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

from ....detailing import hooks
from ....detailing.schedule import bar_label
from ....mechanics.plate_areas import Area
from ....trace import Canvas, Drawing
from ....trace.drawing import Caption
from ....trace.figure import Point, Side
from ....wording import phrase, symbol
from .bars import Run
from .placed import PlacedLoad
from .plan import ACROSS, AXIS, INDEX, SIDES, Plan

_OUTWARDS = {"left": (-1, 0), "right": (1, 0), "bottom": (0, -1), "top": (0, 1)}
_LEVELS = {"x": 0.12, "y": 0.12, "x_neg": 0.12, "y_neg": 0.12, "left": 0.8, "top": 0.82, "right": 0.2, "bottom": 0.18}
"""Where each bar is drawn, as a share of the span across it. The top bars form a pinwheel, so no labels cross."""
_ABOVE: tuple[Side, Side, Side] = ("above left", "above", "above right")
_BELOW: tuple[Side, Side, Side] = ("below left", "below", "below right")
_SHORTEST_LEG, _DIMENSION_GAP = 1.5, 3.0
"""In mm of paper. A shorter leg is drawn this long, and the schedule gives its size."""
_LABEL = 36
"""The paper that a bar's label needs, in mm. With less, the bar shows its mark and the label goes below the plan."""
_LABELS_AT_A_CORNER = 48
"""The same, where the label of one top bar points at that of the next."""
_PAST_SUPPORT = 7
"""In mm of paper: the room that a support and the figure at a bar's tip take, before the list of bars."""


def oriented(axis: str, along: float, across: float) -> Point:
    """The point of the plan, x then y, at distances along and across an axis."""
    return (along, across) if axis == "x" else (across, along)


def _ends(side: str, lx: float, ly: float) -> tuple[Point, Point]:
    corners = {"left": (0, 0, 0, ly), "right": (lx, 0, lx, ly), "bottom": (0, 0, lx, 0), "top": (0, ly, lx, ly)}
    x0, y0, x1, y1 = corners[side]
    return (x0, y0), (x1, y1)


def draw_plan(plan: Plan, areas: Mapping[str, Area], placed: Sequence[PlacedLoad], drawing: Drawing) -> None:
    canvas, lx, ly = drawing.view(110, 54), plan.spans["x"].value, plan.spans["y"].value
    millimetre = max(lx / 95, ly / 62)
    canvas.rectangle((0, 0), (lx, ly), "thin", "concrete")
    for side, area in areas.items():
        corners = list({(round(x, 6), round(y, 6)) for x, y in area.outline})
        canvas.line([*area.outline, area.outline[0]], "axis")
        canvas.label([sum(point[i] for point in corners) / len(corners) for i in (0, 1)], symbol(f"A_{INDEX[side]}"))
    for side, edge in plan.edges.items():
        (x0, y0), (x1, y1) = ends = _ends(side, lx, ly)
        canvas.line(ends, "dashed" if edge == "free" else "outline")
        if edge == "fixed":
            (u, v), tick = _OUTWARDS[side], 1.6 * millimetre
            steps = max(2, round((x1 - x0 + y1 - y0) / tick))
            feet = [(x0 + (x1 - x0) * i / steps, y0 + (y1 - y0) * i / steps) for i in range(steps + 1)]
            canvas.lines([[(x, y), (x + (u - v) * tick, y + (v + u) * tick)] for x, y in feet], "thin")
    for load in placed:
        low, high = ([load.centre[a] + way * max(load.sides[a], millimetre) / 2 for a in SIDES] for way in (-1, 1))
        canvas.rectangle((low[0], low[1]), (high[0], high[1]), "load", "dark_concrete")
        canvas.label(high, symbol(load.force.name), "above right")
    canvas.dimension((0, 0), (lx, 0), plan.spans["x"], -6)
    canvas.dimension((0, 0), (0, ly), plan.spans["y"], 6)
    canvas.axes((lx + 7 * millimetre, 0), 7 * millimetre, symbol("x"), symbol("y"))


def draw_bars(plan: Plan, runs: Mapping[str, Run], shared: Mapping[str, list[str]], drawing: Drawing) -> None:
    """One bar stands for each run. Both faces are framed alike, so that they come out at one scale."""
    clear = {axis: span.value for axis, span in plan.clear.items()}
    width, height = (112, 48) if clear["x"] > 1.7 * clear["y"] else (70, 80)
    scale = 0.8 * min(width / clear["x"], height / clear["y"])
    under_slab = 0 if plan.edges["bottom"] == "free" else _PAST_SUPPORT
    for top in (False, True):
        if not top and all(run.top for run in runs.values()):
            continue
        canvas = drawing.view(width, height, "top_bars" if top else "bottom_bars")
        _frame(canvas, plan, clear, runs.values())
        face = {key: run for key, run in runs.items() if run.top == top}
        crossed = top and any(_is_long(run, clear) for run in face.values())
        at_a_corner = top and len({run.axis for run in face.values()}) > 1
        roomy = scale * min(clear.values()) > (_LABELS_AT_A_CORNER if at_a_corner else _LABEL) and not crossed
        for line, (key, run) in enumerate(face.items()):
            label = bar_label(run.row, run.spacing)
            _draw_run(canvas, run, _LEVELS[key], clear, label if roomy else run.row.mark, scale)
            if not roomy:
                foot = clear["x"] / 2, 0
                canvas.label(foot, label, "below", shift=(0, -under_slab - 4 * line))
        for side, items in shared.items() if top else ():
            (x0, y0), (x1, y1) = _ends(side, clear["x"], clear["y"])
            outside: Side = "above" if side in ("left", "top") else "below"
            (u, v), t = _OUTWARDS[side], plan.widths[side].value if side in plan.widths else 0
            middle = (x0 + x1) / 2 + u * t, (y0 + y1) / 2 + v * t
            canvas.label(middle, phrase("see_items", items=items), outside, angle=90 * (AXIS[side] == "x"))


def _is_long(run: Run, clear: Mapping[str, float]) -> bool:
    return run.extent[1] - run.extent[0] > 0.8 * clear[run.axis]


def _draw_run(canvas: Canvas, run: Run, share: float, clear: Mapping[str, float], text: Caption, scale: float) -> None:
    """The label runs along the bar, from the support inwards, on the side that faces the middle of the slab."""
    start, span, level = run.extent[0], clear[run.axis], share * clear[ACROSS[run.axis]]
    draw_bar(canvas, run, level, -1 if share < 0.5 else 1, scale)
    _dimension_ends(canvas, run, level, span, -1 if share < 0.5 else 1)
    upright = run.axis == "y"
    before, beside, after = _BELOW if (share < 0.5) == upright else _ABOVE
    along, side = (0.56 * span, beside) if _is_long(run, clear) else (0, after) if start < 0 else (span, before)
    canvas.label(oriented(run.axis, along, level), text, side, angle=90 * upright)


def draw_bar(canvas: Canvas, run: Run, level: float, way: int, scale: float) -> None:
    """A bar at a `level` across its axis, with its legs laid flat towards `way`. `scale` is in mm of paper per m."""
    start, end = (replace(tip, hook=max(tip.extra, _SHORTEST_LEG / scale) if tip.extra else 0) for tip in run.tips)
    path = hooks.bar_path(start, end, level, way > 0)
    canvas.line([oriented(run.axis, *point) for point in path], "bar")


def label_ends(canvas: Canvas, run: Run, level: float, first_face: float, last_face: float) -> None:
    """Writes at each tip of a bar how far, in cm, it goes past the face of its support."""
    sides: tuple[Side, Side] = ("below", "above") if run.axis == "y" else ("left", "right")
    start, end = run.extent
    for tip, past, side in zip(run.extent, (first_face - start, end - last_face), sides, strict=True):
        if past > 0:
            canvas.label(oriented(run.axis, tip, level), _centimetres(past), side)


def _dimension_ends(canvas: Canvas, run: Run, level: float, span: float, way: int) -> None:
    """From the face of a support: how far a bar goes past it, and how far a top bar reaches into the span."""
    (start, end), upright = run.extent, run.axis == "y"
    label_ends(canvas, run, level, 0, span)
    if (start > 0 or end < span) and (start < 0 or end > span):
        near, far = max(start, 0), min(end, span)
        gap = _DIMENSION_GAP * way * (-1 if upright else 1)
        canvas.dimension(oriented(run.axis, near, level), oriented(run.axis, far, level), _centimetres(far - near), gap)


def _centimetres(length: float) -> str:
    return str(round(round(length * 100, 6)))


def _frame(canvas: Canvas, plan: Plan, clear: Mapping[str, float], runs: Collection[Run]) -> None:
    lx, ly = clear["x"], clear["y"]
    t = {side: plan.widths[side].value if side in plan.widths else 0 for side in AXIS}
    canvas.rectangle((-t["left"], -t["bottom"]), (lx + t["right"], ly + t["top"]), "thin", "dark_concrete")
    canvas.rectangle((0, 0), (lx, ly), "thin", "paper")
    for side, edge in plan.edges.items():
        canvas.line(_ends(side, lx, ly), "dashed" if edge == "free" else "outline")
    for axis in SIDES:
        for along in (end for run in runs if run.axis == axis for end in run.extent):
            canvas.line([oriented(axis, along, 0)] * 2, "thin")
