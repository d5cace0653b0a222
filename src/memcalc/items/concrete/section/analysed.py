"""The key `forces: {from: …}` of a section: the greatest of each force along some bars, or at one place of them."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Annotated, NamedTuple

from pydantic import ConfigDict

from ....actions.effects import BarEffects, Forces
from ....actions.taking import BarForces, TakenBars, rounded
from ....plugin import Quantity, Refusal, Sheet, Term, Value, cm, kN, kNm, m, phrase
from ....standards.nbr6118.materials import Concrete
from ...shared.analysed_concrete import NEGLIGIBLE, cracking_torque, tolerated_forces

_NO_FORCE = 1.0
"""In N, or in N·m."""
_AT_A_PIN = 1e-3
"""A moment of the other sense below this share of the greatest is the rounding at a pin."""
_SAME_PLACE = 1e-3
"""In metres."""
_CENTIMETRES = 0.01
"""A place that was meant in metres and typed in centimetres lies within this share of the bar."""
_SLIGHT_TENSION = 0.01
"""The share of the force in the bars that a tension may add to it without a warning."""


class SectionForces(BarForces):
    model_config = ConfigDict(title="items.concrete.section:SectionForces")

    at: Annotated[Value | None, Quantity(m, "x_s", "not negative")] = None


class _Peak(NamedTuple):
    size: float
    """In SI units, positive in the sense that was sought."""
    bar: BarEffects
    forces: Forces
    which: str
    place: int


@dataclass(frozen=True)
class Peaks:
    """Of the ultimate combinations. `at` is a distance from the start of each bar, in metres."""

    taken: TakenBars
    at: float | None

    def __post_init__(self) -> None:
        for bar in self.taken.bars:
            length = bar.forces[0].first_station + bar.length
            if self.at is not None and self.at > length + _SAME_PLACE:
                why = phrase("past_the_bar", origin=self.taken.origin(bar), length=rounded(length, m))
                raise Refusal(why, "forces", "at")

    def judge_place(self, sheet: Sheet) -> None:
        """Warns if `at` may be in the wrong unit, or if a table's stations miss a peak."""
        from ....actions.tables.peaks import warn_of_hidden_peaks

        length = min(bar.length for bar in self.taken.bars)
        if self.at and self.at <= _CENTIMETRES * length:
            sheet.warn(phrase("place_at_the_start", found=rounded(self.at, cm), length=rounded(length, m)))
        warn_of_hidden_peaks(sheet, self.taken, at=self.at)

    def moments(self, sheet: Sheet) -> list[Value]:
        """The greatest of each sense that acts, with its sign: the greater in size first."""
        first, other = sorted((self._peak("Mx", sense) for sense in (1, -1)), key=lambda peak: -peak.size)
        if first.size <= _NO_FORCE:
            return []
        found = [self._given(sheet, "M_d", first)]
        if other.size > max(_NO_FORCE, _AT_A_PIN * first.size):
            found.append(self._given(sheet, "M_d_sup" if found[0] > 0 else "M_d_inf", other))
        return found

    def shear(self, sheet: Sheet) -> Value | None:
        peak = self._peak("Vy", 1, -1)
        return self._given(sheet, "V_d", peak) if peak.size > _NO_FORCE else None

    def torque(self, sheet: Sheet, concrete: Concrete, b: float, h: float) -> Value | None:
        """Unless it is no more than any frame model gives its beams. The sides are in metres."""
        peak = self._peak("T", 1, -1)
        if peak.size > NEGLIGIBLE * cracking_torque(concrete, b * h, 2 * (b + h)):
            return self._given(sheet, "T_d", peak)
        if peak.size > _NO_FORCE:
            sheet.assume("small_torque_left_out")
        return None

    def judge_others(self, sheet: Sheet, concrete: Concrete, b: Term, h: Term, d: Term) -> None:
        """A force that would crack the section, or a column's compression, fails it. Less may still earn a warning."""
        limits = tolerated_forces(concrete, b.value, h.value)
        peaks = {"compression": self._peak("N", -1), "tension": self._peak("N", 1), "sideways": self._peak("My", 1, -1)}
        in_the_bars = self._peak("Mx", 1, -1).size / d.value
        slight = {"tension": 2 * _SLIGHT_TENSION * in_the_bars, "sideways": NEGLIGIBLE * limits["sideways"]}
        for kind, peak in peaks.items():
            if peak.size <= _NO_FORCE:
                continue
            unit = kNm if kind == "sideways" else kN
            found = {"force": rounded(peak.size, unit), "origin": self.taken.origin(peak.bar, peak.forces)}
            sheet.assume("other_forces_left_out")
            if peak.size > limits[kind]:
                sheet.fail(
                    "simple_bending_only", phrase(f"too_much.{kind}", **found, limit=rounded(limits[kind], unit))
                )
            elif peak.size > slight.get(kind, limits[kind]):
                sheet.warn(phrase(f"left_out.{kind}", **found))

    def _given(self, sheet: Sheet, name: str, peak: _Peak) -> Value:
        return self.taken.force(sheet, name, peak.bar, peak.forces, peak.which, peak.place)

    def _peak(self, which: str, *senses: int) -> _Peak:
        return max((peak for sense in senses for peak in self._peaks(which, sense)), key=lambda peak: peak.size)

    def _peaks(self, which: str, sense: int) -> Iterator[_Peak]:
        for bar in self.taken.bars:
            for forces in self.taken.ultimate(bar):
                values = (sense * getattr(forces, which)).tolist()
                place = max(self._places(forces), key=values.__getitem__)
                yield _Peak(values[place], bar, forces, which, place)

    def _places(self, forces: Forces) -> list[int]:
        """All the stations, or those at `at`; where it falls between two, both."""
        x = (forces.first_station + forces.x).tolist()
        if self.at is None:
            return list(range(len(x)))
        start = max((each for each in x if each <= self.at + _SAME_PLACE), default=x[0])
        end = min((each for each in x if each >= self.at - _SAME_PLACE), default=x[-1])
        return [place for place, each in enumerate(x) if min(start, end) <= each <= max(start, end)]
