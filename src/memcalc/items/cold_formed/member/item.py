"""The procedure of `cold_formed.member`."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import TYPE_CHECKING, ClassVar

from ....actions.effects import Analysed
from ....formula import Term, unsigned
from ....formula.units import ONE, cm, cm2, cm3, cm4, cm6, kg, kN, kNm, kPa, m, mm
from ....model import Surroundings
from ....standards import NBR6120, NBR8681, NBR14762
from ....standards.nbr6355 import properties
from ....standards.nbr6355.designations import designation
from ....standards.nbr14762 import axial, bending, crippling, deflection, limit_states, shear, torsion, walls, widths
from ....standards.nbr14762.bending import Bending
from ....standards.nbr14762.materials import Steel
from ....trace import Sheet
from ...members import (
    WORDING,
    ForceSet,
    Lengths,
    Member,
    Place,
    Sag,
    amplified,
    amplifiers,
    analysed_sags,
    check_deflection,
    first_order_moments,
    grade_of,
    group_of,
    sags,
    trial_of,
    work_combinations,
    work_group,
)
from ...members.purlin_wind import WORDING as WIND_WORDING
from ...shared import fire
from .drawing import draw_section
from .keys import LIGHTEST, Bearing, Keys
from .purlin.drawing import draw_layout
from .resistances import Resistances

if TYPE_CHECKING:
    from ...members.group.bars import Group

_KEYS = ("Nt", "Nc", "Mx", "My", "Vy", "Vx")


class ColdFormedMember(Keys):
    standards: ClassVar = (NBR14762,)
    load_standards: ClassVar = (NBR6120, NBR8681)
    shared_wording: ClassVar = ("items.cold_formed.purlin", WORDING, WIND_WORDING)
    results: ClassVar = {
        "A": cm2, "Ix": cm4, "Iy": cm4, "Wx": cm3, "Wy": cm3, "rx": cm, "ry": cm, "J": cm4, "Cw": cm6,
        "xg": cm, "x0": cm, "bw": cm, "bf": cm, "t": cm, "mass": kg / m, "length": m, "total_mass": kg,
        "An": cm2, "NtRd_yield": kN, "NtRd_net": kN, "NtRd_rupture": kN, "NtRd": kN,
        "lambda_x": ONE, "lambda_y": ONE, "Nex": kN, "Ney": kN, "Nez": kN, "Nexz": kN, "Ne": kN, "lambda_0": ONE,
        "chi": ONE, "Aef": cm2, "Ndist": kN, "NcRd_global": kN, "NcRd_dist": kN, "NcRd": kN,
        "Wef": cm3, "Me": kNm, "chi_FLT": ONE, "Mdist": kNm,
        "MxRd_yield": kNm, "MxRd_FLT": kNm, "MxRd_dist": kNm, "MxRd": kNm,
        "Wef_y": cm3, "Me_y": kNm, "chi_FLT_y": ONE, "Mdist_y": kNm,
        "MyRd_yield": kNm, "MyRd_FLT": kNm, "MyRd_dist": kNm, "MyRd": kNm,
        "VxRd": kN, "VyRd": kN, "interaction_MV": ONE, "interaction": ONE, "B1_x": ONE, "B1_y": ONE,
        "Ief": cm4, "deflection": mm, "deflection_limit": mm,
        "FRd": kN, "FRd_interior": kN, "interaction_FM": ONE,
        "weight_per_area": kPa, "Mx": kNm, "Mx_suction": kNm, "MxRd_suction": kNm, "Vx": kN, "Vy": kN,
        "R_max": kN, "R_uplift": kN, "deflection_wind": mm, "deflection_in_plane": mm,
        "rod_force": kN, "diagonal_force": kN, "rod_diameter": mm, "rod_mass": kg / m,
    }  # fmt: skip
    example: ClassVar = """
        profile: Ue 150 x 60 x 20 x 2
        grade: A36
        length: 5 m
        Lb: length / 3
        Mx: 4 kN*m
        Vy: 3.2 kN
    """

    def sketch(self, sheet: Sheet) -> None:
        if self.purlin:
            sheet.figure("layout", partial(draw_layout, self.purlin, self.length))
        if self.profile != LIGHTEST:
            sheet.figure("section", partial(draw_section, properties.section(sheet.scratch(), self.designation)))

    def run(self, sheet: Sheet, project: Surroundings) -> Member | None:
        fire.list_unchecked(sheet, self.fire)
        if self.purlin:
            from .purlin.design import design_purlin

            return design_purlin(sheet, project, self, self.purlin)
        group = group_of(sheet, project, self)
        sets = group.samples if group else list(map(_without_idle_compression, self.design_sets(sheet, project)))
        length = group.total_length(sheet) if group else self.length
        acting = {key for key in _KEYS for forces in sets if getattr(forces, key)}
        steel = Steel(sheet, grade_of(self.grade))
        section, mass = self._section(sheet, steel, acting, length)
        sheet.heading("proportions")
        loaded = {key for key in acting for forces in sets if (force := forces.size(key)) and force.value}
        widths.proportions(sheet, section.sizes, "Nc" in loaded, bool({"Mx", "Vy"} & loaded), "My" in loaded)

        if group:
            self._analysed(sheet, steel, section, group)
        else:
            self._typed(sheet, project, steel, section, sets)
        self._judge_holes(sheet, steel, section, sets)
        if self.bearing:
            self._crush(sheet, steel, section, self.bearing, sets)
        shortest = None
        if group and self.connector_spacing:
            shortest = sheet.solver("shortest_bar")("L_min", min(bar.length for bar in group.taken.bars), cm)
        is_bent = bool({"Mx", "My"} & loaded)
        self.remark_on_section(sheet, section, compressed="Nc" in loaded, bent=is_bent, shortest=shortest)
        self._remark(sheet, acting, sets)
        grade = self.grade if isinstance(self.grade, str) else ""
        gross = section.gross
        typed = self.typed_forces(sheet, sets, partial(amplifiers, sheet, self, steel.E, gross.Ix, gross.Iy))
        return Member("cold_formed", self.profile, grade, mass, length, gross.A, typed)

    def _analysed(self, sheet: Sheet, steel: Steel, section: properties.ColdFormedSection, group: "Group") -> None:
        def resistances(view: Sheet) -> Resistances:
            return Resistances(view, self, steel, section, self.given_lengths(), ())

        shown = resistances(sheet)
        work_group(sheet, group, lambda is_trial: _Places(resistances(sheet.scratch()) if is_trial else shown))
        _serve(sheet, shown, analysed_sags(sheet, self, group.source))
        self.judge_lengths(sheet, group.samples, section.sizes.bw)
        group.warn_of_section(sheet, self.profile, self._name_of)

    def _name_of(self, analysed: Analysed) -> str | None:
        """A profile may be spelt in several ways."""
        return (
            self.profile if analysed.profile and designation(analysed.profile) == self.designation else analysed.profile
        )

    def _typed(
        self,
        sheet: Sheet,
        project: Surroundings,
        steel: Steel,
        section: properties.ColdFormedSection,
        sets: Sequence[ForceSet],
    ) -> None:
        lengths = self.lengths(sheet, sets)
        _serve(sheet, self._resist(sheet, steel, section, sets, lengths), sags(sheet, project, self, sets))

        def passes(others: Lengths) -> bool:
            trial = sheet.scratch()
            self._resist(trial, steel, section, sets, others)
            return trial.ok

        self.judge_lengths(sheet, sets, section.sizes.bw)
        self.judge_bracing(sheet, sets, lengths, trial_of(lengths, passes))

    def _section(
        self, sheet: Sheet, steel: Steel, acting: set[str], length: Term
    ) -> tuple[properties.ColdFormedSection, Term]:
        sheet.heading("properties")
        axes = [axis for axis in "xy" if f"M{axis}" in acting or (axis == "x" and self.deflection)]
        section = properties.section(sheet, self.designation, axes)
        gross, s = section.gross, section.sizes
        mass = sheet.let("m", steel.density * gross.A, kg / m, "mass")
        sheet.results(A=gross.A, Ix=gross.Ix, Iy=gross.Iy, Wx=section.Wx, Wy=section.Wy, rx=section.rx, ry=section.ry)
        sheet.results(J=gross.J, Cw=gross.Cw or 0 * cm6, xg=gross.xg, x0=gross.x0, bw=s.bw, bf=s.bf, t=s.t)
        sheet.results(mass=mass, length=length, total_mass=mass * length)
        sheet.figure("section", partial(draw_section, section), lead=True)
        return section, mass

    def _resist(
        self,
        sheet: Sheet,
        steel: Steel,
        section: properties.ColdFormedSection,
        sets: Sequence[ForceSet],
        lengths: Lengths,
    ) -> Resistances:
        resistances = Resistances(sheet, self, steel, section, lengths, sets)
        if len(sets) > 1 or any(first_order_moments(self, forces) or forces.amount("T") for forces in sets):
            # The resistances go on the page ahead of the table of combinations and of the amplified moments.
            for key in _KEYS:
                for forces in sets:
                    _resistance(resistances, forces, key)
            for forces in sets:
                for direction in _twisted_walls(section, forces):
                    resistances.shear(direction)
        if sets:
            work_combinations(sheet, sets, partial(_check, resistances))
        return resistances

    def _crush(
        self, sheet: Sheet, steel: Steel, section: properties.ColdFormedSection, keys: Bearing, sets: Sequence[ForceSet]
    ) -> None:
        """Unless the moment at an interior bearing is given, the greatest one acts there."""
        assert keys.force is not None
        sheet.heading("crippling")
        web = crippling.resistance(sheet, steel, section.sizes, keys.length, interior=keys.interior)
        crippling.check(sheet, keys.force, web)
        sheet.result("FRd", web.FRd)
        moment = keys.moment
        if moment is None and keys.interior and any(forces.amount("Mx") for forces in sets):
            greatest = max(forces.amount("Mx") for forces in sets)
            moment = sheet.solver("greatest_moment")("M_ap", greatest, kNm, "M_x_Sd")
        if moment:
            quiet = sheet.quietly().scope("ap")
            gamma = limit_states.cited(quiet, "Mx").lookup("gamma", bending.GAMMA, "nbr14762.bending:gamma")
            yielding = bending.first_yield(quiet, steel, walls.about_x(quiet, section), gamma).MRd
            shown = sheet.let("M_Rd1", yielding, kNm, "nbr14762.bending:M_Rd1")
            sheet.result("interaction_FM", crippling.with_bending(sheet, keys.force, web, unsigned(moment), shown))

    def _judge_holes(
        self, sheet: Sheet, steel: Steel, section: properties.ColdFormedSection, sets: Sequence[ForceSet]
    ) -> None:
        """The keys do not say where the holes lie, so those that could govern outside tension earn a warning."""
        An = (
            axial.bolted_net_area(sheet.scratch(), section, self.holes.count, self.holes.bolt)
            if self.holes
            else self.An
        )
        areas = [area for area in (An and An / axial.BOLTED_SHARE, self.An0) if area and area < section.gross.A]
        loads = [
            (forces.amount("Nc") + forces.amount("Nt"), forces.amount("Mx"), forces.amount("My"))
            for forces in sets
            if any(forces.amount(key) for key in ("Nc", "Mx", "My"))
        ]
        if any(axial.holes_may_govern(steel, section, area, *load) for area in areas for load in loads):
            sheet.warn("holes_may_govern")

    def _remark(self, sheet: Sheet, acting: set[str], sets: Sequence[ForceSet]) -> None:
        amplifies = any(first_order_moments(self, forces) for forces in sets)
        if not self.is_analysed:
            sheet.assume("first_order_forces" if amplifies else "design_forces")
        if acting & {"Mx", "My"} and not acting & {"Vx", "Vy"}:
            sheet.not_checked("items.members:no_shear")
        if (self.holes or self.An or self.An0) and acting - {"Nt"}:
            sheet.not_checked("holes_elsewhere")
        if acting - {"Nt", "Nc"}:
            sheet.not_checked("other_bearings" if self.bearing else "web_crippling")
            sheet.not_checked("other_deflections" if self.deflection else "deflections")
        twist = "twist" if any(forces.amount("T") for forces in sets) else "torsion"
        sheet.not_checked(twist, "connections", "fatigue_and_fire")


@dataclass(frozen=True)
class _Places:
    """A `Checker`."""

    resistances: Resistances

    def resist(self, sheet: Sheet, place: Place, key: str) -> None:
        own = self.resistances.at(sheet, place)
        if key != "T":
            _resistance(own, place.forces, key)
        for direction in _twisted_walls(own.section, place.forces) if key == "T" else "":
            own.shear(direction)

    def check(self, sheet: Sheet, place: Place) -> None:
        _check(self.resistances.at(sheet, place), sheet, place.forces)


def _serve(sheet: Sheet, resistances: Resistances, found: Sequence[Sag]) -> None:
    if found:
        sheet.heading("service")
        check_deflection(sheet, found, partial(_deflect, resistances))


def _deflect(resistances: Resistances, sheet: Sheet, sag: Sag) -> None:
    keys, length = sag.keys, resistances.given.length
    if sag.axis == "x":
        inertia = resistances.service_inertia(sheet, resistances.keys.M_ser or keys.service_moment(sheet, length))
    else:
        inertia = resistances.sideways_inertia(sheet)
    sheet.result("Ief", inertia)
    keys.check(sheet, sag.amount(sheet, resistances.steel.E, inertia, length), length, deflection.limit)


def _without_idle_compression(forces: ForceSet) -> ForceSet:
    """A zero beside other forces must not hold a beam to the slenderness of a column."""
    is_idle = forces.Nc and not forces.Nc.value and any(getattr(forces, key) for key in _KEYS if key != "Nc")
    return replace(forces, Nc=None) if is_idle else forces


def _resistance(resistances: Resistances, forces: ForceSet, key: str) -> Term | None:
    force = getattr(forces, key)
    if force is None:
        return None
    if key[0] == "N":
        return resistances.tension() if key == "Nt" else resistances.compression()
    return resistances.bending(key[1], force)[0].MRd if key[0] == "M" else resistances.shear(key[1])


def _twisted_walls(section: properties.ColdFormedSection, forces: ForceSet) -> str:
    """The directions of the shears that a torque adds to: y, and x if it acts or the flanges are the wider walls."""
    if not forces.amount("T"):
        return ""
    return "yx" if forces.Vx or section.sizes.b > section.sizes.a else "y"


def _twist(resistances: Resistances, sheet: Sheet, forces: ForceSet) -> tuple[ForceSet, tuple[Term, Term] | None]:
    """The forces with the torque in their shears, and the stress of warping beside its limit."""
    section, torque = resistances.section, forces.size("T")
    if not (torque and torque.value):
        return forces, None
    sheet.heading("twisting", 2 if sheet.where else 1)
    stress = torsion.shear_stress(sheet, section, torque)
    for direction in _twisted_walls(section, forces):
        key = f"V{direction}"
        force = torsion.equivalent_shear(sheet, section, direction, forces.size(key), stress)
        forces = forces.with_force(key, force, forces.name)
    warping = torsion.warping(sheet, resistances.steel, section, torque, resistances.given.length)
    sheet.heading("each_force", 2 if sheet.where else 1)
    return forces, warping


def _check(resistances: Resistances, sheet: Sheet, forces: ForceSet) -> None:
    if first_order_moments(resistances.keys, forces):
        gross = resistances.section.gross
        inertias = {"x": gross.Ix, "y": gross.Iy}
        forces = amplified(limit_states.second_order(sheet), resistances.keys, forces, resistances.steel.E, inertias)
    forces, warping = _twist(resistances, sheet, forces)
    shares: dict[str, tuple[Term, Term]] = {}
    for key in _KEYS:
        if (force := forces.size(key)) and (resistance := _resistance(resistances, forces, key)):
            limit_states.cited(sheet, key).check(f"check_{key}", force <= resistance)
            shares[key] = force, resistance

    with_shear = []
    for axis, across in (("y", "x"), ("x", "y")):
        if moment := getattr(forces, f"M{axis}"):
            found, yielding = resistances.bending(axis, moment)
            _publish(sheet, found)
            if f"V{across}" in shares:
                sheet.heading(f"with_shear_{axis}")
                with_shear.append(shear.with_bending(sheet, shares[f"M{axis}"][0], yielding, *shares[f"V{across}"]))
    sheet.results(interaction_MV=max(with_shear, key=lambda value: value.value, default=None))

    normal = [share for key, share in shares.items() if key[0] != "V"]
    normal += [warping] if warping else []
    if len(normal) > 1 or warping:
        sheet.heading("combined")
        sheet.result("interaction", shear.combined(sheet, normal))


def _publish(sheet: Sheet, found: Bending) -> None:
    MRd, index = f"M{found.way.axis}Rd", "_y" if found.way.axis == "y" else ""
    values: dict[str, Term] = {f"Wef{index}": found.yielding.Wef, f"{MRd}_yield": found.yielding.MRd}
    values[f"chi_FLT{index}"] = found.lateral.chi if found.lateral else 1 * ONE
    if found.lateral:
        values |= {f"Me{index}": found.lateral.elastic, f"{MRd}_FLT": found.lateral.MRd}
    if found.distortional:
        values |= {f"Mdist{index}": found.distortional.elastic, f"{MRd}_dist": found.distortional.MRd}
    sheet.results(**values, **{MRd: found.MRd})
