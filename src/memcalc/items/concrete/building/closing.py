"""What a building's own chapter gathers from its members: the loads on its foundations, and its quantities."""

from collections.abc import Mapping, Sequence
from functools import partial

import numpy as np

from ....actions.effects import Effects
from ....formula.arrays import Array
from ....formula.units import kg, kN, kNm, m2, m3
from ....model.making import Standing
from ....trace import Column, Sheet
from ....trace.model import Materials
from ....trace.tables import Content
from ....wording import Phrase, phrase, symbol, verbatim
from .drawing import draw_foundations
from .footprints import Footprint
from .live import PERMANENT, VARIABLE, WATER
from .members import Layout

_UP = 2


def write_foundation_loads(sheet: Sheet, layout: Layout, effects: Effects, placed: Sequence[Footprint]) -> None:
    """Characteristic values."""
    rows: list[list[Content]] = []
    loads, sums = {}, np.zeros(2)
    for lift in layout.bases:
        reactions = effects.supports[lift.name].reactions
        alone = {each.combination.name: each.values for each in reactions if each.combination.kind == "characteristic"}
        winds = [alone[name] for name, action in effects.actions.items() if action.category == "wind"]
        G, Q = alone[PERMANENT] + alone.get(WATER, 0), alone.get(VARIABLE, np.zeros(6))
        wind: Array = np.abs(winds).max(axis=0) if winds else np.zeros(6)
        greatest = np.abs(G + Q) + wind
        loads[lift.name] = float(greatest[_UP])
        sums += G[_UP], Q[_UP]
        Hx, Hy, N, about_x, about_y, _ = greatest.round(-2)
        rows.append(
            [lift.name, layout.grid.name(lift.crossing), G[_UP], Q[_UP], wind[_UP], N, about_y, about_x, Hx, Hy]
        )
    rows.append([phrase("schedule:total"), "", *sums, *[""] * 6])
    columns = [Column("column"), Column("crossing")]
    columns += [Column(symbol(name), kN, 1) for name in ("N_g", "N_q", "N_v", "N_max")]
    columns += [Column(symbol(name), kNm if name[0] == "M" else kN, 1) for name in ("M_x", "M_y", "H_x", "H_y")]
    sheet.note("foundation_loads_note")
    sheet.table("foundation_loads", columns, rows, emphasis={-1: "total"}, essential=True)
    sheet.figure("foundation_plan", partial(draw_foundations, layout, loads, placed), essential=True)


def write_quantities(
    sheet: Sheet, layout: Layout, standings: Mapping[str, Standing], foundations: Sequence[str]
) -> None:
    """By storey and by kind of member, for all the levels of each storey."""
    parts: list[tuple[Phrase, str, list[str]]] = []
    for floor in layout.floors[::-1]:
        name = verbatim(floor.storey.name)
        if len(floor.levels) > 1:
            name = phrase("times", name=name, count=len(floor.levels))
        parts += [
            (name, "slabs", floor.slab_ids),
            (name, "stairs", [stair.id for stair in floor.stairs]),
            (name, "beams", [beam.id for beam in floor.all_beams]),
            (name, "columns", [lift.id for lift in layout.lifts if lift.floor is floor]),
        ]
    parts.append((phrase("ground"), "foundations", list(foundations)))
    rows: list[list[Content]] = []
    whole: list[Materials] = []
    last = None
    for name, kind, ids in parts:
        if found := [materials.in_all for each in ids if (materials := standings[each].materials)]:
            rows.append(["" if name is last else name, phrase(kind), *_measured(found)])
            whole, last = whole + found, name
    if lacking := [name for _, _, ids in parts for name in ids if not standings[name].materials]:
        sheet.note(phrase("quantities_lack", names=lacking))
    if not whole:
        return
    totals = _measured(whole)
    rows.append([phrase("schedule:total"), "", *totals])
    columns = [Column("storey"), Column("members"), Column("schedule:concrete", m3, 2)]
    columns += [Column("schedule:formwork", m2, 1), Column("schedule:steel", kg, 0), Column("steel_rate", kg / m3, 0)]
    sheet.table("quantity_table", columns, rows, emphasis={-1: "total"}, essential=True)
    sheet.assume("quantities_as_scheduled")
    summed = sheet.quietly().solver("schedule:summing")
    volume = summed("V_c", totals[0] or 0, m3, "results.concrete_volume")
    steel = summed("m_s", totals[2] or 0, kg, "results.steel_mass")
    sheet.results(concrete_volume=volume, steel_mass=steel)
    sheet.result("formwork_area", summed("A_f", totals[1] or 0, m2, "results.formwork_area"))
    if volume.value:
        sheet.result("steel_rate", sheet.let("rho_s", steel / volume, kg / m3, "results.steel_rate"))


def _measured(found: Sequence[Materials]) -> list[float | None]:
    """The concrete, the formwork, the steel, and the steel in each m³."""
    volume, steel = sum(each.concrete for each in found), sum(bar.mass for each in found for bar in each.bars)
    return [volume, sum(each.formwork for each in found), steel, steel / volume if volume else None]
