"""The diagrams of a line of analysed bars under some combinations, and the deflections that they give. In SI units."""

from collections.abc import Callable, Sequence
from itertools import accumulate

import numpy as np

from ....actions.combinations import Combination
from ....formula.arrays import Array
from ....mechanics.beam import Beam, Response
from ....mechanics.beam_envelope import Alternatives, Peak
from .line import Along, Line

_JUMP = 1e-7
"""Stations closer than this share of the beam are the two sides of one place."""


class Diagrams:
    """Between two stations, a moment is the cubic that has their moments and, as its slopes, their shear forces."""

    def __init__(
        self, line: Line, along: Sequence[Along], scale: float = 1, adjust: Callable[[Response], Response] | None = None
    ) -> None:
        self.combinations = along[0].forces.combinations
        states, breaks, counts, sags = [], [], [], []
        for start, (_, x, M, V, _, sag) in zip(line.starts, along, strict=False):
            left = np.flatnonzero(np.diff(x) > _JUMP * line.starts[-1])
            step = np.diff(x)[left]
            slope, first, last = (M[:, left + 1] - M[:, left]) / step, V[:, left], V[:, left + 1]
            derivatives = [
                M[:, left],
                first,
                (6 * slope - 4 * first - 2 * last) / step,
                6 * (first + last - 2 * slope) / step**2,
            ]
            states.append(-scale * np.stack([0 * slope, 0 * slope, *derivatives]).T)
            breaks += [start, *(start + x[left[1:]])]
            counts.append(len(left))
            sags.append(None if sag is None else scale * sag[:, left])
        firsts = list(accumulate(counts, initial=0))
        firsts = [firsts[joint] for joint in accumulate(map(len, line.spans), initial=0)]
        lengths = [sum(piece.bar.length for piece in span) for span in line.spans]
        none = np.zeros((len(self.combinations), 0))
        model = Beam(lengths, (), [1.0] * len(lengths))
        self.response = Response(
            model, np.array([*breaks, line.starts[-1]]), firsts, np.concatenate(states), none, none
        )
        if adjust:
            self.response = adjust(self.response)
        self.moment = Alternatives(self.response, "moment")
        self._free = line.kinds[0] == "free", line.kinds[-1] == "free"
        self._analysed: tuple[Array, Array] | None = None
        known = [sag for sag in sags if sag is not None]
        if (
            len(known) == len(sags)
            and (last_sag := along[-1].sag) is not None
            and all(piece.stiffness for piece in line.pieces)
        ):
            stiffness = np.repeat([piece.stiffness or 0 for piece in line.pieces], counts)
            self._analysed = np.concatenate([*known, scale * last_sag[:, -1:]], axis=1), stiffness

    @property
    def knows_movements(self) -> bool:
        """Whether the analysis gave them."""
        return self._analysed is not None

    def behind(self, peak: Peak) -> Combination:
        """The combination that gives a peak of an envelope."""
        return self.combinations[int(peak.factors.argmax())]

    def places(self, span: int) -> Array:
        """The middle of each segment of a span."""
        own, breaks = self._segments(span), self.response.breaks
        return np.asarray((breaks[own] + breaks[1:][own]) / 2)

    def _segments(self, span: int) -> slice:
        return slice(*self.response.firsts[span : span + 2])

    def _bent(self, span: int, stiffness: Array) -> tuple[Array, Array, Array]:
        """The places along a span, and the sag and its slope there by combination, both from zero at its left end."""
        own = self._segments(span)
        x = self.response.breaks[own.start : own.stop + 1]
        step, powers = np.diff(x), np.arange(4)
        terms = -self.response.polynomials("moment")[own] * step[:, None, None] ** powers
        turns = (terms / (powers + 1)).sum(axis=2).T * step / stiffness
        drops = (terms / ((powers + 1) * (powers + 2))).sum(axis=2).T * step**2 / stiffness
        slopes = _running(turns)
        return x - x[0], _running(slopes[:, :-1] * step + drops), slopes

    def sags(self, span: int, stiffness: Sequence[Array]) -> Array:
        """Downwards from the supports, by combination and station. `stiffness` is, by span, the EI of its segments.

        An overhang turns with the span behind it or, if there is none, as its support turned in the analysis.
        """
        last = len(stiffness) - 1
        overhangs = {at: side for at, side, free in ((0, -1, self._free[0]), (last, 1, self._free[1])) if free}
        side = overhangs.get(span, 0)
        x, sag = self._from_supports(span, side, stiffness[span])
        if side and 0 <= (back := span - side) <= last and back not in overhangs:
            along, bent, slopes = self._bent(back, stiffness[back])
            turn = slopes[:, -1 if side > 0 else 0] - bent[:, -1] / along[-1]
            return np.asarray(sag + turn[:, None] * (x - x[0 if side > 0 else -1]))
        if self._analysed is None:
            return sag
        own, (moved, analysed) = self._segments(span), self._analysed
        moved = moved[:, own.start : own.stop + 1]
        moved = moved - moved[:, [0 if side > 0 else -1]] if side else _off_chord(x, moved)
        # What the bar's own bending does not explain: the turn of its support, or the kink of a hinge.
        rest = moved - self._from_supports(span, side, analysed[own])[1]
        return np.asarray(sag + rest * (1 if side else max(analysed[own].max() / stiffness[span].min(), 1)))

    def _from_supports(self, span: int, side: int, stiffness: Array) -> tuple[Array, Array]:
        """From the chord of a span; or from the tangent at the root of an overhang to the left (-1) or right (1)."""
        x, sag, slopes = self._bent(span, stiffness)
        if side < 0:
            return x, sag - sag[:, -1:] - slopes[:, -1:] * (x - x[-1])
        return x, sag if side else _off_chord(x, sag)


def _running(steps: Array) -> Array:
    return np.concatenate([np.zeros((len(steps), 1)), steps.cumsum(axis=1)], axis=1)


def _off_chord(x: Array, values: Array) -> Array:
    return np.asarray(values - values[:, :1] - (values[:, -1:] - values[:, :1]) * x / x[-1])
