"""A section of 10 × 20 cm, worked out here: A = 200 cm², Wx = 2000/3 cm³ and Wy = 1000/3 cm³."""

from math import pi

import pytest
from clauses import NBR7190_YEARS, UP_TO, blank, close_to, in_each, passes_around
from timbers import section, timber

from memcalc.formula import term
from memcalc.formula.units import MPa, cm2, kN, kNm
from memcalc.standards.nbr7190 import stresses


def bent(sheet, **moments):
    return stresses.bending_stresses(sheet, timber(), section(sheet), moments)


@in_each(NBR7190_YEARS)
@pytest.mark.parametrize(
    ("limit", "rule"),
    [
        (150 * kN, lambda s, N: stresses.tension(s, timber(), N, 150 * cm2)),
        (240 * kN, lambda s, N: stresses.compression(s, timber(), N, 150 * cm2)[1]),
        (25 * kN, lambda s, force: stresses.bearing(s, force, 50 * cm2, 5 * MPa)),
        (50 / 3 * kNm, lambda s, M: stresses.straight_bending(s, bent(s, x=M))),
        (25 / 3 * kNm, lambda s, M: stresses.straight_bending(s, bent(s, y=M))),
        (80 / 3 * kN, lambda s, V: stresses.shear(s, timber(), section(s), {"y": V})),
        (80 / 3 * kN, lambda s, V: stresses.shear(s, timber(), section(s), {"x": 0.6 * V, "y": 0.8 * V})),
        (3.75 * pi * kN, lambda s, V: stresses.shear(s, timber(), section(s, h=None), {"y": V})),
    ],
)
def test_one_stress_against_its_strength(year, limit, rule):
    assert passes_around(limit, rule, year) == UP_TO
    assert rule(blank(year), 0.4 * limit) == close_to(0.4)


@pytest.mark.parametrize(("year", "kM"), [("1997", 0.5), ("2022", 0.7)])
@pytest.mark.parametrize(("Mx", "My"), [(5, 1), (2, 2.5)])
def test_sums_of_ratios(year, kM, Mx, My):
    """The greater ratio in bending is 0.3, and the lesser 0.12."""
    sheet, moments = blank(year), 0.3 + kM * 0.12
    bending = bent(sheet, x=Mx * kNm, y=My * kNm)
    assert stresses.oblique_bending(sheet, bending) == close_to(moments)
    assert stresses.bending_with_tension(sheet, term(0.4), bending) == close_to(0.4 + moments)
    assert stresses.bending_with_compression(sheet, term(0.4), bending) == close_to(0.16 + moments)
    assert passes_around(1 - moments, lambda s, axial: stresses.bending_with_tension(s, axial, bending), year) == UP_TO
    assert stresses.redistribution_factor(sheet, section(sheet, h=None)) == close_to(1)
