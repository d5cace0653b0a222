"""The bars that one member takes from an analysis, with the lengths and the forces of each of their places."""

from __future__ import annotations

from collections.abc import Callable, Collection, Hashable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property, partial
from math import isclose

import numpy as np

from ....actions.effects import Analysed, BarEffects
from ....actions.taking import rounded, short_name
from ....formula import Term, term
from ....formula.arrays import Array
from ....formula.units import ONE, m
from ....trace import Sheet, Value
from ....wording import Phrase, Words, phrase
from ..citations import for_length
from ..combinations import FORCES, ForceSet
from ..keys import Bar
from ..lengths import Lengths
from ..measures import SAME_LENGTH
from ..reading.gradient import stretch_gradient
from ..reading.source import Source
from ..verdicts import by_check, severity
from .demands import COLUMNS, Bracing, Demands, demands_of
from .places import Checker, Place
from .search import Batch, Row, Severities, Worst, worst_rows

_HOPELESS = 1.25
"""A candidate section that one known place uses this much is not searched for a worse one."""
_MX = COLUMNS.index("Mx")
_SYMBOLS = {"KLx": "L_x", "KLy": "L_y", "KLz": "L_z", "Lb": "L_b", "Lb_bottom": "L_b_inf"}


@dataclass(frozen=True)
class Extent:
    """What a bar's lengths follow from: its length in metres, and the keys that a free end doubles."""

    metres: float
    doubled: Collection[str] = ()


class Group:
    """The `ForceSet.source` of each place is the class of its combination, by `Bar.class_of`."""

    def __init__(self, sheet: Sheet, keys: Bar, source: Source) -> None:
        self.keys, self.source, self.taken, self.lines = keys, source, source.taken, source.lines
        self.extents = {bar.name: self._extent(bar) for bar in self.taken.bars}
        self._scratch, self._source_of = sheet.scratch(), partial(keys.class_of, source.effects.actions)
        self._lengths = {extent: self.lengths_of(self._scratch, extent, "") for extent in set(self.extents.values())}
        self.demands = [self._demands(bar) for bar in self.taken.bars]
        self._severe: dict[Row, None] = {}

    # The bars

    def lengths(self, bar: BarEffects) -> Lengths:
        """For trials: they belong to no page."""
        return self._lengths[self.extents[bar.name]]

    def lengths_of(self, view: Sheet, extent: Extent, about: Words) -> Lengths:
        """The keys as they apply to one bar: where they say `length`, or are left out, they mean the bar's own."""
        given, own = self.keys.given_lengths(), rounded(extent.metres, m)
        found: dict[str, Term] = {}
        if not isclose(own.value, given.length.value):
            assert isinstance(given.length, Value)
            length = found["length"] = view.given("L", own, m, about)
            for key, name in _SYMBOLS.items():
                value = getattr(given, key)
                if key == "Lb_bottom" and value is given.Lb:
                    found[key] = found.get("Lb", value)
                elif formula := for_length(value, given.length, length):
                    found[key] = length if value is given.length else view.given(name, formula, m, value.about)
        if extent.doubled:
            free = self.keys.free_lengths(view, found.get("length", given.length), extent.doubled)
            found |= {key: value for key, value in free.items() if value >= found.get(key, getattr(given, key))}
        return replace(given, **found)

    def total_length(self, sheet: Sheet) -> Term:
        """Of all the bars, which is what their mass is counted over."""
        metres = sum(bar.length or self.keys.length.value for bar in self.taken.bars)
        return sheet.quietly().given("L_tot", rounded(metres, m), m, "items.members:total_length")

    @property
    def has_swaying_column(self) -> bool:
        """Whether an upright bar, rigidly joined to the structure at a node that may move, is pushed and bent."""

        def sways(demands: Demands) -> bool:
            line, (Nc, Mx, My) = self.lines[demands.bar.name], (demands.column(key) for key in ("Nc", "Mx", "My"))
            return line.is_upright and self.source.layout.is_framed(line) and bool((Nc * np.hypot(Mx, My)).any())

        return any(map(sways, self.demands))

    def warn_of_section(self, sheet: Sheet, adopted: str, name_of: Callable[[Analysed], str | None]) -> None:
        """The forces are those of the sections that were analysed. `name_of` names one as `adopted` is named."""
        names = dict.fromkeys(name_of(bar.analysed) or _other_name(bar.analysed) for bar in self.taken.bars)
        if others := [name for name in names if name and name != adopted]:
            source = self.taken.effects.source
            sheet.warn(phrase("items.members:other_section", name=source, analysed=others, adopted=adopted))

    def _extent(self, bar: BarEffects) -> Extent:
        """A typed `length` serves every bar that is no longer. A second-order analysis allows for the sway it saw."""
        line, typed = self.lines[bar.name], self.keys.model_fields_set
        metres = rounded(line.length, m).value
        if "length" in typed and metres <= SAME_LENGTH * self.keys.length.value:
            metres = self.keys.length.value
        if not line.is_cantilever:
            return Extent(metres)
        bent = {axis for axis in "xy" if any(getattr(forces, f"M{axis}").any() for forces in bar.forces)}
        swaying = bent if self.taken.effects.order == "second" else set()
        return Extent(
            metres, tuple(key for key in self.keys.buckling_keys if key not in typed and key[-1] not in swaying)
        )

    def _demands(self, bar: BarEffects) -> Demands:
        line, lengths = self.lines[bar.name], self.lengths(bar)
        Lb = {sense: lengths.of_sense(sense).value for sense in ((1, -1) if lengths.flanges_differ else (0,))}
        Cb = None
        if line.is_cantilever or not self.source.is_modelled or not self.keys.finds_Cb:
            typed = self.keys.typed_Cb
            is_free = line.is_cantilever and SAME_LENGTH * lengths.Lb.value >= line.length
            Cb = {sense: typed.value if typed and sense >= 0 and not is_free else 1.0 for sense in Lb}
        return demands_of(line, self._struts(bar), Bracing(Lb, Cb), self.keys.neglect)

    def _struts(self, bar: BarEffects) -> list[BarEffects]:
        """The bars of its own line, and those of the group that continue it within reach of its `KLy`."""
        own, whole = self.lines[bar.name], self.source.layout.whole(bar)
        reach = self.lengths(bar).KLy.value / SAME_LENGTH - bar.length
        start, end = whole.own.offset - reach, whole.own.offset + bar.length + reach
        near = [each.bar for each in whole.pieces if start < each.offset + each.bar.length and each.offset < end]
        return [*(piece.bar for piece in own.pieces), *(other for other in near if other.name in self.lines)]

    # Their places

    def place(self, row: Row, view: Sheet | None = None, lengths: Lengths | None = None) -> Place:
        """With a `view`, its forces are inputs that say where they come from."""
        demands, number = row
        bar, forces = row.bar, row.forces
        view, x = view or self._scratch, rounded(round(row.station, 2), m)
        under = self.taken.origin(bar, forces)
        values: dict[str, Term] = {}
        for key, value in _acting(demands.forces[number]).items():
            if key == "Nc":
                about = phrase("items.members:greatest_compression", origin=under)
            else:
                about = phrase(f"taking:force.{key[0]}", origin=phrase("taking:at", origin=under, x=x))
            values[key] = view.given(FORCES[key][0], value, FORCES[key][1], about)
        combination = forces.combination
        key = "items.members:place" if combination.name else "items.members:only_place"
        name = phrase(key, bar=bar.name, combination=short_name(combination), x=x)
        origin = phrase("items.members:forces_at", origin=under, x=x)
        lengths = lengths or self.lengths(bar)
        found = self._force_set(bar, lengths, name, self._source_of(combination), values, origin)
        return Place(found, lengths, float(demands.Cb[number]), partial(self._gradient, row))

    def _force_set(
        self,
        bar: BarEffects,
        lengths: Lengths,
        name: Words,
        source: object,
        values: Mapping[str, Term],
        *origins: Phrase,
    ) -> ForceSet:
        is_overhang = self.lines[bar.name].is_cantilever
        first_order = {
            key: found
            for key, buckling in (("Mx", lengths.KLx), ("My", lengths.KLy))
            if (found := self.source.first_order(lengths.length, buckling, is_overhang=is_overhang))
        }
        return ForceSet(name, source, origins, frame=None, analyses={}, first_order=first_order, **values)

    def _gradient(self, row: Row, sheet: Sheet) -> Term:
        start, end, *moments = row.demands.stretch[row.number].tolist()
        if not np.isnan(start):
            return stretch_gradient(sheet, self.taken.origin(row.bar, row.forces), (start, end), moments)
        if (typed := self.keys.typed_Cb) and typed.value == row.demands.Cb[row.number]:
            return typed
        return sheet.aside().given("C_b", 1, ONE, "items.members:uniform_Cb")

    @cached_property
    def peaks(self) -> list[Row]:
        """For each length and each source, the rows with the greatest of each force, and the least `Mx`."""
        found: dict[Hashable, tuple[float, Row]] = {}
        for demands, rows, source, _ in self._alike:
            forces = demands.forces[rows]
            for index, sizes in enumerate((*np.abs(forces).T, forces[:, _MX], -forces[:, _MX])):
                key = self.extents[demands.bar.name], source, index
                if sizes.max() > found.get(key, (0,))[0]:
                    found[key] = sizes.max(), Row(demands, int(rows[sizes.argmax()]))
        return list(dict.fromkeys(row for _, row in found.values())) or [Row(self.demands[0], 0)]

    @cached_property
    def samples(self) -> list[ForceSet]:
        """The forces of the `peaks`, which tell what acts on the group."""
        return [self.place(row).forces for row in self.peaks]

    # The search

    @cached_property
    def _alike(self) -> list[tuple[Demands, np.typing.NDArray[np.intp], Hashable, int]]:
        return [each for demands in self.demands for each in self._sorted(demands)]

    def _sorted(self, demands: Demands) -> Iterator[tuple[Demands, np.typing.NDArray[np.intp], Hashable, int]]:
        """Rows with one source, one kind of axial force and one compressed flange, and the sign of their `Mx`."""
        sources = [self._source_of(forces.combination) for forces in demands.bar.forces]
        distinct = list(dict.fromkeys(sources))
        source = np.array([distinct.index(each) for each in sources])[demands.combination]
        hogs = (demands.column("Mx") < 0) & self.lengths(demands.bar).flanges_differ
        kinds = 4 * source + 2 * (demands.column("Nc") > 0) + hogs
        for kind in np.unique(kinds):
            rows = np.flatnonzero(kinds == kind)
            yield demands, rows, distinct[source[rows[0]]], -1 if hogs[rows[0]] else 1

    def worst(self, checker: Checker, *, in_full: bool = True) -> Worst:
        """The worst place of each check and of each bar; or, unless `in_full`, only the worst of all."""

        def judge(bar: BarEffects, source: Hashable, sign: int, sizes: Array, Cb: float) -> Severities:
            lengths, trial, values = self.lengths(bar), self._scratch.scratch(), sizes.copy()
            values[_MX] *= sign
            forces = self._force_set(bar, lengths, "", source, _acting(values))
            checker.check(trial, Place(forces, lengths, Cb, lambda sheet: term(Cb)))
            return {(check, sign): found for check, found in by_check(trial).items()}

        batches = [
            Batch(each, rows, partial(judge, each.bar, source, sign)) for each, rows, source, sign in self._alike
        ]
        return worst_rows(batches, in_full=in_full)

    def try_section(self, trial: Sheet, checker: Checker) -> None:
        """Leaves on a scratch sheet the verdicts of a candidate section. What undid the earlier ones is tried first."""
        for row in self._severe:
            checker.check(trial, self.place(row))
        if severity(trial.governing) <= (True, _HOPELESS):
            _, row = self.worst(checker, in_full=False).overall
            self._severe[row] = None
            checker.check(trial, self.place(row))


def _other_name(analysed: Analysed) -> str | None:
    """Of a section that the member's type cannot name, such as one of another material."""
    return analysed.profile or analysed.concrete


def _acting(row: Array) -> dict[str, Term]:
    """The forces of a row as the page shows them. A bar that carries nothing is a tie under no force."""
    found = {key: rounded(value, FORCES[key][1]) for key, value in zip(COLUMNS, row.tolist(), strict=True) if value}
    return {key: value for key, value in found.items() if value.value} or {"Nt": rounded(0, FORCES["Nt"][1])}
