"""The load combinations of a column or a wall, from the bars of an analysis. Each bar is one storey."""

from collections.abc import Container, Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ....actions.combinations import ULTIMATE
from ....actions.effects import BarEffects, Forces
from ....actions.force_table import ForceTable
from ....actions.taking import TakenBars, rounded
from ....formula import Term
from ....formula.arrays import Array
from ....formula.units import cm, kNm
from ....model import Refusal
from ....trace import Sheet, Value
from ....wording import phrase
from .loads import Loads
from .storeys import Storey, is_straight, off_chord

_ALONG = {"depth": ("Mx", "Vy", "EIx"), "width": ("My", "Vx", "EIy")}
"""The moment, the shear force and the stiffness of a bar that bends along each side of its section."""
_LEAST_STIFFNESS = 0.7
"""The least share of a column's gross stiffness that an ultimate analysis is taken to have kept."""
_IN_LINE = 0.99
"""The least cosine between two bars that continue one another."""
_NO_PEAK = -1


def ultimate_of(bar: BarEffects) -> ForceTable:
    """The combinations that a bar must resist."""
    return ForceTable.of(bar.forces).of_kinds(ULTIMATE)


@dataclass(frozen=True)
class AnalysedStoreys:
    """`depth_along` says, for each bar, along which axis of the member (0 for x, 1 for y) its section's depth lies."""

    taken: TakenBars
    depth_along: list[int]
    skipped: Container[tuple[Forces, int]] = ()
    """The combinations that need not be written under their greatest compression (0), or under their least (1)."""

    @classmethod
    def of_column(cls, sheet: Sheet, taken: TakenBars, along_2: str | None, is_oblong: bool) -> "AnalysedStoreys":
        """`hy` is the depth of the bars, unless `along_2` says otherwise. An oblong section must know which it is."""
        if is_oblong and not along_2 and not all(bar.analysed.h for bar in taken.bars):
            raise Refusal(phrase("no_depth_side", item=taken.effects.source), "along_2")
        depth, width = ("x", "y") if along_2 == "hx" else ("y", "x")
        sheet.assume(phrase("bar_axes", depth=depth, width=width))
        return cls(taken, ["xy".index(depth)] * len(taken.bars))

    @classmethod
    def of_wall(cls, sheet: Sheet, taken: TakenBars, stiffer_across: bool = False) -> "AnalysedStoreys":
        """The wall runs along the side on which each bar was stiffer: its depth, unless the analysis says otherwise.

        A wall that its flanges make `stiffer_across` runs the other way, unless the bar was a plain rectangle.
        """
        sheet.assume("wall_axes_across" if stiffer_across else "wall_axes")

        def is_wide(bar: BarEffects) -> bool:
            analysed = bar.analysed
            if analysed.b and analysed.h:
                return bool(analysed.b > analysed.h)
            return bool(analysed.EIx and analysed.EIy and analysed.EIy > analysed.EIx) != stiffer_across

        return cls(taken, [int(is_wide(bar)) for bar in taken.bars])

    def sides(self, axis: int) -> list[Term | None]:
        """The side that each bar was analysed with along one axis of the member."""
        pairs = zip(self.taken.bars, self.depth_along, strict=True)
        return [bar.analysed.h if depth == axis else bar.analysed.b for bar, depth in pairs]

    @property
    def has_free_end(self) -> bool:
        """Whether any of the bars is a cantilever."""
        return any("free" in (bar.ends or ()) for bar in self.taken.bars)

    def height(self, sheet: Sheet, has_own_length: bool) -> Value:
        """That of the longest bar. Unless the keys give `le`, one that may not be held at an end earns a warning."""
        for bar in () if has_own_length else self.taken.bars:
            if node := self._unheld_node(bar):
                sheet.warn(phrase("storey_goes_on", bar=bar.name, node=node))
        return self.taken.length(sheet, "l", max(self.taken.bars, key=lambda bar: bar.length), cm)

    def _unheld_node(self, bar: BarEffects) -> str:
        """An end at which the bar meets nothing but its own continuation."""
        effects = self.taken.effects
        for node in bar.nodes if bar.axes is not None else ():
            others = [other.axes for other in effects.bars_at(node) if other is not bar]
            in_line = [
                axes is not None and bar.axes is not None and abs(axes[0] @ bar.axes[0]) > _IN_LINE for axes in others
            ]
            if node and node not in effects.supports and others and all(in_line):
                return node
        return ""

    def storeys(self) -> list[Storey]:
        """For the guards of lengths and torsion."""
        found = []
        for bar in self.taken.bars:
            table = ultimate_of(bar)
            forces = table[int(np.abs(table.values("T")).max(axis=1).argmax())]
            torque = rounded(np.abs(forces.T).max(), kNm)
            found.append(Storey(bar.name, bar.length, torque, self.taken.origin(bar, forces)))
        return found

    def loads(self, sheet: Sheet) -> list[Loads]:
        """Each ultimate combination of each bar, under its greatest axial force and under its least."""
        taken, found = self.taken, []
        cases = []
        for bar, depth in zip(taken.bars, self.depth_along, strict=True):
            table, along = ultimate_of(bar), _along(depth)
            peaks = [self._peaks(bar, table, moment, stiffness).tolist() for moment, _, stiffness in along]
            cases += [(bar, along, forces, own) for forces, *own in zip(table, *peaks, strict=True)]
        for number, (bar, along, forces, own) in enumerate(cases, 1):
            view = sheet.aside().scope(f"c{number}" if len(cases) > 1 else "")
            (base_x, top_x), (base_y, top_y) = (
                self._ends(view, f"M_d{axis}", bar, forces, moment, peak)
                for axis, (moment, _, _), peak in zip("xy", along, own, strict=True)
            )
            Vx, Vy = (
                taken.force(
                    view, f"V_d{axis}", bar, forces, shear, int(np.abs(getattr(forces, shear)).round().argmax())
                )
                for axis, (_, shear, _) in zip("xy", along, strict=True)
            )
            combination = forces.combination
            short = combination.name if combination.name and not combination.variant else combination.label
            name = phrase("bar_case", bar=bar.name, combination=short)
            extremes = (int(forces.N.argmin()), int(forces.N.argmax()))
            places = [place for which, place in enumerate(extremes) if (forces, which) not in self.skipped]
            axial = [taken.force(view, "N_d", bar, forces, "N", place, sign=-1) for place in places]
            for N in axial[: 1 if axial[0].value == axial[-1].value else 2]:
                found.append(
                    Loads(N, (top_x, top_y), (base_x, base_y), (Vx, Vy), name=name, number=number, from_table=True)
                )
        return found

    def end_moments(self, bar: BarEffects, depth: int) -> Iterator[tuple[Array, Array]]:
        """Along x and along y, in SI, a row for each ultimate combination: the two moments that `loads` takes for
        the ends, and the greatest shear."""
        table = ultimate_of(bar)
        for moment, shear, stiffness in _along(depth):
            peaks = self._peaks(bar, table, moment, stiffness)[:, None]
            ends = np.take_along_axis(table.values(moment), np.where(peaks == _NO_PEAK, [0, -1], peaks), axis=1)
            yield ends, np.abs(table.values(shear)).max(axis=1)

    def _peaks(self, bar: BarEffects, table: ForceTable, moment: str, stiffness: str) -> NDArray[np.intp]:
        """Of each row, the place of the greatest first-order moment, if transverse loads bend the diagram."""
        x, first_order = table.values("x"), table.values(moment)
        if self.taken.effects.order == "second" and (EI := getattr(bar.analysed, stiffness)):
            first_order = _without_own_bow(x, table.values("N"), first_order, EI)
        return np.where(is_straight(x, first_order), _NO_PEAK, np.abs(first_order).argmax(axis=1))

    def _ends(
        self, sheet: Sheet, name: str, bar: BarEffects, forces: Forces, moment: str, place: int
    ) -> tuple[Value, Value]:
        """The moments at the base and the top. Under transverse loads, the peak at `place` stands for both."""
        if place != _NO_PEAK:
            sheet.assume("frame_peak")
            peak = self.taken.force(sheet, name, bar, forces, moment, place)
            return peak, peak
        base, top = (-1, 0) if starts_at_top(bar) else (0, -1)
        return (
            self.taken.force(sheet, f"{name}_inf", bar, forces, moment, base),
            self.taken.force(sheet, f"{name}_sup", bar, forces, moment, top),
        )


def _along(depth: int) -> list[tuple[str, str, str]]:
    """What `_ALONG` gives for the member's x and for its y."""
    return [_ALONG["depth" if axis == depth else "width"] for axis in (0, 1)]


def _without_own_bow(x: Array, N: Array, moments: Array, EI: float) -> Array:
    """Each row, less what the axial force adds as the bar bows between its ends, which the member finds for itself."""

    def integral(values: Array) -> Array:
        found = np.zeros_like(values)
        found[:, 1:] = np.cumsum(np.diff(x) * (values[:, 1:] + values[:, :-1]) / 2, axis=1)
        return found

    added = N * off_chord(x, integral(integral(moments / EI)))
    size = (added**2).sum(axis=1, keepdims=True)
    softening = (off_chord(x, moments) * added).sum(axis=1, keepdims=True) / np.where(size, size, 1)
    return np.asarray(moments - np.clip(softening, 1, 1 / _LEAST_STIFFNESS) * added)


def starts_at_top(bar: BarEffects) -> bool:
    """The base of a cantilever is its held end, wherever that is."""
    if bar.ends and "free" in bar.ends:
        return bar.ends[0] == "free"
    return bar.points is not None and bool(bar.points[0, 2] > bar.points[1, 2])
