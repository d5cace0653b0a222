"""The procedure of `analysis.frame`."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Annotated, ClassVar

from ....actions.combinations import AS_GIVEN, Combination, action_label
from ....actions.declared import check_action, combinations_for, declared
from ....actions.effects import Effects
from ....actions.wind import cases_named, winds_of
from ....formula import Term
from ....formula.units import ONE, kN, kNm, kPa, mm, rad
from ....mechanics.frame import Strain
from ....model import Added, Rare, Refusal, Surroundings, Unlisted
from ....standards import NBR8681
from ....standards.nbr8681.forming import Action
from ....standards.nbr8800.global_analysis import thermal_expansion
from ....trace import Sheet, Value
from ....wording import Words, phrase
from . import diagrams, doubts, drawing, findings, joints, statics, tables
from .alternation import Alternation
from .analysis import Options, analyse
from .braced import BracedBy, Shared, arrange_bracing, braced_feet
from .drift import DriftLimits, check_drift
from .grillage import as_grillage
from .loading import UNNAMED, Arrangement, Load, Loading, self_weight
from .model import FrameKeys
from .names import bars_named
from .product import effects_of
from .section_keys import steel_edition
from .structure import Structure
from .wind import WORDING as WIND_WORDING
from .wind import FrameWind


class FrameAnalysis(FrameKeys):
    """The item `analysis.frame`. Its product is `Effects`."""

    load_standards: ClassVar = (NBR8681,)
    results: ClassVar = {
        "Nc_{bar}": kN, "Nt_{bar}": kN, "V_{bar}": kN, "M_{bar}": kNm, "T_{bar}": kNm,
        "Mpos_{bar}": kNm, "Mneg_{bar}": kNm, "f_{bar}": mm,
        "Rx_{node}_min": kN, "Ry_{node}_min": kN, "Rz_{node}_min": kN,
        "Rx_{node}": kN, "Ry_{node}": kN, "Rz_{node}": kN,
        "Mx_{node}_min": kNm, "My_{node}_min": kNm, "Mz_{node}_min": kNm,
        "Mx_{node}": kNm, "My_{node}": kNm, "Mz_{node}": kNm, "ux_{node}": mm, "uy_{node}": mm, "uz_{node}": mm,
        "rx_{node}": rad, "ry_{node}": rad, "rz_{node}": rad,
        "lambda_cr": ONE, "B2": ONE, "theta_a": ONE, "alpha": ONE, "alpha_{axis}": ONE,
        "gamma_z": ONE, "gamma_z_{axis}": ONE, "drift": mm, "storey_drift": mm,
    }  # fmt: skip
    shared_wording: ClassVar = (WIND_WORDING,)
    example: ClassVar = """
        portal: {span: 12 m, height: 5 m, rise: 1.2 m, bases: fixed}
        E: 200 GPa
        A: 50 cm^2
        I: 8000 cm^4
        loads:
          - {bar: roof, q: 6 kN/m}
          - {bar: left_wall, qx: 3 kN/m}
    """

    wind: FrameWind | None = None
    braced_by: Annotated[list[BracedBy], Rare(), Unlisted(), Added()] = []

    def doubt_of(self, result: str) -> Words:
        is_plane = all(len(place) == 2 for place in self.nodes.values())
        if is_plane and result.partition("_")[0] in findings.OUT_OF_PLANE:
            return phrase("items.analysis.frame:out_of_plane_result", item=self.id, name=result)
        return ""

    def sketch(self, sheet: Sheet) -> None:
        structure, typed = self.structure(sheet), defaultdict[str, list[Load]](list)
        for index, load in enumerate(self.loads):
            typed[load.action] += load.placed(structure, ("loads", index))
        sheet.figure("model_figure", partial(drawing.draw_model, structure))
        drawing.show_loads(sheet, structure, typed, "load_sketch")

    def run(self, sheet: Sheet, project: Surroundings) -> Effects | None:
        sheet.heading("model")
        structure, sheet = self.structure(sheet), steel_edition(sheet)
        if self.by_joints and not joints.is_determinate_truss(structure):
            raise Refusal("not_determinate", "by_joints")
        sheet.figure("model_figure", partial(drawing.draw_model, structure), lead=True)
        tables.write_model(sheet, structure)
        taken = [entry.shared(sheet, project, structure, index) for index, entry in enumerate(self.braced_by)]
        shared = [each for each in taken if each]
        loads = self._loads(sheet, project, structure, shared)
        if not loads or len(shared) < len(taken):
            return None
        structure = (
            as_grillage(sheet, structure, (x for own in loads.values() for x in own)) if not shared else structure
        )
        combinations, actions = self._combinations(sheet, project, list(loads))
        winds = [name for name, action in actions.items() if action.category == "wind"]
        loading = Loading(structure, {name: loads[name] for name in actions or loads}, winds)
        doubts.doubt_senses(sheet, self.loads, actions)
        alternation = Alternation(loading, actions, combinations)
        choices = self._alternate(sheet, structure, alternation, actions), arrange_bracing(sheet, structure, shared)
        loading = replace(loading, choices=choices)
        analysis = analyse(sheet, loading, combinations, Options(self.order, self.imperfections, self.bracing))
        if analysis is None:
            return None
        findings.write_reactions(sheet, analysis, anchored=self.anchored)
        if not statics.prove_equilibrium(sheet, analysis):
            return None
        if self.by_joints:
            joints.work_joints(sheet, analysis)
        sheet.heading("forces")
        diagrams.show_forces(sheet, analysis)
        findings.write_forces(sheet, analysis)
        sheet.heading("displacements")
        sheet.figure("deflected", partial(diagrams.draw_deflected, analysis))
        findings.write_displacements(sheet, analysis)
        earlier = len(sheet.log.verdicts)
        if self.drift:
            limits = DriftLimits(self.drift_divisor, self.storey_drift_divisor, self.drift_combination)
            check_drift(sheet, analysis, limits)
        elif structure.column_lines:
            sheet.not_checked("drift")
        _state_limits(sheet, structure)
        warnings: list[Words] = [
            *alternation.warnings,
            *(doubt for each in shared for doubt in each.doubts),
            *([] if all(sheet.log.verdicts[earlier:]) else ["too_flexible"]),
        ]
        if not actions and (found := declared(project)) and not found.implied:
            warnings.append("actions_unused")
        effects = effects_of(self.id, analysis, actions)
        return replace(effects, supports=braced_feet(structure, shared, effects.supports), warnings=warnings)

    def _alternate(
        self, sheet: Sheet, structure: Structure, alternation: Alternation, actions: Mapping[str, Action]
    ) -> list[Arrangement]:
        if self.alternate and not actions:
            raise Refusal("alternate_needs_actions", "alternate")
        if self.alternate:
            return alternation.arrange(sheet)
        alternation.leave_whole(sheet, self._live_per_area(structure, actions), by_choice=self.alternate is False)
        return []

    def _live_per_area(self, structure: Structure, actions: Mapping[str, Action]) -> Term | None:
        """The greatest sum, on one bar, of the live loads that were typed over a width."""
        sums: dict[str, float] = defaultdict(float)
        for load in self.loads:
            if load.width and load.q and load.action in actions and doubts.is_live(actions[load.action]):
                for bar in bars_named(load.targets, structure.bar_index, structure.groups, ()):
                    sums[bar] += max(load.q.to(kPa), (load.q_end or load.q).to(kPa))
        return max(sums.values()) * kPa if sums else None

    def _loads(
        self, sheet: Sheet, project: Surroundings, structure: Structure, shared: Sequence[Shared]
    ) -> dict[str, list[Load]]:
        """Tables and draws them, and returns them by action. One that only a bracing brings has an empty list."""
        listed: list[tables.Listed] = []
        typed: dict[str, list[Load]] = defaultdict(list)
        for index, load in enumerate(self.loads):
            placed = load.placed(structure, ("loads", index))
            load.list_formulas(sheet, index + 1)
            typed[load.action] += placed
            where = tables.place_of(structure, load.targets, nodal=load.is_nodal)
            listed.append(tables.Listed(load.action, where, load.description, placed))
        weight = self_weight(structure) if self.self_weight else []
        bearer = self._bearer_of_weight(sheet, project, bool(weight))
        if weight:
            listed.insert(0, tables.Listed(bearer, phrase("all_bars"), phrase("own_weight"), weight))
        sheet.heading("loading")
        _state_expansion(sheet.briefly(), structure, [load for row in listed for load in row.loads])
        loads: dict[str, list[Load]] = defaultdict(list)
        for name, placed in typed.items():
            if (cases := _actions_named(project, name)) != [name]:
                sheet.note(phrase("each_case", name=name, cases=cases))
            for case in cases:
                loads[case] += placed
        if shared and UNNAMED in {*loads, *([bearer] if weight else [])}:
            raise Refusal("bracing_needs_actions", "braced_by")
        braced = {action: [each.forces.get(action) for each in shared] for one in shared for action in one.forces}
        besides = braced | {name: name for name in loads}
        blown, repeated = self.wind.listed(sheet, project, structure, besides) if self.wind else ([], [])
        loads |= {action: [] for action in braced if action not in loads and action not in repeated}
        if blown or listed:
            tables.write_loads(sheet, structure, [*listed, *blown])
        drawing.show_loads(sheet, structure, typed)
        if weight:
            loads[bearer] += weight
        for row in blown:
            loads[row.action] += row.loads
        return dict(loads)

    def _bearer_of_weight(self, sheet: Sheet, project: Surroundings, has_weight: bool) -> str:
        """The action of the bars' own weight. Refuses loads of which only some name an action."""
        is_named = bool(self.wind) or any(load.action for load in self.loads)
        for index, load in enumerate(self.loads):
            if is_named and not load.action:
                raise Refusal("wind_needs_action" if self.wind else "needs_action", "loads", index)
            if is_named:
                check_action(project, _actions_named(project, load.action)[0], "loads", index, "action")
        if not has_weight:
            if not (self.loads or self.wind):
                raise Refusal("no_loads", "loads")
            sheet.assume("no_self_weight")
            return UNNAMED
        if self.loads and not is_named:
            sheet.assume("unfactored_weight")
            return UNNAMED
        actions = shared.actions.values() if (shared := declared(project)) else ()
        bearer = next((a.name for a in actions if a.is_permanent and a.category != "indirect"), "permanent")
        sheet.assume(phrase("weight_under", action=action_label(bearer)))
        return bearer

    def _combinations(
        self, sheet: Sheet, project: Surroundings, names: Sequence[str]
    ) -> tuple[list[Combination], Mapping[str, Action]]:
        """Those in which the loaded actions differ, and those actions. Warns of the project's others."""
        spared: list[str] = []
        for index, name in enumerate(self.unloaded):
            cases = _actions_named(project, name)
            check_action(project, cases[0], "unloaded", index)
            if any(case in names for case in cases):
                raise Refusal(phrase("is_loaded", name=name), "unloaded", index)
            spared += cases
        if UNNAMED in names:
            return [AS_GIVEN], {}
        if spared:
            sheet.assume(phrase("unloaded_actions", names=self.unloaded))
        found, shared = combinations_for(sheet, project, names), declared(project)
        excused = {*names, *spared, *(shared.implied if shared else ())}
        excused |= {case.name for wind in winds_of(project) for case in wind.cases} if self.wind else set()
        if idle := [name for name in (shared.actions if shared else ()) if name not in excused]:
            sheet.warn(phrase("idle_actions", names=idle))
        return found.loaded_by(names), {name: action for name, action in found.actions.items() if name in names}


def _actions_named(project: Surroundings, name: str) -> list[str]:
    """An action, or the cases of a direction of the wind."""
    shared = declared(project) if name else None
    return cases_named(project, name) if shared and name not in shared.actions else [name]


def _state_expansion(sheet: Sheet, structure: Structure, loads: Sequence[Load]) -> None:
    """The coefficients that the standards give to the bars that are warmed. A typed one is among the data."""
    warmed = dict.fromkeys(structure.members[load.bar].section for load in loads if isinstance(load, Strain))
    cited = {
        s.material: s.expansion for s in warmed if isinstance(s.expansion, Value) and s.expansion.source != "input"
    }
    if "steel" in cited:
        thermal_expansion(sheet)
    if "concrete" in cited:
        sheet.show(cited["concrete"])


def _state_limits(sheet: Sheet, structure: Structure) -> None:
    sheet.not_checked("members_and_joints", *(["out_of_plane_stability"] if structure.plane else []))
    if structure.floors:
        sheet.assume("rigid_floors")
    if any(member.in_truss and member.section.weight for member in structure.members):
        sheet.assume("truss_weight")
    if not structure.plane and any(not all(member.hinges) and not member.section.J for member in structure.members):
        sheet.assume("no_torsion")
