"""Expected values are the rules of 13.2.4, 14.7, 19.4.1 and 23.3, worked out here."""

from math import atan, degrees, pi

import pytest
from clauses import ABOVE, FROM, UP_TO, around, blank, close_to, in_each, passes_around, said

from memcalc.formula import term
from memcalc.formula.units import MPa, cm, cm2, kN, kNm, m, m2, unit
from memcalc.standards.nbr6118 import slabs
from memcalc.standards.nbr6118.bending import Shape
from memcalc.standards.nbr6118.materials import Concrete, Steel


@pytest.mark.parametrize(
    ("use", "h"), [("roof", 7), ("floor", 8), ("cantilever", 10), ("light_vehicles", 10), ("heavy_vehicles", 12)]
)
def test_least_thickness(use, h):
    assert passes_around(h * cm, lambda sheet, h: slabs.least_thickness(sheet, h, use)) == FROM


def test_table_13_2():
    table = {10: 1.45, 14: 1.25, 18: 1.05, 19: None, 25: None}
    assert {h: slabs.cantilever_factor(blank(), h * cm) for h in table} == close_to(table)


def test_effective_span():
    sheet = blank()
    insets = [slabs.inset(sheet, width * cm, 30 * cm) for width in (14, 20)]
    assert [*insets, slabs.effective_span(sheet, 4 * m, *insets)] == close_to([7 * cm, 9 * cm, 416 * cm])


def test_reactions():
    assert degrees(atan(slabs.EDGE_WEIGHTS["fixed"] / slabs.EDGE_WEIGHTS["pin"])) == pytest.approx(60)
    found = [slabs.reaction(blank().scratch(), "r", 5 * (kN / m2), 6 * m2, 4 * m, tip) for tip in (None, 2 * (kN / m))]
    assert found == close_to([7.5 * (kN / m), 9.5 * (kN / m)])


def test_moments_at_a_shared_edge():
    sheet, per_metre = blank(), kNm / m
    found = [slabs.reconciled_moment(sheet, 10 * per_metre, lesser * per_metre) for lesser in (8, 4)]
    assert found == close_to([9 * per_metre, 8 * per_metre])
    assert slabs.corrected_moment(sheet, 5 * per_metre, 1 * per_metre, 2 * per_metre) == close_to(6.5 * per_metre)


@pytest.mark.parametrize(("concrete", "x_d"), [("C50", 0.288), ("C55", 0.192)])
def test_redistribution(concrete, x_d):
    def redistribute(sheet, x_d, reduced):
        slabs.redistribution(sheet, Concrete(sheet, concrete), x_d, reduced, 10 * (kNm / m))

    assert passes_around(x_d, lambda sheet, x_d: redistribute(sheet, x_d, 8 * (kNm / m))) == UP_TO
    assert passes_around(7.5 * (kNm / m), lambda sheet, reduced: redistribute(sheet, term(0.1), reduced)) == FROM


@pytest.mark.parametrize(("concrete", "fctm"), [("C25", 2.564964), ("C60", 4.299674), ("C65", 4.299674)])
def test_the_shear_stress_stops_growing_at_C60(concrete, fctm):
    sheet = blank()
    assert slabs.shear_stress(sheet, Concrete(sheet, concrete)) == close_to(fctm / 8 * MPa)
    assert ("capped_strength" in said(sheet)) == (concrete == "C65")


@pytest.mark.parametrize(
    ("d", "As", "resistance"), [(10, 5, 30 * 1.5 * 1.4), (10, 30, 30 * 1.5 * 2), (80, 40, 240 * 1.4)]
)
def test_shear_without_stirrups(d, As, resistance):
    def check(sheet, Vd):
        slabs.shear_without_stirrups(sheet, 0.3 * MPa, d * cm, As * (cm2 / m), Vd)

    assert passes_around(resistance * (kN / m), check) == UP_TO


@in_each(["2014", "2023"])
def test_vibration_is_not_checked_before_2026(year):
    assert slabs.natural_frequency(sheet := blank(year), 1 * cm) is None
    assert "vibration" in said(sheet)


def test_floors_vibrate_at_3_Hz_or_more():
    assert slabs.natural_frequency(blank("2026"), 0.0981 * cm) == close_to(100 / (2 * pi) * unit("Hz"))
    assert passes_around(9.81 / (6 * pi) ** 2 * m, slabs.natural_frequency, "2026") == UP_TO


def test_crack_width_of_a_strip():
    """With αe = 15, x is 15 cm and the lever arm 40 cm; Acr is 20 cm deep. The first formula of 17.3.3.2 governs."""
    sheet, bars = blank("2014"), slabs.SpacedBars(2 * cm, 12.5 * cm, 25 * (cm2 / m))
    materials, strip = (Concrete(sheet, "C25"), Steel(sheet, "CA-50")), Shape(None, 50 * cm, 45 * cm)
    found = slabs.crack_width(sheet, *materials, "II", strip, bars, 200 * (kNm / m))
    assert found == close_to((200 * MPa, 2 / (12.5 * 2.25) * 200 / 210000 * 3 * 200 / (0.3 * 25 ** (2 / 3)) * cm))


@pytest.mark.parametrize(("permanent", "limit"), [(3, 3), (8, 5)])
def test_alternate_loads_are_needed_above_the_permanent_load_or_five(permanent, limit):
    g, most = permanent * (kN / m2), limit * (kN / m2)
    assert around(most, lambda sheet, q: slabs.needs_alternate_loads(sheet, g, q)) == ABOVE
