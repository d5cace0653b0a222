"""The procedure of `timber.member`."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import partial
from typing import ClassVar

from ....actions.combinations import Combination
from ....actions.effects import Given
from ....actions.taking import TakenBars
from ....formula import Term
from ....formula.units import ONE, MPa, cm, cm2, cm3, cm4, kg, kN, kNm, kPa, m, mm
from ....model import Refusal, Surroundings, suggestion
from ....standards import NBR7190, NBR8681
from ....standards.nbr7190 import glulam, sections, strengths
from ....standards.nbr7190.classes import class_words, strength_class
from ....standards.nbr7190.sections import TimberSection
from ....standards.nbr7190.stability import properties_needed
from ....standards.nbr7190.strengths import DURATIONS, PERMANENT, Timber
from ....trace import Sheet
from ....wording import phrase
from ...members import WORDING, Candidate, ForceSet, Member, group_of, lightest, trial_of
from ...members.purlin_wind import WORDING as WIND_WORDING
from ...members.purlin_wind import remark_on_no_wind
from ...shared import fire
from . import purlin
from .checks import acting
from .described import with_described_sets, with_permanent_compression
from .design import Design, Size
from .drawing import draw_member
from .keys import COMMERCIAL_SIZES, OwnTimber, read_size
from .lasting import with_lasting_sets
from .model import TimberKeys, names_of
from .scheme import Scheme, scheme_of

_NEEDS: dict[str, set[str]] = {
    "Nt": {"ft"},
    "Nc": set(),
    "Mx": {"fm", "Wx", "Eef"},
    "My": {"fm", "Wy", "Eef"},
    "Vx": {"fv"},
    "Vy": {"fv"},
    "T": {"fv"},
}
"""The properties that the page shows for each force. The others are published all the same."""
_DURATION_INDICES = {"permanent": "perm", "long": "long", "medium": "med", "short": "curt", "instantaneous": "inst"}


class TimberMember(TimberKeys):
    standards: ClassVar = (NBR7190,)
    load_standards: ClassVar = (NBR8681,)
    shared_wording: ClassVar = (WORDING, WIND_WORDING, "nbr7190.sections")
    results: ClassVar = {
        "kmod": ONE, "fc0d": MPa, "ft0d": MPa, "fmd": MPa, "fvd": MPa, "fc90d": MPa, "fc_alpha_d": MPa, "Ec0ef": MPa,
        "b": cm, "h": cm, "A": cm2, "An": cm2, "I{axis}": cm4, "W{axis}": cm3, "mass": kg / m, "length": m,
        "total_mass": kg, "Mx": kNm, "My": kNm, "Vx": kN, "Vy": kN,
        "lambda_rel_{axis}": ONE, "lambda_{axis}": ONE, "FE_{axis}": kN, "ec_{axis}": cm, "e1_{axis}": cm,
        "Md_{axis}": kNm, "kc_{axis}": ONE, "beta_M": ONE, "Lb_max": cm, "alpha_n": ONE,
        "deflection": mm, "deflection_inst": mm, "deflection_limit": mm,
        "ratio_tension": ONE, "ratio_compression": ONE, "ratio_stability": ONE, "ratio_bending": ONE,
        "interaction": ONE, "ratio_lateral": ONE, "ratio_shear": ONE, "ratio_bearing": ONE, "ratio_deflection": ONE,
        "ratio_torsion": ONE, "R_uplift": kN, "weight_per_area": kPa,
    }  # fmt: skip
    table_row: ClassVar = {
        "b": "b", "h": "h", "diameter": "d", "length": "L",
        "Nc": "N_c_d", "Nt": "N_t_d", "Mx": "M_x_d", "My": "M_y_d", "Vy": "V_y_d",
    }  # fmt: skip
    example: ClassVar = """
        timber: {fc0k: 40 MPa, fvk: 6 MPa, E: 14500 MPa, density: 750 kg/m^3}
        duration: long
        moisture_class: 2
        b: 6 cm
        h: 16 cm
        length: 3 m
        Mx: 3 kN*m
        Vy: 4 kN
    """

    def run(self, sheet: Sheet, project: Surroundings) -> Member | None:
        fire.list_unchecked(sheet, self.fire)
        if self.purlin and self.purlin.wind:
            from .wind import with_wind

            loaded = with_wind(sheet, project, self.purlin, self.purlin.wind, self.length)
            return self.model_copy(update={"purlin": loaded})._run(sheet, project) if loaded else None
        if self.purlin and not (self.purlin.pressure or self.purlin.suction):
            remark_on_no_wind(sheet, project)
        return self._run(sheet, project)

    def _run(self, sheet: Sheet, project: Surroundings) -> Member:
        if group := group_of(sheet, project, self):
            self._refuse_unknown_cases(forces.combination for bar in group.taken.bars for forces in bar.forces)
            sets = given = group.samples
            scheme = Scheme(self.given_lengths(), self.length, is_cantilever=False)
        else:
            given = self._given_forces(sheet, project)
            scheme = scheme_of(sheet, self, given)
            sets = with_described_sets(sheet, self, scheme, given)
        forces = {key for key in _NEEDS for found in sets if acting(found, key)}
        needed = self._needed(sheet, forces)

        timbers = self._timbers(sheet, sets, needed)
        timber = timbers[self.duration]
        design = Design(self, scheme, timbers, sets, forces, needed, group)
        attempt = partial(design.work, is_trial=True)
        b, h = self._lightest(sheet, project, timber, attempt) if self.section else (self.b or self.diameter, self.h)
        assert b is not None
        section = design.work(sheet, (b, h))
        if group:
            group.warn_of_section(sheet, _name((b, h)), lambda its: _name((its.b, its.h)) if its.b else None)
        elif not section.round:
            passes = trial_of(scheme.lengths, partial(design.passes, sheet, (b, h)))
            self.judge_bracing(sheet, given, scheme.lengths, passes)

        drawn = next((key for key in ("Nc", "Nt") if key in forces), "")
        if self.purlin or (self.deflection and not group):
            drawn = "cantilever" if scheme.is_cantilever else "simple"
        slope = self.purlin.slope if self.purlin else None
        sheet.figure("member", partial(draw_member, section, scheme.span, slope, drawn), lead=True)
        self._remark(sheet, forces, PERMANENT in timbers)
        grade = self.timber if isinstance(self.timber, str) else ""
        mass, length = sheet.log.results["mass"], sheet.log.results["length"]
        return Member("timber", _name((b, h)), grade, mass, length, section.A, self.typed_forces(sheet, sets))

    def completed(self, sheet: Sheet, taken: TakenBars) -> TakenBars:
        return with_permanent_compression(sheet, self, super().completed(sheet, taken))

    def sketch(self, sheet: Sheet) -> None:
        if b := self.b or self.diameter:
            section = sections.section(sheet.scratch(), b, self.h, (self.KLx, self.KLy), ())
            slope = self.purlin.slope if self.purlin else None
            sheet.figure("member", partial(draw_member, section, self.length, slope, ""), lead=True)

    def _given_forces(self, sheet: Sheet, project: Surroundings) -> list[ForceSet]:
        if not self.force_key and (self.purlin or self.bearing or self.deflection):
            return []
        sets = self.force_sets(sheet, project, self.beam)
        self._refuse_unknown_cases(found.source for found in sets if isinstance(found.source, Given))
        return with_lasting_sets(sheet, self, sets)

    def _refuse_unknown_cases(self, combinations: Iterable[Combination]) -> None:
        known = list(dict.fromkeys(name for each in combinations for name in names_of(each)))
        for name in self.permanent_cases:
            if name not in known:
                raise Refusal(
                    phrase("unknown_permanent_case", name=name, hint=suggestion(name, known)), "permanent_cases"
                )

    def _needed(self, sheet: Sheet, forces: set[str]) -> set[str]:
        needed = {name for key in (("Mx", "Vy") if self.purlin else forces) for name in _NEEDS[key]}
        if self.purlin or self.deflection or (self.is_analysed and "Mx" in forces):
            needed |= {"Ix", "Eef"}
        if self.purlin and self.purlin.slope.value:
            needed |= {"Iy", "Wy"}
        if self.diameter and "Nt" in forces:
            needed |= {"Ix", "Iy", "lambda"}
        return needed | properties_needed(sheet) if "Nc" in forces else needed

    def _timbers(self, sheet: Sheet, sets: Sequence[ForceSet], needed: set[str]) -> dict[str, Timber]:
        """The design values for each class of duration. Those of the stated class are the item's results."""
        timber = self._timber(sheet, needed)
        timbers = {self.duration: timber}
        used = purlin.durations(self.purlin, self.duration) if self.purlin else set(map(self.duration_of, sets))
        for duration in DURATIONS:
            if duration in used and duration != self.duration:
                sheet.heading(phrase("under_duration", duration=phrase(f"choices.duration.{duration}")), 2)
                view = sheet.scope(_DURATION_INDICES[duration]).briefly()
                other = strengths.design_values(view, timber.wood, replace(timber.service, duration=duration), needed)
                angle = self.grain_angle
                timbers[duration] = strengths.with_sloping_grain(view, other, angle, needed) if angle else other
        return timbers

    def _timber(self, sheet: Sheet, needed: set[str]) -> Timber:
        sheet.heading("properties")
        if isinstance(self.timber, OwnTimber):
            view, wood = sheet, self.timber.wood
        else:
            duration = phrase(f"items.timber.member:choices.duration.{self.duration}")
            details = {"name": class_words(self.timber), "duration": duration, "moisture": self.moisture_class}
            view = sheet.in_basis("materials", phrase("items.timber.member:timber_in_service", **details))
            view = sheet if self.glulam else view
            wood = strength_class(view, self.timber)
        service = strengths.Service(self.duration, int(self.moisture_class), int(self.category), self.lamination)
        timber = strengths.design_values(view, wood, service, needed)
        across = strengths.strength_across_grain(sheet.quietly(), timber)
        sheet.results(kmod=timber.kmod, fc0d=timber.fc0, ft0d=timber.ft, fmd=timber.fm, fvd=timber.fv)
        sheet.results(fc90d=across, Ec0ef=timber.Eef)
        if self.grain_angle:
            timber = strengths.with_sloping_grain(sheet, timber, self.grain_angle, needed)
            sheet.result("fc_alpha_d", timber.fc)
        return timber

    def _lightest(
        self, sheet: Sheet, project: Surroundings, timber: Timber, work: Callable[[Sheet, Size], TimberSection]
    ) -> Size:
        sizes: list[tuple[Term, Term]] = [(b * cm, h * cm) for b, h in COMMERCIAL_SIZES]
        if self.sizes:
            sizes = [read_size(text, project, "sizes", index) for index, text in enumerate(self.sizes)]
        named = {_name(size): size for size in sizes if self.max_depth is None or size[1] <= self.max_depth}
        if not named:
            raise Refusal(phrase("all_too_deep", found=self.max_depth), "max_depth")
        sheet.assume(phrase("own_sizes" if self.sizes else "usual_sizes", sizes=list(named)))
        candidates = [
            Candidate[Size](name, round(timber.wood.density.value * b.value * h.value, 9), (b, h))
            for name, (b, h) in named.items()
        ]
        b, h = lightest(sheet, candidates, work).section
        assert h is not None
        return sheet.given("b", b, about="chosen_b"), sheet.given("h", h, about="chosen_h")

    def _remark(self, sheet: Sheet, forces: set[str], has_permanent: bool) -> None:
        bent = bool(self.purlin or forces & {"Mx", "My"})
        if self.purlin:
            for key in ("purlin_scheme", "purlin_factors", "purlin_deflection"):
                sheet.assume(key)
        elif forces:
            sheet.assume("own_durations" if self.is_analysed else "design_forces")
        if bent and (self.holes or self.An):
            sheet.assume("net_in_bending")
        if not self.section and (self.sizes or self.max_depth):
            sheet.warn("nothing_to_choose")
        if self.diameter:
            sheet.assume("round_section")
        if made := self.lamination:
            glulam.lamella_thickness(sheet.briefly(), made)
            sheet.assume("uniform_lamellae")
            sheet.not_checked("glue_lines")
        omissions = {
            "no_strength": not forces and not self.purlin,
            "no_permanent": forces and not (has_permanent or self.deflection or self.Ngk),
            "no_torsion": "T" not in forces,
            "no_shear": bent and not self.purlin and not forces & {"Vx", "Vy"},
            "no_deflection": bent and "deflection" not in sheet.log.results and not (self.purlin or self.deflection),
            "no_bearing": bent and not self.bearing,
            "no_holes": "Nt" in forces and not (self.holes or self.An),
            "no_wind": self.purlin and not (self.purlin.pressure or self.purlin.suction),
        }
        sheet.not_checked(*(key for key, omitted in omissions.items() if omitted), "connections", "other_states")


def _name(size: Size) -> str:
    b, h = (side and f"{side.to(cm):.4g}".replace(".", ",") for side in size)
    return f"{b} × {h} cm" if h else f"Ø {b} cm"
