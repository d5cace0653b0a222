"""The `forces:` key of a member: its load combinations, from a table of frame forces.

    for case in self.forces.read(sheet, project):
        for station in case.stations:
            station["M3"]                        # in SI units, for a search
            station.given(sheet, "M3", "M_x_Sd")  # an input that names its row

Signs are the table's: P is positive in tension, and M3 bends about axis 3, so the depth lies along axis 2.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import product
from operator import attrgetter, itemgetter
from typing import TYPE_CHECKING, Annotated, Self

from pydantic import ConfigDict, model_validator

from ...formula import Const
from ...model import ItemId, Part, Surroundings, one_or_the_other
from ...trace import Sheet, Value
from ...wording import Phrase, Words
from .cases import take_as_design_forces
from .columns import plain, say
from .source import DecimalMark, Names, TableUnits, forces_from

if TYPE_CHECKING:
    from .product import ForceTable

COLUMNS = {"N": "P", "Vx": "V3", "Vy": "V2", "T": "T", "Mx": "M3", "My": "M2"}
"""The column of each of the `Forces`."""
_FAR_ENDS = ("top", "topo", "right", "direita")
_ALONG = attrgetter("at", "is_far_end")
_PAIRED, _UNSIGNED = ("P", "M3", "M2"), ("V2", "V3", "T")
_ENDS: dict[str, Callable[..., Station]] = {"Max": max, "Min": min}
_ENVELOPE_SIDE = re.compile(r",? (max|min)(?=,|$)", re.IGNORECASE)


@dataclass(frozen=True)
class Station:
    """One row: the concurrent P, V2, V3, T, M2 and M3 at a point of a frame."""

    table: ForceTable
    row: int
    paired: Mapping[str, int] = field(default_factory=dict)
    """In an envelope, the rows from which some columns are taken instead."""

    def __getitem__(self, column: str) -> float:
        return float(self.table.forces[column][self.paired.get(column, self.row)])

    def source_of(self, column: str) -> Station:
        """The row that holds one of its cells."""
        return Station(self.table, self.paired[column]) if column in self.paired else self

    @property
    def at(self) -> float:
        """The distance from the frame's first end, in metres."""
        return self["Station"]

    @property
    def is_far_end(self) -> bool:
        """Whether the row is the top of a pier or the right end of a spandrel. These have no stations: `at` is 0."""
        return plain(str(self.table.points[self.row])) in _FAR_ENDS

    @property
    def origin(self) -> Phrase:
        """The file, row, frame, case and station."""
        if self.table.points[self.row]:
            return self.table.origin(self.row)
        return say("station", origin=self.table.origin(self.row), at=self.number("Station"))

    def number(self, column: str) -> Const:
        return self.table.number(column, self.paired.get(column, self.row))

    def given(self, sheet: Sheet, column: str, name: str = "", *, sign: int = 1, about: Words = "") -> Value:
        """A cell as an input, under the symbol `name`. With `sign=-1` it is reversed, as for a compression."""
        number = self.number(column)
        about = about or say("cell", column=column if sign > 0 else f"−{column}", origin=self.source_of(column).origin)
        return sheet.given(name or column, Const(sign * number.number + 0.0, number.unit), number.unit, about)


@dataclass(frozen=True)
class FrameCase:
    """One frame under one case, or one step of it. `stations` run from the first end to the second."""

    frame: str
    name: str
    stations: list[Station]

    @property
    def case(self) -> str:
        """The name of the case, without its step."""
        first = self.stations[0]
        return str(first.table.cases[first.row])

    @property
    def has_only_ends(self) -> bool:
        """Whether the stations are just the bottom and the top of a pier, whose height the table does not give."""
        return [station.is_far_end for station in self.stations] == [False, True]


def frame_cases(table: ForceTable) -> list[FrameCase]:
    """The rows of a table of frame forces, by frame and case."""
    groups: dict[tuple[str, str], list[Station]] = {}
    for row, frame in enumerate(table.elements.tolist()):
        groups.setdefault((frame, table.case_of(row)), []).append(Station(table, row))
    return [FrameCase(*names, sorted(rows, key=_ALONG)) for names, rows in groups.items()]


def _sides(cases: Iterable[FrameCase]) -> dict[tuple[str, str], list[FrameCase]]:
    """By frame and name: the Max and Min of an envelope, or any other case alone."""
    groups: dict[tuple[str, str], list[FrameCase]] = {}
    for case in cases:
        groups.setdefault((case.frame, _ENVELOPE_SIDE.sub("", case.name)), []).append(case)
    return groups


def paired_envelopes(cases: Iterable[FrameCase]) -> list[FrameCase]:
    """The cases, and after the Max and Min of an envelope each other way to pair their P, M3 and M2."""
    found = []
    for (frame, name), sides in _sides(cases).items():
        found += sides
        if len(sides) > 1:
            found += _pairings(frame, name, sides)
    return found


def _pairings(frame: str, name: str, sides: Sequence[FrameCase]) -> Iterator[FrameCase]:
    places: dict[object, list[Station]] = {}
    for station in sorted((station for side in sides for station in side.stations), key=_ALONG):
        places.setdefault(_ALONG(station), []).append(station)

    def paired(rows: Sequence[Station], ends: Sequence[str]) -> Station:
        chosen = {
            column: _ENDS[end](rows, key=itemgetter(column)).row for column, end in zip(_PAIRED, ends, strict=True)
        }
        return Station(
            rows[0].table, chosen["P"], {**{column: _largest(rows, column) for column in _UNSIGNED}, **chosen}
        )

    def values(stations: Sequence[Station]) -> tuple[float, ...]:
        return tuple(station[column] for station in stations for column in _PAIRED)

    seen = {values(side.stations) for side in sides}
    for ends in product(_ENDS, repeat=len(_PAIRED)):
        stations = [paired(rows, ends) for rows in places.values()]
        if values(stations) not in seen:
            seen.add(values(stations))
            yield FrameCase(frame, f"{name} ({', '.join(map(' '.join, zip(_PAIRED, ends, strict=True)))})", stations)


def _largest(rows: Sequence[Station], column: str) -> int:
    return max(rows, key=lambda station: abs(station[column])).row


def joined_envelopes(cases: Iterable[FrameCase]) -> list[FrameCase]:
    """The Max and Min rows of an envelope as one case, for an item that takes the peak of each force by itself."""
    return [
        FrameCase(frame, name, sorted((station for side in sides for station in side.stations), key=_ALONG))
        if len(sides) > 1
        else sides[0]
        for (frame, name), sides in _sides(cases).items()
    ]


class FrameForces(Part):
    """`forces: {table: …}`: some frames and cases of a `forces.table` or of a file."""

    model_config = ConfigDict(title="items.forces:FrameForces")

    table: Annotated[str, ItemId(("forces.table",))]
    frames: Names = []
    cases: Names = []
    units: TableUnits = None
    decimal: DecimalMark = None

    def read(self, sheet: Sheet, project: Surroundings, key: str = "forces") -> list[FrameCase]:
        """As `cases_of`, with each envelope as the pairings of its greatest and least forces."""
        return paired_envelopes(self.cases_of(sheet, project, key))

    def cases_of(self, sheet: Sheet, project: Surroundings, key: str = "forces") -> list[FrameCase]:
        """Every frame under every case, never none, as design forces: load cases and modes fail the sheet."""
        table = forces_from(project, self.table, "frames", self.units, self.decimal, key, "table").ultimate
        table = self._chosen(table.of_cases(self.cases, key, "cases"), key)
        take_as_design_forces(sheet, table)
        return frame_cases(table)

    def _chosen(self, table: ForceTable, key: str) -> ForceTable:
        return table.of_elements(self.frames, key, "frames")


class PierForces(FrameForces):
    """The `forces:` key of a wall. Axis 2 lies along its length: M3 and V2 act in its plane, M2 and V3 across it.

    P is positive in tension. Moments of one sign at the bottom and the top stretch the same face.
    """

    piers: Names = []

    @model_validator(mode="after")
    def _is_chosen_once(self) -> Self:
        if self.frames and self.piers:
            raise one_or_the_other("piers", "frames")
        return self

    def _chosen(self, table: ForceTable, key: str) -> ForceTable:
        return table.of_elements(self.piers, key, "piers") if self.piers else super()._chosen(table, key)
