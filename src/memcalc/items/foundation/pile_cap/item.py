"""The procedure of `foundation.pile_cap`."""

import math
from functools import partial
from typing import ClassVar

from ....detailing.chooser import choose
from ....detailing.schedule import SCHEDULE_RESULTS, write_schedule
from ....plugin import (
    NBR6118,
    NBR6120,
    ONE,
    Concrete,
    MPa,
    Rebar,
    Sheet,
    Surroundings,
    cm,
    cm2,
    deg,
    kN,
    m2,
    m3,
    minimum,
    phrase,
    pi,
)
from ....standards import NBR6122
from ....standards.nbr6118 import durability
from ....standards.nbr6120.weights import unit_weight
from ....standards.nbr6122.piles import greatest_pull
from ...shared.foundations.keys import Carried
from ...shared.foundations.piles import CapProduct, PileProduct
from .design import Designed, Designer
from .drawing import draw_bars, draw_cap, draw_plan
from .keys import MOST_PILES, CapKeys
from .layout import Piles, lay_out


class PileCap(CapKeys):
    """The item `foundation.pile_cap`."""

    standards: ClassVar = (NBR6118,)
    load_standards: ClassVar = (NBR6120, NBR6122)
    shared_wording: ClassVar = ("items.concrete",)
    results: ClassVar = {
        "piles": ONE, "width": cm, "spacing": cm, "lx": cm, "ly": cm, "h": cm, "d": cm, "weight": kN,
        "row_angle": deg,
        "Rk_max": kN, "Rk_min": kN, "Rd_max": kN, "Rd_min": kN,
        "theta": deg, "sigma_column": MPa, "sigma_pile": MPa, "sigma_limit": MPa,
        "As_tie_req": cm2, "As_tie": cm2, "As_hangers_req": cm2, **SCHEDULE_RESULTS,
    }  # fmt: skip
    table_row: ClassVar = {
        "piles": "n", "width": "D", "spacing": "e", "lx": "l_x", "ly": "l_y", "h": "h", "Rk_max": "R_k_max",
        "Rk_min": "R_k_min", "theta": "theta", "As_tie": "A_s",
    }  # fmt: skip
    example: ClassVar = """
        concrete: C25
        exposure: II
        hx: 40 cm
        hy: 30 cm
        Nk: 900 kN
        Mkx: 30 kN*m
        diameter: 30 cm
        capacity: 300 kN
    """

    def sketch(self, sheet: Sheet) -> None:
        if self.piles and self.diameter and self.hx and self.hy:
            piles = Piles(self.diameter, self.diameter**2, False, False, None, None)
            column = Carried(self.hx, self.hy, None, None)
            layout = lay_out(sheet.scratch(), self, piles, column, round(self.piles.value))
            sheet.figure("plan", lambda drawing: draw_plan(drawing.view(60, 55), layout))

    def run(self, sheet: Sheet, project: Surroundings) -> CapProduct | None:
        sheet.heading("basis")
        if (loads := self.loads(sheet, project)) is None or (piles := self._piles(sheet, project)) is None:
            return None
        sheet.not_checked("pile_bending", "cracking")
        sheet.assume("rigid_cap")
        concrete = Concrete(sheet, self.concrete)
        cover = durability.protect(sheet, concrete, self.exposure, "soil", self.cover)
        durability.admits_aggregate(sheet.quietly(), cover, self.aggregate_size)
        gamma = unit_weight(sheet.aside(), "reinforced_concrete", "gamma_conc")
        designer = Designer(
            self, piles, self.column(sheet, loads), loads, concrete, Rebar(sheet, self.steel), cover, gamma
        )
        count = self.piles or sheet.solver("count_search")("n", self._count(sheet, designer), about="found_count")
        found = designer.design(sheet, round(count.value))
        if count < 3 and not self.tie_beams:
            sheet.not_checked("tie_beams_needed")

        layout, loaded = found.group.layout, found.reactions
        sheet.results(piles=count, width=piles.width, spacing=layout.spacing, lx=layout.lx, ly=layout.ly)
        sheet.results(row_angle=90 * layout.turns * deg if layout.count in (2, 3) else None)
        sheet.results(h=found.group.h, d=found.d, weight=found.group.weight)
        sheet.results(Rk_max=loaded.greatest, Rk_min=loaded.least)
        sheet.results(Rd_max=loaded.design_greatest, Rd_min=loaded.design_least)
        drawn = partial(draw_cap, layout, found.group.h, found.d, found.truss, loaded.on_each)
        sheet.figure("cap_figure", drawn, lead=True)
        self._schedule(sheet, found)
        return CapProduct(layout.count, piles.width.value)

    def _piles(self, sheet: Sheet, project: Surroundings) -> Piles | None:
        """From the keys, or from the pile that they name. None, after a failure, if that one stopped short."""
        width, capacity, tension, kind = self.diameter, self.capacity, self.tension, PileProduct(False, False)
        if self.pile:
            pile = project.outcomes([self.pile], "pile", types=["foundation.pile"])[0]
            if not pile.sheet.ok:
                sheet.fail("named_pile", phrase("pile_fails", item=self.pile))
            if not isinstance(pile.product, PileProduct):
                return None
            kind, width = pile.product, sheet.let("D", pile.result("width"), cm, "pile_width")
            capacity = sheet.let("P", pile.result("capacity"), kN, "pile_working_load")
            if vars(pile.item)["tension"]:
                held = pile.result("pull_capacity")
                tension = sheet.let("T_ef", minimum(tension, held) if tension else held, kN, "pile_tension")
            elif tension:
                most = greatest_pull(pile.result("Rl"))
                tension = sheet.let("T_ef", minimum(tension, most), kN, "pile_tension")
            if self.diameter and not math.isclose(self.diameter.value, width.value):
                sheet.fail("named_pile", phrase("other_width", item=self.pile, width=width))
        assert width
        area = sheet.aside().let("A_e", width**2 if kind.is_square else pi * width**2 / 4, cm2)
        return Piles(width, area, kind.is_precast, kind.is_square, capacity, tension)

    def _count(self, sheet: Sheet, designer: Designer) -> int:
        """The fewest piles with which all passes; or else the fewest that carry the loads; or else the most."""
        counts = [count for count in range(1, MOST_PILES + 1) if designer.carries(sheet, count)]

        def passes(count: int) -> bool:
            designer.design(trial := sheet.scratch(), count)
            return trial.ok

        return choose(counts, passes, lambda count: count).option if counts[1:] else min(counts, default=MOST_PILES)

    def _schedule(self, sheet: Sheet, found: Designed) -> None:
        layout, h = found.group.layout, found.group.h
        sheet.heading("quantities")
        if found.cage:
            found.cage.summarise(sheet)
            sheet.figure("bars_figure", partial(draw_bars, found.cage), essential=True)
        around = 2 * (layout.lx + layout.ly)
        if layout.count == 3 and layout.spacing:
            around = 3 * layout.spacing + 8 * layout.margin
        view = sheet.briefly()
        quantities = view.let("V_c", layout.area * h, m3, "volume"), view.let("A_f", around * h, m2, "forms")
        write_schedule(sheet, [bar.row for bar in found.cage.placed] if found.cage else [], self.concrete, *quantities)
