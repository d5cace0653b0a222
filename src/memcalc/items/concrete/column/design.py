"""The layouts tried for a column: every diameter, with every count of bars that its sides allow."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import product

from ....trace import Value
from ...shared.columns.assessment import LEAST
from ...shared.columns.layout import Layout
from ...shared.columns.search import Choice, Search


def design(search: Search, counts: Sequence[Value | None], *, in_frame: bool = False) -> Choice | None:
    """The lightest layout. `counts` has the bars along x and y, or around a circle, and None for those to design.

    Of equal layouts, a lone column takes that with fewer bars along x. One `in_frame` turns with its structure.
    """
    lightest = partial(_lightest, counts=counts, sparse_axis=_sparse_axis(search) if in_frame else 0)
    return lightest(search) if search.member.keys.bar else search.preferring_easy(lightest)


def _sparse_axis(search: Search) -> int:
    """That of the short side or, in a square, that of the greater moment, which bars along it resist the least."""
    outline = search.member.outline
    if outline.circular:
        return 0
    if not math.isclose(outline.hx.value, outline.hy.value):
        return int(outline.hy.value < outline.hx.value)
    along_x, along_y = abs(search.demands.moments[:, :LEAST]).max(axis=(0, 1)).round()
    return int(along_y > along_x)


def _lightest(search: Search, counts: Sequence[Value | None], sparse_axis: int) -> Choice | None:
    def allowed(blank: Layout) -> list[list[int]]:
        return [search.counts(blank, axis, given) for axis, given in enumerate(counts)]

    def with_fewest_bars(blank: Layout) -> Layout:
        return replace(blank, counts=tuple(min(along_side) for along_side in allowed(blank)))

    layouts = []
    for bar in search.diameters():
        if sparse := search.with_thinnest_tie(bar, with_fewest_bars):
            layouts += [replace(sparse, counts=tried) for tried in product(*allowed(sparse))]
    return search.lightest(layouts, sparse_axis)
