"""Finds the lightest layout that passes. Many are screened at once by an estimate, and the rest take the real checks.

Lengths are in metres and areas in square metres, unless a name says otherwise.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cache, partial
from typing import NamedTuple

import numpy as np

from ....detailing.chooser import choose
from ....formula import Term
from ....formula.units import kN
from ....standards.nbr6118 import column_detailing
from ....wording import Phrase, phrase
from .assessment import Assessment, Demands, Solved, estimates
from .cage import greatest_tension, write_bar_rules, write_cage, write_cover
from .heated import check_fire
from .keys import MOST_BARS
from .layout import Layout
from .loads import Loads
from .member import Member
from .resistance import passes, situation_name
from .shortened import demands_on, needs_shortening, shorten
from .splices import laps_allow
from .stock import EASY_TIE_SPACING, Stock, as_term
from .ties import write_ties

_GREATEST_PROMISING_ESTIMATE = 1.02
"""The estimate of a utilisation is good to about 1 %, so a layout estimated above this cannot pass."""
_LAYOUTS_PER_BATCH = 24
_CIRCULAR_LAYOUTS_PER_BATCH = 8
_BATCHES_BEFORE_TRYING_THE_HEAVIEST = 3
_MOST_COUNTS_TRIED_IN_FULL = 24
_COUNTS_SAMPLED = 32
_ROUNDING = 1e-9


class Failure(NamedTuple):
    """The check that a layout fails, and its demand over its capacity, if it has such a ratio."""

    why: Phrase
    ratio: float | None


class Choice(NamedTuple):
    """The layout chosen or, if none `passed`, the nearest miss. `lighter` is the next lighter one, with its failure."""

    found: Assessment
    passed: bool
    lighter: tuple[Layout, Failure] | None = None


@dataclass
class Search(Stock):
    """The layouts that a member may take, and their trials under its design combinations. `sheet` gets no steps.

    `further_check` is one more test of strength, such as a wall's strips.
    """

    cases: Sequence[Loads]
    demands: Demands
    further_check: Callable[[Layout], Failure | None] = lambda layout: None
    solved: Solved | None = None
    tension: Term = field(init=False)

    def __post_init__(self) -> None:
        self.tension = greatest_tension(self.sheet, self.member, self.cases)
        self.assess = cache(partial(Assessment, self.member, self.demands, solved=self.solved))
        self._shortened: tuple[Member, Demands] | None = None
        if needs_shortening(self.member):
            shortened = shorten(self.sheet.scratch(), self.member)
            self._shortened = shortened, demands_on(self.sheet, shortened, self.cases)

    def assess_shortened(self, layout: Layout) -> Assessment | None:
        """As a standard column, or None if the member need not be shortened."""
        return Assessment(*self._shortened, layout) if self._shortened else None

    def in_steel(self, grade: str) -> "Search":
        """A search that designs the same member in another steel."""
        return replace(self, member=replace(self.member.in_steel(self.sheet, grade), designed=True))

    # What may be built

    def counts(self, blank: Layout, axis: int, given: Term | None) -> list[int]:
        """How many bars the spacing rules allow along a side, or evenly around a circle. It is never empty."""
        if given:
            return [round(given.value)]
        closest, widest = self.spacings(blank.bar)
        span = 2 * blank.reach(axis)
        if self.member.outline.circular:
            fewest = column_detailing.FEWEST_BARS_IN_CIRCLE
            even_counts = range(fewest, MOST_BARS, 2)
            allowed = [count for count in even_counts if closest <= span * math.sin(math.pi / count) <= widest]
        else:
            fewest_gaps = max(math.ceil(span / widest - _ROUNDING), 1)
            most_gaps = math.floor(span / closest + _ROUNDING)
            fewest = min(fewest_gaps + 1, MOST_BARS)
            allowed = list(range(fewest, min(most_gaps + 1, MOST_BARS) + 1))
        return _sampled(allowed) or [fewest]

    def with_thinnest_tie(self, bar: float, arrange: Callable[[Layout], Layout]) -> Layout | None:
        """The layout with the thinnest tie that serves, or None if the bars would fall outside the section.

        `arrange` gives its counts of bars to a blank layout.
        """
        best, best_serves = None, False
        for tie in self.ties(bar):
            blank = Layout(self.member.outline, bar, tie, self.d_prime(bar, tie), ())
            if min(blank.reach(0), blank.reach(1)) <= 0:
                break
            takes_from_cover = blank.cover < self.cover - _ROUNDING
            if best and takes_from_cover and (best_serves or not self._admits_cover(blank)):
                break
            best, trial = arrange(blank), self.sheet.scratch()
            ties = write_ties(trial, self.member, write_cage(trial, self.member, best, ""), self.cases, self.tension)
            best_serves = ties.allowed >= ties.spacing.value - _ROUNDING
            if best_serves and (self.member.keys.stirrup_spacing or ties.allowed >= EASY_TIE_SPACING - _ROUNDING):
                break
        return best

    def _admits_cover(self, layout: Layout) -> bool:
        """Whether a cover below the nominal one is admitted, as it is in a stronger concrete."""
        trial = self.sheet.scratch()
        write_cover(trial, self.member, trial.let("c", as_term(layout.cover)))
        return all(verdict.ok for verdict in trial.log.verdicts if verdict.about != "concrete_class")

    # What passes

    def _broken_rule(self, layout: Layout) -> Failure | None:
        """The worst detailing rule that a layout breaks, of those that another layout could meet."""
        trial = self.sheet.scratch()
        cage = write_cage(trial, self.member, layout, "")
        write_bar_rules(trial, self.member, cage, self.cases)
        write_ties(trial, self.member, cage, self.cases, self.tension)
        check_fire(trial, self.member, layout, cage.d_prime, self.cases)
        same_in_every_layout = ["concrete_class", "struts", "fire_size"]
        if not self.member.keys.d_prime:
            same_in_every_layout += ["cover", "admits_aggregate"]
        trial.log.verdicts[:] = [verdict for verdict in trial.log.verdicts if verdict.about not in same_in_every_layout]
        if trial.ok or (worst := trial.governing) is None:
            return None
        return Failure(phrase(worst.about) if isinstance(worst.about, str) else worst.about, worst.ratio)

    def _lack_of_strength(self, found: Assessment) -> Failure | None:
        if passes(found.utilisation):
            if (shortened := self.assess_shortened(found.layout)) and not passes(shortened.utilisation):
                return Failure(phrase("shortened_heading"), shortened.utilisation)
            return self.further_check(found.layout)
        if (axial := float(found.axial[found.case])) >= 1:
            return Failure(phrase("squash" if found.N[found.case] > 0 else "tension"), axial)
        if not found.stable:
            return Failure(phrase("stability"), None)
        return Failure(phrase("bending_at", name=situation_name(self.member, found.situation)), found.utilisation)

    def preferring_easy(self, design: Callable[["Search"], Choice | None]) -> Choice | None:
        """Runs `design` among the layouts that are easy to build, and among all only if none of those passes.

        Crowded bars save little: nearly each one takes a cross-tie, and they leave no room for laps or vibrators.
        """
        easy = design(replace(self, only_easy=True))
        return easy if easy and easy.passed else design(self)

    def lightest(self, candidates: Sequence[Layout], sparse_axis: int = 0) -> Choice | None:
        """The lightest that passes, or None if there are no candidates.

        Of equal areas it is the one with fewer bars, and then the one with fewer along the `sparse_axis`.
        """
        if not candidates:
            return None
        by_area = sorted(candidates, key=lambda each: (round(each.area, 9), each.count, each.counts[sparse_axis:]))
        most_steel = column_detailing.greatest_steel(self.sheet.scratch(), self.member.Ac).value
        layouts = [layout for layout in by_area if layout.area <= most_steel * (1 + _ROUNDING)] or by_area[:1]
        chosen = choose(self._finalists(layouts), lambda choice: choice.passed).option
        return self._with_next_lighter(layouts, chosen.found.layout) if chosen.passed else chosen

    def _finalists(self, layouts: list[Layout]) -> Iterator[Choice]:
        """The layouts that pass, in order. Then the lightest that fails only a detailing rule, or else the heaviest."""
        member = self.member
        # The screening starts with the greatest axial force, and takes on each combination that fails a layout.
        screened_cases = [int(self.demands.N.argmax())]
        strong_enough = None  # The lightest layout that fails only a detailing rule.
        for layout in self._promising(layouts, screened_cases) if len(layouts) > 1 else layouts:
            if strong_enough and not laps_allow(self.sheet.scratch(), member, layout.area / member.Ac.value):
                break
            broken_rule = self._broken_rule(layout)
            if broken_rule and strong_enough:
                continue
            found = self.assess(layout)
            if self._lack_of_strength(found):
                if found.case not in screened_cases:
                    screened_cases.append(found.case)
            elif not broken_rule:
                yield Choice(found, passed=True)
            elif layout.area >= self.least_steel(0 * kN):
                strong_enough = found
        yield Choice(strong_enough or self.assess(layouts[-1]), passed=False)

    def _promising(self, layouts: list[Layout], cases: list[int]) -> Iterator[Layout]:
        """Those that the estimate lets through, in order. The caller may add to `cases` between one and the next."""
        least_steel = self.least_steel(max((loads.N for loads in self.cases), key=lambda N: N.value))
        waiting = [layout for layout in layouts if layout.area >= least_steel * (1 - _ROUNDING)]
        batch_size = _CIRCULAR_LAYOUTS_PER_BATCH if self.member.outline.circular else _LAYOUTS_PER_BATCH
        batches = 0
        while waiting:
            if batches == _BATCHES_BEFORE_TRYING_THE_HEAVIEST and not self._heaviest_may_pass(waiting, cases):
                return
            batches += 1
            batch, cases_estimated = waiting[:batch_size], len(cases)
            for layout, promising in zip(batch, self._screen(batch, cases), strict=True):
                waiting.pop(0)
                if promising:
                    yield layout
                if len(cases) > cases_estimated:
                    break  # The rest of the batch is estimated again, with the new combination.

    def _screen(self, layouts: Sequence[Layout], cases: list[int]) -> list[bool]:
        utilisations = estimates(self.member, self.demands.of_cases(cases), layouts)
        if self._shortened:
            member, demands = self._shortened
            utilisations = np.maximum(utilisations, estimates(member, demands.of_cases(cases), layouts))
        return [bool(utilisation <= _GREATEST_PROMISING_ESTIMATE) for utilisation in utilisations]

    def _heaviest_may_pass(self, waiting: list[Layout], cases: list[int]) -> bool:
        """If none of the heaviest layouts may pass, the section is too small and the lighter ones need no trial."""
        heaviest_of_each_diameter = {layout.bar: layout for layout in waiting}
        return any(self._screen([*waiting[-_LAYOUTS_PER_BATCH:], *heaviest_of_each_diameter.values()], cases))

    def _with_next_lighter(self, layouts: list[Layout], chosen: Layout) -> Choice:
        """Finds why the next lighter layout fails. If it passes, the screening was wrong, and it takes over."""
        for lighter in reversed(layouts):
            if lighter.area < chosen.area * (1 - _ROUNDING):
                if failure := self._lack_of_strength(self.assess(lighter)) or self._broken_rule(lighter):
                    return Choice(self.assess(chosen), passed=True, lighter=(lighter, failure))
                chosen = lighter
        return Choice(self.assess(chosen), passed=True)


def _sampled(counts: list[int]) -> list[int]:
    """All of a short list. Of a long one, each of the first counts and ever fewer of the later ones."""
    if len(counts) <= _MOST_COUNTS_TRIED_IN_FULL:
        return counts
    places = np.unique(np.geomspace(1, len(counts), _COUNTS_SAMPLED).round().astype(int))
    return [counts[place - 1] for place in places]
