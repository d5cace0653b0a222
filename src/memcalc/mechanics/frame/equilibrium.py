"""Finds the movements at which a frame balances its loads."""

from dataclasses import dataclass, replace

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import SuperLU

from ...formula.arrays import Array
from .assembly import AXIAL, PER_BAR, PER_NODE, RX, Assembly
from .loading import Loads
from .model import Mask
from .stability import Motion, Unstable, factorised, first_buckling, is_mechanism, mechanism, motion_of

_TOLERANCE = 1e-8
"""Of the greatest movement: a smaller correction ends a second-order iteration."""
_MOST_ROUNDS = 60
_STRAY_FORCE = 1e-3
"""Of the greatest load. A slack bar that carries more than this is all that holds the frame."""


@dataclass(frozen=True)
class State:
    """A frame at rest. The last axis of each array runs over combinations."""

    nodes: Array
    bars: Array
    """The twenty movements of each bar."""
    bar_forces: Array
    """What the nodes exert on each of them."""
    tension: Array
    """The mean along each bar."""
    slack: Mask


@dataclass
class _Round:
    """The unknowns after a correction, and that correction. Each has a column for each combination."""

    unknowns: Array
    correction: Array

    def extrapolated(self, earlier: "_Round") -> Array:
        """Anderson's mixing of two rounds: the point on the line through them whose correction would be least."""
        change = self.correction - earlier.correction
        overlap, size = np.einsum("ij,ij->j", self.correction, change), np.einsum("ij,ij->j", change, change)
        weight = np.divide(overlap, size, out=np.zeros_like(size), where=size > 0).clip(-1, 1)
        return np.asarray(self.unknowns - weight * (self.unknowns - earlier.unknowns))


class Balance:
    """Solves one frame under any loads. It keeps the elastic stiffness of the last set of slack bars."""

    def __init__(self, assembly: Assembly) -> None:
        self.assembly = assembly
        self.ties = np.array([bar.tension_only for bar in assembly.frame.bars])
        self._slacken(np.zeros_like(self.ties))

    def _slacken(self, slack: Mask) -> None:
        self.slack = slack
        self._blocks = self.assembly.elastic(slack)
        self._elastic = (self.assembly.joined(self._blocks) + self.assembly.grounding).tocsc()
        if (factors := factorised(self._elastic)) is None or is_mechanism(self._elastic, factors):
            raise Unstable("mechanism", motion_of(self.assembly, mechanism(self._elastic)))
        self._factors: SuperLU = factors

    def linear(self, loads: Loads) -> State:
        """Any number of combinations at once, with the bars that are now slack."""
        self._refuse_idle_moments(loads)
        return self._state(self._linear_unknowns(loads), loads, self._blocks)

    def settle(self, loads: Loads, *, second_order: bool) -> State:
        """One combination. Slack bars are found first to first order, where no trial can buckle."""
        if self.slack.any():
            self._slacken(np.zeros_like(self.ties))
        state = self._with_slack_bars(loads, second_order=False)
        return self._with_slack_bars(loads, second_order=True) if second_order else state

    def second_order_at_once(self, loads: Loads) -> State | None:
        """All the combinations of a frame with no ties, corrected together. None where they must go one by one.

        They share the tangent stiffness of the greatest compression that any gives each end of each bar. No
        combination's own is softer, so if that one is stable, all are.
        """
        self._refuse_idle_moments(loads)
        assembly, unknowns, last = self.assembly, self._linear_unknowns(loads), np.inf
        state = self._state(unknowns, loads, self._blocks)
        start, end = ((state.tension + side * loads.rise / 2).min(axis=1) for side in (-1, 1))
        tangent = factorised(self._elastic + assembly.joined(assembly.geometric((start + end) / 2, end - start)))
        earlier = None
        while tangent is not None:
            correction = tangent.solve(self._left_over(unknowns, loads, self._bowed(state, loads)))
            latest = _Round(unknowns + correction, correction)
            unknowns, earlier = latest.extrapolated(earlier) if earlier else latest.unknowns, latest
            state, sizes = self._state(unknowns, loads, self._blocks), np.abs(correction).max(axis=0)
            if (sizes <= _TOLERANCE * np.abs(unknowns).max(axis=0)).all():
                return self._bowed(state, loads)
            if not sizes.max() < last / 2:
                break
            last = sizes.max()
        return None

    def _bowed(self, state: State, loads: Loads) -> State:
        """With what the axial forces add to the elastic ones."""
        return replace(state, bar_forces=state.bar_forces + self.assembly.pulled(state.tension, loads.rise, state.bars))

    def buckling(self, state: State, loads: Loads) -> tuple[float, Motion]:
        """The critical factor on the axial forces of the combination just settled."""
        geometric = self.assembly.joined(self.assembly.geometric(state.tension[:, 0], loads.rise[:, 0]))
        while True:
            factor, mode = first_buckling(self._elastic, self._factors, geometric)
            if factor > 1 or not self._tighten(mode):
                return factor, motion_of(self.assembly, mode)

    def _with_slack_bars(self, loads: Loads, *, second_order: bool) -> State:
        for attempt in range(_MOST_ROUNDS):
            state = self._second_order(loads) if second_order else self.linear(loads)
            pull = (self._strain(state.bars) - loads.stretch)[:, 0] * self.assembly.EA
            stray = _STRAY_FORCE * self._greatest_load(state, loads)
            wrong = self.ties & np.where(self.slack, pull > 0, pull < -stray * _STRAY_FORCE)
            if not wrong.any():
                if (-state.tension[self.slack, 0] <= stray).all():
                    return state
                break
            if attempt >= _MOST_ROUNDS // 3:  # changing them all at once may go round in circles
                wrong &= np.arange(len(wrong)) == np.abs(pull * wrong).argmax()
            self._slacken(self.slack ^ wrong)
        raise Unstable("mechanism", motion_of(self.assembly, self._linear_unknowns(loads)[:, 0]))

    def _greatest_load(self, state: State, loads: Loads) -> float:
        forces = (loads.on_nodes, loads.on_bars, state.tension[~self.slack], loads.stretch.T * self.assembly.EA)
        return max(float(np.abs(values).max(initial=0)) for values in forces)

    def _second_order(self, loads: Loads) -> State:
        """Corrects the movements with one tangent stiffness, which is renewed only when the corrections stall."""
        unknowns, tangent, last = self._linear_unknowns(loads), None, np.inf
        for _ in range(_MOST_ROUNDS):
            state = self._state(unknowns, loads, self._blocks)
            pull = self.assembly.geometric(state.tension[:, 0], loads.rise[:, 0])
            if tangent is None:
                geometric = self.assembly.joined(pull)
                if (tangent := factorised(self._elastic + geometric)) is None:
                    if not self._tighten(self._buckling_mode(geometric)):
                        break
                    unknowns = self._linear_unknowns(loads)
                    continue
            correction = tangent.solve(self._unbalanced(unknowns, loads, self._blocks + pull))
            unknowns = unknowns + correction
            size = np.abs(correction).max()
            if size <= _TOLERANCE * np.abs(unknowns).max():
                return self._state(unknowns, loads, self._blocks + pull)
            if size > last / 2:
                tangent = None
            last = size
        raise Unstable("buckling", motion_of(self.assembly, self._buckling_mode(self.assembly.joined(pull))))

    def _buckling_mode(self, geometric: sparse.csc_array) -> Array:
        return first_buckling(self._elastic, self._factors, geometric)[1]

    def _tighten(self, mode: Array) -> bool:
        """Takes up the slack bars that a mode stretches. False if there are none, in one of its two senses."""
        bars = (self.assembly.to_bars @ mode).reshape(-1, PER_BAR, 1)
        lengthening = self._strain(bars)[:, 0] * self.assembly.frame.lengths / np.abs(bars).max()
        taut, opposite = (self.slack & (sense * lengthening > _STRAY_FORCE) for sense in (1, -1))
        if not (taut.any() and opposite.any()):
            return False
        self._slacken(self.slack & ~taut)
        return True

    def _linear_unknowns(self, loads: Loads) -> Array:
        at_rest = np.zeros((self._elastic.shape[0], loads.rise.shape[-1]))
        return np.asarray(self._factors.solve(self._unbalanced(at_rest, loads, self._blocks)))

    def _unbalanced(self, unknowns: Array, loads: Loads, blocks: Array) -> Array:
        return self._left_over(unknowns, loads, self._state(unknowns, loads, blocks))

    def _left_over(self, unknowns: Array, loads: Loads, state: State) -> Array:
        assembly = self.assembly
        on_nodes = loads.on_nodes + assembly.springs[:, :, None] * loads.settlements
        return np.asarray(assembly.gathered(-state.bar_forces, on_nodes) - assembly.grounding @ unknowns)

    def _state(self, unknowns: Array, loads: Loads, blocks: Array) -> State:
        assembly, count = self.assembly, unknowns.shape[1]
        imposed = (loads.settlements * assembly.held[:, :, None]).reshape(-1, count)
        nodes = (assembly.to_nodes @ unknowns + imposed).reshape(-1, PER_NODE, count)
        bars = (assembly.to_bars @ unknowns + assembly.nodes_to_bars @ imposed).reshape(-1, PER_BAR, count)
        EA = assembly.axial_stiffness(self.slack)[:, None]
        forces = blocks @ bars - loads.on_bars
        forces[:, AXIAL] += (EA * loads.stretch)[:, None] * np.array([[1], [-1]])
        tension = EA * (self._strain(bars) - loads.stretch)
        return State(nodes, bars, forces, tension, np.repeat(self.slack[:, None], count, axis=1))

    def _strain(self, bars: Array) -> Array:
        return np.asarray((bars[:, AXIAL.start + 1] - bars[:, AXIAL.start]) / self.assembly.frame.lengths[:, None])

    def _refuse_idle_moments(self, loads: Loads) -> None:
        """A moment on a node whose bars are all hinged has nothing to carry it."""
        moments = loads.on_nodes[:, RX:]
        idle = np.abs(self.assembly.idle_turns @ moments).max(axis=2)
        if idle.max() > _TOLERANCE * np.abs(moments).max():
            node, axis = np.unravel_index(idle.argmax(), idle.shape)
            raise Unstable("mechanism", Motion((int(node),), RX + int(axis)))
