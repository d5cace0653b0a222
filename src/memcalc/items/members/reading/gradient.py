"""Cb from the moments along a line of bars, for each of its unbraced stretches."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from ....formula import Term, Var, term
from ....formula.arrays import Array, over
from ....formula.units import ONE, kNm, m
from ....standards.nbr8800.stability import moment_gradient
from ....trace import Sheet
from ....wording import Phrase, phrase
from ..measures import ROUNDS_TO_ZERO, SAME_LENGTH, SAME_PLACE
from .lines import Line, end_to_end, interpolated
from .source import Source

Stretch = tuple[float, float]
_SAME_SIZE = 1 - 1e-6
_QUARTERS = np.array([0.25, 0.5, 0.75])
_SLIDES = 24
"""In how many steps an unbraced length of unknown place is moved along a span."""
_MOST_STRETCHES = 200
"""Per span. Over shorter ones the moment is as good as uniform."""


@dataclass(frozen=True, eq=False)
class Gradients:
    """Each array is by combination and stretch. Moments are in N·m."""

    moments: Array
    """The sizes of Mmax, MA, MB and MC, along a last axis."""
    on_flange: Array
    """The greatest moment that compresses the flange in question."""
    counts: NDArray[np.bool_]
    """Whether Cb follows from the moments. A flange takes none from a peak that compresses the other."""
    Cb: Array


def gradients(line: Line, rows: Sequence[int], stretches: Array, sense: int) -> Gradients:
    """Of some `rows` of a bar's `forces`. With a `sense`, 1 or -1, the braces serve only sagging or hogging.

    At a jump of the moment, an end takes the value inside its stretch, and a quarter point the greater.
    """
    (x, M), (_, V) = line.diagram(rows, "Mx", "My"), line.diagram(rows, "Vy", "Vx", is_slope=True)
    starts, ends = stretches[:, :1], stretches[:, 1:]
    between = np.where((x > starts + SAME_PLACE) & (x < ends - SAME_PLACE), M[:, None], 0)
    inside = np.concatenate([between, interpolated(x, M, V, starts, 1), interpolated(x, M, V, ends, -1)], axis=2)
    peak = np.abs(inside).max(axis=2)
    on_flange = (sense * inside).max(axis=2) if sense else peak
    quarters = np.abs([interpolated(x, M, V, starts + (ends - starts) * _QUARTERS, side) for side in (-1, 1)])
    moments = np.concatenate([peak[..., None], quarters.max(axis=0)], axis=2)
    moments[moments < ROUNDS_TO_ZERO] = 0
    counts = (moments[..., 0] > 0) & (on_flange >= _SAME_SIZE * peak)
    return Gradients(moments, on_flange, counts, np.where(counts, _Cb()(np.where(counts[..., None], moments, 1)), 1))


@cache
def _Cb() -> Callable[[Array], Array]:
    """The clause's formula, over moments that lie along the last axis."""
    moments = [Var(name, term(1), ONE) for name in ("M_max", "M_A", "M_B", "M_C")]
    formula = moment_gradient(moments[0], moments[1:])
    return lambda values: over(dict(zip(moments, np.moveaxis(values, -1, 0), strict=True)), formula)[0]


def beam_gradient(sheet: Sheet, beam: Source, Lb: Term, sense: int) -> Term | None:
    """The formula of one Cb for a whole beam: that of the stretch with the greatest Mmax/Cb. None where it is 1."""
    if beam.is_envelope:
        sheet.assume(phrase("items.members:envelope_has_no_gradient", name=beam.name))
        return None
    if not Lb.value:
        return None
    line = end_to_end(beam.taken.bars)
    stretches = np.array(_stretches(line, Lb.to(m)))
    found = gradients(line, [0], stretches, sense)
    if not (is_bent := found.moments[0, :, 0] > 0).any():
        return None
    reaches_a_tip = (line.free[0] & (stretches[:, 0] < line.pieces[0].bar.length - SAME_PLACE)) | (
        line.free[1] & (stretches[:, 1] > line.pieces[-1].offset + SAME_PLACE)
    )
    uniform = np.where(is_bent, found.on_flange[0].clip(0) / np.where(reaches_a_tip, 1, found.Cb[0]), -1)
    critical = int((uniform >= _SAME_SIZE * uniform.max()).argmax())
    if not found.counts[0, critical] or reaches_a_tip[critical]:
        why = "cantilever_has_no_gradient" if found.counts[0, critical] else "other_flange_has_the_peak"
        sheet.assume(f"items.members:{why}")
        return None
    sheet.assume("items.members:critical_stretch")
    sheet.heading("items.members:moments_for_Cb")
    start, end = (round(place, 3) * m for place in stretches[critical].tolist())
    method = phrase("items.members:from_the_diagram", name=beam.name, start=start, end=end)
    return _formula(sheet.solver(method, Lb), found.moments[0, critical].tolist())


def stretch_gradient(sheet: Sheet, origin: Phrase, stretch: Stretch, moments: Sequence[float]) -> Term:
    """The formula of Cb from the sizes of Mmax, MA, MB and MC in a stretch of a bar, in SI units."""
    start, end = (round(place, 3) * m for place in stretch)
    return _formula(sheet.solver(phrase("items.members:in_the_stretch", origin=origin, start=start, end=end)), moments)


def _formula(found: Callable[..., Term], moments: Sequence[float]) -> Term:
    greatest, *quarters = (
        found(f"M_{index}", moment, kNm, f"items.members:QuarterMoments.M{index}")
        for index, moment in zip(("max", "A", "B", "C"), moments, strict=True)
    )
    return moment_gradient(greatest, quarters)


def stretches_of(length: float, Lb: float) -> list[Stretch]:
    """The unbraced stretches of a member, in metres: none if `Lb` runs past it, or is too short for Cb to matter."""
    return _of_span(0, length, Lb) if length / _SLIDES < Lb <= SAME_LENGTH * length else []


def _of_span(start: float, end: float, Lb: float) -> list[Stretch]:
    """Braces are evenly spaced in a span that Lb divides. Where it does not, they may be anywhere."""
    parts = (end - start) / Lb
    if parts < 1 or math.isclose(parts, round(parts), rel_tol=SAME_LENGTH - 1):
        count = min(max(round(parts), 1), _MOST_STRETCHES)
        return list(pairwise(start + (end - start) * i / count for i in range(count + 1)))
    return _slid(start, end, Lb)


def _stretches(line: Line, Lb: float) -> list[Stretch]:
    """Those of each span, and those that pass over the supports if `Lb` exceeds every span."""
    found = [stretch for each in line.pieces for stretch in _of_span(each.offset, each.offset + each.bar.length, Lb)]
    if Lb > SAME_LENGTH * max(each.bar.length for each in line.pieces):
        found += _slid(0, line.length, min(Lb, line.length))
    return found


def _slid(start: float, end: float, length: float) -> list[Stretch]:
    return [(at := start + (end - start - length) * i / _SLIDES, min(at + length, end)) for i in range(_SLIDES + 1)]
