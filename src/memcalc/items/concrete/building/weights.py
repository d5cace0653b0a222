"""The vertical loads of each floor, from the slabs' reactions and the keys, with their tables and their sums."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import groupby
from typing import NamedTuple

from ....actions.building import listed
from ....formula import Term, total
from ....formula.units import KN_M, cm, kN, m, m2
from ....model import Outcome
from ....standards.nbr6118 import properties
from ....standards.nbr6120.weights import unit_weight
from ....trace import Column, Sheet, Value
from ....trace.tables import Content
from ....wording import phrase, symbol, verbatim
from ...shared.slabs.plan import AXIS, INDEX, SIDES
from .grid import Crossing, Segment, shifted
from .keys import BuildingKeys
from .members import Floor, Joint, Layout, Slab

_INDICES = {
    "slabs": "laj",
    "stairs": "esc",
    "beams": "vig",
    "columns": "pil",
    "walls": "alv",
    "added": "acr",
    "others": "ad",
}
"""The kinds of load, each with the index of its symbol."""

_MISFIT = 3 * cm
"""Between the rise of a stair and the height of its storey."""


class Weight(NamedTuple):
    """A permanent and a variable load, downwards: in N/m along a segment, or in N at a crossing.

    `water` is the part of the permanent load that an empty tank lacks.
    """

    kind: str
    place: Segment | Crossing
    g: float
    q: float = 0.0
    slab: Slab | None = None
    water: float = 0.0


@dataclass
class Weights:
    """All but the frame's own weight. The `tanks` of a floor stand only on its last level."""

    on_floor: dict[Floor, list[Weight]] = field(default_factory=dict)
    tanks: dict[Floor, list[Weight]] = field(default_factory=dict)
    water: list[Value] = field(default_factory=list)

    def at(self, floor: Floor, level: int) -> list[Weight]:
        return self.on_floor[floor] + (self.tanks[floor] if level == floor.levels[-1] else [])


def gather(sheet: Sheet, keys: BuildingKeys, layout: Layout, outcomes: Mapping[str, Outcome]) -> Weights:
    """`outcomes` are those of the slabs, of their shared edges and of the stairs."""
    sheet = sheet.using(KN_M)
    walls = [0.0 if wall.omit else wall.line_load(sheet.briefly(), n).value for n, wall in enumerate(keys.walls, 1)]
    others = [
        {key: listed(sheet, f"{key}_ad_{number}", value).value for key in "gqGQ" if (value := getattr(load, key))}
        for number, load in enumerate(keys.loads, 1)
    ]
    found = Weights(water=[_tank(sheet, keys, index) for index in range(len(keys.tanks))])
    contents = [
        full.value - (tank.weight.value if tank.weight else 0)
        for full, tank in zip(found.water, keys.tanks, strict=True)
    ]
    for floor, below in zip(layout.floors, [None, *layout.floors], strict=False):
        own = found.on_floor[floor] = _reactions(floor, outcomes) + _stairs(sheet, floor, outcomes)
        own += _walls_on_landings(sheet, keys, floor, below, walls)
        own += [Weight("walls", segment, walls[index]) for segment, index in floor.walls.items()]
        own += [Weight("others", at, others[i].get("g", 0), others[i].get("q", 0)) for i, at in floor.line_loads]
        own += [Weight("others", at, others[i].get("G", 0), others[i].get("Q", 0)) for i, at in floor.point_loads]
        found.tanks[floor] = [
            Weight("others", crossing, found.water[index].value / len(at), water=contents[index] / len(at))
            for index, at in floor.tanks
            for crossing in at
        ]
        if any(weight.kind == "added" for weight in own):
            sheet.assume("added_reactions")
        _tabulate_slabs(sheet, floor, outcomes)
        _tabulate_beams(sheet, layout, floor, own)
        _tabulate_points(sheet, layout, floor, own + found.tanks[floor])
    return found


def _tank(sheet: Sheet, keys: BuildingKeys, index: int) -> Value:
    tank, number = keys.tanks[index], index + 1
    sheet.assume("full_tank")
    if not tank.weight:
        sheet.warn(phrase("weightless_tank", at=tank.at))
    water = unit_weight(sheet.aside(), "water", "gamma_agua") * listed(sheet, f"V_{number}", tank.volume)
    weight = water + listed(sheet, f"G_cx_{number}", tank.weight) if tank.weight else water
    return sheet.let(f"G_res_{number}", weight, kN, phrase("tank_weight", at=tank.at))


def _reactions(floor: Floor, outcomes: Mapping[str, Outcome]) -> list[Weight]:
    found = []
    for slab in floor.slabs:
        results = outcomes[slab.id].sheet.log.results
        for side in slab.supported:
            g, q = (results[f"R{action}_{side}"].value for action in "gq")
            found += [Weight("slabs", segment, g, q, slab) for segment in slab.box.side(side)]
            if f"Rg_beam_{side}" in results:
                g, q = results[f"Rg_beam_{side}"].value - g, results[f"Rq_beam_{side}"].value - q
                found += [Weight("added", segment, g, q) for segment in slab.box.side(side) if g or q]
    for joint in floor.joints:
        results = outcomes[joint.id].sheet.log.results
        g, q = (results[name].value if name in results else 0 for name in ("Rg_added", "Rq_added"))
        found += [Weight("added", segment, g, q) for segment in joint.segments if g or q]
        found += [Weight("added", segment, -g, -q) for segment in _lifted(joint, results) if g or q]
    return found


def _lifted(joint: Joint, results: Mapping[str, Term]) -> list[Segment]:
    """The stretches across from a joint, on the far side of a slab that a cantilever lifts off its beam."""
    if joint.first.is_cantilever == joint.second.is_cantilever:
        return []
    across, is_second = 1 - joint.segments[0].along, joint.first.is_cantilever
    back = joint.second if is_second else joint.first
    reaction = results.get(f"R_far_{1 + is_second}")
    if not reaction or reaction.value >= 0 or SIDES["xy"[across]][is_second] not in back.supported:
        return []
    far = back.box.high if is_second else back.box.low
    return [
        Segment(shifted(each.start, across, far[across] - each.start[across]), each.along) for each in joint.segments
    ]


def _stairs(sheet: Sheet, floor: Floor, outcomes: Mapping[str, Outcome]) -> list[Weight]:
    """Where a floor repeats, the stair that leaves its last level stands for its own, if it is the heavier."""
    found: dict[tuple[Segment, str], Weight] = {}
    for bearing in floor.bearings:
        sheet.assume("stair_bearings")
        stair, end, _ = bearing
        results, share = outcomes[stair.id].sheet.log.results, 0.5 if stair.turns else 1
        for segment in bearing.segments:
            weight = Weight("stairs", segment, share * results[f"Rg_{end}"].value, share * results[f"Rq_{end}"].value)
            role = end if end == "bottom" else f"{stair.id} {end}"
            found[segment, role] = max(found.get((segment, role), weight), weight, key=lambda each: each.g + each.q)
    if floor.landings:
        sheet.assume("landing_beams")
    for stair in floor.stairs:
        if floor.number == 1:
            sheet.not_checked(phrase("stair_foot", name=stair.id))
        rise = outcomes[stair.id].result("rise")
        if abs(rise - floor.storey.height) > _MISFIT:
            sheet.warn(phrase("stair_misses", name=stair.id, rise=rise, height=floor.storey.height))
    return list(found.values())


def _walls_on_landings(
    sheet: Sheet, keys: BuildingKeys, floor: Floor, below: Floor | None, walls: Sequence[float]
) -> list[Weight]:
    """A landing beam carries its `g_wall`, or else what rises above it of the wall that it crosses.

    `walls` are the weights of the entries, in N/m.
    """
    standing_on = [*([below] if below else []), *([floor] if len(floor.levels) > 1 else [])]
    found = []
    for beam in floor.landings:
        if given := beam.spec.values.get("g_wall"):
            load = listed(sheet, f"g_alv_{beam.id}", given, phrase("landing_wall", name=beam.id)).value
            found += [Weight("walls", segment, load) for segment in beam.segments]
            continue
        if not standing_on and any(each._replace(at_landing=False) in floor.walls for each in beam.segments):
            sheet.not_checked(phrase("landing_wall_unknown", name=beam.id))
        for segment in beam.segments:
            crossed = (each.walls.get(segment._replace(at_landing=False)) for each in standing_on)
            above = [
                walls[index] * (1 - floor.storey.height.value / 2 / keys.walls[index].height.value)
                for index in crossed
                if index is not None
            ]
            if (load := max(above, default=0)) > 0:
                sheet.assume("walls_on_landings")
                found.append(Weight("walls", segment, load))
    return found


def _tabulate_slabs(sheet: Sheet, floor: Floor, outcomes: Mapping[str, Outcome]) -> None:
    rows: list[list[Content]] = []
    for slab in floor.slabs:
        results = outcomes[slab.id].sheet.log.results
        reactions = [results[f"R{a}_{side}"].value if side in slab.supported else None for side in AXIS for a in "gq"]
        rows.append([slab.id, results["gk"].value, results["qk"].value, *reactions])
    columns = [Column("slab"), Column(symbol("g"), kN / m2, 2), Column(symbol("q"), kN / m2, 2)]
    columns += [Column(symbol(f"R_{action}_{INDEX[side]}"), kN / m, 2) for side in AXIS for action in "gq"]
    if rows:
        sheet.table(phrase("slab_reactions", storey=floor.storey.name), columns, rows)


def _tabulate_beams(sheet: Sheet, layout: Layout, floor: Floor, weights: Sequence[Weight]) -> None:
    """Stretches in a row that carry the same loads share a row."""
    on: dict[object, list[Weight]] = {}
    for weight in weights:
        on.setdefault(weight.place, []).append(weight)
    kinds = [
        kind for kind in _INDICES if any(each.kind == kind and isinstance(each.place, Segment) for each in weights)
    ]

    def cells(segment: Segment) -> list[Content]:
        own = on.get(segment, [])
        slabs = ", ".join(each.slab.id for each in own if each.slab) or None
        permanent = [sum(each.g for each in own if each.kind == kind) or None for kind in kinds]
        return [slabs, *permanent, sum(each.q for each in own) or None]

    rows: list[list[Content]] = []
    for beam in floor.all_beams:
        for loads, alike in groupby(beam.segments, key=cells):
            segments = list(alike)
            name = beam.id if segments[0] == beam.segments[0] else ""
            rows.append([name, layout.grid.stretch(segments[0].start, segments[-1].end), *loads])
    columns = [Column("beam"), Column("stretch"), Column("slabs")]
    columns += [Column(symbol(name), kN / m, 2) for name in (*(f"g_{_INDICES[kind]}" for kind in kinds), "q")]
    if kinds:
        sheet.table(phrase("beam_loads", storey=floor.storey.name), columns, rows)


def _tabulate_points(sheet: Sheet, layout: Layout, floor: Floor, weights: Sequence[Weight]) -> None:
    rows: list[list[Content]] = [
        [layout.grid.name(each.place), each.g or None, each.q or None]
        for each in weights
        if not isinstance(each.place, Segment)
    ]
    if rows:
        columns = [Column("crossing"), Column(symbol("G"), kN, 2), Column(symbol("Q"), kN, 2)]
        sheet.table(phrase("point_loads", storey=floor.storey.name), columns, rows)


def write_sums(sheet: Sheet, layout: Layout, weights: Weights) -> tuple[Value, Value]:
    """The permanent and the variable load of the whole building, measured on the plan and not on the frame."""
    sheet = sheet.using(KN_M)
    density = properties.unit_weight(sheet.aside()).value
    sheet.solver("measured")
    quiet = sheet.quietly().solver("measured")
    permanent: list[Term] = []
    variable: list[Term] = []
    sums = {floor: _sums(layout, floor, weights.on_floor[floor], density) for floor in layout.floors}
    kinds = [kind for kind in _INDICES if any(own[kind] for own, _ in sums.values())]
    rows: list[list[Content]] = [
        [verbatim(floor.storey.name), len(floor.levels), *(own[kind] or None for kind in kinds), live or None]
        for floor, (own, live) in sums.items()
    ]
    columns = [Column("storey"), Column(symbol("n"))]
    columns += [Column(symbol(name), kN, 1) for name in (*(f"G_{_INDICES[kind]}" for kind in kinds), "Q")]
    sheet.table("storey_loads", columns, rows, essential=True)
    for floor, (own, live) in sums.items():
        n, name = floor.number, floor.storey.name
        parts = [quiet(f"G_{_INDICES[kind]}_{n}", own[kind], kN, f"weight_of.{kind}") for kind in kinds if own[kind]]
        G = sheet.let(f"G_{n}", total(parts), kN, phrase("G_storey", name=name))
        Q = quiet(f"Q_{n}", live, kN, phrase("Q_storey", name=name))
        count = quiet(f"n_{n}", len(floor.levels), about="keys.repeat") if len(floor.levels) > 1 else None
        permanent.append(count * G if count else G)
        variable.append(count * Q if count else Q)
    return sheet.let("G_k", total([*permanent, *weights.water]), kN), sheet.let("Q_k", total(variable), kN)


def _sums(layout: Layout, floor: Floor, weights: Sequence[Weight], density: float) -> tuple[dict[str, float], float]:
    """Of one level: the permanent load by kind, and the variable one."""
    grid, found, live = layout.grid, dict.fromkeys(_INDICES, 0.0), 0.0
    for weight in weights:
        length = grid.length(weight.place) if isinstance(weight.place, Segment) else 1
        found[weight.kind] += weight.g * length
        live += weight.q * length
    for beam in floor.all_beams:
        found["beams"] += density * beam.spec.size("bw") * beam.spec.size("h") * grid.size(beam.box, beam.along)
    area = sum(spec.size("hx") * spec.size("hy") for spec in floor.columns.values())
    found["columns"] = density * area * floor.storey.height.value
    return found, live
