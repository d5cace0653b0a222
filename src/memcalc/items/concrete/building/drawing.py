"""The plans of a building: its formwork, its members coloured by utilisation, and its foundations."""

import math
from collections.abc import Mapping, Sequence
from itertools import pairwise

import numpy as np

from ....formula.units import cm, kN
from ....model.making import Standing
from ....trace import Canvas, Drawing
from ....trace.figure import Point
from ....wording import Phrase, pattern
from ...shared.bands import band_of, draw_key
from .footprints import Footprint
from .grid import Box, Crossing
from .members import Beam, Floor, LandingBeam, Layout, Stair

_WIDTH, _HEIGHT = 140.0, 165.0
"""The most that a plan takes, in mm."""
_LINE = 3.2
"""The pitch of the lines of a label, in mm."""
_CLEAR_OF_LABEL = 0.64
"""How far from its top or left corner a landing bears its name, as a share of its side."""
_ON_FLIGHT = 0.27
"""How far across a U stair its name stands, as a share of its width: on one flight, clear of the beam."""
_BEYOND = 0.07
"""How far the axes go past the plan, as a share of its longer side."""


class _Plan:
    """A view of the grid, with its axes named and dimensioned: all, or only those `through` some crossings."""

    def __init__(self, drawing: Drawing, layout: Layout, beyond: float = 0, through: Sequence[Crossing] = ()) -> None:
        self.layout, self.grid = layout, layout.grid
        shown = [sorted(set(each)) for each in zip(*(through or self.grid.whole.crossings), strict=True)]
        xs, ys = ([self.grid.places[along][n] for n in shown[along]] for along in (0, 1))
        left, bottom, right, top = xs[0], ys[0], xs[-1], ys[-1]
        margin = max(_BEYOND * max(right - left, top - bottom), beyond)
        left, bottom, right, top = left - margin, bottom - margin, right + margin, top + margin
        self.canvas: Canvas = drawing.view(_WIDTH, min(_HEIGHT, 1.1 * _WIDTH * (top - bottom) / (right - left)))
        canvas = self.canvas
        self._axes = [[(x, bottom), (x, top)] for x in xs] + [[(left, y), (right, y)] for y in ys]
        for n, x in zip(shown[0], xs, strict=True):
            canvas.label((x, top), self.grid.names[0][n], "above")
        for n, y in zip(shown[1], ys, strict=True):
            canvas.label((right, y), self.grid.names[1][n], "right")
        for start, end in pairwise(xs):
            canvas.dimension((start, bottom), (end, bottom), round((end - start) / cm.scale), -2)
        for start, end in pairwise(ys):
            canvas.dimension((left, start), (left, end), round((end - start) / cm.scale), 2)

    def axes(self) -> None:
        self.canvas.lines(self._axes, "axis")

    def middle(self, box: Box) -> Point:
        (left, bottom), (right, top) = map(self.grid.point, box)
        return (left + right) / 2, (bottom + top) / 2

    def around(self, centre: Point, width: float, depth: float, fill: str) -> None:
        x, y = centre
        self.canvas.rectangle((x - width / 2, y - depth / 2), (x + width / 2, y + depth / 2), "concrete", fill)

    def members(self, floor: Floor, fills: Mapping[object, str]) -> None:
        """`fills` gives the colour of a slab, of a beam, or of the column at a crossing."""
        self.axes()
        for panel in floor.panels:
            low, high = map(self.grid.point, panel.box)
            self.canvas.rectangle(low, high, "thin", fills.get(panel, "pale_concrete"))
            if free := [each for each in panel.box.outline if each not in floor.beam_on]:
                self.canvas.lines([map(self.grid.point, (each.start, each.end)) for each in free], "concrete")
        for landing in floor.landings:
            self.canvas.rectangle(*self._beside(landing), "dashed", fills.get(landing, "concrete"))
        for beam in floor.beams:
            length, width = self.grid.size(beam.box, beam.along), beam.spec.size("bw")
            sides = (width, length + width) if beam.along else (length + width, width)
            self.around(self.middle(beam.box), *sides, fills.get(beam, "concrete"))
        for crossing, spec in floor.columns.items():
            self.around(self.grid.point(crossing), spec.size("hx"), spec.size("hy"), fills.get(crossing, "muted"))

    def _beside(self, beam: LandingBeam) -> tuple[Point, Point]:
        """Two corners of a landing beam, drawn on the stair's side of the floor's beam that would hide it."""
        corners, inwards = np.array([self.grid.point(each) for each in beam.box]), -_sense(beam.stairs[0])
        corners[:, 1 - beam.along] += inwards * beam.spec.size("bw") * np.array([0.5, 1.5])
        return tuple(corners[0]), tuple(corners[1])

    def _name_landing(self, beam: LandingBeam, text: Phrase) -> None:
        """On the landing, away from the corner that a column's label takes."""
        stair, place = beam.stairs[0], list(self._beside(beam)[1])
        low, high = (self.grid.point(corner)[beam.along] for corner in stair.box)
        place[beam.along] = low + (high - low) * (1 - _CLEAR_OF_LABEL if beam.along else _CLEAR_OF_LABEL)
        shift = np.roll((0, -2 * _sense(stair)), beam.along)
        self.canvas.label(place, text, angle=90 * beam.along, shift=tuple(shift))

    def name_beam(self, floor: Floor, beam: Beam, text: Phrase) -> None:
        """Above its longest bar or to the left of it, unless a stair lies on that side alone."""
        if isinstance(beam, LandingBeam):
            self._name_landing(beam, text)
            return
        piece = max(floor.pieces(beam), key=lambda piece: round(self.grid.size(piece, beam.along), 6))
        (x, y), half = self.middle(piece), beam.spec.size("bw") / 2
        wells = {bay for stair in floor.stairs for bay in stair.box.bays}
        before, after = (any(each.bays[side] in wells for each in piece.outline) for side in (0, 1))
        if beam.along:
            sense = 1 if before and not after else -1
            self.canvas.label((x + sense * half, y), text, angle=90, shift=(2 * sense, 0))
        elif after and not before:
            self.canvas.label((x, y - half), text, "below")
        else:
            self.canvas.label((x, y + half), text, "above")

    def name_column(self, floor: Floor, crossing: Crossing, *lines: Phrase | str) -> None:
        """Clear of the column, and of a landing beam that is drawn below it or to its right."""
        sides = [floor.columns[crossing].size(side) for side in ("hx", "hy")]
        for beam in floor.landings:
            if crossing in beam.crossings and beam.stairs[0].entry.towards in ("top", "left"):
                sides[1 - beam.along] = max(sides[1 - beam.along], 3 * beam.spec.size("bw"))
        self.name_corner(crossing, sides[0], sides[1], *lines)

    def name_corner(
        self, crossing: Crossing, width: float, depth: float, *lines: Phrase | str, rise: float = 0.5
    ) -> None:
        """Below and to the right of a rectangle around a crossing, and raised by `rise` mm."""
        x, y = self.grid.point(crossing)
        for row, text in enumerate(lines):
            self.canvas.label((x + width / 2, y - depth / 2), text, "below right", shift=(0, rise - _LINE * row))


def _sense(stair: Stair) -> int:
    """Whether its first flight climbs along its axis (1) or against it (-1)."""
    return 1 if stair.entry.towards in ("right", "top") else -1


def sides_of(width: float, depth: float) -> Phrase:
    """A section as a plan writes it, in cm, from its sides in m."""
    return pattern("{b}×{h}", b=round(width / cm.scale, 1), h=round(depth / cm.scale, 1))


def draw_formwork(layout: Layout, floor: Floor, drawing: Drawing) -> None:
    """Sizes are in cm. Walls that stand on slabs are dashed."""
    plan = _Plan(drawing, layout)
    plan.members(floor, {})
    names = {lift.crossing: lift.name for lift in layout.lifts}
    for crossing, spec in floor.columns.items():
        plan.name_column(floor, crossing, names[crossing], sides_of(spec.size("hx"), spec.size("hy")))
    for landing in floor.landings:
        plan.name_beam(floor, landing, pattern("{name}", name=landing.id))
    for beam in floor.beams:
        sides = sides_of(beam.spec.size("bw"), beam.spec.size("h"))
        plan.name_beam(floor, beam, pattern("{name} {sides}", name=beam.id, sides=sides))
    for slab in floor.slabs:
        plan.canvas.label(plan.middle(slab.box), slab.id, "above")
        plan.canvas.label(plan.middle(slab.box), pattern("h = {h}", h=slab.spec.size("h") / cm.scale), "below")
        for _, segment in slab.walls:
            plan.canvas.line(map(layout.grid.point, (segment.start, segment.end)), "dashed")
        if slab.is_ribbed:
            _span_arrows(plan, slab.box, slab.ribs_along)
    for stair in floor.stairs:
        _steps(plan, stair)


def _span_arrows(plan: _Plan, box: Box, along: int) -> None:
    """The direction of a slab's ribs, near its lower left corner."""
    low, sizes = np.array(plan.grid.point(box.low)), np.array([plan.grid.size(box, each) for each in (0, 1)])
    middle, reach = low + sizes * np.roll((0.5, 0.25), along), 0.25 * sizes * np.eye(2)[along]
    for tip in (middle - reach, middle + reach):
        plan.canvas.arrow(tuple(middle), tuple(tip), "thin")


def _steps(plan: _Plan, stair: Stair) -> None:
    """The risers up to the landing, the line between the flights of a U, and the stair's name on a tread."""
    corners, along, entry = np.array([plan.grid.point(each) for each in stair.box]), stair.along, stair.entry
    sense = _sense(stair)
    flight = plan.grid.size(stair.box, along) - (entry.landing.value if entry.landing else 0)
    last = corners[int(sense < 0), along] + sense * flight
    for place in last - sense * np.arange(0, flight, entry.going.value):
        riser = corners.copy()
        riser[:, along] = place
        plan.canvas.line(riser, "mesh")
    if stair.turns:
        between = corners.copy()
        between[:, 1 - along], between[int(sense > 0), along] = corners[:, 1 - along].mean(), last
        plan.canvas.line(between, "mesh")
    tread = corners[0] + (corners[1] - corners[0]) * (_ON_FLIGHT if stair.turns else 0.5)
    tread[along] = last - sense * entry.going.value * (flight / entry.going.value // 2 + 0.5)
    plan.canvas.label(tuple(tread), stair.id, angle=90 * (1 - along))


def _colour(standing: Standing) -> str:
    return band_of((standing.utilisation or 0) if standing.ok else float("inf"))


def _rated(name: str, standing: Standing) -> Phrase:
    if standing.utilisation is None or math.isinf(standing.utilisation):
        return pattern("{name}", name=name)
    share = round(100 * round(standing.utilisation, 2))
    if share == 100:  # as in the tables, it shows on which side of the limit it lies
        share = (math.floor if standing.ok else math.ceil)(100 * standing.utilisation)
    return pattern("{name} {share}%", name=name, share=share)


def _worst(standings: list[Standing]) -> Standing:
    return max(standings, key=lambda each: (not each.ok, each.utilisation or 0))


def draw_utilisation(layout: Layout, floor: Floor, standings: Mapping[str, Standing], drawing: Drawing) -> None:
    """A slab answers for its shared edges too, and a column for all its lifts on the storey."""
    plan = _Plan(drawing, layout)
    rated: dict[object, Standing] = {each: standings[each.id] for each in (*floor.members, *floor.landings)}
    for slab in floor.slabs:
        joints = [joint.id for joint in floor.joints if slab in (joint.first, joint.second)]
        rated[slab] = _worst([standings[name] for name in (slab.id, *joints)])
    lifts = [lift for lift in layout.lifts if lift.floor is floor]
    for lift in lifts:
        rated[lift.crossing] = _worst([standings[lift.id], rated.get(lift.crossing, standings[lift.id])])
    plan.members(floor, {member: _colour(standing) for member, standing in rated.items()})
    for crossing, name in {lift.crossing: lift.name for lift in lifts}.items():
        plan.name_column(floor, crossing, _rated(name, rated[crossing]))
    for beam in floor.all_beams:
        plan.name_beam(floor, beam, _rated(beam.id, rated[beam]))
    for panel in floor.panels:
        plan.canvas.label(plan.middle(panel.box), _rated(panel.id, rated[panel]))
    draw_key(plan.canvas)


def draw_foundations(layout: Layout, loads: Mapping[str, float], placed: Sequence[Footprint], drawing: Drawing) -> None:
    """`loads` gives each column's greatest characteristic force in N. Piles are dashed, under their caps."""
    sized = {each.column: each for each in placed}
    widest = max((each.standing.results[side] for each in placed for side in ("lx", "ly")), default=0)
    widest = max(widest, *(lift.spec.size(side) for lift in layout.bases for side in ("hx", "hy")))
    plan = _Plan(drawing, layout, widest, [lift.crossing for lift in layout.bases])
    for each in placed:
        plan.canvas.polygon(each.outline, style="concrete", fill=_colour(each.standing))
        for pile in each.piles:
            plan.canvas.circle(pile, each.standing.results["width"] / 2, "dashed")
    plan.axes()
    for lift in layout.bases:
        centre = layout.grid.point(lift.crossing)
        plan.around(centre, lift.spec.size("hx"), lift.spec.size("hy"), "muted")
        load = pattern("{load} kN", load=round(loads[lift.name] / kN.scale))
        if base := sized.get(lift.name):
            below = centre[1] - min(y for _, y in base.outline)
            plan.name_corner(lift.crossing, lift.spec.size("hx"), 2 * below, lift.name, load, rise=-0.3)
        else:
            plan.name_column(lift.floor, lift.crossing, lift.name, load)
    if sized:
        draw_key(plan.canvas)
