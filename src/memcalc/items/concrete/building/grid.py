"""The named axes of a plan, and the places that users write with them: `A`, `B2` and `A1-C3`."""

import re
from collections.abc import Iterator, Mapping
from itertools import pairwise, product
from typing import NamedTuple, TypeAlias

from ....model import Refusal, suggestion
from ....model.refusal import excerpt
from ....trace import Value
from ....wording import phrase

Crossing: TypeAlias = tuple[int, int]
"""The positions of two axes, along x and along y. A bay is known by its lower left crossing."""
_NAME = re.compile(r"[\w']{1,8}")
_CLOSEST = 0.05
"""In m, between two axes."""


class Segment(NamedTuple):
    """The stretch of an axis from a crossing to the next one along x (0) or y (1).

    It lies at the height of a floor, unless it is `at_landing`, half a storey below.
    """

    start: Crossing
    along: int
    at_landing: bool = False

    @property
    def end(self) -> Crossing:
        return shifted(self.start, self.along, 1)

    @property
    def bays(self) -> tuple[Crossing, Crossing]:
        """Those on either side: first the one below it or to its left."""
        return shifted(self.start, 1 - self.along, -1), self.start


def shifted(crossing: Crossing, along: int, steps: int) -> Crossing:
    """So many axes further along x (0) or y (1)."""
    return crossing[0] + steps * (1 - along), crossing[1] + steps * along


class Box(NamedTuple):
    """A rectangle of the grid, from its lower left crossing to its upper right. It may be a line or a point."""

    low: Crossing
    high: Crossing

    @property
    def crossings(self) -> list[Crossing]:
        return list(product(range(self.low[0], self.high[0] + 1), range(self.low[1], self.high[1] + 1)))

    @property
    def bays(self) -> list[Crossing]:
        return list(product(range(self.low[0], self.high[0]), range(self.low[1], self.high[1])))

    def side(self, name: str) -> list[Segment]:
        """`left`, `right`, `bottom` or `top`."""
        (left, bottom), (right, top) = self
        if name in ("left", "right"):
            return [Segment((left if name == "left" else right, j), 1) for j in range(bottom, top)]
        return [Segment((i, bottom if name == "bottom" else top), 0) for i in range(left, right)]

    @property
    def outline(self) -> list[Segment]:
        return list(dict.fromkeys(each for name in ("left", "right", "bottom", "top") for each in self.side(name)))


class Grid:
    """`names` and `places`, in m, list the axes along x and along y in rising order."""

    def __init__(self, x: Mapping[str, Value], y: Mapping[str, Value]) -> None:
        self.names = [sorted(axes, key=lambda name, axes=axes: axes[name].value) for axes in (x, y)]  # type: ignore[misc]
        self.places = [[axes[name].value for name in names] for axes, names in zip((x, y), self.names, strict=True)]
        self.whole = Box((0, 0), (len(x) - 1, len(y) - 1))
        for key, axes, names in zip("xy", (x, y), self.names, strict=True):
            for name in names:
                if not _NAME.fullmatch(name) or (name in x and name in y):
                    raise Refusal(phrase("bad_axis", name=excerpt(name)), key, name)
            for one, other in pairwise(names):
                if axes[other].value - axes[one].value < _CLOSEST:
                    raise Refusal(phrase("same_axis", one=one, other=other), key, other)
        self._crossings = {self.name(crossing): crossing for crossing in self.whole.crossings}
        for crossing in self.whole.crossings:
            if self._crossings[self.name(crossing)] != crossing:
                raise Refusal(phrase("unclear_crossing", name=self.name(crossing)), "x")

    def name(self, crossing: Crossing) -> str:
        return self.names[0][crossing[0]] + self.names[1][crossing[1]]

    def stretch(self, low: Crossing, high: Crossing) -> str:
        """As users write it."""
        return f"{self.name(low)}-{self.name(high)}"

    def point(self, crossing: Crossing) -> tuple[float, float]:
        return self.places[0][crossing[0]], self.places[1][crossing[1]]

    def size(self, box: Box, along: int) -> float:
        return self.places[along][box.high[along]] - self.places[along][box.low[along]]

    def length(self, segment: Segment) -> float:
        return self.size(Box(segment.start, segment.end), segment.along)

    def segments(self) -> Iterator[Segment]:
        every = (Segment(crossing, along) for crossing in self.whole.crossings for along in (0, 1))
        return (each for each in every if each.end[each.along] <= self.whole.high[each.along])

    def box(self, text: str, *at: str | int) -> Box:
        """An axis from end to end, a crossing, or what lies between two crossings."""
        corners = [corner.strip() for corner in re.split("[-–:]", text)]
        for along, names in enumerate(self.names):
            if len(corners) == 1 and corners[0] in names and corners[0] not in self._crossings:
                low = shifted((0, 0), along, names.index(corners[0]))
                return Box(low, shifted(low, 1 - along, self.whole.high[1 - along]))
        for corner in corners:
            if corner not in self._crossings or len(corners) > 2:
                example = self.stretch(*self.whole)
                hint = suggestion(corner, self._crossings)
                raise Refusal(phrase("unknown_place", found=excerpt(text), example=example, hint=hint), *at)
        (x0, y0), (x1, y1) = self._crossings[corners[0]], self._crossings[corners[-1]]
        return Box((min(x0, x1), min(y0, y1)), (max(x0, x1), max(y0, y1)))
