"""The chapter in which a building is loaded and analysed. Only a building makes it."""

from collections.abc import Mapping
from functools import partial
from typing import ClassVar

from ....actions.combinations import Combination, Combinations
from ....actions.effects import Effects
from ....formula import Term
from ....formula.units import KN_M, ONE, kN, mm
from ....mechanics.frame import Response
from ....model import Outcome, Surroundings
from ....trace import Sheet
from ....wording import phrase
from ...analysis import frame
from . import live
from .drag_forces import Drags
from .keys import BuildingKeys
from .layout import lay_out
from .making import frame_id, own_id
from .members import Layout
from .model import Model, model_of
from .product import effects_of
from .spans import refuse_changes_in_spans
from .weights import Weights, gather, write_sums

FRAME_RESULTS = {
    "Gk": kN, "Qk": kN, "Fa_x": kN, "Fa_y": kN, "drift_x": mm, "drift_y": mm, "drift": mm, "storey_drift": mm,
    "lambda_cr": ONE, "theta_a": ONE, "alpha": ONE, "alpha_x": ONE, "alpha_y": ONE,
    "gamma_z": ONE, "gamma_z_x": ONE, "gamma_z_y": ONE,
}  # fmt: skip
_TOLERANCE = 0.001
"""Of the load, between what is applied and what reaches the foundations."""


class BuildingFrame(BuildingKeys):
    """Its product is `Effects`."""

    results: ClassVar = FRAME_RESULTS
    shared_wording: ClassVar = (*BuildingKeys.shared_wording, "items.analysis.frame")

    def list_data(self, sheet: Sheet, prefix: str = "") -> None:
        """The plan's chapter lists them."""

    def run(self, sheet: Sheet, project: Surroundings) -> Effects | None:
        layout, framed = lay_out(self), frame.speaking(sheet)
        ids = [name for floor in layout.floors for name in (*floor.slab_ids, *(stair.id for stair in floor.stairs))]
        outcomes = dict(zip(ids, project.outcomes(ids), strict=True))
        slabs = {slab.id: outcomes[slab.id] for floor in layout.floors for slab in floor.slabs}
        floored = slabs | {stair.id: outcomes[stair.id] for floor in layout.floors for stair in floor.stairs}
        if stopped := [name for name, each in floored.items() if "Rg_top" not in each.sheet.log.results]:
            sheet.fail("errors:stopped", phrase("no_reactions", names=stopped))
            return None
        self.list_geometry(sheet)
        framed.heading("model")
        model = model_of(framed, self, layout)
        sheet.figure("frame_view", partial(frame.draw_model, model.structure), lead=True)
        frame.write_sections(framed, model.structure)
        sheet.note(phrase("frame_names", nodes=len(model.structure.nodes), bars=len(model.structure.members)))
        if any(floor.landings for floor in layout.floors):
            sheet.note("landing_names")
        sheet.assume("frame_model")
        sheet.heading("vertical_loads")
        weights = gather(sheet, self, layout, outcomes)
        Gk, Qk = write_sums(sheet, layout, weights)
        sheet.results(Gk=Gk, Qk=Qk)
        loads = self._gravity(sheet, layout, model, weights, slabs, has_live_load=bool(Qk.value))
        spared = live.relief(sheet, layout, slabs) if self.reduce_live_load else None
        if (winds := self._winds(sheet, project, model)) is None:
            return None
        sheet.heading("combinations")
        has_typed_loads = any(load.q or load.Q for load in self.loads)
        found = live.combine(sheet, list(floored.values()), list(loads), list(winds), has_typed_loads)
        loading = frame.Loading(model.structure, loads | winds, list(winds))
        analysis = frame.analyse(framed, loading, found.all, frame.Options())
        if analysis is None or not _balances(sheet, analysis, {"G": Gk, "Q": Qk}):
            return None
        refuse_changes_in_spans(layout, model, analysis)
        frame.check_drift(framed, analysis, frame.DriftLimits())
        if winds:
            _write_sway(sheet, layout, model, analysis, found)
        sheet.not_checked("soil_interaction", "construction_stages", "temperature", "diaphragm_forces")
        relief = _response(model, live.frame_loads(layout, model, weights, spared)) if spared else None
        return effects_of(frame_id(self, self._building), layout, weights, analysis, found.actions, relief)

    @property
    def _building(self) -> str:
        """The id of the item that made it."""
        return self.id.removesuffix(own_id("", "frame"))

    @staticmethod
    def _gravity(
        sheet: Sheet, layout: Layout, model: Model, weights: Weights, slabs: Mapping[str, Outcome], has_live_load: bool
    ) -> dict[str, list[frame.Load]]:
        """The permanent actions, and then the variable ones."""
        shares: dict[str, live.Share] = {live.PERMANENT: lambda weight, *_: weight.g - weight.water}
        if weights.water:
            shares[live.WATER] = lambda weight, *_: weight.water
        if has_live_load:
            shares |= {live.VARIABLE: lambda weight, *_: weight.q, **live.patterns(sheet, layout, weights, slabs)}
        loads = {name: live.frame_loads(layout, model, weights, share) for name, share in shares.items()}
        loads[live.PERMANENT] += frame.self_weight(model.structure)
        return loads

    def _winds(self, sheet: Sheet, project: Surroundings, model: Model) -> dict[str, list[frame.Load]] | None:
        """By case. None, and a failure, if the wind's item failed."""
        if not self.wind:
            sheet.warn("no_wind")
            return {}
        source = own_id(self._building, "wind")
        wind = project.outcomes([source])[0].product
        if not (isinstance(wind, Drags) and wind.is_sound):
            sheet.fail("errors:stopped", "wind_failed")
            return None
        sheet.heading("wind_loads")
        for axis, angle in (("x", 0), ("y", 90)):
            drag = project.reference(source, f"Fa_{angle}")
            sheet.result(f"Fa_{axis}", sheet.quietly().let(f"F_a_{axis}", drag, kN, phrase("drag", axis=axis)))
        sheet.note(phrase("wind_on_floors", x=sheet.log.results["Fa_x"], y=sheet.log.results["Fa_y"]))
        if any(each.tank for each in wind.along[0]):
            sheet.note("wind_on_tanks")
        return wind.on(model)


def _response(model: Model, loads: list[frame.Load]) -> Response:
    loading = frame.Loading(model.structure, {live.VARIABLE: loads})
    return loading.solve(model.structure.frame, [frame.Run(Combination("", "rare", {live.VARIABLE: 1.0}))]).response


def _balances(sheet: Sheet, analysis: frame.Analysis, applied: Mapping[str, Term]) -> bool:
    """Sets the vertical reactions of each action against the loads that were measured on the plan."""
    assert analysis.alone
    sheet.heading("load_balance")
    sheet, names, verdicts = sheet.using(KN_M), list(analysis.loading.actions), []
    found = sheet.solver("summed_reactions")
    actions = {"G": (live.PERMANENT, live.WATER), "Q": (live.VARIABLE,)}
    for letter, load in applied.items():
        if rows := [names.index(action) for action in actions[letter] if action in names]:
            reactions = analysis.alone.response.reactions[rows, :, 2].sum()
            bases = found(f"Sigma_R_{letter.lower()}", reactions, kN)
            share = sheet.let(f"r_{letter.lower()}", bases / load, ONE, "share_at_bases")
            limits = (share >= 1 - _TOLERANCE, share <= 1 + _TOLERANCE)
            verdicts.append(sheet.require(f"balance_{letter}", limits[share.value > 1 + _TOLERANCE]))
    return all(verdicts)


def _write_sway(sheet: Sheet, layout: Layout, model: Model, analysis: frame.Analysis, found: Combinations) -> None:
    """The mean sway of the top floor under the frequent wind, which leaves out its twist."""
    assert analysis.alone
    loading, level = analysis.loading, layout.floors[-1].levels[-1]
    top = [node for (_, at), node in model.nodes.items() if at == level]
    moved = dict(zip(loading.actions, analysis.alone.response.displacements[:, top, :2].mean(axis=1), strict=True))
    answer = sheet.solver("mean_sway")
    for along, axis in enumerate("xy"):
        sway = max(abs(moved[name][along]) * found.actions[name].psi[1].value for name in loading.winds)
        sheet.result(f"drift_{axis}", answer(f"u_{axis}", sway, mm, phrase("top_sway", axis=axis)))
