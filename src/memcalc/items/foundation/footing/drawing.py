"""A footing in plan and in section with its bars, the pressures under it, and its strap beam."""

from ....detailing.hooks import bar_path
from ....detailing.schedule import bar_label
from ....formula import Term
from ....formula.units import cm, kPa
from ....trace import Canvas, Drawing
from ....wording import phrase
from .body import AXES, Body
from .cage import Cage
from .soil import Pressure

_STUB = 0.3
"""How much of the column is drawn, in m."""
_DIAGRAM = 0.3
"""The depth of the diagram of pressures, as a share of its length."""


def _cm(metres: float) -> float:
    return round(metres / cm.scale, 1)


def draw_column(hx: Term, hy: Term, drawing: Drawing) -> None:
    canvas, (x, y) = drawing.view(60, 40), (hx.value / 2, hy.value / 2)
    canvas.rectangle((-x, -y), (x, y), "concrete")
    canvas.dimension((-x, -y), (x, -y), hx, -5)
    canvas.dimension((x, -y), (x, y), hy, -5)


def draw_footing(cage: Cage, drawing: Drawing) -> None:
    _plan(cage, drawing.view(52, 52, "plan"))
    for axis in cage.body.bending_axes or [0]:
        _section(cage, axis, drawing.view(52, 40, phrase("section_along", axis=AXES[axis])))


def _plan(cage: Cage, canvas: Canvas) -> None:
    body, column = cage.body, cage.data.column
    x, y = (side.value / 2 for side in body.sides)
    canvas.rectangle((-x, -y), (x, y), "concrete")
    if body.slopes:
        tx, ty = (body.top(axis).value / 2 for axis in (0, 1))
        canvas.rectangle((-tx, -ty), (tx, ty), "thin")
        canvas.lines([[(i * x, j * y), (i * tx, j * ty)] for i in (-1, 1) for j in (-1, 1)], "thin")
    if body.offset is not None:
        canvas.rectangle((-x, -body.loaded[1].value / 2), (x, body.loaded[1].value / 2), "thin")
    centre, cx, cy = -body.offset.value if body.offset else 0, column.hx.value / 2, column.hy.value / 2
    canvas.rectangle((centre - cx, -cy), (centre + cx, cy), "concrete", "dark_concrete")
    for index, layer in enumerate(cage.layers[:2]):
        start, end = (each.x for each in layer.ends)
        marks = ", ".join(cage.marks[at].mark for at in range(index, len(cage.layers), 2))
        if layer.axis:
            canvas.line([(0.7 * x, start), (0.7 * x, end)], "bar")
            canvas.label((0.7 * x, 0.6 * y), marks, "left")
        else:
            canvas.line([(start, -0.7 * y), (end, -0.7 * y)], "bar")
            canvas.label((-0.4 * x, -0.7 * y), marks, "above")
    canvas.dimension((-x, -y), (x, -y), _cm(2 * x), -5)
    canvas.dimension((x, -y), (x, y), _cm(2 * y), -5)
    canvas.dimension((centre - cx, y), (centre + cx, y), _cm(2 * cx), 4)
    canvas.dimension((-x, -cy), (-x, cy), _cm(2 * cy), 4)


def _outline(body: Body, axis: int) -> list[tuple[float, float]]:
    half, top = body.sides[axis].value / 2, body.top(axis).value / 2
    right = [(half, 0.0), (half, body.edge.value), (top, body.h.value)]
    return [*right, *((-x, y) for x, y in reversed(right))]


def _section(cage: Cage, axis: int, canvas: Canvas) -> None:
    body, cover, starters = cage.body, cage.data.cover.value, cage.starters
    half, column, h = body.sides[axis].value / 2, body.loaded[axis].value / 2, body.h.value
    canvas.polygon(_outline(body, axis), style="concrete")
    canvas.rectangle((-column, h), (column, max(h + _STUB, starters.high if starters else 0)), "concrete")
    for index, layer in enumerate(cage.layers):
        bar = layer.bar.value
        inset = cover + bar / 2 + (cage.layers[index - 1].bar.value if layer.axis else 0)
        y = h - inset if layer.top else inset
        if layer.axis == axis:
            canvas.line(bar_path(*layer.ends, y, not layer.top), "bar")
        else:
            reach = half - cover - bar
            for n in range(layer.count):
                canvas.circle((reach * (2 * n / max(layer.count - 1, 1) - 1), y), bar / 2)
        if layer.axis == axis or len(body.bending_axes) < len(AXES):
            canvas.label((0, 0), bar_label(cage.marks[index], layer.spacing.value), "below", shift=(0, -7))
    if starters:
        for side in (-1, 1):
            x = side * (column - cover - starters.bar)
            canvas.line([(x + side * starters.foot, starters.low), (x, starters.low), (x, starters.high)], "bar")
        canvas.label((0, starters.high), bar_label(cage.marks["starters"]), "above")
    canvas.dimension((-half, 0), (half, 0), _cm(2 * half), -5)
    canvas.dimension((half, 0), (half, h), _cm(h), -4)
    if body.slopes:
        canvas.dimension((-half, 0), (-half, body.edge.value), _cm(body.edge.value), 4)


def draw_pressures(body: Body, pressure: Pressure, drawing: Drawing) -> None:
    """The corner that is pressed hardest is at the top right."""
    found, (lx, ly) = pressure.contact, (side.value for side in body.sides)

    def stress(u: float, v: float) -> Term:
        return round(found.at(u, v) / kPa.scale, 1) * kPa

    if found.along_u or found.along_v:
        plan = drawing.view(45, 30, "pressed_zone", "proportion")
        plan.rectangle((-lx, -ly), (0, 0), "outline")
        plan.polygon([(-u, -v) for u, v in found.zone], style="compression")
        ex, ey = (e.value if e else 0 for e in pressure.shifts)
        plan.marker((ex - lx / 2, ey - ly / 2), "cross")
        plan.label((0, 0), stress(0, 0), "above")
        plan.label((-lx, 0), stress(lx, 0), "above")
        plan.label((0, -ly), stress(0, ly), "below")
        plan.label((-lx, -ly), stress(lx, ly), "below")
    axis = int(found.along_v * ly > found.along_u * lx)
    side, slope = (ly, found.along_v) if axis else (lx, found.along_u)
    edge = drawing.view(50, 24, phrase("edge_along", axis=AXES[axis]), "proportion")
    edge.polygon(_outline(body, axis), style="concrete")
    reach, scale = min(side, found.peak / slope) if slope else side, _DIAGRAM * side / found.peak
    last = (0, reach) if axis else (reach, 0)
    right, left = (side / 2, -scale * found.peak), (side / 2 - reach, -scale * found.at(*last))
    edge.polygon([(right[0], 0), right, left, (left[0], 0)], style="compression")
    edge.label(right, stress(0, 0), "below right" if slope else "below")
    if slope:
        edge.label(left, stress(*last), "below left")


def draw_strap(cage: Cage, drawing: Drawing) -> None:
    beam, body, cover = cage.beam, cage.body, cage.data.cover.value
    assert beam is not None
    canvas, end = drawing.view(140, 45), beam.length
    canvas.rectangle((0, 0), (end, beam.h), "concrete")
    canvas.rectangle((0, 0), (body.sides[0].value, body.h.value), "dashed")
    canvas.rectangle((0, beam.h), (cage.data.column.hx.value, beam.h + _STUB), "concrete", "dark_concrete")
    canvas.line([(end, -_STUB / 2), (end, beam.h + _STUB)], "axis")
    places = [cover + n * beam.stirrups.spacing for n in range(int((end - cover) / beam.stirrups.spacing) + 1)]
    canvas.lines([[(x, cover), (x, beam.h - cover)] for x in places], "stirrup")
    high, low = beam.h - cover, cover
    canvas.line([(cover, low), (cover, high), (end, high), (end, low)], "bar")
    canvas.line([(2 * cover, high), (2 * cover, low), (end - cover, low), (end - cover, high)], "bar")
    canvas.label((end / 3, beam.h), bar_label(cage.marks["top"]), "above")
    canvas.label((3 * end / 4, beam.h), bar_label(cage.marks["stirrups"], beam.stirrups.spacing), "above")
    canvas.label((end / 3, 0), bar_label(cage.marks["bottom"]), "below")
    if beam.skin:
        levels = [low + (high - low) * (n + 1) / (beam.skin.count + 1) for n in range(beam.skin.count)]
        canvas.lines([[(cover, y), (end, y)] for y in levels], "bar")
        canvas.label((3 * end / 4, 0), bar_label(cage.marks["skin"]), "below")
    canvas.dimension((0, 0), (end, 0), _cm(end), -9)
    canvas.dimension((end, 0), (end, beam.h), _cm(beam.h), -5)
