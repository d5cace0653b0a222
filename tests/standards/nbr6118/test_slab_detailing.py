"""Expected values are table 19.1 and the rules of section 20, worked out here."""

import pytest
from clauses import FROM, NBR6118_YEARS, UP_TO, around, blank, close_to, in_each, passes_around

from memcalc.formula.units import MPa, cm, cm2, kN, m, mm
from memcalc.standards.nbr6118 import slab_detailing as rules

PER_METRE = cm2 / m


@pytest.mark.parametrize(
    ("role", "basic", "main", "least"),
    [
        ("main", 2, None, 2), ("hogging", 2, None, 2), ("two_way", 2, None, 1.34), ("edge", 2, None, 1.34),
        ("secondary", 2, 3, 1), ("secondary", 2, 8, 1.6), ("secondary", 1.5, 3, 0.9),
    ],
)  # fmt: skip
def test_table_19_1(role, basic, main, least):
    sheet = blank()
    basic = sheet.given("A_s_min", basic * PER_METRE, about="common:result")
    assert rules.least_area(sheet, role, basic, main and main * PER_METRE) == close_to(least * PER_METRE)


@in_each(NBR6118_YEARS)
def test_greatest_spacing(year):
    sheet = blank(year)
    assert [rules.main_spacing(sheet, h * cm, 8 * mm) for h in (8, 12)] == close_to([16 * cm, 20 * cm])
    thick = 20 if year == "2014" else 30
    found = around(20 * mm, lambda sheet, bar: rules.main_spacing(sheet, 30 * cm, bar), year)
    assert found == close_to([20 * cm, thick * cm, thick * cm], rel=2e-4)
    assert rules.secondary_spacing(sheet) == close_to(33 * cm)


def test_limits():
    assert passes_around(12.5 * mm, lambda sheet, bar: rules.greatest_bar(sheet, bar, 10 * cm)) == UP_TO
    assert passes_around(20 * cm, lambda sheet, spacing: rules.within_spacing(sheet, spacing, 20 * cm)) == UP_TO


@pytest.mark.parametrize(("bar", "aggregate", "closest"), [(10, 9.5, 30), (25, 19, 50), (10, 25, 40)])
def test_clear_gap(bar, aggregate, closest):
    assert (
        passes_around(closest * mm, lambda sheet, spacing: rules.clear_gap(sheet, spacing, bar * mm, aggregate * mm))
        == FROM
    )


@pytest.mark.parametrize(("needed", "bar", "length"), [(15, 10, 15), (5, 10, 8), (5, 6.3, 6)])
def test_hooked_length(needed, bar, length):
    lb, share = needed / (0.7 * 0.5) * cm, 0.5
    assert rules.hooked_length(blank(), lb, share, bar * mm, 5 * bar * mm) == close_to(length * cm)


def test_ends_of_bars():
    sheet = blank()
    assert rules.tie_area(sheet, 20 * (kN / m), 400 * MPa) == close_to(0.75 * PER_METRE)
    assert [rules.past_the_axis(sheet, needed * cm, 20 * cm) for needed in (10, 16)] == close_to([14 * cm, 16 * cm])
    assert rules.edge_reach(sheet, 4 * m) == close_to(60 * cm)


@in_each(NBR6118_YEARS)
def test_cantilevers_take_safety_steel_from_2026(year):
    assert rules.needs_safety_steel(blank(year)) == (year == "2026")
