"""One storey in elevation, with its starters, laps and stretches of ties, and its ties apart. Lengths are in m."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from ....detailing.schedule import bar_label
from ....trace import Canvas, Drawing
from ....trace.bar_shape import BarShape
from ....trace.figure import Point
from ....trace.model import Bar
from ....wording import Phrase, phrase

_ROUNDING = 1e-9
_CLEAR = 0.035
"""Between a bar and its starter on the page, as a share of the width or the height, whichever is less."""


class TieSet(NamedTuple):
    """The rows of the schedule of the closed ties and cross-ties that stand at each level, `spacing` apart."""

    rows: Sequence[Bar]
    spacing: float
    levels: int


class Splice(NamedTuple):
    """`starter` is how far the bars from below rise into the storey, and `above` how far its own pass the top.

    `above` is negative where they stop under the cover. Every other bar is spliced higher by `stagger`.
    """

    starter: float
    above: float
    stagger: float = 0


@dataclass(frozen=True)
class Elevation:
    """Seen along y. `places` are the x of the bars between the `faces`, and `joint` is the depth of the beams."""

    faces: tuple[float, float]
    places: Sequence[float]
    cover: float
    height: float
    joint: float
    splice: Splice
    bars: Sequence[Bar]
    ties: TieSet
    lower: Bar | None = None
    """The bars of each like storey below this one, if they are of another length."""

    @property
    def tie_heights(self) -> list[float]:
        """Of each level above the base. What the spacing leaves over is shared between the two ends."""
        first = (self.height - (self.ties.levels - 1) * self.ties.spacing) / 2
        return [first + level * self.ties.spacing for level in range(self.ties.levels)]

    @property
    def labels(self) -> list[Phrase]:
        """Of the bars and then of the ties, for the drawing of the section."""
        return [*map(bar_label, self.bars), *(bar_label(row, self.ties.spacing) for row in self.ties.rows)]

    def stretches(self) -> Iterator[tuple[float, float, int]]:
        """The start, the end and the levels of ties of the laps, of the shaft and of the joint with the beams."""
        lapped = min(self.splice.starter + self.splice.stagger, self.height - self.joint)
        for low, high in pairwise(sorted({0, lapped, self.height - self.joint, self.height})):
            yield low, high, sum(low <= level < high for level in self.tie_heights)

    def draw(self, drawing: Drawing) -> None:
        """The storey, and beside it the ties."""
        (left, right), top = self.faces, self.height
        canvas = drawing.view(70, 92, phrase("elevation_title"))
        reach = 0.06 * top
        canvas.rectangle((left, 0), (right, top), "concrete")
        canvas.lines([[(left - reach, level), (right + reach, level)] for level in (0, top)], "axis")
        if self.joint:
            canvas.line([(left - reach, top - self.joint), (right + reach, top - self.joint)], "dashed")
        canvas.lines([[(left + self.cover, at), (right - self.cover, at)] for at in self.tie_heights], "stirrup")
        self._draw_bars(canvas, reach)
        self._draw_dimensions(canvas)
        self._draw_bars_apart(canvas, right + 3 * reach)
        _draw_ties(drawing.view(45, 60, phrase("ties_title")), self.ties)

    def _ends(self, group: int) -> tuple[float, float]:
        low = group * self.splice.stagger
        return low, self.height + self.splice.above + (low if self.splice.above >= 0 else 0)

    def _draw_bars(self, canvas: Canvas, below: float) -> None:
        (left, right), splice = self.faces, self.splice
        clear = min(_CLEAR * self.height, (right - left) / len(self.places)) / 3
        bars, starters = [], []
        for index, x in enumerate(self.places):
            low, high = self._ends(index % 2)
            beside = x + (math.copysign(clear, (left + right) / 2 - x) if splice.starter else 0)
            bars.append([(x, low), (x, high)])
            starters.append([(beside, -below), (beside, low + splice.starter)])
        canvas.lines(bars, "bar")
        canvas.lines(starters, "dashed")

    def _draw_dimensions(self, canvas: Canvas) -> None:
        left, splice, top = self.faces[0], self.splice, self.height
        for low, high, levels in self.stretches():
            canvas.dimension((left, low), (left, high), self._stretch_label(levels), 7)
        canvas.dimension((left, 0), (left, top), _centimetres(top), 19)
        if splice.starter:
            canvas.dimension((left, 0), (left, splice.starter), _centimetres(splice.starter), 13)
            canvas.label(((left + self.faces[1]) / 2, -0.06 * top), self._starters_label(), "below")
        if splice.stagger:
            second = splice.stagger, splice.stagger + splice.starter
            canvas.dimension((left, second[0]), (left, second[1]), _centimetres(splice.starter), 13)
        if splice.above > 0:
            canvas.dimension((left, top), (left, top + splice.above), _centimetres(splice.above), 13)

    def _stretch_label(self, levels: int) -> Phrase:
        return phrase("tie_stretch", count=levels, spacing=self.ties.spacing * 100)

    def _starters_label(self) -> Phrase:
        starter, stagger = self.splice.starter, self.splice.stagger
        lengths = {"length": _centimetres(starter), "second": _centimetres(starter + stagger)}
        return phrase("staggered_starters" if stagger else "starters", **lengths)

    def _draw_bars_apart(self, canvas: Canvas, x: float) -> None:
        for group, row in enumerate(self.bars):
            (low, high), at = self._ends(group), x + group * 0.15 * self.height
            canvas.line([(at, low), (at, high)], "bar")
            canvas.label((at, (low + high) / 2), bar_label(row), "below", angle=90)
        if self.lower:
            at, length = x + len(self.bars) * 0.15 * self.height, self.lower.length
            canvas.line([(at, 0), (at, length)], "bar")
            canvas.label((at, length / 2), phrase("in_lower_storeys", bars=bar_label(self.lower)), "below", angle=90)


def _centimetres(length: float) -> int:
    return math.ceil(length * 100 - 1e-6)


def _path(shape: BarShape) -> list[list[Point]]:
    """The points of each leg, to scale."""
    legs: list[list[Point]] = []
    for leg in shape.legs:
        start = legs[-1][-1] if legs else (0.0, 0.0)
        legs.append([start, *leg.points(start, leg.length)])
    return legs


def _draw_ties(canvas: Canvas, ties: TieSet) -> None:
    """One under another, each with its legs and its mark."""
    paths = [(row, row.shape, _path(row.shape)) for row in ties.rows if row.shape]
    size = max(leg.length / (math.pi if leg.turn else 1) for _, shape, _ in paths for leg in shape.legs)
    top = 0.0
    for row, shape, legs in paths:
        xs, ys = zip(*(point for leg in legs for point in leg), strict=True)
        width, depth = max(xs) - min(xs), max(ys) - min(ys)
        canvas.line([(x - min(xs), y - max(ys) + top) for leg in legs for x, y in leg], "stirrup")
        tail, side, *others = shape.centimetres
        canvas.label((width / 2, top), side, "above")
        canvas.label((0, top), tail, "left")
        if shape.closed and len(others) > 1:
            canvas.label((width, top - depth / 2), others[0], "right")
        canvas.label((width / 2, top - depth), bar_label(row, ties.spacing), "below")
        top -= depth + 0.4 * size


def levels_of_ties(height: float, spacing: float) -> int:
    """How many a storey takes."""
    return math.ceil(height / spacing - _ROUNDING)
