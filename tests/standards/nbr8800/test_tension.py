"""Expected values are the rules of 5.2, worked out here in kN and cm."""

import pytest
from clauses import (
    ABOVE,
    FROM,
    NBR8800_YEARS,
    UP_TO,
    around,
    blank,
    close_to,
    in_each,
    passes_around,
    refusal_of,
    said,
    says_around,
)
from steel_shapes import steel

from memcalc.formula import term
from memcalc.formula.units import cm, cm2, kN, mm
from memcalc.standards.nbr8800 import tension


@in_each(NBR8800_YEARS)
def test_resistances(year):
    sheet = blank(year)
    gross, Ae = tension.gross_yield(sheet, steel(sheet), 11 * cm2), tension.effective_area(sheet, term(0.9), 10 * cm2)
    net, thread = tension.net_rupture(sheet, steel(sheet), Ae), tension.thread_rupture(sheet, steel(sheet), 6 * cm2)
    assert [gross, net, thread, tension.resistance(sheet, gross, net)] == close_to(
        [320 * kN, 300 * kN, 150 * kN, 300 * kN]
    )


@pytest.mark.parametrize(("drilled", "width"), [(False, 20), (True, 18)])
def test_width_of_a_hole(drilled, width):
    assert tension.hole_width(blank(), 18 * mm, drilled) == close_to(width * mm)


@pytest.mark.parametrize(
    ("count", "pitches", "lost"),
    [
        (3, [], 7.5),
        (3, [6], 7.5 - 1.8),
        (3, [3, 6], 7.5 - 0.45 - 1.8),
        (3, [20], 5),
        (3, [20] * 2, 5),
        (5, [20] * 3, 7.5),
    ],
)
def test_net_area_on_the_worse_of_a_zigzag_and_a_straight_line(count, pitches, lost):
    lines = [tension.Line(term(count), 0.8 * cm, [(s * cm, 5 * cm) for s in pitches]), tension.Line(term(2), 0.6 * cm)]
    assert tension.net_area(blank(), 30 * cm2, 2.5 * cm, lines) == close_to((30 - 0.8 * lost - 3) * cm2)


def test_holes_that_take_the_whole_section_are_refused():
    lines = [tension.Line(term(2), 50 * cm)]
    found = [refusal_of(tension.net_area, Ag * cm2, 25 * cm, lines) for Ag in (2499, 2500, 2501)]
    assert found == ["no_net_area", "no_net_area", None]


def lag(sheet, ec, Ac=None):
    return tension.shear_lag(sheet, ec, 10 * cm, Ac, 20 * cm2)


def test_shear_lag_in_2008_lies_between_limits():
    assert [lag(blank("2008"), ec * cm) for ec in (0.5, 3)] == close_to([0.9, 0.7])
    assert passes_around(4 * cm, lag, "2008") == UP_TO


def test_shear_lag_in_2024_has_no_cap_and_only_warns():
    found = [lag(blank("2024"), ec * cm, Ac) for ec, Ac in [(0.5, None), (3, 10 * cm2), (3, 16 * cm2), (3, 30 * cm2)]]
    assert found == close_to([0.95, 0.7, 0.8, 1])
    assert says_around("low_Ct", 4 * cm, lag, "2024") == ABOVE
    for Ac in (None, 10 * cm2):
        lag(sheet := blank("2024"), 5 * cm, Ac)
        assert (sheet.ok, "unconfirmed" in said(sheet)) == (True, Ac is not None)


def test_transverse_welds_and_tubes_on_a_gusset():
    assert [tension.transverse_welds(blank(), Ac * cm2, 20 * cm2) for Ac in (8, 25)] == close_to([0.4, 1])
    found = [tension.gusseted_tube(blank(year), 3 * cm, 10 * cm, 20 * cm2) for year in NBR8800_YEARS]
    assert found == close_to([0.7, (1 + 0.3**3.2) ** -10])


def test_a_plate_with_longitudinal_welds():
    def plate(sheet, lc):
        return tension.welded_plate(sheet, lc, 10 * cm, 1.2 * cm)

    assert passes_around(10 * cm, plate, "2008") == FROM
    assert around(15 * cm, plate, "2008") == close_to([0.75, 0.87, 0.87])
    assert around(20 * cm, plate, "2008") == close_to([0.87, 1, 1])
    assert plate(blank("2024"), 20 * cm) == close_to(12 / 13 * 0.97)


@pytest.mark.parametrize(("rod", "remark"), [(False, "too_slender"), (True, "pretensioned")])
def test_slenderness_is_a_recommendation_unless_binding(rod, remark):
    def rule(binding):
        return lambda sheet, length: tension.slenderness(sheet, length, 2 * cm, rod=rod, binding=binding)

    assert passes_around(600 * cm, rule(True)) == UP_TO
    assert passes_around(600 * cm, rule(False)) == [True] * 3
    assert says_around(remark, 600 * cm, rule(False)) == ABOVE


def test_a_section_connected_by_all_its_elements_has_no_shear_lag():
    assert tension.all_elements_connected(blank()) == close_to(1)
