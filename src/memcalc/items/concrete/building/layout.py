"""From the keys of a building to its named members. What has no path to the ground is refused here."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import accumulate, pairwise
from math import ceil

from ....model import Refusal
from ....wording import phrase
from .bracing import tied
from .grid import Box, Crossing, Grid, Segment, shifted
from .keys import MOST_LEVELS, BuildingKeys
from .members import Beam, Floor, Layout, Lift, Slab, Stair
from .placing import Placing, Spec, check_storeys, entries_on, places_of
from .slabs import join_slabs, slabs_of
from .stairs import bear_stairs, stairs_of

_STOREYS_PER_LIFT = 3
"""At most so many like storeys of a column share one design."""
_MOST_NODES = 6000
"""The crossings of all the floors."""


def _crossings(box: Box) -> list[Crossing]:
    return box.crossings


def _outline(box: Box) -> list[Segment]:
    return box.outline


def _bays(box: Box) -> list[Crossing]:
    return box.bays


def lay_out(keys: BuildingKeys) -> Layout:
    """Raises a Refusal that names the first member with no path to the ground."""
    grid = Grid(keys.x, keys.y)
    floors = _floors(keys, grid)
    for floor, above in zip(floors, [*floors[1:], None], strict=True):
        _place_loads(keys, grid, floor, is_top=above is None)
        _hold_beams(grid, floor)
        _hold_columns(grid, floor, above)
        ends = {end for beam in floor.beams for end in beam.box}
        meetings = {crossing for crossing, beams in floor.beams_at.items() if len(beams) > 1}
        loaded = {crossing for _, crossing in floor.point_loads} | {each for _, at in floor.tanks for each in at}
        floor.nodes = {*floor.columns, *(above.columns if above else ()), *ends, *meetings, *loaded}
    if keys.wind and len(blocks := tied(floors)) > 1:
        raise Refusal(phrase("separate_blocks", places=sorted(grid.name(min(block)) for block in blocks)), "wind")
    _name(floors, keys.prefix)
    standing = sorted({each for floor in floors for each in floor.columns}, key=lambda each: (-each[1], each[0]))
    numbers = {crossing: number for number, crossing in enumerate(standing, 1)}
    lifts = [lift for crossing, n in numbers.items() for lift in _lifts(floors, crossing, f"{keys.prefix}P{n}")]
    heights = accumulate((floor.storey.height.value for floor in floors for _ in floor.levels), initial=0.0)
    return Layout(grid, floors, lifts, list(heights), numbers)


def _floors(keys: BuildingKeys, grid: Grid) -> list[Floor]:
    names, levels = [storey.name for storey in keys.storeys], sum(storey.repeat for storey in keys.storeys)
    for index, name in enumerate(names):
        if name in names[:index]:
            raise Refusal(phrase("repeated_storey", name=name), "storeys", index, "name")
    if levels > MOST_LEVELS or levels * len(grid.whole.crossings) > _MOST_NODES:
        raise Refusal(phrase("too_large", levels=MOST_LEVELS, nodes=_MOST_NODES), "storeys")
    for index, tank in enumerate(keys.tanks):
        check_storeys(keys, [tank.storey] if tank.storey else [], "tanks", index, "storey")
    columns, beams = Placing(keys, grid, "columns", ("hx", "hy")), Placing(keys, grid, "beams", ("bw", "h"))
    slabs, first = Placing(keys, grid, "slabs", ("h",)), 1
    floors: list[Floor] = []
    placed = [
        (
            columns.on(name, _crossings, grid.whole.crossings),
            beams.on(name, _outline, list(grid.segments())),
            slabs.on(name, _bays, grid.whole.bays),
        )
        for name in names
    ]
    for placing in (columns, beams, slabs):
        placing.refuse_idle()
    stairs = stairs_of(keys, grid)
    for index, (storey, (standing, segments, bays)) in enumerate(zip(keys.storeys, placed, strict=True)):
        if not (standing and segments):
            raise Refusal(phrase("bare_storey", name=storey.name), "storeys", index)
        floor = Floor(index + 1, storey, range(first, first + storey.repeat), standing, _beams(grid, segments))
        floor.stairs = stairs[index]
        bear_stairs(keys, grid, floor, floors[-1] if floors else None)
        wells = {bay for stair in floor.stairs for bay in stair.box.bays}
        floor.slabs = slabs_of(grid, floor, {bay: spec for bay, spec in bays.items() if bay not in wells})
        floor.joints = join_slabs(grid, floor)
        floors.append(floor)
        first += storey.repeat
    return floors


def _beams(grid: Grid, segments: Mapping[Segment, Spec]) -> list[Beam]:
    """In the order of a drawing: those along x from the top, and then those along y from the left."""

    def order(segment: Segment) -> tuple[int, int, int]:
        x, y = segment.start
        return (1, x, y) if segment.along else (0, -y, x)

    beams: list[Beam] = []
    for segment in sorted(segments, key=order):
        spec, last = segments[segment], beams[-1] if beams else None
        follows = last and last.segments[-1] == Segment(shifted(segment.start, segment.along, -1), segment.along)
        if last and follows and all(abs(last.spec.size(key) - spec.size(key)) < 1e-6 for key in ("bw", "h")):
            last.segments.append(segment)
            if key := last.spec.differs_from(spec):
                why = phrase("unlike_bars", place=grid.stretch(*last.box), key=key)
                raise Refusal(why, spec.key, max(spec.entries[key], last.spec.entries[key]), key)
            last.spec = last.spec.joined(spec)
        else:
            beams.append(Beam([segment], spec))
    return beams


def _place_loads(keys: BuildingKeys, grid: Grid, floor: Floor, *, is_top: bool) -> None:
    name = floor.storey.name
    walls: dict[Segment, int] = {}

    def floating(why: str, place: str, *at: str | int) -> Refusal:
        return Refusal(phrase(why, place=place, storey=name), *at, "at")

    def on_members(texts: Sequence[str], *at: str | int) -> list[Crossing]:
        found = places_of(grid, texts, _crossings, *at, "at")
        for crossing in found:
            if crossing not in floor.beams_at and crossing not in floor.columns:
                raise floating("point_floats", grid.name(crossing), *at)
        return found

    for index, wall in entries_on(keys, "walls", name):
        named = places_of(grid, wall.at or (), _outline, "walls", index, "at")
        if wall.omit:
            walls = {segment: entry for segment, entry in walls.items() if named and segment not in named}
        else:
            walls |= dict.fromkeys(named or floor.beam_on, index)
    for segment, index in walls.items():
        if segment in floor.beam_on:
            floor.walls[segment] = index
        elif slab := next(filter(None, map(floor.slab_on.get, segment.bays)), None):
            slab.walls.append((index, segment))
        else:
            raise floating("wall_floats", grid.stretch(segment.start, segment.end), "walls", index)
    for index, load in entries_on(keys, "loads", name):
        if load.G or load.Q:
            floor.point_loads += [(index, crossing) for crossing in on_members(load.at, "loads", index)]
            continue
        for segment in places_of(grid, load.at, _outline, "loads", index, "at"):
            if segment not in floor.beam_on:
                raise floating("line_floats", grid.stretch(segment.start, segment.end), "loads", index)
            floor.line_loads.append((index, segment))
    for index, tank in enumerate(keys.tanks):
        if tank.storey == name or (is_top and not tank.storey):
            floor.tanks.append((index, on_members(tank.at, "tanks", index)))


def _hold_beams(grid: Grid, floor: Floor) -> None:
    """A beam is held by a column, by a held beam that it continues, or by two held beams that it crosses."""
    held: set[Beam] = set()

    def is_held(beam: Beam) -> bool:
        bearers = [(at, other) for at in beam.crossings for other in floor.beams_at[at] if other in held]
        on_column = any(at in floor.columns for at in beam.crossings)
        return on_column or len({at for at, _ in bearers}) > 1 or any(other.along == beam.along for _, other in bearers)

    while found := [beam for beam in floor.beams if beam not in held and is_held(beam)]:
        held.update(found)
    for beam in floor.beams:
        if beam not in held:
            why = phrase("beam_floats", place=grid.stretch(*beam.box), storey=floor.storey.name)
            raise Refusal(why, *beam.spec.at)
    for crossing, before, after in section_changes(floor):
        if floor.beams_at[crossing] == [before, after]:
            why = phrase("section_changes", place=grid.name(crossing), storey=floor.storey.name)
            raise Refusal(why, *max(before.spec.at, after.spec.at))


def section_changes(floor: Floor) -> Iterator[tuple[Crossing, Beam, Beam]]:
    """The crossings with no column where one beam ends and the next along its axis starts, each with those two."""
    for before, after in pairwise(floor.beams):
        crossing = before.box.high
        if before.along == after.along and crossing == after.box.low and crossing not in floor.columns:
            yield crossing, before, after


def _hold_columns(grid: Grid, floor: Floor, above: Floor | None) -> None:
    """Those of the storey `above` stand on a column or a beam, and those of this one carry something."""
    for crossing, spec in above.columns.items() if above else ():
        if above and crossing not in floor.columns and crossing not in floor.beams_at:
            raise Refusal(phrase("column_floats", place=grid.name(crossing), storey=above.storey.name), *spec.at)
    for crossing, spec in floor.columns.items():
        if crossing not in floor.beams_at and not (above and crossing in above.columns):
            raise Refusal(phrase("column_is_idle", place=grid.name(crossing), storey=floor.storey.name), *spec.at)


def _name(floors: Sequence[Floor], prefix: str) -> None:
    digits = max(2, *(len(str(len(members))) for floor in floors for members in (floor.beams, floor.slabs)))
    for floor in floors:
        kinds: dict[str, Sequence[Beam | Slab | Stair]] = {"V": floor.beams, "VE": floor.landings}
        kinds |= {"L": floor.slabs, "ESC": floor.stairs}
        for letter, members in kinds.items():
            for number, member in enumerate(members, 1):
                member.id = f"{prefix}{letter}{floor.number}{number:0{digits}}"


def _lifts(floors: Sequence[Floor], crossing: Crossing, name: str) -> Iterator[Lift]:
    """The lowest has the column's name, and each other adds the level at its first top, as in P1_4."""
    below, is_first = None, True
    for floor in floors:
        if crossing not in floor.columns:
            below = None
            continue
        count = ceil(len(floor.levels) / _STOREYS_PER_LIFT)
        for start, stop in pairwise(len(floor.levels) * n // count for n in range(count + 1)):
            levels = floor.levels[start:stop]
            below = Lift(name if is_first else f"{name}_{levels[0]}", name, crossing, floor, levels, below)
            is_first = False
            yield below
