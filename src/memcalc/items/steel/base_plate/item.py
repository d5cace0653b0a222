"""The procedure of `steel.base_plate`."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import ClassVar

from ....actions.bracing import bracings_left_out
from ....actions.effects import BarEffects, Effects
from ....formula import Term
from ....formula.units import ONE, MPa, kg, kN, mm
from ....model import Refusal, Surroundings
from ....standards import NBR8800
from ....standards.nbr6118.materials import CLASSES
from ....standards.nbr8681.factors import GROUPED
from ....standards.nbr8800 import bases
from ....standards.nbr8800.detailing import require
from ....standards.nbr8800.materials import Steel
from ....trace import Sheet
from ....wording import phrase
from ...joints import WORDINGS, Piece, adopt, taken_sets, typed_sets, weigh, work_sets
from ...members import ForceSet, grade_of
from ...shared.foundations.pedestal import Pedestal
from ..plated import grade_name, i_section, outline_of, plate_words, profile_name, weaker_of
from .design import Design, Materials
from .drawing import draw_base, sketch_base
from .keys import FORCE_KEYS, Keys
from .product import Base
from .reactions import as_effects, column_of, footprint, rows_of
from .search import choose_sizes

_CARRIED = {key: key for key in ("N", "Mx", "Vx", "Vy")}
_ROD_ABOVE = 150 * mm
"""What a rod measures beyond its embedment and the plate, for the grout and the nuts."""


class BasePlate(Keys):
    standards: ClassVar = (NBR8800,)
    shared_wording: ClassVar = WORDINGS
    results: ClassVar = {
        "lx": mm, "ly": mm, "t": mm, "t_req": mm, "rods": ONE, "rod": mm, "embedment": mm, "leg": mm,
        "sigma_cRd": MPa, "sigma_cSd": MPa, "lc": mm, "FtSd": kN, "FtRd": kN, "VRd": kN,
        "plate_mass": kg, "rod_mass": kg, "mass": kg,
    }  # fmt: skip
    table_row: ClassVar = {
        "profile": "",
        "lx": "l_x",
        "ly": "l_y",
        "t": "t_p",
        "rods": "n_b",
        "rod": "d_b",
        "FtSd": "F_t_Sd",
    }
    example: ClassVar = """
        profile: W 250 x 32.7
        grade: A572-50
        plate_grade: A36
        concrete: C25
        area_ratio: 2
        combinations:
          - {name: gravidade, Nc: 120 kN, Mx: 35 kN*m, Vy: 14 kN}
          - {name: vento, Nt: 30 kN, Mx: -28 kN*m, Vy: -22 kN}
    """

    def sketch(self, sheet: Sheet) -> None:
        if self.profile:
            sheet.figure("problem", partial(sketch_base, self, outline_of(sheet, self.profile)))

    def run(self, sheet: Sheet, project: Surroundings) -> Base | None:
        if (loaded := self._loaded(sheet, project)) is None:
            return None
        sets, effects, columns = loaded
        materials, plate_grade = self._materials(sheet, columns)
        sizes = adopt(sheet, self, choose_sizes(sheet, self, materials, sets))
        design = Design(sheet, materials, sizes)
        sheet.heading("detailing")
        embedment = self._embedment(sheet, design.detail(sheet).embedment)
        sheet.figure("base", partial(draw_base, design, embedment), lead=True)
        if design.rods_clear_column:
            if len(sets) == 1:
                sheet.heading("items.joints:checks")
            work_sets(sheet, sets, design.work, ["t_req", "FtSd", "sigma_cSd"])
        if "t_req" in sheet.log.results and "FtSd" not in sheet.log.results:
            sheet.result("FtSd", 0 * kN)
        self._judge_helping_force(sheet, materials, design, sets)
        self._remark(sheet, design, sets)
        sheet.results(lx=sizes.lx, ly=sizes.ly, t=sizes.t, rods=sizes.rods, rod=sizes.rod, leg=sizes.leg)
        sheet.results(sigma_cRd=materials.strength, embedment=embedment)
        pieces = self._weigh(sheet, design, embedment, plate_grade, sets)
        effects = replace(effects, source=self.id)
        lx, ly = sizes.lx.value, sizes.ly.value
        pedestal = footprint(effects, lx, ly) if self.forces else Pedestal(ly, lx)
        return Base(pieces, effects, sizes.lx, sizes.ly, sizes.t, embedment, self.concrete, pedestal)

    def _loaded(self, sheet: Sheet, project: Surroundings) -> tuple[list[ForceSet], Effects, list[BarEffects]] | None:
        """The sets of forces, the effects to pass on, and the columns as analysed."""
        if self.forces is None:
            sets = typed_sets(sheet, project, self, {key: key for key in FORCE_KEYS})
            return sets, replace(as_effects(self.id, sets), is_sound=sheet.ok), []
        if (taken := self.forces.take(sheet, project)) is None:
            return None
        for name in bracings_left_out(taken.supports):
            sheet.warn(phrase("items.analysis.frame:bracing_left_out", bracing=name))
        sets = taken_sets(sheet, taken.effects.source, rows_of(taken), _CARRIED, self.neglect)
        columns = [column for support in taken.supports if (column := column_of(taken.effects, support))]
        if len(columns) < len(taken.supports):
            sheet.assume("no_column")
        return sets, replace(taken.effects, supports={support.name: support for support in taken.supports}), columns

    def _materials(self, sheet: Sheet, columns: Sequence[BarEffects]) -> tuple[Materials, str]:
        name, grade = (
            profile_name(sheet, "profile", self.profile, columns),
            grade_name(sheet, "grade", self.grade, columns),
        )
        steel = Steel(sheet, grade_of(grade))
        plate = steel.of_grade(sheet.scope("p"), grade_of(self.plate_grade)) if self.plate_grade else steel
        sheet.heading("column")
        column = i_section(sheet, steel, name)
        self._refuse_misfits(column.d, column.bf)
        if not self.layout:
            sheet.choice("layout", "keys.layout", phrase(f"choices.layout.{self.layout_for(column.d)}"))
        sheet.heading("concrete")
        fck = sheet.given("f_ck", CLASSES[self.concrete] * MPa, MPa)
        strength = bases.bearing_strength(sheet, fck, self.area_ratio)
        rod = steel.of_grade(sheet.scope("b"), grade_of(self.rod_grade))
        is_inside, plate_grade = self.layout_for(column.d) == "inside", self.plate_grade or grade
        found = Materials(column, plate, weaker_of(steel, plate), rod, fck, strength, self.electrode, is_inside)
        return found, plate_grade if isinstance(plate_grade, str) else ""

    def _refuse_misfits(self, d: Term, bf: Term) -> None:
        for key, side, covered in (("lx", self.lx, d), ("ly", self.ly, bf)):
            if side and side < covered:
                raise Refusal(phrase("smaller_than_column", found=side, size=covered), key)
        if self.layout_for(d) == "outside" and self.lx and self.lx - 2 * (self.edge or 0 * mm) <= d:
            raise Refusal("rods_in_column", "lx")

    def _embedment(self, sheet: Sheet, least: Term) -> Term:
        if self.embedment:
            require(sheet, "least_embedment", self.embedment >= least)
        return self.embedment or least

    def _judge_helping_force(
        self, sheet: Sheet, materials: Materials, design: Design, sets: Sequence[ForceSet]
    ) -> None:
        """A lone compression is the greatest. Under a moment or a shear, the least may be the worse."""
        if self.forces:
            is_alone = all(forces.Nc for forces in sets) and len({forces.amount("Nc") for forces in sets}) == 1
        else:
            is_alone = bool(self.Nc and not self.Nt)
        if is_alone and sheet.ok and (Nc := sets[0].Nc):
            trial, factor = sheet.scratch(), GROUPED["grouped"][0]
            lighter = Design(trial, materials, design.sizes)
            for forces in sets if self.forces else sets[:1]:
                lighter.work(trial, replace(forces, Nc=Nc / factor))
            if not trial.ok:
                sheet.warn(phrase("compression_helps", factor=factor))

    def _remark(self, sheet: Sheet, design: Design, sets: Sequence[ForceSet]) -> None:
        if any(forces.Vx or forces.Vy for forces in sets):
            sheet.assume(f"by_{design.sizes.device}")
            sheet.not_checked("concrete_edge")
        if design.sizes.device == "key":
            sheet.not_checked("key_weld")
            if any(forces.Vx for forces in sets):
                sheet.assume("crossed_key")
        sheet.not_checked("block", "stiffness", "items.joints:fatigue")

    def _weigh(
        self, sheet: Sheet, design: Design, embedment: Term, grade: str, sets: Sequence[ForceSet]
    ) -> list[Piece]:
        sizes = design.sizes
        plates = sizes.lx * sizes.ly * sizes.t
        if sizes.key_width and sizes.key_depth and sizes.key_t:
            plates += (2 if any(forces.Vx for forces in sets) else 1) * sizes.key_width * sizes.key_depth * sizes.key_t
        rods = sizes.rods * design.Ab * (embedment + sizes.t + _ROD_ABOVE)
        weigh(sheet, plate_mass=plates, rod_mass=rods)
        rod_grade = self.rod_grade if isinstance(self.rod_grade, str) else ""
        return [
            Piece(plate_words(sizes.lx, sizes.ly, sizes.t), grade, "plate_mass"),
            Piece(
                phrase("items.joints:rods_piece", count=round(sizes.rods.value), size=sizes.rod), rod_grade, "rod_mass"
            ),
        ]
