"""The chapter that describes a building and draws its formwork. Only a building makes it."""

from functools import partial

from ....formula.units import m, m2
from ....model import Surroundings
from ....standards.nbr6118 import global_analysis
from ....trace import Column, Sheet
from ....trace.tables import Content
from ....wording import pattern, phrase, symbol, verbatim
from .drawing import draw_formwork, sides_of
from .keys import BuildingKeys
from .layout import lay_out
from .members import Floor, Layout
from .model import plates
from .slab_loads import write_slab_loads

_LEAST_FILL = 0.6
"""A floor whose slabs fill less of their bounding rectangle than this has large openings."""


class BuildingPlan(BuildingKeys):
    """It calculates nothing."""

    def run(self, sheet: Sheet, project: Surroundings) -> None:
        layout = lay_out(self)
        self.list_geometry(sheet)
        rows: list[list[Content]] = [
            [
                verbatim(floor.storey.name),
                "–".join(dict.fromkeys(map(str, (floor.levels[0], floor.levels[-1])))),
                floor.storey.height.value,
                layout.heights[floor.levels[-1]],
                floor_area(layout, floor),
                *map(len, (floor.slabs, floor.all_beams, floor.columns)),
            ]
            for floor in layout.floors[::-1]
        ]
        columns = [Column("storey"), Column("levels"), Column(symbol("h"), m, 2), Column("top_level", m, 2)]
        columns += [Column("floor_area", m2, 1), Column("slabs"), Column("beams"), Column("columns")]
        sheet.heading("storey_table")
        sheet.note("how_it_is_named")
        sheet.table("storey_table", columns, rows, essential=True)
        for floor in layout.floors:
            caption = phrase("formwork_plan", storey=floor.storey.name)
            sheet.figure(caption, partial(draw_formwork, layout, floor), essential=True)
            if floor.landings:
                _name_landings(sheet, floor)
            _judge_diaphragm(sheet, layout, floor)
            _judge_beams(sheet, floor)
        write_slab_loads(sheet, layout.floors)
        _judge_columns(sheet, layout)


def _name_landings(sheet: Sheet, floor: Floor) -> None:
    names = [
        pattern("{name} {sides}", name=beam.id, sides=sides_of(beam.spec.size("bw"), beam.spec.size("h")))
        for beam in floor.landings
    ]
    sheet.note(phrase("landing_level", names=names, drop=floor.storey.height.value / 2 * m))


def floor_area(layout: Layout, floor: Floor) -> float:
    """Of its slabs on one level, between axes, in m²."""
    return sum(layout.grid.size(slab.box, 0) * layout.grid.size(slab.box, 1) for slab in floor.slabs)


def _judge_diaphragm(sheet: Sheet, layout: Layout, floor: Floor) -> None:
    for plate in plates(floor):
        global_analysis.rigid_floors(sheet)
        short, long = sorted(max(each) - min(each) for each in zip(*map(layout.grid.point, plate), strict=True))
        slabs = [slab.box for slab in floor.slabs if slab.box.low in plate]
        area = sum(layout.grid.size(box, 0) * layout.grid.size(box, 1) for box in slabs)
        if long > global_analysis.LONGEST_DIAPHRAGM * short or area < _LEAST_FILL * short * long:
            sheet.warn(phrase("flexible_floor", storey=floor.storey.name))


def _judge_beams(sheet: Sheet, floor: Floor) -> None:
    """A solid slab is designed on rigid supports, which a beam no deeper than itself is not."""
    shallow = {
        beam.id
        for slab in floor.slabs
        for segment in slab.box.outline
        if not slab.is_ribbed and (beam := floor.beam_on.get(segment)) and beam.spec.size("h") <= slab.spec.size("h")
    }
    if shallow:
        sheet.warn(phrase("shallow_beams", names=sorted(shallow)))


def _judge_columns(sheet: Sheet, layout: Layout) -> None:
    wider = [
        lift.id
        for lift in layout.lifts
        if lift.below and any(lift.spec.size(side) > lift.below.spec.size(side) + 1e-6 for side in ("hx", "hy"))
    ]
    if wider:
        sheet.warn(phrase("overhanging_columns", names=wider))
