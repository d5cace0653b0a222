"""Struts of 10 × 20 cm, worked in kN and cm, and the published table of βM."""

from math import exp, pi, sqrt

import pytest
from clauses import ABOVE, NBR7190_YEARS, UP_TO, blank, close_to, failures, in_each, passes_around, said, says_around
from timbers import section, timber

from memcalc.formula import term
from memcalc.formula.units import MPa, cm, cm2, kN
from memcalc.standards.nbr7190 import stability, stresses

RADIUS_Y, WY = 10 / sqrt(12), 1000 / 3


def buckling(sheet, slenderness, N=50, My=0, lasting=None, made=None, Mx=0):
    """Slender about y, and short about x."""
    made, shape = made or timber(), section(sheet, x=20, y=slenderness * RADIUS_Y)
    moments = {axis: M * (kN * cm) for axis, M in [("x", Mx), ("y", My)] if M}
    bending = stresses.bending_stresses(sheet, made, shape, moments)
    return stability.buckling(
        sheet, stability.Strut(made, shape, N * kN, N / 200 * (kN / cm2), moments, bending, lasting)
    )


def euler(slenderness, E=1400):
    return pi**2 * E * 200 / slenderness**2


def ratio_1997(slenderness, e1, N=50):
    return (N / 200 + N * e1 / (1 - N / euler(slenderness)) / WY) / 1.6


def test_the_ranges_of_1997():
    assert says_around("e_1", 40, lambda sheet, x: buckling(sheet, x.value), "1997") == ABOVE
    assert says_around("e_c", 80, lambda sheet, x: buckling(sheet, x.value), "1997") == ABOVE
    assert says_around("F_E", 40, lambda sheet, x: buckling(sheet, x.value), "1997") == ABOVE


@pytest.mark.parametrize(("My", "ei"), [(0, 1 / 3), (10, 1 / 3), (100, 2)])
def test_an_intermediate_strut(My, ei):
    found, e1 = buckling(blank("1997"), 60, My=My), ei + 60 * RADIUS_Y / 300
    assert [found.values["FE_y"], found.values["e1_y"], *found.ratios] == close_to(
        [euler(60) * kN, e1 * cm, ratio_1997(60, e1)]
    )


def test_an_intermediate_strut_passes_up_to_a_ratio_of_1():
    ei = (1.6 - 0.25) * WY * (1 - 50 / euler(60)) / 50 - 60 * RADIUS_Y / 300
    assert passes_around(50 * ei, lambda sheet, My: buckling(sheet, 60, My=My.value), "1997") == UP_TO


def creep(phi, lasting=50 / 1.4, eig=0):
    return (eig + 100 * RADIUS_Y / 300) * (exp(phi * lasting / (euler(100) - lasting)) - 1)


@pytest.mark.parametrize(
    ("duration", "dry", "wet"),
    [("permanent", 0.8, 2), ("long", 0.8, 2), ("medium", 0.3, 1), ("short", 0.1, 0.5), ("instantaneous", 0.1, 0.5)],
)
def test_creep_of_a_slender_strut(duration, dry, wet):
    found = [buckling(blank("1997"), 100, made=timber(duration, n)).values["ec_y"] for n in (1, 2, 3, 4)]
    assert found == close_to([creep(phi) * cm for phi in (dry, dry, wet, wet)])


@pytest.mark.parametrize(("Nqk", "psi1", "lasting"), [(None, 0.3, 20), (10 * kN, 0.3, 25), (10 * kN, 0.9, 30)])
def test_a_slender_strut_with_a_moment(Nqk, psi1, lasting):
    found = buckling(
        sheet := blank("1997"), 100, My=100, lasting=stability.Lasting(20 * kN, Nqk, term(psi1), term(0.2))
    )
    assert found.ratios == close_to([ratio_1997(100, 2 + 100 * RADIUS_Y / 300 + creep(0.8, lasting, 2))])
    assert "lasting_eccentricity" in said(sheet)


@pytest.mark.parametrize("share", [1, 1.5])
@pytest.mark.parametrize(("slenderness", "by_creep"), [(60, False), (100, False), (100, True)])
def test_a_force_at_eulers_load_fails(share, slenderness, by_creep):
    sheet, force = blank("1997"), share * euler(slenderness)
    lasting = stability.Lasting(force * kN, None, None, None) if by_creep else None
    assert buckling(sheet, slenderness, 50 if by_creep else force, lasting=lasting).ratios == close_to([share])
    assert failures(sheet) == ["below_critical"]


def slenderness_at(relative):
    return relative * pi * sqrt(14000 / 40)


def test_the_factor_kc():
    table = {0.2: 1, 0.3: 1, 0.5: 0.9502, 1: 0.6893, 1.24: 0.5186, 2: 0.2253}
    found = {x: stability.buckling_factor(blank("2022"), term(x), term(0.2), "x").value for x in table}
    assert found == pytest.approx(table, abs=1e-4)


def test_a_strut_in_2022():
    def strut(sheet, relative=1, N=50):
        return buckling(sheet, slenderness_at(relative), N, My=100, Mx=500)

    found, kc = strut(sheet := blank("2022")), 1 / (1.07 + sqrt(1.07**2 - 1))
    assert [found.values[name] for name in ("lambda_rel_y", "kc_x", "kc_y", "FE_y")] == close_to([1, 1, kc, 800 * kN])
    assert found.ratios == close_to([2.5 / 16 + 0.3 + 0.7 * 0.12, 2.5 / (16 * kc) + 0.7 * 0.3 + 0.12])
    assert {"beta_c", "k_c", "stability"} <= said(sheet)
    assert passes_around(0.67 * 320 * kc, lambda sheet, N: strut(sheet, N=N.value), "2022") == UP_TO
    assert says_around("stability", 0.3, lambda sheet, x: strut(sheet, x.value), "2022") == ABOVE
    assert strut(blank("2022"), 0.2).ratios == []


def test_only_1997_needs_the_moduli():
    needed = [stability.properties_needed(blank(year)) for year in NBR7190_YEARS]
    assert needed[0] - needed[1] == {"Wx", "Wy", "Eef"}


def lateral(sheet, Lb, stress=10 * MPa, ratio=4, Nc=None):
    return stability.lateral_stability(sheet, timber(), 5 * cm, 5 * ratio * cm, Lb, stress, Nc)


def test_the_table_of_beta_M():
    table = {1: 6, 2: 8.8, 3: 12.3, 4: 15.9, 5: 19.5, 10: 37.6, 15: 55.8, 20: 74}
    assert {ratio: lateral(blank(), 10 * cm, ratio=ratio)["beta_M"] for ratio in table} == close_to(table, rel=4e-3)


@in_each(NBR7190_YEARS)
def test_lateral_stability(year):
    beta = 4 / pi * 4 / 1.4 * 8 / sqrt(3.37)
    assert says_around("lateral_stability", 5 * 560 / beta * cm, lateral, year) == ABOVE
    assert passes_around(140 / beta * MPa, lambda sheet, stress: lateral(sheet, 500 * cm, stress), year) == UP_TO
    with_20_kN = passes_around((140 / beta - 2) * MPa, lambda s, stress: lateral(s, 500 * cm, stress, Nc=20 * kN), year)
    assert with_20_kN == UP_TO
    assert [lateral(blank(year), Lb * cm)["ratio_lateral"] for Lb in (70, 700)] == close_to([beta / 100, beta / 10])
