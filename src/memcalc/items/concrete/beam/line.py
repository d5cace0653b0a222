"""A line of analysed bars as a beam: their order, which way is up, and the nodes that hold it. In SI units."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from ....actions.combinations import ULTIMATE, Combination
from ....actions.effects import BarEffects, End
from ....actions.force_table import ForceTable
from ....actions.taking import TakenBars
from ....formula import Term
from ....formula.arrays import Array
from ....model import Refusal
from ....wording import phrase

_IN_LINE = 0.996
"""The least cosine between two bars of one beam: a kink of 5°."""
_UPRIGHT = 0.05
"""The most that the width of a section may slope."""
_STEEP = 0.7
"""The sine above which a bar is a column."""
_NOISE = 1e-6
"""Of the greatest force of its kind."""
_AT = ("forces", "bars")


class Along(NamedTuple):
    """By combination and station, from left to right. Moments sag, and `sag` is downwards; None where not known."""

    forces: ForceTable
    x: Array
    M: Array
    V: Array
    N: Array
    sag: Array | None


@dataclass(frozen=True)
class Piece:
    """One bar. It may run `backwards`, lie `on_its_side` with its x axis upright, and have its top down (`up` -1)."""

    bar: BarEffects
    backwards: bool
    on_its_side: bool
    up: int

    @classmethod
    def of(cls, bar: BarEffects, direction: Array | None) -> Piece:
        if bar.axes is None or direction is None:
            return cls(bar, backwards=False, on_its_side=False, up=1)
        along, x, y = bar.axes
        on_its_side = bool(abs(x[2]) > abs(y[2]) + _NOISE)
        depth, width = (x, y) if on_its_side else (y, x)
        if abs(width[2]) > _UPRIGHT:
            raise Refusal(phrase("bar_is_tilted", bar=bar.name), *_AT)
        return cls(bar, bool(along @ direction < 0), on_its_side, -1 if depth[2] < -_NOISE else 1)

    def node(self, side: int) -> str:
        """At its left (-1) or right (1) end."""
        return self.bar.nodes[(side > 0) != self.backwards]

    def end(self, side: int) -> End | None:
        return self.bar.ends[(side > 0) != self.backwards] if self.bar.ends else None

    @property
    def sides(self) -> tuple[Term | None, Term | None]:
        """The width and the depth that were analysed."""
        analysed = self.bar.analysed
        return (analysed.h, analysed.b) if self.on_its_side else (analysed.b, analysed.h)

    @property
    def stiffness(self) -> float | None:
        return self.bar.analysed.EIy if self.on_its_side else self.bar.analysed.EIx

    @property
    def sideways_moment(self) -> str:
        return "Mx" if self.on_its_side else "My"

    @cached_property
    def _table(self) -> ForceTable:
        return ForceTable.of(self.bar.forces)

    @cached_property
    def ultimate(self) -> ForceTable:
        """In the order of the analysis."""
        return self._table.of_kinds(ULTIMATE)

    def of_kinds(self, kinds: Collection[str]) -> ForceTable:
        """In the order of their names. The variants of a combination keep theirs."""
        table = self._table.of_kinds(kinds)
        names = list(map(_name, table.combinations))
        return table.picked(sorted(range(len(names)), key=names.__getitem__))

    def along(self, forces: ForceTable) -> Along:
        """These combinations, at the stations of the one that has most."""
        shared, step = forces.places, -1 if self.backwards else 1
        x = max((each.x for each in forces), key=len) if shared is None else shared

        def gathered(name: str) -> Array:
            rows = forces.values(name)[:, : len(x)]
            if shared is None:
                for row, each in zip(rows, forces, strict=True):
                    row[:] = row if np.array_equal(each.x, x) else np.interp(x, each.x, row[: len(each.x)])
            return np.asarray(self.up * rows[:, ::step])

        M, V, moved = ("My", "Vx", "dx") if self.on_its_side else ("Mx", "Vy", "dy")
        sag = -gathered(moved)
        return Along(
            forces,
            self.bar.length - x[::-1] if self.backwards else x,
            gathered(M),
            step * gathered(V),
            self.up * gathered("N"),
            None if np.isnan(sag).any() else sag,
        )


class Line:
    """`spans` holds the pieces between one support and the next; `kinds` and `widths` go by node, as in a layout.

    A source that `has_places` says where its bars lie. Those of any other are taken from left to right as named.
    """

    def __init__(self, taken: TakenBars) -> None:
        self.taken, self._direction = taken, _direction(taken.bars)
        self.has_places = self._direction is not None
        self.pieces = self._in_order([Piece.of(bar, self._direction) for bar in taken.bars])
        self.ultimate = ultimate = self.along(ULTIMATE)
        held = self._held_joints(ultimate)
        if not any(held):
            raise Refusal("line_not_held", *_AT)
        self._held = held
        joints = [joint for joint, is_held in enumerate(held) if is_held or joint in (0, len(self.pieces))]
        self.spans = [self.pieces[first:last] for first, last in pairwise(joints)]
        self.starts = list(accumulate((piece.bar.length for piece in self.pieces), initial=0.0))
        self.kinds = [self._kind(joint, ultimate, sum(held)) if held[joint] else "free" for joint in joints]
        self.nodes = [self._node(joint) for joint in joints if held[joint]]
        self.widths = [self._width(node) for node in self.nodes]

    def _in_order(self, pieces: list[Piece]) -> list[Piece]:
        direction = self._direction
        if direction is None:
            return pieces
        pieces.sort(key=lambda piece: float(_middle(piece.bar) @ direction))
        for left, right in pairwise(pieces):
            assert left.bar.axes is not None and right.bar.axes is not None
            if left.node(1) != right.node(-1) or abs(left.bar.axes[0] @ right.bar.axes[0]) < _IN_LINE:
                raise Refusal(phrase("not_a_line", one=left.bar.name, other=right.bar.name), *_AT)
        return pieces

    def along(self, kinds: Collection[str]) -> list[Along]:
        """For each piece, the combinations of these kinds, in the same order. Empty if there are none."""
        chosen = [piece.of_kinds(kinds) for piece in self.pieces]
        first, *others = ([each.name for each in own.combinations] for own in chosen)
        for piece, names in zip(self.pieces[1:], others, strict=True):
            if names != first:
                raise Refusal(phrase("other_combinations", one=self.pieces[0].bar.name, other=piece.bar.name), *_AT)
        return [piece.along(own) for piece, own in zip(self.pieces, chosen, strict=True) if own]

    def carried(self) -> Iterator[tuple[float, BarEffects, Term | None]]:
        """The beams that meet this one where nothing holds it, each with its place along the line and its depth."""
        for joint, x in enumerate(self.starts):
            for bar in () if self._held[joint] else self._meeting(self._node(joint)):
                if bar.axes is not None and abs(bar.axes[0, 2]) < _STEEP:
                    is_on_its_side = abs(bar.axes[1, 2]) > abs(bar.axes[2, 2])
                    yield x, bar, bar.analysed.b if is_on_its_side else bar.analysed.h

    def _node(self, joint: int) -> str:
        return self.pieces[joint].node(-1) if joint < len(self.pieces) else self.pieces[-1].node(1)

    def _meeting(self, node: str) -> list[BarEffects]:
        """The other bars at a node."""
        own = {piece.bar.name for piece in self.pieces}
        return [bar for bar in self.taken.effects.bars_at(node) if bar.name not in own]

    def _columns_under(self, node: str) -> list[BarEffects]:
        return [
            bar
            for bar in self._meeting(node)
            if bar.axes is not None and bar.axes[0, 2] * (1 if bar.nodes[1] == node else -1) > _STEEP
        ]

    def _held_joints(self, ultimate: Sequence[Along]) -> list[bool]:
        """A support or a column holds the beam, and so does another bar that pushes it up under the heaviest loads."""
        ends = [self.pieces[0].end(-1), *[None] * (len(self.pieces) - 1), self.pieces[-1].end(1)]
        heaviest = int(np.sum([each.V[:, 0] - each.V[:, -1] for each in ultimate], axis=0).argmax())
        beyond = {joint: self._beyond(side) for joint, side in ((0, -1), (len(self.pieces), 1))}
        first, last = (
            piece.along(piece.of_kinds(ULTIMATE)).V[heaviest] if piece else None for piece in beyond.values()
        )
        after = [*(each.V[heaviest, 0] for each in ultimate), 0 if last is None else last[0]]
        before = [0 if first is None else first[-1], *(each.V[heaviest, -1] for each in ultimate)]
        pushes = np.subtract(after, before)
        held = []
        for joint, push in enumerate(pushes):
            node = self._node(joint)
            is_pushed_up = push > _NOISE * np.abs(pushes).max() and (self._meeting(node) or not self.has_places)
            is_continued = ends[joint] == "continuous" and not self._meeting(node)
            held.append(
                bool(node in self.taken.effects.supports or self._columns_under(node) or is_pushed_up or is_continued)
            )
            if not held[-1] and (piece := beyond.get(joint)):
                raise Refusal(phrase("span_goes_on", node=node, bar=piece.bar.name), *_AT)
        return held

    def _beyond(self, side: int) -> Piece | None:
        """A bar that was not named, and that continues the line past its left (-1) or right (1) end with no hinge."""
        own = self.pieces[0 if side < 0 else -1]
        for bar in self._meeting(own.node(side)) if own.end(side) == "continuous" else ():
            if bar.axes is not None and own.bar.axes is not None and abs(bar.axes[0] @ own.bar.axes[0]) >= _IN_LINE:
                piece = Piece.of(bar, self._direction)
                if piece.end(-side) == "continuous":
                    return piece
        return None

    def _kind(self, joint: int, ultimate: Sequence[Along], supports: int) -> str:
        """An end that takes a moment from a column or a support is `fixed`, and so is a lone support."""
        if supports == 1:
            return "fixed"
        if 0 < joint < len(self.pieces):
            return "pin"
        node, moments = self._node(joint), ultimate[-1].M[:, -1] if joint else ultimate[0].M[:, 0]
        is_bent = np.abs(moments).max() > _NOISE * max(np.abs(each.M).max() for each in ultimate)
        return "fixed" if is_bent and (self._columns_under(node) or not self._meeting(node)) else "pin"

    def _width(self, node: str) -> float | None:
        """Along the beam: of the column under a node, or else of the bar that crosses there."""
        if self._direction is None:
            return None
        widths = []
        for bar in self._columns_under(node) or self._meeting(node):
            if bar.axes is not None and bar.analysed.b and bar.analysed.h:
                along, *shares = np.abs(bar.axes @ self._direction)
                sides = zip((bar.analysed.b, bar.analysed.h), shares, strict=True)
                if along < _STEEP:
                    widths.append(min(side.value / share for side, share in sides if share > _NOISE))
        return min(widths, default=None)


def _name(combination: Combination) -> tuple[int, str]:
    """Sorts ELU2 before ELU10."""
    return len(combination.name), combination.name


def _middle(bar: BarEffects) -> Array:
    assert bar.points is not None
    return np.asarray(bar.points.mean(axis=0))


def _direction(bars: Sequence[BarEffects]) -> Array | None:
    """From the first bar named to the last, or along a lone one. None if the source gives no places."""
    if (axes := bars[0].axes) is None or any(bar.points is None or bar.axes is None for bar in bars):
        return None
    return np.asarray(axes[0] * (-1 if (_middle(bars[-1]) - _middle(bars[0])) @ axes[0] < 0 else 1))
