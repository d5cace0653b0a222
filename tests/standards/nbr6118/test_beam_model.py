"""Expected values are the rules of 13.2.2, 14.6 and 18.3.1, worked out here."""

import pytest
from clauses import FROM, NBR6118_YEARS, blank, close_to, in_each, passes_around

from memcalc.formula.units import cm, cm4, kNm, m
from memcalc.standards.nbr6118 import beam_model as model


def test_least_width():
    assert passes_around(12 * cm, model.least_width) == FROM


@pytest.mark.parametrize(("continuous", "shortest"), [(False, 100), (True, 150)])
def test_deep_beams_fail(continuous, shortest):
    assert passes_around(shortest * cm, lambda sheet, span: model.is_slender(sheet, span, 50 * cm, continuous)) == FROM


def test_effective_span():
    sheet = blank()
    bearings = [model.bearing(sheet, width * cm, 50 * cm) for width in (20, 40)]
    assert [*bearings, model.effective_span(sheet, 4 * m, bearings)] == close_to([10 * cm, 15 * cm, 425 * cm])


@pytest.mark.parametrize(("held_ends", "distance"), [(0, 400), (1, 300), (2, 240), (None, 800)])
def test_distance_between_points_of_no_moment(held_ends, distance):
    assert model.null_distance(blank(), 4 * m, held_ends) == close_to(distance * cm)


@pytest.mark.parametrize(
    ("gap", "overhang", "side"),
    [(60 * cm, None, 30 * cm), (2 * m, None, 40 * cm), (None, 25 * cm, 25 * cm), (None, 1 * m, 40 * cm), (None,) * 3],
)
def test_each_side_of_a_flange(gap, overhang, side):
    assert model.flange_side(blank(), "b_esq", 4 * m, gap, overhang) == close_to(side)


def test_flange_width():
    assert model.flange_width(blank(), 20 * cm, [30 * cm, 25 * cm]) == close_to(75 * cm)


@pytest.mark.parametrize(("continuous", "taken"), [(10, 15), (20, 20)])
def test_a_span_sags_no_less_than_if_fixed(continuous, taken):
    assert model.least_sagging(blank(), continuous * kNm, 15 * kNm) == close_to(taken * kNm)


@in_each(NBR6118_YEARS)
def test_supports_weigh_in_the_stiffness_from_2026(year):
    assert model.weighs_supports(blank(year)) == (year == "2026")


@pytest.mark.parametrize(("supports", "inertia"), [([600], 940), ([600, 400], 850)])
def test_each_support_weighs_15_percent(supports, inertia):
    assert model.weighted_inertia(blank("2026"), 1000 * cm4, [I * cm4 for I in supports]) == close_to(inertia * cm4)


def test_a_cantilever_is_half_of_a_simple_span():
    assert passes_around(50 * cm, lambda sheet, length: model.is_slender_cantilever(sheet, length, 50 * cm)) == FROM


def test_lateral_stability():
    assert model.longest_unbraced(20 * cm) == close_to(10 * m)
    assert passes_around(20 * cm, lambda sheet, b: model.lateral_stability(sheet, b, 30 * cm, 10 * m)) == FROM
    assert passes_around(20 * cm, lambda sheet, b: model.lateral_stability(sheet, b, 50 * cm, 5 * m)) == FROM
