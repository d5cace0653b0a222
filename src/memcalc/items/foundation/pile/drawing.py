"""The pile in its ground, its allowable load against depth, and its cage."""

import math
from collections.abc import Mapping, Sequence
from typing import Literal, NamedTuple

from ....detailing.schedule import bar_label
from ....plugin import Drawing, Term, kN, m, phrase
from ...shared.foundations.boring import Boring
from .cage import Cage

Material = Literal["concrete", "steel"]
_GROUND = 0.16
"""The half-width of the ground that is drawn, as a share of its depth."""
_SKETCHED = 15
"""The length that is drawn of a pile that has none yet, in widths."""
_PLAIN_DRAWN = 0.6
"""How much of the unreinforced length is drawn, in m."""


class Placed(NamedTuple):
    """A pile's width, and the depths of its head and its tip, in m."""

    width: float
    top: float
    tip: float
    material: Material


def draw_pile(width: Term, length: Term | None, load: Term | None, material: Material, drawing: Drawing) -> None:
    """The pile alone. One whose length is sought has no dimension along it."""
    canvas, radius = drawing.view(40, 60, fit="proportion"), width.value / 2
    tip = length.value if length else _SKETCHED * width.value
    canvas.rectangle((-_GROUND * tip - radius, 0), (_GROUND * tip + radius, -1.1 * tip), "soil")
    canvas.rectangle((-radius, 0), (radius, -tip), material)
    canvas.label((radius, -tip / 2), width, "right")
    if length:
        canvas.dimension((-_GROUND * tip - radius, -tip), (-_GROUND * tip - radius, 0), length, 4)
    if load:
        above, head = (0, 0.15 * tip), (0, 0)
        canvas.arrow(above if load > 0 else head, head if load > 0 else above)
        canvas.label(above, load, "above")


def draw_capacity(
    boring: Boring, pile: Placed, curves: Mapping[str, Sequence[tuple[int, float]]], load: Term | None, drawing: Drawing
) -> None:
    """`curves` give each method's allowable load, in N, by the depth of the tip."""
    canvas, bottom = drawing.view(34, 70, fit="proportion"), max(boring.depth, pile.tip)
    half = _GROUND * bottom
    for layer in boring.layers_between(0, boring.depth):
        low = min(layer.bottom, bottom)
        canvas.rectangle((-half, -layer.top), (half, -low), "soil")
        canvas.label((half, -(layer.top + low) / 2), layer.name, "right")
    if boring.water is not None and boring.water <= bottom:
        canvas.line([(-half, -boring.water), (half, -boring.water)], "diagram")
        canvas.label((-half, -boring.water), phrase("water_table"), "above right")
    canvas.rectangle((-pile.width / 2, -pile.top), (pile.width / 2, -pile.tip), pile.material)
    canvas.dimension((-half, -pile.tip), (-half, -pile.top), round(pile.tip - pile.top, 2) * m, 4)
    if load:
        canvas.arrow((0, 0.1 * bottom - pile.top), (0, -pile.top))
        canvas.label((0, 0.1 * bottom - pile.top), load, "above")

    plot = drawing.chart(("allowable_axis", kN), ("level_axis", m), width=72, height=68, from_zero=True)
    for method, points in curves.items():
        plot.series([(value, -depth) for depth, value in points], phrase(f"choices.method.{method}"), "line and points")
    if load:
        plot.series([(load.value, 0), (load.value, -bottom)], phrase("load_line"), "limit")


def draw_cage(pile: Placed, cage: Cage, drawing: Drawing) -> None:
    bars, hoops = cage.rows
    radius, length = pile.width / 2, pile.tip - pile.top
    inner = radius - cage.cover
    canvas = drawing.view(40, 75, "elevation")
    drawn = min(length, cage.length + _PLAIN_DRAWN)
    canvas.rectangle((-radius, 0), (radius, -drawn), "concrete")
    if drawn < length:
        canvas.label((0, -drawn), phrase("goes_on", length=round(length, 2) * m), "below")
    canvas.lines([[(x, cage.starter), (x, -cage.length)] for x in (-inner, inner)], "bar")
    levels = (-min(step * cage.spacing, cage.length) for step in range(math.ceil(cage.length / cage.spacing) + 1))
    canvas.lines([[(-inner, y), (inner, y)] for y in levels], "stirrup")
    for low, high in ((-cage.length, 0), (0, cage.starter)):
        canvas.dimension((-radius, low), (-radius, high), float(round(100 * (high - low))), 4)
    canvas.label((inner, cage.starter / 2), bar_label(bars), "right", shift=(4, 0), leader=True)
    canvas.label((inner, -cage.length / 2), bar_label(hoops, cage.spacing), "right", shift=(4, 0), leader=True)

    canvas = drawing.view(32, 32, "section")
    canvas.circle((0, 0), radius, "concrete")
    canvas.circle((0, 0), inner, "stirrup")
    axis = inner - hoops.diameter - bars.diameter / 2
    for step in range(cage.bars.count):
        angle = 2 * math.pi * step / cage.bars.count
        canvas.circle((axis * math.cos(angle), axis * math.sin(angle)), bars.diameter / 2)
    canvas.dimension((-radius, -radius), (radius, -radius), round(100 * pile.width, 1), -3)
