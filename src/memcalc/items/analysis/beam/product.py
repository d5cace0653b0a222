"""What `analysis.beam` hands to other items."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from ....actions.effects import Effects


@dataclass(frozen=True)
class Solved:
    """Each span as a bar, and the reactions, under every combination. They are found when first asked for."""

    _find: Callable[[bool], Effects]
    """Is told whether to supply the factors that the keys lack."""
    _lacks_factors: bool

    @cached_property
    def effects(self) -> Effects:
        """Design forces: a built-in action that the keys give no factor takes the usual one."""
        return self._find(True)

    @cached_property
    def as_published(self) -> Effects:
        """The forces behind the item's results, in which such an action takes no factor."""
        return self._find(False) if self._lacks_factors else self.effects
