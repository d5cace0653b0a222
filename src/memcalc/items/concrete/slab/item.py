"""The procedure of `concrete.slab`."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import partial
from typing import ClassVar

from ....actions import building
from ....detailing import schedule
from ....detailing.diameters import diameters
from ....formula import Term, Unit, total
from ....formula.units import KN_M, ONE, cm, cm2, cm4, kN, kNm, m, m2, m3, mm, unit
from ....model import Refusal, Surroundings
from ....standards import NBR6118, NBR8681
from ....standards.nbr6118 import durability, global_analysis, slabs
from ....standards.nbr6118.materials import Concrete, Steel
from ....standards.nbr6120 import occupancies
from ....standards.nbr15200 import tabular
from ....trace import Sheet, Value
from ....wording import phrase
from ...shared import fire
from ...shared.slabs import checks, forces
from ...shared.slabs.alternation import is_continuous
from ...shared.slabs.bars import Detailer, Run
from ...shared.slabs.drawing import draw_bars, draw_plan
from ...shared.slabs.keys import SlabKeys
from ...shared.slabs.local_checks import check_placed
from ...shared.slabs.mesh import THINNEST, SlabSection
from ...shared.slabs.placed import Additions, PlacedLoad, footprints, warn_of_uneven_reactions
from ...shared.slabs.plan import ACROSS, AXIS, SIDES, Plan, at_side, side_name
from ...shared.slabs.reinforcement import MESHES, Forces, Reinforcement, reinforce
from ...shared.slabs.sharing import shared_sides

_LONGEST = 50
"""The greatest ratio of the spans that the plate is solved for."""
_THIN_PLATE = 8
"""The least span, in thicknesses, at which the theory of thin plates is accurate."""
_PER_MESH = {
    "mu_{}": ONE,
    "M{}": kNm / m,
    "d{}": cm,
    "As{}_req": cm2 / m,
    "As{}_min": cm2 / m,
    "As{}": cm2 / m,
    "s{}": cm,
}
_PER_SIDE = {"Rg_{}": kN / m, "Rq_{}": kN / m, "Vd_{}": kN / m, "Mg_{}": kNm / m, "Mq_{}": kNm / m, "t_{}": cm}
_PER_SIDE |= {"Rg_beam_{}": kN / m, "Rq_beam_{}": kN / m, "hogging_{}": m}


@dataclass(frozen=True)
class Designed:
    """What a shared edge takes from a slab."""

    plan: Plan
    steel: Reinforcement
    runs: Mapping[str, Run]
    placed: Additions | None


class Slab(SlabKeys):
    """A solid rectangular slab. Its moments are per metre, with hogging negative; its product is `Designed`."""

    standards: ClassVar = (NBR6118,)
    load_standards: ClassVar = (NBR8681,)
    shared_wording: ClassVar = (building.WORDING, fire.WORDING)
    results: ClassVar[Mapping[str, Unit]] = {
        "lx": m, "ly": m, "clear_lx": m, "clear_ly": m, "aspect": ONE, "h_min": cm, "cover": mm, "top_cover": mm,
        "gk": kN / m2, "qk": kN / m2, "pd": kN / m2, "gamma_n": ONE, "alpha": ONE, "bar": mm, "top_bar": mm,
        **{name.format(mesh): unit for name, unit in _PER_MESH.items() for mesh in MESHES[:4]},
        "Mxy": kNm / m, "Mx_twist": kNm / m, "My_twist": kNm / m, "Asx_twist": cm2 / m, "Asy_twist": cm2 / m,
        "Mx_neg_alt": kNm / m, "My_neg_alt": kNm / m, "As_edge": cm2 / m, "s_edge": cm,
        **{name.format(side): unit for name, unit in _PER_SIDE.items() for side in AXIS},
        "Vd": kN / m, "Vd_peak": kN / m, "VRd1": kN / m, "wk": mm, "Mr": kNm / m, "Ma": kNm / m, "I_eq": cm4 / m,
        "a_i": cm, "a_total": cm, "a_lim": cm, "a_q": cm, "frequency": unit("Hz"),
        **schedule.SCHEDULE_RESULTS,
    }  # fmt: skip
    table_row: ClassVar = {
        "lx": "l_x", "ly": "l_y", "h": "h", "pd": "p_d", "Mx": "M_x", "My": "M_y",
        "Mx_neg": "M_x_neg", "My_neg": "M_y_neg", "Asx": "A_sx", "Asy": "A_sy",
        "Asx_neg": "A_sx_neg", "Asy_neg": "A_sy_neg",
    }  # fmt: skip
    example: ClassVar = """
        concrete: C25
        exposure: II
        occupancy: residential
        lx: 4 m
        ly: 5 m
        h: 11 cm
        edges: {left: pin, right: fixed, bottom: pin, top: pin}
        support_width: 20 cm
        g: 1.2 kN/m^2
    """

    def sketch(self, sheet: Sheet) -> None:
        plan = self._plan(sheet)
        sheet.figure("exercises:slab_plan", partial(draw_plan, plan, {}, self._placed(sheet, plan)))

    def _placed(self, sheet: Sheet, plan: Plan) -> list[PlacedLoad]:
        return footprints(sheet.scratch(), self, plan)

    def run(self, sheet: Sheet, project: Surroundings) -> Designed | None:
        routine = sheet.briefly()
        concrete, steel = Concrete(routine, self.concrete, self.aggregate), Steel(routine, self.steel)
        shared = shared_sides(project, self.id)
        plan = self._plan(sheet)
        sheet.figure("plan", partial(draw_plan, plan, forces.areas_of(plan), self._placed(sheet, plan)), lead=True)
        covers = self._durability(routine, concrete, plan)
        found = self._forces(sheet, plan)
        self._remarks(sheet, plan, found.loads, shared)
        self._warn_for_beams(sheet, project, plan, bool(found.loads.placed), bool(shared))

        sheet.heading("bending")
        sheet.assume("rectangular_block")
        sheet.show(concrete.fcd, steel.fyd)
        section = SlabSection.of(routine, concrete, steel, self.exposure, self.aggregate_size, self.h)
        reinforcement = reinforce(sheet, self, section, found, covers)
        if reinforcement is None:
            sheet.not_checked("after_bending")
            return None
        sheet.heading("shear_heading")
        checks.shear(sheet, section, found, reinforcement.meshes, shared)
        check_placed(sheet, section, plan, found.loads, reinforcement.meshes)
        sheet.heading("cracking")
        checks.cracking(sheet, section, reinforcement.meshes)
        sheet.heading("deflection")
        checks.deflection(sheet, section, found, reinforcement.meshes, bool(self.walls))
        if self.fire:
            fire.heading(sheet)
            self._in_fire(sheet, plan, self._axis_distance(sheet, plan, reinforcement))

        sheet.heading("detailing")
        detailer = Detailer(sheet, plan, section, reinforcement, covers)
        detailer.detail(shared, found.loads.placed.hogging if found.loads.placed else {})
        for side, items in shared.items():
            sheet.note(phrase("bars_elsewhere", side=side_name(side), items=items))
        runs = {key: run for key, run in detailer.runs.items() if key not in shared}
        sheet.figure("bar_layout", partial(draw_bars, plan, runs, shared), essential=True)
        self._quantities(routine, plan, runs)
        return Designed(plan, reinforcement, detailer.runs, found.loads.placed)

    def _plan(self, sheet: Sheet) -> Plan:
        sheet.heading("geometry")
        edges: dict[str, str] = dict(self.edges)
        widths = {side: width for side, edge in edges.items() if edge != "free" and (width := self.width(side))}
        by_width: dict[Value, Value] = {}
        for side, width in widths.items():
            if width not in by_width:
                view = sheet if width is self.support_width else at_side(sheet, side)
                by_width[width] = slabs.inset(view.briefly(), width, self.h)
        insets, spans, clear = {side: by_width[width] for side, width in widths.items()}, {}, {}
        for axis, sides in SIDES.items():
            view = sheet.scope(axis).using(KN_M)
            ends: list[Term] = [insets[side] for side in sides if side in insets]
            ends = [2 * ends[0]] if len(ends) == 2 and ends[0] is ends[1] else ends
            span, opening = getattr(self, f"l{axis}"), getattr(self, f"clear_l{axis}")
            spans[axis] = span = span or (
                slabs.effective_span(view, opening, *ends) if ends else view.let("l", opening, m)
            )
            clear[axis] = opening or (view.let("l_0", span - total(ends), m) if ends else span)
            if clear[axis] <= 2 * self.h:
                raise Refusal(phrase("not_a_slab", span=clear[axis], h=self.h), f"{'clear_' if opening else ''}l{axis}")
            sheet.results(**{f"l{axis}": span, f"clear_l{axis}": clear[axis]})
        sheet.results(**{f"t_{side}": width for side, width in widths.items()})
        plan = Plan(spans, clear, edges, widths)
        self._classify(sheet, plan)
        return plan

    @staticmethod
    def _classify(sheet: Sheet, plan: Plan) -> None:
        cantilever = plan.is_strip
        aspect = sheet.quietly(cantilever).let("lambda_l", plan.ratio)
        sheet.result("aspect", aspect)
        if aspect > _LONGEST and not cantilever:
            raise Refusal(phrase("too_long", found=aspect, limit=_LONGEST))
        way = phrase("one_way", axis=plan.main_axis) if plan.main_axis else phrase("two_way")
        if len(plan.supported) == 4:
            sheet.branch(aspect > slabs.TWO_WAY_RATIO, way, way)
        else:
            sheet.note("cantilever" if cantilever else phrase("free_edges", way=way))

    def _durability(self, sheet: Sheet, concrete: Concrete, plan: Plan) -> tuple[Value, Value]:
        """The bottom and the top cover."""
        uses: list[slabs.Use] = ["roof" if self.occupancy in ("roof", "solar_roof") else "floor"]
        uses += ["cantilever"] if plan.overhangs else []
        uses += ["heavy_vehicles"] if self.heavy_vehicles else ["light_vehicles"] if self.occupancy == "garage" else []
        sheet.result("h_min", slabs.least_thickness(sheet, self.h, max(uses, key=slabs.THICKNESSES.__getitem__)))
        sheet.heading("durability")
        cover = durability.protect(sheet, concrete, self.exposure, "slab", self.cover, self.strict_control)
        if self.top_cover and self.top_cover < cover:
            durability.cover_under_finish(sheet, self.top_cover)
        durability.admits_aggregate(sheet.quietly(), cover, self.aggregate_size)
        top_cover = self.top_cover or cover
        if self.fire and not self.cover:
            thinnest = self.bar or diameters(self.steel, THINNEST)[0] * mm
            cover = fire.cover_for(sheet, cover, lambda trial, c: self._in_fire(trial, plan, c + thinnest / 2))
        sheet.results(cover=cover, top_cover=top_cover)
        return cover, top_cover

    def _in_fire(self, sheet: Sheet, plan: Plan, c1: Term | None) -> None:
        way = tabular.spanning(plan.ratio, len(plan.supported) == len(AXIS))
        tabular.slab(sheet, fire.minutes(str(self.fire)), self.h, None if plan.is_strip else c1, way)

    def _axis_distance(self, sheet: Sheet, plan: Plan, steel: Reinforcement) -> Value | None:
        """Of the outer bottom bars. A cantilever works with its top bars, which a fire below does not reach."""
        if plan.is_strip:
            return None
        return fire.axis_distance(sheet, self.h - max((steel.meshes[axis].d for axis in SIDES), key=lambda d: d.value))

    def _forces(self, sheet: Sheet, plan: Plan) -> Forces:
        sheet.heading("loads")
        loads = forces.gather_loads(sheet, self, plan)
        sheet.results(gk=loads.permanent.area, qk=loads.variable.area, pd=loads.design.area)
        sheet.result("gamma_n", loads.gamma_n or 1 * ONE)
        sheet.heading("moments")
        response = forces.respond(sheet, plan, self.poisson, self.beam_strip)
        if loads.design.halves:
            response = forces.with_alternation(sheet, response, self.poisson, self.beam_strip)
        sheet.result("alpha", response.alpha)
        moments = forces.design_moments(sheet, response, loads)
        sheet.heading("reactions")
        return Forces(response, loads, moments, forces.reactions(sheet, plan, loads))

    def _remarks(self, sheet: Sheet, plan: Plan, loads: forces.Loads, shared: Mapping[str, list[str]]) -> None:
        fixed = [side for side, edge in plan.edges.items() if edge == "fixed"]
        if alone := [side_name(side) for side in fixed if side not in shared]:
            sheet.not_checked("every_fixity" if len(alone) == len(fixed) else phrase("fixity", sides=alone))
        if alone and loads.design.halves:
            sheet.not_checked(phrase("unloaded_hogging", sides=alone))
        if plan.overhangs and not (plan.is_strip and shared):
            sheet.not_checked("support_rotation")
        if plan.is_strip:
            occupancies.doubt_balcony_edge(sheet, self.occupancy, self.q_tip)
        if plan.overhangs and not plan.is_strip:
            sheet.assume("works_as_cantilever")
        if len(plan.supported) < 4:
            sheet.not_checked("free_edge_bars")
        is_heavy = not slabs.may_load_all_spans(loads.permanent.area, loads.variable.area)
        if is_heavy and is_continuous(plan) and not self.alternate:
            global_analysis.alternation(sheet).warn("items.concrete.slab:alternate_loads")
        if (
            not all(wall.along for wall in self.walls)
            and not plan.is_strip
            and (plan.main_axis or len(plan.supported) < 4)
        ):
            sheet.warn("spread_walls")
        if not plan.overhangs and plan.short < _THIN_PLATE * self.h:
            sheet.warn("thick_plate")
        sheet.assume("rigid_supports")
        sheet.not_checked("openings" if self.point_loads else "local_loads", "top_anchorage")
        sheet.not_checked("in_plane" if self.fire else "other_checks")

    def _warn_for_beams(self, sheet: Sheet, project: Surroundings, plan: Plan, placed: bool, shared: bool) -> None:
        """Of what a mean reaction leaves out. A concrete beam that cites one takes all that by itself."""
        has_beams = "concrete.beam" in project.types.values()
        cited = self._sides_cited(project) if has_beams and (placed or plan.is_strip) else set()
        if plan.is_strip and has_beams and not (shared or cited):
            sheet.warn(phrase("torsion_in_beam", name=self.id, side=plan.supported[0]))
        if placed:
            warn_of_uneven_reactions(sheet, [side for side in plan.supported if side not in cited])

    def _sides_cited(self, project: Surroundings) -> set[str]:
        """Those whose forces a concrete beam cites, itself or through a `calc`. Both are read, and not run."""

        def text(items: Iterable[str]) -> str:
            return " ".join(str(project.keys_of(item)) for item in items)

        beams = text(item for item, kind in project.types.items() if kind == "concrete.beam")
        calcs = text(item for item, kind in project.types.items() if kind == "calc" and f"{item}." in beams)
        return set(re.findall(rf"(?<!\w){re.escape(self.id)}\.(?:[RM][gq]|Vd)(?:_beam)?_([a-z]+)", beams + calcs))

    def _quantities(self, sheet: Sheet, plan: Plan, runs: Mapping[str, Run]) -> None:
        sheet.heading("quantities")
        view, area = sheet.using(KN_M), plan.clear["x"] * plan.clear["y"]
        rims = [plan.clear[ACROSS[AXIS[side]]] for side in AXIS if side not in plan.supported]
        volume = view.let("V_conc", area * self.h, m3)
        formwork = view.let("A_forma", area + total(rims) * self.h if rims else area, m2)
        schedule.write_schedule(sheet, [run.row for run in runs.values()], self.concrete, volume, formwork)
