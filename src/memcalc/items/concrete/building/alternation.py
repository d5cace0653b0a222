"""Which spans each pattern of live load leaves bare. The patterns mirror and turn with the plan."""

from collections.abc import Iterable, Iterator
from itertools import product
from typing import NamedTuple, TypeAlias

from .grid import Crossing, Segment
from .members import Beam, Floor, Layout
from .weights import Weights

Place: TypeAlias = tuple[int, Segment | Crossing]
"""A level, and a place on its floor."""
_EVERY_OTHER = [(0, 0), (1, 1), (0, 1), (1, 0)]
"""The first bare span along each axis, for the greatest moments in the spans and, by their pairing, in the columns."""
_EVERY_THIRD = [(0, 0), (1, 1), (2, 2)]
"""Likewise, for the greatest moments at the supports of a beam of three spans or more."""
_LENGTH_DIGITS, _LOAD_DIGITS = 4, -1
"""Two plans are alike if they agree to so many decimals of a metre, and of a newton."""


class _View(NamedTuple):
    """One of the eight ways to read a plan: the axis that comes `first`, and the `senses` (±1) along x and y."""

    first: int
    senses: tuple[int, int]

    def ordered(self, pair: Iterable[float]) -> tuple[float, ...]:
        """What is given along x and y, with that of the first axis first."""
        return tuple(pair)[:: -1 if self.first else 1]


class _Span(NamedTuple):
    """Its position along its line of beams, from 0, and whether that runs along a view's first axis (0) or not (1)."""

    number: int
    along: int


def bare_places(layout: Layout, weights: Weights) -> list[frozenset[Place]]:
    """Those of each distinct pattern. Every other span is counted from each of the like ends of a symmetric plan."""
    views = _own_views(layout, weights)
    found = [bare for view in views for bare in _patterns(layout, weights, view, 2, _EVERY_OTHER)]
    return list(dict.fromkeys([*found, *_patterns(layout, weights, views[0], 3, _EVERY_THIRD)]))


def _patterns(
    layout: Layout, weights: Weights, view: _View, period: int, starts: Iterable[tuple[int, int]]
) -> Iterator[frozenset[Place]]:
    """One span in a `period` is bare, one further back on each level. Some place is bare, and some is loaded."""
    spans = {floor: _span_numbers(floor, view) for floor in layout.floors}
    loaded = {
        (level, weight.place): spans[floor][weight.place]
        for floor in layout.floors
        for level in floor.levels
        for weight in weights.on_floor[floor]
        if weight.q and weight.place in spans[floor]
    }
    long_enough = {
        span.along for own in spans.values() for span in own.values() if period == 2 or span.number + 1 >= period
    }
    for start in starts:
        bare = frozenset(
            (level, at)
            for (level, at), span in loaded.items()
            if span.along in long_enough and (span.number + level) % period == start[span.along]
        )
        if 0 < len(bare) < len(loaded):
            yield bare


def _own_views(layout: Layout, weights: Weights) -> list[_View]:
    """Those in which the building's description sorts first, however it was drawn: one, unless it is symmetric."""
    views = [_View(first, (x, y)) for first, x, y in product((0, 1), (1, -1), (1, -1))]
    described = {view: _described(layout, weights, view) for view in views}
    least = min(described.values())
    return [view for view in views if described[view] == least]


def _described(layout: Layout, weights: Weights, view: _View) -> list[list[tuple[float, ...]]]:
    """The columns, the beams and the loads of each floor, as numbers measured from the view's own corner."""
    grid = layout.grid
    corner = [places[0 if sense > 0 else -1] for places, sense in zip(grid.places, view.senses, strict=True)]

    def middle(place: Segment | Crossing) -> tuple[float, ...]:
        ends = (place.start, place.end) if isinstance(place, Segment) else (place, place)
        pairs = zip(*map(grid.point, ends), corner, strict=True)
        return view.ordered(round(abs((start + end) / 2 - origin), _LENGTH_DIGITS) for start, end, origin in pairs)

    columns, beams, loads = [], [], []
    for floor in layout.floors:
        for at, spec in floor.columns.items():
            columns.append((floor.number, *middle(at), *view.ordered(map(spec.size, ("hx", "hy")))))
        for segment, beam in floor.beam_on.items():
            beams.append((floor.number, *middle(segment), beam.spec.size("bw"), beam.spec.size("h")))
        for weight in weights.on_floor[floor]:
            sizes = round(weight.g, _LOAD_DIGITS), round(weight.q, _LOAD_DIGITS)
            loads.append((floor.number, *middle(weight.place), *sizes))
    return [sorted(columns), sorted(beams), sorted(loads)]


def _span_numbers(floor: Floor, view: _View) -> dict[Segment | Crossing, _Span]:
    """Spans end at columns or, along a beam that has none, at the beams that it meets.

    A crossing with no column goes with a span that it lies in, of a beam on columns if there is one.
    """

    def order(beam: Beam) -> tuple[int, int, int]:
        along, across = beam.along, 1 - beam.along
        return along != view.first, view.senses[across] * beam.box.low[across], view.senses[along] * beam.box.low[along]

    found: dict[Segment | Crossing, _Span] = {}
    number, reached = 0, None
    for beam in sorted(floor.beams, key=order):
        supports = set(beam.crossings) & floor.columns.keys() or floor.nodes
        sense, along = view.senses[beam.along], int(beam.along != view.first)
        start, *ends = beam.crossings[::sense]
        number = number if reached == (along, start) else 0
        for segment, end in zip(beam.segments[::sense], ends, strict=True):
            found[segment] = _Span(number, along)
            for crossing in {segment.start, segment.end} - floor.columns.keys():
                if crossing not in found or crossing not in supports:
                    found[crossing] = _Span(number, along)
            number += end in supports
        reached = along, ends[-1]
    return found
