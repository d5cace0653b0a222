"""The cap with its piles, loads and struts, and its bars. Sizes are written in cm."""

import math
from collections.abc import Sequence

from ....detailing.schedule import bar_label
from ....plugin import Canvas, Drawing, Term, kN, phrase, symbol
from ....trace.figure import Point
from ....wording import pattern
from .layout import Layout
from .reinforcement import Cage, Placed, inside
from .struts import Truss

_EMBEDDED, _STUB = 0.05, 0.3
"""In m: how far a pile enters the cap, and how much of the piles and the column is drawn."""


def draw_cap(layout: Layout, h: Term, d: Term, truss: Truss | None, loads: Sequence[float], drawing: Drawing) -> None:
    """`loads` are those of the piles, in N."""
    canvas = drawing.view(60, 60, "plan")
    draw_plan(canvas, layout)
    for number, (place, load) in enumerate(zip(layout.places, loads, strict=True), 1):
        canvas.label(place, phrase("column.pile", number=number), "above")
        canvas.label(place, pattern("{load}", load=round(load / kN.scale)), "below")

    canvas = drawing.view(56, 52, "elevation")
    places, half = _elevation(canvas, layout, h.value)
    level, top = h.value - d.value, h.value
    _dimension(canvas, (half, level), (half, top), -4)
    if truss:
        head = level + truss.d.value
        for x in (x for x in places if x):
            canvas.line([(x, level), (math.copysign(truss.column.value / 4, x), head)], "diagram")
        canvas.line([(min(places), level), (max(places), level)], "tension")
        canvas.label((max(places) * 0.8, level), symbol("theta"), "above left")
    canvas.arrow((0, top + 1.6 * _STUB), (0, top + _STUB))
    for x in places:
        canvas.arrow((x, -1.6 * _STUB), (x, -_STUB))


def draw_plan(canvas: Canvas, layout: Layout) -> None:
    outline, radius = layout.outline, layout.piles.width.value / 2
    canvas.polygon(outline, style="concrete")
    for x, y in layout.places:
        if layout.piles.is_square:
            canvas.rectangle((x - radius, y - radius), (x + radius, y + radius), "dashed")
        else:
            canvas.circle((x, y), radius, "dashed")
    hx, hy = layout.column.hx.value / 2, layout.column.hy.value / 2
    canvas.rectangle((-hx, -hy), (hx, hy), "outline")
    (left, right), (low, high) = ((min(each), max(each)) for each in zip(*outline, strict=True))
    # The dimensions stand beside the first two piles, where a cap of three is widest.
    (x, y), e = layout.places[0], layout.spacing.value / 2 if layout.spacing else 0
    side, out_x = (right, -1) if layout.turned and x > 0 else (left, 1)
    edge, out_y = (high, 1) if not layout.turned and y > 0 else (low, -1)
    _dimension(canvas, (left, edge), (right, edge), out_y * (9 if e and not layout.turned else 4))
    _dimension(canvas, (side, low), (side, high), out_x * (9 if layout.turned else 4))
    if e and layout.turned:
        _dimension(canvas, (side, -e), (side, e), 4 * out_x)
    elif e:
        _dimension(canvas, (-e, edge), (e, edge), 4 * out_y)


def _elevation(canvas: Canvas, layout: Layout, h: float) -> tuple[list[float], float]:
    """Along the piles. Returns their places and the cap's half-length."""
    axis = int(layout.turned)
    half = (layout.ly if axis else layout.lx).value / 2
    column = (layout.column.hy if axis else layout.column.hx).value / 2
    places, radius = sorted({place[axis] for place in layout.places}), layout.piles.width.value / 2
    canvas.rectangle((-column, h), (column, h + _STUB), "concrete")
    canvas.rectangle((-half, 0), (half, h), "concrete")
    for x in places:
        canvas.rectangle((x - radius, -_STUB), (x + radius, _EMBEDDED), "concrete")
    _dimension(canvas, (-half, 0), (-half, h), 4)
    return places, half


def _dimension(canvas: Canvas, start: Point, end: Point, gap: float) -> None:
    canvas.dimension(start, end, round(100 * math.dist(start, end), 1), gap)


def draw_bars(cage: Cage, drawing: Drawing) -> None:
    layout, cover = cage.layout, cage.cover.value
    by_role = {bar.role: bar for bar in cage.placed}
    canvas = drawing.view(54, 60, "bottom_plan")
    draw_plan(canvas, layout)
    ring = inside(layout, cover)
    canvas.polygon(ring, style="stirrup")
    for axis, name in enumerate("xy"):
        if mesh := by_role.get("bottom_x" if name == "x" else "bottom_y") or by_role.get(
            "stirrup_x" if name == "x" else "stirrup_y"
        ):
            across = [point[1 - axis] for point in ring]
            chords = [_chord(ring, axis, at) for at in _evenly(min(across), max(across), mesh.number)]
            canvas.lines(chords, "stirrup")
    if tie := by_role.get("tie"):
        beyond = cage.past_the_pile
        for (x, y), (x_end, y_end) in layout.ties:
            length = math.dist((x, y), (x_end, y_end))
            u, v = (x_end - x) / length, (y_end - y) / length
            for shift in _evenly(-cage.band / 2, cage.band / 2, tie.number):
                ends = (-beyond, length + beyond)
                canvas.line([(x + u * along - v * shift, y + v * along + u * shift) for along in ends], "bar")
    _draw_section(drawing.view(52, 55, "elevation"), cage)


def _draw_section(canvas: Canvas, cage: Cage) -> None:
    layout, h, cover = cage.layout, cage.h.value, cage.cover.value
    _, half = _elevation(canvas, layout, h)
    end, low, high, along = half - cover, h - cage.d.value, h - cover, "y" if layout.turned else "x"
    notes: list[tuple[Point, Placed]] = []
    for bar in cage.placed:
        kind, _, axis = bar.role.partition("_")
        spread = _evenly(-end, end, bar.number)
        if kind == "tie":
            inner = end - 2 * bar.row.diameter
            canvas.line([(-inner, high), (-inner, low), (inner, low), (inner, high)], "bar")
            at = (inner / 2, low)
        elif kind == "skin":
            canvas.lines([[(-end, y), (end, y)] for y in _evenly(low, high, bar.number)], "stirrup")
            at = (end, (low + high) / 2)
        elif kind == "starter":
            x = (layout.column.hy if layout.turned else layout.column.hx).value / 2 - cover
            canvas.lines([[(side * x, h + _STUB), (side * x, low)] for side in (-1, 1)], "bar")
            at = (x, h + _STUB / 2)
        elif axis == along:
            y = high if kind == "top" else low - bar.row.diameter
            canvas.line([(-end, y), (end, y)], "stirrup")
            at = (end, y)
        elif kind == "top":
            for x in spread:
                canvas.circle((x, high - bar.row.diameter), bar.row.diameter / 2)
            at = (spread[-2], high - bar.row.diameter)
        else:
            canvas.lines([[(x, low), (x, high)] for x in spread], "stirrup")
            at = (spread[-2], low + (high - low) / 4)
        notes.append((at, bar))
    notes.sort(key=lambda note: note[0][1])
    for y, (at, bar) in zip(_evenly(-_STUB / 2, h + _STUB / 2, len(notes)), notes, strict=True):
        edge = (half + _STUB / 3, y)
        canvas.line([at, edge], "thin")
        canvas.label(edge, bar_label(bar.row), "right")


def _evenly(start: float, end: float, count: int) -> list[float]:
    return [start + (end - start) * step / max(count - 1, 1) for step in range(count)]


def _chord(ring: Sequence[Point], axis: int, at: float) -> list[Point]:
    """The line along an axis that crosses a convex ring at an ordinate."""
    crossings = []
    for start, end in zip(ring, [*ring[1:], ring[0]], strict=True):
        a, b = start[1 - axis], end[1 - axis]
        if a != b and min(a, b) - 1e-9 <= at <= max(a, b) + 1e-9:
            crossings.append(start[axis] + (end[axis] - start[axis]) * (at - a) / (b - a))
    return [(at, along) if axis else (along, at) for along in (min(crossings), max(crossings))]
