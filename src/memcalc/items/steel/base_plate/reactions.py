"""The reactions of an analysis in the axes of the column, and typed forces as reactions."""

import math
from collections.abc import Iterator, Sequence

from ....actions.combinations import Combination
from ....actions.effects import BarEffects, Effects, Reaction, SupportEffects
from ....actions.taking import TakenSupports
from ....model import Refusal
from ....wording import phrase
from ...joints import Raw
from ...members import ForceSet
from ...shared.foundations.pedestal import Pedestal

_UPRIGHT = math.sqrt(0.5)
_SQUARE = 0.02
"""The sine of the angle within which a plate lies along an axis."""


def column_of(effects: Effects, support: SupportEffects) -> BarEffects | None:
    """The steepest of the bars that meet at a support, unless none rises at 45° or more."""
    bars = [effects.bars[name] for name in support.bars if name in effects.bars]
    rises = {bar: abs(bar.axes[0][2]) for bar in bars if bar.axes is not None and not bar.tension_only}
    return max((bar for bar, rise in rises.items() if rise >= _UPRIGHT), key=rises.__getitem__, default=None)


def _heading(effects: Effects, support: SupportEffects) -> complex:
    """The column's depth in plan, as a unit x + iy. Without a column in the analysis, it lies along x."""
    if (column := column_of(effects, support)) is None or column.axes is None:
        return 1
    depth = complex(*column.axes[2][:2])
    return depth / abs(depth)


def footprint(effects: Effects, lx: float, ly: float) -> Pedestal | None:
    """The plate of the supports of an analysis, in the global axes."""
    headings = [_heading(effects, support) for support in effects.supports.values()]
    if all(abs(heading.imag) < _SQUARE for heading in headings):
        return Pedestal(lx, ly)
    return Pedestal(ly, lx) if all(abs(heading.real) < _SQUARE for heading in headings) else None


def rows_of(taken: TakenSupports) -> Iterator[Raw]:
    for support in taken.supports:
        heading, place = _heading(taken.effects, support), phrase("items.joints:at_support", name=support.name)
        cos, sin = heading.real, heading.imag
        ultimate = [reaction for reaction in support.reactions if reaction.combination.is_ultimate]
        if not ultimate:
            raise Refusal(phrase("items.joints:unloaded", item=taken.effects.source), "forces")
        for reaction in ultimate:
            Fx, Fy, Fz, Mx, My, Mz = map(float, reaction.values)
            values = {"N": -Fz, "Vy": Fx * cos + Fy * sin, "Vx": Fx * sin - Fy * cos, "T": Mz}
            yield Raw(place, reaction.combination, values | {"Mx": Mx * sin - My * cos, "My": Mx * cos + My * sin})


def as_effects(source: str, sets: Sequence[ForceSet]) -> Effects:
    """Typed forces as the reactions of one support, in the axes of the section. The shear adds to the moment."""
    import numpy as np

    reactions = []
    for number, forces in enumerate(sets, 1):
        Vx, Vy, Mx = (force.value if force else 0.0 for force in (forces.Vx, forces.Vy, forces.Mx))
        name = getattr(forces.source, "name", "") or f"C{number}"
        values = np.array([Vx, -math.copysign(Vy, Mx), forces.amount("Nc") - forces.amount("Nt"), Mx, 0, 0])
        reactions.append(Reaction(Combination(name, "given", {}), values))
    return Effects(source, {}, {"1": SupportEffects("1", reactions)})
