"""The forces at the foot of a bar, as the reactions that a base plate or a foundation takes."""

from dataclasses import replace

import numpy as np

from .effects import BarEffects, Effects, Forces, Reaction, SupportEffects

_UPRIGHT = np.array([[0, 0, 1], [0, -1, 0], [1, 0, 0]], dtype=float)
"""The `axes` of a column whose depth lies along the global x."""
_SAME_FORCE = 1.0
"""In N."""


def standing(effects: Effects) -> Effects:
    """The effects of a table or of typed forces, with each bar upright on a support that takes its name."""
    supports = {name: SupportEffects(name, _reactions(bar), bars=[name]) for name, bar in effects.bars.items()}
    bars = {name: replace(bar, axes=_UPRIGHT) for name, bar in effects.bars.items()}
    return replace(effects, bars=bars, supports=supports)


def _reactions(bar: BarEffects) -> list[Reaction]:
    """The foot is the end that the bar's weight compresses more. Where the forces do not tell, each end counts."""
    gain = float(np.mean([forces.N[-1] - forces.N[0] for forces in bar.forces]))
    ends = [0, -1] if abs(gain) < _SAME_FORCE else [0 if gain > 0 else -1]
    found = {(forces.combination, _at(forces, end)): None for forces in bar.forces for end in ends}
    return [Reaction(combination, np.array(values)) for combination, values in found]


def _at(forces: Forces, end: int) -> tuple[float, ...]:
    """The sign of a typed shear, or of one in an envelope, means nothing: it is taken to add to the moment below."""
    N, Vx, Vy, T, Mx, My = (float(getattr(forces, key)[end]) for key in ("N", "Vx", "Vy", "T", "Mx", "My"))
    Hx, Hy = (-abs(V) if M < 0 else abs(V) for M, V in ((Mx, Vy), (My, Vx)))
    return -Hx, -Hy, -N, My, -Mx, T
