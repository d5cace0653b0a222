"""The procedure of `foundation.pile`."""

import math
from functools import partial
from typing import ClassVar

from ....detailing.chooser import choose
from ....detailing.schedule import SCHEDULE_RESULTS, write_schedule
from ....model.refusal import Blocked
from ....plugin import NBR6118, Column, Sheet, Surroundings, Term, cm, cm2, kN, m, m2, m3, minimum, phrase, pi
from ....standards import NBR6122
from ....standards.nbr6122 import piles
from ....trace.tables import Content
from ...shared.foundations.boring import Boring, boring_of
from ...shared.foundations.piles import CapProduct, PileProduct
from . import cage
from .drawing import Material, Placed, draw_cage, draw_capacity, draw_pile
from .keys import PileKeys
from .methods import METHODS, Resistance, Shaft

_SHORTEST = 3
"""The fewest metres of shaft in a pile whose length is chosen."""
_BULB, _WEAKER = 2, 0.5
"""Within so many metres under the tip, a count below this share of the tip's earns a warning."""
_INDEX = {"aoki_velloso": "AV", "decourt_quaresma": "DQ"}
_ROUNDING = 1e-6
_Profile = dict[int, dict[str, Resistance]]
"""By the depth of the tip, what each method gives."""


class Pile(PileKeys):
    """The item `foundation.pile`."""

    standards: ClassVar = (NBR6118,)
    load_standards: ClassVar = (NBR6122,)
    shared_wording: ClassVar = ("items.concrete",)
    results: ClassVar = {
        "width": cm, "length": m, "Rp": kN, "Rl": kN, "allowable": kN, "structural": kN, "capacity": kN, "load": kN,
        "pull_capacity": kN, "As_req": cm2, "As": cm2, "cage_length": m, **SCHEDULE_RESULTS,
    }  # fmt: skip
    table_row: ClassVar = {
        "width": "D", "length": "L", "load": "N_k", "Rp": "R_p", "Rl": "R_l", "allowable": "P_adm",
        "structural": "P_est", "As": "A_s", "cage_length": "L_arm",
    }  # fmt: skip
    example_needs: ClassVar = {"SP1": "foundation.spt"}
    example: ClassVar = """
        log: SP1
        pile: bored
        diameter: 40 cm
        Nk: 300 kN
        concrete: C25
        exposure: II
    """

    def sketch(self, sheet: Sheet) -> None:
        sheet.figure("pile_figure", partial(draw_pile, self._width, self.length, self.Nk, self._material))

    def run(self, sheet: Sheet, project: Surroundings) -> PileProduct | None:
        boring = boring_of(project, self.log)
        sheet.not_checked("settlement", "group_effect", "lateral_load", "negative_friction", "buckling")
        sheet.assume("count_convention")
        sheet.quietly(bool(self.tip_area and self.perimeter and not self.cap)).heading("geometry")
        loads, count = self._loads(sheet, project)
        shaft = self._shaft(sheet, boring)
        last = boring.depth if self.method == "aoki_velloso" else boring.depth - 1
        profile = {
            depth: {name: METHODS[name](sheet.scratch(), shaft, depth) for name in self._methods}
            for depth in range(shaft.first, last + 1)
        }
        if (found := self._length(sheet, shaft, profile, loads)) is None:
            return None
        length, depth = found
        allowable, friction = self._ground(sheet, shaft, depth)
        self._tabulate(sheet, profile, depth)
        self._doubt_the_log(sheet, shaft, depth)

        sheet.quietly(self.structural is not None).heading("shaft_heading")
        bars = None
        structural: Term | None
        if self.pile == "steel":
            if (structural := cage.steel_pile(sheet, self)) is None:
                return None
        elif self.pile == "precast":
            structural = cage.precast(sheet, self, shaft.area)
        else:
            structural, bars = cage.cast(sheet, self, shaft.area, length, loads, count)
        sheet.heading("capacity_heading")
        capacity = sheet.let("P", minimum(allowable, structural), kN)
        self._verify(sheet, loads, allowable, structural, friction)
        sheet.results(width=shaft.width, length=length, structural=structural, capacity=capacity, load=loads.pushed)

        top = self.top.value if self.top else 0
        placed = Placed(shaft.width.value, top, top + length.value, self._material)
        curves = {name: [(z, each[name].allowable.value) for z, each in profile.items()] for name in self._methods}
        sheet.figure("capacity_figure", partial(draw_capacity, boring, placed, curves, loads.pushed), lead=True)
        product = PileProduct(self.is_driven, self.side is not None)
        if self.pile == "steel":
            return product
        sheet.heading("quantities")
        if bars:
            sheet.figure(phrase("cage_figure", count=count), partial(draw_cage, placed, bars), essential=True)
        one = shaft.area * length
        volume = sheet.briefly().let("V_c", count * one if count > 1 else one, m3, phrase("volume", count=count))
        write_schedule(sheet, bars.rows if bars else [], self.concrete, volume)
        return product

    @property
    def _methods(self) -> list[str]:
        return list(METHODS) if self.method == "both" else [self.method]

    @property
    def _material(self) -> Material:
        return "steel" if self.pile == "steel" else "concrete"

    @property
    def _width(self) -> Term:
        width = self.diameter or self.side
        assert width
        return width

    def _loads(self, sheet: Sheet, project: Surroundings) -> tuple[cage.Loads, int]:
        """The loads on the worst pile, and how many piles the item stands for."""
        count = round(self.count.value) if self.count else 1
        if not self.cap:
            if not (self.Nk and self.Nk.value):
                return cage.Loads(), count
            size = self.Nk if self.Nk > 0 else sheet.let("T_k", abs(self.Nk), kN)
            design = piles.design_load(sheet.aside(), "N_d" if self.Nk > 0 else "T_d", size)
            return cage.Loads(size, design) if self.Nk > 0 else cage.Loads(None, None, size, design), count
        cap = project.outcomes([self.cap], "cap", types=["foundation.pile_cap"])[0]
        if not isinstance(cap.product, CapProduct):
            if cap.sheet.ok:
                raise Blocked
            sheet.fail("cap_loads", phrase("cap_stopped", item=self.cap))
            return cage.Loads(), count
        if not cap.sheet.ok:
            sheet.warn(phrase("cap_fails", item=self.cap))
        if not math.isclose(cap.product.width, self._width.value):
            sheet.fail("cap_loads", phrase("other_width", item=self.cap, width=cap.result("width")))

        def taken(result: str, name: str, sign: int) -> Term | None:
            load = cap.result(result)
            return (
                sheet.let(name, load if sign > 0 else abs(load), kN, f"of_cap.{name}")
                if sign * load.value > 0
                else None
            )

        forces = (("Rk_max", "N_k", 1), ("Rd_max", "N_d", 1), ("Rk_min", "T_k", -1), ("Rd_min", "T_d", -1))
        return cage.Loads(*(taken(*force) for force in forces)), count if self.count else cap.product.piles

    def _shaft(self, sheet: Sheet, boring: Boring) -> Shaft:
        width = self._width
        area = (sheet.aside() if self.tip_area else sheet).let("A_p", width**2 if self.side else pi * width**2 / 4, m2)
        perimeter = self.perimeter or sheet.let("U", 4 * width if self.side else pi * width, m)
        first = math.ceil((self.top.value if self.top else 0) - _ROUNDING) + 1
        if self.pile == "omega":
            sheet.assume("as_flight_auger")
        if self.pile == "steel" and not self.tip_area:
            sheet.assume("plugged_tip")
        if self.pile == "franki" and self.tip_area:
            sheet.not_checked("base_volume")
        return Shaft(boring, self.kind, width, area, self.tip_area or area, perimeter, first, self.tip_contact)

    def _length(self, sheet: Sheet, shaft: Shaft, profile: _Profile, loads: cage.Loads) -> tuple[Term, int] | None:
        """With the depth at which the methods are worked. None, after a failure, if the log is too short."""

        def allowable(depth: int) -> float:
            return min(found.allowable.value for found in profile[depth].values())

        top = self.top.value if self.top else 0
        if self.length:
            tip = top + self.length.value
            depths = sorted({math.floor(tip + _ROUNDING), math.ceil(tip - _ROUNDING)})
            if depths[1:]:
                sheet.assume("between_counts")
        else:
            depths = [depth for depth in profile if depth >= shaft.first + _SHORTEST - 1]
        if not depths or any(depth not in profile for depth in depths):
            why = "too_short" if depths and depths[0] < shaft.first else "log_too_short"
            sheet.fail("within_log", phrase(why, item=self.log, depth=shaft.boring.depth * m))
            return None
        if self.length:
            return self.length, min(depths, key=allowable)

        def carries(depth: int) -> bool:
            held = (piles.greatest_pull(found.shaft) for found in profile[depth].values())
            is_held = not loads.pulled or all(loads.pulled <= most for most in held)
            return is_held and allowable(depth) >= (loads.pushed.value if loads.pushed else 0)

        depth = choose(depths, carries, lambda z: -allowable(z)).option
        search = sheet.solver("length_search", *(load for load in (loads.pushed, loads.pulled) if load))
        return search("L", depth - top, m, "found_length"), depth

    def _ground(self, sheet: Sheet, shaft: Shaft, depth: int) -> tuple[Term, Term]:
        """The allowable load and the shaft's resistance: with both methods, the lesser of each."""
        found = []
        for name in self._methods:
            sheet.heading(phrase("method_heading", method=phrase(f"choices.method.{name}"), depth=depth * m))
            found.append(METHODS[name](sheet.scope(_INDEX[name] if self.method == "both" else ""), shaft, depth))
        least = min(found, key=lambda resistance: resistance.allowable.value)
        sheet.heading("profile_heading")
        allowable = least.allowable
        if self.method == "both":
            allowable = sheet.let("P_adm", minimum(*(each.allowable for each in found)), kN, "lesser_method")
        sheet.results(Rp=least.tip, Rl=least.shaft, allowable=allowable)
        return allowable, min((each.shaft for each in found), key=lambda shaft: shaft.value)

    def _tabulate(self, sheet: Sheet, profile: _Profile, depth: int) -> None:
        columns = [Column("column.tip_depth", m)]
        for name in self._methods:
            columns += [Column(f"column.{part}_{_INDEX[name]}", kN, 1) for part in Resistance._fields]
        rows: list[list[Content]] = [[z, *(v for found in each.values() for v in found)] for z, each in profile.items()]
        chosen, unloaded = list(profile).index(depth), not (self.Nk or self.cap)
        sheet.table("profile_table", columns, rows, emphasis={chosen: "total"}, essential=unloaded)

    def _doubt_the_log(self, sheet: Sheet, shaft: Shaft, depth: int) -> None:
        boring = shaft.boring
        below = boring.blows[depth : depth + _BULB]
        if not below:
            sheet.warn("nothing_below")
        elif min(below) < _WEAKER * boring.blows[depth - 1]:
            sheet.warn(phrase("weaker_below", blows=min(below), tip=boring.blows[depth - 1]))
        if any(layer.is_poor for layer in boring.layers_between(shaft.first - 1, depth + _BULB)):
            sheet.warn("poor_layers")

    def _verify(self, sheet: Sheet, loads: cage.Loads, allowable: Term, structural: Term, friction: Term) -> None:
        held = self.tension and sheet.let("T_ef", minimum(self.tension, piles.greatest_pull(friction)), kN)
        sheet.results(pull_capacity=held)
        if loads.pushed:
            piles.carries(sheet, loads.pushed, allowable)
            sheet.check("shaft_strength", loads.pushed <= structural)
        if pulled := loads.pulled or loads.pulled_design:
            if held is None:
                sheet.fail("in_tension", phrase("no_tension_given", force=pulled))
                return
            sheet.warn(phrase("precast_tension" if self.is_driven else "is_pulled", force=pulled))
            if loads.pulled:
                piles.carries(sheet, loads.pulled, held, pulled=True)
