"""Expected values are the rules of 5.7 worked out here in kN and cm, and Pfeil's example 6.5.9."""

import pytest
from clauses import NBR8800_YEARS, around, blank, close_to, in_each
from steel_shapes import flanged, steel

from memcalc.formula.units import cm, kN
from memcalc.standards.nbr8800 import local_forces as local
from memcalc.standards.nbr8800.materials import Steel

SECTION = flanged(tf=1.2)


@in_each(NBR8800_YEARS)
@pytest.mark.parametrize(
    ("rule", "sizes", "reach", "near", "far"),
    [
        (local.flange_bending, (), 12, 144, 288),
        (local.web_yielding, (10 * cm, 2 * cm), 36, 1.1 * 15 * 38.4, 1.1 * 20 * 38.4),
        (local.web_crippling, (6 * cm,), 18, 0.33 * 1.44 * 1.5 * 800, 0.66 * 1.44 * 1.5 * 800),
        (local.web_crippling, (9 * cm,), 18, 0.33 * 1.44 * 1.8 * 800, 0.66 * 1.44 * 1.75 * 800),
        (local.web_buckling, (), 18, 12 * 1.728 * 800 / 30, 24 * 1.728 * 800 / 30),
    ],
)
def test_near_the_end_and_far_from_it(year, rule, sizes, reach, near, far):
    found = around(reach * cm, lambda sheet, x: rule(sheet, steel(sheet), SECTION, *sizes, x), year)
    assert found == close_to([force / 1.1 * kN for force in (near, near, far)])
    sheet = blank(year)
    assert rule(sheet, steel(sheet), SECTION, *sizes, None) == close_to(far / 1.1 * kN)


def test_pfeil_6_5_9():
    mr250, beam = Steel(sheet := blank("2008"), "MR250"), flanged(d=53.3, tw=1.02, tf=1.56)
    assert local.web_yielding(sheet, mr250, beam, 10 * cm, 2.76 * cm, 5 * cm) == close_to(431 * kN, 0.005)
    assert local.web_crippling(sheet, mr250, beam, 10 * cm, 5 * cm) == close_to(353 * kN, 0.005)


@pytest.mark.parametrize(("N", "expected"), [(None, 100), (640, 100), (656, 99), (1440, 50)])
def test_panel_zone(N, expected):
    s = blank("2024")
    assert local.panel_zone(s, steel(s), SECTION, 100 * kN, N and N * kN) == close_to(expected * kN)
