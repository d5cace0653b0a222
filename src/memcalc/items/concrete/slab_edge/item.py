"""The keys and the procedure of `concrete.slab_edge`."""

from collections.abc import Mapping
from functools import partial
from typing import Annotated, ClassVar, Self

from pydantic import model_validator

from ....detailing import hooks, schedule, shapes
from ....formula import Term, maximum, minimum, paren, total
from ....formula.units import KN_CM, ONE, cm, cm2, kg, kN, kNm, m, mm
from ....model import Choice, Item, ItemId, Quantity, Rare, Refusal, Surroundings
from ....standards import NBR6118
from ....standards.nbr6118 import actions, durability, slab_detailing, slabs
from ....standards.nbr6118.materials import CLASSES, GRADES, Concrete, Steel
from ....trace import Sheet, Value
from ....wording import phrase
from ...shared.concrete_keys import OptionalBarDiameter
from ...shared.slabs import bars, checks, mesh
from ...shared.slabs.plan import side_name
from ...shared.slabs.reinforcement import tabulate_meshes
from ...shared.slabs.sharing import SIDE_AT
from ..slab import Designed, Slab
from . import back_span, unloaded
from .drawing import draw_edge
from .neighbour import Neighbour

SlabId = Annotated[str | None, ItemId(("concrete.slab",))]


class SlabEdge(Item):
    standards: ClassVar = (NBR6118,)
    shared_wording: ClassVar = ("items.concrete.slab",)
    results: ClassVar = {
        "Md": kNm / m, "d": cm, "x_d": ONE, "As_req": cm2 / m, "As_min": cm2 / m, "As": cm2 / m, "bar": mm, "s": cm,
        "wk": mm, "length": m, "n_bars": ONE, "bar_length": cm,
        "relief_{n}": kNm / m, "M_span_{n}": kNm / m, "As_added_{n}": cm2 / m, "steel_mass": kg,
        "R_far_{n}": kN / m, "Rg_added": kN / m, "Rq_added": kN / m, "a_tip": cm,
    }  # fmt: skip
    example_needs: ClassVar = {"L1": "concrete.slab", "L2": "concrete.slab"}
    table_row: ClassVar = {
        "length": "l", "Md": "M_d", "d": "d", "As": "A_s", "bar": "phi", "s": "s",
    }  # fmt: skip
    example: ClassVar = """
        left: L1
        right: L2
    """

    left: SlabId = None
    right: SlabId = None
    below: SlabId = None
    above: SlabId = None
    length: Annotated[Value | None, Quantity(m, "L", usual=(0.3, 30)), Rare()] = None
    rule: Annotated[str, Choice(["mean", "greater"]), Rare()] = "mean"
    bar: OptionalBarDiameter = None
    s: Annotated[Value | None, Quantity(cm, "s", usual=(4, 40)), Rare()] = None

    @model_validator(mode="after")
    def _joins_two_slabs(self) -> Self:
        given = [key for key in SIDE_AT if getattr(self, key) is not None]
        if given not in (["left", "right"], ["below", "above"]):
            raise Refusal("needs_a_pair")
        if getattr(self, given[0]) == getattr(self, given[1]):
            raise Refusal("same_slab", given[1])
        return self

    def run(self, sheet: Sheet, project: Surroundings) -> None:
        pair = self._neighbours(sheet, project)
        if pair is None:
            return
        sheet.not_checked("rotation_effects", "mounting_bars")
        unloaded.warn_of_one_sided(sheet, pair)
        length = self.length or sheet.aside().let("L", minimum(*(slab.length for slab in pair)), m)
        sheet.result("length", length)
        sheet.heading("reconciling")
        fixed = sorted((slab for slab in pair if slab.fixed), key=lambda slab: -slab.moment.value)
        Md = self._moment(sheet, fixed)
        sheet.results(Md=-Md, Rg_added=0 * (kN / m), Rq_added=0 * (kN / m))
        for slab in pair:
            sheet.results(**{f"relief_{slab.number}": 0 * (kNm / m), f"As_added_{slab.number}": 0 * (cm2 / m)})

        sheet.heading("bending")
        section = self._section(sheet, pair)
        top = self._top_mesh(sheet, section, pair, fixed, Md)
        if top is None:
            return
        hogging = self._back_spans(sheet, section, top, pair, Md)
        sheet.heading("detailing")
        over = self._top_bars(sheet.using(KN_CM), section, top, pair, length, hogging)
        rows, remaining, extra = [over.row], {}, {}
        for slab in pair:
            if own := slab.remaining_bars(self.id, length, len(rows) + 1):
                rows.append(own.row)
                remaining[slab.number] = own
        for slab, other in zip(pair, reversed(pair), strict=True):
            if added := self._correct(sheet, section, slab, other, Md, len(rows) + 1):
                rows.append(added.row)
                extra[slab.number] = added
        draw = partial(draw_edge, pair, over, length.value, extra, remaining)
        sheet.figure("edge_plan", draw, lead=True)
        sheet.heading("quantities")
        schedule.write_schedule(sheet, rows)

    def _neighbours(self, sheet: Sheet, project: Surroundings) -> list[Neighbour] | None:
        places, found = [key for key in SIDE_AT if getattr(self, key) is not None], []
        outcomes = [project.outcomes([getattr(self, key)], key, types=["concrete.slab"])[0] for key in places]
        edges = []
        for number, (key, outcome) in enumerate(zip(places, outcomes, strict=True), 1):
            slab, side = outcome.item, SIDE_AT[key]
            if not isinstance(slab, Slab) or not isinstance(outcome.product, Designed):
                sheet.fail("errors:stopped", phrase("slab_failed", name=slab.id))
                return None
            edges.append(getattr(slab.edges, side))
            if edges[-1] == "free":
                raise Refusal(phrase("free_side", name=slab.id, side=side_name(side)), key)
            found.append(Neighbour(sheet, project, slab, outcome.product, side, number))
        if "fixed" not in edges:
            raise Refusal("nothing_to_reconcile", places[0])
        return found

    def _moment(self, sheet: Sheet, fixed: list[Neighbour]) -> Value:
        """`fixed` holds the slabs that are fixed at the edge, the greater moment first."""
        clause, greater, lesser = slabs.cite(sheet, "shared_edges"), fixed[0], fixed[-1]
        if len(fixed) == 1:
            return clause.let("M_d", greater.moment, kNm / m, "only_one_is_fixed")
        if greater.overhangs != lesser.overhangs:
            cantilever, other = (greater, lesser) if greater.overhangs else (lesser, greater)
            clause.require("cantilever_holds", other.moment <= cantilever.moment)
            sheet.warn(phrase("fixed_by_cantilever", name=other.slab.id))
        if greater.overhangs or lesser.overhangs or self.rule == "greater":
            return clause.let("M_d", maximum(greater.moment, lesser.moment), kNm / m, "greater_moment")
        sheet.assume("mean_rule")
        return slabs.reconciled_moment(sheet, greater.moment, lesser.moment)

    @staticmethod
    def _section(sheet: Sheet, pair: list[Neighbour]) -> mesh.SlabSection:
        """The thinner slab, with the weaker materials and the harsher exposure of the two."""
        sheet.assume("weaker_section")
        known = sheet.briefly()
        concrete = Concrete(known, min((slab.slab.concrete for slab in pair), key=CLASSES.__getitem__))
        steel = Steel(known, min((slab.slab.steel for slab in pair), key=GRADES.__getitem__))
        exposure = max((slab.slab.exposure for slab in pair), key=durability.EXPOSURES.index)
        size = max((slab.aggregate_size for slab in pair), key=lambda size: size.value)
        sheet.note(phrase("as_in_the_slabs", concrete=concrete.name, steel=steel.name, exposure=exposure))
        return mesh.SlabSection.of(
            known, concrete, steel, exposure, size, sheet.let("h", minimum(*(s.h for s in pair)), cm)
        )

    def _top_mesh(
        self, sheet: Sheet, section: mesh.SlabSection, pair: list[Neighbour], fixed: list[Neighbour], Md: Value
    ) -> mesh.MeshDesign | None:
        cover = max((slab.cover for slab in pair), key=lambda cover: cover.value)
        service = max((slab.service_moments() for slab in fixed), key=lambda moments: moments[1].value)
        demand = mesh.Demand("hogging", Md, service, [slab.least for slab in fixed], spacing=self.s)
        bar = self.bar or max((slab.take("top_bar", "phi", mm) for slab in fixed), key=lambda bar: bar.value)
        slab_detailing.greatest_bar(sheet.quietly(), bar, section.h)
        durability.covers_bar(sheet.quietly(), cover, bar)
        inner = any(f"{slab.axis}_neg" in slab.designed.steel.inner for slab in fixed)
        depth = section.h - cover - (1.5 * bar if inner else bar / 2)
        if depth <= bar:
            raise Refusal(phrase("no_room", h=section.h, cover=cover, bar=bar), "bar")
        d = sheet.let("d", depth, cm, "edge_d_inner" if inner else "edge_d")
        top = mesh.design(sheet.briefly(), section, demand, bar, d)
        if top is None or top.bending is None or top.x_d is None:
            return None
        tabulate_meshes(sheet, "edge_mesh_table", [(phrase("over_the_edge"), top)])
        if Md < fixed[0].moment:
            slabs.redistribution(sheet, section.concrete, top.x_d, Md, fixed[0].moment)
        sheet.results(d=d, x_d=top.x_d, As_req=top.bending.As, As_min=top.least, As=top.placed)
        sheet.heading("cracking")
        sheet.assume("elastic_service")
        cracks = mesh.cracks(sheet.briefly(), section, service, bar, d, top.spacing, top.placed)
        checks.tabulate_cracks(sheet, section, [(phrase("over_the_edge"), cracks)])
        sheet.results(bar=bar, s=top.spacing, wk=cracks.width or 0 * mm)
        return top

    def _back_spans(
        self, sheet: Sheet, section: mesh.SlabSection, top: mesh.MeshDesign, pair: list[Neighbour], Md: Term
    ) -> dict[int, Value | None]:
        """Checks each slab that takes more moment than it was analysed with, or that may lie bare beside a loaded one.

        Returns how far it hogs, by its number.
        """
        hogging, alternates = {}, unloaded.alternates(pair)
        for slab, other in zip(pair, reversed(pair), strict=True):
            takes_more = not slab.fixed or Md > slab.moment
            if not slab.ends_free and (takes_more or alternates):
                sheet.heading(phrase("back_span_heading", name=slab.slab.id))
                moment = unloaded.moment_when_bare(slab, other, self.rule) if alternates else Md
                hogging[slab.number] = back_span.hogging_length(slab, other, moment)
                if takes_more:
                    back_span.check_shear(slab, section, top, Md)
                if not slab.fixed:
                    back_span.add_reactions(slab, other)
            if other.designed.plan.is_strip and not slab.ends_free:
                back_span.check_tip(other, slab, section, top)
            elif other.overhangs and slab.ends_free:
                sheet.not_checked("unbalanced_moment")
        return hogging

    @staticmethod
    def _top_bars(
        sheet: Sheet,
        section: mesh.SlabSection,
        top: mesh.MeshDesign,
        pair: list[Neighbour],
        length: Term,
        hogging: Mapping[int, Value | None],
    ) -> bars.Run:
        """Their tips are measured from the axis of the support."""
        height = top.d + max(slab.h.value for slab in pair) * m - section.h
        lb, reaches = bars.bond_length(sheet.briefly(), section, top.bar, height), []
        spans = [slab.span for slab in pair if not slab.ends_free]
        for slab, other in zip(pair, reversed(pair), strict=True):
            view, to_tip = slab.view.using(KN_CM), slab.clear - slab.cover
            if slab.ends_free:
                reach, about = to_tip, "edge_reach_to_tip"
            elif slab.number in hogging and hogging[slab.number] is None:
                reach, about = to_tip, "edge_reach_throughout"
            else:
                if other.overhangs:
                    reach, about = (
                        maximum(slab_detailing.hogging_share(slab.span), other.clear) + lb,
                        "edge_reach_behind",
                    )
                else:
                    reach, about = slab_detailing.hogging_share(maximum(*spans)) + lb, "edge_reach"
                if zero := hogging.get(slab.number):
                    reach = maximum(reach, slab_detailing.past_zero_moment(view, zero, top.d, top.bar))
                if slab.hogging:
                    reach = maximum(reach, slab.hogging + lb)
                reach = minimum(reach, to_tip)
            reaches.append(view.let("l_sup", reach, cm, phrase(about, name=slab.slab.id)))
            view.quietly(bool(reaches[-1] >= lb)).require("anchored", reaches[-1] >= lb)
        widths = sorted(filter(None, (slab.support_width for slab in pair)), key=lambda width: width.value)
        legs = [paren(slab.h - slab.cover - slab.take("cover", "c_inf", cm)) for slab in pair]
        bar_length = sheet.let("C", total([*reaches, *widths[-1:], *legs]), cm, "edge_C")
        number = bars.count(sheet, length, top.spacing)
        sheet.results(n_bars=number, bar_length=bar_length)
        half = widths[-1].value / 2 if widths else 0
        start, end = (
            hooks.End(way * (half + reach.value), extra=leg.value)
            for way, reach, leg in zip((-1, 1), reaches, legs, strict=True)
        )
        row = schedule.bar(1, section.steel.name, number.value, top.bar.value, shapes.between(start, end, up=False))
        return bars.Run(row, top.spacing.value, pair[0].axis, True, (start, end))

    def _correct(
        self, sheet: Sheet, section: mesh.SlabSection, slab: Neighbour, other: Neighbour, Md: Term, mark: int
    ) -> bars.Run | None:
        """Raises the span moment of a slab that gets less fixity than it counted on. Returns any bars that it adds."""
        if not slab.fixed or slab.overhangs:
            return None
        fixity, about = Md, "Delta_X"
        if other.overhangs:
            fixity, about = actions.favourable_factor(sheet) * other.permanent_moment, "unloaded_cantilever"
        lacking = slab.moment - fixity if fixity < slab.moment else None
        if unloaded.alternates([slab, other]):
            when_loaded = unloaded.relief_when_loaded(slab, other)
            if when_loaded and (lacking is None or when_loaded > lacking):
                lacking, about = when_loaded, "unloaded_neighbour"
        if lacking is None:
            return None
        sheet.heading(phrase("correcting", name=slab.slab.id))
        relief = slab.view.let("Delta_X", lacking, kNm / m, about)
        sheet.result(f"relief_{slab.number}", relief)
        lack = slab.correct_span(self.id, relief, section.concrete, section.steel)
        return slab.add_bottom_bars(lack, mark) if lack else None
