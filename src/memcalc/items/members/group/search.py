"""Finds the worst of a great many sets of forces, and runs the clauses on only a few.

No check improves when a force grows or Cb falls. So the greatest of each force over some rows, with their least Cb,
bounds them all: if that passes a check by more than a row already found, none of them is the worst. Otherwise the
rows are halved, and each half is bounded in turn.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ....actions.effects import BarEffects, Forces
from ....formula.arrays import Array
from .demands import COLUMNS, Demands

Severity: TypeAlias = tuple[bool, float]
Check: TypeAlias = tuple[object, int]
"""The name of a check, and the sign of `Mx` where each flange has its own bracing."""
Severities: TypeAlias = Mapping[Check, Severity]
_SAFEST: Severity = (False, 0)
_ROUNDING = 1e-6
"""Ratios that differ by less are the same."""


class Row(NamedTuple):
    demands: Demands
    number: int

    @property
    def bar(self) -> BarEffects:
        return self.demands.bar

    @property
    def forces(self) -> Forces:
        """Those of its combination, along the whole bar."""
        return self.bar.forces[int(self.demands.combination[self.number])]

    @property
    def station(self) -> float:
        """In metres from the bar's first node."""
        return self.forces.first_station + float(self.demands.x[self.number])


@dataclass(frozen=True)
class Batch:
    """Rows of one bar that differ only in the sizes of their forces and in Cb. `judge` checks any such sizes."""

    demands: Demands
    rows: NDArray[np.intp]
    judge: Callable[[Array, float], Severities]


@dataclass
class Worst:
    """The most severe row of each check, and of each bar by its name."""

    of_check: dict[Check, tuple[Severity, Row]] = field(default_factory=dict)
    of_bar: dict[str, tuple[Severity, Row]] = field(default_factory=dict)

    def add(self, row: Row, found: Severities) -> None:
        name, overall = row.bar.name, _overall(found)
        if name not in self.of_bar or _exceeds(overall, self.of_bar[name][0]):
            self.of_bar[name] = overall, row
        for check, severity in found.items():
            if check not in self.of_check or _exceeds(severity, self.of_check[check][0]):
                self.of_check[check] = severity, row

    @property
    def overall(self) -> tuple[Severity, Row]:
        return max(self.of_bar.values(), key=lambda found: found[0])

    def may_rise(self, bar: str, bound: Severities, *, in_full: bool) -> bool:
        """Whether rows under this bound could displace one that was found."""
        if not in_full:
            return not self.of_bar or _exceeds(_overall(bound), self.overall[0])
        if bar not in self.of_bar or _exceeds(_overall(bound), self.of_bar[bar][0]):
            return True
        return any(_exceeds(found, self.of_check.get(check, (_SAFEST,))[0]) for check, found in bound.items())


def _overall(found: Severities) -> Severity:
    return max(found.values(), default=_SAFEST)


def _exceeds(one: Severity, other: Severity) -> bool:
    return one > (other[0], other[1] + _ROUNDING)


def worst_rows(batches: Sequence[Batch], *, in_full: bool) -> Worst:
    """Unless `in_full`, only `Worst.overall` is sure to be the worst."""
    worst = Worst()
    bounds = [(_bound(batch, batch.rows), batch) for batch in batches]
    for bound, batch in sorted(bounds, key=lambda each: _overall(each[0]), reverse=True):
        if worst.may_rise(batch.demands.bar.name, bound, in_full=in_full):
            _descend(worst, batch, bound, in_full)
    return worst


def _bound(batch: Batch, rows: NDArray[np.intp]) -> Severities:
    return batch.judge(np.abs(batch.demands.forces[rows]).max(axis=0), float(batch.demands.Cb[rows].min()))


def _descend(worst: Worst, batch: Batch, bound: Severities, in_full: bool) -> None:
    demands, effects = batch.demands, _effects(batch)
    pending = [(bound, batch.rows)]
    while pending:
        bound, rows = pending.pop()
        if not worst.may_rise(demands.bar.name, bound, in_full=in_full):
            continue
        own = effects[rows]
        low, high = own.min(axis=0), own.max(axis=0)
        if (at_bound := (own >= high).all(axis=1)).any():
            worst.add(Row(demands, int(rows[at_bound.argmax()])), bound)
            continue
        widest = (high - low).argmax()
        upper = own[:, widest] > min((low[widest] + high[widest]) / 2, np.nextafter(high[widest], -np.inf))
        halves = [(_bound(batch, half), half) for half in (rows[~upper], rows[upper])]
        pending += sorted(halves, key=lambda each: _overall(each[0]))


def _effects(batch: Batch) -> Array:
    """Roughly what each force of each row, and its Cb, adds to the utilisation. It only guides the halving."""
    sizes, Cb = np.abs(batch.demands.forces), batch.demands.Cb
    peaks = sizes[batch.rows].max(axis=0)
    weights = np.zeros(len(peaks))
    for column in np.flatnonzero(peaks):
        alone = _overall(batch.judge(np.where(np.arange(len(peaks)) == column, peaks, 0), 1.0))[1]
        weights[column] = np.clip(alone, _ROUNDING, 1 / _ROUNDING) / peaks[column]
    return np.column_stack([sizes * weights, (weights * peaks)[COLUMNS.index("Mx")].clip(_ROUNDING) / Cb / 2])
