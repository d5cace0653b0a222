"""Expected values are public transcriptions of table 10."""

import pytest
from clauses import blank, close_to, said

from memcalc.formula.units import kN, m, m2
from memcalc.standards.nbr6120.occupancies import (
    BALCONY_EDGE,
    OCCUPANCIES,
    balcony_edges,
    doubt_balcony_edge,
    is_balcony,
    live_load,
    of_stairs,
)


@pytest.mark.parametrize(
    ("load", "uses"),
    [
        (1, "roof"),
        (1.5, "residential solar_roof"),
        (2, "laundry ward"),
        (2.5, "office residential_balcony private_stairs"),
        (3, "shared_corridor shared_stairs party_room plant_room"),
        (
            3,
            "office_balcony classroom restaurant reading_room garage",
        ),
        (4, "public_balcony shop fixed_seating"),
        (5, "mobile_shelving movable_seating sports_hall"),
        (6, "book_stacks"),
        (7.5, "storage"),
    ],
)
def test_table_10(load, uses):
    for use in uses.split():
        found = live_load(sheet := blank(), use)
        assert found == close_to(load * (kN / m2))
        assert found.sheet.clause == "NBR 6120:2019 " + ("6.6.1" if use == "garage" else "6.2")
        assert ("edge_loads" in said(sheet)) == ("balcony" in use)
        assert ("unconfirmed" in said(sheet)) == (use in ("shop", "book_stacks", "storage", "garage", "solar_roof"))


def test_a_stair_takes_the_greater_of_its_own_load_and_the_floors():
    table = {"residential": "private_stairs", "office": "shared_stairs", "classroom": "classroom", "shop": "shop"}
    assert {use: of_stairs(use) for use in table} == table


def test_only_balconies_take_two_kilonewtons_along_their_edge():
    assert set(filter(is_balcony, OCCUPANCIES)) == {
        "residential_balcony",
        "office_balcony",
        "public_balcony",
    }
    assert close_to(2 * (kN / m)) == BALCONY_EDGE and not is_balcony(None)
    balcony_edges(sheet := blank(), ["L1"])
    assert "balcony_edges" in said(sheet)


@pytest.mark.parametrize(
    ("load", "doubted"), [(None, True), (0, False), (0.0005, True), (1.9998, True), (2, False), (2.0002, False)]
)
@pytest.mark.parametrize("use", ["office_balcony", "office"])
def test_a_light_or_missing_edge_load_is_doubted_on_a_balcony_alone(use, load, doubted):
    doubt_balcony_edge(sheet := blank(), use, None if load is None else load * (kN / m))
    assert ("light_balcony_edge" in said(sheet)) == (doubted and use == "office_balcony")
