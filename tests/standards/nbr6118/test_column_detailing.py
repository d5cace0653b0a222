"""Expected values are the rules of 17.3.5.3, 17.4 and 18.4, worked out here."""

import pytest
from clauses import ABOVE, BELOW, FROM, UP_TO, around, blank, close_to, passes_around, says_around

from memcalc.formula import term
from memcalc.formula.units import MPa, cm, cm2, kN, kNm, m, mm, percent
from memcalc.standards.nbr6118 import column_detailing as rules
from memcalc.standards.nbr6118.materials import Concrete, Steel
from memcalc.standards.nbr6118.shear import Truss


def steel_limits(sheet, As):
    return rules.steel_limits(sheet, As, 1000 * cm2, 2000 * kN, 400 * MPa)


def spacing(sheet, closest=10 * cm, widest=10 * cm):
    rules.bar_spacing(sheet, closest, widest, 16 * mm, 9.5 * mm, 30 * cm)


def ties(sheet, tie, bar=20, side=30, grade="CA-50", tie_grade="CA-50"):
    return rules.greatest_tie_spacing(
        sheet, Steel(sheet, grade), Steel(sheet, tie_grade, "w"), bar * mm, tie, side * cm
    )


def test_least_and_greatest_steel():
    assert [rules.least_steel(blank(), Nd * kN, 400 * MPa, 1000 * cm2) for Nd in (500, 2000)] == close_to(
        [4 * cm2, 7.5 * cm2]
    )
    assert steel_limits(blank(), 20 * cm2) == close_to((7.5 * cm2, 80 * cm2, 2 * percent))


@pytest.mark.parametrize(
    ("limit", "rule", "passes"),
    [
        (7.5 * cm2, steel_limits, FROM),
        (80 * cm2, steel_limits, UP_TO),
        (10 * mm, lambda s, bar: rules.bar_diameter(s, bar, 20 * cm), FROM),
        (25 * mm, lambda s, bar: rules.bar_diameter(s, bar, 20 * cm), UP_TO),
        (6, rules.bars_in_circle, FROM),
        (3 * (cm2 / m), lambda s, placed: rules.shear_steel(s, placed, 3 * (cm2 / m)), FROM),
        (36 * mm, spacing, FROM),
        (40 * cm, lambda s, widest: spacing(s, widest=widest), UP_TO),
        (5 * mm, lambda s, tie: ties(s, tie, bar=10), FROM),
        (5 * mm, lambda s, tie: ties(s, tie, bar=32), FROM),
        (8 * mm, lambda s, tie: ties(s, tie, bar=32, tie_grade="CA-60"), FROM),
        (8 * mm, lambda s, tie: ties(s, tie, bar=32, tie_grade="CA-25"), FROM),
        (15 * cm, lambda s, spacing: rules.tie_spacing(s, spacing, 15 * cm), UP_TO),
        (10 * cm, lambda s, farthest: rules.held_by_corner(s, farthest, 5 * mm), UP_TO),
    ],
)
def test_limits(limit, rule, passes):
    assert passes_around(limit, rule) == passes


@pytest.mark.parametrize(
    ("bar", "aggregate", "side", "gap", "pitch"), [(10, 9.5, 15, 20, 30), (25, 19, 30, 25, 40), (10, 25, 30, 30, 40)]
)
def test_spacing_of_bars(bar, aggregate, side, gap, pitch):
    assert rules.spacing_limits(blank(), bar * mm, aggregate * mm, side * cm) == close_to((gap * mm, pitch * cm))


@pytest.mark.parametrize(
    ("tie", "bar", "side", "grade", "greatest"),
    [
        (5, 20, 30, "CA-50", 20),
        (5, 20, 15, "CA-50", 15),
        (5, 10, 30, "CA-50", 12),
        (5, 8, 30, "CA-25", 19.2),
        (5, 25, 30, "CA-50", 18),
    ],
)
def test_spacing_of_ties(tie, bar, side, grade, greatest):
    found = ties(sheet := blank(), tie * mm, bar, side, grade)
    assert [found, rules.ductile_tie_spacing(sheet, found)] == close_to([greatest * cm, greatest / 2 * cm])


def test_a_thin_tie_is_one_below_a_quarter_of_the_bar():
    assert says_around("s_t_lim", 8 * mm, lambda sheet, tie: ties(sheet, tie, bar=32)) == BELOW


def test_a_corner_holds_two_more_bars_within_20_diameters():
    assert rules.unheld_bars([0.1, 0.101], 0.005) == [False, True]
    assert rules.unheld_bars([0.03, 0.06, 0.09, 0.06, 0.03], 0.005) == [False, False, True, False, False]
    assert rules.unheld_bars([0.03, 0.06, 0.07, 0.03], 0.005) == [False] * 4


def test_an_uncracked_column_needs_no_least_stirrups():
    assert (
        around(
            0.21 * 25 ** (2 / 3) * MPa, lambda s, tension: rules.waives_least_stirrups(s, Concrete(s, "C25"), tension)
        )
        == UP_TO
    )


def test_decompression_takes_the_force_without_its_factors():
    assert rules.decompression_moment(blank(), 700 * kN, term(1.4), 5 * cm) == close_to(25 * kNm)


def shear(sheet, Vd, M0=None, Md=None):
    sheet.topics = ("nbr6118.shear",)
    return rules.shear_with_compression(
        sheet, Concrete(sheet, "C25"), Steel(sheet, "CA-50", "w"), Truss(20 * cm, 50 * cm), Vd, M0, Md
    )


@pytest.mark.parametrize(
    ("M0", "Md", "gain"), [(None, None, 0), (20 * kNm, None, 1), (20 * kNm, 50 * kNm, 1.4), (80 * kNm, 50 * kNm, 2)]
)
def test_shear_with_an_axial_force(M0, Md, gain):
    found, Vc = shear(blank(), 200 * kN, M0, Md), gain * 76.94892
    assert [found.VRd2, found.Vc, found.Asw] == close_to(
        [433.9286 * kN, Vc * kN, (200 - Vc) / (45 * 50 / 1.15) * (cm2 / cm)]
    )


def test_limits_in_shear():
    assert passes_around(0.27 * 0.9 * 2500 / 1.4 * kN, shear) == UP_TO
    assert says_around("stirrups_needed", 9 * 25 ** (2 / 3) * kN, lambda s, Vd: shear(s, Vd, 0 * kNm)) == ABOVE
    assert shear(blank(), 50 * kN, 0 * kNm).Asw == close_to(0 * (cm2 / m))


def test_the_thinnest_tie():
    assert [rules.thinnest_tie(bar * mm) for bar in (10, 25)] == close_to([5 * mm, 6.25 * mm])
