"""The effects that a building's frame hands to its beams, its columns and their foundations."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from ....actions.combinations import Combination
from ....actions.effects import BarEffects, Effects, Forces, Reaction, SupportEffects
from ....formula.arrays import Array
from ....mechanics.frame import Response
from ....standards.nbr8681.forming import Action
from ....wording import phrase
from ...analysis import frame
from .keys import TOPIC
from .landings import joined_columns
from .live import VARIABLE
from .members import Layout
from .model import beam_bars, column_bar, lowest_bar

_STATIONS = 17
"""Along each bar. No bar has a point load inside it."""
_UP = 2


def effects_of(
    source: str, layout: Layout, analysis: frame.Analysis, actions: Mapping[str, Action], relief: Response | None
) -> Effects:
    """The bars of a beam on its lowest level hold the forces of all its levels.

    `relief` is the response to the live load that columns and foundations are spared.
    """
    whole, structure = frame.effects_of(source, analysis, actions, _STATIONS), analysis.structure
    bars, supports = {**whole.bars, **joined_columns(layout, whole.bars)}, dict(whole.supports)
    for floor in layout.floors:
        named: dict[tuple[int, int], Combination] = {}
        for beam in floor.all_beams:
            by_level = [beam_bars(floor, beam, level) for level in floor.levels]
            for piece, names in zip(floor.pieces(beam), zip(*by_level, strict=True), strict=True):
                forces = _of_all_levels([bars[name] for name in names], floor.levels, named)
                has_walls = any(segment in floor.walls for segment in piece.outline if segment in beam.segments)
                bars[names[0]] = replace(bars[names[0]], forces=forces, carries_walls=has_walls)
    if relief:
        for name in (column_bar(lift.name, level) for lift in layout.lifts for level in lift.levels):
            spared = min(float(relief.tension[0, lowest_bar(structure, name)]), 0)
            forces = [replace(each, N=each.N - _live(each.combination) * spared) for each in bars[name].forces]
            bars[name] = replace(bars[name], forces=forces)
        for node in structure.supports:
            name = structure.nodes[node]
            supports[name] = _relieved(supports[name], max(float(relief.reactions[0, node, _UP]), 0))
    return replace(whole, bars=bars, supports=supports)


def _of_all_levels(
    bars: Sequence[BarEffects], levels: range, named: dict[tuple[int, int], Combination]
) -> Sequence[Forces]:
    """Each combination says at which level it acts. `named` keeps those that are made, for the other bars."""
    if len(bars) == 1:
        return bars[0].forces
    found = []
    for level, bar in zip(levels, bars, strict=True):
        for row, forces in enumerate(bar.forces):
            if (level, row) not in named:
                variant = forces.combination.variant
                words = phrase(f"{TOPIC}:{'leaning_at_level' if variant else 'at_level'}", level=level, lean=variant)
                named[level, row] = replace(forces.combination, variant=words)
            found.append(replace(forces, combination=named[level, row]))
    return found


def _live(combination: Combination) -> float:
    return combination.factors.get(VARIABLE, 0.0)


def _relieved(support: SupportEffects, spared: float) -> SupportEffects:
    def values(reaction: Reaction) -> Array:
        found = reaction.values.copy()
        found[_UP] -= _live(reaction.combination) * spared
        return found

    return replace(support, reactions=[Reaction(each.combination, values(each)) for each in support.reactions])
