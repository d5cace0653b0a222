"""The keys and the procedure of `concrete.skew_slab`."""

from dataclasses import replace
from functools import partial
from typing import Annotated, ClassVar, Self

import numpy as np
from pydantic import model_validator

from ....actions.tables.cases import take_as_design_forces
from ....actions.tables.source import DecimalMark, Names, TableUnits, forces_from
from ....formula import Term, Unit
from ....formula.units import ONE, MPa, cm, cm2, deg, kN, kNm, m, mm
from ....model import Choice, Item, ItemId, Quantity, Rare, Refusal, Surroundings, Unlisted, default
from ....standards import NBR6118
from ....standards.nbr6118.durability import EXPOSURES
from ....standards.nbr6118.fatigue import covers_steel
from ....standards.nbr6118.materials import Concrete, Steel
from ....standards.nbr15200 import tabular
from ....trace import Sheet, Value
from ....wording import pattern, phrase
from ...shared import fire
from ...shared.concrete_keys import (
    ConcreteClass,
    OptionalBarDiameter,
    SteelGrade,
    refuse_impossible_depths,
    refuse_impossible_struts,
)
from ...shared.fire import FireTime
from ...shared.skew.aims import TrafficForces
from ...shared.skew.wood_armer import LAYERS, Direction, Layer
from . import flexure
from .angle import study_angle
from .bars import Placed, place_bars
from .cycles import Cycles
from .drawing import draw_slab
from .durability import SlabCracks, check_cover
from .fatigue import SlabFatigue
from .keys import Forces, Rib, Voids
from .pieces import compare_with_model, plates_to_design, with_usual_regions
from .ribs import RibDesign
from .rows import Region, Rows, regions_of
from .slab import Slab
from .solid_shear import survey_shear
from .voids import stiffness_ratios
from .webs import ribs_of, strips_of

_NOTABLE_TENSION = 0.1
"""The share of fctm above which a mean tension in the plane earns a warning."""
_OF_A_LAYER = {
    "M{}": kNm / m, "As{}_req": cm2 / m, "As{}": cm2 / m, "As{}_ef": cm2 / m, "bar_{}": mm, "s_{}": cm,
    "delta_sigma_s_{}": MPa, "k_fad_{}": ONE,
}  # fmt: skip
_RESULTS: dict[str, Unit | None] = {
    **{name.format(layer): unit for name, unit in _OF_A_LAYER.items() for layer in LAYERS},
    "M1": kNm / m, "M2": kNm / m, "theta_1": deg, "As_min": cm2 / m, "V_max": kN / m, "VRd1": kN / m,
    "delta_sigma_s": MPa, "k_fad": ONE, "sigma_c_max": MPa, "wk": mm,
    "alpha_best": deg, "As_total": cm2 / m, "As_total_best": cm2 / m,
    "k_I_{n}": ONE, "k_A_{n}": ONE, "k_V_{n}": ONE,
    "Vd_{rib}": kN, "VRd2_{rib}": kN, "Vc_{rib}": kN, "Asw_req_{rib}": cm2 / m, "Asw_min_{rib}": cm2 / m,
    "Asw_ef_{rib}": cm2 / m, "Asw_{rib}": cm2 / m, "k_fad_w_{rib}": ONE, "delta_sigma_sw_{rib}": MPa,
}  # fmt: skip


class SkewSlab(Item):
    standards: ClassVar = (NBR6118,)
    results: ClassVar = _RESULTS
    table_row: ClassVar = {
        "h": "h", "d": "d",
        "Mx_bottom": "M_x_inf_star", "Ma_bottom": "M_alpha_inf_star",
        "Mx_top": "M_x_sup_star", "Ma_top": "M_alpha_sup_star",
        "Asx_bottom_ef": "A_s_x_inf", "Asa_bottom_ef": "A_s_alpha_inf",
        "Asx_top_ef": "A_s_x_sup", "Asa_top_ef": "A_s_alpha_sup",
    }  # fmt: skip
    shared_wording: ClassVar = ("items.forces", fire.WORDING)
    example: ClassVar = """
        concrete: C30
        h: 60 cm
        d: 55 cm
        alpha: 110 deg
        forces:
          - {M11: 320 kN*m/m, M22: 140 kN*m/m, M12: -27 kN*m/m}
          - {M11: 140 kN*m/m, M22: 4 kN*m/m, M12: -72 kN*m/m}
    """

    concrete: ConcreteClass
    steel: SteelGrade = "CA-50"
    stirrup_steel: Annotated[SteelGrade, Rare()] = "CA-50"
    exposure: Annotated[str | None, Choice(EXPOSURES), Rare()] = None
    h: Annotated[Value, Quantity(cm, "h", usual=(7, 300))]
    d: Annotated[Value, Quantity(cm, "d")]
    d_alpha: Annotated[Value | None, Quantity(cm, "d_alpha"), Rare()] = None
    alpha: Annotated[Value, Quantity(deg, "alpha", usual=(30, 150))] = default("90 deg")
    bar: OptionalBarDiameter = None
    forces: Annotated[Forces, ItemId()]
    cases: Names = []
    fatigue_forces: Annotated[Forces | None, ItemId()] = None
    fatigue_cases: Annotated[Names, Rare()] = []
    units: TableUnits = None
    decimal: DecimalMark = None
    regions: Annotated[dict[str, Names], Unlisted()] = {}
    region: Names = []
    voids: Voids | None = None
    ribs: list[Rib] = []
    theta: Annotated[Value, Quantity(deg, "theta"), Rare()] = default("45 deg")
    angle_study: Annotated[bool, Rare()] = True
    fire: FireTime = None

    @model_validator(mode="after")
    def _is_possible(self) -> Self:
        refuse_impossible_depths(self.h, d=self.d, d_alpha=self.d_alpha)
        if not 10 * deg <= self.alpha <= 170 * deg:
            raise Refusal(phrase("alpha_range", found=self.alpha), "alpha")
        refuse_impossible_struts(self.theta)
        if self.voids and self.voids.hf_top + self.voids.hf_bottom >= self.h:
            raise Refusal("no_room_for_voids", "voids")
        names = [rib.name for rib in self.ribs]
        for index, name in enumerate(names):
            if name in names[:index]:
                raise Refusal("repeated_rib", "ribs", index, "name")
        return self

    def run(self, sheet: Sheet, project: Surroundings) -> None:
        rows, service = self._tables(sheet, project)
        concrete, steel = Concrete(sheet.briefly(), self.concrete), Steel(sheet.briefly(), self.steel)
        table, chosen = (rows.table, self.region) if self.region else with_usual_regions(rows.table, list(self.regions))
        regions = regions_of(table, chosen, self.voids.solid if self.voids else None)
        depths: dict[Direction, Term] = {"x": self.d, "a": self.d_alpha or self.d}
        slab = Slab(concrete, steel, self.h, depths, self.alpha, self.voids, rows, regions, self.exposure)
        cycles = Cycles(sheet, service, slab, "fatigue_forces") if service else None
        sheet.figure("slab", partial(draw_slab, slab), lead=True)
        sheet.assume("design_forces")
        if not self.d_alpha:
            sheet.assume("one_depth")

        sheet.heading("materials")
        sheet.show(concrete.fcd, steel.fyd)
        if self.voids:
            stiffness_ratios(sheet.briefly(), self.h, self.voids)
        limits = flexure.limits(sheet.briefly(), slab)
        sheet.result("As_min", max((each.As_min for each in limits.values()), key=lambda area: area.value))
        governing = flexure.survey(sheet, slab)
        needs = {
            layer: flexure.design_layer(
                sheet.briefly(layer != LAYERS[0]), slab, layer, governing[layer], limits[layer.direction]
            )
            for layer in LAYERS
        }

        fatigue = SlabFatigue(sheet.scratch(), slab, cycles, self.exposure == "IV") if cycles else None
        cracks = SlabCracks(sheet.scratch(), slab, cycles, self.exposure) if cycles and self.exposure else None
        if fatigue:
            covers_steel(sheet, steel, "steel")
        in_service = {"fatigue": fatigue.endures} if fatigue else {}
        in_service |= {"cracks": cracks.are_narrow} if cracks else {}
        placed = place_bars(sheet, slab, needs, limits, self.bar, in_service)
        if self.exposure:
            check_cover(sheet.briefly(), slab, self.exposure, placed)
        self._check_fire(sheet)
        if cracks:
            cracks.check(sheet, placed)
        if fatigue and placed:
            fatigue.check(sheet, placed)
        self._shear(sheet, slab, placed, cycles)
        if self.angle_study:
            study_angle(sheet, slab, limits)
        _warn_of_other_forces(sheet, slab)
        compare_with_model(sheet, slab, asked=bool(self.region or self.regions))
        sheet.not_checked("punching", *([] if fatigue else ["no_fatigue"]))
        sheet.not_checked("membrane", "deflection" if cracks else "service", *([] if self.exposure else ["no_cover"]))
        sheet.not_checked("detailing", *(["flanges"] if self.voids else []))

    def _shear(
        self, sheet: Sheet, slab: Slab, placed: dict[Region, dict[Layer, Placed]], cycles: Cycles | None
    ) -> None:
        ribs = ribs_of(slab, self.ribs)
        lacking = survey_shear(sheet, slab, placed, ribs)
        design = RibDesign(slab, slab.steel.stirrups(self.stirrup_steel), self.theta, cycles)
        for webs in (ribs, strips_of(sheet, [region for region in lacking if lacking[region]])):
            if webs:
                design.design_all(sheet, webs, in_full=webs is ribs or not ribs)
        if len(lacking) < len(slab.regions):
            sheet.not_checked("other_shear" if ribs else "other_regions_shear" if lacking else "no_shear")

    def _check_fire(self, sheet: Sheet) -> None:
        """As a one-way slab, since its supports are not known. The tables have no voided slab."""
        if self.voids:
            fire.list_unchecked(sheet, self.fire)
        elif self.fire:
            fire.heading(sheet)
            deepest = max(self.d, self.d_alpha or self.d, key=lambda d: d.value)
            tabular.slab(sheet, fire.minutes(self.fire), self.h, fire.axis_distance(sheet, self.h - deepest))

    def _tables(self, sheet: Sheet, project: Surroundings) -> tuple[Rows, Rows | None]:
        """With no table of its own, fatigue takes the one that the source offers, or other cases of the same one."""
        service, plates = None, None
        if isinstance(self.forces, str):
            found = forces_from(project, self.forces, "shells", self.units, self.decimal, "forces")
            if isinstance(found, TrafficForces):
                plates = plates_to_design(found.ultimate, self.regions, self.region)
                found = found.for_bars(self.alpha, plates)
            whole, service = Rows(found.ultimate), Rows(found.fatigue) if found.fatigue else None
        else:
            whole = Rows.of(self.forces, "forces")
        if isinstance(self.fatigue_forces, str):
            found = forces_from(project, self.fatigue_forces, "shells", self.units, self.decimal, "fatigue_forces")
            if isinstance(found, TrafficForces):
                found = found.for_bars(self.alpha, plates or list(found.ultimate.pieces))
            service = Rows(found.fatigue or found.ultimate)
        elif self.fatigue_forces:
            service = Rows.of(self.fatigue_forces, "fatigue_forces")
        elif self.fatigue_cases and not service:
            service = whole
        rows = replace(whole, table=whole.table.grouped(self.regions, "regions")).of_cases(self.cases, "cases")
        service = service and service.of_cases(self.fatigue_cases, "fatigue_cases")
        take_as_design_forces(sheet, rows.table)
        rows.list_typed(sheet, "typed_rows")
        if service:
            service.table.write_remarks(sheet)
            service.list_typed(sheet, "typed_service_rows")
        if self.regions:
            members = {name: list(map(whole.table.title, labels)) for name, labels in self.regions.items()}
            listed = [pattern("{name} ({labels})", name=name, labels=labels) for name, labels in members.items()]
            sheet.assume(phrase("region_list", regions=listed))
        return rows, service


def _warn_of_other_forces(sheet: Sheet, slab: Slab) -> None:
    """A tension in the plane takes steel that the design in bending has not provided."""
    table, rows = slab.rows.table, np.concatenate([region.rows for region in slab.regions])
    for name in ("F11", "F22"):
        if name in table.forces:
            row = int(rows[table.forces[name][rows].argmax()])
            if table.forces[name][row] > _NOTABLE_TENSION * slab.concrete.fctm.value * slab.h.value:
                sheet.warn(
                    phrase(
                        "tension",
                        column=name,
                        found=round(table.number(name, row).number, 1) * (kN / m),
                        origin=table.origin(row),
                    )
                )
