"""The keys of `foundation.pile_cap`."""

from typing import Annotated, Self

from pydantic import model_validator

from ....plugin import ONE, Choice, ItemId, Quantity, Rare, Refusal, Value, cm, default, kN, phrase
from ...shared.concrete_keys import (
    AggregateSize,
    ConcreteClass,
    Cover,
    Exposure,
    OptionalBarDiameter,
    SteelGrade,
    refuse_impossible_depths,
)
from ...shared.foundations.keys import UnderColumn

MOST_PILES = 5


class CapKeys(UnderColumn):
    """The column stands on the centroid of the piles."""

    concrete: ConcreteClass
    steel: SteelGrade = "CA-50"
    exposure: Exposure
    cover: Cover = None
    aggregate_size: AggregateSize = default("19 mm")
    piles: Annotated[Value | None, Quantity(ONE, "n", whole=True)] = None
    pile: Annotated[str | None, ItemId(("foundation.pile",))] = None
    diameter: Annotated[Value | None, Quantity(cm, "D", usual=(15, 250))] = None
    capacity: Annotated[Value | None, Quantity(kN, "P", usual=(20, 3e4))] = None
    tension: Annotated[Value | None, Quantity(kN, "T_adm", usual=(5, 1e4)), Rare()] = None
    spacing: Annotated[Value | None, Quantity(cm, "e", usual=(45, 750))] = None
    along: Annotated[str, Choice(["x", "y", "auto"]), Rare()] = "x"
    overhang: Annotated[Value, Quantity(cm, "a_b", usual=(10, 100)), Rare()] = default("15 cm")
    h: Annotated[Value | None, Quantity(cm, "h", usual=(25, 500))] = None
    d: Annotated[Value | None, Quantity(cm, "d")] = None
    weight: Annotated[Value | None, Quantity(kN, "G", "not negative"), Rare()] = None
    tie_beams: bool = False
    bar: Annotated[OptionalBarDiameter, Rare()] = None

    @model_validator(mode="after")
    def _is_possible(self) -> Self:
        self.refuse_unclear_loads()
        self.at_most_one("pile", "capacity")
        if not (self.pile or self.diameter):
            raise Refusal("no_pile", "diameter")
        if not (self.piles or self.pile or self.capacity):
            raise Refusal("no_count", "piles")
        if self.piles and self.piles > MOST_PILES:
            raise Refusal(phrase("too_many_piles", most=MOST_PILES), "piles")
        if self.d and not self.h:
            raise Refusal("d_without_h", "d")
        if self.h:
            refuse_impossible_depths(self.h, d=self.d)
        return self
