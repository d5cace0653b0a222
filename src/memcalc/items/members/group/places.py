"""One place of one bar under one combination, and what a type of member needs in order to check many of them."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from typing import Any, Protocol, TypeVar

from ....formula import Term
from ....trace import Sheet
from ....trace.sheet import Log
from ....trace.values import Verdict
from ..combinations import ForceSet
from ..lengths import Lengths

R = TypeVar("R")


@dataclass(frozen=True)
class Place:
    """`Cb` is that of the stretch and the flange that `Mx` compresses, and `gradient` writes it or its formula."""

    forces: ForceSet
    lengths: Lengths
    Cb: float
    gradient: Callable[[Sheet], Term]

    def resistance_key(self, key: str) -> Hashable:
        """Places with equal keys have the same resistance to this force."""
        lengths = self.lengths
        if key != "Mx":
            return key, lengths.metres
        return key, lengths.metres, lengths.sense(self.forces.Mx), self.Cb


class Checker(Protocol):
    """One section of one material. It works each resistance once, on the sheet that first asks for it."""

    def resist(self, sheet: Sheet, place: Place, key: str) -> object:
        """Works the resistance to one force, under its heading."""

    def check(self, sheet: Sheet, place: Place) -> None:
        """Makes every check of a place. None may improve when a force grows or `Cb` falls."""


@dataclass
class Once:
    """Work that is not repeated. The rules that it checked count on every sheet that asks for it."""

    _done: dict[Hashable, tuple[Any, Log, list[Verdict]]] = field(default_factory=dict)

    def __call__(self, sheet: Sheet, key: Hashable, work: Callable[[], R]) -> R:
        verdicts = sheet.log.verdicts
        if key not in self._done:
            before = len(verdicts)
            self._done[key] = work(), sheet.log, verdicts[before:]
        elif self._done[key][1] is not sheet.log:
            verdicts.extend(self._done[key][2])
        found: R = self._done[key][0]
        return found
