"""The forces of a bar under many combinations, as arrays that a member can search at once. In SI units."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import overload

import numpy as np
from numpy.typing import NDArray

from ..formula.arrays import Array
from .combinations import Combination
from .effects import Forces

_FORCES, _MOVEMENTS = ("N", "Vx", "Vy", "T", "Mx", "My"), ("dx", "dy", "dz")


@dataclass(frozen=True, eq=False)
class _Store:
    """What the tables that are cut from one another share. `arrays` and `rows` fill each other as they are read."""

    combinations: Sequence[Combination]
    arrays: dict[str, Array]
    rows: dict[int, Forces]
    x: Array | None = None
    """The places of all the rows, if they are known to be the same."""

    def row(self, index: int) -> Forces:
        if index not in self.rows:
            assert self.x is not None
            forces = {name: self.arrays[name][index] for name in _FORCES}
            moved = {name: own for name in _MOVEMENTS if not np.isnan((own := self.arrays[name][index])[0])}
            self.rows[index] = Forces(self.combinations[index], self.x, **forces, **moved)
        return self.rows[index]

    def array(self, name: str) -> Array:
        if name == "x" and self.x is not None:
            return np.broadcast_to(self.x, (len(self.combinations), len(self.x)))
        if name not in self.arrays:
            width = max((len(each.x) for each in self.rows.values()), default=1)
            rows = [_padded(getattr(each, name), width) for each in self.rows.values()]
            self.arrays[name] = np.array(rows).reshape(-1, width)
        return self.arrays[name]


def _padded(values: Array | None, width: int) -> Array:
    if values is None:
        return np.full(width, np.nan)
    return values if len(values) == width else np.pad(values, (0, width - len(values)), "edge")


class ForceTable(Sequence[Forces]):
    """A row for each combination. A row becomes a `Forces` only when it is asked for, and is then always the same."""

    def __init__(self, store: _Store, indices: NDArray[np.intp] | None = None) -> None:
        self._store = store
        self._indices = np.arange(len(store.combinations)) if indices is None else indices

    @classmethod
    def of(cls, forces: Sequence[Forces]) -> ForceTable:
        """The same forces, which may have different places in each combination."""
        if isinstance(forces, ForceTable):
            return forces
        return cls(_Store([each.combination for each in forces], {}, dict(enumerate(forces))))

    @classmethod
    def at(cls, x: Array, combinations: Sequence[Combination], arrays: Mapping[str, Array]) -> ForceTable:
        """From arrays by combination and place, named as in `Forces`. Movements that are not known are NaN."""
        return cls(_Store(combinations, dict(arrays), {}, x))

    @classmethod
    def joined(cls, tables: Sequence[ForceTable], combinations: Sequence[Combination]) -> ForceTable:
        """The rows of tables that have the same places, one after another, under new `combinations`."""
        arrays = {name: np.concatenate([each.values(name) for each in tables]) for name in (*_FORCES, *_MOVEMENTS)}
        return cls.at(tables[0].values("x")[0], combinations, arrays)

    def __len__(self) -> int:
        return len(self._indices)

    @overload
    def __getitem__(self, row: int) -> Forces: ...
    @overload
    def __getitem__(self, row: slice) -> ForceTable: ...
    def __getitem__(self, row: int | slice) -> Forces | ForceTable:
        if isinstance(row, slice):
            return ForceTable(self._store, self._indices[row])
        return self._store.row(int(self._indices[row]))

    @property
    def combinations(self) -> list[Combination]:
        """Of each row."""
        every = self._store.combinations
        return [every[index] for index in self._indices.tolist()]

    @property
    def places(self) -> Array | None:
        """Those that all its rows have, or None if they differ. It must have a row."""
        if self._store.x is not None:
            return self._store.x
        x = self[0].x
        return x if all(each.x is x or np.array_equal(each.x, x) for each in self) else None

    def values(self, name: str) -> Array:
        """An attribute of `Forces`, by row and place. A row with fewer places than others repeats its last value, and
        a movement that is not known is NaN."""
        return self._store.array(name)[self._indices]

    def picked(self, rows: Sequence[int]) -> ForceTable:
        """Some of its rows, in the order given."""
        return ForceTable(self._store, self._indices[list(rows)])

    def of_kinds(self, kinds: Collection[str]) -> ForceTable:
        """The rows whose combinations are of these kinds."""
        return self.picked([row for row, each in enumerate(self.combinations) if each.kind in kinds])

    def with_values(self, name: str, values: Array) -> ForceTable:
        """A copy with other `values` of one force. All its rows must have the same places."""
        arrays = {each: self.values(each) for each in (*_FORCES, *_MOVEMENTS)} | {name: values}
        return self.at(self.values("x")[0], self.combinations, arrays)
