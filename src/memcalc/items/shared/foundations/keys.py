"""The keys of a foundation's loads and of its column. Their labels are in the wording topic `items.foundation`."""

from dataclasses import replace
from typing import Annotated, NamedTuple, Self

from pydantic import ConfigDict, Field, model_validator

from ....actions.bracing import bracings_left_out
from ....actions.taking import SupportForces, rounded
from ....formula import Term, pi, sqrt
from ....formula.units import ONE, cm, kN, kNm, mm
from ....model import Item, Part, Quantity, Rare, Refusal, Surroundings, Unlisted, one_or_the_other
from ....trace import Sheet, Value
from ....wording import phrase, verbatim
from ..concrete_keys import COMMERCIAL
from .loads import Loads, taken_loads, typed_loads
from .pedestal import Pedestal, pedestal_at


class _Forces(Part):
    model_config = ConfigDict(title="keys")

    Nk: Annotated[Value | None, Quantity(kN, "N_k", "any", usual=(0.5, 1e5))] = None
    Mkx: Annotated[Value | None, Quantity(kNm, "M_kx", "any")] = None
    Mky: Annotated[Value | None, Quantity(kNm, "M_ky", "any")] = None
    Hkx: Annotated[Value | None, Quantity(kN, "H_kx", "any")] = None
    Hky: Annotated[Value | None, Quantity(kN, "H_ky", "any")] = None
    Uk: Annotated[Value | None, Quantity(kN, "U_k"), Rare()] = None
    Nd: Annotated[Value | None, Quantity(kN, "N_d", "any", usual=(0.5, 1e5)), Rare()] = None
    Mdx: Annotated[Value | None, Quantity(kNm, "M_dx", "any"), Rare()] = None
    Mdy: Annotated[Value | None, Quantity(kNm, "M_dy", "any"), Rare()] = None
    Hdx: Annotated[Value | None, Quantity(kN, "H_dx", "any"), Rare()] = None
    Hdy: Annotated[Value | None, Quantity(kN, "H_dy", "any"), Rare()] = None

    def typed_forces(self) -> dict[str, Value]:
        """Those that are given, by key."""
        return {key: value for key in _Forces.model_fields if (value := getattr(self, key)) is not None}


class FoundationCombination(_Forces):
    """Forces on a foundation that act together."""

    name: Annotated[str, Unlisted()] = ""
    wind: Annotated[bool, Rare()] = False

    @model_validator(mode="after")
    def _has_a_vertical_force(self) -> Self:
        if not (self.Nk or self.Nd):
            raise Refusal("items.foundation:no_vertical_force", "Nk")
        return self


class Loaded(_Forces, Item):
    """An item with the keys of a foundation's loads. Its validator calls `refuse_unclear_loads`."""

    combinations: Annotated[list[FoundationCombination] | None, Field(min_length=1), Rare(), Unlisted()] = None
    forces: SupportForces | None = None

    @property
    def has_loads(self) -> bool:
        """Whether any key gives a load."""
        return bool(self.typed_forces() or self.combinations or self.forces)

    def refuse_unclear_loads(self) -> None:
        """The loads come from one source: the item's own keys, its combinations or another item."""
        sources = list(self.typed_forces())[:1] + [key for key in ("combinations", "forces") if getattr(self, key)]
        if len(sources) > 1:
            raise one_or_the_other(sources[0], sources[1])
        if not (self.Nk or self.Nd or self.combinations or self.forces):
            raise Refusal("items.foundation:no_loads", "Nk")

    def loads(self, sheet: Sheet, project: Surroundings) -> Loads | None:
        """Every combination. None if the item that gives them stopped short; the sheet has then failed."""
        if self.forces:
            return loads_from(sheet, project, self.forces)
        if not self.combinations:
            return typed_loads(sheet, self.typed_forces(), phrase("items.foundation:typed_loads"), "")
        each = [
            typed_loads(sheet, typed.typed_forces(), verbatim(typed.name or f"c{number}"), f"c{number}", typed.wind)
            for number, typed in enumerate(self.combinations, 1)
        ]
        return Loads([k for one in each for k in one.characteristic], [d for one in each for d in one.design])


def loads_from(sheet: Sheet, project: Surroundings, forces: SupportForces, key: str = "forces") -> Loads | None:
    """The loads of the supports that a key names, with their column if they all have the same."""
    if (taken := forces.take(sheet, project, key)) is None:
        return None
    for name in bracings_left_out(taken.supports):
        sheet.warn(phrase("items.analysis.frame:bracing_left_out", bracing=name))
    loads = Loads(*taken_loads(sheet, taken), source=forces.source)
    if not loads.design:
        sheet.fail("taking:analysis", phrase("taking:no_ultimate", origin=taken.origin(taken.supports[0])))
        return None
    product = project.outcomes([forces.source])[0].product
    own = getattr(product, "pedestal", None)
    if own and (embedment := getattr(product, "embedment", None)):
        own = own._replace(embedment=embedment.value)
    found = {own} if isinstance(own, Pedestal) else {pedestal_at(taken.effects, each) for each in taken.supports}
    return replace(loads, pedestal=found.pop() if len(found) == 1 else None)


class Carried(NamedTuple):
    """The column on a foundation: its sides along x and y, and its bars' diameter and number if they are known."""

    hx: Term
    hy: Term
    bar: Term | None
    bars: int | None


class UnderColumn(Loaded):
    """A loaded item with the keys of the column that it carries."""

    hx: Annotated[Value | None, Quantity(cm, "h_x", usual=(9, 600))] = None
    hy: Annotated[Value | None, Quantity(cm, "h_y", usual=(9, 600))] = None
    column_diameter: Annotated[Value | None, Quantity(cm, "D_p", usual=(15, 300)), Rare()] = None
    column_bar: Annotated[Value | None, Quantity(mm, "phi_p"), COMMERCIAL] = None
    column_bars: Annotated[Value | None, Quantity(ONE, "n_p", whole=True, usual=(4, 200)), Rare()] = None

    def column(self, sheet: Sheet, loads: Loads) -> Carried:
        """From the keys, or else from the item that gave the loads. A circle counts as the square of its area."""
        self.at_most_one("hx", "column_diameter")
        self.at_most_one("hy", "column_diameter")
        known = loads.pedestal

        def taken(key: str, name: str, value: float) -> Value:
            unit = mm if key == "column_bar" else cm
            about = phrase("items.foundation:of_item", label=phrase(f"keys.{key}"), item=loads.source)
            return sheet.given(name, rounded(value, unit), unit, about)

        diameter = self.column_diameter
        if known and known.circular and not (diameter or self.hx or self.hy):
            diameter = taken("column_diameter", "D_p", known.hx)
        if diameter:
            hx = hy = sheet.let("h_p", diameter * sqrt(pi) / 2, cm, "items.foundation:equal_square")
        elif known:
            hx, hy = self.hx or taken("hx", "h_x", known.sides[0]), self.hy or taken("hy", "h_y", known.sides[1])
            if known.bar and not known.circular:
                self._warn_if_other(sheet, hx, hy, known, loads.source)
        elif self.hx and self.hy:
            hx, hy = self.hx, self.hy
        else:
            raise Refusal("items.foundation:no_column", "hy" if self.hx else "hx")
        bar = self.column_bar or (taken("column_bar", "phi_p", known.bar) if known and known.bar else None)
        return Carried(hx, hy, bar, round(self.column_bars.value) if self.column_bars else known and known.bars)

    @staticmethod
    def _warn_if_other(sheet: Sheet, hx: Term, hy: Term, known: Pedestal, source: str) -> None:
        sides = [rounded(side, cm) for side in known.sides]
        if any(abs(own - theirs) > 1 * mm for own, theirs in zip((hx, hy), sides, strict=True)):
            sheet.warn(phrase("items.foundation:other_column", item=source, hx=sides[0], hy=sides[1]))
