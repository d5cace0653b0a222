"""Expected values are the rules of 15.9 and 18.5, worked out here."""

import pytest
from clauses import ABOVE, BELOW, FROM, UP_TO, around, blank, close_to, passes_around, says_around

from memcalc.formula.units import ONE, cm, cm2, kN, kNm, m, mm
from memcalc.standards.nbr6118 import column_detailing, columns, walls


def test_slenderness_and_its_limits():
    assert walls.blade_slenderness(blank(), 3 * m, 20 * cm) == close_to(51.9)
    assert around(35, walls.has_localised_effects) == FROM
    assert around(90, walls.admits_approximate_strips) == BELOW


@pytest.mark.parametrize(("slender", "checks"), [(89.99, ["strips_apply"]), (90, [])])
def test_the_reach_of_the_approximate_strips_is_a_check_that_never_fails(slender, checks):
    walls.admits_approximate_strips(sheet := blank(), slender * ONE)
    assert sheet.ok and [verdict.about for verdict in sheet.log.verdicts] == checks


@pytest.mark.parametrize(("length", "thickness", "count"), [(300, 20, 5), (301, 20, 6), (300, 40, 3), (301, 40, 4)])
def test_strips(length, thickness, count):
    assert walls.strips(blank(), length * cm, thickness * cm) == close_to((count, length / count * cm))


def test_strips_share_the_forces():
    """Over 3 m, the line load runs from 1000 + 600 to 1000 − 600 kN/m."""
    sheet = blank()
    found = [walls.strip_force(sheet, number, 60 * cm, 3 * m, 3000 * kN, 900 * kNm) for number in (1, 2, 5)]
    assert found == close_to([(1.2 * m, 888 * kN), (0.6 * m, 744 * kN), (-1.2 * m, 312 * kN)])
    assert walls.strip_moment(sheet, 60 * cm, 3 * m, 50 * kNm) == close_to(10 * kNm)


def first_order(sheet, Myid, MB=50):
    return walls.strip_first_order(sheet, Myid, 20 * kNm, 100 * kNm, MB * kNm)


@pytest.mark.parametrize(
    ("Myid", "MB", "equivalent", "MA"), [(10, 50, 12, 20), (25, 50, 20, 25), (25, -100, 12, 25), (40, -100, 16, 40)]
)
def test_first_order_moments_of_a_strip(Myid, MB, equivalent, MA):
    assert first_order(blank(), Myid * kNm, MB) == close_to((equivalent * kNm, MA * kNm))


def test_a_strip_below_the_least_moment_is_told():
    assert says_around("lighter_strips", 20 * kNm, first_order) == BELOW


def test_transverse_steel():
    least = walls.least_transverse_steel(blank(), 20 * mm, 10 * cm)
    assert least == close_to(7.853982 * (cm2 / m))
    assert passes_around(least, lambda sheet, placed: walls.transverse_steel(sheet, placed, least)) == FROM


def test_a_strip_in_bending():
    assert passes_around(20 * kNm, lambda sheet, Md: walls.strip_bending(sheet, Md, 20 * kNm)) == UP_TO
    walls.strip_bending(sheet := blank(), 1 * kNm, None)
    assert not sheet.ok


def test_the_depth_for_shear_in_the_plane():
    assert walls.effective_depth(blank(), 3 * m) == close_to(240 * cm)


@pytest.mark.parametrize(
    ("width", "edges", "le"),
    [(100, 0, 300), (100, 1, 150), (200, 1, 240), (60, 1, 90), (600, 2, 240), (300, 2, 150), (290, 2, 145)],
)
def test_a_blade_by_its_held_edges(width, edges, le):
    assert walls.blade_length(blank(), 300 * cm, width * cm, edges) == close_to(le * cm)


def test_what_holds_an_edge():
    assert around(80 * cm, lambda sheet, length: walls.holds_edge(sheet, length, 20 * cm, 20 * cm, 3 * m)) == FROM
    assert around(15 * cm, lambda sheet, thickness: walls.holds_edge(sheet, 2 * m, thickness, 30 * cm, 3 * m)) == FROM


def test_the_second_order_of_a_folded_section():
    assert around(35, walls.section_has_second_order) == ABOVE
    assert columns.slenderness_of(blank(), 3 * m, 0.04 * m**4, 1 * m**2) == close_to(15)


def test_strips_beyond_the_approximate_process():
    assert walls.longest_approximate_strip(blank(), 6 * m, 120 * ONE) == close_to(4.5 * m)
    assert [walls.least_moment_at_far_end(blank(), slender) for slender in (False, True)] == [0, 1]


def test_staggered_laps_are_a_fifth_apart():
    assert column_detailing.lap_stagger(blank(), 50 * cm) == close_to(60 * cm)
