"""Expected values are Deslandes Junior (UFRJ, 2009), III.4, and the rules worked out here."""

import pytest
from clauses import ABOVE, BELOW, blank, close_to, said, says_around

from memcalc.formula import term
from memcalc.formula.units import deg, kN, kPa, m, m3
from memcalc.standards.nbr7187 import actions


def test_impact():
    assert [actions.impact_factor(blank(), span * m) for span in (13, 60)] == close_to([1.309, 1])
    assert actions.impact_factor(sheet := blank(), 5 * m, cantilever=True) == close_to(1.33)
    assert "unconfirmed" in said(sheet)


@pytest.mark.parametrize(("length", "force"), [(13, 135), (80, 200)])
def test_braking(length, force):
    assert actions.braking(blank(), 450 * kN, 5 * kPa, 10 * m, length * m) == close_to(force * kN)


def test_soil():
    assert [actions.soil_weight(blank(), given) for given in (None, 20 * (kN / m3))] == close_to(
        [18 * (kN / m3), 20 * (kN / m3)]
    )
    assert [actions.active_coefficient(blank(), given) for given in (None, 20 * deg)] == close_to([1 / 3, 0.4902906])
    assert says_around("light_soil", 18 * (kN / m3), actions.soil_weight) == BELOW
    assert says_around("high_friction", 30 * deg, actions.active_coefficient) == ABOVE


def test_pressures():
    assert actions.earth_pressure(blank(), term(1 / 3), 18 * (kN / m3), 10.44 * m) == close_to(62.64 * kPa)
    assert actions.surcharge_pressure(blank(), term(1 / 3), 12 * kPa) == close_to(4 * kPa)


@pytest.mark.parametrize(("width", "load"), [(2, 25), (3, 25), (10, 11)])
def test_the_vehicle_is_averaged_over_the_road(width, load):
    assert actions.mean_surcharge(blank(), 450 * kN, 5 * kPa, (3 * m, 6 * m), width * m) == close_to(load * kPa)
