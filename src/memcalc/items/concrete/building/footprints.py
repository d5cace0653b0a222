"""The footings and the caps of a building as they lie in its plan. Each was designed alone."""

import math
from collections.abc import Mapping, Sequence
from itertools import combinations, product
from typing import NamedTuple

from ....formula.units import cm, m
from ....model.making import Standing
from ....trace import Sheet
from ....trace.figure import Point
from ....wording import phrase
from ...shared.foundations.piles import CAST_SPACING, PRECAST_SPACING, outline_over, pile_places
from .keys import Piles
from .members import Layout

_NOTHING = 1e-6
_NOTABLE_STUB = 1 * m
"""A cap whose top lies deeper than this earns a warning."""


class Footprint(NamedTuple):
    """The `outline` of the foundation of a `column`, and the axes of its `piles`: in m, in the building's plan."""

    column: str
    standing: Standing
    outline: list[Point]
    piles: list[Point]


def footprints(layout: Layout, bases: Mapping[str, Standing]) -> list[Footprint]:
    """`bases` gives each column's footing or cap, by the column's name. One that stopped short has none."""
    found = []
    for lift in layout.bases:
        if lift.name in bases and {"lx", "ly"} <= (own := bases[lift.name].results).keys():
            (x, y), count = layout.grid.point(lift.crossing), round(own.get("piles", 0))
            turns = round(own.get("row_angle", 0) / (math.pi / 2))
            piles = pile_places(count, own.get("spacing", 0), turns) if count else []
            outline = outline_over(piles, own["lx"], own["ly"], turns)
            placed = ([(x + u, y + v) for u, v in each] for each in (outline, piles))
            found.append(Footprint(lift.name, bases[lift.name], *placed))
    return found


def check_overlaps(sheet: Sheet, placed: Sequence[Footprint]) -> None:
    """Two foundations that overlap fail the building."""
    for one, other in combinations(placed, 2):
        if not (_lies_outside(one.outline, other.outline) or _lies_outside(other.outline, one.outline)):
            sheet.fail("foundations_apart", phrase("overlap", one=one.column, other=other.column))


def _lies_outside(outline: Sequence[Point], other: Sequence[Point]) -> bool:
    """Whether `other` is wholly beyond some side of an outline, which is convex and runs anticlockwise."""
    return any(
        all((x1 - x0) * (y - y0) - (y1 - y0) * (x - x0) <= _NOTHING for x, y in other)
        for (x0, y0), (x1, y1) in zip(outline, [*outline[1:], outline[0]], strict=True)
    )


def judge_piles(sheet: Sheet, keys: Piles, placed: Sequence[Footprint]) -> None:
    """What no cap can see by itself: its neighbours' piles, the column's stub above it, and the tie beams."""
    usual = (PRECAST_SPACING if keys.pile == "precast" else CAST_SPACING) * keys.diameter
    close = [
        f"{one.column}–{other.column}"
        for one, other in combinations(placed, 2)
        if any(math.dist(*pair) < usual.value - _NOTHING for pair in product(one.piles, other.piles))
    ]
    if close:
        sheet.warn(phrase("close_piles_of", names=close, usual=round(usual.to(cm), 1) * cm))
    sheet.assume("fixed_on_caps")
    stub = max((keys.top.value - each.standing.results["h"] for each in placed), default=0) if keys.top else 0
    if stub > _NOTABLE_STUB.value + _NOTHING:
        sheet.warn(phrase("buried_caps", depth=round(stub, 2) * m))
    if keys.tie_beams and any(len(each.piles) < 3 for each in placed):
        sheet.not_checked("tie_beams_left_out")
