"""A cap on a known number of piles: its height, its struts and its bars."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from ....detailing.chooser import choose
from ....plugin import Concrete, Rebar, Sheet, Term, cm, kN, m, maximum, phrase, sqrt, tan
from ....standards.nbr6118 import footings, pile_caps
from ...shared.foundations.keys import Carried
from ...shared.foundations.loads import Loads
from . import reactions, struts
from .keys import CapKeys
from .layout import Layout, Piles, lay_out
from .reactions import Group, Reactions
from .reinforcement import Cage

_STEP, _LOWEST = 5, 40
"""Of the height, in cm."""
_TALLEST = 1.5
"""The search for a height stops at this multiple of the least one. Blévot's struts gain nothing beyond it."""
_UNDER_TIES = 10 * cm
"""The pile's 5 cm inside the cap, the bottom mesh and half the ties."""
_PRACTICE = "Bastos"
_WAYS = {2: ("x", "y"), 3: ("+y", "−x", "−y", "+x")}
"""After each number of quarter turns: the axis of two piles, and where the apex of three points."""


class Designed(NamedTuple):
    """`truss` is None on one pile, and `cage` where the struts do not exist."""

    group: Group
    d: Term
    reactions: Reactions
    truss: struts.Truss | None
    cage: Cage | None


@dataclass(frozen=True)
class Designer:
    """What does not depend on the number of piles."""

    cap: CapKeys
    piles: Piles
    column: Carried
    loads: Loads
    concrete: Concrete
    steel: Rebar
    cover: Term
    gamma: Term

    def carries(self, sheet: Sheet, count: int) -> bool:
        """Whether that many piles take the loads, under the lowest cap."""
        trial = sheet.scratch()
        layout = self._lay_out(trial, count)
        self._piles(trial, layout, self.cap.h or self._heights(trial, layout)[0] * cm)
        return trial.ok

    def design(self, sheet: Sheet, count: int) -> Designed:
        sheet.heading("geometry")
        layout = self._lay_out(sheet, count)
        h = self.cap.h or sheet.solver("height_search")("h", self._height(sheet, layout) / 100, cm, "found_height")
        d = self._depth(sheet, layout, h)
        sheet.heading("pile_loads")
        group, found = self._piles(sheet, layout, h)
        reactions.tabulate(sheet, group, self.loads.characteristic)
        sheet.heading("struts" if count > 1 else "bearing")
        pressed, truss = self._concrete(sheet, layout, d, found)
        if count > 1 and truss is None:
            return Designed(group, d, found, None, None)
        sheet.heading("ties" if truss else "splitting")
        cage = Cage(self.cap, layout, self.concrete, self.steel, self.cover, h, d)
        if truss:
            least = found.design_least
            pulled = sheet.let("N_d_tr", count * abs(least), kN) if least < 0 else None
            cage.on_several_piles(sheet, truss, pressed, pulled)
        else:
            cage.on_one_pile(sheet, pressed)
        cage.starters(sheet)
        return Designed(group, d, found, truss, cage)

    def _lay_out(self, sheet: Sheet, count: int) -> Layout:
        turns = None
        if self.cap.along == "auto" and count in (2, 3):
            turns = self._turns_of_two() if count == 2 else self._turns_of_three(sheet)
            sheet.note(phrase("row_of_two" if count == 2 else "apex_of_three", way=_WAYS[count][turns]))
        return lay_out(sheet, self.cap, self.piles, self.column, count, turns)

    def _turns_of_two(self) -> int:
        """Along the greater moment or, of equal ones, along the column's long side."""
        loads, column = self.loads.characteristic, self.column
        along_x = max(abs(load.Mx) for load in loads), column.hx.value
        along_y = max(abs(load.My) for load in loads), column.hy.value
        return int(along_y > along_x)

    def _turns_of_three(self, sheet: Sheet) -> int:
        """Those that hold the column and leave the least load on the worst pile, under the lowest cap."""

        def demerit(turns: int) -> tuple[bool, int, int, float]:
            layout = lay_out(trial := sheet.scratch(), self.cap, self.piles, self.column, 3, turns)
            group = Group(layout, self.cap.h or self._heights(trial, layout)[0] * cm, 0 * kN)
            shares = [share for row in group.shares(self.loads.characteristic, 0) for share in row]
            across = self.column.hx if layout.turned else self.column.hy
            return not trial.ok, round(max(shares)), -round(min(shares)), across.value

        return min(range(len(_WAYS[3])), key=demerit)

    def _heights(self, sheet: Sheet, layout: Layout) -> range:
        """In cm, from the least that the struts' angle, the cap's rigidity and the column's bars allow."""
        trial, column = sheet.scratch(), self.column
        depths = [struts.reach(trial, layout)[1] * tan(struts.FLATTEST) if layout.count > 1 else self.piles.width]
        if column.bar:
            depths.append(footings.starter_length(trial, self.concrete, self.steel, column.bar)[1])
        if self.loads.embedment:
            depths.append(self.loads.embedment * m)
        least = maximum(maximum(*depths) + self._under_ties(), self._rigid(layout), _LOWEST * cm).to(cm)
        first = math.ceil(least / _STEP - 1e-9) * _STEP
        return range(first, round(first * _TALLEST) + 1, _STEP)

    def _height(self, sheet: Sheet, layout: Layout) -> int:
        def trial(height: int) -> Sheet:
            view, h = sheet.scratch(), height * cm
            group = Group(layout, h, self._weight(view, layout, h))
            self._concrete(view, layout, self._depth(view, layout, h), reactions.find(view, group, self.loads))
            return view

        return choose(self._heights(sheet, layout), lambda h: trial(h).ok, lambda h: trial(h).utilisation or 0).option

    def _under_ties(self) -> Term:
        return maximum(_UNDER_TIES, sqrt(self.piles.area) / 5, 2 * self.cover)

    def _rigid(self, layout: Layout) -> Term:
        sides = ((layout.lx, self.column.hx), (layout.ly, self.column.hy))
        return maximum(*(footings.rigid_height(*each) for each in sides))

    def _depth(self, sheet: Sheet, layout: Layout, h: Term) -> Term:
        d = self.cap.d or sheet.let("d", h - self._under_ties(), cm, "effective_depth")
        sheet.quietly().require("room_for_bars", d > 2 * self.cover)
        pile_caps.must_be_rigid(sheet, h, self._rigid(layout))
        self.loads.require_room_for_rods(sheet, d)
        if bar := self.column.bar:
            needed = footings.starter_length(sheet.briefly().scope("arr"), self.concrete, self.steel, bar)[1]
            pile_caps.starter_anchorage(sheet, needed, d)
        else:
            sheet.not_checked("starter_bars")
        return d

    def _weight(self, sheet: Sheet, layout: Layout, h: Term) -> Term:
        return self.cap.weight or sheet.let("G", self.gamma * layout.area * h, kN)

    def _piles(self, sheet: Sheet, layout: Layout, h: Term) -> tuple[Group, Reactions]:
        group = Group(layout, h, self._weight(sheet, layout, h))
        found = reactions.find(sheet, group, self.loads)
        reactions.verify(sheet, self.cap, group, self.loads, found)
        return group, found

    def _concrete(
        self, sheet: Sheet, layout: Layout, d: Term, found: Reactions
    ) -> tuple[Term | None, struts.Truss | None]:
        """Returns the design load on the whole cap, if any pile is ever pressed, and the struts."""
        greatest = found.design_greatest
        if layout.count > 1:
            pressed = sheet.citing(_PRACTICE).let("N_d_eq", layout.count * greatest, kN) if greatest > 0 else None
            return pressed, struts.verify(sheet, self.concrete, layout, d, pressed)
        if not greatest > 0:
            return None, None
        struts.bear_on_one_pile(sheet, self.concrete, layout, greatest)
        return greatest, None
