"""Expected values are the published vehicles, and the factors of section 5 worked out here."""

import pytest
from clauses import around, blank, close_to, in_each, refusal_of, said

from memcalc.formula import term
from memcalc.formula.units import kN, kPa, m
from memcalc.standards.nbr7188 import traffic


def road(width=8, length=30, **keys):
    return traffic.Roadway(30 * m, width * m, length * m, **keys)


@pytest.mark.parametrize(
    ("name", "wheel", "lane", "impact", "braking"),
    [
        ("TB-450", 75, 5, 1.265 * 1.25, 135),
        ("TB-240", 40, 4, 1.265 * 1.25, 135),
        ("class 45", 75, 5, 1.19, 135),
        ("class 30", 50, 5, 1.19, 90),
    ],
)
@in_each(["1984", "2013", "2024"])
def test_each_vehicle_keeps_to_an_edition_that_defines_it(year, name, wheel, lane, impact, braking):
    found = traffic.traffic(sheet := blank(year), name, road())
    assert [found.P, found.p, found.weight, *found.footprint] == close_to(
        [wheel * kN, lane * kPa, 6 * wheel * kN, 3 * m, 6 * m]
    )
    assert [found.Q, found.q, found.braking] == close_to([impact * wheel * kN, impact * lane * kPa, braking * kN])
    assert traffic.surcharge(sheet, found, 6 * m) == close_to((wheel / 3 + lane) / 2 * kPa)
    assert ("unconfirmed" in said(sheet)) == (name == "class 30" or (name.startswith("TB") and year == "2024"))


def test_the_wheels():
    vehicle = traffic.VEHICLES["TB-450"]
    assert sorted(vehicle.wheels) == [(-1.5, -1), (-1.5, 1), (0, -1), (0, 1), (1.5, -1), (1.5, 1)]
    assert vehicle.contact == (0.2, 0.5)


def test_vertical_impact():
    assert around(10 * m, traffic.vertical_impact) == close_to([1.35, 1.35333, 1.35333], rel=1e-4)
    assert around(200 * m, lambda _, span: refusal_of(traffic.vertical_impact, span)) == [None, None, "long_span"]


@pytest.mark.parametrize(
    ("width", "girder_2013", "slab_2013", "girder_2024"),
    [
        (3, 1.05, 1.05, 1),
        (6.9, 1.05, 1.05, 1),
        (7, 1, 1, 1),
        (10.5, 0.95, 1, 0.95),
        (14, 0.9, 1, 0.9),
        (21, 0.9, 1, 0.9),
    ],
)
def test_factor_of_the_number_of_lanes(width, girder_2013, slab_2013, girder_2024):
    found = [
        traffic.lane_factor(blank(year), road(width, member=member))
        for year in ("2013", "2024")
        for member in ("girder", "slab", None)
    ]
    assert found == close_to([girder_2013, slab_2013, girder_2013, girder_2024, 1, 1])


@in_each(["2013", "2024"])
def test_impact_at_a_joint(year):
    for keys, factor, sentence in [
        ({}, 1.25, "CIA"),
        ({"steel": True}, 1.15, "CIA_steel"),
        ({"near_joint": False}, 1, "CIA_far"),
    ]:
        assert traffic.joint_impact(sheet := blank(year), road(member="slab", **keys)) == close_to(factor)
        assert sentence in said(sheet)
    assert traffic.joint_impact(blank(year), road(member="girder")) == close_to(1.25 if year == "2013" else 1)


@in_each(["2013", "2024"])
def test_a_long_girder_with_three_lanes(year):
    found = traffic.traffic(blank(year), "TB-450", road(10, 80, lanes=term(3), member="girder", near_joint=False))
    assert [found.impact, found.braking] == close_to([1.265 * 0.95, 190 * kN])
