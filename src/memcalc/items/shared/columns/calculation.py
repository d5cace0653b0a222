"""The course of the calculation of a column or of a wall's whole section."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from itertools import chain
from weakref import WeakKeyDictionary

from ....actions.effects import Effects
from ....formula import Const, Term
from ....formula.units import cm2
from ....trace import Sheet, Value
from ....wording import phrase
from .assessment import Assessment, Demands, Solved
from .bill import Plan, write_bill
from .cage import Cage, write_bar_rules, write_cage
from .charts import draw_contour, draw_heights, draw_interaction, draw_moment_curvature
from .comparison import write_comparison
from .drawing import Picture
from .heated import check_fire
from .keys import HIGH_STRENGTH
from .loads import Loads, design_loads
from .member import Member
from .moments import Moments, write_moments
from .pruning import contenders
from .resistance import combination_name, passes, write_combinations, write_general, write_resistance
from .search import Choice, Search
from .shortened import shorten
from .splices import LapAbove, write_lap
from .ties import write_ties

_solved: WeakKeyDictionary[Effects, Solved] = WeakKeyDictionary()
"""For as long as each analysis is in use."""


class Calculation:
    """The forces are written only once the layout is chosen, since it decides the governing combination.

    `analysis` is the one that gave the forces, if any. Its many combinations are then pruned where that is sound:
    `cases` and `moments` keep those that may govern the section, and the ties and the foundation see `every` one.
    """

    def __init__(self, sheet: Sheet, member: Member, given: Sequence[Loads], analysis: Effects | None = None) -> None:
        self.sheet, self.member = sheet, member
        self.several = len({loads.number for loads in given}) > 1
        self.cases: list[Loads] = []
        self.moments: list[tuple[Moments, Moments]] = []
        for typed in given:
            index = f"c{typed.number}" if self.several else ""
            for loads in design_loads(sheet, member, typed, index):
                self.moments.append(write_moments(sheet.scratch().scope(index).quietly(), member, loads))
                self.cases.append(_with_totals(loads, self.moments[-1]))
        self.every, demands = list(self.cases), Demands.of(self.cases, self.moments)
        self._rows = list(range(len(self.cases)))
        if analysis and member.keys.biaxial == "exact" and not member.deformation and not member.outline.wall:
            self._rows = contenders(demands)
            self.cases = [self.cases[row] for row in self._rows]
            self.moments = [self.moments[row] for row in self._rows]
        solved = _solved.setdefault(analysis, {}) if analysis else None
        self.search = Search(sheet, member, self.every, demands.of_cases(self._rows), solved=solved)
        self.picture = Picture(member)
        sheet.figure("section", self.picture.draw, lead=True)
        list_unchecked(sheet, member, analysis)

    def write_forces(self, choice: Choice | None) -> None:
        """Leaves in `governing` the moments of the combination that is worked in full."""
        sheet, found = self.sheet, choice and choice.found
        self.case = case = self.unrelieved(found.case) if found else int(self.search.demands.N.argmax())
        self.loads = loads = self.cases[case]
        sheet.heading("design_forces")
        if found and (self.several or any(each.unrelieved for each in self.cases)):
            write_combinations(sheet, self.member, self.cases, found)
            every, listed = (len({each.number for each in cases}) for cases in (self.every, self.cases))
            if listed < every:
                sheet.note(phrase("dominated_combinations", listed=listed, count=every))
        if loads.name:
            sheet.note(phrase("governing_combination", name=loads.name))
        forces = loads.N, *chain(*zip(loads.top, loads.base, strict=True))
        sheet.show(*(force for force in forces if isinstance(force, Value)))
        if not self.member.outline.circular and not self.member.outline.wall:
            bent = sum(any(M and M.value for M in ends) for ends in zip(loads.top, loads.base, strict=True))
            sheet.note(("internal_column", "edge_column", "corner_column")[bent])
        self.governing = write_moments(sheet, self.member, loads)
        self.moments[case] = self.governing
        self.cases[case] = self.every[self._rows[case]] = _with_totals(loads, self.governing)
        if choice and not self.member.deformation:
            self._draw_heights(self.governing, choice.found.of_case(case))
        if choice is None and not self.member.too_slender:
            sheet.fail("design", "no_room")

    def unrelieved(self, case: int) -> int:
        """The index of a combination, or of the one that it copies with a helpful axial force."""
        return case if self.cases[case].unrelieved is None else case - 1

    def write_section(self, choice: Choice) -> Cage:
        """The bars and their resistance."""
        sheet, member, found = self.sheet, self.member, choice.found.of_case(self.case)
        self.picture.layout = found.layout
        sheet.heading("reinforcement")
        method = "wall_search" if member.outline.wall else "layout_search"
        cage = write_cage(sheet, member, found.layout, method if member.designed else "tie_search")
        if member.designed:
            self._write_choice(choice)
        moments = list(self.governing)
        totals = write_general(sheet, member, self.loads.N, cage.As, moments, found) if member.deformation else moments
        if totals and member.deformation and self.loads.N > 0:
            sheet.figure("moment_curvature", partial(draw_moment_curvature, member, found))
            self._draw_heights(totals, found)
        write_resistance(sheet, member, self.loads, cage.As, totals, found)
        sheet.figure("interaction_diagrams", partial(draw_interaction, member, found))
        if totals and math.isfinite(found.utilisation) and found.moments[found.case].any():
            draw = partial(draw_contour, member, totals, found)
            sheet.figure(phrase("contour", N=self.loads.N), draw, essential=True)
        if choice.found.case != self.case:
            self._write_helpful(cage, choice.found)
        if passes(choice.found.utilisation) and (shortened := self.search.assess_shortened(found.layout)):
            self._write_shortened(cage, shortened)
        return cage

    def _write_shortened(self, cage: Cage, found: Assessment) -> None:
        """Worked in full only where it fails. The published results stay those of the general method."""
        if passes(found.utilisation):
            self.sheet.note(phrase("shortened_passes", ratio=math.ceil(found.utilisation * 1000) / 1000))
            return
        sheet, loads = unpublished(self.sheet).scope("red", phrase("shortened")), self.cases[found.case]
        sheet.heading("shortened_heading")
        sheet.warn("shortened_fails")
        sheet.note("shortened_fails")
        if self.several or loads.unrelieved:
            sheet.note(phrase("governing_combination", name=combination_name(loads)))
        forces = loads.N, *loads.top, *loads.base
        sheet.show(*(force for force in forces if isinstance(force, Value)))
        member = shorten(sheet.briefly(), self.member)
        write_resistance(sheet, member, loads, cage.As, write_moments(sheet.briefly(), member, loads), found)

    def _write_helpful(self, cage: Cage, found: Assessment) -> None:
        """Where the smaller axial force governs. The published forces stay those with γf, which other items take."""
        member, loads = self.member, self.cases[found.case]
        sheet = unpublished(self.sheet).scope("fav", phrase("helpful"))
        sheet.heading("helpful_heading")
        sheet.note("helpful_governs")
        sheet.show(*([loads.N] if isinstance(loads.N, Value) else []))
        moments = list(write_moments(sheet.briefly(), member, loads))
        totals = write_general(sheet, member, loads.N, cage.As, moments, found) if member.deformation else moments
        write_resistance(sheet, member, loads, cage.As, totals, found)
        self.sheet.results(ratio_bending=sheet.log.results.get("ratio_bending"))

    def _draw_heights(self, totals: Sequence[Moments], found: Assessment) -> None:
        if self.loads.N > 0:
            caption = "along_height" if self.member.deformation else "along_height_sketch"
            self.sheet.figure(caption, partial(draw_heights, self.member, self.loads, totals, found))

    def _write_choice(self, choice: Choice) -> None:
        sheet, layout = self.sheet, choice.found.layout
        if not choice.passed:
            sheet.warn(words := phrase("none_passes", layout=layout.label))
            sheet.note(words)
        elif choice.lighter is None:
            sheet.note(phrase("lightest_allowed", layout=layout.label))
        else:
            lighter, failure = choice.lighter
            ratio = failure.ratio if failure.ratio and math.isfinite(failure.ratio) else None
            details = {"lighter": lighter.label, "area": Const(round(lighter.area * 1e4, 2), cm2), "check": failure.why}
            shown = phrase("by_ratio", ratio=math.ceil(ratio * 1000) / 1000) if ratio else ""
            sheet.note(phrase("next_lighter", layout=layout.label, by=shown, **details))

    def write_details(
        self,
        cage: Cage,
        found: Assessment,
        redesign: Callable[[Search], Choice | None],
        above: LapAbove | None = None,
        storeys: Term | None = None,
    ) -> None:
        """`redesign` finds the lightest layout whatever the counts that the keys give."""
        sheet, member, tension = self.sheet, self.member, self.search.tension
        write_bar_rules(sheet, member, cage, self.every)
        ties = write_ties(sheet, member, cage, self.every, tension)
        lap = write_lap(sheet, member, cage.bar, tension)
        check_fire(sheet, member, cage.layout, cage.d_prime, self.every)
        compare = member.keys.compare_steels
        if member.materials.grade == HIGH_STRENGTH if compare is None else compare:
            write_comparison(sheet, self.search, found.layout, redesign)
        self.picture.elevation = write_bill(sheet, member, Plan.of(cage.layout), cage, ties, lap, above, storeys)


def list_unchecked(sheet: Sheet, member: Member, analysis: Effects | None) -> None:
    """What no column or wall checks. `analysis` is the one that gave the forces, if any."""
    if not (analysis and analysis.order == "second"):
        sheet.not_checked("global_effects")
    sheet.not_checked("torsion_and_cracks" if member.keys.fire else "torsion_and_fire", "joints")


def unpublished(sheet: Sheet) -> Sheet:
    """A view that writes on the same page, but whose results stay its own."""
    return replace(sheet, log=replace(sheet.log, results={}))


def _with_totals(loads: Loads, moments: Sequence[Moments]) -> Loads:
    return replace(loads, total=(moments[0].real, moments[1].real))
