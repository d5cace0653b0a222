"""What a member reads from the `Effects` behind its forces, whichever key brought them: spans, order, peaks and sags.

NumPy is imported on use, since typed forces need none.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING

from ....actions.combinations import Combination
from ....actions.declared import BUILT_IN
from ....actions.effects import Effects, Forces
from ....actions.taking import TakenBars
from ....formula import Term
from ....formula.units import m
from ....model import Outcome, Refusal
from ....trace import Sheet, Value
from ....wording import phrase
from ..measures import CANTILEVER_LENGTHS

if TYPE_CHECKING:
    from .lines import Layout, Line
    from .movements import Movement

SAGGING, HOGGING = 1, -1


@dataclass(frozen=True)
class Span:
    """The length between the nodes that hold the bar `name` of the item `source`. An overhang has one free end."""

    source: str
    name: str
    metres: float
    is_overhang: bool

    @property
    def equivalent_metres(self) -> float:
        """The length of the simple span that buckles like it."""
        return CANTILEVER_LENGTHS * self.metres if self.is_overhang else self.metres

    @property
    def length(self) -> Value:
        """As an input, which joins the member's data when a step uses it."""
        return _length_of(self)


@lru_cache
def _length_of(span: Span) -> Value:
    """The same object for every step, so that the data list it once."""
    about = phrase("items.members:span_of", n=span.name, name=span.source)
    return Value(f"l_{span.name}", float(f"{span.metres:.6g}") * m, m, "input", about)


@dataclass(frozen=True)
class FirstOrder:
    """The analysis whose moment lacks the effect of the axial force, and the length over which that acts."""

    source: str
    length: Term


@dataclass(frozen=True, eq=False)
class Source:
    """The bars that gave a member's forces. Unless it `is_member`, a formula only cites them."""

    taken: TakenBars
    is_member: bool = True

    @classmethod
    def of_beam(cls, beam: Outcome, *, is_member: bool = False) -> Source:
        """An `analysis.beam` under the factors of its own results, which are those that formulas cite."""
        return cls(TakenBars.whole(beam.product.as_published), is_member)  # type: ignore[attr-defined]

    @property
    def effects(self) -> Effects:
        return self.taken.effects

    @property
    def name(self) -> str:
        return self.effects.source

    # The bars

    @cached_property
    def layout(self) -> Layout:
        from .lines import Layout

        return Layout(self.effects)

    @cached_property
    def lines(self) -> dict[str, Line]:
        """Each bar, by its name, with those that continue it up to a node that holds it."""
        return {bar.name: self.layout.member(bar) for bar in self.taken.bars}

    @cached_property
    def spans(self) -> list[Span]:
        return [Span(self.name, name, line.length, line.is_cantilever) for name, line in self.lines.items()]

    @property
    def length(self) -> float:
        """Of all the bars, in metres."""
        return sum(bar.length for bar in self.taken.bars)

    @property
    def longest_span(self) -> Span:
        return max(self.spans, key=lambda span: span.metres)

    @property
    def slenderest_span(self) -> Span:
        return max(self.spans, key=lambda span: span.equivalent_metres)

    @property
    def is_cantilever(self) -> bool:
        return all(span.is_overhang for span in self.spans)

    @property
    def is_modelled(self) -> bool:
        """Whether its bars have their places and their whole diagrams, which those of a table lack."""
        return self.taken.bars[0].points is not None

    # Their forces

    @property
    def combinations(self) -> list[Combination]:
        """The ultimate ones."""
        return [forces.combination for forces in self.taken.ultimate(self.taken.bars[0])]

    @property
    def is_envelope(self) -> bool:
        """Whether a load is variable or has a factor, even one of 1, so that its peaks may not act together."""
        actions, is_factored = self.effects.actions.values(), self.effects.is_factored
        return any(is_factored or not action.is_permanent for action in actions) or len(self.combinations) > 1

    @property
    def has_declared_actions(self) -> bool:
        """Whether its loads name the project's actions, whose kind and duration are known."""
        return bool(self.effects.actions.keys() - BUILT_IN)

    def first_order(self, length: Term, buckling: Term | None, *, is_overhang: bool) -> FirstOrder | None:
        """Over a span of this `length`, or a longer `buckling` length. None if the moments need no amplifying."""
        if self.effects.order != "first":
            return None
        own = CANTILEVER_LENGTHS * length if is_overhang else length
        return FirstOrder(self.name, buckling if buckling and buckling >= own else own)

    def moment(self, sense: int, among: Callable[[Combination], bool] = bool, bar: str = "") -> float:
        """In N·m, with its sign: the greatest `SAGGING` or `HOGGING` Mx, or zero if there is none."""
        from .lines import greatest

        found = (greatest(each.x, sense * each.Mx, sense * each.Vy) for each in self._ultimate(among, bar))
        return sense * max([0, *found])

    def shear(self, among: Callable[[Combination], bool] = bool) -> float:
        """In N: the size of the greatest Vy."""
        return max(float(abs(forces.Vy).max()) for forces in self._ultimate(among))

    def _ultimate(self, among: Callable[[Combination], bool], name: str = "") -> Iterator[Forces]:
        bars = (bar for bar in self.taken.bars if name in ("", bar.name))
        return (forces for bar in bars for forces in self.taken.ultimate(bar) if among(forces.combination))

    # Their deflections

    def sag_range(self, span: Span) -> tuple[float, float]:
        """The least and the greatest in service, in metres, downwards. The supports' own movements count."""
        sags = [-forces.dy for forces in self.effects.bars[span.name].in_service().values() if forces.dy is not None]
        return min(float(each.min()) for each in sags), max(float(each.max()) for each in sags)

    @cached_property
    def movements(self) -> list[Movement]:
        from .movements import movements

        return movements(self.taken, self.layout)

    def state_movements(self, sheet: Sheet, kind: str | None = None) -> None:
        """Says how the deflections were taken, of one `kind` of combination or of all. Refuses if there are none."""
        if not self.movements:
            raise Refusal(phrase("items.members:no_movements", name=self.name), "deflection")
        forces = self.movements[0].forces
        if forces[0].combination.is_ultimate:
            sheet.assume(phrase("items.members:sags_as_given", name=self.name))
        elif any(each.combination.kind == kind for each in forces):
            sheet.assume(phrase("items.members:sags_of_kind", kind=phrase(f"items.members:choices.combination.{kind}")))
        sheet.assume("items.members:sags_between_supports")
