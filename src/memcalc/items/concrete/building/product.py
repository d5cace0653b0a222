"""The effects that a building's frame hands to its beams, its columns and their foundations."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from ....actions.combinations import Combination
from ....actions.effects import Effects, Reaction, SupportEffects
from ....actions.force_table import ForceTable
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
from .weights import Weights

_STATIONS = 17
"""Along each bar. No bar has a point load inside it."""
_UP = 2


def effects_of(
    source: str,
    layout: Layout,
    weights: Weights,
    analysis: frame.Analysis,
    actions: Mapping[str, Action],
    relief: Response | None,
) -> Effects:
    """The bars of a beam on its lowest level hold the forces of all its levels.

    `relief` is the response to the live load that columns and foundations are spared.
    """
    whole, structure = frame.effects_of(source, analysis, actions, _STATIONS), analysis.structure
    bars, supports = {**whole.bars, **joined_columns(layout, whole.bars)}, dict(whole.supports)
    for floor in layout.floors:
        named: list[Combination] = []
        walled = {each.place for each in weights.on_floor[floor] if each.kind == "walls" and each.g}
        for beam in floor.all_beams:
            by_level = [beam_bars(floor, beam, level) for level in floor.levels]
            for piece, names in zip(floor.pieces(beam), zip(*by_level, strict=True), strict=True):
                tables = [ForceTable.of(bars[name].forces) for name in names]
                named = named or _at_levels(tables[0].combinations, floor.levels)
                forces = ForceTable.joined(tables, named) if tables[1:] else tables[0]
                has_walls = any(
                    each in walled for each in beam.segments if each._replace(at_landing=False) in piece.outline
                )
                bars[names[0]] = replace(bars[names[0]], forces=forces, carries_walls=has_walls)
    if relief:
        for name in (column_bar(lift.name, level) for lift in layout.lifts for level in lift.levels):
            spared = min(float(relief.tension[0, lowest_bar(structure, name)]), 0)
            table = ForceTable.of(bars[name].forces)
            factors = np.array([[_live(each)] for each in table.combinations])
            bars[name] = replace(bars[name], forces=table.with_values("N", table.values("N") - factors * spared))
        for node in structure.supports:
            name = structure.nodes[node]
            supports[name] = _relieved(supports[name], max(float(relief.reactions[0, node, _UP]), 0))
    return replace(whole, bars=bars, supports=supports)


def _at_levels(combinations: Sequence[Combination], levels: range) -> list[Combination]:
    """All of them for each level in turn, each saying at which it acts."""

    def at(level: int, combination: Combination) -> Combination:
        lean = combination.variant
        words = phrase(f"{TOPIC}:{'leaning_at_level' if lean else 'at_level'}", level=level, lean=lean)
        return replace(combination, variant=words)

    return [at(level, each) for level in levels for each in combinations]


def _live(combination: Combination) -> float:
    return combination.factors.get(VARIABLE, 0.0)


def _relieved(support: SupportEffects, spared: float) -> SupportEffects:
    def values(reaction: Reaction) -> Array:
        found = reaction.values.copy()
        found[_UP] -= _live(reaction.combination) * spared
        return found

    return replace(support, reactions=[Reaction(each.combination, values(each)) for each in support.reactions])
