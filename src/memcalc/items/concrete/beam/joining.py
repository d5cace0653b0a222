"""Runs the main bars of a frame's beam through from one section to the next, where they would meet. In m."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from ....detailing import laps
from ....detailing.cages import Level
from ....detailing.hooks import End
from .parts import Place

OVERLAP = 0.3
"""How far a bar that only holds stirrups runs beside a main one."""
_WIDEST_CLOSED = 2 * OVERLAP
"""Up to this gap between main bars, a piece of its own would be more lap than bar."""
_MOST_LENGTHENED = 3
"""More bars than this are not worth lengthening to spare a piece."""
_ROUNDING = 1e-6


class MainBars(NamedTuple):
    """Like bars that serve some sections of one face. They `hold_corners` if they are the longest of each."""

    places: tuple[Place, ...]
    number: int
    diameter: float
    left: End
    right: End
    hold_corners: bool

    @property
    def level(self) -> Level:
        return "top" if self.places[0].hogging else "bottom"


def joined(longest: Sequence[MainBars], fewest: int) -> list[MainBars]:
    """`longest` are those of each section of one face, from left to right. At least the `fewest` run through.

    A section with more bars than its neighbours keeps the others as they were, so none loses steel or anchorage.
    """
    found = []
    for chain in _chains(longest, fewest):
        through = _through(chain)
        found.append(through)
        for own in (each for each in chain if each.number > through.number):
            left, right = (replace(end, hairpins=None) for end in (own.left, own.right))
            found.append(own._replace(number=own.number - through.number, left=left, right=right, hold_corners=False))
    return found


def with_gaps_closed(top: Sequence[MainBars]) -> list[MainBars]:
    """Across a short gap between top bars, the fewer or the thinner go on and hold the stirrups."""
    found = list(top)
    for first, second in pairwise(index for index, each in enumerate(top) if each.hold_corners):
        before, after = found[first], found[second]
        if -_ROUNDING < after.left.x - before.right.x < _WIDEST_CLOSED + _ROUNDING:
            index, longer = (
                (first, before._replace(right=End(min(after.left.x + OVERLAP, after.right.x))))
                if (before.number, before.diameter) <= (after.number, after.diameter)
                else (second, after._replace(left=End(max(before.right.x - OVERLAP, before.left.x))))
            )
            if longer.number <= _MOST_LENGTHENED and not laps.is_too_long(longer.left, longer.right):
                found[index] = longer
    return found


def _chains(longest: Sequence[MainBars], fewest: int) -> Iterator[list[MainBars]]:
    """Those of one diameter that meet or nearly meet, for as far as one bar on sale reaches."""
    chain: list[MainBars] = []
    for bars in longest:
        if chain and not _goes_on(_through(chain), bars, fewest):
            yield chain
            chain = []
        chain.append(bars)
    if chain:
        yield chain


def _goes_on(before: MainBars, after: MainBars, fewest: int) -> bool:
    both = _through([before, after])
    return (
        abs(before.diameter - after.diameter) < _ROUNDING
        and after.left.x - before.right.x < _WIDEST_CLOSED + _ROUNDING
        and both.number >= fewest
        and not laps.is_too_long(both.left, both.right)
    )


def _through(chain: Sequence[MainBars]) -> MainBars:
    """Only the ends of the beam have hooks, and of two ends at one place the hooked one stands."""
    return chain[0]._replace(
        places=tuple(place for each in chain for place in each.places),
        number=min(each.number for each in chain),
        left=max((each.left for each in chain), key=lambda end: (-round(end.x, 6), end.hook)),
        right=max((each.right for each in chain), key=lambda end: (round(end.x, 6), end.hook)),
    )
