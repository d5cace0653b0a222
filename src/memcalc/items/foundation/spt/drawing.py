"""The profile of a boring: its layers, its counts against depth, and the water level."""

import math

from ....formula.units import m
from ....trace import Drawing
from ....wording import phrase, symbol
from ...shared.foundations.boring import Boring

_FILLS = {"areia": "band_middle", "silte": "soil", "argila": "band_high", "": "dark_concrete"}
_SOILS, _GAP, _CHART = 50.0, 6.0, 70.0
"""Widths, in mm."""
_METRE, _TALLEST = 5.5, 170.0
"""Heights, in mm."""
_TICK = 10


def draw_log(boring: Boring, drawing: Drawing) -> None:
    depth = boring.depth
    canvas = drawing.view(_SOILS + _GAP + _CHART, min(_METRE * (depth + 1), _TALLEST), fit="stretch")
    most = _TICK * max(math.ceil(max(boring.blows) / _TICK), 2)

    def across(count: float) -> float:
        return _SOILS + _GAP + _CHART * count / most

    for layer in boring.layers_between(0, depth):
        bottom = min(layer.bottom, depth)
        canvas.rectangle((0, -bottom), (_SOILS, -layer.top), "soil", _FILLS[layer.main])
        canvas.label((_SOILS / 2, -(layer.top + bottom) / 2), layer.name if layer.soil else layer.described[:30])
    step = _TICK * math.ceil(most / (6 * _TICK))
    for tick in range(0, most + 1, step):
        canvas.line([(across(tick), 0), (across(tick), -depth)], "mesh")
        canvas.label((across(tick), 0), tick, "above")
    canvas.label((across(most / 2), 0), symbol("N_SPT"), "above", shift=(0, 4))
    canvas.rectangle((across(0), -depth), (across(most), 0), "thin")
    points = [(across(count), -metre) for metre, count in enumerate(boring.blows, 1)]
    canvas.line(points, "outline")
    for metre, (point, count) in enumerate(zip(points, boring.blows, strict=True), 1):
        canvas.marker(point, "dot")
        if (metre - 1) % math.ceil(_METRE * depth / _TALLEST / 1.5) == 0:
            canvas.label(point, count, "right", shift=(1, 0))
            canvas.label((0, -metre), metre * m, "left")
    if boring.water is not None and boring.water <= depth:
        canvas.line([(_SOILS, -boring.water), (across(most), -boring.water)], "dashed")
        canvas.label((across(most), -boring.water), phrase("water_level", depth=boring.water * m), "right")
