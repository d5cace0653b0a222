"""Every bar of the beam in its place, for the schedule and the drawings."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial

from ....detailing import schedule, shapes
from ....detailing.bars import BarGroup
from ....detailing.cages import Cage, Hoops, Run
from ....detailing.chooser import choose
from ....detailing.diameters import diameters
from ....detailing.hooks import End, rounded_up
from ....formula import Term, ceil, maximum, pi, total
from ....formula.units import ONE, cm, m, m2, m3, mm
from ....standards.nbr6118 import anchorage, beam_detailing, durability
from ....trace import Sheet, Value
from ....trace.model import Bar
from .added_stirrups import Added
from .curtailing import Group
from .joining import OVERLAP, MainBars, joined, with_gaps_closed
from .member import Member
from .parts import Place
from .sections import CriticalSection
from .splicing import Splicing
from .stirrups import Web
from .twist_bars import TwistBars, face_bars, side_bars

_SHORTEST_GAP = 0.1
"""A stretch with no corner bar gets one if it is longer than this, in m."""
_THINNEST_HANGER, _THINNEST_SKIN_BAR = 6 * mm, 8 * mm
"""The usual practice; the standard sets neither."""
_Stretch = tuple[float, float]


class Assembly:
    """`lapped` has, once the cage is assembled, the sections whose bars are lapped."""

    def __init__(
        self, sheet: Sheet, member: Member, sections: Mapping[Place, CriticalSection], webs: Sequence[Web]
    ) -> None:
        self.sheet, self.member, self.sections, self.webs = sheet, member, sections, webs
        self.geometry, self.cage = member.geometry, Cage[Place]()
        self._splicing = Splicing(sheet, member, webs)
        self.lapped = self._splicing.lapped
        self._add = partial(self.cage.add, member.steel.name)

    def assemble(self, groups: Mapping[Place, Sequence[Group]], hangers: Sequence[Added]) -> Cage[Place]:
        """`hangers` are the stirrups under the beams that this one carries."""
        in_corners: list[Run[Place]] = []
        main = self._main_bars(groups)
        for place, section in sorted(self.sections.items(), key=lambda pair: pair[0].hogging):
            diameter, longest = section.bars.diameter.value, groups[place][0]
            for bars in (each for each in main if each.places[0] == place):
                self._add(bars.number, diameter, bars.level, bars.left, bars.right, place, further=bars.places[1:])
                in_corners += self.cage.runs[-1:] if bars.hold_corners else []
            if compression := section.compression:
                left, right = (End(longest.ends[side].x) for side in (-1, 1))
                depth = compression.depth.value if compression.inside else None
                self._add(
                    compression.count.value, diameter, "bottom" if place.hogging else "top", left, right, depth=depth
                )
                in_corners += [] if compression.inside else self.cage.runs[-1:]
        self._corner_bars(in_corners)
        self._hairpins()
        self._side_bars()
        self.cage = self._splicing.spliced(self.cage, self.sections)
        self._stirrups([*hangers, *self._splicing.added])
        thickest = max((section.bars.diameter for section in self.sections.values()), key=lambda bar: bar.value)
        durability.covers_bar(self.sheet, self.member.cover + self.member.stirrup, thickest)
        return self.cage

    def _main_bars(self, groups: Mapping[Place, Sequence[Group]]) -> list[MainBars]:
        """The longest of each section come before its others."""
        longest: list[MainBars] = []
        cut: list[MainBars] = []
        for place in sorted(self.sections):
            diameter = self.sections[place].bars.diameter.value
            for index, (first, last, ends, _) in enumerate(groups[place]):
                bars = MainBars((place,), last - first, diameter, ends[-1], ends[1], hold_corners=not index)
                (cut if index else longest).append(bars)
        if not self.member.is_in_a_frame:
            return longest + cut
        legs = max(round(web.legs.value) for web in self.webs)
        bottom, top = (joined([each for each in longest if each.level == face], legs) for face in ("bottom", "top"))
        found = bottom + (top if self.member.twist else with_gaps_closed(top))
        if found != longest:
            self.sheet.assume("bars_run_through")
        return found + cut

    def _stretch(self, span: int, twisted: TwistBars | None = None) -> tuple[End, End]:
        """From the middle of one support to that of the next, or to the cover at an end of the beam.

        Bars that take torsion are anchored beyond the faces.
        """
        geometry, ends = self.geometry, []
        for side, node, face in zip((-1, 1), (span, span + 1), geometry.faces(span), strict=True):
            is_last = node == geometry.last_node(side)
            end = End(self._outermost(side) if is_last else sum(geometry.support(node)) / 2)
            if twisted:
                anchored, limit = face + side * twisted.reach, self._outermost(side)
                if geometry.knows_end(side) and side * anchored > side * limit:
                    end = replace(twisted.hook, x=limit)
                elif side * anchored > side * end.x:
                    end = End(anchored)
            ends.append(end)
        return ends[0], ends[1]

    def _outermost(self, side: int) -> float:
        """Where bars stop at one end of the beam: at its cover or, if that is not known, with the longest bar."""
        end = self.geometry.end(side)
        if self.geometry.knows_end(side):
            return end - side * self.member.cover.value
        places = [end, *(tip.x for run in self.cage.runs for tip in (run.left, run.right))]
        return min(places) if side < 0 else max(places)

    def _thin_bar(self, name: str, least: Term) -> Value:
        sizes = diameters(self.member.steel.name)
        size = choose(sizes, lambda size: bool(size * mm >= least)).option
        return self.sheet.solver("thin_bar")(name, size * mm.scale, mm)

    def _corner_bars(self, main: Sequence[Run[Place]]) -> None:
        """A bar in every corner of a stirrup that has no `main` bar."""
        sheet, member, given = self.sheet, self.member, self.member.keys.hanger_bar
        twisted_legs = [round(web.legs.value) for span, web in enumerate(self.webs) if member.torsion(span)]
        for_torsion = face_bars(sheet, member, max(twisted_legs)) if twisted_legs else None
        thin = for_torsion.diameter if for_torsion else 0
        if len(twisted_legs) < len(self.webs) and given:
            bar = sheet.given("phi_pe", given, about="keys.hanger_bar")
            beam_detailing.holds_corner(sheet, bar, member.stirrup)
            thin = bar.value
        elif len(twisted_legs) < len(self.webs):
            thin = self._thin_bar("phi_pe", maximum(member.stirrup, _THINNEST_HANGER)).value
        for span, web in enumerate(self.webs):
            twisted = for_torsion if member.torsion(span) else None
            (start, end), (left, right) = self._stretch(span, twisted), self.geometry.faces(span)
            diameter, overlap = (twisted.diameter, twisted.lap) if twisted else (thin, OVERLAP)
            for level in ("top", "bottom"):
                runs = [run for run in main if run.level == level and run.left.x < right and run.right.x > left]
                spare = web.legs.value - min((run.row.count for run in runs), default=web.legs.value)
                count = (twisted.count if twisted else web.legs.value) - max(spare, 0)
                holding = [run for run in runs if span in self._spans_served(run)]
                for first, last in _gaps(holding if twisted else runs, (start.x, end.x), (left, right), twisted):
                    one, other = first - overlap, last + overlap
                    self._add(
                        count,
                        diameter,
                        level,
                        End(one) if one > start.x else start,
                        End(other) if other < end.x else end,
                    )
                if spare > 0:
                    self._add(spare, diameter, level, start, end)

    def _spans_served(self, run: Run[Place]) -> set[int]:
        return {span for place in (run.place, *run.further) if place for span in place.spans(self.member.layout)}

    def _hairpins(self) -> None:
        member = self.member
        across = member.keys.bw.value - 2 * (member.cover.value + member.stirrup.value)
        for run in list(self.cage.runs):
            for end, way in ((run.left, 1), (run.right, -1)):
                if pins := end.hairpins:
                    leg = rounded_up(pins.leg)
                    row = schedule.bar(
                        len(self.cage.runs) + 1, run.row.steel, pins.number, pins.diameter, shapes.hairpin(leg, across)
                    )
                    loop, tips = End(end.x, across), End(end.x + way * leg)
                    self.cage.runs.append(Run(row, "hairpin", *((loop, tips) if way > 0 else (tips, loop))))

    def _side_bars(self) -> None:
        """The skin bars, or those of torsion."""
        skin = self._skin()
        for_torsion = side_bars(self.sheet, self.member, skin.count if skin else 0) if self.member.twist else None
        for span in range(len(self.webs)):
            twisted = for_torsion if self.member.torsion(span) else None
            if bars := twisted or skin:
                self._add(2 * bars.count, bars.diameter, "skin", *self._stretch(span, twisted))

    def _skin(self) -> BarGroup | None:
        """Of each side."""
        sheet, member, keys = self.sheet, self.member, self.member.keys
        area = beam_detailing.skin_steel(sheet, keys.bw, keys.h)
        if area is None:
            return None
        spacing = beam_detailing.skin_spacing(sheet, min((web.d for web in self.webs), key=lambda d: d.value))
        bar = self._thin_bar("phi_pele", _THINNEST_SKIN_BAR)
        height = keys.h - 2 * (member.cover + member.stirrup)
        count = sheet.let("n_pele", maximum(ceil(4 * area / (pi * bar**2)), ceil(height / spacing) - 1), ONE)
        sheet.results(As_skin=area, n_skin=count)
        return BarGroup(round(count.value), bar.value)

    def _stirrups(self, added: Sequence[Added]) -> None:
        sheet, member, keys, cage = self.sheet, self.member, self.member.keys, self.cage
        inner: dict[Value, int] = {}
        mark = f"N{len(cage.rows) + 1}"
        for span, web in enumerate(self.webs):
            left, right = self.geometry.faces(span)
            for zone in web.zones:
                start, end = max(self.geometry.x(span, zone.start), left), min(self.geometry.x(span, zone.end), right)
                count = max(math.ceil((end - start) / zone.spacing.value - 1e-9), 1)
                cage.hoops.append(Hoops(start, end, count, zone.spacing.value, mark))
                legs = next((known for known in inner if known.value == web.legs.value), web.legs)
                inner[legs] = inner.get(legs, 0) + count * round(legs.value / 2 - 1)
        tail = anchorage.stirrup_tail(sheet, member.stirrup)
        across, height = keys.bw - 2 * member.cover, keys.h - 2 * member.cover
        sheet.let("C_est", 2 * (across + height + tail), cm)
        widths = [(sum(hoops.number for hoops in cage.hoops), across.value)]
        for legs, count in inner.items():
            if count:
                width = (across - member.stirrup) / (legs - 1) + member.stirrup
                sheet.let(f"C_int_{round(legs.value)}", 2 * (width + height + tail), cm, "C_int")
                widths.append((count, width.value))
        for count, outside in widths:
            number, shape = len(cage.rows) + 1, shapes.stirrup(outside, height.value, tail.value)
            cage.stirrups.append(schedule.bar(number, keys.stirrup_steel, count, member.stirrup.value, shape))
        sheet.result("n_stirrups", sheet.quietly().solver("schedule:summing")("n_est", widths[0][0]))
        for diameter in sorted({each.diameter.value for each in added}):
            own = [each for each in added if each.diameter.value == diameter]
            tail = anchorage.stirrup_tail(sheet.quietly().scope(f"N{len(cage.rows) + 1}"), own[0].diameter)
            shape, count = (
                shapes.stirrup(across.value, height.value, tail.value),
                sum(round(each.number.value) for each in own),
            )
            cage.stirrups.append(row := schedule.bar(len(cage.rows) + 1, keys.stirrup_steel, count, diameter, shape))
            for start, end, stirrups, _ in own:
                cage.added.append(Hoops(start, end, round(stirrups.value), (end - start) / stirrups.value, row.mark))


def _gaps(runs: Sequence[Run[Place]], whole: _Stretch, clear: _Stretch, twisted: TwistBars | None) -> list[_Stretch]:
    """The stretches of the `whole` that no run covers, where they reach into the `clear` span.

    Torsion stretches a corner all along, so there two runs that overlap by less than a lap leave a gap too.
    """
    (start, end), (left, right), gaps = whole, clear, []

    def is_open(first: float, last: float) -> bool:
        length = min(last, right) - max(first, left)
        if not twisted:
            return length > _SHORTEST_GAP
        return length > (-twisted.lap if left < first < right and left < last < right else 0)

    for run in sorted(runs, key=lambda run: run.left.x):
        gaps.append((start, run.left.x))
        start = max(start, run.right.x)
    return [gap for gap in [*gaps, (start, end)] if is_open(*gap)]


def write_quantities(sheet: Sheet, member: Member, rows: Sequence[Bar]) -> None:
    """The web between the faces of its supports; the flanges belong to the slabs."""
    keys, geometry = member.keys, member.geometry
    clear: list[Term] = []
    for span, length in enumerate(member.layout.spans):
        bearings = [geometry.bearings[node] for node in (span, span + 1) if node in geometry.bearings]
        clear.append(length - total(bearings) if bearings else length)
    cast = clear[0] if len(clear) == 1 and not geometry.widths else sheet.let("L_0", total(clear), m, "cast_length")
    sides = 2 * keys.h
    if keys.hf:
        slab_on_left = keys.bf or keys.gap_left or keys.overhang_left
        slab_on_right = keys.bf or keys.gap_right or keys.overhang_right
        sides -= 2 * keys.hf if slab_on_left and slab_on_right else keys.hf
    volume = sheet.let("V_conc", keys.bw * keys.h * cast, m3)
    formwork = sheet.let("A_f", (keys.bw + sides) * cast, m2)
    schedule.write_schedule(sheet, rows, keys.concrete, volume, formwork)
