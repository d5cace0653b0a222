"""What a member hands to other items: its section, and its typed forces as `Effects`."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Literal, TypeAlias

from ...actions.effects import Analysed, BarEffects, Effects, End, Forces, Given
from ...formula import Term
from ...trace import Sheet
from .combinations import FORCES, ForceSet
from .lengths import Lengths
from .measures import SAME_LENGTH
from .verdicts import portable

CANTILEVER_ENDS: tuple[End, End] = ("continuous", "free")
Amplifiers: TypeAlias = Callable[[ForceSet], Mapping[str, float]]
"""Gives the B1 of each moment of a set that the member amplifies."""


@dataclass(frozen=True)
class TypedForces:
    """The sets of forces of the item `source`, and its finished sheet, which holds any doubt about them."""

    source: str
    sets: Sequence[ForceSet]
    sheet: Sheet
    lengths: Lengths
    is_cantilever: bool
    duration_of: Callable[[ForceSet], str | None]
    amplifiers_of: Amplifiers | None

    def _longer_lengths(self) -> dict[str, float]:
        """Those past the member's own. The span over which B1 acts counts as a buckling length."""
        found = {key: getattr(self.lengths, key).value for key in ("KLx", "KLy", "KLz", "Lb")}
        if self.lengths.flanges_differ:
            found["Lb_bottom"] = self.lengths.Lb_bottom.value
        for forces in self.sets:
            for key, origin in forces.first_order.items() if forces.amount("Nc") else ():
                found[f"KL{key[1]}"] = max(found[f"KL{key[1]}"], origin.length.value)
        return {key: metres for key, metres in found.items() if metres > SAME_LENGTH * self.lengths.length.value}

    def effects(self, analysed: Analysed) -> Effects:
        """One bar, named as the item is. Each set is a combination that acts all along it."""
        import numpy as np

        metres, analysed = self.lengths.length.value, replace(analysed, lengths=self._longer_lengths())
        x, forces, log = np.array([0, metres]), [], self.sheet.log
        for number, found in enumerate(self.sets, 1):
            values = {key: force.value if (force := getattr(found, key)) else 0.0 for key in FORCES}
            values["N"] = values.pop("Nt") - values.pop("Nc")
            name = str(getattr(found.source, "name", "")) or (f"C{number}" if len(self.sets) > 1 else "")
            along: dict[str, Any] = {key: np.full(x.shape, value) for key, value in values.items()}
            B1 = self.amplifiers_of(found) if self.amplifiers_of else None
            forces.append(Forces(Given.named(name, duration=self.duration_of(found), amplifiers=B1), x, **along))
        ends = CANTILEVER_ENDS if self.is_cantilever else None
        return Effects(
            self.source,
            {self.source: BarEffects(self.source, metres, forces, ends, analysed)},
            order="first" if any(found.first_order for found in self.sets) else None,
            is_sound=all(verdict.ok or verdict.comparison is not None for verdict in log.verdicts),
            warnings=[portable(words, view) for kind, words, view in log.remarks if kind == "warnings"],
        )


@dataclass(frozen=True)
class Member:
    """The section as chosen. `mass` is per length; it and `length` are also the member's results of those names."""

    material: Literal["steel", "cold_formed", "timber"]
    profile: str
    grade: str
    """The name of the grade or class; empty for the user's own strengths."""
    mass: Term | None
    length: Term
    """Of all its bars together, if it stands for several."""
    area: Term
    typed: TypedForces | None = None
    """Its design forces, unless it took the effects of an analysis."""

    @cached_property
    def effects(self) -> Effects | None:
        """Those of its typed forces, if it has any."""
        analysed = Analysed() if self.material == "timber" else Analysed(self.profile, self.grade or None)
        return self.typed.effects(analysed) if self.typed and self.typed.sets else None
