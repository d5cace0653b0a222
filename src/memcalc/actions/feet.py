"""The forces at the foot of a bar, as the reactions that a base plate or a foundation takes."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from ..trace import Sheet
from ..wording import phrase
from .effects import BarEffects, Effects, Forces, Given, Reaction, SupportEffects

_UPRIGHT = np.array([[0, 0, 1], [0, -1, 0], [1, 0, 0]], dtype=float)
"""The `axes` of a column whose depth lies along the global x."""
_LEAST_WEIGHT = 50.0
"""In N per metre, over at least one. A smaller change of the axial force along a bar may be the table's rounding."""
_BEAM_LIKE = 0.5
"""A bar whose axial force stays below this share of its shear may well be a beam."""
_MOST_NAMED = 10
_END_NAMES = {0: "taking:first_end", -1: "taking:last_end"}


def standing(effects: Effects) -> Effects:
    """The effects of a table or of typed forces, with each bar upright on a support that takes its name."""
    supports = {name: SupportEffects(name, _reactions(bar), bars=[name]) for name, bar in effects.bars.items()}
    bars = {name: replace(bar, axes=_UPRIGHT) for name, bar in effects.bars.items()}
    return replace(effects, bars=bars, supports=supports)


def remark(sheet: Sheet, source: str, bars: Sequence[BarEffects]) -> None:
    """Says how the feet of these bars were read, and warns of those that seem to be no columns."""
    sheet.assume(phrase("taking:at_the_foot", item=source))
    if any(_amplifiers(forces) for bar in bars for forces in bar.forces):
        sheet.assume(phrase("taking:amplified_at_the_foot", item=source))
    if beams := [bar.name for bar in bars if _is_like_a_beam(bar)]:
        sheet.warn(phrase("taking:foot_of_a_beam", item=source, names=beams[:_MOST_NAMED]))


def _is_like_a_beam(bar: BarEffects) -> bool:
    """A declared cantilever may be a post under little more than the wind."""
    axial = max(np.abs(forces.N).max() for forces in bar.forces)
    shear = max(np.hypot(forces.Vx, forces.Vy).max() for forces in bar.forces)
    return bool(not axial or axial < _BEAM_LIKE * shear) and "free" not in (bar.ends or ())


def _amplifiers(forces: Forces) -> Mapping[str, float]:
    return forces.combination.amplifiers if isinstance(forces.combination, Given) else {}


def _reactions(bar: BarEffects) -> list[Reaction]:
    """The foot is the end that the bar's weight compresses more. Where the forces do not tell, each end counts."""
    gains = np.array([forces.N[-1] - forces.N[0] for forces in bar.forces]) / max(bar.length, 1)
    is_first, is_last = (gains > _LEAST_WEIGHT).any(), (gains < -_LEAST_WEIGHT).any()
    ends = [0, -1] if is_first == is_last else [0 if is_first else -1]
    found = []
    for forces in bar.forces:
        distinct = {_at(forces, end): _END_NAMES[end] for end in ends}
        for values, name in distinct.items():
            combination = replace(forces.combination, variant=phrase(name)) if len(distinct) > 1 else forces.combination
            found.append(Reaction(combination, np.array(values)))
    return found


def _at(forces: Forces, end: int) -> tuple[float, ...]:
    """The sign of a typed shear, or of one in an envelope, means nothing: it is taken to add to the moment below."""
    N, Vx, Vy, T, Mx, My = (
        _amplifiers(forces).get(key, 1) * float(getattr(forces, key)[end]) for key in ("N", "Vx", "Vy", "T", "Mx", "My")
    )
    Hx, Hy = (-abs(V) if M < 0 else abs(V) for M, V in ((Mx, Vy), (My, Vx)))
    return -Hx, -Hy, -N, My, -Mx, T
