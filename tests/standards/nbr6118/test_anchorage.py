"""Expected values are the tables of section 9, and its formulas worked out here."""

import pytest
from clauses import BELOW, FROM, UP_TO, around, blank, close_to, said, says_around, steps

from memcalc.formula.units import MPa, cm, cm2, mm, percent
from memcalc.standards.nbr6118 import anchorage
from memcalc.standards.nbr6118.materials import Concrete, Steel


def bond(sheet, bar, good=True, grade="CA-50", concrete="C25"):
    return anchorage.bond_strength(sheet, Concrete(sheet, concrete), Steel(sheet, grade), bar, good)


def test_zones_of_good_bond():
    assert around(30 * cm, lambda _, height: anchorage.is_good_bond(59 * cm, height)) == UP_TO
    assert around(50 * cm, lambda _, height: anchorage.is_good_bond(80 * cm, height)) == UP_TO
    assert around(70 * cm, lambda _, h: anchorage.is_good_bond(h, 40 * cm)) == FROM
    assert anchorage.is_good_bond(59.5 * cm, 29.8 * cm)
    assert anchorage.is_good_bond(60.5 * cm, 30.3 * cm)


@pytest.mark.parametrize(
    ("year", "grade", "bar", "good", "diameters"),
    [
        ("2014", "CA-50", 10, True, 37.67),
        ("2014", "CA-50", 10, False, 53.81),
        ("2026", "CA-50", 40, True, 37.67 / 0.92),
        ("2014", "CA-60", 5, True, 72.65),
        ("2023", "CA-60", 5, True, 101.71),
        ("2014", "CA-25", 10, True, 42.38),
    ],
)
def test_basic_length_in_C25(year, grade, bar, good, diameters):
    sheet = blank(year)
    found = anchorage.basic_length(sheet, Steel(sheet, grade), bar * mm, bond(sheet, bar * mm, good, grade))
    assert found == close_to(diameters * bar * mm, rel=2e-4)
    assert ("good_bond" if good else "poor_bond") in said(sheet)


def test_bond_falls_from_32_mm():
    assert says_around("thin_bar", 32 * mm, bond) == BELOW


def test_the_basic_length_is_at_least_25_diameters():
    sheet = blank()
    assert anchorage.basic_length(sheet, Steel(sheet, "CA-50"), 10 * mm, 5 * MPa) == close_to(25 * cm)


@pytest.mark.parametrize(("bar", "lb", "least"), [(10, 50, 15), (16, 50, 16), (6.3, 25, 10)])
def test_least_length(bar, lb, least):
    assert anchorage.needed_length(blank(), bar * mm, lb * cm, 1 * cm2, 10 * cm2) == close_to(least * cm)


def test_needed_length():
    assert anchorage.needed_length(straight := blank(), 10 * mm, 40 * cm) == close_to(40 * cm)
    assert anchorage.needed_length(hooked := blank(), 10 * mm, 40 * cm, 3 * cm2, 4 * cm2, True) == close_to(21 * cm)
    assert "straight" in said(straight) - said(hooked)
    assert "hooked" in said(hooked) - said(straight)


@pytest.mark.parametrize(("grade", "thin", "thick"), [("CA-25", 4, 5), ("CA-50", 5, 8), ("CA-60", 6, 8)])
def test_pins_of_table_9_1(grade, thin, thick):
    def pin(sheet, bar):
        return anchorage.bend_diameter(sheet, Steel(sheet, grade), bar) / bar

    assert around(20 * mm, pin) == close_to([thin, thick, thick])


def test_tails():
    sheet = blank()
    hooks = [anchorage.hook_tail(sheet, 10 * mm, *bend) for bend in ([], [90], [135], [180])]
    assert hooks == close_to([8 * cm, 8 * cm, 4 * cm, 2 * cm])
    assert [anchorage.stirrup_tail(sheet, bar * mm) for bar in (5, 12.5)] == close_to([5 * cm, 6.25 * cm])
    assert [anchorage.stirrup_tail(sheet, bar * mm, 90) for bar in (5, 8)] == close_to([7 * cm, 8 * cm])
    assert anchorage.stirrup_tail(sheet, 8 * mm, 180) == close_to(5 * cm)


def test_no_laps_above_32_mm():
    assert around(32 * mm, anchorage.may_be_lapped) == UP_TO


@pytest.mark.parametrize(("share", "up_to", "beyond"), [(20, 1.2, 1.4), (25, 1.4, 1.6), (33, 1.6, 1.8), (50, 1.8, 2)])
def test_tension_laps_by_the_share_lapped(share, up_to, beyond):
    found = around(share * percent, lambda sheet, x: anchorage.tension_lap(sheet, 10 * mm, 40 * cm, 30 * cm, x))
    assert found == close_to([30 * factor * cm for factor in (up_to, up_to, beyond)])


@pytest.mark.parametrize(("bar", "lb", "least"), [(10, 50, 30), (20, 40, 30), (10, 30, 20)])
def test_least_laps(bar, lb, least):
    sheet = blank()
    assert anchorage.tension_lap(sheet, bar * mm, lb * cm, 5 * cm) == close_to(least * cm)
    assert steps(sheet, "alpha_0t") == close_to(2)
    assert anchorage.compression_lap(sheet, bar * mm, lb * cm, 5 * cm) == close_to(least * cm)
    assert anchorage.compression_lap(sheet, bar * mm, lb * cm, 35 * cm) == close_to(35 * cm)
