"""What a member hands to other items."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from ...actions.effects import Analysed, Effects
from ...formula import Term
from .typed import TypedForces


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
