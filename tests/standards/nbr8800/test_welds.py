"""Expected values are tables 8 and 10 and the rules of 6.2, worked out here."""

import pytest
from clauses import (
    BELOW,
    FROM,
    NBR8800_YEARS,
    UP_TO,
    around,
    blank,
    close_to,
    in_each,
    passes_around,
    said,
    says_around,
)
from steel_shapes import steel

from memcalc.formula.units import MPa, cm, cm2, kN, mm
from memcalc.standards.nbr8800 import welds
from memcalc.standards.nbr8800.materials import Steel


@pytest.mark.parametrize(("electrode", "fw"), [("E60", 41.5), ("E70", 48.5), ("E80", 55)])
def test_weld_metal(electrode, fw):
    sheet = blank()
    found = welds.weld_metal(
        sheet, welds.effective_area(sheet, 5 * mm, 20 * cm), welds.electrode_strength(sheet, electrode)
    )
    assert found == close_to(0.6 * 7.07 * fw / 1.35 * kN)


def test_long_welds_count_for_less():
    def effective(sheet, length):
        return welds.effective_length(sheet, length, 5 * mm)

    assert [effective(blank(), length * cm) for length in (30, 100, 200)] == close_to([30 * cm, 80 * cm, 120 * cm])
    assert says_around("whole_length", 50 * cm, effective) == UP_TO


def test_base_metal_yields_or_tears_on_the_lesser_area():
    sheet = blank()
    assert welds.base_metal(sheet, steel(sheet), 11 * cm2, 20 * cm2) == close_to(192 * kN)
    assert welds.base_metal(sheet, Steel(sheet, (400 * MPa, 450 * MPa)), 20 * cm2, 9 * cm2) == close_to(180 * kN)


@in_each(NBR8800_YEARS)
@pytest.mark.parametrize(("t", "up_to", "beyond"), [(6.35, 3, 5), (12.5, 5, 6), (19, 6, 8)])
def test_least_leg(year, t, up_to, beyond):
    assert around(t * mm, lambda sheet, t: welds.least_leg(sheet, 8 * mm, t), year) == close_to(
        [up_to * mm, up_to * mm, beyond * mm]
    )
    assert passes_around(up_to * mm, lambda sheet, leg: welds.least_leg(sheet, leg, t * mm), year) == FROM


@pytest.mark.parametrize(
    ("year", "t", "told"), [("2008", 6.35, False), ("2024", 6.3, False), ("2024", 6.35, True), ("2024", 8, False)]
)
def test_a_quarter_inch_plate_stays_in_the_first_row(year, t, told):
    welds.least_leg(sheet := blank(year), 5 * mm, t * mm)
    assert ("quarter_inch" in said(sheet)) == told


@pytest.mark.parametrize(("year", "t"), [("2008", 6.35), ("2024", 6.3)])
def test_greatest_leg(year, t):
    found = around(t * mm, lambda sheet, t: welds.greatest_leg(sheet, 3 * mm, t), year)
    assert found == close_to([t * mm, (t - 1.5) * mm, (t - 1.5) * mm], rel=2e-4)
    assert passes_around(8.5 * mm, lambda sheet, leg: welds.greatest_leg(sheet, leg, 10 * mm), year) == UP_TO


@pytest.mark.parametrize(("leg", "least"), [(5, 40), (12, 48)])
def test_least_length(leg, least):
    def rule(sheet, length):
        welds.least_length(sheet, leg * mm, length)

    assert passes_around(least * mm, rule) == FROM
    assert says_around("least_length", least * mm, rule) == BELOW


def test_a_weak_connection_earns_a_warning():
    assert says_around("weak_connection", 45 * kN, welds.least_force) == BELOW
