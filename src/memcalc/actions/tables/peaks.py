"""The peaks of a moment that lie between the stations of a table, as its shears betray them."""

from collections.abc import Collection, Iterator

import numpy as np

from ...formula.units import kNm
from ...trace import Sheet
from ...wording import phrase
from ..effects import BarEffects, Forces
from ..taking import TakenBars, rounded

_SHEARS = {"Mx": "Vy", "My": "Vx"}
_MISSED = 0.05
"""The share of a bar's greatest moment by which a peak may exceed its stations without a warning."""
_SLIGHT = 300.0
"""In N·m. The weight of a truss's bar bends it by less."""


def warn_of_hidden_peaks(
    sheet: Sheet, taken: TakenBars, neglected: Collection[str] = (), at: float | None = None
) -> None:
    """Names the one that the stations miss by most. With `at`, a station in metres, only a peak around it counts."""
    hidden = [
        (excess, peak, bar, forces)
        for bar in taken.bars
        for key in _SHEARS
        if bar.points is None and key not in neglected
        for excess, peak, forces in _hidden(bar, key, at)
    ]
    if hidden:
        _, peak, bar, forces = max(hidden, key=lambda each: each[0])
        found = rounded(float(f"{peak:.3g}"), kNm)
        sheet.warn(phrase("taking:hidden_peak", origin=taken.origin(bar, forces), found=found))


def _hidden(bar: BarEffects, key: str, at: float | None) -> Iterator[tuple[float, float, Forces]]:
    """The excess of each over the stations, and its value under a uniform load. Paired rows are no diagram."""
    cases = [forces for forces in bar.forces if forces.rows and not any(row.paired for row in forces.rows)]
    if not cases:
        return
    held = np.concatenate([getattr(forces, key) for forces in cases])
    allowed = max(_MISSED * np.abs(held).max(), _SLIGHT)
    for sense in (1, -1):
        greatest = (sense * held).max(initial=0)
        for forces in cases:
            x, M, V = forces.first_station + forces.x, *(sense * getattr(forces, name) for name in (key, _SHEARS[key]))
            for i in np.flatnonzero((V[:-1] > 0) & (V[1:] < 0)):
                twice_the_drop, gap = 2 * (V[i] - V[i + 1]), x[i + 1] - x[i]
                peak = (M[i : i + 2] + V[i : i + 2] ** 2 * gap / twice_the_drop).min()
                excess = peak - (greatest if at is None else M[i : i + 2].max(initial=0))
                if excess > allowed and (at is None or x[i] < at < x[i + 1]):
                    yield float(excess), float(sense * peak), forces
