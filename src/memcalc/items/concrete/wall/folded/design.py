"""Finds the lightest bars of an L or a U: one diameter, with one spacing in the web and one in the flanges."""

import math
from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import NamedTuple

from .....formula import Term
from .....trace import Sheet, Value
from ....shared.columns.cage import write_bar_rules
from ....shared.columns.heated import check_fire
from ....shared.columns.keys import MOST_BARS
from ....shared.columns.loads import Loads
from ....shared.columns.resistance import passes
from ....shared.columns.splices import laps_allow
from ....shared.columns.stock import EASY_TIE_SPACING, Stock
from ..design import weak_strip
from ..strips import Strips
from .assessment import Assessment, Demands
from .details import try_ties, write_cages
from .layout import FoldedLayout
from .member import Blade, Folded

_ROUNDING = 1e-9
_TOO_WEAK = 2


class Trial(NamedTuple):
    """`flaws` is zero if it passes, 1 if it breaks only a detailing rule, and more if it is too weak."""

    flaws: int
    layout: FoldedLayout


@dataclass
class Design:
    """`spacings` are the greatest of the web and of the flanges, if the keys give them. `sheet` gets no steps."""

    sheet: Sheet
    wall: Folded
    cases: Sequence[Loads]
    demands: Demands
    strips: Sequence[Strips | None]
    shears: Sequence[Loads]
    tension: Term
    spacings: Sequence[Value] = ()
    _screened: list[int] = field(default_factory=list)

    def lightest(self) -> Trial | None:
        """The lightest that passes, or else the nearest miss. None if no bars fit in the blades."""
        self._screened = [int(self.demands.N.argmax())]
        best: Trial | None = None
        for only_easy in (False,) if self.spacings else (True, False):
            stock = Stock(self.sheet, self.wall.member, only_easy=only_easy)
            for bar in stock.diameters():
                to_beat = best.layout.area if best and not best.flaws else math.inf
                if (trial := self._with_bar(stock, bar, to_beat)) and (not best or _rank(trial) < _rank(best)):
                    best = trial
            if best and not best.flaws:
                break
        return best

    def _with_bar(self, stock: Stock, bar: float, to_beat: float) -> Trial | None:
        """Takes the thinnest tie that serves. A thicker one moves the bars in, so they are sought again."""
        closest, widest = stock.spacings(bar)
        found: FoldedLayout | None = None
        strong: bool | None = None
        for tie in stock.ties(bar):
            blank = FoldedLayout(self.wall, bar, tie, stock.d_prime(bar, tie), widest, ())
            if 2 * blank.d_prime >= self.wall.member.outline.side.value:
                break
            if found and self.wall.member.keys.d_prime and self._serves(found):
                break
            found, strong = self._sparsest(blank, closest, to_beat, found), None
            if found.area >= to_beat:
                return None
            if not self._is_easy(found) and tie != stock.ties(bar)[-1]:
                continue
            found, strong = self._strengthened(found, closest, to_beat)
            if found.area >= to_beat:
                return None
            if self._is_easy(found):
                break
        if found is None:
            return None
        strong = self._is_strong(found) if strong is None else strong
        return Trial(int(not self._is_detailed(found)) if strong else _TOO_WEAK, found)

    def _sparsest(
        self, blank: FoldedLayout, closest: float, to_beat: float, earlier: FoldedLayout | None
    ) -> FoldedLayout:
        """The spacings given, or else the fewest bars with which each blade's strips pass."""
        blades = self.wall.blades
        limits = [each.value for each in self.spacings] or [blank.widest] * len(blades)
        gaps = tuple(min(blank.gaps_for(*pair), MOST_BARS) for pair in zip(blades, limits, strict=True))
        layout = replace(blank, gaps=earlier.gaps if earlier else gaps)
        for blade in () if self.spacings else blades:
            if not self._suits_strips(layout, blade):
                layouts = list(self._ever_denser(layout, [blade], closest, to_beat))
                layout = _first(layouts, partial(self._suits_strips, blade=blade)) or layouts[-1]
        return layout

    def _denser(self, layout: FoldedLayout, blade: Blade, closest: float) -> FoldedLayout | None:
        """With one more bar on each face of a blade, if there is room for it and for its lap."""
        denser = replace(layout, gaps=tuple(count + (at == blade.axis) for at, count in enumerate(layout.gaps)))
        rho = 2 * layout.cages[0].bar_area / denser.spacing(blade) / blade.member.outline.hy.value
        fits = denser.spacing(blade) >= closest - _ROUNDING and max(denser.gaps) <= MOST_BARS
        return denser if fits and laps_allow(self.sheet.scratch(), self.wall.member, rho) else None

    def _ever_denser(
        self, first: FoldedLayout, blades: Sequence[Blade], closest: float, to_beat: float
    ) -> Iterator[FoldedLayout]:
        """Each adds bars to the sparsest of the `blades` that has room, up to the first as heavy as `to_beat`."""
        layout: FoldedLayout | None = first
        while layout:
            yield layout
            if self.spacings or layout.area >= to_beat:
                return
            widest_first = sorted(blades, key=layout.spacing, reverse=True)
            layout = next(filter(None, [self._denser(layout, blade, closest) for blade in widest_first]), None)

    def _strengthened(self, first: FoldedLayout, closest: float, to_beat: float) -> tuple[FoldedLayout, bool]:
        """Adds bars until the whole section passes too, and says whether it came to."""
        if self._is_strong(first):
            return first, True
        layouts = list(self._ever_denser(first, self.wall.blades, closest, to_beat))
        found = _first(layouts, self._is_strong)
        return found or layouts[-1], found is not None

    def _suits_strips(self, layout: FoldedLayout, blade: Blade) -> bool:
        """Whether each strip of a blade has the bars that it needs."""
        strips, cage = self.strips[blade.axis], layout.cages[blade.axis]
        if strips is None:
            return True
        bars = strips.bars_in(cage)
        if (2 * bars * cage.bar_area < strips.steel_range(blade.member)[0]).any():
            return False
        quick = strips.least_ratios(blade.member, cage, bars)
        return passes(quick.max()) and (
            not strips.member.deformation or passes(strips.ratios(blade.member, cage, bars).max())
        )

    def _is_strong(self, layout: FoldedLayout) -> bool:
        """The combinations that have failed a layout before are tried first."""
        if layout.area < Stock(self.sheet, self.wall.member).least_steel(self.cases[self._screened[0]].N):
            return False
        if any(not self._suits_strips(layout, blade) for blade in self.wall.blades):
            return False
        if not passes(Assessment(layout, self.demands.of_cases(self._screened)).utilisation):
            return False
        if len(self._screened) < len(self.cases):
            found = Assessment(layout, self.demands)
            if not passes(found.utilisation):
                self._screened.append(found.case)
                return False
        return True

    def _tie_spacings(self, layout: FoldedLayout) -> tuple[float, float]:
        """The spacing that the ties take, and the widest that their steel allows."""
        alone = try_ties(self.sheet, layout, write_cages(self.sheet.scratch(), layout), self.shears, self.tension)
        return min(ties.spacing.value for ties in alone), min(ties.allowed for ties in alone)

    def _serves(self, layout: FoldedLayout) -> bool:
        taken, allowed = self._tie_spacings(layout)
        return allowed >= taken - _ROUNDING

    def _is_easy(self, layout: FoldedLayout) -> bool:
        given = self.wall.member.keys.stirrup_spacing
        return self._tie_spacings(layout)[1] >= (given.value if given else EASY_TIE_SPACING) - _ROUNDING

    def _is_detailed(self, layout: FoldedLayout) -> bool:
        if any(weak_strip(b.member, self.strips[b.axis], layout.cages[b.axis]) for b in self.wall.blades):
            return False
        trial = self.sheet.scratch()
        cage = write_cages(trial, layout).whole
        write_bar_rules(trial, self.wall.member, cage, self.cases)
        check_fire(trial, self.wall.member, layout.cages[0], cage.d_prime, ())
        return self._serves(layout) and all(
            each.ok or each.about in ("concrete_class", "fire_size") for each in trial.log.verdicts
        )


def _first(layouts: Sequence[FoldedLayout], serves: Callable[[FoldedLayout], bool]) -> FoldedLayout | None:
    """By halving, among ever heavier layouts of which the first is known not to serve."""
    if len(layouts) == 1 or not serves(layouts[-1]):
        return None
    return layouts[bisect_left(layouts, True, 1, len(layouts) - 1, key=serves)]


def _rank(trial: Trial) -> tuple[int, float]:
    """Of layouts that are too weak, the heaviest comes nearest."""
    area = round(trial.layout.area, 9)
    return trial.flaws, -area if trial.flaws >= _TOO_WEAK else area
