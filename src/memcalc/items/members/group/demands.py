"""Every set of forces that one bar of an analysis must resist, as arrays: a row for each combination and place."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ....actions.effects import BarEffects
from ....formula.arrays import Array
from ..combinations import FORCES
from ..measures import ROUNDS_TO_ZERO, SAME_PLACE
from ..reading.gradient import gradients, stretches_of
from ..reading.lines import Line, interpolated

COLUMNS = list(FORCES)
"""The forces of a row, in order."""
_SLOPES = {"Mx": "Vy", "My": "Vx"}


@dataclass(frozen=True, eq=False)
class Demands:
    """Each array has an entry per row. `forces` has the `COLUMNS`, in SI units, and only `Nc` and `Nt` lack signs.

    Buckling involves the whole member, so `Nc` is the combination's greatest along it, at every place.
    """

    bar: BarEffects
    combination: NDArray[np.intp]
    """An index of the bar's `forces`."""
    x: Array
    forces: Array
    Cb: Array
    stretch: Array
    """The start and the end of the unbraced length that gave `Cb`, then its Mmax, MA, MB and MC. NaN if none did."""

    def column(self, key: str) -> Array:
        return self.forces[:, COLUMNS.index(key)]


@dataclass(frozen=True)
class Bracing:
    """By the `Lengths.sense` of a moment: the unbraced length in metres, and Cb unless the diagram is to give it."""

    Lb: Mapping[int, float]
    Cb: Mapping[int, float] | None


def demands_of(line: Line, struts: Sequence[BarEffects], bracing: Bracing, neglected: Collection[str]) -> Demands:
    """Of the line's own bar. `struts` are the bars, itself among them, that buckle as one with it."""
    bar, alike = line.own.bar, dict[bytes, list[int]]()
    for index, forces in enumerate(bar.forces):
        if forces.combination.is_ultimate:
            alike.setdefault(forces.x.tobytes(), []).append(index)
    blocks = [block for rows in alike.values() for block in _blocks(line, struts, bracing, neglected, rows)]
    return Demands(bar, *(np.concatenate(part) for part in zip(*blocks, strict=True)))


def _blocks(
    line: Line, struts: Sequence[BarEffects], bracing: Bracing, neglected: Collection[str], rows: Sequence[int]
) -> Iterator[list[NDArray[np.generic]]]:
    """The arrays of `Demands` for combinations that share their places: under compression, and then without it."""
    bar = line.own.bar
    stations = bar.forces[rows[0]].x
    stretches = {} if bracing.Cb else {sense: stretches_of(line.length, Lb) for sense, Lb in bracing.Lb.items()}
    braces = np.unique([end for found in stretches.values() for stretch in found for end in stretch]) - line.own.offset
    braces = braces[(braces > 0) & (braces < bar.length)]
    braces = braces[np.abs(braces[:, None] - stations).min(axis=1) > SAME_PLACE]
    x = np.concatenate([stations, braces])

    def at_stations(name: str) -> Array:
        return np.array([getattr(bar.forces[row], name) for row in rows])

    def along(name: str) -> Array:
        values = at_stations(name)
        if len(braces):
            slopes = at_stations(_SLOPES[name]) if name in _SLOPES else None
            values = np.hstack([values, interpolated(stations, values, slopes, braces)])
        return np.where((np.abs(values) > ROUNDS_TO_ZERO) & (name not in neglected), values, 0)

    N, others = along("N"), {name: along(name) for name in COLUMNS[2:]}
    pushed = -np.hstack([np.array([strut.forces[row].N for row in rows]) for strut in struts]).min(axis=1)
    Nc = np.where((pushed > ROUNDS_TO_ZERO) & (not bar.tension_only), pushed, 0)[:, None] + np.zeros(N.shape)
    Cb, stretch = np.ones(N.shape), np.full((*N.shape, 6), np.nan)
    for sense in bracing.Lb:
        serves = np.where(others["Mx"] < 0, -1, 1) == sense if sense else np.ones(N.shape, bool)
        if bracing.Cb:
            Cb[serves] = bracing.Cb[sense]
        elif stretches[sense] and others["Mx"].any():
            found = _gradients(line, rows, np.array(stretches[sense]), sense, line.own.places(x))
            Cb[serves], stretch[serves] = (each[serves] for each in found)
    combination, x = np.broadcast_arrays(np.array(rows)[:, None], x)
    for axial, kept in (((Nc, 0 * N), Nc > 0), ((0 * N, N.clip(0)), (N > 0) | (Nc == 0))):
        forces = np.stack([*axial, *others.values()], axis=-1)
        yield [each[kept] for each in (combination, x, forces, Cb, stretch)]


def _gradients(line: Line, rows: Sequence[int], stretches: Array, sense: int, at: Array) -> tuple[Array, Array]:
    """By combination and place: the least Cb of the stretches that hold the place, and what gave it."""
    found = gradients(line, rows, stretches, sense)
    ends = np.broadcast_to(stretches - line.own.offset, (*found.Cb.shape, 2))
    source = np.where(found.counts[..., None], np.concatenate([ends, found.moments], axis=2), np.nan)
    holds = (at >= stretches[:, :1] - SAME_PLACE) & (at <= stretches[:, 1:] + SAME_PLACE)
    least = np.where(holds, found.Cb[..., None], np.inf).argmin(axis=1)
    return np.take_along_axis(found.Cb, least, axis=1), np.take_along_axis(source, least[..., None], axis=1)
