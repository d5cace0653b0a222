"""Numbers a frame's unknowns, and builds its stiffness from those of the bars.

Each bar has twenty movements of its own: two along it, two of twist, and the eight shapes of each plane of bending.
"""

import numpy as np
from scipy import sparse

from ...formula.arrays import Array
from . import shapes
from .model import HELD, Frame, Indices, Mask

AXIAL, TWIST = slice(0, 2), slice(2, 4)
WIDTH, DEPTH = slice(4, 4 + shapes.COUNT), slice(4 + shapes.COUNT, 4 + 2 * shapes.COUNT)
PLANES = {1: WIDTH, 2: DEPTH}
"""The movements of each plane of bending, by the bar's axis along which it deflects."""
PER_BAR = DEPTH.stop
PER_NODE = 6
UX, UY, UZ, RX, RY, RZ = range(PER_NODE)
SLACK = 1e-7
"""The share of its stiffness that a slack bar keeps, so that the equations can still be solved."""

_SPRING = np.array([[1.0, -1.0], [-1.0, 1.0]])
_NEGLIGIBLE = 1e-9


class Assembly:
    """`to_nodes` and `to_bars` turn the unknowns into the movements of the nodes and those of the bars."""

    def __init__(self, frame: Frame) -> None:
        self.frame = frame
        self.hinges = np.array([bar.hinges for bar in frame.bars], dtype=bool)
        self.EA = np.array([bar.EA for bar in frame.bars])
        self.GJ = np.array([bar.GJ for bar in frame.bars]) * ~self.hinges.all(axis=1)
        self.EI = {1: self._bending([bar.EI_width for bar in frame.bars])}
        self.EI[2] = self._bending([bar.EI_depth for bar in frame.bars])

        supports = np.zeros((len(frame.nodes), PER_NODE))
        for node, stiffnesses in frame.supports.items():
            supports[node] = stiffnesses
        self.supported = supports > 0
        if frame.plane:
            supports[:, [UY, RX, RZ]] = HELD
        if frame.grillage:
            supports[:, [UX, UY, RZ]] = HELD
        self.held = supports == HELD
        self.springs = np.where(self.held, 0.0, supports)
        self.idle_turns = self._idle_turns(supports > 0)

        from_nodes, own = self._from_nodes(), self._own_movements()
        ties = self._ties()
        self.nodes_to_bars = from_nodes
        self.to_nodes = sparse.hstack([ties, sparse.csr_array((ties.shape[0], own.shape[1]))], format="csr")
        self.to_bars = sparse.hstack([from_nodes @ ties, own], format="csr")
        self._from_bars = self.to_bars.T.tocsr()
        self.grounding = self.to_nodes.T @ self._ground() @ self.to_nodes
        """The stiffness of the springs."""

    def _bending(self, stiffnesses: list[float]) -> Array:
        """A pinned bar of no given EI takes one so great that it stays straight."""
        given = np.array(stiffnesses)
        return np.where((given == 0) & self.hinges.all(axis=1), self.EA * self.frame.lengths**2, given)

    def _idle_turns(self, supported: Mask) -> Array:
        """For each node, the projection on the rotations that nothing resists or follows, as in a truss."""
        frame = self.frame
        resisted = np.einsum("ni,ij->nij", supported[:, RX:].astype(float), np.eye(3))
        for floor in frame.floors:
            resisted[list(floor), 2, 2] += 1
        along = np.einsum("bi,bj->bij", frame.axes[:, 0], frame.axes[:, 0])
        for end in (0, 1):
            bends = ~self.hinges[:, end, None, None] * (np.eye(3) - along)
            np.add.at(resisted, frame.ends[:, end], bends + (self.GJ > 0)[:, None, None] * along)
        sizes, directions = np.linalg.eigh(resisted)
        return np.asarray(np.einsum("nik,nk,njk->nij", directions, sizes < _NEGLIGIBLE, directions))

    def _ground(self) -> sparse.csr_array:
        """The springs, and one on each idle rotation, which changes no force."""
        blocks = np.einsum("ni,ij->nij", self.springs, np.eye(PER_NODE))
        blocks[:, RX:, RX:] += self.idle_turns * max(self.EI[2] / self.frame.lengths)
        return _block_diagonal(blocks)

    def _ties(self) -> sparse.csr_array:
        """From the free movements of the nodes, and the three of each floor, to all those of the nodes."""
        frame = self.frame
        free = ~self.held
        in_floor = [UX] if frame.plane else [UX, UY, RZ]
        floors = []
        for nodes in map(list, frame.floors):
            if self.held[np.ix_(nodes, in_floor)].any():
                raise ValueError("a node of a rigid floor is held in the floor's plane")
            free[np.ix_(nodes, in_floor)] = False
            x, y, _ = (frame.nodes[nodes] - frame.nodes[nodes].mean(axis=0)).T
            moves = np.zeros((len(nodes), PER_NODE, 3))
            moves[:, UX, 0] = moves[:, UY, 1] = moves[:, RZ, 2] = 1
            moves[:, UX, 2], moves[:, UY, 2] = -y, x
            spread = _selection((np.array(nodes)[:, None] * PER_NODE + np.arange(PER_NODE)).ravel(), free.size)
            floors.append(spread @ sparse.csr_array(moves.reshape(-1, 3)[:, : len(in_floor)]))
        return sparse.hstack([_selection(np.flatnonzero(free), free.size), *floors], format="csr")

    def _from_nodes(self) -> sparse.csr_array:
        """From the movements of the nodes to those that the bars share with them."""
        frame, count = self.frame, len(self.frame.bars)
        along = frame.axes[:, 0]
        blocks = np.zeros((count, PER_BAR, 2, PER_NODE))
        for end, (deflection, slope) in enumerate(((shapes.START, shapes.START_SLOPE), (shapes.END, shapes.END_SLOPE))):
            blocks[:, AXIAL.start + end, end, :RX] = blocks[:, TWIST.start + end, end, RX:] = along
            joined = (frame.lengths * ~self.hinges[:, end])[:, None]
            for axis, plane in PLANES.items():
                blocks[:, plane.start + deflection, end, :RX] = frame.axes[:, axis]
                blocks[:, plane.start + slope, end, RX:] = joined * np.cross(along, frame.axes[:, axis])
        freedoms = (frame.ends[:, :, None] * PER_NODE + np.arange(PER_NODE)).ravel()
        return _block_diagonal(blocks.reshape(count, PER_BAR, -1)) @ _selection(freedoms, self.held.size).T

    def _own_movements(self) -> sparse.csr_array:
        """The unknowns that belong to one bar: its bows, and its slope at a hinge."""
        own = np.zeros((len(self.frame.bars), PER_BAR), dtype=bool)
        for axis, plane in PLANES.items():
            own[:, plane.start + shapes.FIRST_BOW : plane.stop] = True
            own[:, [plane.start + shapes.START_SLOPE, plane.start + shapes.END_SLOPE]] = self.hinges
            if self.frame.plane:
                own[np.abs(self.frame.axes[:, axis, 1]) > 1 - _NEGLIGIBLE, plane] = False
        return _selection(np.flatnonzero(own), own.size)

    def axial_stiffness(self, slack: Mask, bars: int | slice = slice(None)) -> Array:
        """EA of each bar, or of one bar in each combination, given where it is slack."""
        return np.asarray(self.EA[bars] * np.where(slack, SLACK, 1.0))

    def elastic(self, slack: Mask) -> Array:
        """The stiffness of each bar, in its own twenty movements."""
        lengths = self.frame.lengths[:, None, None]
        blocks = np.zeros((len(lengths), PER_BAR, PER_BAR))
        blocks[:, AXIAL, AXIAL] = self.axial_stiffness(slack)[:, None, None] / lengths * _SPRING
        blocks[:, TWIST, TWIST] = self.GJ[:, None, None] / lengths * _SPRING
        for axis, plane in PLANES.items():
            blocks[:, plane, plane] = self.EI[axis][:, None, None] / lengths**3 * shapes.BENDING
        return blocks

    def geometric(self, mean: Array, rise: Array) -> Array:
        """What each bar's tension adds to its stiffness, from its `mean` and its `rise` along the bar, in N."""
        blocks = np.zeros((len(mean), PER_BAR, PER_BAR))
        pull = mean[:, None, None] * shapes.MEAN_PULL + rise[:, None, None] * shapes.RISING_PULL
        blocks[:, WIDTH, WIDTH] = blocks[:, DEPTH, DEPTH] = pull / self.frame.lengths[:, None, None]
        return blocks

    def pulled(self, mean: Array, rise: Array, bars: Array) -> Array:
        """The forces that `geometric` gives for the movements of the `bars`. Each last axis runs over combinations."""
        forces = np.zeros_like(bars)
        for plane in PLANES.values():
            moved = bars[:, plane] / self.frame.lengths[:, None, None]
            forces[:, plane] = mean[:, None] * (shapes.MEAN_PULL @ moved) + rise[:, None] * (shapes.RISING_PULL @ moved)
        return forces

    def joined(self, blocks: Array) -> sparse.csc_array:
        """The bars' stiffnesses as one matrix over the unknowns, without the springs."""
        return (self._from_bars @ (_block_diagonal(blocks) @ self.to_bars)).tocsc()

    def gathered(self, bar_forces: Array, node_forces: Array) -> Array:
        """The forces on each unknown. Both arguments have a last axis of combinations."""
        columns = bar_forces.shape[-1]
        return np.asarray(
            self._from_bars @ bar_forces.reshape(-1, columns) + self.to_nodes.T @ node_forces.reshape(-1, columns)
        )


def _selection(rows: Indices, size: int) -> sparse.csr_array:
    """A matrix that puts its k-th input at `rows[k]`."""
    return sparse.csr_array((np.ones(len(rows)), (rows, np.arange(len(rows)))), shape=(size, len(rows)))


def _block_diagonal(blocks: Array) -> sparse.csr_array:
    count, height, width = blocks.shape
    block, row, column = np.nonzero(blocks)
    places = (block * height + row, block * width + column)
    return sparse.csr_array((blocks[block, row, column], places), shape=(count * height, count * width))
