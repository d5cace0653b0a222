"""The keys of `foundation.pile`."""

from typing import Annotated, Self

from pydantic import model_validator

from ....model import Added
from ....plugin import (
    ONE,
    Choice,
    Item,
    ItemId,
    Quantity,
    Rare,
    Refusal,
    Sheet,
    Value,
    cm,
    cm2,
    default,
    kN,
    m,
    mm,
    phrase,
)
from ....standards.nbr6122.piles import CAST_IN_PLACE
from ...shared.concrete_keys import AggregateSize, ConcreteClass, Exposure, OptionalBarDiameter, SteelGrade
from ...shared.foundations.boring import LogId
from .methods import METHODS

_KINDS = Choice(
    ["precast", *CAST_IN_PLACE, "omega", "steel"],
    {
        "pré-moldada": "precast", "hélice contínua": "cfa", "flight_auger": "cfa", "continuous_flight_auger": "cfa",
        "escavada": "bored", "escavada com fluido": "bored_fluid", "raiz": "root", "ômega": "omega",
        "metálica": "steel",
    },
)  # fmt: skip
_DRIVEN = ["precast", "steel"]
_ONLY_FOR = {"side": _DRIVEN, "structural": _DRIVEN, "tip_area": ["steel", "franki"], "perimeter": ["steel"]}


class PileKeys(Item):
    """Depths are measured from the mouth of the boring."""

    log: LogId
    pile: Annotated[str, _KINDS]
    method: Annotated[str, Choice([*METHODS, "both"])] = "both"
    diameter: Annotated[Value | None, Quantity(cm, "D", usual=(15, 250))] = None
    side: Annotated[Value | None, Quantity(cm, "b", usual=(14, 60)), Rare()] = None
    tip_area: Annotated[Value | None, Quantity(cm2, "A_b", usual=(15, 3e4)), Added(), Rare()] = None
    perimeter: Annotated[Value | None, Quantity(cm, "U", usual=(40, 500)), Added(), Rare()] = None
    length: Annotated[Value | None, Quantity(m, "L", usual=(2, 60))] = None
    top: Annotated[Value | None, Quantity(m, "z_0", "not negative", usual=(0.1, 15))] = None
    Nk: Annotated[Value | None, Quantity(kN, "N_k", "any", usual=(5, 3e4))] = None
    cap: Annotated[str | None, ItemId(("foundation.pile_cap",))] = None
    tip_contact: Annotated[bool, Rare()] = False
    structural: Annotated[Value | None, Quantity(kN, "P_fab", usual=(50, 1e4)), Rare()] = None
    tension: Annotated[Value | None, Quantity(kN, "T_adm", usual=(5, 1e4)), Rare()] = None
    count: Annotated[Value | None, Quantity(ONE, "n", whole=True), Rare()] = None
    concrete: ConcreteClass
    steel: SteelGrade = "CA-50"
    exposure: Exposure
    pile_cover: Annotated[Value, Quantity(mm, "c_nom", usual=(25, 100)), Rare()] = default("50 mm")
    aggregate_size: AggregateSize = default("19 mm")
    bar: Annotated[OptionalBarDiameter, Rare()] = None

    @property
    def is_driven(self) -> bool:
        """It comes ready from its maker, and has no cage to design."""
        return self.pile in _DRIVEN

    @property
    def kind(self) -> str:
        """The row that it takes in the tables of the methods and of NBR 6122."""
        return "cfa" if self.pile == "omega" else self.pile

    def list_data(self, sheet: Sheet, prefix: str = "") -> None:
        """The bars of a precast pile are its maker's, so their steel is not listed. A steel pile has no concrete."""
        unused = {"precast": ["steel"], "steel": ["steel", "concrete", "exposure"]}.get(self.pile, [])
        Item.list_data(self.model_copy(update=dict.fromkeys(unused)), sheet, prefix)

    @model_validator(mode="after")
    def _is_possible(self) -> Self:
        self.at_most_one("diameter", "side")
        self.at_most_one("Nk", "cap")
        if not (self.diameter or self.side):
            raise Refusal("no_section", "diameter")
        if not (self.length or self.Nk or self.cap):
            raise Refusal("no_length_or_load", "length")
        for key, kinds in _ONLY_FOR.items():
            if getattr(self, key) and self.pile not in kinds:
                raise Refusal(phrase("not_for_this_pile", kinds=kinds), key)
        if self.diameter and not self.is_driven and 3 * self.pile_cover >= self.diameter:
            raise Refusal("no_room_for_cage", "pile_cover")
        return self
