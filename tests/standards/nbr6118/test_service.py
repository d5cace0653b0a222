"""Expected values are the standard's tables, a published beam, and sections balanced numerically."""

import pytest
from clauses import ABOVE, NBR6118_YEARS, UP_TO, around, blank, close_to, in_each, passes_around, said, says_around
from scipy.optimize import brentq

from memcalc.formula import term
from memcalc.formula.units import MPa, cm, cm2, cm4, kNm, m, mm, percent
from memcalc.standards.nbr6118 import bending, service
from memcalc.standards.nbr6118.materials import Concrete, Steel

BEAM = bending.Shape(20 * cm, 30 * cm, 26.5 * cm)
FCTM = 0.3 * 25 ** (2 / 3)


@pytest.mark.parametrize(
    ("bf", "hogging", "alpha"), [(None, False, 1.5), (None, True, 1.5), (1 * m, False, 1.2), (1 * m, True, 1.3)]
)
def test_cracking_moments(bf, hogging, alpha):
    shape = bending.Shape(20 * cm, 30 * cm, 26 * cm, None, bf, bf and 8 * cm, hogging)
    gross, Mr = bending.Gross(None, 50000 * cm4, 25 * cm, None), alpha * FCTM * 2
    sheet = blank()
    assert service.cracking_moment(sheet, Concrete(sheet, "C25"), shape, gross) == close_to(Mr * kNm)
    assert around(0.7 * Mr * kNm, lambda s, M: service.cracks_form(s, Concrete(s, "C25"), shape, gross, M)[0]) == ABOVE


@pytest.mark.parametrize(
    ("bf", "hf", "As_comp", "hogging", "place"),
    [(None, None, 0, False, ""), (80, 12, 0, False, "_in_flange"), (60, 5, 4, False, "_in_web"), (60, 5, 4, True, "")],
)
def test_stage_II_balances(bf, hf, As_comp, hogging, place):
    def moment(x, power):
        def strip(width, depth):
            return width * (x ** (power + 1) - (x - depth) ** (power + 1)) / (power + 1)

        concrete = strip(20, x) + (strip(bf - 20, min(hf, x)) if bf and not hogging else 0)
        return concrete + 10 * (12 * (x - 45) ** power + As_comp * (x - 4) ** power)

    x = brentq(moment, 1, 45, args=(1,))
    shape = bending.Shape(20 * cm, 50 * cm, 45 * cm, 4 * cm, bf and bf * cm, hf and hf * cm, hogging)
    found = service.cracked_section(sheet := blank(), shape, 12 * cm2, term(10), As_comp * cm2 if As_comp else None)
    assert [found.x, found.inertia] == close_to([x * cm, moment(x, 2) * cm4])
    assert f"x_II{place}" in said(sheet)


def test_stress_in_the_bars_of_a_beam_and_of_a_strip():
    """With αe = 15, x is 15 cm and the lever arm 40 cm."""
    beam, strip = (bending.Shape(bw, 50 * cm, 45 * cm) for bw in (20 * cm, None))
    assert service.frequent_stress(blank(), beam, 5 * cm2, 40 * kNm) == close_to(200 * MPa)
    assert service.frequent_stress(blank(), strip, 25 * (cm2 / m), 200 * (kNm / m)) == close_to(200 * MPa)


def inertia(sheet, Ma, grade="CA-50", As=7.5):
    """With αe = 10, x is 15 cm and the cracked inertia 90 000 cm⁴."""
    shape, gross = bending.Shape(20 * cm, 50 * cm, 45 * cm), bending.Gross(None, 210000 * cm4, None, None)
    return service.equivalent_inertia(sheet, Steel(sheet, grade), shape, gross, As * cm2, term(10), 30 * kNm, Ma)


def test_bransons_inertia():
    assert [inertia(blank(), Ma * kNm) for Ma in (20, 60)] == close_to([210000 * cm4, 105000 * cm4])
    assert inertia(blank(), 60 * kNm, As=40) == close_to(210000 * cm4)
    assert says_around("stage_II", 30 * kNm, inertia) == ABOVE


def test_plain_bars_halve_the_cracking_moment():
    assert inertia(blank(), 30 * kNm, "CA-25") == close_to(105000 * cm4)


def test_creep_follows_table_17_1():
    table = {0.5: 0.54, 1: 0.68, 2: 0.84, 3: 0.95, 4: 1.04, 5: 1.12, 10: 1.36, 20: 1.64, 40: 1.89, 70: 2, 200: 2}
    found = {months: 2 - service.creep_factor(blank(), term(months)).value for months in table}
    assert found == pytest.approx(table, abs=0.006)
    assert service.creep_factor(blank()) == close_to(2 - 0.68 * 0.996)
    assert service.creep_factor(blank(), rho_prime=1 * percent) == close_to((2 - 0.68 * 0.996) / 1.5)
    assert service.total_deflection(blank(), 2 * cm, term(1.3)) == close_to(4.6 * cm)


@pytest.mark.parametrize(
    ("rule", "span", "limit"),
    [
        (service.visual_limit, 350, 1.4),
        (service.vibration_limit, 350, 1),
        (service.masonry_limit, 350, 0.7),
        (service.masonry_limit, 600, 1),
    ],
)
def test_limits_of_table_13_3(rule, span, limit):
    assert passes_around(limit * cm, lambda sheet, sag: rule(sheet, sag, span * cm)) == UP_TO
    assert rule(blank(), 1 * mm, span / 2 * cm, cantilever=True) == close_to(limit * cm)


@in_each(NBR6118_YEARS)
def test_the_rotation_under_walls_is_gone_in_2026(year):
    service.masonry_limit(sheet := blank(year), 1 * mm, 4 * m)
    assert ("wall_rotation" in said(sheet)) == (year != "2026")


def test_the_concrete_around_the_bars():
    sheet, slab, bar = blank(), bending.Shape(None, 12 * cm, 9 * cm), 10 * mm
    beams = [service.enclosing_area(sheet, BEAM, bar, reach=reach) for reach in (None, 6 * cm, 25 * cm)]
    assert beams == close_to([220 * cm2, 270 * cm2, 600 * cm2])
    slabs = [service.enclosing_area(sheet, slab, bar, spacing) for spacing in (None, 10 * cm, 20 * cm)]
    assert slabs == close_to([area * (cm2 / m) for area in (1050, 1050, 787.5)])


@pytest.mark.parametrize(("Acr", "factor"), [(100, 4 / 0.03 + 45), (300, 3 * 210 / FCTM)])
def test_crack_width_is_the_lesser_of_two(Acr, factor):
    def width(sheet, limit):
        return service.crack_width(
            sheet, Concrete(sheet, "C25"), Steel(sheet, "CA-50"), 10 * mm, 210 * MPa, 3 * cm2, Acr * cm2, limit
        )

    expected = 10 / (12.5 * 2.25) * 0.001 * factor * mm
    assert width(blank(), 1 * mm) == close_to(expected)
    assert passes_around(expected, width) == [False, True, True]


def test_a_beam_in_service():
    """20 × 30 cm with 4 Ø10, after Ruckert (UFLA, 2019), worked again here."""
    sheet, As = blank(), 3.1416 * cm2
    concrete, steel, gross = Concrete(sheet, "C25"), Steel(sheet, "CA-50"), bending.gross_section(sheet, BEAM)
    sigma, Acr = service.frequent_stress(sheet, BEAM, As, 16.59 * kNm), service.enclosing_area(sheet, BEAM, 10 * mm)
    wk = service.crack_width(sheet, concrete, steel, 10 * mm, sigma, As, Acr, 0.3 * mm)
    Mr, alpha_e = service.cracking_moment(sheet, concrete, BEAM, gross), service.modular_ratio(sheet, concrete, steel)
    Ieq = service.equivalent_inertia(sheet, steel, BEAM, gross, As, alpha_e, Mr, 15.97 * kNm)
    assert [sigma, wk, Mr, Ieq] == close_to([224.9 * MPa, 0.1001 * mm, 11.54 * kNm, 24900 * cm4], rel=3e-3)
