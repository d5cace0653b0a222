"""Bars that continue one another, as those of a chord or of a beam that nodes divide."""

from __future__ import annotations

import math
from collections.abc import Callable, Collection, Hashable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate

import numpy as np

from ....actions.effects import BarEffects, Effects
from ....formula.arrays import Array
from ..measures import SAME_PLACE

ALONG, WIDTH, DEPTH = range(3)
"""The rows of `BarEffects.axes`."""
_STRAIGHT = math.cos(math.radians(2))
_RIDGE = math.cos(math.radians(50))
"""Two rafters make one span if they turn by no more than this."""
_BRACING = math.sin(math.radians(5))
"""A bar holds a node in a direction if at least this share of it lies along that direction."""

Holds = Callable[[Sequence[BarEffects]], bool]
"""Whether the other bars that meet at a node end a line there."""


@dataclass(frozen=True)
class Piece:
    """A bar of a line, whose nearer end lies `offset` metres along it."""

    bar: BarEffects
    offset: float
    is_reversed: bool

    def places(self, x: Array) -> Array:
        """The bar's own places, along the line."""
        return self.offset + (self.bar.length - x if self.is_reversed else x)


@dataclass(frozen=True)
class Line:
    """The bar `own` and those that continue it, in its direction. `free` tells of the line's start and end."""

    own: Piece
    pieces: Sequence[Piece]
    free: tuple[bool, bool]

    @property
    def length(self) -> float:
        return sum(piece.bar.length for piece in self.pieces)

    @property
    def is_cantilever(self) -> bool:
        return any(self.free)

    @property
    def is_upright(self) -> bool:
        """Whether it is nearer to the vertical than to the horizontal."""
        axes = self.own.bar.axes
        return axes is not None and bool(abs(axes[ALONG, 2]) > math.hypot(*axes[ALONG, :2]))

    def with_bare_tips(self) -> Line:
        """With only those ends free that nothing meets: a cross beam does hold one sideways."""
        first, last = self.pieces[0], self.pieces[-1]
        start, end = (
            piece.bar.ends is not None and piece.bar.ends[int(is_end)] == "free"
            for piece, is_end in ((first, first.is_reversed), (last, not last.is_reversed))
        )
        return replace(self, free=(start, end))

    def diagram(
        self, rows: Sequence[int], about_x: str, about_y: str, *, sideways: bool = False, is_slope: bool = False
    ) -> tuple[Array, Array]:
        """Places along the line, and a row of values for each of these indices of a bar's `forces`.

        The values are `about_x`, such as Mx, in the axes of the line's own bar: a turned bar lends its `about_y`.
        If `sideways`, they are `about_y` instead. A value that `is_slope` changes sign in a reversed bar.
        """
        places, values = [], []
        for piece in self.pieces:
            forces, order = [piece.bar.forces[row] for row in rows], -1 if piece.is_reversed else 1
            shares = zip(self._shares(piece.bar, WIDTH if sideways else DEPTH), (about_x, about_y), strict=True)
            parts = [share * np.array([getattr(each, name) for each in forces]) for share, name in shares if share]
            places.append(piece.places(forces[0].x)[::order])
            values.append((order if is_slope else 1) * np.sum(parts, axis=0)[:, ::order])
        return np.maximum.accumulate(np.concatenate(places)), np.concatenate(values, axis=1)

    def _shares(self, other: BarEffects, way: int) -> tuple[float, float]:
        """How much of the other bar's depth, and of its width, lies along one `way` of the line's own."""
        own = self.own.bar
        if other is own or own.axes is None or other.axes is None:
            return float(way == DEPTH), float(way == WIDTH)
        depth, width = (float(own.axes[way] @ other.axes[axis]) for axis in (DEPTH, WIDTH))
        return round(depth / math.hypot(depth, width), 9), round(width / math.hypot(depth, width), 9)


def end_to_end(bars: Sequence[BarEffects]) -> Line:
    """Bars that follow one another, as the spans of a beam do, as one line that passes over their supports."""
    offsets = accumulate((bar.length for bar in bars), initial=0.0)
    pieces = [Piece(bar, offset, is_reversed=False) for bar, offset in zip(bars, offsets, strict=False)]
    return Line(pieces[0], pieces, (False, False)).with_bare_tips()


class Layout:
    """How the bars of an analysis meet. Those of a table, which have no places, meet nothing."""

    def __init__(self, effects: Effects) -> None:
        self._supported = set(effects.supports)
        self._feet = [support.point for support in effects.supports.values() if support.point is not None]
        self._meeting: dict[Hashable, list[tuple[BarEffects, int]]] = {}
        for bar in effects.bars.values():
            for end in (0, 1):
                self._meeting.setdefault(_node(bar, end), []).append((bar, end))

    def is_framed(self, line: Line) -> bool:
        """Whether it carries a moment into other bars at an end that is no support."""
        first, last = line.pieces[0], line.pieces[-1]
        ends = (first.bar, int(first.is_reversed)), (last.bar, int(not last.is_reversed))
        return any(
            bar.ends and bar.ends[end] == "continuous" and _node(bar, end) not in self._supported for bar, end in ends
        )

    def faces_inwards(self, line: Line) -> bool:
        """Whether it is a column whose +y flange, which `Lb` serves, looks towards the middle of the supports."""
        bar = line.own.bar
        if not (line.is_upright and self._feet) or bar.axes is None or bar.points is None:
            return False
        inwards = (np.mean(self._feet, axis=0) - bar.points.mean(axis=0))[:2]
        return bool(inwards @ bar.axes[DEPTH, :2] > SAME_PLACE)

    def member(self, bar: BarEffects) -> Line:
        """Up to the nearest supports or other bars. A node where nothing else meets does not hold the bar."""
        return self._line(bar, bool)

    def held_sideways(self, bar: BarEffects) -> Line:
        """Up to the nearest supports, or bars that hold it along the width of its section."""
        return self._held(bar, WIDTH)

    def held_in_depth(self, bar: BarEffects) -> Line:
        """The same, along the depth of its section."""
        return self._held(bar, DEPTH)

    def _held(self, bar: BarEffects, axis: int) -> Line:
        def holds(others: Sequence[BarEffects]) -> bool:
            assert bar.axes is not None
            return any(abs(_outwards(other, 0) @ bar.axes[axis]) > _BRACING for other in others)

        return self._line(bar, holds)

    def whole(self, bar: BarEffects, alike: Collection[str] = ()) -> Line:
        """Up to the supports or its ends. It passes over a ridge into any bar that is named in `alike`."""
        return self._line(bar, lambda others: False, alike)

    def _line(self, bar: BarEffects, holds: Holds, alike: Collection[str] = ()) -> Line:
        seen = {bar.name}
        before, after = (list(self._beyond(bar, end, holds, alike, seen)) for end in (0, 1))
        ordered = [(other, far == 1) for other, far in reversed(before)]
        ordered += [(bar, False), *((other, far == 0) for other, far in after)]
        pieces, offset = [], 0.0
        for other, is_reversed in ordered:
            pieces.append(Piece(other, offset, is_reversed))
            offset += other.length
        ends = [side[-1] if side else (bar, end) for end, side in enumerate((before, after))]
        first, last = (self._is_free(other, end) for other, end in ends)
        return Line(pieces[len(before)], pieces, (first, last))

    def _is_free(self, bar: BarEffects, end: int) -> bool:
        """Also if it meets only bars across its width, and bends as what carries them: an edge beam is no support."""
        if bar.ends is None or bar.axes is None or bar.ends[end] == "free":
            return bar.ends is not None and bar.ends[end] == "free"
        node, axes = _node(bar, end), bar.axes
        others = (_outwards(other, near) for other, near in self._meeting[node] if other is not bar)
        if node in self._supported or any(
            abs(way @ axes[DEPTH]) > _BRACING or abs(way @ axes[ALONG]) > _STRAIGHT for way in others
        ):
            return False
        tip, moving = -end, [(forces, forces.dy) for forces in bar.forces if forces.dy is not None]
        if not moving:
            return False
        forces, dy = max(moving, key=lambda each: float(np.abs(each[1]).max()))
        moment = np.interp(bar.length * (0.75 if end else 0.25), forces.x, forces.Mx)
        return bool(abs(dy[tip]) >= np.abs(dy).max() and moment * dy[tip] > 0)

    def _beyond(
        self, bar: BarEffects, end: int, holds: Holds, alike: Collection[str], seen: set[str]
    ) -> Iterator[tuple[BarEffects, int]]:
        """The bars that follow one end, each with its far end."""
        while bar.axes is not None and not bar.tension_only and (node := _node(bar, end)) not in self._supported:
            others = [(other, near) for other, near in self._meeting[node] if other is not bar]
            if not others:
                return
            turns = [float(-_outwards(bar, end) @ _outwards(other, near)) for other, near in others]
            following, near = others.pop(turns.index(max(turns)))
            if max(turns) < (_RIDGE if following.name in alike else _STRAIGHT) or following.tension_only:
                return
            if following.name in seen or holds([other for other, _ in others]):
                return
            seen.add(following.name)
            bar, end = following, 1 - near
            yield bar, end


def _node(bar: BarEffects, end: int) -> Hashable:
    if bar.points is None:
        return bar.name, end
    return bar.nodes[end] or tuple(bar.points[end].round(6))


def _outwards(bar: BarEffects, end: int) -> Array:
    """The direction in which a bar leaves one of its ends."""
    assert bar.axes is not None
    return np.asarray(-bar.axes[ALONG] if end else bar.axes[ALONG])


def interpolated(x: Array, values: Array, slopes: Array | None, at: Array, side: int = -1) -> Array:
    """Rows of values at the rising places `x`, taken at other places: just before them, or after for a `side` of 1.

    With their `slopes` they follow cubics, which are exact for the moments of linear loads; without, straight lines.
    """
    right = np.searchsorted(x, at + side * SAME_PLACE).clip(1, len(x) - 1)
    gap = x[right] - x[right - 1]
    share = np.divide(at - x[right - 1], gap, out=np.zeros(gap.shape), where=gap > 0).clip(0, 1)
    rise = values[:, right] - values[:, right - 1]
    bulge = (
        0
        if slopes is None
        else (slopes[:, right - 1] * gap - rise) * (1 - share) - (slopes[:, right] * gap - rise) * share
    )
    return np.asarray(values[:, right - 1] + share * rise + share * (1 - share) * bulge)


def greatest(x: Array, values: Array, slopes: Array) -> float:
    """Of one diagram, with the peaks that lie between its places."""
    turns = np.flatnonzero((slopes[:-1] > 0) & (slopes[1:] < 0))
    at = x[turns] + (x[turns + 1] - x[turns]) * slopes[turns] / (slopes[turns] - slopes[turns + 1])
    return float(np.append(values, interpolated(x, values[None], slopes[None], at)).max())
