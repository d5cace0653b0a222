"""The façades that meet each wind, with the force on each floor."""

from ....formula.units import kN, m
from ....trace import Drawing
from ....wording import pattern, phrase
from .drag_forces import Drags
from .facades import Facades
from .members import Layout

_WIDTH, _PER_LEVEL, _HEIGHTS = 52.0, 7.0, (40.0, 150.0)
"""Of a view, in mm: its width, its height for each floor, and its least and greatest height."""


def draw_drags(layout: Layout, facades: Facades, parapet: float, drags: Drags, drawing: Drawing) -> None:
    """With the force on each floor and on each tank, in kN. `parapet` is a height, in m."""
    heights = layout.heights
    for along, own in drags.along.items():
        whole, size = facades.whole(1 - along), min(max(_PER_LEVEL * len(heights), _HEIGHTS[0]), _HEIGHTS[1])
        view = drawing.view(_WIDTH, size, phrase("facade_along", axis="xy"[along]), fit="stretch")
        for level, blocks in facades.blocks.items():
            for start, end in (block.spans[1 - along] for block in blocks):
                view.rectangle((start, heights[level - 1]), (end, heights[level]), "concrete", "pale_concrete")
        for strip in facades.strips(along, with_parapets=bool(parapet)):
            if strip.has_parapet:
                floor = heights[strip.level]
                view.rectangle((strip.span.start, floor), (strip.span.end, floor + parapet), "thin")
        for tank in (each for each in own if each.tank):
            floor = heights[tank.level]
            top = 2 * tank.z.value - floor
            view.rectangle((tank.span.start, floor), (tank.span.end, top), "outline")
            view.label((tank.span.middle, top), pattern("{F}", F=round(tank.force.to(kN), 1)), "above")
        for level in facades.blocks:
            force = sum(each.force.to(kN) for each in own if each.level == level and not each.tank)
            view.label((whole.start, heights[level]), pattern("{F}", F=round(force, 1)), "left")
        view.dimension((whole.start, 0), (whole.end, 0), whole.size * m, -5)
