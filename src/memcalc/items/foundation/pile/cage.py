"""The strength of a pile's shaft, and the cage of one that is cast in place."""

import math
from dataclasses import dataclass

from ....detailing import schedule, shapes
from ....detailing.bars import BarGroup, bars_for
from ....detailing.chooser import choose
from ....detailing.diameters import diameters
from ....detailing.hooks import rounded_up
from ....plugin import ONE, Concrete, Rebar, Sheet, Term, Value, cm, cm2, m, mm, phrase, pi, round_down, sin
from ....standards.nbr6118 import anchorage, column_detailing, durability
from ....standards.nbr6118.bending import GREATEST_STEEL
from ....standards.nbr6122 import piles
from ....trace.model import Bar
from ...shared.foundations.laps import lapped
from .keys import PileKeys

_HOOP = 6.3
_THICKEST = 25
"""Diameters, in mm."""


@dataclass(frozen=True)
class Loads:
    """The sizes of the characteristic and design forces on one pile. Those that do not act are None."""

    pushed: Term | None = None
    pushed_design: Term | None = None
    pulled: Term | None = None
    pulled_design: Term | None = None


@dataclass(frozen=True)
class Cage:
    """The bars of one pile, in m. They run for `length` in the pile and for `starter` above it."""

    bars: BarGroup
    length: float
    starter: float
    cover: float
    spacing: float
    rows: list[Bar]


def precast(sheet: Sheet, pile: PileKeys, area: Term) -> Value:
    """The working load of the shaft."""
    sheet.not_checked("handling")
    if pile.structural:
        if pile.structural > Concrete(sheet.scratch(), pile.concrete).fck * area:
            sheet.warn(phrase("beyond_concrete", load=pile.structural))
        return pile.structural
    sheet.assume("solid_precast")
    concrete = Concrete(sheet, pile.concrete)
    durability.least_strength(sheet, concrete, pile.exposure)
    return piles.structural_load(sheet, concrete.fcd, area)


def steel_pile(sheet: Sheet, pile: PileKeys) -> Value | None:
    """The working load of the shaft, as given. Without it the pile fails."""
    sheet.not_checked("handling", "steel_head")
    if not pile.structural:
        sheet.fail("shaft_strength", "steel_strength")
    return pile.structural


def cast(sheet: Sheet, pile: PileKeys, area: Term, length: Term, loads: Loads, count: int) -> tuple[Value, Cage]:
    """The working load of the shaft, and its cage, scheduled for `count` piles."""
    concrete, steel, shaft = (
        Concrete(sheet, pile.concrete),
        Rebar(sheet, pile.steel),
        piles.shaft_of(pile.kind, pile.exposure),
    )
    fcd = piles.concrete_strength(sheet, shaft, concrete.fck)
    durability.enough_cover(
        sheet.briefly(), pile.pile_cover, durability.nominal_cover(sheet, pile.exposure, "soil", name="c_nom_min")
    )
    plain = piles.plain_load(sheet, shaft, fcd, area)
    is_short = plain is not None and loads.pulled_design is None
    if plain and is_short and loads.pushed:
        is_short = sheet.branch(loads.pushed <= plain, "short_cage", "whole_cage")
    if loads.pushed_design and piles.needs_bars(fcd, area, loads.pushed_design):
        is_short = False
    reach = piles.least_cage(sheet, shaft, length) if is_short else sheet.let("L_arm", length, m, "whole_length")
    needed = piles.needed_steel(sheet, fcd, steel.fyd, area, loads.pushed_design, loads.pulled_design)

    sizes = [size / 1000 for size in diameters(steel.name, column_detailing.THINNEST_BAR.to(mm), _THICKEST)]
    options = bars_for(
        needed.value, [pile.bar.value] if pile.bar else sizes or [0.01], column_detailing.FEWEST_BARS_IN_CIRCLE
    )

    def fits(group: BarGroup) -> bool:
        _place(trial := sheet.scratch(), pile, area, group.count * ONE, group.diameter * m)
        return trial.ok

    group = choose(options, fits).option
    found = sheet.solver("cage_search", needed)
    bar = pile.bar or found("phi", group.diameter, mm, "bar_diameter")
    placed = _place(sheet, pile, area, found("n_b", group.count), bar)
    sheet.results(As_req=needed, As=placed, cage_length=reach)
    working = plain if plain and is_short else piles.structural_load(sheet, fcd, area, placed * steel.fyd)
    return working, _schedule(sheet.briefly(), pile, (concrete, steel), group, bar, reach, count)


def _place(sheet: Sheet, pile: PileKeys, area: Term, number: Term, bar: Term) -> Value:
    assert pile.diameter
    placed = sheet.let("A_s_ef", number * pi * bar**2 / 4, cm2)
    sheet = sheet.briefly()
    across = pile.diameter - 2 * (pile.pile_cover + _HOOP * mm) - bar
    spacing = sheet.let("s_l", across * sin(pi / number), cm)
    column_detailing.bar_spacing(sheet, spacing, spacing, bar, pile.aggregate_size, pile.diameter)
    sheet.require("greatest_steel", placed <= GREATEST_STEEL * area)
    return placed


def _schedule(
    sheet: Sheet, pile: PileKeys, materials: tuple[Concrete, Rebar], group: BarGroup, bar: Term, reach: Term, count: int
) -> Cage:
    assert pile.diameter
    concrete, steel = materials
    hoop, cover = _HOOP * mm, pile.pile_cover.value
    greatest = column_detailing.greatest_tie_spacing(sheet, steel, steel, bar, hoop, pile.diameter)
    spacing = sheet.let("s_t", round_down(greatest.number_in(cm)).taken_as(cm), cm).value
    lb = anchorage.basic_length(sheet, steel, bar, anchorage.bond_strength(sheet, concrete, steel, bar))
    starter = rounded_up(lb.value)
    pieces, cut = lapped(sheet, concrete, steel, bar, reach.value + starter)
    around = shapes.hoop(pile.diameter.value - 2 * cover, anchorage.stirrup_tail(sheet.scratch(), hoop).value)
    rows = [
        schedule.bar(1, steel.name, count * group.count * pieces, group.diameter, shapes.straight(cut)),
        schedule.bar(2, steel.name, count * (math.ceil(reach.value / spacing - 1e-9) + 1), hoop.value, around),
    ]
    return Cage(group, reach.value, starter, cover, spacing, rows)
