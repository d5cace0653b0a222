"""What an analysis hands to the members: forces that keep their sign, their combination and their place.

Everything is in SI units. A section's y axis runs along its depth, and its x axis along its width.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Literal, TypeAlias

from ..formula import Term
from ..standards.nbr8681.forming import Action
from ..wording import Phrase, Words, pattern, phrase
from .combinations import Combination

if TYPE_CHECKING:
    from ..formula.arrays import Array
    from .tables.frames import Station

End: TypeAlias = Literal["continuous", "hinged", "free"]
"""How a bar ends: joined or fixed so that it carries a moment, pinned, or with nothing to hold it."""


@dataclass(frozen=True, eq=False)
class Given(Combination):
    """Design forces that the user typed, or that a table holds."""

    case: str = ""
    """The table's name for it, without the step or the side of an envelope."""
    duration: str | None = None
    """Its class of duration in timber, if it has one of its own."""
    amplifiers: Mapping[str, float] = field(default_factory=dict)
    """The B1 by which the member that has these forces multiplied `Mx` or `My`. Its foot takes them too."""

    @classmethod
    def named(
        cls, name: str, case: str = "", duration: str | None = None, amplifiers: Mapping[str, float] | None = None
    ) -> Given:
        return cls(name, "given", {}, case=case or name, duration=duration, amplifiers=amplifiers or {})

    @property
    def label(self) -> Phrase:
        name, variant = super().label, phrase(self.variant) if isinstance(self.variant, str) else self.variant
        return pattern("{name} ({variant})", name=name, variant=variant) if self.variant else name


@dataclass(frozen=True, eq=False)
class Forces:
    """The forces that act together along a bar under one combination, at the places `x` from its start.

    `N` is positive in tension. A positive `Mx` compresses the +y side, the top of a beam, and a positive `My` the +x
    side. `Vy` is the slope of `Mx` along the bar, and `Vx` that of `My`.
    """

    combination: Combination
    x: Array
    N: Array
    Vx: Array
    Vy: Array
    T: Array
    Mx: Array
    My: Array
    dx: Array | None = None
    dy: Array | None = None
    """The movements along the section's axes, the ends' own included, where the analysis knows them."""
    dz: Array | None = None
    """The movements along the bar, likewise."""
    rows: Sequence[Station] = ()
    """The row of each place, for a page to cite, if the forces were read in a table."""

    @property
    def first_station(self) -> float:
        """What to add to `x` for the distance from the bar's node. A table's stations may start at a column's face."""
        return self.rows[0].at - float(self.x[0]) if self.rows else 0


@dataclass(frozen=True)
class Analysed:
    """What a bar was analysed as. Names are as a member's keys take them, and what the analysis lacks is None."""

    profile: str | None = None
    grade: str | None = None
    concrete: str | None = None
    timber: str | None = None
    b: Term | None = None
    h: Term | None = None
    EIx: float | None = None
    EIy: float | None = None
    """The stiffnesses behind the movements, so that a member of another section can scale them."""
    lengths: Mapping[str, float] = field(default_factory=dict)
    """In metres, by a member's keys: the buckling and unbraced lengths that are known to exceed the bar's own."""


@dataclass(frozen=True, eq=False)
class BarEffects:
    """One bar, or one span of a beam. `forces` holds the ultimate combinations, and the service ones if it has any.

    Bars that have `points` list the same combinations in the same order, and each keeps its places in all of them.
    """

    name: str
    length: float
    forces: Sequence[Forces]
    ends: tuple[End, End] | None = None
    """None where the source does not say."""
    analysed: Analysed = field(default_factory=Analysed)
    nodes: tuple[str, str] = ("", "")
    points: Array | None = None
    """The global x, y and z of its start and of its end."""
    axes: Array | None = None
    """Unit vectors in global terms: along the bar, then along the section's x and y."""
    tension_only: bool = False
    carries_walls: bool = False

    def in_service(self) -> dict[int, Forces]:
        """By their index, the combinations that give its deflections: those of service, or else the loads as given."""
        known = {row: forces for row, forces in enumerate(self.forces) if forces.dy is not None}
        return {row: forces for row, forces in known.items() if not forces.combination.is_ultimate} or known


@dataclass(frozen=True, eq=False)
class Reaction:
    """What a support exerts on the structure: Fx, Fy, Fz, Mx, My and Mz, along and about the global axes, with z up."""

    combination: Combination
    values: Array


@dataclass(frozen=True, eq=False)
class SupportEffects:
    """One support. Beside the ultimate and service combinations, each action alone is a `characteristic` one."""

    name: str
    reactions: Sequence[Reaction]
    point: Array | None = None
    bars: Sequence[str] = ()
    """Those that meet there."""


@dataclass(frozen=True, eq=False)
class Effects:
    """The product of an analysis. `groups` names lists of bars, such as a truss's chords."""

    source: str
    """The item's id."""
    bars: Mapping[str, BarEffects]
    supports: Mapping[str, SupportEffects] = field(default_factory=dict)
    groups: Mapping[str, Sequence[str]] = field(default_factory=dict)
    actions: Mapping[str, Action] = field(default_factory=dict)
    order: Literal["first", "second"] | None = None
    """Of the ultimate forces. `second` holds both P-Δ and P-δ. None is another program's, whose user answers for it."""
    is_sound: bool = True
    """False if the analysis failed a check that its forces rest on. A member that takes them then fails too."""
    warnings: Sequence[Words] = ()
    """What a member that takes these forces must repeat."""
    is_factored: bool = True
    """False if its ultimate combinations hold an action that was given no factor."""

    def bars_at(self, node: str) -> Sequence[BarEffects]:
        """Those that meet at a node. A node with no name has none."""
        return self._meeting.get(node, ()) if node else ()

    @cached_property
    def _meeting(self) -> dict[str, list[BarEffects]]:
        found: dict[str, list[BarEffects]] = {}
        for bar in self.bars.values():
            for node in bar.nodes:
                found.setdefault(node, []).append(bar)
        return found
