"""Where the piles stand, and the cap's outline. The origin is the centroid of the piles."""

from dataclasses import dataclass
from typing import NamedTuple

from ....plugin import Sheet, Term, Value, cm, m2, maximum, phrase, round_up, sqrt
from ....standards.nbr6118 import pile_caps
from ....trace.figure import Point
from ...shared.foundations.keys import Carried
from ...shared.foundations.piles import CAST_SPACING, PRECAST_SPACING, outline_over, pile_places
from .keys import CapKeys

_LEAST_SPACING = 60 * cm
"""Usual practice."""
_LEDGE, _STEP = 5 * cm, 5 * cm
"""What the cap leaves around the column, and the step of its sizes."""


class Piles(NamedTuple):
    """One pile: its diameter or side, its area, and its allowable loads where they are known."""

    width: Term
    area: Term
    is_precast: bool
    is_square: bool
    capacity: Term | None
    tension: Term | None


@dataclass(frozen=True)
class Layout:
    """`margin` runs from a pile's axis to the edge. `turns` are quarter turns, as in `pile_places`."""

    count: int
    piles: Piles
    column: Carried
    spacing: Term | None
    margin: Term
    lx: Term
    ly: Term
    area: Term
    turns: int

    @property
    def turned(self) -> bool:
        """Whether the first two piles lie along y."""
        return bool(self.turns % 2)

    @property
    def places(self) -> list[Point]:
        """In m."""
        return pile_places(self.count, self.spacing.value if self.spacing else 0, self.turns)

    @property
    def ties(self) -> list[tuple[Point, Point]]:
        """The piles that each tie joins."""
        outer = self.places[:4]
        return list(zip(outer, [*outer[1:], outer[0]], strict=True))[: self.count - 1 if self.count < 3 else None]

    @property
    def outline(self) -> list[Point]:
        """In m, anticlockwise."""
        return outline_over(self.places, self.lx.value, self.ly.value, self.turns)


def lay_out(sheet: Sheet, cap: CapKeys, piles: Piles, column: Carried, count: int, turns: int | None = None) -> Layout:
    """The least cap that holds the piles and the column. Without `turns`, the piles lie as the keys say."""
    beyond = piles.width / 2 + cap.overhang
    if count == 3:
        # The ends of the slanting ties, whose band is wider than a pile, must stay inside the cap.
        band = pile_caps.tie_band(sheet.aside(), piles.width)
        beyond = round_up(maximum(beyond, 0.9 * beyond + band / 4), _STEP)
    margin = sheet.let("r", beyond, cm, "triangle_margin" if count == 3 else "margin")
    spacing = _spacing(sheet, cap, piles, count) if count > 1 else None
    turns = int(count == 2 and cap.along == "y") if turns is None else turns
    turned = bool(turns % 2)
    if spacing and count == 3:
        base = sheet.let("l_y" if turned else "l_x", spacing + 2 * margin, cm)
        rise = sheet.let("l_x" if turned else "l_y", sqrt(3) * spacing / 2 + 2 * margin, cm)
        lx, ly = (rise, base) if turned else (base, rise)
        along, across = (column.hy, column.hx) if turned else (column.hx, column.hy)
        area = sheet.let("A", lx * ly - sqrt(3) * spacing**2 / 4, m2, "plan_area")
        # Before any turn, the sloping edge lies at x = r + (apex + r − y)/√3.
        room = margin + spacing / 3 + (margin - across / 2) / sqrt(3)
        sheet.briefly().require("column_fits", along / 2 <= room)
        sheet.briefly().require("column_fits", across / 2 <= spacing / (2 * sqrt(3)) + margin)
        return Layout(count, piles, column, spacing, margin, lx, ly, area, turns)

    def side(axis: str, has_two: bool, carried: Term) -> Value:
        own = spacing + 2 * margin if spacing and has_two else 2 * margin
        return sheet.let(f"l_{axis}", own if own >= carried + 2 * _LEDGE else carried + 2 * _LEDGE, cm)

    lx, ly = side("x", not turned, column.hx), side("y", turned or count > 2, column.hy)
    return Layout(count, piles, column, spacing, margin, lx, ly, sheet.let("A", lx * ly, m2, "plan_area"), turns)


def _spacing(sheet: Sheet, cap: CapKeys, piles: Piles, count: int) -> Term:
    """With five piles, it is the side of the square, and the nearest piles are half a diagonal apart."""

    def along_side(nearest: Term) -> Term:
        return sqrt(2) * nearest if count == 5 else nearest

    if cap.spacing is None:
        usual = maximum((PRECAST_SPACING if piles.is_precast else CAST_SPACING) * piles.width, _LEAST_SPACING)
        return sheet.let("e", round_up(along_side(usual), _STEP), cm, "usual_spacing")
    sheet.quietly().require("piles_apart", cap.spacing > along_side(piles.width))
    usual = along_side((CAST_SPACING if cap.pile and not piles.is_precast else PRECAST_SPACING) * piles.width)
    if cap.spacing < usual:
        sheet.warn(phrase("close_piles", usual=usual))
    return cap.spacing
