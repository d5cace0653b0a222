"""The keys and the procedure of `concrete.section`."""

from functools import partial
from typing import Annotated, ClassVar, Self

from pydantic import model_validator

from ....plugin import (
    NBR6118,
    ONE,
    Added,
    Choice,
    Column,
    Item,
    Quantity,
    Rare,
    Refusal,
    Sheet,
    Surroundings,
    Term,
    Unit,
    Value,
    cm,
    cm2,
    default,
    deg,
    kN,
    kNm,
    m,
    maximum,
    permil,
    phrase,
    symbol,
)
from ....standards.nbr6118 import actions, bending, shear, torsion
from ....standards.nbr6118.materials import Concrete, Steel
from ....standards.nbr15200 import tabular
from ...shared import fire
from ...shared.analysed_concrete import concrete_of, size_of
from ...shared.concrete_keys import ConcreteClass, SteelGrade, refuse_impossible_struts
from ...shared.fire import FireTime
from .analysed import Peaks, SectionForces
from .drawing import draw_diagrams, draw_section

_SHALLOWEST = 1.5 * cm
"""Bars nearer to a face than this cannot have any cover that the standard allows."""
_DEEPEST_CORNER = 7 * cm
"""Bars whose centre is farther from the face than this lie, as a rule, in several layers."""
_INDICES = {"top": "sup", "bottom": "inf"}
_Placed = list[tuple[Value, Unit]]
"""The steps that the closing table repeats, with their units."""


class ConcreteSection(Item):
    """The item `concrete.section`. A positive moment stretches the bottom face."""

    standards: ClassVar = (NBR6118,)
    shared_wording: ClassVar = (fire.WORDING,)
    results: ClassVar = {
        "Md": kNm, "x": cm, "x_d": ONE, "domain": ONE, "eps_c": permil, "eps_s": permil,
        "As_req": cm2, "As_comp": cm2, "As_min": cm2, "As_max": cm2, "As": cm2,
        "As_top": cm2, "As_bottom": cm2,
        "Vd": kN, "VRd2": kN, "Vc": kN, "Asw_req": cm2 / m, "Asw_min": cm2 / m, "Asw": cm2 / m, "s_max": cm,
        "Td": kNm, "he": cm, "Ae": cm2, "ue": cm, "TRd2": kNm, "A90_req": cm2 / m,
        "Asl_req": cm2, "Asl_min": cm2, "Asl_face": cm2, "Asl_side": cm2, "Asl": cm2,
    }  # fmt: skip
    table_row: ClassVar = {
        "bw": "b_w", "h": "h", "d": "d", "bf": "b_f", "hf": "h_f", "Md": "M_d", "Vd": "V_d", "Td": "T_d",
        "As": "A_s", "As_comp": "A_s_prime", "Asw": "A_sw", "Asl": "A_sl",
    }  # fmt: skip
    example: ClassVar = """
        concrete: C25
        bw: 20 cm
        h: 50 cm
        d: h - 5 cm
        Mk: 80 kN*m
        Vk: 70 kN
    """

    concrete: ConcreteClass
    steel: SteelGrade = "CA-50"
    stirrup_steel: Annotated[SteelGrade, Rare()] = "CA-50"
    bw: Annotated[Value, Quantity(cm, "b_w", usual=(5, 500))]
    h: Annotated[Value, Quantity(cm, "h", usual=(5, 500))]
    d: Annotated[Value, Quantity(cm, "d")]
    d_prime: Annotated[Value, Quantity(cm, "d_prime", "any"), Rare()] = default("h - d")
    bf: Annotated[Value | None, Quantity(cm, "b_f", usual=(10, 1000))] = None
    hf: Annotated[Value | None, Quantity(cm, "h_f", usual=(3, 100))] = None
    Mk: Annotated[Value | None, Quantity(kNm, "M_k", "any")] = None
    Md: Annotated[Value | None, Quantity(kNm, "M_d", "any")] = None
    Vk: Annotated[Value | None, Quantity(kN, "V_k", "any")] = None
    Vd: Annotated[Value | None, Quantity(kN, "V_d", "any")] = None
    Tk: Annotated[Value | None, Quantity(kNm, "T_k", "any"), Rare(), Added()] = None
    Td: Annotated[Value | None, Quantity(kNm, "T_d", "any"), Rare(), Added()] = None
    forces: Annotated[SectionForces | None, Rare(), Added()] = None
    c1: Annotated[Value | None, Quantity(cm, "c_1", usual=(2, 12)), Rare(), Added()] = None
    he: Annotated[Value | None, Quantity(cm, "h_e"), Rare(), Added()] = None
    compression_steel: Annotated[bool, Rare()] = True
    shear_model: Annotated[str | None, Choice(["I", "II"]), Rare()] = None
    theta: Annotated[Value | None, Quantity(deg, "theta"), Rare()] = None
    stirrup_angle: Annotated[Value | None, Quantity(deg, "alpha"), Rare()] = None
    fire: FireTime = None
    continuous: Annotated[bool, Rare(), Added()] = False

    @model_validator(mode="after")
    def _is_possible(self) -> Self:
        if self.d >= self.h:
            raise Refusal(phrase("d_not_below_h", d=self.d, h=self.h), "d")
        if "d_prime" in self.model_fields_set and not 0 < self.d_prime < self.d:
            raise Refusal(phrase("d_prime_not_below_d", d_prime=self.d_prime, d=self.d), "d_prime")
        if (self.bf is None) != (self.hf is None):
            raise Refusal("half_a_flange", "bf" if self.bf else "hf")
        if self.bf and self.hf and (self.bf < self.bw or self.hf >= self.d):
            raise Refusal("impossible_flange", "bf" if self.bf < self.bw else "hf")
        self.at_most_one("Mk", "Md")
        self.at_most_one("Vk", "Vd")
        self.at_most_one("Tk", "Td")
        typed = [key for key in ("Mk", "Md", "Vk", "Vd", "Tk", "Td") if getattr(self, key)]
        self.at_most_one(*typed[:1], "forces")
        if not (typed or self.forces):
            raise Refusal("no_forces")
        self._refuse_torsion_on_slanted_stirrups()
        refuse_impossible_struts(self.theta, self.shear_model)
        if self.stirrup_angle and not shear.FLATTEST_STIRRUP <= self.stirrup_angle <= shear.STEEPEST_STIRRUP:
            raise Refusal(phrase("stirrup_angle_range", found=self.stirrup_angle), "stirrup_angle")
        return self

    def _refuse_torsion_on_slanted_stirrups(self) -> None:
        if (self.Tk or self.Td) and self.stirrup_angle and self.stirrup_angle < shear.STEEPEST_STIRRUP:
            raise Refusal("torsion_needs_upright_stirrups", "stirrup_angle")

    def _shape(self) -> bending.Shape:
        moment = self.Md or self.Mk
        return bending.Shape(self.bw, self.h, self.d, self.d_prime, self.bf, self.hf, bool(moment and moment < 0))

    def sketch(self, sheet: Sheet) -> None:
        sheet.figure("section", partial(draw_section, self._shape()))

    def run(self, sheet: Sheet, project: Surroundings) -> None:
        concrete = Concrete(sheet, self.concrete)
        if self.forces is None:
            self._design(sheet, concrete)
        elif taken := self.forces.take(sheet, project):
            self._design_for(sheet, concrete, Peaks(taken, self.forces.at.value if self.forces.at else None))

    def _design_for(self, sheet: Sheet, concrete: Concrete, peaks: Peaks) -> None:
        """As if the greatest of each force had been typed."""
        taken = peaks.taken
        concrete_of(sheet, taken, self.concrete)
        size_of(sheet, taken, "bw", "b_w", self.bw, [bar.analysed.b for bar in taken.bars])
        size_of(sheet, taken, "h", "h", self.h, [bar.analysed.h for bar in taken.bars])
        moments, Vd = peaks.moments(sheet), peaks.shear(sheet)
        Td = peaks.torque(sheet, concrete, self.bw.value, self.h.value)
        if not (moments or Vd or Td):
            raise Refusal(phrase("unloaded", item=taken.effects.source), "forces")
        keys = self.model_copy(update={"Md": next(iter(moments), None), "Vd": Vd, "Td": Td})
        keys._refuse_torsion_on_slanted_stirrups()
        sheet.assume(phrase("peaks_of_analysis", item=taken.effects.source))
        keys._design(sheet, concrete, *moments[1:])
        peaks.judge_place(sheet)
        peaks.judge_others(sheet, concrete, self.bw, self.h, self.d)

    def _design(self, sheet: Sheet, concrete: Concrete, opposite: Value | None = None) -> None:
        """`opposite` is a lesser moment, which stretches the other face."""
        steel = Steel(sheet, self.steel)
        stirrups = steel.stirrups(self.stirrup_steel)
        moment, force, torque = self.Md or self.Mk, self.Vd or self.Vk, self.Td or self.Tk
        shape = self._shape()

        for key, depth in (("d", self.h - self.d), ("d_prime", self.d_prime)):
            if depth < _SHALLOWEST and (key == "d" or key in self.model_fields_set):
                sheet.warn(phrase("bars_at_the_face", key=key, depth=depth.to(cm) * cm))
        sheet.heading("materials")
        sheet.show(
            concrete.fcd, *([steel.fyd] if moment or torque else []), *([stirrups.fyd] if force or torque else [])
        )
        if self.Mk or self.Vk or self.Tk:
            sheet.heading("design_forces")
        gamma_f = actions.load_factor(sheet)
        Md = actions.design_force(sheet, "M_d", gamma_f, self.Mk, kNm) if self.Mk else self.Md
        Vd = actions.design_force(sheet, "V_d", gamma_f, self.Vk, kN) if self.Vk else self.Vd
        Td = actions.design_force(sheet, "T_d", gamma_f, self.Tk, kNm) if self.Tk else self.Td

        placed: _Placed = []
        twist = self._torsion(sheet, concrete, steel, stirrups, Td) if Td and Td.value else None
        found = None
        if Md:
            sheet.heading(f"bending_{_face(Md)}" if opposite else "bending")
            found = self._bending(sheet, concrete, steel, shape, Md, twist, placed)
        if Md and self.forces and found:
            self._both_faces(sheet, concrete, steel, Md, opposite, twist, placed)
        if Vd or twist:
            self._shear(sheet, concrete, stirrups, Vd or sheet.aside().let("V_d", 0 * kN, kN, "no_V_d"), twist, placed)
        if twist:
            placed += [(twist.on_face, cm2), (twist.on_side, cm2)]
        if self.fire:
            fire.heading(sheet)
            c1 = fire.axis_distance(sheet.scope("fi"), self.h - self.d)
            tabular.beam(sheet, fire.minutes(self.fire), self.bw, c1, None, self.continuous)
            sheet.not_checked("corner_bars_in_fire")
        if placed:
            sheet.heading("reinforcement")
            columns = [Column(symbol(step.name), unit) for step, unit in placed]
            sheet.table("steel_to_place", columns, [[step for step, _ in placed]], essential=True)
        if found and found[0].x.value:
            sheet.figure("section_and_diagrams", partial(draw_diagrams, shape, concrete, *found), lead=True)
        else:
            sheet.figure("section", partial(draw_section, shape), lead=True)
        sheet.not_checked(*([] if Md else ["no_bending"]), *([] if Vd else ["no_shear"]))
        sheet.not_checked("besides_torsion" if twist else "other_forces", "service", "detailing")

    def _torsion(
        self, sheet: Sheet, concrete: Concrete, steel: Steel, stirrups: Steel, signed: Term
    ) -> torsion.Torsion | None:
        sheet.heading("torsion")
        sheet.assume("web_takes_torsion" if self.bf else "closed_stirrups")
        sheet.result("Td", signed)
        c1 = self.c1 or sheet.let("c_1", self.h - self.d, cm)
        tube = torsion.hollow_section(sheet, self.bw, self.h, c1, self.he)
        if not self.c1 and (tube is None or not sheet.ok or c1 > _DEEPEST_CORNER):
            sheet.warn("corner_bars_presumed")
        if tube is None:
            return None
        Td = _magnitude(sheet, "T_Sd", signed, kNm)
        found = torsion.design(sheet, concrete, steel, stirrups, tube, Td, self.theta)
        sheet.results(he=tube.he, Ae=tube.Ae, ue=tube.ue, TRd2=found.TRd2, A90_req=found.A90, Asl_req=found.Asl_req)
        sheet.results(Asl_min=found.Asl_min, Asl=found.Asl, Asl_face=found.on_face, Asl_side=found.on_side)
        return found

    def _bending(
        self,
        sheet: Sheet,
        concrete: Concrete,
        steel: Steel,
        shape: bending.Shape,
        Md: Term,
        twist: torsion.Torsion | None,
        placed: _Placed,
    ) -> tuple[bending.Bending, bending.Strains] | None:
        sheet.assume("rectangular_block")
        sheet.result("Md", Md)
        found = bending.design(
            sheet, concrete, steel, shape, _magnitude(sheet, "M_Sd", Md, kNm), self.compression_steel
        )
        gross = bending.gross_section(sheet, shape)
        if found is None:
            sheet.result("As_min", bending.least_steel(sheet.quietly(), concrete, steel, shape, gross))
            return None
        sheet.heading("strains")
        strains = bending.strain_domain(sheet, concrete, steel, found, self.d)

        sheet.heading("steel_limits")
        least = bending.least_steel(sheet, concrete, steel, shape, gross)
        needed = torsion.bars_with_bending(sheet, found.As, twist.on_face) if twist else found.As
        As = sheet.let("A_s", maximum(needed, least), cm2)
        greatest = bending.greatest_steel(sheet, shape, gross, As + found.As_comp if found.As_comp else As)
        sheet.results(
            x=found.x, x_d=found.x_d, domain=strains.domain * ONE, eps_c=strains.concrete, eps_s=strains.steel
        )
        sheet.results(As_req=found.As, As_comp=found.As_comp or 0 * cm2, As_min=least, As_max=greatest, As=As)
        placed += [(step, cm2) for step in (found.As, least, As, found.As_comp) if step]
        return found, strains

    def _both_faces(
        self,
        sheet: Sheet,
        concrete: Concrete,
        steel: Steel,
        Md: Term,
        opposite: Value | None,
        twist: torsion.Torsion | None,
        placed: _Placed,
    ) -> None:
        """Publishes the steel of each face. The other results stay those of the greater moment, `Md`."""
        greater = dict(sheet.log.results)
        if opposite is None:
            sheet.results(**{f"As_{_face(Md)}": greater["As"], f"As_{_face(-Md)}": greater["As_comp"]})
            return
        sheet.assume("same_depth")
        sheet.heading(f"bending_{_face(opposite)}")
        view = sheet.scope(_INDICES[_face(opposite)], phrase(f"face_{_face(opposite)}"))
        shape = self.model_copy(update={"Md": opposite})._shape()
        is_designed = self._bending(view, concrete, steel, shape, opposite, twist, [])
        lesser = dict(sheet.log.results)
        sheet.log.results.update(greater)
        if not is_designed:
            return
        sheet.heading("both_faces")
        faces = []
        for face, own, other in ((_face(Md), greater, lesser), (_face(opposite), lesser, greater)):
            needed = maximum(own["As"], other["As_comp"]) if other["As_comp"].value else own["As"]
            faces.append(sheet.let(f"A_s_{_INDICES[face]}_tot", needed, cm2, f"results.As_{face}"))
            sheet.result(f"As_{face}", faces[-1])
        whole = sheet.scope("tot")
        bending.greatest_steel(whole, shape, bending.gross_section(whole.quietly(), shape), faces[0] + faces[1])
        placed[:] = [(step, cm2) for step in faces]

    def _shear(
        self,
        sheet: Sheet,
        concrete: Concrete,
        stirrups: Steel,
        signed: Term,
        twist: torsion.Torsion | None,
        placed: _Placed,
    ) -> None:
        sheet.heading("shear_II" if self.theta else "shear_I")
        sheet.assume("simple_bending" if self.stirrup_angle else "vertical_stirrups")
        Vd, truss = _magnitude(sheet, "V_Sd", signed, kN), shear.Truss(self.bw, self.d, self.theta, self.stirrup_angle)
        found = shear.design(sheet, concrete, stirrups, truss, Vd)
        needed, on_struts = found.Asw, Vd
        if twist:
            on_struts = torsion.struts_with_shear(sheet, twist, Vd, found.VRd2)
            needed = torsion.stirrups_with_shear(sheet, found.Asw, twist.A90)
            least = torsion.least_stirrups(sheet, concrete, stirrups, self.bw)
        else:
            least = shear.least_stirrups(sheet, concrete, stirrups, truss)
        Asw = sheet.let("a_sw", maximum(needed, least), cm2 / m)
        s_max = shear.greatest_spacing(sheet, on_struts, found.VRd2, self.d)
        sheet.results(Vd=signed, VRd2=found.VRd2, Vc=found.Vc, Asw_req=found.Asw, Asw_min=least, Asw=Asw, s_max=s_max)
        placed += [(needed, cm2 / m), (least, cm2 / m), (Asw, cm2 / m), (s_max, cm)]


def _face(moment: Term) -> str:
    """That which it stretches."""
    return "top" if moment.value < 0 else "bottom"


def _magnitude(sheet: Sheet, name: str, force: Term, unit: Unit) -> Term:
    return sheet.let(name, abs(force), unit) if force < 0 else force
