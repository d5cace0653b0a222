"""Keys for layers, walls and occupancies, and the table of loads that they print.

A type that uses them lists `WORDING` in its `shared_wording`.
"""

from collections.abc import Sequence
from typing import Annotated, Self

from pydantic import ConfigDict, model_validator

from ..formula import Term, Unit, total
from ..formula.units import cm, kN, m, m2, m3
from ..model import Choice, Part, Quantity, Refusal, default
from ..standards.nbr6120 import occupancies, weights
from ..standards.nbr8681 import factors
from ..trace import Column, Sheet, Value
from ..trace.tables import Content
from ..wording import Phrase, Words, phrase, symbol, verbatim

WORDING = "actions.building"
"""The wording topic of layers, walls and occupancies, for the `shared_wording` of a type that uses them."""
OptionalOccupancy = Annotated[str | None, Choice(occupancies.OCCUPANCIES)]
"""A key that may name a use of NBR 6120, which gives a live load."""


def live_load(sheet: Sheet, occupancy: str, name: str = "q") -> Value:
    """The characteristic live load of a use, per area and downwards."""
    return occupancies.live_load(sheet, occupancy, name)


def psi(sheet: Sheet, occupancy: str, index: int) -> Value:
    """ψ0, ψ1 or ψ2 of an occupancy. It reaches the page when a step first uses it."""
    return factors.psi(sheet.aside(), occupancies.OCCUPANCIES[occupancy].category, index)


def listed(sheet: Sheet, name: str, value: Value, about: Words = "") -> Value:
    """An input of one row of a table, under its own symbol. It joins the data only if a formula gave it."""
    return sheet.quietly(value.definition.op == "const").given(name, value, about=about or value.about)


class Layer(Part):
    """A thickness of a named material or of a given unit weight, or else a load as it is."""

    name: str = ""
    material: Annotated[str | None, Choice(weights.MATERIALS)] = None
    thickness: Annotated[Value | None, Quantity(cm, "e", usual=(0.1, 300))] = None
    unit_weight: Annotated[Value | None, Quantity(kN / m3, "gamma", usual=(0.1, 120))] = None
    load: Annotated[Value | None, Quantity(kN / m2, "g", "not negative", usual=(0.005, 50))] = None

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        ways = sum(key is not None for key in (self.material, self.unit_weight, self.load))
        if ways != 1 or (self.thickness is None) == (self.load is None):
            raise Refusal(f"{WORDING}:incomplete_layer")
        return self


class Wall(Part):
    """Masonry from the standard's table, or a finished thickness with its unit weight."""

    model_config = ConfigDict(title="Wall")

    name: str = ""
    masonry: Annotated[str | None, Choice(weights.MASONRY)] = None
    unit_weight: Annotated[Value | None, Quantity(kN / m3, "gamma", usual=(1, 30))] = None
    thickness: Annotated[Value, Quantity(cm, "e", usual=(4, 60))]
    plaster: Annotated[Value, Quantity(cm, "e_rev", "not negative")] = default("2 cm")
    height: Annotated[Value, Quantity(m, "H", usual=(0.2, 10))]

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        self.refuse_unclear_weight()
        return self

    def refuse_unclear_weight(self) -> None:
        if (self.masonry is None) == (self.unit_weight is None):
            raise Refusal(f"{WORDING}:incomplete_wall")
        if self.unit_weight and "plaster" in self.model_fields_set:
            raise Refusal(f"{WORDING}:plaster_needs_masonry", "plaster")

    @property
    def label(self) -> Phrase:
        return verbatim(self.name) if self.name else phrase(f"{WORDING}:wall")

    def line_load(self, sheet: Sheet, index: int | str, name: str = "") -> Value:
        """The weight per length, worked on the page. `index` tells its symbols from those of other walls."""
        height = listed(sheet, f"H_{index}", self.height)
        weight: Term
        if self.masonry:
            weight = weights.masonry_weight(sheet, self.masonry, self.thickness, self.plaster, f"p_alv_{index}")
        else:
            assert self.unit_weight is not None
            gamma = listed(sheet, f"gamma_alv_{index}", self.unit_weight)
            weight = gamma * listed(sheet, f"e_alv_{index}", self.thickness)
        about = phrase(f"{WORDING}:wall_load", name=self.label, height=height)
        return sheet.let(name or f"g_alv_{index}", weight * height, kN / m, about)


class Partition(Wall):
    """A wall that stands on a slab."""

    length: Annotated[Value, Quantity(m, "L", usual=(0.2, 100))]


class LoadTable:
    """Gathers the permanent loads of a floor, then prints them as a table and sums them.

    `index` tells its symbols from those of another table of the same item.
    """

    def __init__(self, sheet: Sheet, index: str = "", unit: Unit = kN / m2) -> None:
        self._sheet, self._index, self._unit = sheet, index, unit
        self._rows: list[list[Content]] = []
        self._loads: list[Term] = []

    def _next(self) -> str:
        return f"{self._index}{len(self._rows) + 1}"

    def add(self, label: Phrase, load: Value, thickness: Term | None = None, gamma: Term | None = None) -> None:
        """A load that is already known."""
        self._rows.append([label, thickness, gamma, symbol(load.name), load])
        self._loads.append(load)

    def self_weight(self, thickness: Term, material: str = "reinforced_concrete") -> None:
        gamma = weights.unit_weight(self._sheet.quietly(), material, "gamma_conc")
        self._weigh(phrase(f"{WORDING}:self_weight"), "g_pp", thickness, gamma)

    def layers(self, layers: Sequence[Layer]) -> None:
        for layer in layers:
            n, sheet = self._next(), self._sheet
            unnamed = f"{WORDING}:choices.material.{layer.material}" if layer.material else f"{WORDING}:layer"
            label = verbatim(layer.name) if layer.name else phrase(unnamed)
            if layer.load:
                self.add(label, listed(sheet, f"g_{n}", layer.load, label))
                continue
            assert layer.thickness is not None
            if layer.unit_weight:
                gamma = listed(sheet, f"gamma_{n}", layer.unit_weight)
            else:
                gamma = weights.unit_weight(sheet.quietly(), str(layer.material), f"gamma_{n}")
            self._weigh(label, f"g_{n}", listed(sheet, f"e_{n}", layer.thickness), gamma)

    def partitions(self, walls: Sequence[Partition], area: Term) -> None:
        """Walls whose weight is spread evenly over an area."""
        for wall in walls:
            n, sheet = self._next(), self._sheet
            spread = wall.line_load(sheet, n) * listed(sheet, f"L_{n}", wall.length) / area
            self.add(wall.label, sheet.let(f"g_{n}", spread, self._unit, f"{WORDING}:spread_wall"))
            sheet.assume(f"{WORDING}:walls_are_spread")

    def _weigh(self, label: Phrase, name: str, thickness: Term, gamma: Value) -> None:
        self.add(label, self._sheet.quietly().let(name, gamma * thickness, self._unit, label), thickness, gamma)

    def total(self, name: str = "g", about: Words = "", caption: Words = "") -> Value:
        loads = total(self._loads)
        columns = [
            Column(f"{WORDING}:part"),
            Column(f"{WORDING}:thickness", cm),
            Column(f"{WORDING}:unit_weight", kN / m3),
            Column(f"{WORDING}:symbol"),
            Column(f"{WORDING}:load", self._unit),
        ]
        rows: list[list[Content]] = [*self._rows, [phrase(f"{WORDING}:total"), "", "", symbol(name), loads]]
        cited = [gamma.sheet for _, _, gamma, *_ in self._rows if isinstance(gamma, Value) and gamma.source == "lookup"]
        sheet = self._sheet.citing(cited[0].clause) if cited and cited[0] else self._sheet
        sheet.table(caption or f"{WORDING}:caption", columns, rows, emphasis={-1: "total"}, essential=True)
        return self._sheet.let(name, loads, self._unit, about or f"{WORDING}:permanent_load")
