"""The loads of each action, and the solution of a structure under combinations of them."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import product
from typing import TypeAlias

import numpy as np

from ....actions.combinations import AS_GIVEN, Combination, action_label
from ....formula.arrays import Array
from ....mechanics import frame as solver
from ....mechanics.frame import BarForce, Frame, LoadCase, NodeLoad, Settlement, Spread, Strain
from ....wording import Phrase, Words, pattern, phrase
from .structure import Structure

Load: TypeAlias = NodeLoad | BarForce | Spread | Strain | Settlement
"""Any load on a node or a bar, in SI units and along the global axes."""
UNNAMED = ""
"""The action of loads that name none. `AS_GIVEN` takes it whole."""
_NOISE = 1e-9


def action_name(action: str) -> Phrase:
    """As the page shows it."""
    return AS_GIVEN.label if action == UNNAMED else action_label(action)


def under(combination: Combination) -> Phrase:
    """The words that place a sentence in a combination."""
    return phrase("in_combination", name=combination.label) if combination.name else phrase("under_given_loads")


def at_nodes(frame: Frame, load: Load) -> list[NodeLoad]:
    """The forces at the nodes that are statically equal to a load, by the lever rule."""
    if isinstance(load, NodeLoad):
        return [load]
    if isinstance(load, BarForce):
        force = np.asarray(load.force)
        moment = force * load.at
    elif isinstance(load, Spread):
        first, last, length = np.asarray(load.first), np.asarray(load.last), load.end - load.start
        force = (first + last) * length / 2
        moment = force * load.start + (first + 2 * last) * length**2 / 6
    else:
        return []
    far, bar = moment / frame.lengths[load.bar], frame.bars[load.bar]
    return [NodeLoad(bar.start, [*(force - far), 0, 0, 0]), NodeLoad(bar.end, [*far, 0, 0, 0])]


def gathered(frame: Frame, loads: Iterable[Load]) -> Array:
    """A row of six for each node."""
    found = np.zeros((len(frame.nodes), 6))
    for load in loads:
        for share in at_nodes(frame, load):
            found[share.node] += share.load
    return found


def resultant(points: Array, forces: Array) -> Array:
    """The forces, and the moments about the origin, of a row of six at each point."""
    return np.concatenate([forces[:, :3].sum(axis=0), (forces[:, 3:] + np.cross(points, forces[:, :3])).sum(axis=0)])


def self_weight(structure: Structure) -> list[Load]:
    """Of every bar whose material is known."""
    loads: list[Load] = []
    for index, member in enumerate(structure.members):
        if weight := member.section.weight:
            down = (0.0, 0.0, -weight.value)
            spread = Spread(index, 0.0, float(structure.frame.lengths[index]), down, down)
            loads += at_nodes(structure.frame, spread) if member.in_truss or member.tension_only else [spread]
    return loads


@dataclass(frozen=True, eq=False)
class Arrangement:
    """Another way for some actions to act: without the loads at the positions `bare`, or with some `added`."""

    label: Phrase
    mark: str
    """What stands for it beside a combination's name in a table."""
    bare: Mapping[str, Collection[int]] = field(default_factory=dict)
    added: Mapping[str, Sequence[Load]] = field(default_factory=dict)
    in_service: bool = True

    def changes(self, action: str) -> bool:
        return action in self.bare or action in self.added


@dataclass(frozen=True, eq=False)
class Arranged(Combination):
    """A combination whose actions are not simply whole."""

    arrangements: tuple[Arrangement, ...] = field(default=(), repr=False)


def arrangements_of(combination: Combination) -> tuple[Arrangement, ...]:
    return combination.arrangements if isinstance(combination, Arranged) else ()


def variant_of(combination: Combination, *more: Phrase) -> Words:
    """The words for its arrangements, and then for any `more` that tells it apart."""
    parts = [*(each.label for each in arrangements_of(combination)), *more]
    if len(parts) < 2:
        return parts[0] if parts else ""
    return pattern("; ".join(f"{{p{n}}}" for n in range(len(parts))), **{f"p{n}": p for n, p in enumerate(parts)})


@dataclass(frozen=True)
class Run:
    """A combination as it is solved. `lean` is the share of its gravity loads that also acts along x and along y."""

    combination: Combination
    lean: tuple[float, float] = (0.0, 0.0)


class Collapse(Exception):
    """The solver found no equilibrium. `run` is None if the structure is a mechanism under any load."""

    def __init__(self, unstable: solver.Unstable, frame: Frame, run: Run | None) -> None:
        super().__init__(unstable.cause)
        self.cause, self.motion, self.frame, self.run = unstable.cause, unstable.motion, frame, run


@dataclass(frozen=True, eq=False)
class Solved:
    """The first axis of each array of `response` follows `runs`."""

    runs: Sequence[Run]
    response: solver.Response


@dataclass(frozen=True, eq=False)
class Loading:
    """The characteristic loads of each action, by its name. The pressure of `winds` is no gravity load."""

    structure: Structure
    actions: Mapping[str, Sequence[Load]]
    winds: Collection[str] = ()
    choices: Sequence[Sequence[Arrangement]] = ()
    """A combination is solved whole, and with at most one arrangement from each of these lists."""
    _arranged: dict[tuple[Arrangement, ...], "Loading"] = field(default_factory=dict, init=False)

    def ways(self, combination: Combination) -> Iterator[Combination]:
        """The combination itself, then each distinct way of arranging its actions."""
        options = [[None, *self._bearing_on(combination, choice)] for choice in self.choices]
        for chosen in product(*options):
            if arrangements := tuple(each for each in chosen if each):
                name, kind, factors = combination.name, combination.kind, combination.factors
                found = Arranged(name, kind, factors, combination.leading, arrangements=arrangements)
                yield replace(found, variant=variant_of(found))
            else:
                yield combination

    def _bearing_on(self, combination: Combination, choice: Sequence[Arrangement]) -> list[Arrangement]:
        """Without repeats, and without those that leave out a whole action, as another combination does."""
        found: dict[object, Arrangement] = {}
        for each in choice:
            changed = [name for name in combination.factors if each.changes(name)]
            bare = tuple((name, frozenset(each.bare[name])) for name in changed if name in each.bare)
            applies = changed and (each.in_service or combination.is_ultimate)
            if applies and all(len(loads) < len(self.actions[name]) for name, loads in bare):
                found.setdefault(bare or each, each)
        return list(found.values())

    def arranged(self, combination: Combination) -> "Loading":
        """The loads of each action as that combination has them."""
        if (chosen := arrangements_of(combination)) and chosen not in self._arranged:
            actions = {
                name: [load for n, load in enumerate(loads) if not any(n in each.bare.get(name, ()) for each in chosen)]
                + [load for each in chosen for load in each.added.get(name, ())]
                for name, loads in self.actions.items()
            }
            self._arranged[chosen] = Loading(self.structure, actions, self.winds)
        return self._arranged[chosen] if chosen else self

    @cached_property
    def nodal(self) -> Array:
        """By action, the six forces at each node that are statically equal to its loads."""
        return np.array([gathered(self.structure.frame, loads) for loads in self.actions.values()])

    @cached_property
    def gravity(self) -> Array:
        """By action, the downward load at each node that is above the ground."""
        found = np.maximum(-self.nodal[:, :, 2], 0) * np.array([[name not in self.winds] for name in self.actions])
        found[:, [node for node, held in self.structure.supports.items() if held[2]]] = 0
        return np.asarray(found)

    @cached_property
    def lateral(self) -> dict[str, Array]:
        """The horizontal resultant of each action that has one."""
        sums, sizes = self.nodal[:, :, :2].sum(axis=1), np.abs(self.nodal[:, :, :3]).sum(axis=(1, 2))
        return {n: F for n, F, size in zip(self.actions, sums, sizes, strict=True) if np.hypot(*F) > _NOISE * size}

    def factors(self, combination: Combination) -> Array:
        """Of each action."""
        whole = combination.kind == AS_GIVEN.kind and not combination.factors
        return np.array([combination.factors.get(name, float(whole)) for name in self.actions])

    def weights(self, combination: Combination) -> Array:
        """The gravity load of a combination at each node."""
        return np.asarray(self.factors(combination) @ self.arranged(combination).gravity)

    def push(self, combination: Combination) -> Array:
        """The horizontal resultant of a combination."""
        return np.asarray(self.factors(combination) @ self.arranged(combination).nodal[:, :, :2].sum(axis=1))

    def heaviest(self, combinations: Sequence[Combination]) -> Combination:
        """The one with the most gravity load, and of those the one with the most horizontal load."""
        return max(combinations, key=lambda each: (round(self.weights(each).sum(), 3), np.hypot(*self.push(each))))

    def applied(self, run: Run) -> Array:
        """The six forces at each node that are statically equal to all the loads of a run."""
        found = np.tensordot(self.factors(run.combination), self.arranged(run.combination).nodal, 1)
        found[:, :2] += np.outer(self.weights(run.combination), run.lean)
        return found

    def solve(self, frame: Frame, runs: Sequence[Run], *, second_order: bool = False) -> Solved:
        """Raises `Collapse`."""
        try:
            return Solved(runs, solver.solve(frame, *self._cases(runs), second_order=second_order))
        except solver.Unstable as unstable:
            run = None if unstable.combination is None else runs[unstable.combination]
            raise Collapse(unstable, frame, run) from None

    def buckling(self, frame: Frame, runs: Sequence[Run]) -> list[solver.Buckling]:
        """Raises `Collapse` for a mechanism."""
        try:
            return solver.buckling(frame, *self._cases(runs))
        except solver.Unstable as unstable:
            raise Collapse(unstable, frame, None) from None

    def _cases(self, runs: Sequence[Run]) -> tuple[list[LoadCase], Array]:
        """The actions, whole and as arranged; then their gravity loads, along each axis in which some run leans."""
        names = list(self.actions)
        sources: dict[tuple[int, tuple[Arrangement, ...]], Loading] = {(n, ()): self for n in range(len(names))}
        shares = []
        for run in runs:
            chosen, own = arrangements_of(run.combination), self.factors(run.combination)
            shares.append({(n, tuple(e for e in chosen if e.changes(names[n]))): f for n, f in enumerate(own) if f})
            for key in shares[-1]:
                sources.setdefault(key, self.arranged(run.combination))
        cases = [LoadCase(source.actions[names[n]]) for (n, _), source in sources.items()]
        factors = np.array([[share.get(key, 0.0) for key in sources] for share in shares])
        columns, leans = [factors], np.array([run.lean for run in runs])
        for axis in np.flatnonzero(leans.any(axis=0)):
            cases += [sideways(source.gravity[n], int(axis)) for (n, _), source in sources.items()]
            columns.append(factors * leans[:, [axis]])
        return cases, np.hstack(columns)


def sideways(sizes: Array, axis: int) -> LoadCase:
    """A force of the given size at each node, along one axis."""
    return LoadCase([NodeLoad(int(node), sizes[node] * np.eye(6)[axis]) for node in np.flatnonzero(sizes)])


def displacements(frame: Frame, cases: Sequence[LoadCase]) -> Array:
    """To first order: by case, by node and by freedom. Raises `Collapse`."""
    try:
        return solver.solve(frame, cases, np.eye(len(cases))).displacements
    except solver.Unstable as unstable:
        raise Collapse(unstable, frame, None) from None
