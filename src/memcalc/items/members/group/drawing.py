"""The structure, with the bars of one member coloured by their utilisation."""

import math
from collections.abc import Mapping

import numpy as np

from ....actions.effects import Effects
from ....formula.arrays import Array
from ....formula.numbers import ratio as shown
from ....trace import Canvas, Drawing
from ....wording import localise, verbatim
from ...shared.bands import band_of, draw_key

_WIDTH, _HEIGHT, _THICKNESS, _LETTER = 140, 58, 1.7, 1.8
"""In millimetres of paper."""
_MOST_LABELLED = 12
_OBLIQUE = np.array([[1, 0], [0.55, 0.35], [0, 1]])
"""Where the global x, y and z point on the paper."""


def draw_utilisation(effects: Effects, ratios: Mapping[str, float], drawing: Drawing) -> None:
    """`ratios` are by the names of the bars, and infinite for a failure that has none."""
    points = {name: bar.points for name, bar in effects.bars.items() if bar.points is not None}
    projection = _projection(np.concatenate(list(points.values())))
    ends = {name: own @ projection for name, own in points.items()}
    size = np.ptp(np.concatenate(list(ends.values())), axis=0)
    millimetre = max(size[0] / _WIDTH, size[1] / _HEIGHT)
    half = _THICKNESS / 2 * millimetre
    canvas = drawing.view(_WIDTH, _HEIGHT, fit="proportion")
    canvas.lines([own for name, own in ends.items() if name not in ratios], "mesh")
    ranked = sorted(ratios, key=ratios.__getitem__)
    for name in ranked:
        start, end = ends[name]
        along = (end - start) / (math.dist(start, end) or 1)
        across = half * np.array([-along[1], along[0]])
        corners = [start + across, end + across, end - across, start - across]
        canvas.polygon(corners, style="steel", fill=band_of(ratios[name]))
        if len(ratios) <= _MOST_LABELLED or name == ranked[-1]:
            ratio = localise(shown(ratios[name]), drawing.say.language) if math.isfinite(ratios[name]) else ""
            text = f"{name}: {ratio}" if ratio else name
            fits = _LETTER * len(text) * millimetre <= math.dist(start, end)
            _label_along(canvas, start, end, text if fits or name == ranked[-1] else name)
    draw_key(canvas)


def _label_along(canvas: Canvas, start: Array, end: Array, text: str) -> None:
    """Over the middle of a bar, to be read from below or from the right."""
    run, rise = end - start
    angle = math.atan(rise / run) if abs(run) > 1e-9 else math.pi / 2
    shift = (-math.sin(angle) * _THICKNESS / 2, math.cos(angle) * _THICKNESS / 2)
    canvas.label(((start + end) / 2).tolist(), verbatim(text), "above", shift=shift, angle=math.degrees(angle))


def _projection(points: Array) -> Array:
    """An elevation or a plan if the structure is flat, and otherwise an oblique view."""
    for normal in (1, 0, 2):
        if np.ptp(points[:, normal]) < 1e-6:
            return np.delete(np.eye(3), normal, axis=1)
    return _OBLIQUE
