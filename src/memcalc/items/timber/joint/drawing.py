"""The face and the section of a timber joint."""

import cmath

from ....formula import Term
from ....formula.units import m
from ....trace import Canvas, Drawing
from ....trace.figure import Point
from ....wording import phrase
from .design import Joint, Layout
from .keys import Keys
from .pieces import Pieces

_USUAL_DEPTH = 0.12
"""In metres, for a sketch of a bar whose depth was not typed."""


def _draw_pieces(
    keys: Keys, pieces: Pieces, depth: float, overlap: float, drawing: Drawing
) -> tuple[Canvas, Canvas, float, list[Point]]:
    """The face, the section, the section's half height and the corners of the other piece.

    The bar lies along x, and passes the centre by `overlap`.
    """
    half = (pieces.depth.to(m) if pieces.depth else depth) / 2
    other = pieces.other_depth.to(m) / 2 if pieces.other_depth else half
    reach = overlap + 2 * max(half, other)

    face, angle = drawing.view(92, 52, "face"), pieces.steepest
    turn, stop = (cmath.exp(1j * angle.value), reach) if angle else (1, overlap)
    corners = [
        complex(along, across) * turn
        for along, across in ((-reach, -other), (stop, -other), (stop, other), (-reach, other))
    ]
    outline = [(corner.real, corner.imag) for corner in corners]
    face.polygon(outline, style="timber")
    face.rectangle((-overlap, -half), (reach, half), "timber")
    face.polygon(outline, style="dashed")
    if pieces.depth:
        face.dimension((reach, -half), (reach, half), pieces.depth, -4)
    if pieces.other_depth:
        face.dimension(outline[0], outline[3], pieces.other_depth, 4)
    if angle:
        face.label(outline[1], angle, "right")
    face.arrow((overlap + 0.2 * half, 0), (reach - 0.2 * half, 0))

    cut, left = drawing.view(34, 34, "section"), 0.0
    for number, t in enumerate([pieces.side, pieces.middle, pieces.side][: round(keys.planes.value) + 1]):
        height = half if (number == 1) == (keys.bar == "middle") else other
        cut.rectangle((left, -height), (left + t.to(m), height), "timber")
        if number < 2:
            level = max(half, other) * (1 if number else -1)
            cut.dimension((left, level), (left + t.to(m), level), t, 4 if number else -4)
        left += t.to(m)
    return face, cut, max(half, other), outline


def _dimension_outside(face: Canvas, ends: tuple[float, float], edge: float, size: Term, piece: list[Point]) -> None:
    """Along the bar, on the side of its `edge`, and beyond the corners of the other `piece`."""
    levels = [edge, *(corner[1] for corner in piece)]
    level = max(levels) if edge > 0 else min(levels)
    face.lines([[(x, edge), (x, level)] for x in ends], "thin")
    face.dimension((ends[0], level), (ends[1], level), size, 4 if edge > 0 else -4)


def sketch_joint(keys: Keys, pieces: Pieces, drawing: Drawing) -> None:
    """The pieces as they were typed. The pins are left to the student."""
    _draw_pieces(keys, pieces, _USUAL_DEPTH, pieces.depth.to(m) if pieces.depth else _USUAL_DEPTH, drawing)


def draw_joint(joint: Joint, layout: Layout, least_depth: float, drawing: Drawing) -> None:
    """A depth that is not known is drawn as the least, in metres."""
    pieces, rows, lines, d = joint.pieces, joint.rows(layout), joint.lines, joint.pin.d.to(m)
    pitch, gauge = (size.to(m) if size else 0 for size in (layout.pitch, layout.gauge))
    x, y, end = (rows - 1) * pitch / 2, (lines - 1) * gauge / 2, layout.end.to(m)
    half = (pieces.depth.to(m) if pieces.depth else least_depth) / 2
    face, cut, highest, other_piece = _draw_pieces(joint.keys, pieces, least_depth, x + end, drawing)
    for row in range(rows):
        for line in range(lines):
            face.circle((row * pitch - x, line * gauge - y), d / 2)
    # A piece that crosses the bar has its depth dimensioned at its lower end.
    _dimension_outside(face, (-x - end, -x), half if pieces.steepest else -half, layout.end, other_piece)
    if layout.pitch:
        _dimension_outside(face, (x - pitch, x), half, layout.pitch, other_piece)
    if layout.gauge:
        left = min(-x - end, *(corner[0] for corner in other_piece))
        face.lines([[(-x, level), (left, level)] for level in (y - gauge, y)], "thin")
        face.dimension((left, y - gauge), (left, y), layout.gauge, 4)

    through = joint.planes * pieces.side.to(m) + pieces.middle.to(m)
    length = joint.keys.nail_length.to(m) if joint.keys.nail_length else through + 2 * d
    for level in (line * gauge - y for line in range(lines)):
        cut.rectangle((0, level - d / 2), (length, level + d / 2), "thin", "dark_steel")
        cut.rectangle((-d / 2, level - d), (0, level + d), "thin", "dark_steel")
    kind = "nails_piece" if joint.pin.is_nail else "bolts_piece"
    pins = phrase(f"items.joints:{kind}", count=rows * lines, size=joint.pin.d)
    cut.label((through / 2, -highest), pins, "below", shift=(0, -9))
