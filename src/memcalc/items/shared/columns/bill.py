"""The schedule of a storey, in which every bar and tie has its shape, and the elevation that places them."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from ....detailing import schedule, shapes
from ....formula import Const, Term
from ....formula.units import m, m2, m3
from ....standards.nbr6118 import anchorage, column_detailing
from ....trace import Sheet
from ....trace.bar_shape import BarShape
from ....trace.model import Bar
from ....wording import phrase
from .cage import Cage
from .elevation import Elevation, Splice, TieSet, levels_of_ties
from .layout import Layout
from .member import Member
from .splices import LapAbove, is_staggered, write_starter
from .ties import Ties


class Plan(NamedTuple):
    """What a section gives the schedule: its `perimeter`, its bars' x in m, and each cage once for each time it occurs.

    `faces` are the least and the greatest x of the concrete.
    """

    perimeter: Term
    faces: tuple[float, float]
    places: Sequence[float]
    cages: Sequence[Layout]

    @classmethod
    def of(cls, layout: Layout) -> "Plan":
        """Of a rectangle or a circle."""
        half = layout.outline.hx.value / 2
        return cls(layout.outline.perimeter, (-half, half), layout.points[:, 0].tolist(), [layout])


def write_bill(
    sheet: Sheet,
    member: Member,
    plan: Plan,
    cage: Cage,
    ties: Ties,
    lap: Term | None,
    lap_above: LapAbove | None = None,
    storeys: Term | None = None,
) -> Elevation:
    """Writes the elevation, the schedule and the quantities. With no `lap`, the bars are joined by couplers.

    Of so many like `storeys`, one on another, the schedule sums all and the elevation shows the highest.
    """
    sheet.heading("schedule")
    height, layout, brief = member.height.value, cage.layout, sheet.briefly()
    splice = _splice(brief, member, lap, lap_above, layout.cover)
    tail, levels = anchorage.stirrup_tail(brief, cage.tie).value, levels_of_ties(height, ties.spacing.value)
    below = round(storeys.value) - 1 if storeys else 0
    bars = _bars(member, len(plan.places), layout.bar, splice)
    lower = None
    if below and splice.above != splice.starter:
        shape = shapes.straight(height + splice.starter)
        lower = schedule.bar(len(bars) + 1, member.materials.grade, len(plan.places), layout.bar, shape)
    rows = [*(_times(row, 1 if lower else below + 1) for row in bars), *([_times(lower, below)] if lower else [])]
    tie_rows = []
    for each in dict.fromkeys(plan.cages):
        for count, shape in _tie_shapes(each, tail):
            if count:
                number = count * levels * plan.cages.count(each)
                tie_rows.append(schedule.bar(len(rows) + 1, ties.grade, number, layout.tie, shape))
                rows.append(_times(tie_rows[-1], below + 1))
    for row in rows:
        if row.length > schedule.STOCK_LENGTH:
            sheet.warn(phrase("longer_than_stock", mark=row.mark, stock=Const(schedule.STOCK_LENGTH, m)))

    clear = getattr(member.keys, "clear_height", None)
    elevation = Elevation(
        plan.faces, sorted({round(x, 6) for x in plan.places}), layout.cover, height,
        height - clear.value if clear else 0, splice, bars, TieSet(tie_rows, ties.spacing.value, levels), lower,
    )  # fmt: skip
    sheet.figure("elevation", elevation.draw)
    cast: Term = member.height
    if storeys and below:
        sheet.note(phrase("schedule_of_storeys", count=below + 1))
        cast = storeys * member.height
    volume = brief.let("V_conc", member.Ac * cast, m3)
    formwork = brief.let("A_f", plan.perimeter * cast, m2)
    schedule.write_schedule(sheet, rows, member.materials.concrete.name, volume, formwork)
    return elevation


def _times(row: Bar, copies: int) -> Bar:
    return replace(row, count=row.count * copies, mass=row.mass * copies)


def _splice(sheet: Sheet, member: Member, lap: Term | None, lap_above: LapAbove | None, cover: float) -> Splice:
    above = member.keys.lap_above
    stops = above is not None and not above.value
    if stops:
        sheet.not_checked("bars_stop")
    if lap is None:
        return Splice(0, -cover if stops else 0)
    if above is not None and not stops and above < anchorage.SHORTEST_LAP:
        sheet.fail("lengths", phrase("lap_above_short", length=above, least=anchorage.SHORTEST_LAP))
    stagger = column_detailing.lap_stagger(sheet, lap) if is_staggered(sheet) else None
    if stagger and stagger.value + lap.value > member.height.value:
        sheet.warn(phrase("laps_outrun", lap=lap, height=member.height))
    if lap_above:
        above = write_starter(sheet, lap, stagger, lap_above)
    return Splice(lap.value, -cover if stops else (above or lap).value, stagger.value if stagger else 0)


def _bars(member: Member, count: int, diameter: float, splice: Splice) -> list[Bar]:
    """Staggered bars are all of one length, unless they stop at the top."""
    length = member.height.value + splice.above
    groups = [(count, length)]
    if splice.above < 0 < splice.stagger < length:
        groups = [(count - count // 2, length), (count // 2, length - splice.stagger)]
    return [
        schedule.bar(mark, member.materials.grade, number, diameter, shapes.straight(cut))
        for mark, (number, cut) in enumerate(groups, 1)
    ]


def _tie_shapes(layout: Layout, tail: float) -> list[tuple[int, BarShape]]:
    """How many of each stand at one level: the closed tie, and the cross-ties along y and along x."""
    across, up = (h.value - 2 * layout.cover for h in (layout.outline.hx, layout.outline.hy))
    closed = shapes.hoop(across, tail) if layout.outline.circular else shapes.stirrup(across, up, tail)
    on_x, on_y = layout.restraint[0]
    return [(1, closed), (len(on_x), shapes.cross_tie(up, tail)), (len(on_y), shapes.cross_tie(across, tail))]
