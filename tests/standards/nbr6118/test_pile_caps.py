import pytest
from clauses import FROM, UP_TO, blank, close_to, passes_around

from memcalc.formula import term
from memcalc.formula.units import MPa, cm, cm2, kN
from memcalc.standards.nbr6118 import pile_caps
from memcalc.standards.nbr6118.materials import Concrete, Steel


@pytest.mark.parametrize(("ties", "stress"), [(0, 18.275), (1, 15.48), (2, 12.9), (3, 12.9)])
def test_nodes_of_C35(ties, stress):
    sheet = blank()
    assert pile_caps.node_strength(sheet, Concrete(sheet, "C35"), ties) == close_to(stress * MPa)


def test_ties():
    sheet = blank()
    assert pile_caps.tie_steel(sheet, Steel(sheet, "CA-50"), 500 * kN) == close_to(11.5 * cm2)
    assert pile_caps.tie_band(sheet, 40 * cm) == close_to(48 * cm)
    assert pile_caps.distribution_steel(sheet, 20 * cm2) == close_to(4 * cm2)


def test_lengths_that_must_fit():
    assert passes_around(50 * cm, lambda sheet, x: pile_caps.must_be_rigid(sheet, x, 50 * cm)) == FROM
    assert passes_around(50 * cm, lambda sheet, x: pile_caps.tie_anchorage(sheet, x, 50 * cm)) == UP_TO
    assert passes_around(50 * cm, lambda sheet, x: pile_caps.starter_anchorage(sheet, x, 50 * cm)) == UP_TO


@pytest.mark.parametrize(("spread", "force"), [(1, 1000), (2, 2000), (4, 3300)])
def test_local_bearing(spread, force):
    def bear(sheet, load):
        pile_caps.local_bearing(sheet, Concrete(sheet, "C35"), load, 400 * cm2, term(spread))

    assert passes_around(force * kN, bear) == UP_TO
