"""Uniform live loads by the use of a floor (table 10)."""

from collections.abc import Sequence
from typing import NamedTuple

from ...formula.units import kN, m, m2
from ...trace import Sheet, Value
from ...wording import phrase
from .. import NBR6120


class Use(NamedTuple):
    """The load in kN/m², and the category of NBR 8681 that gives its ψ factors."""

    load: float
    category: str


OCCUPANCIES = {
    "residential": Use(1.5, "residential"),
    "laundry": Use(2.0, "residential"),
    "residential_balcony": Use(2.5, "residential"),
    "private_stairs": Use(2.5, "residential"),
    "shared_stairs": Use(3.0, "commercial"),
    "shared_corridor": Use(3.0, "commercial"),
    "party_room": Use(3.0, "commercial"),
    "office": Use(2.5, "commercial"),
    "office_balcony": Use(3.0, "commercial"),
    "public_balcony": Use(4.0, "commercial"),
    "classroom": Use(3.0, "commercial"),
    "restaurant": Use(3.0, "commercial"),
    "shop": Use(4.0, "commercial"),
    "ward": Use(2.0, "commercial"),
    "fixed_seating": Use(4.0, "commercial"),
    "movable_seating": Use(5.0, "commercial"),
    "sports_hall": Use(5.0, "commercial"),
    "reading_room": Use(3.0, "storage"),
    "book_stacks": Use(6.0, "storage"),
    "mobile_shelving": Use(5.0, "storage"),
    "plant_room": Use(3.0, "storage"),
    "storage": Use(7.5, "storage"),
    "garage": Use(3.0, "storage"),
    "roof": Use(1.0, "storage"),
    "solar_roof": Use(1.5, "storage"),
}
"""Each use of a floor, with its live load in kN/m² and its category in NBR 8681."""
_UNCONFIRMED = ("shop", "book_stacks", "storage", "garage", "solar_roof")
BALCONY_EDGE = 2 * (kN / m)
"""The variable load, downwards, along the edge of a balcony with a railing."""


def is_balcony(occupancy: str | None) -> bool:
    """Whether a use takes `BALCONY_EDGE`."""
    return bool(occupancy and occupancy.endswith("balcony"))


def balcony_edges(sheet: Sheet, names: Sequence[str]) -> None:
    """States that the slabs of those names take `BALCONY_EDGE`."""
    clause = NBR6120.cite(sheet, "6.2", topic="nbr6120.occupancies")
    clause.note(phrase("balcony_edges", names=names, load=BALCONY_EDGE))


def doubt_balcony_edge(sheet: Sheet, occupancy: str | None, given: Value | None) -> None:
    """Warns if a balcony's variable edge load is left out, or is less than `BALCONY_EDGE`. Zero means no railing."""
    if is_balcony(occupancy) and (given is None or 0 < given.value < BALCONY_EDGE.value):
        clause = NBR6120.cite(sheet, "6.2", topic="nbr6120.occupancies")
        clause.warn(phrase("light_balcony_edge", load=BALCONY_EDGE))


def of_stairs(occupancy: str) -> str:
    """The use whose load a stair takes in a building of that use: its own, unless that of stairs is greater."""
    use = OCCUPANCIES[occupancy]
    stairs = "private_stairs" if use.category == "residential" else "shared_stairs"
    return stairs if OCCUPANCIES[stairs].load > use.load else occupancy


def live_load(sheet: Sheet, occupancy: str, name: str = "q") -> Value:
    """The characteristic live load of a use, per area and downwards."""
    clause = NBR6120.cite(sheet, "6.6.1" if occupancy == "garage" else "6.2", topic="nbr6120.occupancies")
    if occupancy in _UNCONFIRMED:
        clause.unconfirmed()
    if is_balcony(occupancy):
        clause.not_checked("edge_loads")
    about = phrase("live_load", use=phrase(f"actions.building:choices.occupancy.{occupancy}"))
    return clause.in_basis("loads").lookup(name, OCCUPANCIES[occupancy].load * (kN / m2), about)
