"""What a building shows to the wind: the blocks of each storey, and the strips of façade that each floor gathers.

Numbers are in SI units. `along` is the direction of the wind, x (0) or y (1), and widths lie across it.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from .bracing import tied
from .grid import Crossing
from .members import Floor, Layout, Slab

_NOTHING = 1e-6


class Span(NamedTuple):
    """From one coordinate to a greater one."""

    start: float
    end: float

    @property
    def size(self) -> float:
        return round(self.end - self.start, 6)

    @property
    def middle(self) -> float:
        return (self.start + self.end) / 2


class Block(NamedTuple):
    """A part of a storey that nothing joins to the others, on its floor or above. `spans` bound it along x and y."""

    crossings: frozenset[Crossing]
    spans: tuple[Span, Span]

    @property
    def sides(self) -> tuple[float, float]:
        return self.spans[0].size, self.spans[1].size


@dataclass
class Strip:
    """A rectangle of façade whose drag goes to the `carrier`, a block of the floor at `level`.

    It is as high as half of each of its `storeys`, which are known by their levels, with a parapet if it has one.
    `sides` are those of the block that it belongs to, along x and y.
    """

    level: int
    carrier: Block
    sides: tuple[float, float]
    span: Span
    storeys: list[int] = field(default_factory=list)
    has_parapet: bool = False


class Facades:
    """`blocks` are those of the storey under each level."""

    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self.blocks: dict[int, list[Block]] = {}
        for index, floor in enumerate(layout.floors):
            below = layout.floors[index - 1] if index else None
            outline = {corner for box in _enclosed(floor, below) for corner in box}
            groups = sorted(tied(layout.floors[index:]), key=min)
            own = [self._block(floor, group, outline) for group in groups]
            self.blocks |= dict.fromkeys(floor.levels, own)

    def _block(self, floor: Floor, group: set[Crossing], outline: set[Crossing]) -> Block:
        """Between axes. A lone row of columns is as wide as they are."""
        columns, spans = group & floor.columns.keys(), []
        for along, side in enumerate(("hx", "hy")):
            places = [self._layout.grid.point(each)[along] for each in columns | (group & outline)]
            least = max(floor.columns[each].size(side) for each in columns)
            margin = max(least - (max(places) - min(places)), 0) / 2
            spans.append(Span(min(places) - margin, max(places) + margin))
        return Block(frozenset(group), (spans[0], spans[1]))

    def whole(self, axis: int) -> Span:
        """Of all the storeys, along x (0) or y (1)."""
        spans = [block.spans[axis] for blocks in self.blocks.values() for block in blocks]
        return Span(min(span.start for span in spans), max(span.end for span in spans))

    def strips(self, along: int, *, with_parapets: bool) -> list[Strip]:
        """From the first floor up. No block shelters another, and a parapet rings whatever no storey covers."""
        return [
            strip
            for level, blocks in self.blocks.items()
            for block in blocks
            for strip in self._gathered(level, block, 1 - along, with_parapets)
        ]

    def _gathered(self, level: int, block: Block, across: int, with_parapets: bool) -> Iterable[Strip]:
        found: dict[tuple[tuple[float, float], Span], Strip] = {}

        def strip(of: Block, span: Span) -> Strip:
            return found.setdefault((of.sides, span), Strip(level, block, of.sides, span))

        above = [each for each in self.blocks.get(level + 1, ()) if each.crossings <= block.crossings]
        strip(block, block.spans[across]).storeys.append(level)
        for upper in above:
            strip(upper, upper.spans[across]).storeys.append(level + 1)
        for span in _uncovered(block.spans[across], [each.spans[across] for each in above]) if with_parapets else ():
            strip(block, span).has_parapet = True
        return found.values()

    def encloses(self, level: int, crossings: Sequence[Crossing]) -> bool:
        """Whether some crossings of a floor all lie within one block of the storey above it."""
        points = [self._layout.grid.point(each) for each in crossings]
        return any(
            all(span.start <= place <= span.end for point in points for span, place in zip(b.spans, point, strict=True))
            for b in self.blocks.get(level + 1, ())
        )


def _enclosed(floor: Floor, below: Floor | None) -> Iterator[tuple[Crossing, Crossing]]:
    """The corners of a floor's members, but for its open balconies: those with no wall on them or under them."""
    for member in floor.members:
        if isinstance(member, Slab) and member.is_cantilever:
            under = (below.slab_on.get(bay) for bay in member.box.bays) if below else ()
            if not any(slab.walls for slab in (member, *under) if slab):
                continue
        yield member.box


def _uncovered(whole: Span, covers: Iterable[Span]) -> Iterator[Span]:
    start = whole.start
    for cover in [*sorted(covers), Span(whole.end, whole.end)]:
        if min(cover.start, whole.end) - start > _NOTHING:
            yield Span(start, min(cover.start, whole.end))
        start = max(start, cover.end)
