"""The procedure of `steel.member`."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import TYPE_CHECKING, ClassVar

from ....formula import Term
from ....formula.units import ONE, MPa, cm, cm2, kg, kN, kNm, m, mm
from ....model import Refusal, Surroundings
from ....standards import NBR8800
from ....standards.nbr8800 import limit_states
from ....standards.nbr8800.materials import Steel
from ....standards.nbr8800.sections import Flanged, Pair, SteelSection
from ....trace import Sheet, Value
from ....wording import phrase, verbatim
from ...members import (
    WORDING,
    Candidate,
    ForceSet,
    Lengths,
    Member,
    Sag,
    Source,
    Trial,
    amplifiers,
    analysed_sags,
    analysis_of,
    first_order_moments,
    grade_of,
    group_of,
    lightest,
    sags,
    trial_of,
    undominated,
    work_group,
)
from ...shared import fire
from ..catalogue import PAIRS, UNITS, Profile, family, find, searched_family
from ..properties import section_of
from .bearing import SAME_FORCE, Load, Web, free_length
from .bearing_loads import reaction_loads, typed_load
from .design import STATES, Demand, Design
from .drawing import draw_section
from .keys import T_SHAPES, Keys
from .places import Places
from .spacing import space_bars, space_unpushed

if TYPE_CHECKING:
    from ...members.group.bars import Group

_PROPERTIES = ("mass", "d", "bf", "tw", "tf", "A", "Ix", "Iy", "Wx", "Wy", "Zx", "Zy", "rx", "ry", "J", "Cw")
_ROUND = ("TC", "BR")
_AT_A_PIN = 1e-3
"""Of the greatest moment."""


def _acting(sets: Sequence[ForceSet]) -> set[str]:
    return {key for key in STATES for forces in sets if getattr(forces, key)}


@dataclass(frozen=True)
class _Whole:
    """What concerns the whole member, and not one set of its forces.

    `bars` holds each distinct set of lengths with the names of its bars. `reverses` is as in `Design`.
    """

    sets: Sequence[ForceSet]
    bars: Sequence[tuple[Lengths, Sequence[str]]]
    loads: Sequence[Load]
    reverses: bool


def _sags_and_hogs(moments: Sequence[Term | None]) -> bool:
    """What an analysis leaves at a pin does not count."""
    values = [moment.value for moment in moments if moment] or [0]
    return min(max(values), -min(values)) > _AT_A_PIN * max(map(abs, values))


class SteelMember(Keys):
    standards: ClassVar = (NBR8800,)
    shared_wording: ClassVar = (WORDING,)
    results: ClassVar = {
        **{name: UNITS[name] for name in _PROPERTIES}, "rmin": cm, "length": m, "total_mass": kg,
        "E": MPa, "fy": MPa, "fu": MPa,
        "lambda_t": ONE, "An": cm2, "Ct": ONE, "Ae": cm2, "NtRd_yield": kN, "NtRd_rupture": kN, "NtRd": kN,
        "lambda_x": ONE, "lambda_y": ONE, "lambda_max": ONE, "Leq": cm,
        "Nex": kN, "Ney": kN, "Nez": kN, "Nexz": kN, "Neyz": kN, "Ne": kN,
        "Qs": ONE, "Qa": ONE, "Q": ONE, "Aef": cm2, "lambda_0": ONE, "chi": ONE, "NcRd": kN,
        "Cb": ONE, "Lp": cm, "Lr": cm, "Mcr": kNm,
        **{f"Mpl_{axis}": kNm for axis in "xy"},
        **{f"M{axis}Rd{state}": kNm for axis in "xy" for state in ("_FLM", "_FLA", "_FLP", "_FLT", "")},
        "MxRd_EMT": kNm, "MxRd_rupture": kNm, "MyRd_rupture": kNm, "B1_x": ONE, "B1_y": ONE, "sigma_w": MPa,
        "VxRd": kN, "VyRd": kN, "TRd": kNm,
        **{f"ratio_{state}": ONE for state in STATES.values()}, "interaction": ONE, "interaction_T": ONE,
        "sigma_Sd": MPa, "sigma_Rd": MPa, "ratio_sigma": ONE, "tau_Sd": MPa, "tau_Rd": MPa, "ratio_tau": ONE,
        "spacers": ONE, "spacer_spacing": cm, "FRd": kN, "ratio_bearing": ONE,
        **{f"FRd_{state}": kN for state in ("yield", "crippling", "flange", "sidesway", "buckling", "stiffened")},
        "deflection": mm, "deflection_limit": mm,
    }  # fmt: skip
    example: ClassVar = """
        profile: W 310 x 32,7
        grade: A572-50
        length: 6 m
        Lb: 2 m
        Mx: 90 kN*m
        Vy: 60 kN
        deflection: {q: 7 kN/m, use: floor beam}
    """

    def run(self, sheet: Sheet, project: Surroundings) -> Member:
        fire.list_unchecked(sheet, self.fire)
        group = group_of(sheet, project, self)
        sets = [] if group else self._bearable(sheet, self.design_sets(sheet, project))
        profile, section = self._analysed(sheet, project, group) if group else self._typed(sheet, project, sets)
        sheet.in_row("profile", verbatim(profile.name))
        if self.max_depth and not searched_family(self.profile):
            sheet.require(
                "depth",
                sheet.quietly().given("d", round(profile.depth / mm.scale, 3) * mm, mm, "depth") <= self.max_depth,
            )
        grade = self.grade if isinstance(self.grade, str) else ""
        results = sheet.log.results
        typed = self.typed_forces(sheet, sets, partial(amplifiers, sheet, self, results["E"], section.Ix, section.Iy))
        return Member("steel", profile.name, grade, section.mass, results["length"], section.A, typed)

    def sketch(self, sheet: Sheet) -> None:
        if not searched_family(self.profile):
            self._draw(sheet, find(self.profile))

    def design_sets(self, sheet: Sheet, project: Surroundings) -> list[ForceSet]:
        """A force on the web may be all that there is to check."""
        if (self.bearing or self.bearings) and not (self.has_forces or self.beam):
            return [ForceSet("", self)]
        return super().design_sets(sheet, project)

    def _draw(self, sheet: Sheet, profile: Profile) -> None:
        draw = partial(
            draw_section, profile, gap=self.gap.value if self.gap else 0, upside_down=self.flange == "bottom"
        )
        sheet.figure(phrase("cross_section", name=profile.name), draw, lead=True)

    def _typed(self, sheet: Sheet, project: Surroundings, sets: Sequence[ForceSet]) -> tuple[Profile, SteelSection]:
        demand = self._demand(sheet, sets, self.lengths(sheet, sets), sags(sheet, project, self, sets))
        self._state_limits(sheet, sets)
        severest = replace(demand, sets=undominated(sets)) if searched_family(self.profile) else demand
        quarters = [self.moments.Mmax, self.moments.MA, self.moments.MB, self.moments.MC] if self.moments else []
        reverses = _sags_and_hogs([forces.Mx for forces in sets if self.forces or "Mx" in forces.analyses] or quarters)
        whole = _Whole(sets, [(demand.lengths, [])], self._loads(sheet, project, sets, None), reverses)
        profile = self._choose(sheet, partial(self._try, demand=severest, whole=whole))
        design = self._present(sheet, profile, demand, self.length, whole)
        design.work(sheet)
        self._finish(sheet, design, whole)
        self._doubt(sheet, profile, demand, whole)
        if (beam := analysis_of(sets, named=True)) and beam.has_declared_actions and not self.has_forces:
            self._judge_situation(sheet, beam)
        return profile, design.section

    def _analysed(self, sheet: Sheet, project: Surroundings, group: "Group") -> tuple[Profile, SteelSection]:
        def demand(view: Sheet, profile: Profile) -> Demand:
            differs = any(bar.analysed.profile != profile.name for bar in group.taken.bars)
            return Demand((), self.given_lengths(), {}, analysed_sags(view, self, group.source, scales=differs))

        def attempt(trial: Sheet, profile: Profile) -> None:
            steel = Steel(trial, grade_of(self.grade), self.exceptional)
            design = Design(
                self,
                steel,
                section_of(trial, steel, profile, gap=self.gap),
                demand(trial, profile),
                searching=True,
                trial=True,
                reverses=whole.reverses,
            )
            group.try_section(trial, Places(design))
            design.serve(trial)
            self._finish(trial, design, whole)

        alike: dict[tuple[float, ...], tuple[Lengths, list[str]]] = {}
        for bar in group.taken.bars:
            alike.setdefault(group.lengths(bar).metres, (group.lengths(bar), []))[1].append(bar.name)
        reverses = _sags_and_hogs([forces.Mx for forces in group.samples])
        whole = _Whole(group.samples, list(alike.values()), self._loads(sheet, project, group.samples, group), reverses)
        self._state_limits(sheet, group.samples)
        profile = self._choose(sheet, attempt)
        everything = Demand(group.samples, self.given_lengths(), {}, ())
        design = self._present(sheet, profile, everything, group.total_length(sheet), whole)
        passes = work_group(sheet, group, lambda is_trial: Places(replace(design, trial=is_trial, bendings={})))
        replace(design, demand=demand(sheet, profile)).serve(sheet)
        self._finish(sheet, design, whole)
        self.judge_lengths(sheet, group.samples, round(profile.depth / mm.scale, 1) * mm)
        group.warn_of_section(sheet, profile.name, lambda analysed: analysed.profile)
        self._doubt_twist(sheet, profile, group.samples, self.given_lengths(), passes)
        self._judge_situation(sheet, group.source)
        return profile, design.section

    def _judge_situation(self, sheet: Sheet, source: Source) -> None:
        if self.exceptional and any(combination.kind == "normal" for combination in source.combinations):
            sheet.fail("items.members:combinations", "not_all_exceptional")

    def _loads(
        self, sheet: Sheet, project: Surroundings, sets: Sequence[ForceSet], group: "Group | None"
    ) -> list[Load]:
        """The forces on the flanges. A `bearing` with no force stands for the reactions of the analysis."""
        typed = [keys for keys in (self.bearing, *self.bearings) if keys and keys.F]
        loads = [typed_load(sheet, project, keys, str(n) if typed[1:] else "") for n, keys in enumerate(typed, 1)]
        if self.bearing is None or self.bearing.F:
            return loads
        if group:
            return [*reaction_loads(sheet, self.bearing, group.taken.effects, group.taken.bars), *loads]
        assert self.beam is not None
        (beam,) = project.outcomes([self.beam], "beam")
        if (effects := getattr(beam.product, "effects", None)) is None:
            return loads
        if any(forces.amount("Vy") > SAME_FORCE * beam.result("V_max").value for forces in sets):
            sheet.warn(phrase("reactions_fall_short", name=self.beam))
        return [*reaction_loads(sheet, self.bearing, effects, list(effects.bars.values())), *loads]

    def _finish(self, sheet: Sheet, design: Design, whole: _Whole) -> None:
        """Works the spacers that compression has not, and the forces on the web."""
        section, is_pushed = design.section, any(forces.amount("Nc") for forces in whole.sets)
        longest = max((lengths for lengths, _ in whole.bars), key=lambda lengths: lengths.length.value)
        if isinstance(section, Pair) and (self.is_analysed or not is_pushed):
            sheet.heading("spacers")
            may_buckle = is_pushed or any(forces.amount("Mx") or forces.amount("My") for forces in whole.sets)
            if self.is_analysed:
                space_bars(sheet, self.spacers, section, whole.bars, may_buckle=may_buckle)
            else:
                space_unpushed(sheet, self.spacers, section, longest, is_bent=may_buckle)
        if whole.loads:
            assert isinstance(section, Flanged)
            free = free_length(longest, has_bottom=self.Lb_bottom is not None)
            Web(design.steel, section, free, whole.sets, self.stiffeners).check(sheet, whole.loads)

    def _bearable(self, sheet: Sheet, sets: list[ForceSet]) -> list[ForceSet]:
        """An angle fails under the bending that its `beam` gives it, since no clause covers that."""
        is_angle = self.family == "L"
        if not (self.beam and is_angle and any(forces.Nc or forces.Nt for forces in sets)):
            return sets
        limit_states.cited(sheet, "bending_x").fail("bending_x", "bent_angle")
        return [replace(forces, Mx=None, My=None, Vx=None, Vy=None) for forces in sets]

    def _demand(self, sheet: Sheet, sets: Sequence[ForceSet], lengths: Lengths, found: Sequence[Sag] = ()) -> Demand:
        senses = {lengths.sense(forces.Mx) for forces in sets if forces.Mx}
        gradients = {sense: self.gradient(sheet, sets, lengths, sense) for sense in sorted(senses, reverse=True)}
        if any(forces.My for forces in sets) and lengths.longer_sense not in gradients:
            gradients[lengths.longer_sense] = self.gradient(sheet, sets, lengths, lengths.longer_sense)
        return Demand(sets, lengths, gradients, found)

    def _try(self, trial: Sheet, profile: Profile, demand: Demand, whole: _Whole, *, searching: bool = True) -> None:
        steel = Steel(trial, grade_of(self.grade), self.exceptional)
        section = section_of(trial, steel, profile, gap=self.gap)
        design = Design(self, steel, section, demand, searching, trial=True, reverses=whole.reverses)
        design.work(trial)
        self._finish(trial, design, whole)

    def _doubt(self, sheet: Sheet, profile: Profile, demand: Demand, whole: _Whole) -> None:
        """Warns where the lengths have another reading."""
        sets, lengths = demand.sets, demand.lengths

        def passes(others: Lengths) -> bool:
            trial = sheet.scratch()
            self._try(trial, profile, self._demand(trial, undominated(sets), others), whole, searching=False)
            return trial.ok

        self.judge_lengths(sheet, sets, round(profile.depth / mm.scale, 1) * mm)
        if profile.family not in _ROUND:
            self.judge_bracing(sheet, sets, lengths, trial_of(lengths, passes))
        self._doubt_twist(sheet, profile, sets, lengths, trial_of(lengths, passes))

    def _doubt_twist(
        self, sheet: Sheet, profile: Profile, sets: Sequence[ForceSet], lengths: Lengths, passes: Trial
    ) -> None:
        """A `KLz` longer than `Lb` says that the braces let the section twist."""

        def twisting(own: Lengths) -> Lengths:
            free = min(own.KLz, own.length, key=lambda length: length.value)
            if not 0 < own.Lb.value < free.value:
                return own
            return replace(own, Lb=free, Lb_bottom=max(free, own.Lb_bottom, key=lambda Lb: Lb.value))

        may_twist = "KLz" in self.model_fields_set and "Mx" in _acting(sets) and profile.family not in _ROUND
        if may_twist and sheet.ok and not passes(twisting):
            sheet.warn(phrase("braces_let_it_twist", KLz=self.KLz, Lb=lengths.Lb))

    def _choose(self, sheet: Sheet, attempt: Callable[[Sheet, Profile], None]) -> Profile:
        """The given profile, or the lightest of its family that passes the `attempt`."""
        if not (name := searched_family(self.profile)):
            return find(self.profile)
        profiles = [p for p in family(name) if self.max_depth is None or p.depth * m <= self.max_depth]
        if not profiles:
            least = min(profile.depth for profile in family(name))
            raise Refusal(phrase("nothing_so_shallow", family=name, least=least / mm.scale * mm), "max_depth")
        sheet.assume("search_keeps_forces")
        candidates = [Candidate(profile.name, profile.figures["mass"], profile) for profile in profiles]
        return lightest(sheet, candidates, attempt).section

    def _present(self, sheet: Sheet, profile: Profile, demand: Demand, length: Term, whole: _Whole) -> Design:
        """Writes the steel and the section. `length` is what its mass is counted over."""
        steel = Steel(sheet, grade_of(self.grade), self.exceptional)
        sheet.heading("material_and_section")
        sheet.show(*(value for value in (steel.fy, steel.fu, steel.E) if isinstance(value, Value)))
        section = section_of(sheet, steel, profile, self._unused(profile, demand.sets), self.gap)
        self._draw(sheet, profile)
        sheet.results(**{name: getattr(section, name, None) for name in _PROPERTIES}, rmin=section.least_radius)
        sheet.results(E=steel.E, fy=steel.fy, fu=steel.fu, length=length, total_mass=section.mass * length)
        return Design(
            self,
            steel,
            section,
            demand,
            searching=bool(searched_family(self.profile)),
            trial=False,
            reverses=whole.reverses,
        )

    @staticmethod
    def _unused(profile: Profile, sets: Sequence[ForceSet]) -> tuple[str, ...]:
        """The properties that the acting forces do not need."""
        acting = _acting(sets)
        twists = "T" in acting or (acting != {"Nt"} and profile.family not in _ROUND)
        unused = ["W", "Z", "yp"] if acting <= {"Nc", "Nt"} else []
        unused += [] if twists else ["J", "Am", "Cw", "y0"]
        if profile.family in (*T_SHAPES, "2U", "PSM") and "My" not in acting:
            unused += ["Wy", "Zy"]
        return tuple(unused)

    def _state_limits(self, sheet: Sheet, sets: Sequence[ForceSet]) -> None:
        acting = _acting(sets)
        bent = bool(acting & {"Mx", "My"})
        amplifies = any(first_order_moments(self, forces) for forces in sets)
        if not self.is_analysed:
            sheet.assume("second_order" if "Nc" in acting and not amplifies else "design_forces")
        if "Mx" in acting and len(sets) > 1 and self.Lb_bottom is None and not self.is_analysed:
            sheet.assume("same_bracing")
        sheet.not_checked("connections")
        if bent or acting & {"Vx", "Vy"}:
            local = "other_local_forces" if self.bearing or self.bearings else "local_forces"
            sheet.not_checked(local, *([] if self.deflection else ["no_deflection"]))
        if self.family in PAIRS and self.gap is None:
            sheet.assume("no_gap")
        if bent and not (acting & {"Vx", "Vy"} or self.is_analysed):
            sheet.not_checked("items.members:no_shear")
        if self.holes and bent and (self.holes.through in (None, "leg", "wall") or self.family in T_SHAPES):
            sheet.not_checked("holes_in_bending")
        if bent or "Nc" in acting:
            sheet.not_checked("bracing")
        sheet.not_checked("other_states")
