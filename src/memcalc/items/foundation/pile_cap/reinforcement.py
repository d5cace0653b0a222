"""The bars of a cap: its ties, and the meshes, hangers and hoops around them. Plain numbers are in m."""

import math
from dataclasses import dataclass, field
from typing import Literal, TypeAlias

from ....detailing import schedule, shapes
from ....detailing.bars import BarGroup
from ....detailing.chooser import choose
from ....detailing.diameters import diameters
from ....plugin import ONE, Column, Concrete, Rebar, Sheet, Term, Value, cm, cm2, kN, m, maximum, mm, phrase, pi
from ....standards.nbr6118 import anchorage, durability, footings, pile_caps, slab_detailing
from ....trace.bar_shape import BarShape
from ....trace.model import Bar
from ....trace.tables import Content
from ...shared.foundations.piles import rotated
from .keys import CapKeys
from .layout import Layout
from .struts import Truss, splitting_force

Role: TypeAlias = Literal["tie", "bottom_x", "bottom_y", "top_x", "top_y", "skin", "stirrup_x", "stirrup_y", "starter"]
"""A mesh or a stirrup lies along the axis in its name."""

_THINNEST_TIE, _THICKEST_TIE, _THINNEST = 8, 25, 6.3
"""In mm."""
_CLOSEST, _WIDEST = 0.08, 0.2
"""The spacings between which the bars other than ties are kept."""
_TOP_LEG = 0.15
_PRACTICE = "Bastos"


@dataclass(frozen=True)
class Placed:
    """A row of the schedule, with the `number` of its bars in one tie, one mesh or one stack."""

    role: Role
    row: Bar
    number: int


@dataclass
class Cage:
    """Designs the bars of one cap, and keeps them."""

    cap: CapKeys
    layout: Layout
    concrete: Concrete
    steel: Rebar
    cover: Term
    h: Term
    d: Term
    band: float = 0
    placed: list[Placed] = field(default_factory=list)
    _rows: list[list[Content]] = field(default_factory=list)

    @property
    def height(self) -> float:
        """From the ties to the top cover."""
        return self.d.value - self.cover.value

    @property
    def past_the_pile(self) -> float:
        """How far a tie runs beyond a pile's axis."""
        return (self.layout.piles.width / 2 + self.cap.overhang - self.cover).value

    def clear(self, axis: str) -> float:
        """The cap's side between covers."""
        return (self.layout.lx if axis == "x" else self.layout.ly).value - 2 * self.cover.value

    def on_several_piles(self, sheet: Sheet, truss: Truss, pressed: Term | None, pulled: Term | None) -> None:
        """`pressed` and `pulled` are the sizes of the design loads on the whole cap, where they act."""
        count, steel = self.layout.count, self.steel
        force = truss.tie_force(sheet, "T_d", pressed) if pressed else 0 * kN
        needed = pile_caps.tie_steel(sheet, steel, force)
        self._ties(sheet, needed)
        sheet.heading("other_bars")
        lifted = None
        if pulled:
            lifted = pile_caps.tie_steel(sheet, steel, truss.tie_force(sheet, "T_d_sup", pulled), "A_s_tr")
        practice = sheet.citing(_PRACTICE)
        if count == 2:
            self._in_one_row(practice, needed, lifted)
            return
        sides = min(count, 4)
        hangers = practice.let("A_s_susp", pressed / (1.5 * count * steel.fyd) if pressed else 0 * cm2, cm2)
        spread = pile_caps.distribution_steel(sheet, 2 * needed)
        bottom = practice.let("A_s_inf", maximum(spread, hangers / sides), cm2)
        usual = 0.1 * sides * needed
        top = practice.let("A_s_sup", maximum(usual, 2 * lifted) if lifted else usual, cm2)
        skin = practice.let("A_s_pele", sides * needed / 8, cm2)
        sheet.results(As_hangers_req=hangers)
        leg = self.height if lifted else min(_TOP_LEG, self.height)
        self._spread("bottom_x", bottom, self.clear("y"), shapes.hooked(self.clear("x"), self.height, self.height))
        self._spread("bottom_y", bottom, self.clear("x"), shapes.hooked(self.clear("y"), self.height, self.height))
        self._spread("top_x", top, self.clear("y"), shapes.hooked(self.clear("x"), leg, leg, up=False))
        self._spread("top_y", top, self.clear("x"), shapes.hooked(self.clear("y"), leg, leg, up=False))
        self._spread("skin", skin, self.height, self._hoop(sheet))
        if count == 3:
            sheet.note("cut_to_fit")

    def on_one_pile(self, sheet: Sheet, pressed: Term | None) -> None:
        """Horizontal hoops take the splitting force on both their legs, and the upright ones repeat them."""
        force = splitting_force(sheet, self.layout, self.d, pressed) if pressed else 0 * kN
        needed = pile_caps.tie_steel(sheet, self.steel, force)
        sheet.results(As_tie_req=needed)
        sheet.note("hoops_note")
        leg = sheet.let("A_s_ramo", needed / 2, cm2)
        self._spread("skin", leg, self.height, self._hoop(sheet))
        self._spread("stirrup_x", leg, self.clear("y"), self._stirrup(sheet, "x"))
        self._spread("stirrup_y", leg, self.clear("x"), self._stirrup(sheet, "y"))

    def _in_one_row(self, sheet: Sheet, needed: Term, lifted: Term | None) -> None:
        layout = self.layout
        along, across = ("y", "x") if layout.turned else ("x", "y")
        length, width = (layout.ly, layout.lx) if layout.turned else (layout.lx, layout.ly)
        top = sheet.let("A_s_sup", maximum(0.2 * needed, lifted) if lifted else 0.2 * needed, cm2)
        ratio = sheet.let("a_s_face", (0.075 * width.number_in(cm)).taken_as(cm2 / m))
        skin, stirrups = sheet.let("A_s_pele", ratio * self.h, cm2), sheet.let("A_sw", ratio * length, cm2)
        leg = self.height if lifted else min(_TOP_LEG, self.height)
        shape = shapes.hooked(self.clear(along), leg, leg, up=False)
        self._spread("top_y" if layout.turned else "top_x", top, self.clear(across), shape)
        self._spread("skin", skin, self.height, self._hoop(sheet), min(self.d.value / 3, _WIDEST))
        role: Role = "stirrup_x" if layout.turned else "stirrup_y"
        self._spread(role, stirrups, self.clear(along), self._stirrup(sheet, across))

    def _ties(self, sheet: Sheet, needed: Value) -> None:
        """More bars than the force needs shorten their anchorage, so they are options too."""
        layout, cap = self.layout, self.cap
        band = pile_caps.tie_band(sheet, layout.piles.width)
        self.band = band.value
        sizes = [size / 1000 for size in diameters(self.steel.name, _THINNEST_TIE, _THICKEST_TIE)]
        options = []
        for size in [cap.bar.value] if cap.bar else sizes:
            fewest = BarGroup.giving(needed.value, size, fewest=3).count
            fitting = math.floor(band.value / (size + max(size, cap.aggregate_size.value))) + 1
            options += [BarGroup(count, size) for count in range(fewest, max(fewest, fitting) + 1)]

        def trial(group: BarGroup) -> Sheet:
            self._verify_tie(view := sheet.scratch(), needed, band, group.count * ONE, group.diameter * m)
            return view

        options.sort(key=BarGroup.cost)
        group = choose(options, lambda group: trial(group).ok, lambda group: trial(group).utilisation or 0).option
        found = sheet.solver("tie_search", needed)
        bar = cap.bar or found("phi", group.diameter, mm, "bar_diameter")
        placed = self._verify_tie(sheet, needed, band, found("n_b", group.count), bar)
        sheet.results(As_tie_req=needed, As_tie=placed)
        assert layout.spacing
        shape = shapes.hooked(layout.spacing.value + 2 * self.past_the_pile, self.height, self.height)
        self._add("tie", needed, group, shape, len(layout.ties))

    def _verify_tie(self, sheet: Sheet, needed: Term, band: Term, number: Term, bar: Term) -> Value:
        cap, steel, width = self.cap, self.steel, self.layout.piles.width
        placed = sheet.let("A_s_ef", number * pi * bar**2 / 4, cm2)
        sheet.check("enough_steel", needed <= placed)
        brief = sheet.briefly()
        slab_detailing.clear_gap(brief, (band - bar) / (number - 1), bar, cap.aggregate_size)
        durability.covers_bar(sheet.quietly(), self.cover, bar)
        brief.require("depth_is_possible", self.d <= self.h - self.cover - bar / 2)
        lb = anchorage.basic_length(brief, steel, bar, anchorage.bond_strength(brief, self.concrete, steel, bar))
        side_cover = brief.let("c_lat", self.layout.margin - band / 2, cm)
        durability.enough_cover(sheet.quietly(), side_cover, self.cover)
        length = anchorage.needed_length(brief, bar, lb, needed, placed, hooked=True, side_cover=side_cover)
        pile_caps.tie_anchorage(sheet, length, width + cap.overhang - self.cover)
        hook = anchorage.hook_height(brief, bar, anchorage.bend_diameter(brief, steel, bar), 90)
        anchorage.hook_fits(brief, hook, self.d - self.cover)
        return placed

    def starters(self, sheet: Sheet) -> None:
        """The column's bars, down to the ties, with their lap above the cap."""
        bar, count = self.layout.column.bar, self.layout.column.bars
        if bar and count:
            trial = sheet.scratch()
            lap = anchorage.compression_lap(trial, bar, *footings.starter_length(trial, self.concrete, self.steel, bar))
            shape = shapes.hooked((self.d + lap).value, anchorage.hook_tail(trial, bar).value)
            self._add("starter", None, BarGroup(count, bar.value), shape)

    def summarise(self, sheet: Sheet) -> None:
        columns = [Column("column.role"), Column("schedule:mark"), Column("column.As_req", cm2, 2)]
        columns += [Column("column.count"), Column("column.bar", mm), Column("column.As", cm2, 2)]
        sheet.table("steel_table", columns, self._rows, essential=True)

    def _spread(self, role: Role, area: Term, width: float, shape: BarShape, widest: float = _WIDEST) -> None:
        """The thinnest bars that give an area over a width without crowding."""
        fewest = math.ceil(width / widest - 1e-9) + 1
        groups = [BarGroup.giving(area.value, size / 1000, fewest) for size in diameters(self.steel.name, _THINNEST)]
        group = choose(groups, lambda group: group.count == fewest or width / (group.count - 1) >= _CLOSEST).option
        self._add(role, area, group, shape)

    def _add(self, role: Role, area: Term | None, group: BarGroup, shape: BarShape, times: int = 1) -> None:
        row = schedule.bar(len(self.placed) + 1, self.steel.name, times * group.count, group.diameter, shape)
        self.placed.append(Placed(role, row, group.count))
        self._rows.append([phrase(f"role.{role}"), row.mark, area, group.count, group.diameter, group.area])

    def _tail(self, sheet: Sheet) -> float:
        return anchorage.stirrup_tail(sheet.scratch(), _THINNEST_TIE * mm, 90).value

    def _stirrup(self, sheet: Sheet, axis: str) -> BarShape:
        return shapes.stirrup(self.clear(axis), self.height, self._tail(sheet))

    def _hoop(self, sheet: Sheet) -> BarShape:
        if self.layout.count != 3:
            return shapes.stirrup(self.clear("x"), self.clear("y"), self._tail(sheet))
        ring = rotated(inside(self.layout, self.cover.value), -self.layout.turns)
        return shapes.along([*ring, ring[0], (ring[0][0] + 3 * self._tail(sheet), ring[0][1])])


def inside(layout: Layout, cover: float) -> list[tuple[float, float]]:
    """The cap's outline, less a cover."""
    places, outline = (rotated(points, -layout.turns) for points in (layout.places, layout.outline))
    middle = places[0][1] if layout.count == 3 else 0
    ring = [(x - math.copysign(cover, x), y - math.copysign(cover, y - middle)) for x, y in outline]
    return rotated(ring, layout.turns)
