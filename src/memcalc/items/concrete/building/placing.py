"""Lays the entries of a list on the grid of one storey. A later entry overrides an earlier one, key by key."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import reduce
from math import isclose
from operator import getitem
from typing import Any, TypeVar

from ....model import Refusal, suggestion
from ....model.raw import Path
from ....model.refusal import excerpt
from ....wording import phrase
from .grid import Box, Grid
from .keys import BuildingKeys, Placed

_Place = TypeVar("_Place")
_NESTED = {"footing", "cap", "landing_beam"}
"""Their own keys are overridden one by one too."""


@dataclass(frozen=True)
class Spec:
    """What the entries of the list `key` say of one place: each key's value, and the entry that gave it."""

    key: str
    values: Mapping[str, Any] = field(default_factory=dict)
    entries: Mapping[str, int] = field(default_factory=dict)
    layers: tuple[int, ...] = ()
    """Every entry that was laid on the place, in order."""
    paths: Mapping[str, Path] = field(default_factory=dict)
    """Where in the building's keys the values are that no entry of the list gave."""

    def under(self, entry: Placed, index: int) -> "Spec":
        """With a later entry laid over it."""
        given = sorted(entry.model_fields_set - {"at", "storeys", "omit"})
        values = {name: getattr(entry, name) for name in given}
        entries = {**self.entries, **dict.fromkeys(given, index)}
        return Spec(self.key, {**self.values, **values}, entries, (*self.layers, index))

    def joined(self, other: "Spec") -> "Spec":
        """Of two places of one member. The later entry wins."""
        later = [name for name, index in other.entries.items() if index > self.entries.get(name, -1)]
        values, entries = ({name: own[name] for name in later} for own in (other.values, other.entries))
        return Spec(self.key, {**self.values, **values}, {**self.entries, **entries})

    def differs_from(self, other: "Spec") -> str | None:
        """The first quantity that both give, with different values."""
        shared = (name for name, value in self.values.items() if value and other.values.get(name))
        return next((name for name in shared if not isclose(self.size(name), other.size(name))), None)

    @property
    def at(self) -> Path:
        """The last entry that has a say in it."""
        return self.key, max(self.entries.values() or self.layers)

    def size(self, name: str) -> float:
        """In SI units."""
        return float(self.values[name].value)

    def written(self, raw: Mapping[str, Any], *without: str) -> dict[str, Any]:
        """Its keys as the user wrote them in the building's `raw` keys."""
        found = {name: raw[self.key][index][name] for name, index in self.entries.items() if name not in without}
        found |= {name: reduce(getitem, path, raw) for name, path in self.paths.items() if name not in without}  # type: ignore[arg-type]
        for name in found.keys() & _NESTED:
            parts = (raw[self.key][index].get(name) or {} for index in self.layers)
            found[name] = {key: text for part in parts for key, text in part.items()}
        return found


def check_storeys(keys: BuildingKeys, names: Sequence[str], *at: str | int) -> None:
    """Refuses a name that no storey has."""
    known = [storey.name for storey in keys.storeys]
    for name in names:
        if name not in known:
            raise Refusal(phrase("unknown_storey", name=excerpt(name), hint=suggestion(name, known)), *at)


def entries_on(keys: BuildingKeys, key: str, storey: str) -> Iterator[tuple[int, Any]]:
    """Those of a list that hold on a storey, each with its position."""
    for index, entry in enumerate(getattr(keys, key)):
        check_storeys(keys, entry.storeys or (), key, index, "storeys")
        if not entry.storeys or storey in entry.storeys:
            yield index, entry


def places_of(grid: Grid, texts: Sequence[str], within: Callable[[Box], list[_Place]], *at: str | int) -> list[_Place]:
    """The crossings, segments or bays that an entry names. `at` starts with the list, whose wording tells the kind."""
    found: list[_Place] = []
    for text in texts:
        if not (places := within(grid.box(text, *at))):
            raise Refusal(phrase("no_bay" if at[0] in ("slabs", "stairs") else "no_stretch", found=excerpt(text)), *at)
        found += places
    return list(dict.fromkeys(found))


class Placing:
    """Places one list on storey after storey, and then refuses the entries that reached nothing."""

    def __init__(self, keys: BuildingKeys, grid: Grid, key: str, sizes: Sequence[str]) -> None:
        self._keys, self._grid, self._key, self._sizes = keys, grid, key, sizes
        self._idle = set(range(len(getattr(keys, key))))

    def on(
        self, storey: str, within: Callable[[Box], list[_Place]], everywhere: Sequence[_Place]
    ) -> dict[_Place, Spec]:
        """An entry with all the `sizes` adds members; any other only changes those that are there.

        One with no place stands for all that is there, or for `everywhere` if nothing is yet.
        """
        found: dict[_Place, Spec] = {}
        for index, entry in entries_on(self._keys, self._key, storey):
            named = places_of(self._grid, entry.at or (), within, self._key, index, "at")
            adds = not entry.omit and all(getattr(entry, size) for size in self._sizes)
            for place in named or list(found) or everywhere:
                if place not in found and not adds:
                    continue
                self._idle.discard(index)
                if entry.omit:
                    del found[place]
                else:
                    found[place] = found.get(place, Spec(self._key)).under(entry, index)
        return found

    def refuse_idle(self) -> None:
        for index in sorted(self._idle):
            raise Refusal(phrase("idle_entry", keys=list(self._sizes)), self._key, index)
