"""Solves a frame under combinations of its load cases."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ...formula.arrays import Array
from .assembly import PER_NODE, Assembly
from .diagrams import Diagram, SolvedBar
from .equilibrium import Balance, State
from .loading import Loads, brackets_of, loads_of
from .model import Frame, LoadCase, Mask
from .stability import Motion, Unstable


class Response:
    """A solved frame. The first axis of each array runs over the combinations, and the second over nodes or bars."""

    def __init__(
        self,
        assembly: Assembly,
        cases: Sequence[LoadCase],
        factors: Array,
        loads: Loads,
        state: State,
        second_order: bool,
    ) -> None:
        self.frame, self.second_order = assembly.frame, second_order
        self._assembly, self._factors, self._state = assembly, factors, state
        self._loads = loads
        self._brackets = brackets_of(assembly.frame.axes, cases)

        self.displacements: Array = state.nodes.transpose(2, 0, 1)
        """The six of each node, in m and rad."""
        self.tension: Array = state.tension.T
        """The mean axial force of each bar, in N."""
        self.slack: Mask = state.slack.T
        """Whether each bar is slack."""
        from_bars = assembly.nodes_to_bars.T @ state.bar_forces.reshape(-1, len(factors))
        rigid = (from_bars.reshape(-1, PER_NODE, len(factors)) - loads.on_nodes) * assembly.held[:, :, None]
        elastic = assembly.springs[:, :, None] * (loads.settlements - state.nodes)
        self.reactions: Array = ((rigid + elastic) * assembly.supported[:, :, None]).transpose(2, 0, 1)
        """What the supports exert on each node, along and about the global axes, in N and N·m."""

    def diagram(self, bar: int, x: Array | None = None) -> Diagram:
        """Along a bar: at the places `x`, or else at stations that include its peaks."""
        assembly, state, loads = self._assembly, self._state, self._loads
        solved = SolvedBar(
            length=float(self.frame.lengths[bar]),
            EA=assembly.axial_stiffness(state.slack[bar], bar),
            EI={axis: float(stiffness[bar]) for axis, stiffness in assembly.EI.items()},
            movements=state.bars[bar],
            forces=state.bar_forces[bar],
            pull=np.array([state.tension[bar], loads.rise[bar]]) * self.second_order,
            stretch=loads.stretch[bar],
            curvature=loads.curvature[bar],
            brackets=self._brackets.get(bar, ()),
            factors=self._factors,
        )
        return solved.diagram() if x is None else solved.at(x)


def solve(frame: Frame, cases: Sequence[LoadCase], factors: Array, *, second_order: bool = False) -> Response:
    """`factors` has a row for each combination and a column for each case. Raises `Unstable`.

    To second order each combination balances on its deflected shape, with both P-Δ and P-δ, for small rotations.
    """
    assembly = Assembly(frame)
    balance, loads = Balance(assembly), loads_of(assembly, cases)
    combined = loads.combined(factors)
    state = None
    if not balance.ties.any():
        state = balance.second_order_at_once(combined) if second_order else balance.linear(combined)
    state = state or _one_by_one(balance, loads, factors, second_order)
    return Response(assembly, cases, factors, combined, state, second_order)


def _one_by_one(balance: Balance, loads: Loads, factors: Array, second_order: bool) -> State:
    states = []
    for index, row in enumerate(factors):
        try:
            states.append(balance.settle(loads.combined(row[None]), second_order=second_order))
        except Unstable as unstable:
            raise Unstable(unstable.cause, unstable.motion, index) from None
    return State(**{name: np.concatenate([vars(s)[name] for s in states], axis=-1) for name in vars(states[0])})


@dataclass(frozen=True)
class Buckling:
    """The first elastic buckling mode under one combination."""

    factor: float
    """By how much the loads can be multiplied before the frame buckles elastically. It is infinite if it never does."""
    motion: Motion


def buckling(frame: Frame, cases: Sequence[LoadCase], factors: Array) -> list[Buckling]:
    """For each row of `factors`, from its first-order axial forces. Raises `Unstable` for a mechanism."""
    assembly = Assembly(frame)
    balance, loads = Balance(assembly), loads_of(assembly, cases)
    found = []
    for row in factors:
        combined = loads.combined(row[None])
        found.append(Buckling(*balance.buckling(balance.settle(combined, second_order=False), combined)))
    return found
