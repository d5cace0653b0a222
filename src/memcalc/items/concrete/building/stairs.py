"""The stairs of a building: where each lies, and the beams that take its ends."""

from collections.abc import Sequence
from itertools import combinations

from ....model import Refusal
from ....model.raw import Path
from ....wording import phrase
from ...shared.slabs.plan import OPPOSITE, side_name
from .bracing import touching
from .grid import Box, Crossing, Grid, Segment, shifted
from .keys import BuildingKeys
from .members import Bearing, Floor, LandingBeam, Stair
from .placing import Placing, Spec


def stairs_of(keys: BuildingKeys, grid: Grid) -> list[list[Stair]]:
    """Those that climb each storey."""
    sizes = ("towards", "riser", "going")
    placing = Placing(keys, grid, "stairs", sizes)
    found = [placing.on(storey.name, lambda box: [box] if box.bays else [], []) for storey in keys.storeys]
    reached = {index for placed in found for spec in placed.values() for index in spec.layers}
    for index, entry in enumerate(keys.stairs):
        missing = [key for key in ("at", *sizes) if not getattr(entry, key)]
        if index not in reached and not entry.omit and len(missing) == 1:
            raise Refusal("errors:missing_key", "stairs", index, missing[0])
    placing.refuse_idle()
    stairs = [[Stair(box, spec) for box, spec in placed.items()] for placed in found]
    for own in stairs:
        _refuse_impossible(grid, own)
    return stairs


def _refuse_impossible(grid: Grid, stairs: Sequence[Stair]) -> None:
    for stair in stairs:
        if stair.entry.landing_beam and not stair.turns:
            raise Refusal("no_half_landing", "stairs", stair.spec.entries["landing_beam"], "landing_beam")
    for one, other in combinations(stairs, 2):
        if set(one.box.bays) & set(other.box.bays):
            why = phrase("stairs_overlap", one=grid.stretch(*one.box), other=grid.stretch(*other.box))
            raise Refusal(why, *other.spec.at, "at")


def bear_stairs(keys: BuildingKeys, grid: Grid, floor: Floor, below: Floor | None) -> None:
    """A stair starts on the floor below or on the ground, and arrives on its own. A U turns on a landing beam."""
    for stair in floor.stairs:
        far, near = stair.entry.towards, OPPOSITE[stair.entry.towards]
        bearers = [(floor, "top", near if stair.turns else far)]
        starts = [*([below] if below else []), *([floor] if len(floor.levels) > 1 else [])]
        for bearer, end, side in bearers + [(each, "bottom", near) for each in starts]:
            if not all(segment in bearer.beam_on for segment in stair.box.side(side)):
                details = {"place": grid.stretch(*stair.box), "side": side_name(side), "storey": bearer.storey.name}
                raise Refusal(phrase("stair_floats", **details), *stair.spec.at, "at")
            bearer.bearings.append(Bearing(stair, end, side))
        if stair.turns:
            floor.bearings += [Bearing(stair, end, far) for end in ("landing", "landing_2")]
        if inside := [each for each in floor.beam_on if {*each.bays} <= {*stair.box.bays}]:
            why = phrase("beam_over_stair", place=grid.stretch(inside[0].start, inside[0].end))
            raise Refusal(why, *stair.spec.at, "at")
    floor.landings = _landing_beams(keys, grid, floor)


def _landing_beams(keys: BuildingKeys, grid: Grid, floor: Floor) -> list[LandingBeam]:
    """Landings whose spans overlap or follow one another share one beam."""
    spans = {stair: _between_columns(grid, floor, stair) for stair in floor.stairs if stair.turns}
    beams = []
    for along in (0, 1):
        own = {stair: span for stair, span in spans.items() if stair.along != along}
        for run in sorted(touching(span.crossings for span in own.values()), key=min):
            stairs = [stair for stair, span in own.items() if span.low in run]
            segments = [each._replace(at_landing=True) for each in Box(min(run), max(run)).outline]
            beams.append(LandingBeam(segments, _landing_spec(keys, floor, stairs), stairs=stairs))
    return beams


def _between_columns(grid: Grid, floor: Floor, stair: Stair) -> Box:
    """The far side of a stair, drawn out to the next column at each end.

    Past the stair it must lie under a beam of the floor, where a wall may hide it, and not across a room.
    """
    side, along = stair.box.side(stair.entry.towards), 1 - stair.along

    def column_from(crossing: Crossing, sense: int) -> Crossing:
        while crossing not in floor.columns:
            following = shifted(crossing, along, sense)
            if Segment(min(crossing, following), along) not in floor.beam_on:
                details = {"place": grid.stretch(*stair.box), "storey": floor.storey.name}
                why = phrase(
                    "landing_floats", corner=grid.name(side[0].start if sense < 0 else side[-1].end), **details
                )
                raise Refusal(why, *stair.spec.at, "at")
            crossing = following
        return crossing

    return Box(column_from(side[0].start, -1), column_from(side[-1].end, 1))


def _landing_spec(keys: BuildingKeys, floor: Floor, stairs: Sequence[Stair]) -> Spec:
    """The section of the floor's beam above the landing, or else of the one that the stair reaches; then the keys."""
    box, far = stairs[0].box, stairs[0].entry.towards
    like = next(
        floor.beam_on[each].spec for each in (*box.side(far), *box.side(OPPOSITE[far])) if each in floor.beam_on
    )
    values = {size: like.values[size] for size in ("bw", "h")}
    paths: dict[str, Path] = {size: (like.key, like.entries[size], size) for size in values}
    layers = tuple(sorted({index for stair in stairs for index in stair.spec.layers}))
    for index in layers:
        if given := keys.stairs[index].landing_beam:
            for key in sorted(key for key in given.model_fields_set if getattr(given, key) is not None):
                values[key], paths[key] = getattr(given, key), ("stairs", index, "landing_beam", key)
    return Spec("stairs", values, layers=layers, paths=paths)
