"""The axes and the members of each storey of a building, in m."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any

from ...items.concrete.building.grid import Box
from ...items.concrete.building.layout import lay_out
from ...items.concrete.building.making import foundation_id
from ...items.concrete.building.members import Floor, Layout
from ...items.concrete.building.placing import Spec, entries_on
from ...model import Refusal
from .plan_places import KINDS, Plan, box_of
from .subject import Subject

Member = dict[str, Any]


def plan_view(subject: Subject) -> dict[str, Any]:
    """Members have no names until the whole building stands. Until then each segment and bay is drawn by itself."""
    plan, layout = Plan(subject), None
    with suppress(Refusal):
        layout = lay_out(subject.item)
    storeys = [
        {"name": name, "members": list(_members(plan, name, layout, layout.floors[index] if layout else None))}
        for index, name in enumerate(plan.storeys)
    ]
    axes = [list(zip(*each, strict=True)) for each in zip(plan.grid.names, plan.grid.places, strict=True)]
    return {"axes": dict(zip("xy", axes, strict=True)), "storeys": storeys}


def _member(plan: Plan, kind: str, box: Box, spec: Spec | None, items: Sequence[str] = (), name: str = "") -> Member:
    """`items` are the ids of those that design it. `sizes` are in m, and `keys` as they were typed."""
    sizes = KINDS[kind].sizes or ("thickness",) if spec else ()
    return {
        "kind": kind,
        "name": name or next(iter(items), ""),
        "items": list(items),
        "place": plan.grid.name(box.low) if box.low == box.high else plan.grid.stretch(*box),
        "corners": [plan.grid.point(corner) for corner in box],
        "sizes": {size: spec.size(size) for size in sizes if spec},
        "keys": spec.written(plan.subject.raw) if spec else {},
    }


def _members(plan: Plan, storey: str, layout: Layout | None, floor: Floor | None) -> Iterator[Member]:
    """In the order in which they are painted."""

    def unnamed(kind: str) -> Iterator[Member]:
        beams = plan.on(storey, "beams") if kind == "walls" else {}
        for place, spec in plan.on(storey, kind).items():
            yield _member(plan, kind, box_of(place, kind), spec) | {"on_beam": place in beams}

    if not (layout and floor):
        yield from unnamed("slabs")
        for _, stair in entries_on(plan.subject.item, "stairs", storey):
            yield from (_member(plan, "stairs", plan.grid.box(text), None) for text in stair.at or () if stair.towards)
        yield from (member for kind in ("beams", "walls", "columns") for member in unnamed(kind))
        return
    for slab in floor.slabs:
        edges = [joint.id for joint in floor.joints if slab in (joint.first, joint.second)]
        yield _member(plan, "slabs", slab.box, slab.spec, [slab.id, *edges])
    for stair in floor.stairs:
        landings = [beam.id for beam in floor.landings if stair in beam.stairs]
        yield _member(plan, "stairs", stair.box, None, [stair.id, *landings])
    yield from (_member(plan, "beams", beam.box, beam.spec, [beam.id]) for beam in floor.beams)
    yield from unnamed("walls")
    item = plan.subject.item
    letters = "S" if item.footings else "BE" if item.piles else ""
    for crossing, spec in floor.columns.items():
        box, lifts = Box(crossing, crossing), [e for e in layout.lifts if e.crossing == crossing and e.floor is floor]
        if letters and lifts[0] in layout.bases:
            yield _member(plan, "foundations", box, None, [foundation_id(item, layout, lifts[0], n) for n in letters])
        yield _member(plan, "columns", box, spec, [lift.id for lift in lifts], lifts[0].name)
