"""What the lists of a building place on its grid, and the shortest way to name a set of places."""

from collections.abc import Callable, Collection, Iterable, Sequence
from typing import Any, NamedTuple

from ...items.concrete.building.grid import Box, Grid, Segment, shifted
from ...items.concrete.building.placing import Placing, Spec, entries_on, places_of
from .subject import Subject


class Kind(NamedTuple):
    """`within` gives the crossings, segments or bays of a rectangle. An entry with all the `sizes` adds members."""

    within: Callable[[Box], list[Any]]
    sizes: tuple[str, ...]


KINDS = {
    "columns": Kind(lambda box: box.crossings, ("hx", "hy")),
    "beams": Kind(lambda box: box.outline, ("bw", "h")),
    "slabs": Kind(lambda box: box.bays, ("h",)),
    "walls": Kind(lambda box: box.outline, ()),
}


def everywhere(grid: Grid, kind: str) -> list[Any]:
    return list(grid.segments()) if kind in ("beams", "walls") else KINDS[kind].within(grid.whole)


def box_of(place: Any, kind: str) -> Box:
    """Of a crossing, a segment or a bay."""
    if isinstance(place, Segment):
        return Box(place.start, place.end)
    return Box(place, (place[0] + 1, place[1] + 1) if kind == "slabs" else place)


def named_by(grid: Grid, kind: str, texts: Sequence[str]) -> list[Any]:
    """The places of an entry's `at`."""
    return places_of(grid, texts, KINDS[kind].within, kind)


class Plan:
    """A building's keys on its grid, without the checks that a half-drawn plan would fail."""

    def __init__(self, subject: Subject) -> None:
        self.subject, self.grid = subject, Grid(subject.item.x, subject.item.y)
        self.storeys: list[str] = [storey.name for storey in subject.item.storeys]

    def placing(self, kind: str) -> Placing:
        return Placing(self.subject.item, self.grid, kind, KINDS[kind].sizes)

    def on(self, storey: str, kind: str, placing: Placing | None = None) -> dict[Any, Spec]:
        """By place. A wall's entry replaces an earlier one whole, and with no place it follows the beams."""
        if kind != "walls":
            return (placing or self.placing(kind)).on(storey, KINDS[kind].within, everywhere(self.grid, kind))
        found: dict[Any, Spec] = {}
        for index, wall in entries_on(self.subject.item, kind, storey):
            named = named_by(self.grid, kind, wall.at or ())
            if wall.omit:
                found = {place: spec for place, spec in found.items() if named and place not in named}
            else:
                found |= dict.fromkeys(named or self.on(storey, "beams"), Spec(kind).under(wall, index))
        return found

    def written(self, kind: str) -> list[dict[Any, dict[str, Any]]]:
        """For each storey, the keys of each place as they were typed."""
        found = (self.on(storey, kind) for storey in self.storeys)
        return [{place: spec.written(self.subject.raw) for place, spec in placed.items()} for placed in found]


def shortest_names(grid: Grid, kind: str, places: Collection[Any]) -> str | list[str]:
    """As `at` takes them: each in turn is the rectangle or the stretch that names most of those still left."""
    wanted, left, names = set(places), set(places), []
    while left:
        boxes = _boxes_from(box_of(min(left), kind), kind, wanted)
        best = max(boxes, key=lambda box: len(left.intersection(KINDS[kind].within(box))))
        left.difference_update(KINDS[kind].within(best))
        names.append(grid.name(best.low) if best.low == best.high else grid.stretch(*best))
    return names[0] if len(names) == 1 else names


def _boxes_from(first: Box, kind: str, wanted: set[Any]) -> Iterable[Box]:
    """Those that start with a place and hold only `wanted` ones."""

    def fits(high: tuple[int, int]) -> bool:
        return wanted.issuperset(KINDS[kind].within(Box(first.low, high)))

    def reach(along: int) -> range:
        """How far one row or one side goes."""
        high = first.low if kind in ("beams", "walls") else first.high
        while fits(shifted(high, along, 1)):
            high = shifted(high, along, 1)
        return range(first.high[along], high[along] + 1)

    return [Box(first.low, (x, y)) for x in reach(0) for y in reach(1) if fits((x, y))]
