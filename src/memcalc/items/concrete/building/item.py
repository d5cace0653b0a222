"""The item `concrete.building`: it makes the building's items, and closes them with its verdict."""

from collections.abc import Mapping
from functools import partial
from typing import Any, ClassVar

from ....actions.effects import Effects
from ....detailing.schedule import SCHEDULE_RESULTS
from ....formula.units import ONE, kg, m3
from ....model import Surroundings
from ....model.making import Made, Standing
from ....trace import Column, Sheet
from ....trace.tables import Content
from ....wording import phrase, verbatim
from . import closing
from .alike import write_like_members
from .drawing import draw_formwork, draw_utilisation
from .footprints import check_overlaps, footprints, judge_piles
from .frame import FRAME_RESULTS
from .keys import BuildingKeys
from .layout import lay_out
from .making import Maker, foundation_id, frame_id, own_id
from .members import Layout

_MOST_NAMED = 20


class Building(BuildingKeys):
    """Its product is the `Effects` of its frame."""

    makes_items: ClassVar = True
    results: ClassVar = {**FRAME_RESULTS, **SCHEDULE_RESULTS, "steel_rate": kg / m3}
    example: ClassVar = """
        concrete: C30
        exposure: II
        x: {A: 0 m, B: 4 m}
        y: {1: 0 m, 2: 4.5 m}
        storeys: [{name: térreo, height: 3 m}]
        columns: [{hx: 25 cm, hy: 25 cm}]
        beams: [{bw: 20 cm, h: 40 cm}]
        slabs: [{h: 12 cm, g: 1 kN/m^2, occupancy: residential}]
        wind: {V0: 35 m/s, terrain: IV, use: normal, Ca: 1.2}
    """

    def make(self, raw: Mapping[str, Any]) -> list[Made]:
        return Maker(self, raw, lay_out(self)).items()

    def list_data(self, sheet: Sheet, prefix: str = "") -> None:
        """The plan's chapter lists them."""

    def sketch(self, sheet: Sheet) -> None:
        layout = lay_out(self)
        for floor in layout.floors:
            sheet.figure(phrase("formwork_plan", storey=floor.storey.name), partial(draw_formwork, layout, floor))

    def run(self, sheet: Sheet, project: Surroundings) -> Effects | None:
        layout = lay_out(self)
        kinds = self._members(layout)
        standings = project.standings(name for ids in kinds.values() for name in ids)
        (frame,) = project.outcomes([own_id(self.id, "frame")])
        for name in frame.sheet.log.results:
            sheet.result(name, frame.result(name))
        sheet.heading("verdicts")
        _write_verdicts(sheet, kinds, standings)
        sheet.not_checked("in_each_item", "joints", *([] if kinds["foundations"] else ["no_foundations"]))
        if not self.wind:
            sheet.not_checked("wind_left_out")
        if not isinstance(frame.product, Effects):
            return None
        for floor in layout.floors:
            caption = phrase("utilisation_plan", storey=floor.storey.name)
            sheet.figure(caption, partial(draw_utilisation, layout, floor, standings), essential=True)
        sheet.heading("foundations")
        ids = {lift.name: foundation_id(self, layout, lift, "B" if self.piles else "S") for lift in layout.bases}
        bases = {column: standings[name] for column, name in ids.items() if name in standings}
        placed = footprints(layout, bases)
        closing.write_foundation_loads(sheet, layout, frame.product, placed)
        check_overlaps(sheet, placed)
        if self.piles:
            judge_piles(sheet, self.piles, placed)
        write_like_members(sheet, layout, standings, ids)
        sheet.heading("quantities")
        closing.write_quantities(sheet, layout, standings, kinds["foundations"])
        return frame.product

    def _members(self, layout: Layout) -> dict[str, list[str]]:
        """The ids of all that it makes and that has checks, by kind."""
        floors, letters = layout.floors, "S" if self.footings else "BE" if self.piles else ""
        return {
            "analysis": [frame_id(self, self.id)],
            "slabs": [name for floor in floors for name in floor.slab_ids],
            "stairs": [stair.id for floor in floors for stair in floor.stairs],
            "beams": [beam.id for floor in floors for beam in floor.all_beams],
            "columns": [lift.id for lift in layout.lifts],
            "foundations": [foundation_id(self, layout, lift, letter) for letter in letters for lift in layout.bases],
        }


def _write_verdicts(sheet: Sheet, kinds: Mapping[str, list[str]], standings: Mapping[str, Standing]) -> None:
    """A row for each kind of member. The building fails with any of them, by name."""
    rows: list[list[Content]] = []
    for kind, ids in kinds.items():
        if ids:
            worst = max(ids, key=lambda name: (not standings[name].ok, standings[name].utilisation or 0))
            rows.append([phrase(kind), len(ids), verbatim(worst), standings[worst].utilisation, standings[worst].ok])
    columns = [Column("members"), Column("items"), Column("governing"), Column("utilisation", ratio=True)]
    sheet.table("verdict_table", [*columns, Column("verdict")], rows, essential=True)
    if failing := [name for name, standing in standings.items() if not standing.ok]:
        names = [*failing[:_MOST_NAMED], *(["…"] if failing[_MOST_NAMED:] else [])]
        sheet.fail(phrase("members_fail", names=names), phrase("failing_count", count=len(failing)))
        return
    worst = max(standings, key=lambda name: standings[name].utilisation or 0)
    greatest = sheet.solver("greatest_of_all")("eta_max", standings[worst].utilisation or 0, ONE, "eta_max")
    sheet.check(phrase("members_pass", name=worst), greatest <= 1 * ONE)
