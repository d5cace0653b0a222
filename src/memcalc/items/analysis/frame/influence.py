"""What each span's live load does to the frame, to first order, and so which spans are worth leaving bare."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ....formula.arrays import Array
from ....mechanics import frame as solver
from ....mechanics.frame.model import Indices, Mask
from .cells import LEAST_FORCE
from .loading import Loading

_STATIONS = 9
_FORCES = {"M_depth": "M", "M_width": "M", "T": "M", "V_depth": "V", "V_width": "V", "N": "N"}
"""The forces that are watched along a bar, each with its kind. Those of a kind are measured against one another."""
_LEAST_MATTERS = ("N", "Rz")
"""The least compression counts too: it weakens a concrete column, and a footing against overturning."""
_OF_BAR, _OF_FRAME = 0.5, 0.25
"""A small effect is measured against these shares of the greatest of its kind in its bar and in the frame."""
_CLOSE_ENOUGH = 0.01
"""The search for arrangements ends when none could raise an effect by more than this share."""
_ROUNDS = 3
"""The passes that the search makes over the pieces, and over the arrangements."""
_NOISE = 1e-9


class Piece(NamedTuple):
    """Loads of one action that come and go together, by their positions among its loads."""

    action: str
    loads: Sequence[int]
    bars: Sequence[int] = ()
    node: int | None = None


class Rise(NamedTuple):
    """The peak of a force in a bar or of a reaction, in SI units, with the loads whole and at their worst."""

    effect: str
    place: int
    whole: float
    worst: float
    share: float
    """The rise over the size that the effect is measured against."""


@dataclass(frozen=True)
class Influence:
    """Each column is one sense of one effect at one place: a force at a station of a bar, or a support's `Rz`."""

    effects: Sequence[str]
    places: Indices
    senses: Array
    peaks: Indices
    """Columns with the same number are the stations of one bar, for one force and sense."""
    gains: Array
    """By piece, what the column gains in design if that piece is left off, as a share of its scale."""
    whole: Array
    worst: Array
    """The ultimate envelope with the live loads whole, and with each on only the pieces that are unfavourable."""
    scales: Array

    def rises(self) -> list[Rise]:
        """Of each peak that rises at all, the greatest share first."""
        whole, worst = (np.maximum(_greatest(values, self.peaks), 0) for values in (self.whole, self.worst))
        shares = (worst - whole) / self.scales
        firsts = np.unique(self.peaks, return_index=True)[1]
        columns = sorted(firsts[shares[firsts] > _NOISE].tolist(), key=lambda column: -round(shares[column], 6))
        whole, worst = self.senses * whole * (whole > LEAST_FORCE) + 0.0, self.senses * worst
        return [Rise(self.effects[c], int(self.places[c]), whole[c], worst[c], shares[c]) for c in columns]

    def arrangements(self, most: int) -> tuple[list[Mask], float]:
        """The pieces that each leaves bare, and the greatest share by which they all fall short of some peak.

        Each step adds the arrangement that best makes up what is missed, and then each is chosen again in its turn.
        """
        matters = (self.worst > 0) | np.isin(self.effects, _LEAST_MATTERS)
        matters &= np.maximum(self.gains, 0).sum(axis=0) > _CLOSE_ENOUGH
        gains = self.gains[:, matters]
        best, found = np.maximum(gains, 0).sum(axis=0), list[Mask]()
        all_bare = np.ones(len(gains), dtype=bool)  # as in the combinations with no live load

        def missed(masks: Sequence[Mask]) -> Array:
            return np.asarray(best - (np.array([all_bare, *masks]) @ gains).max(axis=0, initial=0))

        while len(found) < most and (short := missed(found)).max(initial=0) > _CLOSE_ENOUGH:
            found.append(_improved(gains[:, short.argmax()] > _NOISE, gains, best, short))
        for index in [*range(len(found))] * _ROUNDS if missed(found).max(initial=0) > _CLOSE_ENOUGH else ():
            found[index] = _improved(found[index], gains, best, missed(found[:index] + found[index + 1 :]))
        reached = (worst := self.worst / self.scales).copy()
        reached[matters] -= missed(found)
        return found, float((worst - _greatest(reached, self.peaks)).max())


def _improved(bare: Mask, gains: Array, best: Array, missed: Array) -> Mask:
    """Loads or bares one piece at a time, while that lessens what other arrangements have `missed` of the `best`."""
    short = missed > _CLOSE_ENOUGH
    bare, gains, missed = bare.copy(), gains[:, short], missed[short]

    def cost(left: Array) -> float:
        squares = np.minimum(left, missed) ** 2  # raised again, so that the greatest shortfall weighs most
        return float(squares @ squares)

    left = best[short] - bare @ gains
    least = cost(left)
    for _ in range(_ROUNDS):
        before = least
        for piece, gain in enumerate(gains):
            trial = left + gain if bare[piece] else left - gain
            if (found := cost(trial)) < least * (1 - _NOISE):
                bare[piece], left, least = not bare[piece], trial, found
        if least == before:
            break
    return bare


def influence_of(loading: Loading, pieces: Sequence[Piece], factors: Array) -> Influence | None:
    """`factors` has a row for each ultimate combination and a column for each action. None for a mechanism.

    Ties take compression too, since the pieces must add up.
    """
    frame, names = loading.structure.frame, list(loading.actions)
    frame = replace(frame, bars=[replace(bar, tension_only=False) for bar in frame.bars])
    cases = [solver.LoadCase(loads) for loads in loading.actions.values()]
    cases += [solver.LoadCase([loading.actions[piece.action][n] for n in piece.loads]) for piece in pieces]
    try:
        response = solver.solve(frame, cases, np.eye(len(cases)))
    except solver.Unstable:
        return None
    diagrams = [response.diagram(bar, np.linspace(0, length, _STATIONS)) for bar, length in enumerate(frame.lengths)]
    watched = [(name, bar, getattr(along, name)) for bar, along in enumerate(diagrams) for name in _FORCES]
    watched += [("Rz", node, response.reactions[:, [node], 2]) for node in frame.supports]
    signed = [(name, at, sense, sense * values) for name, at, values in watched if values.any() for sense in (1, -1)]
    if not signed:
        return None
    *labels, blocks = zip(*signed, strict=True)
    peaks = np.repeat(np.arange(len(blocks)), [block.shape[1] for block in blocks])
    effects, places, senses = (np.array(column)[peaks] for column in labels)
    of_actions, of_pieces = np.vsplit(np.hstack(blocks), [len(names)])

    on_pieces, whole = factors[:, [names.index(piece.action) for piece in pieces]], factors @ of_actions
    worst = (whole + on_pieces @ np.maximum(-of_pieces, 0)).max(axis=0)
    scales = _scales(worst, effects, places, peaks)
    gains = -of_pieces * on_pieces.max(axis=0)[:, None] / scales
    return Influence(effects.tolist(), places, senses, peaks, gains, whole.max(axis=0), worst, scales)


def _greatest(values: Array, groups: Indices) -> Array:
    """For each value, the greatest in its group."""
    found = np.full(groups.max() + 1, -np.inf)
    np.maximum.at(found, groups, values)
    return np.asarray(found[groups])


def _scales(worst: Array, effects: Array, places: Indices, peaks: Indices) -> Array:
    """What a rise in each column is measured against: its own peak, unless that is small beside its neighbours."""
    letters = np.array([_FORCES.get(name, name) for name in effects.tolist()])
    kinds = np.unique(letters, return_inverse=True)[1]
    in_bar, in_frame = _greatest(worst, places * (kinds.max() + 1) + kinds), _greatest(worst, (letters == "M") * 1)
    floor = np.maximum(np.maximum(_OF_BAR * in_bar, _OF_FRAME * in_frame), max(LEAST_FORCE, _NOISE * worst.max()))
    return np.asarray(np.maximum(_greatest(worst, peaks), floor))
