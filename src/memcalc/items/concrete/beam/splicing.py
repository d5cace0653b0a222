"""Laps the bars that are longer than those on sale."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from ....detailing import laps
from ....detailing.cages import Cage, Run
from ....detailing.hooks import rounded_up
from ....formula import frac, pi
from ....formula.units import cm, mm
from ....standards.nbr6118 import anchorage, beam_detailing
from ....trace import Column, Sheet, Value
from ....trace.tables import Content
from ....wording import pattern, phrase, symbol
from .added_stirrups import Added, add_stirrups
from .ends import basic_length
from .member import Member
from .parts import Place
from .sections import CriticalSection
from .stirrups import Web

_STAGES = (2, 3, 4)
"""The numbers of sections that the laps of a set of bars may be spread over."""


@dataclass(frozen=True)
class _Laps:
    """Their length in m, and for each stage the places where they end."""

    length: float
    stages: list[list[float]]


@dataclass
class Splicing:
    """`lapped` gathers the sections whose bars are lapped, and `added` the stirrups around their laps."""

    sheet: Sheet
    member: Member
    webs: Sequence[Web]
    lapped: set[Place] = field(default_factory=set)
    added: list[Added] = field(default_factory=list)
    _rows: list[list[Content]] = field(default_factory=list)

    def spliced(self, cage: Cage[Place], sections: Mapping[Place, CriticalSection]) -> Cage[Place]:
        """The same runs, with each that is too long in pieces. The bars of a section are lapped in turns."""
        if not any(laps.is_too_long(run.left, run.right) for run in cage.runs):
            return cage
        self.sheet.assume("laps_staggered")
        found, planned, turns = Cage[Place](), dict[Place, _Laps | None](), dict[Place | None, int]()
        for run in cage.runs:
            plan = None
            if run.level == "hairpin":
                found.runs.append(replace(run, row=replace(run.row, mark=f"N{len(found.runs) + 1}")))
                continue
            if laps.is_too_long(run.left, run.right):
                if run.place and run.place not in planned:
                    planned[run.place] = self._main_laps(run, sections[run.place])
                plan = planned[run.place] if run.place else self._other_laps(run)
            stages, turn = plan.stages if plan else [[]], turns.get(run.place, 0)
            turns[run.place] = turn + run.row.count
            for stage, places in enumerate(stages):
                count = sum((turn + bar) % len(stages) == stage for bar in range(run.row.count))
                for left, right in (
                    laps.pieces(run.left, run.right, plan.length if plan else 0, places) if count else ()
                ):
                    row = run.row
                    found.add(row.steel, count, row.diameter, run.level, left, right, run.place, run.depth, run.further)
        columns = [Column("bars"), Column("lapped_together"), *(Column(symbol(n), cm, 0) for n in ("l_b", "l_0t"))]
        self.sheet.table("lap_table", [*columns, Column("added_stirrups")], self._rows)
        return found

    def _main_laps(self, run: Run[Place], section: CriticalSection) -> _Laps | None:
        """Of the longest bars of a section, which the shorter ones follow. They are taken at their greatest stress."""
        member, place, bars = self.member, section.place, section.bars
        sheet = member.view(self.sheet, place, not self.lapped).scope("em")
        self.lapped.add(place)
        bar, count, quiet = bars.diameter, round(bars.count.value), sheet.quietly()
        anchorage.may_be_lapped(sheet, bar)
        greatest = beam_detailing.greatest_lapped_share(sheet, bar, member.steel.name == "CA-25", len(bars.layers))
        stages = next((n for n in _STAGES if math.ceil(count / n) <= greatest.value * count + 1e-9), _STAGES[-1])
        stages = min(stages, count)
        share = frac(math.ceil(count / stages), count)
        beam_detailing.may_lap_together(sheet, share, greatest)
        room = bars.per_layer if place in member.lapped else member.bars_per_layer(sheet, bar, lapped=True)
        beam_detailing.bars_fit(sheet, frac(bars.layers[0], 1) if bars.reach else bars.count, room, "room_at_laps")
        lb = basic_length(quiet, member, section)
        needed = anchorage.needed_length(quiet, bar, lb, section.needed, section.area)
        lap = anchorage.tension_lap(sheet, bar, lb, needed, share)
        if (plan := self._placed(sheet, run, lap, stages)) is None:
            return None
        area, widest = beam_detailing.stitching_steel(
            sheet, pi * bar**2 / 4, member.steel.fyd, member.stirrup_steel.fyd
        )
        for number, end in enumerate(end for places in plan.stages for end in places):
            view = sheet.scope(str(number + 1)).quietly(number > 0)
            self.added.append(add_stirrups(view, member, self.webs, (end - plan.length, end), area, 1, widest))
        most = max(self.added[-sum(map(len, plan.stages)) :], key=lambda added: added.number.value)
        stirrups = pattern("{n} Ø{bar}", n=round(most.number.value), bar=most.diameter.to(mm))
        name = phrase("bars_of", bars=bars.label, place=place.name(member.layout))
        self._rows.append([name, str(math.ceil(count / stages)), lb, plan.length, stirrups])
        self.sheet.result("lap", max(lap, self.sheet.log.results.get("lap", lap), key=lambda length: length.value))
        return plan

    def _other_laps(self, run: Run[Place]) -> _Laps | None:
        """Bars that bending does not stretch are all lapped in one section, as if fully stressed and in poor bond."""
        member, sheet = self.member, self.sheet.quietly().scope(run.row.mark)
        bar = sheet.solver("thin_bar")("phi", run.row.diameter, mm)
        fbd = anchorage.bond_strength(sheet, member.concrete, member.steel, bar, good_bond=False)
        lb = anchorage.basic_length(sheet, member.steel, bar, fbd)
        plan = self._placed(sheet, run, anchorage.tension_lap(sheet, bar, lb, lb), 1)
        if plan:
            name = phrase(f"other_bars.{run.level}", n=run.row.count, bar=bar.to(mm))
            self._rows.append([name, str(run.row.count), lb, plan.length, None])
        return plan

    def _placed(self, sheet: Sheet, run: Run[Place], lap: Value, stages: int) -> _Laps | None:
        length = rounded_up(lap.value)
        places = laps.lap_ends(run.left, run.right, length, stages, beam_detailing.CLOSEST_TO_A_LAP * length)
        if places is None:
            self.sheet.fail("laps", phrase("laps_too_long", lap=lap))
        return _Laps(length, places) if places else None
