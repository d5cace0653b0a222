"""The structure, with the bars of one member coloured by their utilisation."""

import math
from collections.abc import Mapping

import numpy as np

from ....actions.effects import Effects
from ....formula.arrays import Array
from ....formula.numbers import ratio as shown
from ....trace import Drawing
from ....wording import localise, verbatim
from ...shared.bands import band_of, draw_key

_WIDTH, _HEIGHT, _THICKNESS = 140, 58, 1.7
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
    half = _THICKNESS / 2 * max(size[0] / _WIDTH, size[1] / _HEIGHT)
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
            is_upright = abs(along[1]) > abs(along[0])
            text, shift = verbatim(f"{name}: {ratio}" if ratio else name), (1, 0) if is_upright else (0, 1)
            canvas.label((start + end) / 2, text, "right" if is_upright else "above", shift=shift)
    draw_key(canvas)


def _projection(points: Array) -> Array:
    """An elevation or a plan if the structure is flat, and otherwise an oblique view."""
    for normal in (1, 0, 2):
        if np.ptp(points[:, normal]) < 1e-6:
            return np.delete(np.eye(3), normal, axis=1)
    return _OBLIQUE
