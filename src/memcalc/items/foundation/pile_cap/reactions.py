"""The loads on the piles of a rigid cap, positive in compression."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from ....plugin import Column, Sheet, Term, Value, kN, kNm, phrase, sqrt
from ....standards.nbr6118 import actions
from ....standards.nbr6122 import piles as clauses
from ....trace.tables import Content
from ...shared.foundations.loads import Forces, Load, Loads
from .keys import CapKeys
from .layout import Layout

_NOTABLE_SHEAR = 0.05
"""The share of the vertical load above which a horizontal one earns a warning."""
_MOST_ROWS = 12
_APEX = 2
"""Its index among three piles."""


class Extreme(NamedTuple):
    """The load that presses or pulls one pile the most, and that pile's index."""

    load: Load
    pile: int


@dataclass(frozen=True)
class Reactions:
    """The greatest and the least load on any pile, characteristic and design, and the loads that give the greatest."""

    greatest: Value
    least: Value
    design_greatest: Value
    design_least: Value
    on_each: list[float]
    """In N, under the characteristic combination of the `greatest`."""


@dataclass(frozen=True)
class Group:
    """The piles under a cap of height `h` and of some characteristic `weight`."""

    layout: Layout
    h: Term
    weight: Term

    def shares(self, loads: Sequence[Load], weight: float) -> list[list[float]]:
        """For each load, that on each pile, in N."""
        places, h = self.layout.places, self.h.value
        inertia_x, inertia_y = (sum(place[axis] ** 2 for place in places) or math.inf for axis in range(2))
        return [
            [
                (load.N + weight) / len(places)
                + (load.Mx + load.Hx * h) * x / inertia_x
                + (load.My + load.Hy * h) * y / inertia_y
                for x, y in places
            ]
            for load in loads
        ]

    def extreme(self, loads: Sequence[Load], weight: float, sign: int) -> Extreme:
        rows = self.shares(loads, weight)
        worst = max(range(len(rows)), key=lambda index: max(sign * share for share in rows[index]))
        return Extreme(loads[worst], max(range(self.layout.count), key=lambda pile: sign * rows[worst][pile]))

    def moment(self, forces: Forces, axis: str) -> Term | None:
        """At the heads of the piles."""
        moment, force = (forces.Mx, forces.Hx) if axis == "x" else (forces.My, forces.Hy)
        if force.value:
            return moment + force * self.h if moment.value else force * self.h
        return moment if moment.value else None

    def write(self, sheet: Sheet, name: str, at: Extreme, weight: Term) -> Value:
        """One pile's load. Each arm is the sum of the squares of the piles' ordinates over that pile's own."""
        layout, forces = self.layout, at.load.write(sheet.scope(name.rpartition("_")[2]))
        load = forces.N + weight if self.weight.value else forces.N
        load = load / layout.count if layout.count > 1 else load
        for axis, ordinate in zip("xy", layout.places[at.pile], strict=True):
            if ordinate and (moment := self.moment(forces, axis)):
                assert layout.spacing
                arm = 2 * layout.spacing if layout.count > 3 else layout.spacing
                if layout.count == 3 and axis == ("x" if layout.turned else "y"):
                    arm = sqrt(3) * arm / 2 if at.pile == _APEX else sqrt(3) * arm
                load = load + moment / arm if ordinate > 0 else load - moment / arm
        return sheet.let(name, load, kN, phrase(name, pile=at.pile + 1, combination=at.load.name))


def find(sheet: Sheet, group: Group, loads: Loads) -> Reactions:
    weight = group.weight
    heavy, light = actions.load_factor(sheet) * weight, actions.favourable_factor(sheet) * weight
    pressed = group.extreme(loads.characteristic, weight.value, 1)
    greatest = group.write(sheet, "R_k_max", pressed, weight)
    design = group.write(sheet, "R_d_max", group.extreme(loads.design, heavy.value, 1), heavy)
    least = group.write(sheet.briefly(), "R_k_min", group.extreme(loads.characteristic, weight.value, -1), weight)
    design_least = group.write(sheet.briefly(), "R_d_min", group.extreme(loads.design, light.value, -1), light)
    return Reactions(greatest, least, design, design_least, group.shares([pressed.load], weight.value)[0])


def tabulate(sheet: Sheet, group: Group, loads: Sequence[Load]) -> None:
    """Of many combinations, only those that press or relieve a pile the most."""
    shares, piles = group.shares(loads, group.weight.value), range(group.layout.count)
    kept: Sequence[int] = range(len(loads))
    if len(loads) > _MOST_ROWS:
        by_pile = [[row[pile] for row in shares] for pile in piles]
        kept = sorted({column.index(pick(column)) for column in by_pile for pick in (min, max)})
    columns = [
        Column("combination"),
        Column("column.N", kN, 1),
        Column("column.Mx", kNm, 1),
        Column("column.My", kNm, 1),
    ]
    columns += [Column(phrase("column.pile", number=pile + 1), kN, 1) for pile in piles]
    rows: list[list[Content]] = []
    for index in kept:
        load, h = loads[index], group.h.value
        rows.append([load.name, load.N, load.Mx + load.Hx * h, load.My + load.Hy * h, *shares[index]])
    caption = phrase("extreme_loads_table", count=len(loads)) if len(rows) < len(loads) else "loads_table"
    sheet.table(caption, columns, rows, essential=True)


def verify(sheet: Sheet, cap: CapKeys, group: Group, loads: Loads, found: Reactions) -> None:
    """The piles' capacity, their tension, and the forces that axial loads cannot balance."""
    piles = group.layout.piles
    if piles.capacity is None:
        sheet.not_checked("pile_capacity")
    elif found.greatest > 0:
        clauses.carries(sheet, found.greatest, piles.capacity)
    if group.layout.count == 3 and not cap.forces and cap.along != "auto":
        _doubt_the_sense(sheet, group, loads.characteristic, found)
    if (least := min(found.least, found.design_least, key=lambda load: load.value)) < 0:
        if piles.tension is None:
            sheet.fail("pile_in_tension", phrase("no_tension_given", force=least))
        else:
            sheet.warn(phrase("is_pulled", force=least))
            if found.least < 0:
                clauses.carries(sheet, abs(found.least), piles.tension, pulled=True)
    for index, axis in enumerate("xy"):
        if not any(place[index] for place in group.layout.places):
            _unbalanced(sheet, cap, group, loads.characteristic, axis)
    shear = max(loads.characteristic, key=lambda load: math.hypot(load.Hx, load.Hy) - _NOTABLE_SHEAR * load.N)
    if (force := math.hypot(shear.Hx, shear.Hy)) > _NOTABLE_SHEAR * max(shear.N + group.weight.value, 0):
        sheet.warn(phrase("lateral_load", force=round(force / group.layout.count / kN.scale, 1) * kN))


def _doubt_the_sense(sheet: Sheet, group: Group, loads: Sequence[Load], found: Reactions) -> None:
    """Three piles are not symmetric about x, so a typed moment along y may pass only for its sign."""
    mirrored = [replace(load, My=-load.My, Hy=-load.Hy) for load in loads]
    shares = [share for row in group.shares(mirrored, group.weight.value) for share in row]
    capacity = group.layout.piles.capacity
    if (capacity and found.greatest.value <= capacity.value < max(shares)) or min(shares) < 0 <= found.least.value:
        sheet.warn("sense_matters")


def _unbalanced(sheet: Sheet, cap: CapKeys, group: Group, loads: Sequence[Load], axis: str) -> None:
    """A moment across a single row of piles goes to a tie beam, or else it bends the piles."""
    h, weight = group.h.value, group.weight.value

    def moment(load: Load) -> float:
        return abs(load.Mx + load.Hx * h if axis == "x" else load.My + load.Hy * h)

    if not (bending := [load for load in loads if moment(load)]):
        return
    if cap.tie_beams:
        sheet.assume(phrase("tie_beams_take", axis=axis, moment=round(max(map(moment, bending)) / kNm.scale, 1) * kNm))
        return
    worst = max(bending, key=lambda load: moment(load) / (load.N + weight) if load.N + weight > 0 else math.inf)
    forces = worst.write(sheet.scope(f"exc_{axis}"))
    if acting := group.moment(forces, axis):
        view = sheet.scope("", phrase("direction", axis=axis))
        clauses.tolerated_offset(view, abs(acting), forces.N + group.weight, group.layout.piles.width)
