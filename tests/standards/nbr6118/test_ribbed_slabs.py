import pytest
from clauses import FROM, UP_TO, around, blank, close_to, passes_around, refusal_of

from memcalc.formula.units import cm, m, mm
from memcalc.standards.nbr6118 import ribbed_slabs as ribbed


@pytest.mark.parametrize(
    ("spacing", "conduit", "least"),
    [(42, None, 4), (84, None, 5), (42, 8, 5), (42, 10, 5), (42, 10.5, 5.05), (42, 25, 6.5), (99, 8, 6)],
)
def test_the_least_topping(spacing, conduit, least):
    def rule(sheet, topping):
        ribbed.least_sizes(sheet, topping, 9 * cm, spacing * cm, conduit and conduit * mm)

    assert passes_around(least * cm, rule) == FROM


def test_the_least_rib():
    assert passes_around(5 * cm, lambda sheet, rib: ribbed.least_sizes(sheet, 4 * cm, rib, 42 * cm)) == FROM


def test_the_topping_bends_past_65_cm():
    assert around(65 * cm, lambda sheet, spacing: ribbed.topping_bends(sheet, 13 * cm, spacing)) == [False, False, True]


@pytest.mark.parametrize(
    ("rib", "spacing", "covered"), [(9, 65, True), (12, 65.1, False), (12.1, 90, True), (20, 90.1, False)]
)
def test_ribs_that_work_as_beams_are_not_covered(rib, spacing, covered):
    assert refusal_of(ribbed.topping_bends, rib * cm, spacing * cm) == (None if covered else "ribs_are_beams")


def test_the_greatest_camber():
    assert passes_around(1 * cm, lambda sheet, camber: ribbed.net_deflection(sheet, 2 * cm, camber, 3.5 * m)) == UP_TO


@pytest.mark.parametrize(("total", "upwards", "net"), [(2.5, False, 1.5), (0.4, False, 0.6), (0.4, True, 1.4)])
def test_a_camber_helps_only_against_sagging(total, upwards, net):
    assert ribbed.net_deflection(blank(), total * cm, 1 * cm, 4 * m, upwards) == close_to(net * cm)


@pytest.mark.parametrize(("span", "counts"), [(4, [0, 0, 1]), (6, [1, 1, 2])])
def test_cross_ribs(span, counts):
    assert around(span * m, lambda _, length: ribbed.cross_ribs(length)) == counts
