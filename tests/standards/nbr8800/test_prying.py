"""Expected values are the tee's mechanisms, worked out here in kN and mm."""

from math import sqrt

import pytest
from clauses import blank, close_to

from memcalc.formula.units import kN, mm
from memcalc.standards.nbr8800 import prying
from memcalc.standards.nbr8800.materials import Steel

DELTA = 1 - 22 / 70


def strip(sheet, edge=30, room=(35, 35)):
    return prying.tee(sheet, 40 * mm, edge * mm, (room[0] * mm, room[1] * mm), 20 * mm, 22 * mm)


def needed(year, Ft, FtRd=100):
    return prying.least_thickness(s := blank(year), Steel(s, "A36"), strip(s), Ft * kN, FtRd * kN).to(mm)


def test_the_strip_and_its_limits():
    assert list(vars(strip(blank("2024"))).values()) == close_to([40 * mm, 30 * mm, 70 * mm, DELTA])
    wide = strip(blank("2024"), 80, (90, 45))
    assert (wide.a, wide.p) == close_to((60 * mm, 95 * mm))


def test_2024_from_two_hinges_to_a_rigid_plate():
    assert needed("2024", 50) == pytest.approx(11.82, abs=0.01)
    assert needed("2024", 50, 50) == pytest.approx(15.35, abs=0.01)
    assert needed("2024", 50, 57.5) == pytest.approx(15.353 / sqrt(1 + 0.2 / 0.8), rel=1e-4)
    assert needed("2024", 50, 80) == needed("2024", 50)


@pytest.mark.parametrize("Ft", [20, 60, 90, 100])
def test_2008_gives_the_plate_whose_weakest_mechanism_carries_the_force(Ft):
    Mp = 70 * needed("2008", Ft) ** 2 * 0.25 / 4.4
    assert min(Mp * (1 + DELTA) / 30, (100 * 40 + Mp) / 70) == pytest.approx(Ft)


def test_shear_takes_its_share_of_a_bolt():
    assert prying.tension_beside_shear(blank("2024"), 100 * kN, 30 * kN, 50 * kN) == close_to(80 * kN)
